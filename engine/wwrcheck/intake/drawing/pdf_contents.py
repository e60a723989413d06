"""Searches a PDF page for lettering that is not text: pictures, strokes and outlines."""

import re
from functools import cached_property
from typing import Any

from wwrcheck.intake.drawing import outlines, pdf_text
from wwrcheck.intake.drawing.lettering import Unread
from wwrcheck.intake.drawing.page import Box, Word, area, overlap
from wwrcheck.intake.drawing.pdf_objects import Artwork
from wwrcheck.intake.sighting import sightings

_GARBLED = re.compile("[\x00\x01\x03-\x08\x0b\x0e-\x1f\ue000-\uf8ff\ufffd\uffff]")
# A stamp or a typed title block has no more characters than this.
_STAMP_CHARACTERS = 400
# Shares of the page. A smaller picture is a logo or a seal.
_PASTED_PICTURE = 0.04
_LARGE_PICTURE = 0.25
_MARGIN = 0.17
_LETTERS_IN_A_LOGO = 60
# A picture's size is never compressed in the file. Under 400 dots wide, it shows no schedule.
_WIDE_PICTURE = re.compile(rb"/Width\s+(?:[4-9][0-9]{2}|[0-9]{4}|[0-9]+\s+[0-9]+\s+R)")


def has_large_picture(data: bytes) -> bool:
    return bool(_WIDE_PICTURE.search(data))


class PageContents:
    """Of an open page, whose text is `typed`. `stroked` is what CAD says of its strokes."""

    def __init__(self, page: Any, layer: Any, typed: str, stroked: list[Word]) -> None:
        self.page = page
        self.layer = layer
        self.typed = typed
        self.stroked = stroked
        self.characters = len(typed.strip()) + sum(len(word.text) for word in stroked)
        self.recognized_before = False
        """The page is a scan, and its text is what some other program read in it."""

    @cached_property
    def sample(self) -> Artwork:
        """All of a page that has few objects, or little text."""
        return Artwork(self.page.raw, sample=self.characters > _STAMP_CHARACTERS)

    @cached_property
    def artwork(self) -> Artwork:
        return self.sample if self.sample.whole else Artwork(self.page.raw)

    @cached_property
    def sheet(self) -> Box:
        left, bottom, right, top = self.page.get_bbox()
        return left, bottom, right, top

    def unread(self, number: int, pictured: bool) -> Unread | None:
        if not self.characters:
            drawn = self.artwork.paths or self.artwork.pictures
            reason = "the page has no text layer"
            return Unread(number, "blank", reason, (self.sheet,)) if drawn else None
        if len(_GARBLED.findall(self.typed)) > max(8, 0.05 * len(self.typed)):
            reason = "the page's fonts do not tell what its text says"
            return Unread(number, "garbled", reason, (self.sheet,))
        every = Artwork(self.page.raw, paths=False) if pictured and not self.sample.whole else None
        if unread := self._pictures(number, (every or self.sample).pictures):
            return unread
        reason = "lettering on the page is drawn as lines or outlines, and is not read"
        return Unread(number, "outlines", reason, (self.sheet,)) if self._has_outlines() else None

    def _pictures(self, number: int, pictures: list[Box]) -> Unread | None:
        if not pictures:
            return None
        large = sum(map(area, pictures)) > _LARGE_PICTURE * area(self.sheet)
        if large and pdf_text.is_invisible(self.layer.raw, self.typed):
            self.recognized_before = True
            reason = "the page is a scan, and its text is another program's reading of it"
            return Unread(number, "garbled", reason, (self.sheet,))
        pasted = [box for box in pictures if area(box) > _PASTED_PICTURE * area(self.sheet)]
        # Some scanners cut a page into strips.
        boxes = tuple(filter(self._may_hold_lettering, pasted or [self.sheet] * large))
        reason = f"{'much' if large else 'part'} of the page is a picture, which is not read"
        return Unread(number, "picture", reason, boxes) if boxes else None

    def _may_hold_lettering(self, picture: Box) -> bool:
        """A letterhead or watermark has the page's text on it. A scan has a stamp at most."""
        text = self.layer.get_text_bounded(*picture)
        if self._in_margin(picture) or len(text) > 4 * _STAMP_CHARACTERS:
            return False
        return len(text) <= _STAMP_CHARACTERS or not any(map(sightings, text.splitlines()))

    def _has_outlines(self) -> bool:
        """The more real text a page has, the more it takes to show other lettering too."""
        if not self.sample.whole and not self._lettered(self.sample):
            return False
        lines = self._lettered(self.artwork)
        letters = sum(map(outlines.letters_in, lines))
        marginal = sum(outlines.letters_in(box) for box in lines if self._in_margin(box))
        return letters - min(marginal, _LETTERS_IN_A_LOGO) >= min(12 + self.characters / 50, 150)

    def _lettered(self, artwork: Artwork) -> list[Box]:
        return [box for box in outlines.lettered_lines(artwork) if not self._has_text(box)]

    def _has_text(self, box: Box) -> bool:
        """CAD may put the text of its strokes in an annotation, or in invisible characters."""
        if sum(overlap(box, word.box) for word in self.stroked) > 0.5 * area(box):
            return True
        return len(self.layer.get_text_bounded(*box)) > 0.5 * outlines.letters_in(box)

    def _in_margin(self, box: Box) -> bool:
        """Where title blocks and letterheads are: at the right, the bottom or the very top."""
        left, bottom, right, top = self.sheet
        across, up = _MARGIN * (right - left), _MARGIN * (top - bottom)
        return box[0] > right - across or box[3] < bottom + up or box[1] > top - 0.7 * up
