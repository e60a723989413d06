"""How numbers and lengths are written on drawings: fractions, feet and inches, millimeters."""

import re
import unicodedata
from functools import lru_cache

from wwrcheck.model.tolerances import TOLERANCE

MM_PER_INCH = 25.4

_FRACTIONS = {"½": "1/2", "¼": "1/4", "¾": "3/4", "⅛": "1/8", "⅜": "3/8", "⅝": "5/8", "⅞": "7/8"}
_PLAIN = str.maketrans(
    {glyph: f" {fraction}" for glyph, fraction in _FRACTIONS.items()}
    | dict.fromkeys("×✕✖⨯хХ", "X")
    | dict.fromkeys("‐‑‒–—―−", "-")
    | dict.fromkeys("″“”„ʺ", '"')
    | dict.fromkeys("′‘’´`ʹ", "'")
    | dict.fromkeys("\u200b\u200c\u200d\u2060\ufeff", "")
    | {"⁄": "/", "∕": "/", "\u00ad": "-", "№": "NO."}
)
_RAISED_FRACTION = re.compile("(?<=[0-9])(?=[⁰¹²³⁴-⁹]{1,2}/)")

# Only halves to sixty-fourths are fractions, which keeps `6/6` and `10/10` for gauges.
_FRACTION = (
    r"(?:1/2|[13]/4|[1357]/8|(?:1[135]|[13579])/16|[12]?[13579]/32|31/32|[1-6]?[13579]/64)"
    r"(?![0-9]|\.[0-9])"
)
DECIMAL = r"(?:[0-9]{1,9}(?:\.[0-9]{1,20})?|\.[0-9]{1,20})(?![0-9]|\.[0-9])"
NUMBER = rf"(?:(?:[0-9]{{1,4}}[ -])?{_FRACTION}|{DECIMAL})"
_WORD_END = r"(?![A-WYZ])"
INCH = rf"(?:\"|IN(?:CH(?:ES)?|S)?{_WORD_END}\.?)"
FOOT = rf"(?:'|(?:FT|FEET|FOOT){_WORD_END}\.?)"
METRIC = rf"(?:[MC]?M{_WORD_END})"
LENGTH = (
    rf"(?:{NUMBER}(?: ?{FOOT}(?: ?- ?{NUMBER}(?: ?{INCH})?| ?{NUMBER} ?{INCH}|{NUMBER})?"
    rf"|[ -]?{INCH}| ?{METRIC})?)"
)

_LENGTH = re.compile(rf"(?:({NUMBER}) ?{FOOT} ?-? ?)?(?:({NUMBER})[ -]?({INCH}|{METRIC})?)?")
_MILLIMETRES = {"MM": 1, "CM": 10, "M": 1000}


def plain(text: str) -> str:
    """Upper case, with one spelling for each kind of dash, quote, times sign and space."""
    if not text.isascii():
        text = _RAISED_FRACTION.sub(" ", text.translate(_PLAIN))
        text = unicodedata.normalize("NFKC", text).translate(_PLAIN).replace("- ", "-")
    return " ".join(text.upper().replace("''", '"').split())


def number(text: str) -> float:
    """The value of text that matches NUMBER."""
    if "/" not in text:
        return float(text)
    *whole, above, below = re.split("[ /-]", text)
    return sum(map(int, whole)) + int(above) / int(below)


@lru_cache(maxsize=4096)
def inches(text: str) -> float:
    """The value of plain text such as `28'-8 1/2"` or `400 MM`. A bare number is inches."""
    found = _LENGTH.fullmatch(text)
    if not found or not text or (found[1] and found[3] in _MILLIMETRES):
        raise ValueError(f"{text} is not a length")
    feet, rest, unit = found.groups()
    value = number(rest) if rest else 0.0
    if unit in _MILLIMETRES:
        return value * _MILLIMETRES[unit] / MM_PER_INCH
    return value + (12 * number(feet) if feet else 0)


def is_metric(length: str) -> bool:
    return length.endswith("M")


@lru_cache(maxsize=4096)
def is_bare(length: str) -> bool:
    return not re.search("[\"'A-Z]", length)


def whole_inch(value: float) -> float:
    """A metric spacing within 0.5 mm of a whole inch is that inch."""
    nearest = round(value)
    return float(nearest) if abs(value - nearest) * MM_PER_INCH <= 0.5 + TOLERANCE else value


def spacing(text: str) -> float:
    return whole_inch(inches(text)) if is_metric(text) else inches(text)


def digits(value: float) -> str:
    """The shortest decimal that reads back as the same number."""
    text = repr(float(value))
    return (f"{value:.20f}".rstrip("0") + "0" if "e" in text else text).removesuffix(".0")


def quoted(value: object) -> str:
    """A user's value, short enough for a message."""
    text = " ".join(str(value)[:200].split())
    text = "".join(c if c.isprintable() else "?" for c in text)
    return f"`{text[:77]}...`" if len(text) > 80 else f"`{text}`"
