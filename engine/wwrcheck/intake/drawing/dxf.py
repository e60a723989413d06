"""DXF drawings. Each is plotted to a PDF, with real text, and that is read.

So a DXF is read just as its plot would be, and each value's box is a box on `as_pdf`'s pages.
"""

import re

from wwrcheck.intake import accounting
from wwrcheck.intake.extract import Extract
from wwrcheck.model.source import InputFile, Source

BINARY = b"AutoCAD Binary DXF"
_START = re.compile(rb"(?:\xef\xbb\xbf)?(?:\s*999\r?\n[^\n]*\n)*\s*0\r?\nSECTION\s+2\r?\n")


def is_dxf(data: bytes) -> bool:
    return data.startswith(BINARY) or bool(_START.match(data[:4096]))


def read_dxf(file: InputFile, extract: Extract) -> None:
    from wwrcheck.intake.drawing.dxf_picture import write_pdf
    from wwrcheck.intake.drawing.dxf_sheets import sheets_of
    from wwrcheck.intake.drawing.pdf import read_pdf

    sheets = sheets_of(file)
    for number, sheet in enumerate(sheets, 1):
        place = Source(file.name, page=number)
        for text in sheet.hidden:
            extract.set_aside(place, text, accounting.HIDDEN)
        for what in dict.fromkeys(sheet.unread):
            extract.doubt(place, f"the drawing holds {what}, which is not read; plot it to PDF")
    read_pdf(InputFile(file.name, write_pdf(sheets)), extract)
