"""Applies fixes to a package."""

from collections.abc import Iterable
from dataclasses import dataclass

from wwrcheck.checking.firm_rules import load_tested_rulebook
from wwrcheck.checking.placements import SERVING
from wwrcheck.model.amend import Change, amend
from wwrcheck.model.package import MAT_COLUMNS, Package
from wwrcheck.model.report import Fix, Report
from wwrcheck.rulebook.loading import Folder
from wwrcheck.run import review

_MAX_ROUNDS = 50


@dataclass(frozen=True, slots=True)
class Mending:
    package: Package
    applied: tuple[tuple[str, Fix], ...]
    """Each fix with its mat's mark, in the order applied."""
    report: Report
    """The fixed package's own."""


def changes_for(fix: Fix, mark: str, use: str | None = None) -> list[Change]:
    """A mat's columns go to the mat, and the others to the use whose finding has the fix."""
    of_uses = [
        Change("uses", name, value, (key,))
        for key, values in (fix.uses or {}).items()
        for name, value in values.items()
    ]
    return of_uses + [
        Change("mats", name, value, (mark,))
        if name in MAT_COLUMNS or use is None
        else Change("uses", name, value, (use.partition(SERVING)[0],))
        for name, value in fix.set.items()
    ]


def mend(
    package: Package, *, rules: Folder | Iterable[Folder] = (), packs: Iterable[str] | None = None
) -> Mending:
    """Applies one fix to each mat and checks again, until no failure has a fix.

    Each fix was tried on the mat as it then stood, so two are never applied together.
    """
    book = load_tested_rulebook(rules, packs)
    applied: list[tuple[str, Fix]] = []
    report = review(package, book)
    for _ in range(_MAX_ROUNDS):
        chosen = _one_for_each_mat(report, package)
        if not chosen:
            break
        changes = [c for mark, (fix, use) in chosen.items() for c in changes_for(fix, mark, use)]
        applied += [(mark, fix) for mark, (fix, _) in chosen.items()]
        package = amend(package, changes, "fix")
        report = review(package, book)
    return Mending(package, tuple(applied), report)


def _one_for_each_mat(report: Report, package: Package) -> dict[str, tuple[Fix, str | None]]:
    """By mark: the fix, and the use that it is for."""
    chosen: dict[str, tuple[Fix, str | None]] = {
        m.mark: (m.fix, None) for m in report.mats if m.fix and (m.fix.set or m.fix.uses)
    }
    for finding in report.findings:
        if finding.fix and finding.fix.set and finding.mat:
            chosen.setdefault(finding.mat, (finding.fix, finding.subject))
    # A flange's strength rests on two mats, so only one of them changes in a round.
    for flange in package.flanges:
        if flange.mat in chosen and flange.topping_mat != flange.mat:
            chosen.pop(flange.topping_mat or "", None)
    return chosen
