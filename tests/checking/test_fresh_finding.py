"""A fresh finding's words are worked out late, but it behaves as a plain one does."""

import pickle
from dataclasses import replace

import pytest

from tests.packages import check, finding, one_mat, random_package
from wwrcheck.checking.explain import Explainer


@pytest.fixture
def fresh():
    data = one_mat(style="20x12 D31/D14", member="one_way_slab", usage="flexure", wires="line")
    return finding(check(data, fixes=False), "aci318.max-spacing")


@pytest.mark.parametrize("field", ["message", "working", "required", "source", "missing"])
def test_a_value_written_before_the_first_read_is_kept(fresh, field):
    setattr(fresh, field, None)
    assert fresh.provided == 20
    assert getattr(fresh, field) is None


def test_it_can_be_copied_with_a_change_and_pickled(fresh):
    changed = replace(fresh, message="Too far apart.")
    assert (changed.message, changed.required) == ("Too far apart.", 18)
    assert pickle.loads(pickle.dumps(fresh)) == fresh != changed


@pytest.mark.parametrize("code", ["ACI 318-19", "ACI 318M-19"])
def test_a_shared_outline_gives_the_words_that_a_finding_would_have_alone(code):
    for found in check(random_package(3, mats=30), fixes=False, code=code).findings:
        alone = Explainer().explain(found.ruling.rule, found.about.scopes, found.ruling.verdict)
        assert found.working == alone.working
        assert found.message.startswith(alone.message)
