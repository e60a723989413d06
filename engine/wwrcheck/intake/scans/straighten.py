"""Evens out a scan's light, and finds its skew and a photo's perspective.

One degree of skew is a whole row across a page. Specks are left alone, since a filter that takes
them out takes decimal points too.
"""

import math

import cv2
import numpy as np

from wwrcheck.intake.scans.finding import Core
from wwrcheck.intake.scans.models import Array, Image

_COARSE = 16
_BAND = 1024


def even_light(pixels: Image) -> None:
    """Divides by the paper's own shade, in place."""
    height, width = pixels.shape
    size = max(width // _COARSE, 1), max(height // _COARSE, 1)
    paper = cv2.resize(pixels, size, interpolation=cv2.INTER_AREA)
    paper = cv2.morphologyEx(paper, cv2.MORPH_CLOSE, np.ones((9, 9), np.uint8))
    if np.percentile(paper, 2) > 245:
        return
    paper = cv2.resize(np.maximum(cv2.blur(paper, (3, 3)), 40), (width, height))
    for top in range(0, height, _BAND):
        band = slice(top, top + _BAND)
        pixels[band] = cv2.divide(pixels[band], paper[band], scale=262)


def deepen(pixels: Image) -> None:
    """Makes the darkest ink of a faint copy black, in place."""
    darkest = float(np.percentile(pixels[::3, ::3], 0.05))
    if 60 < darkest < 235:
        levels = np.interp(np.arange(256), (darkest, 255), (0, 255))
        cv2.LUT(pixels, levels.astype(np.uint8), pixels)


def moved(matrix: Array, points: Array) -> Array:
    result: Array = cv2.perspectiveTransform(np.asarray(points, np.float64)[None], matrix)[0]
    return result


def straightening(image: Image, cores: list[Core]) -> Array:
    """The matrix that makes the picture's lines of text and ruled lines level and plumb."""
    height, width = image.shape
    scale = max(height, width)
    centering = np.array([[1, 0, -width / 2], [0, 1, -height / 2], [0, 0, scale]]) / scale
    text = [_ends(core) for core in cores if core.length > 5 * core.thickness]
    lines = np.array([*text, *_drawn_lines(image)]).reshape(-1, 2)
    if not len(lines):
        return np.eye(3)
    matrix = np.linalg.inv(centering) @ _squaring(moved(centering, lines)) @ centering
    # Cells on one row give a longer line than any of them does.
    lines = np.array([*lines.reshape(-1, 2, 2), *_rows(cores, matrix)]).reshape(-1, 2)
    matrix = np.linalg.inv(centering) @ _squaring(moved(centering, lines)) @ centering
    return np.asarray(matrix)


def _ends(core: Core) -> Array:
    half = 0.5 * core.length * np.array([math.cos(core.angle), math.sin(core.angle)])
    return np.array([core.center - half, core.center + half])


def _drawn_lines(image: Image) -> list[Array]:
    shrink = max(1, max(image.shape) / 1300)
    small = cv2.resize(image, None, fx=1 / shrink, fy=1 / shrink, interpolation=cv2.INTER_AREA)
    found = cv2.createLineSegmentDetector().detect(small)[0]
    lines = [] if found is None else found.reshape(-1, 2, 2)
    # The scanner's own frame is square, however the paper lay.
    inner = np.array(small.shape[::-1]) - 6
    return [
        shrink * line
        for line in lines
        if math.dist(*line) > 60 and (line.mean(0) > 6).all() and (line.mean(0) < inner).all()
    ]


def _rows(cores: list[Core], matrix: Array) -> list[Array]:
    if len(cores) < 2:
        return []
    centers = np.array([core.center for core in cores])
    level = moved(matrix, centers)
    lengthwise = np.array([[math.cos(core.angle), math.sin(core.angle)] for core in cores]) ** 2
    along = int((lengthwise * [[core.length] for core in cores]).sum(0).argmax())
    lines = []
    for index, core in enumerate(cores):
        offsets = level - level[index]
        reach = offsets[:, along] * (np.abs(offsets[:, 1 - along]) < 0.5 * core.thickness)
        if reach.max() > 2 * core.length:
            lines.append(centers[[index, int(reach.argmax())]])
    return lines


def _squaring(ends: Array) -> Array:
    """Sends the vanishing points of the level lines and of the plumb ones to infinity."""
    lines = ends.reshape(-1, 2, 2)
    steps = lines[:, 1] - lines[:, 0]
    angles, lengths = np.arctan2(steps[:, 1], steps[:, 0]), np.hypot(*steps.T)
    off_square = (angles + math.pi / 4) % (math.pi / 2) - math.pi / 4
    # Of two turns that are well borne out, as by a scanner's streak and by the text, the better.
    support = [lengths[np.abs(off_square - each) < 0.02].sum() for each in off_square]
    turn = float(off_square[np.argmax(support)])
    near = np.abs(off_square - turn) < 0.2
    level = np.abs(np.cos(angles - turn)) > 0.7
    a, b = _vanishing(lines[near & level], math.tan(turn))
    c, d = _vanishing(lines[near & ~level][:, :, ::-1], -a)
    directions = np.array([[1, c, 0], [a, 1, 0], [b, d, 1]]) / [
        math.hypot(1, a),
        math.hypot(1, c),
        1,
    ]
    return np.linalg.inv(directions)


def _vanishing(lines: Array, slope: float) -> tuple[float, float]:
    """Lines that meet at (1, a, b) have slopes m = a + b (m x - y). `slope` is the first guess."""
    if not len(lines):
        return slope, 0.0
    steps, (x, y) = lines[:, 1] - lines[:, 0], lines.mean(1).T
    slopes, lengths = steps[:, 1] / steps[:, 0], np.minimum(np.hypot(*steps.T), 0.5)
    terms = np.stack([np.ones_like(x), slopes * x - y], axis=1)
    guess = fit = np.array([slope, 0.0])
    # A weak pull toward plain skew, for where the lines are few or close together.
    pull = np.diag([1e-4, 1e-4])
    for tolerance in (0.08, 0.04, 0.02, 0.01, 0.005, 0.005):
        weights = lengths**2 / (1 + ((slopes - terms @ fit) / tolerance) ** 2) ** 2
        weighted = terms.T * weights
        fit = np.linalg.solve(weighted @ terms + pull, weighted @ slopes + pull @ guess)
    return float(fit[0]), float(np.clip(fit[1], -0.6, 0.6))
