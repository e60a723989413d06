"""A real service on loopback, and Chromium to visit it."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.service.faults import INJECTED
from tests.service.processes import PATIENCE, serve

_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


@pytest.fixture(scope="session")
def desk(tmp_path_factory):
    """A service with no keys, as `wwrcheck serve` starts it."""
    with serve(tmp_path_factory.mktemp("desk"), INJECTED) as served:
        yield served


# Not for the session: Playwright keeps an event loop running, which other tests cannot share.
@pytest.fixture(scope="module")
def browser():
    found = filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome")))
    if (path := next(found, None)) is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no Chromium on PATH")
    expect.set_options(timeout=PATIENCE * 1000)
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=_QUIET)
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser, desk):
    """Fails its test on a script error, a dialog, a blocked resource or a request to elsewhere."""
    origin, complaints = desk.url, []

    def heard(message):
        # Chromium logs the status of a form that comes back with its problems.
        if message.type == "error" and "status of 422" not in message.text:
            complaints.append(message.text)

    def asked(request):
        if not request.url.startswith((origin, "data:", "file:")):
            complaints.append(request.url)

    with browser.new_context(base_url=origin, viewport={"width": 1280, "height": 900}) as context:
        page = context.new_page()
        page.on("console", heard)
        page.on("request", asked)
        page.on("pageerror", lambda error: complaints.append(str(error)))
        page.on("dialog", lambda dialog: (complaints.append(dialog.message), dialog.dismiss()))
        yield page
    assert complaints == []
