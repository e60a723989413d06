"""Joins what a page says in several places into one sample for each tension test."""

from collections.abc import Iterator
from dataclasses import replace

from wwrcheck.intake.certificates import values
from wwrcheck.intake.certificates.cells import Entry, Sample, halves
from wwrcheck.intake.certificates.labels import IDENTITY, RESULTS, STRENGTHS, sides_in, strengths_in
from wwrcheck.intake.certificates.minimums import without_limits
from wwrcheck.intake.sighting import readable
from wwrcheck.model.style import Style


def without_minimums(found: list[Sample]) -> tuple[list[Sample], list[Sample]]:
    """Takes out strengths that only restate the standard. Returns the samples, and those.

    `Yield 80,000, tensile 90,000` is what A1064 asks for, whatever its heading, unless it is the
    one test of a heat or a wire.
    """
    parts = [part for sample in sorted(found, key=lambda s: -s.level) for part in _sides(sample)]
    tests = [part for part in parts if part.named(*STRENGTHS)]
    rounded = [test for test in tests if _gives_minimums(test)]
    real = [test for test in tests if test not in rounded]
    if not real and any(part.named("heat", "lot") for part in parts):
        return parts, []
    restated = [test for test in rounded if not _is_only_test(test, real)]
    kept = [
        Sample(part.named(*IDENTITY), part.listed) if part in restated else part for part in parts
    ]
    return [part for part in kept if part.entries], restated


def _gives_minimums(test: Sample) -> bool:
    found = values.readable_figures(test.named(*STRENGTHS))
    # One round figure in a list of results may be chance.
    return len(found) > test.listed and all(map(values.is_a_minimum, found))


def _is_only_test(test: Sample, real: list[Sample]) -> bool:
    """Of its lot, heat or wire. A block of labels above a table names those of the table's rows."""
    for name in ("lot", "heat", "wire") if real else ():
        own, others = _said(test, name), [_said(other, name) for other in real]
        if own and not any(its == own or not (its or test.listed) for its in others):
            return True
    return False


def joined(parts: list[Sample]) -> list[Sample]:
    """A heat in the letterhead, or a second table of weld shears, goes to the tests it fits."""
    tests = _paired([part for part in parts if part.named(*STRENGTHS)])
    others = [part for part in parts if not part.named(*STRENGTHS)]
    alone = [part for part in others if part.named(*RESULTS)]
    for test in (*tests, *alone):
        _identify(test, [*others, *tests])
    tests = [each for test in tests for each in _for_each_style(test, alone)]
    for other in alone:
        fitting = [test for test in tests if _fits(test, other)]
        for test in fitting:
            taken = {entry.label.name for entry in test.entries} - {"weld_shear", "bend"}
            test.entries += [e for e in other.entries if e.label.name not in taken]
        if not fitting or any(_clashes(test, other) for test in fitting):
            tests.append(other)
    return tests


def _for_each_style(test: Sample, welds: list[Sample]) -> list[Sample]:
    """Wire is tested by its size and welds by their style, and one wire may be in two styles."""
    if test.named("style") or not test.named("wire"):
        return [test]
    styles = {
        _canonical(entry): entry
        for weld in welds
        for entry in weld.named("style")
        if _fits(test, weld)
    }
    return [Sample([*test.entries, style], test.listed) for style in styles.values()] or [test]


def _sides(sample: Sample) -> Iterator[Sample]:
    """One row may give the line wire's results and the cross wire's."""
    entries = [half for entry in without_limits(sample.entries) for half in _halves(entry)]
    entries = [entry for entry in entries if not values.is_blank(entry)]
    sides = dict.fromkeys(e.label.side for e in entries if e.label.name in STRENGTHS)
    if len(sides) > 1 and None not in sides:
        for side in sides:
            yield Sample([e for e in entries if e.label.side in (side, None)], listed=True)
    elif entries:
        yield Sample(entries, sample.listed)


def _halves(entry: Entry) -> list[Entry]:
    """Under `Yield (L/T)` or `Yield / Tensile`, a cell such as `78.0 / 88.5` gives two results."""
    label, cells = entry.label, halves(entry.cell)
    if label.name in STRENGTHS and (names := strengths_in(label.text)):
        labels = [replace(label, name=name) for name in names]
        return [Entry(own, cell) for own, cell in zip(labels, cells, strict=False)] or [entry]
    sides = sides_in(label.text) if label.name != "style" else []
    pairs = zip(sides, cells, strict=False)
    return [Entry(replace(label, side=side), cell) for side, cell in pairs] or [entry]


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
            if other is not test and other.named(name) and _speaks_for(other, test, name)
            for entry in other.named(name)
            if entry.label.side in (side, None) or name == "style"
        ]
        above = [entry for entry in said if entry.cell.level > level]
        if above or len(said) == 1:
            test.entries.append(min(above or said, key=lambda entry: entry.cell.level))


def _speaks_for(other: Sample, test: Sample, name: str) -> bool:
    """A row of another table does so only where the two name the same heat or lot."""
    if name == "heat" and not other.listed and other.named(*STRENGTHS):
        return other.level > test.level  # one heat may be drawn to several sizes
    shared = any(_said(other, key) & _said(test, key) for key in ("heat", "lot"))
    return _fits(test, other) and (shared or not other.listed)


def _said(sample: Sample, name: str) -> set[str]:
    return {"".join(_canonical(entry).upper().split()) for entry in sample.named(name)}


def _canonical(entry: Entry) -> str:
    if entry.label.name == "style" and (style := _style_of(entry)):
        return f"{style.line.spacing} {style.cross.spacing} {style.line.wire} {style.cross.wire}"
    wire = values.wire_in(entry.cell.text) if entry.label.name == "wire" else None
    return str(wire or entry.cell.text)


def _style_of(entry: Entry) -> Style | None:
    return readable(values.style_in(entry.cell.text) or "")


def _wires(sample: Sample) -> set[str]:
    """Those that it names, or else those of its style."""
    styles = filter(None, map(_style_of, sample.named("style")))
    return _said(sample, "wire") or {str(w.wire) for s in styles for w in (s.line, s.cross)}


def _fits(test: Sample, other: Sample) -> bool:
    pairs = [(_said(test, name), _said(other, name)) for name in ("heat", "style")]
    return all(own & its for own, its in (*pairs, (_wires(test), _wires(other))) if own and its)


def _clashes(test: Sample, other: Sample) -> bool:
    """A second reduction of area for the same wire is a result too, and must not be lost."""
    return any(entry not in test.entries for entry in other.named(*RESULTS))
