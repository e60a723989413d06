"""The PDFs among the submitted files, under the names that findings' sources give them."""

from collections.abc import Iterable

from wwrcheck.model.source import InputFile


def pdfs_among(originals: Iterable[InputFile]) -> dict[str, bytes]:
    return {file.name: file.data for file in originals if b"%PDF-" in file.data[:1024]}
