"""What the sheet viewer asks for: a submittal's sheets, their tiles, and crops."""

from dataclasses import dataclass
from typing import Annotated, Literal

from fastapi import Depends, Query, Response
from fastapi.responses import JSONResponse

from wwrcheck.model.report import MatSummary
from wwrcheck.model.source import Source
from wwrcheck.report.crop import TILE
from wwrcheck.report.drawing import draw_mat
from wwrcheck_api.web.opened import Opened, Viewed
from wwrcheck_api.web.pictures import Pictures
from wwrcheck_api.web.rendering import page_router

router = page_router("/submittals/{id}")

_LEVELS = 4
_CACHED = {"Cache-Control": "private, max-age=3600"}

Side = Literal["submittal", "design"]
Edge = Annotated[float, Query(ge=-1e6, le=1e6)]
Page = Annotated[int, Query(ge=1, le=1_000_000)]
Turn = Annotated[int | None, Query(ge=0, le=270, multiple_of=90)]
Index = Annotated[int, Query(ge=0, lt=2**_LEVELS)]


@dataclass(frozen=True, slots=True)
class _Cut:
    file: str
    page: Page
    left: Edge
    bottom: Edge
    right: Edge
    top: Edge
    margin: Annotated[int, Query(ge=0, le=200)] = 45
    turn: Turn = None

    def of(self, pictures: Pictures) -> Response:
        box = (self.left, self.bottom, self.right, self.top)
        place = Source(self.file, page=self.page, box=box, turn=self.turn)
        return _png(pictures.crop(place, self.margin))


Cut = Annotated[_Cut, Depends()]


def _pictures(opened: Opened, side: Side) -> Pictures:
    service, who, submittal = opened.service, opened.who, opened.submittal
    if side == "submittal":
        stored = submittal.files
        key = tuple((file.name, file.sha256) for file in stored)
        files = service.submittals.file
        return Pictures(service, key, lambda: [files(who, submittal.id, f.number) for f in stored])
    design: object = tuple((file.name, file.sha256) for file in submittal.design_files)
    if opened.number != submittal.report_number or not who.sees_all:
        # An earlier report may rest on other files, and a submitter sees only their own.
        design = (submittal.id, opened.number, who.sees_all or who.owner)
    return Pictures(
        service, design, lambda: service.designs.originals(who, submittal.id, opened.number)
    )


@router.get("/sheets")
def sheets(opened: Viewed) -> Response:
    sides: tuple[Side, ...] = ("submittal", "design")
    return JSONResponse(
        [
            {"side": side, "file": file, "pages": pages}
            for side in sides
            for file, pages in _pictures(opened, side).page_counts().items()
        ]
    )


@router.get("/sheet")
def sheet(opened: Viewed, side: Side, file: str, page: Page, turn: Turn = None) -> Response:
    frame = _pictures(opened, side).sheet(file, page, turn).frame
    told = {"size": frame.size, "matrix": frame.matrix, "turn": frame.turn}
    return JSONResponse(told | {"tile": TILE, "levels": _LEVELS}, headers=_CACHED)


@router.get("/tile")
def tile(
    opened: Viewed,
    side: Side,
    file: str,
    page: Page,
    turn: Turn = None,
    level: Annotated[int, Query(ge=0, le=_LEVELS)] = 0,
    column: Index = 0,
    row: Index = 0,
) -> Response:
    return _png(_pictures(opened, side).tile(file, page, turn, level, column, row))


@router.get("/crop")
def crop(opened: Viewed, cut: Cut, side: Side = "submittal") -> Response:
    return cut.of(_pictures(opened, side))


@router.get("/plan")
def plan(opened: Viewed, style: Annotated[str, Query(max_length=2000)]) -> Response:
    """A mat drawn from its style, for a submittal that has no sheets."""
    drawing = draw_mat(MatSummary("", style), metric=opened.metric)
    if drawing is None:
        return Response(status_code=204)
    headers = {"Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; sandbox"}
    return Response(drawing.svg, headers=headers | _CACHED, media_type="image/svg+xml")


def _png(picture: bytes) -> Response:
    return Response(picture, headers=_CACHED, media_type="image/png")
