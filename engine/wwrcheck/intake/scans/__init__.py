"""Reads lettering that is not text: scans, photos, and fonts that CAD plotted as strokes."""

from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from wwrcheck.intake.drawing.lettering import Lettering, Unread
    from wwrcheck.intake.extract import Extract
    from wwrcheck.model.source import InputFile

PROGRESS = "Reading the lettering of "
"""Starts the label of each step of progress. The file's name follows."""

FINDER, READER = "PP-OCRv6_det_small.onnx", "PP-OCRv6_rec_small.onnx"
INSTALL = 'to read it, install OCR: run pip install ".[ocr]" in a clone of wwrcheck'


def is_installed() -> bool:
    return all(map(find_spec, ("cv2", "numpy", "onnxruntime"))) and all(
        map(model_file, (FINDER, READER))
    )


def model_file(name: str) -> Path | None:
    """None where rapidocr is absent, or is a version with other models."""
    package = find_spec("rapidocr")
    path = Path(package.origin).with_name("models") / name if package and package.origin else None
    return path if path and path.is_file() else None


def read_lettering(
    file: "InputFile", wanted: "list[Unread]", extract: "Extract"
) -> "dict[int, Lettering]":
    """By page number. A page that could not be read says why in its `doubt`."""
    from wwrcheck.intake.drawing.lettering import Lettering

    if not is_installed():
        return {each.page: Lettering([], doubt=f"{each.reason}; {INSTALL}") for each in wanted}
    from wwrcheck.intake.scans.pages import read_pages

    return read_pages(file, wanted, extract)
