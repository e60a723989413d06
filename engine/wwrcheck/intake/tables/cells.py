"""One row's cells as values: with the heading's unit and the file's decimal mark."""

import re
from functools import lru_cache

from wwrcheck.intake.accounting import topic
from wwrcheck.intake.extract import Extract, Record
from wwrcheck.intake.figures import LAP_IN_SPACES, read_figures
from wwrcheck.intake.notes import stated
from wwrcheck.intake.tables.columns import Column, accepts, job_in, value_of
from wwrcheck.intake.tables.contents import is_absent, is_ditto, is_no, is_yes
from wwrcheck.intake.tables.grid import ERROR, Grid, is_nothing, is_pending
from wwrcheck.intake.tables.qualifiers import EACH_FACE
from wwrcheck.intake.tables.spread_style import PAIR
from wwrcheck.intake.topics import COATING, GRADE, topic_beside_mat
from wwrcheck.model import units
from wwrcheck.model.choices import flag
from wwrcheck.model.notation import NUMBER, digits, plain, quoted
from wwrcheck.model.source import Source
from wwrcheck.model.style import CalloutError

_TEXT = {"mark", "id", "mat", "mats", "style", "heat", "subjects", "reason", "by", "remarks"}
_TEXT |= {"name", "number", "submittal", "revision", "date", "engineer", "manufacturer"}
_TEXT |= {"location", "lap_remark"}
_LISTS = {"weld_shear", "line_spacings", "cross_spacings", "side_overhangs", "end_overhangs"}
_BARE = re.compile(rf"[-+]?(?:{NUMBER}|[0-9][0-9., ]*)")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?:,[0-9]+)?")
# In `1,610` the comma parts no tests: no weld fails at 1 lb.
_THOUSANDS = re.compile(r"(?:(?<=\b[0-9])|(?<=\b[0-9]{2})),(?=[0-9]{3}\b)")
_MATERIAL = ("grade", "standard", "coating")
# `4000 psi NW`, `3,500 lightweight`.
_CONCRETE_WEIGHT = re.compile(
    r"(?<=[0-9I])[ ,(]+(?:(LWC?|LT\.? ?WT\.?|LIGHT ?WEIGHT)|NWC?|NORMAL ?WEIGHT)\)?$", re.I
)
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
    "member": re.compile(r"(?:(?:elevated|suspended|structural|floor|roof) )?slabs?", re.I),
    "weight": re.compile(r"0(?:\.0*)?"),
}
# Headings that name the two halves of a cell in the less usual order.
_CROSS_FIRST = re.compile(r"\b(?:CROSS|TRANS).*\b(?:LINE|LONG)|\b[TC] ?[X/] ?L\b", re.I)
_SWAPPED = {
    "sheet_size": re.compile(r"\b(?:L|LENGTH) ?X ?(?:W|WIDTH)\b", re.I),
    "spacings": _CROSS_FIRST,
    "sizes": _CROSS_FIRST,
}
_COATINGS = {"is_epoxy": "epoxy", "is_galvanized": "galvanized"}
# `All dimensions in mm` holds for these.
_LENGTHS = re.compile(
    r"thickness|depth|width|span|embedment|.*(?:cover|lap|overlap)|(?:line|cross|bar|support)_spacing.*"
    r"|spacings|sheet_.*|overall_width|(?:side|end)_(?:1|2|overhangs)|bend_diameter|bend_to_weld"
)
_MEGAPASCALS = {
    "fc": (20, 140),
    "grade": (280, 830),
    "fy": (280, 830),
    "specified_grade": (280, 830),
}
_LAYERS = {"SINGLE": "1", "ONE": "1", "CENTERED": "1", "DOUBLE": "2", "TWO": "2", "BOTH": "2"}
_TWO_LAPS = re.compile(r"(END|SIDE)S? ?/ ?(?:END|SIDE)")


def read_cells(
    grid: Grid,
    row: int,
    kind: str,
    columns: dict[str, Column],
    above: Record | None,
    extract: Extract,
) -> Record:
    record = Record({}, {}, lenient=True)
    for field, column in columns.items():
        if not (cell := _written(grid, row, field, column)):
            continue
        place = grid.place(row, column.index)
        # Under a second column of bars, `Same` may point up or to the side.
        if is_ditto(cell) and not (cell.lower() == "same" and field.startswith("specified ")):
            _repeat(record, field, above, place)
            continue
        for name, part in _parts(cell, kind, field, columns):
            if name != field and name in _MATERIAL:
                record.noted[name] = part, place
            elif value := read_cell(grid, part, kind, name, column, place, extract):
                record.put(name, value, place)
    _read_ticks(record, extract)
    places = record.sources
    places[""] = (
        places.get("mark") or places.get("id") or next(iter(places.values()), grid.place(row, 0))
    )
    return record


def _written(grid: Grid, row: int, field: str, column: Column) -> str:
    """Empty for a dash or N/A, though a mark may be NA."""
    cell = grid.cell(row, column.index)
    if column.inches is not None:
        cell = _with_inches(cell, grid.cell(row, column.inches))
    elif column.more:
        cells = (grid.cell(row, index) for index in column.indexes)
        cell = "; ".join(cell for cell in cells if not is_nothing(cell))
    if field.split()[0] in ("style", "specified") and is_absent(cell):
        return ""
    return "" if is_nothing(cell) and not (field in ("mark", "id") and cell.isalpha()) else cell


def _repeat(record: Record, field: str, above: Record | None, place: Source) -> None:
    """A ditto under an empty cell is empty too."""
    for name in (field, *(("end_lap", "side_lap", "lap_remark") if field == "lap" else ())):
        if above and name in above.values:
            record.put(name, above.values[name], place)


def _parts(cell: str, kind: str, field: str, columns: dict[str, Column]) -> list[tuple[str, str]]:
    """The fields that a cell gives, where that is not just its column's."""
    if field in _SWAPPED and _SWAPPED[field].search(plain(columns[field].label)):
        return [(field, " x ".join(reversed(PAIR.split(plain(cell)))))]
    if field in _EITHER:
        return _job(cell, kind, field, columns)
    if field in _MATERIAL and kind == "mats":
        return _material(cell, field, columns[field].vague)
    if field == "fc" and (weight := _CONCRETE_WEIGHT.search(cell)):
        return [(field, cell[: weight.start()]), *([("lightweight", "yes")] if weight[1] else [])]
    if field == "layers":
        words = plain(cell)
        return [(field, "2" if EACH_FACE.fullmatch(words) else _LAYERS.get(words, cell))]
    if field == "lap" and kind in ("mats", "uses"):
        return _laps(cell, kind, columns[field])
    return [(field, cell)]


@lru_cache(maxsize=1024)
def _material(cell: str, field: str, vague: bool) -> list[tuple[str, str]]:
    """`A1064-22, Grade 80` or `Epoxy (A884)` gives more than its own column."""
    if both := _STANDARD_AND_GRADE.fullmatch(cell):
        return [("grade", both[2]), ("standard", both[1])]
    if field != "standard" and accepts("mats", field, cell):
        return [(field, cell)]
    try:
        values = stated(plain(cell))
    except CalloutError:
        values = {}
    if not values or topic(cell, near_mat=True) not in (None, GRADE, COATING):
        # Under Material, `Carbon steel` names no standard.
        harmless = not (re.search("[0-9]", cell) or topic_beside_mat(cell))
        return [] if vague and field == "standard" and harmless else [(field, cell)]
    return [(name, str(value)) for name, value in values.items()]


def _job(cell: str, kind: str, field: str, columns: dict[str, Column]) -> list[tuple[str, str]]:
    """A cell under Member or Use may give the other, or a place: `Footing F7`."""
    if accepts(kind, field, cell):
        return [(field, cell)]
    job = [
        (name, word) for name, word in job_in(cell).items() if name == field or name not in columns
    ]
    if re.search("[0-9]", cell) and "location" not in columns and kind != "excluded":
        return [("location", cell), *job]
    if job and kind != "excluded":
        return job
    other = _EITHER[field]
    return [(other if columns[field].vague and other not in columns else field, cell)]


def _laps(cell: str, kind: str, column: Column) -> list[tuple[str, str]]:
    """`12 / 6` under `Lap (end/side)`, or `12" ends, 6" sides`."""
    order = _TWO_LAPS.search(plain(column.label))
    if order and len(halves := re.split(r"(?<![0-9] [0-9])(?<!-[0-9])/", cell)) == 2:
        names = ("end_lap", "side_lap")[:: 1 if order[1] == "END" else -1]
        return [(name, half.strip()) for name, half in zip(names, halves, strict=True)]
    if re.search("[A-Za-z]{2}", cell):
        figures = read_figures(f"LAP {plain(cell)}", column.unit)
        if LAP_IN_SPACES in figures and kind == "mats":
            return [("lap_remark", f"Lap {cell}")]
        if figures and figures.keys() <= {"lap", "end_lap", "side_lap"} and '"' in plain(cell):
            return [(name, f'{value:g}"') for name, value in figures.items()]
    return [("lap", cell)]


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


def _read_ticks(record: Record, extract: Extract) -> None:
    """A yes under `Epoxy?` gives the coating. A no leaves other coatings open."""
    if hooked := record.values.pop("is_hooked", None):
        anchorage = "straight" if is_no(hooked) else "hook" if is_yes(hooked) else hooked
        record.noted["anchorage"] = anchorage, record.sources.pop("is_hooked")
    for field, coating in _COATINGS.items():
        if cell := record.values.pop(field, None):
            place = record.sources.pop(field)
            try:
                ticked = flag(cell)
            except ValueError:
                reason = f"{quoted(cell)} does not say whether the mat is {coating}"
                extract.doubt(place, reason, cell)
                continue
            if ticked and value_of("coating", record.values.get("coating", coating)) != coating:
                extract.doubt(place, f"another column gives a coating other than {coating}", cell)
            elif ticked:
                record.put("coating", coating, place)


def read_cell(
    grid: Grid, cell: str, kind: str, field: str, column: Column, place: Source, extract: Extract
) -> str | None:
    if ERROR.fullmatch(cell):
        what = "a formula with no saved value" if cell == "#FORMULA!" else f"the error {cell}"
        extract.doubt(place, f"{column.label or field} holds {what}", cell)
        return None
    if field in _TEXT:
        return cell
    if cell[0].isdigit() and not (cell := _figure(grid, cell, field, place, extract)):
        return None
    if _decides_nothing(cell, kind, field, column):
        extract.skip(place, f"{quoted(cell)} gives no {field.split()[0].replace('_', ' ')}")
        if topic(cell, near_mat=True):
            extract.leave(place, cell, near_mat=True)
        return None
    if column.unit:
        return _with_unit(cell, column.unit, field)
    return _with_stated_unit(cell, grid.unit, field) if grid.unit else cell


def _figure(grid: Grid, cell: str, field: str, place: Source, extract: Extract) -> str:
    """A cell that starts with a number, without its separators and its restated words."""
    if cell.isdigit():
        return cell
    if field == "weld_shear" and grid.decimal_mark != ",":
        cell = re.sub(r" ?/ ?(?=[0-9])", "; ", _THOUSANDS.sub("", cell))
    if len(cell) < 40 and field != "sheet_size":
        cell = _RESTATED.sub("", cell)
    if field.endswith("_overhangs") and grid.separator == ",":
        return cell
    return cell if grid.decimal_mark == "." else _with_point(grid, cell, field, place, extract)


def _decides_nothing(cell: str, kind: str, field: str, column: Column) -> bool:
    if is_pending(cell) or (field in _UNDECIDED and _UNDECIDED[field].fullmatch(cell)):
        return True
    return column.vague and not accepts(kind, field, cell)


def _with_point(grid: Grid, cell: str, field: str, place: Source, extract: Extract) -> str:
    """A number from a file that may have decimal commas. Empty where it has two readings."""
    if grid.decimal_mark == "," and (
        _GROUPED.fullmatch(cell) or re.fullmatch(r"[0-9]+,[0-9]+", cell)
    ):
        return cell.replace(".", "").replace(",", ".")
    if field in ("weight", "quantity") and re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", cell):
        fixes = f"{re.sub('[.,]', '', cell)} or {cell.replace(',', '.')}0"
        extract.doubt(place, f"{field}: {quoted(cell)} has two readings; write {fixes}", cell)
        return ""
    return cell


def _with_stated_unit(cell: str, unit: str, field: str) -> str:
    """In a metric table. A strength of 30 or 500 can only be in megapascals."""
    least, most = _MEGAPASCALS.get(field, (0, -1))
    if cell.isdecimal() and least <= float(cell) <= most:
        return f"{cell} MPa"
    if field in ("specified", "style", "line_wire", "cross_wire") and "=" not in cell:
        return re.sub(
            r"(@ ?[0-9]{2,3})(?![0-9.\"]| ?(?:[mMcC][mM]|[iI][nN]))", rf"\1 {unit.lower()}", cell
        )
    return _with_unit(cell, unit, field) if _LENGTHS.fullmatch(field) else cell


def _with_unit(cell: str, unit: str, field: str) -> str:
    if unit == "FT-IN":
        found = re.fullmatch(r"([0-9]+)(?: ?- ?([0-9][0-9 ./]*))?", cell)
        return f"{found[1]}'-{found[2] or 0}\"" if found else cell
    if field in _LISTS and len(items := _items(cell)) > 1:
        return "; ".join(_with_unit(item.strip(), unit, "") for item in items)
    if field in ("sheet_size", "spacings") and re.fullmatch(r"[0-9. ]+[X/][0-9. ]+", plain(cell)):
        return " x ".join(f"{part.strip()} {unit}" for part in re.split("[X/]", plain(cell)))
    return f"{cell} {unit.lower()}" if _BARE.fullmatch(plain(cell)) else cell


def _items(cell: str) -> list[str]:
    items = re.split(r" ?; ?|, |\n", cell)
    return items if items[1:] or re.fullmatch(r"\d{1,3},\d{3}", cell) else cell.split(",")
