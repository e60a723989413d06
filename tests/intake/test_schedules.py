"""Whole schedules in the trade's layouts: a right one conforms, and a faulty one never does."""

import csv
import io
from pathlib import Path

import pytest

import wwrcheck
from tests.intake.making import blocking, read, xlsx

NOTES = "project: {method: pre_approved_equal, bar_grade: 60}\ndefaults: {system: none, %s}"
STRUCTURAL = "fc: 4000, grade: 80, welds_relied_on: false"
JOBS = {
    "bare": "",
    "slab on ground": "member: sog, usage: shrinkage, thickness: 6, fc: 4000, grade: 80",
    "slab on ground, no grade": "member: sog, usage: shrinkage",
    "wall": f"member: wall, direction: vertical, usage: axial, thickness: 8, {STRUCTURAL}",
    "footing": f"member: footing, usage: flexure, thickness: 12, {STRUCTURAL}",
    "slab": f"member: two_way_slab, usage: flexure, thickness: 8, {STRUCTURAL}",
}
OUTCOMES = {"fails": {"fail"}, "asks": {"needs_info", "needs_approval"}}


def cases():
    text = (Path(__file__).parent / "data" / "schedules.txt").read_text(encoding="utf-8")
    for case in text.split("\n=== ")[1:]:
        heading, body = case.strip().split("\n", 1)
        name, job, result = heading.split(" | ")
        yield pytest.param(as_workbook, body, job, result, id=f"{name}, xlsx")
        if "@tab" not in body and "~" not in body:
            yield pytest.param(as_csv, body, job, result, id=f"{name}, csv")


def as_csv(body):
    rows = [line.replace("|<", "|").split("|") for line in body.split("\n")]
    stream, width = io.StringIO(), max(map(len, rows))
    csv.writer(stream).writerows(row + [""] * (width - len(row)) for row in rows)
    return {"mats_csv": stream.getvalue()}


def as_workbook(body):
    parts = (body if body.startswith("@tab") else f"@tab Mats\n{body}").split("@tab ")[1:]
    lines = (part.rstrip().split("\n") for part in parts)
    tabs = {name: [line.split("|") for line in rest] for name, *rest in lines}

    def finish(book, _):
        struck = book.add_format({"font_strikeout": True})
        for tab, rows in zip(book.worksheets(), tabs.values(), strict=True):
            for row, cells in enumerate(rows):
                for at, cell in enumerate(cells):
                    end = next(i for i, c in enumerate([*cells, ""]) if i > at and c != "<") - 1
                    if cell.startswith("~"):
                        tab.write(row, at, cell[1:], struck)
                    elif cell != "<" and end > at:
                        tab.merge_range(row, at, row, end, cell)

    shown = {n: [[c.strip("<") for c in row] for row in rows] for n, rows in tabs.items()}
    return {"mats_xlsx": xlsx(shown, finish)}


@pytest.mark.parametrize(("saved", "body", "job", "result"), list(cases()))
def test_a_schedule_gets_its_result(saved, body, job, result):
    package = read(**saved(body), job_yaml=NOTES % JOBS[job])
    report = wwrcheck.check(package, fixes=False)
    kind, _, detail = result.partition(" ")
    if kind == "conforms":
        assert (report.disposition.startswith("conforms"), report.scope) == (True, "design")
    elif kind == "doubts":
        assert any(detail in doubt.text for doubt in blocking(package))
    else:
        assert {f.outcome for f in report.findings if f.rule == detail} & OUTCOMES[kind]
