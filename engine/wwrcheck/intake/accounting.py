"""The one pass that judges what no reader consumed.

Every piece of text ends in one of three states. It was *used*, and gave a value. It is *set
aside*, with one quiet line for each kind in each file. Or it is *in doubt*: it is about this steel,
and keeps the package from conforming until a reviewer reads it in or dismisses it.
"""

import hashlib
import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from itertools import islice
from typing import Any, TypeVar

from wwrcheck.intake.extract import Extract, Leftover
from wwrcheck.intake.marks import Marks
from wwrcheck.model.callout import parse_reinforcement
from wwrcheck.model.notation import plain, quoted
from wwrcheck.model.source import InputDigest, NotRead, Source

# The kinds of text that are set aside. Each ends the sentence "Set aside as ...".
STRUCK = "struck out"
HIDDEN = "hidden"
SUPERSEDED = "void or superseded"
EXISTING = "existing work"
EXAMPLE = "an example"
TITLE_BLOCK = "a title block"
OTHER_TRADE = "another trade's"
REPEATED = "saying again what was read"
UNRELATED = "text that gives no value"

# Text in capitals that lacks all of these cannot be in doubt, so a reader may skip such a page.
HINT = re.compile(
    r"# ?[0-9]|NO\.? ?[0-9]|[0-9]M\b|[WD][ -]?[0-9]|[0-9\"V] ?(?:X|BY|\*) ?[0-9V]|(?:66|44)[-/]"
    r"|W\.? ?W|MESH|FABRIC|WIRE|MAT|MARK|MK|LAP|SPLIC|COVER|CLR|CLEAR|CVR|GR|F ?'? ?[CY]\b|YIELD"
    r"|[KP]SI|FAIL|REJECT|BUTT"
    r"|TENSILE|ULTIMATE|UTS|WELD|AREA|ELONG|BEND|EPOXY|GALV|STAINL|(?:/|PER) ?(?:FT|FOOT|M\b)"
)

_Placed = TypeVar("_Placed", NotRead, Leftover)
_KIND_OF_PROSE = {"example": EXAMPLE, "history": SUPERSEDED, "repeat": REPEATED}
_STYLES_COMPARED = 300
# `#REF!` stands for words that are lost.
_CELL_ERROR = re.compile(r"#[A-Z#]\S*|Err:[0-9]+")
_QUOTED = 4
_TEXT_KEPT = 4000
_DOUBTS_LISTED = 200
# A file that gave no row, and raises more doubts than this, is asked about as a whole.
_DOUBTS_OF_A_STRANGER = 3


def topic(text: str, context: str = "", near_mat: bool = False) -> str | None:
    """What the text says about this steel, such as `a lap`. None where it says nothing."""
    if not HINT.search(plain(f"{context} {text}")):
        return None
    # Imported here, since a package of YAML leaves nothing over, and the patterns are many.
    from wwrcheck.intake import topics

    return topics.topic(text, context, near_mat)


def settle(
    extract: Extract,
    marks: Iterable[str] = (),
    digests: Iterable[InputDigest] = (),
    tables: Mapping[str, Any] | None = None,
) -> tuple[NotRead, ...]:
    """Everything that was not used, file by file, with an id on each doubt.

    `tables` holds the merged rows, which tell whether a note or a mark says anything new.
    """
    if not extract.leftovers and not extract.not_read:
        return ()
    package = _Package(extract, marks, tables or {})
    listed, leftovers = _by_file(extract.not_read), _by_file(extract.leftovers)
    contents = {digest.name: digest.sha256 for digest in digests}
    settled: list[NotRead] = []
    for name in listed | leftovers:
        gave_rows = name in package.files
        items = [*listed.get(name, []), *_judged(leftovers.get(name, []), gave_rows, package)]
        doubts = _identified([item for item in items if item.blocking], contents)
        settled += _shortened(doubts, gave_rows, name in extract.misplaced)
        settled += _once([item for item in items if not item.blocking])
    return _without_repeats(settled)


def _by_file(items: list[_Placed]) -> dict[str, list[_Placed]]:
    files: dict[str, list[_Placed]] = {}
    for item in items:
        files.setdefault(item.source.file, []).append(item)
    return files


def _without_repeats(items: list[NotRead]) -> tuple[NotRead, ...]:
    """Two files may say the same thing, and one answer clears both."""
    first = {item.id: item for item in reversed(items)}
    return tuple(item for item in items if not item.id or first[item.id] is item)


class _Package:
    """What was read, for comparing with what was not."""

    def __init__(self, extract: Extract, marks: Iterable[str], tables: Mapping[str, Any]) -> None:
        self.extract = extract
        self.given_marks = marks
        self.mats = tables.get("mats", [])
        self.rows = [*self.mats, *tables.get("uses", [])]
        self.shared = [tables[name] for name in ("defaults", "project") if name in tables]
        self.values: dict[str, set[Any]] = {}

    @cached_property
    def files(self) -> set[str]:
        """Those that gave a row. A job's name does not make a file one about WWR."""
        tables = (rows for name, rows in self.extract.records.items() if name != "project")
        return {record.place().file for rows in tables for record in rows}

    @cached_property
    def marks(self) -> Marks:
        return Marks([*self.given_marks, *(mat.mark for mat in self.mats)])

    @cached_property
    def conversions(self) -> set[tuple[str, str]]:
        """Each style, with the steel that it replaces."""
        styles = {mat.mark: mat.style or "" for mat in self.mats}
        pairs = ((styles.get(getattr(r, "mat", r.key), ""), r.specified or "") for r in self.rows)
        return set(islice(dict.fromkeys(pairs), _STYLES_COMPARED))

    def stated(self, column: str) -> set[Any]:
        """Each value that the column has. A mat's callout may give it too."""
        from wwrcheck.intake.same_style import stated_in

        if column not in self.values:
            names = (column, "end_lap", "side_lap") if column == "lap" else (column,)
            found = {getattr(row, name, None) for row in self.rows + self.shared for name in names}
            found |= {stated_in(style).get(column) for style in {m.style or "" for m in self.mats}}
            self.values[column] = found - {None}
        return self.values[column]

    def has_it_already(self, about: str, title: Leftover) -> bool:
        """Whether each mat of the tab has the coating, or the faces, that its title names."""
        from wwrcheck.intake import topics

        if about == topics.COATING:
            coatings = set(map(self._coating, _of_tab(self.mats, title.source)))
            return coatings == {topics.coating_in(title.text)}
        named = {use.mat for use in self.rows[len(self.mats) :]}
        rows = [row for row in self.rows if getattr(row, "mark", None) not in named]
        return about == topics.LAYERS and all(map(self._is_in_faces, _of_tab(rows, title.source)))

    def _own_or_default(self, row: Any, column: str) -> Any:
        return next(
            filter(None, (getattr(each, column, None) for each in (row, *self.shared))), None
        )

    def _coating(self, mat: Any) -> object:
        from wwrcheck.intake.same_style import stated_in

        return stated_in(mat.style or "").get("coating") or self._own_or_default(mat, "coating")

    def _is_in_faces(self, row: Any) -> bool:
        calls = parse_reinforcement(row.specified).calls if row.specified else ()
        in_faces = any(call.layers > 1 or set(call.faces) - {"middle"} for call in calls)
        return in_faces or (self._own_or_default(row, "layers") or 1) > 1

    def agrees(self, column: str, value: object, at_least: bool) -> bool:
        stated = self.stated(column)
        # A standard or a bare finish that no mat contradicts changes no result.
        if not stated:
            return value in ("ASTM A1064", "none")
        if at_least and isinstance(value, float):
            stated = {other for other in stated if other < value}
        return all(_equal(value, other) for other in stated)


def _of_tab(rows: list[Any], place: Source) -> list[Any]:
    """The rows that were read from the same tab, or else all of them."""
    tab = place.file, place.sheet
    own = [row for row in rows if any((s.file, s.sheet) == tab for s in row.sources.values())]
    return own or rows


def _equal(first: object, second: object) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=1e-6)
    return first == second


def _judged(leftovers: list[Leftover], gave_rows: bool, package: _Package) -> list[NotRead]:
    """One file's doubts, then its quiet lines."""
    if not leftovers:
        return []
    from wwrcheck.intake import topics

    near = gave_rows or not any(topics.is_other_trade(item.text) for item in leftovers)
    doubted: dict[object, list[tuple[Leftover, str]]] = {}
    aside: dict[str, list[Leftover]] = {}
    for item in leftovers:
        about = _doubt_about(item, near, package)
        if about == topics.CALLOUT and (kind := _harmless(item, package)):
            aside.setdefault(kind, []).append(item)
        elif about:
            column = item.source.sheet, item.context
            doubted.setdefault(column if item.in_column else item, []).append((item, about))
        else:
            aside.setdefault(_kind(item), []).append(item)
    # A column that is in doubt has been named.
    if columns := [i for i in aside.pop("", []) if (i.source.sheet, i.context) not in doubted]:
        aside[""] = columns
    return [*map(_doubt, doubted.values()), *(_quiet(*group) for group in aside.items())]


def _harmless(item: Leftover, package: _Package) -> str:
    """A callout in a mat's own row, or in a column, may be a second layer of the same style."""
    from wwrcheck.intake.restating import harmless_kind

    own_row = item.in_column or item.near_mat
    prose = harmless_kind(item.text, () if own_row else package.conversions)
    return _KIND_OF_PROSE[prose] if prose else ""


def _doubt_about(item: Leftover, near: bool, package: _Package) -> str | None:
    agreed = item.says and all(package.agrees(*claim, item.at_least) for claim in item.says)
    if item.kind or agreed:
        return None
    near = near or item.near_mat
    if about := item.about or topic(item.text, item.context, near):
        return about
    if item.says and near:
        return f"a {item.says[0][0].replace('_', ' ')}"
    return _loose_words(item, package) if near else None


def _loose_words(item: Leftover, package: _Package) -> str | None:
    from wwrcheck.intake import topics

    own_row = item.subject or (item.near_mat and item.in_column)
    beside = topics.topic_beside_mat(item.text) if own_row or item.by_table else None
    if beside and item.by_table and package.has_it_already(beside, item):
        return None
    return beside or _unknown_mark(item.text, package)


def _unknown_mark(text: str, package: _Package) -> str | None:
    from wwrcheck.intake import topics

    marks = topics.marks_in(text) if HINT.search(text.upper()) else []
    unknown = [mark for mark in marks if not package.marks.mentions(mark)]
    return f"the mark {unknown[0]}, for which no file gives a mat" if unknown else None


def _kind(item: Leftover) -> str:
    from wwrcheck.intake import topics

    if item.kind or item.in_column:
        return item.kind
    if topics.is_other_trade(f"{item.context} {item.text}"):
        return OTHER_TRADE
    return REPEATED if item.says else UNRELATED


def _doubt(group: list[tuple[Leftover, str]]) -> NotRead:
    first, about = group[0]
    texts = list(dict.fromkeys(item.text for item, _ in group))
    if first.in_column:
        reason = f"the column {quoted(first.context)} is not read, and holds {about}: "
        return NotRead(first.source, reason + _some(texts), True, text=_joined(texts))
    reason = f"{quoted(first.text)} is not read, and holds {about}"
    if first.subject:
        reason = f"{first.subject}: {reason}"
    if first.cause:
        reason = f"the note {quoted(first.text)} is not applied: {first.cause}"
    return NotRead(first.source, reason, True, text=_joined(texts))


def _quiet(kind: str, items: list[Leftover]) -> NotRead:
    """With no kind, these are the cells of columns that were not read."""
    # What would otherwise be in doubt comes first, so that it is the part that is quoted.
    texts = sorted(dict.fromkeys(item.text for item in items), key=lambda text: not _weighty(text))
    if kind:
        wholes = dict.fromkeys(i.context for i in items if i.kind and i.context and not i.in_column)
        reason = f"set aside as {kind}: {''.join(f'{whole}, ' for whole in wholes)}{_some(texts)}"
        return NotRead(items[0].source, reason, text=_joined(texts))
    headings = [quoted(heading) for heading in dict.fromkeys(item.context for item in items)]
    reason = f"the column {headings[0]} is not read"
    if len(headings) > 1:
        reason = f"the columns {', '.join(headings[:-1])} and {headings[-1]} are not read"
    return NotRead(items[0].source, reason, text=_joined(texts))


def _weighty(text: str) -> bool:
    return bool(re.search(r"[0-9] ?[@Xx×]|#[0-9]|\b(?:LAP|[Ll]ap)\b", text))


def _some(texts: list[str]) -> str:
    more = len(texts) - _QUOTED
    return ", ".join(map(quoted, texts[:_QUOTED])) + (f" and {more:,} more" if more > 0 else "")


def _joined(texts: list[str]) -> str:
    text = "\n".join(texts[:_TEXT_KEPT])
    return text if len(text) <= _TEXT_KEPT else f"{text[:_TEXT_KEPT]}..."


def _once(lines: list[NotRead]) -> list[NotRead]:
    """A line that is true of many rows is told at the first."""
    first: dict[str, NotRead] = {}
    for line in lines:
        first.setdefault(line.reason, line)
    return list(first.values())


def _identified(doubts: list[NotRead], contents: Mapping[str, str]) -> list[NotRead]:
    """Gives each doubt its id, and asks about equal text once.

    An id comes from the words and not from their position, so a dismissal holds for the next
    revision. Where there are no words, as on a scanned page, it holds only for the same file.
    """
    unique: dict[str, NotRead] = {}
    for item in doubts:
        source = item.source
        parts = [plain(item.text), plain(item.reason)]
        if not item.text or _CELL_ERROR.fullmatch(item.text):
            holders = (sha for name, sha in contents.items() if source.file.startswith(name))
            parts += [str(source), str(source.box), *holders]
        name = item.id or _id(parts)
        unique.setdefault(name, replace(item, id=name))
    return list(unique.values())


def _id(parts: Iterable[str]) -> str:
    return "d-" + hashlib.sha256("\n".join(parts).encode(errors="replace")).hexdigest()[:8]


def _shortened(doubts: list[NotRead], gave_rows: bool, misplaced: bool) -> list[NotRead]:
    """One file's doubts, as few as a reviewer can be asked to go through."""
    worded = [item for item in doubts if item.text]
    if (misplaced or not gave_rows) and len(worded) > _DOUBTS_OF_A_STRANGER:
        reason = (
            f"the file speaks of reinforcement in {len(worded):,} places that give no mat, such "
            f"as {quoted(worded[0].text)}"
        )
        reason += "" if misplaced else ". If it is the engineer's, give it as a design file"
        return [*(item for item in doubts if not item.text), _as_one(worded, reason)]
    if more := doubts[_DOUBTS_LISTED:]:
        reason = f"{len(more):,} more places are in doubt, from this one on"
        return [*doubts[:_DOUBTS_LISTED], _as_one(more, reason)]
    return doubts


def _as_one(doubts: list[NotRead], reason: str) -> NotRead:
    source: Source = doubts[0].source
    text = _joined([item.text or item.reason for item in doubts])
    return NotRead(source, reason, True, _id(item.id for item in doubts), text)
