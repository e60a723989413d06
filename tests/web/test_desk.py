"""Revisions, saved projects, the list of submittals and the catalog, in the browser."""

from playwright.sync_api import expect

from tests.report.packages import GOOD, LIGHT_CROSS_WIRE, OPEN_WIDTH, WELD_RATIO, package_file
from tests.service.processes import make_key, serve
from tests.web.steps import audit, cell, comment, follow, press, review, upload


def test_a_revision_is_compared_with_the_one_before(page):
    review(page, package_file({"M-1": LIGHT_CROSS_WIRE, "M-2": OPEN_WIDTH, "M-3": GOOD}))
    follow(page, "Send a revision")
    upload(page, package_file({"M-1": GOOD, "M-2": OPEN_WIDTH, "M-3": LIGHT_CROSS_WIRE}))
    earlier = page.get_by_role("list", name="Comments of the last review").get_by_role("listitem")
    for mark, state in {"M-1": "Closed", "M-2": "Still open", "M-3": "Not asked for"}.items():
        expect(earlier.filter(has_text=mark)).to_contain_text(state)
    follow(page, "See what changed")
    expected = {"Corrected": "M-1", "New": "M-3", "without a comment": "M-3"}
    for group, mark in expected.items():
        expect(page.get_by_role("region", name=group).locator("td:first-child")).to_have_text(mark)
    audit(page)


def test_a_saved_project_binds_what_is_sent_to_it(page):
    page.goto("/projects")
    follow(page, "New project")
    page.get_by_label("Project name").fill("Clinic")
    page.get_by_label("Greatest spacing").fill("tight")
    page.get_by_label("Wire sizes up to, row 1").fill("D31")
    page.get_by_label("Lap, row 1").fill("2'-6\"")
    press(page, "Save the project")
    expect(page.get_by_role("alert")).to_contain_text("Greatest spacing")
    page.get_by_label("Greatest spacing").fill("3")
    press(page, "Save the project")
    expect(page.get_by_role("status")).to_contain_text("saved")
    expect(page.get_by_label("Lap, row 1")).to_have_value("30")
    audit(page)

    follow(page, "Check a submittal against it")
    upload(page, package_file({"A": GOOD}))
    expect(comment(page, "project.spacing-range")).to_be_visible()
    follow(page, "Projects")
    expect(page.get_by_role("link", name="Clinic")).to_be_visible()
    audit(page)


def test_a_submittal_is_found_by_a_mark_and_deleted(page):
    review(page, package_file({"ZX-417": GOOD}))
    follow(page, "Submittals")
    page.get_by_role("searchbox").fill("zx-417")
    press(page, "Search")
    expect(page.get_by_role("row")).to_have_count(2)
    audit(page)
    follow(page, "Test slab")
    follow(page, "Revisions and history")
    page.get_by_text("Delete this submittal").click()
    press(page, "Delete for good")
    page.get_by_role("searchbox").fill("zx-417")
    press(page, "Search")
    expect(page.get_by_text("No submittal matches")).to_be_visible()


def test_a_long_list_of_mats_is_paged_and_keeps_its_filter(page):
    review(page, package_file({f"M-{n}": LIGHT_CROSS_WIRE if n % 3 else GOOD for n in range(36)}))
    follow(page, "Mats and findings")
    page.get_by_label("Outcome").select_option("fail")
    press(page, "Filter")
    audit(page)
    follow(page, "Next")
    expect(page.get_by_text("Page 2 of 2")).to_be_visible()
    expect(page.locator(".sheet")).to_have_count(4)


def test_a_rule_is_found_and_read(page):
    page.goto("/rules")
    audit(page)
    page.get_by_role("searchbox").fill("weld-size")
    press(page, "Search")
    expect(page.get_by_role("status")).to_have_text("1 rule")
    page.get_by_role("table").get_by_role("link").click()
    expect(page.locator("main")).to_contain_text(WELD_RATIO)
    expect(page.get_by_role("table")).to_contain_text("A1064")
    audit(page)


def test_signing_in_and_out(browser, tmp_path):
    key = make_key(tmp_path, "Structural office", "reviewer")
    with serve(tmp_path) as served, browser.new_context(base_url=served.url) as context:
        page = context.new_page()
        page.goto("/projects")
        audit(page)
        page.get_by_label("Your key").fill(key)
        press(page, "Sign in")
        expect(page.get_by_role("heading", name="Projects")).to_be_visible()
        audit(page)
        press(page, "Sign out")
        expect(page.get_by_label("Your key")).to_be_visible()


def test_a_review_needs_no_script(browser, desk):
    with browser.new_context(base_url=desk.url, java_script_enabled=False) as context:
        page = context.new_page()
        review(page, package_file({"A": LIGHT_CROSS_WIRE}))
        expect(comment(page, WELD_RATIO)).to_be_visible()
        cell(page, "Style, A").fill(GOOD)
        press(page, "Save and check again")
        expect(page.get_by_text("Report 2 ·")).to_be_visible()
        expect(comment(page, WELD_RATIO)).to_have_count(0)
