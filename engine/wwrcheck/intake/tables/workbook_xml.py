"""What the workbook library does not tell, taken from the XML before it is loaded.

The library fills the whole rectangle up to the farthest cell, so one stray cell could exhaust the
memory. It also gives an error, or a formula with no saved value, as an empty cell, and drops a unit
that only the number format shows.
"""

import html
import re
from dataclasses import dataclass, field

from wwrcheck.intake import limits
from wwrcheck.intake.harvest import refusal
from wwrcheck.model.source import Source

_TAG = rb"<(?:\w+:)?"
_FILLED = re.compile(_TAG + rb'c [^<>]*?\br="([A-Z]{1,3})([0-9]{1,9})"[^<>]*(?<!/)>(?!</)')
_CELL = re.compile(_TAG + rb"c ([^<>]*)(?<!/)>(.{0,9000}?)</(?:\w+:)?c>", re.S)
_ATTRIBUTE = re.compile(rb'([\w:-]+)="([^"]*)"')
_VALUE = re.compile(_TAG + rb"v>([^<]+)")
_FORMULA = re.compile(_TAG + rb"f[ >/]")
_LITERAL = r'(?:"[^"]*"|\\.|[%\' ])*'
_FORMAT = re.compile(rf"({_LITERAL})(General|[#0?][#0?,./ ]*?)({_LITERAL})")
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)\b(?!-)([^<>]*)>")


@dataclass(slots=True)
class Extras:
    errors: dict[tuple[int, int], str] = field(default_factory=dict)
    formats: dict[tuple[int, int], tuple[str, str]] = field(default_factory=dict)
    """The text that a number is shown between."""
    pictures: bool = False

    def restore(self, rows: list[list[str]]) -> None:
        for (row, column), error in self.errors.items():
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = error
        for (row, column), (before, after) in self.formats.items():
            cell = rows[row][column] if row < len(rows) and column < len(rows[row]) else ""
            if re.fullmatch(r"-?[0-9.]+(?:e-[0-9]+)?", cell):
                cell = f"{float(cell) * 100:.12g}" if after == "%" else cell
                rows[row][column] = f"{before}{cell}{after}".strip()


def check_extent(source: Source, rows: int, columns: int) -> None:
    if rows > limits.LINES or columns > limits.COLUMNS or rows * columns > limits.CELLS:
        raise refusal(
            source,
            f"the cells reach row {rows:,} and column {columns:,}; a tab may have "
            f"{limits.LINES:,} rows, {limits.COLUMNS:,} columns and {limits.CELLS:,} cells",
        )


def survey(name: str, parts: dict[str, bytes]) -> dict[str, Extras]:
    """Refuses a tab that is too large, and returns the extras of each XLSX tab."""
    if "content.xml" in parts:
        _survey_ods(name, parts["content.xml"])
        return {}
    links = _elements(parts.get("xl/_rels/workbook.xml.rels", b""), b"Relationship")
    targets = {link.get("Id"): link.get("Target", "").removeprefix("/xl/") for link in links}
    formats = _formats(parts.get("xl/styles.xml", b""))
    found = {}
    for tab in _elements(parts.get("xl/workbook.xml", b""), b"sheet"):
        xml = parts.get(f"xl/{targets.get(tab.get('id'))}", b"")
        rows = columns = 0
        for cell in _FILLED.finditer(xml):
            rows, columns = max(rows, int(cell[2])), max(columns, _number(cell[1]))
        check_extent(Source(name, sheet=tab.get("name")), rows, columns)
        found[tab.get("name", "")] = _extras(xml, formats)
    return found


def _attributes(text: bytes) -> dict[str, str]:
    return {
        key.decode().split(":")[-1]: html.unescape(value.decode(errors="replace"))
        for key, value in _ATTRIBUTE.findall(text[:5000])
    }


def _elements(xml: bytes, tag: bytes) -> list[dict[str, str]]:
    return [_attributes(text) for text in re.findall(_TAG + tag + rb"\b([^<>]*)>", xml)]


def _number(letters: bytes) -> int:
    return (_number(letters[:-1]) * 26 if len(letters) > 1 else 0) + letters[-1] - 64


def _formats(xml: bytes) -> dict[str, tuple[str, str]]:
    """By style number, the formats that show a number with text: `0" ft"`, `"D"0.0`, `0%`."""
    codes = {"9": "0%", "10": "0%"}
    codes |= {e.get("numFmtId", ""): e.get("formatCode", "") for e in _elements(xml, b"numFmt")}
    formats = {}
    for number, style in enumerate(_elements(xml.partition(b"cellXfs")[2], b"xf")):
        code = codes.get(style.get("numFmtId", ""), "")[:100].split(";")[0]
        if found := _FORMAT.fullmatch(code):
            before, after = (re.sub(r'\\(.)|"', r"\1", found[side]) for side in (1, 3))
            if (before + after).strip():
                formats[str(number)] = before, after.rstrip()
    return formats


def _extras(xml: bytes, formats: dict[str, tuple[str, str]]) -> Extras:
    extras = Extras(pictures=bool(re.search(_TAG + rb"drawing ", xml[-5000:])))
    if not formats and b't="e"' not in xml and not _FORMULA.search(xml):
        return extras
    for found in _CELL.finditer(xml):
        cell = _attributes(found[1])
        if not (address := re.fullmatch(r"([A-Z]{1,3})([1-9][0-9]{0,8})", cell.get("r", ""))):
            continue
        at = int(address[2]) - 1, _number(address[1].encode()) - 1
        value = _VALUE.search(found[2])
        if cell.get("t") == "e":
            extras.errors[at] = value[1].decode(errors="replace") if value else "#VALUE!"
        elif not value and cell.get("t") != "str" and _FORMULA.search(found[2]):
            extras.errors[at] = "#FORMULA!"
        elif cell.get("s") in formats and cell.get("t", "n") == "n":
            extras.formats[at] = formats[cell["s"]]
    return extras


def _survey_ods(name: str, xml: bytes) -> None:
    """ODS writes a run of equal rows or cells once, with a count."""
    tab, row, column, widest, spanned, total = None, 0, 0, 0, 0, 0
    for found in _ODS_TAG.finditer(xml):
        count = re.search(rb'-repeated="([0-9]{1,18})', found[2])
        repeat = int(count[1]) if count else 1
        if found[1] == b"table":
            tab, row, widest, total = _attributes(found[2]).get("name"), 0, 0, total + spanned
            spanned = 0
        elif found[1] == b"table-row":
            row, column = row + repeat, 0
        else:
            column += repeat
            if b"value" in found[2] or b"formula" in found[2]:
                widest = max(widest, column)
                spanned = row * widest
                check_extent(Source(name, sheet=tab), row, widest)
                if total + spanned > limits.CELLS:
                    raise refusal(Source(name), f"the tabs span more than {limits.CELLS:,} cells")
