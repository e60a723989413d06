"""Makes what OCR read into the words that the interpreters take, measured as a PDF's are."""

import re
from itertools import pairwise
from statistics import median

from wwrcheck.intake.drawing.page import Line, Lines, Word, by_angle, frame
from wwrcheck.intake.scans.corrections import corrected
from wwrcheck.intake.scans.reading import ReadWord
from wwrcheck.intake.sighting import sightings

_LINE_TO_CAPITAL = 1.55
"""A PDF's text is measured from its descenders to its ascenders."""
# `MAT S10`, `QTY`, a wire by itself, or a strength
_OF_STEEL = re.compile(r"^(?:MAT|MARK|QTY)\b|\b[WD][0-9]+\.[0-9]\b|\b[0-9]{2,3},[0-9]00\b|YIELD")
_LETTER_OF = {"5": "S", "8": "B", "0": "D", "2": "Z", "6": "G"}
_NARROW = ".,:;'\"()1Iil|-"


def words_of(lines: list[list[ReadWord]]) -> tuple[list[Word], list[str]]:
    """Also returns what was corrected, such as `D8.0/07.5 as D8.0/D7.5`."""
    typewritten = _is_typewritten(lines)
    words, changes = [], []
    for line in lines:
        for run in _runs([_word(each) for each in line], typewritten):
            for word, text in zip(run, corrected([word.text for word in run]), strict=True):
                if text not in word.text:
                    changes.append(f"{word.text} as {text}")
                if text:
                    word.text = text
                    words.append(word)
    return words, changes + _correct_marks(words)


def _correct_marks(words: list[Word]) -> list[str]:
    """`5-2` in a column with `S-1` and `S-3` is `S-2`."""
    marks = [word for word in words if re.fullmatch(r"[A-Z0-9]-[0-9]{1,3}", word.text)]
    changes = []
    for word in marks:
        column = [o.text[0] for o in marks if o.left < word.right and word.left < o.right]
        letter = _LETTER_OF.get(word.text[0], "")
        if column.count(letter) > column.count(word.text[0]):
            changes.append(f"{word.text} as {letter}{word.text[1:]}")
            word.text = letter + word.text[1:]
    return changes


def smudges_among(smudged: list[ReadWord], words: list[Word]) -> list[Word]:
    """Those near a callout or a test result. Others are signatures, seals or hatching."""
    lines = [line for frame in by_angle(words).values() for line in Lines(frame).all]
    steel = [line for line in lines if sightings(line.text) or _OF_STEEL.search(line.text.upper())]
    return [
        smudge for smudge in map(_word, smudged) if any(_is_near(smudge, line) for line in steel)
    ]


def _is_near(smudge: Word, line: Line) -> bool:
    apart = max(smudge.left - line.right, line.left - smudge.right)
    return (
        smudge.angle == line.words[0].angle
        and abs(smudge.level - line.level) < 2.6 * line.size
        and apart < 4 * line.size
    )


def _word(word: ReadWord) -> Word:
    cos, sin = frame(word.angle)
    middle, level = word.x * cos + word.y * sin, word.y * cos - word.x * sin
    left, right = middle - word.length / 2, middle + word.length / 2
    size = _LINE_TO_CAPITAL * word.height
    return Word(word.text, left, right, level, size, word.angle, word.box, True, scanned=True)


def _is_typewritten(lines: list[list[ReadWord]]) -> bool:
    """In a typewriter's font, words with many narrow letters are no shorter than others."""
    words = [word for line in lines for word in line if len(word.text) > 3]
    pitches = [word.length / (len(word.text) - 0.3) / word.height for word in words]
    if len(pitches) < 6:
        return False
    usual = median(pitches)
    return usual > 0.75 and sum(abs(each / usual - 1) < 0.09 for each in pitches) > 0.8 * len(words)


def _runs(line: list[Word], typewritten: bool) -> list[list[Word]]:
    """Splits a line at gaps wider than a space, and narrows its spaces to those of a PDF."""
    pitch = sum(w.right - w.left for w in line) / sum(len(w.text) - 0.3 for w in line)
    runs = [line[:1]]
    for before, word in pairwise(line):
        narrow = (before.text[-1] in _NARROW) + (word.text[0] in _NARROW)
        space = (1.7 + 0.2 * narrow) * pitch if typewritten else (0.6 + 0.1 * narrow) * word.size
        gap = word.left - before.right
        if gap > space:
            runs.append([])
        elif (spare := gap - 0.35 * word.size) > 0:
            before.right, word.left = before.right + spare / 2, word.left - spare / 2
        runs[-1].append(word)
    return runs
