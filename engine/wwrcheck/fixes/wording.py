"""Says what a fix changes."""

from collections.abc import Callable, Iterator
from functools import partial

from wwrcheck.calc.geometry import Layout, geometry
from wwrcheck.checking.explain import joined
from wwrcheck.fixes.bench import Bench
from wwrcheck.fixes.search import Mended
from wwrcheck.fixes.stock import weight
from wwrcheck.model.callout import is_metric_style
from wwrcheck.model.package import MAT_COLUMNS
from wwrcheck.model.report import Fix
from wwrcheck.model.style import DIRECTIONS, Direction, Overhangs, Style
from wwrcheck.rulebook.glossary import describe
from wwrcheck.rulebook.phrasing import shown

Show = Callable[[float, str], str]


def fix_for(bench: Bench, mended: Mended, ending: str = "") -> Fix:
    draft = mended.draft
    settings = bench.settings(draft)
    metric = bench.in_metric("style") or is_metric_style(draft.style)
    parts = list(_style_changes(bench.start.style, draft.style, partial(shown, metric=metric)))
    for name, value in draft.columns.items():
        term = describe(name, "mats" if name in MAT_COLUMNS else "uses")
        old = bench.stated(bench.start, name)
        if old != value:
            show = partial(shown, unit=term.unit, metric=bench.in_metric(name))
            was = "" if old is None else f" instead of {show(old)}"
            parts.append(f"{term.label.partition(' (')[0]} {show(value)}{was}")
    text = joined(parts)
    sentences = [text[:1].upper() + text[1:]]
    if "style" in settings:
        sentences += [
            f"The style becomes {settings['style']}",
            _cost(bench.start.style, draft.style),
        ]
    if followed := settings.keys() - draft.columns.keys() - {"style"}:
        labels = [describe(name, "mats").label.removeprefix("stated ") for name in sorted(followed)]
        sentences.append(f"Restate the {joined(labels)} to match")
    if titles := dict.fromkeys(mended.results[target].rule.title for target in mended.opened):
        sentences.append(f"Then look again at: {'; '.join(titles)}")
    text = " ".join(f"{each.removesuffix('.')}." for each in (*sentences, ending) if each)
    return Fix(text, dict(settings))


def _cost(old: Style, new: Style) -> str:
    percent = round(100 * (weight(new) / weight(old) - 1))
    return f"That is {abs(percent)}% {'more' if percent > 0 else 'less'} steel" if percent else ""


def _style_changes(old: Style, new: Style, show: Show) -> Iterator[str]:
    line, cross = (_wire_change(old, new, side, show) for side in DIRECTIONS)
    if line == cross != "":
        yield f"wires {line} each way"
    else:
        pairs = zip(DIRECTIONS, (line, cross), strict=True)
        yield from (f"{side} wires {change}" for side, change in pairs if change)
    for name in ("width", "length"):
        if (size := getattr(new, name)) != getattr(old, name):
            yield f"a {name} of {show(size, 'in')} instead of {show(getattr(old, name), 'in')}"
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
