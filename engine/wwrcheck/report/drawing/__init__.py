"""A plan of a mat, to scale, with the dimensions at fault marked."""

from collections.abc import Iterable
from functools import lru_cache

from wwrcheck.model.callout import is_metric_style, parse_style
from wwrcheck.model.report import Finding, MatSummary
from wwrcheck.model.style import CalloutError, Direction
from wwrcheck.report.drawing.svg import Drawing, draw

__all__ = ["Drawing", "draw_mat", "faults"]

_OTHER = {"line": "cross", "cross": "line"}


def faults(findings: Iterable[Finding]) -> frozenset[str]:
    """The mat's facts that unmet findings compared, such as `mat.width` or `cross.spacing`."""
    marked = set()
    for finding in findings:
        if finding.outcome not in ("fail", "needs_approval", "advisory"):
            continue
        wires = finding.wires or ""
        owners = {"wire": wires, "other_wire": _OTHER.get(wires, "")}
        # What is provided comes first. The facts after these only go into the limit.
        for fact in finding.facts[:2]:
            owner, _, name = fact.partition(".")
            owner = owners.get(owner, owner)
            if owner in ("mat", "line", "cross"):
                marked.add(f"{owner}.{name}")
    return frozenset(marked)


def draw_mat(
    mat: MatSummary, findings: Iterable[Finding] = (), metric: bool = False
) -> Drawing | None:
    """None where the style cannot be read. Mats that look alike share one drawing."""
    return None if mat.error else _draw(mat.text, mat.holding, faults(findings), metric)


@lru_cache(maxsize=512)
def _draw(
    text: str, holding: Direction | None, marked: frozenset[str], metric: bool
) -> Drawing | None:
    try:
        style = parse_style(text)
        return draw(style, holding, marked, metric or is_metric_style(style))
    except CalloutError:
        return None
