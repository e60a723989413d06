"""A review from the command: the design, the scope, and answers to its questions."""

import json
import re
import shlex
import subprocess
import sys

import openpyxl
import pypdf
import yaml

SUBMITTAL, DESIGN = "warehouse/submittal.pdf", ("--design", "warehouse/structural.pdf")
SCHEDULE = "Mark,Style,Grade,Member,Usage,Thickness\nS.1,6x6 D10/D10,80,one-way slab,S&T,6\n"


def failing(done):
    return {f["mat"] for f in json.loads(done.stdout)["findings"] if f["outcome"] == "fail"}


def test_what_was_extracted_from_the_design_can_be_corrected_and_passed_back(run, tmp_path):
    run("extract", *DESIGN, "-o", "design.yaml")
    assert failing(run("check", SUBMITTAL, "--design", "design.yaml", "-f", "json")) == {"S2"}
    path = tmp_path / "design.yaml"
    assert "mats" not in yaml.safe_load(path.read_text("utf-8"))
    path.write_text(path.read_text("utf-8").replace("W4.0xW4.0", "W2.9xW2.9"), "utf-8")
    assert run("check", SUBMITTAL, "--design", "design.yaml").returncode == 0


def test_fix_and_diff_compare_with_the_design(run, tmp_path):
    assert run("fix", SUBMITTAL, *DESIGN, "-o", "fixed.xlsx").returncode == 0
    assert "mats" in openpyxl.load_workbook(tmp_path / "fixed.xlsx").sheetnames
    done = run("diff", SUBMITTAL, "fixed.xlsx", *DESIGN)
    assert done.stdout.startswith("Was: Revise and resubmit. Compared with the design: 5 of 5")
    assert (done.returncode, "Now: Conforms. " in done.stdout) == (0, True)


def test_the_commands_own_hints_answer_its_questions(run, tmp_path):
    (tmp_path / "a.csv").write_text(SCHEDULE)
    assert run("check", "a.csv").stdout.startswith("No code violation found.")
    answers = {"S.1.specified": "#4 @ 12", "project.method": "pre_approved_equal"}
    arguments = ["check", "a.csv", "--scope", "design"]
    for name, value in answers.items():
        asked = run(*arguments)
        assert (asked.returncode, f"--set {shlex.quote(name)}=VALUE" in asked.stdout) == (3, True)
        arguments += ["--set", f"{name}={value}"]
    done = run(*arguments)
    assert (done.returncode, done.stdout.splitlines()[0]) == (0, "CONFORMS")


def test_a_submitted_value_that_is_replaced_is_flagged(run, tmp_path):
    (tmp_path / "a.csv").write_text(SCHEDULE)
    assert "Not as submitted: S.1.grade" in run("check", "a.csv", "--set", "S.1.grade=75").stdout
    assert "did you mean S.1?" in run("check", "a.csv", "--set", "S1.grade=75").stderr


def test_the_hint_for_a_doubt_dismisses_it(run, tmp_path):
    (tmp_path / "a.csv").write_text(SCHEDULE + "\nAdd #5 @ 12 at the ramp\n")
    asked = run("check", "a.csv")
    assert asked.returncode == 3
    (tmp_path / "b.yaml").write_text(re.search(r"dismissed: .*", asked.stdout)[0])
    done = run("check", "a.csv", "b.yaml")
    assert (done.returncode, "Dismissed: " in done.stdout) == (0, True)


def test_a_package_is_not_written_under_a_name_that_misleads(run):
    done = run("extract", SUBMITTAL, "-o", "package.csv")
    assert (done.returncode, ".yaml, .json or .xlsx" in done.stderr) == (2, True)


def test_the_module_runs_the_command():
    command = [sys.executable, "-m", "wwrcheck", "--version"]
    assert re.fullmatch(r"wwrcheck \d\S+\s+", subprocess.check_output(command, text=True))


def test_the_comments_alone_can_be_written_to_send_back(run, tmp_path):
    assert run("check", SUBMITTAL, *DESIGN, "-f", "short-csv", "-o", "log.csv").returncode == 1
    _, row = (tmp_path / "log.csv").read_text("utf-8-sig").strip().split("\n", 1)
    assert "S2" in row and "0.087" in row
    run("check", SUBMITTAL, *DESIGN, "-f", "returned-pdf", "-o", "back.pdf")
    pages = [page.extract_text() for page in pypdf.PdfReader(tmp_path / "back.pdf").pages]
    assert len(pages) == 2 and "MAT SCHEDULE" in pages[1]
