"""Says what a fix changes."""

from collections.abc import Callable, Iterator
from functools import partial

from wwrcheck.calc.geometry import Layout, geometry
from wwrcheck.checking.explain import joined
from wwrcheck.checking.facts import Values
from wwrcheck.fixes import stock
from wwrcheck.fixes.restyle import is_metric, written
from wwrcheck.fixes.trial import FailingMat, Target, Trial
from wwrcheck.model.numbers import same
from wwrcheck.model.package import MAT_COLUMNS
from wwrcheck.model.report import Fix
from wwrcheck.model.si import KG_PER_LB
from wwrcheck.model.style import DIRECTIONS, Direction, Overhangs, Style
from wwrcheck.rulebook.glossary import describe
from wwrcheck.rulebook.phrasing import shown

Show = Callable[[float, str], str]

_ENGINEERS = "The specified steel misses a limit too, so the change needs the engineer's consent"


class Wording:
    def __init__(
        self, mat: FailingMat, failures: dict[Target, Fix | None], engineers: list[Target]
    ) -> None:
        """Each failure comes with its rule's advice. The specified steel shares `engineers`."""
        self._mat, self._failures, self._engineers = mat, failures, engineers
        self._told: dict[Trial, tuple[list[str], list[str], Values]] = {}

    def for_finding(self, trial: Trial, target: Target) -> Fix:
        """The trial changes one row of `uses` at most."""
        change, caveats, columns = self._parts(trial)
        for values in trial.draft.uses.values():
            columns = columns | values
        consent = _ENGINEERS * (target in self._engineers)
        return Fix(_text(*change, _more_steel(self._added(trial)), *caveats, consent), columns)

    def for_mat(self, trial: Trial) -> Fix:
        change, caveats, columns = self._parts(trial)
        uses, added = dict(trial.draft.uses), self._added(trial)
        if self._mat.own_row:
            columns = columns | uses.pop(self._mat.own_row, {})
        cost = _more_steel(added) or "The mat takes no more steel"
        consent = _ENGINEERS * any(map(trial.passes, self._engineers))
        count, of = sum(map(trial.passes, self._failures)), len(self._failures)
        share = f"This corrects {count} of the mat's {of} failures" * (count < of)
        advice = dict.fromkeys(
            f.text for t, f in self._failures.items() if f and not trial.passes(t)
        )
        text = _text(
            *change, cost + self._weights(trial) * bool(added), *caveats, consent, share, *advice
        )
        return Fix(text, columns, uses or None, added)

    def _parts(self, trial: Trial) -> tuple[list[str], list[str], Values]:
        """The sentences before the cost and after it, and the mat's new columns."""
        if trial not in self._told:
            mat, draft = self._mat, trial.draft
            restated = mat.restated(draft.style)
            text = joined(list(self._changes(trial)))
            change, columns = [text[:1].upper() + text[1:]], draft.columns | restated
            if _differs(draft.style, mat.style):
                style = written(draft.style, mat.sheet.mat_type.values["style"])
                change.append(f"The style becomes {style}")
                columns = {"style": style} | columns
            self._told[trial] = change, list(dict.fromkeys(self._caveats(trial, restated))), columns
        return self._told[trial]

    def _changes(self, trial: Trial) -> Iterator[str]:
        mat, draft = self._mat, trial.draft
        yield from _style_changes(
            mat.style, draft.style, partial(shown, metric=is_metric(mat.style))
        )
        yield from self._column_changes(draft.columns, None)
        uses = {each.key(mat.mark): each.id for each in mat.placements.values()}
        for row, values in draft.uses.items():
            where = f" in {row}" * (len(uses) > 1)
            yield from (text + where for text in self._column_changes(values, uses[row]))

    def _column_changes(self, values: Values, use: str | None) -> Iterator[str]:
        for name, value in values.items():
            term = describe(name, "mats" if name in MAT_COLUMNS else "uses")
            if name != "direction" and (old := self._mat.stated(name, use)) != value:
                metric = self._mat.in_metric(value if term.unit == "in" else None)
                show = partial(shown, unit=term.unit, metric=metric)
                was = "" if old is None else f" instead of {show(old)}"
                yield f"{term.label.partition(' (')[0]} {show(value)}{was}"

    def _caveats(self, trial: Trial, restated: Values) -> Iterator[str]:
        mat, style = self._mat, trial.draft.style
        for placement in mat.placements.values():
            if way := trial.draft.uses.get(placement.key(mat.mark), {}).get("direction"):
                side = "cross" if mat.stated("wires", placement.id) == "cross" else "line"
                yield f"Place the {side} wires {way}ly, and say so"
        if mat.is_stock and not stock.is_stock(style, mat.mill):
            yield "It is not a stock style, and is made to order"
        if names := sorted(restated.keys() - trial.draft.columns.keys()):
            labels = [describe(name, "mats").label.removeprefix("stated ") for name in names]
            yield f"Restate the {joined(labels)} to match"
        opened = trial.worsened()[1]
        if titles := dict.fromkeys(trial.rule(target).title for target in opened):
            yield f"Then look again at: {'; '.join(titles)}"

    def _added(self, trial: Trial) -> float:
        """The change in the mat's weight; where its size is unknown, in that of a square foot."""
        old, new = self._mat.shape.weight, geometry(trial.draft.style).weight
        if not (old and new):
            old, new = stock.steel(self._mat.style), stock.steel(trial.draft.style)
        return round(new / old - 1, 2) or 0.0

    def _weights(self, trial: Trial) -> str:
        mat = self._mat
        old, new = mat.shape.weight, geometry(trial.draft.style).weight
        if not (old and new):
            return ""
        unit, per_pound = ("kg", KG_PER_LB) if mat.in_metric(None) else ("lb", 1)
        old, new = old * per_pound, new * per_pound
        text = f": {new:,.0f} {unit} a {mat.form} instead of {old:,.0f}"
        if (quantity := mat.sheet.mat_type.values.get("quantity", 0)) > 1:
            total = quantity * (new - old)
            text += f", and {abs(total):,.0f} {unit} {_more(total)} for all {quantity:,}"
        return text


def _differs(new: Style, old: Style) -> bool:
    """Metric wires of nearly one size compare as equal, but have their own names."""
    return new != old or any(new.wires(s).wire.name != old.wires(s).wire.name for s in DIRECTIONS)


def _text(*sentences: str) -> str:
    return " ".join(f"{each.removesuffix('.')}." for each in sentences if each)


def _more(change: float) -> str:
    return "more" if change > 0 else "less"


def _more_steel(added: float) -> str:
    return f"That is {abs(added):.0%} {_more(added)} steel" if added else ""


def _style_changes(old: Style, new: Style, show: Show) -> Iterator[str]:
    line, cross = (_wire_change(old, new, side, show) for side in DIRECTIONS)
    if line == cross != "":
        yield f"wires {line} each way"
    else:
        pairs = zip(DIRECTIONS, (line, cross), strict=True)
        yield from (f"{side} wires {change}" for side, change in pairs if change)
    for name in ("width", "length"):
        was, now = getattr(geometry(old), name), getattr(geometry(new), name)
        if was and now and not same(was, now):
            yield f"a {name} of {show(now, 'in')} instead of {show(was, 'in')}"
    for side in DIRECTIONS:
        yield from _overhang_change(old, new, side, show)


def _wire_change(old: Style, new: Style, side: Direction, show: Show) -> str:
    first, second = geometry(old).layout(side), geometry(new).layout(side)
    resized = first.wire.name != second.wire.name
    respaced = _spacing(first, show) != _spacing(second, show) or (
        bool(old.wires(side).spacing_list) and first.runs != second.runs
    )
    was, now = (
        " ".join(
            [each.wire.name.removesuffix(".0")] * resized
            + [f"at {_spacing(each, show)}"] * respaced
        )
        for each in (first, second)
    )
    return now and f"{now} instead of {was.removeprefix('at ')}"


def _overhang_change(old: Style, new: Style, side: Direction, show: Show) -> Iterator[str]:
    name = "side" if side == "line" else "end"
    lists = [style.wires(side).spacing_list for style in (old, new)]
    pairs = [(getattr(old, f"{name}_overhangs"), getattr(new, f"{name}_overhangs"))]
    if lists[0] and lists[1]:
        pairs.append((lists[0].overhangs, lists[1].overhangs))
    for was, now in pairs:
        if was and now and was != now:
            yield f"{name} overhangs of {_both(now, show)} instead of {_both(was, show)}"
            return


def _spacing(layout: Layout, show: Show) -> str:
    even = layout.least_space == layout.widest_space
    return ("" if even else f"{_figure(layout.least_space, show)} to ") + show(
        layout.widest_space, "in"
    )


def _both(overhangs: Overhangs, show: Show) -> str:
    return f"{_figure(overhangs[0], show)} and {show(overhangs[1], 'in')}"


def _figure(length: float, show: Show) -> str:
    """The first length of a pair, which leaves its unit to the second."""
    return show(length, "in").removesuffix(" in.").removesuffix(" mm")
