"""Reads the terms on which WWR is allowed: its spacing, its curtailment, and extra steel."""

import re

from wwrcheck.intake.engineer import sizes
from wwrcheck.intake.engineer.found import Found, Note
from wwrcheck.intake.engineer.passages import Sentence
from wwrcheck.intake.engineer.steel import MEASURE

_REFUSED = re.compile(r"\bNOT\b|\bNO\b|CANNOT|PROHIBITED|NEVER")
_CURTAILMENT = re.compile(r"(?:IDENTICAL|SAME) (?:CURTAILMENT|HOOKS)")
_OVER_STEELING = re.compile(r"OVER-?[ ]?STEEL|(?:LARGER|HEAVIER) WIRES? [^.]{0,30}NOT")
# SPACING SHALL NOT BE LESS THAN 4" NOR MORE THAN 18"; MAXIMUM WIRE SPACING IS 16"
_SPACING_RANGE = re.compile(
    rf"SPACING[^.;]{{0,40}}?(?:LESS THAN|BETWEEN|MINIMUM OF) (?P<least>{MEASURE})"
    rf"(?: (?:N?OR (?:MORE|GREATER) THAN|AND) (?P<also>{MEASURE}))?"
    rf"|SPACING[^.;]{{0,40}}?(?:EXCEED|(?:MORE|GREATER|WIDER) THAN|MAXIMUM OF) (?P<most>{MEASURE})"
    rf"|MAXIMUM WIRE SPACING[^.;\d]{{0,25}}(?P<widest>{MEASURE})"
)


def read_terms(sentence: Sentence, found: Found) -> None:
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
