"""The HTML and PDF reports."""

import re

from tests.report.packages import GOOD, HOSTILE, LIGHT_CROSS_WIRE, checked, page_texts
from wwrcheck.report.formats import render
from wwrcheck.report.response import ReviewResponse
from wwrcheck.report.sheets import CONDENSED


def test_html_fetches_nothing_and_runs_nothing(report):
    page = render(report, "html").decode()
    assert "<script" not in page
    assert "url(" not in page
    addresses = re.findall(r'(?:href|src)="([^"]*)"', page)
    assert addresses
    assert all(address.startswith(("#", "data:")) for address in addresses)
    assert all(f'id="{address[1:]}"' in page for address in addresses if address[0] == "#")


def test_html_escapes_every_text_that_a_user_gave():
    report = checked({HOSTILE: LIGHT_CROSS_WIRE, "B": HOSTILE}, project={"name": HOSTILE})
    page = render(report, "html", response=ReviewResponse(*[HOSTILE] * 4)).decode()
    assert "<img" not in page


def test_html_draws_each_mat_and_writes_a_shared_drawing_once(report):
    page = render(report, "html").decode()
    assert page.count('<svg class="plan"') == 4
    assert page.count("<use ") == 1


def test_html_of_a_large_package_counts_its_passes(large_report):
    page = render(large_report, "html").decode()
    assert CONDENSED in page
    assert len(page) < 200 * len(large_report.mats) + 30_000
    assert all(f"<td>{mat.mark}<" in page for mat in large_report.mats)


def test_the_first_page_is_the_one_to_sign(report):
    first, *rest = page_texts(render(report, "pdf"))
    for words in ("Test slab", "Revise and resubmit", "Action list", "A-1, A-2", "Signature"):
        assert words in first
    assert "Basis of this review" in " ".join(rest)


def test_the_pdf_draws_the_mats_with_their_working(report):
    text = " ".join(page_texts(render(report, "pdf"))[1:])
    assert "The width does not close" in text
    failure = next(finding for finding in report.findings if finding.outcome == "fail")
    assert " ".join(failure.working.splitlines()[-1].split()) in text


def test_a_long_action_list_leaves_the_signature_on_the_first_page():
    report = checked({f"M-{n}": f"4x12 D20/D{5 + n / 10}" for n in range(28)})
    assert "Signature" in page_texts(render(report, "pdf"))[0]


def test_a_sound_package_says_that_nothing_needs_action():
    assert "No finding needs action" in page_texts(render(checked({"A": GOOD}), "pdf"))[0]
