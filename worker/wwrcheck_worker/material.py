"""What goes into a check and what comes out of it, as passed between the store and the sandbox."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from wwrcheck.model.report import Coverage, Disposition, Outcome, ReviewScope
from wwrcheck.model.source import InputFile
from wwrcheck_worker.corrections import Correction
from wwrcheck_worker.overlay import Overlay


@dataclass(frozen=True, slots=True)
class DesignAsRead:
    snapshot: bytes
    corrections: Sequence[Correction] = ()


@dataclass(frozen=True, slots=True)
class Material:
    origin: bytes | Sequence[InputFile]
    """A snapshot of the package if it has been read before, or else its files."""
    overlay: Overlay
    designs: Sequence[DesignAsRead] = ()
    """Where two disagree, the later one wins."""
    remarks: Sequence[str] = ()
    """For the report's assumptions."""
    old_snapshot: bytes | None = None
    """How the first release read the files. It stands if the answers do not fit a new reading."""


@dataclass(frozen=True, slots=True)
class Checked:
    report: bytes
    disposition: Disposition
    counts: dict[Outcome, int]
    heading: dict[str, str]
    marks: list[str]
    snapshot: bytes | None
    scope: ReviewScope | None = None
    coverage: Sequence[Coverage] = ()
    served: dict[str, list[str]] = field(default_factory=dict)
    """The marks that serve each requirement, to tell later what a reissue touches."""
    lacks_fixes: bool = False
    """True for findings that came first. A check of the snapshot gives the whole report."""
