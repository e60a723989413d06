"""Reads a page's mill certificate, and doubts a page that looks like one and gives no row."""

import re
from dataclasses import replace

from wwrcheck.intake.certificates import unread
from wwrcheck.intake.certificates.across import read_tables
from wwrcheck.intake.certificates.carried import Carried
from wwrcheck.intake.certificates.cells import Entry, Row, Sample, rows_of_cells, words_in
from wwrcheck.intake.certificates.down import read_pairs
from wwrcheck.intake.certificates.labels import RESULTS, STRENGTHS, label_of
from wwrcheck.intake.certificates.page_kind import OF_A_CERTIFICATE, PageKind
from wwrcheck.intake.certificates.records import OTHER_PRODUCT, records_of
from wwrcheck.intake.certificates.samples import joined, without_minimums
from wwrcheck.intake.certificates.values import style_in, wire_in
from wwrcheck.intake.drawing.page import Page, Word, by_angle
from wwrcheck.intake.extract import Extract, Record
from wwrcheck.intake.sighting import sightings

# `D14.7 deformed wire` or `Heat 88120 (D14.7)`; a `D14` by itself may be a form's number.
_WIRE_NAMED = re.compile(
    r"(?=.*\b(?:WIRE|DEFORMED|PLAIN|SMOOTH)\b).*\bM?[WD]-?[0-9]|.*\(M?[WD][0-9.]{1,4}\)", re.I
)
# `Heat No.`, `Coil ID` or `Heat/Lot`; not a sentence about heat or a parking lot.
_BATCH = re.compile(r"(?:\w+ (?:/ )?)?(?:HEAT|HT|LOT|COIL|CAST)(?: ?/ ?\w+)?\W*(?:N\w+|ID)?\W*")
_CAPTION_WORDS = 6
_LABEL_REACH, _UNIT_REACH = 12, 3
"""To the left and to the right of the values, in text heights."""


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
        if not (carried or OF_A_CERTIFICATE.search(text)):
            unread.doubt_bare_results(page, text, self._extract)
            return set()
        certificate = _Certificate(page, words, text, self._extract, carried)
        taken, self.carried = certificate.read(), certificate.leaves
        return taken


class _Certificate:
    """One page."""

    def __init__(
        self, page: Page, words: list[Word], text: str, extract: Extract, carried: Carried | None
    ) -> None:
        self.page, self.text, self.extract = page, text, extract
        self.along, upright = page.rules(words[0].angle)
        self.rows, self.origins = rows_of_cells(words, upright)
        self.cells = [cell for row in self.rows for cell in row]
        self.kind = PageKind(self.rows, text)
        self.carried = None if self.kind.other_product else carried
        self.leaves: Carried | None = None
        """To the next page."""

    def read(self) -> set[Word]:
        page, kind, carried = self.page, self.kind, self.carried
        if kind.title and kind.whole_page and kind.other_product:
            self.extract.set_aside(page.place(kind.title.words), kind.title.text, OTHER_PRODUCT)
            return set(page.words)
        tables = read_tables(self.rows, self.along, carried.layout if carried else None)
        found = tables.samples + read_pairs(tables.rest)
        found += self._products(tables.rest, found)
        _side_by_captions(found, tables.rest)
        inherited = self._inherited(found)
        parts, minimums = without_minimums(found + inherited)
        # A drawing's notes give strengths too, but of no heat.
        samples = [each for each in joined(parts) if kind.whole_page or _is_a_test(each)]
        unit = "MPA" if kind.metric else carried.unit if carried else ""
        records = records_of(samples, page, unit, self.extract)
        self.leaves = Carried.of(page, found + inherited, tables.layout, unit)
        if not records:
            return self._doubt_page()
        self._add(carried.merge(records, bool(inherited), self.extract) if carried else records)
        return self._account(samples, minimums, tables.rest)

    def _inherited(self, found: list[Sample]) -> list[Sample]:
        if self.carried and (self.carried.doubt or self.kind.may_continue):
            return self.carried.identity_for(found, self.rows[0][0])
        return []

    def _products(self, rows: list[Row], found: list[Sample]) -> list[Sample]:
        """On a certificate's own page, a style with no label is the product that was tested.

        So is a wire size, if it is the only one there.
        """
        known = words_in(entry.cell for sample in found for entry in sample.entries)
        cells = [cell for row in rows for cell in row] if self.kind.whole_page else []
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

    def _account(self, samples: list[Sample], minimums: list[Sample], rest: list[Row]) -> set[Word]:
        """Doubts what was not used. Returns the words that no other reader need look at."""
        page, whole_page = self.page, self.kind.whole_page
        entries = [entry for sample in samples for entry in sample.entries if not entry.place]
        used = words_in(entry.cell for entry in entries if entry.label.name)
        unused = [row for row in rest if used.isdisjoint(words_in(row))]
        limits = words_in(entry.cell for each in minimums for entry in each.named(*STRENGTHS))
        if whole_page:
            unused = [row for row in unused if limits.isdisjoint(words_in(row))]
            judged = words_in(e.cell for e in entries if e.label.name in ("", "status", *RESULTS))
            remarks = [cell for cell in self.cells if judged.isdisjoint(cell.words)]
            unread.doubt_remarks(remarks, page, self.extract)
        listed = [each for each in minimums if whole_page or each.listed]
        unread.doubt_minimums(listed, samples, self.cells, page, self.extract)
        unread.doubt_results(unused, page, self.extract)
        return set(page.words) if whole_page else self._taken(used, unused)

    def _taken(self, used: set[Word], unused: list[Row]) -> set[Word]:
        """On a sheet with mats, only what lies in the rows and columns of the results."""
        size = next(iter(used)).size
        left = min(word.left for word in used) - _LABEL_REACH * size
        right = max(word.right for word in used) + _UNIT_REACH * size
        beside = (c for c in self.cells if sightings(c.text) or not left < c.middle < right)
        others = words_in(cell for row in unused for cell in row) | words_in(beside)
        taken = (word for word in self.origins if word in used or word not in others)
        return {origin for word in taken for origin in self.origins[word]}

    def _doubt_page(self) -> set[Word]:
        page, kind = self.page, self.kind
        if not kind.promises_results():
            if self.carried:
                unread.doubt_results(self.rows, page, self.extract)
            else:
                unread.doubt_bare_results(page, self.text, self.extract)
            self.leaves = self.leaves if kind.title else None
            return set()
        cell = kind.title or self.cells[0]
        reason = "the page looks like a mill certificate, but no test result was read from it"
        self.extract.doubt(page.place(cell.words), reason, f"{cell.text}, {page.name}")
        if self.leaves:
            self.leaves.doubt = self.extract.not_read[-1]
        return set(page.words) if kind.whole_page else set()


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
