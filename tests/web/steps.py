"""What a reviewer does on the page."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect


def upload(page, *files):
    chosen = [
        {"name": f.name, "mimeType": "application/octet-stream", "buffer": f.data} for f in files
    ]
    page.get_by_label("Drop files here").set_input_files(chosen)
    page.get_by_role("button", name="Check the submittal").click()


def review(page, *files):
    page.goto("/")
    upload(page, *files)
    expect_report(page, 1)


def press(scope, name):
    scope.get_by_role("button", name=name).first.click()


def follow(scope, name):
    scope.get_by_role("link", name=name).first.click()


def expect_report(page, number):
    expect(page.get_by_text(f"Report {number} ·")).to_be_visible()


def item(page, rule):
    return page.locator(".item").filter(has=page.get_by_text(rule, exact=True))


def audit(page):
    """With everything unfolded: no axe finding, and no sideways scrolling on a tablet."""
    page.wait_for_load_state()
    fold = "(all, open) => all.map((each, n) => [each.open, (each.open = open[n] ?? true)][0])"
    details = page.locator("details")
    before = details.evaluate_all(fold, [])
    violations = Axe().run(page).response["violations"]
    assert [(v["id"], v["nodes"][0]["html"]) for v in violations] == []
    size = page.viewport_size
    page.set_viewport_size({"width": 768, "height": 1024})
    assert page.evaluate("document.documentElement.scrollWidth") <= 768
    page.set_viewport_size(size)
    details.evaluate_all(fold, before)
