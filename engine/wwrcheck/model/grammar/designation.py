"""Reads a whole callout: each part is taken in turn, and what is left is judged."""

import re

from wwrcheck.model import notation
from wwrcheck.model.grammar import lists, material, wire
from wwrcheck.model.grammar.mesh import START, Mesh, Pair, Sizes, gauged, take_mesh
from wwrcheck.model.grammar.remainder import Remainder
from wwrcheck.model.grammar.sheet import SheetSize, dimensions
from wwrcheck.model.grammar.wire import GAUGES
from wwrcheck.model.notation import DECIMAL, FOOT, LENGTH, inches, is_bare, is_metric, quoted
from wwrcheck.model.style import CalloutError, Form, Style, Wire, Wires
from wwrcheck.model.tolerances import CONVERSION_TOLERANCE, TOLERANCE

Spacings = tuple[float | str, float | str]

# Other countries' stock names: `A193`, `SL82`, `Q188`.
FOREIGN = re.compile(
    r"(?<![A-Z0-9-])(?:(?:A ?(?:98|142|193|252|393)|B ?(?:196|283|385|503|785|1131)"
    r"|C ?(?:283|385|503|636|785))|[SR]L ?[0-9]{2,4}|[QR] ?[1-6][0-9]{2}[AB]?"
    r"|ST ?[1-6][05] ?C?|F[5-9]2)(?![A-Z0-9])"
)
# Figures that follow from the style: its weight and its area.
_DERIVED = re.compile(
    rf"(?<![0-9.]){DECIMAL} ?(?:(?:LBS?\.?|#|KG)(?![A-Z]| ?[0-9])"
    r"(?: ?(?:/|PER) ?(?:C\.?S\.?F\.?|(?:100 ?)?(?:SF|SQ\.? ?FT\.?|FT2)|M2))?"
    r"|(?:IN\.?\^?2|SQ\.? ?IN\.?|MM2) ?(?:/|PER) ?(?:FT\.?|M))"
)
# `8'-0" X 20'-0"`, `6 X 6 GRID`.
_PAIR = re.compile(
    rf"{START}({LENGTH})(?: ?W(?:IDE)?\.?)? ?(X|BY|\*|/) ?({LENGTH})(?![0-9])"
    r"(?: ?(GRID|SPACING|OPENING|O\.?C|SHEET|ROLL|MAT|PANEL))?"
)
# Scraps of a callout that were not read (`|` stands where text was taken): `(+1`, `12" OH`, `V2`.
_LOOSE_ENDS = re.compile(
    r"\( ?\+|O\.?H\b|[0-9\"] ?, ?[0-9. /]{1,9}\"? ?\)|[0-9] ?@ ?[0-9.]+\"? ?,|\bV[12]\b"
    r"|\|[ -]?[X/*](?![A-Z])|\|\.?[0-9]|[0-9][.,/]?\|"
    r"|[0-9] ?(?:OR|TO|X|/) ?\||\|,? (?:OR|TO) #?[0-9]|\|X ?M?[WD](?![A-Z]{2})|\? ?[X/] ?\|"
    r"|\|[ -]{1,3}[0-9][0-9./ '\"-]{0,20}(?:$|[|(X])|\|(?!S\b|X)[A-Z]{1,2}(?![A-Z.])|\| ?M?[WD]$"
)
_NOT_ONE_MAT = re.compile(
    r"(?<![0-9A-Z.])[0-9]{1,2}\"? ?X ?[0-9]{1,2}\"? (OR) [0-9]{1,2}\"? ?X ?[0-9]{1,2}"
    r"|^(?:HSS|TS|L|PL) ?[0-9]{1,2} ?X ?[0-9]{1,2} ?X ?[0-9/]+"
)
# The gauge of something else on the same detail.
_OTHER_GAUGE = re.compile(
    r"(?<![0-9./-])(?:1[68]|2[02468]) ?GA(?:U?GE|\.)? (?:[A-Z.]{1,12} ){0,3}?(?:DECK|TIE WIRE|STUD)"
)
_EACH_WAY = re.compile(
    r"([WD][0-9.]{1,5} ?[X/] ?[WD][0-9.]{1,5}) ?(?:@|AT) ?([0-9.]{1,5}\"?)(?: ?O\.?C\.?)?"
    r",? (?:E\.?W\b\.?|EACH WAY|BOTH WAYS)"
)
# After metric wires, `2400 (+25,+25) x 6000 (75,75) V2 = 75 OH, 39@150, 75 OH` is in millimeters.
_METRIC_SHEET = re.compile(
    r"(?:[0-9]{2}(?: ?MM)?|V[12]?)[ -]+M[WD] ?[0-9.]+ ?[X/] ?M[WD] ?[0-9.]+"
    r"(?=[ ,]+(?:[0-9]{3,4}(?: ?MM)? ?[X(]|V[12]? ?=))"
    r"((?:[0-9 .,;+()=@X]|MM|O\.?H|V[12]?)+)(?![A-Z])"
)
_BARE_FIGURE = re.compile(r"(?<![0-9.V])[0-9]+(?:\.[0-9]+)?(?![0-9.]| ?(?:MM|@))")
_SHORTEST_ROLL = 100 * 12
_SHORTEST_CATALOGUE_ROLL = 50 * 12


def read_style(callout: str) -> Style:
    rest = Remainder(callout)
    rest.text = words = _respelled(rest.text)
    if not words:
        raise CalloutError("the style is empty")
    if other := _NOT_ONE_MAT.search(words):
        cause = "offers two spacings" if other[1] else "is a steel shape"
        raise CalloutError(f"{quoted(other[0])} {cause}")
    standard = material.take_standard(rest)
    grade = material.take_grade(rest)
    foreign = FOREIGN.search(rest.text)
    rest.drop(_DERIVED)
    rest.drop(_OTHER_GAUGE)
    listed = lists.take_lists(rest)
    mesh = take_mesh(rest)
    if foreign and not mesh.spacings:
        raise CalloutError(f"{foreign[0]} belongs to another country's system, not to ASTM A1064")
    nominal = _take_pairs(rest, mesh)
    _check_whole(mesh, words)
    line, cross = _agreed_wires(mesh.sizes, words, rest.notes)
    across, along = _agreed_spacings(mesh)
    _judge_leftovers(rest)

    size = _sheet_size(mesh.sheets, nominal, across, rest.notes)
    labels = across if isinstance(across, str) else None, along if isinstance(along, str) else None
    line_list, cross_list = lists.assign(listed, labels, size)
    style = Style(
        Wires(line, None if isinstance(across, str) else across, line_list),
        Wires(cross, None if isinstance(along, str) else along, cross_list),
        size.width,
        size.side_overhangs,
        size.length,
        size.end_overhangs,
        grade,
        standard,
        material.find_coating(words),
        material.find_form(words) or _form_by_length(size, nominal, words),
        tuple(dict.fromkeys(rest.notes)),
    )
    _check_size(style)
    return style


def _respelled(text: str) -> str:
    text = re.sub(r"^([0-9]+),([0-9]{1,2} ?X)", r"\1.\2", text)
    text = re.sub(r"(X ?[0-9]+),([0-9]{1,2}[ -]+M?[WD])", r"\1.\2", text)
    text = re.sub(r"\b(WW[FMR]|MESH)(?=[0-9])", r"\1 ", text)
    text = _EACH_WAY.sub(r"\2X\2 \1", text)
    if (metric := _METRIC_SHEET.search(text)) and not re.search("[\"']", text):
        start, end = metric.span(1)
        return text[:start] + _BARE_FIGURE.sub(r"\g<0>MM", metric[1]) + text[end:]
    return text


def _check_whole(mesh: Mesh, words: str) -> None:
    if not mesh.sizes:
        if re.search(r"[0-9] ?(?:\"|IN\.?)? ?(?:X|BY) ?[0-9]", words):
            raise CalloutError("it gives no wire size, such as W2.9, D20 or 10 gauge")
        raise CalloutError("it gives no spacing and no wire size, as 6x6 W2.9/W2.9 does")
    if not mesh.spacings:
        raise CalloutError("it gives no wire spacing, such as 6x6")


def _form_by_length(size: SheetSize, nominal: list[SheetSize], words: str) -> Form | None:
    longest = max(sheet.length or 0 for sheet in (size, *nominal))
    in_feet = longest >= _SHORTEST_CATALOGUE_ROLL and (nominal or re.search(f"{FOOT} ?X", words))
    return "roll" if (in_feet or longest >= _SHORTEST_ROLL) and not size.end_overhangs else None


def _take_pairs(rest: Remainder, mesh: Mesh) -> list[SheetSize]:
    """Each `a x b` that is left is a spacing, a second notation for the sizes, or the sheet."""
    sheets = []
    for found in _PAIR.finditer(rest.text) if mesh.sizes else ():
        first, joint, second, _ = found.groups()
        if _are_gauges(found, mesh):
            mesh.sizes.append(gauged(found[0], int(first), int(second)))
        elif joint == "/":
            continue
        elif _are_spacings(found, mesh):
            mesh.spacings.append(((first, second), mesh.sizes[0]))
        else:
            width, length = dimensions(first, second)
            sheets.append(SheetSize(width, None, length))
        rest.strike(*found.span())
    return sheets


def _are_gauges(pair: re.Match[str], mesh: Mesh) -> bool:
    first, joint, second, label = pair.groups()
    if label or not all(n.isdigit() and int(n) in GAUGES for n in (first, second)):
        return False
    repeats = any((first, second) == spacings for spacings, _ in mesh.spacings)
    return joint == "/" or (first == second and bool(mesh.spacings) and not repeats)


def _are_spacings(pair: re.Match[str], mesh: Mesh) -> bool:
    first, _, second, label = pair.groups()
    if label in ("SHEET", "ROLL", "MAT", "PANEL") and (first != second or mesh.spacings):
        return False
    return _is_spacing(first, second, is_bare(first) and is_bare(second) and bool(mesh.spacings))


def _is_spacing(first: str, second: str, may_be_feet: bool) -> bool:
    if re.search(FOOT, first + second):
        return False
    if is_metric(second):
        return max(dimensions(first, second)) <= 18
    widest = max(inches(first), inches(second))
    if is_bare(first) and is_bare(second):
        # Bare and unequal, `5x10` is a sheet; `152x152` is a spacing in millimeters.
        return first == second or (not may_be_feet and widest <= 18 and inches(first) in (2, 3))
    return widest <= 18


def _agreed_wires(sizes: list[Sizes], words: str, notes: list[str]) -> tuple[Wire, Wire]:
    main = min(sizes, key=lambda given: (given.gauges is not None, given.metric))
    for other in sizes:
        for side, (ours, theirs) in enumerate(zip(main.wires, other.wires, strict=True)):
            meanings = GAUGES[other.gauges[side]] if other.gauges else (theirs.size,)
            # Metric sizes are rounded: MW13 stands for W2.0 and W2.1 alike.
            slack = 0.11 if other.metric and not main.metric else TOLERANCE
            if ours.deformed != theirs.deformed or all(
                abs(ours.size - m) > slack for m in meanings
            ):
                raise CalloutError(f"two notations disagree: {main.written} and {other.written}")
    if main.gauges:
        if re.search(r"(?<![A-Z])(?:RE)?BARS?(?![A-Z])|DEFORMED", words):
            raise CalloutError(f"{main.written} could be a wire gauge or a bar size")
        notes.extend(note for number in main.gauges if (note := wire.gauge_note(number)))
    return main.wires


def _agreed_spacings(mesh: Mesh) -> Spacings:
    given = sorted(mesh.spacings, key=lambda item: item[1].metric or is_metric(item[0][1]))
    (pair, sizes), *others = given
    main = _spacings(pair, sizes, second=False)
    for other, other_sizes in others:
        for ours, theirs in zip(main, _spacings(other, other_sizes, second=True), strict=True):
            if isinstance(ours, str) or isinstance(theirs, str):
                agree = ours == theirs
            else:
                # 150 mm is the usual round figure for 6 in.
                rounded = is_metric(other[1]) or not theirs.is_integer()
                agree = abs(ours - theirs) <= (0.02 * ours if rounded else 0)
            if not agree:
                raise CalloutError(
                    f"two notations disagree: {'x'.join(pair)} and {'x'.join(other)}"
                )
    return main


def _spacings(pair: Pair, sizes: Sizes, second: bool) -> Spacings:
    figures = [text for text in pair if not text.startswith("V")]
    written = "x".join(pair)
    unit = _unit_of(figures, sizes, written)

    def read(text: str) -> float | str:
        if text.startswith("V"):
            return text if text in ("V1", "V2") else "V"
        return notation.spacing(text + unit if is_bare(text) else text)

    spacings = read(pair[0]), read(pair[1])
    values = [value for value in spacings if isinstance(value, float)]
    if values and not second:
        if unit and not sizes.metric:
            _check_not_diameters(values, all(map(is_bare, figures)), sizes, written)
        _check_spacings(values, sizes, written)
    return spacings


def _unit_of(figures: list[str], sizes: Sizes, written: str) -> str:
    """The metric unit that bare spacings are in. Empty for inches."""
    if not figures or not all(map(is_bare, figures)):
        return next((re.sub("[^A-Z]", "", text) for text in figures if is_metric(text)), "")
    least = min(map(inches, figures))
    if (sizes.metric and least >= 25) or (len(figures) == 2 and least >= 50):
        return "MM"
    if sizes.metric and least not in (2, 3, 4, 6, 8, 12):
        raise CalloutError(f"the spacing {written} could be inches or centimetres")
    return ""


def _check_not_diameters(values: list[float], bare: bool, sizes: Sizes, written: str) -> None:
    whole_inches = all(value.is_integer() for value in values)
    if not whole_inches and (sizes.gauges or sizes.wires[0].deformed or bare):
        raise CalloutError(
            f"{written} is a metric spacing, so {sizes.written} could be a diameter in "
            "millimeters, from another country's system; write the size as MW or MD"
        )


def _check_spacings(values: list[float], sizes: Sizes, written: str) -> None:
    if min(values) < 0.25 or max(values) > 600 or (len(values) == 2 and min(values) > 36):
        raise CalloutError(f"{written} is not a wire spacing")
    if sizes.gauges and max(values) > 18:
        raise CalloutError(f"{written} is not a spacing of gauge wire")
    if sizes.gauges and min(values) > 6 and re.fullmatch(r"(#|NO\.?) ?[3-9]", sizes.written):
        raise CalloutError(f"{sizes.written} could be a wire gauge or a bar size")


def _judge_leftovers(rest: Remainder) -> None:
    """Words may surround a callout. A broken piece of the designation itself may not."""
    if found := _LOOSE_ENDS.search(rest.text):
        start = rest.text.rfind("|", 0, found.start() + 1) + 1
        piece = rest.text[start:].strip("| ").split("|")[0]
        raise CalloutError(f"{quoted(piece)} cannot be read as part of the designation")
    rest.notes.extend(
        f"{quoted(piece)} in the callout was not read."
        for piece in rest.pieces()
        if re.search("[0-9]|DOUBLE|LAYERS", piece)
    )


def _sheet_size(
    designated: list[SheetSize], nominal: list[SheetSize], spacing: float | str, notes: list[str]
) -> SheetSize:
    """A nominal size, such as a catalog's, is used only where it is a whole number of spaces."""
    if not designated and not nominal:
        return SheetSize()
    main, *others = designated + nominal
    for other in others:
        for ours, theirs in ((main.width, other.width), (main.length, other.length)):
            if ours and theirs and abs(ours - theirs) > 0.05 * ours:
                raise CalloutError("it gives two different sheet sizes")
    if designated or isinstance(spacing, str) or main.width is None:
        return main
    if abs(main.width / spacing - round(main.width / spacing)) < CONVERSION_TOLERANCE:
        return main
    notes.append("The sheet size is taken as nominal, and is not checked against the spacing.")
    return SheetSize()


def _check_size(style: Style) -> None:
    for name, size, wires in (
        ("width", style.width, style.line),
        ("length", style.length, style.cross),
    ):
        if size is not None and not 0.01 <= size <= 100_000:
            raise CalloutError(f"{size:g} in. is not a {name}")
        if size and wires.spacing and size / wires.spacing >= lists.MAX_WIRES:
            raise CalloutError(f"the {name} holds more than {lists.MAX_WIRES:,} wires")
    if style.length and style.end_overhangs and sum(style.end_overhangs) > style.length:
        raise CalloutError("the end overhangs are longer than the sheet")
