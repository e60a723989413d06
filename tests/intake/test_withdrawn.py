"""What a workbook strikes out, hides, supersedes or fails to work out, in each of its formats."""

import io
import re
import zipfile
from pathlib import Path

import pytest

from tests.intake.making import blocking, listed, ods, read, xlsx, zipped
from wwrcheck.model.source import InputError

OLD, NEW = "6x6 D4/D4", "6x6 D8/D8"
ROWS = [["Mark", "Style", "Lap"], ["S1", NEW, "12"], ["S2", OLD, "6"]]


def mats(package):
    return [(mat.mark, mat.style, mat.lap) for mat in package.mats]


def rewritten(workbook, part, change):
    with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    return zipped(parts | {part: change(parts[part].decode())})


def strike_row(book, tab):
    tab.write_row("A3", ROWS[2], book.add_format({"font_strikeout": True}))


@pytest.mark.parametrize(
    ("finish", "kind"),
    [
        (strike_row, "struck out"),
        (lambda _, tab: tab.set_row(2, options={"hidden": True}), "hidden"),
    ],
)
def test_a_row_that_is_withdrawn(finish, kind):
    package = read(a_xlsx=xlsx({"a": ROWS}, finish))
    assert mats(package) == [("S1", NEW, 12)]
    assert f"set aside as {kind}: `S2 {OLD} 6`" in listed(package)
    assert not blocking(package)


def test_a_hidden_column():
    package = read(
        a_xlsx=xlsx({"a": ROWS}, lambda _, t: t.set_column("C:C", options={"hidden": 1}))
    )
    assert mats(package) == [("S1", NEW, None), ("S2", OLD, None)]


def test_a_row_that_a_filter_hides_still_counts():
    def finish(_, tab):
        tab.autofilter("A1:C3")
        tab.filter_column("A", "x == S1")
        tab.set_row(2, options={"hidden": True})

    assert len(read(a_xlsx=xlsx({"a": ROWS}, finish)).mats) == 2


def test_a_cell_that_was_corrected_in_place():
    def finish(book, tab):
        tab.write_rich_string("B3", book.add_format({"font_strikeout": True}), OLD, f" {NEW}")

    assert mats(read(a_xlsx=xlsx({"a": ROWS}, finish)))[1] == ("S2", NEW, 6)


@pytest.mark.parametrize("first", [[OLD, NEW], [NEW, ""]])
def test_a_column_of_revised_styles(first):
    rows = [["Mark", "Style", "Revised Style"], ["S1", *first], ["S2", OLD, NEW]]

    def finish(book, tab):
        for row in (row for row in (1, 2) if rows[row][2]):
            tab.write(row, 1, OLD, book.add_format({"font_strikeout": True}))

    package = read(a_xlsx=xlsx({"a": rows}, finish))
    assert mats(package) == [("S1", NEW, None), ("S2", NEW, None)]
    assert not blocking(package)


def test_a_use_under_a_struck_mat_does_not_go_to_the_mat_above():
    rows = [["Mark", "Style", "Bars"], ["S1", NEW, "#4 @ 12"], ["S2", OLD, "#5 @ 12"]]

    def finish(book, tab):
        tab.write_row("A3", ["S2", OLD], book.add_format({"font_strikeout": True}))

    package = read(a_xlsx=xlsx({"a": rows}, finish))
    assert [row.specified for row in (*package.mats, *package.requirements)] == [
        "#4 @ 12",
        "#5 @ 12",
    ]


@pytest.mark.parametrize(
    "status", ["VOID", "Deleted per RFI 12", "Superseded by S1", "Existing", "Example"]
)
def test_a_row_that_says_it_does_not_count(status):
    package = read(a_csv=f"Mark,Style,Remarks\nS1,{NEW},Void forms below\nS2,{OLD},{status}\n")
    assert [mat.mark for mat in package.mats] == ["S1"]
    assert not blocking(package)


@pytest.mark.parametrize(
    ("name", "banner"),
    [
        ("Mats (old)", []),
        ("SUPERSEDED", []),
        ("Mats Rev A", []),
        ("Sheet2", [["VOID - DO NOT USE"]]),
    ],
)
def test_a_superseded_tab(name, banner):
    package = read(a_xlsx=xlsx({name: [*banner, ROWS[0], ["S1", OLD]], "Mats Rev B": ROWS[:2]}))
    assert mats(package) == [("S1", NEW, 12)]
    assert not blocking(package)


def test_a_mark_that_the_later_revision_lacks_is_asked_about():
    package = read(a_xlsx=xlsx({"Rev 0": ROWS, "Rev 1": ROWS[:2]}))
    assert [doubt.text for doubt in blocking(package)] == ["S2"]


def test_a_tab_named_for_an_old_place_is_read():
    assert len(read(a_xlsx=xlsx({"Old Mill Road": ROWS})).mats) == 2


def test_comments_and_text_boxes_are_accounted_for():
    def finish(_, tab):
        tab.write_comment("B2", "add #4 @ 12 at the ramp")
        tab.insert_textbox("E5", 'Lap 30" at joints')

    doubts = blocking(read(a_xlsx=xlsx({"a": ROWS}, finish)))
    assert {(d.source.cell, d.text) for d in doubts} == {
        ("B2", "add #4 @ 12 at the ramp"),
        ("E5", 'Lap 30" at joints'),
    }


@pytest.mark.parametrize(
    "change",
    [
        lambda xml: re.sub(r' r="[A-Z]*[0-9]+"', "", xml),
        lambda xml: xml.replace('"', "'"),
        lambda xml: xml.replace(' t="e"', '\n t = "e" '),
        lambda xml: re.sub(r"<(/?)(?=[a-z])", r"<\1x:", xml).replace("xmlns=", "xmlns:x="),
    ],
)
def test_an_error_cell_however_the_xml_is_written(change):
    book = xlsx({"a": ROWS}, lambda _, tab: tab.write_formula("C2", "=1/0", None, "#DIV/0!"))
    (doubt,) = blocking(read(a_xlsx=rewritten(book, "xl/worksheets/sheet1.xml", change)))
    assert (doubt.source.cell, doubt.reason) == ("C2", "Lap holds the error #DIV/0!")


def test_xml_that_declares_entities_is_refused():
    def declare(xml):
        return xml.replace("<worksheet", '<!DOCTYPE w [<!ENTITY a "b">]><worksheet')

    with pytest.raises(InputError, match="declares entities"):
        read(a_xlsx=rewritten(xlsx({"a": ROWS}), "xl/worksheets/sheet1.xml", declare))


@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_the_other_formats_as_libreoffice_saves_them(suffix):
    """S2 is struck out, S3 and the Cover column are hidden, and S4's lap divides by zero."""
    data = (Path(__file__).parent / "data" / f"withdrawn.{suffix}").read_bytes()
    package = read(**{f"a_{suffix}": data})
    assert mats(package) == [("S1", NEW, 12), ("S4", NEW, None), ("S5", NEW, 12)]
    assert {mat.cover for mat in package.mats} == {None}
    assert [(d.source.cell, d.reason) for d in blocking(package)] == [
        ("C5", "Lap holds the error #DIV/0!")
    ]


@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_number_formats_and_text_boxes_as_libreoffice_saves_them(suffix):
    """Length is the number 20, shown as `20 ft`, and Width is 96, shown as `96"`."""
    data = (Path(__file__).parent / "data" / f"formatted.{suffix}").read_bytes()
    package = read(**{f"a_{suffix}": data})
    assert [mat.style for mat in package.mats] == ['6x6 D10/D10 96" x 20\'-0"']
    assert {doubt.text for doubt in blocking(package)} == {
        "#DIV/0!",
        "use #5 @ 12 per RFI 3",
        "Lap 6 in. at joints",
    }


def test_an_ods_formula_with_no_saved_value():
    def unsaved(xml):
        return re.sub(
            r"<table:table-cell [^>]*><text:p>12</text:p>",
            '<table:table-cell table:formula="of:=1">',
            xml,
        )

    (doubt,) = blocking(read(a_ods=rewritten(ods(ROWS), "content.xml", unsaved)))
    assert "no saved value" in doubt.reason


def test_html_that_is_struck_out_and_notes_outside_its_table():
    rows = f"<tr><th>Mark<th>Style<tr><td>S1<td><s>{OLD}</s> {NEW}</tr>"
    package = read(
        a_html=f"<style>p {{}}</style><table>{rows}</table><p>Lap <b>12 in.</b> min.</p>"
    )
    assert mats(package) == [("S1", NEW, 12)]
