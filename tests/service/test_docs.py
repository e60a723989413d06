"""The examples in docs/api.md run and print what the page shows, and the tables are true."""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.service.calls import body, checked
from tests.service.processes import PATIENCE, environment
from wwrcheck_api.problems import TYPES
from wwrcheck_worker.settings import Settings

DOCS = Path(__file__).parents[2] / "docs"
API = (DOCS / "api.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r"^```(\w+)\n(.*?)^```$", API, re.MULTILINE | re.DOTALL)


@pytest.mark.skipif(
    not all(map(shutil.which, ("bash", "curl", "jq"))), reason="the examples need curl and jq"
)
def test_the_examples_print_what_the_page_shows(service, reviewer, receiver, tmp_path, monkeypatch):
    python = f"{shlex.quote(sys.executable)} - <<'PYTHON'\n%sPYTHON\n"
    script = "".join(
        python % text if kind == "python" else text for kind, text in BLOCKS if kind != "text"
    )
    key = reviewer.headers["authorization"].removeprefix("Bearer ")
    ran = subprocess.run(
        ["bash", "-e", "-o", "pipefail", "-c", script],
        cwd=tmp_path,
        env=environment({"URL": service.url, "KEY": key, "RECEIVER": receiver.url}),
        capture_output=True,
        text=True,
        timeout=PATIENCE,
    )
    assert ran.returncode == 0, ran.stdout + ran.stderr
    assert ran.stdout == "".join(text for kind, text in BLOCKS if kind == "text")
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")

    sent = checked(reviewer)
    monkeypatch.chdir(tmp_path)
    example = {}
    exec(next(text for _, text in BLOCKS if "def on_message" in text), example)
    heard = [example["on_message"](data, headers) for _, headers, data in receiver.wait_for(2)]
    assert (sent["id"], "revise_and_resubmit") in heard


def test_the_page_lists_the_routes_that_there_are(reviewer):
    rows = re.findall(r"^\| `(/v1/\S+)` \| ([A-Z, ]+) \|", API, re.MULTILINE)
    listed = {path: set(methods.lower().split(", ")) for path, methods in rows}
    paths = body(reviewer.get("/openapi.json"))["paths"]
    ours = r"/v1/(?!design/)"
    assert listed == {path: set(paths[path]) for path in paths if re.match(ours, path)}


def test_the_page_gives_each_setting_with_its_default():
    page = (DOCS / "running.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `WWRCHECK_(\w+)` \| `?(.+?)`? \|", page, re.MULTILINE)

    def shown(default):
        text = ", ".join(default) if isinstance(default, tuple) else str(default)
        return text.lower() or "none"

    assert {name.lower(): default.lower() for name, default in rows} == {
        name: shown(field.default) for name, field in Settings.model_fields.items()
    }


def test_the_page_gives_each_type_of_problem_with_its_status():
    rows = re.findall(r"^\| (\d{3}) \| `([a-z-]+)` \|", API, re.MULTILINE)
    assert rows == [(str(status), name) for name, (status, _) in TYPES.items()]
