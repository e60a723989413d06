"""Design aids. Each searches for an answer by running the rulebook on candidates."""

from wwrcheck.design.aid import Aid
from wwrcheck.design.answer import Answer, Table
from wwrcheck.design.inputs import TeeRequest
from wwrcheck.design.tee import Prediction, tee

__all__ = ["AIDS", "Aid", "Answer", "Prediction", "Table", "TeeRequest", "tee"]

AIDS = {
    "tee": Aid(
        "Double-tee strands",
        "Predict a double tee's strands and release strength, for preliminary design.",
        TeeRequest,
        Prediction,
        tee,
    ),
}
