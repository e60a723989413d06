"""Rule evaluation alone: ready-made facts in, outcomes out, with nothing shared between uses."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from benchmarks import packages, peers
from benchmarks.timing import Row, medians
from wwrcheck.checking.takeoff import Takeoff
from wwrcheck.intake import package_from_data
from wwrcheck.rulebook import Rulebook, load_rulebook
from wwrcheck.rulebook.book import Scope

_USES = 5000


def against_peers(folder: Path) -> Iterator[Row]:
    compiled = load_rulebook().compiled
    book = Rulebook(replace(compiled, rules=[r for r in compiled.rules if r.id in peers.RULES]))
    rule_set = book.rule_sets["use"]
    data = packages.package(_USES)
    data["defaults"] |= {"fy": 60, "direction": "horizontal"}
    opened = [
        s.scopes[0] for s in Takeoff(package_from_data(data), book).subjects() if s.kind == "use"
    ]
    supplied = [
        {name: scope[name] for name in rule_set.blank if name not in scope["stated"]}
        | scope["stated"]
        for scope in opened
    ]
    flat = [_flat(scope) for scope in opened]
    decision = peers.zen_decision()

    for scope, facts in zip(opened, flat, strict=True):
        verdicts = zip(scope.plan.rules, rule_set.judge(scope), strict=True)
        result = decision.evaluate(facts)["result"]
        theirs = {id: result[key] for id, key in peers.RULES.items() if result.get(key)}
        if not {rule.id: verdict for rule, verdict in verdicts} == peers.by_hand(facts) == theirs:
            raise RuntimeError(f"the three versions disagree on {facts}")

    def ours() -> None:
        for facts in supplied:
            rule_set.judge(rule_set.open(facts.copy()))

    def hand() -> None:
        for facts in flat:
            peers.by_hand(facts)

    def zen() -> None:
        for facts in flat:
            decision.evaluate(facts)

    own, by_hand, by_zen = (seconds / _USES * 1e6 for seconds in medians(ours, hand, zen))
    measure = f"{len(peers.RULES)} rules on one use"
    yield Row(
        measure,
        f"{own:.1f} µs ({by_zen / own:.1f}× faster)",
        f"zen-engine {by_zen:.0f} µs",
        "at least 3× faster",
        3 * own <= by_zen,
    )
    yield Row(
        measure,
        f"{own:.1f} µs ({own / by_hand:.1f}× slower)",
        f"one Python function {by_hand:.1f} µs",
        "at most 3× slower",
        own <= 3 * by_hand,
    )


def _flat(scope: Scope) -> dict[str, Any]:
    own = ("member", "usage", "thickness", "fy", "fc", "cover", "lap", "exposure", "direction")
    wire = ("size", "diameter", "area_per_ft", "widest_space", "least_space")
    return {
        **{name: scope[name] for name in own},
        **{name: scope["wire"][name] for name in wire},
        "welds_relied_on": scope["welds_relied_on"],
        "overlap": scope["cross_wire_overlap"],
        "cross_space": scope["other_wire"]["widest_space"],
        "grade": scope["mat"]["grade"],
        "bar_grade": scope["project"]["bar_grade"],
        "specified_area": scope["specified"]["area_per_ft"],
        "specified_spacing": scope["specified"]["spacing"],
    }
