"""Unconfirmed values, arranged as they stand on their sheet."""

import pytest

from tests.report.packages import drawings
from wwrcheck.model.source import Source, Unconfirmed
from wwrcheck.report.crop import loose_sheet
from wwrcheck.report.scanned_rows import scanned_rows
from wwrcheck.report.upright import Frame


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
def test_a_rows_values_follow_its_crop_from_left_to_right(turn):
    a, b, c, d, e, f = Frame((0, 0, 600, 600), turn).matrix

    def value(field, left):
        corners = [(a * x + c * y + e, b * x + d * y + f) for x, y in ((left, 50), (left + 40, 60))]
        xs, ys = map(sorted, zip(*corners, strict=True))
        place = Source("scan.pdf", page=1, box=(xs[0], ys[0], xs[1], ys[1]), turn=turn)
        return Unconfirmed(field, "mats", "A", field, "1", place)

    (row,) = scanned_rows([value("grade", 200), value("mark", 20), value("style", 100)])
    assert [each.field for each in row.left_to_right] == ["mark", "style", "grade"]


def test_upright_scanned_text_stays_upright_on_a_page_that_states_a_rotation():
    place = Source("drawings.pdf", page=1, scanned=True)
    assert loose_sheet([drawings({}, turn=180)], place).frame.turn == 0
