"""A review against the engineer's drawings: revisions, corrections, doubts, scans and projects."""

import io
from importlib.resources import files

import pypdfium2
import pytest
import typst
from playwright.sync_api import expect

from tests.report.packages import (
    GOOD,
    LIGHT_CROSS_WIRE,
    WELD_RATIO,
    drawings,
    package_file,
    page_texts,
)
from tests.web.steps import (
    audit,
    cell,
    choose,
    comment,
    downloaded,
    expect_report,
    follow,
    press,
    review,
    upload,
)
from wwrcheck.model.source import InputFile

MENDED = {"4x4-W2.9xW2.9": "4x4-W4.0xW4.0"}
THIN_WALL = {"12x12 D20/D20": "12x12 D16/D20"}
NO_MAT = {'[S1], [WAREHOUSE SLAB], [6x6-W2.9xW2.9 96" x 20\'-0"], [65], [96], [], [12"],': ""}
COUNT_CLICKS = """addEventListener("click", (event) => {
  if (event.isTrusted) sessionStorage.clicks = Number(sessionStorage.clicks ?? 0) + 1; }, true)"""


def sheet(name, changes=None, called=None):
    source = files("wwrcheck_api.web.example").joinpath(f"{name}.typ").read_text()
    for old, new in (changes or {}).items():
        assert old in source
        source = source.replace(old, new)
    return InputFile(
        called or f"{name}.pdf", typst.compile(source.encode(), ignore_system_fonts=True)
    )


def drop(page, zone, file):
    carried = page.evaluate_handle(
        """([name, bytes]) => { const all = new DataTransfer();
        all.items.add(new File([new Uint8Array(bytes)], name)); return all; }""",
        [file.name, list(file.data)],
    )
    page.get_by_text(zone).dispatch_event("drop", {"dataTransfer": carried})


def clicks(page, drops):
    """Since it was last asked. A drop counts as one."""
    return drops + page.evaluate(
        "() => { const n = +sessionStorage.clicks; sessionStorage.clear(); return n; }"
    )


def test_from_dropped_files_to_a_stamped_pdf_and_its_revision(page):
    page.add_init_script(COUNT_CLICKS)
    page.goto("/")
    drop(page, "Drop the submittal here", sheet("submittal", THIN_WALL | NO_MAT))
    drop(page, "Drop the structural drawings here", sheet("structural"))
    press(page, "Check the submittal")
    expect(page.locator("#coverage")).to_contain_text("Compared with the design: 4 of 4")
    expect(comment(page, "project.area").locator("h3")).to_contain_text(["S2", "W1"])
    press(comment(page, "project.area"), "Engineer's callout")
    expect(page.get_by_label("Sheet shown")).to_contain_text("structural.pdf")
    expect(page.locator(".spot.chosen")).to_be_visible()
    audit(page)
    page.get_by_label("Reviewer", exact=True).click()
    page.keyboard.type("Plan reviewer")
    cover, marked = page_texts(downloaded(page, lambda: press(page, "Stamp and return")))
    assert clicks(page, drops=2) <= 10
    assert "4x4 W4.0/W4.0" in cover
    assert "6x6-W2.9xW2.9" in cover  # the slab that has no mat
    for told in ("MAT SCHEDULE", "S2: ", "W1: ", "Plan reviewer"):
        assert told in marked
    expect(page.locator("#response-label")).to_have_text("Revise and Resubmit")

    follow(page, "Send a revision")
    drop(page, "Drop the submittal here", sheet("submittal", MENDED, "rev-b.pdf"))
    press(page, "Check the submittal")
    expect(page.locator("#disposition")).to_contain_text("Conforms")
    cover, marked = page_texts(downloaded(page, lambda: press(page, "Stamp and return")))
    assert clicks(page, drops=1) <= 6
    assert cover.count("Closed") == 3
    expect(page.locator("#response-label")).to_have_text("No Exceptions Taken")


def test_a_projects_design_is_corrected_beside_its_crops_and_reissued(page):
    page.goto("/projects/new")
    page.get_by_label("Project name").fill("Warehouse")
    choose(page, "Structural drawings", sheet("structural"))
    press(page, "Save the project")
    wall = page.get_by_role("region", name="CW8")
    wall.scroll_into_view_if_needed()
    expect(wall.locator("img").first).not_to_have_js_property("naturalWidth", 0)
    project = page.url
    wall.get_by_label("Design calls for").fill("#5 @ 12 E.W.")
    press(page, "Save the corrections")
    expect(page.get_by_role("button", name="Withdraw")).to_be_visible()
    audit(page)

    follow(page, "Check a submittal against it")
    upload(page, sheet("submittal", MENDED))
    expect(comment(page, "project.area").locator("h3")).to_contain_text("W1")
    submittal = page.url
    follow(page.get_by_role("navigation", name="This submittal"), "Design")
    expect(page.get_by_role("row", name="W1").first).to_contain_text("Short")
    audit(page)
    page.get_by_label("Design calls for, CW8").fill("#4 @ 12 E.W.")
    press(page, "Save the corrections")
    expect(page.locator("#disposition")).to_contain_text("Conforms")

    page.goto(project)
    choose(page, "Drop reissued files", sheet("structural", {"W4.0xW4.0": "W5.0xW5.0"}))
    page.get_by_role("button", name="Reissue", exact=True).click()
    changed = page.get_by_role("region", name="What the reissue changed")
    expect(changed).to_contain_text("W5.0")
    expect(changed.get_by_role("row").last).to_contain_text("S2")
    page.goto(submittal)
    press(page, "Check again")
    expect(comment(page, "project.area").locator("h3")).to_contain_text("S2")


def test_a_doubt_is_read_in_or_dismissed_and_stays_so_in_a_revision(page):
    notes = {
        "NOTES:": "\n\n#v(1in)\n".join(
            ["ADD \\#5 \\@ 12 AT THE PIT", "LAP 18 IN. AT THE RAMP ONLY", "NOTES:"]
        )
    }
    review(page, sheet("submittal", notes))
    bars, lap = (page.locator(".doubt", has_text=word) for word in ("PIT", "RAMP"))
    expect(page.locator(".marks .number", has_text="?").first).to_be_visible()
    audit(page)
    bars.get_by_text("Dismiss", exact=True).click()
    press(bars, "Dismiss and check again")
    expect_report(page, 2)
    lap.get_by_text("Read it in").click()
    lap.get_by_label("It gives the").select_option("lap")
    lap.get_by_label("Of mat").fill("S2")
    lap.get_by_label("Value").fill("18")
    press(lap, "Enter and check again")
    expect(cell(page, "Lap, S2")).to_have_value("18")
    expect(page.locator(".doubt")).to_have_count(0)

    follow(page, "Send a revision")
    upload(page, sheet("submittal", notes | MENDED, "rev-b.pdf"))
    expect(page.get_by_text("Since the last review")).to_be_visible()
    expect(page.locator(".doubt")).to_have_count(0)


def test_a_metric_job_is_shown_and_answered_in_mm_and_mpa(page):
    defaults = {"member": "one_way_slab", "usage": "flexure", "grade": "550 MPa", "fc": "30 MPa"}
    review(page, package_file({"A": GOOD}, defaults, project={"code": "ACI 318M-19"}))
    expect(page.get_by_role("columnheader", name="Thickness (mm)")).to_be_visible()
    expect(cell(page, "f'c, A")).to_have_attribute("placeholder", "30")
    cell(page, "Thickness, A").fill("200")
    page.keyboard.press("Enter")
    expect_report(page, 2)
    follow(page, "Revisions and history")
    expect(page.get_by_text("200 mm, for A")).to_be_visible()


def test_a_sideways_scan_is_shown_upright_and_confirmed_beside_its_crops(page):
    pytest.importorskip("rapidocr")
    with pypdfium2.PdfDocument(drawings({"WWR-1": LIGHT_CROSS_WIRE}).data) as document:
        picture = document[0].render(scale=300 / 72, crop=(0, 400, 300, 0)).to_pil()
        picture.rotate(-90, expand=True).save(scan := io.BytesIO(), "PNG", dpi=(300, 300))
    review(page, InputFile("scan.png", scan.getvalue()), package_file({}))
    expect(comment(page, WELD_RATIO)).to_have_count(0)
    callout = page.locator(".spot").first.bounding_box()
    assert callout["width"] > callout["height"]
    follow(page, "Check them beside their crops")
    expect(page.locator(".origin img").first).not_to_have_js_property("naturalWidth", 0)
    audit(page)
    page.get_by_label("Mark").fill("WWR-7")
    press(page, "Confirm and check again")
    expect(comment(page, WELD_RATIO).locator("h3")).to_contain_text("WWR-7")
