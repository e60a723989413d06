"""Tells a certificate's own page from a drawing that quotes one, or from another product's."""

import re

from wwrcheck.intake.certificates.cells import Cell, Row
from wwrcheck.intake.certificates.labels import RESULTS, STRENGTHS
from wwrcheck.intake.sighting import WWR_WORD

OF_A_CERTIFICATE = re.compile(
    r"\b(?:HEAT|HT|LOT|COIL|CAST N\w*|C?MTR|CERT\w*|REPORT|TEST RESULTS)\b"
)
"""A page with none of these words is not looked at further."""

# `CERTIFIED MILL TEST REPORT` or `Certificate of Compliance`; not `Submit mill certificates`.
_TITLE = re.compile(
    r"(?:(?!SUBMIT|PROVIDE|SEE|FURNISH|WITH)(?:[^\W0-9]|['’/&-])+ ){0,5}"
    r"(?:(?:TEST|TESTING|MILL|INSPECTION|MATERIALS?|QUALITY|PRODUCT) "
    r"(?:REPORT|CERTIFICATE|CERTIFICATION|CERT)|CERTIFICAT(?:E|ION) OF [A-Z]+|C?MTR"
    r"|TEST RESULTS|REPORT OF (?:\w+ )?TESTS?|LETTER OF (?:CERTIFICATION|COMPLIANCE|CONFORMANCE))\b"
    r"(?!\.$|.*\b(?:REQUIRED|SHALL|TO FOLLOW|ATTACHED|ENCLOSED|REQUEST)).{0,40}"
)
_TITLE_LINES, _MOST_WORDS, _LABEL_WORDS = 12, 1000, 4
# `(continued)` or `Page 2 of 3`
_CONTINUED = re.compile(r"\bCONT(?:INUED|'D)|\bPAGE (?:[2-9]|[1-9][0-9]) ?(?:OF|/)")
_METRIC = re.compile(r"\bMPA\b|N/MM")
_TESTED = re.compile(r"\bCERTIF(?:Y|IES)\b|\bHEAT\b|\bTENSILE\b|\bYIELD\b")
# A standard for wire, or a size such as `W2.9`
_OF_WWR = re.compile(r"A ?-?(?:1064|1022|185|49[67]|82)(?![0-9])|\b[WD][0-9]+\.[0-9]")
# A standard for bars, strand, shapes, deck, cement or concrete
_OF_OTHER_PRODUCTS = re.compile(r"A ?-?(?:615|706|416|992|36|653)M?\b|\bC ?(?:150|39|33|618)\b")
# `MARK` or `MAT S10`: the page describes mats, and not only the product that was tested.
_MARKED = re.compile(r"\b(?:MARK|MK|MAT [A-Z]{1,3}-?[0-9]+|MAT SCHEDULE)\b")
_HEAT_LABEL = re.compile(r"\bHEAT(?: N[OU]| ?#| ID|:)")


class PageKind:
    def __init__(self, rows: list[Row], text: str) -> None:
        """`text` is all of the page's, in capitals."""
        self._rows, self._text = rows, text
        self._of_wwr = bool(_OF_WWR.search(text) or WWR_WORD.search(text))
        self.title = _title(rows)
        self.whole_page = bool(self.title and not _MARKED.search(text))
        """The page is a certificate and nothing else."""
        self.other_product = bool(not self._of_wwr and _OF_OTHER_PRODUCTS.search(text))
        self.may_continue = bool(self.title or _CONTINUED.search(text))
        self.metric = bool(_METRIC.search(text))

    def promises_results(self) -> bool:
        """It has a certificate's labels, or its title and some word of wire."""
        cells = (cell for row in self._rows for cell in row)
        labels = {cell.label.name for cell in cells if len(cell.words) <= _LABEL_WORDS}
        if labels.intersection(STRENGTHS) and _HEAT_LABEL.search(self._text):
            return True
        of_wire = self._of_wwr or "WIRE" in self._text or labels.intersection(RESULTS)
        return bool(self.title and of_wire and _TESTED.search(self._text))


def _title(rows: list[Row]) -> Cell | None:
    # Among a drawing's general notes, such words are one item in a list of submittals.
    if sum(len(cell.words) for row in rows for cell in row) >= _MOST_WORDS:
        return None
    top = (cell for row in rows[:_TITLE_LINES] for cell in row)
    return next((cell for cell in top if _TITLE.fullmatch(cell.text.upper())), None)
