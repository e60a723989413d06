"""What a revision did about each comment on the one before."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from textwrap import shorten
from typing import Literal

from wwrcheck.model.report import Outcome, Report
from wwrcheck.report.diff import Fates
from wwrcheck.report.returned.comments import Comment, sent

State = Literal["open", "unchecked", "waived", "closed"]
STATES: dict[State, str] = {
    "open": "Still open",
    "unchecked": "Can no longer be checked",
    "waived": "Waived",
    "closed": "Closed",
}
TONES: dict[State, Outcome] = {
    "open": "fail",
    "unchecked": "needs_info",
    "waived": "waived",
    "closed": "pass",
}
_LONGEST_TITLE = 70


@dataclass(frozen=True, slots=True)
class FollowUp:
    number: int
    """The comment's number on the earlier revision."""
    title: str
    state: State
    now: tuple[int, ...] = ()
    """The numbers of the comments that it lives on in."""

    @property
    def status(self) -> str:
        see = f": see {', '.join(map(str, self.now))}" if self.now else ""
        return STATES[self.state] + see

    @property
    def tone(self) -> Outcome:
        return TONES[self.state]


def follow_up(
    earlier: Report, asked: Sequence[Comment], report: Report, comments: Sequence[Comment]
) -> list[FollowUp]:
    """`asked` are the comments on the `earlier` report. Only a check that passes closes one."""
    fates = Fates(report)
    numbers = {id(report.findings[n]): c.number for c in sent(comments) for n in c.findings}
    found = []
    for comment in sent(asked):
        if comment.own:
            state, now = _of_own(comment, comments)
        else:
            became = [fates.of(earlier.findings[index]) for index in comment.findings]
            now = [numbers.get(id(finding)) for _, finding in became]
            state = _worst({fate for fate, _ in became})
        living = tuple(sorted(set(filter(None, now))))
        found.append(FollowUp(comment.number or 0, _title(comment), state, living))
    return found


def _title(comment: Comment) -> str:
    """The reviewer's own comments all have one heading, so their first words tell them apart."""
    if not comment.own:
        return comment.title
    return replace(comment, heading=shorten(comment.text, _LONGEST_TITLE, placeholder="…")).title


def _of_own(old: Comment, comments: Sequence[Comment]) -> tuple[State, list[int | None]]:
    """No check can close the reviewer's own comment: they do, by dropping it."""
    kept = next((comment for comment in comments if comment.about == old.about), None)
    if kept is None:
        return "unchecked", []
    return "open" if kept.number else "closed", [kept.number]


def _worst(fates: set[str]) -> State:
    order: dict[str, State] = {"remaining": "open", "dropped": "unchecked", "waived": "waived"}
    return next((state for fate, state in order.items() if fate in fates), "closed")
