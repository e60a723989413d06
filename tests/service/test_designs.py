"""Scope, and the engineer's files: with a submittal, with a project, corrected and reissued."""

import json

import pytest

from tests.service.calls import MENDED, WAIT, body, checked, ended, problem, upload
from tests.service.processes import until

# No. 4 bars at 12 in. are 0.20 in²/ft, and No. 5 are 0.31. D20 wires at 12 in. are 0.20.
DESIGN = """\
project: {bar_grade: 60}
requirements:
  - {id: S1, member: one_way_slab, usage: flexure, specified: "#4 @ 12"}
  - {id: S2, member: one_way_slab, usage: flexure, specified: "#4 @ 12"}
"""
REISSUED = DESIGN.replace("#4", "#5", 1)


def mat(mark, requirement):
    return (
        "defaults: {grade: 60, wires: line}\n"
        f"mats: [{{mark: {mark}, style: 12x12 D20/D8, requirement: {requirement}}}]\n"
    )


def send(http, text, design, headers=WAIT, **query):
    files = [("files", ("mats.yaml", text)), ("design", ("S-001.yaml", design))]
    return http.post("/v1/submittals", files=files, params=query, headers=headers)


def issue(http, project, text, name="S-001.yaml", method="POST", headers=WAIT):
    path = f"/v1/projects/{project}/design"
    return http.request(method, path, files={"design": (name, text)}, headers=headers)


def correct(http, project, **corrections):
    return http.post(f"/v1/projects/{project}/design/corrections", json=corrections)


def specified(value, subject="S1"):
    return [{"table": "requirements", "field": "specified", "value": value, "subjects": [subject]}]


def called_for(submittal, requirement="S1"):
    rows = submittal["report"]["requirements"]
    return next(row["specified"] for row in rows if row["id"] == requirement)


def assumed(submittal):
    return "\n".join(each["text"] for each in submittal["report"]["assumptions"])


def again(http, submittal):
    return body(http.post(f"/v1/submittals/{submittal['id']}/reports", headers=WAIT))


@pytest.fixture
def project(reviewer):
    return body(reviewer.post("/v1/projects", json={"name": "Warehouse"}), 201)["id"]


def test_the_scope_goes_wherever_the_disposition_does(submitter, receiver):
    body(submitter.post("/v1/webhooks", json={"url": receiver.url}), 201)
    screened = checked(submitter, MENDED)
    ((_, _, payload),) = receiver.wait_for(1)
    told = [
        screened,
        body(submitter.get(screened["path"])),
        body(submitter.get("/v1/submittals"))["items"][0],
        body(submitter.get(f"{screened['path']}/reports"))[0],
        json.loads(payload)["data"],
    ]
    for each in told:
        assert (each["scope"], each["coverage"]) == ("code", screened["report"]["coverage"])
        assert each["headline"]

    review = checked(submitter, MENDED, scope="design")
    assert (review["scope"], review["report"]["scope"]) == ("design", "design")
    found = body(submitter.get("/v1/submittals?scope=design"))["items"]
    assert [item["id"] for item in found] == [review["id"]]
    assert checked(submitter, MENDED, supersedes=review["id"])["scope"] == "design"
    problem(upload(submitter, scope="everything"), 422)


def test_design_parts_are_read_once_for_a_line_of_revisions(submitter, reviewer, gate):
    gate.open()
    first = body(send(submitter, mat("A", "S1"), gate.holding(DESIGN)))
    assert (first["scope"], called_for(first)) == ("design", "#4 @ 12")
    assert [file["name"] for file in first["files"]] == ["mats.yaml"]
    assert "came from the submitter, mill" in assumed(first)

    second = checked(submitter, mat("A", "S1"), supersedes=first["id"])
    assert called_for(again(submitter, second)) == "#4 @ 12"
    assert len(gate.arrivals) == 1

    submitter.delete(f"/v1/submittals/{first['id']}").raise_for_status()
    assert submitter.get(f"{second['path']}/design/files/1").text == gate.holding(DESIGN)
    assert "#4 @ 12" in reviewer.get(f"{second['path']}/package").text


def test_checks_wait_for_a_projects_design_and_show_its_progress(
    submitter, reviewer, project, gate
):
    issued = body(issue(reviewer, project, gate.holding(DESIGN), headers=None), 202)
    assert (issued["number"], issued["requirements"]) == (1, [])
    paths = [upload(submitter, mat(m, "S1"), project=project).headers["location"] for m in "AB"]
    waiting = until(lambda: body(submitter.get(paths[0])).get("progress"), "progress")
    assert waiting["label"] == "Held"
    problem(reviewer.get(f"/v1/projects/{project}/design/changes"), 409)

    gate.open()
    assert [ended(submitter, path)["scope"] for path in paths] == ["design", "design"]
    assert len(gate.arrivals) == 1
    design = body(submitter.get(f"/v1/projects/{project}/design"))
    assert design["notes"] == {"bar_grade": 60}
    assert design["requirements"][0]["sources"]["specified"]["file"] == "S-001.yaml"
    assert body(issue(reviewer, project, gate.holding(DESIGN)))["number"] == 1


def test_a_submitter_cannot_set_the_projects_design_aside(submitter, reviewer, project):
    earlier = body(send(submitter, mat("A", "S1"), DESIGN, project=project))
    body(issue(reviewer, project, REISSUED))
    assert called_for(again(submitter, earlier)) == "#5 @ 12"

    problem(send(submitter, mat("A", "S1"), DESIGN, project=project), 403)
    problem(upload(submitter, mat("A", "S1"), project=project, scope="code"), 403)
    problem(upload(submitter, mat("A", "S1"), trust_scans="true"), 403)
    own = checked(submitter, "project: {scope: code}\n" + mat("A", "S1"), project=project)
    assert own["scope"] == "design"
    problem(submitter.get(f"{own['path']}/design/files/1"), 403)
    assert reviewer.get(f"{own['path']}/design/files/1").text == REISSUED


def test_a_reissue_says_what_changed_and_whom_it_touches(submitter, reviewer, project):
    body(issue(reviewer, project, DESIGN))
    body(issue(reviewer, project, "project: {sheets_only: true}", "spec.yaml"))
    touched, spared = (
        checked(submitter, mat(*m), project=project) for m in [("A", "S1"), ("B", "S2")]
    )
    assert not touched["design_outdated"]

    reissued = body(issue(reviewer, project, REISSUED))
    assert [file["name"] for file in reissued["files"]] == ["spec.yaml", "S-001.yaml"]
    changes = body(reviewer.get(f"/v1/projects/{project}/design/changes"))
    assert (changes["number"], changes["against"]) == (3, 2)
    assert [(c["requirement"], c["old"], c["new"]) for c in changes["changes"]] == [
        ("S1", "#4 @ 12", "#5 @ 12")
    ]
    (only,) = changes["submittals"]
    assert (only["id"], only["mats"], only["rechecked"]) == (touched["id"], ["A"], False)
    assert body(submitter.get(spared["path"]))["design_outdated"]

    rechecked = again(reviewer, touched)
    assert (rechecked["disposition"], rechecked["design_outdated"]) == (
        "revise_and_resubmit",
        False,
    )
    assert "#5" not in reviewer.get(f"{touched['path']}/package?number=1").text
    changes = body(reviewer.get(f"/v1/projects/{project}/design/changes"))
    assert changes["submittals"][0]["rechecked"]

    body(issue(reviewer, project, REISSUED, method="PUT"))  # which drops the specification's note
    changes = body(reviewer.get(f"/v1/projects/{project}/design/changes"))
    assert [each["id"] for each in changes["submittals"]] == [touched["id"], spared["id"]]


def test_corrections_win_but_never_hide_a_reissue(submitter, reviewer, project):
    body(issue(reviewer, project, DESIGN))
    added = {"id": "W1", "member": "wall", "thickness": "200 mm"}
    design = body(
        correct(reviewer, project, changes=specified("#3 @ 12"), add=[added], remove=["S2"])
    )
    assert [row["id"] for row in design["requirements"]] == ["S1", "W1"]
    sent = checked(submitter, mat("A", "S1"), project=project)
    assert called_for(sent) == "#3 @ 12"
    assert "engineer corrected specified of S1" in assumed(sent)

    def doubts():
        report = again(reviewer, sent)
        assert called_for(report) == "#3 @ 12"
        return [each["reason"] for each in report["report"]["not_read"] if each["blocking"]]

    body(issue(reviewer, project, DESIGN + "# only the title block changed\n"))
    assert doubts() == []
    reissued = body(issue(reviewer, project, REISSUED))
    assert [c["correction"]["subject"] for c in reissued["corrections"] if c["outdated"]] == ["S1"]
    assert "changed specified of S1 after engineer corrected it" in doubts()[0]
    design = body(correct(reviewer, project, changes=specified("#3 @ 12")))
    assert doubts() == []

    last = design["corrections"][-1]["correction"]["id"]
    body(reviewer.delete(f"/v1/projects/{project}/design/corrections/{last}"))
    assert called_for(again(reviewer, sent)) == "#5 @ 12"
    as_yaml = reviewer.get(f"/v1/projects/{project}/design/package").text
    assert called_for(body(send(reviewer, mat("A", "S1"), as_yaml))) == "#5 @ 12"


def test_a_bad_correction_changes_nothing(reviewer, project):
    problem(correct(reviewer, project, changes=specified("#3 @ 12")), 404)
    body(issue(reviewer, project, DESIGN))
    for bad in (
        {},
        {"changes": specified("#3 @ 12", "S9")},
        {"changes": specified("#3 @ 12") + specified("plenty", "S2")},
        {"changes": [{"table": "mats", "field": "grade", "value": 80}]},
        {"changes": [{"table": "project", "field": "bar_grde", "value": 80}]},
        {"add": [{"member": "wall"}]},
        {"add": [{"id": "W1", "thicknes": 8}]},
        {"remove": ["S9"]},
        {"dismiss": {"no-such-doubt": "It is a note on masonry."}},
    ):
        problem(correct(reviewer, project, **bad), 422)
    assert body(reviewer.get(f"/v1/projects/{project}/design"))["corrections"] == []


def test_no_check_falls_back_on_older_drawings(submitter, reviewer, project):
    body(issue(reviewer, project, DESIGN))
    failed = problem(issue(reviewer, project, "requirements: [{id: S1, specifed: 3}]"), 422)
    assert failed["errors"][0]["file"] == "S-001.yaml"
    refused = problem(upload(submitter, mat("A", "S1"), WAIT, project=project), 422)
    assert "design files could not be read" in refused["detail"]

    body(issue(reviewer, project, REISSUED))
    assert body(reviewer.get(f"/v1/projects/{project}/design/changes"))["against"] == 1
    retried = body(submitter.post(f"{refused['instance']}/reports", headers=WAIT))
    assert called_for(retried) == "#5 @ 12"


def test_a_project_or_design_files_can_be_given_later(submitter, reviewer, project):
    body(issue(reviewer, project, REISSUED))
    first = checked(submitter, mat("A", "S1"), scope="code")
    second = checked(submitter, mat("A", "S1"), supersedes=first["id"])
    files = {"design": ("S-001.yaml", DESIGN)}
    given = body(reviewer.put(f"{second['path']}/design", files=files, headers=WAIT))
    assert (given["scope"], called_for(given)) == ("design", "#4 @ 12")

    choice = {"json": {"project": project}, "headers": WAIT}
    problem(reviewer.put(f"{first['path']}/project", **choice), 409)
    attached = body(reviewer.put(f"{second['path']}/project", **choice))
    assert (attached["report_number"], called_for(attached)) == (3, "#5 @ 12")
    assert "The notes of the saved project Warehouse were applied." in assumed(attached)
    assert len(body(submitter.get(f"/v1/submittals?project={project}"))["items"]) == 2


@pytest.mark.parametrize("name", ["projet", "Project", "project_id", "projectId", "project[]"])
def test_a_near_miss_of_a_parameter_is_refused(submitter, name):
    files = {"files": ("mats.yaml", MENDED)}
    for response in (
        upload(submitter, **{name: "1"}),
        submitter.post("/v1/submittals", files=files, data={name: "1"}),
        submitter.get("/v1/submittals", params={name: "1"}),
    ):
        assert "did you mean `project`?" in problem(response, 422)["detail"]
    assert body(submitter.get("/v1/submittals?_=1&utm_source=mail"))["items"] == []


def test_no_parameter_is_dropped_in_silence(reviewer):
    project = body(reviewer.post("/v1/projects", json={"name": "Garage"}), 201)["id"]

    def post(query, **fields):
        files = {"files": ("mats.yaml", MENDED)}
        return reviewer.post(f"/v1/submittals?{query}", files=files, data=fields)

    assert body(post(f"project={project}", project=""), 202)["project"] == project
    assert (
        "different values" in problem(post("waivers=requested", waivers="granted"), 422)["detail"]
    )
    assert "in parts" in problem(post("design=structural.pdf"), 422)["detail"]


def test_the_manufacturer_keeps_a_line_that_a_reviewer_revises(submitter, reviewer, caller):
    first = checked(submitter)
    second = checked(reviewer, MENDED, supersedes=first["id"])
    assert body(submitter.get(second["path"]))["submitted_by"] == "engineer"
    problem(submitter.delete(second["path"]), 403)
    problem(caller("other mill", "submitter").get(second["path"]), 404)

    reviewer.delete(first["path"]).raise_for_status()
    third = checked(submitter, MENDED, supersedes=second["id"])
    assert len(body(submitter.get(f"{third['path']}/revisions"))) == 2
