"""A set release that is renamed, copied, put back, rebuilt or deleted. Each part of the lever is worth 5 points."""

import html
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import kingpost
from helpers import HEADINGS, read_rows, scores, write, write_rows
from kingpost.generator.release import open_release

pytestmark = pytest.mark.slow


def gradebook(course, assignment="out"):
    rows = course.teacher.rows(course.teacher.get(f"/instructor/assignments/{assignment}/gradebook.csv"))
    return {row["student"]: float(row["score"]) for row in rows if row["score"]}


def text_of(page):
    return " ".join(html.unescape(re.sub("<.*?>", "", page)).split())


def put_back(copy, folder="out"):
    shutil.rmtree(folder)
    shutil.move(copy, folder)


@pytest.fixture
def half_done(course):
    """Student s1, with 5 of 10."""
    student = course.student().open()
    student.check(M=student.moment)
    return student


@pytest.fixture
def copy(tmp_path_factory):
    """Copies the release to somewhere outside the course."""
    return lambda: shutil.copytree("out", tmp_path_factory.mktemp("copy") / "out")


@pytest.mark.parametrize("is_set_again", [False, True])
@pytest.mark.parametrize("name", ["week 1", "term/sets/one"])
def test_a_renamed_release_keeps_its_answers(course, half_done, name, is_set_again):
    os.renames("out", name)
    if is_set_again:
        course.set(name)
    assert half_done.open().check(R=half_done.twice)["total"] == "10"
    assert (list(course.store.assignments()), gradebook(course), scores(kingpost.grade(name))["s1"]) == (
        ["out"],
        {"s1": 10},
        10,
    )
    assert not Path("out").exists()
    assert (f"has moved from out to {name}" in text_of(course.teacher.see("/instructor"))) != is_set_again


def test_setting_a_release_again_does_not_change_its_terms(course):
    course.set(tries=7)
    page = course.teacher.submit("/new", folder="out", tries=1)
    assert "keeps the times and tries that it had" in page.text
    assert [assignment.terms.tries for assignment in course.store.assignments().values()] == [7]


def test_two_releases_that_swap_names_keep_their_own_answers(course, half_done):
    write("other.yaml", "title: Other\nquestions: [{template: lever.yaml, points: 10}]\n")
    kingpost.build("other.yaml", roster="class.csv", out="two")
    course.set("two")
    for old, new in (("out", "spare"), ("two", "out"), ("spare", "two")):
        Path(old).rename(new)
    assert (gradebook(course), gradebook(course, "two")) == ({"s1": 5}, {})
    assert scores(kingpost.grade("two"))["s1"] == 5


def test_the_site_returns_to_the_instructor_s_folder_when_that_is_put_back(course, half_done):
    shutil.copytree("out", "spare")
    shutil.rmtree("out")
    half_done.open()
    shutil.copytree("spare", "out")
    half_done.open().check(R=half_done.twice)
    assert scores(kingpost.grade("out"))["s1"] == 10


def overwrite_keeping_the_time(older):
    path = Path("out/instructor/site/s1.json")
    status = path.stat()
    path.write_bytes((older / "instructor/site/s1.json").read_bytes())
    os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))


DAMAGE = {
    "the older copy is put back": put_back,
    "the older copy is written over it": lambda older: shutil.copytree(older, "out", dirs_exist_ok=True),
    "one file is deleted": lambda _: Path("out/instructor/site/s1.json").unlink(),
    "the answers' folder is deleted": lambda _: shutil.rmtree("out/instructor/site"),
    "one file is damaged": lambda _: write("out/instructor/site/s1.json", "{"),
    "one file is older, with the same time": overwrite_keeping_the_time,
    "an older file stands beside it": lambda older: shutil.copy(
        older / "instructor/site/s1.json", "out/instructor/site/s1 2.json"
    ),
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_the_release_s_answers_are_made_to_agree_with_the_database(course, half_done, copy, damage):
    older = copy()
    half_done.check(R=half_done.twice)
    course.clerk.work()
    DAMAGE[damage](older)
    course.clerk.work()
    assert (scores(kingpost.grade("out"))["s1"], gradebook(course)) == (10, {"s1": 10})
    assert not Path("out/instructor/site-unknown").exists()


def test_an_older_copy_is_given_back_its_amendments_submissions_and_keys(course, half_done, copy, on_both):
    older = copy()
    kingpost.amend("out", "Q1", redraw=True, student="s1")
    kingpost.amend("out", student="s2", mark=7, reason="Oral")
    third = course.student("s3").open()
    kingpost.grade("out", write_rows("paper.csv", [HEADINGS, ["s3", "Q1", "R", third.twice]]))
    half_done.open().check(M=half_done.moment, R=half_done.twice)
    put_back(older)
    assert half_done.open().state["total"] == "10"
    course.clerk.work()
    assert gradebook(course) == scores(kingpost.grade("out")) == {"s1": 10, "s2": 7, "s3": 5}
    assert "it lacked 2 amendments and 1 run of submissions" in course.teacher.see("/instructor/assignments/out")
    key = next(row for row in read_rows("out/instructor/key.csv") if (row["student"], row["part"]) == ("s1", "R"))
    assert float(key["answer"].split()[0]) == half_done.twice


def test_an_older_copy_is_given_back_the_sheet_of_a_student_who_was_added(course, copy):
    older = copy()
    kingpost.amend("out", add=write("late.csv", "id\ns4\n"))
    sheet = Path("out/students/s4/sheet.html").read_bytes()
    course.clerk.work()
    put_back(older)
    course.clerk.work()
    assert Path("out/students/s4/sheet.html").read_bytes() == sheet


def test_what_was_amended_in_an_older_copy_follows_what_it_lacked(course, half_done, copy):
    older = copy()
    kingpost.amend("out", student="s2", mark=7, reason="Oral")
    course.clerk.work()
    put_back(older)
    kingpost.amend("out", student="s3", mark=1, reason="A slip of the pen")
    kingpost.amend("out", undo=1)
    kingpost.amend("out", student="s3", mark=2, reason="Oral")
    assert gradebook(course) == scores(kingpost.grade("out")) == {"s1": 5, "s2": 7, "s3": 2}
    record = kingpost.amend("out")["amendments"]
    assert [entry["undone"] for entry in record] == [False, True, False, False]
    assert "under new numbers" in course.teacher.see("/instructor")


@pytest.mark.parametrize("damage", [Path.unlink, lambda path: write(path, "{")])
def test_an_amendment_that_is_lost_or_damaged_is_put_back(course, damage):
    for student in ("s1", "s2"):
        kingpost.amend("out", student=student, mark=3, reason="Oral")
    course.clerk.work()
    damage(Path("out/instructor/amendments/0001.json"))
    course.clerk.work()
    assert scores(kingpost.grade("out")) == {"s1": 3, "s2": 3, "s3": 0}


@pytest.mark.parametrize("edit", [("P*L", "P*L"), ("P*L", "3*P*L"), ("from: 11", "from: 500")])
def test_the_site_stays_with_the_release_that_a_forced_build_replaces(course, lms, edit):
    student = course.person()
    student.launch(lms.click("u1", email_address="s1@example.edu"))
    student.open().check(M=student.moment)
    kingpost.amend("out", student="s2", mark=7, reason="Oral")
    write("lever.yaml", Path("lever.yaml").read_text(encoding="utf-8").replace(*edit))
    result = kingpost.build("homework.yaml", roster="class.csv", out="out", force=True)
    assert any("The site stays with it" in warning for warning in result["warnings"])
    course.clerk.work()
    assert (gradebook(course), lms.gradebook) == ({"s1": 5, "s2": 7}, {"u1": (5, 10)})
    assert student.open().check(R=student.twice)["total"] == "10"
    assert scores(kingpost.grade("out-replaced-1"))["s1"] == 10
    assert not Path("out/instructor/site").exists()
    for page in ("/instructor", "/instructor/assignments/out"):
        assert "out was built again" in course.teacher.see(page)


def test_another_build_can_be_used_only_if_no_work_is_lost(course, half_done):
    write("lever.yaml", Path("lever.yaml").read_text(encoding="utf-8").replace("from: 11", "from: 500"))
    kingpost.build("homework.yaml", roster="class.csv", out="other")
    refused = course.teacher.submit("/assignments/out/release", folder="other")
    assert (refused.status_code, "lacks the variants that 1 student worked on" in refused.text) == (400, True)
    assert gradebook(course) == {"s1": 5}


def test_a_build_that_nobody_has_worked_on_can_be_exchanged(course):
    write("homework.yaml", "title: Better\nquestions: [lever.yaml, lever.yaml]\n")
    kingpost.build("homework.yaml", roster="class.csv", out="out", force=True)
    assert "Better now uses the release in out" in course.teacher.submit("/assignments/out/release", folder="out").text
    student = course.student().open(2)
    assert student.check(M=student.moment)["total"] == "5"
    assert "was built again" not in course.teacher.see("/instructor")


def test_a_deleted_release_can_be_built_again_and_pointed_to(course, half_done, on_both):
    kingpost.amend("out", student="s2", mark=7, reason="Oral")
    course.clerk.work()
    shutil.rmtree("out")
    assert "/assignments/out/release" in course.teacher.see("/instructor")
    write("homework.yaml", "title: Homework, again\nquestions: [{template: lever.yaml, points: 10}]\n")
    kingpost.build("homework.yaml", roster="class.csv", out="again")
    assert "Every answer would be kept" in course.teacher.see("/instructor/assignments/out/release")
    course.teacher.submit("/assignments/out/release", folder="again")
    assert gradebook(course) == {"s1": 5, "s2": 7}
    assert scores(kingpost.grade("again")) == {"s1": 5, "s2": 7, "s3": 0}


@pytest.mark.parametrize("is_deleted", [False, True])
def test_an_unset_assignment_is_closed_to_students_and_keeps_its_work(course, half_done, copy, is_deleted):
    spare = copy()
    if is_deleted:
        shutil.rmtree("out")
    assert "Homework is unset" in course.teacher.submit("/assignments/out/unset").text
    assert (course.store.assignments(), half_done.ask("check", R=1).status_code) == ({}, 403)
    course.clerk.work()
    shutil.rmtree("out", ignore_errors=True)
    shutil.move(spare, "back")
    course.set("back")
    assert half_done.open().check(R=half_done.twice)["total"] == "10"


def test_a_new_release_can_be_set_in_the_folder_of_one_that_is_gone(course, half_done):
    shutil.rmtree("out")
    kingpost.build(write("next.yaml", "questions: [lever.yaml]\n"), roster="class.csv", out="out")
    assert course.teacher.submit("/new", folder="out", tries=3).status_code == 200
    assert (list(course.store.assignments()), gradebook(course, "out-2")) == (["out", "out-2"], {})


def test_answers_that_the_database_does_not_have_are_kept_as_a_table(course, half_done):
    shutil.copytree("out", "resit")
    assert "a copy of out, which is set" in course.teacher.see("/instructor")
    course.set("resit")
    assert (gradebook(course), gradebook(course, "resit")) == ({"s1": 5}, {})
    assert "kingpost grade resit resit/instructor/site-unknown --add" in course.teacher.see("/instructor")
    kingpost.grade("resit", "resit/instructor/site-unknown", add=True)
    assert gradebook(course, "resit") == {"s1": 5}


def test_a_dismissed_notice_goes(course, half_done):
    shutil.copytree("out", "resit")
    course.set("resit")
    notice = re.search(r'name="id" value="(\w+)"', course.teacher.see("/instructor"))[1]
    course.teacher.submit("/assignments/resit/dismiss", id=notice)
    assert "site-unknown" not in course.teacher.see("/instructor")


def test_amendments_and_moves_leave_the_identity_and_a_forced_build_changes_it(course):
    first = open_release(Path("out")).manifest.identity
    kingpost.amend("out", "Q1", redraw=True, student="s1")
    assert open_release(Path("out").rename("moved")).manifest.identity == first
    kingpost.build("homework.yaml", roster="class.csv", out="moved", force=True)
    assert open_release(Path("moved")).manifest.identity != first


def test_the_site_puts_a_release_right_before_it_says_that_it_has_started(course, half_done, copy, database):
    older = copy()
    half_done.check(R=half_done.twice)
    shutil.rmtree("out")
    shutil.move(older, "moved")
    command = [sys.executable, "-m", "kingpost", "serve", "--port", "0", "--jobs", "1", "--database", database]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert "http://" in server.stdout.readline()
            assert scores(kingpost.grade("moved"))["s1"] == 10
            assert "is now in moved" in server.stdout.readline() + server.stdout.readline()
        finally:
            server.kill()
