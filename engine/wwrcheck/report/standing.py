"""What a disposition is worth: its scope, and how much of the package was checked."""

from typing import NamedTuple

from wwrcheck.model.report import Coverage, Disposition, Outcome, Report, ReviewScope, Topic
from wwrcheck.report import words

SCREENED = "No code violation found. Not compared with the design"
TOPICS: dict[Topic, str] = {
    "design": "Compared with the design",
    "laps": "Laps",
    "development": "Development",
    "cover": "Cover",
    "certificates": "Mill certificates",
}
SCOPES: dict[ReviewScope | None, str] = {
    "design": "Review against the design",
    "code": "Screening against the code only",
    None: "Not recorded",
}

_REVIEWED: dict[Disposition, str] = {
    "conforms": "Every mat meets the design, and every other check that could be made is met.",
}
_NOT_A_REVIEW: dict[ReviewScope | None, str] = {
    "code": "This is a screening, not a review: it does not show that the mats meet the design.",
    None: "This report records no scope, so it does not show that the mats meet the design.",
}
# The gray of a waiver: neither a pass nor a fault.
_NEUTRAL: Outcome = "waived"


class Headline(NamedTuple):
    label: str
    tone: Outcome
    """The outcome whose color and sign it takes."""
    meaning: str


def headline(disposition: Disposition, scope: ReviewScope | None) -> Headline:
    """The disposition as a person reads it. Only a review against the design is ever green."""
    label, meaning = words.DISPOSITIONS[disposition], words.MEANINGS[disposition]
    if scope == "design":
        return Headline(label, words.TONES[disposition], _REVIEWED.get(disposition, meaning))
    if disposition not in ("conforms", "conforms_as_noted"):
        return Headline(label, words.TONES[disposition], f"{meaning} {_NOT_A_REVIEW[scope]}")
    noted = " See the advisories and waivers." if disposition == "conforms_as_noted" else ""
    return Headline(SCREENED if scope else label, _NEUTRAL, _NOT_A_REVIEW[scope] + noted)


def headline_of(report: Report) -> Headline:
    return headline(report.disposition, report.scope)


def title(report: Report) -> str:
    return words.TITLE.replace("review", "screening") if report.scope == "code" else words.TITLE


def name(report: Report) -> str:
    """The project's, or else what kind of check this is."""
    kind = "screening" if report.scope == "code" else "review"
    return report.project.get("name", f"Submittal {kind}")


def coverage(topics: list[Coverage]) -> str:
    """`Compared with the design: 5 of 7 mats. Laps: 2 of 7.`"""
    parts: list[str] = []
    for each in topics:
        if each.of:
            whole = f"{each.of:,}" if parts else words.counted(each.of, "mat")
            parts.append(f"{TOPICS[each.topic]}: {each.checked:,} of {whole}.")
    return " ".join(parts)
