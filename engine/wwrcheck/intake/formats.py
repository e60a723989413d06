"""Tells a file's format from its content, since names mislead, and hands it to its reader.

Each reader is imported when it is needed, so that checking YAML loads no PDF library.
"""

import re
from collections.abc import Callable
from pathlib import PurePosixPath

from wwrcheck.intake.extract import Extract, refusal
from wwrcheck.model.source import InputFile, Source
from wwrcheck.syntax.decoding import decode

_READ = "PDF, DXF, PNG, JPEG, TIFF, XLSX, XLS, ODS, CSV, TSV, TXT, YAML, JSON and ZIP are read"
_ZIP = (b"PK\x03\x04", b"PK\x05\x06", b"PK\x07\x08")
_COMPOUND = b"\xd0\xcf\x11\xe0"
_OTHER_FORMATS = {
    "an image of another kind; save it as PNG or JPEG": ".gif .bmp .heic .webp",
    "a drawing or model file; plot it to PDF": ".dwg .dgn .dwf .dwfx .rvt .ifc .skp .svg",
    "a BVBS bending file; send the mat schedule or the drawings": ".abs",
    "a document; save it as PDF": ".doc .docx .odt .rtf .pages .ppt .pptx .xps",
    "a mail message; save its attachments": ".msg .eml",
    "a Numbers file; export it to Excel": ".numbers",
    "an archive other than ZIP": ".rar .7z .gz .tgz .tar .bz2 .xz",
}
_OTHER = {suffix: what for what, names in _OTHER_FORMATS.items() for suffix in names.split()}
_BINARY = (".pdf", ".xlsx", ".xlsm", ".xlsb", ".ods", ".zip")
_PICTURES = (".png", ".jpg", ".jpeg", ".tif", ".tiff")
_TEXT = (".csv", ".tsv", ".tab", ".txt", ".prn", ".md", ".xls", ".htm", ".html", ".xml")
_BVBS = re.compile(rb"(?:\xef\xbb\xbf)?\s*BF(?:2D|3D|MA|WE|GT|AU)@")
_YAML = re.compile(
    r"^(?:(?:mats|defaults|uses|tees|project|requirements|dismissed|confirmed):\s*(?:$|[\[{#&])"
    r"|format: 1)",
    re.M,
)


def read_file(file: InputFile, extract: Extract, depth: int = 0) -> None:
    """`depth` counts the archives around the file."""
    suffix = PurePosixPath(file.name).suffix.lower()
    head = file.data[:1024]
    if not head and not depth:
        raise refusal(Source(file.name), "the file is empty")
    if not head:
        extract.skip(Source(file.name), "the file is empty", blocking=suffix in _BINARY)
    elif read := _reader_by_content(head, suffix):
        read(file, extract)
    elif other := _OTHER.get(".abs" if _BVBS.match(head) else suffix):
        _leave(file, f"this is {other}", extract, depth)
    elif head.startswith(_ZIP):
        from wwrcheck.intake.archive import read_zipped

        read_zipped(file, extract, depth, read_file)
    elif suffix in (*_BINARY, *_PICTURES):
        raise refusal(Source(file.name), f"the file is damaged, or is not {suffix[1:].upper()}")
    elif depth and suffix not in (*_TEXT, ".yaml", ".yml", ".json"):
        _leave(file, "this kind of file is not known", extract, depth)
    else:
        _read_text(file.name, suffix, decode(file.name, file.data, extract.assumptions), extract)


def _reader_by_content(head: bytes, suffix: str) -> Callable[[InputFile, Extract], None] | None:
    """For the formats that are neither text nor a ZIP."""
    if head.startswith(b"%PDF-") or (suffix == ".pdf" and b"%PDF-" in head):
        from wwrcheck.intake.drawing.pdf import read_pdf

        return read_pdf
    if suffix in (".yaml", ".yml", ".json"):
        return None
    from wwrcheck.intake.drawing import dxf
    from wwrcheck.intake.scans.pictures import is_picture

    if is_picture(head):
        return _read_picture
    # Word and Outlook use the same container as an old workbook.
    if suffix in _OTHER:
        return None
    if head.startswith(_COMPOUND):
        from wwrcheck.intake.tables.workbook import read_workbook

        return read_workbook
    return dxf.read_dxf if suffix == ".dxf" or dxf.is_dxf(head) else None


def _read_picture(file: InputFile, extract: Extract) -> None:
    from wwrcheck.intake.drawing.pdf import read_pdf
    from wwrcheck.intake.scans.pictures import as_pdf

    read_pdf(as_pdf(file), extract)


def _leave(file: InputFile, cause: str, extract: Extract, depth: int) -> None:
    """An archive holds whatever was at hand. A file that was named must be read."""
    if not depth:
        raise refusal(Source(file.name), f"{cause} ({_READ})")
    extract.doubt(Source(file.name), cause)


def _read_text(name: str, suffix: str, text: str, extract: Extract) -> None:
    if suffix == ".json" or (suffix not in (".yaml", ".yml") and re.match(r'\s*\{\s*"', text)):
        from wwrcheck.intake.json_file import read_json

        read_json(name, text, extract)
    elif suffix in (".yaml", ".yml") or (suffix != ".csv" and _YAML.search(text[:20_000])):
        from wwrcheck.intake.yaml_file import read_yaml

        read_yaml(name, text, extract)
    elif not text.strip():
        raise refusal(Source(name), "the file is empty")
    elif re.match(r"\s*<[!?a-zA-Z]", text):
        from wwrcheck.intake.tables.markup import read_markup

        read_markup(name, text, extract)
    else:
        from wwrcheck.intake.tables.delimited import read_delimited

        if not read_delimited(name, text, extract):
            from wwrcheck.intake.drawing.typed import read_typed

            read_typed(name, text, extract)
