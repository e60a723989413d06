"""Takes the manual's pictures from the example: `python -m docs.images.make`. Needs Chromium."""

import io
import shutil
import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image
from playwright.sync_api import Page, sync_playwright

from tests.service.processes import PATIENCE, serve

HERE = Path(__file__).parent
_SCREEN = {"width": 1440, "height": 760}
_PDF_PIXELS_TALL = 620
_GAP = 12
_SHARPENS_WITHIN_MS = 1000


def save(picture: Image.Image, name: str) -> None:
    picture.convert("RGB").save(HERE / f"{name}.png", optimize=True)


def shoot(page: Page, name: str, part: str = "body") -> None:
    page.evaluate("Promise.allSettled([...document.images].map((each) => each.decode()))")
    save(Image.open(io.BytesIO(page.locator(part).first.screenshot())), name)


def wait_for_the_sheet(page: Page, name: str) -> None:
    page.wait_for_selector(f".paper img[src*={name}]", state="attached")
    page.wait_for_timeout(_SHARPENS_WITHIN_MS)


def side_by_side(pdf: bytes) -> Image.Image:
    with pypdfium2.PdfDocument(pdf) as document:
        pages = [p.render(scale=_PDF_PIXELS_TALL / p.get_height()).to_pil() for p in document]
        width = sum(page.width + _GAP for page in pages) + _GAP
        spread, left = Image.new("RGB", (width, _PDF_PIXELS_TALL + 2 * _GAP), "#dfe3e8"), _GAP
        for page in pages:
            spread.paste(page, (left, _GAP))
            left += page.width + _GAP
    return spread


def review_the_example(page: Page) -> None:
    page.goto("/")
    shoot(page, "start", ".start")
    page.get_by_role("button", name="Try the example").click()
    wait_for_the_sheet(page, "submittal")
    page.get_by_label("Reviewer", exact=True).fill("Plan reviewer")
    page.locator(".comment h3").first.click()
    shoot(page, "review")
    page.get_by_role("button", name="Engineer's callout").click()
    wait_for_the_sheet(page, "structural")
    shoot(page, "callout", "#viewer")
    with page.expect_download() as download:
        page.get_by_role("button", name="Stamp and return").click()
    save(side_by_side(download.value.path().read_bytes()), "stamped")


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        serve(Path(folder), firm_name="Your firm") as service,
        sync_playwright() as playwright,
    ):
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(base_url=service.url, viewport=_SCREEN)
        page.set_default_timeout(PATIENCE * 1000)
        review_the_example(page)


if __name__ == "__main__":
    main()
