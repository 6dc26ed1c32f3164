"""The way back from practice to a student's assignments, in Chromium."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


@pytest.fixture
def context(browser, course):
    own = browser.new_context(base_url=course.address, viewport={"width": 320, "height": 640})
    own.route("**/thumbnails/**", lambda route: route.abort())
    yield own
    own.close()


def follow(page, name):
    page.get_by_role("navigation").get_by_role("link", name=name).click()
    page.wait_for_load_state()


def test_a_student_who_came_by_a_private_link_finds_the_way_back(context, course):
    page = context.new_page()
    page.goto(course.student().link)
    for name in ("Practice", "Progress", "Assignments"):
        follow(page, name)
    expect(page.get_by_role("link", name="Homework")).to_be_visible()


def test_the_next_user_of_the_browser_is_not_led_to_the_student_s_work(context, course):
    page, link = context.new_page(), course.student().link
    page.goto(link)
    follow(page, "Practice")
    page.close()
    page = context.new_page()
    page.goto("/")
    follow(page, "Assignments")
    expect(page.get_by_text("This tab does not know who you are")).to_be_visible()
    assert link.rpartition("/")[2] not in str(context.storage_state()) + page.content()


def test_a_tab_that_is_left_for_hours_forgets_the_link(context, course):
    page = context.new_page()
    page.clock.install()
    page.goto(course.student().link)
    follow(page, "Practice")
    page.clock.fast_forward("03:00:00")
    follow(page, "Assignments")
    expect(page.get_by_text("This tab does not know who you are")).to_be_visible()
