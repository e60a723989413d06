"""Whole jobs, each in another office's manner, checked with nothing typed.

A folder of `jobs/` holds the design, a right submittal, and a wrong one whose faults are listed
here. A `.typ` file is set as a PDF, and a `.tsv` file is saved as a workbook with a tab for each
`[name]`.
"""

import re
from functools import cache
from pathlib import Path

import pytest
import typst

import wwrcheck
from tests.intake.making import xlsx
from wwrcheck.intake.engineer import read_design
from wwrcheck.intake.write import package_to_yaml
from wwrcheck.model.source import InputFile

JOBS = Path(__file__).parent / "jobs"
PLANTED = {
    "clinic": {
        "A": "notes-lap",
        "B": "layers",
        "C": "area",
        "6 in. dumpster pad": "requirement-met",
    },
    "distribution": {
        "FA": "quoted",
        "M1": "grade",
        "M2": "layers",
        "M3": "lap-schedule",
        "M4": "notes-lap",
    },
    "firehouse": {"L1": "notes-lap", "D1": "coating", "M1": "sheet-form", "H1": "substitution"},
    "school": {"1": "sheet-form", "2": "area", "3": "notes-lap"},
    "parking": {"B1": "coating", "T1": "area", "R2": "area", "RF": "substitution", "W1": "area"},
    "treatment": {"M-1": "wire-type", "M-2": "coating", "M-3": "notes-lap", "M-4": "substitution"},
}


def design_file(path):
    if path.suffix == ".typ":
        return InputFile(
            f"{path.stem}.pdf", typst.compile(path, root=JOBS, ignore_system_fonts=True)
        )
    if path.suffix == ".tsv":
        parts = re.split(r"(?m)^\[(.*)\]\n", path.read_text("utf-8"))[1:]
        tabs = {
            name: [line.split("\t") for line in rows.splitlines()]
            for name, rows in zip(parts[::2], parts[1::2], strict=True)
        }
        return InputFile(f"{path.stem}.xlsx", xlsx(tabs))
    return InputFile(path.name, path.read_bytes())


@cache
def design_of(job):
    paths = sorted(path for path in (JOBS / job).iterdir() if path.suffix != ".csv")
    return read_design(map(design_file, paths))


def unmet(job, submittal, design):
    report = wwrcheck.check(JOBS / job / submittal, design=design, fixes=False)
    return report, {(f.subject, f.rule, f.outcome) for f in report.findings if f.outcome != "pass"}


@pytest.mark.parametrize("job", PLANTED)
def test_the_right_submittal_conforms_with_no_question(job):
    report, findings = unmet(job, "right.csv", design_of(job))
    assert (findings, report.questions, report.disposition) == (set(), [], "conforms")


@pytest.mark.parametrize("job", PLANTED)
def test_each_planted_fault_is_found_and_no_other_mat_is_blamed(job):
    _, findings = unmet(job, "wrong.csv", design_of(job))
    planted = {(subject, f"project.{rule}") for subject, rule in PLANTED[job].items()}
    assert planted <= {(subject, rule) for subject, rule, _ in findings}
    assert {subject for subject, _, _ in findings} == set(PLANTED[job])


@pytest.mark.parametrize("job", PLANTED)
def test_the_extracted_design_gives_the_same_findings(job):
    extracted = InputFile("design.yaml", package_to_yaml(design_of(job)).encode())
    assert unmet(job, "wrong.csv", [extracted])[1] == unmet(job, "wrong.csv", design_of(job))[1]
