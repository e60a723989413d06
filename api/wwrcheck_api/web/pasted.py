"""Callouts pasted into the page, as a package."""

import json
import re
from itertools import count

from wwrcheck.model.source import InputFile

_SPACING_LIST = re.compile(r"V\d?\s*=", re.IGNORECASE)
# A tab is what two columns copied from a spreadsheet have between them.
_MARKED = re.compile(r"([^:\t]+)[:\t]\s*(\S.*)")
# `Mark<tab>Style<tab>Location`: a first line of several cells, with no callout in it.
_HEADINGS = re.compile(r"\s*(?![^\n]*\d ?[xX×] ?\d)[^\n\t]+\t[^\n]+\n")


def pasted_package(text: str) -> InputFile:
    """One mat a line, as `MARK: style` or the style alone. A spacing list joins the line above.

    Rows from a spreadsheet, under their headings, are read as that spreadsheet would be.
    """
    if _HEADINGS.match(text):
        return InputFile("Pasted schedule.tsv", text.encode(errors="replace"))
    read: list[tuple[str, str]] = []
    for line in filter(None, map(str.strip, text.splitlines())):
        if read and _SPACING_LIST.match(line):
            read[-1] = (read[-1][0], f"{read[-1][1]} {line}")
        elif marked := _MARKED.fullmatch(line):
            read.append((marked[1].strip(), marked[2]))
        else:
            read.append(("", line))
    taken = {mark for mark, _ in read}
    spare = (mark for number in count(1) if (mark := f"Mat {number}") not in taken)
    mats = [{"mark": mark or next(spare), "style": style} for mark, style in read]
    package = json.dumps({"mats": mats}, indent=2, ensure_ascii=False)
    return InputFile("Pasted callouts.json", package.encode(errors="replace"))
