"""A report says which values were entered during the review."""

import pytest

import wwrcheck
from wwrcheck.intake import package_from_data
from wwrcheck.model.amend import Change
from wwrcheck.report.formats import render
from wwrcheck_worker.overlay import Answer, Overlay

PACKAGE = {
    "defaults": {"grade": 70},
    "mats": [{"mark": "M", "style": "6x6 D10/D10", "member": "wall", "lap": 12}],
    "uses": [{"id": "U", "mat": "M"}],
}


@pytest.mark.parametrize(
    ("change", "told", "warned"),
    [
        (Change("uses", "lap", 24, ("U",)), "Reviewer entered lap as 24 for U.", True),
        (Change("mats", "grade", 80), "Reviewer entered grade as 80.", True),
        (Change("mats", "lap", None, ("M",)), "Reviewer cleared lap for M.", True),
        (Change("uses", "lap", "1 ft", ("U",)), "Reviewer entered lap as 1 ft for U.", False),
        (Change("uses", "fc", 4000, ("U",)), "Reviewer entered fc as 4000 for U.", False),
    ],
)
def test_an_entered_value_is_listed_and_a_replaced_one_is_warned_of(change, told, warned):
    overlay = Overlay(answers=[Answer(change=change, by="Reviewer", by_reviewer=True)])
    report = wwrcheck.check(overlay.apply(package_from_data(PACKAGE)))
    assert report.assumptions[0].text.endswith(told)
    assert (b"Not as submitted" in render(report, "csv")) is warned
