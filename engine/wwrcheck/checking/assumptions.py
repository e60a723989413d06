"""What was taken for granted or inferred, and for which subjects."""

from wwrcheck.checking.ledger import Ledger
from wwrcheck.checking.scopes import GIVEN
from wwrcheck.checking.subject import Note
from wwrcheck.checking.survey import Survey
from wwrcheck.report.model import Assumption
from wwrcheck.rulebook.book import MET_IN_SI, Rulebook, Scope
from wwrcheck.rulebook.logic import Unknown
from wwrcheck.rulebook.rule import STATED, Assumed, Node
from wwrcheck.rulebook.vocabulary import SUBJECTS


def assumptions(ledger: Ledger, survey: Survey, book: Rulebook) -> list[Assumption]:
    package, assumed = survey.package, book.assumed_in(survey.package.project.code)
    found = [Assumption(text) for text in package.reading.assumptions]
    for column, bears in (("code", True), ("bridge_code", package.fatigue)):
        if bears and getattr(package.project, column) is None:
            found.append(Assumption(assumed[f"project.{column}"].text, column))

    notes: dict[Note, dict[str, None]] = {}
    of_table: dict[str, list[tuple[str, Assumed]]] = {}
    for field, each in assumed.items():
        table, _, column = field.partition(".")
        of_table.setdefault(table, []).append((column, each))
    of_mats = [(column, each.text) for column, each in of_table.pop("mats", ())]
    del of_table["project"]
    of_kind = {kind: of_table.get(table, []) for kind, table in SUBJECTS.items()}
    for mark, sheets in survey.usable.items():
        for make in (sheet.make for sheet in sheets):
            for text in make.style.notes if make.style else ():
                notes.setdefault((text, "style"), {})[mark] = None
            for column, text in of_mats:
                if column not in make.values:
                    notes.setdefault((text, column), {})[mark] = None

    of_scope: dict[int, list[dict[str, None]]] = {}
    for subject in ledger.subjects:
        if subject.job and subject.duty:
            for note in subject.job.notes + subject.duty.notes:
                notes.setdefault(note, {})[subject.key] = None
            if not subject.job.setting.described:
                continue
        for scope in subject.scopes:
            if id(scope) not in of_scope:
                taken = _taken(scope, of_kind[subject.kind])
                of_scope[id(scope)] = [notes.setdefault(note, {}) for note in taken]
            for subjects in of_scope[id(scope)]:
                subjects[subject.key] = None
    return found + [Assumption(*note, tuple(subjects)) for note, subjects in notes.items()]


def _taken(scope: Scope, assumed: list[tuple[str, Assumed]]) -> list[Note]:
    chapter, facts = scope.chapter, scope.facts
    given, stated = facts[GIVEN], facts[STATED]
    notes: list[Note] = [
        (each.text, column)
        for column, each in assumed
        if column not in given and (each.test is None or _holds(each.test, scope) is not False)
    ]
    if scope.met_in_si:
        notes.append((MET_IN_SI, "code"))
    for name, reason in scope.plan.reasons.items():
        if name in stated and stated[name] != facts[name]:
            notes.append((reason, name))
    for name, test in chapter.inferences:
        # A fact is among the facts only if some rule came to read it.
        if name in facts and type(facts[name]) is not Unknown and _holds(test, scope) is True:
            notes.append((chapter.facts[name].because, name))
    return notes


def _holds(test: Node, scope: Scope) -> object:
    try:
        return scope.chapter.value(test, scope.facts, {})
    except (ArithmeticError, ValueError, IndexError):
        return None
