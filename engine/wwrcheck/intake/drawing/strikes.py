"""Finds the words that have a line drawn through them."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from wwrcheck.intake.drawing.page import Box, Segment, Word, area, frame, overlap

# In text heights. An underline lies about 0.45 below the middle.
_OFF_MIDDLE = 0.24
_OVERRUN = 2.5
# In points.
_LEAST_CROSS = 30

Stroke = tuple[float, float, float, float]
"""Where a line starts and ends along the text, its level, and how much it climbs."""


def struck(words: list[Word], strokes: list[Segment]) -> Iterator[Word]:
    alike: dict[tuple[int, int], list[Word]] = {}
    for word in words if strokes else ():
        alike.setdefault((word.angle, int(word.size).bit_length()), []).append(word)
    for angle in {angle for angle, _ in alike}:
        groups = [group for (own, _), group in alike.items() if own == angle]
        yield from _in_frame(groups, _along(strokes, angle))


def crosses(strokes: list[Segment]) -> list[Box]:
    """The box of each large X that has no frame. With one, it is an opening or a mat on a plan."""
    slanted: dict[tuple[int, ...], dict[bool, Box]] = {}
    for x0, y0, x1, y1 in strokes:
        if abs(x1 - x0) > _LEAST_CROSS and abs(y1 - y0) > _LEAST_CROSS:
            box = min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)
            middle = round((x0 + x1) / 2 / _LEAST_CROSS), round((y0 + y1) / 2 / _LEAST_CROSS)
            slanted.setdefault(middle, {})[(x1 - x0) * (y1 - y0) > 0] = box
    pairs = (list(found.values()) for found in slanted.values() if len(found) == 2)
    boxes = [a for a, b in pairs if overlap(a, b) > 0.7 * max(area(a), area(b))]
    return [box for box in boxes[:100] if not any(_is_side(stroke, box) for stroke in strokes)]


def _is_side(stroke: Segment, box: Box) -> bool:
    x0, y0, x1, y1 = stroke
    level = abs(y1 - y0) < 1 and min(abs(y0 - box[1]), abs(y0 - box[3])) < 2
    return level and min(x0, x1) < box[0] + 2 and max(x0, x1) > box[2] - 2


def _along(strokes: list[Segment], angle: int) -> list[Stroke]:
    """Those that run the way that text at this angle does, or nearly."""
    cos, sin = frame(angle)
    if angle:
        strokes = [
            (x0 * cos + y0 * sin, y0 * cos - x0 * sin, x1 * cos + y1 * sin, y1 * cos - x1 * sin)
            for x0, y0, x1, y1 in strokes
        ]
    return [
        (u0, u1, (v0 + v1) / 2, rise) if u0 < u1 else (u1, u0, (v0 + v1) / 2, rise)
        for u0, v0, u1, v1 in strokes
        if u0 != u1 and (rise := abs(v1 - v0)) < 0.6 * abs(u1 - u0)
    ]


def _in_frame(groups: list[list[Word]], strokes: list[Stroke]) -> Iterator[Word]:
    """Each group has words of about one size, so that few are tried against a stroke."""
    met: dict[Stroke, list[Word]] = {}
    for group in groups:
        group.sort(key=lambda word: word.level)
        levels = [word.level for word in group]
        slack = _OFF_MIDDLE * max(word.size for word in group)
        for stroke in strokes:
            start, end, level, _ = stroke
            near = group[bisect_left(levels, level - slack) : bisect_right(levels, level + slack)]
            for word in near:
                if word.left < end and start < word.right:
                    met.setdefault(stroke, []).append(word)
    for stroke, words in met.items():
        yield from _through(words, *stroke)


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
