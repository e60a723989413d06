"""Waivers that record the findings they were given for. Findings are rows of a stored report."""

from collections.abc import Collection, Sequence
from typing import Any

from wwrcheck.model.source import InputError, Problem

Row = dict[str, Any]

WAIVABLE = ("fail", "needs_approval", "advisory", "waived")


def waivable(findings: list[Row], rule: str, subjects: Sequence[str]) -> list[Row]:
    unmet = [f for f in findings if f["rule"] == rule and f["outcome"] in WAIVABLE]
    if not unmet:
        raise InputError(f"the report has no finding of {rule} that can be waived")
    named = {finding["subject"] for finding in unmet}
    if others := [subject for subject in subjects if subject not in named]:
        raise InputError(
            Problem(None, f"{subject} has no finding of {rule} that can be waived")
            for subject in others
        )
    wanted = set(subjects) or named
    return list(filter(lambda finding: finding["subject"] in wanted, unmet))


def as_waived(finding: Row) -> Row:
    """The columns of a waiver that covers this finding, and nothing worse."""
    numbers = {name: finding[name] for name in ("provided", "required")}
    bound = {"message": finding["message"]} if None in numbers.values() else numbers
    return {"subjects": [finding["subject"]], "wires": finding["wires"], **bound}


def without(waiver: Row, subjects: Collection[str] | None) -> Row | None:
    """What is left of a waiver once it is withdrawn for these subjects, or for all."""
    if subjects is None or "covers" not in waiver:
        return None
    covers = [each for each in waiver["covers"] if each["subjects"][0] not in subjects]
    return waiver | {"covers": covers} if covers else None
