"""Reading a 300-sheet drawing set as the design, against only extracting its text.

Run it by itself with `python -m benchmarks.design_set`.
"""

import random
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import pypdfium2
from pypdf import PdfWriter
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject

from benchmarks.timing import Row, peak_megabytes
from wwrcheck.intake.engineer import read_design

_SHEETS = 300
_STRUCTURAL = 30
_LINES_ON_A_SHEET = 3000
_LABELS_ON_A_SHEET = 250
_OTHER_NOTES = (
    "COORDINATE ALL DUCTWORK AND PIPING WITH THE CEILING GRID BEFORE IT IS HUNG.",
    "SEAL EACH PENETRATION OF A RATED WALL OR CONCRETE SLAB WITH A LISTED SYSTEM.",
    "DOMESTIC WATER PIPING SHALL BE TESTED AT 150 PSI FOR TWO HOURS.",
    "PROVIDE 3#12 AND 1#12 GROUND IN CONDUIT, WITH A STAINLESS STEEL COVER PLATE.",
    "DIMENSIONS ARE TO THE FACE OF STUD OR OF CONCRETE UNLESS NOTED OTHERWISE.",
)
_OTHER_LABELS = ("OFFICE 204", "12x10 SA", "TYP.", "24'-6\"", "A-501", "GYP. BD. ON STUDS", "CPT-1")
_CONCRETE_NOTES = (
    "REINFORCING BARS SHALL BE ASTM A615, GRADE 60, AND FREE OF LOOSE RUST.",
    'LAP WELDED WIRE FABRIC ONE MESH PLUS 2", AND FURNISH IT IN FLAT SHEETS.',
    '5" SLAB ON GRADE REINFORCED WITH 6x6-W2.9xW2.9 WWF OVER A VAPOR RETARDER.',
    "ALL CONCRETE SHALL REACH 4000 PSI AT 28 DAYS UNLESS NOTED OTHERWISE.",
    "SEE THE ARCHITECTURAL DRAWINGS FOR SLOPES, DRAINS AND DEPRESSIONS.",
)
_CONCRETE_LABELS = ('#4 @ 12" O.C.', "(2) #5 CONT.", "TYP.", "24'-6\"", "W16x26", "F3", '3" CLR')
_SCHEDULE = [
    ("MARK", "SIZE", "THICKNESS", "REINFORCING"),
    *((f"F{n}", f"{n}'-0\" x {n}'-0\"", '16"', f"({n + 1}) #6 E.W.") for n in range(3, 13)),
]


def _text(x: float, y: float, words: str) -> str:
    return f"BT /F 9 Tf {x:.0f} {y:.0f} Td <{words.encode().hex()}> Tj ET\n"


def _sheet(chance: random.Random, structural: bool) -> bytes:
    """A plan's linework and labels, with 40 notes beside it. A structural one has a schedule."""
    parts = []
    for _ in range(_LINES_ON_A_SHEET):
        x, y, length = chance.randrange(50, 1600), chance.randrange(50, 1500), chance.randrange(200)
        across, up = chance.choice(((length, 0), (0, length), (length, length)))
        parts.append(f"{x} {y} m {x + across} {y + up} l S\n")
    labels, notes = (
        (_CONCRETE_LABELS, _CONCRETE_NOTES) if structural else (_OTHER_LABELS, _OTHER_NOTES)
    )
    for _ in range(_LABELS_ON_A_SHEET):
        parts.append(
            _text(chance.randrange(50, 1700), chance.randrange(50, 1650), chance.choice(labels))
        )
    parts += [_text(2000, 1650 - 14 * n, f"{n}. {notes[n % len(notes)]}") for n in range(1, 41)]
    for number, row in enumerate(_SCHEDULE if structural else ()):
        for column, cell in enumerate(row):
            x, y = 2000 + 110 * column, 800 - 20 * number
            parts += [f"{x} {y} 110 20 re S\n", _text(x + 4, y + 6, cell)]
    return "".join([*parts, _text(2000, 830, "FOOTING SCHEDULE" * structural)]).encode()


def _write_set(path: Path, structural: int) -> None:
    chance, writer = random.Random(1), PdfWriter()
    names = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica"}
    names["/Encoding"] = "/WinAnsiEncoding"
    font = DictionaryObject({NameObject(key): NameObject(name) for key, name in names.items()})
    fonts = DictionaryObject({NameObject("/Font"): DictionaryObject({NameObject("/F"): font})})
    for number in range(_SHEETS):
        page, content = writer.add_blank_page(36 * 72, 24 * 72), DecodedStreamObject()
        content.set_data(_sheet(chance, number < structural))
        page[NameObject("/Resources")] = fonts
        page.replace_contents(content.flate_encode())
    writer.write(path)


def _cpu_seconds(job: Callable[[], None]) -> float:
    start = time.process_time()
    job()
    return time.process_time() - start


def _timed(path: Path, runs: int) -> tuple[float, float]:
    """The least CPU time of reading the set, and of extracting its text."""

    def read() -> None:
        steps: list[int] = []
        design = read_design([path], lambda label, done, total: steps.append(done))
        if len(design.requirements) != len(_SCHEDULE) or len(steps) < _SHEETS:
            raise RuntimeError("the footings and the slab were not read, or progress was not told")

    def extract() -> None:
        document = pypdfium2.PdfDocument(path)
        for page in document:
            page.get_textpage().get_text_range()
            page.close()
        document.close()

    times = [(_cpu_seconds(read), _cpu_seconds(extract)) for _ in range(runs)]
    return min(ours for ours, _ in times), min(floor for _, floor in times)


def against_text_extraction(folder: Path) -> Iterator[Row]:
    path = folder / "design.pdf"
    for structural, runs, limit in ((_STRUCTURAL, 3, 4), (_SHEETS, 1, None)):
        _write_set(path, structural)
        ours, floor = _timed(path, runs)
        yield Row(
            f"Reading a design of {_SHEETS} sheets, {structural} of them about concrete",
            f"{ours:.1f} s of CPU ({ours / floor:.1f}×)",
            f"pypdfium2's text {floor:.1f} s",
            f"at most {limit}×" if limit else "none",
            not limit or ours <= limit * floor,
        )
        if limit:
            script = "import sys, wwrcheck.intake.engineer as e; e.read_design(sys.argv[1])"
            peak = peak_megabytes(sys.executable, "-c", script, path)
            yield Row("Its peak memory", f"{peak:.0f} MB", "", "under 1,000 MB", peak < 1000)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for row in against_text_extraction(Path(scratch)):
            print(*row, sep=" | ")
