"""Checks welded wire reinforcement submittals. `check` is the way in."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from wwrcheck.intake import read_package
    from wwrcheck.intake.engineer import read_design
    from wwrcheck.model.package import Package
    from wwrcheck.model.report import Report
    from wwrcheck.model.source import InputError
    from wwrcheck.run import check

__all__ = ["InputError", "Package", "Report", "check", "read_design", "read_package"]

# Imported on first use, so that a command loads only what it needs.
_HOMES = {
    "InputError": "model.source",
    "Package": "model.package",
    "Report": "model.report",
    "check": "run",
    "read_design": "intake.engineer",
    "read_package": "intake",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'wwrcheck' has no attribute {name!r}")
    return getattr(import_module(f"wwrcheck.{_HOMES[name]}"), name)
