"""The pages of a PDF, each with its text at once, and its words and drawn lines on demand."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from typing import Any

import pypdfium2

from wwrcheck.intake import limits
from wwrcheck.intake.drawing import outlines, pdf_text, strikes
from wwrcheck.intake.drawing.lettering import Lettering, Unread, recognize
from wwrcheck.intake.drawing.page import Box, Page, Segment, Word, area, overlap, page_of, word_in
from wwrcheck.intake.drawing.pdf_objects import Annotation, Artwork, annotations
from wwrcheck.intake.drawing.trades import is_other_trades_sheet
from wwrcheck.intake.harvest import Harvest, refusal
from wwrcheck.intake.sighting import sightings
from wwrcheck.model.source import InputFile, Source

_GARBLED = re.compile("[\x00\x01\x03-\x08\x0b\x0e-\x1f\ue000-\uf8ff\ufffd\uffff]")
# AutoCAD plots its stroke fonts as lines, and puts their text in annotations by this author.
_STROKED_TEXT = "AutoCAD SHX Text"
_PASSWORD = "the PDF is encrypted; send it without a password"
# A stamp or a typed title block has no more characters than this.
_STAMP_CHARACTERS = 400
# Shares of the page. A smaller picture is a logo or a seal.
_PASTED_PICTURE = 0.04
_LARGE_PICTURE = 0.25
_LETTERS_IN_A_LOGO = 60


def pdf_pages(file: InputFile, harvest: Harvest) -> Iterator["PdfPage"]:
    """Each page is good until the next is asked for. OCR has read what it can of them."""
    with _opened(file, harvest) as (pdf, count):
        recognized: dict[int, Lettering] | None = None
        for number in range(1, count + 1):
            place = Source(file.name, page=number)
            with _page_at(pdf, place) as page:
                if page is None:
                    harvest.skip(place, "the page is damaged", blocking=True)
                    continue
                if page.unread and recognized is None:
                    # One call for all such pages lets OCR work on several at a time.
                    later = _unread_pages(pdf, place, range(number + 1, count + 1))
                    recognized = recognize(file, [page.unread, *later], harvest)
                if recognized and number in recognized:
                    page.take(recognized.pop(number))
                yield page
            harvest.step(file.name, number, count)


@contextmanager
def _opened(file: InputFile, harvest: Harvest) -> Iterator[tuple[Any, int]]:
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
        yield pdf, count
    finally:
        with limits.PDFIUM_LOCK:
            pdf.close()


@contextmanager
def _page_at(pdf: Any, place: Source) -> Iterator["PdfPage | None"]:
    """The lock is taken for each step, so that a long file does not hold up other threads."""
    with limits.PDFIUM_LOCK:
        try:
            page = pdf[(place.page or 1) - 1]
        except pypdfium2.PdfiumError:
            page = None
    try:
        with limits.PDFIUM_LOCK:
            opened = None if page is None else PdfPage(page, place)
        yield opened
    finally:
        if page is not None:
            with limits.PDFIUM_LOCK:
                page.close()


def _unread_pages(pdf: Any, place: Source, numbers: range) -> Iterator[Unread]:
    for number in numbers:
        with _page_at(pdf, replace(place, page=number)) as page:
            if page and page.unread:
                yield page.unread


class PdfPage:
    def __init__(self, page: Any, place: Source) -> None:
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
        self._recognized_before = False
        self._marked_out: list[Segment] = []
        self.comments: list[Annotation] = []
        """Annotations that are someone's marks, and not the drawing's own lettering."""
        for found in annotations(page.raw):
            if found.author == _STROKED_TEXT and found.text:
                self._added.append(_stroked(found))
            elif found.text:
                self.comments.append(found)
            self._marked_out += found.strikes
        self.unread = self._find_unread()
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
        hits = list(strikes.struck(words, self._strokes))
        if hits and not singly:
            # A line may be struck in part.
            return self.positioned(singly=True)
        for word in hits:
            word.struck = True
        return page_of(self.place, words, self._segments)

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
        for word in words if self._recognized_before else ():
            word.scanned = True
        return words

    def _segments(self) -> list[Segment]:
        with limits.PDFIUM_LOCK:
            return self._scanned_lines or self._artwork.segments()

    @cached_property
    def _strokes(self) -> list[Segment]:
        with limits.PDFIUM_LOCK:
            return (self._scanned_lines or self._artwork.strokes()) + self._marked_out

    @cached_property
    def _artwork(self) -> Artwork:
        return Artwork(self._page.raw)

    @cached_property
    def _sheet(self) -> Box:
        left, bottom, right, top = self._page.get_bbox()
        return left, bottom, right, top

    def _find_unread(self) -> Unread | None:
        if len(self._typed) > 4 * _STAMP_CHARACTERS and self.is_other_trade:
            return None
        if not self.text.strip():
            if not self._artwork.paths and not self._artwork.pictures:
                return None
            return Unread(self.number, "blank", "the page has no text layer", (self._sheet,))
        if len(_GARBLED.findall(self._typed)) > max(8, 0.05 * len(self._typed)):
            reason = "the page's fonts do not tell what its text says"
            return Unread(self.number, "garbled", reason, (self._sheet,))
        return self._unread_pictures() or self._unread_outlines()

    def _unread_pictures(self) -> Unread | None:
        pictures, whole = self._artwork.pictures, max(area(self._sheet), 1)
        large = sum(map(area, pictures)) > _LARGE_PICTURE * whole
        if large and pdf_text.is_invisible(self._layer.raw, self._typed):
            self._recognized_before = True
            reason = "the page is a scan, and its text is another program's reading of it"
            return Unread(self.number, "garbled", reason, (self._sheet,))
        pasted = [box for box in pictures if area(box) > _PASTED_PICTURE * whole]
        if pasted:
            boxes = tuple(b for b in pasted if not self._in_margin(b) and not self._is_backdrop(b))
        else:
            # Some scanners cut a page into strips.
            boxes = (self._sheet,) if large and not self._is_backdrop(self._sheet) else ()
        reason = f"{'much' if large else 'part'} of the page is a picture, which is not read"
        return Unread(self.number, "picture", reason, boxes) if boxes else None

    def _is_backdrop(self, picture: Box) -> bool:
        """A letterhead or watermark has the page's text on it. A scan has a stamp at most."""
        text = self._layer.get_text_bounded(*picture)
        return len(text) > 4 * _STAMP_CHARACTERS or (
            len(text) > _STAMP_CHARACTERS and any(map(sightings, text.splitlines()))
        )

    def _unread_outlines(self) -> Unread | None:
        """The more real text a page has, the less likely that it has other lettering too."""
        lines = [box for box in outlines.lettered_lines(self._artwork) if not self._has_text(box)]
        if not lines:
            return None
        letters = sum(map(outlines.letters_in, lines))
        marginal = sum(outlines.letters_in(box) for box in lines if self._in_margin(box))
        if letters - min(marginal, _LETTERS_IN_A_LOGO) < min(12 + len(self.text) / 50, 150):
            return None
        reason = "lettering on the page is drawn as lines or outlines, and is not read"
        return Unread(self.number, "outlines", reason, (self._sheet,))

    def _has_text(self, box: Box) -> bool:
        """CAD may put the text of its strokes in an annotation, or in invisible characters."""
        if sum(overlap(box, word.box) for word in self._added) > 0.5 * area(box):
            return True
        return len(self._layer.get_text_bounded(*box)) > 0.5 * outlines.letters_in(box)

    def _in_margin(self, box: Box) -> bool:
        """Where title blocks and letterheads are. The page may be stored on its side."""
        left, bottom, right, top = self._sheet
        across, up = 0.17 * (right - left), 0.17 * (top - bottom)
        return not overlap(box, (left + across, bottom + up, right - across, top - up)) and (
            box[0] > right - across or box[3] < bottom + up or box[1] > top - 0.7 * up
        )


def _stroked(found: Annotation) -> Word:
    left, bottom, right, top = found.box
    upright = right - left >= top - bottom or len(found.text) < 3
    return word_in(found.text, found.box, 0 if upright else 90)
