"""Reads whether WWR may replace bars, on what terms, and where it may not."""

import re
from typing import get_args

from wwrcheck.intake.engineer import bar_sizes, places, sizes
from wwrcheck.intake.engineer.found import Found, Note
from wwrcheck.intake.engineer.materials import BARS, UNLESS_NOTED
from wwrcheck.intake.engineer.passages import Sentence
from wwrcheck.intake.engineer.steel import MEASURE, WWR
from wwrcheck.model import values

_SWAP = re.compile(
    r"SUBSTITUT|REPLAC|IN (?:LIEU|(?:THEIR )?PLACE)|INSTEAD|ALTERNAT(?:E|IVE)|CONVER[TS]"
    r"|THE PLACE OF|RATHER THAN|SWAP|EXCHANG"
    r"|APPROVED (?:AS AN )?EQUAL|EQUIVALENT (?:DEFORMED )?(?:WW|WELDED)"
    r"|MAY (?:FURNISH|SUPPLY|USE|PROVIDE) .* FOR THE (?:RE)?BARS"
)
# After these comes the steel that goes; after the others, the steel that takes its place.
_THEN_THE_OLD = re.compile(
    r"IN (?:LIEU|PLACE) OF|INSTEAD OF|ALTERNAT(?:E|IVE) (?:TO|FOR)|REPLAC(?:E|ES|ING)\b|CONVERT\b"
    r"|THE PLACE OF|RATHER THAN"
    r"|REPLACEMENT (?:OF|FOR)|CONVERSION OF|EQUAL (?:TO|FOR)|FOR(?= THE (?:RE)?BARS)"
    r"|SUBSTITUT\w+\b(?:(?! WITH | BY ).)*? FOR\b"
)
_THEN_THE_NEW = re.compile(
    r"(?:REPLACED|SUBSTITUTED) (?:\w+ ){0,3}?(?:BY|WITH)|CONVERTED (?:IN)?TO"
    r"|(?:SWAPP|EXCHANG)ED FOR"
)
_OLD_STEEL = re.compile(
    rf"{BARS.pattern}|(?:SCHEDULED|SPECIFIED) REINF|REINF\w* (?:SHOWN|INDICATED)"
)
_WWR_SUBSTITUTION = re.compile(rf"(?:{WWR.pattern})\)? (?:SUBSTITUTION|CONVERSION)")
_ALLOWED = re.compile(
    r"\bMAY\b|\bCAN\b|PERMI(?:TTED|SSIBLE)|ALLOWED|ACCEPT|OPTION|APPROVED (?:AS AN )?EQUAL"
    r"|NO (?:OBJECTION|EXCEPTION)|DISCRETION|PRE-? ?APPROVED|(?:FREE|AT LIBERTY|AUTHORIZED) TO"
)
# SHALL NOT; IS PROHIBITED; but SHALL NOT EXCEED is a condition
_REFUSED = re.compile(
    r"\b(?:SHALL|MAY|MUST|DO|DOES|IS|ARE|WILL) NOT\b(?! (?:ALTER|EXCEED|CHANGE|REDUCE"
    r"|BE LESS))|CANNOT"
    r"|PROHIBITED|\bNO (?:\w+ )?SUBSTITUT|\bNEVER\b|NOT (?:PERMITTED|ALLOWED|ACCEPTABLE)"
)
# WITH THE ENGINEER'S WRITTEN APPROVAL, which is no approval in advance
_ON_APPROVAL = re.compile(
    r"(?:WITH|WITHOUT|UPON|SUBJECT TO|AFTER|REQUIRES?) (?:[\w']+ ){0,5}(?:APPROVAL|CONSENT"
    r"|PERMISSION)"
    r"|WHERE (?:\w+ )?(?:NOTED|INDICATED) (?:AS SUCH|ON)"
    r"|ONLY WHERE (?:\w+ )?(?:NOTED|SHOWN|INDICATED)"
    r"|(?:IF|WHEN|WHERE|UNLESS) (?:\w+ )?APPROVED|(?:WILL|MAY) BE CONSIDERED"
    r"|MAY (?:BE )?(?:PROPOSE|REQUEST|SUBMIT)"
    r"|(?:ENGINEER|EOR|SER|ARCHITECT)(?: OF RECORD)? (?:APPROVES|AGREES)"
    r"|(?:IT|SUBSTITUTION) IS (?:FIRST )?APPROVED"
)
# PRIOR APPROVAL IS REQUIRED, in a later sentence of the note; but not that of shop drawings
_NEEDS_APPROVAL = re.compile(
    r"^(?!.*(?:SHOP|SUBMITTAL|\bNOT?\b|OTHER))"
    r".*(?:APPROVAL .*(?:REQUIRED|OBTAINED)|(?:OBTAIN|REQUIRES?) .*APPROVAL)"
)
# What follows these is a term of the leave, and no list of members.
_PROVISO = re.compile(r"(?<!BE )\bPROVIDED\b|\b[AS][SO] LONG AS|ON (?:THE )?CONDITION|\bIF\b")
# SUBSTITUTION IS LIMITED TO WALLS
_LIMITED = re.compile(r"(?:LIMITED|RESTRICTED) TO|APPLIES ONLY|ONLY APPLIES")
# Words that narrow a leave in a way that no field can say.
_NARROWS = re.compile(
    r"\bNON-? ?(?:STRUCTURAL|BEARING|LOAD)|TEMPERATURE|SHRINKAGE|HORIZ|VERTICAL|THICK"
)
# WHERE WWR IS SUBSTITUTED FOR BARS, which gives no leave by itself
_SUPPOSED = re.compile(
    rf"(?:WHERE|WHEN|IF) (?:\w+ )?(?:{WWR.pattern}) (?:IS |ARE )?(?:SUBSTITUTED|USED|REPLACES)"
)
# SHALL NOT BE USED IN; but not IS NOT PERMITTED TO CROSS, or AS THE ONLY STEEL
_FORBIDS = re.compile(
    r"NOT (?:BE )?(?:USED?|PERMITTED|ALLOWED|ACCEPTABLE)\b(?! TO (?!REPLACE|BE (?:USED|SUBST))"
    r"| AS THE (?:ONLY|SOLE)| ALONE)"
    r"|NOT (?:BE )?(?:SUBSTITUTE|REPLACE|APPLY)|PROHIBITED|NO SUBSTITUT"
)
# In PULLING UP THE MESH IS PROHIBITED, what is forbidden is not the mesh.
_ANOTHER_SUBJECT = re.compile(
    rf"^(?:THE )?(?!REINFORC|USING|SUBSTITUT|REPLAC)\w+ING (?:\w+ ){{0,4}}(?:{WWR.pattern})"
    r"|\bROLL|FIBER|\bLAPS\b|SPLICES|\bPLAIN|\bSMOOTH"
)
_A_CONDITION = re.compile(
    r"NOT (?:ALTER|EXCEED|CHANGE|REDUCE|BE LESS)|SHALL (?:MAINTAIN|MATCH|HAVE)"
)
# What leads to the exceptions: BUT NOT; (NOT IN; HOWEVER, IT SHALL NOT BE USED; ALL MEMBERS BUT
_EXCEPT = re.compile(
    r"(?<!NO )\bEXCEPT(?:IONS?|ING)?\b|\bOTHER THAN\b|\bEXCLUDING\b|\b(?:APART|ASIDE) FROM\b"
    r"|(?:\bBUT|\bTHOUGH|[(,;]) ?(?:NOT|NEVER)(?= (?:IN|AT|FOR|WITHIN)\b)"
    r"|\bBUT NOT\b(?! (?:LESS|MORE|LIMITED))"
    r"|(?:\bBUT|HOWEVER,?|;) (?:\w+ ){0,4}NOT (?:BE )?(?:USED|SUBSTITUTED|PERMITTED|ALLOWED)"
    r"|(?:(?<=WHERE )|(?<=MEMBERS )|(?<=LOCATIONS )|(?<=ELEMENTS ))BUT\b"
)
# EXCEPT IN FOOTINGS, WWR MAY
_EXCEPT_FIRST = re.compile(
    rf"((?:EXCEPT|OTHER THAN|WITH THE EXCEPTION) .*), ((?:[A-Z'-]+ ){{0,3}}?(?:{WWR.pattern}"
    r"|CONTRACTOR|(?:RE)?BARS?).*\b(?:MAY|IS|ARE)\b.*)"
)
_CURTAILMENT = re.compile(r"(?:IDENTICAL|SAME) (?:CURTAILMENT|HOOKS)")
_OVER_STEELING = re.compile(r"OVER-?[ ]?STEEL|(?:LARGER|HEAVIER) WIRES? [^.]{0,30}NOT")
# SPACING SHALL NOT BE LESS THAN 4" NOR MORE THAN 18"; MAXIMUM WIRE SPACING IS 16"
_SPACING_RANGE = re.compile(
    rf"SPACING[^.;]{{0,40}}?(?:LESS THAN|BETWEEN|MINIMUM OF) (?P<least>{MEASURE})"
    rf"(?: (?:N?OR (?:MORE|GREATER) THAN|AND) (?P<also>{MEASURE}))?"
    rf"|SPACING[^.;]{{0,40}}?(?:EXCEED|(?:MORE|GREATER|WIDER) THAN|MAXIMUM OF) (?P<most>{MEASURE})"
    rf"|MAXIMUM WIRE SPACING[^.;\d]{{0,25}}(?P<widest>{MEASURE})"
)
_SYSTEMS = {
    "special_moment_frame": re.compile(
        r"SPECIAL (?:\w+ ){0,2}MOMENT|\bSMR?F\b|MOMENT[ -](?:RESISTING )?FRAME"
    ),
    "special_wall": re.compile(
        r"SPECIAL (?:[\w()]+ ){0,3}WALL|COUPLING BEAM|BOUNDARY (?:ELEMENT|ZONE)"
    ),
}
_USAGES = {
    r"LONGITUDINAL|FLEXURAL": ("flexure",),
    r"STIRRUP|SHEAR REINF": ("shear",),
    r"\bTIES\b|HOOPS|CONFINEMENT": ("confinement",),
}
_MEMBERS: tuple[str, ...] = get_args(get_args(values.Member)[0])
_OF_KIND = {
    "slab": ("one_way_slab", "two_way_slab", "slab_on_ground", "deck_slab", "topping"),
    "elevated": ("one_way_slab", "two_way_slab"),
    "wall": ("wall", "retaining_wall"),
}

Excluded = tuple[tuple[str, str], ...]


def read_substitution(sentence: Sentence, found: Found) -> bool:
    """For a sentence about WWR. True if it is about WWR in place of bars."""
    text = sentence.text
    _read_terms(sentence, found)
    main, exceptions = _main_and_exceptions(text)
    refused = _REFUSED.search(main)
    if refused and _SWAP.search(main) and bar_sizes.sizes_in(main):
        _limit_sizes(sentence, main, True, found)
        return True
    if refused and not _ON_APPROVAL.search(main) and _forbids_in_places(sentence, main, found):
        return True
    if _LIMITED.search(main) and _SWAP.search(main) and not _ALLOWED.search(main):
        return _narrow_leave(sentence, found)
    if not _wwr_for_bars(text):
        return False
    if not _SUPPOSED.match(main) and (_ALLOWED.search(main) or not _A_CONDITION.search(main)):
        _read_method(sentence, main, exceptions, found)
    return True


def _main_and_exceptions(text: str) -> tuple[str, str]:
    text = UNLESS_NOTED.sub("", text)
    if first := _EXCEPT_FIRST.fullmatch(text):
        text = f"{first[2]} {first[1]}"
    main, *rest = _EXCEPT.split(text, maxsplit=1)
    return main, "".join(rest)


def _read_method(sentence: Sentence, main: str, exceptions: str, found: Found) -> None:
    refused = _REFUSED.search(main)
    if refused and places.kinds_in(exceptions) and not re.search(r"APPROV", sentence.text):
        # Refused but for some members, it is allowed in those.
        _give_leave(sentence, exceptions, "", found)
    elif refused or _ON_APPROVAL.search(main) or _approval_follows(sentence):
        found.notes.append(Note("method", "direct", sentence.source, sentence.text))
    elif _ALLOWED.search(main):
        _give_leave(sentence, main, exceptions, found)


def _give_leave(sentence: Sentence, main: str, exceptions: str, found: Found) -> None:
    found.notes.append(Note("method", "pre_approved_equal", sentence.source, sentence.text))
    leave, *terms = _PROVISO.split(main, maxsplit=1)
    _allow_only(sentence, leave, "not_allowed", found)
    _limit_sizes(sentence, main, False, found)
    if terms or _NARROWS.search(leave) or any(p.narrowed for p in places.places_in(leave)):
        found.show(
            sentence.source, sentence.written, "gives leave on terms that are not all checked"
        )
    if exceptions:
        _exclude(sentence, exceptions, found)


def _narrow_leave(sentence: Sentence, found: Found) -> bool:
    """Its limits hold for the leave that another sentence gives."""
    _allow_only(sentence, sentence.text, "excluded", found)
    _limit_sizes(sentence, sentence.text, False, found)
    return True


def _approval_follows(sentence: Sentence) -> bool:
    later = (each for each in sentence.passage.sentences() if each.start > sentence.start)
    return any(_NEEDS_APPROVAL.search(each.text) for each in later)


def _limit_sizes(sentence: Sentence, words: str, refused: bool, found: Found) -> None:
    """A size that is refused in only some members sets no limit for the job."""
    named = bar_sizes.sizes_in(words)
    largest = named and bar_sizes.largest_allowed(named, refused)
    if largest and not (refused and places.kinds_in(words)):
        found.notes.append(Note("largest_replaced_bar", largest, sentence.source, sentence.text))
    elif bar_sizes.LIMIT.search(words):
        found.show(sentence.source, sentence.written, "names bar sizes, which are not checked")


def _wwr_for_bars(text: str) -> bool:
    """Not bars or fibers in place of WWR."""
    if not _SWAP.search(text) or "FIBER" in text:
        return False
    if new := _THEN_THE_NEW.search(text):
        return bool(WWR.search(text, new.end()) and _OLD_STEEL.search(text, 0, new.start()))
    if old := _THEN_THE_OLD.search(text):
        bars, wwr = _OLD_STEEL.search(text, old.end()), WWR.search(text, old.end())
        return bool(bars and (not wwr or bars.start() < wwr.start()))
    # WHERE BARS ARE SHOWN, WWR MAY BE USED INSTEAD
    bars = _OLD_STEEL.search(text)
    return bool((bars and WWR.search(text, bars.end())) or _WWR_SUBSTITUTION.search(text))


def _forbids_in_places(sentence: Sentence, text: str, found: Found) -> bool:
    """WWR SHALL NOT BE USED IN COLUMNS, or SUBSTITUTION IS NOT PERMITTED IN THE FOLLOWING:"""
    if _ANOTHER_SUBJECT.search(text) or not _FORBIDS.search(text):
        return False
    if "APPLY" in text and not _SWAP.search(sentence.passage.text):
        return False
    listed = text.endswith(":") and bool(sentence.passage.children)
    if not listed and not places.kinds_in(text) and not _systems(text):
        return False
    _exclude(sentence, text, found)
    return True


def _exclude(sentence: Sentence, words: str, found: Found) -> None:
    items = [(item, sentence.passage, sentence.source) for item in _items(words)]
    if re.search(r":$|FOLLOW", words):
        listed = sentence.passage.children
        items += [
            (item, each, each.place(0, len(each.text)))
            for each in listed
            for item in _items(each.text)
        ]
    for item, passage, source in items:
        if bar_sizes.LIMIT.search(item):
            _limit_sizes(sentence, item, True, found)
            continue
        entries = _exclusions(item)
        found.notes += [Note("excluded", entry, source, item) for entry in entries]
        if not entries and not re.search(r"FOLLOW|^\W*$", item):
            why = "is an exception to WWR in place of bars, and is not checked"
            found.show(source, passage.as_written(item.strip(" .")), why)


def _items(words: str) -> list[str]:
    """In SPECIAL MOMENT FRAME BEAMS AND COLUMNS, the columns are the frame's."""
    if _systems(words):
        return re.split(r";|,(?! AND COLUMNS)| (?:AND|OR) (?=(?:IN )?SPECIAL|FOOT|SLAB|IN )", words)
    return re.split(
        r"[;,]| (?:AND|N?OR) (?!HORIZ|VERT|TIES|STIRRUPS|HOOPS|LARGER|GREATER|SMALLER|UP\b)", words
    )


def _systems(text: str) -> list[str]:
    return [system for system, words in _SYSTEMS.items() if words.search(text)]


def _exclusions(item: str) -> list[Excluded]:
    usages = [
        usage for words, named in _USAGES.items() if re.search(words, item) for usage in named
    ]
    if systems := _systems(item):
        places_of: list[Excluded] = [(("system", system),) for system in systems]
        usages = usages if systems == ["special_moment_frame"] else []
    else:
        # Only some walls are shear walls, and excluding all of them would fail the rest.
        whole = [p for p in places.places_in(item) if not p.narrowed or p.narrowed == {"shear"}]
        places_of = [
            (("member", member), *((("system", "special_wall"),) if place.narrowed else ()))
            for place in whole
            for member in _members(place.kind)[: 1 if place.narrowed else None]
        ]
    if usages and not places_of and not places.kinds_in(item):
        places_of = [()]
    narrowed: list[Excluded] = [(("usage", usage),) for usage in usages] or [()]
    return [place + usage for place in places_of for usage in narrowed]


def _members(kind: str | None) -> tuple[str, ...]:
    return _OF_KIND.get(kind or "", (kind,) if kind in _MEMBERS else ())


def _allow_only(sentence: Sentence, main: str, field: str, found: Found) -> None:
    """Leave for slabs and walls is no leave for footings."""
    listed = sentence.passage.children if main.endswith(":") else []
    kinds = places.kinds_in(" ".join([main, *(each.text for each in listed)]))
    allowed = {member for kind in kinds for member in _members(kind)}
    if allowed and not re.search(r"(?<!TO AND )INCLUDING|SUCH AS", main):
        found.notes += [
            Note(field, (("member", member),), sentence.source, sentence.text)
            for member in _MEMBERS
            if member not in allowed
        ]


def _read_terms(sentence: Sentence, found: Found) -> None:
    text = sentence.text

    def note(field: str, value: object) -> None:
        if value:
            found.notes.append(Note(field, value, sentence.source, text))

    note("identical_curtailment", bool(_CURTAILMENT.search(text)))
    note("no_over_steeling", bool(_OVER_STEELING.search(text) and _REFUSED.search(text)))
    if not re.search(r"SUPPORT|CHAIR|BOLSTER|JOINT|\b(?:OVER)?LAP|SPLICE|\bTIE", text):
        for limit in _SPACING_RANGE.finditer(text):
            note("min_spacing", sizes.inches(limit["least"] or ""))
            note(
                "max_spacing", sizes.inches(limit["also"] or limit["most"] or limit["widest"] or "")
            )
