"""One report of one submittal, opened for a page or a form."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, TypeVar

from fastapi import Depends, Request, Response

from wwrcheck.model.editions import is_metric
from wwrcheck.model.package import Package
from wwrcheck.model.report import Finding, MatSummary, Report
from wwrcheck.model.source import InputError
from wwrcheck.report import actions
from wwrcheck.report.drawing import Drawing, draw_mat, faults
from wwrcheck.report.returned.transmittal import Transmittal
from wwrcheck.report.sheets import MatSection, sheets
from wwrcheck_api.dependencies import TheService
from wwrcheck_api.service import Service
from wwrcheck_api.service.access import Principal
from wwrcheck_api.service.entitlements import require_open, require_unsigned
from wwrcheck_api.service.refusals import Conflict
from wwrcheck_api.service.views import Check, Submittal
from wwrcheck_api.web.rendering import link, page, see_other
from wwrcheck_api.web.session import Form, Visitor
from wwrcheck_worker.glance import Glance, glance_at
from wwrcheck_worker.overlay import Overlay
from wwrcheck_worker.store.tables import UNFINISHED

T = TypeVar("T")

_PATIENCE_SECONDS = 30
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

    @cached_property
    def number(self) -> int:
        """While an edit is being checked, the last report that was made stands in."""
        latest = self.submittal.report_number
        if self.asked_for or self.submittal.status not in UNFINISHED:
            return self.asked_for or latest
        return max(self.done, default=latest)

    @cached_property
    def transmittal(self) -> Transmittal:
        comments = self.service.reviews.comments
        return comments.get(self.who, self.submittal.id, self.number, early=True)

    @property
    def awaits_fixes(self) -> bool:
        """True while a first report's findings are stored, and its fixes are not yet."""
        return self.submittal.findings_ready and not self.done

    @property
    def report(self) -> Report:
        return self.transmittal.report

    @property
    def metric(self) -> bool:
        return is_metric(self.report.code)

    @cached_property
    def package(self) -> Package:
        return self.service.reports.package(self.who, self.submittal.id, self.number)

    @cached_property
    def overlay(self) -> Overlay:
        return self.service.reports.overlay(self.who, self.submittal.id, self.number)

    @cached_property
    def glance(self) -> Glance:
        return glance_at(self.report, self.package, self.overlay)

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

    @property
    def editable(self) -> bool:
        fixed = self.submittal.superseded_by or self.check.response or self.who.read_only
        return self.current and not fixed

    @property
    def reviewing(self) -> bool:
        return self.editable and self.who.reviewer

    @cached_property
    def items(self) -> list[actions.Item]:
        return actions.action_list(self.report)

    @cached_property
    def sheets(self) -> list[MatSection]:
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
        return page(request, template, status, editable=self.editable, **shared, **values)

    def back(self, path: str = "") -> Response:
        return see_other(f"/submittals/{self.submittal.id}{path}")


def _open(service: TheService, who: Visitor, id: str, report: int | None = None) -> Opened:
    return Opened(service, who, service.submittals.get(who, id), report)


Viewed = Annotated[Opened, Depends(_open)]


async def _open_settled(service: TheService, who: Visitor, id: str, _: Form) -> Opened:
    submittal = await service.submittals.wait(who, id, _PATIENCE_SECONDS)
    require_open(submittal)
    require_unsigned(submittal)
    return Opened(service, who, submittal, None)


Settled = Annotated[Opened, Depends(_open_settled)]
"""For a form that names what it changes, and so holds for whichever report is the latest."""


async def _open_for_entry(service: TheService, who: Visitor, id: str, form: Form) -> Opened:
    # Whole rows are matched to the mats by mark, so they wait for a check that may add some.
    patience = _PATIENCE_SECONDS if form.get("pasted") or form.get("new:mark") else 0
    return Opened(service, who, await service.submittals.wait(who, id, patience), None)


ForEntry = Annotated[Opened, Depends(_open_for_entry)]
"""For the grid. A cell names what it changes, so it need not wait for the edit before it."""


def _open_current(_: Form, opened: Viewed) -> Opened:
    require_open(opened.submittal)
    require_unsigned(opened.submittal)
    if not opened.current or opened.submittal.status in UNFINISHED:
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
