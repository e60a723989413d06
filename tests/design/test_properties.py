"""Whatever an aid offers passes `wwrcheck.check`, and no input breaks an aid."""

import json
from typing import get_args

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.design.common import QUICK, ask, check, objections
from wwrcheck import InputError
from wwrcheck.design import AIDS, Schedule, convert_schedule
from wwrcheck.design.search import first
from wwrcheck.model.values import Member

CODES = st.sampled_from(["ACI 318-08", "ACI 318-14", "ACI 318-19"])
BARS = st.one_of(
    st.builds("#{} @ {}".format, st.integers(3, 8), st.sampled_from([6, 7.5, 10, 12, 18])),
    st.builds("({}) #{}".format, st.integers(1, 12), st.integers(3, 8)),
    st.builds("({}) #{} @ {} EW".format, st.integers(2, 16), st.integers(4, 7), st.integers(8, 16)),
    st.builds("0.{:02} in2/ft".format, st.integers(2, 90)),
)
LAYOUTS = st.fixed_dictionaries(
    {
        "specified": BARS,
        "member": st.sampled_from(get_args(get_args(Member)[0])),
        "usage": st.sampled_from(["flexure", "shrinkage", "axial"]),
        "thickness": st.integers(4, 10),
    },
    optional={
        "fc": st.just(4000),
        "cover": st.sampled_from([0.75, 1.5, 3]),
        "depth": st.integers(2, 9),
        "welds_relied_on": st.booleans(),
        "wires": st.sampled_from(["line", "both"]),
        "grade": st.sampled_from([70, 75, 80]),
    },
)


@QUICK
@given(LAYOUTS, CODES)
def test_every_conversion_passes(layout, code):
    answer = ask("convert", code=code, **layout)
    assert answer.passes == bool(answer.options)
    for option in answer.options:
        assert not objections(option.package)
        assert option.steel >= answer.specified_steel - 1e-9
    for option in answer.with_approval:
        assert "fail" not in check(option.package).counts


@QUICK
@given(LAYOUTS)
def test_a_schedule_takes_the_first_custom_option(layout):
    (row,) = convert_schedule(Schedule(bars=[layout | {"id": "bars"}])).rows
    custom = [option for option in ask("convert", **layout).options if not option.stock]
    assert (row.wwr if row.status == "converted" else None) == next(iter(custom), None)


@QUICK
@given(
    st.sampled_from("WD"),
    st.integers(4, 31),
    st.integers(3, 12),
    st.fixed_dictionaries(
        {
            "fc": st.integers(2500, 12000),
            "cover": st.sampled_from([0.75, 1.5, 3]),
            "top": st.booleans(),
            "coating": st.sampled_from(["none", "epoxy", "galvanized"]),
            "code": CODES,
        }
    ),
)
def test_every_length_passes_and_no_shorter_one_does(letter, size, spacing, conditions):
    style = f"{spacing}x8 {letter}{size}/{letter}{size}"
    for each in ask("lap", style=style, wires="line", **conditions).lengths:
        assert not objections(each.package)
        (use,) = each.package["uses"]
        lapped = "cross_wire_overlap" if each.treated_as_plain else "lap"
        shorter = use | {name: use[name] - 0.01 for name in ("embedment", lapped)}
        assert objections(each.package | {"uses": [shorter]}) == {
            "aci318.development",
            "aci318.lap",
        }


@QUICK
@given(st.integers(18, 40), st.integers(4, 6), st.booleans(), st.booleans(), st.booleans())
def test_every_flange_selection_conforms(cantilever, thickness, sharing, topped, deformed):
    section = {"depth": 1, "topping_depth": thickness - 1} if topped else {"depth": thickness / 2}
    section |= {"cantilever": cantilever, "thickness": thickness, "fc": 5000}
    found = ask("flange", load_sharing=sharing, deformed=deformed, **section).selections
    assert {check(each.package).disposition for each in found} == {"conforms"}
    assert [each.weight for each in found] == sorted(each.weight for each in found)


@QUICK
@given(st.sampled_from(["12DT", "15DT"]), st.integers(34, 96), st.integers(25, 99))
def test_every_tee_in_range_conforms(form, span, load):
    answer = ask("tee", form=form, span=f"{span} ft", load=load, width=144, depth=30)
    assert answer.strands % 2 == 0
    assert 0 <= answer.strands - answer.predicted_strands < 2
    assert check(answer.package).disposition == "conforms"


@QUICK
@given(st.integers(-5, 12), st.integers(5, 19), st.integers(8, 31), st.integers(5, 70))
def test_every_fatigue_detail_passes(least, stress_range, size, av_s):
    span = {"span": 240, "min_stress": least, "max_stress": least + stress_range}
    answer = ask("fatigue", style="4x6 D20/D10", av_s=av_s / 1000, wire=f"D{size}", **span)
    assert not objections(answer.welds.package)
    assert not objections(answer.stirrups.package)


EXTREMES = st.sampled_from(
    [
        *(None, True, -1, 0, 1e-6, 0.75, 1, 96, 100_000, 1e300, "", "x", "\x1b[2J"),
        *("(9999) #18", "(1) #3", "(2) #3 @ 96", "#3 @ 0.25", "50 in2/ft", "6x6 W1.4/W1.4"),
        *("1x1 D45/D45", "96x96 W0.5/W0.5", "W0.5", "D45", "column", "spiral", "both"),
    ]
)


@pytest.mark.parametrize("name", AIDS)
@QUICK
@given(data=st.data())
def test_odd_input_gives_an_answer_or_a_cause(name, data):
    aid = AIDS[name]
    fields = st.sampled_from(list(aid.request.model_fields))
    (values,) = aid.request.model_json_schema()["examples"]
    try:
        answer = aid.run(values | data.draw(st.dictionaries(fields, EXTREMES, max_size=2)))
    except InputError as error:
        assert str(error)
    else:
        assert json.loads(answer.model_dump_json())["summary"]


@pytest.mark.parametrize("size", [0, 1, 2, 7, 8, 100])
def test_the_search_finds_the_first_accepted_candidate(size):
    found = [first(range(size), lambda n, least=least: n >= least) for least in range(size + 1)]
    assert found == [*range(size), None]
