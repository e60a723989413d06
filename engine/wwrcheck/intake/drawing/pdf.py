"""PDF drawings. A page with no text layer is named, and keeps the package from conforming."""

import re
from collections.abc import Sequence
from contextlib import closing
from functools import cache
from itertools import groupby
from typing import Any

import pypdfium2

from wwrcheck.intake import limits, notes
from wwrcheck.intake.drawing import pdf_objects, spelled
from wwrcheck.intake.drawing.document import Document
from wwrcheck.intake.drawing.page import Box, Page, Rules, Word
from wwrcheck.intake.drawing.pdf_text import TextLayer, page_text, placed
from wwrcheck.intake.harvest import Harvest, refusal
from wwrcheck.intake.sighting import may_hold_callouts, sightings
from wwrcheck.model.notation import quoted
from wwrcheck.model.source import InputFile, Source

_GARBLED = re.compile("[\x00\x01\x03-\x08\x0b\x0e-\x1f\ue000-\uf8ff\ufffd\uffff]")
# With a colon and its value, as in `QTY: 6`, the word labels one mat and heads no column.
_HEADINGS = re.compile(
    r"\b(?:MARK|MK|STYLE|DESIGNATION|ID|TAG|QTY|QUANTITY|DESCRIPTION|TYPE|LONG|TRANS)"
    r"(?!\.? ?[:=] ?[A-Z-]{0,12}[0-9])"
)
_TABLE_WORDS = re.compile(r"WIRE|SPACING|SIZE|GRADE|WWR|WWF|MESH|MAT|REINF")
_WIRE_SIZE = re.compile(r"[WD] ?[0-9]|GA|MAT|MARK")
# AutoCAD plots its stroke fonts as lines, and puts their text in annotations by this author.
_STROKED_TEXT = "AutoCAD SHX Text"
_STAMP_CHARACTERS = 400
_PASSWORD = "the PDF is encrypted; send it without a password"


def read_pdf(file: InputFile, harvest: Harvest) -> None:
    place = Source(file.name)
    # PDFium mends a cut-off file as best it can, which would lose pages without a word.
    if b"%%EOF" not in file.data[-65_536:].rpartition(b"endobj")[2]:
        raise refusal(place, "the PDF is cut off")
    with limits.PDFIUM_LOCK:
        try:
            pdf = pypdfium2.PdfDocument(file.data)
        except pypdfium2.PdfiumError as error:
            locked = "password" in str(error).lower() or "security" in str(error).lower()
            raise refusal(place, _PASSWORD if locked else "the PDF is damaged") from None
        count, attached = len(pdf), pdf.count_attachments()
    try:
        if count > limits.PAGES:
            raise refusal(place, f"the PDF has {count:,} pages; it may have {limits.PAGES:,}")
        if attached:
            reason = "files attached to the PDF are not read; send them by themselves"
            harvest.skip(place, reason, blocking=True)
        document = Document(file.name, harvest)
        for number in range(1, count + 1):
            # Taken page by page, so that a long file does not hold up other threads.
            with limits.PDFIUM_LOCK:
                _read_page(pdf, Source(file.name, page=number), document)
            harvest.step(file.name, number, count)
        document.finish()
        _list_pages_without_mats(file.name, count, document)
    finally:
        with limits.PDFIUM_LOCK:
            pdf.close()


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


def _read_page(pdf: Any, place: Source, document: Document) -> None:
    harvest = document.harvest
    try:
        page = pdf[(place.page or 1) - 1]
    except pypdfium2.PdfiumError:
        harvest.skip(place, "the page is damaged", blocking=True)
        return
    with closing(page), closing(page.get_textpage()) as layer:
        count = layer.count_chars()
        if count > limits.PAGE_CHARACTERS:
            raise refusal(place, f"the page has more than {limits.PAGE_CHARACTERS:,} characters")
        text = page_text(layer.raw, count) if count > 0 else ""
        stroked = _annotated(page, place, harvest)
        upper = " ".join([text, *(word.text for word in stroked)]).upper()
        if not upper.strip():
            harvest.skip(place, "the page has no text layer", blocking=True)
            return
        if len(_GARBLED.findall(text)) > max(8, 0.05 * count):
            harvest.skip(place, "the page's fonts do not tell what its text says", blocking=True)
        tabular = document.in_table or _has_headings(upper)
        before = len(document.mats)
        # Turned text may come one character to a line.
        joined = upper.replace("\r\n", "")
        hinted = may_hold_callouts(joined) or notes.HINT.search(joined) or "MAT " in joined
        if tabular or hinted or spelled.HINT.search(joined):
            words = TextLayer(layer.raw, text).words(singly=tabular) + stroked
            document.read(_page(page, place, words), tabular)
        _judge_pictures(page, place, len(upper), len(document.mats) > before, harvest)


def _has_headings(text: str) -> bool:
    found = set(_HEADINGS.findall(text))
    enough = len(found) > 1 or (found and _TABLE_WORDS.search(text))
    return bool(enough and _WIRE_SIZE.search(text))


def _judge_pictures(
    page: Any, place: Source, length: int, has_mats: bool, harvest: Harvest
) -> None:
    """A scan may carry a typed stamp or title block, or text that a program recognised in it."""
    width, height = page.get_size()
    sparse = length < _STAMP_CHARACTERS and not has_mats
    share = pdf_objects.pictured_area(page.raw, quickly=not sparse) / max(width * height, 1)
    if share > 0.25 and not has_mats:
        blocking = sparse or share < 0.9 or length < 4 * _STAMP_CHARACTERS
        harvest.skip(place, "much of the page is a picture, which is not read", blocking)
    elif share > 0.25:
        harvest.skip(place, "much of the page is a picture; only its text layer is read")


def _annotated(page: Any, place: Source, harvest: Harvest) -> list[Word]:
    """Text that CAD drew as strokes is the drawing's own. Other annotations are someone's marks."""
    words = []
    for author, text, box in pdf_objects.annotations(page.raw):
        text = " ".join(text.split())
        if author == _STROKED_TEXT:
            upright = box[2] - box[0] >= box[3] - box[1] or len(text) < 3
            words.append(placed(text, box, box, 0 if upright else 90))
        elif sightings(text[:2000]):
            source = Source(place.file, page=place.page, box=_rounded(box))
            harvest.skip(source, f"the annotation {quoted(text)} is not read", _is_drawn(text))
    return words


def _is_drawn(text: str) -> bool:
    """A callout by itself may be a mat that was typed onto the sheet; a sentence is a comment."""
    return len(re.findall(r"[A-Za-z]{4,}", text)) < 3


def _page(page: Any, place: Source, words: list[Word]) -> Page:
    def source(found: Sequence[Word]) -> Source:
        lefts, bottoms, rights, tops = zip(*(word.box for word in found), strict=True)
        box = min(lefts), min(bottoms), max(rights), max(tops)
        return Source(place.file, page=place.page, box=_rounded(box))

    segments = cache(lambda: pdf_objects.segments(page.raw))

    @cache
    def rules(angle: int) -> Rules:
        return pdf_objects.rules_at(angle, segments())

    return Page(f"p{place.page}", words, source, rules)


def _rounded(box: Box) -> Box:
    return round(box[0], 1), round(box[1], 1), round(box[2], 1), round(box[3], 1)
