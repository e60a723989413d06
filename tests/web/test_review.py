"""The desk in the browser: the sheet, the grid, the comments and the stamp."""

import json
import re

from playwright.sync_api import expect

import wwrcheck
from tests.report.packages import (
    GOOD,
    HOSTILE,
    LIGHT_CROSS_WIRE,
    OPEN_WIDTH,
    SLAB,
    WELD_RATIO,
    drawings,
    package_file,
    page_texts,
    without,
)
from tests.service.faults import Gate
from tests.web.steps import (
    audit,
    cell,
    comment,
    downloaded,
    expect_report,
    follow,
    paste,
    press,
    review,
    upload,
)
from wwrcheck.model.source import InputFile
from wwrcheck.report.formats import render

WIDTH_CLOSES = "drawing.width-closes"
DESIGNED = SLAB | {"specified": "0.6 in2/ft", "other_direction": "bars"}


def test_comments_are_the_reviewers_and_go_back_on_the_sheet(page):
    styles = {"WWR-1": LIGHT_CROSS_WIRE, "WWR-2": LIGHT_CROSS_WIRE, "WWR-3": OPEN_WIDTH}
    review(page, drawings(styles, turn=90), package_file({}, DESIGNED))
    welds, width = comment(page, WELD_RATIO), comment(page, WIDTH_CLOSES)
    expect(welds.locator("h3")).to_contain_text("WWR-1, WWR-2")
    expect(page.locator(".paper img").first).not_to_have_js_property("naturalWidth", 0)
    page.locator('.spot[data-mark="WWR-3"]').first.click()
    expect(page.locator("tr.chosen")).to_have_attribute("data-mark", "WWR-3")
    audit(page)

    press(width, "Drop")
    expect(page.get_by_role("region", name="Dropped")).to_contain_text("WWR-3")
    press(page, "Undo the last edit")
    expect(page.get_by_role("region", name="Dropped")).to_have_count(0)
    press(width, "As noted")
    expect(width.get_by_role("button", name="As noted")).to_have_attribute("aria-pressed", "true")

    welds.get_by_text("Waive", exact=True).click()
    welds.get_by_label("WWR-2", exact=True).uncheck()
    welds.get_by_label("Reason").fill("Holding wires")
    welds.get_by_label("Waived by").fill("Engineer of record")
    press(welds, "Waive and check again")
    expect_report(page, 2)
    expect(page.get_by_role("region", name="Waived").locator("h3")).to_contain_text("WWR-1")

    welds.first.get_by_text("Edit", exact=True).click()
    welds.first.get_by_role("textbox", name="Wording").fill("Use D8 cross wires.")
    press(welds.first, "Save the wording")
    expect(welds.first.locator(".words")).to_have_text("Use D8 cross wires.")

    press(page, "Cloud an area")
    box = page.locator(".glass").bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + 40)
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] / 2 + 60, box["y"] + 70, steps=2)
    page.mouse.up()
    page.keyboard.type("Show the chairs.")
    press(page, "Add the comment")
    expect(page.locator(".comment.own")).to_contain_text("Show the chairs.")
    expect_report(page, 2)

    page.get_by_role("combobox", name="Response").select_option("Make Corrections Noted")
    expect(page.locator(".against:visible")).to_contain_text("contradicts the findings")
    page.locator(".against:visible input").check()
    cover, sheet = page_texts(downloaded(page, lambda: press(page, "Stamp and return")))
    for told in (
        "Use D8 cross wires.",
        "Show the chairs.",
        "the width is 75 in.",
        "Engineer of record",
    ):
        assert told in cover
        assert told in sheet
    expect(page.locator("#response-label")).to_have_text("Make Corrections Noted")
    expect(cell(page, "Style, WWR-1")).not_to_be_editable()
    audit(page)
    assert b"Show the chairs." in downloaded(page, lambda: follow(page, "Short log (CSV)"))

    follow(page, "Record")
    record = json.loads(downloaded(page, lambda: follow(page, "Every finding")))
    assert record["disposition"] == "revise_and_resubmit"
    audit(page)
    follow(page.get_by_role("navigation", name="This submittal"), "Review")
    press(page, "Reopen")
    expect(page.get_by_text("It is not signed now")).to_be_visible()


def test_seven_mats_with_no_design_file_are_entered_by_one_paste(page):
    marks = [f"S{number}" for number in range(1, 8)]
    review(page, package_file(dict.fromkeys(marks, "6x6-W4.0xW4.0"), {"grade": 65}))
    expect(page.locator("#coverage")).to_contain_text("Compared with the design: 0 of 7")
    rows = [["Mark", "Design calls for", "Member", "Job", "Thickness (in)", "f'c", "Supplier"]]
    for mark in reversed(marks):
        mesh = "4x4-W4.0xW4.0" if mark == "S2" else "6x6-W2.9xW2.9"
        rows.append([mark, mesh, "Slab on grade", "Shrinkage", '5"', "4,000", "Any"])
    paste(page, "Mark, S1", rows)
    expect_report(page, 2)
    expect(page.locator("#coverage")).to_contain_text("Compared with the design: 7 of 7")
    expect(comment(page, "project.area").locator("h3")).to_contain_text("S2")
    expect(page.locator("#toast")).to_contain_text("not used: Supplier")
    expect(cell(page, "Thickness, S7")).to_have_value("5")
    audit(page)


def test_the_grid_takes_keys_and_fill_down_and_keeps_what_is_half_typed(page):
    review(page, package_file(dict.fromkeys("ABC", GOOD), without("fc") | {"embedment": 22}))
    press(page, "Fill the yellow cells")
    cell(page, "f'c, A").fill("strong")
    page.keyboard.press("Enter")
    expect(cell(page, "f'c, A")).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#grid-status")).to_contain_text("strong")

    cell(page, "f'c, A").fill("4 ksi")
    page.keyboard.press("Enter")
    page.keyboard.type("50")
    expect_report(page, 2)
    expect(cell(page, "f'c, B")).to_be_focused()
    page.keyboard.type("00")
    expect(cell(page, "f'c, B")).to_have_value("5000")
    page.keyboard.press("Escape")

    page.keyboard.press("ArrowUp")
    for key in ("Shift+ArrowDown", "Shift+ArrowDown", "Control+d"):
        page.keyboard.press(key)
    expect_report(page, 3)
    expect(cell(page, "f'c, C")).to_have_value("4000")

    paste(page, "Cover, B", [["2"], ['1 1/2"']])
    expect_report(page, 4)
    expect(cell(page, "Cover, C")).to_have_value("1.5")
    page.locator("#grid").get_by_role("button", name="Undo").click()
    expect_report(page, 5)
    expect(cell(page, "Cover, C")).to_have_value("")


def test_a_mat_is_added_renamed_split_and_removed(page):
    review(page, package_file({"A": GOOD}, without("wires")))
    cell(page, "Mark, new mat").fill("B")
    cell(page, "Style, new mat").fill(LIGHT_CROSS_WIRE)
    page.keyboard.press("Enter")
    expect(comment(page, WELD_RATIO).locator("h3")).to_contain_text("B")
    cell(page, "Mark, B").fill("T-1")
    page.keyboard.press("Enter")
    expect(comment(page, WELD_RATIO).locator("h3")).to_contain_text("T-1")

    cell(page, "Style, A").click()
    press(page, "Split by direction")
    cell(page, "Design calls for, A cross").fill("#4 @ 12")
    page.keyboard.press("Enter")
    expect(comment(page, "project.area").locator(".words")).to_contain_text("ross wires")
    cell(page, "Style, T-1").click()
    press(page, "Remove the mat")
    expect(comment(page, WELD_RATIO)).to_have_count(0)


def test_a_screening_is_never_green_and_a_files_waiver_is_only_a_request(page):
    waivers = [{"rule": WELD_RATIO, "by": "Engineer of record", "reason": "Tested"}]
    page.goto("/")
    audit(page)
    page.get_by_label("Only screen it").check()
    upload(page, package_file({"A": LIGHT_CROSS_WIRE}, waivers=waivers))
    expect(page.locator("#disposition")).to_contain_text("Revise and resubmit")
    page.get_by_text("Grant the waiver").click()
    page.get_by_label("Waived by").fill("Plan reviewer")
    press(page, "Waive and check again")
    expect(page.locator("#disposition")).to_contain_text("Not compared with the design")
    expect(page.locator(".pass")).to_have_count(0)
    press(page, "Withdraw the waiver")
    expect(page.locator("#disposition")).to_contain_text("Revise and resubmit")


def test_a_form_that_is_opened_takes_the_focus_and_comes_into_view(page):
    review(page, package_file({f"M{n}": f"4x12 D20/D{5 + n / 10}" for n in range(6)}))
    last = page.locator(".comment.fail").last
    last.get_by_text("Waive", exact=True).click()
    expect(last.get_by_label("Reason")).to_be_focused()
    expect(last.get_by_role("button", name="Waive and check again")).to_be_in_viewport()


def test_the_example_opens_on_its_one_mistake(page):
    page.goto("/")
    press(page, "Try the example")
    expect(page.locator(".comment h3")).to_have_text([re.compile("S2")])


def test_a_pasted_callout_is_checked_by_keyboard_alone(page):
    page.goto("/")
    for _ in range(15):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.id") == "callouts":
            break
    page.keyboard.type("S-1: 4x12 W20/W6\n6x6-W2.9xW2.9")
    page.keyboard.press("Tab")
    page.get_by_role("button", name="Check the submittal").press("Enter")
    expect(comment(page, WELD_RATIO).locator("h3")).to_contain_text("S-1")
    expect(page.get_by_role("img", name="drawn from its style")).to_be_visible()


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


def test_an_answer_can_be_for_some_mats_and_a_bad_one_comes_back(page):
    review(page, package_file({"A": GOOD, "B": GOOD}, without("fc") | {"embedment": 22}))
    follow(page, "Answer for all mats at once")
    question = page.locator(".question", has_text="concrete strength")
    question.get_by_label("concrete strength").fill("strong")
    question.get_by_text("Answer for only some").click()
    question.get_by_label("B", exact=True).uncheck()
    press(page, "Answer and check again")
    expect(page.get_by_role("alert")).to_contain_text("strong")
    audit(page)
    question.get_by_label("concrete strength").fill("5000")
    press(page, "Answer and check again")
    expect(cell(page, "f'c, A")).to_have_value("5000")
    expect(cell(page, "f'c, B")).to_have_class("asked")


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
    expect(comment(page, WELD_RATIO).locator("h3")).to_contain_text(HOSTILE)
    cell(page, f"Style, {HOSTILE}").fill(OPEN_WIDTH)
    page.keyboard.press("Enter")
    expect_report(page, 2)
    assert HOSTILE in page_texts(downloaded(page, lambda: follow(page, "Preview")))[0]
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
