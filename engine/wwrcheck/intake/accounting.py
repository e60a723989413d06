"""The one pass that judges what no reader consumed.

Every piece of text ends in one of three states. It was *used*, and gave a value. It is *set
aside*, with one quiet line for each kind in each file. Or it is *in doubt*: it is about this steel,
and keeps the package from conforming until a reviewer reads it in or dismisses it.
"""

import hashlib
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from wwrcheck.intake.as_read import AsRead
from wwrcheck.intake.extract import Extract, Leftover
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
    r"|[KP]SI|FAIL|REJECT|BUTT|LAYER|CURTAIN|FACE|\bFU\b"
    r"|TENSILE|ULTIMATE|UTS|WELD|AREA|ELONG|BEND|EPOXY|GALV|STAINL|(?:/|PER) ?(?:FT|FOOT|M\b)"
)

_Placed = TypeVar("_Placed", NotRead, Leftover)
_KIND_OF_PROSE = {"example": EXAMPLE, "history": SUPERSEDED, "repeat": REPEATED}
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
    package = AsRead(extract, marks, tables or {})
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


def _judged(leftovers: list[Leftover], gave_rows: bool, package: AsRead) -> list[NotRead]:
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


def _harmless(item: Leftover, package: AsRead) -> str:
    """A callout in a mat's own row, or in a column, may be a second layer of the same style."""
    from wwrcheck.intake.restating import harmless_kind

    own_row = item.in_column or item.near_mat
    prose = harmless_kind(item.text, () if own_row else package.conversions)
    return _KIND_OF_PROSE[prose] if prose else ""


def _doubt_about(item: Leftover, near: bool, package: AsRead) -> str | None:
    agreed = item.says and all(package.agrees(*claim, item.at_least) for claim in item.says)
    if item.kind or agreed:
        return None
    near = near or item.near_mat
    if about := topic(item.text, item.context, near):
        return None if _is_so_already(about, item, package) else about
    if item.says and near:
        return f"a {item.says[0][0].replace('_', ' ')}"
    return _loose_words(item, package) if near else None


def _loose_words(item: Leftover, package: AsRead) -> str | None:
    from wwrcheck.intake import topics

    own_row = item.subject or (item.near_mat and item.in_column)
    beside = item.about or (topics.topic_beside_mat(item.text) if own_row or item.by_table else "")
    if beside and not _is_so_already(beside, item, package):
        return beside
    return _unknown_mark(item.text, package)


def _is_so_already(about: str, item: Leftover, package: AsRead) -> bool:
    """`EPOXY COATED MATS` over a table is harmless where each of its mats is coated."""
    from wwrcheck.intake import topics

    tab = Source(item.source.file, sheet=item.source.sheet)
    if about == topics.ONE_LAYER:
        return not package.counts_on_layers(tab, item.subject)
    if (item.by_table or item.subject) and about == topics.COATING:
        return package.coatings(tab, item.subject) == {topics.coating_in(item.text)}
    return item.by_table and about == topics.LAYERS and package.all_in_faces(tab)


def _unknown_mark(text: str, package: AsRead) -> str | None:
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
