"""Sending packages, and reading what became of them."""

import hashlib
import io
import json
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest
import yaml

import wwrcheck
from tests.service.calls import (
    MENDED,
    SCHEDULE,
    WAIT,
    accepted,
    body,
    checked,
    ended,
    finding,
    problem,
    upload,
)
from tests.service.processes import until
from wwrcheck.model.source import InputFile
from wwrcheck.report.formats import FORMATS


def test_the_report_is_the_one_that_the_library_gives(submitter):
    response = upload(submitter, reference="03 22 00-004")
    queued = body(response, 202)
    path = response.headers["location"]
    assert (path, queued["status"]) == (f"/v1/submittals/{queued['id']}", "queued")

    done = ended(submitter, path)
    expected = wwrcheck.check([InputFile("mats.yaml", SCHEDULE.encode())])
    report = body(submitter.get(f"{path}/report"))
    (remark,) = [each for each in report["assumptions"] if "saved project" in each["text"]]
    report["assumptions"].remove(remark)
    assert remark["text"] == "No saved project's notes were applied."
    assert report == json.loads(expected.model_dump_json())
    assert (done["disposition"], done["reference"]) == ("revise_and_resubmit", "03 22 00-004")


def test_a_json_package_gives_its_report_in_one_call(submitter):
    done = body(submitter.post("/v1/submittals", json=yaml.safe_load(SCHEDULE), headers=WAIT))
    assert done["status"] == "done"
    assert finding(done["report"])["provided"] == pytest.approx(0.3)


def test_several_files_and_a_zip_merge_and_can_be_had_back(submitter):
    notes, _, mats = SCHEDULE.partition("mats:")
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as zipped:
        zipped.writestr("mats.yaml", f"mats:{mats}")
    files = [("files", ("../notes ⌀.yaml", notes)), ("files", ("m.zip", archive.getvalue()))]
    response = submitter.post("/v1/submittals", files=files, data={"reference": "A"}, headers=WAIT)

    done = body(response)
    assert finding(done["report"])["outcome"] == "fail"
    assert done["reference"] == "A"
    assert [file["name"] for file in done["files"]] == ["notes ⌀.yaml", "m.zip"]
    original = submitter.get(f"{response.headers['location']}/files/2")
    assert original.content == archive.getvalue()
    assert original.headers["content-disposition"].startswith('attachment; filename="m.zip"')
    assert done["files"][1]["sha256"] == hashlib.sha256(original.content).hexdigest()
    problem(submitter.get(f"{response.headers['location']}/files/3"), 404)


def test_a_report_comes_in_each_format(submitter):
    path = checked(submitter)["path"]
    starts = {"pdf": b"%PDF", "xlsx": b"PK"}
    for name in ("json", "text", "html", "csv", "xlsx", "pdf"):
        response = submitter.get(f"{path}/report", params={"format": name})
        assert response.headers["content-type"] == FORMATS[name].media_type, response.text
        assert (
            response.content.startswith(starts[name]) if name in starts else "S-1" in response.text
        )
    problem(submitter.get(f"{path}/report?format=docx"), 422)


def test_a_running_check_shows_progress_and_has_no_report_yet(submitter, gate):
    response = upload(submitter, gate.package, {"Prefer": "respond-async, wait=1"})
    path = response.headers["location"]
    assert body(response, 202)["status"] in ("queued", "running")

    progress = until(lambda: body(submitter.get(path)).get("progress"), "progress")
    assert progress == {"label": "Held", "done": 1, "total": 2}
    early = submitter.get(f"{path}/report")
    problem(early, 409)
    assert early.headers["retry-after"]
    gate.open()
    assert "progress" not in ended(submitter, path)


def test_an_unreadable_file_fails_with_every_error_and_its_place(submitter):
    text = "mats:\n  - {mark: A, stlye: 4x4 D8/D8}\n  - {mark: B, style: 4x4 D8/D8, grade: soft}\n"
    path = accepted(submitter, text)
    failed = ended(submitter, path)

    assert failed["status"] == "failed"
    assert failed["attempts"] == 1
    assert {(e["file"], e["line"]) for e in failed["errors"]} == {
        ("mats.yaml", 2),
        ("mats.yaml", 3),
    }
    assert "did you mean" in failed["error"]
    assert problem(submitter.get(f"{path}/report"), 422)["errors"] == failed["errors"]
    assert problem(upload(submitter, text, WAIT), 422)["errors"] == failed["errors"]


def test_damaged_files_fail_at_the_first_try(submitter):
    for name in ("a.pdf", "a.xlsx", "a.zip", "a.csv", "a.yaml", "a.json", "a.docx", "a"):
        for data in (b"", b"\xff\xfe\0PK%PDF"):
            response = submitter.post("/v1/submittals", files={"files": (name, data)}, headers=WAIT)
            assert "gave up" not in problem(response, 422)["detail"], (name, data)


def test_bad_json_is_refused_and_not_stored(submitter):
    texts = [b"", b"{", b"[]", b"null", b"{}", b'{"mats": 3}', b"\xff", b"[" * 100_000]
    for text in (*texts, b'{"mats": [{"mark": "A", "grade": NaN}]}', rb'{"\ud800": 1}'):
        headers = {"Content-Type": "application/json"}
        refusal = problem(submitter.post("/v1/submittals", content=text, headers=headers), 422)
        assert refusal["errors"]
        assert "internal error" not in refusal["detail"], text[:50]
    assert body(submitter.get("/v1/submittals"))["items"] == []


def test_malformed_requests_get_problem_documents(submitter):
    route = "/v1/submittals"
    problem(submitter.post(route), 415)
    problem(submitter.post(route, data={"files": "mats.yaml"}), 415)
    problem(submitter.post(route, files={"file": ("a.yaml", SCHEDULE)}), 422)
    problem(submitter.post(route, files={"files": (None, SCHEDULE)}), 422)
    for kind in ("multipart/form-data", "multipart/form-data; boundary=x"):
        problem(submitter.post(route, content=b"nonsense", headers={"Content-Type": kind}), 400)
    problem(upload(submitter, project="none"), 404)
    problem(upload(submitter, supersedes="none"), 404)
    problem(submitter.get(f"{route}?cursor=1"), 422)
    problem(submitter.get(f"{route}/%00"), 404)
    problem(submitter.get("/v1/nothing"), 404)
    problem(submitter.patch(route), 405)
    assert submitter.patch(route).headers["allow"] == "GET, POST"


def test_a_form_that_is_cut_short_is_refused_whole(submitter):
    part = b'--x\r\nContent-Disposition: form-data; name="files"; filename="a.yaml"\r\n\r\n'
    content = part + SCHEDULE.encode() + b"\r\n" + part + b"mats: []"
    headers = {"Content-Type": "multipart/form-data; boundary=x"}
    problem(submitter.post("/v1/submittals", content=content, headers=headers), 400)


def test_racing_repeats_of_an_idempotency_key_store_one_package(submitter, caller):
    key = {"Idempotency-Key": "order-1"}
    with ThreadPoolExecutor(6) as pool:
        ids = set(pool.map(lambda _: body(upload(submitter, headers=key), 202)["id"], range(6)))

    assert ids == {item["id"] for item in body(submitter.get("/v1/submittals"))["items"]}
    assert len(ids) == 1
    problem(upload(submitter, MENDED, key), 409)
    assert body(upload(caller("other mill", "submitter"), headers=key), 202)["id"] not in ids


def test_pages_hold_still_while_packages_come_and_go(submitter):
    ids = [checked(submitter)["id"] for _ in range(5)][::-1]
    first = body(submitter.get("/v1/submittals?limit=2"))
    checked(submitter)
    submitter.delete(f"/v1/submittals/{ids[1]}")
    rest = body(submitter.get("/v1/submittals", params={"cursor": first["next_cursor"]}))
    assert [item["id"] for item in first["items"] + rest["items"]] == ids
    assert rest["next_cursor"] is None


def test_filters_and_search(submitter):
    garage = checked(submitter, reference="R_1")["id"]
    school = checked(submitter, MENDED.replace("Parking garage", "École").replace("S-2", "W-9"))
    broken = ended(submitter, accepted(submitter, "mats: 3"))["id"]

    def found(**query):
        return [item["id"] for item in body(submitter.get("/v1/submittals", params=query))["items"]]

    assert found(status="failed") == [broken]
    assert found(project="Parking garage") == found(reference="R_1") == found(q="_") == [garage]
    assert garage in found(disposition="revise_and_resubmit")
    assert found(disposition="conforms_as_noted") == found(q="%") == []
    assert found(q="éCOLE w-9") == [school["id"]]


def test_deleting_leaves_only_the_history(submitter, reviewer):
    path = checked(submitter)["path"]
    assert submitter.delete(path).status_code == 204
    for ending in ("", "/report", "/files/1"):
        problem(reviewer.get(path + ending), 404)
    history = body(reviewer.get(f"{path}/history"))
    assert [(e["by"], e["action"]) for e in history] == [("mill", "submitted"), ("mill", "deleted")]
