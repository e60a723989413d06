"""Reads rule files into documents that know their lines."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from pydantic import ValidationError

from wwrcheck.model.source import InputError, Problem, Source
from wwrcheck.rulebook import spec
from wwrcheck.rulebook.expression import RuleError, suggest
from wwrcheck.rulebook.files import RuleFile
from wwrcheck.syntax.decoding import decode
from wwrcheck.syntax.keyed import Keyed
from wwrcheck.syntax.yaml_tree import read_documents

S = TypeVar("S", bound=spec.Spec, covariant=True)

# The key that tells each kind of document from a rule.
_FIRM_KINDS: dict[str, type[spec.Spec]] = {
    "tighten": spec.TightenSpec,
    "switch_off": spec.SwitchOffSpec,
    "facts": spec.FactsSpec,
    "columns": spec.ColumnsSpec,
}
_SHIPPED_KINDS: dict[str, type[spec.Spec]] = {
    **_FIRM_KINDS,
    "assume": spec.AssumeSpec,
    "not_covered": spec.BookSpec,
}
_MAX_VALUES = 50_000
# `message: {wire.name} is light`, which YAML takes for the start of a mapping.
_STARTS_WITH_BRACE = re.compile(r": +\{[\w.]+\}")
_QUOTE_THE_TEXT = (
    'text that starts with { needs quotes around it, as in "{wire.name} is too light"; '
    "without them YAML takes it for keys and values"
)


@dataclass(frozen=True)
class Document(Generic[S]):
    """One YAML document of a rule file, validated, with the line of each key."""

    file: RuleFile
    tree: Keyed
    spec: S
    warnings: list[Problem] = field(default_factory=list, compare=False)

    def warn(self, causes: Iterable[str], *path: str | int) -> None:
        self.warnings.extend(Problem(self.place(*path), cause) for cause in causes)

    def place(self, *path: str | int) -> Source:
        return _place(self.file.name, self.tree, path)

    @contextmanager
    def at(self, *path: str | int) -> Iterator[None]:
        """Gives a fault raised inside it the line of this key."""
        try:
            yield
        except RuleError as error:
            raise InputError([Problem(self.place(*path), str(error))]) from None


@contextmanager
def collecting(problems: list[Problem]) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        problems += error.problems


def read(files: Iterable[RuleFile]) -> list[Document[Any]]:
    documents = []
    problems: list[Problem] = []
    room = _MAX_VALUES
    for file in files:
        with collecting(problems):
            trees = _trees(file)
            if not trees:
                problems.append(Problem(Source(file.name), "the file holds no rule"))
            for tree in trees:
                if file.firm and (room := room - _size(tree, room)) < 0:
                    cause = f"a firm's rule files may hold {_MAX_VALUES:,} values in all"
                    raise InputError([Problem(Source(file.name), cause)])
                with collecting(problems):
                    documents.append(_document(file, tree))
        if room < 0:
            break
    if problems:
        raise InputError(problems)
    return documents


def _trees(file: RuleFile) -> list[object]:
    text = decode(file.name, file.data, [])
    trees: list[object] = []
    problems: list[Problem] = []
    with collecting(problems):
        trees = read_documents(file.name, text, problems)
    if problems:
        raise InputError(_explained(problem, text) for problem in problems)
    return trees


def _explained(problem: Problem, text: str) -> Problem:
    """YAML's own complaint about `message: {wire.name} is light` names neither cause nor cure."""
    line = problem.source.line if problem.source else None
    if line and _STARTS_WITH_BRACE.search("".join(text.split("\n")[line - 1 : line])[:3000]):
        return Problem(problem.source, _QUOTE_THE_TEXT)
    return problem


def _size(tree: object, room: int) -> int:
    """Counts values with aliases expanded, and long text as several. It stops past `room`."""
    size, waiting = 0, [tree]
    while waiting and size <= room:
        item = waiting.pop()
        size += 1 + (len(item) // 25 if isinstance(item, str) else 0)
        if isinstance(item, dict):
            waiting += [*item, *item.values()]
        elif isinstance(item, list):
            waiting += item
    return size


def _document(file: RuleFile, tree: object) -> Document[Any]:
    if not isinstance(tree, Keyed):
        cause = "expected a rule, with keys such as id and require; separate rules with ---"
        raise InputError([Problem(Source(file.name, 1), cause)])
    kinds = _FIRM_KINDS if file.firm else _SHIPPED_KINDS
    model = kinds.get(next((key for key in kinds if key in tree), ""), spec.RuleSpec)
    try:
        return Document(file, tree, model.model_validate(tree))
    except ValidationError as error:
        # A union reports each of its branches; one cause for each line is enough.
        causes: dict[tuple[Source, object], str] = {}
        for fault in error.errors():
            place = _place(file.name, tree, fault["loc"])
            causes.setdefault((place, fault["loc"][0]), _cause(fault))
        raise InputError(Problem(place, cause) for (place, _), cause in causes.items()) from None


def _cause(fault: Any) -> str:
    key = fault["loc"][-1]
    lone_name = isinstance(fault["input"], dict) and list(fault["input"].values()) == [None]
    if lone_name and fault["type"] == "string_type":
        return f"{fault['loc'][0]}: {_QUOTE_THE_TEXT}"
    if fault["type"] == "missing":
        return f"{key} is missing"
    if fault["type"] == "extra_forbidden":
        models = spec.Spec.__subclasses__() + spec.Requirement.__subclasses__()
        known = {info.alias or name for m in models for name, info in m.model_fields.items()}
        return f"there is no key {key} here{suggest(str(key), sorted(known - {key}))}"
    if fault["type"] == "string_pattern_mismatch":
        return f"{key} must be a pack and a name in lower case, such as acme.max-weight"
    return f"{fault['loc'][0]}: {fault['msg'][0].lower()}{fault['msg'][1:]}"


def _place(name: str, tree: Keyed, path: Iterable[str | int]) -> Source:
    node: object = tree
    line = tree.line
    for step in path:
        if isinstance(node, Keyed) and isinstance(step, str) and step in node:
            line, node = node.lines[step], node[step]
        elif isinstance(node, list) and isinstance(step, int) and step < len(node):
            node = node[step]
            line = node.line if isinstance(node, Keyed) else line
    return Source(name, line)
