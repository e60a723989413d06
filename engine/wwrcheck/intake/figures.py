"""The lap, cover and strengths in a sentence, such as LAP 12" AT ENDS AND 6" AT SIDES.

A figure is read only where every other word is known to change nothing. `LAP 24" AT JOINTS` gives
no value, since it does not hold everywhere. Text comes in as `notation.plain` gives it.
"""

import re

from wwrcheck.model import notation, units
from wwrcheck.model.notation import LENGTH

LAP_IN_SPACES = "lap_in_spaces"
"""Stands for a column. Its value is a count of wire spaces, and the inches added to them."""

_LAP_WORDS = {"LAP", "LAPS", "LAPPED", "OVERLAP", "OVERLAPS", "OVERLAPPED", "SPLICE", "SPLICES"}
_COVER_WORDS = {"COVER", "CLR", "CLEAR", "CVR"}
_ENDS, _SIDES = {"END", "ENDS"}, {"SIDE", "SIDES", "EDGE", "EDGES"}
_OUTER_WIRES = {"OUTERMOST", "OUTER", "CROSS"}
_FILLER = """
    A ACCORDANCE ADJACENT ADJOINING ALL AN AND ARE AS ASSUME ASSUMED AT B BASED BE BETWEEN BOTH BY
    CALCULATED CLASS CONCRETE CONFORM CONFORMING DAYS DESIGN DIRECTION DIRECTIONS EA EACH EW FABRIC
    FIELD FOR GENERAL HAVE IN INSTALL IS LEAST LENGTH LENGTHS MAINTAIN MAT MATERIAL MATS MEASURED
    MESH MIN MINIMUM MUST NORMAL NORMALWEIGHT NOTE NOTED NOTES OF ON OTHERWISE PER PLACE PROVIDE
    PROVIDED REINF REINFORCEMENT REINFORCING REQD REQUIRED SECURELY SHALL SHEET SHEETS SHOWN
    STAGGER STAGGERED STEEL TENSION THE TIE TIED TIP TO TOGETHER TYP TYPICAL UNLESS UNO UON USE WAY
    WAYS WEIGHT WELDED WILL WIRE WIRES WITH WWF WWM WWR
"""
_KNOWN = {*_FILLER.split(), *_LAP_WORDS, *_COVER_WORDS, *_ENDS, *_SIDES, *_OUTER_WIRES}
# Words that hold a number or a NOT and change nothing: `per ACI 318-19`, `not less than`.
_ASIDE = re.compile(
    r"\b(?:ACI|WRI|CRSI)(?: ?-?[0-9]{3}M?(?:-[0-9]{2})?)?"
    r"(?:,? (?:SECTION |SEC\.? |§ ?)?25\.[0-9.]+)?"
    r"|\b28[ -]DAYS?\b|\bNOT? LESS THAN\b|^NOTE ?[0-9]{1,2}[:.]"
    r"|\bTO (?:THE )?(?:TOP|FACE|OUTSIDE) OF(?= (?:THE )?(?:WIRE|MESH|MAT|WW|REINF|STEEL))"
    r"|\bFROM (?:THE )?(?:TOP|FACE|SURFACE) OF (?:THE )?(?:SLAB|CONCRETE)"
    rf"|\bTIED? (?:TOGETHER )?(?:AT|@|EVERY) ?{LENGTH}(?: ?OC\b)?(?: MAX\b)?"
)
# `2" below top of slab` is a cover.
_BELOW_TOP = re.compile(
    r"\b(?:BELOW|DOWN FROM|FROM) (?:THE )?TOP(?: OF(?: THE)? (?:SLAB|CONCRETE))?"
)
_PLACES_WIRE = re.compile(r"\b(?:WW[RFM]|MESH|MATS?|FABRIC)\b")
# `Stagger end laps 4'-0"` is the distance from one lap to the next.
STAGGER = re.compile(
    rf"\b(?:(?:STAGGER|OFFSET)(?: [A-Z]+){{0,3}}? (?:LAPS?|SPLICES?)|STAGGERED)"
    rf"(?: (?:BY|A|AT LEAST|MIN\w*\.?|OF))* {LENGTH}"
)
_FIGURE = re.compile(rf"(?<![A-Z0-9.#/@-]){LENGTH}(?![0-9A-Z])")
_CLAUSE_END = re.compile(r",(?![0-9]{3})|;| / | AND | & | WITH |(?<=\")/|\|")
_COUNTS = {"ONE": 1, "TWO": 2, "A": 1, "1": 1, "2": 2}
# `one full square plus 2"`, `(2) wire spaces`.
_SPACES = re.compile(
    r"(?<![A-Z0-9])(?:ONE |TWO )?\(?(ONE|TWO|A|[12])\)? (?:FULL )?(?:CROSS[ -])?(?:WIRE |MESH )?"
    rf"(?:SQ(?:UARES?)?|SPACES?|SPACINGS?|MESH(?:ES)?|GRIDS?)\b\.?(?: ?(?:PLUS|\+) ?({LENGTH}))?"
)
_STRENGTH = r"(?:[0-9]{1,2},?[0-9]00|[0-9]{1,2}(?:\.[0-9])?)"
# `f'c = 4,000 psi`, `concrete: 28 MPa`, `4000 psi concrete`.
_CONCRETE = re.compile(
    rf"(?:\bF ?'? ?C\b|\bCONCRETE(?: COMPRESSIVE)?(?: STRENGTH)?(?:,? F'?C)?)"
    rf"(?: IS| OF)?[ =:]{{1,3}}({_STRENGTH}(?: ?(?:PSI|KSI|MPA)|(?<=00)))(?![0-9])"
    rf"|(?<![0-9.,])({_STRENGTH} ?(?:PSI|MPA))(?= (?:NORMAL ?WEIGHT )?CONCRETE)"
)
_BARS = r"(?:(?:SPECIFIED|ORIGINAL|REINFORCING|DEFORMED|CONVENTIONAL) )*(?:RE)?BARS?\b"
_BAR_STANDARD = r"(?:(?:ASTM )?A ?-?(?:615|706),? )?"
_BAR_STRENGTH = (
    r"(?:(?:GRADE|GR\.?|FY|YIELD(?: STRENGTH)?)[ :=-]*([0-9]{2,3}(?:,?000)?)(?: ?[KP]SI)?"
    r"|([0-9]{2}) ?KSI)"
)
# `Grade 60 bars`, `rebar is ASTM A615, Grade 60`, `Specified Rebar - fy = 60 ksi`.
_BAR_GRADE = re.compile(
    rf"{_BAR_STANDARD}{_BAR_STRENGTH},? {_BAR_STANDARD}{_BARS}"
    rf"|{_BARS}(?: (?:IS|ARE|TO BE|SHALL BE|ASSUMED|SPECIFIED|REPLACED))*[ :=(,-]+"
    rf"{_BAR_STANDARD}{_BAR_STRENGTH}"
    rf"|\bFY,? ?(?:\(|OF |FOR )?{_BARS}\)?[ :=]+([0-9]{{2}}(?:,?000)?)(?: ?[KP]SI)?"
)
# `EIGHT (8) INCHES`, as a specification writes a number.
_SPELLED_TWICE = re.compile(
    r"\b(?:ONE|TWO|THREE|FOUR|FIVE|SIX|SEVEN|EIGHT|NINE|TEN|ELEVEN|TWELVE|[A-Z]+TEEN"
    r"|(?:TWENTY|THIRTY|FORTY)(?:-[A-Z]+)?) \(([0-9]+)\)(?= IN)"
)


def take_bar_grade(text: str) -> tuple[float | None, str]:
    """The grade of the bars that are replaced, and the text without it."""
    found = list(_BAR_GRADE.finditer(text))
    try:
        grades = {units.STEEL_STRENGTH.read(next(filter(None, each.groups()))) for each in found}
    except ValueError:
        return None, text
    return (grades.pop(), _BAR_GRADE.sub(" ", text)) if len(grades) == 1 else (None, text)


def read_figures(text: str, unit: str = "") -> dict[str, object]:
    """By column. Empty unless the whole text is understood. `unit` is that of a bare length."""
    text = STAGGER.sub(" ", _SPELLED_TWICE.sub(r"\1", text)).replace("TOP COVER", "COVER")
    text = _BELOW_TOP.sub("COVER", text) if _PLACES_WIRE.search(text) else text
    text = _ASIDE.sub(" ", re.sub(r"(?<=\b[A-Z])\.(?=[A-Z]\b)", "", text))
    values: dict[str, object] = {}
    try:
        if concrete := _CONCRETE.search(text):
            values["fc"] = units.CONCRETE_STRENGTH.read(concrete[1] or concrete[2])
            text = text.replace(concrete[0], " ", 1)
        if (spaces := _SPACES.search(text)) and _LAP_WORDS & _words(text):
            values[LAP_IN_SPACES] = _COUNTS[spaces[1]], _inches(spaces[2] or "0", unit)
            text = text.replace(spaces[0], " ", 1)
        if not _words(_FIGURE.sub(" ", text)) <= _KNOWN:
            return {}
        lengths = _lengths(text, unit)
    except ValueError:
        return {}
    # `One square, 8" min.` is the greater of two laps, which no column holds.
    return {} if LAP_IN_SPACES in values and lengths else values | lengths


def _words(text: str) -> set[str]:
    return set(re.findall(r"[A-Z0-9#@]+", text.replace("'", "")))


def _inches(figure: str, unit: str) -> float:
    return units.DISTANCE.read(f"{figure} {unit}" if notation.is_bare(figure) else figure)


def _clauses(text: str) -> list[str]:
    """Each has one figure. Words with none go with the next figure, or with the last."""
    clauses, waiting = [], ""
    for part in _CLAUSE_END.split(text):
        waiting += f" {part}"
        if _FIGURE.search(part):
            clauses.append(waiting)
            waiting = ""
    if clauses:
        clauses[-1] += waiting
    return clauses


def _lengths(text: str, unit: str) -> dict[str, object]:
    values: dict[str, object] = {}
    subject = ""
    for clause in _clauses(text):
        words, figures = _words(clause), _FIGURE.findall(clause)
        lap, cover = bool(words & _LAP_WORDS), bool(words & _COVER_WORDS)
        subject = "lap" if lap else "cover" if cover else subject
        column = _column(subject, words)
        if (lap and cover) or len(figures) > 1 or not column or column in values:
            raise ValueError("the clause has no single meaning")
        values[column] = _inches(figures[0], unit)
    return values


def _column(subject: str, words: set[str]) -> str:
    ends, sides = bool(words & _ENDS), bool(words & _SIDES)
    if subject != "lap":
        return "" if ends or sides else subject
    if words & _OUTER_WIRES:
        return "cross_wire_overlap" if ends == sides and "BETWEEN" in words else ""
    return "lap" if ends == sides else "end_lap" if ends else "side_lap"
