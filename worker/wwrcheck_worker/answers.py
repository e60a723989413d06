"""Values entered in review, laid over a package, with a remark on each for the report."""

import hashlib
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from pydantic import BaseModel

from wwrcheck.model.amend import Change, Draft, changed, split_ids
from wwrcheck.model.firm_columns import is_stored
from wwrcheck.model.package import MAT_COLUMNS, MODELS, TABLES, Defaults, Package
from wwrcheck.model.source import NOT_AS_SUBMITTED, NotRead, Source
from wwrcheck.report.words import listed
from wwrcheck.rulebook.glossary import describe

# These describe the submittal. Every other column of `project` is one of the engineer's notes.
DESCRIPTIVE = frozenset(
    {"name", "number", "engineer", "manufacturer", "submittal", "revision", "date", "contents"}
)
# What the manufacturer chooses, and a fix may change. The rest of a use is the engineer's.
SUPPLIED = MAT_COLUMNS | {
    *("lap", "end_lap", "side_lap", "cross_wire_overlap", "embedment", "hook_embedment"),
    *("cross_wire_at", "anchorage", "anchor_wire_gap", "anchor_wire_depth", "layers", "legs"),
    *("side_by_side", "cover", "far_cover", "side_cover", "support_spacing", "fy"),
}
NOT_CARRIED = "Not carried forward"
_OF_ONE_REVISION = ("revision", "date", "contents")
_ROWS = {"mats": "mat", "requirements": "requirement"}


class Answer(BaseModel):
    change: Change
    by: str
    by_reviewer: bool
    report: int = 0
    """The number of the first report that had it. Those entered together are undone together."""
    carried: bool = False
    """True where it was given for an earlier revision."""
    doubt: str | None = None
    """The id of the text in doubt that it was read in from."""
    design: list[str] | None = None
    """For a correction of the design, the digests of the design files that it corrected."""

    @property
    def outranks_files(self) -> bool:
        """A reviewer's word on the design holds whatever a later revision says of it."""
        change = self.change
        if change.table in ("mats", "uses", "defaults"):
            return self.by_reviewer and not (change.field in SUPPLIED or is_stored(change.field))
        return self.by_reviewer and self.sets_design

    @property
    def sets_design(self) -> bool:
        """Whether it changes one of the engineer's notes or requirements."""
        is_note = self.change.table == "project" and self.change.field not in DESCRIPTIVE
        return is_note or self.change.table == "requirements"

    def yields_to_design(self, package: Package) -> bool:
        """A submitter may have entered it before a reviewer gave the design files."""
        return self.sets_design and not self.by_reviewer and bool(package.reading.design_inputs)


def answered(package: Package, answers: Sequence[Answer]) -> tuple[Package, list[str]]:
    """The package with the answers, and remarks: an entered value must not pass as submitted."""
    if not answers:
        return package, []
    amendment = _Amendment(package)
    for answer in answers:
        if answer.yields_to_design(package):
            told = _told(answer, answer.change)
            amendment.remarks.append(f"Not used, since there are now design files: {told}.")
        else:
            amendment.enter(answer)
    reading = replace(package.reading, not_read=(*package.reading.not_read, *amendment.outdated))
    return amendment.draft.package().model_copy(update={"reading": reading}), amendment.remarks


class _Amendment:
    def __init__(self, package: Package) -> None:
        self.draft = Draft(package)
        self.remarks: list[str] = []
        self.outdated: list[NotRead] = []
        self._doubts = {doubt.id: doubt.source for doubt in package.reading.not_read if doubt.id}
        self._issued = sorted(file.sha256 for file in package.reading.design_inputs)

    def enter(self, answer: Answer) -> None:
        reissued = answer.design is not None and set(answer.design) != set(self._issued)
        change = self._carried(answer) if answer.carried or reissued else answer.change
        if change is None:
            return
        self.remarks.append(_remark(self.draft, answer, change))
        if reissued and (change.action == "remove" or _replaces(self.draft, change)):
            self.outdated.append(_outdated(answer, change, self._issued))
        # A mat that was read in keeps the place of its callout, for the clouds.
        place = self._doubts.get(answer.doubt or "") if change.action == "add" else None
        self.draft.apply(change, place or Source(f"entered by {answer.by}"))

    def _carried(self, answer: Answer) -> Change | None:
        """As much of an answer to earlier files as still holds. The rest is remarked on."""
        change, draft = answer.change, self.draft
        text_is_gone = answer.doubt and answer.doubt not in self._doubts
        if text_is_gone or (change.table == "project" and change.field in _OF_ONE_REVISION):
            return None
        if change.table in TABLES:
            return self._carried_rows(answer)
        if _value_holds(draft, answer, change):
            return change
        self.remarks += _overridden(draft, answer, change)
        return None

    def _carried_rows(self, answer: Answer) -> Change | None:
        change, draft = answer.change, self.draft
        keys = draft.keys(change.table) if change.subjects is None else change.subjects
        kept = tuple(key for key in keys if _row_holds(draft, answer, key))
        lost = sorted(set(keys) - set(kept))
        self.remarks += _left_behind(draft, answer, lost)
        return replace(change, subjects=kept) if kept else None


def _outdated(answer: Answer, change: Change, issued: list[str]) -> NotRead:
    """A correction of earlier drawings may now hide a real change, so a reviewer must look."""
    told = _told(answer, change)
    reason = (
        f"{told}, and the design files have changed since. The correction was used: "
        "check it against the new drawings"
    )
    key = hashlib.sha256(ascii((told, issued)).encode()).hexdigest()[:12]
    return NotRead(Source("design"), reason, True, key)


def _row_holds(draft: Draft, answer: Answer, key: str) -> bool:
    change = replace(answer.change, subjects=(key,))
    if not draft.has(change.table, key):
        # A mat that was added by hand has nothing in the new files to stand on.
        return change.action == "add" and (change.table != "mats" or answer.doubt is not None)
    if change.action == "remove":  # only while it is the very mat that was removed
        return change.table != "mats" or draft.stated(change) == list(filter(None, [change.value]))
    if change.action == "split":
        return not any(draft.has("uses", half) for half in split_ids(key).values())
    if change.action == "add":
        return False
    if change.field == "mark":
        return not draft.has("mats", str(change.value))
    return _value_holds(draft, answer, change)


def _value_holds(draft: Draft, answer: Answer, change: Change) -> bool:
    """It never hides what the new files state of a mat."""
    return answer.outranks_files or not draft.stated(change)


def _left_behind(draft: Draft, answer: Answer, keys: Sequence[str]) -> list[str]:
    """Nothing is said of a value whose row has gone."""
    change = answer.change
    present = tuple(key for key in keys if draft.has(change.table, key))
    if change.action == "add" and (gone := [key for key in keys if key not in present]):
        told = f"{answer.by} added {listed(gone, 12)} to the last revision; these files lack it."
        return [f"{NOT_CARRIED}: {told}"]
    if change.action != "set" or change.field == "mark":
        return []
    return _overridden(draft, answer, replace(change, subjects=present))


def _overridden(draft: Draft, answer: Answer, change: Change) -> list[str]:
    """Nothing is said of a value that the new files now give too."""
    told = f"{NOT_CARRIED}, since these files state it: {_told(answer, change)}."
    return [told] if _replaces(draft, change) else []


def _remark(draft: Draft, answer: Answer, change: Change) -> str:
    altered = change.action in ("add", "remove") and change.table == "mats" and not answer.doubt
    if change.action == "set" and change.table != "requirements":
        altered = change.field not in (*DESCRIPTIVE, "mark") and _replaces(draft, change)
    when = ", on an earlier revision" if answer.carried else ""
    return f"{NOT_AS_SUBMITTED if altered else ''}{_told(answer, change)}{when}."


def _replaces(draft: Draft, change: Change) -> bool:
    """Whether the files state another value in a cell that the change sets."""
    try:
        stated = draft.stated(change)
        if not stated:
            return False
        model = Defaults if change.table in ("mats", "uses") else MODELS[change.table]
        blank = model.model_validate(
            {name: "-" for name, column in model.model_fields.items() if column.is_required()}
        )
        entered = changed(blank, change, Source("")).model_dump().get(change.field)
    except ValueError:
        return False  # the draft will refuse the change
    return any(_plain(value) != entered for value in stated)


def _plain(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(_plain, value))
    return value.model_dump() if isinstance(value, BaseModel) else value


def _told(answer: Answer, change: Change) -> str:
    rows = listed(change.subjects or (), 12)
    if change.action == "split":
        return f"{answer.by} split {rows} by direction"
    if change.action != "set":
        did = "removed" if change.action == "remove" else "read in" if answer.doubt else "added"
        return f"{answer.by} {did} {_ROWS.get(change.table, 'row')} {rows}"
    if change.field == "mark":
        return f"{answer.by} renamed {rows} as {change.value}"
    where = f" for {rows}" if rows else ""
    label = label_of(change.table, change.field)
    if change.value is None:
        return f"{answer.by} cleared the {label}{where}"
    if describe(change.field, change.table).type == "flag":
        return f"{answer.by} answered {in_words(change.value)} to whether {label}{where}"
    return f"{answer.by} entered the {label} as {in_words(change.value)}{where}"


def label_of(table: str, column: str) -> str:
    return "style" if column == "style" else describe(column, table).label


def in_words(value: Any) -> str:
    if isinstance(value, bool) or value in ("true", "false"):
        return "yes" if value in (True, "true") else "no"
    if isinstance(value, float):
        return f"{value:g}"
    if isinstance(value, list):
        return "; ".join(map(in_words, value)) or "none"
    if isinstance(value, dict):
        return ", ".join(f"{in_words(name)} {in_words(item)}" for name, item in value.items())
    return str(value).replace("_", " ")
