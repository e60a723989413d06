"""Finds the shipped rule files and a firm's own."""

import os
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

import wwrcheck_rules
from wwrcheck.model.source import InputError, Problem, Source

SHIPPED = Path(wwrcheck_rules.__file__).parent
MILL = "mill.toml"
MAX_FILES = 1000
MAX_BYTES = 1_000_000
"""For all of a firm's rule files together."""

Folder = str | os.PathLike[str]


class RuleFile(NamedTuple):
    """A file's bytes. `firm` is false for a shipped one."""

    name: str
    data: bytes
    firm: bool


@cache
def shipped_files() -> tuple[RuleFile, ...]:
    return tuple(
        RuleFile(name, Path(path).read_bytes(), False) for name, path in _yaml_in(str(SHIPPED))
    )


def firm_files(rules: Folder | Iterable[Folder]) -> tuple[RuleFile, ...]:
    found: dict[Path, str] = {}
    for folder in folders_of(rules):
        if _is_mill(folder):
            continue
        inside = [("", str(folder))] if folder.is_file() else _yaml_in(str(folder))
        if not (inside or _is_mill(folder / MILL)):
            cause = "holds no .yaml rule files" if folder.is_dir() else "there is no such folder"
            raise InputError([Problem(Source(str(folder)), cause)])
        for name, path in inside:
            found.setdefault(Path(path).resolve(), (Path(folder.name) / name).as_posix())
    return _read(found)


def mill_file(rules: Folder | Iterable[Folder]) -> RuleFile | None:
    """A mill's own limits and stock: the last such file that is named, or is in a named folder."""
    paths = [path for each in folders_of(rules) for path in (each, each / MILL) if _is_mill(path)]
    if not paths:
        return None
    return _read({paths[-1]: Path(*paths[-1].parts[-2:]).as_posix()})[0]


def folders_of(rules: Folder | Iterable[Folder]) -> list[Path]:
    return [Path(each) for each in ([rules] if isinstance(rules, str | os.PathLike) else rules)]


def _is_mill(path: Path) -> bool:
    return path.suffix == ".toml" and path.is_file()


def _read(found: dict[Path, str]) -> tuple[RuleFile, ...]:
    files = []
    room = MAX_BYTES
    for file, name in found.items():
        try:
            with file.open("rb") as stream:
                data = stream.read(room + 1)
        except OSError as error:
            raise InputError(
                [Problem(Source(name), f"cannot be opened: {error.strerror}")]
            ) from None
        if (room := room - len(data)) < 0:
            cause = f"a firm's rule files may hold {MAX_BYTES:,} bytes in all"
            raise InputError([Problem(Source(name), cause)])
        files.append(RuleFile(name, data, True))
    return tuple(files)


def _yaml_in(folder: str) -> list[tuple[str, str]]:
    found = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith((".", "__"))]
        for name in names:
            path = f"{parent}{os.sep}{name}"
            wanted = name.lower().endswith((".yaml", ".yml")) and not name.startswith(".")
            # A named pipe would block the reader forever.
            if wanted and Path(path).is_file():
                found.append((path[len(folder) :].replace(os.sep, "/").lstrip("/"), path))
        if len(found) > MAX_FILES:
            raise InputError([Problem(Source(folder), f"holds over {MAX_FILES:,} rule files")])
    return sorted(found)
