"""What is corrected in a line that OCR read, and what must be left as it is."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from wwrcheck.intake.scans.corrections import corrected


def correction(line):
    return " ".join(filter(None, corrected(line.split(" "))))


@pytest.mark.parametrize(
    ("read", "right"),
    [
        ("4x12 028.0/016.0", "4x12 D28.0/D16.0"),
        ("6x6-W2.lxW2.1", "6x6-W2.1xW2.1"),
        ("3x8 W8.0AW4.0", "3x8 W8.0/W4.0"),
        ("3x8 W8.0/MW4.0", "3x8 W8.0/W4.0"),
        ("8x6 D18.3/D6:5", "8x6 D18.3/D6.5"),
        ("4x4 D4.0/D4.048°(+2.+2)x 15°-0°(12.12)", '4x4 D4.0/D4.0 48"(+2,+2)x 15\'-0"(12,12)'),
        ("6x6 W4/W4 96(+1+1) x.2I-6'(3,3}", '6x6 W4/W4 96"(+1,+1) x 21\'-6"(3,3)'),
        ("ASTM Al064, GRADE 8O", "ASTM A1064, GRADE 80"),
        ("MAT WI2", "MAT W12"),
        ("A-3.", "A-3"),
        ("A-3:", "A-3"),
        ("95:4", "95.4"),
        ("gTY: 4", "QTY: 4"),
        ('4x8 D20.0./D18.3 .48"(+2,+2) x i8\'-0"', '4x8 D20.0/D18.3 48"(+2,+2) x 18\'-0"'),
        ("NIA", "N/A"),
    ],
)
def test_corrected(read, right):
    assert correction(read) == right


@pytest.mark.parametrize(
    "line",
    [
        "6x6 W29/W29",
        "6x6 W2.9/W0.5",
        "152x152 MW18.7/MW18.7",
        "6x6-W2.9xW2.9 8'x20'",
        '4x12 D20/D8 96"(+0.5,+0.5) x 12\'-6"(4.5,4.5)',
        "1. LAP 12 IN.",
        ".433",
        "10:45",
        "500lb",
        "TYPE II CEMENT, 3000 PSI",
        "LEVEL 2",
    ],
)
def test_left_alone(line):
    assert correction(line) == line


@given(st.lists(st.text("0123456789.,xWD/()+'\"-O", min_size=1, max_size=12), max_size=6))
def test_no_digit_is_changed_and_no_decimal_point_is_made(words):
    before, after = " ".join(words), " ".join(corrected(words))
    assert re.findall("[1-9]", before) == re.findall("[1-9]", after)
    assert after.count(".") <= before.count(".")
