"""Finds the tables in a grid: under titles, stacked or side by side, with 1 to 3 heading rows."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice, pairwise

from wwrcheck.intake.sighting import looks_like_callout
from wwrcheck.intake.tables.columns import Column, assign, meanings, share
from wwrcheck.intake.tables.grid import Grid, is_nothing
from wwrcheck.intake.tables.headings import as_unit, readings, words_of
from wwrcheck.model.notation import plain

STYLE_PARTS = {"line_wire", "cross_wire", "line_gauge", "sizes", "gauges"}
# A table is of a kind if it has one column from each set.
_NEEDS: dict[str, tuple[set[str], ...]] = {
    "mats": ({"mark", "style", *STYLE_PARTS},),
    "uses": ({"mat"}, {"member", "usage", "specified", "required_area"}),
    "certificates": ({"yield", "tensile", "weld_shear"}, {"heat", "tensile", "weld_shear", "wire"}),
    "inspections": ({"mat"}, {"broken_welds", "line_diameter", "line_unit_weight"}),
    "waivers": ({"rule"}, {"reason"}),
    "flanges": ({"cantilever"},),
    "fatigue": ({"min_stress", "max_stress", "min_moment", "max_moment"},),
    "tees": ({"strands", "release_strength"},),
    "lap_schedule": ({"up_to"}, {"lap"}),
}
_TAB_NAMES = {
    "uses": r"\buses?\b",
    "certificates": r"\bcert|\bmill\b|\bmtr",
    "inspections": r"\binspect",
    "waivers": r"\bwaiver",
    "flanges": r"\bflange",
    "fatigue": r"\bfatigue",
    "tees": r"\btees\b",
    "excluded": r"^exclu",
}
_QUALIFIERS = {"total", "specified", "original", "bar", "existing", "required", "old", "previous"}
_VALUE = re.compile(r"[-+(#≤<]?\.?[0-9][0-9.,]*(?:$|[ xX×/'\"@-]|\) *[#A-Z])")
_OF_A_WIRE = [
    words_of(part) for part in ("spacing", "wire spacing", "size", "wire size", "qty", "no")
]
_BAR_SIZE = re.compile(r"# ?(?:[3-9]|1[0148])")
_SAMPLE = 40


@dataclass(slots=True)
class Table:
    kind: str
    top: int
    """The first row of the headings; `rows` starts under the last."""
    rows: range
    labels: dict[int, str]
    """Each column's heading, empty where it has none."""
    columns: dict[str, Column]

    def gives_wires(self, grid: Grid, row: int) -> bool:
        named = self.columns.keys() & {"style", *STYLE_PARTS}
        return any(grid.cell(row, self.columns[name].index) for name in named)


@dataclass(frozen=True, slots=True)
class _Band:
    top: int
    bottom: int
    labels: dict[int, str]


def find_tables(grid: Grid) -> list[Table]:
    name = grid.name.lower().replace("_", " ")
    named = next((kind for kind, words in _TAB_NAMES.items() if re.search(words, name)), None)
    bands = list(_bands(grid, named))
    width = max(map(len, grid.rows), default=0)
    tables: list[Table] = []
    for band, below in pairwise([*bands, _Band(len(grid.rows), 0, {})]):
        rows = range(band.bottom + 1, below.top)
        for block in _blocks({index: band.labels.get(index, "") for index in range(width)}):
            if table := _table(grid, band.top, rows, block, named):
                tables.append(table)
    return tables or _without_headings(grid, width)


@lru_cache(maxsize=16384)
def is_heading(label: str, named: str | None = None) -> bool:
    return any(meanings(kind, label) for kind in (*_NEEDS, named) if kind)


def _holds_values(cells: list[str]) -> bool:
    return any(_VALUE.match(cell) for cell in cells) or any(map(looks_like_callout, cells))


def _bands(grid: Grid, named: str | None) -> Iterator[_Band]:
    spans = {(top, left): right for top, left, _, right in grid.merged}
    floor = 0
    for row, cells in enumerate(grid.rows):
        if row < floor or not any(cells) or _holds_values(cells):
            continue
        if not any(is_heading(cell, named) and not cell.endswith(":") for cell in cells if cell):
            continue
        options = []
        for top in range(row, max(floor, row - 2) - 1, -1):
            for bottom in range(row, min(top + 3, len(grid.rows))):
                if any(not any(r) or _holds_values(r) for r in grid.rows[top : bottom + 1]):
                    break
                labels = _labels(grid, top, bottom, spans, named)
                known = [label for label in labels.values() if is_heading(label, named)]
                with_unit = sum(label.endswith(")") for label in known)
                # Weight alone, over Total and Each, would be taken from the wrong one.
                each = sum(label.lower().endswith((" each", " ea", " ea.")) for label in known)
                score = len(known), with_unit + each, top - bottom
                options.append((score, _Band(top, bottom, labels), known))
        (count, _, _), band, known = max(options, key=lambda option: option[0])
        # A title above the headings scores best in a band that reaches them; they come next.
        if count < min(2, len(band.labels)) or not _is_table(known, named, len(band.labels), floor):
            continue
        if band.bottom > row and len([cell for cell in cells if cell]) == 1:
            continue
        floor = band.bottom + 1
        yield band


def _is_table(known: list[str], named: str | None, width: int, floor: int) -> bool:
    """A row of words such as `U1, M1, wall, line` inside a table is not a new heading."""
    if floor and len(known) * 2 <= width and len(known) < 3:
        return False
    for kind in (*_NEEDS, named):
        found = [meanings(kind, label) for label in known] if kind else []
        fields = {meaning.field for options in found for meaning in options}
        if kind == "mats":
            fields -= {"line_wire", "cross_wire"} if len(known) < 3 or floor else set()
        if kind and kind == named and sum(map(bool, found)) * 2 > width:
            return True
        if kind in _NEEDS and _meets(kind, fields) and (width > 1 or "style" in fields):
            return True
    return False


def _meets(kind: str, fields: Collection[str]) -> bool:
    return kind in _NEEDS and all(not needed.isdisjoint(fields) for needed in _NEEDS[kind])


def _labels(
    grid: Grid, top: int, bottom: int, spans: dict[tuple[int, int], int], named: str | None
) -> dict[int, str]:
    width = max(map(len, grid.rows[top : bottom + 1]))
    stacks: list[list[str]] = [[] for _ in range(width)]
    for row in range(top, bottom + 1):
        group, reach = "", -1
        cells = [" ".join(grid.cell(row, index).split()) for index in range(width)]
        for index in range(width - 1) if row > top else ():
            if cells[index] == "L" and cells[index + 1] in ("T", "C"):
                cells[index : index + 2] = "Line", "Cross"
        for index, cell in enumerate(cells):
            below = row < bottom and any(grid.cell(r, index) for r in range(row + 1, bottom + 1))
            if cell:
                # Saved as CSV, a merged heading is its text and then empty cells.
                group, reach = cell, spans.get((row, index), width if below else index)
            elif below and index <= reach:
                cell = group
            if cell and cell not in stacks[index]:
                is_unit = stacks[index] and as_unit(plain(cell))
                stacks[index].append(f"({cell})" if is_unit else cell)
    return _sided({index: _label(stack, named) for index, stack in enumerate(stacks) if stack})


def _sided(labels: dict[int, str]) -> dict[int, str]:
    """In `Line Wire, Spacing, Cross Wire, Spacing` each Spacing is the wire's before it."""
    found: dict[str, dict[int, str]] = {}
    side = ""
    for index, label in labels.items():
        words = readings(label)[-1].words if readings(label) else frozenset()
        if sides := words & {"line", "cross"}:
            side = min(sides) if len(sides) == 1 else ""
        elif side and (label == "@" or words in _OF_A_WIRE):
            part = "Spacing" if label == "@" else label
            found.setdefault(label, {})[index] = f"{side.title()} {part}"
    for named in found.values():
        if len(set(named.values())) == 2:
            labels |= named
    return labels


def _label(stack: list[str], named: str | None) -> str:
    """Drops a group's name where it adds nothing. `Total` over `Weight` adds something."""
    for start in range(len(stack)):
        if is_heading(label := " ".join(stack[start:]), named):
            unit = re.search(r"\([^()]*\)$", stack[start - 1]) if start else None
            return f"{label} {unit[0]}" if unit and as_unit(plain(unit[0][1:-1])) else label
        words = words_of(stack[start])
        if words & {*_QUALIFIERS, "line", "cross", "overhang", "weight"} and len(words) < 4:
            break
    return " ".join(stack)


def _blocks(labels: dict[int, str]) -> list[dict[int, str]]:
    """Tables side by side repeat their first two headings."""
    headed = [(index, label.lower()) for index, label in labels.items() if label]
    first = [label for _, label in headed[:2]]
    starts = [a for (a, x), (_, y) in pairwise(headed) if [x, y] == first][1:]
    edges = [0, *starts, len(labels)]
    return [{index: labels[index] for index in range(*edge)} for edge in pairwise(edges)]


def _sample(grid: Grid, rows: range, index: int) -> list[str]:
    cells = (cell for row in rows if not is_nothing(cell := grid.cell(row, index)))
    return list(islice(cells, _SAMPLE))


def _table(
    grid: Grid, top: int, rows: range, labels: dict[int, str], named: str | None
) -> Table | None:
    samples = {index: _sample(grid, rows, index) for index in labels}
    kinds = dict.fromkeys(kind for kind in (named, *_NEEDS) if kind)
    options = {kind: assign(kind, labels, samples.__getitem__) for kind in kinds}
    mats = options["mats"]
    if not mats.keys() & {"style", *STYLE_PARTS, "counted_wires"}:
        # The heading may be one that is not known, or in another language.
        used = {c.index for field, c in mats.items() if field not in ("remarks", "mark")}
        for index, cells in samples.items():
            if index not in used and share(cells, looks_like_callout) > 0.5:
                if "mark" in mats and mats["mark"].index == index:
                    del mats["mark"]
                mats["style"] = Column(index, labels[index])
                break
    has_styles = bool(mats.keys() & {"style", *STYLE_PARTS, "counted_wires"})
    if not has_styles and _lists_bars(labels, samples):
        return None
    if has_styles and "mark" not in mats:
        _guess_marks(mats, labels, samples)

    def merit(kind: str) -> tuple[bool, bool, int, bool]:
        fields = options[kind]
        by_name = kind == named and len(fields) + (not has_styles) >= len(mats)
        # Without an id, a row of use columns is a mat's own; with one it is a use.
        unnamed_use = kind == "uses" and "id" not in fields
        specific = kind != "mats" and not unnamed_use and not ("style" in mats and kind == "uses")
        return by_name, specific and len(fields) >= len(mats) - 1, len(fields), kind == "mats"

    fitting = [k for k in kinds if _meets(k, options[k]) or (k == named and options[k])]
    if not fitting:
        return None
    kind = max(fitting, key=merit)
    return Table(kind, top, rows, labels, options[kind])


def _lists_bars(labels: dict[int, str], samples: dict[int, list[str]]) -> bool:
    """A bar list has marks too, and they are not mats that lack a style."""
    words = {index: words_of(label) for index, label in labels.items()}
    return not any(found & {"wwr", "wire", "member", "usage"} for found in words.values()) and any(
        found - {"bar"} == {"size"} and share(samples[index], _BAR_SIZE.fullmatch) == 1
        for index, found in words.items()
    )


def _guess_marks(
    mats: dict[str, Column], labels: dict[int, str], samples: dict[int, list[str]]
) -> None:
    """The first column that nothing else claims, if it holds short names that all differ."""
    used = {column.index for column in mats.values()}
    for index, cells in samples.items():
        named = share(cells, lambda cell: len(cell) <= 20 and re.search(r"[^\W\d].*\d|\w-\w", cell))
        if index not in used and named > 0.5 and len(set(cells)) > 0.7 * len(cells):
            if share(cells, looks_like_callout) < 0.5:
                mats["mark"] = Column(index, labels[index], vague=True)
            return


def _without_headings(grid: Grid, width: int) -> list[Table]:
    """A bare list, or headings that are all unknown: the styles show where the table is."""
    hits = (
        (row, index)
        for row, cells in enumerate(grid.rows[:200])
        for index, cell in enumerate(cells)
        if looks_like_callout(cell)
    )
    if not (first := next(hits, None)):
        return []
    rows, labels = range(first[0], len(grid.rows)), dict.fromkeys(range(width), "")
    samples = {index: _sample(grid, rows, index) for index in labels}
    if share(samples[first[1]], looks_like_callout) <= 0.5:
        return []
    columns = {"style": Column(first[1], "")}
    _guess_marks(columns, labels, samples)
    return [Table("mats", first[0], rows, labels, columns)]
