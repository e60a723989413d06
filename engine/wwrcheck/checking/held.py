"""Holds back each finding that rests on an unconfirmed value, so that a misread decides nothing."""

from collections.abc import Iterable, Iterator

from wwrcheck.checking.explain import joined
from wwrcheck.checking.finding import FreshFinding
from wwrcheck.checking.subject import Subject
from wwrcheck.checking.unconfirmed import scanned_columns
from wwrcheck.model.held import AS_READ, CONFIRMED
from wwrcheck.model.package import MAT_COLUMNS, Mat, Package, Row
from wwrcheck.model.report import Question
from wwrcheck.rulebook.rule import Rule

# No rule's outcome turns on these.
_LABELS = {"heat", "name", "number", "engineer", "manufacturer", "submittal"}
_LABELS |= {"revision", "date"}
# Rules see these under their own names only. Any other column of a row may bear on all of its
# findings, by what it links the row to or by which rules it brings in.
_READ_BY_NAME = {"grade", "standard", "coating", "form", "weight", "mark", "quantity"}
_READ_BY_NAME |= {"line_wires", "cross_wires", "line_area", "cross_area", "yield", "yield_strain"}
_READ_BY_NAME |= {"tensile", "reduction_of_area", "bend", "weld_shear", "elongation"}


def hold(findings: Iterable[FreshFinding], package: Package) -> list[Question]:
    """`package` is `settled`. Returns the one question to ask, if a check waits on it."""
    pending = [each for each in package.reading.unconfirmed if each.field not in _LABELS]
    if not pending:
        return []
    waiting, held = _Waiting(package), 0
    for finding in findings:
        if finding.outcome in AS_READ and (
            columns := waiting.columns(finding.ruling.rule, finding.about)
        ):
            _hold(finding, columns)
            held += 1
    subjects = tuple(dict.fromkeys(each.subject for each in pending))
    ask = "Were these values read correctly from their pictures?"
    return [Question(CONFIRMED, subjects, held, CONFIRMED, ask)]


def _hold(finding: FreshFinding, columns: list[str]) -> None:
    names = joined([name.replace("_", " ") for name in columns])
    waits = f"The {names} {'were' if columns[1:] else 'was'} read from a picture: confirm "
    waits += "them." if columns[1:] else "it."
    finding.message = f"{waits} {AS_READ[finding.outcome]} {finding.message}"
    finding.outcome, finding.missing, finding.heading = "needs_info", (CONFIRMED,), finding.title


class _Waiting:
    def __init__(self, package: Package) -> None:
        self._package = package
        self._reads: dict[str, set[str]] = {}
        self._uses: dict[str, list[Row]] = {}
        for use in package.uses:
            self._uses.setdefault(use.mat, []).append(use)
        self._certificates = [row for row in package.certificates if scanned_columns(row)]

    def columns(self, rule: Rule, subject: Subject) -> list[str]:
        """The unconfirmed columns that the rule's verdict on the subject may turn on."""
        read = self._read_by(rule, subject)
        if "unused_waivers" in read:  # a waiver finds no use while its finding is held
            read = {each.field for each in self._package.reading.unconfirmed}
        found = [
            name
            for row in self._own_rows(subject)
            for name in scanned_columns(row)
            if name in read or _may_bear(name, row, subject)
        ]
        for row in self._other_rows(subject, read):
            found += [name for name in scanned_columns(row) if name in read]
        return [name for name in dict.fromkeys(found) if name not in _LABELS]

    def _read_by(self, rule: Rule, subject: Subject) -> set[str]:
        if rule.id not in self._reads:
            facts = subject.scopes[0].rule_set.facts
            names = {"code"} | {name.rpartition(".")[2] for name in rule.reads}
            names |= {facts[name].column.rpartition(".")[2] for name in rule.reads if name in facts}
            if any("certif" in f"{n} {facts[n].column}" for n in rule.reads if n in facts):
                names |= {"certificates", "wire", "mats"}
            # A mark tells two mats apart, and may link its mat to a requirement.
            linked = subject.kind in ("use", "requirement") and self._package.requirements
            names |= {"mark", "location", "requirement"} if linked else set()
            self._reads[rule.id] = names | ({"mark"} if subject.kind == "mark" else set())
        return self._reads[rule.id]

    def _own_rows(self, subject: Subject) -> Iterator[Row]:
        if subject.row is not None and subject.kind != "project":
            yield subject.row
        yield from (sheet.row for sheet in subject.sheets)
        if subject.placement and subject.placement.requirement:
            yield subject.placement.requirement
        if subject.sheets:
            yield self._package.defaults

    def _other_rows(self, subject: Subject, read: set[str]) -> Iterator[Row]:
        package = self._package
        yield package.project
        if subject.kind in ("project", "requirement"):
            yield from (*package.mats, *package.uses, package.defaults)
        if subject.kind in ("project", "mat", "certificate"):
            yield from package.requirements
        for sheet in subject.sheets if subject.kind != "use" else ():
            yield from self._uses.get(sheet.row.mark, ())
        if "certificates" in read and subject.kind != "certificate":
            yield from self._certificates


def _may_bear(name: str, row: Row, subject: Subject) -> bool:
    """A mat's row holds the columns of its use too, which bear on that use alone."""
    of_its_use = isinstance(row, Mat) and name not in MAT_COLUMNS and subject.kind != "use"
    return name not in _READ_BY_NAME and not of_its_use
