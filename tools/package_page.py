"""The reference of the package's tables and columns, as Markdown."""

from collections.abc import Iterable, Iterator
from typing import get_origin

from wwrcheck.model.meanings import TABLE_MEANINGS, choices_of, meaning, plain_type, unit_of
from wwrcheck.model.package import MODELS, DesignColumns, UseColumns, columns

_TOP = """\
<!-- Written by `make generate` from engine/wwrcheck/model. Edit that, not this page. -->
# The package's tables and columns

Whatever files you give, wwrcheck reads them into one package. Its tables are the keys of a YAML or
JSON file and the tabs of a workbook. `wwrcheck template` writes a blank one, and `wwrcheck extract`
writes what was read from your files. [Formats](formats.md) says how files merge.

A column in **bold** is required. Leave any other out if it is not known: the report asks for what
it needs. A bare number has the unit shown, and text may carry its own, such as `1'-4"` or `28 MPa`.
"""
_SHARED = "the [columns of a member and its steel](#a-member-and-its-steel)"
_ALSO = {
    "mats": "A row may also hold any column of `uses`, which its uses then inherit.",
    "uses": f"It also has {_SHARED}.",
    "requirements": f"It also has {_SHARED}.",
}
_INHERITED = {"mats": UseColumns, "uses": DesignColumns, "requirements": DesignColumns}
_PLAIN = {str: "text", int: "count", float: "number"}


def page() -> str:
    lines = [_TOP, "| Table | Holds |", "|---|---|"]
    for table, text in TABLE_MEANINGS.items():
        name = f"`{table}`" if table == "defaults" else f"[`{table}`](#{table})"
        lines.append(f"| {name} | {text} |")
    for table in TABLE_MEANINGS:
        if table != "defaults":
            lines += _section(table)
        if table == "requirements":
            lines += ["", "## A member and its steel", "", *_table("uses", columns(DesignColumns))]
    return "\n".join(lines) + "\n"


def _section(table: str) -> Iterator[str]:
    yield from ("", f"## {table}", "")
    if table in _ALSO:
        yield from (_ALSO[table], "")
    inherited = columns(_INHERITED[table]) if table in _INHERITED else []
    yield from _table(table, (name for name in columns(MODELS[table]) if name not in inherited))


def _table(table: str, names: Iterable[str]) -> Iterator[str]:
    required = {name for name, field in MODELS[table].model_fields.items() if field.is_required()}
    yield from ("| Column | Meaning | Values |", "|---|---|---|")
    for name in sorted(names, key=lambda name: name not in required):
        shown = f"**`{name}`**" if name in required else f"`{name}`"
        yield f"| {shown} | {meaning(table, name)} | {_values(table, name)} |"


def _values(table: str, column: str) -> str:
    kind = plain_type(table, column)
    each = unit_of(table, column) or ", ".join(choices_of(table, column))
    if get_origin(kind) is list:
        return f"a list: {each}" if each else "a list"
    return each or _PLAIN[kind]
