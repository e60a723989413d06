"""The subjects of rows that name a mat: certificates, inspections, flanges and fatigue checks."""

from collections.abc import Callable, Iterator, Mapping

from wwrcheck.checking import facts
from wwrcheck.checking.facts import Values
from wwrcheck.checking.scopes import Scopes
from wwrcheck.checking.sheet import Sheet
from wwrcheck.checking.subject import Subject
from wwrcheck.model.callout import parse_wire
from wwrcheck.model.package import Certificate, Fatigue, Flange, Inspection
from wwrcheck.rulebook.book import Rulebook
from wwrcheck.rulebook.logic import missing

Linked = Certificate | Inspection | Flange | Fatigue
Marks = Mapping[str, list[Sheet]]

_KINDS = {
    Certificate: "certificate",
    Inspection: "inspection",
    Flange: "flange",
    Fatigue: "fatigue",
}


def named_marks(row: Linked) -> list[str]:
    marks = row.mats or [] if isinstance(row, Certificate) else [row.mat]
    return list(dict.fromkeys(filter(None, [*marks, getattr(row, "topping_mat", None)])))


class LinkedRows:
    """Makes the subjects of the rows that name a mat, with that mat's facts."""

    def __init__(
        self,
        book: Rulebook,
        scopes: Scopes,
        having: Mapping[str, list[str]],
        welds: Callable[[Sheet], Values],
    ) -> None:
        """`having` gives the marks that have each wire; `welds`, whether a mat relies on them."""
        self._scopes, self._having, self._welds = scopes, having, welds
        names = {name for rule in book.rule_sets["certificate"].rules for name in rule.reads}
        parts = (name.partition(".") for name in names)
        self._read = [
            (group, name) for group, _, name in parts if group in ("mat", "line", "cross")
        ]

    def subjects(self, row: Linked, usable: Marks) -> list[Subject]:
        named = named_marks(row)
        if isinstance(row, Certificate):
            return self._of_certificate(row, named, usable)
        if not all(mark in usable for mark in named):
            return []
        kind, values = _KINDS[type(row)], facts.frozen(facts.stated(row))
        for link in ("mat", "topping_mat"):
            values.pop(link, None)
        scopes = [self._scopes.scope(kind, values, each) for each in self._groups(row, usable)]
        sheets = [sheet for mark in named for sheet in usable[mark]]
        return [Subject(kind, row.id, scopes, row, sheets, row.mat)]

    def _of_certificate(self, row: Certificate, named: list[str], usable: Marks) -> list[Subject]:
        marks = [mark for mark in named or self._having.get(row.wire or "", []) if mark in usable]
        if named and not marks:
            return []
        return [self.certificate(row, [s for mark in marks for s in usable[mark]], marks)]

    def _groups(self, row: Inspection | Flange | Fatigue, usable: Marks) -> Iterator[Values]:
        if row.mat is None:
            yield self._without_mat("fatigue", "fatigue.mat")
            return
        for sheet in usable[row.mat]:
            own = sheet.mat_type.facts or {}
            if isinstance(row, Inspection):
                yield own
            elif isinstance(row, Fatigue):
                unstated = dict.fromkeys(own["line"], missing("fatigue.wires"))
                yield {"mat": own["mat"], "wire": own[row.wires] if row.wires else unstated}
            elif row.topping_mat is None:
                yield {
                    "mat": own["mat"],
                    "wire": own["line"],
                    "topped": row.topping_depth is not None and missing("flanges.topping_mat"),
                }
            else:
                for upper in (topping.mat_type.facts or {} for topping in usable[row.topping_mat]):
                    topping = {
                        "topping_wire": upper["line"],
                        "topping_grade": upper["mat"]["grade"],
                    }
                    yield {"mat": own["mat"], "wire": own["line"], "topped": True} | topping

    def certificate(self, row: Certificate, sheets: list[Sheet], marks: list[str]) -> Subject:
        values = facts.frozen(facts.stated(row))
        values.pop("mats", None)
        if "yield_" in values:
            values["yield_strength"] = values.pop("yield_")
        if row.wire:
            values["wire"] = facts.wire_facts(parse_wire(row.wire))
        # One heat may cover hundreds of mats, few of which differ in what the rules read.
        distinct = {}
        for sheet in sheets:
            welds, own = self._welds(sheet), sheet.mat_type.facts or {}
            key = (*welds.values(), *[own[group][name] for group, name in self._read])
            if key not in distinct:
                distinct[key] = welds | own
        groups = list(distinct.values()) or [self._without_mat("certificate", "certificates.mats")]
        scopes = [self._scopes.scope("certificate", values, each) for each in groups]
        return Subject(
            "certificate", row.id, scopes, row, sheets, marks[0] if len(marks) == 1 else None
        )

    def _without_mat(self, kind: str, field: str) -> Values:
        blank = self._scopes.blanks[kind]
        groups = ("mat", "wire") if kind == "fatigue" else ("mat", "line", "cross")
        flags = ("has_uses", "relied_on_in_use", "welds_relied_on") if kind != "fatigue" else ()
        unknown = missing(field)
        return {g: dict.fromkeys(blank[g], unknown) for g in groups} | dict.fromkeys(flags, unknown)
