"""Packages for the tests of the reports and the pages, checked by the real rulebook."""

import io
import json

import pypdfium2
import typst
from pypdf import PdfWriter

import wwrcheck
from wwrcheck.model.source import InputFile

WELD_RATIO = "a1064.weld-size-ratio"
GOOD = """4x12 D20/D8 72" (+1",+1") x 20'-0" (12,12)"""
LIGHT_CROSS_WIRE = """4x12 D20/D6 72" (+1",+1") x 20'-0" (12,12)"""
OPEN_WIDTH = """4x12 D20/D8 75" (+1",+1") x 20'-0" (12,12)"""
SLAB = {
    "grade": 80,
    "fy": 80,
    "fc": 4000,
    "member": "one_way_slab",
    "usage": "flexure",
    "system": "none",
    "wires": "line",
    "welds_relied_on": True,
    "thickness": 8,
    "cover": 1,
    "exposure": "interior",
}
# Markup for HTML, Typst and Rich, with quotes and accents.
HOSTILE = """<img src=x onerror=alert(1)> #panic() [bold]É "ñ" 'ü' & *a* $b$ \\"""

_SHEET = """
#set page(width: 11in, height: 8.5in)
#set text(font: "DejaVu Sans Mono", size: 10pt, ligatures: false)
#for (mark, style) in json(bytes(sys.inputs.mats)) { block(below: 1in)[#strong(mark) \\ #style] }
"""


def package_file(styles, defaults=SLAB, **tables):
    mats = [{"mark": mark, "style": style} for mark, style in styles.items()]
    package = {"project": {"name": "Test slab"}, "defaults": defaults, "mats": mats} | tables
    return InputFile("package.json", json.dumps(package, indent=1).encode())


def checked(styles, defaults=SLAB, **tables):
    return wwrcheck.check([package_file(styles, defaults, **tables)])


def without(*columns):
    return {name: value for name, value in SLAB.items() if name not in columns}


def drawings(styles, turn=0):
    """A sheet of shop drawings with a text layer, shown turned by `turn` degrees."""
    sheet = typst.compile(_SHEET.encode(), sys_inputs={"mats": json.dumps(list(styles.items()))})
    writer = PdfWriter(clone_from=io.BytesIO(sheet))
    writer.pages[0].rotate(turn)
    out = io.BytesIO()
    writer.write(out)
    return InputFile("drawings.pdf", out.getvalue())


def page_texts(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]
