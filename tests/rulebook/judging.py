"""Checks one use of one mat, and gives back one rule's finding."""

import math

from tests.packages import check

MM = 25.4


def judged(rule, code=None, project=(), **columns):
    """None where the rule gives no finding."""
    report = reported(code, project, **columns)
    assert not report.errors
    return next((each for each in report.findings if each.rule == rule), None)


def reported(code=None, project=(), fixes=False, **columns):
    mat = {"mark": "M", "wires": "line"} | {k: v for k, v in columns.items() if v is not None}
    return check({"project": {"code": code, **dict(project)}, "mats": [mat]}, fixes=fixes)


def diameter(area):
    return math.sqrt(4 * area / math.pi)
