"""Each shipped rule's own examples, and the example pack's."""

from pathlib import Path

import pytest

from wwrcheck.checking.examples import run_examples
from wwrcheck.rulebook import load_rulebook

FIRM_RULES = Path(__file__).parents[2] / "examples" / "firm-rules"


@pytest.fixture(scope="module")
def results():
    return list(run_examples())


@pytest.mark.parametrize("rule", list(load_rulebook().rules))
def test_a_rule_gives_what_its_examples_expect(rule, results):
    own = [result for result in results if result.rule == rule]
    assert len(own) >= 2
    assert [f"{result.place}: {result.fault}" for result in own if result.fault] == []


def test_the_example_pack_passes():
    results = list(run_examples([FIRM_RULES]))
    assert results
    assert [result for result in results if result.fault] == []


def test_a_wrong_or_absent_example_is_reported(tmp_path):
    (tmp_path / "a.yaml").write_text(
        "id: firm.a\ntitle: A\nsubject: mat\ncite: Office\nrequire: line.size <= 20\nexamples:\n"
        "  - {style: 6x6 D24/D24, expect: pass}\n"
    )
    wrong, absent = run_examples([tmp_path])
    assert (wrong.place.line, wrong.fault[:23]) == (7, "expected pass, got fail")
    assert "one that is unmet" in absent.fault
