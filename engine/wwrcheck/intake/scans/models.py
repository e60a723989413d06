"""The two neural networks: one finds lines of text, and the other reads a line.

They are files in the `rapidocr` package. None of its code is run, so nothing can be downloaded.
"""

import os
import threading
from dataclasses import dataclass
from functools import cache
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from wwrcheck.intake.scans.installed import FINDER, READER, model_file

Image = NDArray[Any]
"""Rows of gray levels, from 0 for black to 255."""
Array = NDArray[Any]

LINE_HEIGHT = 48
_STEP = 8
"""The reader gives one guess for each 8 pixels along a line."""
# The reader knows 18,000 characters. Each of these counts for the one that a drawing would mean.
_LOOKALIKES = {"×": "x", "–": "-", "—": "-", "−": "-", "，": ",", "（": "(", "）": ")", "：": ":"}
_LOOKALIKES |= dict.fromkeys("“”″", '"') | dict.fromkeys("‘’′`´", "'")
_SIGNS = "°±²¼½¾≥≤"
_LOADING = threading.Lock()


@dataclass(frozen=True, slots=True)
class Letter:
    text: str
    at: float
    """Pixels from the line's left end."""
    score: float


def _session(name: str) -> Any:
    with _LOADING:
        return _load(name)


@cache
def _load(name: str) -> Any:
    # Drawings are confidential. Without this, set before the import, onnxruntime calls home.
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"
    import onnxruntime

    onnxruntime.disable_telemetry_events()  # Windows does not heed the variable
    options = onnxruntime.SessionOptions()
    # One thread a call: calls run side by side, and give the same result on any number of cores.
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.enable_cpu_mem_arena = options.enable_mem_pattern = False
    options.log_severity_level = 4
    path = str(model_file(name))
    return onnxruntime.InferenceSession(path, options, providers=["CPUExecutionProvider"])


def _run(name: str, image: Image) -> Array:
    session = _session(name)
    levels = image.astype(np.float32) / 127.5 - 1
    colors = np.repeat(levels[None, None], 3, axis=1)
    result: Array = session.run(None, {session.get_inputs()[0].name: colors})[0][0]
    return result


def heat_map(image: Image) -> Image:
    """How sure the finder is that each pixel lies in the core of a line of text, from 0 to 255."""
    height, width = image.shape
    padded = np.pad(image, ((0, -height % 32), (0, -width % 32)), constant_values=255)
    return (255 * _run(FINDER, padded)[0, :height, :width]).astype(np.uint8)


@cache
def _alphabet() -> tuple[list[str], list[int], Array]:
    """The characters kept, the reader's classes that count, and which counts for which."""
    listed = _session(READER).get_modelmeta().custom_metadata_map["character"].split("\n")
    classes = [_LOOKALIKES.get(each, each) for each in ("", *filter(None, listed), " ")]
    used = [index for index, each in enumerate(classes) if each.isascii() or each in _SIGNS]
    kept = sorted({classes[index] for index in used})
    sums = np.array([[classes[index] == each for each in kept] for index in used], np.float32)
    return kept, used, sums


def read_line(image: Image) -> list[Letter]:
    """`image` is `LINE_HEIGHT` pixels high."""
    kept, used, sums = _alphabet()
    padded = cv2.copyMakeBorder(image, 0, 0, 0, _STEP, cv2.BORDER_CONSTANT, value=255)
    scores = np.einsum("ij,jk->ik", _run(READER, padded)[:, used], sums)
    best = scores.argmax(axis=1)
    return [
        Letter(kept[index], (step + 0.5) * _STEP, float(scores[step, index]))
        for step, index in enumerate(best)
        if kept[index] and (step == 0 or index != best[step - 1])
    ]
