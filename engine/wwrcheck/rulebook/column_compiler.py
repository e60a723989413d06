"""Compiles the input columns that a firm's rule files declare."""

from collections.abc import Mapping

from wwrcheck.model.firm_columns import FirmColumn
from wwrcheck.model.package import MODELS, columns
from wwrcheck.rulebook import dimensions, terms
from wwrcheck.rulebook.expression import RuleError
from wwrcheck.rulebook.fact_compiler import Facts
from wwrcheck.rulebook.phrasing import capital, shown
from wwrcheck.rulebook.rule import Assumed, Fact
from wwrcheck.rulebook.spec import ColumnSpec
from wwrcheck.rulebook.vocabulary import SUBJECTS

# Rules reach these tables' columns through a group, as in `mat.grade`.
_GROUPS = {"mats": "mat.", "project": "project."}


def compile_column(name: str, spec: ColumnSpec, subjects: Mapping[str, Facts]) -> FirmColumn:
    """Gives the column, and adds it to the facts of each subject that can see its table."""
    _check(name, spec)
    ask = f"Is it true that {spec.label}?" if spec.type == "flag" else f"What is the {spec.label}?"
    column = FirmColumn(
        name,
        spec.table,
        spec.type,
        spec.label,
        spec.ask or ask,
        dimensions.standard(spec.unit),
        tuple(spec.choices),
        tuple(spec.headings),
    )
    group = _GROUPS.get(spec.table, "")
    field = f"{spec.table}.{column.stored}"
    fact = Fact(spec.label, spec.type, column.unit, choices=column.choices, column=field)
    for subject, facts in subjects.items():
        sees_group = any(known.startswith(group) for known in facts.known)
        if sees_group if group else SUBJECTS[subject] == spec.table:
            facts.supply(group + name, group + column.stored, fact)
    return column


def _check(name: str, spec: ColumnSpec) -> None:
    terms.check_name(name)
    if any(name in columns(model) for model in MODELS.values()):
        raise RuleError(f"packages already have a column {name}")
    if spec.choices and spec.type != "text":
        raise RuleError("`choices` goes with `type: text`")
    if spec.unit and spec.type != "number":
        raise RuleError("`unit` goes with `type: number`")


def assumed_default(column: FirmColumn, written: str) -> Assumed:
    try:
        value = column.read(written)
    except ValueError as error:
        raise RuleError(f"default: {error}") from None
    taken = shown(value, column.unit)
    return Assumed(value, f"{capital(column.label)}: {taken}, by the firm's default.", None)
