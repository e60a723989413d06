"""Gives each failure its fix, and each mat with several failures one style for them all."""

from collections.abc import Hashable

from wwrcheck.checking.checklist import Checklist
from wwrcheck.checking.finding import FreshFinding
from wwrcheck.checking.takeoff import Takeoff
from wwrcheck.fixes.bench import Bench, Target
from wwrcheck.fixes.search import Mended, Search, passes
from wwrcheck.fixes.wording import fix_for
from wwrcheck.model.report import Fix, MatSummary
from wwrcheck.model.style import DIRECTIONS

# Certificates and inspections are evidence. A fix never changes them, or the order to suit them.
_MENDABLE = ("mat", "use", "flange", "fatigue")
_KEEP_BARS = "Keep the bars here. No wire size or spacing that was tried mends this."

Offer = tuple[list[Fix | None], Fix | None]


def offer_fixes(takeoff: Takeoff, checklist: Checklist, mats: list[MatSummary]) -> None:
    failures: dict[str, list[FreshFinding]] = {}
    for finding in checklist.findings:
        if finding.outcome == "fail" and finding.mat and finding.about.kind in _MENDABLE:
            failures.setdefault(finding.mat, []).append(finding)
    summaries = {mat.mark: mat for mat in mats}
    offers: dict[Hashable, Offer] = {}
    for mark, findings in failures.items():
        key = _likeness(takeoff, mark, findings)
        if key not in offers:
            offers[key] = _offer(takeoff, checklist, mark, findings)
            takeoff.scopes.forget()
        fixes, summaries[mark].fix = offers[key]
        for finding, fix in zip(findings, fixes, strict=True):
            finding.fix = fix


def _likeness(takeoff: Takeoff, mark: str, findings: list[FreshFinding]) -> Hashable:
    """Equal for mats that have the same fixes."""
    sheet, *others = takeoff.marks[mark]
    if others or mark in takeoff.linked:
        return mark
    placements = takeoff.placements.get(mark, [])
    places = {placement.id: place for place, placement in enumerate(placements)}
    uses = [
        (frozenset(takeoff.columns(sheet, j).items()), j.setting, j.row is None) for j in placements
    ]
    failing = [(f.rule, places.get(f.subject), f.wires) for f in findings]
    return sheet.mat_type, sheet.use.get("welds_relied_on"), *uses, *failing


def _offer(
    takeoff: Takeoff, checklist: Checklist, mark: str, findings: list[FreshFinding]
) -> Offer:
    sheet, *others = takeoff.marks[mark]
    fixes = [Fix(f.ruling.rule.keep_bars) if f.ruling.rule.keep_bars else None for f in findings]
    # Of two styles under one mark, nobody can say which to mend.
    if others or not (sheet.mat_type.style and sheet.mat_type.shape):
        return fixes, None
    bench = Bench(takeoff, sheet, sheet.mat_type.style, sheet.mat_type.shape)
    search = Search(bench, checklist.explainer)
    own: dict[Target, Mended] = {}
    for place, finding in enumerate(findings):
        if fixes[place]:
            continue
        target = Target(finding.about.kind, finding.subject, finding.wires, finding.rule)
        bench.use = finding.subject if target.kind == "use" else None
        if mended := search.smallest(target):
            fixes[place] = fix_for(bench, mended)
            own[target] = mended
        elif (
            search.exhausted and bench.use and finding.about.scopes[0]["specified"]["bars"] is True
        ):
            fixes[place] = Fix(_KEEP_BARS)
    return fixes, _together(bench, search, own, len(findings)) if len(own) > 1 else None


def _together(bench: Bench, search: Search, own: dict[Target, Mended], failures: int) -> Fix | None:
    # This fix is set on the mat's row, which holds a use's columns only if it is that use.
    bench.use = next(
        (placement.id for placement in bench.placements if placement.row is None), None
    )
    # Spacings settle first, then sizes, then the lengths that follow from both.
    order = sorted(own, key=lambda target: _stage(bench, own[target]))
    found = search.lightest(order, own)
    count = sum(passes(found.results, target) for target in own)
    if count < 2:
        return None
    ending = f"This mends {count} of the mat's {failures} failures" if count < failures else ""
    return fix_for(bench, found, ending)


def _stage(bench: Bench, mended: Mended) -> int:
    old, new = bench.start.style, mended.draft.style
    if new is old:
        return 2
    return int(any(old.wires(side).wire != new.wires(side).wire for side in DIRECTIONS))
