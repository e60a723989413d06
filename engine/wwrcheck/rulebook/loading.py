"""Compiles the rule files once, and keeps the result."""

import hashlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

from wwrcheck.model.source import InputError, Problem
from wwrcheck.rulebook import cache as disk
from wwrcheck.rulebook.book import Rulebook
from wwrcheck.rulebook.files import Folder as Folder
from wwrcheck.rulebook.files import RuleFile, firm_files, folders_of, mill_file, shipped_files
from wwrcheck.rulebook.rule import Compiled

_WARNINGS_SHOWN = 10

Tester = Callable[[Sequence[RuleFile], Rulebook], Iterable[Problem]]
"""Gives the faults that it finds in a firm's rule files, by using the rules."""


def load_rulebook(
    rules: Folder | Iterable[Folder] = (),
    packs: Iterable[str] | None = None,
    tester: Tester | None = None,
) -> Rulebook:
    """The shipped rules with a firm's own. `packs` leaves out the shipped packs not named."""
    chosen = None if packs is None else frozenset([packs] if isinstance(packs, str) else packs)
    folders = folders_of(rules)
    firm = firm_files(folders)
    return _load(firm, chosen, tester if firm else None, mill_file(folders))


@lru_cache(maxsize=16)
def _load(
    firm: tuple[RuleFile, ...],
    packs: frozenset[str] | None,
    tester: Tester | None,
    mill: RuleFile | None,
) -> Rulebook:
    files = shipped_files() + firm
    # Names and line endings are left out, so the digest is the same on every machine.
    digests = (hashlib.sha256(file.data.replace(b"\r\n", b"\n")).digest() for file in files)
    digest = hashlib.sha256(b"".join(digests)).hexdigest()
    key = digest + "".join(file.name for file in firm) + ("tested" if tester else "")
    compiled = disk.read(key)
    if compiled is None:
        from wwrcheck.rulebook.compiler import compile_rulebook

        compiled = compile_rulebook(files, digest)
        if firm:
            found = tester(firm, Rulebook(compiled)) if tester else ()
            compiled = _with_warnings(compiled, firm, found)
        disk.write(key, compiled)
    return Rulebook(compiled if packs is None else _only(compiled, packs), mill)


def _with_warnings(
    compiled: Compiled, firm: tuple[RuleFile, ...], found: Iterable[Problem]
) -> Compiled:
    """Every report then carries the warnings on the firm's rules."""
    own = {file.name for file in firm}
    warnings = (*(w for w in compiled.warnings if w.source and w.source.file in own), *found)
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
