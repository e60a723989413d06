"""Reads what a schedule row says of its steel outside the callouts: remarks, layers, footnotes.

Each clause is understood, or is about something else, or is unclear. An unclear one leaves words
in `specified` that have no reading, so that a mat for this row gets a question.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from wwrcheck.intake.engineer import steel
from wwrcheck.intake.engineer.schedule_headings import REMARKS, is_blank, words_of
from wwrcheck.intake.engineer.schedule_sizes import OF_THE_DECK, PLACE, Cells
from wwrcheck.intake.engineer.schedule_steel import FOOTNOTE, for_each_callout
from wwrcheck.model.callout import parse_reinforcement
from wwrcheck.model.reinforcement import EACH, Reinforcement
from wwrcheck.model.style import CalloutError

WHERE_THE_STEEL_IS = r"(?:BAR|STEEL|REINF\w*\.?|WW[RF]|MESH) LOCATION|LOCATION OF"
# Under any heading, even LOCATION, these say where the steel is, and not where the member is.
IN_THE_SECTION = re.compile(
    rf"(?:(?:{steel.FACE}|CENTER(?:ED)?|MID[ -]?DEPTH|AND|&|(?:ONE|TWO|\d) LAYERS?),? ?)+"
)
_COUNT_HEADING = re.compile(r"LAYERS?\b|CURTAINS?\b|\bMATS\b|FACES\b")
_COUNTS = {"1": "", "ONE": "", "SINGLE": "", "2": "2 LAYERS", "TWO": "2 LAYERS"}
_COUNTS |= {"DOUBLE": "2 LAYERS", "BOTH": "EACH FACE", "EACH": "EACH FACE"}
# Every word under one of these is about the steel.
_STEEL_HEADING = re.compile(
    rf"{_COUNT_HEADING.pattern}|FACE$|PLACEMENT|POSITION|HOOK|^(?:DIRECTION|WAY)S?$"
    rf"|{WHERE_THE_STEEL_IS}"
)
_OTHER_HEADING = re.compile(r"FINISH|JOINT|VAPOU?R|INSUL|CURING|SEALER|\bBASE\b|SHORING|COVER|CLR")
_YES = re.compile(r"YES|Y|X|REQ(?:UIRED|'?D)?\.?")
# A period ends a clause unless it ends a short word, as in BOT. or E.W.
_CLAUSE_END = re.compile(r";|(?:(?<=[A-Z]{6})|(?<=[\d\")]))\. (?=[A-Z]{3})|\. (?=SEE |PROVIDE )")
# Words that leave a statement as it is: WWF SHALL BE PLACED AT MID-DEPTH ON CHAIRS AT 3'-0" O.C.
_FILLER = re.compile(
    r"\b(?:SHALL|TO BE|BE|IS|ARE|ALL|REQUIRED|REQ'?D|INDICATES|DENOTES|ADD(?:'?L|ITIONAL)?)\b\.?"
    r"|\b(?:ON|WITH|W/) (?:\w+ )?(?:CHAIRS|BOLSTERS|SUPPORTS|DOBIES)\b.*|(?<=BOTTOM) THIRDS?"
)
# `HOOK ENDS`, `ADD #5`, `EACH FACE`.
_ABOUT_STEEL = re.compile(
    rf"{steel.WWR.pattern}|#\d|\b(?:(?:RE)?BARS?|REINF\w*|MATS?(?! (?:FOUND|SLAB|FOOTING))|LAYERS?"
    r"|CURTAINS?(?! ?WALL)|SPACING|HOOK\w*|T ?& ?B|E\.?[FW]|(?:EACH|EA\.?|BOTH) (?:WAY|FACE)S?"
    r"|TOP (?:AND|&) BOT\w*|(?:TOP|BOT\w*\.?) STEEL|EPOXY|GALV\w*|STAINLESS|LAP|SPLICES?)\b"
)
_ABOUT_SOMETHING_ELSE = re.compile(
    rf"{steel.ACCESSORY.pattern}|FIBER|JOINTS?\b|^(?:SUPPORT|CHAIR)|\bDECK\b|VAPOU?R|GRAVEL|\bSAND\b"
    r"|INSUL|MEMBRANE|FINISH|SEALER|EPOXY (?:FLOOR|PAINT)|BONDING|THICKENED|TURN ?DOWN"
)
# WWR ALTERNATE PERMITTED, but not WWR NOT PERMITTED
_LEAVE = re.compile(r"(?!.*\b(?:NOT?|ONLY|IF)\b).*\b(?:PERMITTED|ALLOWED|ACCEPTABLE|MAY)\b")
_ALTERNATIVE = re.compile(r"(?:OR|ALT(?:ERNAT(?:IV)?E)?|OPTION(?:AL)?)\b[.:]* ?")
_ADDED = re.compile(r"\bADD|EXTRA|SUPPLEMENT")
# (1) TOP, (1) BOTTOM shares out the bars, and does not double them.
_SHARE = re.compile(r"\(\d+\) ?(?:AT )?(?:TOP|BOT)")
_PROBE = "#4 @ 12 O.C."
_UNCLEAR = "(SEE REMARK)"


@dataclass(slots=True)
class Remarks:
    words: list[str] = field(default_factory=list)
    """These hold for each callout of the row: EACH FACE, HOOK ENDS."""
    top_steel: list[str] = field(default_factory=list)
    alternatives: list[str] = field(default_factory=list)
    other_steel: list[str] = field(default_factory=list)
    """Dowels, trim bars and the like."""
    unclear: list[str] = field(default_factory=list)

    def applied_to(self, callouts: str) -> str:
        words = (each for each in dict.fromkeys(self.words) if each not in callouts)
        text = for_each_callout(callouts, " ".join(words))
        if self.top_steel:
            read = _parsed(text)
            faced = read and any(call.faces for call in read.calls)
            text = ", ".join([for_each_callout(text, "" if faced else "BOTTOM"), *self.top_steel])
        return " OR ".join([text, *self.alternatives]) + (f" {_UNCLEAR}" if self.unclear else "")

    def read(self, text: str, surely_about_steel: bool = False) -> None:
        for clause in filter(None, (part.strip(" .,") for part in _CLAUSE_END.split(text))):
            said = " ".join(_FILLER.sub(" ", clause).split())
            if steel.has_steel(said):
                self.read_callout(clause, said)
            elif _is_understood(said):
                self.words += [said] if _adds_meaning(said) else []
            elif "," in said:
                self.read(clause.replace(",", ";"), surely_about_steel)
            elif surely_about_steel or _bears_on_the_steel(said):
                self.unclear.append(clause)

    def read_callout(self, clause: str, said: str, added: bool = False) -> None:
        """A column of `added` bars holds local steel, unless it plainly gives a top mat."""
        other = _ALTERNATIVE.match(said)
        read = _parsed(said := said[other.end() :] if other else said)
        calls = read.calls if read and not read.unread else ()
        if steel.ACCESSORY.search(said) or _ABOUT_SOMETHING_ELSE.search(said):
            self.other_steel.append(clause)
        elif calls and other:
            self.alternatives.append(said)
        elif len(calls) == 1 and calls[0].faces == ("top",) and calls[0].way == EACH:
            # In the row's text, a callout's words follow it.
            self.top_steel.append(
                re.sub(r"^(?:PROVIDE |USE )?([^#(\d]*)(.*)", r"\2 \1", said).strip(" :")
            )
        else:
            (self.other_steel if added else self.unclear).append(clause)


def remarks_in(cells: Cells, marked: str, footnotes: dict[str, str]) -> Remarks:
    """`cells` are those with no callout of their own. `marked` may point to footnotes too."""
    remarks = Remarks()
    labels = [*_labels(marked)]
    for heading, cell in cells:
        if _ADDED.search(heading) and steel.has_steel(cell.text):
            remarks.read_callout(
                cell.text, f"{cell.text} {words_of(heading, cell.text)}", added=True
            )
        if steel.ACCESSORY.search(heading) or OF_THE_DECK.match(heading) or is_blank(cell.text):
            continue
        if re.search(REMARKS, heading):
            bare = re.fullmatch(r"[\d ,&()]+", cell.text)
            labels += re.findall(r"\d+", cell.text) if bare else _labels(cell.text)
            remarks.read("" if bare else FOOTNOTE.sub("", cell.text))
        else:
            _read_column(heading, cell.text, remarks)
    for label in dict.fromkeys(labels):
        if label not in footnotes:
            remarks.unclear.append(f"NOTE {label}")
        elif not re.search(r"\bLAP|SPLICE", footnotes[label]):
            # The reader of notes takes laps, wherever they stand.
            remarks.read(footnotes[label])
    return remarks


def is_about_steel(remark: str) -> bool:
    return _is_understood(remark) or bool(_ABOUT_STEEL.search(remark))


def _read_column(heading: str, text: str, remarks: Remarks) -> None:
    if _OTHER_HEADING.search(heading):
        return
    if _COUNT_HEADING.search(heading) and (count := _COUNTS.get(text.strip("()"))) is not None:
        remarks.read(count)
    elif _YES.fullmatch(text):
        remarks.read(heading.strip("?"))
    elif _STEEL_HEADING.search(heading):
        remarks.read(text, surely_about_steel=not re.fullmatch(steel.MEASURE, text))
    elif IN_THE_SECTION.fullmatch(text) or (_is_understood(text) and not re.search(PLACE, heading)):
        remarks.read(text)


def _labels(text: str) -> Iterator[str]:
    for pointer in FOOTNOTE.finditer(text):
        yield from re.findall(r"\d+|[*†]+", pointer[0])


def _parsed(text: str) -> Reinforcement | None:
    try:
        return parse_reinforcement(text)
    except CalloutError:
        return None


def _is_understood(words: str) -> bool:
    """A bare figure or letter is a size or a name, whatever it could mean after a callout."""
    if not re.search(r"[A-Z][.&/ ]*[A-Z]", words) or _SHARE.search(words):
        return False
    read = _parsed(f"{_PROBE} {words}")
    return bool(read and not read.unread and len(read.calls) == 1)


def _adds_meaning(words: str) -> bool:
    """Of the places in a building, LOWER and MAIN are words of a callout too."""
    named = re.fullmatch(r"(?:MAIN|UPPER|LOWER|INSIDE|OUTSIDE) (?:SLAB|WALL|FOOTING)", words)
    return not named and _parsed(f"{_PROBE} {words}") != _parsed(_PROBE)


def _bears_on_the_steel(clause: str) -> bool:
    aside = _ABOUT_SOMETHING_ELSE.search(clause) or _LEAVE.match(clause)
    return bool(_ABOUT_STEEL.search(clause) or _SHARE.search(clause)) and not aside
