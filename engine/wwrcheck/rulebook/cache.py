"""Keeps compiled rulebooks on disk. Compiling takes longer than checking a package does.

The files hold code, so they are read only from a folder that is the user's alone.
"""

import hashlib
import os
import pickle
import sys
from contextlib import suppress
from pathlib import Path

from wwrcheck.cache_folder import cache_folder
from wwrcheck.rulebook.rule import Compiled

_KEPT = 16


def read(key: str) -> Compiled | None:
    # Whatever is wrong with a cached file, compiling again replaces it.
    with suppress(Exception):
        if path := _path(key):
            data = path.read_bytes()
            if hashlib.sha256(data[32:]).digest() == data[:32]:
                compiled: Compiled = pickle.loads(data[32:])
                return compiled
    return None


def write(key: str, compiled: Compiled) -> None:
    with suppress(OSError, RuntimeError):
        if path := _path(key):
            data = pickle.dumps(compiled)
            partial = path.with_suffix(f".{os.getpid()}")
            partial.write_bytes(hashlib.sha256(data).digest() + data)
            partial.replace(path)
            by_age = sorted(path.parent.glob("rulebook-*"), key=lambda old: old.stat().st_mtime)
            for old in by_age[:-_KEPT]:
                old.unlink()


def _path(key: str) -> Path | None:
    if (folder := cache_folder()) is None:
        return None
    here = Path(__file__).parent
    engine = [
        (entry.name, entry.stat().st_mtime_ns, entry.stat().st_size)
        for part in (here, here.parent / "model")
        for entry in os.scandir(part)
        if entry.name.endswith(".py")
    ]
    name = hashlib.sha256(ascii((key, sys.version, sorted(engine))).encode()).hexdigest()
    return folder / f"rulebook-{name[:32]}.pickle"
