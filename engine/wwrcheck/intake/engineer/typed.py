"""Reads plain text: notes, a specification, and schedules lined up with spaces, tabs or bars."""

import re
from collections.abc import Sequence
from itertools import groupby, pairwise

from wwrcheck.intake.drawing.page import Page, Word
from wwrcheck.intake.engineer.columns import spelled
from wwrcheck.intake.engineer.document import Document
from wwrcheck.intake.engineer.pages import read_tables
from wwrcheck.intake.engineer.passages import TextLine
from wwrcheck.intake.engineer.specification import SECTION, Section, section_number
from wwrcheck.intake.tables.grid import Grid
from wwrcheck.model.source import Source

_RUN = re.compile(r"\S+(?: \S+)*")
_RULER = re.compile(r"[-=_+*|: \t]*")
_BETWEEN_CELLS = re.compile(r"\t|\|")
# In text heights, so that two spaces separate the cells of a table.
_CHARACTER_WIDTH = 0.5
_LINE_PITCH = 1.3
_A_CODE = re.compile(r"BUILDING CODE|SEISMIC DESIGN|\b[ICF]BC\b", re.I)
_A_WIRE = re.compile(r"WELDED[ -]WIRE|\bWW[FR]\b", re.I)

Numbered = list[tuple[int, str]]


def read_text(name: str, text: str, document: Document) -> None:
    document.signs.add(text)
    titles = list(SECTION.finditer(text))
    starts = [0, *(title.start() for title in titles)]
    numbers = ["", *map(section_number, titles)]
    first_line = 1
    for number, start, end in zip(numbers, starts, [*starts[1:], len(text)], strict=True):
        part, section = text[start:end], Section(number)
        document.sections.append(section)
        if (
            section.on_concrete
            or _A_WIRE.search(part)
            or (section.on_codes and _A_CODE.search(part))
        ):
            lines = list(enumerate(part.split("\n"), first_line))
            filled = [(at, line) for at, line in lines if not _RULER.fullmatch(line)]
            taken = _read_tables(name, filled, document) if section.on_concrete else set()
            section.lines = _text_lines(name, [each for each in filled if each[0] not in taken])
        first_line += part.count("\n")


def _read_tables(name: str, lines: Numbered, document: Document) -> set[int]:
    """Returns the numbers of the lines that they take up."""
    taken: set[int] = set()
    before = ""
    for separated, run in groupby(lines, lambda line: bool(_BETWEEN_CELLS.search(line[1].strip()))):
        block = list(run)
        if separated and len(block) > 1:
            taken |= {block[row][0] for row in document.read_grid(_grid(name, before, block))}
        titles = [line for _, line in block[-3:] if "SCHEDULE" in line.upper() and len(line) < 80]
        before = (titles or [block[-1][1]])[-1].strip(" #*:\t")
    words = [
        Word(run[0], left, right, -number * _LINE_PITCH, 1, 0, (left, number, right, number), True)
        for number, line in lines
        if number not in taken
        for run in _RUN.finditer(line.expandtabs())
        for left, right in [(run.start() * _CHARACTER_WIDTH, run.end() * _CHARACTER_WIDTH)]
    ]

    def place(found: Sequence[Word]) -> Source:
        return Source(name, int(min(word.box[1] for word in found)))

    rest = set(read_tables(Page(name, words, place, lambda angle: ([], [])), words, document))
    return taken | {int(word.box[1]) for word in words if word not in rest}


def _grid(name: str, title: str, block: Numbered) -> Grid:
    framed = all(line.lstrip().startswith("|") for _, line in block)
    rows = [[cell.strip() for cell in _BETWEEN_CELLS.split(line)[framed:]] for _, line in block]
    return Grid(title, rows, lambda row, column: Source(name, block[row][0]))


def _text_lines(name: str, lines: Numbered) -> list[TextLine]:
    """Some programs write a blank line after every line, which then separates nothing."""
    steps = [lower[0] - upper[0] for upper, lower in pairwise(lines)]
    usual = 2 if len(steps) > 20 and steps.count(1) < 0.05 * len(steps) else 1
    return [
        TextLine(
            spelled(line.lstrip("# ") if re.match(r"#+ [A-Za-z]", line) else line),
            Source(name, number),
            left=(len(line) - len(line.lstrip())) * _CHARACTER_WIDTH,
            apart=step > usual,
            written=line,
        )
        for (number, line), step in zip(lines, [0, *steps], strict=False)
    ]
