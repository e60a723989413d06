"""A report says which values were entered during the review."""

from dataclasses import replace

import pytest

import wwrcheck
from wwrcheck.intake import package_from_data
from wwrcheck.model.amend import Change
from wwrcheck.model.source import InputDigest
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
        (Change("uses", "lap", 24, ("U",)), "Reviewer entered the lap as 24 for U.", True),
        (Change("mats", "grade", 80), "Reviewer entered the grade as 80.", True),
        (Change("mats", "lap", None, ("M",)), "Reviewer cleared the lap for M.", True),
        (Change("uses", "lap", "1 ft", ("U",)), "Reviewer entered the lap as 1 ft for U.", False),
        (Change("uses", "fc", 4000, ("U",)), "the concrete strength as 4000 for U.", False),
    ],
)
def test_an_entered_value_is_listed_and_a_replaced_one_is_warned_of(change, told, warned):
    overlay = Overlay(answers=[Answer(change=change, by="Reviewer", by_reviewer=True)])
    report = wwrcheck.check(overlay.apply(package_from_data(PACKAGE)))
    assert any(each.text.endswith(told) for each in report.assumptions)
    assert (b"Not as submitted" in render(report, "csv")) is warned


def carried(changes, package=PACKAGE, **more):
    answers = [Answer(change=c, by="R", by_reviewer=True, carried=True, **more) for c in changes]
    return Overlay(answers=answers).apply(package_from_data(package))


def test_a_carried_answer_fills_a_gap_but_never_hides_what_the_revision_states():
    package = carried(
        [
            Change("uses", "fc", 4000, ("U", "gone")),
            Change("uses", "lap", 30, ("U",)),
            Change("mats", "style", "6x6 D20/D20", ("M",)),
            Change("mats", "member", "footing", ("M",)),
        ]
    )
    [mat], [use] = package.mats, package.uses
    assert (use.fc, use.lap, mat.lap, mat.style) == (4000, None, 12, "6x6 D10/D10")
    assert mat.member == "footing"  # the reviewer's word on the design stands
    assert sum("Not carried forward" in text for text in package.reading.assumptions) == 2


def test_a_split_use_does_not_hide_a_lap_that_the_revision_states():
    one_row = {"mats": PACKAGE["mats"]}
    changes = [Change("uses", "", None, ("M",), "split"), Change("uses", "lap", 30, ("M line",))]
    assert [(u.id, u.wires, u.lap) for u in carried(changes, one_row).uses] == [
        ("M line", "line", None),
        ("M cross", "cross", None),
    ]


@pytest.mark.parametrize(("style", "left"), [("6x6 D10/D10", 0), ("6x6 D4/D4", 1)])
def test_a_removed_mat_stays_out_only_while_it_is_the_same(style, left):
    assert len(carried([Change("mats", "style", style, ("M",), "remove")]).mats) == left


def test_a_mat_that_was_read_in_goes_with_its_callout():
    changes = [Change("mats", "", None, ("N",), "add"), Change("mats", "style", "4x4", ("N",))]
    assert [mat.mark for mat in carried(changes, doubt="no longer there").mats] == ["M"]


def test_a_renamed_mat_takes_its_uses_and_certificates_along():
    data = PACKAGE | {"certificates": [{"id": "C", "mats": ["M"]}]}
    package = carried([Change("mats", "mark", "W1", ("M",))], data)
    assert (package.mats[0].mark, package.uses[0].mat) == ("W1", "W1")
    assert package.certificates[0].mats == ["W1"]


@pytest.mark.parametrize(("asked", "requested"), [(False, None), (True, True)])
def test_waivers_in_a_reviewers_files_can_be_made_requests(asked, requested):
    data = PACKAGE | {"waivers": [{"rule": "aci318.lap", "by": "Engineer", "reason": "Fine"}]}
    overlay = Overlay(from_reviewer=True, waivers_requested=asked)
    assert overlay.apply(package_from_data(data)).waivers[0].requested is requested


@pytest.mark.parametrize(("issued", "doubts"), [("first", 0), ("second", 1)])
def test_a_correction_of_drawings_that_were_since_reissued_is_in_doubt(issued, doubts):
    package = package_from_data(PACKAGE | {"requirements": [{"id": "W", "specified": "#6 @ 12"}]})
    reading = replace(package.reading, design_inputs=(InputDigest("structural.pdf", issued),))
    change = Change("requirements", "specified", "#4 @ 12", ("W",))
    overlay = Overlay(answers=[Answer(change=change, by="R", by_reviewer=True, design=["first"])])
    laid = overlay.apply(package.model_copy(update={"reading": reading}))
    assert laid.requirements[0].specified == "#4 @ 12"
    assert sum(left.blocking for left in laid.reading.not_read) == doubts


@pytest.mark.parametrize(
    ("by_reviewer", "lap", "scope"), [(False, 18, "design"), (True, 2, "code")]
)
def test_a_submitters_earlier_answers_yield_to_design_files_given_later(by_reviewer, lap, scope):
    package = package_from_data(PACKAGE | {"project": {"min_lap": 18}})
    reading = replace(package.reading, design_inputs=(InputDigest("structural.pdf", "first"),))
    changes = [Change("project", "min_lap", 2), Change("project", "scope", "code")]
    answers = [Answer(change=change, by="Someone", by_reviewer=by_reviewer) for change in changes]
    overlay = Overlay(answers=answers, scope="design")
    laid = overlay.apply(package.model_copy(update={"reading": reading}))
    assert (laid.project.min_lap, laid.project.scope) == (lap, scope)
    assert any("Not used" in text for text in laid.reading.assumptions) is not by_reviewer
