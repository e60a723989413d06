"""One report of one submittal, opened for a page or a form."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, TypeVar

from fastapi import Depends, Request, Response

from wwrcheck.model.source import InputError
from wwrcheck.report import actions
from wwrcheck.report.drawing import Drawing, draw_mat, faults
from wwrcheck.report.model import Finding, MatSummary, Report
from wwrcheck.report.sheets import Sheet, sheets
from wwrcheck_api.dependencies import TheService
from wwrcheck_api.service import Service
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.refusals import Conflict
from wwrcheck_api.service.views import Check, Submittal
from wwrcheck_api.web.rendering import link, page, see_other
from wwrcheck_api.web.session import Form, Visitor

T = TypeVar("T")

_DOWNLOADS = {
    "pdf": "Report (PDF)",
    "marked-pdf": "Their drawings, marked up (PDF)",
    "html": "Report (HTML)",
    "xlsx": "Comment log (Excel)",
    "csv": "Comment log (CSV)",
    "json": "Every finding (JSON)",
}


@dataclass
class Opened:
    service: Service
    who: Principal
    submittal: Submittal
    asked_for: int | None
    """The report's number. None is whichever is the latest."""

    @property
    def number(self) -> int:
        return self.asked_for or self.submittal.report_number

    @cached_property
    def report(self) -> Report:
        return self.service.reports.get(self.who, self.submittal.id, self.number)

    @cached_property
    def checks(self) -> list[Check]:
        return self.service.reports.checks(self.who, self.submittal.id)

    @property
    def check(self) -> Check:
        return next(check for check in self.checks if check.report_number == self.number)

    @property
    def done(self) -> list[int]:
        return [check.report_number for check in self.checks if check.status == "done"]

    @property
    def current(self) -> bool:
        """Only the last report that was made can be answered or waived."""
        return self.done[-1:] == [self.number]

    @cached_property
    def items(self) -> list[actions.Item]:
        return actions.action_list(self.report)

    @cached_property
    def sheets(self) -> list[Sheet]:
        return sheets(self.report)

    @property
    def downloads(self) -> list[tuple[str, str]]:
        places = [mat.source for mat in self.report.mats]
        drawn = any(place and place.page for place in places) or any(
            file.name.lower().endswith(".pdf") for file in self.submittal.files
        )
        return [pair for pair in _DOWNLOADS.items() if drawn or pair[0] != "marked-pdf"]

    def mat(self, finding: Finding) -> MatSummary | None:
        return self._mats.get(finding.mat or "")

    @cached_property
    def _mats(self) -> dict[str, MatSummary]:
        return {mat.mark: mat for mat in reversed(self.report.mats)}

    def drawing(self, finding: Finding) -> Drawing | None:
        """The finding's mat, where a drawing has something to mark."""
        mat = self.mat(finding)
        return draw_mat(mat, [finding]) if mat and faults([finding]) else None

    @cached_property
    def _places(self) -> dict[int, int]:
        return {id(finding): place for place, finding in enumerate(self.report.findings)}

    def place(self, finding: Finding) -> int:
        """Forms name a finding by its place in the report, since a mark may hold any text."""
        return self._places[id(finding)]

    def url(self, path: str = "", **query: object) -> str:
        return link(f"/submittals/{self.submittal.id}{path}", report=self.asked_for, **query)

    def pinned(self, path: str = "", **query: object) -> str:
        """As `url`, but of this very report, even once there is a later one."""
        return link(f"/submittals/{self.submittal.id}{path}", report=self.number, **query)

    def show(self, request: Request, template: str, status: int = 200, **values: Any) -> Response:
        shared = {"opened": self, "submittal": self.submittal, "report": self.report}
        return page(request, template, status, **shared, **values)

    def checking_again(self) -> Response:
        return see_other(link(f"/submittals/{self.submittal.id}", since=self.number))


def _open(service: TheService, who: Visitor, id: str, report: int | None = None) -> Opened:
    return Opened(service, who, service.submittals.get(who, id), report)


Viewed = Annotated[Opened, Depends(_open)]


def _open_current(_: Form, opened: Viewed) -> Opened:
    if not opened.current:
        raise Conflict(
            "This package has been checked again since that page was opened, so nothing was "
            "changed. Go back and reload the page."
        )
    return opened


Current = Annotated[Opened, Depends(_open_current)]
"""For a form that changes the review. It refuses one sent from a page that is out of date."""


def nth(items: Sequence[T], place: str) -> T:
    if not (place.isdecimal() and len(place) < 10 and int(place) < len(items)):
        raise InputError("the form names something that is not in this report")
    return items[int(place)]
