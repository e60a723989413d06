"""The service keeps to its OpenAPI document, whatever Schemathesis sends it."""

import os
import subprocess
import sys
from pathlib import Path

from tests.service.faults import INJECTED
from tests.service.processes import environment, make_key, serve

# The thorough run also tries each field's boundary values, which takes minutes.
THOROUGH = bool(os.environ.get("WWRCHECK_TEST_THOROUGH"))
DEPTH = ("-n", "25") if THOROUGH else ("-n", "4", "--phases", "examples,fuzzing,stateful")


def test_schemathesis_finds_nothing(tmp_path):
    key = make_key(tmp_path, "IT", "admin")
    # No message is sent, so the URLs that it makes up are never looked up.
    settings = {"send_webhooks": False, "requests_per_minute": 10**6, "max_wait_seconds": 5}
    with serve(tmp_path, INJECTED, **settings) as service:
        command = [
            *(sys.executable, "-c", "from schemathesis.cli import schemathesis; schemathesis()"),
            *("--config-file", str(Path(__file__).with_name("schemathesis.toml"))),
            *("run", f"{service.url}/openapi.json", "--checks", "all", "--no-color"),
            *("--header", f"Authorization: Bearer {key}", *DEPTH),
        ]
        ran = subprocess.run(
            command, cwd=tmp_path, env=environment(INJECTED), capture_output=True, text=True
        )
        assert ran.returncode == 0, ran.stdout + ran.stderr
        assert "BLOCKED" not in service.output + ran.stderr
        assert service.logged("job done")
        assert not service.logged("the checker raised")
