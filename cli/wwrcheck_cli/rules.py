"""`wwrcheck rules`: the catalog, and `wwrcheck rules test`."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from wwrcheck.model.source import InputError
from wwrcheck_cli import options

if TYPE_CHECKING:
    from wwrcheck.rulebook.catalogue import RuleEntry


def register(app: typer.Typer) -> None:
    app.command()(rules)


def rules(
    id: Annotated[
        str | None, typer.Argument(metavar="[ID | test]", help="A rule, a pack, or `test`.")
    ] = None,
    folder: Annotated[
        Path | None, typer.Argument(metavar="[DIR]", help="With `test`: the firm's rule files.")
    ] = None,
    format: options.PlainFormat = options.Plain.text,
    rules: options.Rules = None,
) -> None:
    """List the rules with clause and basis, show one, or run a pack's examples (`test DIR`)."""
    from wwrcheck.rulebook import load_rulebook
    from wwrcheck.rulebook.catalogue import RuleEntry
    from wwrcheck.rulebook.expression import suggest

    if id == "test":
        raise typer.Exit(_test([*filter(None, [folder]), *(rules or ())]))
    if folder:
        raise InputError("name one rule or pack; a firm's folder goes after --rules")
    entries = load_rulebook(rules or ()).catalogue()
    chosen = [entry for entry in entries if id is None or id.rstrip(".") in (entry.id, entry.pack)]
    if not chosen:
        raise InputError(f"there is no rule {id}{suggest(id or '', (e.id for e in entries))}")
    if format is options.Plain.json:
        options.emit_json(chosen, list[RuleEntry])
    else:
        options.say("\n".join(_detail(chosen[0]) if chosen[0].id == id else _listing(chosen)))


def _listing(entries: "list[RuleEntry]") -> Iterator[str]:
    for entry in entries:
        status = "" if entry.status == "shipped" else f" [{entry.status}]"
        yield f"{entry.id:28} {entry.title}{status}"
        yield f"{'':28} {entry.citation.clause} (basis: {entry.citation.basis})"


def _detail(entry: "RuleEntry") -> Iterator[str]:
    yield f"{entry.id}: {entry.title}"
    if entry.about:
        yield entry.about
    outcome = entry.unmet.replace("_", " ")
    sections = {
        "Status": (entry.status,),
        "Subject": (entry.subject,),
        "Clause": tuple(f"{each.clause} (basis: {each.basis})" for each in entry.citations),
        "Applies if": entry.applies,
        "Requires": entry.requirement,
        "If unmet": (outcome, *entry.softened),
        "Terms": entry.terms,
    }
    yield ""
    for title, lines in sections.items():
        yield from (f"{'' if place else title:12}{line}" for place, line in enumerate(lines))


def _test(folders: list[Path]) -> int:
    from wwrcheck.checking.examples import run_examples

    options.warn_of_rules(folders)
    results = list(run_examples(folders))
    failed = [result for result in results if result.fault]
    lines = [f"{result.place}: {result.rule}: {result.fault}" for result in failed]
    options.say("\n".join([*lines, f"{len(results) - len(failed)} passed, {len(failed)} failed"]))
    return 1 if failed else 0
