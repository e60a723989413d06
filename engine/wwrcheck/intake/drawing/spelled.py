"""Wires that are called out one direction at a time, on leaders or in a block of labels."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from heapq import nsmallest
from itertools import takewhile
from math import dist

from wwrcheck.intake.drawing import layouts
from wwrcheck.intake.drawing.details import Detail
from wwrcheck.intake.drawing.page import Line, Lines, around
from wwrcheck.intake.drawing.patterns import compiled_later
from wwrcheck.intake.drawing.restated import has_area, has_wires
from wwrcheck.intake.sighting import readable, sightings
from wwrcheck.model.notation import DECIMAL, LENGTH, digits, inches, plain
from wwrcheck.model.notation import spacing as spacing_of
from wwrcheck.model.style import DIRECTIONS, Style

_HINT = re.compile(r"(?<![A-LN-Z])[WD] ?[0-9]|SPACING|SPA?C?G?\.? ?[:=]")

WAY = r"(?:LINE|LONG(?:ITUDINAL|IT)?|L\.?W|CROSS|TRANS(?:VERSE|V)?|[CT]\.?W)\b\.?"
_SIZE = rf"M?[WD] ?{DECIMAL}"
_CENTERS = r"(?: ?(?:O[./]? ?C\b\.?|ON CENTERS?|C/C|CTRS\.?))?"
# `(0.200 IN2/FT)`, `, As = .20 SQ.IN./FT`.
_AREA = (
    r"(?:[ ,(]{1,2}(?:AS ?= ?)?(?P<area>[0-9]?\.[0-9]+) ?(?:IN\.?\^?2|SQ\.? ?IN\.?) ?/ ?FT\.?\)?)?"
)
# `LINE WIRES: D8 @ 4" O.C.`, `(21) D12 @ 12" TRANS.`, `CROSS WIRE SIZE: D4`, `16 - D30 WIRES`.
_WIRES = compiled_later(
    rf"(?:(?P<lead>{WAY})(?: WIRES?)?(?: SIZE)?[ :=-]{{1,3}})?"
    rf"(?:\((?P<count>[0-9]{{1,3}})\) ?-? ?|(?P<number>[0-9]{{1,3}}) ?- ?)?"
    rf"(?<![A-Z0-9./])(?P<wire>{_SIZE})(?![A-Z0-9/]| ?X ?[WD0-9]+(?![0-9]*['\"]))"
    rf"(?: ?X ?{LENGTH}(?: LONG(?! WIRE))?)?(?: (?P<middle>{WAY}))?(?P<named> WIRES?)?"
    rf"(?:,? ?(?:SPACED )?(?:@|AT) ?(?P<spacing>{LENGTH}){_CENTERS}{_AREA})?"
    rf"(?(lead)|(?:[ ,(-]{{1,3}}(?P<trail>{WAY}|E\.?W\b\.?|EACH WAY)(?: WIRES?)?(?! ?[:=])\)?)?)"
)
# `LINE WIRE SPACING: 6"`; after a wire's size, `SPACING: 6"` is enough.
_SPACING = compiled_later(
    rf"(?:(?P<lead>{WAY})(?: WIRES?)? )?(?:SPACING|SPA?C?G?\.?) ?[:=]? ?(?P<spacing>{LENGTH})"
    rf"(?! ?X){_CENTERS}"
)
# `SPACING: 4x12` and `WIRE: D8/D4`.
_BOTH = compiled_later(
    rf"(?:(?:WIRE )?SPACINGS?|GRID) ?[:=] ?(?P<spacing>{LENGTH}) ?X ?(?P<spacing2>{LENGTH})"
    rf"|(?:WIRES?|WIRE SIZES?) ?[:=] ?(?P<wire>{_SIZE}) ?[X/] ?(?P<wire2>{_SIZE})"
)
_FILLER = re.compile(r"(?:[\W_]|\b(?:TYP|TYPICAL|AND|X|BY|LG|REQ'?D)\b)*")
# No welding machine makes a sheet wider than this, in inches.
_WIDEST = 13 * 12
_NEAREST = 3
# A label on a picture may be nearer to the next callout than to its own, but not by this ratio.
_CLEARLY_FARTHER = 4
_ANY_SPACING = 1


@dataclass(slots=True, eq=False)
class Wires:
    """What the sheet says of the wires in one direction."""

    lines: list[Line]
    way: str = ""
    """`line` or `cross`, where it is said."""
    wire: str = ""
    spacing: str = ""
    count: int = 0

    @property
    def spread(self) -> float:
        return (self.count - 1) * inches(self.spacing) if self.count else 0


@dataclass(slots=True)
class _Labels:
    """The wires named on one sheet. A later line of a block may complete an earlier one."""

    found: list[Wires] = field(default_factory=list)
    blocks: dict[Line, list[Wires]] = field(default_factory=dict)

    def read(self, line: Line, lines: Lines) -> None:
        _join_spacing(line, lines)
        said, rest = _said_in(line)
        if not said or not _FILLER.fullmatch(rest):
            return
        earlier = [*(o for o in lines.beside(line, 12) if o.left < line.left)][:1]
        earlier += filter(None, [lines.next_to(line, up=True)])
        block = next((self.blocks[other] for other in earlier if other in self.blocks), [])
        self.blocks[line] = block
        for part in said:
            if not _complete(block, part):
                block.append(part)
                self.found.append(part)


def _join_spacing(line: Line, lines: Lines) -> None:
    """A leader's text may wrap before its spacing, or inside `LINE WIRES`."""
    below = lines.next_to(line, up=False)
    if (
        below
        and below.text
        and _WIRES().search(plain(line.text))
        and not _WIRES().search(plain(below.text))
    ):
        whole = _WIRES().fullmatch(plain(f"{line.text} {below.text}"))
        if whole and whole["spacing"]:
            line.absorb(below)


def find_wires(frames: dict[int, Lines], callouts: list[Detail]) -> list[Wires]:
    labels, taken = _Labels(), {detail.line for detail in callouts}
    for lines in frames.values():
        for line in lines.all:
            if 2 < len(line.text) < 90 and line not in taken and _may_name_wires(line.text):
                labels.read(line, lines)
    return [wires for wires in labels.found if wires.wire]


@lru_cache(maxsize=4096)
def _may_name_wires(text: str) -> bool:
    return bool(_HINT.search(text.upper()))


def _said_in(line: Line) -> tuple[list[Wires], str]:
    """What a line says of wires, and the words that are left."""
    said: list[Wires] = []
    text = plain(line.text)
    for pattern, read in ((_BOTH(), _both_ways), (_WIRES(), _one_wire), (_SPACING(), _one_spacing)):
        for found in pattern.finditer(text):
            if parts := read(found, line):
                said += parts
                text = text[: found.start()] + " " * len(found[0]) + text[found.end() :]
    return said, text


def _both_ways(found: re.Match[str], line: Line) -> list[Wires]:
    return [
        Wires([line], way, found[f"wire{suffix}"] or "", found[f"spacing{suffix}"] or "")
        for way, suffix in (("line", ""), ("cross", "2"))
    ]


def _one_wire(found: re.Match[str], line: Line) -> list[Wires]:
    """A size by itself, such as D20, could be a mark."""
    way = found["lead"] or found["middle"] or found["trail"] or ""
    count, spacing = int(found["count"] or found["number"] or 0), found["spacing"] or ""
    if not any((way, count, spacing, found["named"])):
        return []
    if found["area"] and not has_area(found["wire"], spacing, float(found["area"])):
        return []
    return [Wires([line], each, found["wire"], spacing, count) for each in _ways(way)]


def _one_spacing(found: re.Match[str], line: Line) -> list[Wires]:
    return [Wires([line], _ways(found["lead"] or "")[0], spacing=found["spacing"])]


def _ways(word: str) -> tuple[str, ...]:
    if word.startswith("E"):
        return "line", "cross"
    return ("line" if word.startswith("L") else "cross" if word else "",)


def _complete(block: list[Wires], part: Wires) -> bool:
    for known in reversed(block):
        clash = (known.wire and part.wire) or (known.spacing and part.spacing)
        if not clash and part.way in ("", known.way):
            known.wire, known.spacing = known.wire or part.wire, known.spacing or part.spacing
            known.lines += part.lines
            return True
    return False


def repeats(wires: Wires, callouts: list[Detail]) -> bool:
    """Whether a label agrees with a callout near it."""
    at = _middle(wires.lines[0])
    gaps = {detail: _distance(at, detail) for detail in callouts}
    near = nsmallest(_NEAREST, gaps, key=gaps.__getitem__)
    near = [detail for detail in near if gaps[detail] <= _CLEARLY_FARTHER * gaps[near[0]]]
    return any(_agrees(wires, detail.text) for detail in near)


def _distance(at: tuple[float, float], detail: Detail) -> float:
    lines = [detail.line, *([detail.title.line] if detail.title else [])]
    return min(dist(at, _middle(line)) for line in lines)


def _mesh(callout: str) -> Style | None:
    """Its wires and spacings alone. A variable spacing is given as `_ANY_SPACING`."""
    seen = sightings(callout)
    head = plain(callout[: seen[0].end] if seen else callout)
    return readable(re.sub(r"V(?:[12]|AR[A-Z.]*)?", str(_ANY_SPACING), head))


def _middle(line: Line) -> tuple[float, float]:
    left, bottom, right, top = around(word.box for word in line.words)
    return (left + right) / 2, (bottom + top) / 2


def _agrees(wires: Wires, callout: str) -> bool:
    if not (style := readable(callout) or _mesh(callout)):
        return False
    for way in DIRECTIONS:
        spacing = "" if style.wires(way).spacing == _ANY_SPACING else wires.spacing
        if wires.way in ("", way) and has_wires(style, way, wires.wire, spacing, wires.count):
            return True
    return False


def join_directions(found: list[Wires]) -> list[tuple[Wires, Wires]]:
    """The line wires and cross wires that go together."""
    whole = [wires for wires in found if wires.spacing]
    _tell_directions([wires for wires in whole if not wires.way])
    along, across = ({w.lines[0]: w for w in whole if w.way == way} for way in ("line", "cross"))
    pairs = [(along.pop(line), across.pop(line)) for line in list(along) if line in across]
    return pairs + _by_layout(along, across)


def _by_layout(along: dict[Line, Wires], across: dict[Line, Wires]) -> list[tuple[Wires, Wires]]:
    turned = len({line.angle for line in (*along, *across)}) > 1
    firsts, seconds = (
        [layouts.spot(wires, line, turned, layouts.ACROSS_A_PICTURE) for line, wires in way.items()]
        for way in (along, across)
    )
    sure = takewhile(lambda choice: not choice.rival, layouts.choose(firsts, seconds))
    return [(pair.first.item, pair.second.item) for choice in sure for pair in choice.layout.pairs]


def _tell_directions(unnamed: list[Wires]) -> None:
    """Line wires are spread over the width, which a machine limits; cross wires over the length."""
    if len(unnamed) == 2 and len({(w.wire, inches(w.spacing)) for w in unnamed}) == 1:
        unnamed[0].way, unnamed[1].way = "line", "cross"
        return
    for wires in unnamed:
        if wires.spread:
            wires.way = "cross" if wires.spread > _WIDEST else "line"


def as_callout(along: Wires, across: Wires) -> tuple[Detail, list[Line]]:
    """The detail, which stands at the first of its lines, and the other lines."""
    first, *others = sorted(dict.fromkeys(along.lines + across.lines), key=lambda line: -line.level)
    spacings = (digits(round(spacing_of(wires.spacing), 6)) for wires in (along, across))
    return Detail(first, f"{'x'.join(spacings)} {along.wire}/{across.wire}"), others
