"""What was taken for granted or inferred, and for which subjects."""

from collections.abc import Iterator

from wwrcheck.checking.ledger import Ledger
from wwrcheck.checking.scopes import ASSUMED
from wwrcheck.checking.survey import Survey
from wwrcheck.report.model import Assumption
from wwrcheck.rulebook.book import Rulebook, Scope
from wwrcheck.rulebook.logic import Unknown
from wwrcheck.rulebook.rule import STATED, Node
from wwrcheck.rulebook.vocabulary import SUBJECTS

Note = tuple[str, str | None]
"""The text, and the column that it stands in for."""


def assumptions(ledger: Ledger, survey: Survey, book: Rulebook) -> list[Assumption]:
    package, assumed = survey.package, book.compiled.assumed
    found = [Assumption(text) for text in package.reading.assumptions]
    for column, bears in (("code", True), ("bridge_code", package.fatigue)):
        if bears and getattr(package.project, column) is None:
            found.append(Assumption(assumed[f"project.{column}"].text, column))

    notes: dict[Note, dict[str, None]] = {}
    of_mats = [(f[5:], each.text) for f, each in assumed.items() if f.startswith("mats.")]
    for mark, sheets in survey.usable.items():
        for make in (sheet.make for sheet in sheets):
            for text in make.style.notes if make.style else ():
                notes.setdefault((text, "style"), {})[mark] = None
            for column, text in of_mats:
                if column not in make.values:
                    notes.setdefault((text, column), {})[mark] = None

    of_scope: dict[int, list[dict[str, None]]] = {}
    for subject in ledger.subjects:
        for scope in subject.scopes:
            if id(scope) not in of_scope:
                taken = _taken(scope, SUBJECTS[subject.kind], book)
                of_scope[id(scope)] = [notes.setdefault(note, {}) for note in taken]
            for subjects in of_scope[id(scope)]:
                subjects[subject.key] = None
    return found + [Assumption(*note, tuple(subjects)) for note, subjects in notes.items()]


def _taken(scope: Scope, table: str, book: Rulebook) -> Iterator[Note]:
    chapter = scope.chapter
    for column in scope[ASSUMED]:
        assumed = book.compiled.assumed[f"{table}.{column}"]
        if assumed.test is None or _holds(assumed.test, scope) is not False:
            yield assumed.text, column
    for name, reason in scope.plan.reasons.items():
        if name in scope[STATED] and scope[STATED][name] != scope[name]:
            yield reason, name
    for name, test in chapter.inferences:
        # A fact is in the scope only if some rule came to read it.
        if type(scope.get(name, _UNREAD)) is not Unknown and _holds(test, scope) is True:
            yield chapter.facts[name].because, name


_UNREAD = Unknown(frozenset())


def _holds(test: Node, scope: Scope) -> object:
    try:
        return scope.chapter.evaluator(test)(scope, {})
    except (ArithmeticError, ValueError, IndexError):
        return None
