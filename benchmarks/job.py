"""An ordinary job as two PDFs: structural sheets, and shop drawings with a mat for each member."""

import json
import math
from collections.abc import Iterable, Sequence
from pathlib import Path

import typst

MATS = 50
SHEETS = 12
_FOOTINGS = range(1, 31)
_WALLS = range(1, MATS - len(_FOOTINGS) + 1)
_BAR_AREAS = {4: 0.20, 5: 0.31, 6: 0.44}
_SLIP_EVERY = 10
_LINES_ON_A_PLAN = 600
_PAGE = """#set document(date: none)
#set page(width: 36in, height: 24in, margin: 1in)
#set text(font: "DejaVu Sans Mono", size: 10pt)
#set table(stroke: 0.5pt, inset: 6pt)
"""
_NOTES = (
    "CONCRETE WORK SHALL CONFORM TO ACI 318-19. THE SEISMIC DESIGN CATEGORY IS B.",
    "ALL CONCRETE SHALL REACH 4000 PSI AT 28 DAYS UNLESS NOTED OTHERWISE.",
    "REINFORCING BARS SHALL BE ASTM A615, GRADE 60.",
    "WELDED DEFORMED WIRE REINFORCEMENT OF EQUAL AREA MAY BE SUBSTITUTED FOR BARS.",
    'CLEAR COVER: CAST AGAINST EARTH 3", WALLS 1 1/2".',
)


def slips() -> list[str]:
    """The marks of the mats whose wire is too light."""
    return [f"WWR-F{n}" for n in _FOOTINGS if n % _SLIP_EVERY == 0] + [
        f"WWR-CW{n}" for n in _WALLS if n % _SLIP_EVERY == 0
    ]


def write(folder: Path) -> tuple[Path, Path]:
    """The submittal, and the design."""
    paths = folder / "submittal.pdf", folder / "structural.pdf"
    for path, sheets in zip(paths, (_shop_drawings(), _structural()), strict=True):
        source = _PAGE + "\n#pagebreak()\n".join(sheets)
        path.write_bytes(typst.compile(source.encode(), ignore_system_fonts=True))
    return paths


def _footing(number: int) -> tuple[int, int, int]:
    """Its side in feet, and the count and size of its bars."""
    feet = 5 + number % 4
    return feet, feet + 1 + number % 2, 5 + number % 3 // 2


def _wall(number: int) -> tuple[int, int]:
    """Its thickness, and the size of its bars, which are 12 in. apart."""
    return 6 + 2 * (number % 2), 4 + number % 3 // 2


def _structural() -> list[str]:
    footings = [
        (f"F{n}", f"{feet}'-0\" x {feet}'-0\"", '14"', f"({count}) #{bar} E.W.")
        for n in _FOOTINGS
        for feet, count, bar in [_footing(n)]
    ]
    walls = [
        (f"CW{n}", f'{thickness}"', f'#{bar} @ 12" E.W.')
        for n in _WALLS
        for thickness, bar in [_wall(n)]
    ]
    notes = (f"{number}. {note}" for number, note in enumerate(_NOTES, 1))
    schedules = (
        _table("FOOTING SCHEDULE", ("MARK", "SIZE", "THICKNESS", "REINFORCING"), footings),
        _table("CONCRETE WALL SCHEDULE", ("MARK", "THICKNESS", "REINFORCING"), walls),
    )
    plans = [_plan(number) for number in range(1, SHEETS - 1)]
    return [" \\\n".join(map(_text, ("CONCRETE NOTES", *notes))), *plans, "\n".join(schedules)]


def _plan(number: int) -> str:
    return f"""{_text(f"FOUNDATION PLAN, AREA {number}")}
#for n in range({_LINES_ON_A_PLAN}) {{
  let (x, y) = (calc.rem(n * 37, 30) * 1in, calc.rem(n * 11, 19) * 1in + 1in)
  place(top + left, dx: x, dy: y, line(length: 0.9in, angle: calc.rem(n, 2) * 90deg))
  if calc.rem(n, 10) == 0 {{ place(top + left, dx: x + 6pt, dy: y + 6pt, [T.O.F. 98.5 TYP.]) }}
}}"""


def _shop_drawings() -> list[str]:
    rows, light = [], set(slips())
    for number in _FOOTINGS:
        feet, count, bar = _footing(number)
        mark, width = f"WWR-F{number}", 12 * feet - 12
        needed = max(count * _BAR_AREAS[bar], 0.0018 * 14 * 12 * feet) / (width / 6 + 1)
        wire = f"D{math.ceil(100 * needed) - 9 * (mark in light)}"
        style = f'6x6 {wire}/{wire} {width}" (+3",+3") x {width + 6}" (3,3)'
        rows.append((mark, f"FOOTING F{number}", style, "80", str(2 + number % 7), ""))
    for number in _WALLS:
        mark = f"WWR-CW{number}"
        wire = f"D{round(100 * _BAR_AREAS[_wall(number)[1]]) - 10 * (mark in light)}"
        style = f'12x12 {wire}/{wire} 96" (+1",+1") x {12 + number}\'-0" (6,6)'
        rows.append((mark, f"WALL CW{number}", style, "80", str(10 + number), '36"'))
    headings = ("MARK", "LOCATION", "STYLE", "GRADE", "QTY", "LAP")
    return [_table("MAT SCHEDULE", headings, part) for part in (rows[:30], rows[30:])]


def _text(words: str) -> str:
    return f"#{json.dumps(words)}"


def _table(title: str, headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    cells = ", ".join(json.dumps(cell) for row in (headings, *rows) for cell in row)
    return f"{_text(title)}\n#table(columns: {len(headings)}, {cells})\n#v(1in)\n"
