"""A mill's own limits and stock, in a rules folder."""

import pytest

from tests.packages import check, one_mat
from wwrcheck import InputError, design

DECK = {"member": "deck_slab", "usage": "shrinkage", "grade": 65, "thickness": 3.25}
SLAB = {"member": "one_way_slab", "usage": "flexure", "wires": "line", "grade": 80, "thickness": 6}
SHORT = SLAB | {"style": "6x12 D10/D8", "specified": "0.294 in2/ft"}


@pytest.fixture
def mill(tmp_path):
    def write(text):
        (tmp_path / "mill.toml").write_text(text)
        return tmp_path

    return write


def style(rules, **columns):
    fix = check(one_mat(**columns), rules=rules).mats[0].fix
    return fix and fix.set["style"]


def test_its_stock_takes_the_place_of_the_shipped_list(mill):
    assert style((), style="6x6 W1.4/W1.4", **DECK) == "6x6 W2.0/W2.0"
    folder = mill('stock = ["6x6 W4/W4", "6x6 W2.9/W2.9"]')
    assert style(folder, style="6x6 W1.4/W1.4", **DECK) == "6x6 W2.9/W2.9"
    assert style(folder / "mill.toml", style="6x6 W1.4/W1.4", **DECK) == "6x6 W2.9/W2.9"


@pytest.mark.parametrize(
    ("text", "fixed"),
    [
        # 0.294 in²/ft is D14.7 at 6 in., or D9.8 at 4 in.
        ("", "6x12 D15.0/D8.0"),
        ("deformed_sizes = { from = 4, to = 31, step = 0.1 }", "6x12 D14.7/D8.0"),
        ("deformed_sizes = [20, 8, 10]", "6x12 D20.0/D8.0"),
        ("deformed_sizes = [8, 10]", "4x12 D10.0/D8.0"),
        ("deformed_sizes = [8, 10]\nspacings = [3, 6, 12]", "3x12 D10.0/D8.0"),
        ("deformed_sizes = [8, 10]\nspacings = [6, 12]", None),
    ],
)
def test_a_fix_keeps_to_its_sizes_and_spacings(mill, text, fixed):
    assert style(mill(text), **SHORT) == fixed


def test_the_design_aids_offer_its_stock(mill):
    request = design.ConvertRequest(
        specified="0.05 in2/ft", member="slab_on_ground", usage="shrinkage", wires="both"
    )
    options = design.convert(request, rules=mill('stock = ["6x6 W2.5/W2.5"]')).options
    assert [option.style for option in options if option.stock] == ["6x6 W2.5/W2.5"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("stock = [", "end of document"),
        ("sizes = [4]", "there is no key `sizes`"),
        ('stock = ["six by six"]', "`stock`: "),
        ("stock = 3", "list of styles"),
        ("spacings = [0]", "`spacings` takes numbers"),
        ('grades = ["high"]', "`grades` takes numbers"),
        ("spacings = { from = 1, to = 90000, step = 0.1 }", "at most 2,000 values"),
        ("[si]\nspacings = true", "`si.spacings` must be a list"),
        ("si = 1", "must be a section"),
    ],
)
def test_a_fault_in_the_file_is_told_even_if_nothing_fails(mill, text, cause):
    with pytest.raises(InputError, match=r"mill\.toml") as raised:
        check(one_mat(style="6x6 W4/W4", **DECK), rules=mill(text))
    assert cause in str(raised.value)
