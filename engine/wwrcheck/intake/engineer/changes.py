"""What reissued drawings changed."""

from dataclasses import dataclass
from typing import Any, Literal

from wwrcheck.intake.engineer.values import same, shown, stated
from wwrcheck.model.package import Package, Requirement, Row
from wwrcheck.model.source import Source


@dataclass(frozen=True, slots=True)
class DesignChange:
    """One field that differs, or a whole requirement that came or went, with its `specified`."""

    requirement: str | None
    """Its id, which is the new one if both have it. None for a note of the project."""
    kind: Literal["added", "removed", "changed"]
    field: str
    old: str | None
    new: str | None
    source: Source | None = None
    """Of the new value, or of the old one if it was removed."""

    def __str__(self) -> str:
        if self.requirement and self.kind != "changed":
            steel = self.new or self.old
            return f"{self.requirement} was {self.kind}" + (f" ({steel})" if steel else "")
        old, new = (value or "not stated" for value in (self.old, self.new))
        return f"{self.requirement or 'Notes'}: {self.field} was {old}, and is now {new}"


def requirement_changes(old: Package, new: Package) -> list[DesignChange]:
    """Between two results of `read_design`. A value that only moved or was respelled is none."""
    changes = _differences(None, old.project, new.project)
    before = {row.id: row for row in old.requirements}
    after = {row.id: row for row in new.requirements}
    gone = [row for row in old.requirements if row.id not in after]
    fresh = [row for row in new.requirements if row.id not in before]
    for row in new.requirements:
        if earlier := before.get(row.id) or _renamed(row, gone, fresh):
            changes += _differences(row.id, earlier, row)
            gone = [other for other in gone if other is not earlier]
        else:
            source = row.sources.get("")
            changes.append(DesignChange(row.id, "added", "specified", None, row.specified, source))
    return changes + [
        DesignChange(row.id, "removed", "specified", row.specified, None, row.sources.get(""))
        for row in gone
    ]


def _renamed(
    row: Requirement, gone: list[Requirement], fresh: list[Requirement]
) -> Requirement | None:
    """A plan note's slab is named by its thickness, so a thicker slab has another id."""

    def alike(rows: list[Requirement]) -> list[Requirement]:
        place = row.member, row.location
        return [r for r in rows if " in. " in r.id and (r.member, r.location) == place]

    earlier = alike(gone)
    return earlier[0] if len(earlier) == 1 and alike(fresh) == [row] else None


def _differences(subject: str | None, old: Row, new: Row) -> list[DesignChange]:
    before, after = stated(old), stated(new)

    def text(values: dict[str, Any], field: str) -> str | None:
        return shown(field, values[field]) if field in values else None

    return [
        DesignChange(
            subject,
            "changed" if subject or (field in before and field in after) else _kind(field in after),
            field,
            text(before, field),
            text(after, field),
            new.sources.get(field) or old.sources.get(field),
        )
        for field in before | after
        if not same(field, before.get(field), after.get(field))
    ]


def _kind(present: bool) -> Literal["added", "removed"]:
    return "added" if present else "removed"
