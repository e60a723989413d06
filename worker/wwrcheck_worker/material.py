"""What goes into a check and what comes out of it, as passed between the store and the sandbox."""

from collections.abc import Sequence
from dataclasses import dataclass

from wwrcheck.model.source import InputFile
from wwrcheck.report.model import Disposition, Outcome
from wwrcheck_worker.overlay import Overlay


@dataclass(frozen=True, slots=True)
class Material:
    origin: bytes | Sequence[InputFile]
    """A snapshot of the package if it has been read before, or else its files."""
    overlay: Overlay


@dataclass(frozen=True, slots=True)
class Checked:
    report: bytes
    disposition: Disposition
    counts: dict[Outcome, int]
    heading: dict[str, str]
    marks: list[str]
    snapshot: bytes | None
