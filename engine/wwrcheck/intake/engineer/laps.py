"""Reads the lap that the notes ask of WWR: a length, a number of spaces, or both."""

import re
from dataclasses import replace

from wwrcheck.intake.engineer import places, sizes
from wwrcheck.intake.engineer.found import Found, Note
from wwrcheck.intake.engineer.locations import areas_in
from wwrcheck.intake.engineer.materials import BARS, wire_in
from wwrcheck.intake.engineer.passages import Sentence
from wwrcheck.intake.engineer.steel import MEASURE, WWR, callouts_in, styles_in

LAP = re.compile(r"\b(?:OVER)?LAP(?:S|PED|PING)?\b|\bSPLICE[SD]?\b")
_COUNTS = {"ONE": 1, "A": 1, "THE": 1, "TWO": 2, "THREE": 3, "1": 1, "2": 2, "3": 3, "1.5": 1.5}
_ONE_AND_A_HALF = re.compile(r"(?:1[ -]1/2|ONE[ -]AND[ -](?:A|ONE)[ -]HALF)(?![\"']| ?IN\b| INCH)")
# Two cross wires have one space between them, so the lap is at least that.
_TWO_WIRES = re.compile(r"\b(?:TWO|2)(?: \(2\))? CROSS[ -]?WIRES\b(?! SPAC)")
# TWICE THE WIRE SPACING; 1.5 TIMES THE WIRE SPACING
_TIMES = re.compile(r"(?:TWICE|(?<=[\dEO]) (?:TIMES|X))(?: THE)?(?= (?:\w+[ -]){0,2}SPAC)")
_FEET = re.compile(r"(?<![\w./])(?<!\d )(A|ONE|TWO|1\.5|[12])[ -]?(?:FOOT|FEET|FT)\b(?!\.? ?\d)")
# = SPACING OF WIRES + 2"
_UNCOUNTED = re.compile(r"(?<=[=:] )(?=(?:(?:CROSS )?WIRE )?SPACING\b[A-Z ]*(?:\+|PLUS))")
# ONE FULL MESH PLUS 2"; (2) CROSS WIRE SPACES; THE WIRE SPACING + 2 IN.
_SPACES = re.compile(
    r"(?<![\w/.-])(?!(?<=AND )(?:A|THE) )\(?(ONE|TWO|THREE|A|THE|1\.5|[123])\)?(?: \([123]\))?[ -]"
    r"(?:(?:FULL|COMPLETE|CROSS|TRANSVERSE|WIRE|MESH|GRID|FABRIC)[ -]?)*"
    r"(?:SQUARES?|SPACES?|SPACINGS?|(?<!THE )MESH(?:ES)?|GRIDS?|PANELS?|MODULES?|OPENINGS?"
    r"|CELLS?|COURSES?|PITCH(?:ES)?)\b"
    rf"(?: OF (?:THE )?(?:CROSS[ -])?WIRES?)?"
    rf"(?:,? ?(?:PLUS|\+|AND(?= [1-3][\" ])|(?<=THE WIRE SPACING )BY) ?(?P<extra>{MEASURE}))?"
)
# 2" MORE THAN one space
_EXTRA_FIRST = re.compile(rf"({MEASURE}) (?:PLUS|\+|MORE THAN|GREATER THAN) $")
# After a length, or before it, these show that it is a spacing, a cover or a stagger.
_NOT_A_LAP = re.compile(
    r" ?(?:O[./]?C|ON CENTER|APART|FROM|BELOW|CLEAR|CLR|MAX|COVER|THICK|SLAB|CONC|OF (?:A|THE|ANY))"
)
# Before a length that is no lap: `STAGGER LAPS`, `EVERY`.
_NOT_A_LAP_BEFORE = re.compile(
    r"(?:(?:STAGGER\w*|OFFSET|WITHIN|TIED?)(?: \w+){0,3}|EVERY|@|\bAT"
    r"|(?<! OR )(?:MORE|GREATER|LONGER) THAN|EXCEED|MAXIMUM(?: \w+){0,4}) ?$"
)
_OTHER_LAP = re.compile(
    r"VAPOU?R|RETARDER|BARRIER|\bDECK (?:SIDE|END|SHEET|UNIT)|LAP (?:THE )?DECK"
)
# Another verb, with all its words: AND TURNED DOWN 12" INTO THE EDGE. They end where a lap's begin.
_OTHER_WORK = re.compile(
    r"\b(?:PLACED?|TURN(?:ED)?|EXTEND(?:ED)?|TIED?|LACED?|WIRED|SUPPORT(?:ED)?|CHAIR(?:ED)?"
    r"|LOCATED?|POSITION(?:ED)?|STOP(?:PED)?|TERMINATED?|HOLD|HELD|KEEP|KEPT|DRAPED?|EMBED(?:DED)?"
    r"|SECURED?|FASTEN(?:ED)?|BEND|BENT|CUT|STAGGER(?:ED)?|OFFSET)\b(?: (?:\w+ )?LAPS)?.*?"
    rf"(?=(?:{MEASURE} (?:MIN\w*\.? )?)?(?:{LAP.pattern})|WITH (?:A |ONE |TWO )|;"
    r"| AND (?:NOT|SHALL|BE)\b|$)"
)
_NEXT_LAP = re.compile(r"(?:[,;]| AND| EXCEPT| BUT)+ (?=(?:ENDS |SIDES )?(?:\d|ONE |TWO ))")
_EDGES = {
    "end": re.compile(r"\bEND(?:S|LAPS?)?\b"),
    "side": re.compile(r"\bSIDE(?:S|LAPS?)?\b|\bEDGES?\b"),
}
# Where a sentence may turn from one edge to the other, the likelier first.
_TO_THE_OTHER_EDGE = re.compile(r";| AND | EXCEPT | & "), re.compile(r",|\(| / ")
_ELSEWHERE = "ELSEWHERE"
_BY_WIRE = re.compile(r"(?:FOR|IN|AT) (?:\w+ )?(?:PLAIN|SMOOTH|DEFORMED)\b(?: WIRE| WW[RF])?")
# LAP PER THE REBAR LAP SCHEDULE; THE SAME AS FOR THE BARS
_AS_BARS = re.compile(
    r"(?:RE)?BAR LAP (?:\w+ )?(?:SCHEDULE|TABLE)|BAR LAP REQUIREMENTS|BARS? OF (?:THE )?"
    r"(?:EQUAL|SAME)"
    r"|(?:EQUIVALENT|REPLACED) BARS?|SAME AS (?:FOR )?(?:THE )?BARS?"
)
# WIRES D11.1 AND SMALLER SHALL SATISFY #3 BAR LAP REQUIREMENTS
_AS_A_BAR = re.compile(r"\b(D\d{1,2}(?:\.\d)?)\b[^#\d]{1,50}#(\d) BAR")
_REFINED = re.compile(r"(?:REFINED|CALCULATED) (?:LAP|SPLICE)")
# The `AND` of `LAP BARS 48 DIAMETERS AND WWR 8"`.
_BETWEEN_CLAUSES = re.compile(
    r";|,? AND (?=(?:LAP )?(?:ALL )?(?:WELDED|WW|MESH|BARS|REBAR|REINF))"
    r"|, (?=WELDED|WW|MESH)"
)


def read_laps(sentence: Sentence, found: Found) -> None:
    """For a sentence about WWR."""
    text = sentence.text
    parent = sentence.passage.parent
    under_laps = parent and parent.text.endswith(":") and LAP.search(parent.text)
    if not (LAP.search(text) or under_laps) or _OTHER_LAP.search(_up_to_the_lap(text)):
        return
    whole = sentence.passage.text
    own = [] if re.search(r"\bALL\b", text) else styles_in(whole)
    styles = tuple(whole[style.start : style.end] for style in own)

    def note(field: str, value: object, wire: str = "", part: str = text, edge: str = "") -> None:
        anywhere = callouts_in(text) or _ELSEWHERE in part
        where = () if anywhere else places.places_in(part) or places.places_in(text)
        said = Note(field, value, sentence.source, sentence.written, wire, where, styles)
        found.notes.append(replace(said, areas=() if styles else areas_in(text), edge=edge))

    if _AS_BARS.search(text):
        note("laps_as_bars", tuple((f"#{bar}", wire) for wire, bar in _AS_A_BAR.findall(text)))
    for part in _parts(_in_spaces(_OTHER_WORK.sub("", _about_wwr(text)))):
        wire = wire_in(part) or wire_in(text) or _wire_before(sentence)
        for edge, lap in _laps_by_edge(part, _OTHER_WORK.sub("", whole)).items():
            for field, value in lap.items():
                note(field, value, wire, part, edge)


def _up_to_the_lap(text: str) -> str:
    """Another material may be named later, as what the WWR is placed over."""
    lap = LAP.search(text)
    return text[: lap.end()] + _OTHER_WORK.sub("", text[lap.end() :]) if lap else text


def _in_spaces(text: str) -> str:
    """Each way to count wire spaces, as a count."""
    text = _TWO_WIRES.sub("ONE SPACE", _ONE_AND_A_HALF.sub("1.5", text))
    text = _FEET.sub(lambda feet: f'{12 * _COUNTS[feet[1]]:g}"', text)
    text = _TIMES.sub(lambda times: "TWO" if "TWICE" in times[0] else "", text)
    return _UNCOUNTED.sub("ONE ", text)


def read_refined_laps(sentence: Sentence, found: Found) -> None:
    text = sentence.text
    if (
        _REFINED.search(text)
        and re.search(r"PERMITTED|\bMAY\b|ACCEPT", text)
        and " NOT " not in text
    ):
        found.notes.append(Note("refined_laps", True, sentence.source, text))


def _wire_before(sentence: Sentence) -> str:
    return wire_in(sentence.passage.text[: sentence.start])


def _about_wwr(text: str) -> str:
    """Leaves out the bars' lap, and what comes before the word LAP in a note on a slab."""
    clauses = _BETWEEN_CLAUSES.split(text)
    if len(clauses) > 1 and BARS.search(text):
        text = " ".join(c for c in clauses if WWR.search(c) or not BARS.search(c))
    lap = LAP.search(text)
    if lap and (callouts_in(text) or places.kinds_in(text[: lap.start()])):
        lead = re.search(rf"{MEASURE} (?:MIN\w*\.? )?$", text[: lap.start()])
        return text[lead.start() if lead else lap.start() :]
    return text


def _parts(text: str) -> list[str]:
    """8" IN SLABS AND 12" IN WALLS is two laps, and so is one for each kind of wire."""
    by_member = _NEXT_LAP.split(text)
    if by_member[1:] and all(places.kinds_in(part) and _lap(part) for part in by_member):
        return by_member
    if len(by_member) == 2 and _is_longer_in_places(*by_member):
        return [f"{by_member[0]} {_ELSEWHERE}", by_member[1]]
    ends = [each.end() for each in _BY_WIRE.finditer(text)]
    if len(ends) == 2 and (sizes.measures(text[: ends[0]]) or _SPACES.search(text, 0, ends[0])):
        return [text[: ends[0]], text[ends[0] :]]
    kinds = list(re.finditer(r"PLAIN|SMOOTH|DEFORMED", text))
    if len(kinds) == 2 and sizes.measures(text[kinds[0].end() : kinds[1].start()]):
        return [text[: kinds[1].start()], text[kinds[1].start() :]]
    return [text]


def _is_longer_in_places(usual: str, other: str) -> bool:
    """8", EXCEPT 12" AT THE DOCK. The usual lap may then be asked everywhere."""
    first, second = _lap(usual), _lap(other)
    longer = first and all(second.get(field, 0) >= value for field, value in first.items())
    return bool(longer and places.places_in(other) and not places.places_in(usual))


def _laps_by_edge(text: str, note: str) -> dict[str, dict[str, float]]:
    """Under `end` and `side`, or under "" where one lap holds for both."""
    for cut in (cut for cuts in _TO_THE_OTHER_EDGE for cut in cuts.finditer(text)):
        before, after = text[: cut.start()], text[cut.end() :]
        first, second = _edges(before), _edges(after)
        # In 8" (12" AT ENDS), the first lap is for the edges that are not named.
        two_laps = len(second) == 1 and not first & second and (first or not _lap(text))
        if two_laps and _lap(before) and _lap(after):
            [named], [other] = second, _EDGES.keys() - second
            return {other: _lap(before), named: _lap(after)}
    # With no word of the ends, EDGES means all four.
    edges = _edges(text) if re.search(r"\bEND|\bSIDE", note) else set()
    return {edges.pop() if len(edges) == 1 else "": _lap(text)}


def _edges(text: str) -> set[str]:
    return {edge for edge, words in _EDGES.items() if words.search(text)}


def _lap(text: str) -> dict[str, float]:
    """Nothing where the text has two lengths, as for ends and sides, or a fraction of a space."""
    lap: dict[str, float] = {}
    spaces = list(_SPACES.finditer(text))
    if len(spaces) > 1 or re.search(
        r"HALF|1/2 (?:FULL |WIRE )?(?:MESH|SQ|SPAC)|WHICHEVER IS LESS", text
    ):
        return {}
    for each in spaces:
        lap["lap_spaces"] = _COUNTS[each[1]]
        first = _EXTRA_FIRST.search(text, 0, each.start())
        if extra := sizes.inches(each["extra"] or (first[1] if first else "")):
            lap["lap_extra"] = extra
        text = f"{text[: first.start() if first else each.start()]}~{text[each.end() :]}"
    lengths = {
        value
        for value, at in sizes.measures(text)
        if 4 <= value <= 72
        and not _NOT_A_LAP.match(text, at.end())
        and not _NOT_A_LAP_BEFORE.search(text, 0, at.start())
    }
    if len(lengths) > 1:
        return {}
    return lap | dict.fromkeys(["min_lap"] * len(lengths), max(lengths, default=0))
