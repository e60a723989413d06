"""What one page of a certificate leaves to the next: its heat and wire, and its table's columns."""

from dataclasses import dataclass, replace

from wwrcheck.intake.certificates.across import Layout
from wwrcheck.intake.certificates.cells import Cell, Entry, Sample
from wwrcheck.intake.certificates.labels import IDENTITY, RESULTS, STRENGTHS
from wwrcheck.intake.drawing.page import Page
from wwrcheck.intake.extract import Extract, Record
from wwrcheck.model.source import NotRead


@dataclass(slots=True)
class Carried:
    page: int
    identity: list[Entry]
    """The heat, wire and style, each only where the page names just one."""
    layout: Layout | None
    unit: str
    doubt: NotRead | None = None
    """That the page gave no result. It is withdrawn if the next page gives that heat's."""

    @classmethod
    def of(cls, page: Page, found: list[Sample], layout: Layout | None, unit: str) -> "Carried":
        def placed(entries: list[Entry]) -> list[Entry]:
            return [replace(e, place=e.place or page.place(e.cell.words)) for e in entries]

        identity = []
        for name in IDENTITY:
            said = {entry.cell.text: entry for sample in found for entry in sample.named(name)}
            identity += placed(list(said.values())) if len(said) == 1 else []
        if layout and layout.last:
            layout = replace(layout, last=Sample(placed(layout.last.entries)))
        return cls(page.place(page.words[:1]).page or 0, identity, layout, unit)

    def identity_for(self, found: list[Sample], top: Cell) -> list[Sample]:
        """For a page that goes on with the same heat. It counts as standing above that page."""
        heat = [entry.cell.text for entry in self.identity if entry.label.name == "heat"]
        others = any(e.cell.text not in heat for sample in found for e in sample.named("heat"))
        entries = [
            replace(entry, cell=_raised(entry.cell, top.level + top.size))
            for entry in self.identity
            if not any(sample.named(entry.label.name) for sample in found)
        ]
        return [Sample(entries)] if heat and entries and not others else []

    def merge(self, records: list[Record], same_heat: bool, extract: Extract) -> list[Record]:
        """Adds weld shears and bends to the tension tests of earlier pages. Returns the others."""
        if same_heat and self.doubt in extract.not_read:
            extract.not_read.remove(self.doubt)
        file = records[0].place().file
        earlier = [r for r in extract.records.get("certificates", ()) if r.place().file == file]
        return [record for record in records if not _added_to(earlier, record)]


def _raised(cell: Cell, level: float) -> Cell:
    return Cell.of([replace(word, level=level) for word in cell.words])


def _added_to(earlier: list[Record], record: Record) -> bool:
    results = record.values.keys() & RESULTS
    keys = record.values.keys() & {"heat", "wire", "mats"}
    tests = [
        test for test in earlier if all(test.values.get(key) == record.values[key] for key in keys)
    ]
    if results & {*STRENGTHS} or not keys or any(results & test.values.keys() for test in tests):
        return False
    for test in tests:
        for name in results:
            test.put(name, record.values[name], record.sources[name])
    return bool(tests)
