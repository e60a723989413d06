"""Mends what OCR misreads most, where a callout's shape leaves one reading.

No digit is changed into another, and no decimal point is added or moved.
"""

import re
from collections.abc import Callable

_DIGITS = str.maketrans("OoIl|", "00111")
_SPACINGS = r"[0-9]\"? ?[xX] ?[0-9]{1,2}\"?"
_SIZE = r"[1-9][0-9]?(?:[.,][0-9])?"
_CALLOUT = re.compile(rf"{_SPACINGS}|[WD][0-9.]+ ?[/xX] ?[WD0O]")


def _as_digits(found: re.Match[str]) -> str:
    return found[0].translate(_DIGITS)


_Mend = tuple[str, str | Callable[[re.Match[str]], str]]
_ANYWHERE: list[_Mend] = [
    (r"''", '"'),
    # A letter among a wire size's digits: `D1O.0`, `W2.l`
    (r"(?:(?<=\b[WD])|(?<=[0-9][xX][WD]))[0-9OIl]{1,2}\.[0-9OoIl](?![A-WYZa-wyz])", _as_digits),
    # or a number's: `A1O64`, `8O,000`
    (r"(?<=[0-9])[Oo]+(?=[0-9,.]*[0-9]|$| )|(?<=[0-9],)[0-9O]{3}\b", _as_digits),
    (r"(?<=\bA)[Il](?=064)", "1"),
    (r"\bN[Il1]A\b", "N/A"),
]
_IN_CALLOUTS: list[_Mend] = [
    # The slash between two sizes, run into the W or lost: `W8.0AW4.0`, `W8.0W8.0`
    (r"([WD][0-9]{1,2}\.[0-9])[AIlV|\\]?(?=[WD][0-9])", r"\1/"),
    # No size starts with a zero, so that is a D: `4x12 028.0/016.0`
    (rf"({_SPACINGS}[ -]{{1,3}})[0O](?={_SIZE} ?[/xX])", r"\1D"),
    (rf"([WD]{_SIZE} ?[/xX] ?)[0O](?={_SIZE})", r"\1D"),
    # A speck where no point can stand: `x.24'-0"`
    (r"(?<=[ )\"][xX])[.,](?=[1-9][0-9]?')", ""),
    # The two overhangs have a comma between them: `(+1.+1)`, `6"(12.18)`
    (r"(\(\+[0-9]{1,2}) ?[. ] ?(\+[0-9])", r"\1,\2"),
    (r"([0-9]\"? ?\([0-9]{1,2})\.([0-9]{1,2}\))", r"\1,\2"),
    # Feet, then inches: `13-6"`, `13"-6"`, `13'-6'(`
    (r"([xX] ?[0-9]{1,2})[\":*°.]?(-[0-9]{1,2})(?=[\"'(])", r"\1'\2"),
    (r"([xX] ?[0-9]{1,2}'-[0-9]{1,2})['*°]?(?= ?\()", r'\1"'),
    # A width with side overhangs is in inches: `96(+1,+1)`
    (r"( [0-9]{2,3})[*°]?(?= ?\(\+)", r'\1"'),
    (r"( (?:[2-9][0-9]|1[0-9]{2}))'(?= ?\(\+)", r'\1"'),
]
_SPECK = re.compile(r"[.,`'~^_*·]+")
_SPECK_BEFORE = re.compile(r"^(?:[,`'~^_]+|\.(?=[A-Z]))")
_SPECK_AFTER = re.compile(r"(?:(?<=[0-9]{2})|(?<=[A-Z-][0-9]))[.,`~]$")
"""After a cell's only word, as in `A-3.`. A note's number, `3.`, keeps its point."""


def mended(words: list[str]) -> list[str]:
    """One text for each word of a line. That of a speck is empty."""
    words = ["" if _SPECK.fullmatch(word) else _SPECK_BEFORE.sub("", word) for word in words]
    line = " ".join(words)
    if len(words) == 1:
        line = _SPECK_AFTER.sub("", line)
    for pattern, mend in _ANYWHERE + (_IN_CALLOUTS if _CALLOUT.search(line) else []):
        changed = re.sub(pattern, mend, line)
        line = changed if changed.count(" ") == line.count(" ") else line
    return line.split(" ")
