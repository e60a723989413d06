"""Shows the model in a layout's viewports, since a title on the layout may name a mat in it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from ezdxf.math import Vec2
from ezdxf.math.clipping import ClippingRect2d

from wwrcheck.intake.drawing.dxf_text import Label
from wwrcheck.intake.drawing.page import Box

Point = tuple[float, float]

# This viewport is the paper itself.
_PAPER = 1


@dataclass(frozen=True, slots=True)
class Viewport:
    window: Box
    """What it shows of the model."""
    corner: Point
    """Where the window's lower left corner lies on the paper."""
    scale: float

    def on_paper(self, x: float, y: float) -> Point:
        across, up = x - self.window[0], y - self.window[1]
        return self.corner[0] + across * self.scale, self.corner[1] + up * self.scale

    def shows(self, label: Label) -> bool:
        left, bottom, right, top = self.window
        return left <= label.x <= right and bottom <= label.y <= top

    def label(self, label: Label) -> Label:
        x, y = self.on_paper(label.x, label.y)
        return replace(label, x=x, y=y, height=label.height * self.scale)

    def lines(self, lines: list[list[Point]]) -> Iterator[list[Point]]:
        frame = ClippingRect2d(Vec2(self.window[:2]), Vec2(self.window[2:]))
        for line in lines:
            for part in frame.clip_polyline(Vec2.list(line)):
                yield [self.on_paper(point.x, point.y) for point in part]


def viewports_of(layout: Any) -> list[Viewport]:
    """Those that are on and look straight down, with no twist."""
    found = []
    for entity in layout.query("VIEWPORT"):
        dxf = entity.dxf
        upright = entity.is_top_view and not dxf.view_twist_angle
        if dxf.status > 0 and dxf.id != _PAPER and upright and min(dxf.view_height, dxf.height) > 0:
            scale = dxf.height / dxf.view_height
            middle = Vec2(dxf.view_center_point) + Vec2(dxf.view_target_point)
            across, up = dxf.width / scale / 2, dxf.view_height / 2
            window = middle.x - across, middle.y - up, middle.x + across, middle.y + up
            corner = dxf.center.x - dxf.width / 2, dxf.center.y - dxf.height / 2
            found.append(Viewport(window, corner, scale))
    return found
