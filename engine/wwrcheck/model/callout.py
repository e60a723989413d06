"""Reads and prints callouts. Text that cannot be read without guessing raises CalloutError."""

from collections.abc import Callable, Iterator
from functools import lru_cache

from wwrcheck.model import si
from wwrcheck.model.grammar import standard_form
from wwrcheck.model.grammar.wire import parse_wire
from wwrcheck.model.notation import MM_PER_INCH, digits
from wwrcheck.model.reinforcement import Call, Reinforcement, only_steel
from wwrcheck.model.style import CalloutError, SpacingList, Specified, Style

__all__ = [
    "CalloutError",
    "format_style",
    "is_metric_style",
    "parse_reinforcement",
    "parse_specified",
    "parse_style",
    "parse_wire",
]


@lru_cache(maxsize=8192)
def parse_style(text: str) -> Style:
    """Reads a style designation in any usual spelling, with the words around it."""
    if style := standard_form.read_style(text):
        return style
    from wwrcheck.model.grammar.designation import read_style

    return read_style(text)


@lru_cache(maxsize=8192)
def parse_reinforcement(text: str) -> Reinforcement:
    """Reads all that the drawings call for in one place. Only text with no callout is refused."""
    if bars := standard_form.read_specified(text):
        return Reinforcement(((Call(bars, text=text),),))
    from wwrcheck.model.grammar.specified import read_reinforcement

    return read_reinforcement(text)


def parse_specified(text: str) -> Specified:
    """The steel of a text that has one callout, without its ways, faces and layers."""
    return only_steel(parse_reinforcement(text), text)


def format_style(style: Style) -> str:
    """The designation in its standard form. It reads back as the same style, without the notes."""
    metric = is_metric_style(style)
    write = _millimeters if metric else digits
    sides = {"V1": style.line, "V2": style.cross}
    sizes = "/".join(w.wire.name if metric else str(w.wire) for w in sides.values())
    parts = [_spacings(style, metric), sizes]
    parts += _sheet(style, metric)
    parts += [
        f"{name} = {_listed(w.spacing_list, write)}" for name, w in sides.items() if w.spacing_list
    ]
    named = style.grade and (si.GRADES.get(style.grade) if metric else None)
    grade = f"Grade {digits(named or style.grade)}" if style.grade else None
    coating = "uncoated" if style.coating == "none" else style.coating
    return ", ".join(filter(None, (" ".join(parts), grade, style.standard, coating, style.form)))


def is_metric_style(style: Style) -> bool:
    """True for 150x150 MW19/MW19. 152x152 MW18.7/MW18.7 is only 6x6 W2.9/W2.9 converted."""
    sides = (style.line, style.cross)
    lengths = [style.width, style.length, *(w.spacing for w in sides)]
    lengths += [space for w in sides if w.spacing_list for _, space in w.spacing_list.runs]
    off_size = (abs(w.wire.area - w.wire.size / 100) * si.MM2_PER_IN2 > 0.1 for w in sides)
    return any(off_size) or any(si.given_in_metric(length or 0, "in") for length in lengths)


def _spacings(style: Style, metric: bool) -> str:
    sides = {"V1": style.line, "V2": style.cross}
    # Beside metric wires a bare figure of 25 or more reads as millimeters, as in 150x150.
    bare = all(w.wire.mm2 and (w.spacing or 1) >= 1 for w in sides.values())

    def write(spacing: float) -> str:
        if not metric:
            return digits(spacing)
        whole = float(spacing).is_integer()
        if whole and not bare:
            return f'{digits(spacing)}"'
        text = f"{round(spacing * MM_PER_INCH)}mm" if whole else _millimeters(spacing)
        return text.removesuffix("mm") if bare else text

    times = " x " if any(w.spacing is None for w in sides.values()) else "x"
    return times.join(name if w.spacing is None else write(w.spacing) for name, w in sides.items())


def _sheet(style: Style, metric: bool) -> Iterator[str]:
    marked = _millimeters if metric else lambda length: f'{digits(length)}"'
    if style.width is not None:
        yield marked(style.width)
    if style.side_overhangs:
        yield "(+{},+{})".format(*map(marked, style.side_overhangs))
    if style.length is not None:
        yield f"x {(_millimeters if metric else feet_and_inches)(style.length)}"
        if style.end_overhangs:
            yield "({},{})".format(*map(_millimeters if metric else digits, style.end_overhangs))


def _millimeters(length: float) -> str:
    return f"{digits(round(length * MM_PER_INCH, 4))}mm"


def feet_and_inches(length: float) -> str:
    feet, rest = divmod(length, 12)
    # The shorter figure, unless it would lose the last digit.
    if feet * 12 + round(rest, 6) == length:
        rest = round(rest, 6)
    return f"{feet:.0f}'-{digits(rest)}\""


def _listed(listed: SpacingList, write: Callable[[float], str]) -> str:
    items = [write(space) if n == 1 else f"{n}@{write(space)}" for n, space in listed.runs]
    if listed.overhangs:
        first, last = map(write, listed.overhangs)
        return ", ".join([f"{first} OH", *items, f"{last} OH"])
    # With a count before it, the first space cannot be taken for an overhang.
    count, space = listed.runs[0]
    return ", ".join([f"{count}@{write(space)}", *items[1:]])
