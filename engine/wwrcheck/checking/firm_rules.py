"""Loads the rules for a check, with a warning where a firm's rule fails its own example."""

from collections.abc import Iterable, Iterator, Sequence

from wwrcheck.model.source import Problem
from wwrcheck.rulebook import Rulebook, load_rulebook
from wwrcheck.rulebook.files import Folder, RuleFile


def load_tested_rulebook(
    rules: Folder | Iterable[Folder] = (), packs: Iterable[str] | None = None
) -> Rulebook:
    return load_rulebook(rules, packs, _failed_examples)


def _failed_examples(files: Sequence[RuleFile], book: Rulebook) -> Iterator[Problem]:
    from wwrcheck.checking.examples import TOO_FEW, examples_in

    # `wwrcheck rules test` asks for missing examples. A report warns only of those that fail.
    for each in examples_in(files, book):
        if each.fault and each.fault != TOO_FEW:
            yield Problem(each.place, f"{each.rule} fails its own example: {each.fault}")
