"""Finds lettering that was plotted as strokes or outlines, and so is not text.

A plotter draws a line of lettering as small shapes, one after another along a narrow band. So do
hatching, dashes and revision clouds, but they repeat one or two shapes, and letters do not.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from wwrcheck.intake.drawing.page import Box, around

if TYPE_CHECKING:
    from wwrcheck.intake.drawing.pdf_objects import Artwork

# In points.
_SMALLEST_LETTER = 2.5
_LARGEST_LETTER = 22
_FEWEST_STROKES = 5
# A path with this many steps may be a whole word or note, and is taken apart.
_STEPS_IN_A_WORD = 16
_STEPS_IN_A_NOTE = 100
_STEPS_A_PATH = 6000
_STEPS_A_PAGE = 40_000


def lettered_lines(artwork: "Artwork") -> Iterator[Box]:
    """A box for each line of lettering that runs across the page or up it."""
    for run in _runs(_strokes(artwork)):
        box = around(run)
        if box[3] - box[1] > box[2] - box[0]:
            run = [(bottom, left, top, right) for left, bottom, right, top in run]
        if _is_lettering(run):
            yield box


def letters_in(box: Box) -> float:
    """About how many characters a line of lettering holds."""
    short, long = sorted((box[2] - box[0], box[3] - box[1]))
    return long / (0.7 * short)


def _strokes(artwork: "Artwork") -> Iterator[Box]:
    budget = _STEPS_A_PAGE
    for index, box in enumerate(artwork.paths):
        short, long = box[2] - box[0], box[3] - box[1]
        if short > long:
            short, long = long, short
        if short >= _SMALLEST_LETTER and budget > 0 and long > min(2 * short, _LARGEST_LETTER):
            steps = artwork.step_count(index)
            if steps >= (_STEPS_IN_A_WORD if short <= _LARGEST_LETTER else _STEPS_IN_A_NOTE):
                budget -= min(steps, _STEPS_A_PATH)
                yield from artwork.pieces(index, _STEPS_A_PATH)
                continue
        if long <= _LARGEST_LETTER:
            yield box


def _runs(strokes: Iterable[Box]) -> Iterator[list[Box]]:
    """Strokes that follow each other closely. A jump back to the margin ends a line."""
    run: list[Box] = []
    x = y = reach = 0.0
    for box in strokes:
        left, bottom, right, top = box
        size = 2.5 * (right - left if right - left > top - bottom else top - bottom)
        if size > reach:
            reach = size
        if not (-reach < left - x < reach and -reach < bottom - y < reach):
            if len(run) >= _FEWEST_STROKES:
                yield run
            run, reach = [], size
        run.append(box)
        x, y = left, bottom
    if len(run) >= _FEWEST_STROKES:
        yield run


def _is_lettering(run: list[Box]) -> bool:
    """Of strokes that run from left to right."""
    start, low, end, high = around(run)
    height = high - low
    if not _SMALLEST_LETTER <= height <= _LARGEST_LETTER or end - start < 2.5 * height:
        return False
    letters = _letters(run, 0.06 * height)
    boxes = [around(strokes) for strokes in letters]
    upright = sum(t - y > 0.5 * height and r - x < 1.6 * height for x, y, r, t in boxes)
    if upright < max(4, 0.55 * (end - start) / height):
        return False
    if sum(right - left for left, _, right, _ in boxes) < 0.45 * (end - start):
        return False
    step = height / 10
    shapes = Counter(
        (round((r - x) / step), round((t - y) / step), len(strokes))
        for (x, y, r, t), strokes in zip(boxes, letters, strict=True)
    )
    commonest = sum(count for _, count in shapes.most_common(2))
    return len(shapes) >= 3 and commonest <= max(6, 0.7 * len(letters))


def _letters(run: list[Box], pen: float) -> list[list[Box]]:
    """Joins the strokes that stand over each other. Hatching has no gaps, and becomes one."""
    letters: list[list[Box]] = []
    end = float("-inf")
    for box in sorted(run):
        if box[0] >= end - 2 * pen:
            letters.append([])
        letters[-1].append(box)
        end = max(end, box[2])
    return letters
