"""Keys and values, from YAML, JSON or Python, turned into records."""

import re
from collections.abc import Collection, Mapping
from difflib import get_close_matches
from functools import cache

from wwrcheck.intake.extract import Extract, Leftover, Record
from wwrcheck.intake.open_items import OPEN_ITEMS, read_open_item
from wwrcheck.model.callout import CalloutError, parse_style
from wwrcheck.model.firm_columns import stored_name
from wwrcheck.model.grammar.remainder import unread_figures
from wwrcheck.model.notation import quoted
from wwrcheck.model.package import MODELS, TABLES, columns
from wwrcheck.model.source import Source
from wwrcheck.syntax.keyed import Keyed

_BESIDE_STYLE = re.compile(r"LAP|SPLICE|COVER|CLR|#", re.I)


@cache
def column_names(table: str) -> frozenset[str]:
    return frozenset(columns(MODELS[table]))


def read_tree(name: str, tree: object, extract: Extract) -> None:
    _Walk(name, extract).package(tree)


class _Walk:
    def __init__(self, name: str, extract: Extract) -> None:
        self.extract = extract
        self.name = name
        self.places: dict[int | None, Source] = {}

    def at(self, line: int | None) -> Source:
        return self.places.get(line) or self.places.setdefault(line, Source(self.name, line))

    def package(self, tree: object) -> None:
        if not isinstance(tree, Mapping):
            cause = (
                "the file is empty" if tree is None else "expected keys such as project and mats"
            )
            self.extract.problem(self.at(None), cause)
            return
        for key, value in tree.items():
            place = self.at(tree.lines[key] if isinstance(tree, Keyed) else None)
            table = self.known(key, ("format", *MODELS, OPEN_ITEMS), "a package", place)
            if table is None or value is None:
                continue
            if table == "format":
                if str(value) not in ("1", "1.0"):
                    self.extract.problem(place, f"format {quoted(value)} is unknown; it must be 1")
            elif table == OPEN_ITEMS:
                self.open_items(value, place)
            elif table not in TABLES:
                self.row(table, value, place)
            elif isinstance(value, list | tuple):
                for row in value:
                    self.row(table, row, place)
            else:
                self.extract.problem(place, f"{table} must be a list of rows, each after a dash")

    def open_items(self, lines: object, place: Source) -> None:
        for line in lines if isinstance(lines, list | tuple) else [lines]:
            if not read_open_item(str(line), place, self.extract):
                cause = f"{OPEN_ITEMS}: {quoted(line)} is not as it was written; delete it whole"
                self.extract.problem(place, cause)

    def row(self, table: str, row: object, parent: Source) -> None:
        if not isinstance(row, Mapping):
            what = "an empty row" if row is None else quoted(row)
            self.extract.problem(parent, f"{table}: expected keys with values, not {what}")
            return
        lines = row.lines if isinstance(row, Keyed) else {}
        record = Record({}, {"": self.at(row.line) if isinstance(row, Keyed) else parent})
        names = column_names(table)
        for key, value in row.items():
            place = self.at(lines.get(key))
            column = key if key in names else self.known(key, names, table, place, value is None)
            if column in record.values:
                self.extract.problem(place, f"{column} is given twice")
            elif (
                column and value is not None and not (isinstance(value, str) and not value.strip())
            ):
                record.put(column, value, place)
        self.extract.add(table, record)
        if isinstance(style := record.values.get("style"), str) and _BESIDE_STYLE.search(style):
            self.leave_rest_of_style(style, record)

    def leave_rest_of_style(self, style: str, record: Record) -> None:
        """A style holds no lap and no bars, so the pass judges those that are typed beside it."""
        try:
            pieces = unread_figures(parse_style(style))
        except CalloutError:
            return
        place, mark = record.place("style"), record.key("mark") or ""
        self.extract.leftovers += [Leftover(place, p, near_mat=True, subject=mark) for p in pieces]

    def known(
        self, key: object, names: Collection[str], owner: str, place: Source, bare: bool = False
    ) -> str | None:
        name = "_".join(str(key).lower().replace("-", " ").split())
        if name in names:
            return name
        if stored := stored_name(name, owner):
            return stored
        cause = f"{owner} has no key {quoted(key)}"
        homes = [table for table in MODELS if name in column_names(table)]
        if close := get_close_matches(name[:50], sorted(names), 1, 0.8 if homes else 0.6):
            cause += f"; did you mean {close[0]}?"
        elif homes:
            cause += f"; it belongs under {' or '.join(homes[:3])}"
        elif bare:
            cause += "; inside { }, put quotes around a value that holds a comma"
        self.extract.problem(place, cause)
        return None
