"""What a reviewer does on the page."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect


def choose(page, zone, *files):
    chosen = [
        {"name": f.name, "mimeType": "application/octet-stream", "buffer": f.data} for f in files
    ]
    page.get_by_label(zone).set_input_files(chosen)


def upload(page, *files):
    choose(page, "Drop the submittal here", *files)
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
    expect(page.locator("#desk[aria-busy=true]")).to_have_count(0)


def comment(page, rule):
    return page.locator(f'.comment[data-rules~="{rule}"]')


def cell(page, label):
    return page.locator("#cells").get_by_label(label, exact=True)


def paste(page, label, rows):
    """As Excel puts a block on the clipboard."""
    quoted = [['"{}"'.format(c.replace('"', '""')) if '"' in c else c for c in row] for row in rows]
    cell(page, label).focus()
    cell(page, label).evaluate(
        """(input, text) => { const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", text);
        input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true })); }""",
        "".join("\t".join(row) + "\r\n" for row in quoted),
    )


def downloaded(page, action):
    with page.expect_download() as download:
        action()
    return download.value.path().read_bytes()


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
