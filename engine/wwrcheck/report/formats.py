"""The formats that a report can be written in."""

from collections.abc import Sequence
from dataclasses import dataclass

from wwrcheck.model.report import Report
from wwrcheck.model.source import InputError, InputFile
from wwrcheck.report.response import ReviewResponse


@dataclass(frozen=True, slots=True)
class Format:
    media_type: str
    extension: str
    """Without the leading dot."""


FORMATS: dict[str, Format] = {
    "text": Format("text/plain; charset=utf-8", "txt"),
    "json": Format("application/json", "json"),
    "html": Format("text/html; charset=utf-8", "html"),
    "pdf": Format("application/pdf", "pdf"),
    "marked-pdf": Format("application/pdf", "marked.pdf"),
    "csv": Format("text/csv; charset=utf-8", "csv"),
    "xlsx": Format("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", "xlsx"),
}


def render(
    report: Report,
    format: str,
    *,
    originals: Sequence[InputFile] = (),
    response: ReviewResponse | None = None,
) -> bytes:
    """Writes the report. Only `marked-pdf` needs `originals`, the files that were checked."""
    # Each writer is imported when asked for: their libraries take longer to load than a check.
    match format:
        case "json":
            from wwrcheck.report.json import write_json

            return write_json(report, response)
        case "text":
            from wwrcheck.report.text import write_text

            return write_text(report, response)
        case "html":
            from wwrcheck.report.html import write_html

            return write_html(report, response)
        case "pdf":
            from wwrcheck.report.pdf import write_pdf

            return write_pdf(report, response)
        case "marked-pdf":
            from wwrcheck.report.marked_pdf import write_marked_pdf

            return write_marked_pdf(report, originals, response)
        case "csv":
            from wwrcheck.report.csv import write_csv

            return write_csv(report, response)
        case "xlsx":
            from wwrcheck.report.xlsx import write_xlsx

            return write_xlsx(report, response)
    raise InputError(f"there is no report format {format!r}; choose from {', '.join(FORMATS)}")
