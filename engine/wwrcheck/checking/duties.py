"""Splits a use into its directions, each with the columns and facts that its callout implies."""

from collections.abc import Hashable, Iterator
from functools import lru_cache

from wwrcheck.calc.geometry import Geometry
from wwrcheck.checking.assignment import (
    IN_A_WALL,
    OTHER,
    Assigner,
    Assignment,
    Share,
    asks_deformed,
)
from wwrcheck.checking.facts import Values, known, need_facts
from wwrcheck.checking.quotes import quoted_facts
from wwrcheck.checking.sheet import MatType
from wwrcheck.checking.subject import Doubt, Duty, Note, Setting
from wwrcheck.model.callout import parse_reinforcement
from wwrcheck.model.notation import quoted
from wwrcheck.model.reinforcement import ACROSS, EACH
from wwrcheck.model.style import DIRECTIONS, Direction
from wwrcheck.rulebook.logic import missing
from wwrcheck.rulebook.phrasing import shown

LAP_OF: dict[Direction, str] = {"line": "end_lap", "cross": "side_lap"}

_WIDEST_WORKING_SPACE = 24
# Steel with more than this many inches of fresh concrete below it is top steel.
_FRESH_CONCRETE = 12
# With more wires than this, `2-#5 @ 12` may mean pairs of bars, not two bars.
_MOST_FOR_TWO_BARS = 4
_HOLDING = Doubt(
    "mats.holding",
    "Wires this far apart may only hold the mat in shape, and then this is no fault.",
)
_OTHER_JOB = Doubt(
    "uses.wires",
    "The mat's other wires meet the callout, which names one direction, "
    "so these may have another job.",
)
_IN_ANOTHER_MAT = Doubt(
    "uses.wires",
    "Another mat provides this steel, so these wires may only hold their own mat in shape.",
)
_ONE_FACE = Doubt(
    "uses.layers",
    "This mat is named for one face, and no mat for the other.",
    frozenset({"layers_supplied"}),
)


def working_wires(mat_type: MatType, values: Values) -> tuple[Direction, ...]:
    wires = values.get("wires", "both")
    return mat_type.working() if wires == "both" else (wires,)


def bearing_on_duties(mat_type: MatType, values: Values) -> Hashable:
    """A key for sharing duties. A sheet's size matters only to a callout such as `(7) #6`."""
    return (
        mat_type
        if "specified" in values and _depends_on_size(values["specified"])
        else mat_type.mesh
    )


@lru_cache(maxsize=2048)
def _depends_on_size(specified: str) -> bool:
    calls = parse_reinforcement(specified).calls
    return any(call.steel.count or call.length or call.way == "long way" for call in calls)


def duties_of(mat_type: MatType, values: Values, setting: Setting) -> dict[Direction, Duty]:
    if not (mat_type.style and mat_type.shape):
        return {}
    working = working_wires(mat_type, values)
    assignment, unread = None, tuple[str, ...]()
    if "specified" in values:
        callout = parse_reinforcement(values["specified"])
        assigner = Assigner(
            mat_type.style, mat_type.shape, "holding" in mat_type.values, working, values, setting
        )
        assignment, unread = assigner.best(callout.alternatives), callout.unread
    duties = {}
    for side in working:
        duty = duties[side] = _plain_duty(side, working, values, setting)
        if assignment:
            _Callout(duty, side, mat_type, mat_type.shape, assignment, setting).apply(unread)
        unstated = len(working) == 2 and "wires" not in values
        if unstated and (doubt := _other_job(side, mat_type.shape, assignment, setting)):
            duty.doubts = (doubt, *duty.doubts)
        elif len(working) == 2 and assignment and (way := _only_way(side, assignment)):
            duty.facts["queries"] += (f"it names only the {way} steel, and both directions work",)
    if assignment and len(working) == 2 and "width" in values:
        _share_width(duties, mat_type.shape)
    return duties


def _plain_duty(
    side: Direction, working: tuple[Direction, ...], values: Values, setting: Setting
) -> Duty:
    own = values.copy()
    if LAP_OF[side] in own:
        own["lap"] = own[LAP_OF[side]]
    if "direction" in own and side != working[0]:
        own["direction"] = ACROSS[own["direction"]]
    facts = {
        "matched": missing("uses.requirement") if setting.unmatched else True,
        "across_checked": len(working) == 2 or setting.peers_of(side).across,
        "queries": (),
        "specified": known(lap=setting.lap),
    }
    return Duty(own, facts, way=own.get("direction"), own_layers=own.get("layers", 1))


def _other_job(
    side: Direction, shape: Geometry, assignment: Assignment | None, setting: Setting
) -> Doubt | None:
    spacing = shape.layout(side).spacing
    if spacing > max(_WIDEST_WORKING_SPACE, shape.layout(OTHER[side]).spacing):
        return _HOLDING
    if assignment is None:
        return None
    own, other = assignment.shares[side], assignment.shares[OTHER[side]]
    if not (other.needs and own.ratio < 1 <= other.ratio):
        return None
    if len({call.way for call in assignment.calls}) == 1:
        return None if assignment.calls[0].way == EACH else _OTHER_JOB
    in_no_face = own.layers == 1 and not any(need.call.faces for need in own.needs)
    return (
        _IN_ANOTHER_MAT if in_no_face and setting.faces and setting.peers_of(side).heavier else None
    )


def _only_way(side: Direction, assignment: Assignment) -> str | None:
    """The one way that a callout names, where these wires are the less likely to run that way."""
    ways = {call.way for call in assignment.calls}
    if assignment.placed or len(ways) > 1 or ways & {None, EACH, "ties", "temperature"}:
        return None
    line, cross = (assignment.shares[each].ratio for each in DIRECTIONS)
    return ways.pop() if side == ("line" if line < cross else "cross") else None


def _share_width(duties: dict[Direction, Duty], shape: Geometry) -> None:
    """An oblong footing has one `width`, and two counts of bars. The other count spans `span`."""
    extents = {side: shape.layout(side).extent or 0 for side in duties}
    if not all(duty.need and duty.need.total for duty in duties.values()) or 0 in extents.values():
        return
    width = duties["line"].values["width"]
    near, far = sorted(duties, key=lambda side: abs(width - extents[side]))
    if abs(extents[near] - extents[far]) > max(shape.layout(side).spacing for side in duties):
        values = duties[far].values
        del values["width"]
        values.update(known(width=values.get("span")))


class _Callout:
    """Adds to one direction's duty what the callout says."""

    def __init__(
        self,
        duty: Duty,
        side: Direction,
        mat_type: MatType,
        shape: Geometry,
        assignment: Assignment,
        setting: Setting,
    ) -> None:
        self._duty, self._side, self._mat_type, self._shape = duty, side, mat_type, shape
        self._assignment, self._setting = assignment, setting
        self._share: Share = assignment.shares[side]
        self._calls = [need.call for need in self._share.needs]
        self._faces = {face for call in self._calls for face in call.faces}

    def apply(self, unread: tuple[str, ...]) -> None:
        duty, share, assignment = self._duty, self._share, self._assignment
        duty.facts["queries"] = (
            *(f"{quoted(words)} could not be read" for words in unread),
            *self._queries(),
        )
        if not share.needs:
            return
        duty.need, duty.meets_all = share.needs[0], share.meets_all
        duty.doubts = (share.doubt,) if share.doubt else ()
        duty.way = share.way if assignment.placed else duty.way
        duty.lighter = assignment.lighter
        duty.layers = max(share.layers, self._setting.layers or 1)
        other = assignment.shares[OTHER[self._side]]
        ways = {call.way for call in assignment.calls} - {None}
        duty.two_way = EACH in ways or len(ways) > 1
        works = OTHER[self._side] in self._mat_type.working()
        if duty.two_way and works and other.needs and other.ratio >= 1:
            duty.facts["across_checked"] = True
        duty.facts["specified"] = self._specified()
        self._count_layers()
        duty.facts["quoted"] = quoted_facts(duty, self._side, assignment, self._setting)
        duty.notes = (*assignment.notes, *self._implied())

    def _queries(self) -> Iterator[str]:
        if not self._calls:
            yield f"it does not name the {self._share.way} steel"
            return
        named = self._setting.faces & {"top", "bottom"}
        if named and self._faces and self._faces <= {"top", "bottom"} - named:
            yield f"it has no steel in the {min(named)}, where the mat's location puts it"
        if self._mat_type.values.get("form") == "roll" and any(call.sheets for call in self._calls):
            yield "it asks for flat sheets, and the mat is a roll"
        yield from self._of_size()

    def _of_size(self) -> Iterator[str]:
        pairs = any(call.steel.count == 2 and call.steel.spacing for call in self._calls)
        if pairs and (self._shape.layout(self._side).count or 0) > _MOST_FOR_TWO_BARS:
            yield "it may mean two bars in all, or two at each spacing"
        reach = self._shape.length if self._side == "line" else self._shape.overall_width
        bars = max(call.length or 0 for call in self._calls)
        if reach and reach < bars - 1:
            yield f"its bars are {shown(bars, 'in')} long, and these wires {shown(reach, 'in')}"

    def _specified(self) -> Values:
        needs, calls, setting = self._share.needs, self._calls, self._setting
        return need_facts(needs[0]) | known(
            spacing=min((need.spacing for need in needs if need.spacing), default=None),
            whole=self._duty.values["specified"],
            layers=self._duty.layers,
            deformed=any(map(asks_deformed, needs)),
            coating=next((call.coating for call in calls if call.coating), None),
            cover=max(setting.cover or 0, *(call.cover or 0 for call in calls)) or None,
            lap=max(setting.lap or 0, *(call.lap or 0 for call in calls)) or None,
        )

    def _count_layers(self) -> None:
        duty, stated = self._duty, self._duty.values.get("layers")
        duty.own_layers = stated or (1 if self._setting.one_face else duty.layers)
        together = min(self._setting.peers_of(self._side).layers, duty.layers)
        duty.facts["layers_supplied"] = max(duty.own_layers, together)
        if not stated and duty.facts["layers_supplied"] < duty.layers:
            duty.doubts += (_ONE_FACE,)

    def _implied(self) -> Iterator[Note]:
        """Fills the columns that the use leaves empty, and says so where it matters."""
        duty, values = self._duty, self._duty.values
        if duty.own_layers > 1 and "layers" not in values:
            yield f"The mat is placed in {duty.layers} layers, as the drawings call for.", "layers"
        if duty.layers > 1:
            # The code's rules count the layers in the section, whichever mats make them.
            values["layers"] = duty.facts["layers_supplied"] if "layers" in values else duty.layers
        if duty.way in IN_A_WALL:
            values.setdefault("direction", duty.way)
        if duty.way == "temperature" or self._is_across_the_span():
            values["usage"] = "shrinkage"
        hooks = "hook" if any(call.hooked for call in self._calls) else None
        drawn = known(specified_anchorage=hooks, cover=duty.facts["specified"].get("cover"))
        values.update(drawn | values)
        if "top" not in values and (top := self._top()) is not None:
            values["top"] = top
            if "lap" in values or "embedment" in values:
                wires = "top wires" if top else "not top wires"
                yield f"From their place in the callout, these are {wires}.", "top"

    def _is_across_the_span(self) -> bool:
        """A one-way slab's lighter direction is shrinkage steel, unless a row says otherwise."""
        if not self._setting.usage_inferred or self._duty.values["member"] != "one_way_slab":
            return False
        own, other = (
            max((need.area_per_ft or 0 for need in self._assignment.shares[side].needs), default=0)
            for side in (self._side, OTHER[self._side])
        )
        return 0 < own < other

    def _top(self) -> bool | None:
        values = self._duty.values
        faces = self._setting.faces & {"top", "bottom"} or self._faces
        if not faces or values.get("member") in ("wall", "retaining_wall", "column"):
            return None
        if faces == {"bottom"}:
            return False
        deep = values.get("thickness", 0) - values.get("cover", 0) > _FRESH_CONCRETE
        return True if deep and faces & {"top", EACH} else None
