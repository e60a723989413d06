"""`wwrcheck style`."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Annotated, Any

import typer

from wwrcheck_cli import options

if TYPE_CHECKING:
    from wwrcheck.model.style import Style


def register(app: typer.Typer) -> None:
    # A callout may start with a dash.
    app.command(context_settings={"ignore_unknown_options": True})(style)


def style(
    texts: Annotated[
        list[str], typer.Argument(metavar="TEXT...", help="Callouts, each in quotes.")
    ],
    format: options.PlainFormat = options.Plain.text,
) -> None:
    """Explain callouts: wires, spacings, areas, size and weight.

    Exit status: 0, or 2 if a callout could not be read.
    """
    from wwrcheck.model.callout import CalloutError, parse_style

    read: list[tuple[str, Style | str]] = []
    for given in texts:
        text = given.encode(errors="replace").decode()
        try:
            read.append((text, parse_style(text)))
        except CalloutError as error:
            read.append((text, str(error)))
    if format is options.Plain.json:
        options.emit_json([_record(*each) for each in read], list[dict[str, Any]])
    else:
        options.say("\n\n".join("\n".join(_lines(*each)) for each in read))
    raise typer.Exit(2 if any(isinstance(found, str) for _, found in read) else 0)


def _record(text: str, found: "Style | str") -> dict[str, Any]:
    from dataclasses import asdict

    from wwrcheck.calc.geometry import geometry
    from wwrcheck.checking.summary import summarize

    if isinstance(found, str):
        return {"text": text, "error": found}
    summary = asdict(summarize("", text, geometry(found)))
    sizes = ("text", "line", "cross", "width", "overall_width", "length", "weight")
    words = ("grade", "standard", "coating", "form", "notes")
    return {name: summary[name] for name in sizes} | {name: getattr(found, name) for name in words}


def _lines(text: str, found: "Style | str") -> Iterator[str]:
    from wwrcheck.calc.geometry import geometry
    from wwrcheck.model import numbers
    from wwrcheck.model.callout import format_style, is_metric_style

    yield " ".join(text.split())
    if isinstance(found, str):
        yield f"  Cannot be read: {found}"
        return
    shape, show = geometry(found), partial(numbers.show, metric=is_metric_style(found))
    yield f"  Read as      {format_style(found)}"
    for name, layout in (("Line", shape.line), ("Cross", shape.cross)):
        spacing = show(layout.widest_space, "in")
        if layout.least_space != layout.widest_space:
            spacing = f"{show(layout.least_space, 'in').split()[0]} to {spacing}"
        kind = "deformed" if layout.wire.deformed else "plain"
        count = f", {layout.count} wires" if layout.count else ""
        area = show(layout.area_per_ft, "in²/ft")
        yield f"  {name + ' wires':13}{layout.wire.name} ({kind}) at {spacing}: {area}{count}"
    sizes = {"Width": shape.width, "Tip to tip": shape.overall_width, "Length": shape.length}
    yield from (f"  {name:13}{show(size, 'in')}" for name, size in sizes.items() if size)
    if shape.weight:
        yield f"  Weight       {show(shape.weight, 'lb')}"
    yield from (f"  Note         {note}" for note in found.notes)
