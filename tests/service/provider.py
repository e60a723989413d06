"""A real OpenID Connect provider on loopback, which also holds its clients to PKCE."""

import base64
import hashlib
import threading
from contextlib import contextmanager

import oidc_provider_mock
from flask import request
from werkzeug.serving import make_server

PEOPLE = {
    "engineer": {"name": "Engineer of Record, P.E.", "groups": ["Staff", "Structural"]},
    "it": {"name": "IT desk", "groups": ["Structural", "IT"]},
    "mill": {"name": "Wire mill", "groups": "Suppliers"},
    "leaver": {"name": "Former engineer", "groups": ["Structural"]},
    "intern": {"name": "Intern", "groups": ["Staff", "admin"]},
}
SETTINGS = {
    "oidc_client_id": "wwrcheck",
    "oidc_client_secret": "a secret of the client",
    "oidc_roles_claim": "groups",
    "oidc_roles": "Structural=reviewer, IT=admin, Suppliers=submitter",
}


@contextmanager
def provider():
    """Yields the issuer's URL."""
    users = [
        oidc_provider_mock.User(sub=sub, claims=claims | {"email": f"{sub}@firm.example"})
        for sub, claims in PEOPLE.items()
    ]
    app = oidc_provider_mock.app(require_nonce=True, user_claims=users)
    challenges = set()

    @app.before_request
    def require_pkce():
        if request.args.get("code_challenge_method") == "S256":
            challenges.add(request.args["code_challenge"])
        if request.path.endswith("/token"):
            digest = hashlib.sha256(request.form.get("code_verifier", "").encode()).digest()
            if base64.urlsafe_b64encode(digest).decode().rstrip("=") not in challenges:
                return {"error": "invalid_grant"}, 400
        return None

    server = make_server("127.0.0.1", 0, app, threaded=True)
    threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
    try:
        yield f"http://127.0.0.1:{server.server_port}"
    finally:
        server.shutdown()
        server.server_close()
