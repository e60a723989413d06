"""Keeps compiled rulebooks on disk. Compiling takes longer than checking a package does.

The files hold code, so they are read only from a folder that is the user's alone.
`WWRCHECK_CACHE_DIR` names another folder; an empty value turns the cache off.
"""

import hashlib
import os
import pickle
import sys
from contextlib import suppress
from pathlib import Path

from wwrcheck.rulebook.rule import Compiled

_KEPT = 16


def read(key: str) -> Compiled | None:
    # Whatever is wrong with a cached file, compiling again mends it.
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
    named = os.environ.get("WWRCHECK_CACHE_DIR")
    if named == "":
        return None
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    folder = Path(named) if named else Path(base or Path.home() / ".cache") / "wwrcheck"
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    status = folder.stat()
    if hasattr(os, "getuid") and (status.st_uid != os.getuid() or status.st_mode & 0o022):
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
