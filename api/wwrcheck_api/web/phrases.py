"""The service's records in plain words, for the templates."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from wwrcheck.model.amend import Change
from wwrcheck.model.report import Finding, Outcome, Report
from wwrcheck.model.source import Source
from wwrcheck.report import words
from wwrcheck.report.diff import Pair
from wwrcheck.report.upright import turn_of
from wwrcheck.rulebook.glossary import describe
from wwrcheck_api.service.views import Event, Submittal
from wwrcheck_worker.corrections import Correction

_ACTIONS = {
    "answered": "Entered values",
    "waived": "Waived a finding",
    "responded": "Signed the review",
    "reopened": "Reopened the signed review",
    "undid": "Undid entered values",
    "dismissed": "Dismissed a doubt",
    "confirmed": "Confirmed scanned values",
}
_MOST_CHANGES = 20


def title(submittal: Submittal) -> str:
    names = (file.name for file in submittal.files)
    return submittal.heading.get("name") or submittal.reference or words.listed(names, 2)


def subtitle(submittal: Submittal) -> str:
    heading = submittal.heading
    revision = heading.get("revision")
    parts = [
        submittal.reference or heading.get("submittal"),
        revision and f"revision {revision}",
        heading.get("manufacturer"),
        words.listed((file.name for file in submittal.files), 2),
    ]
    return " · ".join(part for part in parts if part and part != title(submittal))


def moved(before: Mapping[Outcome, int], after: Mapping[Outcome, int]) -> str:
    changes = [
        f"{label}: {before.get(outcome, 0):,} → {after.get(outcome, 0):,}."
        for outcome, label in words.OUTCOMES.items()
        if before.get(outcome, 0) != after.get(outcome, 0)
    ]
    return " ".join(changes) or "The counts are the same."


def changed_rows(
    changes: Iterable[Pair | Finding],
) -> list[tuple[str, Finding | None, Finding | None]]:
    """Each subject with its finding before and now. Two directions that agree share a row."""
    alike: dict[object, list[tuple[Finding | None, Finding | None]]] = {}
    for each in changes:
        pair = (each.old, each.new) if isinstance(each, Pair) else (None, each)
        told = tuple(f and (f.rule, f.subject, f.outcome, words.comparison(f)) for f in pair)
        alike.setdefault(told, []).append(pair)
    return [
        (words.subjects([f for old, new in pairs if (f := old or new)]), *pairs[0])
        for pairs in alike.values()
    ]


def value(given: object) -> str:
    """A column's value as a form shows it, with every digit that was entered."""
    if given is None:
        return ""
    if isinstance(given, bool):
        return str(given).lower()
    if isinstance(given, float):
        return f"{given:.12g}"
    if isinstance(given, list | tuple):
        return ", ".join(map(value, given))
    if isinstance(given, Mapping):
        return " ".join(value(item) for item in given.values() if item is not None)
    return str(given)


def worded(table: str, column: str, given: object) -> str:
    shown = value(given)
    is_choice = describe(column, table).choices
    return ", ".join(map(words.choice, shown.split(", "))) if is_choice else shown


def change(made: Change) -> str:
    if made.action != "set":
        did = {"add": "Added", "remove": "Removed", "split": "Split by direction:"}[made.action]
        return f"{did} {words.listed(made.subjects or (), 6)}"
    label = "style" if made.field == "style" else describe(made.field, made.table).label
    shown = worded(made.table, made.field, made.value)
    where = f", for {words.listed(made.subjects, 6)}" if made.subjects else ""
    return f"{words.capitalised(label)}: {shown or 'cleared'}{where}"


def problem(cause: str) -> str:
    """A cause that starts with a column's name starts with the form's words for it instead."""
    column, colon, rest = cause.partition(": ")
    label = describe(column).label if colon and column.isidentifier() else column
    return words.capitalised(label + colon + rest)


def action(event: Event) -> str:
    return _ACTIONS.get(event.action) or words.capitalised(event.action)


def details(event: Event) -> list[str]:
    detail: dict[str, Any] = event.detail or {}
    lines = [change(Change(**made)) for made in detail.get("changes", ())]
    if lines := [*lines, *detail.get("texts", ())]:
        more = len(lines) - _MOST_CHANGES
        rest = (f"and {more:,} more" if more > 0 else None, detail.get("reason"))
        return lines[:_MOST_CHANGES] + _given(rest)
    if waiver := detail.get("waiver"):
        subjects = words.listed(waiver["subjects"] or ["all"], 6)
        rules = ", ".join(each["rule"] for each in (waiver, *detail.get("others", ())))
        return [f"{rules}, for {subjects}", f"{waiver['by']}: {waiver['reason']}"]
    if response := detail.get("response"):
        return _given((response["label"], response["note"]))
    return _given((words.listed(detail.get("files", ())), detail.get("rule")))


def place(source: Source) -> dict[str, object]:
    """A box on a page, as the query that asks for its picture."""
    left, bottom, right, top = (round(edge, 1) for edge in source.box or (0, 0, 0, 0))
    edges = {"left": left, "bottom": bottom, "right": right, "top": top}
    return {"file": source.file, "page": source.page, **edges, "turn": turn_of(source)}


def corrected(correction: Correction) -> str:
    """What a correction of a project's design is about."""
    if correction.action in ("dismiss", "confirm"):
        return "a dismissed doubt" if correction.action == "dismiss" else "a confirmed value"
    if correction.field is None:
        return f"{correction.subject}, {'added' if correction.action == 'add' else 'removed'}"
    label = describe(correction.field, "requirements" if correction.subject else "project").label
    return f"the {label} of {correction.subject}" if correction.subject else f"the {label}"


def side(source: Source, report: Report) -> str:
    """Whose files a place is in."""
    submitted = {file.name for file in report.inputs}
    design = tuple(file.name for file in report.design_inputs)
    is_design = source.file.startswith(design) and source.file not in submitted
    return "design" if is_design else "submittal"


def places(sources: Iterable[Source | None], report: Report) -> str:
    """The boxes among them, as the viewer reads them."""
    return json.dumps(
        [
            {"side": side(each, report), "file": each.file, "page": each.page, "box": each.box}
            for each in sources
            if each and each.page
        ]
    )


def _given(lines: Iterable[str | None]) -> list[str]:
    return [line for line in lines if line]
