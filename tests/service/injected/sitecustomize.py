"""Loaded, through PYTHONPATH, into the services that these tests start.

No real file is known to crash or hang a reader, so a file's first line can ask for that.
"""

import os
import signal
import sys
import threading
import time
from pathlib import Path


def _stay_on_loopback(event, arguments):
    if event == "socket.getaddrinfo":
        host = arguments[0]
    elif event == "socket.connect" and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    else:
        return
    if host not in _OURS:
        print(f"BLOCKED {event} {host!r}", file=sys.stderr, flush=True)
        raise OSError(f"a test's service may not reach {host!r}")


def _misbehave(line, progress):
    fault, _, argument = line.removeprefix("# fault ").partition(" ")
    if fault == "crash":
        os.kill(os.getpid(), signal.SIGKILL)
    elif fault == "raise":
        raise RuntimeError("a secret of the traceback")
    elif fault == "hog":
        bytearray(int(argument) * 1024 * 1024)
    elif fault == "pages":
        count, seconds = argument.split()
        for page in range(int(count)):
            time.sleep(float(seconds))
            progress("Reading", page + 1, int(count))
    elif fault == "hold":
        gate = Path(argument)
        with (gate / "arrivals").open("a") as arrivals:
            print(os.getppid(), file=arrivals)
        while not (gate / "open").exists():
            if progress:
                progress("Held", 1, 2)
            time.sleep(0.02)


def _make_the_reader_fallible():
    from wwrcheck import intake
    from wwrcheck.intake import engineer

    def fallible(read):
        def reader(files, progress=None):
            if files[0].data.startswith(b"# fault "):
                _misbehave(files[0].data.decode().partition("\n")[0], progress)
            return read(files, progress)

        return reader

    intake.read_package = fallible(intake.read_package)
    engineer.read_design = fallible(engineer.read_design)


def _deafen_the_first_consumer():
    """It runs, but takes no message, as after a fault in the queue's library."""
    from kombu.transport.virtual import QoS

    can_consume, first = QoS.can_consume, []

    def deaf(self):
        first[:] = first or [threading.current_thread()]
        return threading.current_thread() is not first[0] and can_consume(self)

    QoS.can_consume = deaf


_OURS = {"127.0.0.1", "localhost", *os.environ.get("TEST_DATABASE_HOST", "").split()}
sys.addaudithook(_stay_on_loopback)
if "wwrcheck_worker.child" in sys.orig_argv:
    _make_the_reader_fallible()
elif os.environ.get("TEST_DEAF_CONSUMER"):
    _deafen_the_first_consumer()
