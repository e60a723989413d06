"""Links a certificate that names a style to the mats that have that style."""

from wwrcheck.intake.extract import Extract, Record
from wwrcheck.intake.sighting import looks_like_callout, readable


def link_by_style(extract: Extract) -> None:
    """Where no mat has the style, the certificate is left to be linked by its wire size."""
    marks: dict[object, list[str]] | None = None
    for record in extract.records.get("certificates", ()):
        named = record.values.get("mats")
        if not isinstance(named, list) or not any(map(_designation, named)):
            continue
        marks = _marks_by_style(extract.records.get("mats", [])) if marks is None else marks
        linked: list[object] = []
        for item in named:
            style = _designation(item)
            linked += marks.get(style, []) if style else [item]
        if linked:
            record.values["mats"] = list(dict.fromkeys(linked))
        else:
            del record.values["mats"]
            record.sources.pop("mats", None)


def _marks_by_style(mats: list[Record]) -> dict[object, list[str]]:
    marks: dict[object, list[str]] = {}
    for mat in mats:
        if (style := _designation(mat.values.get("style"))) and "mark" in mat.values:
            marks.setdefault(style, []).append(str(mat.values["mark"]))
    return marks


def _designation(text: object) -> object:
    """The spacings and wires, without the sheet's size."""
    style = readable(text) if isinstance(text, str) and looks_like_callout(text) else None
    return style and (style.line.spacing, style.line.wire, style.cross.spacing, style.cross.wire)
