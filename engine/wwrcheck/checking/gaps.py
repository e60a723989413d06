"""The checks that were not made, and what each lacked."""

from wwrcheck.checking.checklist import Checklist, Entry
from wwrcheck.checking.explain import labels
from wwrcheck.checking.takeoff import Takeoff
from wwrcheck.model.report import NotChecked
from wwrcheck.rulebook.book import Rulebook


def not_checked(checklist: Checklist, takeoff: Takeoff, book: Rulebook) -> list[NotChecked]:
    groups: dict[tuple[str, frozenset[str], bool], list[Entry]] = {}
    for entry in checklist.entries.values():
        for rule, skip in entry.skipped if entry.subjects else ():
            groups.setdefault((rule.id, skip.fields, skip.optional), []).append(entry)
    place = {subject.key: index for index, subject in enumerate(checklist.subjects)}
    keys = {
        entry: {subject.key for subject in entry.subjects} for entry in checklist.entries.values()
    }
    order = {id: index for index, id in enumerate(book.rules)}
    found = []
    if left_out := takeoff.left_out():
        reason = "No rule can be applied without a mat whose style was read."
        found.append(NotChecked("*", "The other rules", reason, ("style",), tuple(left_out)))
    for id, fields, optional in sorted(groups, key=lambda g: (order[g[0]], sorted(g[1]), g[2])):
        subjects = set().union(*(keys[entry] for entry in groups[id, fields, optional]))
        lacked = "; ".join(labels(fields, book.columns)).replace("knowing whether", "whether")
        reason = f"{'Not given' if optional else 'It is only advice. Not given'}: {lacked}."
        missing = tuple(sorted({field.rpartition(".")[2] for field in fields}))
        ordered = tuple(sorted(subjects, key=place.__getitem__))
        found.append(NotChecked(id, book.rules[id].title, reason, missing, ordered))
    return found
