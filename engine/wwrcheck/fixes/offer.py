"""Gives each failure its fix, and each mat with several failures one style for them all."""

from collections.abc import Hashable

from wwrcheck.checking.finding import FreshFinding
from wwrcheck.checking.ledger import Ledger
from wwrcheck.checking.survey import Survey
from wwrcheck.fixes.bench import Bench, Target
from wwrcheck.fixes.search import Search
from wwrcheck.fixes.wording import fix_for
from wwrcheck.report.model import Fix, MatSummary

# Certificates and inspections are evidence. A fix never changes them, or the order to suit them.
_MENDABLE = ("mat", "use", "flange", "fatigue")
_KEEP_BARS = "Keep the bars here. No wire size or spacing that was tried mends this."

Offer = tuple[list[Fix | None], Fix | None]


def offer_fixes(survey: Survey, ledger: Ledger, mats: list[MatSummary]) -> None:
    failures: dict[str, list[FreshFinding]] = {}
    for finding in ledger.findings:
        if finding.outcome == "fail" and finding.mat and finding.about.kind in _MENDABLE:
            failures.setdefault(finding.mat, []).append(finding)
    summaries = {mat.mark: mat for mat in mats}
    offers: dict[Hashable, Offer] = {}
    for mark, findings in failures.items():
        key = _likeness(survey, mark, findings)
        if key not in offers:
            offers[key] = _offer(survey, ledger, mark, findings)
            survey.scopes.forget()
        fixes, summaries[mark].fix = offers[key]
        for finding, fix in zip(findings, fixes, strict=True):
            finding.fix = fix


def _likeness(survey: Survey, mark: str, findings: list[FreshFinding]) -> Hashable:
    """Equal for mats that have the same fixes."""
    sheet, *others = survey.marks[mark]
    if others or mark in survey.linked:
        return mark
    jobs = survey.jobs.get(mark, [])
    places = {job.id: place for place, job in enumerate(jobs)}
    uses = [frozenset((sheet.use | job.values).items()) for job in jobs]
    failing = [(f.rule, places.get(f.subject), f.wires) for f in findings]
    return sheet.make, frozenset(sheet.use.items()), *uses, *failing


def _offer(survey: Survey, ledger: Ledger, mark: str, findings: list[FreshFinding]) -> Offer:
    sheet, *others = survey.marks[mark]
    fixes = [Fix(f.ruling.rule.keep_bars) if f.ruling.rule.keep_bars else None for f in findings]
    # Of two styles under one mark, nobody can say which to mend.
    if others or not (sheet.make.style and sheet.make.shape):
        return fixes, None
    bench = Bench(survey, sheet, sheet.make.style, sheet.make.shape)
    search = Search(bench, ledger.explainer)
    by_style = []
    for place, finding in enumerate(findings):
        if fixes[place]:
            continue
        target = Target(finding.about.kind, finding.subject, finding.wires, finding.rule)
        bench.use = finding.subject if target.kind == "use" else None
        if mended := search.smallest(target):
            fixes[place] = fix_for(bench, mended)
            by_style.append((mended.draft.style is bench.start.style, target))
        elif (
            search.exhausted and bench.use and finding.about.scopes[0]["specified"]["bars"] is True
        ):
            fixes[place] = Fix(_KEEP_BARS)
    bench.use = None
    if len(by_style) < 2:
        return fixes, None
    found = search.lightest([target for _, target in sorted(by_style, key=lambda each: each[0])])
    if not found or found[0].draft.style is bench.start.style:
        return fixes, None
    count, total = len(found[1]), len(findings)
    ending = f"This mends {count} of the mat's {total} failures" if count < total else ""
    return fixes, fix_for(bench, found[0], ending)
