"""The spacing of WWR stirrups for a required Av/s, and the wires that anchor them."""

from typing import Any

from wwrcheck.design.answer import Answer, Table
from wwrcheck.design.catalog import CATALOG, grid, wires
from wwrcheck.design.inputs import FatigueRequest
from wwrcheck.design.search import first
from wwrcheck.design.trial import Folders, Trial, lacking, stated, unique, working
from wwrcheck.model.callout import format_style, parse_wire
from wwrcheck.model.source import InputError
from wwrcheck.model.style import Wire
from wwrcheck.report.numbers import plain, show
from wwrcheck.rulebook import load_rulebook

_LEGS = 2
_WIDEST = 96
_PLACING = (
    "Keep the anchor wires out of the high-stress region: the clear web of an I or box girder, "
    "or the middle two thirds of a rectangular section."
)


class Stirrups(Answer):
    greatest_spacing: float
    """In inches, rounded down to 0.001."""
    spacing: float
    """The usual spacing next below it."""
    anchor_wire: str
    anchor_area: float
    """The least area of each anchor wire, in²."""
    package: dict[str, Any]
    """The stirrups as a package that `wwrcheck check` takes."""


def stirrups(request: FatigueRequest, rules: Folders = ()) -> Stirrups:
    """Raises InputError where a field is missing, or the wire is too small at any spacing."""
    book, values = load_rulebook(rules), request.stated()
    if request.av_s is None or request.wire is None:
        raise lacking(name for name in ("av_s", "wire") if name not in values)
    wire, legs, av_s = parse_wire(request.wire), request.legs or _LEGS, request.av_s
    use = {"id": "stirrups", "mat": "WWR-1", "wires": "line"} | stated(values, ["depth"])
    use |= {"member": "beam", "usage": "shear"}
    use |= {"system": "none", "legs": legs, "required_area": 12 * av_s, "welds_relied_on": True}
    grade = request.grade or CATALOG.grade

    def tried(spacing: float, anchor: Wire = wire) -> Trial:
        style = format_style(grid(wire, spacing, anchor, CATALOG.anchor_wire_gap))
        mat = {"mark": "WWR-1", "style": style, "grade": grade}
        return Trial(book, stated(values, ["code"]), mats=[mat], uses=[use])

    spacing = next((s for s in reversed(CATALOG.spacings) if tried(s).passes), None)
    if spacing is None:
        causes = unique(each.message for each in tried(CATALOG.spacings[0]).unmet())
        raise InputError(
            f"{wire} passes at no spacing; change `wire` or `legs`. {' '.join(causes)}"
        )
    past = first(range(int(1000 * spacing), 1000 * _WIDEST), lambda n: not tried(n / 1000).passes)
    greatest = _WIDEST if past is None else (past - 1) / 1000
    whole = tried(spacing)
    # Anchor wires work by their welds, so plain wire will do.
    anchor = first(wires(False), lambda each: not tried(spacing, each).worse_than(whole)) or wire
    trial = tried(spacing, anchor)
    governing = tried(greatest + 0.001).worse_than(whole)
    if anchor.size > CATALOG.plain_sizes[0]:
        governing += tried(spacing, Wire(False, round(anchor.size - 0.1, 1))).worse_than(trial)
    by_area = legs * wire.area / av_s
    lines = [
        "Spacing for the required Av/s",
        f"  s = legs × area / (Av/s) = {legs} × {plain(wire.area)} / {plain(av_s)} "
        f"= {show(by_area, 'in')}",
        *working(trial.of(governing)),
    ]
    rows = [
        ["Greatest spacing", show(greatest, "in")],
        ["Stirrups", f"{wire} @ {plain(spacing)}, {legs} leg{'s' * (legs > 1)}"],
        ["Anchor wires, two at each end", f"{anchor} ({show(anchor.area, 'in²')}) or larger"],
    ]
    taken = {"legs": f"A stirrup has {_LEGS} legs.", "grade": f"The WWR is Grade {grade:g}."}
    return Stirrups(
        summary=f"{wire} stirrups at {show(spacing, 'in')} (at most {show(greatest, 'in', 3)}), "
        f"with anchor wires of at least {show(anchor.area, 'in²')}.",
        tables=[Table(title="Stirrups", headings=["Quantity", "Value"], rows=rows)],
        working=lines,
        warnings=[*trial.warnings(), _PLACING],
        assumptions=[
            *(text for name, text in taken.items() if name not in values),
            "The beam is in no special seismic system, and its spacing limits are ACI 318's.",
            *trial.assumptions(("code", "prestressed")),
        ],
        greatest_spacing=greatest,
        spacing=spacing,
        anchor_wire=str(anchor),
        anchor_area=round(anchor.area, 9),
        package=trial.data,
    )
