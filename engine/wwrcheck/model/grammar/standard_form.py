"""Callouts in their standard spelling, which most files use.

Compiling the full grammar takes longer than checking a small package. This reads only what that
grammar reads in the same way, and gives None for the rest.
"""

import re

from wwrcheck.model.style import BARS, Specified, Style, Wire, Wires

_N = r"([0-9]{1,3}(?:\.[0-9]{1,3})?)"
_STYLE = re.compile(
    rf"{_N}[xX]{_N}[ -]([WD]){_N}[/xX]([WD]){_N}"
    rf"(?: {_N}\" \(\+{_N}\"?, ?\+{_N}\"?\) [xX] ([0-9]{{1,2}})'-{_N}\" \({_N}, ?{_N}\))?"
)
_BARS = re.compile(r"#([1-9][0-9]?) @ ([1-9][0-9]?)\"?")


def read_style(text: str) -> Style | None:
    if not (found := _STYLE.fullmatch(text)):
        return None
    across, along, line_size, cross_size = (float(found[n]) for n in (1, 2, 4, 6))
    if not all(1 <= figure <= 36 for figure in (across, along, line_size, cross_size)):
        return None
    line = Wires(Wire(found[3] == "D", line_size), across)
    cross = Wires(Wire(found[5] == "D", cross_size), along)
    if not found[7]:
        return Style(line, cross)
    width, left, right, feet, inches, first, last = map(float, found.groups()[6:])
    length = 12 * feet + inches
    if width < 1 or inches >= 12 or length <= first + last or feet < 1:
        return None
    return Style(line, cross, width, (left, right), length, (first, last))


def read_specified(text: str) -> Specified | None:
    found = _BARS.fullmatch(text)
    if found and int(found[1]) in BARS and int(found[2]) <= 48:
        return Specified(bar=int(found[1]), spacing=float(found[2]))
    return None
