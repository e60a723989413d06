"""The pages of a PDF, each with its text at once, and its words and drawn lines on demand."""

import re
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import pypdfium2

from wwrcheck.intake import limits
from wwrcheck.intake.drawing import pdf_text, strikes
from wwrcheck.intake.drawing.lettering import Lettering, Unread
from wwrcheck.intake.drawing.page import Page, Segment, Word, area, overlap, page_of, word_in
from wwrcheck.intake.drawing.pdf_contents import PageContents, has_large_picture
from wwrcheck.intake.drawing.pdf_objects import Annotation, annotations, has_line_through
from wwrcheck.intake.drawing.trades import is_other_trades_sheet
from wwrcheck.intake.extract import Extract, refusal
from wwrcheck.intake.scans.ocr import recognize
from wwrcheck.model.source import InputFile, Source

# AutoCAD plots its stroke fonts as lines, and puts their text in annotations by this author.
_STROKED_TEXT = "AutoCAD SHX Text"
_PASSWORD = "the PDF is encrypted; send it without a password"
_WELL_LETTERED = 1600
# A callout, a lap or a mark.
_OF_STEEL = re.compile(r"[WD#] ?[0-9]|[0-9] ?[Xx×] ?[0-9]|LAP|COVER|GRADE|MAT |WW", re.I)
_MOST_PROBES = 30


def pdf_pages(file: InputFile, extract: Extract) -> Iterator["PdfPage"]:
    """Each page is good until the next is asked for. OCR has read what it can of them."""
    with _opened(file, extract) as (pdf, count):
        open_page = partial(_page_at, pdf, has_large_picture(file.data))
        recognized: dict[int, Lettering] | None = None
        for number in range(1, count + 1):
            place = Source(file.name, page=number)
            with open_page(place) as page:
                if page is None:
                    extract.skip(place, "the page is damaged", blocking=True)
                    continue
                if page.unread and recognized is None:
                    # One call for all such pages lets OCR work on several at a time.
                    later = _unread_pages(open_page, place, range(number + 1, count + 1))
                    recognized = recognize(file, [page.unread, *later], extract)
                if recognized and number in recognized:
                    page.take(recognized.pop(number))
                yield page
            extract.step(file.name, number, count)


@contextmanager
def _opened(file: InputFile, extract: Extract) -> Iterator[tuple[Any, int]]:
    place = Source(file.name)
    # PDFium repairs a cut-off file as best it can, which would lose pages without a word.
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
            extract.skip(place, reason, blocking=True)
        yield pdf, count
    finally:
        with limits.PDFIUM_LOCK:
            pdf.close()


@contextmanager
def _page_at(pdf: Any, pictured: bool, place: Source) -> Iterator["PdfPage | None"]:
    """The lock is taken for each step, so that a long file does not hold up other threads."""
    with limits.PDFIUM_LOCK:
        try:
            page = pdf[(place.page or 1) - 1]
        except pypdfium2.PdfiumError:
            page = None
    try:
        with limits.PDFIUM_LOCK:
            opened = None if page is None else PdfPage(page, place, pictured)
        yield opened
    finally:
        if page is not None:
            with limits.PDFIUM_LOCK:
                page.close()


def _unread_pages(
    open_page: Callable[[Source], AbstractContextManager["PdfPage | None"]],
    place: Source,
    numbers: range,
) -> Iterator[Unread]:
    for number in numbers:
        with open_page(replace(place, page=number)) as page:
            if page and page.unread:
                yield page.unread


class PdfPage:
    def __init__(self, page: Any, place: Source, pictured: bool) -> None:
        """`pictured` says that the file has a large picture, on this page or another."""
        self.place = place
        self.number = place.page or 1
        self.size: tuple[float, float] = page.get_size()
        self._page = page
        self._layer = page.get_textpage()
        count = self._layer.count_chars()
        if count > limits.PAGE_CHARACTERS:
            raise refusal(place, f"the page has more than {limits.PAGE_CHARACTERS:,} characters")
        self._typed = pdf_text.page_text(self._layer.raw, count) if count > 0 else ""
        self._added: list[Word] = []
        self._scanned_lines: list[Segment] = []
        self._marked_out: list[Segment] = []
        self.comments: list[Annotation] = []
        """Annotations that are someone's marks, and not the drawing's own lettering."""
        for found in annotations(page.raw):
            if found.author == _STROKED_TEXT and found.text:
                self._added.append(_stroked(found))
            elif found.text:
                self.comments.append(found)
            self._marked_out += found.strikes
        self._drawn = PageContents(page, self._layer, self._typed, self._added)
        # Another trade's sheet that is lettered in text is not searched for more.
        passed = len(self._typed) > _WELL_LETTERED and self.is_other_trade
        self.unread = None if passed else self._drawn.unread(self.number, pictured)
        """Lettering that is not text, and that OCR has not read."""

    @property
    def text(self) -> str:
        added = ((" " if word.scanned else "\r\n") + word.text for word in self._added)
        return self._typed + "".join(added)

    @cached_property
    def is_other_trade(self) -> bool:
        return not any(w.scanned for w in self._added) and is_other_trades_sheet(self.text)

    def positioned(self, singly: bool = False) -> Page:
        """`singly` parts every line into words, as a table's cells need."""
        words = self._typed_words(singly) + self._added
        strokes = self._strokes(words, singly)
        hits = list(strikes.struck(words, strokes))
        if not singly and any(" " in word.text for word in hits):
            # A line may be struck in part.
            return self.positioned(singly=True)
        for word in hits:
            word.struck = True
        return replace(page_of(self.place, words, self._segments), crosses=strikes.crosses(strokes))

    def take(self, lettering: Lettering) -> None:
        """Adds what OCR read, but for the words that the page already has as text."""
        if self.unread is None:
            return
        if self.unread.kind == "garbled" and lettering.words:
            self._typed = ""
        # OCR does not see visible text, so only strokes that come with their text are read twice.
        with limits.PDFIUM_LOCK:
            hidden = pdf_text.is_invisible(self._layer.raw, self._typed)
        known = [word.box for word in self._added + (self._typed_words(False) if hidden else [])]
        self._added += [
            word
            for word in lettering.words
            if sum(overlap(word.box, box) for box in known) <= 0.5 * area(word.box)
        ]
        self._scanned_lines = lettering.segments
        reason, doubt = self.unread.reason, lettering.doubt
        reason = doubt if reason in doubt or lettering.words else f"{reason}: {doubt}"
        self.unread = replace(self.unread, reason=reason) if doubt else None

    def _typed_words(self, singly: bool) -> list[Word]:
        with limits.PDFIUM_LOCK:
            words = pdf_text.TextLayer(self._layer.raw, self._typed).words(singly)
        for word in words if self._drawn.recognized_before else ():
            word.scanned = True
        return words

    def _segments(self) -> list[Segment]:
        with limits.PDFIUM_LOCK:
            return self._scanned_lines or self._drawn.artwork.segments()

    def _strokes(self, words: list[Word], singly: bool) -> list[Segment]:
        """On a crowded plot they are gathered only if a line shows through text that matters."""
        with limits.PDFIUM_LOCK:
            drawn = self._scanned_lines or (
                self._drawn.artwork.strokes()
                if singly or self._drawn.sample.whole or self._shows_a_strike(words)
                else []
            )
        return drawn + self._marked_out

    def _shows_a_strike(self, words: list[Word]) -> bool:
        boxes = [word.box for word in words if _OF_STEEL.search(word.text)]
        return len(boxes) > _MOST_PROBES or any(has_line_through(self._page, box) for box in boxes)


def _stroked(found: Annotation) -> Word:
    left, bottom, right, top = found.box
    upright = right - left >= top - bottom or len(found.text) < 3
    return word_in(found.text, found.box, 0 if upright else 90)
