"""Joins what a page says in several places into one sample for each tension test."""

from collections.abc import Iterator

from wwrcheck.intake.certificates import values
from wwrcheck.intake.certificates.cells import Entry, Sample
from wwrcheck.intake.certificates.labels import IDENTITY, RESULTS, STRENGTHS


def joined(found: list[Sample]) -> list[Sample]:
    """A heat in the letterhead, or a second table of weld shears, goes to the tests it fits."""
    parts = [part for sample in sorted(found, key=lambda s: -s.level) for part in _sides(sample)]
    tests = _paired([part for part in parts if part.named(*STRENGTHS)])
    others = [part for part in parts if not part.named(*STRENGTHS)]
    alone = [part for part in others if part.named(*RESULTS)]
    for test in (*tests, *alone):
        _identify(test, [*others, *tests])
    for other in alone:
        fitting = [test for test in tests if _fits(test, other)]
        for test in fitting:
            taken = {entry.label.name for entry in test.entries} - {"weld_shear", "bend"}
            test.entries += [e for e in other.entries if e.label.name not in taken]
        if not fitting or any(_clashes(test, other) for test in fitting):
            tests.append(other)
    return tests


def _sides(sample: Sample) -> Iterator[Sample]:
    """One row may give the line wire's results and the cross wire's."""
    entries = [e for e in sample.entries if not e.label.limit and not values.is_blank(e)]
    sides = dict.fromkeys(e.label.side for e in entries if e.label.name in STRENGTHS)
    if len(sides) > 1 and None not in sides:
        for side in sides:
            yield Sample([e for e in entries if e.label.side in (side, None)], listed=True)
    elif entries:
        yield Sample(entries, sample.listed)


def _paired(tests: list[Sample]) -> list[Sample]:
    """A form may give the yield in one box of labels, and the tensile strength in the next."""
    paired = tests[:1]
    for test in tests[1:]:
        last = paired[-1]
        apart = not any(last.named(name) and test.named(name) for name in STRENGTHS)
        if apart and not (last.listed or test.listed) and _fits(last, test):
            last.entries += test.entries
        else:
            paired.append(test)
    return paired


def _identify(test: Sample, others: list[Sample]) -> None:
    """From the nearest block above that names a heat, wire or style; failing that, one below."""
    level = min(entry.cell.level for entry in test.named(*RESULTS))
    side = next((entry.label.side for entry in test.named(*STRENGTHS)), None)
    for name in (*IDENTITY, "diameter", "area"):
        if test.named(name):
            continue
        said = [
            entry
            for other in others
            if other is not test and _speaks_for(other, test)
            for entry in other.named(name)
            if entry.label.side in (side, None) or name == "style"
        ]
        above = [entry for entry in said if entry.cell.level > level]
        if above or len(said) == 1:
            test.entries.append(min(above or said, key=lambda entry: entry.cell.level))


def _speaks_for(other: Sample, test: Sample) -> bool:
    """A row of another table does so only where the two name the same heat or lot."""
    shared = any(_said(other, name) & _said(test, name) for name in ("heat", "lot"))
    return _fits(test, other) and (shared or not other.listed)


def _said(sample: Sample, name: str) -> set[str]:
    return {"".join(_canonical(entry).upper().split()) for entry in sample.named(name)}


def _canonical(entry: Entry) -> str:
    wire = values.wire_in(entry.cell.text) if entry.label.name == "wire" else None
    return str(wire or entry.cell.text)


def _fits(test: Sample, other: Sample) -> bool:
    pairs = ((_said(test, name), _said(other, name)) for name in ("heat", "wire", "style"))
    return all(own & its for own, its in pairs if own and its)


def _clashes(test: Sample, other: Sample) -> bool:
    """A second reduction of area for the same wire is a result too, and must not be lost."""
    return any(entry not in test.entries for entry in other.named(*RESULTS))
