"""Cuts a page into rows of cells, at gaps, ruled lines and leaders."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

from wwrcheck.intake.certificates.labels import Label, label_of
from wwrcheck.intake.drawing.page import WORD_GAP, Line, RuledLine, Word, around, rows_of
from wwrcheck.intake.sighting import looks_like_callout
from wwrcheck.model.source import Source

_GAP = 0.75
"""Between cells, in text heights. A typewriter's one space is less, and its two are more."""
# Between leaders (`Yield......86,200`) and bars, and after a colon (`Heat:H103`).
_PART = re.compile(r"(?:(?!\.\.|__|--|…)[^|:=])+[:=]?|[:=]")
_LEADER = re.compile(r"\.{2,}|_{2,}|-{3,}|…+|\|")
_FIGURE = re.compile(r"[<>≥≤(]?(?:[A-Z]{0,3}-?[0-9][\w,./-]*|\.[0-9]+)[%)*]*", re.I)
# `OK`, `Satisfactory`, `No cracks`.
PASSED = re.compile(
    r"(?:PASS(?:ED|ES)?|P|O\.?K\.?|0K|SAT(?:ISFACTORY)?\.?|ACCEPT(?:ED|ABLE)?|GOOD|CONFORMS?"
    r"|COMPLIES|MEETS|YES|NO (?:CRACK|FRACTURE|FAILURE)\w*|[✓✔])(?!\w)",
    re.I,
)
FAILED = re.compile(
    r"(?:FAIL\w*|F|REJECT\w*|UNSAT\w*|UNACCEPT\w*|CRACK\w*|FRACTURED?|BROKEN?|N\.?G\.?"
    r"|NOT (?:OK|SAT\w*|ACCEPT\w*|PASSED)|NON-?CONFORM\w*)(?!\w)",
    re.I,
)
THOUSANDS = "(?:1[0-4][0-9]|[1-9][0-9]?)"
"""The first group of `86 200` or `104, 300`. In `900, 950` there are two weld shears."""
NOTHING = re.compile(r"N[/.]?[ART]\.?|[-–—*]+|NONE|NOT (?:TESTED|REQ\S*|APPLICABLE)", re.I)


@dataclass(slots=True, eq=False)
class Cell:
    words: list[Word]
    left: float
    right: float
    """With `left`, the ruled lines around it where it has some, and otherwise its text's ends."""
    text: str = field(init=False)

    def __post_init__(self) -> None:
        self.text = Line.of(self.words).text

    @classmethod
    def of(cls, words: list[Word]) -> "Cell":
        return cls(words, min(w.left for w in words), max(w.right for w in words))

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2

    @property
    def level(self) -> float:
        return self.words[0].level

    @property
    def size(self) -> float:
        return self.words[0].size

    @property
    def label(self) -> Label:
        return label_of(self.text)

    @property
    def is_value(self) -> bool:
        return is_value(self.words[0].text) or (
            ":" not in self.text and looks_like_callout(self.text)
        )


Row = list[Cell]


@dataclass(slots=True)
class Entry:
    """One value, with the label or heading that it stands under."""

    label: Label
    cell: Cell
    place: Source | None = None
    """Of one that is carried over from the page before."""

    @property
    def has_figure(self) -> bool:
        return any(map(str.isdigit, self.cell.text))


@dataclass(slots=True, eq=False)
class Sample:
    """The entries of one row of a table, one column, or one block of labels and values."""

    entries: list[Entry]
    listed: bool = False
    """It is one of several in a table, so it speaks for no other."""

    @property
    def level(self) -> float:
        return max(entry.cell.level for entry in self.entries)

    def named(self, *names: str) -> list[Entry]:
        return [entry for entry in self.entries if entry.label.name in names]


def halves(cell: Cell) -> Row:
    """The two sides of a cell such as `78,000 / 68,000`. Any other cell gives none."""
    if cell.text.count("/") != 1:
        return []
    sides: list[list[Word]] = [[]]
    for word in cell.words:
        before, slash, after = word.text.partition("/")
        sides[-1] += [replace(word, text=before)] if before else []
        if slash:
            sides.append([replace(word, text=after)] if after else [])
    return [Cell.of(words) for words in sides] if all(sides) else []


def words_in(cells: Iterable[Cell]) -> set[Word]:
    return {word for cell in cells for word in cell.words}


def is_value(word: str) -> bool:
    return any(pattern.fullmatch(word) for pattern in (_FIGURE, PASSED, FAILED, NOTHING))


def overlap(first: Cell, second: Cell) -> float:
    """Negative where they stand apart."""
    return min(first.right, second.right) - max(first.left, second.left)


def rows_of_cells(
    words: list[Word], upright: list[RuledLine]
) -> tuple[list[Row], dict[Word, list[Word]]]:
    """Also returns, for each word in a cell, the page's words that it was made from."""
    origins = {part: [word] for word in words for part in _parts(word)}
    width = max(word.right for word in words) - min(word.left for word in words)
    rows = []
    for row in rows_of(origins):
        walls = sorted(at for at, low, high in upright if low < row[0].level < high)
        cells = _cells(_whole_words(row, origins), walls)
        for left, right in pairwise(walls):
            inside = [cell for cell in cells if left < cell.middle < right]
            if len(inside) == 1 and right - left < 0.6 * width:
                inside[0].left, inside[0].right = left + 1, right - 1
        rows.append(cells)
    return rows, origins


def _parts(word: Word) -> Iterator[Word]:
    text = _LEADER.sub(lambda leader: "|" * len(leader[0]), word.text)
    step = (word.right - word.left) / max(len(text), 1)
    for part in _PART.finditer(text):
        if part[0] == word.text and part[0] != ".":
            yield word
        elif part[0].strip(". "):
            left, right = (word.left + step * end for end in part.span())
            spaced = word.spaced or part.start() > 0
            yield replace(word, text=part[0].strip(), left=left, right=right, spaced=spaced)


def _whole_words(row: list[Word], origins: dict[Word, list[Word]]) -> list[Word]:
    """Kerning may draw `Yield` as `Y` and `ield`. `origins` is kept up to date."""
    whole = row[:1]
    for word in row[1:]:
        last = whole[-1]
        touching = not word.spaced and abs(word.left - last.right) < WORD_GAP * word.size
        if touching and last.text[-1].isalpha() and word.text[0].isalpha():
            box = around((last.box, word.box))
            whole[-1] = replace(last, text=last.text + word.text, right=word.right, box=box)
            origins[whole[-1]] = origins.pop(last) + origins.pop(word)
        else:
            whole.append(word)
    return whole


def _cells(row: list[Word], walls: list[float]) -> Row:
    runs = [[row[0]]]
    for before, word in pairwise(row):
        if word.text == before.text and word.left - before.left < 0.1 * word.size:
            continue  # drawn twice, to look bold
        start, end = (before.left + before.right) / 2, (word.left + word.right) / 2
        if word.left - before.right > _GAP * word.size or any(start < at < end for at in walls):
            runs.append([])
        runs[-1].append(word)
    return [Cell.of(run) for run in runs]


def single_values(cell: Cell) -> Row:
    """Splits figures that stand too close for a gap to show. `86 200` and `86,200 (594)` stay."""
    if len(cell.words) == 1 or looks_like_callout(cell.text):
        return [cell]
    runs = [[cell.words[0]]]
    for before, word in pairwise(cell.words):
        thousands = re.fullmatch(rf"{THOUSANDS},? [0-9]{{3}}", f"{before.text} {word.text}")
        apart = word.spaced or word.left - before.right > WORD_GAP * word.size
        both = is_value(before.text) and is_value(word.text) and not word.text.startswith("(")
        if (
            both
            and apart
            and before.text[-1] not in ",;/"
            and not (thousands and (len(cell.words) < 4 or "/" in cell.text))
        ):
            runs.append([])
        runs[-1].append(word)
    return [Cell.of(run) for run in runs] if runs[1:] else [cell]


def columns_of(rows: list[Row]) -> list[Cell]:
    """The extent of each column, from left to right. A cell across two columns widens neither."""
    columns: list[Cell] = []
    for row in sorted(rows, key=len, reverse=True):
        for cell in row:
            under = [column for column in columns if overlap(column, cell) > 0]
            if not under:
                columns.append(replace(cell))
            elif len(under) == 1:
                under[0].left = min(under[0].left, cell.left)
                under[0].right = max(under[0].right, cell.right)
    return sorted(columns, key=lambda column: column.left)


def nearest(cell: Cell, columns: list[Cell]) -> int:
    return max(range(len(columns)), key=lambda index: overlap(cell, columns[index]))
