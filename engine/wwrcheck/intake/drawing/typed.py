"""Plain text: a table lined up with spaces, or callouts one under another. Read as a page."""

import re
from collections.abc import Sequence
from itertools import pairwise

from wwrcheck.intake import limits
from wwrcheck.intake.drawing.document import Document
from wwrcheck.intake.drawing.page import Page, Word
from wwrcheck.intake.harvest import Harvest, refusal
from wwrcheck.intake.sighting import listed_sightings
from wwrcheck.model.notation import quoted
from wwrcheck.model.source import Source

_RUN = re.compile(r"\S+(?: \S+)*")
_RULER = re.compile(r" *[-=]{2,}(?: +[-=]{2,})+ *")
_RULED = re.compile(r"[-=_+*| ]*")
# In text heights. Two spaces part the cells of a table, and three part lines of text.
_CHARACTER_WIDTH = 0.5
_LINE_PITCH = 1.3
_LINES_NAMED = 200


def _spread(lines: list[str]) -> list[str]:
    """A report may part its columns by one space, and show them by the dashes under each."""
    cuts: list[int] = []
    for number, line in enumerate(lines):
        if len(line) < 400 and _RULER.fullmatch(line):
            fresh, cuts = not cuts, [gap.start() for gap in re.finditer("(?<=[-=]) (?=[-=])", line)]
            if number and fresh:
                lines[number - 1] = _widened(lines[number - 1], cuts)
        elif cuts and line.strip():
            lines[number] = _widened(line, cuts)
        else:
            cuts = []
    return lines


def _widened(line: str, cuts: list[int]) -> str:
    if any(line[cut : cut + 1].strip() for cut in cuts):
        return line
    return "  ".join(line[start:end] for start, end in pairwise([0, *cuts, None]))


def read_typed(name: str, text: str, harvest: Harvest) -> None:
    words = []
    for number, line in enumerate(_spread(text.expandtabs().split("\n")), 1):
        for run in () if _RULED.fullmatch(line) else _RUN.finditer(line):
            left, right = (at * _CHARACTER_WIDTH for at in run.span())
            box = left, number, right, number
            words.append(Word(run[0], left, right, -number * _LINE_PITCH, 1, 0, box, True))
            if len(words) > limits.PAGE_CHARACTERS:
                raise refusal(Source(name), f"the file has more than {len(words) - 1:,} cells")

    def place(found: Sequence[Word]) -> Source:
        return Source(name, int(min(word.box[1] for word in found)))

    document = Document(name, harvest)
    page = Page("line", words, place, lambda angle: ([], []), listed_sightings)
    unread = document.read(page, tabular=True)
    for left_out in unread[:_LINES_NAMED] if document.mats else ():
        harvest.skip(place(left_out.words), f"{quoted(left_out.text)} is not a mat")
    if document.mats and (more := unread[_LINES_NAMED:]):
        harvest.skip(place(more[0].words), f"nor are {len(more):,} more lines, from this one on")
    document.finish()
