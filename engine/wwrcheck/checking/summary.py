"""Each mat as it was read, for the report and for `wwrcheck style`."""

from wwrcheck.calc.geometry import Geometry, Layout
from wwrcheck.checking.sheet import Sheet
from wwrcheck.model.report import MatSummary, WiresSummary


def summarize(mark: str, text: str, shape: Geometry) -> MatSummary:
    wires = _wires(shape.line), _wires(shape.cross)
    return MatSummary(
        mark, text, *wires, shape.width, shape.overall_width, shape.length, shape.weight
    )


def mat_summary(sheet: Sheet) -> MatSummary:
    mat_type, row = sheet.mat_type, sheet.row
    text = mat_type.values.get("style", "")
    if mat_type.shape:
        summary = summarize(row.mark, text, mat_type.shape)
    else:
        summary = MatSummary(
            row.mark, text, error="; ".join(mat_type.faults) or "no style is given"
        )
    summary.grade = mat_type.values.get("grade")
    summary.holding = mat_type.values.get("holding")
    summary.quantity = mat_type.values.get("quantity")
    summary.columns = {
        name: mat_type.values[name] for name in sorted(mat_type.values) if name != "style"
    }
    summary.source = row.sources.get("style") or row.sources.get("")
    return summary


def _wires(layout: Layout) -> WiresSummary:
    wire = layout.wire
    written = wire.name if wire.mm2 else None
    return WiresSummary(str(wire), layout.spacing, layout.area_per_ft, layout.count, written)
