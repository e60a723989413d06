"""Headings that name a face or a way: top and bottom mats, vertical and horizontal wires."""

from collections import Counter

from wwrcheck.intake.sighting import looks_like_callout
from wwrcheck.intake.tables.columns import meanings
from wwrcheck.intake.tables.contents import (
    Samples,
    is_bars,
    is_spaced_wires,
    is_wires,
    is_wwr,
    share,
)
from wwrcheck.intake.tables.qualifiers import (
    EACH_FACE,
    HORIZ,
    LONG,
    MAYBE_SPECIFIED,
    PAIRS,
    SPECIFIED,
    VERT,
    qualified,
    take_face,
    take_way,
)
from wwrcheck.model.notation import plain

Part = tuple[str, set[int], dict[int, str]]
"""A face, the columns that are its own, and the headings to read it under."""

_WAY_NAMES = {VERT: "vertical", HORIZ: "horizontal"}


def split_by_face(labels: dict[int, str], samples: Samples) -> list[Part]:
    """One part for each face that has mats of its own; else the whole."""
    by_face = {index: take_face(label) for index, label in labels.items()}
    ways = {index: take_way(label) for index, label in labels.items()}
    by_way = {index: (_WAY_NAMES.get(way, ""), rest) for index, (way, rest) in ways.items()}
    for named, whole_mats in ((by_face, False), (by_way, True)):
        faces = dict.fromkeys(
            face
            for index, (face, rest) in named.items()
            if face and _gives_mats(rest, samples[index], whole_mats)
        )
        if faces and not whole_mats:
            # Bars of another face are not replaced by this face's mats.
            barred = (face for i, (face, _) in named.items() if any(map(is_bars, samples[i])))
            faces |= dict.fromkeys(filter(None, barred))
        if len(faces) > 1 or (faces and not whole_mats and _calls_for_both_faces(samples)):
            return [_part(face, named, labels, samples) for face in faces]
    return [("", set(), _without_lone_faces(labels, by_face))]


def _calls_for_both_faces(samples: Samples) -> bool:
    """Then a lone `Bottom Mat` is one of the two layers."""
    return any(
        is_bars(c) and EACH_FACE.search(plain(c)) for cells in samples.values() for c in cells
    )


def _gives_mats(label: str, cells: list[str], whole_mats: bool) -> bool:
    if qualified(label).side in (SPECIFIED, MAYBE_SPECIFIED):
        return False
    if any(map(looks_like_callout, cells)):
        return True
    if share(cells, is_spaced_wires) > 0.5:
        return not whole_mats
    if any(meaning.field == "mark" for meaning in meanings("mats", label)):
        return share(cells, lambda cell: cell[0].isalpha() and len(cell) < 25) > 0.5
    return not whole_mats and share(cells, is_wires) > 0.5


def _part(
    face: str, named: dict[int, tuple[str, str]], labels: dict[int, str], samples: Samples
) -> Part:
    own = {index for index, (name, _) in named.items() if name == face}
    headings = {index: named[index][1] or "WWR" for index in own}
    taken = {_field(headings[i]) for i in own if not any(map(is_wwr, samples[i]))} - {""}
    for index in (index for index in labels if not named[index][0]):
        field = _field(labels[index])
        # A face's own Mark wins over the row's, which then names the place.
        if field == "mark" and field in taken:
            headings[index] = "Location"
        # One weight cannot be that of both mats.
        elif field not in {*taken, "weight"}:
            headings[index] = labels[index]
    return face, own, dict(sorted(headings.items()))


def _field(label: str) -> str:
    return next((meaning.field for meaning in meanings("mats", label)), "")


def _without_lone_faces(
    labels: dict[int, str], named: dict[int, tuple[str, str]]
) -> dict[int, str]:
    """`Top cover` is the cover, unless there is a `Bottom cover` too."""
    rests = Counter(rest for _, rest in named.values())
    return {
        index: rest
        if face and rests[rest] == 1 and not qualified(rest).side and _is_known(rest)
        else labels[index]
        for index, (face, rest) in named.items()
    }


def _is_known(label: str) -> bool:
    return any(m.field in ("mark", "cover", "lap", "quantity") for m in meanings("mats", label))


def as_line_and_cross(labels: dict[int, str], samples: Samples) -> tuple[str, dict[int, str]]:
    """Where wires stand under Vertical and Horizontal, the first are taken for the line wires."""
    ways = {index: take_way(label) for index, label in labels.items()}
    wired = {way for index, (way, _) in ways.items() if share(samples[index], _is_one_wire) > 0.5}
    pair = next((pair for pair in PAIRS if wired >= set(pair)), PAIRS[0])
    if pair == PAIRS[0]:
        return "", labels
    names = dict(zip(pair, ("Line", "Cross"), strict=True))
    renamed = {i: f"{names[way]} {rest}".strip() for i, (way, rest) in ways.items() if way in names}
    return pair[0] if pair[0] != LONG else "LONG WAY", labels | renamed


def _is_one_wire(cell: str) -> bool:
    return is_wires(cell) or is_spaced_wires(cell)
