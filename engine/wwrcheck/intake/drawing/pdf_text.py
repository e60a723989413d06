"""A PDF page's text, as placed words.

Asking PDFium for each character's box would cost many times the extraction itself, so only the two
ends of a run are asked for, and the run is split only where they show that it is not one piece.
"""

import ctypes
import math
import re
import struct
from typing import Any

import pypdfium2.raw as pdfium

from wwrcheck.intake.drawing.page import Box, Word, placed
from wwrcheck.intake.drawing.pdf_objects import ADDRESS, INT, by_address

_LINE = re.compile(r"\S(?:[^\r\n\x02]*[^\s])?(?<!\x02)\x02?|\x02")
_WORD = re.compile(r"\S+")
_CHARACTER = re.compile(r"\S")
_FINER = {_LINE: _WORD, _WORD: _CHARACTER}
_RECT = struct.Struct("4f")
_character_box = by_address(pdfium.FPDFText_GetLooseCharBox, INT, ADDRESS, INT, ADDRESS)
_is_generated = by_address(pdfium.FPDFText_IsGenerated, INT, ADDRESS, INT)
_DENOMINATORS = ("2", "4", "8", "16", "32")


def page_text(handle: Any, count: int) -> str:
    """One character for each of PDFium's, so that positions in it are PDFium's too."""
    buffer = (ctypes.c_ushort * (2 * count + 2))()
    written = pdfium.FPDFText_GetText(handle, 0, count, buffer) - 1
    text = ctypes.string_at(buffer, 2 * max(written, 0)).decode("utf-16-le", "replace")
    if len(text) != count:
        codes = (pdfium.FPDFText_GetUnicode(handle, index) for index in range(count))
        text = "".join(
            chr(code) if code < 0xD800 or 0xDFFF < code < 0x110000 else "?" for code in codes
        )
    # Both stand for a hyphen at the end of a line.
    return text.replace("\ufffe", "\x02")


def is_invisible(handle: Any, text: str) -> bool:
    """Whether most of the text is not drawn, as when a scanner's OCR lies over its picture."""
    starts = [run.start() for run in _WORD.finditer(text)]
    sample = starts[:: len(starts) // 20 + 1]
    modes = [
        pdfium.FPDFTextObj_GetTextRenderMode(pdfium.FPDFText_GetTextObject(handle, index))
        for index in sample
    ]
    return modes.count(pdfium.FPDF_TEXTRENDERMODE_INVISIBLE) > len(modes) / 2


class TextLayer:
    def __init__(self, handle: Any, text: str) -> None:
        self.handle = handle
        self.text = text
        self.address = ctypes.cast(handle, ADDRESS).value
        self.rect = (ctypes.c_char * _RECT.size)()
        self.rect_address = ctypes.addressof(self.rect)
        self.matrix = pdfium.FS_MATRIX()
        self.found: list[Word] = []

    def words(self, singly: bool) -> list[Word]:
        """`singly` parts every line into words, as a table's cells need."""
        self.found = []
        self.add(_WORD if singly else _LINE, 0, len(self.text))
        return _with_fractions(self.found)

    def box(self, index: int) -> Box:
        _character_box(self.address, index, self.rect_address)
        left, top, right, bottom = _RECT.unpack(self.rect)
        return left, bottom, right, top

    def turn(self, index: int) -> tuple[int, float]:
        matrix = self.matrix
        pdfium.FPDFText_GetMatrix(self.handle, index, matrix)
        angle = round(math.degrees(math.atan2(matrix.b, matrix.a))) % 360
        if angle % 90 == 0:
            return angle, 0
        size = pdfium.FPDFText_GetFontSize(self.handle, index)
        return angle, size * math.hypot(matrix.c, matrix.d)

    def add(self, pattern: re.Pattern[str], start: int, end: int) -> None:
        for run in pattern.finditer(self.text, start, end):
            start, end = run.span()
            first = self.box(start)
            last = self.box(end - 1) if end - start > 1 else first
            level = abs(first[1] - last[1]) + abs(first[3] - last[3]) < 0.05 and first[0] < last[0]
            angle, size = (0, 0.0) if level else self.turn(start)
            word = placed(run[0].replace("\x02", "-"), first, last, angle, size)
            if end - start > 1 and not self.is_whole(word, run, last, level, size):
                self.add(_FINER[pattern], start, end)
                continue
            word.spaced = self.text[start - 1 : start] == " " and not _is_generated(
                self.address, start - 1
            )
            self.found.append(word)

    def is_whole(self, word: Word, run: re.Match[str], last: Box, level: bool, size: float) -> bool:
        count = len(word.text)
        if not 0 < word.right - word.left < (0.8 * count + 0.6) * word.size:
            return False
        if not level:
            end = placed("", last, last, word.angle, size)
            if max(abs(end.level - word.level), abs(end.size - word.size)) > 0.17 * word.size:
                return False
        # Each piece of text that was drawn by itself has a rectangle of its own.
        if " " not in word.text and not (count > 2 and word.text[-1] in '")'):
            return True
        return "   " not in word.text and bool(
            pdfium.FPDFText_CountRects(self.handle, run.start(), count) == 1
        )


def _with_fractions(words: list[Word]) -> list[Word]:
    """CAD stacks a fraction's figures. Left apart, 8 1/2 would be read as 8, or as 81."""
    joined: list[Word] = []
    for word in words:
        above = joined[-1] if word.text in _DENOMINATORS and len(joined) > 1 else None
        if above and above.text.isdecimal() and int(above.text) % 2 and above.angle == word.angle:
            before = joined[-2]
            level = (above.level + word.level) / 2
            stacked = 0.3 < (above.level - word.level) / word.size < 1.5
            close = abs(above.left - word.left) < word.size > above.left - before.right > -word.size
            if stacked and close and abs(level - before.level) < 0.35 * before.size:
                text, left = f"{above.text}/{word.text}", min(above.left, word.left)
                right = max(above.right, word.right)
                joined[-1] = Word(
                    text, left, right, before.level, before.size, word.angle, word.box, True
                )
                continue
        joined.append(word)
    return joined
