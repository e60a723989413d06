"""A bar schedule in, the conversion summary out."""

import csv
import io

import pytest
import yaml
from openpyxl import Workbook, load_workbook

from tests.design.common import check, objections
from wwrcheck import InputError
from wwrcheck.design import Schedule, convert_schedule, read_schedule
from wwrcheck.design.sheets import write_csv, write_xlsx
from wwrcheck.model.source import InputFile

# The retaining walls' conversion table in WRI's detailing guide: six places in each of four walls.
PLACES = ["footing across", "footing along", "dowel", "dowel along", "stem up", "stem along"]
WALLS = [
    ["#6 @ 8", "#6 @ 10", "#6 @ 10", "(3) #4", "#5 @ 10", "#4 @ 9"],
    ["#6 @ 10", "#5 @ 12", "#6 @ 12", "(3) #4", "#5 @ 12", "#4 @ 9"],
    ["#5 @ 12", "#5 @ 12", "#6 @ 12", "(3) #4", "#5 @ 12", "#4 @ 9"],
    ["#5 @ 12", "#5 @ 12", "#5 @ 12", "(3) #4", "#5 @ 12", "#4 @ 9"],
]
PRINTED = {
    "#6 @ 8": ("D22.0 @ 4", 0.66),
    "#6 @ 10": ("D22.0 @ 5", 0.528),
    "#6 @ 12": ("D22.0 @ 6", 0.44),
    "#5 @ 10": ("D31.0 @ 10", 0.372),
    "#5 @ 12": ("D31.0 @ 12", 0.31),
    "#4 @ 9": ("D20.0 @ 9", 0.267),
    "(3) #4": ("(3) D20.0", 0.60),
}
ROWS = [
    [f"{number} {place}", bars]
    for number, wall in enumerate(WALLS, 1)
    for place, bars in zip(PLACES, wall, strict=True)
]


def as_csv(rows, separator=","):
    out = io.StringIO()
    csv.writer(out, delimiter=separator).writerows(rows)
    return InputFile("bars.csv", out.getvalue().encode())


def as_xlsx(rows):
    book, out = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(out)
    return InputFile("bars.xlsx", out.getvalue())


def as_yaml(tree):
    return InputFile("bars.yaml", yaml.safe_dump(tree).encode())


def summarized(*bars, **project):
    rows = [{"id": f"R{number}"} | row for number, row in enumerate(bars, 1)]
    return convert_schedule(Schedule(project=project, bars=rows))


@pytest.mark.parametrize(
    "file",
    [
        as_csv([["Location", "Specified"], *ROWS]),
        as_csv([["Mark", "Bars"], *ROWS], ";"),
        as_xlsx([["Retaining walls"], [], ["Location", "Specified"], *ROWS]),
        as_yaml({"bars": [{"id": name, "specified": bars} for name, bars in ROWS]}),
    ],
    ids=["csv", "semicolons", "xlsx", "yaml"],
)
def test_the_guides_24_rows_are_reproduced(file):
    schedule, not_read = read_schedule([file])
    summary = convert_schedule(schedule)
    assert (len(summary.rows), not_read) == (24, [])
    for row, (name, bars) in zip(summary.rows, ROWS, strict=True):
        wires, area = PRINTED[bars]
        assert (row.id, row.wwr.callout) == (name, wires)
        assert [row.specified_steel, row.wwr.steel] == pytest.approx([area, area], abs=5e-4)
    assert len(summary.package["mats"]) == len(PRINTED)
    assert not objections(summary.package)


def test_the_summary_gives_the_guides_tensile_strength():
    row = {"specified": "(7) #6 @ 15 EW", "member": "footing", "usage": "flexure", "thickness": 16}
    summary = summarized(row, bar_grade=80)
    assert summary.tables[0].rows[0].count("246.4") == 2
    assert check(summary.package).disposition == "conforms"


def test_an_excluded_row_keeps_its_bars_and_stays_out_of_the_package():
    summary = summarized(
        {"specified": "#5 @ 12", "member": "column"},
        {"specified": "#5 @ 12", "member": "wall"},
        excluded=[{"member": "column"}],
    )
    assert [row.status for row in summary.rows] == ["keep_bars", "converted"]
    assert [use["id"] for use in summary.package["uses"]] == ["R2"]
    assert not summary.passes


def test_notes_defaults_and_rows_merge_with_the_row_winning():
    notes = as_yaml({"project": {"max_spacing": 8}, "defaults": {"fc": 3000, "cover": 2}})
    table = as_csv(
        [
            ["Bars", "Bar spacing", "Thickness (mm)", "Cover", "WWR grade", "Colour"],
            ["#5", "12", "254", "1", "75", "red"],
        ]
    )
    schedule, not_read = read_schedule([table, notes], {"fc": "4 ksi", "cover": 3})
    (bars,) = schedule.bars
    assert (bars.specified, bars.fc, bars.cover, bars.grade) == ("#5 @ 12", 4000, 1, 75)
    assert bars.thickness == pytest.approx(10)
    assert [each.source.cell for each in not_read] == ["F1"]
    assert convert_schedule(schedule).rows[0].wwr.callout == "D15.5 @ 6"


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        (as_csv([["Bars", "Cover"], ["#5 @ 12", "deep"]]), "cell B2: cover: "),
        (as_csv([["Bars"], ["#5"]]), "neither a spacing nor a count"),
        (as_csv([["Bars"], ["#5 @ 12", "3"]]), "more cells than"),
        (as_csv([["Item", "Price"], ["a", "1"]]), "no column is headed"),
        (as_csv([["Bars"], *[["#5 @ 12"]] * 501]), "1 to 500 rows"),
        (as_csv([["id", "Bars"], ["A", "#5 @ 12"], ["A", "#4 @ 9"]]), "more than one row named A"),
        (as_yaml({"bars": [{"specified": "#5 @ 12", "membr": "wall"}]}), "line 2: there is no"),
        (as_yaml({"mats": [], "bars": ["#5 @ 12"]}), "a list of bars"),
        (InputFile("bars.xlsx", b"PK\x03\x04 cut off"), "damaged"),
        (InputFile("bars.pdf", b"%PDF-"), "read from CSV"),
        ("absent.csv", "cannot be opened"),
    ],
)
def test_an_unusable_schedule_is_refused_with_the_cause(file, cause):
    with pytest.raises(InputError, match=cause):
        convert_schedule(read_schedule([file])[0])


def test_the_work_can_be_bounded():
    rows = [{"id": name, "specified": bars} for name, bars in ROWS]
    with pytest.raises(InputError, match="rows from 1 footing along on"):
        convert_schedule(Schedule(bars=rows), most_trials=1)


def test_a_name_that_looks_like_a_formula_stays_text():
    summary = summarized({"id": "=1+1", "specified": "#5 @ 12"})
    assert "\n'=1+1,#5 @ 12" in write_csv(summary).decode()
    cell = load_workbook(io.BytesIO(write_xlsx(summary)))["Conversion summary"]["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
