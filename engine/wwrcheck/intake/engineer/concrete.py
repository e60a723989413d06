"""Reads f'c and cover by member, from sentences and from the rows of lists."""

import re
from itertools import pairwise

from wwrcheck.intake.engineer import places, sizes
from wwrcheck.intake.engineer.found import ByMember, Found
from wwrcheck.intake.engineer.passages import Sentence
from wwrcheck.intake.engineer.places import Place
from wwrcheck.model.source import Source

_ON_STRENGTH = re.compile(r"F ?' ?C|\bFC\b|STRENGTH|CONCRETE|\bMIX")
# An early strength, another material's, or one that is only a condition.
_NOT_ITS_STRENGTH = re.compile(
    r"BEFORE|PRIOR TO|UNTIL|\bWHEN\b|AT (?:THE )?(?:TIME|TRANSFER|RELEASE|LIFT|STRESSING)|\bLEAN\b"
    r"|\b(?:[1-7]|14|THREE|SEVEN)[ -]DAYS?|HOURS|FLEXURAL|TENSILE|RUPTURE|FLOWABLE|REPAIR|PATCH"
    r"|EXISTING|UNDERPIN|UNDERLAY|OVERLAY|BEARING|ADHESIVE|EPOXY|ASTM C ?109|MORE THAN"
    r"|EXCEED|\bIF\b"
    r"|GREATER THAN|SHOTCRETE|DRY ?PACK|NON-?SHRINK|BELOW SPEC|DUCT ?BANK|THRUST|ENCASE"
)
# The mix's other properties: 1800 PSI AT 3 DAYS; W/C NOT TO EXCEED 0.45
_BESIDE_THE_STRENGTH = re.compile(
    r"(?<![\d,])\d,?\d{3} ?PSI (?:AT|@|IN) (?:[1-7]|14)[ -]DAYS?"
    r"|\b(?:W/CM?|WATER[ /-]|SLUMP|AIR CONTENT|SHRINKAGE|UNIT WEIGHT|DENSITY)(?:(?!PSI)[^,;])*?"
    r"(?:EXCEED\w*|(?:MORE|GREATER) THAN)"
)
_ON_COVER = re.compile(
    r"\bCOVER(?:AGE)?\b(?! PLATE)|PROTECTION (?:FOR|OF) REINF|CONCRETE PROTECTION|CLEAR DISTANCE"
)
_NOT_ITS_COVER = re.compile(
    r"TOLERANCE|FROST|\bSOIL COVER|EARTH COVER|CONDUIT|\bPIPE|STRUCTURAL STEEL|STUDS?\b|TENDON|BOLT"
    r"|\+/-|±|PLUS OR MINUS|\bFILL\b|ANCHOR"
)
# #6 AND LARGER, whose cover no wire needs
_LARGE_BARS = re.compile(r"(?:#|NO\.? ?)(?:6|14)\b(?! (?:BARS? )?(?:AND|OR|&) (?:SMALLER|LESS))")
_ALL = re.compile(r"\b(?:ALL|OTHERS?|ELSEWHERE|TYPICAL|U\.?N\.?O|UNLESS|CONCRETE|F'?C|STRENGTH)\b")
# CONCRETE FOR CANOPY BASES, or TREMIE CONCRETE, is for a part that has no kind here.
_FOR_A_PART = re.compile(
    r"\b(?:FOR|IN|AT|UNDER) (?!ALL\b|THE (?:PROJECT|WORK|AGE)|THIS|ACCORDANCE|LEAST|PLACE"
    r"|AN? |PSI|$)\w"
    r"|^ ?(?!(?:ALL|OTHER|THE|STRUCTURAL|NORMAL|REINFORCED|MINIMUM|CAST|PROVIDE|USE|DESIGN|TYPICAL"
    r"|SPECIFIED|NEW|LIGHT|CONCRETE|COMPRESSIVE|UNLESS|POURED|ULTIMATE|MIN)|\W)\w+ "
    r"(?:\w+ )?(?:CONCRETE|F'C)"
)
# Soon after a value, these start its label: 3000 PSI MIN. FOR WALLS
_FOR = re.compile(r"[^,;]{0,25}?\b(?:FOR|IN|AT|WHERE|WHEN)\b")
_AT_28_DAYS = re.compile(r"(?:AT|@|IN) (?:28|56)[ -]DAYS?|(?:28|56)[ -]DAYS?")
_EXPOSURES = {
    "interior": r"NOT (?:\w+ )?(?:EXPOSED|IN CONTACT)|INTERIOR|UNEXPOSED",
    "ground": r"(?<!NOT )(?:CAST|POURED|PLACED|DEPOSITED) (?:DIRECTLY )?(?:AGAINST|ON)\b|UNFORMED"
    r"|AGAINST (?:THE )?(?:EARTH|GROUND|SOIL)",
    "weather": r"WEATHER|EXPOSED|EXTERIOR|IN CONTACT WITH|BACKFILL|EARTH FACE|FORMED SURF",
}
_ONE_FACE = re.compile(r"\b(?:TOP|SIDES?|EDGES?|ENDS?)\b")


def read_strengths(sentence: Sentence, found: Found) -> None:
    # Blanks keep each value's place in the sentence.
    text = _BESIDE_THE_STRENGTH.sub(lambda aside: " " * len(aside[0]), sentence.text)
    leads = _leads(sentence)
    values = [(psi, each) for each in sizes.STRENGTH.finditer(text) if (psi := sizes.psi(each[0]))]
    if not values or not any(map(_ON_STRENGTH.search, (text, *leads))):
        return
    # A lead that has a strength of its own says nothing of this one.
    lead = leads[0][-120:] if leads and not sizes.STRENGTH.search(leads[0]) else ""
    if _NOT_ITS_STRENGTH.search(f"{lead} {text}"):
        return
    if "RESPECTIVELY" in text:
        _read_in_order(sentence, found)
        return
    for (value, at), label in zip(values, _labels(text, [at for _, at in values]), strict=True):
        if not places.places_in(label) and not _FOR_A_PART.search(label):
            label = _with_lead(label, sentence)
        add_strength(label, value, sentence.place(*at.span()), found)


def _read_in_order(sentence: Sentence, found: Found) -> None:
    """FOOTINGS AND WALLS SHALL BE 3000 AND 4000 PSI, RESPECTIVELY"""
    named = places.places_in(sentence.text)
    strengths = [sizes.psi(figure) for figure in re.findall(r"\b\d,?\d00\b", sentence.text)]
    if len(named) == len(strengths):
        for place, value in zip(named, strengths, strict=True):
            if value:
                found.by_member.append(ByMember("fc", value, place, sentence.source))


def _with_lead(label: str, sentence: Sentence) -> str:
    """A specification names the member in one clause, and its strength in a clause under it."""
    lead = sentence.passage.parent
    first = sentence.passage.sentences()[0]
    labeled = "OTHER" in label or sizes.STRENGTH.search(first.text)
    if first.start != sentence.start and not labeled and re.match(r"[^:.]{3,60}:", first.text):
        return f"{first.text.partition(':')[0]} {label}"
    if not lead or (lead.level.endswith("heading") and not places.places_in(lead.text)):
        return label
    if not re.search(r"\bALL\b|OTHER", label) and not sizes.STRENGTH.search(lead.text):
        return f"{lead.sentences()[0].text} {label}"
    return label


def _in_members(label: str) -> str:
    """In a list of mixes, FLOORS and FLATWORK mean slabs, unless it names slabs or the outdoors."""
    label = re.sub(r"\bOTHER THAN\b.*", "ALL OTHER", label)
    if "SLAB" in label or "DECK" in label:
        return label
    label = re.sub(r"(?<!UPPER )\bFLOORS\b", "SLABS", label)
    outdoors = re.search(r"EXT|SITE|WALK|EXPOSED", label)
    return label if outdoors else label.replace("FLATWORK", "FLATWORK, SLABS")


def add_strength(label: str, value: float, source: Source, found: Found) -> None:
    label = _in_members(label)
    named = places.places_in(label)
    general = re.search(
        r"\bALL OTHER|\bOTHERS?\b|\bALL CONCRETE\b(?! (?:FOR|IN|AT|EXPOSED))", label
    )
    if (not named and _ALL.search(label) and not _FOR_A_PART.search(label)) or (
        general and not places.kinds_in(label[general.end() :])
    ):
        named = (*named, Place(None)) if general or not named else named
    light = bool(sizes.LIGHTWEIGHT.search(label))
    for place in named:
        if light and place.kind is None:
            place = Place(None, place.narrowed | {"lightweight"})
        found.by_member.append(ByMember("fc", value, place, source, lightweight=light))


def read_covers(sentence: Sentence, found: Found) -> bool:
    text, leads = sentence.text, _leads(sentence)
    listed = len(text) < 160 and any(_ON_COVER.search(lead) for lead in leads)
    if not (listed or _ON_COVER.search(text)) or _NOT_ITS_COVER.search(text):
        return False
    values = [(value, at) for value, at in sizes.measures(text) if 0.5 <= value <= 4]
    before = len(found.by_member)
    for (value, at), label in zip(values, _labels(text, [at for _, at in values]), strict=True):
        inherited = _inherited(sentence, label) if listed else ""
        add_cover(label, inherited, value, sentence.place(*at.span()), found)
    return len(found.by_member) > before


def _inherited(sentence: Sentence, label: str) -> str:
    """A row for small bars, or for slabs, stands under the words that give its exposure."""
    passage = sentence.passage
    leads = [p.text for p in passage.above()[:2] if not _ON_COVER.search(p.text)]
    leads = [lead for lead in leads if exposure_in(lead) or lead.endswith(":")]
    if passage.parent and not leads and not exposure_in(label):
        rows = passage.parent.children
        earlier = (row.text for row in reversed(rows[: rows.index(passage)]))
        over = next((text for text in earlier if exposure_in(text)), "")
        if not places.kinds_in(label) or ":" in over[:-8]:
            return re.split(r":|#|NO\. ?\d", over)[0]
    return " ".join(leads)


def add_cover(label: str, inherited: str, value: float, source: Source, found: Found) -> None:
    if _LARGE_BARS.search(label):
        return
    exposure = exposure_in(label) or exposure_in(inherited)
    named = places.places_in(label) or places.places_in(inherited)
    kinds = dict.fromkeys(place.kind for place in named if place.kind)
    if "footing" in kinds and _ONE_FACE.search(label) and "BOT" not in label:
        return
    for kind in kinds or ([None] if exposure else []):
        narrowed = next((p.narrowed for p in named if p.kind == kind), frozenset[str]())
        place = Place(kind, narrowed - {"interior", "exterior"})
        found.by_member.append(ByMember("cover", value, place, source, exposure))


def exposure_in(text: str) -> str | None:
    return next((name for name, words in _EXPOSURES.items() if re.search(words, text)), None)


def _leads(sentence: Sentence) -> list[str]:
    passage = sentence.passage
    earlier = [passage.text[: sentence.start]] if sentence.start else []
    return earlier + [lead.text for lead in passage.above()[:3]]


def _labels(text: str, values: list[re.Match[str]]) -> list[str]:
    """Each value's words, before it (FOOTINGS 3000 PSI) or after it (3000 PSI FOR WALLS)."""
    if not values:
        return []
    edges = [0, *(edge for value in values for edge in value.span()), len(text)]
    parts = [_AT_28_DAYS.sub("", text[a:b]) for a, b in zip(edges[::2], edges[1::2], strict=True)]
    first, last = (bool(places.places_in(p) or exposure_in(p)) for p in (parts[0], parts[-1]))
    last = last or bool(re.search(r"ELSEWHERE|\bOTHER", parts[-1]))
    labels = [parts[0], *[""] * (len(values) - 1)]
    for index, (_, part) in enumerate(pairwise(parts[:-1])):
        if exception := re.search(r"\bEXCEPT\b|;", part):
            cut = exception.end()
        else:
            cut = len(part) if (last and not first) or (last and _FOR.match(part)) else 0
        labels[index] += f" {part[:cut]}"
        labels[index + 1] = part[cut:]
    labels[-1] += f" {parts[-1]}"
    return [re.split(r"\bEXCEPT\b", label)[0] for label in labels]
