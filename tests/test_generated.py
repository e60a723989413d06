"""The catalog and the schemas are current, and the README shows what is really printed."""

import json
import re

import jsonschema
import pytest
import yaml

import wwrcheck
from tools import package_page
from tools.generate import ROOT, generated
from wwrcheck.report.formats import render


def schema(name):
    return json.loads((ROOT / "engine" / "wwrcheck" / "schemas" / f"{name}.json").read_text())


def test_no_generated_file_is_stale():
    stale = [path.name for path, text in generated().items() if path.read_text("utf-8") != text]
    assert not stale, "run `make generate`"


def test_the_schemas_accept_real_files():
    wall = ROOT / "examples" / "retaining-wall.yaml"
    jsonschema.validate(yaml.safe_load(wall.read_text()), schema("package"))
    jsonschema.validate(json.loads(render(wwrcheck.check(wall), "json")), schema("report"))
    for path in (ROOT / "examples" / "firm-rules").iterdir():
        for document in yaml.safe_load_all(path.read_text()):
            jsonschema.validate(document, schema("rule"))


def test_the_package_schema_takes_units_and_catches_a_misspelled_key():
    jsonschema.validate({"mats": [{"mark": 1, "lap": "1'-4\""}]}, schema("package"))
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"mats": [{"mark": "A", "stlye": "6x6"}]}, schema("package"))


def test_the_readmes_finding_is_the_examples():
    shown = re.search(r"```text\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.DOTALL)[1]
    job = ROOT / "examples" / "warehouse"
    report = wwrcheck.check(job / "submittal.pdf", design=[job / "structural.pdf"])
    printed = render(report, "text").decode().splitlines()
    assert [line for line in shown.splitlines() if line not in (*printed, "…")] == []


def test_every_link_between_pages_leads_somewhere():
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        for target in re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"


@pytest.mark.parametrize(
    "row",
    [
        "| **`mark`** | The piece mark | text |",
        "| `yield` | The tested yield strength | ksi |",
        "| `fc` | The specified concrete strength | psi |",
        "| `side_overhangs` | Both side overhangs | a list: in. |",
        "| `form` | How it is shipped | sheet, roll |",
    ],
)
def test_the_reference_gives_each_columns_unit_or_choices(row):
    assert row in package_page.page().splitlines()
