"""The design aids' forms."""

import pytest
from playwright.sync_api import expect

from tests.web.steps import audit, follow, press
from wwrcheck.design import AIDS


@pytest.mark.parametrize("name", AIDS)
def test_each_form_gives_the_librarys_answer_to_its_example(page, name):
    aid = AIDS[name]
    page.goto("/aids")
    follow(page, aid.title)
    follow(page, "Try an example")
    expected = aid.run(aid.request.model_json_schema()["examples"][0])
    expect(page.locator(".summary")).to_have_text(expected.summary)
    expect(page.locator("pre")).to_contain_text(expected.working[-1])
    audit(page)


def test_a_bad_value_comes_back_under_the_forms_own_label(page):
    page.goto("/aids")
    audit(page)
    follow(page, AIDS["lap"].title)
    page.get_by_label("Style").fill("8x8 D24/D24")
    page.get_by_label("Concrete strength").fill("strong")
    page.get_by_label("Clear cover").fill('1 1/2"')
    press(page, "Work it out")
    expect(page.get_by_role("alert")).to_contain_text("Concrete strength")
    page.get_by_label("Concrete strength").fill("4 ksi")
    press(page, "Work it out")
    expected = AIDS["lap"].run({"style": "8x8 D24/D24", "fc": 4000, "cover": 1.5})
    expect(page.locator(".summary")).to_have_text(expected.summary)
