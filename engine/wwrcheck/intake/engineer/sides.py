"""Tells the engineer's documents from a manufacturer's, by what only one of them would say."""

import re

# Each sign is a word that is quick to look for, and the pattern that must then be there too.
_ENGINEERS = {
    "a building code": ("CODE", r"(?:INTERNATIONAL|STATE|CALIFORNIA|FLORIDA) BUILDING CODE"),
    "design loads": ("LOAD", r"\b(?:LIVE|SNOW|WIND) LOADS?\b"),
    "seismic criteria": ("SEISMIC", r"SEISMIC DESIGN CAT|SEISMIC FORCE.RESISTING"),
    "a soil bearing pressure": ("BEARING", r"BEARING (?:PRESSURE|CAPACITY|VALUE)"),
    "structural notes": ("STRUCTURAL", r"(?:GENERAL STRUCTURAL|STRUCTURAL GENERAL) NOTES"),
    "a framing plan": ("FRAMING PLAN", r"FRAMING PLAN"),
    "notes on steel or masonry": ("A", r"ASTM A ?-?(?:992|500|325|951)|ASTM C ?-?(?:90|270)\b"),
    "a specification's section": ("SECTION", r"(?m)^\s*SECTION \d\d ?\d\d ?\d\d?\b"),
    "a specification's parts": ("PART", r"(?m)^\s*PART [23]\W{1,4}(?:PRODUCTS|EXECUTION)"),
    "a structural sheet number": ("S", r"(?m)^S-?(?:\d{3}|\d\.\d{1,2})\s*$"),
    "a footing schedule": ("SCHEDULE", r"(?:FOOTING|FOUNDATION|LINTEL|COLUMN) SCHEDULE"),
}
_MANUFACTURERS = {
    "a schedule of mats": (
        "",
        r"(?<!FOUNDATION )\b(?:MAT|WWR MAT|WWR SHEET) (?:SCHEDULE|LIST)|BILL OF MATERIAL"
        r"|CONVERSION (?:SUMMARY|TABLE|SCHEDULE)",
    ),
    "quantities of mats": (
        "",
        r"(?m)^(?=[^\n]{0,200}\b(?:QTY|QUANTITY|PCS)\b)[^\n]{0,200}\b(?:STYLE|DESIGNATION)\b"
        r"|\b(?:QTY|QUANTITY)\.? ?[:=] ?\d",
    ),
    "mats with piece marks": ("", r"\bMAT (?:MARK|[A-Z]{1,3}-?\d)|\bWWR-[A-Z]|PIECE MARK"),
    # 6x6 D10/D10 96" (+1",+1") x 20'-0"
    "mats with their sizes": ("", r"[WD][\d.]+ +\d{2,3}\"+ ?(?:\([^()]{3,24}\) ?)?[X×] ?\d"),
}
_A_WIRE = re.compile(r"\d ?[X×/] ?M?[WD] ?\d")
_ENOUGH = 2


class Signs:
    """Gathers the signs in one file, page by page."""

    def __init__(self) -> None:
        self.engineers: list[str] = []
        self.manufacturers: list[str] = []

    def add(self, text: str) -> None:
        text = text.upper()
        if len(self.engineers) <= _ENOUGH:
            self.engineers += _found(_ENGINEERS, text, self.engineers)
        if _A_WIRE.search(text):
            self.manufacturers += _found(_MANUFACTURERS, text, self.manufacturers)

    def not_a_submittal(self) -> str | None:
        """Why a submitted file looks like the engineer's. Mats may come bound with a design."""
        if len(self.engineers) < _ENOUGH or self.manufacturers:
            return None
        return (
            f"this looks like the engineer's document, since it has {_listed(self.engineers)}; "
            "if so, give it as the design (--design) and not as the submittal"
        )

    def not_a_design(self) -> str | None:
        """Why a design file looks like a manufacturer's."""
        if len(self.manufacturers) < _ENOUGH or len(self.engineers) >= _ENOUGH:
            return None
        return (
            f"this looks like a submittal, since it has {_listed(self.manufacturers)}; "
            "it was given as the design, and nothing was taken from it"
        )


def _found(signs: dict[str, tuple[str, str]], text: str, known: list[str]) -> list[str]:
    return [
        sign
        for sign, (word, pattern) in signs.items()
        if sign not in known and word in text and re.search(pattern, text)
    ]


def _listed(signs: list[str]) -> str:
    *first, last = signs[:3]
    return f"{', '.join(first)} and {last}"
