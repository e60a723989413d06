"""Makes a row of `certificates` from a sample. What cannot be read is a doubt."""

import re
from collections.abc import Callable
from dataclasses import replace

from wwrcheck.intake.certificates import proofs, values
from wwrcheck.intake.certificates.cells import FAILED, Entry, Sample
from wwrcheck.intake.certificates.labels import RESULTS, STRENGTHS
from wwrcheck.intake.certificates.linking import ShearStresses
from wwrcheck.intake.certificates.values import FORCES, STRENGTH, STRESSES, Figure
from wwrcheck.intake.drawing.page import Page
from wwrcheck.intake.extract import Extract, Record
from wwrcheck.intake.sighting import readable
from wwrcheck.model.notation import quoted
from wwrcheck.model.source import Source
from wwrcheck.model.style import Style, Wire

_UNITS_MAY_DIFFER_BY = 1.5
"""In ksi. A mill may round a strength to 5 MPa, or to a whole ksi."""
_MOST_BARE_POUNDS = 20_000
OTHER_PRODUCT = "another product's certificate"
_NOT_WIRE = re.compile(r"\b(?:REBAR|STRAND|A ?(?:615|706|416)M?)\b", re.I)
_RUNS_ON = re.compile(r" (?:[a-z]{2,}\b|\().*")
"""The words after a heat's number in a sentence."""


def records_of(samples: list[Sample], page: Page, page_unit: str, extract: Extract) -> list[Record]:
    """`page_unit` is that of a bare strength whose size does not show it."""
    strengths = values.readable_figures(e for sample in samples for e in sample.named(*STRENGTHS))
    made = (_RecordMaker(sample, page, page_unit, strengths, extract).make() for sample in samples)
    return [record for record in made if record]


class _RecordMaker:
    def __init__(
        self, sample: Sample, page: Page, page_unit: str, strengths: list[Figure], extract: Extract
    ) -> None:
        self.sample, self.page, self.extract = sample, page, extract
        self.page_unit, self.page_strengths = page_unit, strengths
        self.record = Record({}, {"": self.place(sample.named(*RESULTS))}, lenient=True)
        self.wire: Wire | None = None
        self.style: Style | None = None

    def make(self) -> Record | None:
        """None where the sample holds no result, or is of another product."""
        if self._is_other_product():
            text = " ".join(entry.cell.text for entry in self.sample.entries)
            self.extract.set_aside(self.record.place(), text, OTHER_PRODUCT)
            return None
        readers: dict[str, Callable[[str, list[Entry]], None]] = {
            "heat": self._heat,
            "style": self._style,
            "mats": self._marks,
            "wire": self._wire,
            **dict.fromkeys(STRENGTHS, self._strength),
            **dict.fromkeys(("reduction_of_area", "elongation"), self._percent),
            "bend": self._bend,
            "weld_shear": self._weld_shear,
        }
        for name, read in readers.items():
            entries = self.sample.named(
                *(("style", "wire") if name in ("style", "wire") else [name])
            )
            try:
                if entries:
                    read(name, entries)
            except ValueError as error:
                self.doubt(entries, f"the certificate's {_spoken(name)} is not read: {error}")
        for entry in self.sample.named("", "status", *set(RESULTS) - {"bend"}):
            if _says_failed(entry):
                self.doubt([entry], f"the certificate says {quoted(entry.cell.text)} of a test")
        for entry in self.sample.named(""):
            if not entry.label.text and STRENGTH.fullmatch(entry.cell.text):
                self.doubt([entry], f"{quoted(entry.cell.text)} stands under no heading")
        return self.record if self.record.values.keys() & RESULTS else None

    def _is_other_product(self) -> bool:
        texts = [entry.cell.text for entry in self.sample.entries]
        of_wire = any(values.wire_in(text) or values.style_in(text) for text in texts)
        named = self.sample.named("", "style", "wire")
        return not of_wire and any(_NOT_WIRE.search(entry.cell.text) for entry in named)

    def place(self, entries: list[Entry]) -> Source:
        return entries[0].place or self.page.place([w for e in entries for w in e.cell.words])

    def doubt(self, entries: list[Entry], reason: str) -> None:
        text = " ".join(f"{entry.label.text} {entry.cell.text}" for entry in entries)
        heat = self.record.values.get("heat")
        self.extract.doubt(self.place(entries), reason, f"{heat}: {text}" if heat else text)

    def put(self, column: str, value: object, entries: list[Entry], proof: str = "") -> None:
        """`proof` names the arithmetic that bears out a value from a picture."""
        source = self.place(entries)
        if proof and source.scanned:
            source = replace(source, scanned=None)
            self.assume(f"a scanned {_spoken(column)} is confirmed where it agrees with {proof}.")
        self.record.put(column, value, source)

    def assume(self, text: str) -> None:
        self.extract.assumptions.append(f"{self.record.place().file}: {text}")

    def _heat(self, name: str, entries: list[Entry]) -> None:
        heat = _RUNS_ON.sub("", entries[0].cell.text)
        self.put(name, heat.strip(":#,;. "), entries[:1])

    def _marks(self, name: str, entries: list[Entry]) -> None:
        text = ",".join(entry.cell.text for entry in entries)
        marks = re.split(r"\s*(?:[,;&]|\band\b)\s*", text, flags=re.I)
        self.put(name, list(filter(None, marks)), entries)

    def _style(self, _: str, entries: list[Entry]) -> None:
        for entry in entries:
            if text := values.style_in(entry.cell.text):
                self.style = readable(text)
                self.put("mats", [text], [entry])
                return

    def _wire(self, name: str, entries: list[Entry]) -> None:
        side = next((entry.label.side for entry in self.sample.named(*STRENGTHS)), None)
        sizes = self.sample.named("area", "diameter")
        found = {
            wire: entry
            for entry in reversed(entries)
            if entry.label.name == "wire" and (wire := values.wire(entry))
        }
        if len({round(wire.size, 1) for wire in found}) > 1:
            raise ValueError("it names two wires for one result")
        if not found and self.style:
            wires = {
                self.style.wires(each).wire for each in ([side] if side else ("line", "cross"))
            }
            sized = {wire for wire in wires if any(proofs.is_size_of(wire, e) for e in sizes)}
            found = dict.fromkeys(sized or wires, entries[0])
        elif not found:
            found = {wire: e for e in entries if (wire := values.wire_in(e.cell.text))}
        if len(found) == 1:
            [(self.wire, entry)] = found.items()
            self.put(name, str(self.wire), [entry], proofs.wire_proof(self.wire, sizes))

    def _strength(self, name: str, entries: list[Entry]) -> None:
        entries = [entry for entry in entries if not entry.label.average] or entries
        found = [(figure, entry) for entry in entries for figure in values.figures(entry)]
        loads = [(figure, entry) for figure, entry in found if figure.unit in FORCES]
        stresses = [each for each in found if each not in loads]
        if stresses:
            # The least, where a cell or several columns hold more than one test.
            first = [each for each in stresses if each[0].unit == stresses[0][0].unit]
            figure, entry = min(first, key=lambda each: each[0].value)
            value = values.ksi(figure, self.page_unit)
            others = [other for other, _ in found if other.unit != figure.unit]
            if not first[1:]:
                _check_restated(value, others)
            proof = "" if first[1:] else proofs.strength_proof(figure, others, self.page_strengths)
            self.put(name, value, [entry], proof)
        elif loads:
            figure, entry = min(loads, key=lambda each: each[0].value)
            self.put(name, round(values.pounds(figure) / self._area() / 1000, 3), [entry])
            self.assume("a load is divided by the wire's nominal area to give its strength.")
        if found and entry.label.strain:
            self.put("yield_strain", entry.label.strain, [entry])

    def _area(self) -> float:
        if self.wire is None:
            raise ValueError("it cannot be converted without the wire's size")
        return self.wire.area

    def _percent(self, name: str, entries: list[Entry]) -> None:
        found = [(figure.value, entry) for entry in entries for figure in values.figures(entry)]
        if found:
            value, entry = min(found, key=lambda each: each[0])
            self.put(name, value, [entry])

    def _bend(self, name: str, entries: list[Entry]) -> None:
        if verdicts := {values.verdict(entry) for entry in entries} - {None}:
            self.put(name, "fail" if "fail" in verdicts else "pass", entries)

    def _weld_shear(self, name: str, entries: list[Entry]) -> None:
        # A row of shears may start with a word such as `Results`, and end with its verdict.
        worded = [e for e in entries if FAILED.fullmatch(e.cell.text) or e.cell.label.measured]
        entries = [entry for entry in entries if entry.has_figure or entry not in worded]
        found = [(figure, entry) for entry in entries for figure in values.figures(entry)]
        loads = [each for each in found if each[0].unit not in STRESSES] or found
        unit = next((figure.unit for figure, _ in loads if figure.unit), "")
        loads = [(figure, entry) for figure, entry in loads if figure.unit in (unit, "")]
        if unit != "LB":  # a bare figure is taken for pounds anyway, if it is large enough
            loads = [(replace(figure, unit=unit), entry) for figure, entry in loads]
        singles = [each for each in loads if not each[1].label.average] or loads
        if not singles:
            return
        results, places = [figure for figure, _ in singles], [entry for _, entry in singles]
        if not unit and min(figure.value for figure in results) > _MOST_BARE_POUNDS:
            self.assume(f"a weld shear above {_MOST_BARE_POUNDS:,} with no unit is taken as psi.")
            unit = "PSI"
        if unit in STRESSES:
            psi = [1000 * values.ksi(figure) for figure in results]
            self.put(name, ShearStresses(psi, self.style), places)
        else:
            means = [figure for figure, entry in loads if entry not in places]
            self.put(
                name, list(map(values.pounds, results)), places, proofs.mean_proof(results, means)
            )


def _says_failed(entry: Entry) -> bool:
    """A lone `F` does so only under a test's heading."""
    text = entry.cell.text
    return bool(values.REFUSED.search(text) or (entry.label.name and FAILED.fullmatch(text)))


def _check_restated(ksi: float, others: list[Figure]) -> None:
    for other in others:
        if other.unit in STRESSES and abs(values.ksi(other) - ksi) > _UNITS_MAY_DIFFER_BY:
            raise ValueError("it is given in two units, and they differ")


def _spoken(column: str) -> str:
    return f"{column} strength" if column in STRENGTHS else column.replace("_", " ")
