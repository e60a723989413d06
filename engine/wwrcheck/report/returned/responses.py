"""Whether the reviewer's response agrees with the findings and the comments."""

import re
from collections.abc import Mapping, Sequence
from typing import Literal

from wwrcheck.model.report import Report
from wwrcheck.report import scope, words
from wwrcheck.report.returned.comments import Comment, sent
from wwrcheck.report.returned.follow_up import FollowUp

Kind = Literal["accepts", "noted", "returns", "neutral"]

# A firm has its own labels, so their sense is taken from their words. The first match holds.
_SENSES: dict[Kind, re.Pattern[str]] = {
    # "Not Reviewed", "For Record Only"
    "neutral": re.compile(r"not reviewed|record only|information only|no action"),
    # "Revise and Resubmit", "Not Approved"; but not "Resubmittal Not Required"
    "returns": re.compile(
        r"reject|disapprov|not (approv|accept)|submit specified"
        r"|(?<!not )resubmi(?!t(tal)? (is )?not|ssion (is )?not)(?<!no resubmi)"
    ),
    # "Make Corrections Noted", "Furnish as Corrected"; but not "No Exceptions Noted"
    "noted": re.compile(r"^(?!no (exception|comment)).*(note|correct|comment|revis|marked)"),
}


def kind_of(label: str) -> Kind:
    """A label that is not understood is taken to accept, which draws the most warnings."""
    text = label.casefold()
    return next((kind for kind, sense in _SENSES.items() if sense.search(text)), "accepts")


def contradictions(
    label: str, report: Report, comments: Sequence[Comment], earlier: Sequence[FollowUp] = ()
) -> list[str]:
    """What a reviewer should know before signing with this label."""
    kind = kind_of(label)
    if kind == "neutral":
        return []
    if kind == "returns":
        return [] if sent(comments) else ["No comment tells the submitter what to change."]
    found = [*_failures(kind, comments), *_gaps(report, comments)]
    if unchecked := sum(each.state == "unchecked" for each in earlier):
        found.append(f"{words.counted(unchecked, 'earlier comment')} can no longer be checked.")
    return found


def suggested(against: Mapping[str, Sequence[str]], comments: Sequence[Comment]) -> str | None:
    """The mildest label that nothing contradicts, given each with its contradictions.

    A review that only waits on the reviewer's own answers is no reason to send it back.
    """
    kinds: list[Kind] = ["accepts", "noted"]
    if any(c.decision == "send" and c.outcome != "advisory" for c in comments):
        kinds.append("returns")
    in_order = (label for kind in kinds for label in against if kind_of(label) == kind)
    return next((label for label in in_order if not against[label]), None)


def _failures(kind: Kind, comments: Sequence[Comment]) -> list[str]:
    unmet = [c for c in comments if c.outcome in ("fail", "needs_approval")]
    found = []
    if kind == "accepts" and (going := sent(comments)):
        found.append(f"It goes back with {words.counted(len(going), 'comment')}.")
    elif to_revise := [c for c in unmet if c.decision == "send"]:
        numbers = words.listed((str(c.number) for c in to_revise), 8)
        found.append(f"Comments that call for a resubmittal, and are not as noted: {numbers}.")
    if held := [c.title for c in unmet if c.decision == "dropped"]:
        found.append(f"Not met, and neither sent nor waived: {'; '.join(held[:4])}.")
    return found


def uncompared(report: Report, most: int = 8) -> list[str]:
    """A sentence on the mats that were not compared with the design, if there are any."""
    if report.scope != "design":
        return ["The mats were not compared with the design."]
    left = [mark for each in report.coverage if each.topic == "design" for mark in each.subjects]
    return [f"Not compared with the design: {words.listed(left, most)}."] if left else []


def _gaps(report: Report, comments: Sequence[Comment]) -> list[str]:
    found = uncompared(report)
    noted = sum(len(c.findings) for c in sent(comments) if c.outcome == "needs_info")
    if (waiting := report.counts.get("needs_info", 0) - noted) > 0:
        found.append(f"{words.counted(waiting, 'check')} could not be made without an answer.")
    if report.errors or any(left.blocking for left in report.not_read):
        found.append("Part of the submittal was not read or not checked.")
    if scope.altered(report):
        found.append("Submitted values were changed in review, so the sheets do not show them.")
    return found
