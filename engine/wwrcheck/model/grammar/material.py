"""Grade, standard, coating and form, wherever a callout or a note gives them."""

import re
from collections.abc import Iterable
from typing import TypeVar

from wwrcheck.model.grammar.remainder import Remainder
from wwrcheck.model.notation import plain
from wwrcheck.model.style import CalloutError, Coating, Form
from wwrcheck.model.units import read_grade

T = TypeVar("T")

_WIRE = "1064|185|497|496|82"
_COATED = "884|1060|1022"
# `ASTM A1064/A1064M-22`, `A-185`.
_STANDARD = re.compile(
    rf"(?<![A-Z0-9])(?:ASTM[ -]?A[ -]?([0-9]{{2,4}})|(?:ASTM ?|A[ -]?)({_WIRE}|{_COATED}|615|706))"
    r"M?(?![0-9])(?: ?/ ?A ?[0-9]{2,4}M)?(?:-(?:20)?[0-9]{2}[A-E]?(?![0-9A-Z/-]| ?X))?"
)
_STRENGTH = r"[0-9]{2,3}(?:[, ]?000)?(?:\.[0-9]{1,20})?(?![0-9])"
# `GR. 80`, `FY = 80,000 PSI`, `550 MPA`.
_GRADE = re.compile(
    rf"(?<![A-Z])(?:GRADE|GRD?\.?|FY ?=?|YIELD(?: STRENGTH)?(?: OF| ?=)?)[ :-]{{0,2}}({_STRENGTH})"
    rf"(?: ?(KSI|PSI|MPA)|(?! ?X ?[0-9]|\"))((?: ?/ ?| OR | AND )[0-9]{{2,3}}(?![0-9]| ?X))?"
    rf"|(?<![0-9.,])({_STRENGTH}) ?(KSI|PSI|(?<=[2-7][0-9]{{2}}) ?MPA)(?! TENSILE)"
)
# A grade and a figure in brackets, which may be its other name: `GRADE 80 [550]`, `GR 550 (80)`.
_TWO_NAMES = re.compile(r"((?<![A-Z])(?:GRADE|GRD?\.?) ?[0-9.]{2,4}) ?[\[(][0-9.]{2,4}[\])]")
# `TENSILE STRENGTH 90 KSI`.
_OTHER_STRENGTH = re.compile(
    rf"(?:TENSILE(?: STRENGTH)?|FU|F'C)(?: OF)?[ =:]{{0,3}}{_STRENGTH} ?(?:KSI|PSI|MPA)"
)
# In `slab on grade 12x12` and `slab on grade 10 ga` the number is not a grade.
_ON_GRADE = re.compile(r"(?<![A-Z])(?:ON|BELOW|ABOVE|AT)[ -]GRADE")
_NOT = r"(?<![A-Z])(NO |NOT |NON[ -]?|UN|NOT USE |NOT BE |WITHOUT )?"
_FORBIDDEN = r"((?: ARE| IS)? (?:NOT |PROHIBITED))?"
_COATING = re.compile(rf"{_NOT}(EPOXY|GALV|HDG|ZINC|STAINLESS|UNCOATED|BLACK|BRIGHT){_FORBIDDEN}")
# `SHEETS`, `ROLLED`.
_FORM = re.compile(
    rf"(?<!SEE )(?<!THIS ){_NOT}(SHEET|SHT|ROLL(?:ED)?)S?(?![A-Z])"
    rf"(?! (?:NO\b|[A-Z]{{1,2}}-[0-9]|S[0-9])){_FORBIDDEN}"
)
_COATINGS: dict[str, Coating] = {"EPOXY": "epoxy", "STAINLESS": "stainless"}
_COATINGS |= dict.fromkeys(("GALV", "HDG", "ZINC"), "galvanized")
_COATINGS |= dict.fromkeys(("UNCOATED", "BLACK", "BRIGHT"), "none")


def only(values: Iterable[T], what: str) -> T | None:
    distinct = list(dict.fromkeys(values))
    if len(distinct) > 1:
        shown = (f"{value:g}" if isinstance(value, float) else str(value) for value in distinct)
        raise CalloutError(f"it gives more than one {what}: {' and '.join(shown)}")
    return distinct[0] if distinct else None


def take_standard(rest: Remainder) -> str | None:
    """Of several, the one that says most: a foreign one, a coating's, A1064, a withdrawn one."""

    def rank(number: str) -> int:
        if number in _WIRE.split("|"):
            return 2 if number == "1064" else 3
        return 1 if number in _COATED.split("|") else 0

    numbers = [found[1] or found[2] for found in rest.take(_STANDARD)]
    return f"ASTM A{min(numbers, key=rank)}" if numbers else None


def read_standard(text: str) -> str:
    """A `standard` column. One that is not ASTM's stays as written, for the rules to judge."""
    words = plain(text)
    if found := re.fullmatch(rf"({_WIRE}|{_COATED})|A[ -]?([0-9]{{2,4}})", words):
        return f"ASTM A{found[1] or found[2]}"
    return take_standard(Remainder(words)) or text


def _one_name(found: re.Match[str]) -> str:
    try:
        read_grade(found[0])
    except ValueError:
        return found[0]  # The second figure is something else, such as a count of sheets.
    return found[1]


def take_grade(rest: Remainder) -> float | None:
    rest.drop(_ON_GRADE)
    rest.drop(_OTHER_STRENGTH)
    rest.text = _TWO_NAMES.sub(_one_name, rest.text)
    grades = []
    for found in rest.take(_GRADE):
        if found[3]:
            raise CalloutError(f"it gives more than one grade: {found[0]}")
        figure, unit = (found[1], found[2]) if found[1] else (found[4], found[5])
        if found[4] and unit == "PSI" and len(figure) < 5:
            continue
        try:
            grades.append(read_grade(f"{figure} {unit or ''}"))
        except ValueError as error:
            raise CalloutError(str(error)) from None
    return only(grades, "grade")


def find_coating(text: str) -> Coating | None:
    stated = (found for found in _COATING.finditer(text) if not found[1] and not found[3])
    return only((_COATINGS[found[2]] for found in stated), "coating")


def find_form(text: str) -> Form | None:
    """`Sheets or rolls` states neither; `sheets, no rolls` states sheets."""
    forms: set[Form] = {
        "roll" if found[2].startswith("ROLL") else "sheet"
        for found in _FORM.finditer(text)
        if not found[1] and not found[3]
    }
    return forms.pop() if len(forms) == 1 else None
