"""Marked work in Chromium."""

import re
import time
from urllib.parse import urlencode

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from kingpost.app.site.coursework.drafts import Drafts
from kingpost.app.site.coursework.store import Seat
from kingpost.app.site.serving import open_site

WCAG = {"runOnly": {"type": "tag", "values": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]}}

expect.set_options(timeout=20_000)


@pytest.fixture
def page(browser):
    """A phone's. A script's error fails the test."""
    own, faults = browser.new_page(viewport={"width": 360, "height": 740}, reduced_motion="reduce"), []
    own.on("pageerror", lambda error: faults.append(error))
    yield own
    own.close()
    assert faults == []


def without_cookies(application):
    """Stricter than a browser that blocks third-party cookies, which may still keep partitioned ones."""

    async def wrapped(scope, receive, send):
        headers = [own for own in scope.get("headers", ()) if own[0] != b"cookie"]
        await application(scope | {"headers": headers}, receive, send)

    return wrapped


def until(is_so):
    deadline = time.monotonic() + 30
    while not is_so():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_in_a_frame_with_no_cookies_a_link_is_chosen_and_answered_and_the_mark_arrives(course, lms, database, page):
    lms.point_at(course.serve(open_site(database), without_cookies, lifespan="on"))
    frame = page.frame_locator("iframe")

    def click(*arguments, **options):
        page.goto(f"{lms.address}/course?{urlencode({'tool': lms.click(*arguments, **options)})}")

    click("t1", "membership#Instructor", assignment=None)
    frame.get_by_role("button", name="Choose Homework").click()
    expect(frame.get_by_text("The link was added.")).to_be_visible()

    click("u1", assignment=lms.links[0]["custom"]["assignment"], email_address="s1@example.edu")
    frame.get_by_text("A lever").click()
    force, arm = map(int, re.findall(r"\d+", frame.locator(".given .prose").inner_text()))
    frame.locator("[data-part=M] input").fill(f"{force * arm} kN m")
    expect(frame.locator("#saving")).to_have_text("Saved")

    click("u1")
    frame.get_by_text("1 answer saved but not checked").click()
    expect(frame.locator("[data-part=M] input")).to_have_value(f"{force * arm} kN m")
    frame.get_by_role("button", name="Check").click()
    expect(frame.locator("#total")).to_have_text("5")
    until(lambda: lms.gradebook == {"u1": (5, 10)})

    click("t1", "membership#Instructor")
    frame.get_by_role("link", name="Student 1").click()
    frame.get_by_text("Set a mark").click()
    frame.get_by_label("Mark, in points").fill("9")
    frame.get_by_label("Reason, which").fill("Right method")
    frame.get_by_role("button", name="Set the mark").click()
    until(lambda: lms.gradebook == {"u1": (9, 10)})


def test_a_save_that_fails_is_shown_and_made_later_and_one_is_made_on_leaving(course, page):
    own = course.student().open()
    page.clock.install()
    page.goto(str(own.page.url))

    def drafts():
        found = Drafts(course.site.database).current(Seat("out", "s1"), own.page.url.path.rpartition("/")[2])
        return {part: draft.typed for part, draft in found.items()}

    page.route("**/save", lambda route: route.abort())
    page.locator("[data-part=M] input").fill("12")
    expect(page.locator("#saving")).to_contain_text("Not saved")
    page.unroute("**/save")
    page.clock.fast_forward(4000)
    expect(page.locator("#saving")).to_have_text("Saved")
    page.locator("[data-part=R] input").fill("34")
    page.get_by_role("link", name="Overview").first.click()
    until(lambda: drafts() == {"M": "12", "R": "34"})


def test_the_pages_are_accessible_and_fit_a_phone(course, page):
    own = course.student().open()
    own.check(M=1)
    page.goto(f"{course.address}/instructor")
    page.get_by_label("Name").fill("teacher")
    page.get_by_label("Password").fill(course.password)
    page.get_by_role("button", name="Sign in").click()
    page.wait_for_url("**/instructor")
    teacher = (f"/instructor/assignments/out{path}" for path in ("", "/student?student=s1", "/terms"))
    for path in (own.home, own.page.url.path, *teacher):
        page.goto(course.address + path)
        assert [found["id"] for found in Axe().run(page, options=WCAG).response["violations"]] == [], path
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, path
