"""Reads the engineer's drawings, specification and schedules into notes and requirements.

The readers are imported on first use, so a check with no design loads none of them.
"""

from collections.abc import Iterable

from wwrcheck.intake.engineer.changes import DesignChange, requirement_changes
from wwrcheck.intake.engineer.combine import with_design
from wwrcheck.intake.extract import Progress
from wwrcheck.model.package import Package
from wwrcheck.model.source import File

__all__ = ["DesignChange", "read_design", "requirement_changes", "with_design"]


def read_design(files: File | Iterable[File], progress: Progress | None = None) -> Package:
    """A package of `project` and `requirements`, with no mats. The files may come in any order.

    A package file among them, such as `extract --design` writes, corrects the others. Raises
    InputError for a file that cannot be opened; one that yields nothing is listed in `reading`.
    """
    from wwrcheck.intake.engineer.files import read_files

    return read_files(files, progress)
