"""YAML, built from the parser's events so that every scalar stays the text that was typed.

A loader would make `no` false, `1:30` 90 and `007` 7, and let a repeated key win silently.
"""

import re
from collections.abc import Iterator
from typing import Any

import yaml

from wwrcheck.model.notation import quoted
from wwrcheck.model.source import Problem, Source, refusal
from wwrcheck.syntax import limits
from wwrcheck.syntax.keyed import Keyed

_NULLS = frozenset(("", "~", "null", "Null", "NULL"))
# `specified: #5 @ 12`, where YAML drops the whole value as a comment.
_AFTER_KEY = re.compile(r"[ \t]*:[ \t]+(#\S.*|# \d+ ?(?:@|at\b|$).*)")
# The ` #6` of `specified: (7) #6`.
_AFTER_VALUE = re.compile(r"[ \t]+(#\d.*)")
_LINE_BREAKS = re.compile("[\n\x85\u2028\u2029]")
_QUOTE_IT = "YAML takes {} for a comment; put the whole value in quotes"


def read_documents(name: str, text: str, problems: list[Problem]) -> list[object]:
    """Each document that is not empty, as `Keyed` mappings, lists, text and None.

    A fault that leaves the rest readable joins `problems`. Any other raises InputError.
    """
    builder = _Builder(name, text.replace("\u00a0", " "), problems)
    try:
        return [tree for tree in builder.documents() if tree is not None]
    except yaml.MarkedYAMLError as error:
        raise refusal(*builder.explain(error)) from None
    except yaml.YAMLError as error:
        cause = str(error).splitlines()[0]
        raise refusal(Source(name), f"not valid YAML: {cause}") from None


class _Builder:
    def __init__(self, name: str, text: str, problems: list[Problem]) -> None:
        self.name = name
        self.problems = problems
        self.lines = _LINE_BREAKS.split(text)
        self.hashed = {number for number, line in enumerate(self.lines) if "#" in line}
        self.events: Iterator[Any] = yaml.parse(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
        self.anchors: dict[str, tuple[object, int]] = {}
        self.values = 0
        self.aliased = 0

    def documents(self) -> list[object]:
        starts = (event for event in self.events if type(event) is yaml.DocumentStartEvent)
        return [self.node(next(self.events), 0) for _ in starts]

    def at(self, event: Any) -> Source:
        return Source(self.name, event.start_mark.line + 1)

    def fault(self, event: Any, cause: str) -> None:
        self.problems.append(Problem(self.at(event), cause))

    def node(self, event: Any, depth: int) -> object:
        before = self.values
        self.values += 1
        if self.values > limits.VALUES:
            raise refusal(self.at(event), f"the file has more than {limits.VALUES:,} values")
        kind = type(event)
        value: object
        if kind is yaml.ScalarEvent:
            value = event.value
            if not event.style:
                if event.end_mark.line in self.hashed:
                    self.check_comment(event)
                if value in _NULLS:
                    value = None
        elif kind is yaml.AliasEvent:
            return self.alias(event)
        elif depth >= limits.DEPTH:
            raise refusal(self.at(event), f"the file nests more than {limits.DEPTH} levels deep")
        elif kind is yaml.MappingStartEvent:
            value = self.mapping(event, depth + 1)
        else:
            value = items = []
            while type(item := next(self.events)) is not yaml.SequenceEndEvent:
                items.append(self.node(item, depth + 1))
        if event.tag and not re.fullmatch(r"!|tag:yaml.org,2002:[a-z]{3,9}", event.tag):
            self.fault(event, f"the tag {quoted(event.tag)} is not supported")
        if event.anchor:
            self.anchors[event.anchor] = value, self.values - before
        return value

    def alias(self, event: Any) -> object:
        if event.anchor not in self.anchors:
            raise refusal(self.at(event), f"*{event.anchor} names no finished anchor above it")
        value, size = self.anchors[event.anchor]
        self.values += size
        self.aliased += size
        if self.aliased > limits.ALIASED_VALUES:
            cause = f"aliases expand to more than {limits.ALIASED_VALUES:,} values"
            raise refusal(self.at(event), cause)
        return value

    def mapping(self, start: Any, depth: int) -> Keyed:
        mapping = Keyed(start.start_mark.line + 1)
        bases: list[object] = []
        while type(event := next(self.events)) is not yaml.MappingEndEvent:
            key = event.value if type(event) is yaml.ScalarEvent else self.node(event, depth)
            if not isinstance(key, str):
                raise refusal(self.at(event), "a key must be plain text")
            value = self.node(next(self.events), depth)
            line = event.end_mark.line
            hashed = line in self.hashed and not isinstance(value, list | dict)
            if hashed and (found := _AFTER_KEY.match(self.lines[line], event.end_mark.column)):
                self.fault(event, _QUOTE_IT.format(quoted(found[1])))
            if key == "<<":
                bases += value if isinstance(value, list) else [value]
            elif key in mapping:
                cause = f"{quoted(key)} is given twice, first on line {mapping.lines[key]}"
                self.fault(event, cause)
            else:
                mapping[key] = value
                mapping.lines[key] = line + 1
        for base in bases:
            if not isinstance(base, Keyed):
                raise refusal(self.at(start), "<< must name keys with values")
            for key in [key for key in base if key not in mapping]:
                mapping[key], mapping.lines[key] = base[key], base.lines[key]
        return mapping

    def check_comment(self, event: Any) -> None:
        """`mark: MAT #1` and `specified: (7) #6` lose their ends. `fc: 4000 #28 days` does not."""
        found = _AFTER_VALUE.match(self.lines[event.end_mark.line], event.end_mark.column)
        if found and event.value and not re.fullmatch(r"[\d.]+|true|false", event.value):
            self.fault(event, _QUOTE_IT.format(quoted(found[1])))

    def explain(self, error: yaml.MarkedYAMLError) -> tuple[Source, str]:
        marks = [mark.line for mark in (error.context_mark, error.problem_mark) if mark]
        last = min(marks[-1] if marks else 0, len(self.lines) - 1)
        for number in range(max(min(marks, default=last) - 1, last - 3, 0), last + 1):
            unquoted = re.sub(r"(?<=: )(\"[^\"]*\"|'[^']*')", "", self.lines[number][:2000])
            if found := re.search(r"\w: [^#,]*?(?<= )(#\d[^,}]*)", unquoted):
                return Source(self.name, number + 1), _QUOTE_IT.format(quoted(found[1]))
        cause = f"not valid YAML: {error.problem}"
        if error.context and error.context_mark:
            cause += f" ({error.context} from line {error.context_mark.line + 1})"
        if "\t" in self.lines[last]:
            cause += "; indent with spaces, not tabs"
        elif re.search("[“”]", self.lines[last]):
            cause += "; curly quotes are not quotes in YAML"
        return Source(self.name, last + 1), cause
