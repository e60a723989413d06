"""Blank forms to fill in: a workbook with every tab, and a project file with its notes."""

import io
from importlib.resources import files
from typing import Any, get_origin

from wwrcheck.intake.template_text import EXAMPLES, GUIDE
from wwrcheck.model.meanings import choices_of, meaning, plain_type, unit_of
from wwrcheck.model.package import TABLES, Defaults, MatColumns, Project, Row, columns

_ROWS_WITH_DROP_DOWNS = 2000
_FIRST = ("mark", "id", "mat", "style", "location", "requirement", "specified")


def template_project() -> str:
    """A reviewer's project file, in YAML, to check beside the manufacturer's files."""
    return files("wwrcheck.intake").joinpath("template.yaml").read_text(encoding="utf-8")


def template_workbook() -> bytes:
    """An XLSX workbook. As it stands, it reads as a package of its example rows."""
    import xlsxwriter

    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        # Cells are text, so that Excel does not make a date of 10/10 or of the mark 1-2.
        formats = {
            "text": book.add_format({"num_format": "@"}),
            "heading": book.add_format({"bold": True, "bg_color": "#DDE5EE", "bottom": 1}),
        }
        guide = book.add_worksheet("guide")
        guide.set_column(0, 0, 120)
        guide.write_column(0, 0, GUIDE)
        _pairs(book.add_worksheet("project"), "project", Project, formats)
        _pairs(book.add_worksheet("defaults"), "defaults", Defaults, formats)
        for name, model in TABLES.items():
            if name in EXAMPLES:
                _table(book.add_worksheet(name), name, model, formats)
    return stream.getvalue()


def _pairs(tab: Any, name: str, model: type[Row], formats: dict[str, Any]) -> None:
    tab.set_column(0, 1, 26, formats["text"])
    tab.set_column(2, 2, 90)
    tab.write_row(0, 0, ("field", "value", "meaning"), formats["heading"])
    tab.freeze_panes(1, 0)
    for row, column in enumerate(columns(model), 1):
        tab.write_row(row, 0, (column, EXAMPLES[name].get(column), _meaning(name, column)))
        if choices := _choices(name, column):
            tab.data_validation(row, 1, row, 1, _drop_down(choices))


def _table(tab: Any, name: str, model: type[Row], formats: dict[str, Any]) -> None:
    of_a_mat = ["mark", *columns(MatColumns), "location", "requirement", "specified"]
    names = of_a_mat if name == "mats" else columns(model)
    names.sort(key=lambda column: _FIRST.index(column) if column in _FIRST else len(_FIRST))
    tab.freeze_panes(1, 1)
    for index, column in enumerate(names):
        example = EXAMPLES[name].get(column, "")
        tab.set_column(index, index, max(len(column), len(example), 9) + 3, formats["text"])
        tab.write_string(0, index, column, formats["heading"])
        tab.write(1, index, example, formats["text"])
        tip = {"validate": "any", "input_message": _meaning(name, column)}
        tab.data_validation(0, index, 0, index, tip)
        if choices := _choices(name, column):
            tab.data_validation(1, index, _ROWS_WITH_DROP_DOWNS, index, _drop_down(choices))


def _meaning(table: str, column: str) -> str:
    unit = unit_of(table, column)
    listed = [] if _choices(table, column) else choices_of(table, column)
    text = meaning(table, column).replace("`", "") + (f" ({unit})" if unit else "")
    return f"{text}. Any of: {'; '.join(listed)}" if listed else text


def _drop_down(choices: list[str]) -> dict[str, object]:
    # Other spellings are read too, so the list offers and does not forbid.
    return {"validate": "list", "source": choices, "show_error": False}


def _choices(table: str, column: str) -> list[str]:
    """A cell that holds a list takes no drop-down."""
    return [] if get_origin(plain_type(table, column)) is list else choices_of(table, column)
