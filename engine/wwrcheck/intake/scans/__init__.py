"""Reads lettering that is not text: scans, photos, and fonts that CAD plotted as strokes."""

from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from wwrcheck.intake.drawing.lettering import Lettering, Unread
    from wwrcheck.intake.harvest import Harvest
    from wwrcheck.model.source import InputFile

PROGRESS = "Reading the lettering of "
"""Starts the label of each step of progress. The file's name follows."""

INSTALL = 'to read it, install OCR: run pip install ".[ocr]" in a clone of wwrcheck'


def is_installed() -> bool:
    return all(map(find_spec, ("cv2", "numpy", "onnxruntime", "rapidocr")))


def read_lettering(
    file: "InputFile", wanted: "list[Unread]", harvest: "Harvest"
) -> "dict[int, Lettering]":
    """By page number. A page that could not be read says why in its `doubt`."""
    from wwrcheck.intake.drawing.lettering import Lettering

    if not is_installed():
        return {each.page: Lettering([], doubt=f"{each.reason}; {INSTALL}") for each in wanted}
    from wwrcheck.intake.scans.pages import read_pages

    return read_pages(file, wanted, harvest)
