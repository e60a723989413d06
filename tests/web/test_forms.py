"""What the page makes of pasted text and typed answers."""

import json

import pytest
from starlette.datastructures import FormData

from tests.report.packages import GOOD, checked, without
from wwrcheck.model.source import InputError
from wwrcheck_api.web.pasted import pasted_package
from wwrcheck_api.web.questions import asked


@pytest.mark.parametrize(
    ("text", "mats"),
    [
        ("6x6-W4xW4\n\n4x4-W4xW4", [("Mat 1", "6x6-W4xW4"), ("Mat 2", "4x4-W4xW4")]),
        ("S-1: 6x6-W4xW4\nS-2\t4x4-W4xW4", [("S-1", "6x6-W4xW4"), ("S-2", "4x4-W4xW4")]),
        ("6x6-W4xW4\nMat 1: 4x4-W4xW4", [("Mat 2", "6x6-W4xW4"), ("Mat 1", "4x4-W4xW4")]),
        ("T: 6xV D8/D8\nV = 1 OH, 2@9, 1 OH", [("T", "6xV D8/D8 V = 1 OH, 2@9, 1 OH")]),
    ],
)
def test_pasted_lines_become_mats(text, mats):
    read = json.loads(pasted_package(text).data)["mats"]
    assert [(mat["mark"], mat["style"]) for mat in read] == mats


@pytest.fixture(scope="module")
def many_mats():
    marks = [f"{level}-{n}" for level in ("L1", "L2") for n in range(40)] + ["[X]?"]
    return checked(dict.fromkeys(marks, GOOD), without("fc") | {"embedment": 22})


def answered_for(report, only):
    form = FormData({"answer-0": "4000", "answer-0.only": only})
    return asked(report, form)[0].change().subjects


def test_a_long_list_is_narrowed_by_marks_and_wildcards(many_mats):
    assert len(answered_for(many_mats, "")) == 81
    assert len(answered_for(many_mats, "l1-*, L2-7")) == 41
    assert answered_for(many_mats, "[X]?") == ("[X]?",)


def test_a_mark_that_was_not_asked_about_is_refused(many_mats):
    with pytest.raises(InputError, match="not asked of L3"):
        answered_for(many_mats, "L3-*")
