"""What a certificate's heading or label says: the property, its unit, and whether it is a limit."""

import re
from dataclasses import dataclass
from functools import lru_cache

from wwrcheck.model.style import Direction

STRENGTHS = ("yield", "tensile")
RESULTS = (*STRENGTHS, "reduction_of_area", "bend", "elongation", "weld_shear")
IDENTITY = ("heat", "lot", "wire", "style", "mats")

# The first that matches names the property, so `Weld shear, wire size` is not a wire.
_PROPERTIES = {
    "ratio": r"\bRATIO\b|\b(?:T ?/ ?Y|Y ?/ ?T|TS ?/ ?YS|YS ?/ ?TS|FU ?/ ?FY)\b",
    "weld_shear": r"(?<!BASE )\bSHEAR(?! WALL| REINF| STUD)"
    r"|\bWELD (?:STR|TEST|BREAK)|\bWS ?[1-9]?\b|\bWSS\b",
    "reduction_of_area": r"\bRED(?:UC\w*|N)?\b|\bR ?/? ?O? ?A\b|^Z$",
    "elongation": r"\bELONG|\bEL\b|\bAGT\b|^A ?(?:5|10)$",
    "yield": r"\bY[I1L]ELD|\bYLD\b|\bF ?Y\b|\bY ?[SP]\b|\bPROOF\b|\bR(?:P ?0|EH?\b)",
    "tensile": r"\bTENS(?:[I1L]LE)?\b|\bULT(?:IMATE)?\b|\bU? ?T ?S\b|\bF ?U\b|\bRM\b|\bBREAK",
    "bend": r"\b(?:RE)?BEND",
    "heat": r"\bHEAT|\bHT\b|\bCAST\b|\bMELT (?:NO|ID)",
    "diameter": r"\bDIA(?:M|METER)?\b",
    "area": r"\bAREA\b",
    "style": r"\bSTYLE|\bPRODUCT\b|\bDESCRIPTION|\bMESH\b|\bFABRIC\b|\bMATERIAL$|\bITEM$|^WW[RF]$",
    "wire": r"\bSIZE\b|\bWIRES?(?: NO| NUMBER| TESTED)?$|\bGAU?GE$|\bDESIGNATION|\bW ?/ ?D\b",
    "mats": r"\bMARKS?\b|^MATS?(?: NO| ID)?$",
    "lot": r"\b(?:LOT|COIL|SAMPLE|SPECIMEN|BATCH|BUNDLE)\b|^TEST (?:NO|ID|NUMBER)$",
    "status": r"^(?:STATUS|DISPOSITION|PASS ?/ ?FAIL|REMARKS?|OVERALL.*)$",
}
_PATTERNS = {name: re.compile(pattern) for name, pattern in _PROPERTIES.items()}
_LIMIT = re.compile(
    r"\b(?:MIN(?:IMUM)?S?|MAX(?:IMUM)?|SPEC(?:S|IFIED|IFICATIONS?)?|REQ(?:'?D|UIRED|UIREMENTS?|T)?"
    r"|LIMITS?|CRITERI\w+|SHALL|MUST|EXCEEDS?|LEAST|LESS|TARGET|GUARANTEED|ALLOWABLE)\b|[≥≤]|>="
)
# `ASTM A1064` alone heads a column of limits; `Yield, ASTM A370` only names the method.
_STANDARD = re.compile(r"\b(?:ASTM|A ?1064\w*|STANDARD|STD|GRADE|GR|NORM|ACCEPTANCE|NOMINAL)\b")
_MEASURED = re.compile(r"\b(?:ACTUAL|ACT|RESULTS?|MEASURED|TESTED|OBSERVED|FOUND|OBTAINED)\b")
_AVERAGE = re.compile(r"\b(?:AVG|AVE|AVERAGE|MEAN)\b")
UNIT = re.compile(
    r"(?<![A-Z])(?:PS[I1L]|KS[I1L]|MPA|N/MM[2²]?|[LI1]BF|[LI]BS?|POUNDS|KIPS?|KN|N(?![/.]?[AO]\b)|MM)"
    r"(?![A-Z])"
)
_SAME_UNIT = {"PS": "PSI", "KS": "KSI", "N/": "MPA", "LB": "LB", "IB": "LB", "1B": "LB", "PO": "LB"}
_SIDES: dict[Direction, re.Pattern[str]] = {
    "line": re.compile(r"\b(?:LINE|LONG(?:IT\w*)?|LW)\b|^L$"),
    "cross": re.compile(r"\b(?:CROSS(?![ -]?SEC)|TRANS(?:V\w*)?|CW)\b|^[TC]$"),
}
# `(min. 80,000 psi)`, `80,000 psi min`, `≥ 80`
LIMIT_FIGURE = re.compile(
    r"(?:\b(?:MIN|REQ|SPEC)[A-Z'.]*:? ?|[≥>]=? ?)[0-9][0-9,.]*[0-9] ?(?:[A-Z]{2,3}\b|%)?"
    r"|[0-9][0-9,.]*[0-9] ?(?:[A-Z]{2,3}|%)?,? ?\b(?:MIN|REQ)[A-Z'.]*"
)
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
    side: Direction | None = None
    strain: float | None = None
    """At which the yield strength was taken, in percent."""


@lru_cache(maxsize=4096)
def label_of(text: str) -> Label:
    # `Yield (65,000 min.)` heads results, and only mentions the limit.
    upper = LIMIT_FIGURE.sub(" ", text.upper())
    plain = " ".join(re.sub(r"[^\w/' ]", " ", upper).split())
    name = next((name for name, pattern in _PATTERNS.items() if pattern.search(plain)), "")
    measured = bool(_MEASURED.search(plain))
    limit = bool(_LIMIT.search(upper) or (not name and _STANDARD.search(plain)))
    strain = _STRAIN.search(upper) if name == "yield" else None
    return Label(
        text,
        name,
        unit_in(text),
        limit and not measured,
        measured,
        bool(_AVERAGE.search(plain)),
        side_in(plain),
        float(strain[1]) if strain else None,
    )


def unit_in(text: str) -> str:
    found = UNIT.search(text.upper())
    return _SAME_UNIT.get(found[0][:2], found[0]) if found else ""


def side_in(text: str) -> Direction | None:
    sides = [side for side, pattern in _SIDES.items() if pattern.search(text.upper())]
    return sides[0] if len(sides) == 1 else None
