"""`rediss://` against a real TLS server, with a certificate made for the test."""

import socket
import ssl
import threading
from contextlib import suppress
from datetime import timedelta
from ipaddress import ip_address
from select import select
from socketserver import BaseRequestHandler, ThreadingTCPServer

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from tests.service.calls import accepted, assert_one_report
from tests.service.faults import INJECTED
from tests.service.processes import serve, worker
from tests.service.servers import Redis
from wwrcheck.model.source import InputError
from wwrcheck_worker.broker import Broker
from wwrcheck_worker.settings import Settings
from wwrcheck_worker.store.columns import now


def write_certificate(folder):
    """Self-signed, and for 127.0.0.1 alone."""
    key, pem = ec.generate_private_key(ec.SECP256R1()), serialization.Encoding.PEM
    name = x509.Name.from_rfc4514_string("CN=A firm's own authority")
    day = timedelta(days=1)
    certificate = (
        x509.CertificateBuilder(name, name, key.public_key(), 1, now() - day, now() + day)
        .add_extension(
            x509.SubjectAlternativeName([x509.IPAddress(ip_address("127.0.0.1"))]), False
        )
        .sign(key, hashes.SHA256())
    )
    (folder / "server.pem").write_bytes(certificate.public_bytes(pem))
    plain = serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    (folder / "server.key").write_bytes(key.private_bytes(pem, *plain))
    return folder / "server.pem", folder / "server.key"


class _Relay(BaseRequestHandler):
    """TLS in front of Redis, as a hosted one has. The tests' own server is built without it."""

    def handle(self):
        with (
            suppress(OSError),
            self.server.tls.wrap_socket(self.request, server_side=True) as outer,
            socket.create_connection(("127.0.0.1", self.server.redis.port)) as inner,
        ):
            while True:
                ready = outer if outer.pending() else select([outer, inner], [], [])[0][0]
                if not (data := ready.recv(65_536)):
                    return
                (inner if ready is outer else outer).sendall(data)


@pytest.fixture(scope="module")
def secured(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tls")
    certificate, key = write_certificate(folder)
    with ThreadingTCPServer(("127.0.0.1", 0), _Relay) as front:
        front.tls, front.redis = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER), Redis(folder)
        front.tls.load_cert_chain(certificate, key)
        front.daemon_threads = True
        threading.Thread(target=front.serve_forever, args=(0.02,), daemon=True).start()
        yield f"rediss://127.0.0.1:{front.server_address[1]}/0", certificate
        front.shutdown()
        front.redis.kill()


def depth(url, authority=None):
    broker = Broker(Settings(redis_url=url, redis_ca_file=authority))
    try:
        return broker.depth()
    finally:
        broker.disconnect()


def test_only_a_known_authority_and_the_right_name_are_accepted(secured):
    url, authority = secured
    assert depth(url, authority) == depth(f"{url}?ssl_cert_reqs=none") == 0
    with pytest.raises(Exception, match="certificate verify failed"):
        depth(url)
    with pytest.raises(Exception, match="certificate verify failed: Hostname mismatch"):
        depth(url.replace("127.0.0.1", "localhost"), authority)
    with pytest.raises(InputError, match="ssl_cert_reqs must be"):
        depth(f"{url}?ssl_cert_reqs=requried")
    with pytest.raises(InputError, match="WWRCHECK_REDIS_CA_FILE"):
        depth(url, authority.with_name("missing.pem"))


def test_the_service_works_over_tls(secured, tmp_path):
    settings = dict(zip(("redis_url", "redis_ca_file"), secured, strict=True))
    with (
        serve(tmp_path, INJECTED, **settings) as api,
        api.client() as http,
        worker(tmp_path, INJECTED, **settings),
    ):
        assert_one_report(http, accepted(http))
