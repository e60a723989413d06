"""A submittal's pages: progress, the desk, the mats, and what the review rests on."""

from collections.abc import Sequence
from dataclasses import replace

from fastapi import Request, Response
from fastapi.responses import JSONResponse
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import FormData

from wwrcheck.model.report import Finding
from wwrcheck.report import actions, criteria, words
from wwrcheck.report.sheets import MatSection
from wwrcheck_api.dependencies import TheService
from wwrcheck_api.service.design_views import DesignIssue
from wwrcheck_api.service.views import Submittal
from wwrcheck_api.web.grid import Grid
from wwrcheck_api.web.opened import Opened, Viewed
from wwrcheck_api.web.panel import Panel
from wwrcheck_api.web.questions import asked
from wwrcheck_api.web.rendering import page, page_router
from wwrcheck_api.web.session import Visitor
from wwrcheck_worker.store.tables import UNFINISHED

router = page_router("/submittals/{id}")

# Most checks end within this, so the browser goes straight to the report.
_WAIT_SECONDS = 1.5
_MATS_ON_A_PAGE = 20


@router.get("")
async def review(
    request: Request,
    service: TheService,
    who: Visitor,
    id: str,
    report: int | None = None,
) -> Response:
    submittal = await service.submittals.wait(who, id, 0 if report else _WAIT_SECONDS)
    opened = Opened(service, who, submittal, report)
    early = submittal.findings_ready and await run_in_threadpool(lambda: opened.awaits_fixes)
    if report or early or submittal.status == "done":
        return await run_in_threadpool(overview, request, opened)
    if submittal.status == "failed":
        return await run_in_threadpool(_failed, request, opened)
    return page(request, "progress.html", submittal=submittal, progress=progress_of(submittal))


def _failed(request: Request, opened: Opened) -> Response:
    return page(request, "failed.html", submittal=opened.submittal, done=opened.done)


@router.get("/progress")
async def progress(service: TheService, who: Visitor, id: str) -> Response:
    submittal = await service.submittals.wait(who, id, 0.7)
    told = progress_of(submittal) | {"findings": submittal.findings_ready}
    return JSONResponse(told, headers={"Cache-Control": "no-store"})


def progress_of(submittal: Submittal | DesignIssue) -> dict[str, object]:
    step = submittal.progress
    label = "Waiting its turn" if submittal.status == "queued" else "Reading the files"
    if step:
        label = f"{step.label}: {step.done:,} of {step.total:,}" if step.total > 1 else step.label
    share = step.done / step.total if step and step.total > 1 else None
    return {"ended": submittal.status not in UNFINISHED, "label": label, "share": share}


def overview(request: Request, opened: Opened) -> Response:
    return opened.show(
        request,
        "overview.html",
        grid=Grid(opened.glance, request.query_params.getlist("column")),
        have=(),
        panel=Panel(opened),
        download=request.query_params.get("stamped") == str(opened.number),
    )


@router.get("/questions")
def questions(request: Request, opened: Viewed) -> Response:
    return question_form(request, opened)


def question_form(
    request: Request, opened: Opened, form: FormData | None = None, problems: Sequence[str] = ()
) -> Response:
    """With `form` and `problems`, the page comes back with what was typed and why it failed."""
    status = 422 if problems else 200
    values = {"problems": problems, "asked": asked(opened.report, form)}
    return opened.show(request, "questions.html", status, **values)


@router.get("/mats")
def mats(
    request: Request,
    opened: Viewed,
    outcome: str = "",
    rule: str = "",
    q: str = "",
    mat: str = "",
    page: int = 1,
) -> Response:
    def wanted(finding: Finding) -> bool:
        by_outcome = outcome in ("", finding.outcome) or (
            outcome == "unmet" and finding.outcome != "pass"
        )
        return by_outcome and rule in ("", finding.rule)

    found = []
    for sheet in opened.sheets:
        if mat in ("", sheet.title) and _mentions(sheet, q):
            findings = list(filter(wanted, sheet.findings))
            if findings or not (outcome or rule):
                found.append((sheet, replace(sheet, findings=findings)))
    pages = max(1, -(-len(found) // _MATS_ON_A_PAGE))
    page = min(max(page, 1), pages)
    titles = {finding.rule: finding.title for finding in opened.report.findings}
    return opened.show(
        request,
        "mats.html",
        found=found[(page - 1) * _MATS_ON_A_PAGE : page * _MATS_ON_A_PAGE],
        summary=_summary([shown for _, shown in found]),
        page=page,
        pages=pages,
        filters={"outcome": outcome, "rule": rule, "q": q, "mat": mat},
        rules=sorted(titles.items(), key=lambda rule: rule[1]),
        number_of=actions.numbering(opened.items),
    )


def _mentions(sheet: MatSection, query: str) -> bool:
    if not query:
        return True
    subjects = " ".join({finding.subject for finding in sheet.findings})
    about = f"{sheet.title} {sheet.mat.text if sheet.mat else ''} {subjects}".casefold()
    return all(word in about for word in query.casefold().split())


def _summary(found: list[MatSection]) -> str:
    findings = words.counted(sum(len(sheet.findings) for sheet in found), "finding")
    mats = sum(sheet.mat is not None for sheet in found)
    return f"{findings} on {words.counted(mats, 'mat')}" if mats else findings


@router.get("/basis")
def basis(request: Request, opened: Viewed) -> Response:
    return opened.show(request, "basis.html", criteria=criteria.sections(opened.report))
