"""Compiled expressions against Python's own evaluation, with and without missing values."""

import itertools

from hypothesis import given, settings
from hypothesis import strategies as st

from wwrcheck.rulebook import codegen
from wwrcheck.rulebook.expression import parse
from wwrcheck.rulebook.logic import Unknown, missing
from wwrcheck.rulebook.rule import Node

VALUES = (-2.0, 0.0, 1.0, 7.0)


def filled(form, *parts):
    return st.tuples(*parts).map(lambda texts: form.format(*texts))


def numbers(depth):
    leaves = st.sampled_from(["a", "b", "c", "1", "3"])
    if not depth:
        return leaves
    n = numbers(depth - 1)
    forms = ["({} + {})", "({} - {})", "({} * {})", "min({}, {})", "max({}, {}, 2)"]
    choice = filled("({} if {} else {})", n, flags(depth - 1), n)
    return st.one_of(leaves, choice, *(filled(form, n, n) for form in forms))


def flags(depth):
    n = numbers(depth)
    tests = [filled(f"({{}} {sign} {{}})", n, n) for sign in ("<=", "<", ">=", ">", "==", "!=")]
    tests.append(filled("({} <= {} <= {})", n, n, n))
    if depth:
        f = flags(depth - 1)
        tests += [filled("({} and {})", f, f), filled("({} or {})", f, f), filled("(not {})", f)]
    return st.one_of(tests)


def compiled(text):
    function = codegen.function(
        codegen.value_source(parse(text, lambda name: (Node("fact", "number", value=name), ())), {})
    )
    return lambda **facts: function(facts, {})


@settings(max_examples=300)
@given(flags(2), st.sampled_from(VALUES))
def test_a_verdict_holds_whatever_the_missing_values_are(text, a):
    function = compiled(text)
    answers = set()
    for b, c in itertools.product(VALUES, repeat=2):
        expected = eval(text, {"a": a, "b": b, "c": c})
        assert function(a=a, b=b, c=c) is expected
        answers.add(expected)
    verdict = function(a=a, b=missing("b"), c=missing("c"))
    if isinstance(verdict, Unknown):
        assert verdict.fields and verdict.fields <= {"b", "c"}
    else:
        assert answers == {verdict}


def test_a_known_bound_decides_without_the_missing_value():
    within = compiled("a <= min(18, 3 * b)")
    assert within(a=20.0, b=missing("b")) is False
    assert within(a=12.0, b=missing("b")).fields == {"b"}


def test_a_value_at_its_limit_passes_despite_rounding_error():
    assert compiled("a + b <= 0.3")(a=0.1, b=0.2) is True
    assert compiled("a + b > 0.3")(a=0.1, b=0.2) is False
    assert compiled("a <= 0.3")(a=0.3000001) is False
