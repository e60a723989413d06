"""A package does not come to conform by being written out and read back."""

from dataclasses import replace

import pytest
import yaml

import wwrcheck
from tests.intake.making import blocking, read
from wwrcheck.intake.write import package_to_json, package_to_yaml
from wwrcheck.intake.write_workbook import package_to_workbook
from wwrcheck.model.source import Source

CLEAN = "Mark,Style,Grade,Member,Usage,Thickness\nS1,6x6 D8/D8,80,slab on grade,S&T,6\n"
DOUBTFUL = CLEAN + "\nAdd #5 @ 12 at the dock\n"
WRITERS = {"b_yaml": package_to_yaml, "b_json": package_to_json, "b_xlsx": package_to_workbook}


def passed_back(package, name):
    return read(**{name: WRITERS[name](package)})


def scanned():
    package = read(a_csv=CLEAN)
    picture = Source("scan.pdf", page=2, box=(1, 2, 3, 4), scanned=True)
    mat = package.mats[0]
    mat = mat.model_copy(update={"sources": {**mat.sources, "style": picture, "grade": picture}})
    return package.model_copy(update={"mats": [mat]})


@pytest.mark.parametrize("name", WRITERS)
def test_a_doubt_keeps_its_id_and_its_words(name):
    package = read(a_csv=DOUBTFUL)
    once = passed_back(package, name)
    (first,), (second,), (third,) = map(blocking, (package, once, passed_back(once, name)))
    assert first.id == second.id == third.id
    assert second.reason == third.reason == f"{first.source}: {first.reason}"
    assert wwrcheck.check(once).disposition == "incomplete"


@pytest.mark.parametrize("name", WRITERS)
def test_a_dismissed_doubt_stays_dismissed(name):
    (doubt,) = blocking(read(a_csv=DOUBTFUL))
    package = read(a_csv=DOUBTFUL, c_yaml=f"dismissed: [{{id: {doubt.id}, by: R, reason: Seen}}]")
    assert wwrcheck.check(passed_back(package, name)).disposition == "conforms"


@pytest.mark.parametrize("name", WRITERS)
def test_a_value_from_a_picture_stays_unconfirmed(name):
    before, after = wwrcheck.check(scanned()), wwrcheck.check(passed_back(scanned(), name))
    assert after.disposition == "incomplete"
    assert {each.field for each in after.unconfirmed} == {"style", "grade"}
    assert {replace(each, source=None) for each in after.unconfirmed} == {
        replace(each, source=None) for each in before.unconfirmed
    }


def test_retyping_a_value_confirms_it_and_renaming_its_mat_does_not():
    text = package_to_yaml(scanned()).replace("grade: 80", "grade: 75").replace("S1", "M1")
    assert [each.field for each in wwrcheck.check(read(b_yaml=text)).unconfirmed] == ["style"]


def test_deleting_the_line_closes_it():
    lines = package_to_yaml(read(a_csv=DOUBTFUL)).splitlines()
    assert not blocking(read(b_yaml="\n".join(line for line in lines if "IN DOUBT" not in line)))


def test_only_the_first_formats_keys_are_written():
    assert yaml.safe_load(package_to_yaml(read(a_csv=DOUBTFUL))).keys() == {"format", "mats"}
    written = yaml.safe_load(package_to_json(read(a_csv=CLEAN)))
    assert not written.keys() & {"open_items", "requirements", "dismissed", "confirmed"}


@pytest.mark.parametrize("name", ["b_yaml", "b_xlsx"])
def test_metric_values_are_written_as_they_were_given(name):
    package = read(a_csv="Mark,Style,Lap,f'c,Cover\nS1,6x6 D8/D8,300 mm,30 MPa,1.3333333\n")
    assert "lap: 300 mm" in package_to_yaml(package)
    assert "fc: 30 MPa" in package_to_yaml(package)
    assert passed_back(package, name).model_dump() == package.model_dump()
