"""What was taken for granted or inferred, and for which subjects."""

from collections.abc import Iterator, Mapping

from wwrcheck.checking.ledger import Ledger
from wwrcheck.checking.scopes import GIVEN
from wwrcheck.checking.subject import Note
from wwrcheck.checking.survey import Survey
from wwrcheck.report.model import Assumption
from wwrcheck.rulebook.book import MET_IN_SI, Rulebook, Scope
from wwrcheck.rulebook.logic import Unknown
from wwrcheck.rulebook.rule import STATED, Assumed, Node
from wwrcheck.rulebook.vocabulary import SUBJECTS

Notes = dict[Note, dict[str, None]]
"""Each note's subjects, in order."""

_LENGTHS = {"lap", "cross_wire_overlap", "embedment"}
_FRAMES = ("beam", "column", "wall")


def assumptions(ledger: Ledger, survey: Survey, book: Rulebook) -> list[Assumption]:
    package, assumed = survey.package, book.assumed_in(survey.package.project.code)
    found = [Assumption(text) for text in package.reading.assumptions]
    for column, bears in (("code", True), ("bridge_code", package.fatigue)):
        if bears and getattr(package.project, column) is None:
            found.append(Assumption(assumed[f"project.{column}"].text, column))
    of_table: dict[str, dict[str, Assumed]] = {table: {} for table in SUBJECTS.values()}
    for field, each in assumed.items():
        table, _, column = field.partition(".")
        of_table.setdefault(table, {})[column] = each
    notes: Notes = {}
    _add_of_mats(notes, survey, of_table["mats"])
    _add_of_subjects(notes, ledger, of_table | {"mats": {}, "project": {}})
    return found + [Assumption(*note, tuple(subjects)) for note, subjects in notes.items()]


def _add_of_mats(notes: Notes, survey: Survey, assumed: Mapping[str, Assumed]) -> None:
    for mark, sheets in survey.usable.items():
        for make in (sheet.make for sheet in sheets):
            for text in make.style.notes if make.style else ():
                notes.setdefault((text, "style"), {})[mark] = None
            for column, each in assumed.items():
                if column not in make.values:
                    notes.setdefault((each.text, column), {})[mark] = None


def _add_of_subjects(
    notes: Notes, ledger: Ledger, of_table: Mapping[str, Mapping[str, Assumed]]
) -> None:
    of_scope: dict[Scope, list[dict[str, None]]] = {}
    for subject in ledger.subjects:
        if subject.job and subject.duty:
            for note in subject.job.notes + subject.duty.notes:
                notes.setdefault(note, {})[subject.key] = None
            if not subject.job.setting.described:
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
    chapter, facts, stated = scope.chapter, scope.facts, scope.facts[STATED]
    for name, reason in scope.plan.reasons.items():
        if name in stated and stated[name] != facts[name] and _bears(name, facts[GIVEN]):
            yield reason, name
    for name, test in chapter.inferences:
        # A fact is among the facts only if some rule came to read it.
        if name in facts and type(facts[name]) is not Unknown and _holds(test, scope) is True:
            yield chapter.facts[name].because, name


def _bears(name: str, given: Mapping[str, object]) -> bool:
    """Only a length turns on `top`, and nobody looks for a slab's seismic system."""
    if name == "top":
        return not _LENGTHS.isdisjoint(given)
    return name != "system" or name in given or given.get("member") in _FRAMES


def _holds(test: Node, scope: Scope) -> object:
    try:
        return scope.chapter.value(test, scope.facts, {})
    except (ArithmeticError, ValueError, IndexError):
        return None
