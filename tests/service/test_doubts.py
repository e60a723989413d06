"""Doubts and scanned values: only a reviewer's word clears them, as with a waiver."""

import pytest

from tests.scans.making import document, lines, picture, saved, table
from tests.service.calls import MENDED, WAIT, body, problem
from tests.service.test_designs import again, correct, issue, mat

STRAY = document(lines("ADD #5 @ 9 AT ALL OPENINGS"))


def post(http, *parts, **query):
    files = [("files", part) for part in parts]
    return body(http.post("/v1/submittals", files=files, params=query, headers=WAIT))


def doubts(submittal):
    return [each["id"] for each in submittal["report"]["not_read"] if each["blocking"]]


def unconfirmed(submittal):
    return sorted({each["id"] for each in submittal["report"]["unconfirmed"]})


def scan(*rows):
    pytest.importorskip("rapidocr")
    return saved(picture(document(table(*rows), paper=(7, 2), size=12)), "PNG", dpi=(200, 200))


def test_a_dismissal_counts_only_from_a_reviewer(submitter, reviewer):
    package = ("mats.yaml", MENDED), ("sheet.pdf", STRAY)
    sent = post(submitter, *package)
    (doubt,) = doubts(sent)
    cleared = "a.yaml", f"dismissed: [{{id: {doubt}, by: engineer, reason: These stay bars.}}]"
    assert doubts(post(submitter, *package, cleared)) == [doubt]
    assert doubts(post(reviewer, *package, cleared)) == []
    assert doubts(post(reviewer, *package, cleared, waivers="requested")) == [doubt]

    path, dismissal = f"/v1/submittals/{sent['id']}", {"ids": [doubt], "reason": "These stay bars."}
    assert doubts(body(reviewer.post(f"{path}/dismissals", json=dismissal, headers=WAIT))) == []
    answer = {"changes": [{"table": "defaults", "field": "fc", "value": 4000}]}
    assert doubts(body(submitter.post(f"{path}/answers", json=answer, headers=WAIT))) == [doubt]


def test_a_doubt_about_the_design_is_dismissed_once_for_the_project(submitter, reviewer):
    project = body(reviewer.post("/v1/projects", json={"name": "Warehouse"}), 201)["id"]
    (doubt,) = (
        n["id"] for n in body(issue(reviewer, project, MENDED))["not_read"] if n["blocking"]
    )
    sent = post(submitter, ("mats.yaml", mat("A", "none")), project=project)
    assert doubt in doubts(sent)
    body(correct(reviewer, project, dismiss={doubt: "Only its notes are wanted."}))
    assert doubt not in doubts(again(submitter, sent))


def test_scanned_values_wait_for_a_reviewer(submitter, reviewer):
    schedule = "schedule.png", scan("MARK | STYLE | GRADE", "M1 | 6x6-W2.9xW2.9 | 65")
    sent = post(submitter, schedule)
    path, ids = f"/v1/submittals/{sent['id']}", unconfirmed(sent)
    assert ids
    problem(submitter.post(f"{path}/confirmations", json={"ids": ids}), 403)
    assert unconfirmed(post(reviewer, schedule, trust_scans="true")) == []

    for trust, left in ((True, []), (False, ids)):
        trusted = reviewer.put(f"{path}/trust-scans", json={"trust": trust}, headers=WAIT)
        assert unconfirmed(body(trusted)) == left
    confirmed = reviewer.post(f"{path}/confirmations", json={"ids": ids}, headers=WAIT)
    assert unconfirmed(body(confirmed)) == []


def test_a_scanned_design_is_confirmed_once_for_the_project(submitter, reviewer):
    project = body(reviewer.post("/v1/projects", json={"name": "Warehouse"}), 201)["id"]
    rows = "SLAB ON GRADE SCHEDULE>3", "MARK | THICKNESS | REINFORCING", 'S1 | 5" | 6x6-W2.9xW2.9'
    body(issue(reviewer, project, scan(*rows), "S-101.png"))
    first = post(submitter, ("mats.yaml", mat("A", "S1")), project=project)
    assert unconfirmed(first)

    body(correct(reviewer, project, confirm=unconfirmed(first)))
    assert unconfirmed(again(submitter, first)) == []
    assert unconfirmed(post(submitter, ("other.yaml", mat("B", "S1")), project=project)) == []
