"""Finds the words that have a line drawn through them."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from wwrcheck.intake.drawing.page import Segment, Word, by_angle, frame

# In text heights. An underline lies about 0.45 below the middle.
_OFF_MIDDLE = 0.24
_OVERRUN = 2.5


def struck(words: list[Word], strokes: list[Segment]) -> Iterator[Word]:
    for angle, turned in by_angle(words).items() if strokes else ():
        turned.sort(key=lambda word: word.level)
        levels = [word.level for word in turned]
        slack = _OFF_MIDDLE * max(word.size for word in turned)
        cos, sin = frame(angle)
        for x0, y0, x1, y1 in strokes:
            v0, v1 = y0 * cos - x0 * sin, y1 * cos - x1 * sin
            level = (v0 + v1) / 2
            low, high = bisect_left(levels, level - slack), bisect_right(levels, level + slack)
            if low < high:
                start, end = sorted((x0 * cos + y0 * sin, x1 * cos + y1 * sin))
                yield from _through(turned[low:high], start, end, level, abs(v1 - v0))


def _through(words: list[Word], start: float, end: float, level: float, slope: float) -> list[Word]:
    """A wire or a grid line may cross a label too, but it runs far past it."""
    hit = [word for word in words if _crosses(word, start, end, level) and slope < 1.5 * word.size]
    if not hit:
        return []
    size, length = hit[0].size, end - start
    left, right = min(word.left for word in hit), max(word.right for word in hit)
    overrun = max(left - start, end - right)
    if length < 1.2 * size:
        return hit if overrun < 0.25 * size else []
    # Through a table's row, a strike runs from side to side.
    lettered = sum(word.right - word.left for word in hit)
    whole_row = len(hit) > 2 and lettered > 0.2 * length and right - left > 0.7 * length
    return hit if whole_row or overrun < max(_OVERRUN * size, 0.4 * (right - left)) else []


def _crosses(word: Word, start: float, end: float, level: float) -> bool:
    enough = min(1.2 * word.size, 0.8 * (word.right - word.left))
    covered = min(end, word.right) - max(start, word.left)
    return abs(word.level - level) < _OFF_MIDDLE * word.size and covered > enough > 0
