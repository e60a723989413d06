"""Says what a fix changes."""

from collections.abc import Iterator

from wwrcheck.calc.geometry import Layout, geometry
from wwrcheck.checking.explain import joined
from wwrcheck.fixes.bench import Bench
from wwrcheck.fixes.search import Mended
from wwrcheck.model.package import MAT_COLUMNS
from wwrcheck.model.style import DIRECTIONS, Overhangs, Style
from wwrcheck.report.model import Fix
from wwrcheck.rulebook.glossary import describe
from wwrcheck.rulebook.phrasing import shown


def fix_for(bench: Bench, mended: Mended, ending: str = "") -> Fix:
    draft = mended.draft
    settings = bench.settings(draft)
    parts = list(_style_changes(bench.start.style, draft.style))
    for name, value in draft.columns.items():
        term = describe(name, "mats" if name in MAT_COLUMNS else "uses")
        old = bench.stated(bench.start, name)
        if old != value:
            was = "" if old is None else f" instead of {shown(old, term.unit)}"
            parts.append(f"{term.label.partition(' (')[0]} {shown(value, term.unit)}{was}")
    text = joined(parts)
    sentences = [text[:1].upper() + text[1:]]
    if "style" in settings:
        sentences.append(f"The style becomes {settings['style']}")
    if followed := settings.keys() - draft.columns.keys() - {"style"}:
        labels = [describe(name, "mats").label.removeprefix("stated ") for name in sorted(followed)]
        sentences.append(f"Restate the {joined(labels)} to match")
    if titles := dict.fromkeys(mended.results[target].rule.title for target in mended.opened):
        sentences.append(f"Then look again at: {'; '.join(titles)}")
    text = " ".join(f"{each.removesuffix('.')}." for each in (*sentences, ending) if each)
    return Fix(text, dict(settings))


def _style_changes(old: Style, new: Style) -> Iterator[str]:
    before, after = geometry(old), geometry(new)
    for side in DIRECTIONS:
        first, second = before.layout(side), after.layout(side)
        resized = first.wire != second.wire
        respaced = _spacing(first) != _spacing(second) or (
            bool(old.wires(side).spacing_list) and first.runs != second.runs
        )
        if resized or respaced:
            was, now = (
                " ".join(
                    [str(each.wire).removesuffix(".0")] * resized
                    + [f"at {_spacing(each)}"] * respaced
                )
                for each in (first, second)
            )
            yield f"{side} wires {now} instead of {was if resized else was.removeprefix('at ')}"
    for name in ("width", "length"):
        if (size := getattr(new, name)) != getattr(old, name):
            yield f"a {name} of {shown(size, 'in')} instead of {shown(getattr(old, name), 'in')}"
    for side, name in zip(DIRECTIONS, ("side", "end"), strict=True):
        lists = [style.wires(side).spacing_list for style in (old, new)]
        pairs = [(getattr(old, f"{name}_overhangs"), getattr(new, f"{name}_overhangs"))]
        if lists[0] and lists[1]:
            pairs.append((lists[0].overhangs, lists[1].overhangs))
        for was_hung, now_hung in pairs:
            if was_hung and now_hung and was_hung != now_hung:
                yield f"{name} overhangs of {_both(now_hung)} instead of {_both(was_hung)}"
                break


def _spacing(layout: Layout) -> str:
    even = layout.least_space == layout.widest_space
    return ("" if even else f"{shown(layout.least_space)} to ") + shown(layout.widest_space, "in")


def _both(overhangs: Overhangs) -> str:
    return f"{shown(overhangs[0])} and {shown(overhangs[1], 'in')}"
