"""PDF drawings. A page whose lettering is not read keeps the package from conforming."""

import re
from itertools import groupby

from wwrcheck.intake import notes
from wwrcheck.intake.drawing import spelled
from wwrcheck.intake.drawing.document import Document
from wwrcheck.intake.drawing.page import rounded
from wwrcheck.intake.drawing.pdf_pages import PdfPage, pdf_pages
from wwrcheck.intake.harvest import Harvest
from wwrcheck.intake.sighting import may_hold_callouts, sightings
from wwrcheck.model.notation import quoted
from wwrcheck.model.source import InputFile, Source

# With a colon and its value, as in `QTY: 6`, the word labels one mat and heads no column.
_HEADINGS = re.compile(
    r"\b(?:MARK|MK|STYLE|DESIGNATION|ID|TAG|QTY|QUANTITY|DESCRIPTION|TYPE|LONG|TRANS)"
    r"(?!\.? ?[:=] ?[A-Z-]{0,12}[0-9])"
)
_TABLE_WORDS = re.compile(r"WIRE|SPACING|SIZE|GRADE|WWR|WWF|MESH|MAT|REINF")
_WIRE_SIZE = re.compile(r"[WD] ?[0-9]|GA|MAT|MARK")


def read_pdf(file: InputFile, harvest: Harvest) -> None:
    document, count = Document(file.name, harvest), 0
    for page in pdf_pages(file, harvest):
        count = page.number
        _read_page(page, document)
    document.finish()
    _list_pages_without_mats(file.name, count, document)


def _list_pages_without_mats(name: str, count: int, document: Document) -> None:
    """Lettering that was plotted as outlines is not text, and only a person can tell."""
    places = [source for mat in document.mats for source in mat.sources.values()]
    places += [item.source for item in document.harvest.not_read if item.source.file == name]
    pages = sorted(set(range(1, count + 1)) - {source.page for source in places})
    if pages and document.mats:
        reason = f"no callout was found on {'pages' if pages[1:] else 'page'} {_ranges(pages)}"
        document.harvest.skip(Source(name), reason)


def _ranges(pages: list[int]) -> str:
    runs = (
        [page for _, page in run] for _, run in groupby(enumerate(pages), lambda p: p[1] - p[0])
    )
    return ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)


def _read_page(page: PdfPage, document: Document) -> None:
    harvest = document.harvest
    if page.unread:
        harvest.skip(page.place, page.unread.reason, blocking=True)
    for comment in page.comments:
        if sightings(comment.text[:2000]):
            source = Source(page.place.file, page=page.number, box=rounded(comment.box))
            reason = f"the annotation {quoted(comment.text)} is not read"
            harvest.skip(source, reason, _is_drawn(comment.text))
    upper = page.text.upper()
    tabular = document.in_table or _has_headings(upper)
    # Turned text may come one character to a line.
    joined = upper.replace("\r\n", "")
    hinted = may_hold_callouts(joined) or notes.HINT.search(joined) or "MAT " in joined
    if tabular or hinted or spelled.HINT.search(joined):
        document.read(page.positioned(singly=tabular), tabular)


def _has_headings(text: str) -> bool:
    found = set(_HEADINGS.findall(text))
    enough = len(found) > 1 or (found and _TABLE_WORDS.search(text))
    return bool(enough and _WIRE_SIZE.search(text))


def _is_drawn(text: str) -> bool:
    """A callout by itself may be a mat that was typed onto the sheet; a sentence is a comment."""
    return len(re.findall(r"[A-Za-z]{4,}", text)) < 3
