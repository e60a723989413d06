"""A manufacturer's product data, bound into a submittal. Its stock styles are not the job's."""

import re
from collections import Counter

from wwrcheck.intake.extract import Record

KIND = "a catalog's stock style"

_CATALOG = re.compile(
    r"\b(?:STOCK|STANDARD|COMMON|AVAILABLE|POPULAR)(?: \w+)? (?:STYLES|SIZES)\b|\bSTOCK STYLE\b"
    r"|\bCATALOG"
)
_FEWEST_STYLES = 3


def is_catalog(text: str) -> bool:
    """Of a page's text, in capitals."""
    return any(word in text for word in ("STYLE", "SIZES", "CATALOG")) and bool(
        _CATALOG.search(text)
    )


def stock_styles(mats: list[Record], pages: set[int | None]) -> list[Record]:
    """Of a file's mats, those that a catalog page lists with no mark, quantity or use.

    In a file with no marked mats they may be all that is submitted, and so there are none.
    """
    of_the_job = {"quantity", "specified", "location"}
    listed = [
        mat
        for mat in mats
        if mat.unmarked and mat.place().page in pages and not mat.values.keys() & of_the_job
    ]
    counts = Counter(mat.place().page for mat in listed)
    if all(mat.unmarked for mat in mats):
        return []
    return [mat for mat in listed if counts[mat.place().page] >= _FEWEST_STYLES]
