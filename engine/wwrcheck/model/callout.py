"""Reads and prints callouts. Text that cannot be read without guessing raises CalloutError."""

import re
from functools import lru_cache

from wwrcheck.model.grammar import standard_form
from wwrcheck.model.grammar.wire import parse_wire
from wwrcheck.model.notation import digits, quoted
from wwrcheck.model.reinforcement import Call, Reinforcement
from wwrcheck.model.style import CalloutError, SpacingList, Specified, Style

__all__ = [
    "CalloutError",
    "format_style",
    "parse_reinforcement",
    "parse_specified",
    "parse_style",
    "parse_wire",
]

# Words left over that would change the amount: `ALT. W/ #5`, `BUNDLED`.
_MORE_STEEL = r"[0-9@]|\b(?:ALT|BUNDLE|DOUBLE|DBL|PAIR|TWO|TWIN)"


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
    whole = parse_reinforcement(text)
    if len(whole.calls) > 1:
        raise CalloutError(f"{quoted(text)} holds more than one callout; give one for each use")
    for piece in whole.unread:
        if re.search(_MORE_STEEL, piece):
            raise CalloutError(f"{quoted(piece)} in {quoted(text)} cannot be read")
    return whole.calls[0].steel


def format_style(style: Style) -> str:
    """The designation in its standard form. It reads back as the same style, without the notes."""
    sides = {"V1": style.line, "V2": style.cross}
    spacings = [name if w.spacing is None else digits(w.spacing) for name, w in sides.items()]
    times = " x " if any(w.spacing is None for w in sides.values()) else "x"
    parts = [times.join(spacings), f"{style.line.wire}/{style.cross.wire}"]
    if style.width is not None:
        parts.append(f'{digits(style.width)}"')
    if style.side_overhangs:
        parts.append('(+{}",+{}")'.format(*map(digits, style.side_overhangs)))
    if style.length is not None:
        parts.append(f"x {feet_and_inches(style.length)}")
        if style.end_overhangs:
            parts.append("({},{})".format(*map(digits, style.end_overhangs)))
    parts += [f"{name} = {_listed(w.spacing_list)}" for name, w in sides.items() if w.spacing_list]
    grade = f"Grade {digits(style.grade)}" if style.grade else None
    coating = "uncoated" if style.coating == "none" else style.coating
    return ", ".join(filter(None, (" ".join(parts), grade, style.standard, coating, style.form)))


def feet_and_inches(length: float) -> str:
    feet, rest = divmod(length, 12)
    # The shorter figure, unless it would lose the last digit.
    if feet * 12 + round(rest, 6) == length:
        rest = round(rest, 6)
    return f"{feet:.0f}'-{digits(rest)}\""


def _listed(listed: SpacingList) -> str:
    items = [digits(space) if n == 1 else f"{n}@{digits(space)}" for n, space in listed.runs]
    if listed.overhangs:
        first, last = map(digits, listed.overhangs)
        return ", ".join([f"{first} OH", *items, f"{last} OH"])
    # With a count before it, the first space cannot be taken for an overhang.
    count, space = listed.runs[0]
    return ", ".join([f"{count}@{digits(space)}", *items[1:]])
