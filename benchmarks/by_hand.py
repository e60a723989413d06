"""A one-off script that checks the benchmark's package, as the floor for the whole process.

    python benchmarks/by_hand.py PACKAGE.yaml REPORT.json

It makes the checks that wwrcheck makes on that package, with the same outcomes, and writes each
finding with its clause, message and one line of working. It knows one edition and one spelling of
a style, validates nothing, and looks for no fixes.
"""

import json
import math
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import yaml

# 6x12 D20.0/D8.0 96" (+1,+1) x 20'-2" (1,1)
_STYLE = re.compile(
    r"""(\d+)x(\d+) D([\d.]+)/D([\d.]+) (\d+)" \(\+(\d+),\+\d+\) x (\d+)'-(\d+)" \((\d+),\d+\)"""
)
_BAR_AREAS = {"#4": 0.20, "#5": 0.31, "#6": 0.44}
_CLAUSES = {
    "drawing": "WRI detailing guide, style designation",
    "shop": "WRI detailing guide, manufacture",
    "fit": "Geometry of the member",
    "a1064": "ASTM A1064",
    "aci318": "ACI 318-19",
    "project": "Engineer's drawings",
}
_ALWAYS_MET = ("drawing.marks", "drawing.style", "aci318.use-stated", "project.other-direction")


class Check(NamedTuple):
    rule: str
    provided: float
    relation: str
    required: float
    unit: str = "in."
    unmet: str = "fail"


class Mat:
    def __init__(self, row: dict[str, Any]) -> None:
        found = _STYLE.fullmatch(row["style"])
        if not found:
            raise ValueError(row["style"])
        figures = map(float, found.groups())
        self.space, self.cross_space, self.size, self.cross_size, self.width, *rest = figures
        self.side, feet, inches, self.end = rest
        self.row, self.length = row, 12 * feet + inches
        self.db = math.sqrt(self.size / 25 / math.pi)
        self.cross_db = math.sqrt(self.cross_size / 25 / math.pi)
        self.area = self.size / 100 * 12 / self.space
        bar, _, spacing = row["specified"].split()
        self.bar_space = float(spacing)
        self.bar_area = _BAR_AREAS[bar] * 12 / self.bar_space
        self.in_scope = row["member"] != "slab_on_ground"
        # With the bars' area the design stress is theirs. Otherwise it may be up to the grade.
        self.has_area = _at_most(self.bar_area, self.area)
        self.stresses = (row["bar_grade"],) if self.has_area else (60, row["grade"])


def _at_most(a: float, b: float) -> bool:
    return a <= b + 1e-9 * abs(b)


def _of_the_sheet(m: Mat) -> Iterator[Check]:
    row, overall = m.row, m.width + 2 * m.side
    yield from (Check(rule, 1, ">=", 1, "") for rule in _ALWAYS_MET)
    yield Check("drawing.width-closes", m.width - m.width % m.space, ">=", m.width)
    closed = m.length - (m.length - 2 * m.end) % m.cross_space
    yield Check("drawing.length-closes", closed, ">=", m.length)
    yield Check("shop.freight-width", overall, "<=", 102, unmet="advisory")
    yield Check("shop.machine-width", overall, "<=", 144, unmet="advisory")
    yield Check("shop.min-overhang", min(m.side, m.end), ">=", 0.5, unmet="advisory")
    yield Check("a1064.grade", row["grade"], ">=", 70, "ksi")
    smaller, larger = sorted((m.size, m.cross_size))
    yield Check("a1064.weld-min-wire", smaller, ">=", 4, "")
    yield Check("a1064.weld-size-ratio", smaller / larger, ">=", 0.4, "")
    yield Check("fit.quantity", row["quantity"], ">=", 1, "")
    yield Check("fit.lap", row["cross_wire_overlap"], "<=", row["lap"] - 2 * m.end)
    taken = row["cover"] + m.db + m.cross_db + 0.75 * m.in_scope
    yield Check("fit.section", taken, "<=", row["thickness"])


def _of_the_drawings(m: Mat) -> Iterator[Check]:
    row = m.row
    near = m.area * row["grade"] >= 0.99 * m.bar_area * row["bar_grade"]
    unmet = "needs_approval" if near else "fail"
    yield Check("project.area", m.area, ">=", m.bar_area, "in²/ft", unmet)
    yield Check("project.spacing", m.space, "<=", m.bar_space)
    yield Check("project.grade", row["grade"], ">=", row["bar_grade"], "ksi")
    yield Check("project.compared", m.bar_area, ">=", 0, "in²/ft")
    yield Check("project.substitution", row["method"] == "pre_approved_equal", ">=", 1, "")


def _lap(m: Mat, fy: float) -> float:
    cb = min(m.row["cover"] + m.db / 2, m.space / 2)
    stress = 1000 * fy / min(math.sqrt(m.row["fc"]), 100) * (1 if fy <= 60 else 1.15)
    base = 3 / 40 * stress * 0.8 * m.db / min(cb / m.db, 2.5)
    return max(1.3 * min(1, max((fy - 35) / fy, 5 * m.db / m.space)) * base, 8)


def _of_the_code(m: Mat) -> Iterator[Check]:
    row, member, h = m.row, m.row["member"], m.row["thickness"]
    laps = [_lap(m, fy) for fy in m.stresses]
    undecided = _at_most(laps[0], row["lap"]) and not _at_most(laps[-1], row["lap"])
    if m.in_scope or not undecided:
        unmet = "needs_info" if undecided else "fail" if m.in_scope else "advisory"
        yield Check("aci318.lap", row["lap"], ">=", laps[-1], unmet=unmet)
    if not m.in_scope:
        return
    yield Check("aci318.use-permitted", row["system"] == "none", ">=", 1, "")
    yield Check("aci318.design-yield", m.stresses[-1], "<=", 100, "ksi")
    if m.has_area:
        yield Check("aci318.grade-supplied", row["grade"], ">=", m.stresses[0], "ksi")
    yield Check("aci318.wire-size", m.size, ">=", 4, "")
    yield Check("aci318.weld-spacing", m.cross_space, "<=", 16)
    widest = min((2 if member == "two_way_slab" else 3) * h, 18)
    yield Check("aci318.max-spacing", m.space, "<=", widest)
    yield Check("aci318.clear-spacing", m.space - m.db, ">=", max(1, m.db))
    least = (0.0012 if member == "wall" else 0.0018) * 12 * h
    yield Check("aci318.min-steel", m.area, ">=", least, "in²/ft")
    yield Check("aci318.cover", row["cover"], ">=", 0.75)
    if member == "one_way_slab":
        limits = [min(900 / fy - 2.5 * row["cover"], 720 / fy) for fy in m.stresses]
        unmet = "needs_info" if _at_most(m.space, limits[0]) else "needs_approval"
        yield Check("aci318.crack-control", m.space, "<=", limits[-1], unmet=unmet)


def _finding(mark: str, file: str, check: Check) -> dict[str, Any]:
    rule, provided, relation, required, unit, unmet = check
    met = _at_most(provided, required) if relation == "<=" else _at_most(required, provided)
    has, needs = f"{provided:.4g} {unit}", f"{required:.4g} {unit}"
    return {
        "rule": rule,
        "subject": mark,
        "outcome": "pass" if met else unmet,
        "clause": _CLAUSES[rule.partition(".")[0]],
        "message": f"The mat has {has}; the limit is {needs}",
        "provided": provided,
        "required": required,
        "unit": unit,
        "working": f"{has} {relation} {needs}: {'met' if met else 'not met'}",
        "source": {"file": file},
    }


def findings(path: Path) -> list[dict[str, Any]]:
    package = yaml.load(path.read_bytes(), yaml.CSafeLoader)
    shared = package["project"] | package["defaults"]
    return [
        _finding(mat.row["mark"], path.name, check)
        for mat in (Mat(shared | row) for row in package["mats"])
        for checks in (_of_the_sheet, _of_the_drawings, _of_the_code)
        for check in checks(mat)
    ]


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(json.dumps({"findings": findings(Path(sys.argv[1]))}))
