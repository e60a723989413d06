"""One row's cells as values: with the heading's unit and the file's decimal mark."""

import re

from wwrcheck.intake.harvest import Harvest, Record
from wwrcheck.intake.tables.columns import Column, accepts
from wwrcheck.intake.tables.grid import ERROR, Grid, is_nothing, is_pending
from wwrcheck.intake.tables.spread_style import PAIR
from wwrcheck.model import units
from wwrcheck.model.choices import flag
from wwrcheck.model.notation import NUMBER, digits, plain, quoted
from wwrcheck.model.source import Source

_TEXT = {"mark", "id", "mat", "mats", "style", "heat", "subjects", "reason", "by", "remarks"}
_TEXT |= {"name", "number", "submittal", "revision", "date", "engineer", "manufacturer"}
_LISTS = {"weld_shear", "line_spacings", "cross_spacings", "side_overhangs", "end_overhangs"}
_BARE = re.compile(rf"[-+]?(?:{NUMBER}|[0-9][0-9., ]*)")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?:,[0-9]+)?")
_EITHER = {"member": "usage", "usage": "member"}
_STANDARD_AND_GRADE = re.compile(
    r"((?:ASTM )?A ?-?[0-9]{3,4})[ ,/-]+((?:GR\w*\.? ?)?[0-9]{2})", re.I
)
# Words that restate what the column is: `2" CLR.`, `80 ksi min`, `12 shts`.
_RESTATED = re.compile(
    r"(?:[ ,]+\(?(?:MIN|CLR|CLEAR|THK|THICK|TYP|SHTS?|SHEETS?|MATS?|ROLLS?)\.?\)?){1,2}$", re.I
)
# True enough on a schedule, but none of the column's choices.
_UNDECIDED = {
    "member": re.compile(r"(?:elevated|suspended|structural|floor|roof) slabs?", re.I),
    "direction": re.compile(r"e[-./]?w\.?|n[-./]?s\.?|each way|both(?: ways)?", re.I),
    "weight": re.compile(r"0(?:\.0*)?"),
}
# Headings that name the two halves of a cell in the less usual order.
_CROSS_FIRST = re.compile(r"\b(?:CROSS|TRANS).*\b(?:LINE|LONG)", re.I)
_SWAPPED = {
    "sheet_size": re.compile(r"\b(?:L|LENGTH) ?X ?(?:W|WIDTH)\b", re.I),
    "spacings": _CROSS_FIRST,
    "sizes": _CROSS_FIRST,
}
_COATINGS = {"is_epoxy": "epoxy", "is_galvanized": "galvanized"}
_DITTO = {'"', "''", "〃", "”", "ditto", "do.", "same", "same as above"}


def read_cells(
    grid: Grid,
    row: int,
    kind: str,
    columns: dict[str, Column],
    above: Record | None,
    harvest: Harvest,
) -> Record:
    cells = grid.rows[row]
    record = Record({}, {})
    for field, column in columns.items():
        cell = cells[column.index] if column.index < len(cells) else ""
        if column.inches is not None:
            cell = _with_inches(cell, grid.cell(row, column.inches))
        if not cell or (is_nothing(cell) and not (field in ("mark", "id") and cell.isalpha())):
            continue
        place = grid.place(row, column.index)
        if field in _SWAPPED and _SWAPPED[field].search(plain(column.label)):
            cell = " x ".join(reversed(PAIR.split(plain(cell))))
        if column.vague and field in _EITHER and not accepts(kind, field, cell):
            field = _EITHER[field] if _EITHER[field] not in columns else field
        if field == "grade" and (both := _STANDARD_AND_GRADE.fullmatch(cell)):
            record.put("grade", both[2], place)
            record.noted["standard"] = both[1], place
        elif above and field in above.values and len(cell) < 14 and cell.lower() in _DITTO:
            record.put(field, above.values[field], place)
        elif value := read_cell(grid, cell, kind, field, column, place, harvest):
            record.put(field, value, place)
    if "is_epoxy" in record.values or "is_galvanized" in record.values:
        _read_ticks(record, harvest)
    first = next(iter(record.sources.values()), None) or grid.place(row, 0)
    record.sources[""] = record.sources.get("mark") or record.sources.get("id") or first
    return record


def _with_inches(feet: str, inches: str) -> str:
    """The second column holds the odd inches, or the same length again."""
    if is_nothing(inches):
        return feet
    if is_nothing(feet):
        return inches.rstrip('"') + '"'
    try:
        whole, odd = (units.DISTANCE.read(cell.rstrip("'\"")) for cell in (feet, inches))
    except ValueError:
        return f"{feet} ft {inches} in"
    if odd < 12 or abs(odd - 12 * whole) < 1:
        return f'{digits(round(odd + 12 * whole if odd < 12 else odd, 6))}"'
    return f"{feet} ft or {inches} in"


def _read_ticks(record: Record, harvest: Harvest) -> None:
    """A yes under `Epoxy?` gives the coating. A no leaves other coatings open."""
    for field, coating in _COATINGS.items():
        if cell := record.values.pop(field, None):
            place = record.sources.pop(field)
            try:
                ticked = flag(cell)
            except ValueError:
                harvest.skip(place, f"{quoted(cell)} does not say whether the mat is {coating}")
                continue
            if ticked and "coating" in record.values:
                harvest.skip(place, f"another column gives the coating, so {coating} is not read")
            elif ticked:
                record.put("coating", coating, place)


def read_cell(
    grid: Grid, cell: str, kind: str, field: str, column: Column, place: Source, harvest: Harvest
) -> str | None:
    if cell[0] == "#" and ERROR.fullmatch(cell):
        what = "a formula with no saved value" if cell == "#FORMULA!" else f"the error {cell}"
        harvest.skip(place, f"{column.label or field} holds {what}", blocking=True)
        return None
    if field in _TEXT:
        return cell
    if cell[0].isdigit() and cell[-1] not in '0123456789"' and field != "sheet_size":
        cell = _RESTATED.sub("", cell) if len(cell) < 40 else cell
    undecided = field in _UNDECIDED and _UNDECIDED[field].fullmatch(cell)
    if undecided or is_pending(cell) or (column.vague and not accepts(kind, field, cell)):
        harvest.skip(place, f"{quoted(cell)} gives no {field.replace('_', ' ')}")
        return None
    if cell[0].isdigit() and ("," in cell or "." in cell) and grid.decimal_mark != ".":
        grouped = _GROUPED.fullmatch(cell)
        if grid.decimal_mark == "," and (grouped or re.fullmatch(r"[0-9]+,[0-9]+", cell)):
            cell = cell.replace(".", "").replace(",", ".")
        elif field in ("weight", "quantity") and re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", cell):
            fixes = f"{re.sub('[.,]', '', cell)} or {cell.replace(',', '.')}0"
            harvest.problem(place, f"{field}: {quoted(cell)} has two readings; write {fixes}")
            return None
    return _with_unit(cell, column.unit, field) if column.unit else cell


def _with_unit(cell: str, unit: str, field: str) -> str:
    if unit == "FT-IN":
        found = re.fullmatch(r"([0-9]+)(?: ?- ?([0-9][0-9 ./]*))?", cell)
        return f"{found[1]}'-{found[2] or 0}\"" if found else cell
    if field in _LISTS:
        items = re.split(r" ?; ?|, |\n", cell)
        if len(items) == 1 and cell.count(",") and not re.fullmatch(r"\d{1,3},\d{3}", cell):
            items = cell.split(",")
        if len(items) > 1:
            return "; ".join(_with_unit(item.strip(), unit, "") for item in items)
    if field in ("sheet_size", "spacings") and re.fullmatch(r"[0-9. ]+[X/][0-9. ]+", plain(cell)):
        return " x ".join(f"{part.strip()} {unit}" for part in re.split("[X/]", plain(cell)))
    return f"{cell} {unit.lower()}" if _BARE.fullmatch(plain(cell)) else cell
