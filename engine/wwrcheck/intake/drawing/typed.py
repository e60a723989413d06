"""Plain text: a table lined up with spaces, or callouts one under another. Read as a page."""

import re
from collections.abc import Sequence
from itertools import pairwise

from wwrcheck.intake import accounting, limits
from wwrcheck.intake.drawing.document import Document
from wwrcheck.intake.drawing.page import Page, Word
from wwrcheck.intake.extract import Extract, refusal
from wwrcheck.intake.sighting import listed_sightings, sightings
from wwrcheck.model.source import Source

_RUN = re.compile(r"\S+(?: \S+)*")
_RULER = re.compile(r" *[-=]{2,}(?: +[-=]{2,})+ *")
# A report's own header, which may fall between the rows of a table.
_PAGE_HEADER = re.compile(r"  PAGE:? [0-9]+(?: OF [0-9]+)?\s*$", re.I)
_RULED = re.compile(r"[-=_+*| ]*")
# In text heights. Two spaces separate the cells of a table, and three separate lines of text.
_CHARACTER_WIDTH = 0.5
_LINE_PITCH = 1.3
_LINES_A_PAGE = 60
_LINES_SAMPLED = 300
# The engineer's text of this many characters is queried without being read.
_A_MANUAL = 100_000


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


def _is_list(lines: list[str]) -> bool:
    """In a list of callouts any spelling may be tried. In prose, `3 x 3 x 1` is no mesh."""
    filled = [line for line in lines if line.strip()][:_LINES_SAMPLED]
    return 6 * sum(bool(listed_sightings(line[:200])) for line in filled) >= len(filled)


def read_typed(name: str, text: str, extract: Extract) -> None:
    document = Document(name, extract)
    lines = text.expandtabs().split("\n")
    for start in range(0, len(lines), _LINES_A_PAGE):
        document.other_side.signs.add("\n".join(lines[start : start + _LINES_A_PAGE]))
    if len(text) > _A_MANUAL and document.other_side.query:
        document.finish()
        return
    words = []
    for number, line in enumerate(_spread(lines), 1):
        if _PAGE_HEADER.search(line) and not accounting.topic(line, near_mat=True):
            extract.leave(Source(name, number), " ".join(line.split()))
            continue
        for run in () if _RULED.fullmatch(line) else _RUN.finditer(line):
            left, right = (at * _CHARACTER_WIDTH for at in run.span())
            box = left, number, right, number
            words.append(Word(run[0], left, right, -number * _LINE_PITCH, 1, 0, box, True))
            if len(words) > limits.PAGE_CHARACTERS:
                raise refusal(Source(name), f"the file has more than {len(words) - 1:,} cells")

    def place(found: Sequence[Word]) -> Source:
        return Source(name, int(min(word.box[1] for word in found)))

    spot = listed_sightings if _is_list(lines) else sightings
    page = Page("line", words, place, lambda angle: ([], []), spot)
    document.read(page, tabular=True)
    document.finish()
