"""Reads a page's mill certificate, and doubts a page that looks like one and gives no row."""

import re
from collections.abc import Iterable

from wwrcheck.intake.certificates import RESULTS_ROW
from wwrcheck.intake.certificates.across import read_tables
from wwrcheck.intake.certificates.cells import Cell, Entry, Row, Sample, rows_of_cells
from wwrcheck.intake.certificates.down import read_pairs
from wwrcheck.intake.certificates.labels import LIMIT_FIGURE, RESULTS, STRENGTHS, label_of
from wwrcheck.intake.certificates.records import RecordMaker
from wwrcheck.intake.certificates.samples import joined
from wwrcheck.intake.certificates.values import STRENGTH, style_in, wire_in
from wwrcheck.intake.drawing.page import Page, Word, by_angle
from wwrcheck.intake.extract import Extract, Record
from wwrcheck.intake.sighting import WWR_WORD, sightings
from wwrcheck.model.notation import quoted

# `CERTIFIED MILL TEST REPORT` or `Certificate of Compliance`; not `Submit mill certificates`.
_TITLE = re.compile(
    r"(?:(?!SUBMIT|PROVIDE|SEE|FURNISH|WITH)[A-Z/&-]+ ){0,5}"
    r"(?:(?:TEST|TESTING|MILL|INSPECTION|MATERIALS?|QUALITY|PRODUCT) "
    r"(?:REPORT|CERTIFICATE|CERTIFICATION|CERT)|CERTIFICAT(?:E|ION) OF [A-Z]+|C?MTR)\b"
    r"(?!\.$|.*\b(?:REQUIRED|SHALL|TO FOLLOW|ATTACHED|ENCLOSED|REQUEST)).{0,40}"
)
_TITLE_LINES, _MOST_WORDS = 12, 1000
_TESTED = re.compile(r"\bCERTIF(?:Y|IES)\b|\bHEAT\b|\bTENSILE\b|\bYIELD\b")
_OF_WWR = re.compile(r"A ?-?(?:1064|1022|185|49[67]|82)(?![0-9])|\b[WD][0-9]+\.[0-9]")
_OF_OTHER_PRODUCTS = re.compile(r"A ?-?(?:615|706|416|992|36|653)M?\b|\bC ?(?:150|39|33|618)\b")
# `MARK` or `MAT S10`: the page describes mats, and not only the product that was tested.
_MARKED = re.compile(r"\b(?:MARK|MK|MAT [A-Z]{1,3}-?[0-9]+|MAT SCHEDULE)\b")
_HEAT_LABEL = re.compile(r"\bHEAT(?: N[OU]| ?#| ID|:)")
_BATCH = re.compile(r"(?:\w+ )?(?:HEAT|HT|LOT|COIL|CAST)(?: ?/ ?\w+)?\W*(?:N\w+|ID)?\W*")
_KSI = re.compile(r"(?<!\S)(?:[4-9][0-9]|1[0-4][0-9])(?:\.[0-9]|[0-9]{3})?(?!\S)")
"""`86`, `86.2` or `86200`, which beside a wire's size may be a strength."""
_OUTCOME = re.compile(r"(?<![\w.-])[0-9][0-9,.]*[0-9](?![\w°.]| ?DEG)|FAIL|REJECT")
"""A figure that is no name or angle, or a failure."""


def read_certificates(page: Page, extract: Extract) -> set[Word]:
    """Returns the words that are accounted for: on a certificate's own page, all of them."""
    standing = by_angle(word for word in page.words if not word.struck)
    if not standing:
        return set()
    words = max(standing.values(), key=len)
    text = " ".join(word.text for word in words).upper()
    if re.search(r"\b(?:HEAT|HT|LOT|COIL|CAST N\w*|C?MTR|CERT\w*|REPORT)\b", text):
        return _Certificate(page, words, text, extract).read()
    _doubt_bare_results(page, text, extract)
    return set()


class _Certificate:
    def __init__(self, page: Page, words: list[Word], text: str, extract: Extract) -> None:
        self.page, self.text, self.extract = page, text, extract
        self.along, upright = page.rules(words[0].angle)
        self.rows, self.origins = rows_of_cells(words, upright)
        self.cells = [cell for row in self.rows for cell in row]
        # Among a drawing's general notes, such words are one item in a list of submittals.
        top = self.rows[:_TITLE_LINES] if len(words) < _MOST_WORDS else []
        self.title = next((c for row in top for c in row if _TITLE.fullmatch(c.text.upper())), None)
        self.of_wwr = bool(_OF_WWR.search(text) or WWR_WORD.search(text))
        self.whole_page = bool(self.title and not _MARKED.search(text))

    def read(self) -> set[Word]:
        other = not self.of_wwr and _OF_OTHER_PRODUCTS.search(self.text)
        if self.title and self.whole_page and other:
            place = self.page.place(self.title.words)
            self.extract.set_aside(place, self.title.text, "another product's certificate")
            return set(self.page.words)
        found, rest = read_tables(self.rows, self.along)
        found += read_pairs(rest)
        # A drawing's notes give strengths too, but of no heat.
        samples = [
            sample
            for sample in joined(found + self._products(rest, found))
            if self.whole_page or _names_its_heat(sample)
        ]
        if not self._add(samples):
            return self._doubt_page()
        used = _words(e.cell for sample in samples for e in sample.entries if e.label.name)
        unused = [row for row in rest if used.isdisjoint(_words(row))]
        self._doubt_results(unused)
        return set(self.page.words) if self.whole_page else self._taken(used, unused)

    def _products(self, rows: list[Row], found: list[Sample]) -> list[Sample]:
        """On a certificate's own page, a style with no label is the product that was tested."""
        known = _words(entry.cell for sample in found for entry in sample.entries)
        return [
            Sample([Entry(label_of("Style"), cell)])
            for row in (rows if self.whole_page else ())
            for cell in row
            if known.isdisjoint(cell.words) and style_in(cell.text)
        ]

    def _add(self, samples: list[Sample]) -> bool:
        unit = "MPA" if re.search(r"\bMPA\b|N/MM", self.text) else ""
        made = (RecordMaker(sample, self.page, unit, self.extract).make() for sample in samples)
        records = [record for record in made if record]
        taken = {row.values.get("id") for row in self.extract.records.get("certificates", ())}
        for record in records:
            taken.add(name := _name(record, self.page, taken))
            record.put("id", name, record.place())
            self.extract.add("certificates", record)
        return bool(records)

    def _taken(self, used: set[Word], unused: list[Row]) -> set[Word]:
        """On a sheet with mats, only what lies in the rows and columns of the results."""
        size = next(iter(used)).size
        left, right = min(w.left for w in used) - 12 * size, max(w.right for w in used) + 3 * size
        others = _words(cell for row in unused for cell in row)
        others |= _words(c for c in self.cells if sightings(c.text) or not left < c.middle < right)
        return {
            origin for word, origin in self.origins.items() if word in used or word not in others
        }

    def _doubt_results(self, rows: list[Row]) -> None:
        for row in rows:
            line = " ".join(cell.text for cell in row)
            if _is_result(line):
                reason = f"the test result {quoted(line)} is not read"
                self.extract.doubt(self.page.place(list(_words(row))), reason, line)

    def _doubt_page(self) -> set[Word]:
        labels = {cell.label.name for cell in self.cells if len(cell.words) < 5}
        headed = labels.intersection(STRENGTHS) and _HEAT_LABEL.search(self.text)
        of_wire = self.of_wwr or "WIRE" in self.text or labels.intersection(RESULTS)
        if not (headed or (self.title and of_wire and _TESTED.search(self.text))):
            _doubt_bare_results(self.page, self.text, self.extract)
            return set()
        cell = self.title or self.cells[0]
        reason = "the page looks like a mill certificate, but no test result was read from it"
        self.extract.doubt(self.page.place(cell.words), reason, f"{cell.text}, {self.page.name}")
        return set(self.page.words) if self.whole_page else set()


def _words(cells: Iterable[Cell]) -> set[Word]:
    return {word for cell in cells for word in cell.words}


def _names_its_heat(sample: Sample) -> bool:
    """As `Heat No. A101` does, and a sentence about heat or a parking lot does not."""
    return any(
        len(entry.cell.words) < 3 and _BATCH.fullmatch(entry.label.text.upper())
        for entry in sample.named("heat", "lot")
    )


def _name(record: Record, page: Page, taken: set[object]) -> str:
    """After its heat and wire. A heat may be tested more than once."""
    parts = (record.values.get("heat", f"Certificate {page.name}"), record.values.get("wire"))
    stem = name = " ".join(filter(None, parts))
    number = 1
    while name in taken:
        number += 1
        name = f"{stem} ({number})"
    return name


def _is_result(line: str) -> bool:
    label, line = label_of(line), LIMIT_FIGURE.sub(" ", line.upper())
    if label.limit or label.average:
        return False
    figures = _OUTCOME.findall(line)
    if wire_in(line) and not sightings(line) and _KSI.findall(line)[1:]:
        return True
    return bool((label.name in RESULTS and figures) or STRENGTH.findall(line)[1:])


def _doubt_bare_results(page: Page, text: str, extract: Extract) -> None:
    """A table may run on from the page before, with no headings."""
    if found := RESULTS_ROW.search(text):
        reason = "these look like test results, but their headings are not on the page"
        extract.doubt(page.place(page.words), reason, found[0].strip())
