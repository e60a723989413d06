"""Labels with their values beside them: a form, or a table with one sample in each column."""

import re
from dataclasses import dataclass, field, replace

from wwrcheck.intake.certificates.cells import (
    Cell,
    Entry,
    Row,
    Sample,
    columns_of,
    is_value,
    nearest,
    overlap,
    single_values,
)
from wwrcheck.intake.certificates.labels import IDENTITY, RESULTS, STRENGTHS, UNIT, Label, label_of
from wwrcheck.intake.drawing.page import Word
from wwrcheck.intake.sighting import looks_like_callout

# Figures that belong to a label: `Weld shear 2`, `Yield at 0.35%`, `Bend 180°`, `ASTM A370`.
_LABEL_FIGURE = re.compile(
    r"(?:SHEAR|TEST|NO\.?|WELD)[ -]\(?#?[1-9]\)?[,:]?$|YIELD.* \(?0?\.[235][05]?%?\)?[,:]?$"
    r"|BEND.* \(?(?:90|180)\S*$|ELONG.*(?: IN |\()[0-9]+\S*$|ASTM \S+$| [-–—]$",
    re.I,
)
_FIGURES = re.compile(r"[0-9]{2},?[0-9]{3}")
_LABEL_WORDS = 9


@dataclass(slots=True)
class _Pair:
    label: Label
    cell: Cell
    values: list[Cell] = field(default_factory=list)


@dataclass(slots=True)
class _Block:
    """Rows in which no property comes twice."""

    pairs: list[_Pair] = field(default_factory=list)
    heads: list[Row] = field(default_factory=list)
    """Rows such as `Property  Minimum  Lot 1  Lot 2`."""


def read_pairs(rows: list[Row]) -> list[Sample]:
    blocks = [_Block()]
    for row in rows:
        if _is_head(row):
            if any(pair.label.name in RESULTS for pair in blocks[-1].pairs):
                blocks.append(_Block())
            blocks[-1].heads.append(row)
            # `Wire size  D14.7  W2.9  Minimum` heads the columns, and has values too.
            row = [row[0], *(c for c in row[1:] if c.is_value and not c.label.limit)]
        pairs = _pairs(row)
        if _starts_anew(pairs, blocks[-1]):
            blocks.append(_Block(heads=blocks[-1].heads if _are_results(pairs) else []))
        blocks[-1].pairs += pairs
    return [sample for block in blocks for sample in _samples(block) if sample.entries]


def _are_results(pairs: list[_Pair]) -> bool:
    return any(pair.label.name in RESULTS for pair in pairs)


def _is_head(row: Row) -> bool:
    labels = [cell.label for cell in row]
    if len(row) < 2 or labels[0].name in (*RESULTS, "style", "diameter", "area"):
        return False
    if any(":" in cell.text for cell in row):
        return any(label.measured and not label.name for label in labels)
    roles = [
        each for each in labels if each.name in ("", "wire") and not _FIGURES.search(each.text)
    ]
    return any(each.limit or each.measured or each.average or each.side for each in roles)


def _starts_anew(pairs: list[_Pair], block: _Block) -> bool:
    def keys(among: list[_Pair]) -> set[object]:
        labels = [pair.label for pair in among if not pair.label.limit]
        return {
            (label.name, label.side, label.unit, label.average)
            for label in labels
            if label.name in (*STRENGTHS, "heat", "wire", "style", "lot")
        }

    return bool(keys(pairs) & keys(block.pairs))


def _pairs(row: Row) -> list[_Pair]:
    pairs: list[_Pair] = []
    for cell in row:
        words, limits = cell.words, False
        while words:
            count = _label_length(words)
            if count:
                label = Cell.of(words[:count])
                said = label_of(label.text.rstrip(":= "))
                # `Minimum: yield 65,000 psi, tensile 75,000 psi` gives no result.
                limits = (limits or said.limit) and not said.measured
                pairs.append(
                    _Pair(replace(said, limit=limits and said.name not in IDENTITY), label)
                )
            words = words[count:]
            count = _value_length(words)
            if count and pairs:
                whole = count == len(cell.words)
                pairs[-1].values += single_values(cell if whole else Cell.of(words[:count]))
            words = words[count:]
    for pair in pairs:
        if pair.label.name in IDENTITY:
            pair.values = [cell for cell in pair.values if re.search("[0-9]", cell.text)]
    return [pair for pair in pairs if pair.label.name and pair.values]


def _label_length(words: list[Word]) -> int:
    """How many of the first words make a label. One that names no property needs its colon."""
    text = ""
    for count, word in enumerate(words):
        text = f"{text} {word.text}".strip()
        if word.text.endswith((":", "=")):
            return count + 1 if text not in (":", "=") else 0
        if _starts_value(words[count:]) and not _LABEL_FIGURE.search(text):
            break
    else:
        count = len(words)
    named = count <= _LABEL_WORDS and label_of(" ".join(w.text for w in words[:count])).name
    return count if named else 0


def _starts_value(words: list[Word]) -> bool:
    first = words[0].text.rstrip(",;.")
    verdict = first.isalpha() and len(first) < 2  # `P` is a verdict only in a cell by itself
    figure = any(map(str.isdigit, first)) and not UNIT.fullmatch(first.upper().strip("()"))
    cracks = first.upper() == "NO" and bool(words[1:]) and "CRACK" in words[1].text.upper()
    return figure or cracks or first.upper() == "NOT" or (is_value(first) and not verdict)


def _value_length(words: list[Word]) -> int:
    """Up to the next label on the line, as in `Heat: H103 Wire: W2.9`."""
    if looks_like_callout(" ".join(word.text for word in words)):
        colons = [index for index, word in enumerate(words) if word.text.endswith(":")]
        if not colons:
            return len(words)
    for count in range(1, len(words)):
        word = words[count].text
        starts = label_of(word).name and not any(map(str.isdigit, word))
        follows = label_of(" ".join(each.text for each in words[count : count + 2])).name
        if starts or word.endswith(":") or (word.upper() in ("WELD", "WIRE") and follows):
            return count - (count > 1 and label_of(words[count - 1].text).limit)
    return len(words)


def _samples(block: _Block) -> list[Sample]:
    entries = [[_entry(pair, cell, block) for cell in _values(pair)] for pair in block.pairs]
    entries = [_results(row) for row in entries]
    strengths = [row for row in entries if row and row[0].label.name in STRENGTHS]
    columns = columns_of([[entry.cell for entry in row] for row in strengths])
    if not _has_several(strengths):
        return [Sample([entry for row in entries for entry in row])]
    samples = [Sample([], listed=True) for _ in columns]
    for row in filter(None, entries):
        name = row[0].label.name
        alone = sum(entry.label.name == name for other in entries for entry in other) == 1
        for entry in row:
            shared = (alone and name in IDENTITY) or (name == "weld_shear" and row[len(columns) :])
            for sample in samples if shared else [samples[nearest(entry.cell, columns)]]:
                sample.entries.append(entry)
    return samples


def _results(row: list[Entry]) -> list[Entry]:
    """Without the limits, and without an average of strengths that are given one by one."""
    row = [entry for entry in row if not entry.label.limit]
    return [e for e in row if not (e.label.average and e.label.name in STRENGTHS)] or row


def _has_several(strengths: list[list[Entry]]) -> bool:
    """One result in two units is still one sample."""
    keys = [
        (entry.label.name, entry.label.unit, entry.label.average)
        for row in strengths
        for entry in row
    ]
    return len(set(keys)) < len(keys)


def _values(pair: _Pair) -> list[Cell]:
    """A unit in a column of its own joins the label, and words such as `min` their figure."""
    values: list[Cell] = []
    for cell in pair.values:
        bare = cell.text.upper().strip("()[]., ")
        if UNIT.fullmatch(bare):
            pair.label = replace(pair.label, unit=pair.label.unit or cell.label.unit)
        elif values and bare in ("MIN", "MINIMUM", "MAX"):
            values[-1] = Cell.of(values[-1].words + cell.words)
        elif bare not in ("%", ":", "=", "IN", "SQ IN"):
            values.append(cell)
    return values


def _entry(pair: _Pair, cell: Cell, block: _Block) -> Entry:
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
        side=label.side or said.side,
        unit=said.unit or label.unit,
    )
