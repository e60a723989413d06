"""The rule catalog and the list of facts, as Markdown."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from wwrcheck.rulebook import load_rulebook
from wwrcheck.rulebook.catalogue import RuleEntry, definition
from wwrcheck.rulebook.functions import FUNCTIONS
from wwrcheck.rulebook.rule import Fact

_NOTICE = "<!-- Written by `make generate` from the rule files. Edit those, not this page. -->"
_BASES = """
No limit was compared with a licensed copy of a standard. Each rule's basis says how far it was
confirmed:

| Basis | Meaning |
|---|---|
| published | Stated in a WRI or PCI publication |
| secondary | Seen in other secondary sources |
| unconfirmed | Not confirmed; each finding from it says so |
| product | A check of wwrcheck's own |

Units are inches, in², lb, ksi for steel and psi for concrete. `wwrcheck rules ID` prints one rule.
The [terms](#terms) are defined at the end, and [Limits](limits.md) says what no rule covers.
"""


def catalogue() -> str:
    book = load_rulebook()
    lines = [_NOTICE, "# Rules", "", f"Rulebook {book.stamp.version} has {len(book.rules)} rules."]
    lines.append(_BASES.strip())
    for pack, entries in groupby(book.catalogue(), lambda entry: entry.pack):
        lines += ["", f"## {pack}"]
        for entry in entries:
            lines += _rule(entry)
    lines += ["", "## Terms", "", "In a table, the first row that holds stands.", ""]
    defined = {
        (name, fact.label, fact.because): definition(name, known)
        for known in book.compiled.facts.values()
        for name, fact in known.items()
        if fact.formula or fact.cases
    }
    lines += [f"- {line}" for each in defined.values() for line in each]
    return "\n".join(lines) + "\n"


def _rule(entry: RuleEntry) -> Iterator[str]:
    yield from ("", f"### {entry.id}", "", f"{entry.title}. {entry.about}".strip(), "")
    clauses = (f"{each.clause} ({each.basis})" for each in entry.citations)
    yield f"- Clause: {'; '.join(clauses)}"
    yield (
        f"- Applies to each {entry.subject}"
        + (" where " if entry.applies else "")
        + "; ".join(entry.applies)
    )
    yield f"- Requires: {entry.requirement[0]}"
    yield from (f"  - {line}" for line in entry.requirement[1:])
    yield f"- If unmet: {'; '.join((entry.unmet.replace('_', ' '), *entry.softened))}"


def facts() -> str:
    subjects = load_rulebook().compiled.facts
    lines = [
        _NOTICE,
        "# Facts and functions",
        "",
        "The names that [a rule](writing-rules.md) may use.",
    ]
    groups: dict[str, dict[str, Fact]] = {}
    holders: dict[str, dict[str, None]] = {}
    for subject, known in subjects.items():
        own = {}
        for name, fact in known.items():
            group, _, leaf = name.rpartition(".")
            if not group:
                own[name] = fact
            elif group != "stated":
                holders.setdefault(subject, {})[group] = None
                shared = "wire" if group in ("line", "cross") or group.endswith("wire") else group
                if shared != "wire" or (subject, group) == ("use", "wire"):
                    groups.setdefault(shared, {})[leaf] = fact
        named = ", ".join(f"`{group}`" for group in holders[subject])
        lines += ["", f"## Subject `{subject}`", "", f"Groups: {named}.", "", *_table(own.items())]
    for group, known in groups.items():
        lines += ["", f"## Group `{group}`", ""]
        if group == "wire":
            lines += [
                "`line`, `cross`, `other_wire` and `topping_wire` hold the same facts. "
                "A certificate's `wire` has those from `name` to `unit_weight`.",
                "",
            ]
        lines += _table((f"{group}.{name}", fact) for name, fact in known.items())
    lines += ["", "## Functions", "", "| Function | Gives |", "|---|---|"]
    lines += [f"| `{name}` | {function.about} |" for name, function in FUNCTIONS.items()]
    return "\n".join(lines) + "\n"


def _table(rows: Iterable[tuple[str, Fact]]) -> list[str]:
    lines = ["| Name | Meaning | Values |", "|---|---|---|"]
    for name, fact in rows:
        values = ", ".join(fact.choices) or fact.unit or fact.type
        symbol = f" ({fact.symbol})" if fact.symbol else ""
        lines.append(f"| `{name}` | {fact.label}{symbol} | {values} |")
    return lines
