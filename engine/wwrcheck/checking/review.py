"""Judges a package by the rules, and puts the report together."""

from collections.abc import Callable, Mapping

from wwrcheck.checking.addressee import address
from wwrcheck.checking.assumptions import assumptions
from wwrcheck.checking.beside import comparison
from wwrcheck.checking.checklist import Checklist
from wwrcheck.checking.coverage import coverage
from wwrcheck.checking.doubts import after_dismissals
from wwrcheck.checking.finding import findings_of
from wwrcheck.checking.firm_values import with_firm_values
from wwrcheck.checking.gaps import not_checked
from wwrcheck.checking.held import hold
from wwrcheck.checking.questions import questions
from wwrcheck.checking.rows import as_read
from wwrcheck.checking.summary import mat_summary
from wwrcheck.checking.takeoff import Takeoff
from wwrcheck.checking.unconfirmed import settled
from wwrcheck.checking.waivers import Waivers
from wwrcheck.model.package import Package
from wwrcheck.model.report import Coverage, Disposition, Finding, MatSummary, Outcome, Report
from wwrcheck.model.source import InputError, NotRead, Problem, Source
from wwrcheck.rulebook.book import Rulebook

_SHOWN = ("name", "number", "engineer", "manufacturer", "submittal", "revision", "date")


Fixer = Callable[[Takeoff, Checklist, list[MatSummary]], None]
"""Adds fixes to the failed findings and their mats."""


def report_on(package: Package, book: Rulebook, fixer: Fixer | None = None) -> Report:
    _refuse_empty(package)
    package = with_firm_values(settled(package), book.columns)
    takeoff = Takeoff(package, book)
    checklist = Checklist(takeoff)
    for subject in takeoff.subjects():
        checklist.record(subject)
    address(checklist.findings, takeoff.scopes)
    to_confirm = hold(checklist.findings, package)
    _waive(checklist, takeoff)
    mats = [mat_summary(sheet) for sheets in takeoff.marks.values() for sheet in sheets]
    counts, faults = checklist.counts(), checklist.faults()
    if fixer and "fail" in counts:
        fixer(takeoff, checklist, mats)
    covered = coverage(checklist, takeoff, book)
    not_read = after_dismissals(package.reading.not_read, package.dismissed)
    if not counts.keys() & {"fail", "needs_info"}:
        not_read += _unchecked(takeoff, mats, covered[0])
    asked = to_confirm + questions(checklist, takeoff)
    in_doubt = bool(faults or asked) or any(each.blocking for each in not_read)
    findings: list[Finding] = list(checklist.findings)
    return Report.model_construct(
        disposition=_disposition(counts, in_doubt),
        code=takeoff.scopes.project["code"],
        project={name: value for name in _SHOWN if (value := getattr(package.project, name))},
        rulebook=book.stamp,
        inputs=list(package.reading.inputs),
        counts=counts,
        not_applicable=checklist.inapplicable(),
        mats=mats,
        questions=asked,
        assumptions=assumptions(checklist, takeoff, book),
        not_checked=not_checked(checklist, takeoff, book),
        not_covered=list(book.compiled.not_covered),
        not_read=not_read,
        errors=faults,
        findings=findings,
        scope=takeoff.scope,
        coverage=covered,
        comparison=comparison(checklist, takeoff, book),
        notes=takeoff.notes(),
        design_inputs=list(package.reading.design_inputs),
        requirements=[
            as_read(row) | {"mats": list(takeoff.served[row.id])} for row in package.requirements
        ],
        certificates=[as_read(row) for row in package.certificates],
        unconfirmed=list(package.reading.unconfirmed),
    )


def _unchecked(takeoff: Takeoff, mats: list[MatSummary], design: Coverage) -> list[NotRead]:
    """A waiver, or a rule left out, must not let a mat that was never checked conform."""
    if left_out := takeoff.left_out():
        reason = f"{', '.join(left_out[:10])} could not be checked without a readable style"
        source = next((mat.source for mat in mats if mat.error and mat.source), None)
        return [NotRead(source or Source("package"), reason, True)]
    if takeoff.scope == "design" and design.subjects:
        reason = f"no rule in use compared {', '.join(design.subjects[:10])} with the design"
        return [NotRead(Source("package"), reason, True)]
    return []


def _refuse_empty(package: Package) -> None:
    if not (package.mats or package.tees):
        names = ", ".join(file.name for file in package.reading.inputs)
        causes = [f"; {each.source}: {each.reason}" for each in package.reading.not_read[:5]]
        cause = f"the package has no mats and no tees{''.join(causes)}"
        raise InputError([Problem(Source(names) if names else None, cause)])


def _waive(checklist: Checklist, takeoff: Takeoff) -> None:
    """The project is judged last, since one of its rules asks which waivers went unused."""
    waivers = Waivers(takeoff.package.waivers)
    waivers.apply(checklist.findings)
    if takeoff.package.waivers:
        draft = takeoff.project(waivers.unused())
        waivers.apply(findings_of(draft, checklist.entry(draft).rulings))
    before = len(checklist.findings)
    checklist.record(takeoff.project(waivers.unused()))
    hold(checklist.findings[before:], takeoff.package)
    waivers.apply(checklist.findings[before:])


def _disposition(counts: Mapping[Outcome, int], in_doubt: bool) -> Disposition:
    if "fail" in counts:
        return "revise_and_resubmit"
    if in_doubt or "needs_info" in counts or "needs_approval" in counts:
        return "incomplete"
    return "conforms_as_noted" if "advisory" in counts or "waived" in counts else "conforms"
