"""Plain text: a table lined up with spaces, or callouts one under another. Read as a page."""

import re
from collections.abc import Sequence

from wwrcheck.intake import limits
from wwrcheck.intake.drawing.document import Document
from wwrcheck.intake.drawing.page import Page, Word
from wwrcheck.intake.harvest import Harvest, refusal
from wwrcheck.intake.sighting import listed_sightings
from wwrcheck.model.notation import quoted
from wwrcheck.model.source import Source

_RUN = re.compile(r"\S+(?: \S+)*")
_RULED = re.compile(r"[-=_+*| ]*")
# In text heights. Two spaces part the cells of a table, and three part lines of text.
_CHARACTER_WIDTH = 0.5
_LINE_PITCH = 1.3
_LINES_NAMED = 200


def read_typed(name: str, text: str, harvest: Harvest) -> None:
    words = []
    for number, line in enumerate(text.expandtabs().split("\n"), 1):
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
