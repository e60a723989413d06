"""A sample package, and the requests that most tests make."""

from typing import Any

import httpx

WAIT = {"Prefer": "wait=80"}
WELD_RATIO = "a1064.weld-size-ratio"

# S-1's cross wires are too light to weld to its line wires. S-2's are not.
SCHEDULE = """\
project: {name: Parking garage}
defaults: {grade: 80, member: one_way_slab, usage: flexure, wires: line, welds_relied_on: true}
mats:
  - {mark: S-1, style: 4x12 D20/D6}
  - {mark: S-2, style: 6x12 D20/D8}
"""
MENDED = SCHEDULE.replace("D20/D6", "D20/D8")


def body(response: httpx.Response, status: int = 200) -> Any:
    assert response.status_code == status, response.text
    return response.json()


def problem(response: httpx.Response, status: int) -> dict[str, Any]:
    document = body(response, status)
    assert response.headers["content-type"] == "application/problem+json"
    assert document["status"] == status
    assert document["title"] and document["detail"]
    assert "Traceback" not in response.text
    return document


def upload(
    http: httpx.Client, text: str = SCHEDULE, headers: dict[str, str] | None = None, **query: str
) -> httpx.Response:
    files = {"files": ("mats.yaml", text.encode())}
    return http.post("/v1/submittals", files=files, params=query, headers=headers)


def accepted(http: httpx.Client, text: str = SCHEDULE, **query: str) -> str:
    """Returns the new submittal's path."""
    response = upload(http, text, **query)
    body(response, 202)
    return response.headers["location"]


def checked(http: httpx.Client, text: str = SCHEDULE, **query: str) -> dict[str, Any]:
    """The submittal with its `report`, and its `path`."""
    response = upload(http, text, WAIT, **query)
    return body(response) | {"path": response.headers["location"]}


def ended(http: httpx.Client, path: str) -> dict[str, Any]:
    submittal = body(http.get(path, headers=WAIT))
    assert submittal["status"] in ("done", "failed"), submittal
    return submittal


def assert_one_report(http: httpx.Client, path: str) -> None:
    assert ended(http, path)["status"] == "done"
    assert len(body(http.get(f"{path}/reports"))) == 1
    assert finding(body(http.get(f"{path}/report")))["outcome"] == "fail"


def finding(report: dict[str, Any], rule: str = WELD_RATIO, subject: str = "S-1") -> dict[str, Any]:
    return next(f for f in report["findings"] if (f["rule"], f["subject"]) == (rule, subject))
