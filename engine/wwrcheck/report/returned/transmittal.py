"""Everything that goes back to the submitter."""

from collections.abc import Sequence
from dataclasses import dataclass

from wwrcheck.model.report import Report
from wwrcheck.report import words
from wwrcheck.report.response import ReviewResponse
from wwrcheck.report.returned.comments import Comment
from wwrcheck.report.returned.follow_up import FollowUp

STAMP_TEXT = (
    "Reviewed only for general conformance with the design concept and the contract documents. "
    "The contractor remains responsible for dimensions, quantities, fabrication and coordination."
)


@dataclass(frozen=True, slots=True)
class Stamp:
    firm: str = ""
    labels: Sequence[str] = ()
    """The firm's responses, each printed with a box."""
    text: str = STAMP_TEXT


@dataclass(frozen=True, slots=True)
class Transmittal:
    report: Report
    comments: Sequence[Comment]
    response: ReviewResponse | None = None
    """Without one, the stamp says that the review is a draft."""
    earlier: Sequence[FollowUp] = ()
    stamp: Stamp = Stamp()
    reference: str = ""
    """The reviewer's own number for the submittal."""

    @property
    def facts(self) -> list[tuple[str, str]]:
        facts = words.project_facts(self.report)
        facts += [("Reference", self.reference)] if self.reference else []
        files = {"Reviewed": self.report.inputs, "Against": self.report.design_inputs}
        names = {label: words.listed((f.name for f in given), 4) for label, given in files.items()}
        return facts + [(label, listed) for label, listed in names.items() if listed]

    def repeats(self, comment: Comment) -> str:
        """Says that a comment was made before, where it was."""
        numbers = [str(each.number) for each in self.earlier if comment.number in each.now]
        return f"Still open from the last review, comment {', '.join(numbers)}." if numbers else ""
