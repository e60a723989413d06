"""Answers, waivers, responses, revisions and saved projects."""

import json

import pytest

from tests.service.calls import (
    MENDED,
    SCHEDULE,
    WAIT,
    WELD_RATIO,
    accepted,
    body,
    checked,
    ended,
    finding,
    problem,
    upload,
)

WAIVER = {"rule": WELD_RATIO, "reason": "Tested welds.", "subjects": ["S-1"]}
SPACING = "project.spacing-range"


def answer(http, path, table, field, value, subjects=None):
    change = {"table": table, "field": field, "value": value, "subjects": subjects}
    return http.post(f"{path}/answers", json={"changes": [change]}, headers=WAIT)


def waive(http, path, **changes):
    return http.post(f"{path}/waivers", json=WAIVER | changes, headers=WAIT)


def save_project(reviewer, **notes):
    return body(reviewer.post("/v1/projects", json={"name": "Garage", "notes": notes}), 201)["id"]


def test_an_answer_makes_a_new_report_and_leaves_the_old(submitter):
    first = checked(submitter)
    path = first["path"]
    question = next(q for q in first["report"]["questions"] if q["field"] == "thickness")

    second = body(
        answer(submitter, path, question["table"], "thickness", '8"', question["subjects"])
    )

    assert second["report_number"] == 2
    assert "thickness" not in [q["field"] for q in second["report"]["questions"]]
    assert finding(second["report"]) == finding(first["report"])
    assert second["report"]["inputs"] == first["report"]["inputs"]
    assert body(submitter.get(f"{path}/report?number=1")) == first["report"]
    history = body(submitter.get(f"{path}/history"))
    assert [(e["by"], e["action"], e["report"]) for e in history] == [
        ("mill", "submitted", 1),
        ("mill", "answered", 2),
    ]


def test_a_corrected_package_can_be_downloaded_and_sent_again(submitter):
    path = checked(submitter)["path"]
    mended = body(answer(submitter, path, "mats", "style", "4x12 D20/D8", ["S-1"]))["report"]
    again = checked(submitter, submitter.get(f"{path}/package").text)["report"]
    assert finding(mended)["outcome"] == "pass"
    assert again["counts"] == mended["counts"]


def test_a_bad_answer_is_refused_and_makes_no_report(submitter):
    path = checked(submitter)["path"]
    for change, cause in [
        (("mats", "stlye", "x"), "did you mean style"),
        (("mats", "grade", "soft"), "grade"),
        (("mats", "grade", {"a": [1]}), "grade"),
        (("mats", "grade", 80, ["S-9"]), "no row S-9"),
        (("rooms", "grade", 80), "no table"),
        (("mats", "mark", None), "mark"),
    ]:
        assert cause in problem(answer(submitter, path, *change), 422)["detail"]
    assert len(body(submitter.get(f"{path}/reports"))) == 1


def test_nothing_is_answered_while_a_check_runs_or_after_it_failed(submitter, gate):
    problem(answer(submitter, accepted(submitter, gate.package), "defaults", "fc", 4000), 409)
    failed = accepted(submitter, "mats: 3")
    ended(submitter, failed)
    problem(answer(submitter, failed, "defaults", "fc", 4000), 409)


def test_a_reviewer_waives_and_withdraws(submitter, reviewer):
    path = checked(submitter)["path"]
    problem(waive(reviewer, path, subjects=["S-2"]), 422)
    problem(waive(reviewer, path, rule="no.such-rule"), 422)
    problem(waive(reviewer, path, reason=" "), 422)

    waived = finding(body(waive(reviewer, path))["report"])
    assert (waived["outcome"], waived["provided"]) == ("waived", pytest.approx(0.3))
    assert (waived["waiver"]["by"], waived["waiver"]["reason"]) == ("engineer", "Tested welds.")
    withdrawn = body(reviewer.delete(f"{path}/waivers/{WELD_RATIO}", headers=WAIT))
    assert finding(withdrawn["report"])["outcome"] == "fail"
    problem(submitter.delete(path), 403)


def test_a_waiver_in_a_submitters_package_is_only_a_request(submitter, reviewer):
    waiver = WAIVER | {"by": "engineer", "requested": False}
    text = f"{SCHEDULE}waivers: [{json.dumps(waiver)}]\n"
    sent = checked(submitter, text)
    path = sent["path"]
    asked = finding(sent["report"])
    assert (asked["outcome"], asked["waiver"]["requested"]) == ("fail", True)

    problem(answer(submitter, path, "waivers", "requested", False), 403)
    again = body(reviewer.post(f"{path}/reports", headers=WAIT))
    assert finding(again["report"])["outcome"] == "fail"
    assert finding(body(waive(reviewer, path))["report"])["outcome"] == "waived"
    assert finding(checked(reviewer, text)["report"])["outcome"] == "waived"


def test_a_waiver_does_not_cover_what_the_submitter_changes_afterwards(submitter, reviewer):
    path = checked(submitter)["path"]
    body(waive(reviewer, path))
    worse = body(answer(submitter, path, "mats", "style", "4x12 D20/D4", ["S-1"]))
    assert finding(worse["report"])["outcome"] == "fail"


def test_a_submitter_cannot_undo_a_reviewers_answer(submitter, reviewer):
    path = checked(submitter)["path"]
    body(answer(reviewer, path, "defaults", "fc", 3000))
    problem(answer(submitter, path, "mats", "fc", 6000, ["S-1"]), 403)
    body(answer(submitter, path, "mats", "cover", 1, ["S-1"]))


def test_a_response_belongs_to_one_report(submitter, reviewer):
    path = checked(submitter)["path"]
    problem(reviewer.put(f"{path}/response", json={"label": "Fine"}), 422)
    body(reviewer.put(f"{path}/response", json={"label": "Rejected", "note": "See S-1."}))

    assert body(submitter.get(path))["response"]["by"] == "engineer"
    assert "Rejected" in submitter.get(f"{path}/report?format=text").text
    problem(answer(submitter, path, "defaults", "fc", 4000), 409)
    problem(submitter.post(f"{path}/reports"), 409)

    reopened = body(answer(reviewer, path, "defaults", "fc", 4000))
    assert (reopened["response"], reopened["earlier_response"]["label"]) == (None, "Rejected")
    assert body(submitter.get(f"{path}/reports"))[0]["response"]["label"] == "Rejected"
    assert "reopened" in [event["action"] for event in body(submitter.get(f"{path}/history"))]


def test_a_superseded_submittal_cannot_be_edited(reviewer):
    first = checked(reviewer)
    path = first["path"]
    checked(reviewer, MENDED, supersedes=first["id"])
    problem(answer(reviewer, path, "defaults", "fc", 4000), 409)
    problem(waive(reviewer, path), 409)
    problem(reviewer.post(f"{path}/reports"), 409)
    problem(reviewer.put(f"{path}/response", json={"label": "Rejected"}), 409)
    problem(reviewer.post(f"{path}/comments", json={"text": "Too late"}), 409)


def test_a_revision_carries_answers_and_waivers_only_when_asked(submitter, reviewer):
    def thickness_is_asked(report):
        return "thickness" in [question["field"] for question in report["questions"]]

    first = checked(submitter)
    body(answer(reviewer, first["path"], "defaults", "thickness", 8))
    body(waive(reviewer, first["path"]))

    same = checked(submitter, supersedes=first["id"], carry=True)
    assert not thickness_is_asked(same["report"])
    assert finding(same["report"])["outcome"] == "waived"

    worse = checked(submitter, SCHEDULE.replace("D6", "D5"), supersedes=same["id"], carry=True)
    lapsed = finding(worse["report"])
    assert (lapsed["outcome"], lapsed["waiver"]["lapsed"]) == ("fail", True)

    afresh = checked(submitter, supersedes=worse["id"])["report"]
    assert thickness_is_asked(afresh)
    assert finding(afresh)["waiver"] is None


def test_a_fix_that_the_revision_did_not_make_is_not_carried(reviewer):
    first = checked(reviewer)
    body(answer(reviewer, first["path"], "mats", "style", "4x12 D20/D8", ["S-1"]))
    unchanged = checked(reviewer, supersedes=first["id"], carry=True)
    assert finding(unchanged["report"])["outcome"] == "fail"


def test_comments_are_a_draft_until_signed_and_fixed_after(submitter, reviewer):
    def texts(http, path, **query):
        listed = body(http.get(f"{path}/comments", params=query))["comments"]
        return [comment["text"] for comment in listed if comment["number"]]

    first = checked(submitter)
    path = first["path"]
    listed = body(reviewer.get(f"{path}/comments"))["comments"]
    own_words = texts(submitter, path)
    url = f"{path}/comments/{listed[0]['id']}"
    problem(submitter.patch(url, json={"decision": "dropped"}), 403)
    body(reviewer.patch(url, json={"text": "Use D8 cross wires.", "decision": "noted"}))
    body(reviewer.post(f"{path}/comments", json={"text": "Show the chairs.", "marks": ["S-1"]}))
    assert texts(submitter, path) == own_words

    body(reviewer.put(f"{path}/response", json={"label": "Make Corrections Noted"}))
    signed = texts(submitter, path)
    assert (signed[0], signed[-1]) == ("Use D8 cross wires.", "Show the chairs.")
    problem(reviewer.patch(url, json={"decision": "dropped"}), 409)
    assert "Use D8 cross wires." in submitter.get(f"{path}/returned?format=csv").text
    assert submitter.get(f"{path}/returned").content.startswith(b"%PDF")

    body(reviewer.post(f"{path}/reports", headers=WAIT))
    body(reviewer.patch(url, json={"decision": "dropped"}))
    assert texts(reviewer, path, number=1) == signed

    second = checked(submitter, MENDED, supersedes=first["id"], carry=True)
    earlier = body(reviewer.get(f"{second['path']}/comments"))["earlier"]
    assert (earlier[0]["state"], earlier[-1]["state"]) == ("closed", "open")


def test_revisions_form_one_line(submitter):
    first = checked(submitter)
    second = checked(submitter, MENDED, supersedes=first["id"])
    third = checked(submitter, MENDED, supersedes=second["id"])

    problem(upload(submitter, supersedes=first["id"]), 409)
    assert body(submitter.get(first["path"]))["superseded_by"] == second["id"]
    assert body(submitter.get(f"{first['path']}/report")) == first["report"]
    submitter.delete(second["path"])
    line = body(submitter.get(f"{third['path']}/revisions"))
    assert [(r["id"], r["supersedes"]) for r in line] == [
        (first["id"], None),
        (third["id"], first["id"]),
    ]


def test_the_diff_shows_what_a_revision_mended(submitter, caller):
    first = checked(submitter)
    second = checked(submitter, MENDED, supersedes=first["id"])
    theirs = checked(caller("other mill", "submitter"))

    assert WELD_RATIO in json.dumps(body(submitter.get(f"{second['path']}/diff"))["mended"])
    backwards = body(submitter.get(f"{first['path']}/diff", params={"against": second["id"]}))
    assert WELD_RATIO in json.dumps(backwards["new"])
    problem(submitter.get(f"{first['path']}/diff"), 404)
    problem(submitter.get(f"{first['path']}/diff", params={"against": theirs["id"]}), 404)


def test_a_saved_projects_notes_win_over_the_packages(submitter, reviewer):
    project = save_project(reviewer, max_spacing='3"')
    own = SCHEDULE.replace("name: Parking garage", "max_spacing: 16")
    assert finding(checked(submitter, own)["report"], SPACING)["outcome"] == "pass"

    sent = checked(submitter, own, project=project)
    assert finding(sent["report"], SPACING)["outcome"] == "fail"
    assert "saved project's value, 3" in json.dumps(sent["report"]["assumptions"])
    problem(answer(submitter, sent["path"], "project", "max_spacing", 16), 403)
    problem(answer(submitter, sent["path"], "project", "refined_laps", True), 403)
    revision = checked(submitter, own, supersedes=sent["id"])
    assert finding(revision["report"], SPACING)["outcome"] == "fail"


def test_new_notes_change_only_new_reports(submitter, reviewer):
    project = save_project(reviewer, max_spacing=3, excluded=[{"member": "beam"}])
    sent = checked(submitter, project=project)
    notes = {"max_spacing": 12, "lap_schedule": [{"up_to": "D20", "lap": 24}]}
    body(reviewer.put(f"/v1/projects/{project}", json={"name": "Garage", "notes": notes}))

    assert body(submitter.get(f"{sent['path']}/report")) == sent["report"]
    assert finding(sent["report"], SPACING)["outcome"] == "fail"
    again = body(submitter.post(f"{sent['path']}/reports", headers=WAIT))
    assert finding(again["report"], SPACING)["outcome"] == "pass"
    assert len(body(reviewer.get(f"/v1/projects/{project}/history"))) == 2
    problem(reviewer.delete(f"/v1/projects/{project}"), 409)


def test_bad_notes_are_all_listed(reviewer):
    notes = {"max_spacng": 12, "code": "ACI 318-99"}
    refusal = problem(reviewer.post("/v1/projects", json={"name": "A", "notes": notes}), 422)
    assert len(refusal["errors"]) == 2
    assert "did you mean max_spacing" in refusal["detail"]
