"""Predicted strands and release strength of a double tee."""

import math
from typing import Any

from wwrcheck.design.answer import Answer, Table
from wwrcheck.design.catalog import CATALOG, Catalog, catalog_for
from wwrcheck.design.inputs import TeeRequest
from wwrcheck.design.search import first
from wwrcheck.design.trial import Folders, Trial, stated, steps, unique, working
from wwrcheck.model import units
from wwrcheck.model.numbers import plain
from wwrcheck.model.source import InputError
from wwrcheck.model.tolerances import TOLERANCE
from wwrcheck.rulebook import load_rulebook

_PRELIMINARY = (
    "Preliminary: the predictors are a regression on simply supported tees with straight "
    "1/2 in. strands. They do not replace a design."
)
_RELEASE_STEP = 100


class Prediction(Answer):
    predicted_strands: float
    strands: int
    """Rounded up to an even count."""
    predicted_release: float
    release_strength: float
    """In psi, rounded up to 100, and no less than the least release strength."""
    in_fitted_range: bool
    preliminary: bool = True
    package: dict[str, Any]
    """The answer as a package that `wwrcheck check` takes."""


def tee(request: TeeRequest, rules: Folders = ()) -> Prediction:
    """Raises InputError where the values are no tee's."""
    book, row = load_rulebook(rules), request.stated()
    project = stated(row, ["code"])
    catalog = catalog_for(row.pop("code", None))
    show = catalog.show

    def tried(**columns: float) -> Trial:
        return Trial(book, project, tees=[{"id": "tee"} | row | columns])

    bare = tried()
    scope = bare.scope("tee")
    count, release = scope["predicted_strands"], scope["predicted_release"]
    most = int(units.CONCRETE_STRENGTH.most)
    least = _up(max(release, scope["least_release"]), _RELEASE_STEP)
    # A firm's rule may ask for more than the prediction.
    counts = range(max(2, _up(count, 2)), 1000, 2)
    strands = first(counts, lambda n: not tried(strands=n).worse_than(bare))
    strengths = range(least, most, _RELEASE_STEP)
    strength = first(strengths, lambda psi: not tried(release_strength=psi).worse_than(bare))
    if strands is None or strength is None:
        raise InputError(
            f"no tee meets the rules with {plain(count)} strands and {show(release, 'psi')} "
            "predicted; check the units of `span`, `width` and `depth`"
        )
    trial = tried(strands=strands, release_strength=strength)
    lines = ["Predictors (double-tee predictor paper)"]
    lines += steps(scope, "predicted_strands", "predicted_release", "least_release")
    lines.append(f"  Rounded up: {strands} strands and {show(strength, 'psi')}.")
    rows = [
        ["Strands", plain(count, 3), str(strands)],
        ["Release strength", show(release, "psi"), show(strength, "psi")],
    ]
    return Prediction(
        summary=f"Preliminary: {strands} strands, and {show(strength, 'psi')} at release.",
        tables=[Table(title="Prediction", headings=["Quantity", "Predicted", "Use"], rows=rows)],
        working=unique(lines + working(trial.findings)),
        warnings=[*trial.warnings(), *_extrapolated(count, release, catalog), _PRELIMINARY],
        assumptions=[
            f"The tee is untopped and of normal-weight concrete, with f'c = {show(7000, 'psi')}."
        ],
        predicted_strands=count,
        strands=strands,
        predicted_release=release,
        release_strength=strength,
        in_fitted_range=scope["in_fitted_range"],
        package=trial.data,
    )


def _up(value: float, step: int) -> int:
    return step * math.ceil(value / step - TOLERANCE)


def _extrapolated(count: float, release: float, catalog: Catalog) -> list[str]:
    """Each input can be in range while their combination was never fitted."""
    low, high = CATALOG.tee_strands
    if low <= _up(count, 2) <= high and release <= CATALOG.tee_greatest_release:
        return []
    return [
        f"The result is outside those that were fitted: {low} to {high} strands, and up to "
        f"{catalog.show(CATALOG.tee_greatest_release, 'psi')} at release."
    ]
