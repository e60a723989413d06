"""No bar, wire or lap text that is planted anywhere in a table is dropped in silence."""

import csv
import io
import random

import pytest

from tests.intake.making import blocking, read, values, xlsx
from wwrcheck.intake.sighting import readable

STYLES = ["6x6 D8/D8", "4x12 D20/D8", "6x6-W2.9xW2.9", "12x12 D15/D15"]
# Each column's headings, and the cells that it may hold.
COLUMNS = [
    (["Grade", "Gr.", "Fy (ksi)"], ["80", "75"]),
    (["Qty", "No. of Sheets"], ["12", "40"]),
    (["Location", "Area"], ["Level 2", "Ramp", "Roof"]),
    (["Member"], ["wall", "slab on grade"]),
    (["Use", "Usage"], ["S&T", "flexure"]),
    (["Thickness", "Slab Thk."], ['6"', "8"]),
    (["Specified", "Contract Steel", "Rebar"], ["#4 @ 12", '#5 @ 12" E.W.']),
    (["Lap", "End Lap"], ['12"', "18"]),
    (["Width"], ['96"']),
    (["Length"], ["20'-0\""]),
    (["Side OH"], ["1, 1"]),
    (["Standard"], ["ASTM A1064"]),
    (["Finish", "Coating"], ["none", "epoxy"]),
    (["Epoxy?"], ["No"]),
    (["Direction"], ["Vertical"]),
    (["Layers"], ["1", "2"]),
    (["Faces", "Bar Layers"], ["1"]),
    (["Hooks", "E.F."], ["No"]),
    (["Status"], ["Current"]),
    (["Lap Req'd"], ["6"]),
    (["Cover"], ['2"']),
    (["Weight Each"], ["120"]),
    (["Remarks", "Notes"], ["", "ship first"]),
    (["Bundle", "Color Tag", "Total Wt.", "As Provided"], ["3", "7"]),
]
# Each holds 37, which nothing else in a table does.
PLANTS = [
    "#7 @ 37",
    '#6 AT 37" O.C.',
    "add (37) #5 at openings",
    "No. 8 bars @ 37 in.",
    "D37 @ 9",
    "W3.7 wires at 37",
    "4x4 D37/D37",
    "D37/D8",
    'lap 37"',
    "MIN. LAP SPLICE = 37 IN.",
    '37" end lap',
    "replaces #7 @ 37",
    "see plan, lap 37 in. at joints",
]


def schedule(rng):
    columns = [(["Mark", "Piece Mark", "Mat ID"], None)]
    if rng.random() < 0.7:
        columns.append((["Style", "WWR", "Designation"], STYLES))
    else:
        columns += [(["Line Wire"], ["D8"]), (["Line Spacing"], ["6"])]
        columns += [(["Cross Wire"], ["D4"]), (["Cross Spacing"], ["12"])]
    columns += rng.sample(COLUMNS, rng.randint(0, 6))
    if rng.random() < 0.3:
        rng.shuffle(columns)
    rows = [[rng.choice(headings) for headings, _ in columns]]
    for number in range(rng.randint(2, 5)):
        rows.append([rng.choice(cells) if cells else f"S{number}" for _, cells in columns])
    above = rng.choice([[], [["WWR SCHEDULE"], []], [["Job:", "Depot"], []]])
    below = rng.choice([[], [["Total"]], [[], ["Notes:"], ["1. Ship flat."]]])
    return [*above, *rows, *below]


def planted(rows, text, rng):
    rows = [list(row) for row in rows]
    row = rng.randrange(len(rows) + 1)
    column = rng.randrange(max(map(len, rows)) + 1)
    how = rng.choice(["row", "instead", "after", "after"])
    if how == "row" or row == len(rows):
        rows.insert(row, [])
    rows[row] += [""] * (column + 1 - len(rows[row]))
    kept = rows[row][column] if how == "after" else ""
    rows[row][column] = f"{kept}{rng.choice([' ', ', ', ' - '])}{text}" if kept else text
    return rows


def saved(rows, rng):
    if rng.random() < 0.15:
        return {"a_xlsx": xlsx({"Sheet1": rows})}
    stream = io.StringIO()
    width = max(map(len, rows))
    csv.writer(stream).writerows(row + [""] * (width - len(row)) for row in rows)
    return {"a_csv": stream.getvalue()}


def heard(package):
    """What gave a value that the rules will judge, and what is in doubt."""
    rows = [*package.mats, *package.uses, *package.requirements]
    judged = ("specified", "lap", "end_lap", "side_lap")
    said = [str(values(row).get(column, "")) for row in rows for column in judged]
    # A style's wires are judged, and so is a style that cannot be read; its other words are not.
    said += [str(wires_of(mat.style)) for mat in package.mats if mat.style]
    return " ".join([*said, *(doubt.text for doubt in blocking(package))])


def wires_of(style):
    read_as = readable(style)
    return (read_as.line, read_as.cross) if read_as else style


@pytest.mark.parametrize("seed", range(8))
def test_planted_text_gives_a_value_or_a_doubt(seed):
    rng = random.Random(seed)
    for _ in range(40):
        rows = planted(schedule(rng), rng.choice(PLANTS), rng)
        assert "37" in heard(read(**saved(rows, rng), job_yaml="project: {name: Depot}")), rows


@pytest.mark.parametrize("seed", range(3))
def test_the_same_tables_with_nothing_planted_raise_no_doubt(seed):
    rng = random.Random(seed)
    for _ in range(40):
        rows = schedule(rng)
        package = read(**saved(rows, rng))
        assert not blocking(package), rows
        assert {mat.mark for mat in package.mats} == {
            c for r in rows for c in r if c[1:].isdigit() and c[0] == "S"
        }
