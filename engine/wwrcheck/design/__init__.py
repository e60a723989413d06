"""Design aids. Each searches for its answer by running the rulebook on candidates."""

from wwrcheck.design.aid import Aid
from wwrcheck.design.answer import Answer, Table
from wwrcheck.design.conversion import Conversion, convert
from wwrcheck.design.fatigue_details import FatigueDetails, fatigue
from wwrcheck.design.flanges import FlangeDesign, flange
from wwrcheck.design.inputs import (
    ConvertRequest,
    FatigueRequest,
    FlangeRequest,
    LapRequest,
    Schedule,
    TeeRequest,
)
from wwrcheck.design.laps import Laps, lap
from wwrcheck.design.schedule_files import read_schedule
from wwrcheck.design.summary import ConversionSummary, convert_schedule
from wwrcheck.design.tees import Prediction, tee

__all__ = [
    "AIDS",
    "Aid",
    "Answer",
    "Conversion",
    "ConversionSummary",
    "ConvertRequest",
    "FatigueDetails",
    "FatigueRequest",
    "FlangeDesign",
    "FlangeRequest",
    "LapRequest",
    "Laps",
    "Prediction",
    "Schedule",
    "Table",
    "TeeRequest",
    "convert",
    "convert_schedule",
    "fatigue",
    "flange",
    "lap",
    "read_schedule",
    "tee",
]

AIDS = {
    "convert": Aid(
        "Bars to WWR",
        "Find WWR that passes in place of a layout of bars, lightest first.",
        ConvertRequest,
        convert,
    ),
    "lap": Aid(
        "Development and laps",
        "Work out a style's development length and lap, with and without weld credit.",
        LapRequest,
        lap,
    ),
    "flange": Aid(
        "Double-tee flange",
        "Find the lightest WWR for the cantilever of a double-tee flange.",
        FlangeRequest,
        flange,
    ),
    "tee": Aid(
        "Double-tee strands",
        "Predict a double tee's strands and release strength, for preliminary design.",
        TeeRequest,
        tee,
    ),
    "fatigue": Aid(
        "Fatigue",
        "Find where cross welds must be left out of a span, or space stirrups for an Av/s.",
        FatigueRequest,
        fatigue,
    ),
}
