"""Settles the notes into the project's fields. Two that disagree leave a field empty."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, get_args

from wwrcheck.intake.engineer import places
from wwrcheck.intake.engineer.found import Called, Found, LapColumn, Note
from wwrcheck.intake.engineer.values import one_of, wires_of
from wwrcheck.intake.extract import Record
from wwrcheck.model import values as v
from wwrcheck.model.package import Disagreement

_AS_STATED = (
    "method",
    "sdc",
    "sheets_only",
    "identical_curtailment",
    "no_over_steeling",
    "refined_laps",
    "min_spacing",
    "max_spacing",
)
_LAP = ("min_lap", "lap_spaces", "lap_extra")
# The largest deformed wire that is no larger than each bar.
_WIRE_OF_BAR = {"#3": "D11", "#4": "D20", "#5": "D31", "#6": "D44"}
_CODES: tuple[str, ...] = get_args(get_args(v.Code)[0])


class Notes:
    def __init__(self, found: Found, called: list[Called]) -> None:
        self.found, self.called = found, called
        self.record = Record({}, {})
        self.disagreements: list[Disagreement] = []
        self.meshed = [each for each in called if wires_of(each.values.get("specified"))]
        self.wires = {wire for each in called for wire in wires_of(each.values.get("specified"))}
        """The kinds of WWR that the job may use."""

    def settle(self) -> None:
        for field in _AS_STATED:
            self.take(field, self.said(field))
        self.take("bar_grade", self.said("bar_grade") or self.said("weldable_grade"))
        self.settle_code()
        self.settle_wire()
        self.settle_coating()
        self.settle_grade()
        self.settle_laps()
        self.settle_lap_schedule()
        self.settle_exclusions()

    def said(self, field: str) -> list[Note]:
        return [note for note in self.found.notes if note.field == field]

    def take(self, field: str, notes: Iterable[Note]) -> None:
        stated = [(note.value, note.source) for note in notes]
        if chosen := one_of("project", "project", field, stated, self.disagreements):
            self.record.put(field, *chosen)

    def leave(self, note: Note, why: str) -> None:
        self.found.show(note.source, note.text, why)

    def settle_code(self) -> None:
        """An edition that is named outranks the one that the building code adopts."""
        named, adopted = self.said("code"), self.said("adopted_code")
        notes = named or adopted
        if len({note.value for note in notes}) == 1 and notes[0].value not in _CODES:
            self.leave(notes[0], f"means {notes[0].value}, an edition that is not supported")
            return
        self.take("code", notes)
        code = self.record.values.get("code")
        for note in adopted[:1] if code else ():
            said = f"{note.text} ({note.source}) adopts {note.value}"
            if not named:
                self.found.assumptions.append(f"{said}, which is taken as the code.")
            elif note.value != code:
                self.found.assumptions.append(
                    f"{said}, but the design names {code}, which is used."
                )

    def settle_wire(self) -> None:
        """Deformed wire is asked for where it is the only WWR that the design names."""
        products = [note for note in self.said("product") if not note.places]
        deformed = [note for note in products if note.wire == "deformed"]
        if deformed and not any(note.wire == "plain" for note in self.said("product")):
            if "plain" in self.wires:
                self.leave(
                    deformed[0], "is not held against the plain WWR that the drawings specify"
                )
            else:
                self.record.put("deformed_only", True, deformed[0].source)
                self.wires.add("deformed")
        if self.record.values.get("method") == "pre_approved_equal":
            self.wires.add("deformed")
        if not self.wires:
            self.wires = {note.wire for note in products if note.wire}

    def settle_coating(self) -> None:
        """A specification may list plain and coated WWR as products, and require neither."""
        products = self.said("product")
        coated = [note for note in products if note.value != "none"]
        listed = [
            note for note in coated if ":" in note.text[:60] and " BE " not in note.text.upper()
        ]
        if listed and len({note.value for note in products}) > 1:
            for note in listed:
                self.leave(note, "is one of several products, and is not required of any mat")
            coated = [note for note in coated if note not in listed]
        self.take("coating", (note for note in coated if not note.places))
        for note in (note for note in coated if note.places):
            members = [each for each in self.meshed if _speaks_of(note, each)]
            for each in members:
                if note.value[:4].upper() not in each.values["specified"]:
                    each.values["specified"] += f" {note.value.upper()}"
            if not members:
                self.leave(note, "fits no requirement, and was not applied")

    def for_all(self, note: Note) -> bool:
        """Whether it holds for all the WWR that the job may use."""
        if note.wire and self.wires - {note.wire}:
            return False
        return not note.places or all(_speaks_of(note, each) for each in self.meshed)

    def settle_grade(self) -> None:
        """A grade for plain or for deformed wire goes to the requirements that call for it."""
        notes = [
            n for n in self.said("wwr_grade") if not n.wire or n.wire in (self.wires or [n.wire])
        ]
        kinds = {note.wire for note in notes}
        if kinds == {"plain", "deformed"} and len({note.value for note in notes}) == 1:
            notes = [replace(note, wire="") for note in notes]
        general = [note for note in notes if self.for_all(note) and (self.wires or len(kinds) == 1)]
        self.take("wwr_grade", general)
        for note in (note for note in notes if note not in general):
            members = [
                each
                for each in self.meshed
                if _speaks_of(note, each) and note.wire in ("", *wires_of(each.values["specified"]))
            ]
            for each in members:
                each.put("specified_grade", note.value, note.source)
            if not members:
                self.leave(note, "is the grade of only some of the WWR, and was not applied")

    def settle_laps(self) -> None:
        notes = [note for field in _LAP for note in self.said(field)]
        notes = [n for n in notes if not n.wire or n.wire in (self.wires or [n.wire])]
        kinds = {note.wire for note in notes} - {""}
        if len(kinds) == 2:
            notes = [replace(note, wire="") for note in notes]
            self.found.assumptions.append(
                f"The design has one lap for plain wire and one for deformed ({notes[0].source}); "
                "each mat is held to both."
            )
        general = [note for note in notes if self.for_all(note)]
        for note in (note for note in notes if note not in general):
            self.leave(note, "is the lap of only some of the WWR, and is not checked")
        for field in _LAP:
            self.take(field, (note for note in general if note.field == field))
        if "lap_spaces" not in self.record.values:
            self.record.values.pop("lap_extra", None)

    def settle_lap_schedule(self) -> None:
        columns = [column for column in self.found.lap_columns if not column.of_bars]
        if not columns and self.said("laps_as_bars"):
            columns = self.found.lap_columns
        others = self.for_the_concrete([column for column in columns if not column.top])
        if len({column.laps for column in others}) == 1:
            named = dict(pair for note in self.said("laps_as_bars") for pair in note.value)
            wires = named or _WIRE_OF_BAR
            laps = [
                {"up_to": wires.get(size, size), "lap": lap}
                for size, lap in others[0].laps
                if size in wires or not others[0].of_bars
            ]
            self.record.put("lap_schedule", laps, others[0].source)
            if any(column.top for column in columns):
                self.found.assumptions.append(
                    f"The lap table ({others[0].source}) is read for other than top bars."
                )
        elif columns:
            why = "has no one column for this job's concrete; give lap_schedule to check it"
            self.found.show(columns[0].source, "lap table", why)

    def for_the_concrete(self, columns: list[LapColumn]) -> list[LapColumn]:
        """For each of the job's strengths, the columns of the greatest that does not exceed it."""
        tabled = {column.fc for column in columns if column.fc}
        strengths = {each.values["fc"] for each in self.called if "fc" in each.values}
        strengths = strengths or {e.value for e in self.found.by_member if e.field == "fc"}
        if len(tabled) < 2 or not strengths:
            return columns
        chosen = {max((fc for fc in tabled if fc <= own), default=0) for own in strengths}
        return [] if 0 in chosen else [column for column in columns if column.fc in chosen]

    def settle_exclusions(self) -> None:
        """A member is outside the permission only if every note that gives one leaves it out."""
        permissions = {note.source for note in self.said("method")}
        outside = self.said("not_allowed")
        notes = self.said("excluded") + [
            note
            for note in outside
            if {other.source for other in outside if other.value == note.value} >= permissions
        ]
        entries: list[Any] = [dict(entry) for entry in dict.fromkeys(note.value for note in notes)]
        if entries:
            self.record.put("excluded", entries, notes[0].source)


def _speaks_of(note: Note, called: Called) -> bool:
    narrowed = places.traits(called.kind, called.words)
    return not note.places or any(
        p.fit(called.kind) and p.narrowed <= narrowed for p in note.places
    )
