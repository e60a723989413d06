"""Corrects what OCR misreads most, where the shape of a number or callout leaves one reading.

No digit is changed into another, and no decimal point is added or moved.
"""

import re
from collections.abc import Callable

_DIGITS = str.maketrans("OoIl|", "00111")
_SPACINGS = r"[0-9]\"? ?[xX] ?[0-9]{1,2}\"?"
_SIZE = r"[1-9][0-9]?(?:[.,][0-9])?"
_CALLOUT = re.compile(rf"{_SPACINGS}|[WD][0-9.]+ ?[/xX] ?[WD0O]|\(\+[0-9]|[0-9]'-[0-9]")
_TICK = r"[\"'*°~^:.]"
"""What a foot or inch mark may be read as."""
_NEW_SPACE = "\t"
"""A space inside a word, so that the words of a line keep their count."""

_Correction = tuple[str, str | Callable[[re.Match[str]], str]]


def _as_digits(found: re.Match[str]) -> str:
    return found[0].translate(_DIGITS)


def _in_numbers(found: re.Match[str]) -> str:
    return _as_digits(found) if re.search("[0-9]", found[0]) else found[0]


_ANYWHERE: list[_Correction] = [
    (r"''", '"'),
    # A letter among digits: `A1O64`, `8O,000`, `D1O.0`, `W2.l`, `2I'-6"`, and a mark such as `WI2`
    (r"(?:(?<![A-Za-z0-9])|(?<=\b[A-Z])|(?<=[0-9][xX])|(?<=[0-9][xX][WD])|(?<=[xX]\.))"
     r"[0-9Il|][0-9OoIl|]*(?:[.,][0-9OoIl]+)*(?![A-WYZa-wyz0-9]|\.[a-z])", _in_numbers),
    (r"(?:(?<=\bMAT [A-Z])|(?<=\bMARK [A-Z]))I[IO]\b", _as_digits),
    # A speck over the point of a cell's only figure: `0:433`, `95:4`. A time has two digits.
    (r"^(0(?=.[0-9]{3}$)|[0-9]{2,3}(?=.[0-9]$))[:;]", r"\1."),
    (r"\b[GgOo09]TY\b", "QTY"),
    (r"\bN[Il1]A\b", "N/A"),
    (r"(?<=[0-9]),?\)?\}", ")"),
]  # fmt: skip
_IN_CALLOUTS: list[_Correction] = [
    (r"\{(?=[+0-9])", "("),
    # A speck over the point of a size: `D6:5`
    (r"(?<=[WD])([0-9]{1,2})[:;](?=[0-9])", r"\1."),
    # A speck after a size, or before a width: `D20.0./D18.3 .48"(+`
    (r"(?<=[0-9]\.[0-9])[.,](?=[/xX][WD])|(?<= )[.,](?=[1-9][0-9]{1,2}\" ?\(\+)", ""),
    # A length that starts with a dotted 1: `x i3'-0"`
    (r"(?<=[xX])( ?)i(?=[0-9]')", r"\g<1>1"),
    # The slash between two sizes, run into the W or lost: `W8.0AW4.0`, `W8.0/MW4.0`
    (r"((?<!M)[WD][0-9]{1,2}\.[0-9])(?:/?[AMNV]|[1\\])?(?=[WD][0-9])", r"\1/"),
    # No size starts with a zero, so that is a D: `4x12 028.0/016.0`
    (rf"({_SPACINGS}[ -]{{1,3}})[0O](?={_SIZE} ?[/xX])", r"\1D"),
    (rf"([WD]{_SIZE} ?[/xX] ?)[0O](?={_SIZE})", r"\1D"),
    # The width, run into the size before it: `D4.048"(`
    (rf"([/xX][WD][0-9]{{1,2}}\.[0-9])[.,']?(?=[1-9][0-9]{{1,2}}{_TICK})", rf"\1{_NEW_SPACE}"),
    # A speck where no point or dash can stand: `(.+3`, `+.1`, `).x`, `x-24'-0"`
    (r"(?<=\()[.,](?=\+)|(?<=\+)[.,](?=[1-9][.,]\+)|(?<=\))[.,:-](?= ?[xX]|$)", ""),
    (r"(?<=[ )\"][xX])[.,:-](?=[1-9][0-9]?['-])", _NEW_SPACE),
    (r"(?<=[xX] )[.,:](?=[1-9][0-9]?')", ""),
    # A width with side overhangs is in inches: `96(+1,+1)`
    (rf"((?:^|\s)(?:[2-9][0-9]|1[0-9]{{2}})){_TICK}{{0,2}}(?= ?\(\+)", r'\1"'),
    # Feet, then inches: `13-6"`, `13"-6"`, `13'-6'(`
    (rf"([xX]\s?[0-9]{{1,2}}){_TICK}{{0,2}}( ?-[0-9]{{1,2}})(?={_TICK}|\()", r"\1'\2"),
    (rf"([0-9]{{1,2}}' ?-[0-9]{{1,2}})(?:{_TICK}{{0,2}}(?= ?\()|[*°~^'])", r'\1"'),
    # The two overhangs have a comma between them: `(+1.+1)`, `(+1+1)`, `6"(12.18)`
    (r"(\(\+[0-9]{1,2})[.:;]?(?= ?\+[0-9])", r"\1,"),
    (r"([0-9]\" ?\([0-9]{1,2})[.:;]( ?[0-9]{1,2}\))", r"\1,\2"),
]
_SPECK = re.compile(r"[.,`'~^_*·]+")
_SPECK_BEFORE = re.compile(r"^(?:[,`'~^_]+|\.(?=[A-Z]))")
_SPECK_AFTER = re.compile(
    r"(?:(?:(?<=[0-9]{2})|(?<=[A-Z-][0-9])|(?<=\.[0-9]))[.,`~]|(?<=[A-Z]-[0-9])[:;])$"
)
"""After a cell's only word, as in `A-3.`. A note's number, `3.`, keeps its point."""


def corrected(words: list[str]) -> list[str]:
    """One text for each word of a line. That of a speck is empty."""
    words = ["" if _SPECK.fullmatch(word) else _SPECK_BEFORE.sub("", word) for word in words]
    line = " ".join(filter(None, words))
    if " " not in line:
        line = _SPECK_AFTER.sub("", line)
    for pattern, correction in _ANYWHERE:
        line = re.sub(pattern, correction, line)
    for pattern, correction in _IN_CALLOUTS if _CALLOUT.search(line) else ():
        line = re.sub(pattern, correction, line)
    texts = iter(line.split(" "))
    return [word and next(texts).replace(_NEW_SPACE, " ") for word in words]
