"""Runs the examples in rule files, each as a small package through the whole check."""

from collections.abc import Iterator, Sequence
from math import isclose
from typing import Any, NamedTuple

from wwrcheck.checking.review import report_on
from wwrcheck.intake import package_from_data
from wwrcheck.model.firm_columns import stored_name
from wwrcheck.model.package import TABLES, Mat, Project, columns
from wwrcheck.model.report import GRAVEST_FIRST, Finding, Report
from wwrcheck.model.source import InputError, Source
from wwrcheck.rulebook import documents, load_rulebook
from wwrcheck.rulebook.book import Rulebook
from wwrcheck.rulebook.files import Folder, RuleFile, firm_files, shipped_files
from wwrcheck.rulebook.quantities import quantity
from wwrcheck.rulebook.spec import RuleSpec, TightenSpec
from wwrcheck.rulebook.vocabulary import SUBJECTS

TOO_FEW = "a rule needs an example that passes and one that is unmet"
_MARK = "M"
_NO_FINDING = ("not_applicable", "not_checked")
# Expected figures are rounded as a publication prints them.
_TOLERANCE = 0.003


class Result(NamedTuple):
    """One example of a rule. `fault` is None where it gives what it expects."""

    rule: str
    place: Source
    fault: str | None


def run_examples(folders: Sequence[Folder] = ()) -> Iterator[Result]:
    """The examples of a firm's rule files; with no folder, those of the shipped rules."""
    book = load_rulebook(folders)
    return examples_in(firm_files(folders) or shipped_files(), book)


def examples_in(files: Sequence[RuleFile], book: Rulebook) -> Iterator[Result]:
    for document in documents.read(files):
        spec = document.spec
        if not isinstance(spec, RuleSpec | TightenSpec):
            continue
        id = spec.id if isinstance(spec, RuleSpec) else spec.tighten
        if id not in book.rules:
            continue
        examples = [spec.example_base | example for example in spec.examples]
        for index, example in enumerate(examples):
            yield Result(id, document.place("examples", index), _fault(id, example, book))
        expected = {str(example.get("expect")) for example in examples}
        if "pass" not in expected or expected <= {"pass", *_NO_FINDING}:
            yield Result(id, document.place("examples"), TOO_FEW)


def example_package(subject: str, example: dict[str, Any]) -> dict[str, Any]:
    """Each key goes to the subject's own row if that has the column, else the mat or project."""
    table = SUBJECTS[subject]
    own = [] if table in ("project", "mats", "uses") else columns(TABLES[table])
    row: dict[str, Any] = {"id": "X"}
    mat: dict[str, Any] = {"mark": _MARK}
    project = {}
    for key, value in example.items():
        if key in own or (own and stored_name(key, table)):
            row[key] = value
        elif _is_of_the_project(key):
            project[key] = value
        elif key not in ("expect", "provided", "required", "package"):
            mat[key] = value
    data: dict[str, Any] = {"project": project, "mats": [] if subject == "tee" else [mat]}
    if own:
        data[table] = [{link: _MARK for link in ("mat", "mats") if link in own} | row]
    return _with_tables(data, example.get("package") or {})


def _with_tables(data: dict[str, Any], extra: object) -> dict[str, Any]:
    if not isinstance(extra, dict):
        raise InputError("package must hold tables")
    for name, rows in extra.items():
        data[name] = [*data.get(name, ()), *rows] if isinstance(rows, list) else rows
    return data


def _is_of_the_project(key: str) -> bool:
    return (key in columns(Project) and key not in columns(Mat)) or bool(
        stored_name(key, "project")
    )


def _fault(id: str, example: dict[str, Any], book: Rulebook) -> str | None:
    if example.get("expect") not in (*GRAVEST_FIRST, *_NO_FINDING):
        return f"expect must be one of {', '.join((*GRAVEST_FIRST, *_NO_FINDING))}"
    try:
        with book.reading():
            data = example_package(book.rules[id].subject, example)
            package = package_from_data(data, "example")
        return _difference(id, example, report_on(package, book))
    except InputError as error:
        return "; ".join(problem.cause for problem in error.problems)


def _difference(id: str, example: dict[str, Any], report: Report) -> str | None:
    if report.errors:
        return f"{report.errors[0].rule} raised: {report.errors[0].cause}"
    findings = [finding for finding in report.findings if finding.rule == id]
    if not findings:
        outcome = _NO_FINDING[any(left.rule == id for left in report.not_checked)]
        unread = "".join(f" ({mat.error})" for mat in report.mats if mat.error)
        same = outcome == example["expect"] and not unread
        return None if same else f"expected {example['expect']}, got {outcome}{unread}"
    finding = min(findings, key=lambda each: GRAVEST_FIRST.index(each.outcome))
    if finding.outcome != example["expect"]:
        return f"expected {example['expect']}, got {finding.outcome}: {finding.message}"
    return _wrong_figure(example, finding)


def _wrong_figure(example: dict[str, Any], finding: Finding) -> str | None:
    for name, got in (("provided", finding.provided), ("required", finding.required)):
        try:
            wanted = _figure(example[name]) if name in example else None
        except (TypeError, ValueError):
            return f"{name} must be a number"
        if wanted is not None and (got is None or not isclose(got, wanted, rel_tol=_TOLERANCE)):
            return f"expected {name} {wanted:g}, got {got}"
    return None


def _figure(written: Any) -> float:
    """A number in the package's units, or one with a metric unit, such as `75 mm`."""
    number = quantity(str(written))
    return float(number.value if number else written)
