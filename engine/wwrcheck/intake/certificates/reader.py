"""Reads a page's mill certificate, and doubts a page that looks like one and gives no row."""

import re
from collections.abc import Iterable
from dataclasses import replace

from wwrcheck.intake.certificates import RESULTS_ROW
from wwrcheck.intake.certificates.across import read_tables
from wwrcheck.intake.certificates.carried import Carried
from wwrcheck.intake.certificates.cells import Cell, Entry, Row, Sample, rows_of_cells
from wwrcheck.intake.certificates.down import read_pairs
from wwrcheck.intake.certificates.labels import (
    HOW_TESTED,
    LIMIT_FIGURE,
    RESULTS,
    STRENGTHS,
    label_of,
)
from wwrcheck.intake.certificates.records import OTHER_PRODUCT, records_of
from wwrcheck.intake.certificates.samples import joined, without_minimums
from wwrcheck.intake.certificates.values import STRENGTH, STRESSES, style_in, wire_in
from wwrcheck.intake.drawing.page import Page, Word, by_angle
from wwrcheck.intake.extract import Extract, Record
from wwrcheck.intake.sighting import WWR_WORD, sightings
from wwrcheck.model.notation import quoted

# `CERTIFIED MILL TEST REPORT` or `Certificate of Compliance`; not `Submit mill certificates`.
_TITLE = re.compile(
    r"(?:(?!SUBMIT|PROVIDE|SEE|FURNISH|WITH)(?:[^\W0-9]|['’/&-])+ ){0,5}"
    r"(?:(?:TEST|TESTING|MILL|INSPECTION|MATERIALS?|QUALITY|PRODUCT) "
    r"(?:REPORT|CERTIFICATE|CERTIFICATION|CERT)|CERTIFICAT(?:E|ION) OF [A-Z]+|C?MTR"
    r"|TEST RESULTS|REPORT OF (?:\w+ )?TESTS?|LETTER OF (?:CERTIFICATION|COMPLIANCE|CONFORMANCE))\b"
    r"(?!\.$|.*\b(?:REQUIRED|SHALL|TO FOLLOW|ATTACHED|ENCLOSED|REQUEST)).{0,40}"
)
_TITLE_LINES, _MOST_WORDS, _CAPTION_WORDS = 12, 1000, 6
_OF_A_CERTIFICATE = re.compile(r"\b(?:HEAT|HT|LOT|COIL|CAST N\w*|C?MTR|CERT\w*|REPORT)\b")
_CONTINUED = re.compile(r"\bCONT(?:INUED|'D)|\bPAGE (?:[2-9]|[1-9][0-9]) ?(?:OF|/)")
# `D14.7 deformed wire` or `wire, W2.9`; a `D14` by itself may be a form's number.
_WIRE_NAMED = re.compile(
    r"(?=.*\b(?:WIRE|DEFORMED|PLAIN|SMOOTH)\b).*\bM?[WD]-?[0-9]|.*\(M?[WD][0-9.]{1,4}\)", re.I
)
_OF_LIMITS = re.compile(r"\b(?:MIN|SPEC(?!IMEN)|REQ|GRADE|STANDARD|NOMINAL)", re.I)
_ROUND_STRENGTH = re.compile(r"\b(?:[3-9][05],000|GRADE:? ?[5-9][05]|[5-9][05] ?KSI)\b")
_CAPTION_REACH = 8
"""From a caption down to the figures under it, in text heights."""
_METRIC = re.compile(r"\bMPA\b|N/MM")
_TESTED = re.compile(r"\bCERTIF(?:Y|IES)\b|\bHEAT\b|\bTENSILE\b|\bYIELD\b")
_OF_WWR = re.compile(r"A ?-?(?:1064|1022|185|49[67]|82)(?![0-9])|\b[WD][0-9]+\.[0-9]")
_OF_OTHER_PRODUCTS = re.compile(r"A ?-?(?:615|706|416|992|36|653)M?\b|\bC ?(?:150|39|33|618)\b")
# `MARK` or `MAT S10`: the page describes mats, and not only the product that was tested.
_MARKED = re.compile(r"\b(?:MARK|MK|MAT [A-Z]{1,3}-?[0-9]+|MAT SCHEDULE)\b")
_HEAT_LABEL = re.compile(r"\bHEAT(?: N[OU]| ?#| ID|:)")
_BATCH = re.compile(r"(?:\w+ (?:/ )?)?(?:HEAT|HT|LOT|COIL|CAST)(?: ?/ ?\w+)?\W*(?:N\w+|ID)?\W*")
_KSI = re.compile(r"(?<!\S)(?:[4-9][0-9]|1[0-4][0-9])(?:\.[0-9]|[0-9]{3})?(?!\S)")
"""`86`, `86.2` or `86200`, which beside a wire's size may be a strength."""
_OUTCOME = re.compile(r"(?<![\w.-])[0-9][0-9,.]*[0-9](?![\w°.]| ?DEG)|FAIL|REJECT")
"""A figure that is no name or angle, or a failure."""


class Certificates:
    """Reads one file's pages in order, since a certificate may run over several."""

    def __init__(self, extract: Extract) -> None:
        self._extract = extract
        self.carried: Carried | None = None
        """What the last page leaves to the next, if it was a certificate's."""

    def read(self, page: Page) -> set[Word]:
        """Returns the words that are accounted for: on a certificate's own page, all of them."""
        carried, self.carried = self.carried, None
        standing = by_angle(word for word in page.words if not word.struck)
        if not standing:
            return set()
        words = max(standing.values(), key=len)
        text = " ".join(word.text for word in words).upper()
        if carried and carried.page + 1 != page.place(words[:1]).page:
            carried = None
        if not (carried or _OF_A_CERTIFICATE.search(text)):
            _doubt_bare_results(page, text, self._extract)
            return set()
        certificate = _Certificate(page, words, text, self._extract, carried)
        taken, self.carried = certificate.read(), certificate.leaves
        return taken


class _Certificate:
    def __init__(
        self, page: Page, words: list[Word], text: str, extract: Extract, carried: Carried | None
    ) -> None:
        self.page, self.text, self.extract, self.carried = page, text, extract, carried
        self.along, upright = page.rules(words[0].angle)
        self.rows, self.origins = rows_of_cells(words, upright)
        self.cells = [cell for row in self.rows for cell in row]
        # Among a drawing's general notes, such words are one item in a list of submittals.
        top = self.rows[:_TITLE_LINES] if len(words) < _MOST_WORDS else []
        self.title = next((c for row in top for c in row if _TITLE.fullmatch(c.text.upper())), None)
        self.of_wwr = bool(_OF_WWR.search(text) or WWR_WORD.search(text))
        self.whole_page = bool(self.title and not _MARKED.search(text))
        self.leaves: Carried | None = None

    def read(self) -> set[Word]:
        other = not self.of_wwr and _OF_OTHER_PRODUCTS.search(self.text)
        if self.title and self.whole_page and other:
            place = self.page.place(self.title.words)
            self.extract.set_aside(place, self.title.text, OTHER_PRODUCT)
            return set(self.page.words)
        carried = None if other else self.carried
        tables = read_tables(self.rows, self.along, carried.layout if carried else None)
        found = tables.samples + read_pairs(tables.rest)
        found += self._products(tables.rest, found)
        _side_by_captions(found, tables.rest)
        goes_on = carried and (carried.doubt or self.title or _CONTINUED.search(self.text))
        inherited = carried.identity_for(found, self.rows[0][0]) if carried and goes_on else []
        found += inherited
        parts, minimums = without_minimums(found)
        # A drawing's notes give strengths too, but of no heat.
        samples = [each for each in joined(parts) if self.whole_page or _is_a_test(each)]
        records = records_of(samples, self.page, self._unit(), self.extract)
        self.leaves = Carried.of(self.page, found, tables.layout, self._unit())
        if not records:
            if carried and not self.title:
                self._doubt_results(self.rows)
            return self._doubt_page()
        self._add(carried.merge(records, bool(inherited), self.extract) if carried else records)
        used = _words(e.cell for s in samples for e in s.entries if e.label.name and not e.place)
        used |= self._pass_over(minimums, samples)
        unused = [row for row in tables.rest if used.isdisjoint(_words(row))]
        self._doubt_results(unused)
        return set(self.page.words) if self.whole_page else self._taken(used, unused)

    def _unit(self) -> str:
        """Of a bare strength whose size does not show it."""
        return "MPA" if _METRIC.search(self.text) else self.carried.unit if self.carried else ""

    def _products(self, rows: list[Row], found: list[Sample]) -> list[Sample]:
        """On a certificate's own page, a style with no label is the product that was tested.

        So is a wire size, if it is the only one there.
        """
        known = _words(entry.cell for sample in found for entry in sample.entries)
        cells = [cell for row in rows for cell in row] if self.whole_page else []
        products = [cell for cell in cells if known.isdisjoint(cell.words) and style_in(cell.text)]
        if not (products or any(sample.named("wire", "style") for sample in found)):
            sized = {wire_in(cell.text): cell for cell in cells if _WIRE_NAMED.search(cell.text)}
            products = list(sized.values()) if len(sized) == 1 else []
        return [Sample([Entry(label_of("Style"), cell)]) for cell in products]

    def _add(self, records: list[Record]) -> None:
        taken = {row.values.get("id") for row in self.extract.records.get("certificates", ())}
        for record in records:
            taken.add(name := _name(record, self.page, taken))
            record.put("id", name, record.place())
            self.extract.add("certificates", record)

    def _taken(self, used: set[Word], unused: list[Row]) -> set[Word]:
        """On a sheet with mats, only what lies in the rows and columns of the results."""
        size = next(iter(used)).size
        left, right = min(w.left for w in used) - 12 * size, max(w.right for w in used) + 3 * size
        others = _words(cell for row in unused for cell in row)
        others |= _words(c for c in self.cells if sightings(c.text) or not left < c.middle < right)
        taken = (word for word in self.origins if word in used or word not in others)
        return {origin for word in taken for origin in self.origins[word]}

    def _pass_over(self, minimums: list[Sample], samples: list[Sample]) -> set[Word]:
        """Round figures may be results too, so they are a doubt unless the page shows otherwise."""
        headings = {e.label.text for each in samples if each.listed for e in each.named(*STRENGTHS)}
        for each in minimums:
            entries = each.named(*STRENGTHS)
            among_results = each.listed and entries[0].label.text in headings
            if among_results or (self.whole_page and not self._under_limits(entries[0].cell)):
                text = " and ".join(entry.cell.text for entry in entries)
                reason = f"it is not clear whether {quoted(text)} are results or minimums"
                place = self.page.place(list(_words(entry.cell for entry in entries)))
                self.extract.doubt(place, reason, text)
        levels = {entry.cell.level for each in minimums for entry in each.named(*STRENGTHS)}
        return _words(cell for cell in self.cells if cell.level in levels and self.whole_page)

    def _under_limits(self, cell: Cell) -> bool:
        """A word such as `Specification` or `Grade` stands on its line, or a little above it."""
        near = (c for c in self.cells if -1 < (c.level - cell.level) / cell.size < _CAPTION_REACH)
        return any(_OF_LIMITS.search(other.text) for other in near)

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
            self.leaves = self.leaves if self.title else None
            return set()
        cell = self.title or self.cells[0]
        reason = "the page looks like a mill certificate, but no test result was read from it"
        self.extract.doubt(self.page.place(cell.words), reason, f"{cell.text}, {self.page.name}")
        if self.leaves:
            self.leaves.doubt = self.extract.not_read[-1]
        return set(self.page.words) if self.whole_page else set()


def _side_by_captions(found: list[Sample], rows: list[Row]) -> None:
    """`Longitudinal wires` over one table or block, and `Transverse wires` over the next."""
    captions = [
        cell
        for cell, *beside in rows
        if not beside and cell.label.side and len(cell.words) <= _CAPTION_WORDS
    ]
    if len({cell.label.side for cell in captions}) < 2:
        return
    for sample in found:
        for entry in sample.named(*set(RESULTS) - {"weld_shear"}, "heat", "wire", "lot"):
            above = [cell for cell in captions if cell.level >= entry.cell.level]
            if above and not entry.label.side:
                entry.label = replace(entry.label, side=above[-1].label.side)


def _words(cells: Iterable[Cell]) -> set[Word]:
    return {word for cell in cells for word in cell.words}


def _is_a_test(sample: Sample) -> bool:
    """It names its heat as `Heat No. A101` does, or gives one wire's yield and tensile strength."""
    return all(map(sample.named, ("wire", *STRENGTHS))) or any(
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
    if label.limit or label.average or (HOW_TESTED.search(line) and label.unit not in STRESSES):
        return False
    if _OF_LIMITS.search(line):
        line = _ROUND_STRENGTH.sub(" ", line)
    figures = _OUTCOME.findall(line)
    if wire_in(line) and not sightings(line) and _KSI.findall(line)[1:]:
        return True
    return bool((label.name in RESULTS and figures) or STRENGTH.findall(line)[1:])


def _doubt_bare_results(page: Page, text: str, extract: Extract) -> None:
    """A table may run on from the page before, with no headings."""
    if found := RESULTS_ROW.search(text):
        reason = "these look like test results, but their headings are not on the page"
        extract.doubt(page.place(page.words), reason, found[0].strip())
