"""The spacing of WWR stirrups for a required Av/s, and the wires that anchor them."""

from typing import Any

from wwrcheck.design.answer import Answer, Table
from wwrcheck.design.catalog import CATALOG, METRIC_CATALOG, grid
from wwrcheck.design.inputs import FatigueRequest
from wwrcheck.design.search import first
from wwrcheck.design.trial import Folders, Trial, lacking, stated, unique, working
from wwrcheck.model.callout import format_style, parse_wire
from wwrcheck.model.editions import AASHTO
from wwrcheck.model.notation import MM_PER_INCH
from wwrcheck.model.source import InputError
from wwrcheck.model.style import Wire
from wwrcheck.rulebook import load_rulebook
from wwrcheck.rulebook.book import Rulebook

_LEGS = 2
_WIDEST = 96
_OF_BEAMS = ("depth", "thickness", "width", "fc", "high_shear")
_PLACING = (
    "Keep the anchor wires out of the high-stress region: the clear web of an I or box girder, "
    "or the middle two thirds of a rectangular section."
)


class Stirrups(Answer):
    greatest_spacing: float
    """In inches, rounded down to 0.001; for metric wire, to a whole millimeter."""
    spacing: float
    """The usual spacing next below it."""
    anchor_wire: str
    anchor_area: float
    """The least area of each anchor wire, in²."""
    package: dict[str, Any]
    """The stirrups as a package that `wwrcheck check` takes."""


def stirrups(request: FatigueRequest, rules: Folders = ()) -> Stirrups:
    """Raises InputError where a field is missing, or the wire is too small at any spacing."""
    beam = _Beam(load_rulebook(rules), request)
    wire, legs, catalog = beam.wire, beam.legs, beam.catalog
    spacing, greatest = beam.spacings()
    whole = beam.tried(spacing)
    # Anchor wires work by their welds, so plain wire will do.
    sizes = catalog.wires(False)
    anchor = first(sizes, lambda each: not beam.tried(spacing, each).worse_than(whole)) or wire
    trial = beam.tried(spacing, anchor)
    governing = beam.tried(greatest + 1 / beam.per_inch).worse_than(whole)
    if anchor in sizes[1:]:
        governing += beam.tried(spacing, sizes[sizes.index(anchor) - 1]).worse_than(trial)
    show, figure = catalog.show, catalog.figure
    lines = [
        "Spacing for the required Av/s",
        f"  s = legs × area / (Av/s) = {legs} × {figure(wire.area, 'in²')} / {figure(beam.av_s)} "
        f"= {show(legs * wire.area / beam.av_s, 'in')}",
        *working(trial.of(governing)),
    ]
    rows = [
        ["Greatest spacing", show(greatest, "in")],
        ["Stirrups", f"{wire.name} @ {figure(spacing)}, {legs} leg{'s' * (legs > 1)}"],
        ["Anchor wires, two at each end", f"{anchor.name} ({show(anchor.area, 'in²')}) or larger"],
    ]
    return Stirrups(
        summary=f"{wire.name} stirrups at {show(spacing, 'in')} (at most "
        f"{show(greatest, 'in', 3)}), with anchor wires of at least {show(anchor.area, 'in²')}.",
        tables=[Table(title="Stirrups", headings=["Quantity", "Value"], rows=rows)],
        working=lines,
        warnings=[*trial.warnings(), _PLACING],
        assumptions=[*beam.assumed, *trial.assumptions(("code", "prestressed"))],
        greatest_spacing=greatest,
        spacing=spacing,
        anchor_wire=anchor.name,
        anchor_area=round(anchor.area, 9),
        package=trial.data,
    )


class _Beam:
    def __init__(self, book: Rulebook, request: FatigueRequest) -> None:
        values = request.stated()
        if request.av_s is None or request.wire is None:
            raise lacking(name for name in ("av_s", "wire") if name not in values)
        self.wire, self.legs = parse_wire(request.wire), request.legs or _LEGS
        self.av_s = request.av_s
        # A D size beside a spacing in millimeters could be a diameter, so it keeps to inches.
        self.catalog = METRIC_CATALOG if self.wire.mm2 else CATALOG
        self.per_inch = MM_PER_INCH if self.catalog.metric else 1000
        self._book, self._project = book, stated(values, ["code"])
        self._grade = request.grade or CATALOG.grade
        self._use = {"id": "stirrups", "mat": "WWR-1", "wires": "line"} | stated(values, _OF_BEAMS)
        self._use |= {"member": "beam", "usage": "shear", "system": "none", "legs": self.legs}
        self._use |= {"required_area": 12 * self.av_s, "welds_relied_on": True}
        taken = {
            "legs": f"A stirrup has {_LEGS} legs.",
            "grade": f"The WWR is {self.catalog.grade_name(self._grade)}.",
        }
        limits = "AASHTO LRFD" if request.code == AASHTO else "ACI 318"
        self.assumed = [
            *(text for name, text in taken.items() if name not in values),
            f"The beam is in no special seismic system, and its spacing limits are {limits}'s.",
        ]

    def tried(self, spacing: float, anchor: Wire | None = None) -> Trial:
        style = grid(self.wire, spacing, anchor or self.wire, self.catalog.anchor_wire_gap)
        mat = {"mark": "WWR-1", "style": format_style(style), "grade": self._grade}
        return Trial(self._book, self._project, mats=[mat], uses=[self._use])

    def spacings(self) -> tuple[float, float]:
        """The widest usual spacing that passes, and the greatest of all."""
        usual = self.catalog.spacings
        spacing = next((each for each in reversed(usual) if self.tried(each).passes), None)
        if spacing is None:
            causes = " ".join(unique(each.message for each in self.tried(usual[0]).unmet()))
            raise InputError(
                f"{self.wire.name} passes at no spacing; change `wire` or `legs`. {causes}"
            )
        wider = range(round(self.per_inch * spacing), int(self.per_inch * _WIDEST))
        past = first(wider, lambda n: not self.tried(n / self.per_inch).passes)
        return spacing, _WIDEST if past is None else (past - 1) / self.per_inch
