"""Splits one line into labels and their values, as in `Heat: H103  Yield 86,200 psi`."""

import re
from dataclasses import dataclass, field, replace

from wwrcheck.intake.certificates.cells import (
    FAILED,
    PASSED,
    Cell,
    Row,
    is_value,
    single_values,
)
from wwrcheck.intake.certificates.labels import (
    IDENTITY,
    LIMIT_FIGURE,
    UNIT,
    Label,
    label_of,
    names_nothing,
)
from wwrcheck.intake.drawing.page import Word
from wwrcheck.intake.sighting import looks_like_callout

# Figures that belong to a label: `Weld shear 2`, `Yield at 0.35%`, `Bend 180°`, `ASTM A370`.
_LABEL_FIGURE = re.compile(
    r"(?:SHEAR|TEST|NO\.?|WELD)[ -]\(?#?[1-9]\)?[,:]?$|YIELD.* \(?0?\.[235][05]?%?\)?[,:]?$"
    r"|BEND.* \(?(?:90|180)\S*$|ELONG.*(?: IN |\()[0-9]+\S*$|ASTM \S+$| [-–—]$",
    re.I,
)
WIRE = re.compile(r"M?[WD]-?[0-9]{1,2}(?:\.[0-9])?")
_LABEL_WORDS = 9


@dataclass(slots=True)
class Pair:
    label: Label
    cell: Cell
    values: list[Cell] = field(default_factory=list)
    is_key: bool = False
    """It is repeated on each row of its sample."""


def pairs_in(row: Row) -> list[Pair]:
    pairs: list[Pair] = []
    for cell, after in zip(row, [*row[1:], None], strict=True):
        words, limits = cell.words, False
        if pairs and pairs[-1].values and after and after.is_value and _is_other_label(cell):
            pairs.append(Pair(cell.label, cell))
            continue
        while words:
            count = _label_length(words)
            if count:
                label = Cell.of(words[:count])
                said = label_of(label.text.rstrip(":= "))
                # `Minimum: yield 65,000 psi, tensile 75,000 psi` gives no result.
                limits = (limits or said.limit) and not said.measured
                pairs.append(Pair(replace(said, limit=limits and said.name not in IDENTITY), label))
            words = words[count:]
            count = _value_length(words)
            if count and pairs:
                whole = count == len(cell.words)
                pairs[-1].values += single_values(cell if whole else Cell.of(words[:count]))
            words = words[count:]
    for pair in pairs:
        if pair.label.name in IDENTITY:
            given = [cell for cell in pair.values if re.search("[0-9]", cell.text)]
            # `Wire D14.7   Grade 80` names one wire.
            pair.values = given[:1] + [cell for cell in given[1:] if not cell.label.limit]
    return [pair for pair in pairs if pair.label.name and pair.values]


def _is_other_label(cell: Cell) -> bool:
    """Such as `Inspector`, in a form whose labels have no colons."""
    worded = not cell.is_value and not re.search("[0-9:]", cell.text)
    unknown = not cell.label.name and (
        not names_nothing(cell.label) or "GRADE" in cell.text.upper()
    )
    verdict = PASSED.match(cell.text) or FAILED.match(cell.text)
    return worded and unknown and not verdict and cell.text[0].isalpha()


def _label_length(words: list[Word]) -> int:
    """How many of the first words make a label. One that names no property needs its colon."""
    text = ""
    for count, word in enumerate(words):
        text = f"{text} {word.text}".strip()
        if word.text.endswith((":", "=")) and not (count and WIRE.fullmatch(word.text[:-1])):
            return count + 1 if text not in (":", "=") else 0
        if _starts_value(words[count:]) and not _LABEL_FIGURE.search(text):
            if quoting := _limit_in_label(words):
                return quoting
            break
    else:
        count = len(words)
    named = count <= _LABEL_WORDS and label_of(" ".join(w.text for w in words[:count])).name
    return count if named else 0


def _limit_in_label(words: list[Word]) -> int:
    """The length of a label that quotes its limit, as `Yield, min 65,000 psi:` does, or 0."""
    count = next((index for index, word in enumerate(words, 1) if word.text.endswith(":")), 0)
    text = " ".join(word.text for word in words[:count]).upper()
    return count if re.fullmatch(r"[^0-9]+#\W*:", LIMIT_FIGURE.sub("#", text)) else 0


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
