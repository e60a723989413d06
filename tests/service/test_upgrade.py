"""The databases in `released/`, which commit 9d715d4 wrote, under this version."""

import gzip
import re
import shlex
import subprocess
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import make_url, text

from tests.service.calls import WAIT, assert_one_report, body, finding, problem, upload
from tests.service.faults import INJECTED
from tests.service.processes import WWRCHECK, environment, serve
from tests.service.servers import Postgres, postgres_program
from tests.service.test_compose import ROOT, services
from wwrcheck.intake import package_from_data
from wwrcheck.model.amend import Change
from wwrcheck.model.source import InputError, InputFile
from wwrcheck_api.service import Service
from wwrcheck_api.service.access import LOCAL
from wwrcheck_worker import checking
from wwrcheck_worker.material import Material
from wwrcheck_worker.overlay import Answer, Overlay
from wwrcheck_worker.settings import Settings
from wwrcheck_worker.snapshot import freeze, thaw
from wwrcheck_worker.store.database import Database, open_database

RELEASED = Path(__file__).with_name("released")


def assert_nothing_is_lost(folder, **settings):
    with (
        serve(folder, INJECTED, send_webhooks=False, **settings) as service,
        service.client("wwr_test-engineer") as engineer,
        service.client("wwr_test-mill") as mill,
        service.client("wwr_test-former") as former,
    ):
        problem(former.get("/v1/submittals"), 401)
        items = {item["reference"]: item for item in body(mill.get("/v1/submittals"))["items"]}
        assert items.keys() == {"reviewed", "first", "revised by the reviewer", "failed", "queued"}
        paths = {name: f"/v1/submittals/{item['id']}" for name, item in items.items()}
        assert_one_report(mill, paths["queued"])
        assert items["failed"]["errors"][0]["line"] == 1
        repeated = upload(mill, headers={"Idempotency-Key": "order-1"}, reference="first")
        assert repeated.headers["location"] == paths["first"]
        (webhook,) = body(mill.get("/v1/webhooks"))
        assert webhook["events"] == ["submittal.done", "submittal.failed"]
        messages = body(mill.get(f"/v1/webhooks/{webhook['id']}/deliveries"))
        assert messages[0]["submittal_id"] == items["queued"]["id"]

        path = paths["reviewed"]
        assert "scope" not in items["reviewed"]
        assert finding(body(mill.get(f"{path}/report?number=1")))["outcome"] == "fail"
        assert "Make Corrections Noted" in mill.get(f"{path}/report?format=text").text
        assert mill.get(f"{path}/files/1").text.startswith("project:")
        again = body(engineer.post(f"{path}/reports", headers=WAIT))["report"]
        assert finding(again)["outcome"] == "waived"
        assert finding(again, "project.spacing-range")["required"] == 3
        actions = [event["action"] for event in body(mill.get(f"{path}/history"))]
        assert actions[:4] == ["submitted", "answered", "waived", "responded"]
        assert actions[4:] == ["reopened", "checked again"]


def unpack_sqlite(folder):
    (folder / "data").mkdir()
    stored = gzip.decompress((RELEASED / "wwrcheck.sqlite3.gz").read_bytes())
    (folder / "data" / "wwrcheck.sqlite3").write_bytes(stored)


def test_a_sqlite_file_migrates_by_itself(tmp_path):
    unpack_sqlite(tmp_path)
    assert_nothing_is_lost(tmp_path)


@pytest.mark.parametrize(("answered", "read_again"), [("A", True), ("Misread", False)])
def test_files_that_the_release_read_are_read_again_or_stay_in_doubt(answered, read_again):
    file = InputFile("mats.csv", b"Mark,Style,Reinforcing\nA,6x6 D10/D10,#5 @ 12\n")
    old = freeze(package_from_data({"mats": [{"mark": answered, "style": "6x6 D10/D10"}]}))
    answer = Answer(change=Change("mats", "grade", 80, (answered,)), by="R", by_reviewer=True)
    material = Material([file], Overlay(answers=[answer]), old_snapshot=old)
    package = thaw(checking.check(material, ()).snapshot)
    assert package.mats[0].specified == ("#5 @ 12" if read_again else None)
    assert any(doubt.blocking for doubt in package.reading.not_read) is not read_again


def test_the_files_are_read_again_only_once(tmp_path):
    unpack_sqlite(tmp_path)
    service = Service(Settings(data=tmp_path / "data"))
    jobs, read_again = service.runtime.jobs, []
    with closing(service.runtime.database):
        jobs.take_unpublished()  # the package that was left in the queue
        (reviewed,) = service.submittals.search(LOCAL, reference="reviewed").items
        for _ in range(2):
            service.reviews.recheck(LOCAL, reviewed.id)
            claim = jobs.claim(*jobs.take_unpublished())
            material = jobs.material(claim)
            read_again.append(not isinstance(material.origin, bytes))
            jobs.finish(claim, checking.check(material, ()))
    assert read_again == [True, False]


@pytest.fixture(scope="module")
def postgres():
    """As the Compose file's container is, with a superuser named wwrcheck."""
    with closing(Postgres()) as server:
        run(server, ["createuser", "-U", "postgres", "--superuser", "wwrcheck"])
        yield server


def run(server, command, **env):
    program, *arguments = (part.replace("/deploy/", f"{ROOT}/deploy/") for part in command)
    place = {"PGHOST": "127.0.0.1", "PGPORT": str(server.port)}
    with (RELEASED / "postgres.dump").open("rb") as dump:
        command = [postgres_program(program), *arguments]
        subprocess.run(command, stdin=dump, env=environment(place | env), check=True)


def start_as_compose_does(server, database):
    """Runs `role` and `migrate`, and returns the service's URL."""
    parts = services(POSTGRES_PASSWORD="one", REDIS_PASSWORD="two", DATABASE=database)
    run(server, parts["role"]["command"], **parts["role"]["environment"])
    url = make_url(parts["migrate"]["environment"]["WWRCHECK_DATABASE_URL"])
    url = url.set(host="127.0.0.1", port=server.port).render_as_string(hide_password=False)
    with pytest.raises(InputError, match="run `wwrcheck migrate`"):
        open_database(Settings(database_url=url))
    subprocess.run([*WWRCHECK, "migrate"], env=environment(database_url=url), check=True)
    return url


def test_a_postgresql_database_is_upgraded_and_its_dump_restored(postgres, tmp_path):
    run(postgres, ["createdb", "-U", "wwrcheck", "wwrcheck"])
    run(postgres, ["pg_restore", "-U", "wwrcheck", "-d", "wwrcheck"])
    url = start_as_compose_does(postgres, "wwrcheck")
    with closing(Database(Settings(database_url=url))) as database, database.read() as session:
        assert session.scalar(text("SHOW is_superuser")) == "off"
    assert_nothing_is_lost(tmp_path, database_url=url)

    manual = (ROOT / "docs" / "running.md").read_text(encoding="utf-8")
    steps = re.findall(
        r"^docker compose exec -T postgres ((?:createdb|pg_restore)[^<\n]*)", manual, re.M
    )
    assert len(steps) == 2
    for step in steps:
        run(postgres, shlex.split(step))
    assert_nothing_is_lost(tmp_path, database_url=start_as_compose_does(postgres, "restored"))
