"""Uses an installed wwrcheck as a newcomer would: every report format, then the service."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from importlib.resources import files
from pathlib import Path

import httpx

CHECKOUT = Path(__file__).resolve().parents[1]
WWRCHECK = str(Path(sys.executable).with_name("wwrcheck"))
PACKAGES = ("wwrcheck", "wwrcheck_rules", "wwrcheck_worker", "wwrcheck_api", "wwrcheck_cli")
# format: how its output starts
FORMATS = {
    "text": b"REVISE",
    "json": b"{",
    "html": b"<!",
    "pdf": b"%PDF",
    "csv": b"\xef\xbb\xbf",
    "xlsx": b"PK",
}


def run(*arguments: str, status: int = 0) -> bytes:
    done = subprocess.run([WWRCHECK, *arguments], capture_output=True, check=False)
    assert done.returncode == status, (arguments, done.stderr.decode())
    return done.stdout


def use_the_command() -> None:
    for package in PACKAGES:
        assert not str(files(package)).startswith(str(CHECKOUT)), "this is the checkout itself"
        assert (files(package) / "py.typed").is_file()
    for name, start in FORMATS.items():
        assert run("check", "wall.yaml", "--format", name, status=1).startswith(start), name
    for name in ("package", "rule", "report"):
        assert json.loads(run("schema", name))["title"]
    example = ("check", "submittal.pdf", "--design", "structural.pdf")
    assert b"Compared with the design: 5 of 5 mats" in run(*example, status=1)
    assert b"D22" in run("convert", "#6 @ 10")
    run("template")


def use_the_service() -> None:
    command = [WWRCHECK, "serve", "--port", "0", "--data", "data"]
    output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(command, text=True, **output) as service:
        try:
            said = (re.search(r"Serving on (\S+)", line) for line in service.stdout)
            url = next(filter(None, said))[1]
            with httpx.Client(base_url=url, timeout=90, trust_env=False) as http:
                upload = {"files": ("wall.yaml", Path("wall.yaml").read_bytes())}
                sent = http.post("/v1/submittals", files=upload, headers={"Prefer": "wait=60"})
                report = f"/v1/submittals/{sent.json()['id']}/report"
                for name, start in FORMATS.items():
                    assert http.get(report, params={"format": name}).content.startswith(start), name
                for page in ("/", "/docs"):
                    http.get(page).raise_for_status()
        finally:
            service.terminate()
            service.communicate(timeout=60)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ["WWRCHECK_CACHE_DIR"] = folder
        shutil.copy(CHECKOUT / "examples" / "retaining-wall.yaml", "wall.yaml")
        for name in ("submittal.pdf", "structural.pdf"):
            shutil.copy(CHECKOUT / "examples" / "warehouse" / name, name)
        use_the_command()
        use_the_service()
    print("The installed wwrcheck works.")
