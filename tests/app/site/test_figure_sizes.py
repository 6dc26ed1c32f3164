"""The size at which Chromium shows the labels of figures on a phone."""

import socket
import threading

import pytest
import uvicorn
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from kingpost.question_bank import bank_files

pytestmark = pytest.mark.slow

LABELS = """() => [...document.querySelectorAll("figure text, figure tspan, .board text")]
  .filter((label) => label.getBoundingClientRect().width)
  .map((label) => ({
    text: label.textContent,
    isSubscript: label.matches("tspan[font-size]"),
    size: parseFloat(getComputedStyle(label).fontSize) * label.getScreenCTM().a,
  }))"""


@pytest.fixture
def phone(application, browser):
    with socket.create_server(("127.0.0.1", 0)) as listening:
        server = uvicorn.Server(uvicorn.Config(application(), log_level="warning"))
        thread = threading.Thread(target=server.run, args=([listening],))
        thread.start()
        page = browser.new_page(
            base_url=f"http://127.0.0.1:{listening.getsockname()[1]}", viewport={"width": 320, "height": 740}
        )
        yield page
        page.close()
        server.should_exit = True
        thread.join()


def small_labels(page):
    """At the widths of a small phone and of a usual one. The page itself must never scroll sideways."""
    found = []
    for width in (390, 320):
        page.set_viewport_size({"width": width, "height": 740})
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        labels = page.evaluate(LABELS)
        assert labels or not page.locator("#figure").count()
        found += [(width, label) for label in labels if label["size"] < (8.3 if label["isSubscript"] else 11)]
    return found


def test_every_label_of_every_question_in_the_bank_is_11_px_on_a_phone(phone):
    small = {}
    for template in bank_files():
        assert phone.goto(f"/problems/{template}").ok
        small[template] = small_labels(phone)
    assert {template: labels for template, labels in small.items() if labels} == {}


def test_labels_of_the_solution_and_of_the_figure_dialog_are_11_px_on_a_phone(phone):
    phone.goto("/problems/beam")
    phone.locator("#open").click()
    phone.get_by_role("button", name="Yes, show the solution").click()
    phone.get_by_role("button", name="Show it all").click()
    expect(phone.locator("#solution figure").last).to_be_visible(timeout=20_000)
    phone.get_by_role("button", name="Figure").click()
    expect(phone.locator("#peeked svg")).to_be_visible()
    assert small_labels(phone) == []


def test_a_figure_too_wide_for_a_phone_scrolls_from_the_keyboard_and_fits_a_wider_screen(phone):
    phone.goto("/problems/beam")
    figure = phone.locator("#figure")
    figure.press("ArrowRight")
    expect(figure).not_to_have_js_property("scrollLeft", 0)
    rules = {"runOnly": ["scrollable-region-focusable", "aria-hidden-focus"]}
    assert Axe().run(phone, options=rules).response["violations"] == []
    phone.set_viewport_size({"width": 600, "height": 740})
    expect(figure).not_to_have_attribute("tabindex", "0")
    assert figure.evaluate("figure => figure.scrollWidth === figure.clientWidth")
