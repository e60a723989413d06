"""The pass that sets aside or doubts what no reader consumed."""

import pytest

from tests.intake.making import blocking, listed, read, values
from wwrcheck.intake.write import package_to_yaml
from wwrcheck.model.source import InputError

HEAD, ROW = "Mark,Style,Dowels\n", "S1,6x6 D8/D8,#4 @ 24\n"
MATS = "Mark,Style\nWWR-S1,6x6 D8/D8\nWWR-S2,6x6 D9/D9\n"


def ids(**files):
    return [doubt.id for doubt in blocking(read(**files))]


def test_an_id_outlives_a_new_row_and_a_new_file_name():
    (first,) = ids(a_csv=HEAD + ROW)
    assert ids(b_csv=f"Revision B,,\n{HEAD}S0,6x6 D4/D4,\n{ROW}") == [first]
    assert ids(a_csv=HEAD + ROW.replace("24", "12")) != [first]


def test_a_doubt_with_no_words_holds_only_for_its_own_file():
    broken = "Mark,Style,Lap\nS1,6x6 D8/D8,#REF!\n"
    assert ids(a_csv=broken) != ids(a_csv=broken.replace("D8", "D4"))


def test_a_column_is_asked_about_once():
    (doubt,) = blocking(read(a_csv=HEAD + ROW + "S2,6x6 D9/D9,#5 @ 24\n"))
    assert (doubt.source.cell, doubt.text) == ("C2", "#4 @ 24\n#5 @ 24")


def test_each_kind_gets_one_quiet_line():
    rows = "".join(f"S{n},6x6 D8/D8,{'VOID' if n else ''},red,{n}\n" for n in range(50))
    package = read(a_csv="Mark,Style,Remarks,Tag Colour,Truck\n" + rows)
    assert [item.reason.partition(":")[0] for item in package.reading.not_read] == [
        "set aside as void or superseded",
        "the columns `Tag Colour` and `Truck` are not read",
    ]


def test_a_file_that_gives_nothing_is_asked_about_as_a_whole():
    bars = "Place,Steel\n" + "".join(f"Note {n}:,add #{n} @ 12 here\n" for n in range(3, 9))
    (doubt,) = blocking(read(a_csv=MATS, b_csv=bars))
    assert "speaks of reinforcement in 6 places" in doubt.reason
    assert "#8 @ 12" in doubt.text


@pytest.mark.parametrize(
    ("reference", "mark"), [("wwr s1", "WWR-S1"), ("WWRS.2", "WWR-S2"), ("S1", "S1")]
)
def test_a_reference_ignores_case_and_punctuation(reference, mark):
    assert read(a_csv=MATS, b_yaml=f"uses: [{{id: U, mat: {reference}}}]").uses[0].mat == mark


@pytest.mark.parametrize(("marks", "reference"), [(("S-1", "s1"), "S1"), (("S11", "X"), "S1-1")])
def test_a_reference_is_left_where_no_single_mat_fits(marks, reference):
    mats = "Mark,Style\n" + "".join(f"{mark},6x6 D8/D8\n" for mark in marks)
    assert read(a_csv=mats, b_yaml=f"uses: [{{id: U, mat: {reference}}}]").uses[0].mat == reference


def test_two_submitted_values_are_a_doubt_but_a_typed_one_is_an_error():
    graded = "Mark,Style,Grade\nS1,6x6 D8/D8,{}\n"
    package = read(a_csv=graded.format(80), b_csv=graded.format(75))
    assert (package.mats[0].grade, [doubt.text for doubt in blocking(package)]) == (80, ["75"])
    with pytest.raises(InputError, match="grade of S1"):
        read(a_csv=graded.format(80), b_yaml="mats: [{mark: S1, grade: 75}]")


def test_a_bad_quantity_is_no_doubt():
    package = read(a_csv="Mark,Style,Qty\nS1,6x6 D8/D8,one lot\n")
    assert not blocking(package)
    assert "one lot" in listed(package)


def test_the_new_tables_are_written_and_read_back():
    package = read(
        a_csv="Location,Bars,Mark,Style,End Lap\nRoof,#4 @ 12,S1,6x6 D8/D8,12\nRamp,#5 @ 12,,,\n",
        b_yaml="dismissed: [{id: d-1, by: Reviewer, reason: Seen}]\nconfirmed: [{id: u-1, by: R}]",
    )
    again = read(a_yaml=package_to_yaml(package))
    assert again.model_dump() == package.model_dump()
    assert values(again.requirements[0])["replaced"] is True


@pytest.mark.parametrize("name", ["mats_abs", "mats_txt"])
def test_a_bending_file_is_refused_by_name(name):
    with pytest.raises(InputError, match="BVBS"):
        read(**{name: "BFMA@HjDepot@r1@ia@p1@l5000@n10@e30.2@gB500A@mQ188A@b2150@C72@\r\n"})


@pytest.mark.parametrize(("rest", "text"), [('lap 6"', 'LAP 6"'), ("+ #4 @ 12", "+ #4 @ 12")])
def test_steel_typed_beside_a_style_in_yaml_is_in_doubt(rest, text):
    package = read(a_yaml=f"mats: [{{mark: S1, style: '6x6 D8/D8 {rest}'}}]")
    assert [doubt.text for doubt in blocking(package)] == [text]
