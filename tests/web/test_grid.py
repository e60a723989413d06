"""What the grid makes of pasted rows and odd forms, over plain HTTP."""

import html
import json
import re

import pytest

from tests.report.packages import GOOD, LIGHT_CROSS_WIRE, drawings, package_file
from tests.service.processes import until


class Desk:
    def __init__(self, http, *files):
        self.http = http
        self.token = re.search(r'name="token" value="(\w+)"', http.get("/").text)[1]
        parts = [("files", (file.name, file.data)) for file in files]
        self.path = http.post("/submittals", data={"token": self.token}, files=parts).headers[
            "location"
        ]
        self.settle()

    def settle(self):
        until(lambda: self.http.get(f"{self.path}/progress").json()["ended"], "the report")

    def post(self, action, /, **fields):
        return self.http.post(f"{self.path}/{action}", data={"token": self.token} | fields)

    def paste(self, text, order=()):
        """The cells that hold a value afterwards, by mark or id and column."""
        reply = self.post("grid", have="", pasted=text, order=list(order))
        assert reply.status_code == 200, reply.text
        cells = re.findall(r'name="cell:([^"]+)" value="([^"]+)"', reply.text)
        return {tuple(json.loads(html.unescape(n))[1:]): html.unescape(v) for n, v in cells}


@pytest.fixture
def http(desk):
    with desk.client() as client:
        yield client


@pytest.fixture
def two_mats(http):
    return Desk(http, package_file({"A": GOOD, "B": LIGHT_CROSS_WIRE}, {"grade": 80}))


def test_pasted_rows_are_read_as_a_spreadsheet_gives_them(two_mats):
    cells = two_mats.paste(
        "\r\nMAT MARK\tThk (mm)\tReplaces\tMember\tf'c\r\n"
        'b\t127\t"#4 @ 12"" E.W."\tSOG\t-\r\n'
        "\t\t\t\t\r\n"
    )
    assert (cells["B", "thickness"], cells["B", "specified"]) == ("5", '#4 @ 12" E.W.')
    assert cells["B", "member"] == "Slab on ground"
    assert ("B", "fc") not in cells

    cells = two_mats.paste(f"C\t{GOOD}\tRamp\n\t6x6-W4xW4\n", ["mark", "style", "location"])
    assert (cells["C", "style"], cells["C", "location"]) == (GOOD, "Ramp")
    assert cells["Mat 1", "style"] == "6x6-W4xW4"


def test_two_rows_for_one_mat_need_a_split_and_then_give_a_direction_each(two_mats):
    rows = "Mark\tLap\nA\t20\nA\t14\n"
    assert "split it by direction" in two_mats.post("grid", have="", pasted=rows).text
    two_mats.post("rows", row="A", action="split")
    cells = two_mats.paste(rows)
    assert (cells["A line", "lap"], cells["A cross", "lap"]) == ("20", "14")


def test_one_bad_cell_does_not_hold_back_the_others(two_mats):
    reply = two_mats.post("grid", have="", pasted="Mark\tCover\nA\tlots\nB\t2\n")
    refused = json.loads(html.unescape(re.search(r'data-refused="([^"]*)"', reply.text)[1]))
    assert [text for text, _ in refused.values()] == ["lots"]
    two_mats.settle()
    assert "as 2 for B" in two_mats.http.get(f"{two_mats.path}/basis").text


def test_a_bad_form_gets_a_page_that_says_why_and_changes_nothing(http):
    desk = Desk(http, drawings({"A": LIGHT_CROSS_WIRE, "B": GOOD}), package_file({}))
    seen = re.findall(r'name="seen" value="(\w+)"', http.get(desk.path).text)[-1]
    signed = {"by": "Reviewer", "seen": seen}
    replies = [
        desk.post("grid", have="", **{'cell:["mats","A","mark"]': "B"}),
        desk.post("grid", have="", **{'cell:["mats","Z","grade"]': "80"}),
        desk.post("grid", have="", **{'cell:["waivers","A","by"]': "Me"}),
        desk.post("grid", have="", **{"cell:[1": "80"}),
        desk.post("grid", **{'cell:["mats","A","grade"]': "soft"}),
        desk.post("rows", row="Z", action="remove"),
        desk.post("undo"),
        desk.post("comments", text=" "),
        desk.post("comments", text="Why?", mark="Z"),
        desk.post("comments", text="Why?", place='{"file": "drawings.pdf", "box": [0, 0, 9]}'),
        desk.post("comments", text="Why?", place='{"file": "a", "page": 1, "box": [0, 0, 9, NaN]}'),
        desk.post("comments/change", comment="x", decision="dropped"),
        desk.post("comments/undo"),
        desk.post("doubts/dismiss", doubt="x", reason="None"),
        desk.post("doubts/read", doubt="x", field="colour", value="1"),
        desk.post("scans"),
        desk.post("design"),
        desk.post("design/files"),
        desk.post("design/project", name=""),
        desk.post("stamp", label="No Exceptions Taken", **signed),
        desk.post("stamp", label="Rejected", by="Reviewer", seen="stale"),
    ]
    sheet = "side=submittal&file=drawings.pdf"
    queries = [f"tile?{sheet}&page=2", f"tile?{sheet}&page=1&column=9", f"sheet?{sheet}&page=0"]
    queries += ["sheet?side=design&file=drawings.pdf&page=1", "returned?format=doc"]
    for reply in [*replies, *(http.get(f"{desk.path}/{query}") for query in queries)]:
        assert reply.status_code in (403, 404, 409, 422), (reply.url, reply.request.content)
        assert reply.headers["content-type"].startswith("text/html"), reply.url
    assert "Report 1 ·" in http.get(desk.path).text
