"""The submitted sheets as PDFs, under the names that findings' sources give them."""

from collections.abc import Iterable
from contextlib import suppress

from wwrcheck.intake.archive import read_zipped
from wwrcheck.intake.drawing.dxf import is_dxf
from wwrcheck.intake.extract import Extract
from wwrcheck.intake.scans import pictures
from wwrcheck.model.source import InputError, InputFile


def pdfs_among(originals: Iterable[InputFile]) -> dict[str, bytes]:
    """A picture or a DXF drawing is made into the PDF whose pages and points its sources give."""
    found = {}

    def look(file: InputFile, extract: Extract, depth: int) -> None:
        if file.data.startswith(b"PK\x03\x04"):
            # The readers' own walk gives members the same names, under the same bounds.
            read_zipped(file, extract, depth, look)
        elif b"%PDF-" in file.data[:1024]:
            found[file.name] = file.data
        else:
            with suppress(InputError):  # the report says why it could not be read
                found.update(_plotted(file))

    for original in originals:
        look(original, Extract(), 0)
    return found


def _plotted(file: InputFile) -> dict[str, bytes]:
    if pictures.is_picture(file.data):
        return {file.name: pictures.as_pdf(file).data}
    if is_dxf(file.data):
        from wwrcheck.intake.drawing.dxf_picture import as_pdf

        return {file.name: as_pdf(file.data)}
    return {}
