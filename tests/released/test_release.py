"""What release 0.1.0 (commit 9d715d4) offered still works. It wrote the files in data/."""

import inspect
import json
from importlib import import_module
from pathlib import Path

import pytest
import typer
import yaml

import wwrcheck
from wwrcheck.report.formats import render
from wwrcheck_cli.main import build_app

DATA = Path(__file__).with_name("data")
INTERFACE = json.loads((DATA / "interface.json").read_text())


def holds(new, old):
    """Everything in `old` is in `new`, which may have more keys."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old


@pytest.mark.parametrize(("name", "arguments"), INTERFACE["names"].items())
def test_a_released_name_keeps_its_arguments(name, arguments):
    module, _, attribute = name.partition(":")
    found = getattr(import_module(module), attribute)
    if released := arguments.split():
        now = list(inspect.signature(found).parameters.values())
        assert [each.name for each in now[: len(released)]] == released
        assert all(each.default is not each.empty for each in now[len(released) :])


def test_every_released_flag_is_still_taken():
    commands = typer.main.get_command(build_app()).commands
    for name, flags in INTERFACE["flags"].items():
        taken = {flag for each in commands[name].params for flag in each.opts + each.secondary_opts}
        assert taken >= set(flags.split()), name


@pytest.mark.parametrize(
    ("name", "contents"),
    [
        ("template.xlsx", "template.json"),
        ("extracted.yaml", "extracted.yaml"),
        ("fixed.json", "fixed.json"),
    ],
)
def test_a_released_package_opens_whole(name, contents):
    package = wwrcheck.read_package([DATA / name])
    assert holds(package.model_dump(), yaml.safe_load((DATA / contents).read_text("utf-8")))
    assert not [left for left in package.reading.not_read if left.blocking]


def test_a_released_report_opens_whole():
    stored = (DATA / "report.json").read_bytes()
    report = wwrcheck.Report.model_validate_json(stored)
    assert holds(json.loads(render(report, "json")), json.loads(stored))


@pytest.mark.parametrize("format", ["text", "html", "csv"])
def test_a_released_report_is_not_shown_as_a_review(format):
    report = wwrcheck.Report.model_validate_json((DATA / "report.json").read_bytes())
    assert "This report records no scope" in render(report, format).decode()
