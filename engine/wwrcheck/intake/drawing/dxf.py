"""DXF drawings. Each is plotted to a PDF, with real text, and that is read.

So a DXF is read just as its plot would be, and each value's box is a box on `as_pdf`'s pages.
"""

from wwrcheck.intake import accounting
from wwrcheck.intake.drawing.dxf_signature import is_dxf
from wwrcheck.intake.extract import Extract
from wwrcheck.model.source import InputFile, Source

__all__ = ["is_dxf", "read_dxf"]


def read_dxf(file: InputFile, extract: Extract) -> None:
    # Imported here, since ezdxf is slow to load and most packages hold no DXF.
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
