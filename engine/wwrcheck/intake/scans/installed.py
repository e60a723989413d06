"""Tells whether the `ocr` extra is installed, without importing any of it."""

from importlib.util import find_spec
from pathlib import Path

FINDER, READER = "PP-OCRv6_det_small.onnx", "PP-OCRv6_rec_small.onnx"
INSTALL = 'to read it, install the extra wwrcheck[ocr]: run pip install ".[ocr]" in a clone'


def is_installed() -> bool:
    libraries = map(find_spec, ("cv2", "numpy", "onnxruntime"))
    return all(libraries) and all(map(model_file, (FINDER, READER)))


def model_file(name: str) -> Path | None:
    """None where rapidocr is absent, or is a version with other models."""
    package = find_spec("rapidocr")
    path = Path(package.origin).with_name("models") / name if package and package.origin else None
    return path if path and path.is_file() else None
