"""The aids through the command, the API and the manual."""

import json
import re
import shlex
import sys
from pathlib import Path

import pytest
from fastapi.testclient import TestClient

from tests.design.common import firm_rule
from wwrcheck.design import AIDS
from wwrcheck_api.app import create_app
from wwrcheck_cli.main import main
from wwrcheck_worker.settings import Settings

MANUAL = (Path(__file__).parents[2] / "docs" / "design-aids.md").read_text(encoding="utf-8")
SHOWN = re.findall(r"^```console\n\$ wwrcheck (.*?)\n(.*?)^```$", MANUAL, re.M | re.S)


def example(name):
    return AIDS[name].request.model_json_schema()["examples"][0]


@pytest.fixture
def run(monkeypatch, capsys, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "100")

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["wwrcheck", *map(str, arguments)])
        with pytest.raises(SystemExit) as stopped:
            main()
        return stopped.value.code, *capsys.readouterr()

    return run


@pytest.fixture(scope="module")
def firm(tmp_path_factory):
    return firm_rule(tmp_path_factory.mktemp("rules"), "use", "wire.size != 22")


@pytest.fixture(scope="module")
def client(firm, tmp_path_factory):
    app = create_app(Settings(data=tmp_path_factory.mktemp("data"), rules=(firm,)))
    with TestClient(app, "http://127.0.0.1", client=("127.0.0.1", 1)) as client:
        yield client


@pytest.mark.parametrize("name", AIDS)
def test_the_library_the_command_and_the_api_agree(name, run, client, firm):
    arguments = []
    for field, value in example(name).items():
        option = f"--{field.replace('_', '-')}"
        positional = field in ("specified", "style")
        arguments += [value] if positional else [option] if value is True else [option, value]
    status, out, _ = run(name, *arguments, "--format", "json", "--rules", firm)
    answer = AIDS[name].run(example(name), firm)
    assert status == 0
    assert answer.tables and answer.working and answer.assumptions
    assert json.loads(out) == answer.model_dump(mode="json")
    assert client.post(f"/v1/design/{name}", json=example(name)).json() == json.loads(out)


@pytest.mark.parametrize(("command", "shown"), SHOWN, ids=[c[:20] for c, _ in SHOWN])
def test_the_manual_shows_what_is_printed(command, shown, run):
    Path("bars.csv").write_text(re.search(r"```csv\n(.*?)```", MANUAL, re.S)[1], encoding="utf-8")
    status, out, _ = run(*shlex.split(command))
    assert (status, out[: len(shown)]) == (0, shown)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["lap", "8x8 D24/D24", "--fc", "4000"], "error: give --cover"),
        (["flange", "--fc", "28"], "give --load-sharing"),
        (["tee", "--span", "long"], "--span: "),
        (["convert", "#6", "@", "10"], "in quotes"),
        (["convert", "#6 @ 10", "--code", "ACI 318-99"], "--code: "),
        (["convert", "#6 @ 10", "--format", "xlsx"], "needs a file"),
        (["convert", "absent.csv"], "cannot be opened"),
    ],
)
def test_unusable_input_names_the_option(arguments, cause, run):
    status, out, error = run(*arguments)
    assert (status, out) == (2, "")
    assert cause in error


def test_the_status_is_1_where_nothing_passes(run):
    assert run("convert", "#6 @ 10", "--set", "max_spacing=1")[0] == 1


def test_a_schedule_is_written_by_extension_but_never_over_itself(run):
    Path("bars.csv").write_text("Bars,Colour\n#5 @ 12,red\n", encoding="utf-8")
    assert run("convert", "bars.csv", "-o", "summary.csv")[0] == 0
    written = Path("summary.csv").read_text(encoding="utf-8")
    assert "D31.0 @ 12" in written
    assert "Not read: bars.csv, cell B1" in written
    assert run("convert", "bars.csv", "-o", "bars.csv")[0] == 2


def test_the_api_converts_a_schedule_under_the_firms_rules(client):
    row = {"id": "A", "specified": "#6 @ 10"}
    reply = client.post("/v1/design/conversion-summary", json={"bars": [row]})
    assert reply.json()["rows"][0]["wwr"]["callout"] == "D11.0 @ 2.5"
    too_many = client.post("/v1/design/conversion-summary", json={"bars": [row] * 41})
    assert too_many.status_code == 422


@pytest.mark.parametrize(
    ("body", "cause"), [({"fc": 4000}, "style"), ({"style": "8x8 D24/D24", "fc": 4000}, "cover")]
)
def test_the_api_refuses_with_a_problem_document(body, cause, client):
    reply = client.post("/v1/design/lap", json=body)
    assert (reply.status_code, reply.headers["content-type"]) == (422, "application/problem+json")
    assert cause in reply.json()["detail"]
