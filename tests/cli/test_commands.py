"""The command, as a process."""

import json

import pytest

WALL = "retaining-wall.yaml"
DECK = ("parking-deck/project.yaml", "parking-deck/schedule.csv")


def test_the_text_report_opens_with_the_disposition_and_the_failures(run):
    done = run("check", WALL)
    assert (done.returncode, done.stdout.splitlines()[0]) == (1, "REVISE AND RESUBMIT")
    assert "0.31 in²/ft" in done.stdout
    assert "\x1b" not in done.stdout
    assert "Pass: " not in done.stdout
    assert "Pass: " in run("check", WALL, "--passes").stdout


def test_a_pipe_that_cannot_hold_greek_still_gets_the_report(run):
    assert run("check", WALL, PYTHONIOENCODING="ascii").stdout.startswith("REVISE")


def test_each_disposition_has_its_exit_status(run):
    assert run("check", DECK[1]).returncode == 3
    assert run("check", *DECK).returncode == 1
    assert run("check", *DECK, "--packs", "drawing,shop").returncode == 0


def test_options_answer_questions_and_choose_the_edition(run):
    answers = ["member=wall", "usage=flexure", "thickness=8 in"]
    options = [part for answer in answers for part in ("--set", answer)]
    report = json.loads(run("check", DECK[1], *options, "--code", "318-08", "-f", "json").stdout)
    assert report["code"] == "ACI 318-08"
    assert not {"member", "thickness"} & {question["field"] for question in report["questions"]}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["absent.yaml"], "absent.yaml: cannot be opened"),
        ([WALL, "--set", "fc"], "FIELD=VALUE"),
        ([WALL, "--set", "thicknes=4"], "did you mean thickness?"),
        ([WALL, "--code", "ACI 318-11"], "318-11"),
        ([WALL, "--format", "doc"], "no report format"),
        ([WALL, "--packs", "aci"], "no pack aci"),
        ([WALL, "-o", WALL], "is an input"),
        ([WALL, "-o", "absent/report.html"], "cannot be written"),
        ([DECK[0]], "no mats"),
    ],
)
def test_unusable_input_gives_status_2_and_the_cause(run, arguments, cause):
    done = run("check", *arguments)
    assert (done.returncode, cause in done.stderr) == (2, True), done.stderr


def test_the_outputs_extension_chooses_the_format(run, tmp_path):
    run("check", WALL, "-o", "report.pdf")
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")


def test_a_callout_is_explained_or_refused(run):
    done = run("style", "4x8 D14.7/D20.7", "A142", "--format", "json")
    read, refused = json.loads(done.stdout)
    assert read["line"]["area_per_ft"] == pytest.approx(0.441)
    assert (done.returncode, sorted(refused)) == (2, ["error", "text"])
    assert "0.441 in²/ft" in run("style", "4x8 D14.7/D20.7").stdout


def test_the_catalogue_shows_clause_basis_and_the_firms_changes(run):
    assert "§20.2.1.7.3 (basis: published)" in run("rules", "aci318.weld-spacing").stdout
    listing = run("rules", "--rules", "firm-rules").stdout
    assert all(f"[{status}]" in listing for status in ("added", "tightened", "switched off"))
    assert "did you mean aci318.lap?" in run("rules", "aci318.laps").stderr


def test_a_firms_examples_are_run(run, tmp_path):
    assert run("rules", "test", "firm-rules").stdout == "5 passed, 0 failed\n"
    path = tmp_path / "firm-rules" / "handling.yaml"
    path.write_text(path.read_text().replace("<= 150", "<= 250"))
    done = run("rules", "test", "firm-rules")
    assert (done.returncode, "handling.yaml, line 13" in done.stdout) == (1, True)


@pytest.mark.parametrize("name", ["mended.yaml", "mended.json", "mended.xlsx"])
def test_a_mended_package_conforms_and_the_diff_says_why(run, name):
    assert run("fix", WALL, "-o", name).returncode == 0
    assert run("check", name).returncode == 0
    run("check", WALL, "-o", "old.json")
    for old in (WALL, "old.json"):
        diff = json.loads(run("diff", old, name, "--format", "json").stdout)
        assert {pair["old"]["rule"] for pair in diff["mended"]} == {
            "aci318.min-steel",
            "project.area",
        }
        assert [(mat["mark"], mat["commented"]) for mat in diff["mats"]] == [("WWR-F-2", True)]
    assert "Corrected (2)" in run("diff", WALL, name).stdout


def test_the_shell_can_complete_a_command(run):
    asking = {
        "_WWRCHECK_COMPLETE": "complete_bash",
        "COMP_WORDS": "wwrcheck che",
        "COMP_CWORD": "1",
    }
    assert run(**asking).stdout.split() == ["check"]
