"""Makes a row of `certificates` from a sample. What cannot be read is a doubt."""

import math
import re
from collections.abc import Callable
from dataclasses import replace
from statistics import fmean

from wwrcheck.intake.certificates import values
from wwrcheck.intake.certificates.cells import FAILED, Entry, Sample
from wwrcheck.intake.certificates.labels import RESULTS, STRENGTHS
from wwrcheck.intake.certificates.values import FORCES, STRENGTH, STRESSES, Figure
from wwrcheck.intake.drawing.page import Page
from wwrcheck.intake.extract import Extract, Record
from wwrcheck.intake.sighting import readable
from wwrcheck.model.notation import MM_PER_INCH, quoted
from wwrcheck.model.source import Source
from wwrcheck.model.style import Style, Wire


class RecordMaker:
    def __init__(self, sample: Sample, page: Page, page_unit: str, extract: Extract) -> None:
        self.sample, self.page, self.page_unit, self.extract = sample, page, page_unit, extract
        self.record = Record({}, {"": self.place(sample.named(*RESULTS))}, lenient=True)
        self.wire: Wire | None = None
        self.style: Style | None = None

    def make(self) -> Record | None:
        """None where the sample holds no result."""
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
        for entry in self.sample.named("status", "weld_shear", *STRENGTHS):
            if re.search(r"\b(?:FAIL|REJECT|NON-?CONFORM|HOLD)", entry.cell.text.upper()):
                self.doubt([entry], f"the certificate says {quoted(entry.cell.text)} of a test")
        for entry in self.sample.named(""):
            if not entry.label.text and STRENGTH.fullmatch(entry.cell.text):
                self.doubt([entry], f"{quoted(entry.cell.text)} stands under no heading")
        return self.record if self.record.values.keys() & RESULTS else None

    def place(self, entries: list[Entry]) -> Source:
        return self.page.place([word for entry in entries for word in entry.cell.words])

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
        self.put(
            name, re.sub(r"(?: [a-z]+)+$", "", entries[0].cell.text).strip(":#,;. "), entries[:1]
        )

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
            sized = {wire for wire in wires if self._proof_of(wire)}
            found = dict.fromkeys(sized or wires, entries[0])
        elif not found:
            found = {wire: e for e in entries if (wire := values.wire_in(e.cell.text))}
        if len(found) == 1:
            [(self.wire, entry)] = found.items()
            self.put(name, str(self.wire), [entry], self._proof_of(self.wire))

    def _proof_of(self, wire: Wire) -> str:
        """A stated area or diameter proves the size if it fits no size a tenth away."""
        for entry in self.sample.named("area", "diameter"):
            try:
                [figure, *_] = values.figures(entry)
            except ValueError:
                continue
            name = entry.label.name
            metric = "MM" in f"{entry.label.text} {entry.cell.text}".upper()
            scale = MM_PER_INCH ** (2 if name == "area" else 1) if metric else 1
            fits = [
                abs(getattr(Wire(False, size), name) * scale - figure.value) <= 0.51 * figure.step
                for size in (max(wire.size - 0.1, 0), wire.size, wire.size + 0.1)
            ]
            if fits == [False, True, False]:
                return f"the {name} beside it"
        return ""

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
            self.put(name, value, [entry], self._restated(value, others) if not first[1:] else "")
        elif loads:
            figure, entry = min(loads, key=lambda each: each[0].value)
            self.put(name, round(values.pounds(figure) / self._area() / 1000, 3), [entry])
            self.assume("a load is divided by the wire's nominal area to give its strength.")
        if found and entry.label.strain:
            self.put("yield_strain", entry.label.strain, [entry])

    def _restated(self, ksi: float, others: list[Figure]) -> str:
        """A strength that is also given in another unit, to within 0.1 ksi."""
        for other in others:
            apart = abs(values.ksi(other, "") - ksi) if other.unit in STRESSES else 1
            if apart > 1.5:
                raise ValueError("it is given in two units, and they differ")
            if apart < 0.075:
                return "the same strength in another unit"
        return ""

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
        entries = [entry for entry in entries if not FAILED.fullmatch(entry.cell.text)]
        found = [(figure, entry) for entry in entries for figure in values.figures(entry)]
        loads = [each for each in found if each[0].unit not in STRESSES] or found
        loads = [each for each in loads if each[0].unit == loads[0][0].unit]
        singles = [each for each in loads if not each[1].label.average]
        if not loads:
            return
        pounds = [self._pounds(figure) for figure, _ in singles or loads]
        proven = singles[1:] and any(
            math.isclose(fmean(f.value for f, _ in singles), mean.value, abs_tol=0.5 * mean.step)
            for mean, entry in loads
            if entry.label.average
        )
        places = [entry for _, entry in singles or loads]
        self.put(name, pounds, places, "the stated average" if proven else "")

    def _pounds(self, figure: Figure) -> float:
        if figure.unit not in STRESSES:
            return values.pounds(figure)
        style = self.style
        area = max(style.line.wire.area, style.cross.wire.area) if style else self._area()
        self.assume("a weld shear stress is multiplied by the larger wire's area to give its load.")
        return round(values.ksi(figure, "") * 1000 * area, 1)


def _spoken(column: str) -> str:
    return f"{column} strength" if column in STRENGTHS else column.replace("_", " ")
