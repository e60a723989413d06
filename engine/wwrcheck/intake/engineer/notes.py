"""Settles the notes into the project's fields. Two that disagree leave a field empty."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, get_args

from wwrcheck.intake.engineer.found import Called, Found, Note
from wwrcheck.intake.engineer.lap_lengths import EDGE_FIELDS, LAP_FIELDS, lap_schedule, put_lap
from wwrcheck.intake.engineer.schedule_notes import settle_placing
from wwrcheck.intake.engineer.schedule_steel import for_each_callout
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
    "largest_replaced_bar",
)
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
        if schedule := lap_schedule(self.found, self.called):
            self.record.put("lap_schedule", *schedule)
        for note in self.said("placing"):
            settle_placing(note, self.called, self.found)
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
        products = [note for note in self.said("product") if not note.for_a_part]
        for note in self.said("product"):
            if note.for_a_part and (note.wire, note.value) == ("deformed", "none"):
                self.leave(note, "asks deformed wire of only some of the WWR, and is not checked")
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
        listed = [note for note in coated if _is_only_a_product(note.text.upper())]
        if listed and len({note.value for note in products}) > 1:
            for note in listed:
                self.leave(note, "is one of several products, and is not required of any mat")
            coated = [note for note in coated if note not in listed]
        self.take("coating", (note for note in coated if not note.for_a_part))
        for note in (note for note in coated if note.for_a_part):
            members = [e for e in self.called if "specified" in e.values and note.speaks_of(e)]
            for each in members:
                if note.value[:4].upper() not in (text := each.values["specified"]):
                    each.values["specified"] = for_each_callout(text, note.value.upper())
            if not members:
                self.leave(note, "fits no requirement, and was not applied")

    def for_all(self, note: Note) -> bool:
        """Whether it holds for all the WWR that the job may use."""
        if note.wire and self.wires - {note.wire}:
            return False
        return not note.areas and all(note.speaks_of(each) for each in self.meshed)

    def settle_grade(self) -> None:
        """A grade for plain wire, or for some members, goes to the requirements that it fits."""
        notes = [
            n for n in self.said("wwr_grade") if not n.wire or n.wire in (self.wires or [n.wire])
        ]
        kinds = {note.wire for note in notes}
        if kinds == {"plain", "deformed"} and len({note.value for note in notes}) == 1:
            notes = [replace(note, wire="") for note in notes]
        general = [note for note in notes if self.for_all(note) and (self.wires or len(kinds) == 1)]
        self.take("wwr_grade", general)
        self.settle_other_grades([note for note in notes if note not in general], bool(general))

    def settle_other_grades(self, notes: list[Note], has_general: bool) -> None:
        taken = [note for note in notes if note.wire == "deformed" and not note.for_a_part]
        self.take("deformed_grade", taken)
        if not has_general:
            # `wwr_grade` holds for both kinds of wire, so it can be the lower of their grades.
            most = self.record.values.get("deformed_grade", 0)
            plain = [n for n in notes if n.wire == "plain" and not n.for_a_part and n.value <= most]
            self.take("wwr_grade", plain)
            taken += plain
        for note in (note for note in notes if note not in taken):
            members = [
                each
                for each in self.meshed
                if note.speaks_of(each) and note.wire in ("", *wires_of(each.values["specified"]))
            ]
            for each in members:
                each.put("specified_grade", note.value, note.source)
            if not members:
                self.leave(note, "is the grade of only some of the WWR, and was not applied")

    def settle_laps(self) -> None:
        """A lap for one kind of wire, or for some members, goes to the requirements it fits."""
        notes = [note for field in LAP_FIELDS for note in self.said(field)]
        if len({note.edge for note in notes}) == 1:
            # LAP ENDS 8", with no other lap, is the job's lap.
            notes = [replace(note, edge="") for note in notes]
        if _is_by_wire(notes):
            self.record.put("lap_by_wire", True, notes[0].source)
            notes = [replace(note, wire="") for note in notes]
        notes = [n for n in notes if not n.wire or n.wire in (self.wires or [n.wire])]
        both_wires = {"plain", "deformed"} <= {note.wire for note in notes}
        # `lap_spaces` is a whole number, so a lap of 1 1/2 squares is worked out for each style.
        halves = {note.source for note in notes if note.field == "lap_spaces" and note.value % 1}
        general = [
            note
            for note in notes
            if self.for_all(note)
            and not (both_wires and note.wire)
            and (note.source not in halves or note.field == "min_lap")
        ]
        self.take_laps(general)
        self.put_laps([note for note in notes if note not in general])

    def take_laps(self, notes: list[Note]) -> None:
        for edge, fields in EDGE_FIELDS.items():
            for said, field in zip(LAP_FIELDS, fields, strict=True):
                self.take(field, (n for n in notes if (n.field, n.edge) == (said, edge)))
            _, spaces, extra = fields
            if spaces not in self.record.values:
                self.record.values.pop(extra, None)

    def put_laps(self, notes: list[Note]) -> None:
        clauses: dict[object, list[Note]] = {}
        for note in notes:
            clauses.setdefault((note.source, note.wire, note.places), []).append(note)
        for clause in clauses.values():
            if not put_lap(clause, self.called):
                self.leave(clause[0], "is the lap of only some of the WWR, and is not checked")
            elif any(note.edge for note in clause):
                self.leave(clause[0], "is for only some of the WWR; its shorter lap is checked")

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


def _is_only_a_product(sentence: str) -> bool:
    """EPOXY-COATED WWR SHALL CONFORM TO ASTM A884 does not say that any WWR is to be coated."""
    if sentence.startswith(("FINISH", "COATING")):
        return False
    defined = sentence.startswith(("EPOXY", "GALV", "STAINLESS", "ZINC")) and "USED" not in sentence
    return defined or (":" in sentence[:60] and " BE " not in sentence)


def _is_by_wire(laps: list[Note]) -> bool:
    """Whether plain wire laps by its spaces, and deformed wire by a length."""
    if any(note.edge or note.for_a_part for note in laps):
        return False
    plain = {note.field for note in laps if note.wire == "plain"}
    others = {(note.wire, note.field) for note in laps if note.wire != "plain"}
    return "lap_spaces" in plain and "min_lap" not in plain and others == {("deformed", "min_lap")}
