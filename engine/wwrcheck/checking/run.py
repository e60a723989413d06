"""The whole check: files or a package in, the report out."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from wwrcheck.checking import gaps
from wwrcheck.checking.assumptions import assumptions
from wwrcheck.checking.finding import findings_of
from wwrcheck.checking.ledger import Ledger
from wwrcheck.checking.summary import mat_summary
from wwrcheck.checking.survey import Survey
from wwrcheck.checking.waivers import Waivers
from wwrcheck.intake import read_package
from wwrcheck.model.amend import Change, amend
from wwrcheck.model.package import Package
from wwrcheck.model.source import File, InputError, InputFile, NotRead, Problem, Source
from wwrcheck.report.model import Disposition, Finding, Outcome, Report
from wwrcheck.rulebook import load_rulebook
from wwrcheck.rulebook.book import Rulebook
from wwrcheck.rulebook.loading import Folder

_SHOWN = ("name", "number", "engineer", "manufacturer", "submittal", "revision", "date")


def check(
    submittal: Package | File | Iterable[File],
    *,
    code: str | None = None,
    packs: Iterable[str] | None = None,
    rules: Folder | Iterable[Folder] = (),
    defaults: Mapping[str, Any] | None = None,
    fixes: bool = True,
) -> Report:
    """Checks a package, or the files that make one. Raises InputError for unusable input.

    `code` overrides the project's edition, and `defaults` adds to its defaults. `rules` names
    folders of a firm's own rule files, and `packs` the shipped packs to run.
    """
    book = load_rulebook(rules, packs)
    return review(prepare(submittal, code, defaults), book, fixes)


def prepare(
    submittal: Package | File | Iterable[File],
    code: str | None = None,
    defaults: Mapping[str, Any] | None = None,
) -> Package:
    if isinstance(submittal, str | os.PathLike | InputFile):
        submittal = [submittal]
    package = submittal if isinstance(submittal, Package) else read_package(submittal)
    changes = [Change("defaults", name, value) for name, value in (defaults or {}).items()]
    if code is not None:
        changes.append(Change("project", "code", code))
    return amend(package, changes, "options") if changes else package


def review(package: Package, book: Rulebook, fixes: bool = True) -> Report:
    _refuse_empty(package)
    survey = Survey(package, book)
    ledger = Ledger(survey)
    for subject in survey.subjects():
        ledger.record(subject)
    _waive(ledger, survey)
    mats = [mat_summary(sheet) for sheets in survey.marks.values() for sheet in sheets]
    if fixes and any(finding.outcome == "fail" for finding in ledger.findings):
        from wwrcheck.fixes.offer import offer_fixes

        offer_fixes(survey, ledger, mats)
    counts, faults = ledger.counts(), ledger.faults()
    not_read = list(package.reading.not_read)
    # A waiver, or a pack left out, must not let a mat that was never checked conform.
    if (left_out := survey.left_out()) and not counts.keys() & {"fail", "needs_info"}:
        reason = f"{', '.join(left_out[:10])} could not be checked without a readable style"
        not_read.append(
            NotRead(
                next((m.source for m in mats if m.error and m.source), Source("package")),
                reason,
                True,
            )
        )
    in_doubt = bool(faults) or any(each.blocking for each in not_read)
    findings: list[Finding] = list(ledger.findings)
    return Report.model_construct(
        disposition=_disposition(counts, in_doubt),
        code=survey.scopes.project["code"],
        project={name: value for name in _SHOWN if (value := getattr(package.project, name))},
        rulebook=book.stamp,
        inputs=list(package.reading.inputs),
        counts=counts,
        not_applicable=ledger.inapplicable(),
        mats=mats,
        questions=gaps.questions(ledger, survey),
        assumptions=assumptions(ledger, survey, book),
        not_checked=gaps.not_checked(ledger, survey, book),
        not_covered=list(book.compiled.not_covered),
        not_read=not_read,
        errors=faults,
        findings=findings,
    )


def _refuse_empty(package: Package) -> None:
    if not (package.mats or package.tees):
        names = ", ".join(file.name for file in package.reading.inputs)
        causes = [f"; {each.source}: {each.reason}" for each in package.reading.not_read[:5]]
        cause = f"the package has no mats and no tees{''.join(causes)}"
        raise InputError([Problem(Source(names) if names else None, cause)])


def _waive(ledger: Ledger, survey: Survey) -> None:
    """The project is judged last, since one of its rules asks which waivers went unused."""
    waivers = Waivers(survey.package.waivers)
    waivers.apply(ledger.findings)
    if survey.package.waivers:
        draft = survey.project(waivers.unused())
        waivers.apply(findings_of(draft, ledger.entry(draft).rulings))
    before = len(ledger.findings)
    ledger.record(survey.project(waivers.unused()))
    waivers.apply(ledger.findings[before:])


def _disposition(counts: Mapping[Outcome, int], in_doubt: bool) -> Disposition:
    if "fail" in counts:
        return "revise_and_resubmit"
    if in_doubt or "needs_info" in counts or "needs_approval" in counts:
        return "incomplete"
    return "conforms_as_noted" if "advisory" in counts or "waived" in counts else "conforms"
