"""Lists each mat's uses, made from the requirements that they serve."""

from collections.abc import Iterator
from functools import lru_cache

from wwrcheck.checking import facts
from wwrcheck.checking.facts import Values
from wwrcheck.checking.matching import NO_REQUIREMENT, Link, Matcher, are_across
from wwrcheck.checking.places import placing_of
from wwrcheck.checking.quotes import column_differences, only_face
from wwrcheck.checking.sheet import Sheet
from wwrcheck.checking.subject import Note, Placement, Setting
from wwrcheck.model.callout import parse_reinforcement
from wwrcheck.model.package import DesignColumns, Package, Requirement, columns
from wwrcheck.model.reinforcement import ACROSS, EACH

SERVING = " → "
"""Joins a use's id to a requirement's, where the use serves several."""

DETAILING = frozenset(
    {
        *("cover", "far_cover", "side_cover", "layers", "side_by_side", "support_spacing"),
        *("anchorage", "welds_relied_on", "embedment", "hook_embedment", "cross_wire_at"),
        *("lap", "cross_wire_overlap", "anchor_wire_gap", "anchor_wire_depth"),
    }
)
"""The columns that say how the mat is placed. In these the submittal's own value stands."""
_THE_MATS_OWN = DETAILING | {"wires", "direction", "top", "other_direction", "location"}
FROM_THE_DESIGN = frozenset(columns(DesignColumns)) - _THE_MATS_OWN
"""The columns in which a requirement outranks the submittal."""
# In a requirement these columns are demands on the mat, so a use does not inherit them.
_ASKED_OF_THE_MAT = ("lap", "layers", "anchorage")

_USAGES = {
    "shrinkage": ("slab_on_ground", "deck_slab", "topping"),
    "flexure": ("one_way_slab", "two_way_slab", "footing"),
    "axial": ("wall", "retaining_wall"),
}
_USAGE_INFERRED = (
    "Steel with no stated job is shrinkage steel in a slab on ground, deck slab or topping, "
    "flexural steel in another slab or a footing, and axial steel in a wall."
)
# A submittal cannot take the engineer's walls, footings or suspended slabs out of the code.
_ALWAYS_STRUCTURAL = (*_USAGES["flexure"], *_USAGES["axial"], "beam", "column")
_USAGE_IN = {member: usage for usage, members in _USAGES.items() for member in members}


def placements_of(
    package: Package, marks: dict[str, list[Sheet]], scope: str
) -> dict[str, list[Placement]]:
    stated: dict[str, list[Placement]] = {}
    for use in package.uses:
        values = facts.stated(use)
        del values["id"], values["mat"]
        stated.setdefault(use.mat, []).append(Placement(use.id, use, values))
    flanged = {mark for row in package.flanges for mark in (row.mat, row.topping_mat)}
    for mark, sheets in marks.items():
        if mark in stated:
            stated[mark] = _across_the_wall(stated[mark], sheets[0])
        elif placement := _own_use(mark, sheets, scope, mark in flanged):
            stated[mark] = [placement]
    linker = _Linker(package, len(marks), scope)
    return {
        mark: [made for placement in placements for made in linker.made(placement, marks[mark][0])]
        if mark in marks
        else placements
        for mark, placements in stated.items()
    }


def _own_use(mark: str, sheets: list[Sheet], scope: str, in_a_flange: bool) -> Placement | None:
    """The use of a mat that no row of `uses` names. A mat in a flange needs none."""
    if any("member" in sheet.use or "usage" in sheet.use for sheet in sheets):
        return Placement(mark, None, {})
    if scope == "design" and (not in_a_flange or "specified" in sheets[0].use):
        return Placement(mark, None, {}, Setting(described=False))
    return None


def _across_the_wall(placements: list[Placement], sheet: Sheet) -> list[Placement]:
    """A `direction` that both of a mat's directions inherit is that of its line wires."""
    inheriting = {
        placement.values.get("wires")
        for placement in placements
        if "direction" not in placement.values
    }
    if "direction" not in sheet.use or not inheriting >= {"line", "cross"}:
        return placements
    across = {"direction": ACROSS[sheet.use["direction"]]}
    return [
        placement._replace(values=across | placement.values)
        if placement.values.get("wires") == "cross"
        else placement
        for placement in placements
    ]


class _Linker:
    """Finds the requirements that a use serves, and takes their values into it."""

    def __init__(self, package: Package, mats: int, scope: str) -> None:
        self._matcher = Matcher(package.requirements, mats) if package.requirements else None
        self._expected = scope == "design" and any(not row.replaced for row in package.requirements)
        self._from_files = bool(package.reading.design_inputs)
        self._designs = {row.id: _design_values(row) for row in package.requirements}

    def made(self, placement: Placement, sheet: Sheet) -> Iterator[Placement]:
        own, mark = sheet.use | placement.values, sheet.row.mark
        link = self._matcher.link((placement.id, mark), own) if self._matcher else Link()
        if not link.requirements:
            if self._should_match(own):
                placement = placement._replace(setting=placement.setting._replace(unmatched=True))
            yield _with_placing(placement, mark, own, own.get("specified"))
        for row, across, design in self._designs_of(link.requirements):
            made = _from_requirement(placement, own, row, design, link.because)._replace(
                across=across
            )
            if len(link.requirements) > 1 and not across:
                made = made._replace(id=f"{placement.id}{SERVING}{row.id}")
            yield _with_placing(made, mark, own, made.values.get("specified"))

    def _designs_of(
        self, rows: tuple[Requirement, ...]
    ) -> list[tuple[Requirement, Requirement | None, Values]]:
        """A wall's vertical row and its horizontal one make one callout."""
        designs = [self._designs[row.id] for row in rows]
        if len(rows) == 2 and are_across(*rows):
            both = "; ".join(design["specified"] for design in designs)
            return [(rows[0], rows[1], designs[1] | designs[0] | {"specified": both})]
        return [(row, None, design) for row, design in zip(rows, designs, strict=True)]

    def _should_match(self, own: Values) -> bool:
        """With the drawings at hand, the submittal's own word for them is not enough."""
        if stated := own.get("requirement"):
            return self._expected and stated.lower() != NO_REQUIREMENT
        typed = "specified" in own or "required_area" in own
        return self._expected and (self._from_files or not typed)


def _design_values(row: Requirement) -> Values:
    stated = facts.stated(row)
    left_out = ("id", "elsewhere", "replaced", "location", *_ASKED_OF_THE_MAT)
    values = {name: value for name, value in stated.items() if name not in left_out}
    if row.anchorage:
        values.setdefault("specified_anchorage", row.anchorage)
    if row.direction and row.specified and not row.wires:
        # It is the way that the specified steel runs, whichever wires take its place.
        del values["direction"]
        if not any(call.way for call in parse_reinforcement(row.specified).calls):
            values["specified"] += f" {row.direction}"
    return values


def _from_requirement(
    placement: Placement, own: Values, row: Requirement, design: Values, because: str
) -> Placement:
    taken = {name: v for name, v in design.items() if name in FROM_THE_DESIGN or name not in own}
    outranked = {name: design[name] for name in design.keys() & FROM_THE_DESIGN - {"specified"}}
    notes: list[Note] = []
    if because:
        notes.append((f"The mat is taken to serve {row.id}, since {because}.", "requirement"))
    if row.member in _ALWAYS_STRUCTURAL:
        taken.setdefault("structural", True)
    merged = own | taken
    if "usage" not in merged and (usage := _USAGE_IN.get(merged.get("member", ""))):
        taken["usage"] = usage
        notes.append((_USAGE_INFERRED, "usage"))
    setting = Setting(
        described=placement.setting.described or "member" in merged or "usage" in merged,
        linked=True,
        usage_inferred="usage" in taken.keys() - merged.keys(),
        quoted=own.get("specified") if "specified" in design else None,
        differences=tuple(column_differences(own, outranked)),
        cover=row.cover,
        lap=row.lap,
        layers=row.layers,
        engineers=frozenset(taken),
    )
    return Placement(
        placement.id, placement.row, placement.values | taken, setting, row, tuple(notes)
    )


def _with_placing(placement: Placement, mark: str, own: Values, specified: str | None) -> Placement:
    """With the ways and faces that the mat's names give, where the callout has several."""
    if not (specified and _is_placed(specified)):
        return placement
    ways, faces = placing_of(mark, placement.key(mark), own.get("location", ""))
    if placement.setting.quoted:
        quoted = parse_reinforcement(placement.setting.quoted).calls
        ways = ways or frozenset(call.way for call in quoted if call.way) - {EACH}
        faces = faces or frozenset(face for call in quoted for face in call.faces) - {"middle"}
        faces = faces or only_face(placement.setting.quoted, specified)
    if not (ways or faces):
        return placement
    return placement._replace(setting=placement.setting._replace(ways=ways, faces=faces))


@lru_cache(maxsize=2048)
def _is_placed(specified: str) -> bool:
    calls = parse_reinforcement(specified).calls
    return any(
        call.faces or call.layers > 1 or (call.way and not call.steel.style) for call in calls
    )
