"""The instructor's pages in Chromium."""

import csv
import re
from itertools import pairwise

import pytest
from axe_playwright_python.sync_playwright import Axe
from page_forms import record
from playwright.sync_api import expect

import kingpost
from helpers import write, write_rows

pytestmark = pytest.mark.slow
expect.set_options(timeout=20_000)


def sign_in(page, course):
    page.get_by_label("Name").fill("teacher")
    page.get_by_label("Password").fill(course.password)
    page.get_by_role("button", name="Sign in").click()


@pytest.fixture
def page(browser, course):
    """Signed in on a narrow phone, and agreeing to every question. A script's error fails the test."""
    page, faults = browser.new_page(base_url=course.address, viewport={"width": 320, "height": 740}), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto("/instructor")
    sign_in(page, course)
    page.wait_for_url("**/instructor")
    yield page
    page.close()
    assert faults == []


def send_twice(page, button):
    """As in a double click, the form reaches the server twice and the browser shows the second reply."""
    page.route("**/instructor/**", lambda route: (route.fetch(), route.continue_()), times=1)
    page.get_by_role("button", name=button).dblclick()


def rows_of(download):
    with download.value.path().open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def test_a_double_click_regrades_once_and_its_result_is_reloaded_and_found_again(course, page):
    student = course.student().open()
    student.check(M=student.moment * 1.03)
    page.goto("/instructor/assignments/out/changes")
    page.get_by_text("Widen a tolerance").click()
    page.get_by_label("New tolerance").fill("4")
    send_twice(page, "Apply and regrade")
    changed = page.get_by_role("row", name="Student 1 s1 0 / 10 5 / 10")
    expect(changed).to_be_visible()
    page.reload()
    expect(changed).to_be_visible()
    page.get_by_role("link", name="Record").click()
    page.get_by_role("link", name="Widened the tolerance").click()
    expect(changed).to_be_visible()
    assert len(kingpost.amend("out")["amendments"]) == 1


def test_a_double_click_sets_an_assignment_once(course, page):
    write("other.yaml", "title: Other\nquestions: [lever.yaml]\n")
    kingpost.build("other.yaml", roster="class.csv", out="two")
    page.goto("/instructor/new?folder=two")
    send_twice(page, "Set the assignment")
    page.wait_for_url("**/assignments/two?result=*")
    page.reload()
    expect(page.get_by_role("status")).to_contain_text("By teacher")
    assert (sorted(course.store.assignments()), len(record(course.teacher))) == (["out", "two"], 2)


def test_a_reload_after_replacing_a_link_keeps_the_link(course, page):
    course.student()
    page.goto("/instructor/assignments/out/student?student=s1")
    page.get_by_text("Private link", exact=True).click()
    page.get_by_role("button", name="Replace the link").click()
    link = page.locator("#link").input_value()
    page.reload()
    expect(page.locator("#link")).to_have_value(link)
    assert course.person().get(link).status_code == 200


def test_new_links_are_downloaded_from_a_result_page_that_gives_them_again(course, page):
    page.goto("/instructor/assignments/out")
    with page.expect_download() as first:
        send_twice(page, "Download 3 new links")
    expect(page.get_by_role("status")).to_contain_text("Made private links for 3 students.")
    page.reload()
    with page.expect_download() as second:
        page.get_by_role("link", name="Download 3 links").click()
    assert rows_of(first) == rows_of(second)
    assert [course.person().get(row["link"]).status_code for row in rows_of(first)] == [200] * 3


def test_an_ended_session_signs_in_and_then_gets_the_gradebook(course, page, later):
    page.goto("/instructor/assignments/out")
    later(13)
    page.get_by_role("link", name="Download gradebook").click()
    with page.expect_download() as download:
        sign_in(page, course)
    assert [row["student"] for row in rows_of(download)] == ["s1", "s2", "s3"]
    expect(page).to_have_url(f"{course.address}/instructor/assignments/out")


def test_the_report_is_saved_as_a_file(course, page):
    course.student().open().check(M=1)
    page.goto("/instructor/assignments/out/report")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download report").click()
    assert download.value.suggested_filename == "out-report.html"
    assert "1 handed in" in download.value.path().read_text(encoding="utf-8")


def test_a_form_sent_after_the_session_ended_says_so_and_returns_to_its_page(course, page, later):
    page.goto("/instructor/assignments/out/terms")
    later(13)
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_text("the form was not carried out")).to_be_visible()
    sign_in(page, course)
    expect(page.get_by_label("Tries at each part")).to_be_visible()


def test_the_search_ignores_accents_and_order_and_finds_email_addresses(course, page):
    rows = [["a1", "Étudiant Un", "first@example.edu"], ["a2", "Elev Søndre", "second@example.edu"]]
    kingpost.build("homework.yaml", roster=write_rows("more.csv", [["id", "name", "email"], *rows]), out="two")
    course.set("two")
    page.goto("/instructor/assignments/two")
    searches = {"etudiant": "a1", "un, e\u0301tud": "a1", "sondre": "a2", "ÉLEV": "a2", "second@": "a2"}
    for typed, student in searches.items():
        page.get_by_label("Find a student").fill(typed)
        expect(page.locator("#students tbody tr:visible th")).to_have_text([re.compile(student)])


def test_the_staff_s_pages_are_accessible_and_fit_a_phone(course, page):
    course.student().open().check(M=1)
    course.teacher.amend(action="redraw", student="s1", scope="Q1")
    course.teacher.amend(action="mark", student="s1", scope="Q1", mark="3", reason="Method")
    course.teacher.submit("/assignments/out/links")
    results = [link for _, link in record(course.teacher)]
    for path in ("/instructor/record", "/instructor/staff", "/instructor/assignments/out/changes", *results):
        page.goto(path)
        found = Axe().run(page, options={"runOnly": ["wcag2a", "wcag2aa", "wcag21aa"]}).response["violations"]
        assert [violation["id"] for violation in found] == [], path
        assert page.evaluate("document.documentElement.scrollWidth") <= 320, path


def test_the_five_tabs_stand_apart_in_one_row_on_a_phone(page):
    for path in ("", "/terms", "/release"):
        page.goto(f"/instructor/assignments/out{path}")
        boxes = [tab.bounding_box() for tab in page.locator(".tabs a").all()]
        assert (len(boxes), len({round(box["y"]) for box in boxes})) == (5, 1)
        assert min(right["x"] - left["x"] - left["width"] for left, right in pairwise(boxes)) >= 10
