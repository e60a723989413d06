"""Certificates as different mills lay them out, from layouts.txt.

There, `===` names a case, and a blank line ends a block. A block is lines of text (`#` marks a
title), `PRE` and typewritten lines, `PAGE`, or a table. In a table, `|` separates cells, `~` breaks
a line, `<` and `^` extend the cell to the left or above, and a leading `!` aligns it left.
After `--` come the rows that must be read, with strengths in ksi and weld shears in pounds.
"""

from itertools import takewhile
from pathlib import Path

import pytest

from tests.scans.making import document, doubts, lines, quote, read, table

COLUMNS = {"h": "heat", "w": "wire", "y": "yield", "t": "tensile", "r": "reduction_of_area"}
COLUMNS |= {"b": "bend", "e": "elongation", "s": "weld_shear", "m": "mats"}
MATS = """
mats:
  - {mark: M1, style: 6x6 D14.7/D14.7, grade: 80}
  - {mark: M2, style: 6x6-W2.9xW2.9, grade: 65}
  - {mark: M3, style: 4x12 D20/D8, grade: 70}
"""
LOOKS = {
    "ruled": ("Libertinus Serif", True, "center"),
    "unruled": ("DejaVu Sans Mono", False, "left"),
}
_, *TEXTS = Path(__file__).with_name("layouts.txt").read_text("utf-8").split("\n=== ")
CASES = dict(text.split("\n", 1) for text in TEXTS)


def with_spans(rows):
    """In the notation of `making.table`."""
    grid = [[cell.strip().replace("~", "\n") for cell in row.split("|")] for row in rows]
    for number, row in enumerate(grid):
        cells = []
        for column, cell in enumerate(row):
            across = len(list(takewhile("<".__eq__, row[column + 1 :])))
            down = len(list(takewhile("^".__eq__, (r[column] for r in grid[number + 1 :]))))
            if cell not in ("<", "^"):
                cells.append(f"{cell}^{down + 1}>{across + 1}")
        yield "|".join(cells)


def block(text, ruled, align):
    first, *others = rows = text.split("\n")
    if first == "PAGE":
        return "#pagebreak()\n"
    if first == "PRE":
        return f"#raw({quote(chr(10).join(others))}, block: true)\n\n"
    if "|" not in first:
        return lines(*(row.removeprefix("# ") for row in rows))
    align = "left" if first.startswith("!") else align
    return table(*with_spans([first.lstrip("!"), *others]), ruled=ruled, align=align, inset=7)


def shown(value, decimals):
    if isinstance(value, list):
        return ",".join(shown(each, 0) for each in value)
    return f"{round(value, decimals):g}" if isinstance(value, float) else value.replace(" ", "_")


def row_of(certificate):
    values = certificate.model_dump()
    return " ".join(f"{key}={shown(values[n], 1)}" for key, n in COLUMNS.items() if values[n])


@pytest.mark.parametrize("look", LOOKS)
@pytest.mark.parametrize("name", CASES)
def test_layout(name, look):
    font, ruled, align = LOOKS[look]
    text, expected = CASES[name].strip().split("\n--\n")
    blocks = (block(each, ruled, align) for each in text.split("\n\n"))
    package = read(document(*blocks, font=font, size=9, paper=(15, 9)), MATS)
    wanted = expected.split("\n")
    assert len(package.mats) == 3
    if "perhaps in doubt" not in wanted:
        assert bool(doubts(package)) == wanted[-1].startswith("in doubt"), doubts(package)
    if "in doubt, whatever is read" not in wanted:
        rows = [row for row in wanted if "=" in row]
        assert sorted(map(row_of, package.certificates)) == sorted(rows)
