"""What was taken for granted or inferred, and for which subjects."""

from collections.abc import Iterator, Mapping

from wwrcheck.checking.checklist import Checklist
from wwrcheck.checking.scopes import GIVEN
from wwrcheck.checking.subject import Note
from wwrcheck.checking.takeoff import Takeoff
from wwrcheck.model.report import Assumption
from wwrcheck.rulebook.book import MET_IN_SI, Rulebook, Scope
from wwrcheck.rulebook.logic import Unknown
from wwrcheck.rulebook.rule import STATED, Assumed, Node
from wwrcheck.rulebook.vocabulary import SUBJECTS

Notes = dict[Note, dict[str, None]]
"""Each note's subjects, in order."""

_LENGTHS = {"lap", "cross_wire_overlap", "embedment"}
_FRAMES = ("beam", "column", "wall")


def assumptions(checklist: Checklist, takeoff: Takeoff, book: Rulebook) -> list[Assumption]:
    package, assumed = takeoff.package, book.assumed_in(takeoff.package.project.code)
    found = [Assumption(text) for text in package.reading.assumptions]
    for column, bears in (("code", True), ("bridge_code", package.fatigue)):
        if bears and getattr(package.project, column) is None:
            found.append(Assumption(assumed[f"project.{column}"].text, column))
    of_table: dict[str, dict[str, Assumed]] = {table: {} for table in SUBJECTS.values()}
    for field, each in assumed.items():
        table, _, column = field.partition(".")
        of_table.setdefault(table, {})[column] = each
    notes: Notes = {}
    _add_of_mats(notes, takeoff, of_table["mats"])
    _add_of_subjects(notes, checklist, of_table | {"mats": {}, "project": {}})
    return found + [Assumption(*note, tuple(subjects)) for note, subjects in notes.items()]


def _add_of_mats(notes: Notes, takeoff: Takeoff, assumed: Mapping[str, Assumed]) -> None:
    for mark, sheets in takeoff.usable.items():
        for mat_type in (sheet.mat_type for sheet in sheets):
            for text in mat_type.style.notes if mat_type.style else ():
                notes.setdefault((text, "style"), {})[mark] = None
            for column, each in assumed.items():
                if column not in mat_type.values:
                    notes.setdefault((each.text, column), {})[mark] = None


def _add_of_subjects(
    notes: Notes, checklist: Checklist, of_table: Mapping[str, Mapping[str, Assumed]]
) -> None:
    of_scope: dict[Scope, list[dict[str, None]]] = {}
    for subject in checklist.subjects:
        if subject.placement and subject.duty:
            for note in subject.placement.notes + subject.duty.notes:
                notes.setdefault(note, {})[subject.key] = None
            if not subject.placement.setting.described:
                continue
        for scope in subject.scopes:
            if scope not in of_scope:
                taken = (*_unstated(scope, of_table[SUBJECTS[subject.kind]]), *_inferred(scope))
                of_scope[scope] = [notes.setdefault(note, {}) for note in taken]
            for subjects in of_scope[scope]:
                subjects[subject.key] = None


def _unstated(scope: Scope, assumed: Mapping[str, Assumed]) -> Iterator[Note]:
    given = scope.facts[GIVEN]
    for column, each in assumed.items():
        if column not in given and (each.test is None or _holds(each.test, scope) is not False):
            yield each.text, column
    if scope.met_in_si:
        yield MET_IN_SI, "code"


def _inferred(scope: Scope) -> Iterator[Note]:
    rule_set, facts, stated = scope.rule_set, scope.facts, scope.facts[STATED]
    for name, reason in scope.plan.reasons.items():
        if name in stated and stated[name] != facts[name] and _bears(name, facts[GIVEN]):
            yield reason, name
    for name, test in rule_set.inferences:
        # A fact is among the facts only if some rule came to read it.
        if name in facts and type(facts[name]) is not Unknown and _holds(test, scope) is True:
            yield rule_set.facts[name].because, name


def _bears(name: str, given: Mapping[str, object]) -> bool:
    """Only a length turns on `top`, and nobody looks for a slab's seismic system."""
    if name == "top":
        return not _LENGTHS.isdisjoint(given)
    return name != "system" or name in given or given.get("member") in _FRAMES


def _holds(test: Node, scope: Scope) -> object:
    try:
        return scope.rule_set.value(test, scope.facts, {})
    except (ArithmeticError, ValueError, IndexError):
        return None
