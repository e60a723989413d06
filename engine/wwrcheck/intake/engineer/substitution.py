"""Reads whether WWR may replace bars, on what terms, and where it may not."""

import re

from wwrcheck.intake.engineer import bar_sizes, places
from wwrcheck.intake.engineer.exclusions import allow_only, exclude, limit_sizes, systems_in
from wwrcheck.intake.engineer.found import Found, Note
from wwrcheck.intake.engineer.materials import BARS, UNLESS_NOTED
from wwrcheck.intake.engineer.passages import Sentence
from wwrcheck.intake.engineer.steel import WWR
from wwrcheck.intake.engineer.terms import read_terms

# `IN LIEU`, `SUBSTITUTED`, `APPROVED EQUAL`.
_SWAP = re.compile(
    r"SUBSTITUT|REPLAC|IN (?:LIEU|(?:THEIR )?PLACE)|INSTEAD|ALTERNAT(?:E|IVE)|CONVER[TS]"
    r"|THE PLACE OF|RATHER THAN|SWAP|EXCHANG|STAND IN FOR"
    r"|BE USED FOR (?=(?:ANY|ALL|THE) (?:RE)?BAR)"
    r"|BARS .*(?:FURNISHED|SUPPLIED|PROVIDED|FABRICATED) AS "
    r"|APPROVED (?:AS AN )?EQUAL|EQUIVALENT (?:DEFORMED )?(?:WW|WELDED)"
    r"|MAY (?:FURNISH|SUPPLY|USE|PROVIDE) .* FOR THE (?:RE)?BARS"
)
# After these comes the steel that goes; after the others, the steel that takes its place.
_THEN_THE_OLD = re.compile(
    r"IN (?:LIEU|PLACE) OF|INSTEAD OF|ALTERNAT(?:E|IVE) (?:TO|FOR)|REPLAC(?:E|ES|ING)\b|CONVERT\b"
    r"|THE PLACE OF|RATHER THAN|STAND IN FOR|BE USED FOR"
    r"|REPLACEMENT (?:OF|FOR)|CONVERSION OF|EQUAL (?:TO|FOR)|FOR(?= THE (?:RE)?BARS)"
    r"|SUBSTITUT\w+\b(?:(?! WITH | BY ).)*? FOR\b"
)
# `REPLACED WITH`, `CONVERTED TO`.
_THEN_THE_NEW = re.compile(
    r"(?:REPLACED|SUBSTITUTED) (?:\w+ ){0,3}?(?:BY|WITH)|CONVERTED (?:IN)?TO"
    r"|(?:SWAPP|EXCHANG)ED FOR"
)
_OLD_STEEL = re.compile(
    rf"{BARS.pattern}|(?:SCHEDULED|SPECIFIED) REINF|REINF\w* (?:SHOWN|INDICATED)"
)
_WWR_SUBSTITUTION = re.compile(rf"(?:{WWR.pattern})\)? (?:SUBSTITUTION|CONVERSION)")
# `MAY`, `PERMITTED`, `CONTRACTOR'S OPTION`.
_ALLOWED = re.compile(
    r"\bMAY\b|\bCAN\b|PERMI(?:TTED|SSIBLE)|ALLOWED|ACCEPT|OPTION"
    r"|APPROVED (?:AS AN? )?(?:EQUAL|ALTERNAT|SUBSTITUTE)"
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
    r"|PERMISSION|REQUEST)"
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
# COLUMNS ARE EXCLUDED; COLUMN BARS SHALL REMAIN; EXCEPTIONS: BEAMS
_LEFT_OUT = re.compile(
    r"(.*) (?:(?:IS|ARE) (?:EXCLUDED|EXCEPTED|NOT INCLUDED)"
    r"|(?:SHALL|MUST|ARE TO) (?:REMAIN|STAY)).*"
    r"|(?:EXCEPTIONS?|EXCLUSIONS?):(.*)"
)
_NEXT_CLAUSE = re.compile(r";|,? BUT (?!ONLY)|, AND (?=.* (?:SHALL|MUST) )")
# What follows these is a term of the leave, and no list of members.
_PROVISO = re.compile(r"(?<!BE )\bPROVIDED\b|\b[AS][SO] LONG AS|ON (?:THE )?CONDITION|\bIF\b")
# SUBSTITUTION IS LIMITED TO WALLS
_LIMITED = re.compile(
    r"(?:\w+ ){0,3}?(?<!FOR )(?<!IN )(?:SUBSTITUTION|REPLACEMENT|CONVERSION)S? (?:OF .*)?"
    r"(?:(?:IS|ARE|SHALL BE) (?:LIMITED|RESTRICTED) TO|APPLIES ONLY|ONLY APPLIES)"
)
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


def read_substitution(sentence: Sentence, found: Found) -> bool:
    """For a sentence about WWR. True if it is about WWR in place of bars."""
    text = sentence.text
    read_terms(sentence, found)
    main, exceptions = _main_and_exceptions(text)
    refused = _REFUSED.search(main)
    if refused and _SWAP.search(main) and bar_sizes.sizes_in(main):
        limit_sizes(sentence, main, True, found)
        return True
    if refused and not _ON_APPROVAL.search(main) and _forbids_in_places(sentence, main, found):
        return True
    if _LIMITED.match(main):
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
    leave, *clauses = sorted(_NEXT_CLAUSE.split(leave), key=lambda words: not _SWAP.search(words))
    terms += [clause for clause in clauses if not _leaves_out(sentence, clause, found)]
    for later in _after(sentence):
        _leaves_out(later, later.text, found)
    allow_only(sentence, leave, "not_allowed", found)
    limit_sizes(sentence, main, False, found)
    if terms or _NARROWS.search(leave) or any(p.narrowed for p in places.places_in(leave)):
        found.show(
            sentence.source, sentence.written, "gives leave on terms that are not all checked"
        )
    if exceptions:
        exclude(sentence, exceptions, found)


def _narrow_leave(sentence: Sentence, found: Found) -> bool:
    """Its limits hold for the leave that another sentence gives."""
    allow_only(sentence, sentence.text, "excluded", found)
    limit_sizes(sentence, sentence.text, False, found)
    return True


def _leaves_out(sentence: Sentence, clause: str, found: Found) -> bool:
    if said := _LEFT_OUT.fullmatch(clause):
        exclude(sentence, said[1] or said[2] or ":", found)
    return bool(said)


def _approval_follows(sentence: Sentence) -> bool:
    return any(_NEEDS_APPROVAL.search(each.text) for each in _after(sentence))


def _after(sentence: Sentence) -> list[Sentence]:
    """The rest of its note."""
    own = [each for each in sentence.passage.sentences() if each.start > sentence.start]
    return own + [each for item in sentence.passage.children for each in item.sentences()]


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
    if not listed and not places.kinds_in(text) and not systems_in(text):
        return False
    exclude(sentence, text, found)
    return True
