"""A quick check for the page: the outcome of each row, with no fixes and no working.

The stored report of the same edit follows from the queue. This runs in the sandbox.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import wwrcheck
from wwrcheck.model.amend import Change
from wwrcheck.model.package import MODELS, TABLES, Package, Row
from wwrcheck.model.report import Outcome, Report
from wwrcheck.report import words
from wwrcheck_worker import checking
from wwrcheck_worker.material import Material
from wwrcheck_worker.overlay import Overlay

Values = dict[str, Any]


class Unmet(NamedTuple):
    subject: str
    table: str
    wires: str | None
    outcome: Outcome
    heading: str


@dataclass(frozen=True, slots=True)
class Glance:
    report: Report
    """Its findings are left out, since wording them takes longer than the check."""
    unmet: dict[str, list[Unmet]]
    """By mark, most urgent first."""
    tables: dict[str, list[Values]]
    """The stated columns of each row of the package."""
    entered: list[Change]


def glance(material: Material, rules: Sequence[Path]) -> Glance:
    package, overlay = checking.assemble(material), material.overlay
    report = wwrcheck.check(package, rules=rules, fixes=False, trust_scans=overlay.trust_scans)
    return glance_at(report, package, overlay)


def glance_at(report: Report, package: Package, overlay: Overlay) -> Glance:
    unmet: dict[str, list[Unmet]] = {}
    found_wanting = (f for f in report.findings if f.outcome != "pass")
    # A mat that misses both the design and the code is headed by the design.
    for f in sorted(found_wanting, key=lambda f: not f.rule.startswith("project.")):
        if f.mat:
            found = Unmet(f.subject, f.table, f.wires, f.outcome, words.heading(f))
            unmet.setdefault(f.mat, []).append(found)
    urgency = list(words.OUTCOMES)
    for each in unmet.values():
        each.sort(key=lambda found: urgency.index(found.outcome))
    rows = {name: getattr(package, name) for name in MODELS}
    tables = {name: list(map(_stated, r if name in TABLES else [r])) for name, r in rows.items()}
    entered = [answer.change for answer in overlay.answers]
    return Glance(report.model_copy(update={"findings": []}), unmet, tables, entered)


def _stated(row: Row) -> Values:
    return row.model_dump(exclude_none=True)
