"""Each mat as it was read, for the report and for `wwrcheck style`."""

from wwrcheck.calc.geometry import Geometry, Layout
from wwrcheck.checking.sheet import Sheet
from wwrcheck.report.model import MatSummary, WiresSummary


def summarise(mark: str, text: str, shape: Geometry) -> MatSummary:
    wires = _wires(shape.line), _wires(shape.cross)
    return MatSummary(
        mark, text, *wires, shape.width, shape.overall_width, shape.length, shape.weight
    )


def mat_summary(sheet: Sheet) -> MatSummary:
    make, row = sheet.make, sheet.row
    text = make.values.get("style", "")
    if make.shape:
        summary = summarise(row.mark, text, make.shape)
    else:
        summary = MatSummary(row.mark, text, error="; ".join(make.faults) or "no style is given")
    summary.grade = make.values.get("grade")
    summary.holding = make.values.get("holding")
    summary.quantity = make.values.get("quantity")
    summary.columns = {name: make.values[name] for name in sorted(make.values) if name != "style"}
    summary.source = row.sources.get("style") or row.sources.get("")
    return summary


def _wires(layout: Layout) -> WiresSummary:
    wire = layout.wire
    written = wire.name if wire.mm2 else None
    return WiresSummary(str(wire), layout.spacing, layout.area_per_ft, layout.count, written)
