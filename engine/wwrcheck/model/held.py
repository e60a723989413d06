"""How a finding shows that it waits for a value read from a picture to be confirmed."""

from wwrcheck.model.report import Finding

CONFIRMED = "confirmed"
"""The table whose rows release a held finding, and the field that such a finding lacks."""

AS_READ = {
    "pass": "As read, it passes.",
    "fail": "As read, it fails.",
    "needs_approval": "As read, it needs approval.",
    "advisory": "As read, it is advisory.",
}


def is_held(finding: Finding) -> bool:
    return finding.outcome == "needs_info" and finding.missing == (CONFIRMED,)


def would_pass(finding: Finding) -> bool:
    """True for a finding that only waits for a value to be confirmed, and passes as read."""
    return is_held(finding) and AS_READ["pass"] in finding.message
