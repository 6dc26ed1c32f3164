"""The site in Chromium. The beam and its answers are worked by hand in conftest.py."""

import socket
import threading
from pathlib import Path

import pytest
import uvicorn
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from helpers import EVERY_KIND, LEVER, write

WCAG = {"runOnly": {"type": "tag", "values": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]}}
PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
DESKTOP = {"viewport": {"width": 1280, "height": 1400}}
TABLE = "  t: {ask: A table., columns: [x, y], table: {One: [1 m, 2 m], Two: [3 m, 4 m]}}\n"
SCALES = """pad => {
  pad.scrollIntoView({ block: "center" });
  const last = (name) => [...pad.querySelectorAll(name)].at(-1);
  const [axis, rule] = [".axis", ".rule"].map((name) => last(name).getBoundingClientRect());
  return [axis.left, axis.right, axis.top, rule.top, Number(last(".scale").textContent)];
}"""

expect.set_options(timeout=20_000)


@pytest.fixture
def address(application):
    write("kinds.yaml", EVERY_KIND + TABLE)
    with socket.create_server(("127.0.0.1", 0)) as listening:
        server = uvicorn.Server(uvicorn.Config(application(has_preview=True), log_level="warning"))
        thread = threading.Thread(target=server.run, args=([listening],))
        thread.start()
        yield f"http://127.0.0.1:{listening.getsockname()[1]}"
        server.should_exit = True
        thread.join()


@pytest.fixture
def visit(browser, address):
    """A script's error, or a request to anywhere else, fails the test."""
    pages, faults = [], []

    def open_page(path, device=DESKTOP):
        pages.append(page := browser.new_page(base_url=address, reduced_motion="reduce", **device))
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda request: request.url.startswith(address) or faults.append(request.url))
        page.route("**/thumbnails/**", lambda route: route.abort())
        page.goto(path)
        return page

    yield open_page
    for page in pages:
        page.close()
    assert faults == []


def part(page, name):
    return page.locator(f"[data-part={name}]")


def checked(page, name):
    page.get_by_role("button", name="Check").click()
    return part(page, name).locator(".verdict:not(.stale)")


def violations(page):
    found = Axe().run(page, options=WCAG).response["violations"]
    return [(own["id"], own["nodes"][0]["html"][:120]) for own in found]


def spot(page, name, x, value):
    """The place on the screen of a distance and a value, read off the pad's own labelled scales."""
    left, right, zero, full, top = part(page, name).locator(".pad").evaluate(SCALES)
    return left + (right - left) * x / 10, zero + (full - zero) * value / top


def drag(page, name, x, side, to):
    end = spot(page, name, *to)
    part(page, name).locator(f'.handle[data-at="{x}"][data-side={side}]').hover()
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()


def keys(page, *presses):
    """Words in angle brackets are keys, and the rest is typed."""
    for press in presses:
        page.keyboard.press(press[1:-1]) if press.startswith("<") else page.keyboard.type(press)


def test_a_problem_is_worked_from_start_to_end(visit):
    page = visit("/")
    page.get_by_role("link", name="Your course").click()
    page.get_by_role("link", name="A loaded beam").click()
    box = page.get_by_role("textbox", name="Find the reaction at A.")
    box.fill("sixteen")
    expect(checked(page, "RA")).to_contain_text("no try used")
    box.fill("16000 N")
    expect(part(page, "RA").locator(".echo")).to_contain_text("= 16")
    expect(checked(page, "RA")).to_contain_text("left out")
    expect(part(page, "RA").locator(".tries")).to_have_text("Try 1")
    page.get_by_role("button", name="Hint").click()
    expect(page.locator("#hints")).to_contain_text("Take moments about C.")
    box.fill("32")
    expect(checked(page, "RA")).to_contain_text("Correct")
    page.get_by_role("textbox", name="greatest moment").fill("70")
    page.reload()
    expect(page.get_by_role("textbox", name="greatest moment")).to_have_value("70")
    page.get_by_role("button", name="Solution").click()
    expect(page.get_by_role("dialog")).to_contain_text("do not count toward your progress")
    page.get_by_role("button", name="Yes, show the solution").click()
    page.get_by_role("button", name="Next step").click()
    expect(page.locator("#stages > div")).to_have_count(2)
    assert "78.4" not in page.inner_text("main")
    page.get_by_role("button", name="Show it all").click()
    expect(page.locator(".keys")).to_contain_text("78.4")
    expect(part(page, "M").locator(".overlay svg")).to_be_visible()
    assert violations(page) == []
    before = page.url
    page.get_by_role("link", name="Another like this").click()
    expect(box).to_have_value("")
    assert page.url != before


def test_a_wrong_and_then_a_right_diagram_are_drawn_with_a_mouse(visit):
    page = visit("/problems/beam?seed=1")
    drag(page, "V", 0, "right", (0, 32))
    page.mouse.click(*spot(page, "V", 2.1, 32))
    drag(page, "V", 10, "left", (10, -28))
    expect(checked(page, "V")).to_contain_text("must jump by the load at B")
    drag(page, "V", 2, "right", (2, 12))
    expect(checked(page, "V")).to_contain_text("Correct")
    expect(part(page, "V").locator(".overlay svg")).to_be_visible()

    page.mouse.click(*spot(page, "M", 2, 50))
    keys(page, "64")
    page.mouse.click(*spot(page, "M", 4.4, 70))
    keys(page, "78.4")
    expect(checked(page, "M")).to_contain_text("the moment is curved")
    drag(page, "M", 2, "bend", (3.2, 90))
    drag(page, "M", 4.4, "bend", (7.2, 70))
    expect(checked(page, "M")).to_contain_text("Correct")


def test_a_diagram_is_drawn_by_touch_on_a_phone(visit):
    page = visit("/problems/beam?seed=1", PHONE)
    for x, value in ((0, 32), (2, 32), (10, -28)):
        page.touchscreen.tap(*spot(page, "V", x, value))
    expect(checked(page, "V")).to_contain_text("must jump by the load at B")
    assert violations(page) == []
    (x, y), (_, end) = spot(page, "V", 2, 32), spot(page, "V", 2, 12)
    session = page.context.new_cdp_session(page)
    for kind, points in (("touchStart", [y]), ("touchMove", [(y + end) / 2]), ("touchMove", [end]), ("touchEnd", [])):
        session.send(
            "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x + 8, "y": own} for own in points]}
        )
    expect(checked(page, "V")).to_contain_text("Correct")
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_a_wrong_and_then_a_right_diagram_are_drawn_by_keyboard_alone(visit):
    page = visit("/problems/beam?seed=1")

    def tab_to(name):
        focused = "(own => own.ariaLabel ?? (own.labels?.[0] ?? own).innerText)(document.activeElement)"
        for _ in range(80):
            page.keyboard.press("Tab")
            if page.evaluate(focused) == name:
                return
        pytest.fail(f"{name} cannot be reached.")

    tab_to("Just right of A, in kN·m")
    tab_to("Add a point at B")
    keys(page, "<Enter>", "32*2")
    tab_to("Add a point at")
    keys(page, "4.4", "<Enter>", "78.4", "<Tab>", "<Tab>", "curved u")
    tab_to("Check")
    keys(page, "<Enter>")
    expect(part(page, "M").locator(".verdict")).to_contain_text("The shape from B to C is not right")
    expect(part(page, "M").locator(".verdict")).to_be_focused()
    for shape in ("Shape from B to 4.4 m", "Shape from 4.4 m to C"):
        tab_to(shape)
        keys(page, "<End>")
    tab_to("Check")
    keys(page, "<Enter>")
    expect(part(page, "M").locator(".verdict")).to_contain_text("Correct")


def test_every_other_kind_of_part_is_answered(visit):
    page = visit("/problems/kinds?seed=1", PHONE)
    for name, text in {"R": "-12,5", "F": "-wL²/8", "n": "3"}.items():
        part(page, name).get_by_role("textbox").fill(text)
    for name, text in {"One, x": "1", "One, y": "2", "Two, x": "300 cm", "Two, y": "4"}.items():
        page.get_by_role("textbox", name=name).fill(text)
    page.get_by_role("radio", name="unstable").check()
    for name in ("None", "AB", "CD"):
        page.get_by_role("checkbox", name=name).check()
    assert violations(page) == []
    checked(page, "R")
    expect(page.locator("#summary")).to_have_text("Every part is right.")


def test_no_other_page_breaks_wcag_2_1_aa(visit):
    page = visit("/problems/beam?seed=1")
    for seed in (1, 2):
        page.goto(f"/problems/beam?seed={seed}")
        part(page, "RA").get_by_role("textbox").fill("-32")
        expect(checked(page, "RA")).to_contain_text("sign")
    for path in ("/", "/topics/course", "/progress", "/settings", "/nothing", "/preview", "/preview/kinds"):
        page.goto(path)
        assert (path, violations(page)) == (path, [])


@pytest.fixture
def preview(visit):
    write("lever.yaml", LEVER)
    return visit("/preview/lever?units=US")


@pytest.mark.slow
def test_the_preview_shows_a_broken_parts_line_and_recovers_when_it_is_fixed(preview):
    write("lever.yaml", LEVER.replace("parts:", "prts:"))
    expect(preview.locator("mark")).to_contain_text("prts:")
    write("lever.yaml", LEVER)
    expect(preview.get_by_text("No fault")).to_be_visible()


@pytest.mark.slow
def test_the_preview_follows_a_renamed_file_and_keeps_its_units(preview):
    Path("lever.yaml").rename("arm.yaml")
    preview.wait_for_url("**/preview/arm?units=US")


@pytest.mark.slow
def test_the_preview_says_that_its_file_is_gone_and_recovers_when_it_is_back(preview):
    Path("lever.yaml").unlink()
    expect(preview.get_by_role("heading", name="No such template")).to_be_visible()
    write("lever.yaml", LEVER)
    expect(preview.get_by_text("No fault")).to_be_visible()


@pytest.mark.slow
def test_the_preview_follows_the_course_s_settings(preview):
    write("kingpost.yaml", "tolerance: lots\n")
    expect(preview.get_by_text("kingpost.yaml, line 1")).to_be_visible()
    write("kingpost.yaml", "tolerance: 2%\n")
    expect(preview.get_by_text("No fault")).to_be_visible()


def test_the_preview_follows_its_file(visit):
    page = visit("/preview/kinds")
    write("kinds.yaml", Path("kinds.yaml").read_text(encoding="utf-8").replace("count: 3", "count: N"))
    expect(page.locator("mark")).to_contain_text("count: N")


def test_erasing_progress_warns_first_and_takes_a_second_click(visit):
    page = visit("/problems/kinds?seed=1", PHONE)
    part(page, "R").locator("input").fill("-12.5")
    with page.expect_response("**/check"):
        part(page, "R").locator("input").press("Enter")
    page.goto("/progress")
    confirm = page.get_by_role("button", name="Yes, erase it all")
    expect(confirm).to_be_hidden()
    page.get_by_text("Erase my progress").click()
    expect(page.get_by_text("cannot be undone")).to_be_visible()
    page.reload()
    page.get_by_text("Erase my progress").click()
    confirm.click()
    expect(page.get_by_text("Erase my progress")).to_have_count(0)
