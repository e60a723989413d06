"""The PDFs among the submitted files, under the names that findings' sources give them."""

from collections.abc import Iterable

from wwrcheck.intake.archive import read_zipped
from wwrcheck.intake.harvest import Harvest
from wwrcheck.model.source import InputFile


def pdfs_among(originals: Iterable[InputFile]) -> dict[str, bytes]:
    found = {}

    def look(file: InputFile, harvest: Harvest, depth: int) -> None:
        if file.data.startswith(b"PK\x03\x04"):
            # The readers' own walk gives members the same names, under the same bounds.
            read_zipped(file, harvest, depth, look)
        elif b"%PDF-" in file.data[:1024]:
            found[file.name] = file.data

    for original in originals:
        look(original, Harvest(), 0)
    return found
