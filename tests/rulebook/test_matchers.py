"""durable-rules and the Python matcher that stands in for it must agree."""

import random
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.packages import check, outcomes, random_package
from wwrcheck.rulebook import Rulebook, load_rulebook, matcher
from wwrcheck.rulebook.logic import missing

pytestmark = pytest.mark.skipif(
    sys.platform != "linux" or sys.version_info >= (3, 13),
    reason="durable-rules cannot be installed here",
)


def random_rules(rng):
    domains = {
        f"c{n}": rng.choice([(False, True), tuple(f"v{k}" for k in range(rng.randint(2, 11)))])
        for n in range(rng.randint(1, 40))
    }
    conditions = [
        {
            name: frozenset(rng.sample(domains[name], rng.randint(1, len(domains[name]))))
            for name in rng.sample(sorted(domains), rng.randint(0, min(4, len(domains))))
        }
        for _ in range(rng.choice([1, 10, 70, 300]))
    ]
    return conditions, domains


def random_values(rng, domains):
    unknown = rng.choice([0, 0.3, 1])
    return {
        name: missing(name) if rng.random() < unknown else rng.choice(values)
        for name, values in domains.items()
    }


@pytest.mark.parametrize("seed", range(40))
def test_the_matchers_agree_on_random_rule_sets(seed):
    rng = random.Random(seed)
    conditions, domains = random_rules(rng)
    durable = matcher.DurableMatcher(conditions, domains)
    python = matcher.PythonMatcher(conditions, domains)
    for _ in range(25):
        values = random_values(rng, domains)
        assert durable.match(values) == python.match(values)


def test_threads_may_share_a_matcher():
    rng = random.Random(3)
    conditions, domains = random_rules(rng)
    asked = [random_values(rng, domains) for _ in range(300)]
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(matcher.DurableMatcher(conditions, domains).match, asked))
    assert found == list(map(matcher.PythonMatcher(conditions, domains).match, asked))


def fresh_outcomes(seed):
    from wwrcheck.intake import package_from_data
    from wwrcheck.run import review

    book = Rulebook(load_rulebook().compiled)
    return outcomes(review(package_from_data(random_package(seed)), book, fixes=False))


def test_a_check_goes_through_durable_rules(monkeypatch):
    engine, asserted = matcher.durable_rules_engine, []
    real = engine.assert_fact
    monkeypatch.setattr(engine, "assert_fact", lambda *args: asserted.append(args) or real(*args))
    assert fresh_outcomes(1)
    assert asserted


@pytest.mark.parametrize("seed", range(5))
def test_a_check_is_the_same_without_durable_rules(seed, monkeypatch):
    expected = outcomes(check(random_package(seed), fixes=False))
    monkeypatch.setattr(matcher, "durable_rules_engine", None)
    assert fresh_outcomes(seed) == expected
