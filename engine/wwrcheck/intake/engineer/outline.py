"""Joins a column of lines into notes and clauses, each under its heading and its lead-in."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from wwrcheck.intake.engineer.passages import Passage, TextLine, is_title

# Each kind of marker is one level of an outline: 2.1, then A., then 1., then a.
_MARKER = re.compile(
    r"(?:(?P<article>[1-9]\d?\.\d{1,2}(?:\.\d{1,2})?)\.?(?: (?!IN\b|INCH|MM|[KP]SI|X )(?=[A-Z])|$)"
    r"|(?P<number>\d{1,2})\.(?: |$|(?=[A-Z]{2}))|(?P<capital>[A-Z])\.(?: |$)"
    r"|(?P<small>[a-z])\.(?: |$)|(?P<coded>[A-Z]{1,2}-?\d{1,2})\.(?: |$)"
    r"|(?P<closed>\d{1,2}\.?\)|\(\d{1,2}\)(?! (?:#|LAYER|SQUARE|FULL|MESH|WIRE SP|INCH)))(?: |$)"
    r"|(?P<lettered>(?!\([EN]\))\(?[A-Za-z]\))(?: |$)|(?P<bullet>[•·▪●◦*-])(?: |$))"
)
# What a heading of notes may name.
_TOPIC = re.compile(
    r"CONCRETE|REINFORC|MASONRY|STEEL|NOTES|FOUNDATIONS?\b|DESIGN|WOOD|TIMBER|LUMBER|GENERAL|DECK"
    r"|PLAN\b|SCHEDULE|ANCHOR|CRITERIA|LOADS|SLABS?\b|CODES?\b|JOISTS|FRAMING|WELDED|\bWW[RF]\b"
    r"|INSPECTION|SUBMITTALS|DEMOLITION|PRECAST|TILT|LEGEND|MATERIALS|COVER|WALLS|\bCMU\b|^PART \d"
    r"|LINTELS|ABBREVIATIONS|STAIRS|FOOTINGS|EARTHWORK|SEISMIC|^FLOORS$"
)
# The end of a row of a list: FOOTINGS ..... 3,000 PSI, or CAST AGAINST EARTH 3"
_ROW_END = re.compile(
    r"[A-Z.:)=-](?<! O[NFR])(?<! BE)(?<! [AI][TSN])(?<!OVER|WITH|PLUS|THAN| AND|.. A)"
    r" ?[ .:=-](?:\d[\d,]{3,6} ?PSI|[\d.]+ ?(?:KSI|MPA)|\d[\d /.-]{0,6}(?:\"| ?IN(?:CH"
    r"(?:ES)?)?\b| ?MM))\.?(?: (?:U\.?N\.?O|MIN|CLR|CLEAR|TYP|[NL]WC?)\.?)?(?: \([^()]*\))?[.,;]?$"
)
# After such an end, the next line goes on even if it looks like a label.
_BREAKS_OFF = re.compile(r"(?:[,-]|\bW/|\bWITH|\dX|\d ?X ?\d+)$")
# SLAB ON GRADE:
_LABEL = re.compile(r"[A-Z][A-Z0-9 '()/&.,-]{1,45}[:=]")
# A mark that leads a line of a legend: S1 = 5" SLAB, or SOG-2 INDICATES
_KEYED = re.compile(r"[A-Z]{1,4}-?\d{1,2}[A-Z]? ?(?:[:=]|- |INDICATES|DENOTES)")
# A keynote's number has no period: 2 PROVIDE; C3 LAP; 2 3 1/2" TOPPING
_KEYNOTE = re.compile(
    r"(?![WD]\d)(?P<letters>(?:[A-Z]{1,2}-?)?)(?P<number>\d{1,2}) "
    r"(?=(?!INCH|LAYER|DAY|GA|MIL|KSI|MPA|AND|MAY|SHALL)[A-Z][A-Z.]{2}|\d+(?:[ -]\d/\d"
    r"|\.\d+)?\"|28 DAY)"
)
# After these, `60.` or `B.` at the start of a line ends the sentence, and marks no new note.
_AWAITS_A_NAME = re.compile(
    r"(?:(?<!ON.)GRADE|\bGR\.|CATEGORY|\bCAT\.|CLASS|\bTYPE|\bNOTE|\bNO\.|\bSDC)$"
)
# After these, `1.5 TIMES` at the start of a line is a figure, and no article's number.
_AWAITS_A_FIGURE = re.compile(r"\b(?:OF|BE|BY|THAN|LEAST|LAP(?:PED)?|OR|AND|WITH|PLUS|ON|OVER|X)$")
# 1. or A. or 3.01
_FIRST_NOTE = re.compile(r"\(?[1Aa][.)]|\d\.0?1 ")
# A row of a list of slabs: 4" SLAB ..... 6X6-W1.4XW1.4
_STYLE_ROW = re.compile(
    r"(?:\.{3}|[:=]| -|^\d[\d /.]*\".*|^[A-Z ]+ \d[\d /.]*\") ?(?:WW[RFM] )?"
    r"\d+ ?X ?\d+[ -]+[WD][\d.]+ ?[X/] ?[WD][\d.]+(?: WW[RFM])?$"
)
# Running text that wraps after a label: WALKS: 4" W/ 6X6-W1.4XW1.4; APRONS:
_LABEL_AFTER_A_STYLE = re.compile(
    r"[X/] ?[WD]\d[\d.]*(?: WW[RFM])?[;.,] (?!.*FOLLOW)[A-Z &-]{3,30}:$"
)
# In characters. A shorter line was ended on purpose.
_WRAPS_AFTER = 45
_LONGEST = 4000


def marker_of(text: str) -> re.Match[str] | None:
    return _MARKER.match(text)


def passages_of(lines: Iterable[TextLine]) -> Iterator[Passage]:
    """Each is whole, with its children, once all have been yielded."""
    outline: list[Passage] = []
    lines = list(lines)
    for line, following in zip(lines, [*lines[1:], None], strict=False):
        last = outline[-1] if outline else None
        level, text = _level(line, last, following)
        line = replace(line, text=text.upper())
        if last and not level:
            last.extend(line)
            continue
        passage = Passage(level, [line], line.text)
        _hang(passage, outline)
        yield passage


def _level(line: TextLine, last: Passage | None, following: TextLine | None) -> tuple[str, str]:
    """The line's level in the outline, or none if it goes on from the last; and its own text."""
    marker = _MARKER.match(line.text)
    awaited = _AWAITS_A_FIGURE if marker and marker["article"] else _AWAITS_A_NAME
    if marker and not (last and awaited.search(last.text[-12:])):
        return str(marker.lastgroup), line.text[marker.end() :]
    if last and not last.text:
        return "", line.text
    if (key := _KEYNOTE.match(line.text)) and (line.apart or _may_be_keyed(key, last)):
        # A legend's mark stays with its words.
        is_mark = key["letters"] and re.match(
            r"\d+[ /-]*\d*\"|INDIC|DENOTES", line.text[key.end() :]
        )
        return "keynote", line.text if is_mark else line.text[key.end() :]
    if _is_heading(line, last, following):
        return "heading", line.text
    row = line.paired or _ROW_END.search(line.text)
    if last and _goes_on(line, last, bool(row)):
        return "", line.text
    return ("row" if row else "lead" if line.text.endswith(":") else "text"), line.text


def _may_be_keyed(key: re.Match[str], last: Passage | None) -> bool:
    """It follows a finished sentence, or the note with the key before its own."""
    if not last or not _is_open(last):
        return True
    previous = f"{key['letters']}{int(key['number']) - 1} "
    return any(
        each.lines[0].written.lstrip().startswith(previous) for each in (last, *last.above())
    )


def _is_heading(line: TextLine, last: Passage | None, following: TextLine | None) -> bool:
    if line.paired or not is_title(line.text):
        return False
    numbered = following is not None and _FIRST_NOTE.match(following.text)
    if not _TOPIC.search(line.text):
        return bool(numbered) and (not last or line.apart or not _is_open(last))
    if last and line.size > 1.15 * last.lines[-1].size:
        return True
    if following and following.size < 0.87 * line.size:
        return True
    if last and _is_open(last) and not line.apart:
        return bool(numbered) and line.left < last.lines[-1].left
    if last and last.text.endswith(":") and last.level != "heading":
        return False
    return bool(numbered) or line.text.endswith((":", "NOTES")) or _stands_alone(line, following)


def _stands_alone(line: TextLine, following: TextLine | None) -> bool:
    """SLAB ON GRADE over WITH 6X6 WWF is the start of a sentence."""
    if following is None or following.apart or _MARKER.match(following.text):
        return True
    goes_on = r"(?:W/|WITH|REINF\w*\.? W|SHALL|IS|ARE|TO|AND|OR|ON|OVER|AT|IN|FOR|OF|MAY)(?![A-Z])"
    return len(line.text) < 32 and not re.match(goes_on, following.text)


def _is_open(passage: Passage) -> bool:
    """Its last line broke off in the middle of a sentence."""
    last = passage.lines[-1]
    closed = passage.level.endswith("heading") or last.paired or last.text.endswith((".", ":"))
    return not closed and not (passage.level == "row" and _ROW_END.search(last.text))


def _goes_on(line: TextLine, last: Passage, row: bool) -> bool:
    before = last.lines[-1]
    if line.apart or last.level.endswith("heading") or len(last.text) > _LONGEST:
        return False
    if before.text.endswith(":"):
        return bool(_LABEL_AFTER_A_STYLE.search(last.text))
    if _KEYED.match(line.text) or _are_rows(before.text, line.text):
        return False
    label = bool(_LABEL.match(line.text)) and not _BREAKS_OFF.search(before.text)
    if before.paired or _ROW_END.search(before.text):
        return not (row or label or (last.level == "row" and is_title(line.text)))
    if before.text.endswith("."):
        return not (line.paired or label)
    return not (len(before.text) < _WRAPS_AFTER and label and _LABEL.match(last.text))


def _are_rows(*lines: str) -> bool:
    return all("...." in line for line in lines) or all(map(_STYLE_ROW.search, lines))


def _hang(passage: Passage, outline: list[Passage]) -> None:
    """Finds its parent among the passages that are still open."""
    if passage.level == "heading" and _is_subheading(passage, outline):
        passage.level = "subheading"
    levels = [each.level for each in outline]
    if passage.level == "heading":
        outline.clear()
    elif passage.level in levels:
        del outline[levels.index(passage.level) :]
    elif passage.level in ("subheading", "article"):
        del outline[1 if levels[:1] == ["heading"] else 0 :]
    while outline and not _may_lead(outline[-1], passage):
        outline.pop()
    if outline:
        passage.parent = outline[-1]
        outline[-1].children.append(passage)
    outline.append(passage)


def _may_lead(passage: Passage, child: Passage) -> bool:
    if passage.level == "row":
        return False
    if child.level == "text" and child.lines[0].apart:
        return passage.text.endswith(":") or is_title(passage.text)
    return passage.level != "text" or passage.text.endswith(":") or child.level == "row"


def _is_subheading(passage: Passage, outline: list[Passage]) -> bool:
    if not outline or outline[0].level != "heading":
        return False
    line, heading = passage.lines[0], outline[0].lines[0]
    indented = line.size < line.left - heading.left < 6 * line.size
    return line.size < 0.9 * heading.size or (indented and line.size < 1.1 * heading.size)
