"""What a revision did about each comment on the one before."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from wwrcheck.report.diff import Fates
from wwrcheck.report.model import Outcome, Report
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
    own = {key: comment for comment in comments if comment.own for key in comment.about}
    found = []
    for comment in sent(asked):
        state: State
        if comment.own:
            # No check can close the reviewer's own comment: they do, by dropping it.
            kept = own.get(next(iter(comment.about)))
            now = [kept.number if kept else None]
            state = "unchecked" if kept is None else "open" if kept.number else "closed"
        else:
            became = [fates.of(earlier.findings[index]) for index in comment.findings]
            now = [numbers.get(id(finding)) for _, finding in became]
            state = _worst({fate for fate, _ in became})
        living = tuple(sorted({number for number in now if number}))
        found.append(FollowUp(comment.number or 0, comment.title, state, living))
    return found


def _worst(fates: set[str]) -> State:
    order: dict[str, State] = {"remaining": "open", "dropped": "unchecked", "waived": "waived"}
    return next((state for fate, state in order.items() if fate in fates), "closed")
