"""What a rule says of one subject, before any words are put to it."""

from dataclasses import dataclass
from functools import cache

from wwrcheck.rulebook.logic import Truth, Unknown, lacking, open_fields


@dataclass(frozen=True, slots=True, eq=False)
class Skipped:
    """Not checked: an optional feature is absent, or advice lacks data."""

    fields: frozenset[str]
    optional: bool


@dataclass(frozen=True, slots=True)
class Raised:
    """The rule itself failed to run. The report lists that, and cannot conform."""

    cause: str


Verdict = str | Unknown | Skipped | Raised | None
"""An outcome; Unknown for needs_info; None where the rule does not apply."""

_RANKS = {None: 0, "pass": 2, "advisory": 4, "needs_approval": 6, "fail": 7}


@cache
def skipped(fields: frozenset[str], optional: bool) -> Skipped:
    return Skipped(fields, optional)


def not_given(*values: object) -> Skipped:
    return skipped(open_fields(*values), True)


def unmet(
    met: Truth, applies: Truth, outcome: str | Unknown, *softeners: tuple[Truth, str]
) -> Verdict:
    """The verdict on a requirement that is not surely met."""
    possible: set[str | Unknown] = set()
    doubts: list[object] = [met, applies]
    for test, softer in softeners:
        if test is not False:
            possible.add(softer)
            if test is True:
                break
            if met is False:
                doubts.append(test)
    else:
        possible.add(outcome)
    if met is False and applies is True and len(possible) == 1:
        return possible.pop()
    fields = open_fields(*doubts)
    return skipped(fields, False) if possible == {"advisory"} else lacking(fields)


def severity(verdict: Verdict) -> int:
    if verdict is None or isinstance(verdict, str):
        return _RANKS[verdict]
    if isinstance(verdict, Skipped):
        return 1 if verdict.optional else 3
    return 5 if isinstance(verdict, Unknown) else 8


def worst(*verdicts: Verdict) -> Verdict:
    """The first of the gravest verdicts, asking for whatever any of them lacks."""
    gravest = max(verdicts, key=severity)
    if isinstance(gravest, Skipped):
        alike = (v.fields for v in verdicts if isinstance(v, Skipped))
        return skipped(gravest.fields.union(*alike), gravest.optional)
    return lacking(open_fields(*verdicts)) if type(gravest) is Unknown else gravest


def agreed(verdicts: list[Verdict], fact: Unknown) -> Verdict:
    """The verdict where a rule was tried at each likely value of an unknown fact."""
    first = verdicts[0]
    if all(verdict == first for verdict in verdicts):
        return first
    if all(type(verdict) is Unknown for verdict in verdicts):
        return worst(*verdicts)
    fields = fact.fields.union(*(v.fields for v in verdicts if isinstance(v, Unknown | Skipped)))
    at_worst_advice = max(map(severity, verdicts)) <= _RANKS["advisory"]
    return skipped(fields, False) if at_worst_advice else lacking(fields)
