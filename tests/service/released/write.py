"""Writes this folder's two databases. Run it with the Python of a checkout of commit 9d715d4.

    cd CHECKOUT && .venv/bin/python - FOLDER postgresql://USER@HOST/EMPTY_DATABASE < write.py

They stand for what users have stored, so they are never written again by a later version.
"""

import gzip
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path
from unittest.mock import patch

from tests.service.calls import MENDED, WAIT, WELD_RATIO, accepted, body, checked, ended, upload
from tests.service.processes import free_port, serve
from wwrcheck_worker.settings import Settings
from wwrcheck_worker.store import keys
from wwrcheck_worker.store.database import open_database

HOLDERS = {"engineer": "reviewer", "mill": "submitter", "former": "reviewer"}


def make_keys(url):
    with closing(open_database(Settings(database_url=url))) as database:
        for holder, role in HOLDERS.items():
            with patch("secrets.token_urlsafe", return_value=f"test-{holder}"):
                keys.create_key(database, holder, role)
        keys.revoke_key(database, keys.find_key(database, "wwr_test-former").id)


def review(engineer, mill):
    body(mill.post("/v1/webhooks", json={"url": "https://documents.example/hook"}), 201)
    notes = {"name": "Garage", "notes": {"max_spacing": 3}}
    project = body(engineer.post("/v1/projects", json=notes), 201)["id"]
    path = checked(mill, reference="reviewed", project=project)["path"]
    answers = {"changes": [{"table": "defaults", "field": "thickness", "value": 8}]}
    body(engineer.post(f"{path}/answers", json=answers, headers=WAIT))
    waiver = {"rule": WELD_RATIO, "reason": "Weld tests were submitted."}
    body(engineer.post(f"{path}/waivers", json=waiver, headers=WAIT))
    body(engineer.put(f"{path}/response", json={"label": "Make Corrections Noted"}))

    first = body(upload(mill, headers=WAIT | {"Idempotency-Key": "order-1"}, reference="first"))
    checked(engineer, MENDED, reference="revised by the reviewer", supersedes=first["id"])
    checked(engineer, reference="the reviewer's own")
    ended(mill, accepted(mill, "mats: 3", reference="failed"))


def fill(url, folder):
    make_keys(url)
    with serve(folder, database_url=url, send_webhooks=False) as service:
        review(service.client("wwr_test-engineer"), service.client("wwr_test-mill"))
        service.stop()
    no_redis = f"redis://127.0.0.1:{free_port()}"
    with serve(folder, database_url=url, redis_url=no_redis) as service:
        accepted(service.client("wwr_test-mill"), reference="queued")
        service.stop()


def main(out, postgres):
    with tempfile.TemporaryDirectory() as name:
        file = Path(name, "wwrcheck.sqlite3")
        fill(f"sqlite:///{file}", Path(name))
        with closing(sqlite3.connect(file)) as connection:
            connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        Path(out, "wwrcheck.sqlite3.gz").write_bytes(gzip.compress(file.read_bytes(), mtime=0))
        fill(postgres, Path(name))
    subprocess.run(["pg_dump", "-Fc", "-f", Path(out, "postgres.dump"), postgres], check=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
