"""Columns whose headings are not known, and whose cells tell what they are."""

import re

from wwrcheck.intake import topics
from wwrcheck.intake.tables.columns import Column, accepts, are_coatings
from wwrcheck.intake.tables.contents import Samples, is_wwr, share
from wwrcheck.intake.tables.headings import readings, words_of
from wwrcheck.intake.tables.qualifiers import (
    MAYBE_SPECIFIED,
    SPECIFIED,
    qualified,
    take_face,
    take_way,
)
from wwrcheck.intake.tables.table import WIRE_FIELDS
from wwrcheck.model.notation import plain

# `6`, `12" o.c.`, `150 mm`; not an area such as `0.24`.
_A_SPACING = re.compile(
    r"@? ?(?:(?:[2-9]|1[0-8]|24)(?:\.[0-9]+| [0-9]/[0-9])?|[1-6]?[0257][05])(?: ?(?:\"|in\.?|mm))?"
    r"(?: ?o\.?c\.?)?",
    re.I,
)
_NAME_LIKE = re.compile(r"[^\W\d].*\d|\w-\w|^MAT \w$", re.I)
_AN_AREA = re.compile(r"[0-2]?\.[0-9]+")
_TELLING = {
    "grade": re.compile(r"GR(?:ADE|\.)? ?[0-9]{2,3}", re.I),
    "fc": re.compile(r"[2-9],?[0-9]00 ?PSI", re.I),
    "thickness": re.compile(r"[0-9][0-9 ./-]*(?:\"| ?IN\.?) ?(?:THICK|THK\.?)", re.I),
    "member": re.compile(r"\D{3,}"),
    "usage": re.compile(r"\D{3,}"),
}


def by_cells(mats: dict[str, Column], labels: dict[int, str], samples: Samples) -> None:
    """Gives a field to each column whose heading is not known, where its cells tell."""
    if not mats.keys() & WIRE_FIELDS:
        _guess_style(mats, labels, samples)
    _revised_style(mats, labels, samples)
    if not mats.keys() & WIRE_FIELDS:
        return
    _spacings_by_place(mats, labels, samples)
    used = {column.index for column in mats.values()}
    for index in sorted(labels.keys() - used):
        # `One-way` under Mat Type is the mat's kind, and no member.
        field = _told(samples[index])
        if field == "member" and "mat" in words_of(labels[index]):
            continue
        if field and field not in mats:
            mats[field] = Column(index, labels[index], vague=field not in ("direction", "position"))
    _least_area(mats, labels, samples)
    if "mark" not in mats:
        guess_marks(mats, labels, samples)


def _least_area(mats: dict[str, Column], labels: dict[int, str], samples: Samples) -> None:
    """`Min. As per EOR`, however it is worded, is the area that is required."""
    if mats.keys() & {"required_area", "line_required", "cross_required", "specified 2"}:
        return
    for index in sorted(labels.keys() - {column.index for column in mats.values()}):
        heading, words = qualified(labels[index]), words_of(labels[index])
        asked = heading.side in (SPECIFIED, MAYBE_SPECIFIED) or "min" in words
        whole = not (heading.way or heading.face or words & {"bar", "total"})
        if "area" in words and asked and whole and share(samples[index], _AN_AREA.fullmatch) > 0.5:
            mats["required_area"] = Column(index, labels[index])
            return


def _revised_style(mats: dict[str, Column], labels: dict[int, str], samples: Samples) -> None:
    """A second column of styles that is the live one, in every row or in some."""
    if not (style := mats.get("style")):
        return
    used = {column.index for column in mats.values()}
    for index in (i for i in labels if i not in used and share(samples[i], is_wwr) > 0.5):
        if not samples[style.index]:
            mats["style"] = Column(index, labels[index])
        elif (
            words_of(labels[index]) & {"revised", "corrected", "updated"}
            or _revision(labels[index]) > _revision(style.label) >= 0
        ):
            mats["revised_style"] = Column(index, labels[index])
        return


def _revision(label: str) -> int:
    """Of `Style (Rev 1)` or `Style, Rev. B`; -1 where there is none."""
    found = re.search(r"\bREV(?:ISION)?\.? ?([0-9A-Z])\b", plain(label))
    return ord(found[1]) if found else -1


def _spacings_by_place(mats: dict[str, Column], labels: dict[int, str], samples: Samples) -> None:
    """Small numbers just after a column of wire sizes are their spacings."""
    owners = {column.index: field for field, column in mats.items()}
    for side in ("line", "cross") if {"line_wire", "cross_wire"} <= mats.keys() else ():
        wire = mats[f"{side}_wire"]
        if f"{side}_spacing" in mats or any(map(is_wwr, samples[wire.index])):
            continue
        index = wire.index + 1
        # One Spacing after the two wires holds for both.
        free = (None, "spacings") if side == "line" or "spacings" not in mats else (None,)
        if index in labels and owners.get(index) in free and _are_spacings(samples[index]):
            mats.pop(owners.get(index, ""), None)
            mats[f"{side}_spacing"] = Column(index, labels[index], _unit_of(labels[index]))


def _are_spacings(cells: list[str]) -> bool:
    return share(cells, _A_SPACING.fullmatch) > 0.5


def _unit_of(label: str) -> str:
    return next((heading.unit for heading in readings(label) if heading.unit), "")


def _told(cells: list[str]) -> str | None:
    """The column that these cells name, whatever its heading."""
    ways = [take_way(cell) for cell in cells]
    if len(set(ways)) > 1 and all(way and not rest for way, rest in ways):
        return "direction"
    if cells and all(face and not rest for face, rest in map(take_face, cells)):
        return "position"
    if are_coatings(cells):
        return "coating"
    for field, looks in _TELLING.items() if cells else ():
        if all(
            looks.fullmatch(cell) and (field == "thickness" or accepts("mats", field, cell))
            for cell in cells
        ):
            return field
    return None


def _guess_style(mats: dict[str, Column], labels: dict[int, str], samples: Samples) -> None:
    """The heading may be one that is not known, or in another language."""
    for index in labels:
        held = [field for field, column in mats.items() if column.index == index]
        if (
            set(held) <= {"remarks", "mark", "location", "top"}
            and share(samples[index], is_wwr) >= 0.5
        ):
            for field in held:
                del mats[field]
            mats["style"] = Column(index, labels[index])
            return


def guess_marks(mats: dict[str, Column], labels: dict[int, str], samples: Samples) -> None:
    """The first column that nothing else claims, if it holds short names that all differ."""
    used = {column.index for column in mats.values()}
    for index in (index for index in labels if index not in used):
        cells = samples[index]
        named = share(
            cells,
            lambda cell: len(cell) <= 20 and _NAME_LIKE.search(cell),
        )
        if named > 0.5 and len(set(cells)) > 0.7 * len(cells):
            if not any(topics.topic(cell, near_mat=True) for cell in cells):
                mats["mark"] = Column(index, labels[index], vague=True)
            return
