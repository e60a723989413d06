"""The sections of a specification, and the running heads that break into its clauses."""

import re
from collections import Counter
from dataclasses import dataclass, field

from wwrcheck.intake.engineer.outline import marker_of
from wwrcheck.intake.engineer.passages import TextLine

# A section's own title, with a part or an article close behind: SECTION 03 20 00 - REINFORCING.
# One that is only mentioned is in a sentence, or in quotes.
SECTION = re.compile(
    r"^[ \t]*(?:SECTION|Section(?=[^\n]*\n(?:[^\n]*\n){0,6}?\s*(?i:PART 1)))[ \t]+"
    r"(\d\d) ?(\d\d) ?(\d\d?)(?:\.\d\d)?\b(?![^\n]*(?:[\"“]| FOR |\.[ \t]*$))"
    r"(?=(?:(?!\n[ \t]*SECTION \d)[\s\S]){0,900}?\n\s*(?i:PART \w|[123]\.\d\d?\b|GENERAL\b))",
    re.M,
)
# 03 20 00 - 4; PAGE 4 OF 9
_PAGE_NUMBER = re.compile(
    r"(?:^|\D)\d\d ?\d\d ?\d\d?(?:\.\d\d)? ?- ?(?:PAGE )?\d{1,3}(?: OF \d+)?(?:$| [A-Z])"
    r"|\bPAGE \d+(?: OF \d+)?$"
)
_PAGE_OF_SECTION = re.compile(
    r"(?<![\d.-])([0-4]\d) ?(\d\d) ?(\d\d) ?[-–] ?(?:Page )?\d{1,2}[ \t]*$", re.M | re.I
)
_CLAUSE = re.compile(r"^\s*(?:PART [123]\b|[123]\.\d\d?\s+[A-Z]{4}[A-Z ,-]*$)", re.M)
_HEAD_LINES = 4


@dataclass(slots=True)
class Section:
    number: str
    """Such as 032000. Empty for what comes before the first, or in a file that has none."""
    lines: list[TextLine] = field(default_factory=list)

    @property
    def on_concrete(self) -> bool:
        """Forming, reinforcing, cast-in-place concrete, toppings and tilt-up panels."""
        return not self.number or bool(re.match(r"03(?:[0-3]|47|53)", self.number))

    @property
    def on_codes(self) -> bool:
        return self.number.startswith("01")


def section_number(title: re.Match[str]) -> str:
    return "".join(title.groups()).ljust(6, "0")


def section_at(page: str, current: Section | None) -> Section | None:
    """The section that starts on this page. An extract may show it only by its page numbers."""
    if title := SECTION.search(page):
        return Section(section_number(title))
    numbered = _PAGE_OF_SECTION.search(page)
    if numbered and not (current and current.number[:4] == section_number(numbered)[:4]):
        return Section(section_number(numbered))
    return Section("") if not current and len(_CLAUSE.findall(page)) > 1 else None


def without_running_heads(lines: list[TextLine]) -> list[TextLine]:
    """Drops page numbers, and the lines that recur beside them or at the edge of each page."""
    numbered = {
        at
        for at, line in enumerate(lines)
        if len(line.text) < 120 and _PAGE_NUMBER.search(line.text)
    }
    turns = {
        at for at in range(1, len(lines)) if lines[at].source.page != lines[at - 1].source.page
    }
    edges = {0, len(lines)} if turns else set()
    near = {
        at + step
        for at in numbered | turns | edges
        for step in range(-_HEAD_LINES, _HEAD_LINES + 1)
    }
    texts = {
        at: re.sub(r"\d+$", "", lines[at].text)
        for at in near
        if 0 <= at < len(lines) and not marker_of(lines[at].text)
    }
    counts = Counter(texts.values())
    dropped = numbered | {at for at, text in texts.items() if counts[text] > 1}
    dropped.update(at for number in numbered for at in _head_around(lines, number))
    kept = []
    for at, line in enumerate(lines):
        if at not in dropped:
            line.apart = line.apart and at - 1 not in dropped and at not in turns
            kept.append(line)
    return kept


def _head_around(lines: list[TextLine], number: int) -> range:
    """The few lines that stand with a page number, apart from the clauses above and below."""

    def starts(at: int) -> bool:
        if not 0 < at < len(lines):
            return True
        return lines[at].apart or lines[at].source.page != lines[at - 1].source.page

    first = next((at for at in range(number, number - _HEAD_LINES, -1) if starts(at)), None)
    end = next((at for at in range(number + 1, number + _HEAD_LINES + 1) if starts(at)), None)
    if first is None or end is None:
        return range(0)
    clause = any(marker_of(line.text) or line.text.endswith(".") for line in lines[first:end])
    return range(0) if clause else range(first, end)
