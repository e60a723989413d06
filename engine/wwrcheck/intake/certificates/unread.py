"""Doubts what is left of a certificate, where it may be a result or tell of a failure."""

import re

from wwrcheck.intake.certificates import RESULTS_ROW
from wwrcheck.intake.certificates.cells import Cell, Row, Sample, words_in
from wwrcheck.intake.certificates.labels import (
    HOW_TESTED,
    LIMIT_FIGURE,
    RESULTS,
    STRENGTHS,
    label_of,
)
from wwrcheck.intake.certificates.values import REFUSED, STRENGTH, STRESSES, YIELD_METHOD, wire_in
from wwrcheck.intake.drawing.page import Page
from wwrcheck.intake.extract import Extract
from wwrcheck.intake.sighting import sightings
from wwrcheck.model.notation import quoted

_OF_LIMITS = re.compile(r"\b(?:MIN|SPEC(?!IMEN)|REQ|GRADE|STANDARD|NOMINAL)", re.I)
# `80,000`, `Grade 80` or `80 ksi`
_ROUND_STRENGTH = re.compile(r"\b(?:[3-9][05],000|GRADE:? ?[5-9][05]|[5-9][05] ?KSI)\b")
# `78,300 psi` or `78.3 ksi`; not a round figure, which may be a limit.
_STATED_STRENGTH = re.compile(r"\b[4-9][0-9](?:,(?![05]00)[0-9]{3} ?PSI|\.[1-46-9] ?KSI)", re.I)
_NO_RESULT = re.compile(r"\b(?:ROD|AVG|AVERAGE|MEAN|MAX|SHEAR)", re.I)
_KSI = re.compile(r"(?<!\S)(?:[4-9][0-9]|1[0-4][0-9])(?:\.[0-9]|[0-9]{3})?(?!\S)")
"""`86`, `86.2` or `86200`, which beside a wire's size may be a strength."""
_FIGURE = re.compile(r"(?<![\w.-])[0-9][0-9,.]*[0-9](?![\w°.]| ?DEG)")
"""One that is no name or angle."""
_CAPTION_REACH = 8
"""From a caption down to the figures under it, in text heights."""


def doubt_results(rows: list[Row], page: Page, extract: Extract) -> None:
    for row in rows:
        line = " ".join(cell.text for cell in row)
        if _is_result(line):
            reason = f"the test result {quoted(line)} is not read"
            extract.doubt(page.place(list(words_in(row))), reason, line)


def doubt_remarks(cells: list[Cell], page: Page, extract: Extract) -> None:
    """One such as `Heat A2 is rejected`, or `One coil gave 78,300 psi`, may outweigh the table."""
    for cell in cells:
        quotes = _STATED_STRENGTH.search(cell.text) and not _NO_RESULT.search(cell.text)
        if REFUSED.search(cell.text) or (quotes and not cell.is_value):
            reason = f"the certificate says {quoted(cell.text)}"
            extract.doubt(page.place(cell.words), reason, cell.text)


def doubt_minimums(
    minimums: list[Sample], samples: list[Sample], cells: list[Cell], page: Page, extract: Extract
) -> None:
    """Round figures may be results too, so they are a doubt unless the page shows otherwise."""
    headings = {e.label.text for each in samples if each.listed for e in each.named(*STRENGTHS)}
    for each in minimums:
        entries = each.named(*STRENGTHS)
        among_results = each.listed and entries[0].label.text in headings
        if among_results or not _under_limits(entries[0].cell, cells):
            text = " and ".join(entry.cell.text for entry in entries)
            reason = f"it is not clear whether {quoted(text)} are results or minimums"
            extract.doubt(page.place(list(words_in(e.cell for e in entries))), reason, text)


def doubt_bare_results(page: Page, text: str, extract: Extract) -> None:
    """A table's rows may come without the page that has its headings."""
    if found := RESULTS_ROW.search(text):
        reason = "these look like test results, but their headings are not on the page"
        extract.doubt(page.place(page.words), reason, found[0].strip())


def _under_limits(cell: Cell, cells: list[Cell]) -> bool:
    """A word such as `Specification` or `Grade` stands on its line, or a little above it."""
    near = (c for c in cells if -1 < (c.level - cell.level) / cell.size < _CAPTION_REACH)
    return any(_OF_LIMITS.search(other.text) for other in near)


def _is_result(line: str) -> bool:
    label, line = label_of(line), LIMIT_FIGURE.sub(" ", line.upper())
    if label.limit or label.average or (HOW_TESTED.search(line) and label.unit not in STRESSES):
        return False
    if _OF_LIMITS.search(line):
        line = _ROUND_STRENGTH.sub(" ", line)
    line = YIELD_METHOD.sub(" ", line)
    if wire_in(line) and not sightings(line) and _KSI.findall(line)[1:]:
        return True
    return bool((label.name in RESULTS and _FIGURE.search(line)) or STRENGTH.findall(line)[1:])
