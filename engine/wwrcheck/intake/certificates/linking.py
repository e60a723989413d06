"""Links each certificate to its mats, once every file has been read."""

from dataclasses import dataclass
from functools import cached_property

from wwrcheck.intake.extract import Extract, Record
from wwrcheck.intake.sighting import looks_like_callout, readable
from wwrcheck.model.callout import parse_wire
from wwrcheck.model.style import Style


@dataclass(frozen=True, slots=True)
class ShearStresses:
    """Weld shears in psi. Making loads of them takes the larger wire, which the mats may name."""

    psi: list[float]
    style: Style | None


def link_by_style(extract: Extract) -> None:
    """Where no mat has the style, the certificate is left to be linked by its wire size."""
    mats = _Mats(extract.records.get("mats", []))
    for record in extract.records.get("certificates", ()):
        named = record.values.get("mats")
        if isinstance(named, list) and any(map(_style, named)):
            if marks := mats.marks(named):
                record.values["mats"] = marks
            else:
                _drop(record, "mats")
        if isinstance(stresses := record.values.get("weld_shear"), ShearStresses):
            _make_loads(record, stresses, mats, extract)


class _Mats:
    def __init__(self, records: list[Record]) -> None:
        self._records = records

    @cached_property
    def styles(self) -> dict[str, Style]:
        """By mark. Parsed only if a certificate needs them."""
        found = ((mat.key("mark"), _style(mat.values.get("style"))) for mat in self._records)
        return {mark: style for mark, style in found if mark and style}

    def marks(self, named: list[str]) -> list[str]:
        """Each of `named` is a mark, or a style that stands for its mats."""
        linked = []
        for item in named:
            if style := _style(item):
                wanted = _designation(style)
                linked += [mark for mark, own in self.styles.items() if _designation(own) == wanted]
            else:
                linked.append(item)
        return list(dict.fromkeys(linked))

    def tested_by(self, record: Record) -> list[Style]:
        if marks := record.values.get("mats"):
            return [self.styles[mark] for mark in marks if mark in self.styles]
        wire = record.values.get("wire")
        return [s for s in self.styles.values() if wire in (str(s.line.wire), str(s.cross.wire))]


def _make_loads(record: Record, stresses: ShearStresses, mats: _Mats, extract: Extract) -> None:
    styles = [stresses.style] if stresses.style else mats.tested_by(record)
    wires = [wires.wire for style in styles for wires in (style.line, style.cross)]
    wires += [parse_wire(record.values["wire"])] if "wire" in record.values else []
    place = record.place("weld_shear")
    if not wires:
        _drop(record, "weld_shear")
        cause = "a stress cannot be converted to a load without the wire's size"
        extract.doubt(
            place, f"the certificate's weld shear is not read: {cause}", record.values["id"]
        )
        return
    area = max(wire.area for wire in wires)
    record.values["weld_shear"] = [round(psi * area, 1) for psi in stresses.psi]
    extract.assumptions.append(
        f"{place.file}: a weld shear stress times the larger wire's area gives its load."
    )


def _drop(record: Record, column: str) -> None:
    del record.values[column]
    record.sources.pop(column, None)


def _style(text: object) -> Style | None:
    return readable(text) if isinstance(text, str) and looks_like_callout(text) else None


def _designation(style: Style) -> object:
    """The spacings and wires, without the sheet's size."""
    return style.line.spacing, style.line.wire, style.cross.spacing, style.cross.wire
