"""Gives a table the columns that a firm's rule files declare."""

from wwrcheck.intake.tables.columns import Column
from wwrcheck.intake.tables.headings import readings
from wwrcheck.intake.tables.table import Table
from wwrcheck.model.firm_columns import stored_name


def add_firm_columns(table: Table) -> None:
    """Among the headings that have no other meaning. One may end in its unit, as others do."""
    taken = {index for column in table.columns.values() for index in column.indexes}
    for index, label in table.labels.items():
        if index in taken or not label:
            continue
        if name := stored_name(label, table.kind):
            table.columns.setdefault(name, Column(index, label))
        elif label.endswith(")") and (name := stored_name(label.rpartition("(")[0], table.kind)):
            unit = next((each.unit for each in readings(label) if each.unit), "")
            table.columns.setdefault(name, Column(index, label, unit))
