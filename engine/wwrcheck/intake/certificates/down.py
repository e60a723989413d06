"""Labels with their values beside them: a form, or a table with one sample in each column."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

from wwrcheck.intake.certificates.cells import (
    Cell,
    Entry,
    Row,
    Sample,
    columns_of,
    nearest,
    overlap,
    single_values,
)
from wwrcheck.intake.certificates.labels import (
    IDENTITY,
    RESULTS,
    STRENGTHS,
    UNIT,
    Label,
    label_of,
    names_nothing,
)
from wwrcheck.intake.certificates.minimums import without_limits
from wwrcheck.intake.certificates.pairs import WIRE, Pair, pairs_in

_FIGURES = re.compile(r"[0-9]{2},?[0-9]{3}")
_TEST_NUMBERS = ("1", "2", "3", "4")
_ROLE_REACH = 6
"""From a property down to its row of results, in text heights."""


@dataclass(slots=True)
class _Block:
    """Rows in which no property comes twice."""

    pairs: list[Pair] = field(default_factory=list)
    heads: list[Row] = field(default_factory=list)
    """Rows such as `Property  Minimum  Lot 1  Lot 2`."""


def read_pairs(rows: list[Row]) -> list[Sample]:
    blocks = [_Block()]
    for row in _with_properties(rows):
        if _is_head(row):
            if any(pair.label.name in RESULTS for pair in blocks[-1].pairs):
                blocks.append(_Block())
            blocks[-1].heads.append(row)
            # `Wire size  D14.7  W2.9  Minimum` heads the columns, and has values too.
            kept = (cell for cell in row[1:] if cell.is_value or cell.label.name in IDENTITY)
            row = [row[0], *(cell for cell in kept if not cell.label.limit)]
        if _goes_on(row, blocks[-1]):
            blocks[-1].pairs[-1].values += [part for cell in row for part in single_values(cell)]
            continue
        pairs = pairs_in(row) or _wires_over_columns(row, blocks[-1])
        pairs += _keys_of(row, pairs, blocks[-1])
        if _starts_anew(pairs, blocks[-1]):
            same_table = _are_results(pairs) or not _are_results(blocks[-1].pairs)
            blocks.append(_Block(heads=blocks[-1].heads if same_table else []))
        blocks[-1].pairs += pairs
    return [sample for block in blocks for sample in _samples(block) if sample.entries]


def _with_properties(rows: list[Row]) -> Iterator[Row]:
    """Makes one label of `Yield strength` and the `Min.` or `Actual` beside it or under it."""
    named = [row[0] for row in rows if row[0].label.name in RESULTS and not row[0].is_value]
    for row in rows:
        if row[0] in named and row[2:] and _is_role(row[1]) and row[2].is_value:
            yield [_joined(row[1], row[0]), *row[2:]]
        elif not (_is_role(row[0]) and row[1:] and all(cell.is_value for cell in row[1:])):
            yield row
        elif owner := _owner(row[0], named):
            yield [_joined(row[0], owner), *row[1:]]
        else:
            yield row


def _is_role(cell: Cell) -> bool:
    label = cell.label
    role = label.limit or label.measured or label.average
    return role and not label.name and names_nothing(label) and not re.search("[0-9]", cell.text)


def _owner(role: Cell, named: list[Cell]) -> Cell | None:
    """The nearest property above; or one just below, if it stands midway beside two rows."""
    above = [cell for cell in named if 0 < cell.level - role.level < _ROLE_REACH * role.size]
    beside = [c for c in named if c.right < role.left and abs(c.level - role.level) < 1.2 * c.size]
    return next(iter(beside or above[::-1]), None)


def _joined(role: Cell, name: Cell) -> Cell:
    """The role decides whether it is a limit, as in `Actual` under `Minimum yield`."""
    words = [replace(word, spaced=True, level=role.level) for word in (*name.words, *role.words)]
    return Cell.of(words)


def _goes_on(row: Row, block: _Block) -> bool:
    """A list of weld shears that ends in a comma goes on in the next line."""
    last = block.pairs[-1] if block.pairs else None
    is_open = last and last.label.name == "weld_shear" and last.values[-1].text.endswith(",")
    return bool(is_open) and all(cell.is_value for cell in row)


def _wires_over_columns(row: Row, block: _Block) -> list[Pair]:
    """Sizes such as `D14.7` need no label where they head a table's columns."""
    wires = [cell for cell in row if len(cell.words) == 1 and WIRE.fullmatch(cell.text)]
    heading = block.heads and not _are_results(block.pairs)
    return [Pair(label_of("Wire"), wires[0], wires)] if wires and heading else []


def _keys_of(row: Row, pairs: list[Pair], block: _Block) -> list[Pair]:
    """In a table with a row for each property, the heat and wire may stand to its left."""
    if not (block.heads and _are_results(pairs)):
        return []
    heads = block.heads[-1]
    return [
        Pair(head.label, head, [cell], is_key=True)
        for cell in row
        if cell.right <= pairs[0].cell.left and cell.is_value
        if (head := heads[nearest(cell, heads)]).label.name in IDENTITY
    ]


def _are_results(pairs: list[Pair]) -> bool:
    return any(pair.label.name in RESULTS for pair in pairs)


def _is_head(row: Row) -> bool:
    labels = [cell.label for cell in row]
    if len(row) < 2 or labels[0].name in (*RESULTS, "diameter", "area"):
        return False
    if labels[0].name == "style" and any(cell.is_value for cell in row):
        return False
    if labels[0].name in IDENTITY and re.search("[0-9]", row[0].text):
        return False
    named = (*RESULTS, "heat", "wire")
    if any(cell.label.name in named and after.is_value for cell, after in pairwise(row[1:])):
        return False
    if any(":" in cell.text for cell in row):
        return any(label.measured and not label.name for label in labels)
    roles = [
        each for each in labels if each.name in ("", "wire") and not _FIGURES.search(each.text)
    ]
    return any(each.limit or each.measured or each.average or each.side for each in roles)


def _starts_anew(pairs: list[Pair], block: _Block) -> bool:
    def keys(among: list[Pair]) -> set[object]:
        labels = [pair.label for pair in among if not pair.label.limit]
        return {
            (label.name, label.side, label.unit, label.average)
            for label in labels
            if label.name in (*STRENGTHS, "heat", "wire", "style", "lot")
        }

    known = {(pair.label.name, pair.values[0].text) for pair in block.pairs if pair.is_key}
    new = [pair for pair in pairs if (pair.label.name, pair.values[0].text) not in known]
    return bool(keys(new) & keys(block.pairs))


def _samples(block: _Block) -> list[Sample]:
    entries = [[_entry(pair, cell, block) for cell in _values(pair)] for pair in block.pairs]
    entries = [_results(row) for row in entries]
    strengths = [[entry for entry in row if entry.label.name in STRENGTHS] for row in entries]
    columns = columns_of([[entry.cell for entry in row] for row in strengths])
    if not _has_several(strengths):
        return [Sample([entry for row in entries for entry in row])]
    samples = [Sample([], listed=True) for _ in columns]
    sided = any(cell.label.side for head in block.heads for cell in head)
    for row in filter(None, entries):
        name = row[0].label.name
        alone = sum(entry.label.name == name for other in entries for entry in other) == 1
        for index, entry in enumerate(row):
            own = index if len(row) == len(columns) else nearest(entry.cell, columns)
            shared = name in IDENTITY and alone
            if name == "weld_shear":
                # A weld joins both wires, so its one result may stand under either or neither.
                astray = all(overlap(entry.cell, column) < 0 for column in columns)
                shared = len(row) > len(columns) or (alone and (astray or sided))
            for sample in samples if shared else [samples[own]]:
                sample.entries.append(entry)
    return samples


def _results(row: list[Entry]) -> list[Entry]:
    """Without the limits, and without an average of strengths that are given one by one."""
    row = without_limits(row)
    return [e for e in row if not (e.label.average and e.label.name in STRENGTHS)] or row


def _has_several(strengths: list[list[Entry]]) -> bool:
    """One result in two units is still one sample."""
    keys = [
        (entry.label.name, entry.label.unit, entry.label.average)
        for row in strengths
        for entry in row
    ]
    return len(set(keys)) < len(keys)


def _values(pair: Pair) -> list[Cell]:
    """A unit in a column of its own joins the label, and words such as `min` their figure."""
    values: list[Cell] = []
    for cell in pair.values:
        bare = cell.text.upper().strip("()[]., ")
        if UNIT.fullmatch(bare):
            pair.label = replace(pair.label, unit=pair.label.unit or cell.label.unit)
        elif values and (bare in ("MIN", "MINIMUM", "MAX") or cell.text.startswith(("(", "["))):
            values[-1] = Cell.of(values[-1].words + cell.words)
        elif not values and bare in _TEST_NUMBERS and _is_in_pounds(pair):
            continue  # `Weld shear  1`, with a typewriter's wide space
        elif bare not in ("%", ":", "=", "IN", "SQ IN"):
            values.append(cell)
    return values


def _is_in_pounds(pair: Pair) -> bool:
    """In kips or kN, a weld shear may be one digit."""
    label = pair.label
    return label.name == "weld_shear" and label.unit in ("", "LB") and len(pair.values) > 1


def _entry(pair: Pair, cell: Cell, block: _Block) -> Entry:
    label = pair.label
    above = [row for row in block.heads if row[0].level > cell.level]
    if above:
        head = above[-1][nearest(cell, above[-1])]
        if overlap(head, cell) > -3 * cell.size and overlap(head, pair.cell) < 0:
            label = _under(label, head)
    if label.name in RESULTS and not label.unit:
        label = replace(label, unit=cell.label.unit)
    return Entry(label, cell)


def _under(label: Label, head: Cell) -> Label:
    said = head.label
    if re.search(r"METHOD|STATUS|PASS|REMARK|CONFORM", head.text, re.I) and label.name != "bend":
        return replace(label, name="status")
    return replace(
        label,
        limit=(label.limit and not said.measured) or (said.limit and label.name in RESULTS),
        average=label.average or said.average,
        side=label.side or (said.side if label.name != "weld_shear" else None),
        unit=said.unit or label.unit,
    )
