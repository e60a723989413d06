"""Reads a page's mill certificate, and doubts a page that looks like one and gives no row."""

import re

from wwrcheck.intake.certificates import RESULTS_ROW
from wwrcheck.intake.certificates.across import read_tables
from wwrcheck.intake.certificates.cells import Cell, Row, Sample, rows_of_cells
from wwrcheck.intake.certificates.down import read_pairs
from wwrcheck.intake.certificates.labels import RESULTS, STRENGTHS, label_of
from wwrcheck.intake.certificates.records import RecordMaker
from wwrcheck.intake.certificates.samples import joined
from wwrcheck.intake.drawing.page import Page, Word, by_angle
from wwrcheck.intake.harvest import Harvest, Record
from wwrcheck.intake.sighting import WWR_WORD, sightings
from wwrcheck.model.notation import quoted

# `CERTIFIED MILL TEST REPORT` or `Certificate of Compliance`; not `Submit mill certificates`.
_TITLE = re.compile(
    r"(?:(?!SUBMIT|PROVIDE|SEE|FURNISH|WITH)[A-Z/&-]+ ){0,4}"
    r"(?:(?:TEST|TESTING|MILL|INSPECTION|MATERIALS?|QUALITY|PRODUCT) "
    r"(?:REPORT|CERTIFICATE|CERTIFICATION|CERT)|CERTIFICAT(?:E|ION) OF [A-Z]+|C?MTR)\b"
    r"(?!\.$).{0,40}"
)
_CERTIFIES = re.compile(r"\bCERTIF(?:Y|IES)\b|\bHEAT\b|\bTENSILE\b|\bYIELD\b")
_OF_WIRE = re.compile(
    r"A ?-?(?:1064|185|497|496|82|1022)(?![0-9])|\bWIRE\b|\bM?[WD]-?[0-9]+\.[0-9]"
)
_OF_BARS_OR_CONCRETE = re.compile(r"A ?-?(?:615|706|416|992|36|653)M?\b|\bC ?(?:150|39|33|618)\b")
_STRENGTH = re.compile(r"(?<![\w.,-])(?:[4-9][0-9]|1[0-4][0-9]),[0-9]{2}0(?![\w-])")


def read_certificates(page: Page, harvest: Harvest) -> set[Word]:
    """Returns the words that are accounted for: on a certificate's own page, nearly all."""
    if not page.words:
        return set()
    angle, words = max(by_angle(page.words).items(), key=lambda frame: len(frame[1]))
    words = [word for word in words if not word.struck]
    text = " ".join(word.text for word in words).upper()
    if not words or not (_CERTIFIES.search(text) or "SHEAR" in text or _TITLE.search(text)):
        return _doubt_bare_results(page, words, text, harvest)
    rows, origins = rows_of_cells(words, page.rules(angle)[1] if _has_results(text) else [])
    title = next((c for row in rows for c in row if _TITLE.fullmatch(c.text.upper())), None)
    if title and _is_another_trades(text):
        harvest.set_aside(page.place(title.words), title.text, "another product's certificate")
        return set(page.words)
    tabled, rest = read_tables(rows)
    found = tabled + read_pairs(rest)
    samples = joined(found)
    # A drawing's notes give strengths too, but of no heat.
    samples = [each for each in samples if title or each.named("heat", "lot")]
    made = [RecordMaker(each, page, _unit_of(text), harvest).make() for each in samples]
    records = [record for record in made if record]
    for record in records:
        _add(record, page, harvest)
    if not records:
        return _doubt_page(page, title, rows, text, harvest)
    used = {word for sample in samples for entry in sample.entries for word in entry.cell.words}
    left = _account(page, rest, used, found, harvest)
    if title or not any(map(sightings, (cell.text for cell in left))):
        return set(page.words) - {origins[word] for cell in left for word in cell.words}
    tables = (row for row in rows if row not in rest or used & set(_words(row)))
    return {origins[word] for row in tables for word in _words(row)}


def _words(row: Row) -> list[Word]:
    return [word for cell in row for word in cell.words]


def _has_results(text: str) -> bool:
    return bool(re.search(r"TENS|YIELD|SHEAR", text) and re.search(r"HEAT|CERTIF|TEST|LOT", text))


def _is_another_trades(text: str) -> bool:
    ours = re.search(r"A ?-?(?:1064|185|497)|\b[WD][0-9]+\.[0-9]", text) or WWR_WORD.search(text)
    return bool(_OF_BARS_OR_CONCRETE.search(text)) and not ours


def _unit_of(text: str) -> str:
    return "MPA" if re.search(r"\bMPA\b|N/MM", text) else ""


def _add(record: Record, page: Page, harvest: Harvest) -> None:
    """A row is named after its heat and wire. A heat may be tested more than once."""
    parts = (record.values.get("heat", f"Certificate {page.name}"), record.values.get("wire"))
    name = key = " ".join(filter(None, parts))
    taken = {other.values.get("id") for other in harvest.records.get("certificates", ())}
    number = 1
    while key in taken:
        number += 1
        key = f"{name} ({number})"
    record.put("id", key, record.place())
    harvest.add("certificates", record)


def _account(
    page: Page, rows: list[Row], used: set[Word], found: list[Sample], harvest: Harvest
) -> Row:
    """Doubts the results that are in no sample. Returns the cells for other readers: callouts."""
    seen = used | {
        word for each in found for e in each.entries if e.label.limit for word in e.cell.words
    }
    left: Row = []
    for row in rows:
        words = _words(row)
        line = " ".join(cell.text for cell in row)
        if seen & set(words):
            continue
        if _is_result(line):
            harvest.doubt(page.place(words), f"the test result {quoted(line)} is not read", line)
        elif sightings(line):
            left += row
    return left


def _is_result(line: str) -> bool:
    label = label_of(line)
    if label.limit or label.average:
        return False
    figure = re.search(r"(?<![\w.-])[0-9][0-9,.]*[0-9](?![\w°.]| ?DEG)|FAIL|REJECT", line.upper())
    return bool((label.name in RESULTS and figure) or _STRENGTH.findall(line)[1:])


def _doubt_page(
    page: Page, title: Cell | None, rows: list[Row], text: str, harvest: Harvest
) -> set[Word]:
    short = {cell.label.name for row in rows for cell in row if len(cell.words) < 5}
    headed = "heat" in short and short & set(STRENGTHS) and re.search(r"\bHEAT (?:N|#|ID)", text)
    about_wire = _OF_WIRE.search(text) or WWR_WORD.search(text) or short & set(RESULTS)
    if not (headed or (title and _CERTIFIES.search(text) and about_wire)):
        return _doubt_bare_results(page, page.words, text, harvest)
    words = title.words if title else _words(rows[0])
    reason = "the page looks like a mill certificate, but no test result was read from it"
    harvest.doubt(page.place(words), reason, " ".join(word.text for word in words))
    # A shop drawing may carry a certification beside its mats.
    return set() if sightings(text[:20_000]) else set(page.words)


def _doubt_bare_results(page: Page, words: list[Word], text: str, harvest: Harvest) -> set[Word]:
    """A table may run on from the page before, with no headings."""
    if found := RESULTS_ROW.search(f"{text} "):
        reason = "these look like test results, but their headings are not on the page"
        harvest.doubt(page.place(words), reason, found[0].strip())
    return set()
