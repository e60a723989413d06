"""Reads a note that places all of a schedule's steel: SCHEDULED BARS ARE TOP AND BOTTOM."""

import re

from wwrcheck.intake.engineer import places, steel
from wwrcheck.intake.engineer.found import Called, Found, Note
from wwrcheck.intake.engineer.passages import Sentence
from wwrcheck.intake.engineer.schedule_steel import for_each_callout

# `ALL SCHEDULED BARS`, `REINF. SHOWN`.
_ON_SCHEDULED_STEEL = re.compile(
    r"(?:ALL |THE )?(?:SCHEDULED (?:\w+ )?(?:REINF\w*\.?|BARS|STEEL)"
    r"|(?:\w+ )?(?:REINF\w*\.?|BARS)(?: STEEL)?"
    r" (?:SHOWN|LISTED|SCHEDULED|IN (?:THE |THIS )?SCHED\w+))"
)
_ON_ALL_STEEL = re.compile(r"(?:PLACE |PROVIDE )?(?:ALL )?(?:\w+ )?(?:REINF\w*\.?|BARS)\b")
_SOMETIMES = re.compile(r"\b(?:WHERE|WHEN|IF|NOT|MARKED|DENOTE\w*|INDICATES?)\b|[=*]|\d")
_TWO_LAYERS = re.compile(r"TOP (?:AND|&) BOT|T ?& ?B|(?:EACH|EA\.?) FACE|E\.F")
_FACE = re.compile(rf"\b(?:{steel.FACE})(?![A-Z])|CENTERED|LAYERS")


def read_placing(sentence: Sentence, found: Found) -> None:
    text = re.split(r"\b(?:UNLESS|EXCEPT)\b", sentence.text)[0]
    if not _TWO_LAYERS.search(text) or _SOMETIMES.search(text) or steel.ACCESSORY.search(text):
        return
    heading = next((each for each in sentence.passage.headings() if "SCHEDULE" in each), "")
    if _ON_SCHEDULED_STEEL.match(text) or (heading and _ON_ALL_STEEL.match(text)):
        members = places.places_in(text) or places.places_in(heading)
        words = steel.words_of_style(text)
        found.notes.append(Note("placing", words, sentence.source, sentence.written, "", members))


def settle_placing(note: Note, called: list[Called], found: Found) -> None:
    """A row that names its own face keeps it. The note must leave no doubt of its schedule."""
    rows = [
        each
        for each in called
        if each.scheduled
        and each.source.file == note.source.file
        and each.source.page == note.source.page
        and note.speaks_of(each)
    ]
    if len({each.kind for each in rows}) != 1:
        found.show(
            note.source, note.text, "does not say which schedule it is for, and was not applied"
        )
        return
    for each in rows:
        if (text := each.values.get("specified")) and not _FACE.search(text):
            each.values["specified"] = for_each_callout(text, note.value)
