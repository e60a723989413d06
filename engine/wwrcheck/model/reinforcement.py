"""All that a `specified` text says: each set of bars or wires, and where and how it lies."""

import re
from dataclasses import dataclass, field

from wwrcheck.model.notation import quoted
from wwrcheck.model.style import CalloutError, Coating, Specified

EACH = "each"
"""As a way, both directions; as a face, both faces."""

# Words left over that would change the amount: `ALT. W/ #5`, `BUNDLED`.
_MORE_STEEL = r"[0-9@]|\b(?:ALT|BUNDLE|DOUBLE|DBL|PAIR|TWO|TWIN)"

_PAIRS = (
    ("vertical", "horizontal"),
    ("longitudinal", "transverse"),
    ("long way", "short way"),
    ("north-south", "east-west"),
    ("x direction", "y direction"),
    ("main", "temperature"),
)
ACROSS = {a: b for pair in _PAIRS for a, b in (pair, pair[::-1])} | {"ties": "longitudinal"}
"""For each way, the one at right angles to it."""


@dataclass(frozen=True, slots=True)
class Call:
    """One set of bars or wires, such as `#5 @ 12 VERT E.F.`."""

    steel: Specified
    way: str | None = None
    """EACH, or a key of ACROSS. A style runs each way."""
    faces: tuple[str, ...] = ()
    """EACH, `top`, `bottom`, `middle`, `inside` and so on."""
    layers: int = 1
    hooked: bool = False
    coating: Coating | None = None
    deformed: bool = False
    """True where the words ask for deformed WWR. A D size asks for it too."""
    sheets: bool = False
    cover: float | None = None
    lap: float | None = None
    length: float | None = None
    """Of each bar."""
    text: str = field(default="", compare=False)

    @property
    def bars(self) -> bool:
        return self.steel.bar is not None or self.steel.metric_bar is not None

    @property
    def wwr(self) -> bool:
        return self.steel.style is not None or self.steel.wire is not None


@dataclass(frozen=True, slots=True)
class Reinforcement:
    alternatives: tuple[tuple[Call, ...], ...]
    """Any one of them will do. Most texts have one."""
    unread: tuple[str, ...] = ()
    """The words that have no reading."""

    @property
    def calls(self) -> tuple[Call, ...]:
        return tuple(call for calls in self.alternatives for call in calls)

    @property
    def needs_wwr(self) -> bool:
        """Whether bars alone cannot meet it."""
        return all(any(call.wwr for call in calls) for calls in self.alternatives)


def only_steel(whole: Reinforcement, text: str) -> Specified:
    """Raises CalloutError where `text`, which was read as `whole`, calls for more than that."""
    if len(whole.calls) > 1:
        raise CalloutError(f"{quoted(text)} holds more than one callout; give one for each use")
    for piece in whole.unread:
        if re.search(_MORE_STEEL, piece):
            raise CalloutError(f"{quoted(piece)} in {quoted(text)} cannot be read")
    return whole.calls[0].steel
