"""Keeps each page's reading under a digest of its pixels, so that a revision repeats none."""

import hashlib
import os
import threading
from contextlib import suppress
from functools import cache
from pathlib import Path

from pydantic import TypeAdapter

from wwrcheck.cache_folder import cache_folder
from wwrcheck.intake.scans.raster import Raster
from wwrcheck.intake.scans.reading import PageReading

_KEPT = 2000
_READERS = ("finding", "lines", "missed", "models", "reading", "rules", "straighten", "strips")
_FORMAT = TypeAdapter(PageReading)


def digest(raster: Raster) -> str:
    place = raster.pixels.shape, raster.left, raster.top, raster.zoom, raster.scanned
    whole = hashlib.sha256(_version() + ascii(place).encode())
    whole.update(raster.pixels.data)
    return whole.hexdigest()


def read(key: str) -> PageReading | None:
    # Whatever is wrong with a cached file, reading the page again repairs it.
    with suppress(OSError, RuntimeError, ValueError):
        if path := _path(key):
            reading = _FORMAT.validate_json(path.read_bytes())
            path.touch()
            return reading
    return None


def write(key: str, reading: PageReading) -> None:
    with suppress(OSError, RuntimeError):
        if path := _path(key):
            partial = path.with_suffix(f".{os.getpid()}-{threading.get_ident()}")
            partial.write_bytes(_FORMAT.dump_json(reading))
            partial.replace(path)
            for old in sorted(path.parent.iterdir(), key=lambda old: old.stat().st_mtime)[:-_KEPT]:
                old.unlink()


@cache
def _version() -> bytes:
    """A change to the code that reads pixels outdates every reading."""
    files = (Path(__file__).with_name(f"{name}.py") for name in _READERS)
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).digest()


def _path(key: str) -> Path | None:
    if (folder := cache_folder()) is None:
        return None
    # A reading holds the drawing's words, so only the user may open it.
    (folder / "scans").mkdir(mode=0o700, exist_ok=True)
    return folder / "scans" / f"{key}.json"
