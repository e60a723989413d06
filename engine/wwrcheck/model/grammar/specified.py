"""Reads the whole of a `specified` text. Each word gets a meaning, or is listed as unread."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from wwrcheck.model import notation
from wwrcheck.model.grammar import material, placing, steel
from wwrcheck.model.grammar.calls import calls_of, with_shared_words
from wwrcheck.model.grammar.placing import Word
from wwrcheck.model.grammar.remainder import TAKEN, Remainder
from wwrcheck.model.grammar.steel import Found
from wwrcheck.model.notation import LENGTH, quoted
from wwrcheck.model.reinforcement import Call, Reinforcement, only_steel
from wwrcheck.model.style import CalloutError, Specified

_MOST_CALLS = 16
# `or approved equal`, `or equivalent WWR`, `or fibers`: no choice that a mat could be held to.
_OR_EQUAL = re.compile(
    r"\bOR (?:AN )?(?:(?:APPROVED|APP'?D\.?) )?(?:EQUAL|EQUIV(?:ALENT|\.)?(?: AREA)?|BETTER"
    r"|HEAVIER|GREATER|(?:(?:MACRO|SYNTHETIC|STEEL)[ -]?)*FIB(?:ER|RE)(?:S| ?MESH)?)(?![A-Z])"
)
_OR = re.compile(r"(?<![A-Z])OR(?![A-Z])")
_COUNTS = {"ONE": 1, "SINGLE": 1, "TWO": 2, "DOUBLE": 2, "DBL": 2, "THREE": 3}
# `(2) layers`, `two curtains`, `double mat`.
_LAYERS = re.compile(
    rf"(?<![A-Z0-9.#/@-])(?<!@ )(?<!AT )(?:TWO )?\(?([1-4]|{'|'.join(_COUNTS)})\.?\)?[ -]?"
    r"(?:LAYERS?|LYRS?|CURTAINS?|MATS?)(?![A-Z])"
)
# `(one each face)`, after `2 layers`.
_ONE_EACH = re.compile(
    r"(?:\bONE|(?<=[(,] )1|(?<=\()1\)?)(?= (?:AT |ON |IN )?(?:EA|E\.?F|TOP|BOT))"
)
_CLEAR = r"(?:CLEAR|CLR)\b\.?"
_NOT_A_SPACING = r"(?<![0-9./#@'-])(?<!@ )(?<!AT )(?!(?<=[0-9] )[0-9]+/)"
# `3" clear`, `w/ 2" cover`, `at 1 1/2" below top`.
_COVER = re.compile(
    rf"{_NOT_A_SPACING}({LENGTH}) ?(?:MIN\.? )?(?:{_CLEAR}(?: COVER)?|COVER)(?: FROM)?"
    rf"|(?:@ ?|(?<![0-9./#'-]))({LENGTH}) (?:DOWN )?(?:FROM|BELOW)(?= (?:THE )?(?:TOP|BOT))"
)
# `lap 12"`, `24" min. laps`.
_LAP = re.compile(
    rf"\bLAP(?:PED)?(?: MIN\.?)?[ =:]{{1,3}}({LENGTH})(?<=[\"'.A-Z])"
    rf"|{_NOT_A_SPACING}({LENGTH}) (?:MIN\.? )?LAPS?\b"
)
_FIGURES = (("layers", _LAYERS), ("", _ONE_EACH), ("cover", _COVER), ("lap", _LAP))
# `W4xW4 @ 6"` is the style 6x6 W4/W4.
_SIZES_AT = re.compile(
    r"(?<![0-9X\"] )(?<![0-9\"]-)(?<![0-9\"])([WD][0-9.]{1,5} ?[X/] ?[WD][0-9.]{1,5}) ?(?:@|AT) ?"
    r"([0-9.]{1,5}\"?)(?=[ ,]*(?:$|O[./]?C|E\.?W|EA))"
)
# Letters that belong to a style: `6 in. x 6 in.`, `10 ga`, `42 lb/csf`, `V1 = 1 OH`.
_STYLE_LETTERS = re.compile(
    r"(?:X?M?[WD]|X|BY|V|OH|IN(?:CH(?:ES)?)?X?|[MC]MX?|FT|GA(?:U?GE)?|G|NO|LBS?|C?SF|SQ|PER|GRID)"
)
# What parts one callout from the next, outside brackets.
_BREAK = re.compile(r"\([^()]{0,80}\)|(?P<mark>[;&+]|,(?![0-9][ X/-]))")
_PUNCTUATION = " ,;:.-()[]&+/@\"'="


def read_reinforcement(callout: str) -> Reinforcement:
    text = _OR_EQUAL.sub(" ", Remainder(callout).text)
    text = _SIZES_AT.sub(r"\2X\2 \1", placing.spaced_out(text))
    alternatives, unread, faults = [], [], list[str]()
    for place, part in enumerate(_OR.split(text)):
        calls, left = _alternative(part, faults)
        if calls:
            alternatives.append(calls)
            unread += left
        else:
            unread.append(f"{'OR ' if place else ''}{part.strip(_PUNCTUATION)}".strip())
    if not alternatives:
        raise CalloutError(faults[0]) if faults else steel.no_steel(callout)
    if sum(map(len, alternatives)) > _MOST_CALLS:
        raise CalloutError(f"{quoted(callout)} holds more than {_MOST_CALLS} callouts")
    if len(alternatives) == 1 and len(alternatives[0]) == 1:
        alternatives = [(replace(alternatives[0][0], text=callout),)]
    return Reinforcement(with_shared_words(alternatives), tuple(filter(None, unread)))


def read_specified(callout: str) -> Specified:
    return only_steel(read_reinforcement(callout), callout)


def _alternative(text: str, faults: list[str]) -> tuple[tuple[Call, ...], list[str]]:
    rest = Remainder(text)
    text = rest.text
    words = [word for word in placing.known_words(text) if word.kind == "coating"]
    for word in words:
        rest.strike(word.start, word.end)
    material.take_standard(rest)
    grade, unread = _grade(rest), list[str]()
    words += _take_figures(rest)
    found = [*steel.take_areas(rest), *steel.take_bars(rest, faults)]
    found += _take_styles(rest, faults, unread)
    for word in placing.known_words(rest.text):
        rest.strike(word.start, word.end)
        words.append(word)
    found = [each._replace(steel=replace(each.steel, grade=grade)) for each in _in_order(found)]
    calls, clashing = calls_of(found, sorted(words, key=lambda word: word.start), text)
    return calls, [*_left_over(text, rest.text, found), *unread, *clashing]


def _grade(rest: Remainder) -> float | None:
    """Two grades, or one that makes no sense, stay in the text."""
    before = rest.text
    try:
        return material.take_grade(rest)
    except CalloutError:
        rest.text = before
        return None


def _take_figures(rest: Remainder) -> Iterator[Word]:
    for kind, pattern in _FIGURES:
        for found in pattern.finditer(rest.text):
            figure = next(filter(None, found.groups()), "0")
            try:
                value = _COUNTS.get(figure) or notation.inches(figure)
            except ValueError:
                continue
            rest.strike(*found.span())
            yield Word(*found.span(), kind, value)


def _take_styles(rest: Remainder, faults: list[str], unread: list[str]) -> list[Found]:
    """A style is sought in each stretch between two breaks, then in two stretches together."""
    found: list[Found] = []
    if not steel.has_grid(rest.text):
        return found
    spans = _stretches(rest.text)[: 4 * _MOST_CALLS]
    pairs = [(first[0], second[1]) for first, second in pairwise(spans)]
    whole = [(spans[0][0], spans[-1][1])] if "=" in rest.text and spans else []
    for start, end in (*whole, *spans, *pairs):
        text, letters = _style_text(rest.text[start:end])
        if TAKEN in text or not steel.has_grid(text):
            continue
        try:
            specified, left = steel.read_mesh(text)
        except CalloutError as error:
            faults.append(f"{quoted(text)}: {error}")
            continue
        kept = [(start + at, start + to) for at, to in letters]
        edges = [start, *(edge for span in kept for edge in span), end]
        for at, to in zip(edges[::2], edges[1::2], strict=True):
            # The spaces stay, so that `unless noted otherwise` is still one phrase.
            if rest.text[at:to].strip():
                rest.strike(at, to)
        first = next(at for at, to in zip(edges[::2], edges[1::2], strict=True) if at < to)
        found.append(Found(first, end, specified, text.replace("X", "x"), each_way=True))
        unread += left
    return found


def _stretches(text: str) -> list[tuple[int, int]]:
    """From the first figure to the last, between breaks and words that place the steel."""
    breaks = [found.span("mark") for found in _BREAK.finditer(text) if found["mark"]]
    breaks += [found.span() for found in re.finditer(r"\|+", text)]
    breaks += [word[:2] for word in placing.known_words(text) if _parts_styles(word, text)]
    spans, start = [], 0
    for at, to in [*sorted(breaks), (len(text), len(text))]:
        if figures := re.search(r"(?:(?<![A-Z])(?:M?[WD]|V)[ -]?|#)?[0-9].*[^ ]", text[start:at]):
            spans.append((start + figures.start(), start + figures.end()))
        start = max(start, to)
    return spans


def _parts_styles(word: Word, text: str) -> bool:
    in_a_style = text[word.start : word.end] == "V" and "=" in text
    return bool(word.kind) and not in_a_style


def _style_text(stretch: str) -> tuple[str, list[tuple[int, int]]]:
    """The stretch without the words that are no part of a style, and where those words stand."""
    words = [
        found.span()
        for found in re.finditer(r"O[./]C\.?|W\.W\.[RFM]\.?|W/(?! ?[WD0-9])|[A-Z]+(?:'S)?", stretch)
        if not _STYLE_LETTERS.fullmatch(found[0])
    ]
    for start, end in words:
        stretch = stretch[:start] + " " * (end - start) + stretch[end:]
    return " ".join(stretch.split()).strip(" ,:.-(").removesuffix(" IN"), words


def _in_order(found: list[Found]) -> list[Found]:
    """In order, without an area that only repeats its bars: `#5 @ 12 (0.31 in2/ft)`."""
    areas = [area for each in found for area in _areas_per_foot(each.steel)]
    return sorted(
        (
            each
            for each in found
            if not (stated := each.steel.area_per_ft)
            or all(abs(stated - area) > 0.02 * area for area in areas)
        ),
        key=lambda each: each.start,
    )


def _areas_per_foot(specified: Specified) -> list[float]:
    if style := specified.style:
        return [w.wire.area * 12 / w.spacing for w in (style.line, style.cross) if w.spacing]
    return [specified.area * 12 / specified.spacing] if specified.area and specified.spacing else []


def _left_over(text: str, struck: str, found: list[Found]) -> Iterator[str]:
    """Each run of unread words as it was written, with the known words inside it."""
    edges = [0, *(each.start for each in found), len(text)]
    for start, end in pairwise(edges):
        left = [at for at in range(start, end) if struck[at] not in _PUNCTUATION + TAKEN]
        if left:
            yield text[left[0] : left[-1] + 1]
