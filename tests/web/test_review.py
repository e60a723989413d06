"""A review in the browser, from dropped files to the report that goes back."""

import json

from playwright.sync_api import expect

import wwrcheck
from tests.report.packages import (
    GOOD,
    HOSTILE,
    LIGHT_CROSS_WIRE,
    OPEN_WIDTH,
    WELD_RATIO,
    drawings,
    package_file,
    page_texts,
    without,
)
from tests.service.faults import Gate
from tests.web.steps import audit, expect_report, follow, item, press, review, upload
from wwrcheck.model.source import InputFile
from wwrcheck.report.formats import render

WIDTH_CLOSES = "drawing.width-closes"


def downloaded(page, name):
    with page.expect_download() as download:
        follow(page, name)
    return download.value.path().read_bytes()


def test_from_drawings_to_a_finished_review(page):
    styles = {"WWR-1": LIGHT_CROSS_WIRE, "WWR-2": LIGHT_CROSS_WIRE, "WWR-3": OPEN_WIDTH}
    page.goto("/")
    audit(page)
    upload(page, drawings(styles), package_file({}, without("fc") | {"embedment": 36}))
    expect(page.locator("#disposition")).to_contain_text("Revise and resubmit")
    audit(page)

    welds = item(page, WELD_RATIO)
    expect(welds.locator(".subjects")).to_have_text("WWR-1, WWR-2")
    welds.get_by_text("Working and source").click()
    expect(welds.locator("pre")).to_be_visible()
    welds.locator("img.crop").scroll_into_view_if_needed()
    expect(welds.locator("img.crop")).not_to_have_js_property("naturalWidth", 0)

    page.get_by_label("concrete strength").fill("4 ksi")
    press(page, "Answer and check again")
    expect_report(page, 2)
    expect(page.get_by_label("concrete strength")).to_have_count(0)

    follow(page, "Mats and findings")
    audit(page)
    page.get_by_label("Rule").select_option(WIDTH_CLOSES)
    page.get_by_label("Outcome").select_option("fail")
    press(page, "Filter")
    expect(page.get_by_role("status")).to_have_text("1 finding on 1 mat")
    follow(page, "Correct its values")
    expect(page.locator("img.crop")).not_to_have_js_property("naturalWidth", 0)
    audit(page)
    page.get_by_label("Style").fill(GOOD)
    press(page, "Save and check again")
    expect_report(page, 3)
    expect(item(page, WIDTH_CLOSES)).to_have_count(0)

    welds.get_by_text("Waive", exact=True).click()
    welds.get_by_label("Waived by").fill("Engineer of record")
    welds.get_by_label("Reason").fill("The welds are not relied on")
    press(welds, "Waive and check again")
    expect_report(page, 4)
    expect(page.locator("#disposition")).to_contain_text("Conforms as noted")

    page.get_by_label("Response", exact=True).select_option("No Exceptions Taken")
    page.get_by_label("Reviewer").fill("Plan reviewer")
    press(page, "Put it on the report")
    expect(page.locator("#response-label")).to_have_text("No Exceptions Taken")
    audit(page)

    assert "No Exceptions Taken" in page_texts(downloaded(page, "Report (PDF)"))[0]
    assert "WWR-3" in page_texts(downloaded(page, "marked up"))[0]
    assert b"No Exceptions Taken" in downloaded(page, "Report (HTML)")
    assert b"The welds are not relied on" in downloaded(page, "Comment log (CSV)")
    assert downloaded(page, "Comment log (Excel)").startswith(b"PK")
    assert json.loads(downloaded(page, "Every finding"))["disposition"] == "conforms_as_noted"


def test_the_example_has_what_the_start_page_promises(page):
    page.goto("/")
    press(page, "Try the example")
    expect(item(page, WIDTH_CLOSES)).to_contain_text("WWR-T1")
    expect(item(page, WELD_RATIO)).to_contain_text("WWR-B1, WWR-B2")
    expect(page.locator(".item")).to_have_count(2)
    expect(page.get_by_label("concrete strength")).to_be_visible()
    follow(page, "Assumptions and scope")
    audit(page)
    assert downloaded(page, "shop-drawings.pdf").startswith(b"%PDF")


def test_a_pasted_callout_is_checked_by_keyboard_alone(page):
    page.goto("/")
    for _ in range(15):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.id") == "callouts":
            break
    page.keyboard.type("S-1: 4x12 W20/W6\n6x6-W2.9xW2.9")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(item(page, WELD_RATIO).locator(".subjects")).to_have_text("S-1")
    expect(page.get_by_text("2 mats")).to_be_visible()


def test_a_long_check_shows_its_progress_and_then_its_report(page, tmp_path):
    gate = Gate(tmp_path)
    page.goto("/")
    upload(page, InputFile("mats.yaml", gate.package.encode()))
    try:
        expect(page.get_by_role("progressbar")).to_be_visible()
        audit(page)
    finally:
        gate.open()
    expect_report(page, 1)


def test_files_dropped_anywhere_on_the_page_are_taken(page):
    page.goto("/")
    carried = page.evaluate_handle(
        """text => { const all = new DataTransfer();
        all.items.add(new File([text], "dropped.json")); return all; }""",
        package_file({"A": GOOD}).data.decode(),
    )
    page.dispatch_event("h1", "drop", {"dataTransfer": carried})
    expect(page.locator("#chosen")).to_have_text("dropped.json")
    press(page, "Check the submittal")
    expect(page.locator("#disposition")).to_contain_text("Conforms")


def test_an_answer_can_be_for_some_mats_and_a_bad_one_comes_back(page):
    review(page, package_file({"A": GOOD, "B": GOOD}, without("fc") | {"embedment": 22}))
    question = page.locator(".question", has_text="concrete strength")
    question.get_by_label("concrete strength").fill("strong")
    question.get_by_text("Answer for only some").click()
    question.get_by_label("B", exact=True).uncheck()
    press(page, "Answer and check again")
    expect(page.get_by_role("alert")).to_contain_text("strong")
    expect(question.get_by_label("B", exact=True)).not_to_be_checked()
    audit(page)
    question.get_by_label("concrete strength").fill("5000")
    press(page, "Answer and check again")
    expect_report(page, 2)
    expect(question).to_contain_text("Asked of B.")


def test_a_waiver_can_be_for_some_mats_and_can_be_withdrawn(page):
    review(page, package_file({"A": LIGHT_CROSS_WIRE, "B": LIGHT_CROSS_WIRE}))
    page.get_by_text("Waive", exact=True).click()
    page.get_by_label("B", exact=True).uncheck()
    page.get_by_label("Waived by").fill("Engineer")
    page.get_by_label("Reason").fill("Holding wires")
    press(page, "Waive and check again")
    expect(page.locator(".item.waived .subjects")).to_have_text("A")
    expect(page.locator(".item.fail .subjects")).to_have_text("B")
    press(page, "Withdraw the waiver")
    expect(page.locator(".item.fail .subjects")).to_have_text("A, B")


def test_a_missing_certificate_needs_action(page):
    review(
        page, package_file({"A": GOOD}, certificates=[{"id": "C", "mats": ["A"], "wire": "D20"}])
    )
    expect(item(page, "a1064.certificate-covers")).to_contain_text("No certificate covers D8")


def test_a_file_that_cannot_be_read_is_explained_and_can_be_replaced(page):
    page.goto("/")
    upload(page, InputFile("mats.yaml", b"mats:\n  - mark: A\n    stlye: 6x6-W4xW4\n"))
    expect(page.get_by_role("row", name="mats.yaml, line 3")).to_contain_text("did you mean")
    audit(page)
    follow(page, "Send corrected files")
    upload(page, package_file({"A": GOOD}))
    expect_report(page, 1)
    follow(page, "Revisions and history")
    expect(page.get_by_text("Could not be checked")).to_be_visible()


def test_markup_in_marks_and_names_stays_text_on_every_page(page):
    review(page, package_file({HOSTILE: LIGHT_CROSS_WIRE}, project={"name": HOSTILE}))
    expect(item(page, WELD_RATIO).locator(".subjects")).to_have_text(HOSTILE)
    assert HOSTILE in page_texts(downloaded(page, "Report (PDF)"))[0]
    for link in ("Mats and findings", "Correct its values", "Revisions and history", "Submittals"):
        follow(page, link)
        expect(page.locator("main")).to_contain_text(HOSTILE)
        expect(page.locator("main img")).to_have_count(0)


def test_the_html_report_opens_from_a_file(page, tmp_path):
    report = wwrcheck.check([package_file({HOSTILE: OPEN_WIDTH}, without("fc", "thickness"))])
    (tmp_path / "report.html").write_bytes(render(report, "html"))
    page.goto((tmp_path / "report.html").as_uri())
    expect(page.locator(".sheet h3").first).to_contain_text(HOSTILE)
    audit(page)
