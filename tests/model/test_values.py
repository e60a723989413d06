"""Units and loose words. The factors are the definitions: 25.4 mm, 0.45359237 kg, 9.80665 m/s²."""

import pytest
from pydantic import ValidationError

from wwrcheck.model.callout import parse_style
from wwrcheck.model.package import Defaults, Project


@pytest.mark.parametrize(
    ("column", "written", "value"),
    [
        ("span", "28'-8 1/2\"", 344.5),
        ("span", "60 ft", 720),
        ("thickness", "400 mm", 15.748031),
        ("cover", "¾", 0.75),
        ("cover", "1,5", 1.5),
        ("grade", "Grade 80", 80),
        ("grade", "80,000", 80),
        ("fy", "550 MPa", 80),
        ("fy", "400 MPa", 58.015095),
        ("fy", "414 MPa", 60),
        ("grade", 420, 60),
        ("grade", "Gr. 485", 70),
        ("grade", "500 N/mm2", 72.5),
        ("grade", "Grade 80 [550]", 80),
        ("grade", "690 MPa (100 ksi)", 100),
        ("fc", 4, 4000),
        ("fc", "4 ksi", 4000),
        ("fc", "28 MPa", 4061.0567),
        ("weight", "100 kg", 220.46226),
        ("required_area", "1000 mm2/m", 0.47244094),
    ],
)
def test_units(column, written, value):
    assert getattr(Defaults(**{column: written}), column) == pytest.approx(value)


@pytest.mark.parametrize(
    ("column", "written", "value"),
    [
        ("member", "Slab on grade", "slab_on_ground"),
        ("member", "Two-Way Slab", "two_way_slab"),
        ("usage", "S&T", "shrinkage"),
        ("system", "SMF", "special_moment_frame"),
        ("top", "Y", True),
        ("top", "no", False),
        ("standard", "a1064", "ASTM A1064"),
    ],
)
def test_loose_words(column, written, value):
    assert getattr(Defaults(**{column: written}), column) == value


@pytest.mark.parametrize(
    ("column", "written", "cause"),
    [
        ("cover", "1,125", "two readings"),
        ("cover", -1, "out of range"),
        ("thickness", "4 ksi", "not a length"),
        ("thickness", float("nan"), "a length"),
        ("thickness", True, "a length"),
        ("grade", 612, "MPa"),
        ("grade", "80 [420]", "two different grades"),
        ("fc", 28, "MPa"),
        ("quantity", 2.5, "whole number"),
        ("member", "slab", "not one of"),
        ("usage", "flexur", "did you mean flexure"),
        ("specified", "#5", "neither a spacing nor a count"),
    ],
)
def test_a_value_that_would_need_a_guess_is_refused(column, written, cause):
    with pytest.raises(ValidationError, match=cause):
        Defaults(**{column: written})


@pytest.mark.parametrize(
    ("written", "code"),
    [
        ("318-14", "ACI 318-14"),
        ("ACI CODE-318-25", "ACI 318-25"),
        ("aci 318m-19", "ACI 318M-19"),
        ("ACI 318M-19(22)", "ACI 318M-19"),
        ("AASHTO", "AASHTO LRFD"),
        ("AASHTO LRFD Bridge Design Specifications, 9th Edition", "AASHTO LRFD"),
    ],
)
def test_editions(written, code):
    assert Project(code=written).code == code


@pytest.mark.parametrize("code", ["ACI 318-11", "ACI 318M-14", "AASHTO LRFD 10th", "CSA A23.3"])
def test_another_edition_is_refused_by_name(code):
    with pytest.raises(ValidationError, match=code):
        Project(code=code)


@pytest.mark.parametrize(
    ("words", "grade"),
    [
        ("Grade 80 [550]", 80),
        ("GR 485 (70)", 70),
        ("grade 65 (450 MPa)", 65),
        ("550 MPa", 80),
        ("Grade 80 (100) sheets", 80),
        ("in 28 MPa concrete", None),
    ],
)
def test_a_callouts_metric_grade(words, grade):
    assert parse_style(f"6x6 D10/D10 {words}").grade == grade
