"""Makes a row of `mats` from each detail, and hands over the words that are left."""

import re
from dataclasses import dataclass, field, replace
from itertools import takewhile, zip_longest

from wwrcheck.intake import accounting
from wwrcheck.intake.drawing import particulars, status
from wwrcheck.intake.drawing.callouts import SENTENCE_END, Parts, split_style
from wwrcheck.intake.drawing.details import Detail, Title
from wwrcheck.intake.drawing.labels import take_amounts, without_mark
from wwrcheck.intake.drawing.page import Line, Page
from wwrcheck.intake.extract import Extract, Record
from wwrcheck.intake.sighting import levelled
from wwrcheck.model.callout import parse_style
from wwrcheck.model.notation import quoted
from wwrcheck.model.source import Source
from wwrcheck.model.style import CalloutError

# A note for the whole sheet may stand right under a detail.
_GENERAL = re.compile(r"\b(?:ALL|NOTES?|(?:WW[RF]|WIRE|MATS) SHALL)\b|^[0-9]{1,2}\. ", re.I)
# Bars that a mat replaces may go on in the next line: `& #4 @ 12 HORIZ.`, `E.W. BOTTOM`.
_MORE_BARS = re.compile(
    r"(?:LONG|TRANS)\S* #|"
    rf"\(?(?:&|AND\b|\+|O\.?C\b|(?:2 |TWO |W/ ?(?:STD\.? )?)?{particulars.PLACING.pattern}(?! OF))",
    re.I,
)
_BARS_GO_ON = re.compile(
    r"(?:[,&@+]|\b(?:AND|AT|EACH)|\b(?:VERT|HORIZ|LONG|TRANS|TOP|BOT)\w*\.?)$", re.I
)
_SET_OFF = re.compile(r"[-(]|(?:AT|IN|FOR) ", re.I)
_LABEL_ALONE = re.compile(
    r"\W*(?:(?:MAT |WWR )?(?:STYLE|MATERIAL|GRADE|COATING|FINISH)|USE)?\W*", re.I
)


@dataclass(slots=True)
class Mat:
    """A detail's row, before it is named and added."""

    record: Record
    labeled: dict[str, tuple[str, Source]] = field(default_factory=dict)
    marks: tuple[str, ...] = ()
    revision: bool = False
    """A revision note gives the style, so some mat on the sheets should have it."""
    unit: str = ""

    def add_to(self, extract: Extract) -> list[Record]:
        """Adds a row for each of its marks."""
        own = self.record
        if self.marks[1:] and own.values.pop("quantity", None):
            place = own.sources.pop("quantity")
            extract.skip(place, "a quantity under several marks may be each one's or their sum")
        rows = []
        for mark in self.marks:
            row = replace(own, values=own.values | {"mark": mark}, sources=dict(own.sources))
            row.adds_only = "style" not in row.values
            if self.labeled and (read := self.read_labeled(row, extract)):
                rows += read
            else:
                extract.add("mats", row)
                rows.append(row)
        return rows

    def read_labeled(self, row: Record, extract: Extract) -> list[Record]:
        """A block of labels and values is a schedule of one row, and is read as one."""
        from wwrcheck.intake.tables.grid import Grid
        from wwrcheck.intake.tables.reader import read_grid

        own = {
            name: (row.values[name], row.place(name))
            for name in ("mark", "style")
            if name in row.values
        }
        cells = own | self.labeled
        values, places = zip(*cells.values(), strict=True)
        grid = Grid("", [list(cells), list(values)], lambda _, at: places[at], unit=self.unit)
        found, _ = read_grid(grid, extract)
        for each in found:
            each.unmarked = row.unmarked
            each.sources[""] = row.place()
            for column in row.values.keys() - each.values.keys():
                each.put(column, row.values[column], row.place(column))
        return found


def read_detail(page: Page, detail: Detail, parts: Parts, extract: Extract) -> Mat | None:
    """`parts` are its callout's, and are empty for a title that has none."""
    place = page.place([word for _, line in parts for word in line.words] or detail.line.words)
    style, after = split_style(parts) if parts else ("", "")
    heading, before = _beside_the_mark(detail)
    if kind := detail.aside or _status(detail, heading, before, f"{style} {after}"):
        extract.set_aside(place, _all_text(detail, heading, before, style, after), kind)
        return None
    if parts and not _is_mat(detail, before, style, after, place, extract):
        if heading and detail.title:
            extract.leave(page.place(detail.title.line.words), heading)
        return None
    mat = Mat(Record({}, {"": place}, lenient=True), revision=detail.revision, unit=page.unit)
    reader = _Reader(page, mat, extract)
    if parts:
        mat.record.put("style", style, place)
        reader.keep(particulars.read_tail(style), detail.line)
        reader.read_sentence(detail, before, after)
    if detail.title:
        reader.read_title(detail.title, heading)
    reader.read_neighbors(detail.neighbors)
    return mat


def _beside_the_mark(detail: Detail) -> tuple[str, str]:
    """What else its title says, and what stands before its callout."""
    title = detail.title
    if not title:
        return "", detail.before
    if title.line is detail.line and detail.text:
        return "", without_mark(detail.before, title.mark)
    return without_mark(title.line.take(), title.mark), detail.before


def _all_text(detail: Detail, *own: str) -> str:
    texts = [detail.title.mark.text if detail.title else "", *own]
    # The lines around a mesh that is only mentioned are not about it.
    for line in detail.neighbors:
        if status.label_kind(line.text) or (detail.title and not _GENERAL.search(line.text)):
            texts.append(line.take())
    return " ".join(filter(None, texts))


def _status(detail: Detail, heading: str, before: str, after: str) -> str:
    labels = [heading, before, *(line.text for line in detail.neighbors)]
    if kind := next(filter(None, map(status.label_kind, labels)), ""):
        return kind
    if not detail.title:
        # The sentence may have started some lines up.
        for line in takewhile(lambda line: not line.text.endswith("."), detail.above):
            if status.sentence_kind(SENTENCE_END.split(before)[-1], ""):
                break
            before = f"{line.text} {before}"
    return status.sentence_kind(SENTENCE_END.split(before)[-1], SENTENCE_END.split(after)[0])


def _is_mat(
    detail: Detail, before: str, style: str, after: str, place: Source, extract: Extract
) -> bool:
    """Where it is not, the text is handed over. A marked callout is left for the rules to fault."""
    named = bool(detail.title and detail.title.mark.certain)
    text = f"{detail.before}{style} {after}".strip()
    try:
        read = parse_style(style)
    except CalloutError as error:
        in_a_sentence = re.search("[A-Za-z]{3} [A-Za-z]{3}", before)
        if (named or (detail.title and detail.sure)) and not in_a_sentence:
            return True
        if detail.sure or named:
            extract.doubt(place, f"{quoted(style)} looks like a callout, but {error}", text)
            return False
    else:
        if detail.sure or read.length or named:
            return True
        if not re.search("[A-Za-z]{3}", text.upper().replace("GAUGE", "")):
            if not detail.title:
                reason = f"{quoted(text)} may be a mat, but nothing says that it is wire"
                extract.doubt(place, reason, text)
            return bool(detail.title)
    # It is written as studs and columns are. The words around it may still matter.
    extract.set_aside(place, text, accounting.UNRELATED)
    extract.leave(place, f"{detail.before} {after}")
    return False


class _Reader:
    def __init__(self, page: Page, mat: Mat, extract: Extract) -> None:
        self.page = page
        self.mat = mat
        self.extract = extract

    def read_sentence(self, detail: Detail, before: str, after: str) -> None:
        """A general note on the callout's line is put back, to be read with the sheet's notes."""
        count, before = particulars.leading_count(before)
        amounts = take_amounts(detail.text)[0] | ({"quantity": count} if count else {})
        self.keep(particulars.Said(dict(amounts)), detail.line)
        *earlier, before = SENTENCE_END.split(before)
        after, *later = SENTENCE_END.split(after)
        general = [text for text in later if _GENERAL.search(text)]
        self.read_own(before, detail.line, may_be_place=before.endswith((": ", "- ")))
        self.read_own(after, detail.line, may_be_place=bool(_SET_OFF.match(after)))
        for text in later:
            self.read_own("" if text in general else text, detail.line)
        if re.search(r"\bALL\b", before, re.I):
            general.insert(0, f"{before} {after}")
        detail.line.text = ". ".join(filter(None, (detail.line.text, *earlier, *general)))

    def read_title(self, title: Title, heading: str) -> None:
        self.mat.marks = (title.mark.text, *title.mark.others)
        self.mat.record.sources["mark"] = self.page.place(title.line.words)
        self.read_own(heading, title.line, may_be_place=True)

    def read_own(self, text: str, line: Line, may_be_place: bool = False) -> None:
        if _LABEL_ALONE.fullmatch(text):
            return
        said, rest = particulars.read_particulars(levelled(text))
        if may_be_place and (location := particulars.place_in(rest)):
            said.values["location"], rest = location, ""
        self.keep(said, line)
        self.leave(rest, line)

    def read_neighbors(self, lines: list[Line]) -> None:
        """A line that says nothing of this mat stays on the sheet."""
        for line, following in zip_longest(lines, lines[1:]):
            if following and _wraps(line, following):
                following.words, following.text = (
                    line.words + following.words,
                    (f"{line.take()} {following.text}"),
                )
            if len(line.text) < 3 or _GENERAL.search(line.text):
                continue
            if particulars.repeats_area(line.text, self.mat.record.values.get("style", "")):
                self.extract.set_aside(
                    self.page.place(line.words), line.take(), accounting.REPEATED
                )
            said, rest = particulars.read_particulars(levelled(line.text))
            if not said and (location := particulars.place_in(rest)):
                said.values["location"], rest = location, ""
            if said:
                line.take()
                self.keep(said, line)
                self.leave(rest, line)

    def keep(self, said: particulars.Said, line: Line) -> None:
        """What differs from an earlier line is asked about, and not lost."""
        if not said:
            return
        record, place = self.mat.record, self.page.place(line.words)
        for column, value in said.values.items():
            if column not in record.values:
                record.put(column, value, place)
            elif record.values[column] != value and column not in ("location", "standard"):
                self.conflict(column, record.values[column], value, place)
        for label, value in said.labeled.items():
            first, _ = self.mat.labeled.setdefault(label, (value, place))
            if first != value:
                self.conflict(label.lower(), first, value, place)

    def conflict(self, name: str, first: object, second: object, place: Source) -> None:
        reason = f"this detail gives its {name} twice, as {quoted(first)} and {quoted(second)}"
        if name in ("quantity", "weight"):
            self.extract.skip(place, f"{reason}; the first is used")
        else:
            self.extract.doubt(place, reason, f"{name}: {second}")

    def leave(self, text: str, line: Line) -> None:
        if not _LABEL_ALONE.fullmatch(text):
            self.extract.leave(self.page.place(line.words), text, near_mat=True)


def _wraps(line: Line, following: Line) -> bool:
    """Whether the bars that a mat replaces go on in the following line."""
    if not 0 < line.level - following.level < 2.4 * line.size or not status.REPLACES.search(
        line.text
    ):
        return False
    more = _BARS_GO_ON.search(line.text) and re.match(r"[#(0-9]|WAY|FACE", following.text)
    return bool(more or _MORE_BARS.match(following.text))
