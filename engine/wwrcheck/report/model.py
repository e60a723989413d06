"""The released address of the report's classes, now in `wwrcheck.model.report`."""

from wwrcheck.model.report import (
    Assumption,
    Basis,
    Disposition,
    Finding,
    Fix,
    MatSummary,
    NotChecked,
    Outcome,
    Question,
    Report,
    RulebookStamp,
    RuleFault,
    WaiverNote,
    WiresSummary,
)

__all__ = [
    "Assumption",
    "Basis",
    "Disposition",
    "Finding",
    "Fix",
    "MatSummary",
    "NotChecked",
    "Outcome",
    "Question",
    "Report",
    "RuleFault",
    "RulebookStamp",
    "WaiverNote",
    "WiresSummary",
]
