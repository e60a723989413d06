"""A rule file may declare input columns, and the example agency's pack does."""

from pathlib import Path

import pytest

import wwrcheck
from tests.packages import finding
from wwrcheck import InputError, Package
from wwrcheck.checking.examples import run_examples
from wwrcheck.intake.write import package_to_yaml
from wwrcheck.model.amend import Change, amend
from wwrcheck.model.source import InputFile
from wwrcheck.rulebook import load_rulebook
from wwrcheck.run import prepare

EXAMPLES = Path(__file__).parents[2] / "examples"
AGENCY, JOB = EXAMPLES / "agency-rules", sorted((EXAMPLES / "agency-job").iterdir())
PACK = """
columns:
  coastal: {type: flag, label: the member faces salt water}
  chair: {type: number, unit: in, label: height of the chairs, headings: [Chair height]}
  origin: {table: mats, type: text, label: country of melt, choices: [US, Canada, other]}
  carbon: {table: certificates, type: number, unit: "%", label: carbon content}
  federal: {table: project, type: flag, label: the job has federal aid, default: false}
---
{id: firm.chair, title: T, subject: use, cite: C, when: {coastal: true}, require: chair >= 3}
---
id: firm.origin
title: T
subject: mat
cite: C
when: {project.federal: true}
require: mat.origin == 'US'
---
{id: firm.carbon, title: T, subject: certificate, cite: C, require: carbon <= 0.2}
"""
USE = "style: 6x6 D10/D10, wires: line, member: wall, usage: axial"


@pytest.fixture
def rules(tmp_path):
    (tmp_path / "pack.yaml").write_text(PACK)
    return tmp_path


def checked(rules, name, text, **options):
    return wwrcheck.check(InputFile(name, text.encode()), rules=rules, **options)


def own(report):
    return {(f.rule, f.subject): f.outcome for f in report.findings if f.basis == "firm"}


def test_the_agencys_pack_passes_its_examples_with_no_warning():
    results = list(run_examples([AGENCY]))
    assert len(results) == 8
    assert [result for result in results if result.fault] == []
    assert load_rulebook(AGENCY).warnings == ()


def test_only_a_barrier_may_have_86_percent():
    report = wwrcheck.check(JOB, rules=AGENCY)
    areas = {f.subject: (f.rule, f.outcome) for f in report.findings if f.rule.endswith("area")}
    # #5 @ 6 is 0.62 in²/ft, and 86% of it 0.533. D26.7 @ 6 is 0.534, and D24 @ 6 is 0.48.
    assert areas == {
        "B-1": ("agency.barrier-area", "pass"),
        "B-2": ("agency.barrier-area", "fail"),
        "W-1": ("project.area", "needs_approval"),
    }
    assert (report.coverage[0].checked, report.coverage[0].of) == (3, 3)
    assert [row.outcome for row in report.comparison] == ["pass", "fail", "needs_approval"]
    assert {each.addressed_to for each in report.findings} == {"submitter"}
    assert not any(each.blocking for each in report.not_read)


def test_every_table_is_read_from_yaml(rules):
    report = checked(
        rules,
        "job.yaml",
        "project: {federal: yes}\ndefaults: {coastal: yes, origin: us}\n"
        f"mats: [{{mark: A, {USE}, chair: 80 mm}}, {{mark: B, {USE}, chair: 2, origin: Canada}}]\n"
        "certificates: [{id: C, wire: D10, carbon: 0.25}]\n",
    )
    assert own(report) == {
        ("firm.chair", "A"): "pass",
        ("firm.chair", "B"): "fail",
        ("firm.origin", "A"): "pass",
        ("firm.origin", "B"): "fail",
        ("firm.carbon", "C"): "fail",
    }


def test_a_spreadsheet_gives_them_by_name_or_heading(rules):
    text = (
        "Mark,Style,Member,Usage,Coastal?,Chair height (mm),Origin\n"
        "A,6x6 D10/D10,wall,axial,Y,80,US\n"
        "B,6x6 D10/D10,wall,axial,Y,50,US\n"
        "B,6x6 D10/D10,footing,flexure,N,50,US\n"
        "C,6x6 D10/D10,wall,axial,perhaps,50,US\n"
    )
    report = checked(rules, "mats.csv", text)
    assert own(report) == {
        ("firm.chair", "A"): "pass",
        ("firm.chair", "B (1)"): "fail",
        ("firm.chair", "C"): "needs_info",
    }
    failed = next(f for f in report.findings if (f.rule, f.outcome) == ("firm.chair", "fail"))
    assert (failed.source.cell, failed.provided) == ("F3", pytest.approx(50 / 25.4))
    [doubt] = report.not_read
    assert (doubt.blocking, doubt.source.cell, doubt.text) == (True, "E5", "perhaps")


def test_a_missing_value_is_asked_for_and_can_be_answered(rules):
    file = InputFile("job.yaml", f"mats: [{{mark: A, {USE}, firm_chair: 2}}]".encode())
    report = wwrcheck.check(file, rules=rules)
    assert "without knowing whether the member faces salt" in finding(report, "firm.chair").message
    [asked] = (each for each in report.questions if each.field.startswith("firm_"))
    assert asked.ask == "Is it true that the member faces salt water?"
    answered = amend(prepare(file), [Change(asked.table, asked.field, "yes", asked.subjects)])
    assert own(wwrcheck.check(answered, rules=rules)) == {("firm.chair", "A"): "fail"}
    report = wwrcheck.check(file, rules=rules, defaults={"coastal": "yes"})
    assert own(report) == {("firm.chair", "A"): "fail"}


def test_a_written_package_reads_back_without_the_rules(rules):
    text = f"mats: [{{mark: A, {USE}, coastal: yes, chair: 2}}]"
    with load_rulebook(rules).reading():
        package = prepare(InputFile("job.yaml", text.encode()))
    stored = Package.model_validate_json(package.model_dump_json(exclude_none=True))
    assert own(wwrcheck.check(stored, rules=rules)) == {("firm.chair", "A"): "fail"}
    report = checked((), "again.yaml", package_to_yaml(package))
    assert [(each.blocking, "firm_chair" in each.reason) for each in report.not_read] == [
        (False, False),
        (False, True),
    ]


def test_without_the_rules_the_bare_name_is_still_unknown(rules):
    load_rulebook(rules)
    with pytest.raises(InputError, match="no key `coastal`"):
        checked((), "job.yaml", f"mats: [{{mark: A, {USE}, coastal: yes}}]")
    with pytest.raises(ValueError, match="Extra inputs"):
        Package(mats=[{"mark": "A", "coastal": True}])


@pytest.mark.parametrize(
    ("column", "cause"),
    [
        ("cover: {type: number, label: L}", "already have a column cover"),
        ("stirrup: {type: flag, label: L}", "already a fact named stirrup"),
        ("a: {type: flag, label: L, default: 7}", "default: `7` is not one of true, false"),
        ("a: {type: flag, label: L, choices: [x]}", "goes with `type: text`"),
        ("Big: {type: flag, label: L}", "cannot be a name"),
    ],
)
def test_a_bad_column_is_refused(tmp_path, column, cause):
    (tmp_path / "pack.yaml").write_text(f"columns:\n  {column}\n")
    with pytest.raises(InputError, match=f"line 2: .*{cause}"):
        load_rulebook(tmp_path)
