"""Reading a set of shop drawings, against only extracting its text."""

import json
from collections.abc import Iterator
from pathlib import Path

import pypdfium2
import typst

import wwrcheck
from benchmarks import packages
from benchmarks.timing import Row, medians
from wwrcheck.model.callout import parse_style

_PAGES = 200
_SHEET = """
#set page(width: 17in, height: 11in, margin: 0.5in)
#set text(size: 9pt)
#for mat in json(bytes(sys.inputs.mats)) [
  #for n in range(24) { place(dx: 1in, dy: 1in + n * 0.2in, line(length: 10in)) }
  #for n in range(40) {
    place(dx: 1.1in + n * 0.25in, dy: 0.9in, line(length: 4.8in, angle: 90deg))
    place(dx: 1.15in + n * 0.25in, dy: 0.7in, "12\\"")
  }
  #place(dx: 1in, dy: 6.2in, "MARK: " + mat.mark)
  #place(dx: 1in, dy: 6.4in, mat.style)
  #place(dx: 1in, dy: 6.6in, "QTY: " + str(mat.quantity))
  #place(dx: 12in, dy: 1in, box(width: 3.8in)[
    NOTES \\
    #for n in range(1, 11) [
      #n. VERIFY DIMENSIONS AGAINST THE STRUCTURAL DRAWINGS BEFORE PLACING, AND SUPPORT
      EACH MAT ON CHAIRS AT THE HEIGHT SHOWN. \\
    ]
    ALL WWR SHALL BE ASTM A1064 GRADE 80.
  ])
  #place(bottom + right, table(columns: 3, [PROJECT], [DRAWN], [REV], [PARKING DECK], [--], [0]))
  #pagebreak(weak: true)
]
"""


def against_text_extraction(folder: Path) -> Iterator[Row]:
    path = folder / "drawings.pdf"
    mats = json.dumps(packages.package(_PAGES)["mats"])
    path.write_bytes(typst.compile(_SHEET.encode(), sys_inputs={"mats": mats}))

    def read() -> None:
        parse_style.cache_clear()
        if len(wwrcheck.read_package([path]).mats) != _PAGES:
            raise RuntimeError("a mat was not read")

    def extract() -> None:
        document = pypdfium2.PdfDocument(path)
        for page in document:
            page.get_textpage().get_text_range()
        document.close()

    ours, floor = medians(read, extract)
    yield Row(
        f"Reading {_PAGES} drawing sheets",
        f"{ours:.2f} s ({ours / floor:.1f}×)",
        f"pypdfium2's text {floor:.2f} s",
        "at most 3×",
        ours <= 3 * floor,
    )
