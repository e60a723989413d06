"""What a reviewer sends back: short comments, on the submitter's sheets or in a log."""

from collections.abc import Sequence

from wwrcheck.model.source import InputError, InputFile
from wwrcheck.report.returned.transmittal import Transmittal

RETURNED_FORMATS = ("pdf", "csv", "xlsx")


def write_returned(
    transmittal: Transmittal, format: str = "pdf", originals: Sequence[InputFile] = ()
) -> bytes:
    """The stamped PDF, or the short log. Only the PDF needs `originals`, the submitted files."""
    if format == "pdf":
        from wwrcheck.report.returned.stamped import write_stamped

        return write_stamped(transmittal, originals)
    if format not in RETURNED_FORMATS:
        raise InputError(f"there is no such format; choose from {', '.join(RETURNED_FORMATS)}")
    from wwrcheck.report.returned.short_log import log_csv, log_xlsx

    return log_csv(transmittal) if format == "csv" else log_xlsx(transmittal)
