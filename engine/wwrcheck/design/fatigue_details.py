"""Fatigue detailing: the weld-free part of a span, a girder's stirrups, or both."""

from collections.abc import Iterable
from typing import Any

from wwrcheck.design.answer import Answer
from wwrcheck.design.inputs import FatigueRequest
from wwrcheck.design.stirrup_spacing import Stirrups, stirrups
from wwrcheck.design.trial import Folders, unique
from wwrcheck.design.weld_free import WeldFreeZone, weld_free_zone
from wwrcheck.model.source import InputError

_OF_SPANS = {"span", "min_stress", "max_stress", "min_moment", "max_moment"}
_OF_STIRRUPS = {"av_s", "wire", "legs"}


class FatigueDetails(Answer):
    welds: WeldFreeZone | None
    stirrups: Stirrups | None


def fatigue(request: FatigueRequest, rules: Folders = ()) -> FatigueDetails:
    """Answers whichever of the two questions the request has fields for."""
    given = request.stated().keys()
    welds = weld_free_zone(request, rules) if given & _OF_SPANS else None
    shear = stirrups(request, rules) if given & _OF_STIRRUPS else None
    parts = [part for part in (welds, shear) if part]
    if not parts:
        raise InputError(
            "give `span` with `min_stress` and `max_stress` (or the moments) for the cross welds, "
            "or `av_s` and `wire` for stirrups"
        )
    return FatigueDetails(
        summary=" ".join(part.summary for part in parts),
        passes=all(part.passes for part in parts),
        tables=_joined(parts, "tables"),
        working=_joined(parts, "working"),
        warnings=unique(_joined(parts, "warnings")),
        assumptions=unique(_joined(parts, "assumptions")),
        welds=welds,
        stirrups=shear,
    )


def _joined(parts: Iterable[Answer], name: str) -> list[Any]:
    return [item for part in parts for item in getattr(part, name)]
