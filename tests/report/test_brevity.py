"""What keeps a report quick to read: one change for each mat, and short tables of its basis."""

import pytest

from tests.report.packages import page_texts
from tests.report.test_standing import checked, words_in
from wwrcheck.model.report import Assumption, Fix, NotChecked
from wwrcheck.model.source import NotRead, Source
from wwrcheck.report import actions, assumed, mat_changes, scope, unchecked
from wwrcheck.report.formats import render
from wwrcheck.report.returned.comments import comments_of
from wwrcheck.report.text_layout import Columns


@pytest.fixture(scope="module")
def short():
    """S1 misses both the drawings (0.20 in²/ft) and the slab's minimum (0.13), each way."""
    return checked(
        {"style": "6x6 D5/D5", "specified": "#4 @ 12"},
        {"style": "6x6 D10/D10", "specified": "#4 @ 12"},
    )


def test_a_mat_is_given_one_change_before_its_failures(short):
    text = words_in(short, "text")
    assert text.count("100% more steel") == text.count("% more steel") == 1
    assert text.index("100% more steel") < text.index("Failures")


@pytest.mark.parametrize("format", ["html", "pdf"])
def test_the_documents_lead_with_that_change(short, format):
    text = words_in(short, format)
    assert text.index("100% more steel") < text.rindex("Action list")


def test_the_comment_gives_that_change_its_cost_and_one_clause(short):
    (comment,) = comments_of(short)
    assert comment.text.endswith("100% more steel.")
    assert comment.clause == "Engineer's drawings"


def test_a_lap_that_goes_with_the_new_wires_is_not_also_given_for_the_old():
    mat = {"style": "6x6 D10/D10", "specified": "#5 @ 12", "lap": 8, "fc": 4000, "cover": 1}
    report = checked(mat | {"usage": "flexure", "welds_relied_on": False})
    (change,) = (mat.fix for mat in report.mats)
    assert {"style", "lap"} <= change.set.keys()
    (comment,) = comments_of(report)
    assert comment.text.count("Fix: ") == 1
    assert f"lap {change.set['lap']:g} in." in comment.text


@pytest.mark.parametrize(
    ("columns", "text", "brief"),
    [
        (
            {"style": "4x4 W4/W4"},
            "Wires W4 instead of W2.9. The style becomes 4x4 W4/W4. That is 38% more steel: "
            "1,150 lb a roll instead of 833. It is not a stock style. "
            "This corrects 2 of the mat's 3 failures.",
            "Use 4x4 W4/W4, which is 38% more steel. It is not a stock style.",
        ),
        ({"lap": 18}, "Lap 18 in. instead of 12 in. The mat takes no more steel.", None),
    ],
)
def test_a_comment_keeps_a_fixs_cost_and_caveats_and_no_more(columns, text, brief):
    assert mat_changes.in_brief(Fix(text, columns)) == (brief or "Lap 18 in. instead of 12 in.")


def test_a_fault_in_both_directions_is_one_case_and_the_design_comes_first(short):
    item = actions.action_list(short)[0]
    assert item.rule == "project.area"
    assert [case.subjects() for case in item.cases] == ["S1 (each way)"]


def test_the_record_lists_a_pass_in_both_directions_once(short):
    text = " ".join(page_texts(render(short, "pdf")))
    assert text.count("The mat has the area on the drawings") == 1


def test_usual_defaults_share_a_row_and_links_another(short):
    told = [
        Assumption("The member is cast in place.", "precast", ("S1",)),
        Assumption(
            "The mat is taken to serve F1, since its mark names it.", "requirement", ("S1",)
        ),
        Assumption("The mat is placed in 2 layers, as the drawings call for.", "layers", ("S2",)),
        Assumption(
            "The mat is taken to serve F2, since its mark names it.", "requirement", ("S2",)
        ),
        Assumption("The section has one layer of the mat.", "layers", ("S1",)),
    ]
    assert assumed.rows(short.model_copy(update={"assumptions": told})) == [
        ("The mat is placed in 2 layers, as the drawings call for.", "S2"),
        ("Each mat is linked since its mark names it: S1 → F1; S2 → F2.", "All"),
        ("Unless stated: cast in place; one layer.", "All"),
    ]


def test_an_ordinary_job_has_a_short_table_of_assumptions(short):
    assert len(assumed.rows(short)) <= 4 < len(short.assumptions)


def test_unchecked_rules_are_named_once_and_the_codes_come_first(short):
    left = [
        NotChecked("drawing.weight", "The weight agrees", "Not given: the weight.", (), ("S1",)),
        NotChecked("aci318.lap", "The laps are long enough", "Not given: the lap.", (), ("S1",)),
        NotChecked("aci318.lap", "The laps are long enough", "Not given: f'c.", (), ("S2",)),
        NotChecked("firm.chairs", "Chairs are close", "Not given: the chairs.", (), ("S2",)),
    ]
    assert unchecked.brief_rows(short.model_copy(update={"not_checked": left}), 4) == [
        ("Lap length", "Not given: the lap; f'c."),
        ("Whether chairs are close (S2)", "Not given: the chairs."),
        ("The schedule's arithmetic", "Stated weight."),
    ]


def test_text_that_was_set_aside_is_no_gap(short):
    quiet = NotRead(Source("a.pdf"), "set aside as a title block: `WW-1`")
    report = short.model_copy(update={"not_read": [quiet]})
    assert scope.gaps(report) == []
    assert "Set aside as a title block: “WW-1”." in words_in(report, "text")


def test_a_narrow_table_keeps_a_number_with_its_unit():
    row = ("S1", "#5 @ 12 each face, 0.31 in²/ft")
    lines = [line.text for line in Columns([row], 28).lines(row)]
    assert lines == ["S1  #5 @ 12 each face,", "    0.31 in²/ft"]
