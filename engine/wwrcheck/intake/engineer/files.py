"""From the engineer's files to a package of notes and requirements."""

import csv
import html
import io
import os
import re
from collections.abc import Iterable
from dataclasses import replace
from pathlib import PurePosixPath

from wwrcheck.intake.archive import read_zipped
from wwrcheck.intake.engineer.assemble import assemble
from wwrcheck.intake.engineer.document import Document
from wwrcheck.intake.engineer.found import Found
from wwrcheck.intake.engineer.pages import read_pdf
from wwrcheck.intake.engineer.typed import read_text
from wwrcheck.intake.extract import Extract, Progress
from wwrcheck.intake.files import loaded
from wwrcheck.intake.formats import read_file
from wwrcheck.intake.tables.delimited import delimited_grid
from wwrcheck.intake.tables.grid import Grid, letters
from wwrcheck.intake.tables.reader import read_grid
from wwrcheck.intake.tables.workbook import workbook_grids
from wwrcheck.model.package import Package
from wwrcheck.model.source import File, InputError, InputFile, Source
from wwrcheck.syntax.decoding import decode

_TEXT = (".txt", ".text", ".md", ".prn", ".csv", ".tsv", ".tab", ".htm", ".html", ".xls", "")
_PACKAGE = re.compile(
    r'^(?:(?:project|requirements|mats):\s*(?:$|[\[{#])|format: 1)|\A\s*\{\s*"', re.M
)
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"


def read_files(files: File | Iterable[File], progress: Progress | None) -> Package:
    reader = _Reader()
    extract = Extract(progress)
    inputs = loaded([files] if isinstance(files, str | os.PathLike | InputFile) else files, extract)
    for file in inputs.values():
        try:
            reader.read(file, extract)
        except InputError as error:
            extract.problems += error.problems
    design = assemble(reader.found, extract)
    reading = replace(design.reading, design_inputs=tuple(inputs))
    return design.model_copy(update={"reading": reading})


class _Reader:
    """What is read by meaning goes to `found`; what is in the package's form, to `extract`."""

    def __init__(self) -> None:
        self.found = Found()

    def read(self, file: InputFile, extract: Extract, depth: int = 0) -> None:
        suffix, head = PurePosixPath(file.name).suffix.lower(), file.data[:1024]
        if pdf := _as_pdf(file, suffix):
            document = Document()
            read_pdf(pdf, document, extract)
            self.keep(file, document, extract)
        elif head.startswith(b"PK") and suffix not in (".docx", ".odt", ".pptx"):
            read_zipped(file, extract, depth, self.read, self.read_workbook)
        elif head.startswith(_OLD_WORKBOOK) and suffix not in (".doc", ".ppt", ".msg", ".rvt"):
            self.read_workbook(file, extract)
        elif suffix in _TEXT and head.strip():
            self.read_text(file, suffix, extract, depth)
        else:
            # A package file, or one that the usual reader refuses with its reason.
            read_file(file, extract, depth)

    def read_workbook(
        self, file: InputFile, extract: Extract, parts: dict[str, bytes] | None = None
    ) -> None:
        self.read_grids(file, workbook_grids(file, extract, parts), extract)

    def read_grids(self, file: InputFile, grids: list[Grid], extract: Extract) -> None:
        document = Document()
        typed = [grid for grid in grids if _is_in_package_form(grid)]
        for grid in grids:
            if grid in typed:
                read_grid(grid, extract)
            else:
                document.read_tab(grid)
        if not typed or document.found:
            self.keep(file, document, extract)

    def read_text(self, file: InputFile, suffix: str, extract: Extract, depth: int) -> None:
        text = decode(file.name, file.data, extract.assumptions)
        if suffix != ".csv" and _PACKAGE.search(text[:20_000]):
            read_file(file, extract, depth)
        elif re.match(r"\s*<[!?a-zA-Z]", text):
            self.read_prose(file, _without_markup(text), extract)
        elif _is_delimited(text, suffix) and (grid := _grid(file.name, text, suffix)):
            self.read_grids(file, [grid], extract)
        else:
            self.read_prose(file, text, extract)

    def read_prose(self, file: InputFile, text: str, extract: Extract) -> None:
        document = Document()
        read_text(file.name, text, document)
        self.keep(file, document, extract)

    def keep(self, file: InputFile, document: Document, extract: Extract) -> None:
        """A submittal that is taken for the design would be compared with itself, and pass."""
        document.finish()
        if reason := document.signs.not_a_design():
            extract.doubt(Source(file.name), reason)
            return
        if not document.found:
            reason = f"nothing was read from this design file: {document.why_nothing()}"
            extract.skip(Source(file.name), reason)
        self.found.add(document.found)


def _as_pdf(file: InputFile, suffix: str) -> InputFile | None:
    from wwrcheck.intake.drawing.dxf import is_dxf
    from wwrcheck.intake.scans import pictures

    head = file.data[:1024]
    if head.startswith(b"%PDF-") or (suffix == ".pdf" and b"%PDF-" in head):
        return file
    if pictures.is_picture(file.data):
        return pictures.as_pdf(file)
    if is_dxf(file.data):
        from wwrcheck.intake.drawing.dxf_picture import write_pdf
        from wwrcheck.intake.drawing.dxf_sheets import sheets_of

        return InputFile(file.name, write_pdf(sheets_of(file)))
    return None


def _is_in_package_form(grid: Grid) -> bool:
    """The template's tabs, whose headings are the package's own column names."""
    named = grid.name.lower() in ("project", "requirements", "excluded", "lap_schedule")
    return named or any({"id", "specified"} <= set(row) for row in grid.rows[:5])


def _is_delimited(text: str, suffix: str) -> bool:
    if suffix in (".csv", ".tsv", ".tab"):
        return True
    lines = [line for line in text[:20_000].split("\n") if line.strip()]
    separated = sum(len(re.findall(r"[,;](?=\S)", line)) > 1 for line in lines)
    return separated * 2 > len(lines)


def _grid(name: str, text: str, suffix: str) -> Grid | None:
    """Titles and notes may outnumber a schedule's rows, and hide its commas."""
    if (grid := delimited_grid(name, text)) or suffix != ".csv":
        return grid
    try:
        rows = list(csv.reader(io.StringIO(text)))
    except csv.Error:
        return None
    stem = PurePosixPath(name).stem
    return Grid(stem, rows, lambda row, column: Source(name, cell=f"{letters(column)}{row + 1}"))


def _without_markup(text: str) -> str:
    text = re.sub(r"(?is)<(script|style)\b.*?</\1>", "", text)
    text = re.sub(r"(?i)</t[dh]>", "\t", " ".join(text.split()))
    text = re.sub(r"(?i)</(?:tr|p|div|li|h\d|caption)>", "\n", text)
    return html.unescape(re.sub(r"<[^<>]*>", " ", text))
