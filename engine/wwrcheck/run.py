"""The whole check: files or a package in, the report out."""

import os
from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

from wwrcheck.checking.checklist import Checklist
from wwrcheck.checking.firm_rules import load_tested_rulebook
from wwrcheck.checking.review import report_on
from wwrcheck.checking.takeoff import Takeoff
from wwrcheck.checking.unconfirmed import trusting
from wwrcheck.intake import Progress, read_package
from wwrcheck.model.amend import Change, amend
from wwrcheck.model.package import Package
from wwrcheck.model.report import MatSummary, Report
from wwrcheck.model.source import File, InputFile
from wwrcheck.rulebook.book import Rulebook
from wwrcheck.rulebook.files import Folder


def check(
    submittal: Package | File | Iterable[File],
    *,
    code: str | None = None,
    packs: Iterable[str] | None = None,
    rules: Folder | Iterable[Folder] = (),
    defaults: Mapping[str, Any] | None = None,
    fixes: bool = True,
    scope: str | None = None,
    design: Package | File | Iterable[File] = (),
    trust_scans: bool = False,
    progress: Progress | None = None,
) -> Report:
    """Checks a package, or the files that make one. Raises InputError for unusable input.

    `code` and `scope` override the project's, and `defaults` adds to its defaults. `rules` names
    folders of a firm's own rule files, and `packs` the shipped packs to run. `design` is the
    engineer's files, or what `read_design` made of them. `trust_scans` takes values from
    pictures as read.
    """
    book = load_tested_rulebook(rules, packs)
    with book.reading():
        package = prepare(submittal, code, defaults, scope, design, trust_scans, progress)
    return review(package, book, fixes)


def prepare(
    submittal: Package | File | Iterable[File],
    code: str | None = None,
    defaults: Mapping[str, Any] | None = None,
    scope: str | None = None,
    design: Package | File | Iterable[File] = (),
    trust_scans: bool = False,
    progress: Progress | None = None,
) -> Package:
    """The package as `review` takes it: read, under the design, and with the options applied."""
    if not isinstance(submittal, Package):
        submittal = read_package(_listed(submittal), progress)
    package = _under_design(submittal, design, progress)
    if trust_scans:
        package = trusting(package)
    changes = [Change("defaults", name, value) for name, value in (defaults or {}).items()]
    options = {"code": code, "scope": scope}
    changes += [Change("project", name, v) for name, v in options.items() if v is not None]
    return amend(package, changes, "options") if changes else package


def _listed(files: File | Iterable[File]) -> list[File]:
    return [files] if isinstance(files, str | os.PathLike | InputFile) else list(files)


def _under_design(
    package: Package, design: Package | File | Iterable[File], progress: Progress | None
) -> Package:
    given = design if isinstance(design, Package) else _listed(design)
    if isinstance(given, list) and not given:
        return package
    from wwrcheck.intake.engineer import read_design, with_design

    return with_design(package, read_design(given, progress) if isinstance(given, list) else given)


def review(package: Package, book: Rulebook, fixes: bool = True) -> Report:
    """The report on a package that `prepare` gave."""
    return report_on(package, book, partial(_offer_fixes, book) if fixes else None)


def _offer_fixes(
    book: Rulebook, takeoff: Takeoff, checklist: Checklist, mats: list[MatSummary]
) -> None:
    # Imported late, since a package with no failure needs no search.
    from wwrcheck.fixes.offer import offer_fixes

    offer_fixes(book.mill, takeoff, checklist, mats)
