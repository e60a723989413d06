"""The plan of a mat."""

import re
from itertools import pairwise
from xml.etree import ElementTree

import pytest

from tests.report.packages import GOOD, LIGHT_CROSS_WIRE, OPEN_WIDTH, checked
from wwrcheck.model.callout import parse_style
from wwrcheck.model.report import MatSummary
from wwrcheck.report.drawing import draw_mat
from wwrcheck.report.drawing.svg import draw
from wwrcheck.report.sheets import sheets

VARIABLE = """4 X V2 D20/D8 100" (+1", +1") X 10'-0" (1,1) V2 = 1" OH, 12", 2 @ 47", 12", 1" OH"""


def elements(drawing, name):
    return list(ElementTree.fromstring(drawing.svg).iter(f"{{http://www.w3.org/2000/svg}}{name}"))


def labels(drawing):
    return [text.text for text in elements(drawing, "text")]


def plain(style, holding=None):
    return draw(parse_style(style), holding, frozenset())


def faults(style):
    drawing = sheets(checked({"A": style}))[0].drawing
    return [label for label in labels(drawing) if label.startswith("✕")]


def test_both_directions_are_drawn_to_one_scale():
    cross, line = (path.get("d") for path in elements(plain(GOOD), "path")[:2])
    across = [float(y) for y in re.findall(r"M\S+ ([\d.]+)H", line)]
    along = [float(x) for x in re.findall(r"M([\d.]+) ", cross)]
    assert (len(across), len(along)) == (19, 19)
    assert (along[-1] - along[0]) / (across[-1] - across[0]) == pytest.approx(216 / 72, rel=0.01)


def test_uneven_spaces_are_drawn_and_dimensioned_as_listed():
    drawing = plain(VARIABLE)
    along = map(float, re.findall(r"M([\d.]+) ", elements(drawing, "path")[0].get("d")))
    spaces = [b - a for a, b in pairwise(along)]
    assert [12 * space / spaces[0] for space in spaces] == pytest.approx([12, 47, 47, 12], rel=0.01)
    assert {'2 @ 47" = 94"', '1" OH', '100" wide', "10'-0\" long"} <= set(labels(drawing))


def test_only_holding_wires_are_dashed():
    cross, line = elements(plain(VARIABLE, "cross"), "path")[:2]
    assert cross.get("stroke-dasharray")
    assert not line.get("stroke-dasharray")


def test_a_width_that_does_not_close_is_marked_in_words_too():
    width, closure = faults(OPEN_WIDTH)
    assert width == '✕ 75" wide'
    assert 'stop 3" short' in closure


def test_wires_at_fault_are_marked():
    assert any("D6.0" in label for label in faults(LIGHT_CROSS_WIRE))


def test_the_space_at_fault_is_marked_and_no_other():
    assert [label for label in faults(VARIABLE) if "@" in label] == ['✕ 2 @ 47" = 94"']


def test_a_sound_mat_has_no_mark():
    assert faults(GOOD) == []


def test_a_style_with_no_size_says_that_it_is_typical():
    assert "Width not given: typical spaces drawn" in labels(plain("6x6-W2.9xW2.9"))


@pytest.mark.parametrize(
    "style",
    [
        """6x6-W1.4xW1.4 60" x 150'""",
        """2x2-W1.4xW1.4 96" x 500'""",
        """4x18 D20/D8 144" (+1",+1") x 3'-6" (15,15)""",
        """12x12 D20/D8 12" (+0",+0") x 1'-0" (0,0)""",
    ],
)
def test_an_extreme_shape_stays_on_the_sheet(style):
    drawing = plain(style)
    places = [(float(t.get("x")), float(t.get("y"))) for t in elements(drawing, "text")]
    assert all(0 <= x <= 720 and 0 <= y <= drawing.height for x, y in places)
    assert len(drawing.svg) < 20_000


def test_a_metric_style_is_dimensioned_in_millimeters():
    drawing = draw_mat(MatSummary("M1", "150x150 MD65/MD65 2400 mm x 6000 mm"))
    assert "2400 mm wide" in drawing.svg
