"""Makes what OCR read into the words that the interpreters take, measured as a PDF's are."""

from itertools import pairwise
from statistics import median

from wwrcheck.intake.drawing.page import Word, frame
from wwrcheck.intake.scans.mending import mended
from wwrcheck.intake.scans.reading import ReadWord

_LINE_TO_CAPITAL = 1.55
"""A PDF's text is measured from its descenders to its ascenders."""
_NARROW = ".,:;'\"()1Iil|-"


def words_of(lines: list[list[ReadWord]]) -> tuple[list[Word], list[str]]:
    """Also returns what was mended, such as `D8.0/07.5 as D8.0/D7.5`."""
    typewritten = _is_typewritten(lines)
    words, mends = [], []
    for line in lines:
        for run in _runs([_word(each) for each in line], typewritten):
            for word, text in zip(run, mended([word.text for word in run]), strict=True):
                if text not in word.text:
                    mends.append(f"{word.text} as {text}")
                if text:
                    word.text = text
                    words.append(word)
    return words, mends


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
    """Parts a line at gaps wider than a space, and narrows its spaces to those of a PDF."""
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
