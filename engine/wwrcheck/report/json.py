"""The report as JSON."""

from pydantic_core import to_json

from wwrcheck.model.report import Report
from wwrcheck.report.response import ReviewResponse


def write_json(report: Report, response: ReviewResponse | None = None) -> bytes:
    written = to_json(report)
    if response is not None:
        written = written[:-1] + b',"response":' + to_json(response) + b"}"
    return written + b"\n"
