"""One design file: what was found in it, and why that may be nothing."""

from dataclasses import dataclass, field

from wwrcheck.intake.engineer.columns import spelled
from wwrcheck.intake.engineer.flow import Column, follow
from wwrcheck.intake.engineer.found import Found
from wwrcheck.intake.engineer.outline import passages_of
from wwrcheck.intake.engineer.passages import TextLine
from wwrcheck.intake.engineer.prose import read_passages
from wwrcheck.intake.engineer.schedules import read_schedule
from wwrcheck.intake.engineer.sides import Signs
from wwrcheck.intake.engineer.specification import Section, without_running_heads
from wwrcheck.intake.engineer.steel import WWR
from wwrcheck.intake.engineer.tables import tables_in
from wwrcheck.intake.engineer.value_tables import read_value_table
from wwrcheck.intake.tables.grid import Grid


@dataclass(slots=True)
class Document:
    found: Found = field(default_factory=Found)
    signs: Signs = field(default_factory=Signs)
    sections: list[Section] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    """The last sheet's, which are not read until it is known whether they go on."""
    pages: int = 0
    pages_read: int = 0
    unread: int = 0
    """Pages whose lettering could not be read."""

    def read_grid(self, grid: Grid, drawn_in: str = "") -> set[int]:
        """Returns the rows that belong to a table that was read."""
        taken: set[int] = set()
        for table in tables_in(grid):
            table.drawn_in = drawn_in
            if read_schedule(table, self.found) or read_value_table(table, self.found):
                taken.update(table.lines)
        return taken

    def read_tab(self, grid: Grid) -> None:
        """What is in no table is read as notes."""
        self.signs.add("\n".join([grid.name, *(" ".join(row) for row in grid.rows)]))
        taken = self.read_grid(grid)
        lines = [
            TextLine(
                spelled(" ".join(filter(None, row))),
                grid.place(number, next(at for at, cell in enumerate(row) if cell)),
                apart=True,
                written=" ".join(row),
            )
            for number, row in enumerate(grid.rows)
            if number not in taken and any(row)
        ]
        read_passages(list(passages_of(lines)), self.found)

    def add_sheet(self, columns: list[Column]) -> None:
        lengths = [len(column.lines) for column in self.columns]
        fresh = follow(columns, self.columns)
        grown = [
            c for c, length in zip(self.columns, lengths, strict=True) if len(c.lines) > length
        ]
        for column in self.columns:
            if column not in grown:
                passages = list(passages_of(column.lines))
                for passage in passages:
                    passage.title = column.title
                read_passages(passages, self.found)
        self.columns = grown + fresh

    def finish(self) -> None:
        """A section on precast work or paving counts only if it was given by itself."""
        self.add_sheet([])
        numbered = [section for section in self.sections if section.number]
        alone = len(numbered) == 1 and numbered[0].number.startswith(("03", "3213"))
        for section in self.sections:
            passages = list(passages_of(without_running_heads(section.lines)))
            if section.on_concrete or alone:
                read_passages(passages, self.found)
            elif section.on_codes:
                read_passages(passages, self.found, criteria_only=True)
            elif on_wwr := next((each for each in passages if WWR.search(each.text)), None):
                why = f"is in section {section.number}, another trade's, and was not applied"
                first = on_wwr.sentences()[0]
                self.found.show(first.source, first.written, why)

    def why_nothing(self) -> str:
        sections = [section.number for section in self.sections if section.number]
        if self.unread and self.unread == self.pages:
            return "its lettering could not be read"
        if sections and not any(s.number and s.on_concrete for s in self.sections):
            return f"it has no section on concrete, only {', '.join(sections[:5])}"
        if self.pages and not self.pages_read:
            return "no page is about concrete or its reinforcement"
        return "it has no note on reinforcement that could be read, and no schedule of it"
