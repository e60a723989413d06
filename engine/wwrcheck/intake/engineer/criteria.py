"""Reads the code's edition and the seismic design category."""

import re

from wwrcheck.intake.engineer.found import Found, Note
from wwrcheck.intake.engineer.passages import Sentence

# ACI 318-19; ACI 318M-14; ACI 318 (2019); (ACI 318), 2014 EDITION
_ACI = re.compile(
    r"\bACI[ -]?(?:CODE[ -])?318(M?)(?:R?/318M?R?)?(?:-|, | \(| |\),? (?=20))(?:20)?"
    r"(0[258]|1[149]|25)\b(?!\.\d)"
)
_NAMES = {
    "IBC": r"I\.?B\.?C\b\.?|INTERNATIONAL BUILDING CODE",
    "CBC": r"C\.?B\.?C\b\.?|CALIFORNIA BUILDING CODE",
    "FBC": r"F\.?B\.?C\b\.?|FLORIDA BUILDING CODE",
}
_YEAR = r"20[0-3]\d"
# 2021 EDITION OF THE INTERNATIONAL BUILDING CODE; INTERNATIONAL BUILDING CODE (IBC), 2018
_BUILDING_CODES = {
    code: re.compile(
        rf"\b({_YEAR})(?: EDITION| OF| THE| ICC|[ ,\"])+(?:{names})"
        rf"|\b(?:{names})(?:[ ,:()\"/-]|{code}|\dTH EDITION|EDITION)*({_YEAR})\b(?!\.\d)"
    )
    for code, names in _NAMES.items()
}
# The edition of ACI 318 that each building code adopts.
_ADOPTS = {
    "IBC": {2006: "05", 2009: "08", 2012: "11", 2015: "14", 2018: "14", 2021: "19", 2024: "19"},
    "CBC": {2010: "08", 2013: "11", 2016: "14", 2019: "14", 2022: "19"},
    "FBC": {2017: "14", 2020: "14", 2023: "19"},
}
_OF_ANOTHER_WORK = re.compile(r"EXISTING|ORIGINAL|ANCHOR|\bESR\b|ICC-ES|APPENDIX D")
# SEISMIC DESIGN CATEGORY = C, but not a range such as CATEGORY D, E OR F
_CATEGORY = re.compile(
    r"(?:(?:SEISMIC|DESIGN) CAT(?:EGORY|\.)|\bSDC\b)(?:[ .:=,\"'()-]|SDC|\bIS\b|SHALL BE"
    r"|\((?:ASCE|IBC|TABLE|PER)[^()]*\))*"
    r"\b([A-F])\b(?![\"']?(?:,| OR| AND| TO| THROUGH|-) ?(?:[A-F]\b|HIGHER|ABOVE|GREATER))"
    r"|\bCATEGORY ([A-F]) FOR SEISMIC"
)
_CONDITIONAL = re.compile(r"\b(?:IF|WHERE|WHEN|FOR (?:STRUCTURES|BUILDINGS))\b")
_SPECIAL_WALLS = re.compile(r"SPECIAL (?:REINF\w*\.? )?CONC\w*\.? (?:SHEAR |STRUCTURAL )?WALL")


def read_criteria(sentence: Sentence, found: Found) -> None:
    text = sentence.text

    def note(field: str, value: object, at: re.Match[str]) -> None:
        found.notes.append(Note(field, value, sentence.place(*at.span()), at[0]))

    if not _OF_ANOTHER_WORK.search(text):
        for edition in _ACI.finditer(text):
            note("code", f"ACI 318{edition[1]}-{edition[2]}", edition)
        for code, pattern in _BUILDING_CODES.items():
            named = pattern.search(text)
            if named and (adopted := _ADOPTS[code].get(int(named[1] or named[2]))):
                note("adopted_code", f"ACI 318-{adopted}", named)
    if (category := _CATEGORY.search(text)) and not _CONDITIONAL.search(text, 0, category.start()):
        note("sdc", category[1] or category[2], category)
    if special := _SPECIAL_WALLS.search(text):
        note("special_walls", True, special)
