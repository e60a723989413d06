"""The lightest WWR for the cantilever of a double-tee flange."""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import product
from typing import Any

from wwrcheck.design.answer import Answer, Record, Table
from wwrcheck.design.catalog import CATALOG, Catalog, catalog_for, grid, is_stock, weight
from wwrcheck.design.inputs import FlangeRequest
from wwrcheck.design.search import first
from wwrcheck.design.trial import Folders, Trial, Values, stated, told, unique, working
from wwrcheck.model.callout import format_style
from wwrcheck.model.report import Finding
from wwrcheck.model.source import InputError
from wwrcheck.model.style import Style, Wire
from wwrcheck.rulebook import load_rulebook
from wwrcheck.rulebook.book import Rulebook

Layers = tuple[Style, ...]
"""The flange's mat, then the topping's if there is one."""

_MARKS = ("flange", "topping")
_SPACES = {"wire.widest_space", "wire.least_space", "other_wire.widest_space"}
_NOT_COLUMNS = ("code", "grade", "spacing", "deformed")
_SCOPE = (
    "Only the cantilever's negative moment is checked: not the span between the stems, nor the "
    "reversal that load sharing can cause."
)


class Selection(Record):
    style: str
    topping_style: str | None
    area: float
    """Of the line wires in all layers, in²/ft."""
    weight: float
    """Pounds in 100 ft², in all layers and both directions."""
    design_moment: float
    """φMn, kip-ft/ft."""
    stock: bool
    package: dict[str, Any]
    """The selection as a package that `wwrcheck check` takes."""


class FlangeDesign(Answer):
    factored_moment: float
    """Mu, kip-ft/ft."""
    selections: list[Selection]
    """Lightest first: one for each spacing, and the lightest of stock styles. It may be empty."""


def flange(request: FlangeRequest, rules: Folders = ()) -> FlangeDesign:
    """Raises InputError where the section cannot be built as it is described."""
    _refuse_misplaced(request)
    search = _FlangeSearch(load_rulebook(rules), request)
    probe = search.trial(search.heaviest())
    scope = probe.scope("flange")
    moment = scope["factored_moment"]
    ranked = search.ranked(heed_advice=True) or search.ranked(heed_advice=False)
    selections = [_selection(layers, search.trial(layers), search.book) for layers in ranked]
    trial = search.trial(ranked[0]) if ranked else probe
    show = search.catalog.show
    demand = f"Mu = {show(moment, 'kip-ft/ft', 3)}"
    if selections:
        best = selections[0]
        topping = f", with {best.topping_style} in the topping" if best.topping_style else ""
        strength = show(best.design_moment, "kip-ft/ft", 3)
        summary = f"{best.style} in the flange{topping}: φMn = {strength} for {demand}."
    else:
        summary = f"No WWR up to {search.sizes[-1].name} passes in this flange, for {demand}."
    spacing = search.spacing_findings(ranked[0] if ranked else search.heaviest())
    shown = sorted(trial.findings, key=lambda each: each.table != "flanges")
    return FlangeDesign(
        summary=summary,
        passes=bool(selections),
        tables=[_table(selections, search.catalog)] if selections else [],
        working=working([each for each in shown if each.required is not None] + spacing),
        warnings=unique([*trial.warnings(), *(told(e) for e in spacing if _unmet(e)), _SCOPE]),
        assumptions=search.assumptions + trial.assumptions(),
        factored_moment=moment,
        selections=selections,
    )


def _refuse_misplaced(request: FlangeRequest) -> None:
    for name in ("depth", "topping_depth"):
        if (getattr(request, name) or 0) >= request.thickness:
            raise InputError(
                f"`{name}` is a height above the soffit, and must be under `thickness`"
            )
    if request.topping_depth is not None and request.topping_depth <= request.depth:
        raise InputError("`topping_depth` must be above `depth`: both run up from the soffit")


class _FlangeSearch:
    def __init__(self, book: Rulebook, request: FlangeRequest) -> None:
        values = request.stated()
        self.book, self._project = book, stated(values, ["code"])
        self._row = {name: value for name, value in values.items() if name not in _NOT_COLUMNS}
        self._grade, self._request = request.grade or CATALOG.grade, request
        self._layers = 1 if request.topping_depth is None else 2
        self.catalog = catalog_for(request.code)
        self.sizes = self.catalog.wires(bool(request.deformed))
        self.spacings = [request.spacing] if request.spacing else self.catalog.flange_spacings
        taken = {
            "grade": f"The WWR is {self.catalog.grade_name(CATALOG.grade)}.",
            "deformed": "The wire is plain.",
            "topping_depth": "The flange is pretopped, with one mat.",
        }
        self.assumptions = [text for name, text in taken.items() if name not in values]
        self._heed_advice = True
        self.trial = cache(self._try)

    def ranked(self, heed_advice: bool) -> list[Layers]:
        self._heed_advice = heed_advice
        found = [*map(self._lightest, self.spacings), self._lightest_stock()]
        return sorted(dict.fromkeys(filter(None, found)), key=_order)

    def heaviest(self) -> Layers:
        wire = self.sizes[-1]
        return (grid(wire, self.spacings[0], wire, self.catalog.cross_spacings[0]),) * self._layers

    def _lightest(self, spacing: float) -> Layers | None:
        """Sizes the upper mat first, since steel there has the longer lever arm."""

        def mat(line: Wire) -> Style:
            return grid(line, spacing, line, self.catalog.cross_spacings[0])

        def upper(*lower: Style) -> Layers | None:
            wire = first(self.sizes, lambda wire: self._serves((*lower, mat(wire))))
            return (*lower, mat(wire)) if wire else None

        if self._layers == 1:
            layers = upper()
        else:
            wire = first(self.sizes, lambda wire: upper(mat(wire)) is not None)
            layers = upper(mat(wire)) if wire else None
        if layers is None or not self._spaced(layers):
            return None
        for index in range(self._layers):
            layers = self._lightened(layers, index)
        return layers

    def _lightest_stock(self) -> Layers | None:
        spacing = self._request.spacing
        styles = [
            s for s in self.book.mill.inch.stock if s.line.spacing == (spacing or s.line.spacing)
        ]
        pairs = sorted(product(styles, repeat=self._layers), key=_weight)
        usable = (layers for layers in pairs if self._serves(layers) and self._spaced(layers))
        return None if self._request.deformed or self.catalog.metric else next(usable, None)

    def spacing_findings(self, layers: Layers) -> list[Finding]:
        """A flange is a one-way slab. Its areas are judged together, so only spacing is asked."""
        use: Values = {"member": "one_way_slab", "usage": "flexure", "wires": "line"}
        use |= {"precast": True, "prestressed": True, "thickness": self._row["thickness"]}
        trial = Trial(self.book, self._project, mats=[use | mat for mat in self._mats(layers)])
        return [each for each in trial.findings if each.facts and each.facts[0] in _SPACES]

    def _lightened(self, layers: Layers, index: int) -> Layers:
        """With the lightest cross wires that serve."""
        line = layers[index].line

        def crossed(wire: Wire, spacing: float) -> Layers:
            style = grid(line.wire, line.spacing or 0, wire, spacing)
            return (*layers[:index], style, *layers[index + 1 :])

        def serves(candidate: Layers) -> bool:
            return self._serves(candidate) and self._spaced(candidate)

        spacing = _last(self.catalog.cross_spacings, lambda each: serves(crossed(line.wire, each)))
        cross = first(
            self.sizes, lambda wire: wire == line.wire or self._serves(crossed(wire, spacing))
        )
        lighter = crossed(min(cross or line.wire, line.wire, key=lambda wire: wire.size), spacing)
        return lighter if serves(lighter) else layers

    def _serves(self, layers: Layers) -> bool:
        trial = self.trial(layers)
        return trial.clean if self._heed_advice else trial.passes

    def _spaced(self, layers: Layers) -> bool:
        return not any(map(_unmet, self.spacing_findings(layers)))

    def _mats(self, layers: Layers) -> list[Values]:
        # Welds anchor the wires at the tip, where there is no room to develop them.
        own = {"grade": self._grade, "welds_relied_on": True}
        named = zip(_MARKS, layers, strict=False)
        return [{"mark": mark, "style": format_style(style)} | own for mark, style in named]

    def _try(self, layers: Layers) -> Trial:
        links = dict(zip(("mat", "topping_mat"), _MARKS[: len(layers)], strict=False))
        row = {"id": "cantilever"} | self._row | links
        return Trial(self.book, self._project, mats=self._mats(layers), flanges=[row])


def _last(items: Sequence[float], accepted: Callable[[float], bool]) -> float:
    return next(filter(accepted, reversed(items)), items[0])


def _unmet(finding: Finding) -> bool:
    return finding.outcome not in ("pass", "needs_info")


def _weight(layers: Layers) -> float:
    return round(sum(weight(style.line, style.cross) for style in layers), 9)


def _order(layers: Layers) -> tuple[float, float]:
    return _weight(layers), weight(*(style.line for style in layers))


def _selection(layers: Layers, trial: Trial, book: Rulebook) -> Selection:
    scope = trial.scope("flange")
    return Selection(
        style=format_style(layers[0]),
        topping_style=format_style(layers[1]) if layers[1:] else None,
        area=round(scope["wire"]["area_per_ft"] + scope["upper_area"], 9),
        weight=_weight(layers),
        design_moment=scope["design_moment"],
        stock=all(is_stock(style, book) for style in layers),
        package=trial.data,
    )


def _table(selections: list[Selection], catalog: Catalog) -> Table:
    topped = selections[0].topping_style is not None
    rows = [
        [
            *filter(None, (each.style, each.topping_style)),
            catalog.show(each.area, "in²/ft"),
            catalog.show(each.design_moment, "kip-ft/ft"),
            catalog.weight_figure(each.weight, 1),
            "stock" * each.stock,
        ]
        for each in selections
    ]
    headings = ["Flange", *["Topping"] * topped, "Steel", "φMn", catalog.weight_unit, "Notes"]
    return Table(title="Selections, lightest first", headings=headings, rows=rows)
