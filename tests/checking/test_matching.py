"""Which requirement a mat serves, by the words that detailers use."""

from dataclasses import replace

import pytest

import wwrcheck
from tests.packages import check
from wwrcheck.intake import package_from_data
from wwrcheck.model.package import Disagreement
from wwrcheck.model.source import NotRead, Source

MESH = "6x6-W2.9xW2.9"
SCHEDULES = [
    {"id": "F7", "member": "footing", "specified": "(7) #6 E.W."},
    {"id": "F7A", "member": "footing", "specified": "(7) #6 E.W. T&B"},
    {"id": "RW1", "member": "retaining_wall", "specified": "#5 @ 12 E.W."},
    {"id": "RW1 footing", "member": "footing", "specified": "#5 @ 12 E.W."},
    {"id": "2", "member": "wall", "specified": "#4 @ 12 E.W."},
    {"id": "S1", "member": "slab_on_ground", "specified": MESH},
    {"id": "S2", "member": "slab_on_ground", "specified": MESH},
]
PLAN_NOTES = [
    {"id": "5 in. slab on ground", "location": "SLAB ON GRADE", "member": "slab_on_ground"},
    {"id": "dock", "location": "SLAB ON GRADE, LOADING DOCK", "thickness": 7},
    {"id": "pad", "location": "EXTERIOR CONCRETE PAD", "member": "slab_on_ground"},
    {"id": "floors", "location": "SLAB ON DECK, 2ND THRU 4TH FLOOR FRAMING PLAN"},
    {"id": "roof", "location": "SLAB ON DECK, ROOF FRAMING PLAN"},
]


def served(requirements, **mat):
    mats = [{"mark": "M", "style": MESH} | mat, {"mark": "other", "style": MESH}]
    report = check({"requirements": requirements, "mats": mats}, fixes=False)
    found = [row["id"] for row in report.requirements if mats[0]["mark"] in row["mats"]]
    asked = any(
        q.field == "requirement" and mats[0]["mark"] in q.subjects for q in report.questions
    )
    assert asked == (not found)
    return found


@pytest.mark.parametrize(
    ("mat", "ids"),
    [
        ({"mark": "WWR-F7"}, ["F7"]),
        ({"mark": "WWR-F7A"}, ["F7A"]),
        ({"mark": "WWR-F70"}, []),
        ({"location": "Ftg. f-7"}, ["F7"]),
        ({"location": "F7 & F7A"}, ["F7", "F7A"]),
        ({"requirement": "f 7", "location": "S1"}, ["F7"]),
        ({"requirement": "F8", "location": "F7"}, []),
        ({"mark": "S1", "location": "Slab S2"}, ["S2"]),
        ({"location": "RW1"}, ["RW1"]),
        ({"location": "Footing at RW1"}, ["RW1 footing"]),
        ({"location": "Wall type 2"}, ["2"]),
        ({"location": "Level 2"}, []),
        ({"member": "retaining_wall"}, ["RW1"]),
        ({"member": "slab_on_ground"}, []),
    ],
)
def test_by_schedule_marks(mat, ids):
    assert served(SCHEDULES, **mat) == ids


def test_a_mat_for_another_mark_is_not_for_the_only_one_of_its_member():
    assert served(SCHEDULES[:1], location="Footing F8") == []
    assert served(SCHEDULES[:1], location="Footing WF1") == []
    assert served(SCHEDULES[:1], location="Column footings at grid B2") == ["F7"]


BY_PLACE = [
    {"id": "S1", "member": "slab_on_ground", "location": "OFFICE"},
    {"id": "S2", "member": "slab_on_ground", "location": "WAREHOUSE"},
    {"id": "SW1 level 1-3", "member": "wall"},
    {"id": "SW1 level 4-6", "member": "wall"},
    {"id": "1", "member": "retaining_wall"},
    {"id": "1 footing", "member": "footing"},
    {"id": "1 dowels", "member": "retaining_wall"},
]


@pytest.mark.parametrize(
    ("mark", "location", "ids"),
    [
        ("S1", "Office slab", ["S1"]),
        ("S1", "Warehouse", []),
        ("S4", "Warehouse", ["S2"]),
        ("1", "Office", ["S1"]),
        ("OFFICE-2", None, ["S1"]),
        ("M", "Office and warehouse", ["S1", "S2"]),
        ("M", "Warehouse office", []),
        ("M", "Warehouse except office", ["S2"]),
        ("M", "SW1, level 5", ["SW1 level 4-6"]),
        ("M", "SW-1, levels 2-4", ["SW1 level 1-3", "SW1 level 4-6"]),
        ("M", "SW1", []),
        ("M", "1 - STEM", ["1"]),
        ("M", "1 - FTG", ["1 footing"]),
        ("M", "1 - DOWEL", ["1 dowels"]),
    ],
)
def test_a_mark_and_a_location_are_weighed_together(mark, location, ids):
    rows = [row | {"specified": MESH} for row in BY_PLACE]
    assert served(rows, mark=mark, location=location) == ids


@pytest.mark.parametrize(
    ("location", "ids"),
    [
        ("Warehouse SOG", ["5 in. slab on ground"]),
        ("Ground floor slab", ["5 in. slab on ground"]),
        ("First floor slab", ["5 in. slab on ground"]),
        ("Dock", ["dock"]),
        ('7" slab on grade at docks', ["dock"]),
        ("Ext. pads", ["pad"]),
        ("Level 3", ["floors"]),
        ("Second floor deck", ["floors"]),
        ("Roof slab", ["roof"]),
        ("Level 5 deck", []),
        ("Mezzanine slab", []),
        ("Slab", ["5 in. slab on ground"]),
        ("Office slab", []),
        ("Load. area", ["dock"]),
    ],
)
def test_by_the_words_of_plan_notes(location, ids):
    assert served([row | {"specified": MESH} for row in PLAN_NOTES], location=location) == ids


@pytest.mark.parametrize("typical", ["FIRST FLOOR SLAB PLAN", "SLAB ON GRADE, TYPICAL, SHOP"])
def test_a_typical_slab_may_name_its_plan_or_one_of_its_places(typical):
    slab = {"member": "slab_on_ground", "specified": MESH}
    rows = [slab | {"id": "A", "location": typical}, slab | {"id": "B", "location": "DOCK"}]
    assert served(rows, location="SOG") == ["A"]


def test_a_quote_in_both_directions_is_of_the_face_that_has_both():
    bars = "(3) #4 LONG. BOTTOM, #6 @ 8 TRANS. TOP, #6 @ 12 LONG. TOP"
    footing = {"id": "F", "member": "footing", "specified": bars}

    def outcomes(quote):
        mat = {"mark": "F", "style": "6x4 D22/D22", "grade": 80, "specified": quote}
        report = check({"requirements": [footing], "mats": [mat]}, fixes=False)
        return {f.outcome for f in report.findings if f.rule == "project.quoted"}

    assert outcomes("#6 @ 12 LONG., #6 @ 8 TRANS.") == {"pass"}
    assert outcomes("#5 @ 12 LONG., #6 @ 8 TRANS.") == {"pass", "fail"}


def test_a_row_with_no_mat_does_not_take_another_rows():
    ramp = {"id": "Ramp", "member": "one_way_slab", "specified": "#5 @ 12", "replaced": True}
    mat = {"mark": "M", "style": MESH, "member": "one_way_slab", "location": "Ramp"}
    report = check({"requirements": [ramp], "mats": [mat | {"specified": "#3 @ 18"}]})
    assert report.requirements[0]["mats"] == []
    assert "elsewhere" in [question.field for question in report.questions]


def conforming(**reading):
    slab = {"id": "S1", "member": "slab_on_ground", "thickness": 5, "specified": MESH}
    mat = {"mark": "S1", "style": MESH, "grade": 65}
    package = package_from_data({"requirements": [slab], "mats": [mat]})
    return package.model_copy(update={"reading": replace(package.reading, **reading)})


def test_an_inferred_link_is_disclosed():
    report = wwrcheck.check(conforming())
    assert (report.disposition, report.questions) == ("conforms", [])
    assert [a.subjects for a in report.assumptions if a.field == "requirement"] == [("S1",)]


def test_documents_that_disagree_are_asked_about_until_answered():
    places = (Source("notes.pdf", page=1), Source("spec.pdf", page=3))
    lap = Disagreement("project", "project", "sheets_only", ("true", "false"), places)
    package = conforming(disagreements=(lap,))
    report = wwrcheck.check(package)
    [question] = report.questions
    assert report.disposition == "incomplete"
    assert "notes.pdf, page 1" in question.ask and "spec.pdf, page 3" in question.ask
    answered = package.project.model_copy(update={"sheets_only": False})
    assert wwrcheck.check(package.model_copy(update={"project": answered})).questions == []


@pytest.mark.parametrize(("requested", "disposition"), [(False, "conforms"), (True, "incomplete")])
def test_only_a_granted_dismissal_clears_a_doubt(requested, disposition):
    package = conforming(not_read=(NotRead(Source("a.pdf"), "a lap", True, "d-1", "LAP 6"),))
    row = {"id": "d-1", "by": "Reviewer", "reason": "Masonry.", "requested": requested}
    dismissed = package_from_data({"dismissed": [row]}).dismissed
    report = wwrcheck.check(package.model_copy(update={"dismissed": dismissed}))
    assert report.disposition == disposition
    assert report.not_read[0].dismissed == (None if requested else "Reviewer: Masonry.")


@pytest.mark.parametrize(("style", "outcome"), [("6x6-W2.1xW2.1", "waived"), ("6x6-10/10", "fail")])
def test_a_waiver_with_figures_lapses_when_the_finding_gets_worse(style, outcome):
    waiver = {"rule": "project.area", "by": "Engineer", "reason": "Accepted."}
    data = conforming().model_dump(exclude_none=True)
    data["mats"][0]["style"] = style
    data["waivers"] = [waiver | {"provided": 0.042, "required": 0.058}]
    areas = [f for f in check(data).findings if f.rule == "project.area"]
    assert {(f.outcome, f.waiver.lapsed) for f in areas} == {(outcome, outcome == "fail")}


SEVERAL_MARKS = [
    {"id": name, "member": member, "specified": "#4 @ 12 E.W."}
    for member, names in (
        ("footing", ("F4", "F5", "F6")),
        ("wall", ("P-1 THRU P-8", "P-9, P-10", "P-11", "21-24")),
        ("slab_on_ground", ("TYPE A", "TYPE B")),
    )
    for name in names
]


@pytest.mark.parametrize(
    ("location", "ids"),
    [
        ("F4 thru F6", ["F4", "F5", "F6"]),
        ("F4-F6", ["F4", "F5", "F6"]),
        ("Footings F4, 5 & 6", ["F4", "F5", "F6"]),
        ('F4, 6" from the bottom', ["F4"]),
        ("Panel P-5", ["P-1 THRU P-8"]),
        ("Panels 10 and 11", ["P-9, P-10", "P-11"]),
        ("Panel P-12", []),
        ("Panels 22 and 23", ["21-24"]),
        ('Slab types "A" & "B"', ["TYPE A", "TYPE B"]),
    ],
)
def test_a_list_or_a_range_names_each_of_its_marks(location, ids):
    assert served(SEVERAL_MARKS, location=location) == ids


@pytest.mark.parametrize(
    ("location", "ids"), [("6 ft retaining wall", ["wall 6"]), ("Ret. wall H=10'-0\"", [])]
)
def test_a_retaining_wall_is_known_by_its_height(location, ids):
    walls = [
        {
            "id": f"wall {feet}",
            "location": f"RETAINING WALL, H = {feet}'-0\"",
            "specified": "#4 @ 12",
        }
        for feet in (4, 6)
    ]
    assert served(walls, location=location) == ids


def test_a_top_mats_holding_wires_are_asked_about_where_the_bottom_mat_has_that_steel():
    slab = {"id": "S1", "member": "one_way_slab", "thickness": 6}
    slab["specified"] = "#4 @ 10 bottom main, #4 @ 12 top main, #4 @ 16 temp."
    mats = [
        {"mark": "B", "location": "S1 bottom", "style": "10x16 D20/D20"},
        {"mark": "T", "location": "S1 top", "style": "12x16 D20/D8"},
    ]

    def outcomes(mats):
        report = check({"requirements": [slab], "mats": mats}, fixes=False)
        return {f.outcome for f in report.findings if (f.rule, f.subject) == ("project.area", "T")}

    assert outcomes(mats) == {"pass", "needs_info"}
    assert "fail" in outcomes(mats[1:])
