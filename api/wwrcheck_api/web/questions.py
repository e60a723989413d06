"""A report's questions as a form, and its answers as changes."""

import re
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase

from starlette.datastructures import FormData

from wwrcheck.model.amend import Change
from wwrcheck.model.editions import is_metric
from wwrcheck.model.package import TABLES
from wwrcheck.model.report import Question, Report
from wwrcheck.model.source import InputError
from wwrcheck.report import words
from wwrcheck_api.web.fields import Field, column_field
from wwrcheck_api.web.session import text, texts

MOST_TICK_BOXES = 60


@dataclass(frozen=True, slots=True)
class Asked:
    question: Question
    field: Field
    ticked: frozenset[int]
    """The places, among the question's subjects, of those that the answer is for."""
    only: str
    """For a long list: the marks that the answer is for, where `*` stands for any text."""

    @property
    def has_rows(self) -> bool:
        return self.question.table in TABLES

    @property
    def by_tick(self) -> bool:
        return self.has_rows and 1 < len(self.question.subjects) <= MOST_TICK_BOXES

    @property
    def narrowed(self) -> bool:
        return bool(self.only) or len(self.ticked) < len(self.question.subjects)

    def change(self) -> Change:
        question = self.question
        subjects = self._subjects() if self.has_rows else None
        return Change(question.table, question.field, self.field.entered, subjects)

    def _subjects(self) -> tuple[str, ...]:
        subjects = self.question.subjects
        if not self.only:
            if not self.ticked:
                raise InputError(f"{self.question.ask} Check at least one mat for this answer.")
            return tuple(subjects[place] for place in sorted(self.ticked))
        chosen: dict[str, None] = {}
        for pattern in filter(None, map(str.strip, re.split(r"[,\n]", self.only))):
            wild = re.sub(r"([\[?])", r"[\1]", pattern.casefold())
            matched = [subject for subject in subjects if fnmatchcase(subject.casefold(), wild)]
            if not matched:
                raise InputError(f"{self.question.ask} This is not asked of {pattern}.")
            chosen |= dict.fromkeys(matched)
        if not chosen:
            raise InputError(f"{self.question.ask} Name at least one mat for this answer.")
        return tuple(chosen)


def _worded(choice: str) -> str:
    """A requirement's id stays as the engineer wrote it."""
    return words.choice(choice) if choice.islower() else choice


def asked(report: Report, form: FormData | None = None) -> list[Asked]:
    """The questions, with what `form` says of each."""
    every = []
    for place, question in enumerate(report.questions):
        if question.table == "confirmed":  # asked beside its crops
            continue
        name = f"answer-{place}"
        blank = column_field(question.table, question.field, metric=is_metric(report.code))
        if question.choices and not blank.options:
            blank = replace(
                blank, kind="choice", options=[(c, _worded(c)) for c in question.choices]
            )
        field = replace(blank, name=name, label=question.ask, blank="Choose…")
        one = Asked(question, field, frozenset(range(len(question.subjects))), "")
        if form is not None:
            one = replace(one, field=field.read(form), only=text(form, f"{name}.only"))
            if one.by_tick:
                sent = set(texts(form, f"{name}.for"))
                one = replace(one, ticked=frozenset(n for n in one.ticked if str(n) in sent))
        every.append(one)
    return every
