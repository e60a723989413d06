"""From a command's files and options to the package that it checks."""

from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from wwrcheck.model.source import NOT_AS_SUBMITTED, InputError
from wwrcheck_cli import options

if TYPE_CHECKING:
    from wwrcheck.model.amend import Change
    from wwrcheck.model.package import Package


@dataclass
class Inputs:
    """What holds for every submittal that one command reads."""

    design_files: list[Path] = field(default_factory=list)
    code: str | None = None
    scope: str | None = None
    settings: dict[str, str] = field(default_factory=dict)
    """From `--set`: a column's name gives a default, and `ROW.column` one row's value."""
    trust_scans: bool = False
    rules: list[Path] = field(default_factory=list)
    """A firm's rule files, which may declare columns of their own."""

    @cached_property
    def design(self) -> "Package | None":
        if not self.design_files:
            return None
        from wwrcheck.intake.engineer import read_design

        with options.progress() as progress:
            return read_design(self.design_files, progress)

    def package(self, files: list[Path]) -> "Package":
        if not self.rules:
            return self._package(files)
        from wwrcheck.checking.firm_rules import load_tested_rulebook

        with load_tested_rulebook(self.rules).reading():
            return self._package(files)

    def _package(self, files: list[Path]) -> "Package":
        from wwrcheck.run import prepare

        defaults = {name: value for name, value in self.settings.items() if "." not in name}
        design = self.design or ()
        with options.progress() as progress:
            package = prepare(
                files,
                self.code,
                defaults,
                scope=self.scope,
                design=design,
                trust_scans=self.trust_scans,
                progress=progress,
            )
        answers = {name: value for name, value in self.settings.items() if "." in name}
        return _answered(package, answers) if answers else package


def _answered(package: "Package", answers: dict[str, str]) -> "Package":
    """The report says what was entered, so that it cannot pass for the manufacturer's."""
    from wwrcheck.model.amend import amend, stated_values

    changes = [_change(package, name, value) for name, value in answers.items()]
    answered = amend(package, changes, "options")
    before, after = stated_values(package, changes), stated_values(answered, changes)
    remarks = [
        f"{NOT_AS_SUBMITTED if old - new else ''}{name} was entered as {value} with the command."
        for (name, value), old, new in zip(answers.items(), before, after, strict=True)
    ]
    reading = replace(package.reading, assumptions=(*package.reading.assumptions, *remarks))
    return answered.model_copy(update={"reading": reading})


def _change(package: "Package", name: str, value: str) -> "Change":
    from wwrcheck.model.amend import Change
    from wwrcheck.model.package import TABLES, columns

    key, _, column = name.rpartition(".")
    if key == "project":
        return Change("project", column, value)
    keys = {table: {row.key for row in getattr(package, table)} for table in TABLES}
    holding = [table for table in TABLES if key in keys[table]]
    if not holding:
        close = get_close_matches(key, ["project", *sorted(set().union(*keys.values()))], 1)
        hint = "".join(f"; did you mean {each}?" for each in close)
        raise InputError(f"--set {name}: no row has the mark or id {key}{hint}")
    # A use outranks its mat's row, and may have the mat's mark as its id.
    holding.sort(key=lambda table: (column not in columns(TABLES[table]), table != "uses"))
    return Change(holding[0], column, value, (key,))
