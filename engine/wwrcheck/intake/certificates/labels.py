"""What a certificate's heading or label says: the property, its unit, and whether it is a limit."""

import re
from dataclasses import dataclass
from functools import lru_cache

from wwrcheck.model.style import Direction

STRENGTHS = ("yield", "tensile")
RESULTS = (*STRENGTHS, "reduction_of_area", "bend", "elongation", "weld_shear")
IDENTITY = ("heat", "lot", "wire", "style", "mats")

HOW_TESTED = re.compile(r"\b(?:DETERMINED|CALCULATED|BASED|TAKEN|MEASURED) (?:BY|ON|USING|PER)\b")
"""As in the footnote `Yield determined by the 0.2% offset method`."""

# The first that matches names the property, so `Weld shear, wire size` is not a wire.
_PROPERTIES = {
    "page": r"\bPAGE$",
    "ratio": r"\bRATIO\b|\b(?:T ?/ ?Y|Y ?/ ?T|TS ?/ ?YS|YS ?/ ?TS|FU ?/ ?FY)\b"
    r"|^(?:YIELD ?/ ?TENSILE|TENSILE ?/ ?YIELD)$|\b(?:MARGIN|DEVIATION|DIFFERENCE|OF MIN)",
    # The rod that wire is drawn from has a size and a strength too. Its heat is the wire's.
    "rod": r"^(?!.*\b(?:HEAT|CAST|COIL|LOT)\b).*\b(?:ROD|BILLET)\b",
    # How a test was made: `Elongation gauge length`, `Bend pin dia.`, `No. of shear tests`
    "method": r"\bGAU?GE (?:LENGTH|LGTH|LEN)(?: TEST [1-9]| IN| INCH| MM)?$"
    r"|^ELONG\w* GAU?GE(?: IN| MM)?$|^(?:BEND (?:TEST )?)?(?:PIN|MANDREL)\b"
    r"|^BEND (?:TEST )?(?:DIA|ANGLE)|^(?:\w+ )?METHOD$|^(?:NO|NUMBER) OF\b"
    rf"|{HOW_TESTED.pattern}(?:(?: THE| AN?)?$|.* METHOD \w)",
    "weld_shear": r"(?<!BASE )\bSHEAR(?! WALL| REINF| STUD)"
    r"|\bWELD (?:STR|SHE?A?R|TEST|BREAK|LOAD|LB|KIP|KN)|\bW ?S ?[1-9]?\b"
    r"|\b(?:WSS|SHR)\b|^F[SW] K?N$",
    "reduction_of_area": r"\bRED(?:UC\w*|N)?\b|\bR ?/? ?O? ?A\b|^Z$",
    "elongation": r"\bELONG|\bEL[GN]?\b|\bAGT\b|^(?:A ?(?:5|10)|E)$",
    "yield": r"\bY[I1L]ELD|\bFLUENCIA\b|\bYLD\b|\bF ?Y\b|\bY ?[SP]\b|\bPROOF\b|\bR(?:P ?0|EH?\b)"
    r"|\bEUL\b|\bOFFSET\b|\b(?:STRESS|STRENGTH) (?:AT )?0? ?(?:35|50?|20?)\b",
    "tensile": r"\bTENS(?:[I1L]LE)?\b|^TEN\b|\bULT(?:IMATE)?\b|\bU? ?T ?S\b"
    r"|\bF ?U\b|\bRM\b|\bBREAK|^MAX(?:IMUM)? STRESS",
    "bend": r"\b(?:RE)?BEND",
    "heat": r"\bHEAT|\bHT\b|\bCAST\b|\bMELT (?:NO|ID)|\bCOLADA\b",
    "diameter": r"\bDIA(?:M|METER)?\b",
    "area": r"\bAREA\b",
    "style": r"\bSTYLE|\bPRODUCT\b|\bDESCRIPTION|\bMESH\b|\bFABRIC\b|^WW[RF]$"
    r"|\b(?:MATERIAL|ITEM|SECTION)$",
    "wire": r"\bSIZE\b|\bWIRES?(?: NO| NUMBER| TESTED)?$|\bGAU?GE$|\bDESIGNATION|\bW ?/ ?D\b"
    r"|^M?[WD] (?:NO|NUMBER)$",
    "mats": r"\bMARKS?\b|^MATS?(?: NO| ID)?$",
    "lot": r"\b(?:LOT|COIL|SAMPLE|SPECIMEN|BATCH|BUNDLE)\b|^TEST (?:NO|ID|NUMBER)$",
    "status": r"^(?:STATUS|DISPOSITION|PASS ?/ ?FAIL|REMARKS?|OVERALL.*)$",
}
_PATTERNS = {name: re.compile(pattern) for name, pattern in _PROPERTIES.items()}
# `MIN`, `REQUIRED`, `SHALL EXCEED`.
_LIMIT = re.compile(
    r"\b(?:MIN(?:IMUM)?S?|MAX(?:IMUM)?|SPEC(?:S|IFIED|IFICATIONS?)?|REQ(?:'?D|UIRED|UIREMENTS?|T)?"
    r"|LIMITS?|CRITERI\w+|SHALL|MUST|EXCEEDS?|LEAST|LESS|TARGET|GUARANTEED|ALLOWABLE|TYPICAL)\b"
    r"|[≥≤]|>="
)
# `ASTM A1064` alone heads a column of limits; `Yield, ASTM A370` only names the method.
_STANDARD = re.compile(r"\b(?:ASTM|A ?1064\w*|STANDARD|STD|GRADE|GR|NORM|ACCEPTANCE|NOMINAL)\b")
_MEASURED = re.compile(
    r"\b(?:ACTUAL|ACT|RESULTS?|MEASURED|TESTED|OBSERVED|FOUND|OBTAINED|LOW(?:EST)?|HIGH(?:EST)?)\b"
)
_AVERAGE = re.compile(r"\b(?:AVG|AVE|AVERAGE|MEAN)\b")
_HIGHEST = re.compile(r"\bHIGH(?:EST)?$")
# `Actual / Min`, or `Spec. / Result`: each cell gives both.
_BOTH = re.compile(r"([A-Z'.]+) ?[/(] ?([A-Z'.]+)")
# `psi`, `1000 psi`, `N/mm²`, `lb/in²` or `kips`, with what OCR makes of an I or an l.
UNIT = re.compile(
    r"(?<![A-Z])(?:(?<![0-9])(?:1,?000|10³) ?PSI|PSI ?[X×] ?1,?000|PS[I1L]|KS[I1L]|MPA|N/MM[2²]?"
    r"|KGF?(?:/[CM]M[2²]?)?|[LI1]BF?S? ?/ ?(?:IN[2²]|SQ\.? ?IN)|[LI1]BF|[LI]BS?|POUNDS|KIPS?|KN"
    r"|N(?![/.]?[AO]\b)|MM)(?![A-Z])"
)
# The first of these that is found in a unit's spelling names it.
_SPELLINGS = {"000|³|KS": "KSI", "^PS|B.*/": "PSI", "N/": "MPA", "KG.*MM": "KG/MM2"}
_SPELLINGS |= {"KG.*CM": "KG/CM2", "KG": "KG", "B|POUNDS": "LB"}
_SIDES: dict[Direction, re.Pattern[str]] = {
    "line": re.compile(r"\b(?:LINE|LONG(?:IT\w*)?|LW)\b|^L$"),
    "cross": re.compile(r"\b(?:CROSS(?![ -]?SEC)|TRANS(?:V\w*)?|CW)\b|^[TC]$"),
}
# `(min. 80,000 psi)`, `80,000 psi min`, `≥ 80`
LIMIT_FIGURE = re.compile(
    r"(?:\b(?:MIN|REQ|SPEC)[A-Z'.]*:? ?|[≥>]=? ?)[0-9][0-9,.]*[0-9] ?(?:[A-Z]{2,3}\b|%)?"
    r"|[0-9][0-9,.]*[0-9] ?(?:[A-Z]{2,3}|%)?,? ?\b(?:MIN|REQ)[A-Z'.]*"
)
# Words of a heading that name no property, as in `Test No. 1` or `1st weld`.
_PLAIN_WORD = re.compile(
    r"\b(?:TESTS?|NO|SAMPLE|SPECIMEN|WELD|WIRES?|LOAD|FORCE|STRESS|STRENGTH|VALUES?|PER|ST|ND|RD|TH)\b"
)
_PERCENT_OR_LENGTH = re.compile(r'%|[0-9] ?(?:IN|MM|"|″)')
# `0.35%` or `0.5%`; not `0.5% offset`.
_STRAIN = re.compile(r"(0?\.(?:35|50?)) ?%(?! ?OFF)")


@dataclass(frozen=True, slots=True)
class Label:
    text: str
    name: str = ""
    """The property, or nothing where the label names none."""
    unit: str = ""
    limit: bool = False
    """It heads what the standard asks for, which is no result."""
    measured: bool = False
    average: bool = False
    """It heads a mean or a highest value, which counts only where no single result is given."""
    side: Direction | None = None
    strain: float | None = None
    """At which the yield strength was taken, in percent."""


@lru_cache(maxsize=4096)
def label_of(text: str) -> Label:
    # `Yield (65,000 min.)` heads results, and only mentions the limit.
    upper = LIMIT_FIGURE.sub(" ", text.upper())
    plain = " ".join(re.sub(r"[^\w/' ]", " ", upper).split())
    names = [name for name, pattern in _PATTERNS.items() if pattern.search(plain)]
    # `Elongation (%), 8 in. gauge length` and `Elongation in 8" gauge length` head results.
    if "elongation" in names and _PERCENT_OR_LENGTH.search(upper):
        names = [name for name in names if name != "method"]
    name = names[0] if names else ""
    measured = bool(_MEASURED.search(plain))
    limit = bool(_LIMIT.search(upper) or (not name and _STANDARD.search(plain)))
    strain = _STRAIN.search(upper) if name == "yield" else None
    return Label(
        text,
        name,
        unit_in(text),
        limit and not measured,
        measured,
        bool(_AVERAGE.search(plain) or _HIGHEST.search(plain)),
        side_in(plain),
        float(strain[1]) if strain else None,
    )


def unit_in(text: str) -> str:
    found = UNIT.search(text.upper())
    return _unit(found[0]) if found else ""


def units_in(text: str) -> list[str]:
    return [_unit(spelling) for spelling in UNIT.findall(text.upper())]


def _unit(spelling: str) -> str:
    return next((unit for key, unit in _SPELLINGS.items() if re.search(key, spelling)), spelling)


def names_nothing(label: Label) -> bool:
    """As `Min`, `MPa` or `Test #2`, which mean nothing without a heading above them."""
    text = UNIT.sub(" ", label.text.upper())
    for pattern in (_LIMIT, _STANDARD, _MEASURED, _AVERAGE, *_SIDES.values(), _PLAIN_WORD):
        text = pattern.sub(" ", text)
    return bool(label.text) and not re.search("[A-Z]{2}", text)


def result_position(text: str) -> int | None:
    """Which of a cell's two figures is the result, under a heading such as `Actual / Min`."""
    for pair in _BOTH.findall(text.upper()):
        for position, (own, other) in enumerate((pair, pair[::-1])):
            if _MEASURED.search(own) and _LIMIT.search(other):
                return position
    return None


def strengths_in(text: str) -> list[str]:
    """Both in their order, for a heading such as `Yield / Tensile`, and otherwise none."""
    names = [label_of(part).name for part in text.split("/")[:2]]
    return names if sorted(names) == sorted(STRENGTHS) else []


def sides_in(text: str) -> list[Direction]:
    """Both wires in their order, for a heading such as `Yield (L/T)`, and otherwise none."""
    for pair in _BOTH.findall(text.upper().replace("(", " ").replace(" WIRE", "")):
        sides = [side for word in pair if (side := side_in(word.strip(".")))]
        if len(set(sides)) == 2:
            return sides
    return []


def side_in(text: str) -> Direction | None:
    sides = [side for side, pattern in _SIDES.items() if pattern.search(text.upper())]
    return sides[0] if len(sides) == 1 else None
