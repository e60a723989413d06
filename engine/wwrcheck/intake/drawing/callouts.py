"""Puts a callout together from its lines, and parts it from the sentence that it stands in."""

import re

from wwrcheck.intake import topics
from wwrcheck.intake.drawing.details import Detail
from wwrcheck.intake.drawing.labels import take_amounts
from wwrcheck.intake.drawing.page import Line, Lines, gap_between
from wwrcheck.intake.drawing.status import REPLACES
from wwrcheck.intake.sighting import levelled, readable, sightings

LIST = re.compile(r"(?<![A-Za-z])V[12]? ?[=:] ?(?=[0-9(.]|O\.?H)", re.I)
# Not the points of `#5 @ 12 VERT. E.F.` or `12" MIN. LAP`.
SENTENCE_END = re.compile(
    r"(?<=[A-Z]{3})(?<!VERT|ORIZ|RANS|LONG|CONT|EINF|XIST|QUIV)(?<!BOT|MIN|ALT|STD|CLR)\. "
    r"|(?<=[0-9)])\. (?=[A-Z]{3})|\. (?=[0-9]{1,2}\. |ALL )|; (?!V)",
    re.I,
)

_FIGURES = r"(?:[0-9 .,;/+@()'\"½¼¾⅛⅜⅝⅞X-]|O\.?H|SPA(?:CES)?|AT)"
_ALL_FIGURES = re.compile(rf"{_FIGURES}+(?=$|V[12]? ?=)", re.I)
_LIST_TEXT = re.compile(rf"(?:V[12]? ?[=:]{_FIGURES}+)+(?![A-Z])", re.I)
# `60" (+12",+24")`, `x 9'-10"`, `8'-0" x 20'-0"`.
_SHEET_SIZE = re.compile(r"\( ?\+|X ?[0-9]+ ?'|[0-9][0-9. /'-]{0,12}\"? ?(?:\(|X ?[0-9]+ ?')", re.I)
_SIZE_LABEL = re.compile(r"^(?:SHEET |MAT )?(?:SIZE|DIMENSIONS) ?[:=] ?", re.I)
_OPEN_END = re.compile(r"(?:[,@=(+X-]|\([^()]*)$", re.I)
_END_OVERHANGS = re.compile(r"\([0-9. /\"]+,[0-9. /\"]+\)")
# The first word that is no part of a designation: the ON of `6x6 W2.9/W2.9 ON CHAIRS`.
_PROSE = re.compile(
    r"[ ,;(]{1,4}(?:@|&|W/|"
    r"(?!(?:OH|OR|TO|BY|FT|MM|GA|GAU?GE|SPA|SPACES|WIDE|LONG|INCH(?:ES)?|IN(?= ?(?:\.|X|$)))\b)"
    r"(?!X?M?[WD][0-9]|X[0-9V]|V[12]?\b|X\b)[A-Z]{2})|\. ",
    re.I,
)
# `12" MIN. LAP`, `COVER`: where the text goes on to something other than the mat's style.
_ANOTHER_TOPIC = re.compile(
    r"(?:(?<= )[0-9][0-9/. -]{0,6}\" )?(?:\b(?:MIN\.?|END|SIDE|CLEAR) )*"
    r"\b(?:(?:OVER)?LAP|SPLICE|COVER|CLR)",
    re.I,
)
_DANGLING = re.compile(r"(?:[ ,;(+&=-]|\b(?:W/|(?:WITH|AND|PLUS)\b))+$", re.I)
_LIST_REACH = 40

Parts = list[tuple[str, Line]]


def put_together(details: list[Detail], frames: dict[int, Lines]) -> dict[Detail, Parts]:
    """Each callout, with the sheet size and spacing lists that go on in other lines."""
    parts = {detail: _own_parts(detail) for detail in details}
    for lines in frames.values():
        for line in lines.all:
            if LIST.match(line.text):
                _place_list(line, parts, lines)
    return parts


def _own_parts(detail: Detail) -> Parts:
    parts = [(take_amounts(detail.text)[1].strip(), detail.line)]
    adjoins = True
    for line in detail.neighbors:
        amounts, text = take_amounts(levelled(line.text))
        labeled, text = _SIZE_LABEL.match(text), _SIZE_LABEL.sub("", text.strip())
        adjoins = adjoins and line in detail.below
        if LIST.match(text) or ((adjoins or labeled) and _continues(parts, text)):
            parts.append((text, line))
            line.text = " ".join(f"{name}: {value}" for name, value in amounts.items())
            adjoins = line in detail.below
        else:
            adjoins = False
    return parts


def _continues(parts: Parts, text: str) -> bool:
    last, figures = levelled(parts[-1][0]), _ALL_FIGURES.match(text)
    if figures and _OPEN_END.search(last[-40:]):
        return True
    if any(LIST.search(part) for part, _ in parts):
        return bool(figures and re.search(r"OH|O\.H|@", text.upper()))
    if figures and _END_OVERHANGS.match(text):
        return True
    return bool(_SHEET_SIZE.match(text) and not re.search(r"X ?[0-9]+'", last, re.I))


def _place_list(line: Line, parts: dict[Detail, Parts], lines: Lines) -> None:
    """A list apart from its callout goes to the one that lacks it and is clearly nearest."""
    name = re.split("[ =:]", line.text.upper())[0]
    lacking = sorted(
        (
            (min(gap_between(line, other) for _, other in found), index, detail)
            for index, (detail, found) in enumerate(parts.items())
            if detail.line.angle == line.angle and _lacks(found, name)
        ),
    )
    if not lacking or lacking[0][0] > _LIST_REACH * line.size:
        return
    part = line if len(lacking) == 1 or lacking[1][0] > 2 * lacking[0][0] else None
    while part and part.text:
        text = part.take()
        parts[lacking[0][2]].append((text, part))
        part = lines.next_to(part, up=False) if text.endswith(",") else None


def _lacks(parts: Parts, name: str) -> bool:
    text = levelled(" ".join(part for part, _ in parts)).upper()
    named = re.search(rf"(?<![A-WYZ]){name}(?![0-9A-WYZ])", text)
    return bool(named and not re.search(rf"{name} ?[=:]", text))


def split_style(parts: Parts) -> tuple[str, str]:
    """The designation, and the words after it."""
    whole = " ".join(" ".join(text for text, _ in parts).split()).strip(" ,;-")
    level = levelled(whole)
    if not _PROSE.search(level) and "#" not in level:
        return (whole.removesuffix(".") if level[-2:-1].isdigit() else whole), ""
    cut = _own_length(level)
    lists = [found[0].strip(" ,;(") for found in _LIST_TEXT.finditer(level, cut)]
    style, rest = _without_prose(" ".join([_DANGLING.sub("", whole[:cut]), *lists]))
    return style, f"{rest} {_LIST_TEXT.sub(' ', level[cut:])}".strip(" ,;")


def _own_length(text: str) -> int:
    """How much of the text comes before any other steel, lap or cover."""
    seen = sightings(text)
    start, upper = seen[0].end if seen else 0, text.upper()
    others = (REPLACES, _ANOTHER_TOPIC, topics.BAR_CALLOUT, topics.WIRE_CALLOUT)
    found = (pattern.search(upper, start) for pattern in others)
    return min((each.start() for each in found if each), default=len(text))


def _without_prose(whole: str) -> tuple[str, str]:
    """Cuts the sentence away, unless that leaves the designation unreadable."""
    level = levelled(whole)
    prose = _PROSE.search(level)
    if not prose:
        return whole.removesuffix("."), ""
    head = whole[: prose.start()]
    # In `6x6 W2.9/W2.9 4" SLAB` the last figure belongs to the words after it.
    if re.match(r" +[A-Z]{3}", prose[0].upper() + level[prose.end() :][:1].upper()):
        head = re.sub(r"(?<=[0-9]) +[0-9]{1,2}(?:[ -]?[0-9]/[0-9])?[\"”″]?$", "", head)
    lists = [found[0].strip(" ,;(") for found in _LIST_TEXT.finditer(level, prose.start())]
    short = " ".join([head, *lists]).strip(" ,;-"), _LIST_TEXT.sub(" ", level[len(head) :])
    sentence = whole if lists else SENTENCE_END.split(whole)[0]
    long = sentence.rstrip("."), whole[len(sentence) :]
    if full := readable(sentence):
        all_read = not any("was not read" in note for note in full.notes)
        fits = all_read and len(sentence) < len(short[0]) + 45
        return long if fits or not readable(short[0]) else short
    # Words that offer another size or sheet must not be cut away.
    offers = re.search(r"[WD] ?[0-9]|\( ?\+|[0-9] ?GA", levelled(sentence[len(head) :]).upper())
    return short if readable(short[0]) and not offers else long
