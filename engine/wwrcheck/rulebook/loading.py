"""Finds the rule files, and compiles them once."""

import hashlib
import os
from collections.abc import Iterable
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

import wwrcheck_rules
from wwrcheck.model.source import InputError, Problem, Source
from wwrcheck.rulebook import cache as disk
from wwrcheck.rulebook.book import Rulebook
from wwrcheck.rulebook.rule import Compiled

SHIPPED = Path(wwrcheck_rules.__file__).parent
MAX_FILES = 1000
MAX_BYTES = 1_000_000
"""For all of a firm's rule files together."""
_WARNINGS_SHOWN = 10
# `wwrcheck rules test` asks for examples. A report warns only of those that fail.
_NO_EXAMPLES = "a rule needs an example"

Folder = str | os.PathLike[str]


class RuleFile(NamedTuple):
    name: str
    data: bytes
    firm: bool


def load_rulebook(
    rules: Folder | Iterable[Folder] = (), packs: Iterable[str] | None = None
) -> Rulebook:
    """The shipped rules with a firm's own. `packs` leaves out the shipped packs not named."""
    chosen = None if packs is None else frozenset([packs] if isinstance(packs, str) else packs)
    return _load(firm_files(rules), chosen)


@cache
def shipped_files() -> tuple[RuleFile, ...]:
    return tuple(
        RuleFile(name, Path(path).read_bytes(), False) for name, path in _yaml_in(str(SHIPPED))
    )


def firm_files(rules: Folder | Iterable[Folder]) -> tuple[RuleFile, ...]:
    found: dict[Path, str] = {}
    for folder in map(Path, [rules] if isinstance(rules, str | os.PathLike) else rules):
        inside = [("", str(folder))] if folder.is_file() else _yaml_in(str(folder))
        if not inside:
            cause = "holds no .yaml rule files" if folder.is_dir() else "there is no such folder"
            raise InputError([Problem(Source(str(folder)), cause)])
        for name, path in inside:
            found.setdefault(Path(path).resolve(), (Path(folder.name) / name).as_posix())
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
            # A named pipe would block the reader for ever.
            if wanted and Path(path).is_file():
                found.append((path[len(folder) :].replace(os.sep, "/").lstrip("/"), path))
        if len(found) > MAX_FILES:
            raise InputError([Problem(Source(folder), f"holds over {MAX_FILES:,} rule files")])
    return sorted(found)


@lru_cache(maxsize=16)
def _load(firm: tuple[RuleFile, ...], packs: frozenset[str] | None) -> Rulebook:
    files = shipped_files() + firm
    # Names and line endings are left out, so the digest is the same on every machine.
    digests = (hashlib.sha256(file.data.replace(b"\r\n", b"\n")).digest() for file in files)
    digest = hashlib.sha256(b"".join(digests)).hexdigest()
    key = digest + "".join(file.name for file in firm)
    compiled = disk.read(key)
    if compiled is None:
        from wwrcheck.rulebook.compiler import compile_rulebook

        compiled = compile_rulebook(files, digest)
        if firm:
            compiled = _with_warnings(compiled, firm)
        disk.write(key, compiled)
    return Rulebook(compiled if packs is None else _only(compiled, packs))


def _with_warnings(compiled: Compiled, firm: tuple[RuleFile, ...]) -> Compiled:
    """Runs the firm's examples. Every report then carries the warnings on its rules."""
    # An example is a small package, so this one step reaches up to the whole check.
    from wwrcheck.rule_examples import examples_in

    failed = (
        Problem(each.place, f"{each.rule} fails its own example: {each.fault}")
        for each in examples_in(firm, Rulebook(compiled))
        if each.fault and not each.fault.startswith(_NO_EXAMPLES)
    )
    own = {file.name for file in firm}
    warnings = (*(w for w in compiled.warnings if w.source and w.source.file in own), *failed)
    notes = [f"Warning on the firm's rules: {each}." for each in warnings[:_WARNINGS_SHOWN]]
    if more := len(warnings[_WARNINGS_SHOWN:]):
        notes.append(
            f"The firm's rules have {more} more warnings; `wwrcheck rules test` lists them."
        )
    notes = [note.rstrip(".") + "." for note in notes]
    stamp = replace(compiled.stamp, changes=(*compiled.stamp.changes, *notes))
    return replace(compiled, stamp=stamp, warnings=warnings)


def _only(compiled: Compiled, packs: frozenset[str]) -> Compiled:
    stamp = compiled.stamp
    if (unknown := sorted(packs - set(stamp.packs))) or not packs:
        named = f"there is no pack {unknown[0]}" if unknown else "no pack is named"
        raise InputError(f"{named}; choose from {', '.join(stamp.packs)}")
    rules = [rule for rule in compiled.rules if rule.pack in packs or rule.firm]
    kept = tuple(dict.fromkeys(rule.pack for rule in rules))
    left_out = [pack for pack in stamp.packs if pack not in kept]
    notes = (f"These packs were left out: {', '.join(left_out)}.",) if left_out else ()
    return replace(
        compiled, rules=rules, stamp=replace(stamp, packs=kept, changes=stamp.changes + notes)
    )
