"""Reads requirements from sentences: 5" SLAB ON GRADE WITH 6X6-W2.9XW2.9 WWF AT THE OFFICE."""

import re
from dataclasses import replace
from itertools import pairwise

from wwrcheck.intake.engineer import places, sizes, steel
from wwrcheck.intake.engineer.found import Called, Found
from wwrcheck.intake.engineer.locations import (
    AT_A_PLACE,
    OVER_GIRDERS,
    THICKER,
    TYPICAL,
    title_of,
    where_in,
)
from wwrcheck.intake.engineer.passages import Sentence
from wwrcheck.intake.engineer.steel import Callout

# Steel that is there already, is only an example, or is what other steel may replace.
_NOT_CALLED_FOR = re.compile(
    r"^(?:\S+ ){0,3}?(?:EXISTING|EXIST\.?|\(E\)|DEMOLISH|REMOVE)(?![A-Z])|EXAMPLE|\bE\.G\.|\bTHUS\b"
    r"|IN (?:LIEU|PLACE) OF|INSTEAD OF|SUBSTITUT|\bREPLAC|DO NOT USE|NOT (?:BE )?(?:USED|PERMITTED)"
    r"|\bOMIT|\bDELETED?\b|(?:CHANGED|REVISED) FROM|ALLOWANCE|UNIT PRICE"
)
# REMOVE EXISTING SLAB AND REPLACE WITH, after which comes new work
_REBUILT = re.compile(
    r"^(?:REMOVE|DEMOLISH|SAW ?CUT|(?:IN)?FILL).*"
    r"\b(?:(?:REPLACE|CAP)(?: IT)? WITH|POUR|PROVIDE|PLACE)\b"
)
# THE WWF SHALL BE EPOXY COATED
_OF_THIS_WWR = re.compile(
    rf"(?:THE |THIS )?(?:{steel.WWR.pattern}) (?:SHALL BE|IS|TO BE) (?!NOT)"
    r"|(?:PROVIDE|USE|PLACE)(?: IT)?(?: IN)? (?:TWO|\(?2\)?) LAYERS\b(?!.* (?:AT|UNDER|OF|WHERE) )"
)
# AN ADDITIONAL LAYER OF, before the style
_ANOTHER_LAYER = re.compile(r"\b(?:ADDITIONAL|ADD'?L\.?|EXTRA|SECOND) (?:LAYER|MAT|SHEET)\b[^~]*~")
_A_FLOOR_SLAB = re.compile(r"\bFLOORS?\b(?! (?:PLAN|FRAMING|DRAIN))")
# Between two callouts, these show that both are for one member.
_SAME_MEMBER = re.compile(rf"\b(?:OR|{steel.DIRECTION}|{steel.FACE})(?![A-Z])")
# Where one clause may end and the next begin.
_BREAK = re.compile(r"[;,]|\((?=(?:USE )?$)| (?=AND |EXCEPT |BUT )")
_TWO_THICKNESSES = re.compile(rf"({steel.MEASURE}) (?:AND|&|OR) {steel.MEASURE} (?:THICK )?SLABS")
# The next row of a list that has run together: 8" WALLS:
_NEXT_ROW = re.compile(rf" (?={steel.MEASURE} (?:[A-Z.]+ ){{0,2}}(?:SLAB|WALL)S? ?[:=.-])")
# (6X6-W2.9XW2.9 MAY BE SUBSTITUTED), after the steel that it may stand in for
_AN_OPTION = re.compile(r"MAY BE (?:SUBSTITUTED|USED)|OPTION|\bALT(?:ERNAT\w+)?\b")
_NOT_NEEDED = re.compile(
    rf" (?:(?:{steel.WWR.pattern}) )?(?:IS NOT|SHALL NOT BE USED|MAY BE OMITTED)"
)
_GIVES_WAY = re.compile(r"(?:IN (?:LIEU|PLACE) OF|INSTEAD OF) (?:THE )?(?:TYPICAL )?$")
_SAME_AS = re.compile(r"SAME AS (?:SLAB |TYPE )*([A-Z]{1,4}-?\d{1,2}[A-Z]?)\b")
# A strip of WWR that is added to a slab, and is no beam's steel.
_OVER_GIRDERS = re.compile(r"OVER (?:ALL |THE |EACH |INTERIOR )*(?:GIRDERS?|BEAMS?)(?: AND \w+)?")
# S1 INDICATES; SLAB TYPE SOG-2:; TYPE "A" SLAB
_MARK = re.compile(
    r"^\W?(?P<first>(?![WD]\d+\.)[A-Z]{1,4}-?\d{1,2}[A-Z]?)\W? ?(?:[:=-]|INDICATES|DENOTES|IS\b|\d)"
    r"|(?:SLAB|GRADE|GROUND|DECK|WALL|FOOTING|MARK(?:ED)?|TYPE) [(\"']?"
    r"(?P<named>(?![WD]\d+\.)[A-Z]{1,4}-?\d{1,2}[A-Z]?)\b(?![./]\d)"
)
_YIELD = re.compile(r"\bFY ?= ?([5-9]\d)(?: ?KSI|,?000)")
# 2" CLEAR FROM THE TOP
_COVER = re.compile(
    rf"({steel.MEASURE}) (?:OF )?(?:TOP )?(?:CLEAR|CLR|COVER)|COVER(?: OF"
    rf"| ?[=:])? ({steel.MEASURE})"
)
# After a style: `WWR AT THE TOP`.
_FACE_AFTER = re.compile(rf"(?: (?:{steel.WWR.pattern}|AT|IN|THE))* (?:{steel.FACE})(?![A-Z])")


def read_called(sentence: Sentence, found: Found) -> bool:
    """True if the sentence calls for steel in a member."""
    text = sentence.text
    callouts = steel.callouts_in(text)
    if not callouts:
        return _read_without_steel(sentence, found)
    callouts = callouts[:1] + [c for c in callouts[1:] if not _GIVES_WAY.search(text, 0, c.start)]
    main = [c for c in callouts if c.is_style or not _is_accessory(text, c, callouts)]
    if (
        not main
        or _runs_together(text, main)
        or _NOT_NEEDED.match(text, main[0].end)
        or _NOT_CALLED_FOR.search(_REBUILT.sub("", text[: main[0].start]))
    ):
        return False
    before = len(found.called)
    previous = _called_before(sentence, found)
    for start, end, group in _clauses(text, main):
        if called := _read_clause(sentence, start, end, group, previous):
            if previous and text[:start].endswith("("):
                _take_thickness(called, previous, found)
            found.called += [previous := called, *_thicker(called, text[start:end])]
    if len(found.called) > before and len(main) < len(callouts):
        found.show(
            sentence.source, sentence.written, "also calls for added bars, which are not compared"
        )
    return len(found.called) > before


def _called_before(sentence: Sentence, found: Found) -> Called | None:
    """The slab that an earlier sentence of the same note called for."""
    earlier = sentence.passage.text[: sentence.start]
    last = found.called[-1] if found.called else None
    return last if last and last.kind in places.SLABS and steel.styles_in(earlier) else None


def _read_without_steel(sentence: Sentence, found: Found) -> bool:
    """A slab whose steel another note gives. True if the sentence says which note."""
    text, passage = sentence.text, sentence.passage
    if '"' not in text and not re.search(r"IN\b|INCH|MM\b|SAME AS", text):
        return False
    mark = _mark(text, [])
    like = _SAME_AS.search(text)
    model = next((each for each in found.called if like and each.mark == like[1]), None)
    titles = [*passage.headings(), passage.title]
    kind = model.kind if model else places.kinds_in(text) and places.kind_of(text, *titles)
    if not kind or _NOT_CALLED_FOR.search(text) or steel.has_steel(passage.text):
        return False
    called = Called(
        sentence.source, kind, mark, where_in(_SAME_AS.sub("", text), mark), title_of(titles)
    )
    called.put("thickness", sizes.thickness_in(text, kind == "deck_slab"), called.source)
    if model and mark:
        called.values, called.sources = model.values | called.values, model.sources | called.sources
        found.called.append(called)
    elif called.values and kind in places.SLABS:
        found.without_steel.append(called)
        if re.search(rf"(?:WITH|W/) ?(?:{steel.WWR.pattern})", text):
            found.without_style.append(called)
    return bool(model and mark)


def _take_thickness(called: Called, usual: Called, found: Found) -> None:
    """Steel in parentheses is for a part of the same slab, which may also be thicker there."""
    part = found.called[-1]
    if part is not usual and part.where == called.where:
        usual = found.called.pop()
    if "thickness" not in called.values:
        called.put("thickness", usual.values.get("thickness"), usual.source)


def _thicker(called: Called, clause: str) -> list[Called]:
    """The same steel, where the slab has another thickness."""
    others = [(part[1], where_in(part[2])) for part in THICKER.finditer(clause)]
    others += [(part[1], called.where) for part in _TWO_THICKNESSES.finditer(clause)]
    return [
        replace(
            called,
            mark="",
            where=where,
            typical=False,
            values=called.values | {"thickness": sizes.inches(thickness)},
            sources=called.sources | {"thickness": called.source},
        )
        for thickness, where in others
    ]


def _runs_together(text: str, callouts: list[Callout]) -> bool:
    """Styles with figures and no sentence between them are rows of a table that was not found."""
    gaps = (text[a.end : b.start] for a, b in pairwise(callouts) if a.is_style and b.is_style)
    return any(
        re.search(r"\d", gap) and not _BREAK.search(gap) and " OR " not in gap for gap in gaps
    )


def _is_accessory(text: str, bars: Callout, callouts: list[Callout]) -> bool:
    start = max((c.end for c in callouts if c.end <= bars.start), default=0)
    before = text[max(start, bars.start - 30) : bars.start].rpartition(",")[2]
    after = re.split(r"[,;#]| AND | WITH |W/", text[bars.end : bars.end + 40])[0]
    added = start > 0 and re.search(r"\bPLUS\b|\+", before) and any(c.is_style for c in callouts)
    return bool(added or steel.ACCESSORY.search(f"{before} {after}"))


def _clauses(text: str, callouts: list[Callout]) -> list[tuple[int, int, list[Callout]]]:
    """One sentence may give two slabs, or two layers of one."""
    lead = text[: callouts[0].start]
    steel_first = not sizes.measures(lead) and bool(sizes.measures(text[callouts[0].end :]))
    groups, cuts = [[callouts[0]]], [0]
    for first, second in pairwise(callouts):
        between = text[first.end : second.start]
        breaks = [first.end + each.end() for each in _BREAK.finditer(between)]
        breaks = [at for at in breaks if text[at - 1] == ";"] or breaks
        if row := _NEXT_ROW.search(between):
            breaks = [first.end + row.end()]
        anew = places.kinds_in(between) or sizes.thickness_in(between, False)
        alike = _SAME_MEMBER.search(text, first.start, second.start) and not anew
        option = first.is_style != second.is_style and _AN_OPTION.search(text, first.end)
        if (
            breaks
            and (anew or first.is_style or AT_A_PLACE.search(text, second.end))
            and not (alike or option)
        ):
            groups.append([])
            cuts.append(breaks[-1] if steel_first else breaks[0])
        groups[-1].append(second)
    return list(zip(cuts, [*cuts[1:], len(text)], groups, strict=True))


def _read_clause(
    sentence: Sentence, start: int, end: int, group: list[Callout], previous: Called | None
) -> Called | None:
    text, passage = sentence.text, sentence.passage
    own = f"{text[start : group[0].start]}~{text[group[-1].end : end]}"
    near = _neighbors(sentence)
    titles = [*passage.headings(), passage.title]
    kind = _kind(own, [*near, text, *titles], previous)
    thicknesses = (
        sizes.thickness_in(words, kind == "deck_slab") for words in (own, *near, " ".join(near))
    )
    thickness = next(filter(None, thicknesses), None)
    if not _is_member(kind, thickness, group, [own, *near], previous is not None):
        return None
    source = sentence.place(start, end)
    subject = own if places.kinds_in(own) or previous else " ".join([*near[:1], own])
    called = Called(source, kind, _mark(subject, near), title=title_of(titles))
    lead = next((words for words in near if words not in passage.text[sentence.start :]), "")
    wheres = (where_in(words, called.mark) for words in (subject, lead, _row_name(own)))
    called.where = next(filter(None, wheres), "")
    called.typical = bool(TYPICAL.search(own)) and not AT_A_PLACE.search(own.partition("~")[0])
    if _OVER_GIRDERS.search(own):
        called.where = OVER_GIRDERS
    said = " ".join([own, *(words for words in near if _OF_THIS_WWR.match(words))])
    called.put("specified", _specified(text, group, said, end), source)
    if previous and _ANOTHER_LAYER.search(own) and called.where not in ("", OVER_GIRDERS):
        _double(called, previous)
    called.put("thickness", thickness, source)
    if kind == "footing":
        width, depth = sizes.plan_size_in(own)
        called.put("width", width, source)
        called.put("thickness", depth, source)
    if group[0].is_style and (grade := _YIELD.search(own)):
        called.put("specified_grade", float(grade[1]), source)
    _add_concrete(called, " ".join([own, *near]), own)
    return called


def _row_name(own: str) -> str:
    row = sizes.NAMED_ROW.fullmatch(own)
    return row[1] if row else ""


def _double(called: Called, usual: Called) -> None:
    """Another layer of the slab's own WWR makes two there."""
    if called.values["specified"] == usual.values["specified"]:
        called.values["specified"] += " 2 LAYERS"
        called.put("thickness", usual.values.get("thickness"), usual.source)


def _kind(own: str, context: list[str], previous: Called | None) -> str | None:
    """A clause that names no member, or only a slab, goes on about the one before it."""
    own, *context = (_OVER_GIRDERS.sub("", words) for words in (own, *context))
    kind = places.kind_of(own, *context) if places.kinds_in(own) or not previous else None
    if kind in ("other", "beam", "column"):
        # 8" PLANK WITH 2" TOPPING: the steel is in the slab that is named last before it.
        nearest = places.kinds_in(own.partition("~")[0])[-1:]
        return nearest[0] if set(nearest) & places.SLABS else kind
    if not kind and not previous and _A_FLOOR_SLAB.search(f"{context[0]} {own}"):
        return places.kind_of("SLAB", own, *context)
    goes_on = previous and (not kind or (kind == "slab" and not _is_another_slab(own, previous)))
    return previous.kind if previous and goes_on else kind


def _is_another_slab(own: str, previous: Called) -> bool:
    """THE LOADING SLAB, after a sentence on a deck, may well be on the ground."""
    return previous.kind != "slab_on_ground" and own.startswith("THE ")


def _is_member(
    kind: str | None, thickness: float | None, group: list[Callout], words: list[str], goes_on: bool
) -> bool:
    """Bars are called out all over the details, so they count only with a member's thickness."""
    if kind in ("other", "beam", "column"):
        return False
    if any(callout.is_style for callout in group):
        return True
    named = goes_on or any(places.kinds_in(text) for text in words)
    trade = any(places.OTHER_TRADE.search(text) for text in words)
    said = (
        sizes.plan_size_in(words[0])[1]
        if kind == "footing"
        else re.search(r"REINFORCE[D ]", words[0])
    )
    return bool(named and not trade and (thickness or said))


def _neighbors(sentence: Sentence) -> list[str]:
    """What the same note and its lead-in say, where they call for no steel of their own."""
    passage = sentence.passage
    others = [each for each in passage.sentences() if each.start != sentence.start]
    if any(steel.has_steel(each.text) for each in others):
        others = [each for each in others if each.start < sentence.start][-1:]
    # A later sentence that ends in a colon leads on to other steel.
    texts = [e.text for e in others if e.start < sentence.start or not e.text.endswith(":")]
    lead = passage.parent
    if lead and lead.text.endswith(":") and not lead.text.endswith("NOTES:"):
        siblings = [each.text for each in lead.children if each is not passage]
        alone = not any(map(steel.has_steel, siblings)) and len(siblings) < 5
        label = lead.sentences()[-1].text if steel.has_steel(lead.text) else lead.text
        texts += [label, *(siblings if alone and places.kinds_in(label) else ())]
    return [text for text in texts if not steel.has_steel(text)]


def _specified(text: str, group: list[Callout], rest: str, end: int) -> str:
    """Words between two callouts are kept, so that the check asks about any it does not know."""
    last = group[-1].end
    if len(group) == 2 and _AN_OPTION.search(text, group[0].end, end):
        return " OR ".join(text[each.start : each.end].strip(" ,") for each in group)
    if group[-1].is_style and len(group) > 1:
        face = _FACE_AFTER.match(text[last:end])
        return text[group[0].start : last + (face.end() if face else 0)]
    called = text[group[0].start : last].strip(" ,")
    return f"{called} {steel.words_of_style(rest)}".strip() if group[0].is_style else called


def _add_concrete(called: Called, words: str, own: str) -> None:
    strengths = {sizes.psi(each[0]) for each in sizes.STRENGTH.finditer(words)} - {None}
    if len(strengths) == 1:
        called.put("fc", strengths.pop(), called.source)
    if sizes.LIGHTWEIGHT.search(words):
        called.put("lightweight", True, called.source)
    if cover := _COVER.search(own):
        called.put("cover", sizes.inches(cover[1] or cover[2]), called.source)


def _mark(subject: str, near: list[str]) -> str:
    marks = (_MARK.search(text.partition("~")[0]) for text in (subject, *near[:1]))
    return next((mark["first"] or mark["named"] for mark in marks if mark), "")
