"""Turns the callouts on a sheet into mats, and lists what looks like one and is not understood."""

import re

from wwrcheck.intake import notes
from wwrcheck.intake.drawing.blocks import LIST, REPLACES, Block, find_blocks
from wwrcheck.intake.drawing.labels import mark_in, take_amounts
from wwrcheck.intake.drawing.page import Line, Lines, Page, gap_between
from wwrcheck.intake.drawing.spelled import join_spelled
from wwrcheck.intake.harvest import Harvest, Record
from wwrcheck.intake.sighting import levelled, readable
from wwrcheck.model.callout import parse_style
from wwrcheck.model.grammar.material import find_form
from wwrcheck.model.grammar.remainder import MAX_CALLOUT
from wwrcheck.model.notation import quoted
from wwrcheck.model.style import CalloutError

_FIGURES = r"(?:[0-9 .,;/+@()'\"½¼¾⅛⅜⅝⅞X-]|O\.?H|SPA(?:CES)?|AT)"
_ALL_FIGURES = re.compile(rf"{_FIGURES}+(?=$|V[12]? ?=)", re.I)
_LIST_TEXT = re.compile(rf"(?:V[12]? ?[=:]{_FIGURES}+)+(?![A-Z])", re.I)
_SHEET_SIZE = re.compile(r"\( ?\+|X ?[0-9]+ ?'|[0-9][0-9. /'-]{0,12}\"? ?(?:\(|X ?[0-9]+ ?')", re.I)
_OPEN_END = re.compile(r"(?:[,@=(+X-]|\([^()]*)$", re.I)
_END_OVERHANGS = re.compile(r"\([0-9. /\"]+,[0-9. /\"]+\)")
_PROSE = re.compile(
    r"[ ,;(]{1,4}(?:@|&|W/|"
    r"(?!(?:OH|OR|TO|BY|FT|MM|GA|GAU?GE|SPA|SPACES|WIDE|LONG|IN(?= ?(?:\.|X|$)))\b)"
    r"(?!X?M?[WD][0-9]|X[0-9V]|V[12]?\b|X\b)[A-Z]{2})|\. ",
    re.I,
)
_SENTENCE_END = re.compile(
    r"(?<=[A-Z]{3})\. |(?<=[0-9)])\. (?=[A-Z]{3}|[0-9]{1,2}\. )|; (?!V)", re.I
)
_GENERAL = re.compile(r"\b(?:ALL|NOTES?|BARS?|REBARS?|DOWELS?|CONCRETE)\b|^[0-9]{1,2}\. ", re.I)
_HOLDING = re.compile(
    r"\b(?:(LINE|LONGITUDINAL)|CROSS|TRANSVERSE) WIRES (?:ARE )?(?:NON-?STRUCTURAL|HOLDING)", re.I
)
_SIZE_LABEL = re.compile(r"^(?:SHEET |MAT )?(?:SIZE|DIMENSIONS) ?[:=] ?", re.I)
_BARS = re.compile(r"# ?[0-9]{1,2} ?(?:@|AT )|\([0-9]+\) ?# ?[0-9]")
_LIST_REACH = 40


def read_callouts(page: Page, lines: Lines, harvest: Harvest) -> tuple[list[Record], set[Line]]:
    """The mats, and the lines that were read for them."""
    for line in lines.all:
        if len(line.text) > MAX_CALLOUT:
            reason = f"a line longer than {MAX_CALLOUT:,} characters is not read"
            harvest.skip(page.place(line.words), reason, blocking=True)
            line.text = ""
    join_spelled(lines)
    blocks, used = find_blocks(page, lines, harvest)
    parts = {block: _designation(block, used) for block in blocks}
    loose = [line for line in lines.all if line not in used and LIST.match(line.text)]
    for line in loose:
        _place_list(line, parts, lines, used)
    mats: list[Record] = []
    for block in blocks:
        if mat := _mat(page, block, parts[block], used, harvest):
            mats += _one_for_each_mark(mat, block, harvest)
    for line in lines.all:
        if line in used:
            continue
        if line in loose and re.search("[,@]", line.text):
            reason = f"the spacing list {quoted(line.text)} stands by no callout"
            harvest.skip(page.place(line.words), reason, blocking=True)
        elif line.text[:4].upper() == "MAT " and (mark := mark_in(line.text)) and mark.titled:
            # A title with no callout: the callout may be elsewhere, or may not be text.
            mats.append(Record({"mark": mark.text}, {"": page.place(line.words)}, adds_only=True))
    for block in blocks:
        if re.search(r"\bALL\b", block.line.text.upper()):
            used.discard(block.line)
    return mats, used


def _one_for_each_mark(mat: Record, block: Block, harvest: Harvest) -> list[Record]:
    others = block.mark[0].others if block.mark else ()
    if others and mat.values.pop("quantity", None):
        place = mat.sources.pop("quantity")
        harvest.skip(place, "a quantity under several marks may be each one's or their sum")
    return [mat, *(Record(mat.values | {"mark": mark}, dict(mat.sources)) for mark in others)]


def _designation(block: Block, used: set[Line]) -> list[tuple[str, Line]]:
    """The callout, with the sheet size and spacing lists that go on in other lines."""
    parts = [(take_amounts(block.text)[1].strip(), block.line)]
    adjoins = True
    for line in (*block.below, *block.above, *block.beside):
        text, last = take_amounts(levelled(line.text))[1].strip(), levelled(parts[-1][0])
        text = _SIZE_LABEL.sub("", text)
        in_list = any(LIST.search(part) for part, _ in parts)
        unfinished = _OPEN_END.search(last[-40:]) or (not in_list and _END_OVERHANGS.match(text))
        goes_on = unfinished and _ALL_FIGURES.match(text)
        sized = not in_list and _SHEET_SIZE.match(text) and not re.search(r"X ?[0-9]+'", last, re.I)
        more = in_list and _ALL_FIGURES.match(text) and re.search(r"OH|O\.H|@", text.upper())
        adjoins = adjoins and line in block.below
        if line not in used and (LIST.match(text) or (adjoins and (goes_on or sized or more))):
            parts.append((text, line))
            used.add(line)
            adjoins = line in block.below
        else:
            adjoins = False
    return parts


def _place_list(
    line: Line, parts: dict[Block, list[tuple[str, Line]]], lines: Lines, used: set[Line]
) -> None:
    """A list apart from its callout goes to the one that lacks it and is clearly nearest."""
    name = re.split("[ =:]", line.text.upper())[0]
    lacking = []
    for block, found in parts.items():
        text = levelled(" ".join(part for part, _ in found)).upper()
        if re.search(rf"(?<![A-WYZ]){name}(?![0-9A-WYZ])", text) and not re.search(
            rf"{name} ?[=:]", text
        ):
            lacking.append((min(gap_between(line, other) for _, other in found), block))
    lacking.sort(key=lambda item: item[0])
    if not lacking or lacking[0][0] > _LIST_REACH * line.size:
        return
    part = line if len(lacking) == 1 or lacking[1][0] > 2 * lacking[0][0] else None
    while part and part not in used:
        parts[lacking[0][1]].append((part.text, part))
        used.add(part)
        part = lines.next_to(part, up=False) if part.text.endswith(",") else None


def _style(parts: list[str]) -> str:
    """The designation without the sentence that it stands in, unless that leaves it unreadable."""
    whole = " ".join(" ".join(parts).split()).strip(" ,;-")
    level = levelled(whole)
    prose = _PROSE.search(level)
    if not prose:
        return whole.removesuffix(".") if level[-2:-1].isdigit() else whole
    head = whole[: prose.start()]
    # In `6x6 W2.9/W2.9 4" SLAB` the last figure belongs to the words after it.
    if re.match(r" +[A-Z]{3}", prose[0].upper() + level[prose.end() :][:1].upper()):
        head = re.sub(r"(?<=[0-9]) +[0-9]{1,2}(?:[ -]?[0-9]/[0-9])?[\"”″]?$", "", head)
    lists = [found[0].strip(" ,;(") for found in _LIST_TEXT.finditer(level, prose.start())]
    short = " ".join([head, *lists]).strip(" ,;-")
    sentence = _SENTENCE_END.split(whole)[0] if not lists else whole
    full = readable(sentence)
    all_read = full and not any("was not read" in note for note in full.notes)
    if all_read and len(sentence) < len(short) + 45:
        return sentence.rstrip(".")
    # Words that offer another size or sheet must not be cut away.
    offers = re.search(r"[WD] ?[0-9]|\( ?\+|[0-9] ?GA", levelled(sentence[len(head) :]).upper())
    return short if readable(short) and not (offers and not full) else sentence


def _mat(
    page: Page, block: Block, parts: list[tuple[str, Line]], used: set[Line], harvest: Harvest
) -> Record | None:
    style = _style([text for text, _ in parts])
    place = page.place([word for _, line in parts for word in line.words])
    try:
        read = parse_style(style)
    except CalloutError as error:
        if not block.mark or not (block.sure or block.mark[0].certain):
            reason = f"{quoted(style)} looks like a callout, but {error}"
            harvest.skip(place, reason, blocking=block.sure)
            return None
    else:
        alone = not re.search("[A-Za-z]{3}", block.text.upper().replace("GAUGE", "") + block.before)
        if not (block.sure or read.length or (block.mark and (alone or block.mark[0].certain))):
            reason = f"{quoted(block.line.text)} is not read as a mat; nothing says that it is wire"
            harvest.skip(place, reason, blocking=alone)
            return None
    record = Record({}, {"": place}, unmarked=not block.mark)
    record.put("style", style, place)
    if block.mark:
        record.put("mark", block.mark[0].text, page.place(block.mark[1].words))
    if block.mark and block.far_mark:
        harvest.assumptions.append(
            f"{place}: {quoted(style)} is taken to be {block.mark[0].text}, the title nearest it."
        )
    sentence = _SENTENCE_END.split(block.before)[-1] + _SENTENCE_END.split(block.text)[0]
    texts = [(sentence, block.line), *((line.text, line) for _, line in parts[1:])]
    texts += [(line.text, line) for line in (*block.above, *block.below, *block.beside)]
    for text, line in texts:
        if _read_particulars(page, record, text, line, line is block.line, harvest):
            used.add(line)
    return record


def _read_particulars(
    page: Page, record: Record, text: str, line: Line, own: bool, harvest: Harvest
) -> bool:
    if not own and _GENERAL.search(text):
        return False
    upper = levelled(text).upper()
    # The grade of the bars that a mat replaces is not the mat's.
    if other_steel := REPLACES.search(upper) or (not own and _BARS.search(upper)):
        upper = upper[: other_steel.start()] if REPLACES.search(upper) else ""
    values: dict[str, object] = dict(take_amounts(upper)[0])
    if own and (
        count := re.match(r"(?:\S+ )?\(([0-9]{1,4})\) ?(?:[A-Z][A-Z-]*[0-9]\S* )?[0-9V]", upper)
    ):
        values.setdefault("quantity", count[1])
    if notes.HINT.search(upper) and not notes.OTHER_STEEL.search(upper.replace("CONCRETE", "")):
        try:
            values |= notes.stated(upper)
        except CalloutError as error:
            harvest.skip(page.place(line.words), f"{quoted(text)} is not read: {error}")
    if re.search(r"FLAT SHEETS?|\bROLLS\b", upper) and (form := find_form(upper)):
        values["form"] = form
    if holding := _HOLDING.search(upper):
        values["holding"] = "line" if holding[1] else "cross"
    for column, value in values.items():
        if column not in record.values:
            record.put(column, value, page.place(line.words))
    return bool(values)
