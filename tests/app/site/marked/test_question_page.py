"""A marked question's page in Chromium, with bad luck: stale tabs, deadlines and a poor connection."""

import re
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import kingpost
from helpers import write
from kingpost.app.site.coursework.store import Seat

pytestmark = pytest.mark.slow
expect.set_options(timeout=20_000)

WCAG = {"runOnly": {"type": "tag", "values": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]}}
# R_A = 20 × 8/10 = 16.
BEAM = """structure:
  nodes: {A: [0, 0], B: [2, 0], C: [10, 0]}
  members: [AB, BC]
  supports: {A: pin, C: roller}
  loads: [{node: B, fy: -20}]
statement: A beam.
method: areas
hint: Take moments about C.
parts:
  R: {ask: Find the reaction at A., answer: Ry(A)}
  V: {ask: Draw the shear force diagram., diagram: V}
  c: {ask: Is it stable?, choices: [stable, unstable, critical], answer: stable}
"""
FIT = """button => {
  button.scrollIntoView({ block: "center" });
  const box = button.getBoundingClientRect(), words = document.createRange();
  words.selectNodeContents(button);
  const text = words.getBoundingClientRect();
  return {
    isReadable: box.left <= text.left && text.right <= box.right && box.top <= text.top && text.bottom <= box.bottom,
    isOnTop: button.contains(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2)),
    isOnScreen: box.left >= 0 && box.right <= innerWidth,
    isLarge: box.width >= 24 && box.height >= 24,
  };
}"""


@pytest.fixture
def show(browser):
    """Opens a student's question on a device of its own. A script's error fails the test."""
    pages, faults = [], []

    def open_page(student, width=390, has_clock=False):
        pages.append(page := browser.new_page(viewport={"width": width, "height": 740}, reduced_motion="reduce"))
        page.on("pageerror", lambda error: faults.append(error))
        if has_clock:
            page.clock.install()
        page.goto(str(student.page.url))
        return page

    yield open_page
    for page in pages:
        page.close()
    assert faults == []


@pytest.fixture
def student(course):
    return course.student().open()


@pytest.fixture
def beam(course):
    write("beam.yaml", BEAM)
    kingpost.build(write("two.yaml", "questions: [beam.yaml]"), roster=write("one.csv", "id\ns1\n"), out="two")
    course.set("two", due=1, closes=100, penalty=20)
    return course.student(assignment="two").open()


def part(page, name):
    return page.locator(f"[data-part={name}]")


def box(page, name):
    return part(page, name).locator("input").first


def save(page, name, text):
    with page.expect_response("**/save"):
        box(page, name).fill(str(text))
    expect(page.locator("#saving")).to_have_text("Saved")


def check(page, button=None):
    with page.expect_response("**/check"):
        (button or page.locator("#check")).click()
    expect(page.locator("#summary")).not_to_have_text("Checking…")


def tries(course, assignment="out"):
    return [(one.part, one.typed) for one in course.store.tries(Seat(assignment, "s1"))]


def lose_reply(route):
    route.fetch()
    route.abort()


@pytest.mark.parametrize("width", [320, 390, 412, 1280])
def test_every_button_can_be_read_and_pressed_after_typing(beam, show, later, width):
    page = show(beam, width)

    def sizes():
        for button in page.locator("main button:visible").all():
            assert all((fit := button.evaluate(FIT)).values()), (button.inner_text(), fit)
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        return [
            (one.bounding_box()["x"], one.bounding_box()["width"])
            for one in page.locator(".actions button:visible").all()
        ]

    before = sizes()
    assert before[0][1] >= 80
    save(page, "R", 12)
    assert sizes() == before
    check(page)
    assert sizes() == before
    later(2)
    check(page)
    page.route("**/save", lambda route: route.abort())
    box(page, "R").fill("13")
    expect(page.locator("#saving")).to_contain_text("Not saved")
    assert sizes() == before


def test_check_on_a_stale_laptop_shows_the_phone_s_answer_and_spends_no_try(course, student, show):
    laptop = show(student)
    save(laptop, "M", 1)
    phone = show(student)
    save(phone, "M", 2)
    check(laptop)
    expect(box(laptop, "M")).to_have_value("2")
    expect(part(laptop, "M")).to_contain_text("changed on another page")
    assert tries(course) == []
    check(laptop)
    assert tries(course) == [("M", "2")]


def test_what_is_typed_on_a_stale_page_is_set_aside_and_can_be_used(student, show):
    laptop = show(student)
    student.ask("save", M=2)
    box(laptop, "M").fill("31")
    expect(box(laptop, "M")).to_have_value("2")
    laptop.keyboard.type("5")
    expect(box(laptop, "M")).to_have_value("2")
    assert Axe().run(laptop, options=WCAG).response["violations"] == []
    laptop.reload()
    expect(part(laptop, "M").locator(".aside code")).to_have_text("31")
    assert student.open().state["drafts"] == {"M": "2"}
    laptop.get_by_role("button", name="Use what I typed").click()
    expect(laptop.locator("#saving")).to_have_text("Saved")
    assert student.open().state["drafts"] == {"M": "31"}


def test_a_page_whose_reply_was_lost_does_not_take_its_own_save_for_another_s(course, student, show):
    page = show(student)
    page.route("**/save", lose_reply)
    box(page, "M").fill("1")
    expect(page.locator("#saving")).to_contain_text("Not saved")
    page.unroute("**/save")
    box(page, "M").fill("12")
    check(page)
    assert tries(course) == [("M", "12")]
    expect(page.locator(".aside:visible")).to_have_count(0)


def test_a_save_does_not_wait_for_a_slow_one_and_is_not_undone_by_it(student, show):
    page, held = show(student), []
    page.route("**/save", lambda route: route.continue_() if held else held.append(route))
    with page.expect_request("**/save"):
        box(page, "M").fill("1")
    save(page, "M", 12)
    with page.expect_response("**/save"):
        held[0].continue_()
    expect(box(page, "M")).to_have_value("12")
    assert student.open().state["drafts"] == {"M": "12"}


def test_the_back_button_does_not_bring_back_an_old_choice(beam, show):
    page = show(beam)
    page.get_by_role("radio", name="unstable").check()
    expect(page.locator("#saving")).to_have_text("Saved")
    page.get_by_role("link", name="Overview").first.click()
    beam.ask("save", c="critical")
    page.go_back()
    expect(page.get_by_role("radio", name="critical")).to_be_checked()
    save(page, "R", 1)
    assert beam.open().state["drafts"]["c"] == "critical"


def test_a_reload_at_once_keeps_what_was_typed_though_its_save_has_not_arrived(student, show):
    page = show(student)
    save(page, "M", 1)
    page.evaluate("() => { window.fetch = () => new Promise(() => {}); }")
    box(page, "M").fill("47")
    page.reload()
    expect(box(page, "M")).to_have_value("47")
    expect(page.locator("#saving")).to_have_text("Saved")
    assert student.open().state["drafts"] == {"M": "47"}


def test_a_page_left_open_past_the_due_time_warns_before_a_try_is_spent(course, student, show, later):
    course.set(due=1, closes=100, penalty=20)
    page = show(student)
    save(page, "M", 1)
    later(2)
    check(page)
    expect(page.locator("#warning")).to_contain_text("lose 20%")
    expect(page.locator("#warning")).to_be_in_viewport()
    assert tries(course) == []
    check(page)
    assert tries(course) == [("M", "1")]


def test_a_page_shows_each_deadline_as_it_passes(course, student, show, later):
    course.set(due=1, closes=3, penalty=20)
    page = show(student, has_clock=True)
    save(page, "M", student.moment)
    for words in ("loses 20%", "This closed"):
        later(2)
        page.clock.fast_forward("02:00:00")
        expect(page.locator("#notices")).to_contain_text(words)
    expect(page.locator("#total")).to_have_text("5")
    expect(page.locator("#check")).to_be_hidden()


def test_a_save_that_is_refused_at_closing_is_not_repeated(course, student, show, later):
    course.set(due=1)
    page, saves = show(student, has_clock=True), []
    page.on("request", lambda request: request.url.endswith("/save") and saves.append(request))
    later(2)
    box(page, "M").fill("47")
    expect(page.locator("#notices")).to_contain_text("This closed")
    expect(part(page, "M").locator(".aside")).to_contain_text("47")
    page.clock.run_for(30_000)
    page.reload()
    assert len(saves) == 1


def test_a_redrawn_question_says_so_and_shows_no_mark_over_blank_boxes(course, student, show):
    student.check(M=student.moment)
    before = show(student)
    course.teacher.amend(action="redraw", student="s1", scope="Q1")
    box(before, "R").fill("1")
    expect(before.locator("#notices")).to_contain_text("Your instructor has replaced this question")
    page = show(student.open())
    expect(page.locator("#notices")).to_contain_text("earlier variant earned 5 of 10")
    expect(page.locator("#score")).to_have_text("–")
    box(page, "R").fill(str(student.twice))
    check(page)
    expect(page.locator("#score")).to_have_text("5")
    expect(page.locator("#notices")).to_be_empty()


def test_a_touched_diagram_keeps_its_tries_and_can_be_cleared(course, beam, show):
    page = show(beam)
    part(page, "V").locator(".pad").click(position={"x": 200, "y": 30})
    box(page, "R").fill("1")
    check(page)
    expect(page.locator("#summary")).to_contain_text("diagram V")
    page.get_by_role("textbox", name="Just right of A").fill("16")
    box(page, "R").fill("2")
    with page.expect_response("**/check"):
        box(page, "R").press("Enter")
    page.get_by_role("radio", name="unstable").check()
    box(page, "R").fill("3")
    check(page, part(page, "R").get_by_role("button", name="Mark this part only"))
    for name in ("V", "c"):
        part(page, name).get_by_role("button", name="Clear").click()
    check(page)
    assert tries(course, "two") == [("R", "1"), ("R", "2"), ("R", "3")]
    assert beam.open().state["drafts"] == {"R": "3", "V": "", "c": ""}
    part(page, "V").get_by_role("button", name="Undo").click()
    expect(page.get_by_role("textbox", name="Just right of A")).to_have_value("16")


def test_a_point_s_place_is_saved_as_it_is_typed(beam, show):
    beam.ask("save", V="A to 3: 16 to 16, constant; 3 to C: -4 to -4, constant")
    page = show(beam)
    place = page.get_by_role("textbox", name="Place of the point")
    place.fill("4.5")
    expect(page.locator("#saving")).to_have_text("Saved")
    assert beam.open().state["drafts"]["V"] == "A to 4.5: 16 to 16, constant; 4.5 to C: -4 to -4, constant"
    place.fill("6")
    page.reload()
    expect(place).to_have_value("6")


def test_a_slow_check_shows_that_it_waits_and_a_failure_goes_with_the_fault(student, show):
    page, held = show(student), []
    save(page, "M", student.moment)
    page.route("**/check", lambda route: held.append(route))
    with page.expect_request("**/check"):
        page.locator("#check").click()
    expect(page.locator("#summary")).to_have_text("Checking…")
    lose_reply(held[0])
    expect(page.locator("#summary")).to_contain_text("could not be reached")
    expect(page.locator("#summary")).to_contain_text("connection is back")
    expect(page.locator("#total")).to_have_text("5")


def test_a_check_that_hangs_is_given_up(student, show):
    page = show(student, has_clock=True)
    save(page, "M", 1)
    page.route(re.compile("/(check|read)$"), lambda route: None)
    with page.expect_request("**/check"):
        page.locator("#check").click()
    page.clock.fast_forward(21_000)
    expect(page.locator("#summary")).to_contain_text("could not be reached")


def test_a_double_click_gives_one_hint(beam, show):
    assert beam.state["hintsLeft"] > 1
    page = show(beam)
    page.locator("#hint").dblclick()
    expect(page.locator("#hints li")).to_have_count(1)
    assert len(beam.post(beam.endpoints["hint"], json={"seen": 0}).json()["hints"]) == 1


def test_the_solution_opens_only_after_a_warning(course, student, show, later):
    course.set(due=1, solutions=1)
    later(2)
    page = show(student)
    page.locator("#open").click()
    expect(page.get_by_role("dialog")).to_contain_text("stays closed")
    page.get_by_role("button", name="Cancel").click()
    assert student.open().state["stages"] == []
    page.locator("#open").click()
    page.get_by_role("button", name="Yes, show the solution").click()
    expect(page.locator(".keys")).to_be_visible()


def test_the_error_of_a_check_goes_when_the_release_comes_back(student, show, tmp_path_factory):
    page = show(student)
    save(page, "M", student.moment)
    gone = Path("out").rename(tmp_path_factory.mktemp("elsewhere") / "out")
    with page.expect_response("**/read"):
        page.locator("#check").click()
    with page.expect_response("**/read"):
        expect(page.locator("#summary")).to_contain_text("cannot be read")
    gone.rename("out")
    expect(page.locator("#summary")).to_contain_text("You can try again")


def test_feedback_says_when_the_answer_has_been_changed_since(student, show):
    page = show(student)
    note = part(page, "M").get_by_text("You have changed your answer since this check.")
    save(page, "M", 1)
    check(page)
    expect(note).to_be_hidden()
    save(page, "M", student.moment)
    expect(note).to_be_visible()
