"""The report in a terminal and in a pipe."""

import io
import subprocess
import sys

from rich.console import Console

from tests.report.packages import GOOD, HOSTILE, LIGHT_CROSS_WIRE, checked
from wwrcheck.report.text import print_report


def printed(report, passes=False, **options):
    out = io.StringIO()
    print_report(report, Console(file=out, _environ={}, **options), passes=passes)
    return out.getvalue()


def test_the_disposition_comes_first_then_failures_then_questions(report):
    lines = printed(report).splitlines()
    assert lines[0] == "REVISE AND RESUBMIT"
    assert lines.index("Failures") < lines.index("Questions")


def test_passes_are_listed_only_on_request(report):
    assert "Passes" not in printed(report).splitlines()
    assert "Passes" in printed(report, passes=True).splitlines()


def test_a_pipe_gets_whole_lines_and_no_colour(report):
    text = printed(report, width=40)
    assert "\x1b" not in text
    assert all(f.message in text for f in report.findings if f.outcome == "fail")


def test_a_terminal_gets_colour_unless_it_asks_for_none(report):
    options = {"force_terminal": True, "color_system": "standard"}
    assert "31m" in printed(report, **options)
    assert "31m" not in printed(report, no_color=True, **options)


def test_a_terminal_gets_lines_that_fit(report):
    text = printed(report, force_terminal=True, color_system=None, width=72)
    assert max(map(len, text.splitlines())) <= 72


def test_a_mark_is_not_read_as_markup():
    report = checked({HOSTILE: LIGHT_CROSS_WIRE})
    assert HOSTILE in printed(report, force_terminal=True, width=110)


def test_a_missing_certificate_is_named():
    report = checked({"A": GOOD}, certificates=[{"id": "C", "mats": ["A"], "wire": "D20"}])
    assert "No certificate covers D8" in printed(report)


def test_a_pipe_that_lacks_a_symbol_still_gets_the_report(report):
    out = io.TextIOWrapper(io.BytesIO(), encoding="ascii")
    print_report(report, Console(file=out, _environ={}))
    out.flush()
    assert out.buffer.getvalue().startswith(b"REVISE AND RESUBMIT")


def test_it_loads_none_of_the_other_writers_libraries():
    code = "import sys, wwrcheck.report.text, wwrcheck.report.formats; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "wwrcheck.report.text" in loaded.split()
    assert {"jinja2", "typst", "pypdf", "xlsxwriter", "PIL"}.isdisjoint(loaded.split())
