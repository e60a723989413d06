"""Turns rule files into a compiled rulebook, or refuses them with every fault found."""

import marshal
from collections.abc import Iterable
from typing import Any, TypeVar

from wwrcheck.model.firm_columns import FirmColumn
from wwrcheck.model.package import MODELS
from wwrcheck.model.report import RulebookStamp
from wwrcheck.model.source import InputError, Problem
from wwrcheck.rulebook import codegen, documents, spec, terms
from wwrcheck.rulebook.column_compiler import assumed_default, compile_column
from wwrcheck.rulebook.documents import Document, collecting
from wwrcheck.rulebook.expression import RuleError, suggest
from wwrcheck.rulebook.fact_compiler import Facts
from wwrcheck.rulebook.files import RuleFile
from wwrcheck.rulebook.phrasing import Phraser, shown
from wwrcheck.rulebook.rule import Assumed, Compiled, Rule
from wwrcheck.rulebook.rule_compiler import compile_rule, excepted, tightened
from wwrcheck.rulebook.vocabulary import SUBJECTS, supplied_facts

S = TypeVar("S", bound=spec.Spec)


def compile_rulebook(files: Iterable[RuleFile], digest: str) -> Compiled:
    return _Compiler(documents.read(files)).compile(digest)


class _Compiler:
    """Compiles columns, then facts, then rules, then a firm's changes to them."""

    def __init__(self, read: list[Document[Any]]) -> None:
        self._documents = read
        self._facts = {name: Facts(name, facts) for name, facts in supplied_facts().items()}
        self._rules: dict[str, Rule] = {}
        self._specs: dict[str, spec.RuleSpec] = {}
        self._problems: list[Problem] = []
        self._changes: list[str] = []
        self._columns: list[FirmColumn] = []
        self._defaults: dict[str, Assumed] = {}

    def compile(self, digest: str) -> Compiled:
        self._declare_facts()
        self._compile_columns()
        self._compile_facts()
        self._compile_rules()
        self._tighten()
        switched_off = self._switch_off()
        if self._problems:
            raise InputError(dict.fromkeys(self._problems))
        [book] = (document.spec for document in self._of(spec.BookSpec))
        rank = {pack: place for place, pack in enumerate(book.packs)}
        rules = sorted(self._rules.values(), key=lambda r: (rank.get(r.pack, len(rank)), r.id))
        packs = tuple(dict.fromkeys(rule.pack for rule in rules))
        return Compiled(
            RulebookStamp(book.version, digest, packs, tuple(self._changes)),
            rules,
            {subject: facts.known for subject, facts in self._facts.items()},
            self._assumed() | self._defaults,
            book.not_covered,
            switched_off,
            marshal.dumps(codegen.build(self._source(rules))),
            tuple(dict.fromkeys(each for read in self._documents for each in read.warnings)),
            tuple(self._columns),
        )

    def _of(self, kind: type[S]) -> list[Document[S]]:
        return [document for document in self._documents if isinstance(document.spec, kind)]

    def _declare_facts(self) -> None:
        for document in self._of(spec.FactsSpec):
            subjects = document.spec.subject
            for subject in [subjects] if isinstance(subjects, str) else subjects:
                with collecting(self._problems):
                    self._facts[subject].declare(document)

    def _compile_columns(self) -> None:
        for document in self._of(spec.ColumnsSpec):
            for name, written in document.spec.columns.items():
                with collecting(self._problems), document.at("columns", name):
                    if any(column.name == name for column in self._columns):
                        raise RuleError(f"the column {name} is already declared")
                    self._columns.append(column := compile_column(name, written, self._facts))
                    change = f"The firm added the column {name}: {written.label}."
                    if written.default is not None:
                        default = assumed_default(column, written.default)
                        self._defaults[f"{column.table}.{column.stored}"] = default
                        change += f" Left out, it is {shown(default.value, column.unit)}"
                    self._changes.append(change.removesuffix(".") + ".")

    def _compile_facts(self) -> None:
        for facts in self._facts.values():
            for name, (document, key) in facts.written.items():
                with collecting(self._problems), document.at("facts", key):
                    facts.find(name)

    def _compile_rules(self) -> None:
        for document in self._of(spec.RuleSpec):
            written = document.spec
            with collecting(self._problems), document.at("id"):
                if other := self._rules.get(written.id):
                    remedy = "" if other.firm else "; to change it, use tighten or switch_off"
                    raise RuleError(f"{written.id} is already defined in {other.place}{remedy}")
                self._rules[written.id] = compile_rule(document, self._facts[written.subject])
                self._specs[written.id] = written
                if document.file.firm:
                    self._changes.append(f"The firm added {written.id}: {written.title}.")

    def _rule(self, id: str) -> Rule:
        if id not in self._rules:
            raise RuleError(f"there is no rule {id}{suggest(id, self._rules)}")
        return self._rules[id]

    def _tighten(self) -> None:
        for document in self._of(spec.TightenSpec):
            id, reason = document.spec.tighten, " ".join(document.spec.reason.split())
            with collecting(self._problems), document.at("tighten"):
                rule = self._rule(id)
                facts = self._facts[rule.subject]
                self._rules[id] = tightened(rule, self._specs[id], document, facts)
                self._changes.append(f"The firm tightened {id}: {reason}")

    def _switch_off(self) -> list[Rule]:
        rules = {}
        for document in self._of(spec.SwitchOffSpec):
            id, reason = document.spec.switch_off, " ".join(document.spec.reason.split())
            with collecting(self._problems), document.at("switch_off"):
                rule, scope = self._rule(id), ""
                if document.spec.when:
                    facts = self._facts[rule.subject]
                    with document.at("when"):
                        where = facts.categories(document.spec.when)
                    self._rules[id] = excepted(rule, where, facts)
                    tests = (Phraser(facts.known).category(*test) for test in where.items())
                    scope = f" where {' and '.join(tests)}"
                else:
                    rules[id] = rule
                self._changes.append(f"The firm switched off {id}{scope}: {reason}")
        return [self._rules.pop(id) for id in rules]

    def _assumed(self) -> dict[str, Assumed]:
        subjects = {table: subject for subject, table in SUBJECTS.items()}
        assumed = {}
        for document in self._of(spec.AssumeSpec):
            for field, written in document.spec.assume.items():
                table, _, column = field.partition(".")
                keys = {
                    key: "-" for key in ("id", "mat", "mark") if key in MODELS[table].model_fields
                }
                row = MODELS[table].model_validate(keys | {column: written.value})
                resolve = self._facts[subjects[table]].resolve
                with document.at("assume", field):
                    test = terms.condition(written.test, resolve) if written.test else None
                assumed[field] = Assumed(getattr(row, column), written.text, test)
        return assumed

    def _source(self, rules: list[Rule]) -> str:
        lines = ["CHECKS = {}"]
        names = {s: codegen.formula_names(s, facts.known) for s, facts in self._facts.items()}
        for subject, facts in self._facts.items():
            for name, fact in facts.known.items():
                if fact.formula:
                    lines.append(codegen.formula_source(name, fact.formula, names[subject]))
        for rule in rules:
            lines.append(f"CHECKS[{rule.id!r}] = []")
            for check in rule.checks:
                lines.append(codegen.check_source(check, names[rule.subject]))
                lines.append(f"CHECKS[{rule.id!r}] += [check]")
        return "\n".join(lines)
