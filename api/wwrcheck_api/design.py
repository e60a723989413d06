"""Routes for the design aids. The app puts them under /v1, behind the key. Nothing is stored.

Each runs in the sandbox, under the same caps as a check.
"""

from fastapi import APIRouter
from pydantic import Field

from wwrcheck import design
from wwrcheck.design.inputs import Bars
from wwrcheck_api.dependencies import TheService
from wwrcheck_api.problems import documented

# A schedule is converted while the caller waits.
MAX_ROWS = 40
MOST_TRIALS = 1500

router = APIRouter(prefix="/design", tags=["design aids"], responses=documented(400, 413))


class BarSchedule(design.Schedule):
    bars: list[Bars] = Field(min_length=1, max_length=MAX_ROWS)


@router.post("/convert")
def convert_bars(service: TheService, body: design.ConvertRequest) -> design.Conversion:
    """WWR that passes in place of a layout of bars, lightest first."""
    return service.context.sandboxed(design.convert, body, service.settings.rules)


@router.post("/conversion-summary")
def convert_schedule(service: TheService, body: BarSchedule) -> design.ConversionSummary:
    """The conversion summary of a bar schedule."""
    # As the engine's own class, which the sandbox can load without the web framework.
    plain = design.Schedule.model_construct(body.model_fields_set, **dict(body))
    return service.context.sandboxed(
        design.convert_schedule, plain, service.settings.rules, MOST_TRIALS
    )


@router.post("/lap")
def find_laps(service: TheService, body: design.LapRequest) -> design.Laps:
    """A style's development length, lap and overhang, with and without weld credit."""
    return service.context.sandboxed(design.lap, body, service.settings.rules)


@router.post("/flange")
def design_flange(service: TheService, body: design.FlangeRequest) -> design.FlangeDesign:
    """The lightest WWR for the cantilever of a double-tee flange."""
    return service.context.sandboxed(design.flange, body, service.settings.rules)


@router.post("/tee")
def predict_tee(service: TheService, body: design.TeeRequest) -> design.Prediction:
    """A double tee's strands and release strength, for preliminary design."""
    return service.context.sandboxed(design.tee, body, service.settings.rules)


@router.post("/fatigue")
def detail_for_fatigue(service: TheService, body: design.FatigueRequest) -> design.FatigueDetails:
    """Where cross welds must be left out of a span, or the stirrups for a required Av/s."""
    return service.context.sandboxed(design.fatigue, body, service.settings.rules)
