"""Each file format's own traps, and the same mats in every format."""

import csv
import io
import json
import subprocess
import sys
from pathlib import Path

import pytest

import wwrcheck
from tests.intake.making import blocking, listed, ods, pdf, read, table, values, xlsx, zipped
from wwrcheck.intake import limits, read_package
from wwrcheck.model.source import InputError, InputFile

A = "6x6-W2.9xW2.9"
ROWS = [
    ["Mark", "Style", "Grade", "Qty"],
    ["S-1", A, "65", "42"],
    ["W-1", '8x12 D14.4/D8 96" (+1",+1") x 20\'-0" (6,6)', "80", "16"],
]
MATS = [{"mark": m, "style": s, "grade": int(g), "quantity": int(q)} for m, s, g, q in ROWS[1:]]
PROJECT = "uses: [{id: U, mat: W-1, member: wall, usage: flexure, thickness: 8, fc: 4000}]"


def delimited(separator):
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator).writerows(ROWS)
    return stream.getvalue()


def joined(row, cell, start=""):
    return start + "".join(row.format("".join(map(cell.format, cells))) for cells in ROWS)


FORMATS = {
    "a_csv": lambda: delimited(","),
    "semicolons_csv": lambda: ("sep=;\r\n" + delimited(";")).encode("utf-8-sig"),
    "typed_csv": lambda: "\n".join(", ".join(row) for row in ROWS),
    "a_tsv": lambda: delimited("\t"),
    "unicode_txt": lambda: delimited("\t").encode("utf-16"),
    "bars_txt": lambda: joined("|{}\n", " {} |"),
    "aligned_txt": lambda: joined("{}\n", "{:50}"),
    "a_xlsx": lambda: xlsx({"Mats": ROWS}),
    "misnamed_xls": lambda: xlsx({"Mats": ROWS}),
    "a_xls": (Path(__file__).parent / "data" / "schedule.xls").read_bytes,
    "html_xls": lambda: joined("<tr>{}</tr>", "<td>{}</td>", "<table>") + "</table>",
    "a_ods": lambda: ods(ROWS),
    "a_pdf": lambda: pdf(table(50, 700, (60, 260, 50, 50), ROWS)),
    "a_json": lambda: json.dumps({"mats": MATS}),
    "a_zip": lambda: zipped({"in/b.zip": zipped({"a.csv": delimited(",")}), ".DS_Store": "x"}),
}


def outcomes(package):
    return [(f.rule, f.subject, f.wires, f.outcome) for f in wwrcheck.check(package).findings]


@pytest.mark.parametrize("name", FORMATS)
def test_every_format_gives_the_same_mats_and_outcomes(name):
    package = read(**{name: FORMATS[name]()}, project_yaml=PROJECT)
    assert [values(mat) for mat in package.mats] == MATS
    assert not blocking(package)
    reference = read(mats_yaml=json.dumps({"mats": MATS}), project_yaml=PROJECT)
    assert outcomes(package) == outcomes(reference)


@pytest.mark.parametrize(
    "name", ["a_xlsx", "a_xls", "a_ods", "a_pdf", "a_json", "a_zip", "html_xls"]
)
def test_a_file_cut_in_half_is_refused(name):
    whole = FORMATS[name]()
    with pytest.raises(InputError, match=name.replace("_", ".")):
        read(**{name: whole[: len(whole) // 2]})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings(encoding):
    mat = read(a_csv="Mark,Style\r\nÉ-1,6×6 – W2.9\r\n".encode(encoding)).mats[0]
    assert (mat.mark, mat.style) == ("É-1", "6×6 – W2.9")


def test_decimal_commas_settle_the_thousands():
    mat = read(a_csv=f"Mark;Style;Weight;Cover;Lap\nM;{A};1.250;1,125;12,5\n").mats[0]
    assert (mat.weight, mat.cover, mat.lap) == (1250, 1.125, 12.5)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (f'Mark,Style\nM,"{A}\nN,{A}\n', "line 2: a quote is not closed"),
        ("", "empty"),
        ("a,b\n1,2\n", "no table was found"),
    ],
)
def test_a_bad_csv_is_refused(content, cause):
    with pytest.raises(InputError, match=cause):
        read(a_csv=content)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (f"Mark;Style;Weight\nM;{A};1.250\n", "has two readings"),
        (f"Mark,Style,Weight\nM,{A},1,250\n", "4 cells under 3 headings"),
        (f"Mark,Style,Grade,Grade\nM,{A},65,80\n", "`Grade` is there twice"),
    ],
)
def test_a_bad_row_of_a_csv_is_a_doubt(content, cause):
    package = read(a_csv=content)
    assert [(mat.style, mat.weight) for mat in package.mats] == [(A, None)]
    assert [cause in doubt.reason for doubt in blocking(package)] == [True]


def test_a_csv_that_ends_in_mid_row_cannot_conform():
    package = read(a_csv=f"Mark,Style,Qty\nM,{A},1\nN,6x6-W2")
    assert "cut off" in blocking(package)[0].reason


def test_a_unit_that_only_the_number_format_shows():
    def finish(book, tab):
        tab.write("C2", 20, book.add_format({"num_format": '0" ft"'}))
        book.worksheets()[1].write("C2", 0.0035, book.add_format({"num_format": "0.00%"}))

    tabs = {
        "mats": [["Mark", "Style", "Span"], ["M", A]],
        "certificates": [["id", "yield", "yield_strain"], ["C", 80]],
    }
    package = read(a_xlsx=xlsx(tabs, finish))
    assert (package.mats[0].span, package.certificates[0].yield_strain) == (240, 0.35)


def test_a_cell_merged_down_holds_for_each_row():
    rows = [["Mark", "Style", "Grade"], ["M", A], ["N", A]]
    package = read(a_xlsx=xlsx({"a": rows}, lambda _, tab: tab.merge_range("C2:C3", 80)))
    assert [mat.grade for mat in package.mats] == [80, 80]


@pytest.mark.parametrize(("saved", "reason"), [("#N/A", "the error #N/A"), ("", "no saved value")])
def test_a_formula_without_a_value_is_not_an_empty_cell(saved, reason):
    book = xlsx({"a": ROWS}, lambda _, tab: tab.write_formula("C2", "=X9", None, saved))
    (item,) = blocking(read(a_xlsx=book))
    assert item.source.cell == "C2"
    assert reason in item.reason


def test_a_hidden_schedule_is_set_aside():
    old = [ROWS[0], ["OLD", A]]
    package = read(a_xlsx=xlsx({"a": ROWS, "b": old}, lambda book, _: book.worksheets()[1].hide()))
    assert len(package.mats) == 2
    assert "tab b: set aside as hidden" in listed(package)
    assert not blocking(package)


def test_an_archive_lists_what_it_cannot_read():
    members = {"a.csv": delimited(","), "plan.dwg": "AC1032", "readme.txt": "Call us."}
    package = read(a_zip=zipped(members))
    assert [item.source.file for item in blocking(package)] == ["a.zip/plan.dwg"]
    assert "a.zip/readme.txt" in listed(package)
    with pytest.raises(InputError, match="plot it to PDF"):
        read(plan_dwg="AC1032")


def test_an_encrypted_archive_is_refused():
    data = bytearray(zipped({"a.csv": delimited(",")}))
    data[data.index(b"PK\x01\x02") + 8] |= 1
    with pytest.raises(InputError, match="encrypted"):
        read(a_zip=bytes(data))


def test_a_far_cell_is_refused_before_the_tab_is_loaded():
    with pytest.raises(InputError, match="row 1,048,576"):
        read(a_xlsx=xlsx({"a": ROWS}, lambda _, tab: tab.write("XFD1048576", "x")))
    with pytest.raises(InputError, match="row 999,999,999"):
        read(a_ods=ods(ROWS, ' table:number-rows-repeated="999999999"'))


@pytest.mark.parametrize(
    ("limit", "value", "name", "cause"),
    [
        ("FILE_BYTES", 10, "a_csv", "a file may be up to"),
        ("UNPACKED_BYTES", 10, "a_zip", "unpack to more than"),
        ("UNPACKED_BYTES", 10, "a_xlsx", "unpack to more than"),
        ("ARCHIVE_MEMBERS", 1, "a_zip", "may hold up to"),
        ("ARCHIVE_DEPTH", 1, "a_zip", "may nest"),
        ("PAGES", 0, "a_pdf", "has 1 pages"),
        ("ROWS", 1, "a_csv", "more than 1 rows"),
        ("CELLS", 5, "a_xls", "cells"),
    ],
)
def test_limits(monkeypatch, limit, value, name, cause):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(InputError, match=cause):
        read(**{name: FORMATS[name]()})


def test_progress_counts_pages():
    steps = []
    page = table(50, 700, (60, 260, 50, 50), ROWS)
    read_package([InputFile("a.pdf", pdf(page, page))], lambda *step: steps.append(step))
    assert steps == [("a.pdf", 1, 2), ("a.pdf", 2, 2)]


def test_reading_yaml_loads_no_other_formats_library():
    script = (
        "import sys; from wwrcheck.intake import read_package;"
        "from wwrcheck.model.source import InputFile;"
        "read_package([InputFile('a.yaml', b'mats: [{mark: a}]')]);"
        "print({'pypdfium2', 'python_calamine', 'xlsxwriter'} & sys.modules.keys())"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"
