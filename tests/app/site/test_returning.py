"""Coming back to a problem after its template or the settings have changed. The beam is worked in conftest.py."""

import html
import re
from pathlib import Path

import pytest

from helpers import LEVER, write

pytestmark = pytest.mark.slow

BEAM = "/problems/beam?seed=1"
# A moment of 40 kN × 3 m, whatever the seed.
FIXED_LEVER = "statement: A force of 40 kN acts at 3 m.\nparts:\n  M: {ask: Find its moment., answer: 40 kN * 3 m}\n"


def edit(old, new, name="beam.yaml"):
    write(name, Path(name).read_text(encoding="utf-8").replace(old, new))


def link(page, words):
    return html.unescape(re.search(f'href="([^"]*)">{words}', page.text)[1])


def type_the_answers(student):
    variant = student.app.state.site.problems.variant(student.record.problem)
    assert student.ask("check", answers={part.id: part.key.answer for part in variant.parts})["isSolved"]


def solved_unaided(student):
    found = re.search(r"solved (\d+) without the solution", student.get("/progress").text)
    return int(found[1]) if found else 0


CHANGES = {
    "comment": lambda: edit("parts:", "# A comment.\nparts:"),
    "load": lambda: edit("-20", "-30"),
    "broken": lambda: edit("parts:", "parts"),
    "renamed": lambda: Path("beam.yaml").rename("girder.yaml"),
    "deleted": lambda: Path("beam.yaml").unlink(),
    "settings": lambda: write("kingpost.yaml", "units: US\ntolerance: 2%\n"),
}


@pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)
def test_a_row_of_progress_opens_the_attempt_as_it_was_left(student, change):
    student.open(BEAM)
    student.check(RA="32")
    change()
    student.open(link(student.get("/progress"), "A loaded beam"))
    assert (student.state["parts"]["RA"]["typed"], student.state["parts"]["RA"]["status"]) == ("32", "correct")


@pytest.mark.parametrize("change", ["comment", "broken", "renamed", "deleted"])
def test_reloading_a_problem_keeps_the_attempt(student, change):
    student.open(BEAM)
    student.check(RA="32")
    CHANGES[change]()
    student.open(BEAM)
    assert student.state["parts"]["RA"]["status"] == "correct"


def test_a_problem_with_new_loads_starts_afresh_and_links_to_the_earlier_attempt(student):
    student.open(BEAM)
    student.check(RA="32")
    CHANGES["load"]()
    page = student.open(BEAM)
    assert student.state["parts"]["RA"]["typed"] == ""
    student.open(link(page, "Open your earlier attempt"))
    assert student.state["parts"]["RA"]["typed"] == "32"


def test_a_row_s_address_shows_another_student_none_of_the_answers(student, visitor):
    student.open(BEAM)
    student.check(RA="32")
    other = visitor(student.app)
    other.open(link(student.get("/progress"), "A loaded beam"))
    assert other.state["parts"]["RA"]["typed"] == "" and other.record.id != student.record.id


def test_scores_follow_a_template_that_is_renamed(student):
    write("own/lever.yaml", LEVER)
    student.open("/problems/own/lever?seed=1")
    type_the_answers(student)
    Path("own/lever.yaml").rename("own/arm.yaml")
    assert "Going well · 100%" in student.get("/topics/own").text


@pytest.mark.parametrize(
    "again",
    ["seed=1&axial=compression", "seed=1&moment=hogging", "seed=1&decimal_mark=comma", "seed=2", "seed=2&units=US"],
)
def test_answers_seen_under_other_settings_count_as_seen(student, again):
    student.open(BEAM)
    student.ask("solution", whole=True)
    student.open(f"/problems/beam?{again}")
    type_the_answers(student)
    assert solved_unaided(student) == 0
    assert "100%" not in student.get("/progress").text


@pytest.mark.parametrize(
    ("old", "new"),
    [("parts:", "# A comment.\nparts:"), ("A force", "One force"), ("parts:", "parts:\n  F: {ask: P?, answer: P}")],
)
def test_answers_seen_before_an_edit_that_keeps_them_count_as_seen(student, old, new):
    write("lever.yaml", LEVER)
    student.open("/problems/lever?seed=1")
    student.ask("solution", whole=True)
    edit(old, new, "lever.yaml")
    student.open("/problems/lever?seed=1")
    type_the_answers(student)
    assert solved_unaided(student) == 0


def test_answers_seen_in_another_tab_count_as_seen_and_the_page_says_so(student, visitor):
    student.open(f"{BEAM}&moment=hogging")
    tab = visitor(student.app, cookies=student.cookies)
    tab.open(BEAM)
    tab.ask("solution", whole=True)
    type_the_answers(student)
    assert solved_unaided(student) == 0
    assert "You have already seen" in student.open(f"{BEAM}&moment=hogging").text


@pytest.mark.parametrize("again", ["seed=2", "seed=1&units=US"])
def test_a_problem_with_other_numbers_counts_though_one_like_it_was_seen(student, again):
    student.open("/problems/beams/reactions?seed=1")
    student.ask("solution", whole=True)
    student.open(f"/problems/beams/reactions?{again}")
    type_the_answers(student)
    assert solved_unaided(student) == 1


def test_a_template_with_one_variant_counts_again_the_day_after_its_solution_was_seen(student):
    write("lever.yaml", FIXED_LEVER)
    student.open("/problems/lever?seed=1")
    student.ask("solution", whole=True)
    with student.app.state.site.database.writing() as connection:
        connection.exec_driver_sql("UPDATE attempts SET updated = updated - 25 * 3600")
    student.open("/problems/lever?seed=2")
    student.check(M="120 kN*m")
    assert solved_unaided(student) == 1


def test_one_problem_solved_under_three_settings_is_one_score(student):
    for settings in ("", "&moment=hogging", "&decimal_mark=comma"):
        student.open(BEAM + settings)
        type_the_answers(student)
    assert solved_unaided(student) == 1


def test_a_template_is_secure_only_after_three_good_scores(student):
    write("own/lever.yaml", LEVER)
    tags = []
    for seed in (1, 2, 3):
        student.open(f"/problems/own/lever?seed={seed}")
        type_the_answers(student)
        tags += re.findall(r'class="tag \w+">(.*?) ·', student.get("/topics/own").text)
    assert tags == ["Going well", "Going well", "Secure"]


def test_next_problem_goes_to_a_weak_template_in_another_topic(student):
    write("own/lever.yaml", LEVER)
    student.open("/problems/own/lever?seed=1")
    student.check(M="1")
    page = student.open(BEAM)
    type_the_answers(student)
    assert student.get(link(page, "Next problem")).url.path == "/problems/own/lever"
    assert student.get(link(page, "More in this topic")).url.path == "/problems/beam"


@pytest.mark.parametrize("words", ["New numbers", "Another like this"])
def test_new_numbers_keep_the_units_of_a_shared_address(student, words):
    page = student.open(f"{BEAM}&units=US")
    assert student.get(link(page, words)).url.params["units"] == "US"


def test_a_request_that_is_sent_twice_gives_one_hint_one_stage_and_one_try(student):
    student.open(BEAM)
    assert [len(student.ask("hint", seen=seen)["hints"]) for seen in (0, 0, 1, 0)] == [1, 1, 2, 2]
    assert [student.check(RA="30")["RA"]["tries"] for _ in range(2)] == [1, 1]
    assert [len(student.ask("solution", seen=seen)["stages"]) for seen in (0, 0, 1)] == [1, 1, 2]
