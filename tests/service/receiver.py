"""A webhook receiver on loopback."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from tests.service.processes import PATIENCE, until


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        payload = self.rfile.read(int(self.headers.get("content-length", 0)))
        status = self.server.answers.pop(0) if self.server.answers else 204
        self.server.received.append((self.path, dict(self.headers), payload))
        self.server.answering.wait(PATIENCE)
        self.send_response(status)
        if self.server.retry_after:
            self.send_header("Retry-After", self.server.retry_after)
        self.send_header("Location", "/elsewhere")
        self.end_headers()

    do_GET = do_POST

    def log_message(self, *_):
        """Keeps the tests' output clean."""


class Receiver(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/hook"
        self.answers = []
        """The statuses of its first answers. After them it takes each message."""
        self.retry_after = None
        self.answering = threading.Event()
        """Cleared, it keeps each sender waiting."""
        self.answering.set()
        self.received = []
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    def wait_for(self, count):
        until(lambda: len(self.received) >= count, f"{count} webhook messages")
        return self.received
