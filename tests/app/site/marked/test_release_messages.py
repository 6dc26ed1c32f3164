"""What each person is told when a set release is lost, unset or built again. The lever has two parts of equal worth."""

import html
import re
import shutil

import pytest

import kingpost
from helpers import write, write_rows

pytestmark = pytest.mark.slow


def text_of(page):
    return " ".join(html.unescape(re.sub("<.*?>", " ", page)).split())


def build_again(points, out="out"):
    write("homework.yaml", f"title: Homework\nquestions: [{{template: lever.yaml, points: {points}}}]\n")
    kingpost.build("homework.yaml", roster="class.csv", out=out, force=True)


@pytest.fixture
def student(course):
    """Student s1, with 5 of 10."""
    student = course.student().open()
    student.check(M=student.moment)
    return student


def test_a_lost_release_stays_on_the_list_of_those_who_have_a_paper_in_it(course, student):
    kingpost.build(write("b.yaml", "questions: [lever.yaml]"), roster=write("b.csv", "id\ns9\n"), out="two")
    course.set("two")
    outsider = course.student("s9", "two")
    shutil.rmtree("out")
    page = text_of(student.see(student.link))
    assert ("Homework cannot be opened at present" in page, "Nothing is set" in page) == (True, False)
    assert "cannot be opened" not in outsider.see(outsider.link)


@pytest.mark.parametrize("path", ["", "/changes", "/terms", "/student?student=s1"])
def test_each_page_of_a_lost_release_leads_to_its_release_page(course, path):
    shutil.rmtree("out")
    page = course.teacher.get(f"/instructor/assignments/out{path}").text
    link = re.search(r'href="([^"]*)">Go to its Release page', page)[1]
    assert "Unset the assignment" in course.teacher.see(link)


def test_an_open_page_says_that_its_assignment_was_unset(course, student):
    course.teacher.submit("/assignments/out/unset")
    assert "has withdrawn this assignment" in student.ask("save", R=1).json()["error"]


def test_an_open_page_says_that_its_question_was_replaced(course, student):
    course.teacher.amend(action="redraw", student="s1", scope="Q1")
    assert student.ask("check", R=1).json()["error"].startswith("Your instructor has replaced this question")


def test_a_dropped_question_says_that_it_does_not_count(course):
    kingpost.build(write("b.yaml", "questions: [lever.yaml, lever.yaml]"), roster="class.csv", out="two")
    course.set("two")
    kingpost.amend("two", "Q2", drop=True)
    student = course.student(assignment="two")
    notices = [[notice["text"] for notice in student.open(number).state["notices"]] for number in (1, 2)]
    assert notices == [[], ["This question does not count towards your mark."]]


@pytest.mark.parametrize("is_unset", [False, True])
def test_a_link_still_opens_a_corrected_address_once_the_first_homework_has_gone(course, student, is_unset):
    roster = write_rows("other.csv", [["id", "name", "email"], ["s1", "Student 1", "corrected@example.edu"]])
    kingpost.build("homework.yaml", roster=roster, out="two")
    course.set("two")
    if is_unset:
        course.teacher.submit("/assignments/out/unset")
    else:
        shutil.rmtree("out")
    assert student.get(f"{student.link}/two").status_code == 200


def test_setting_another_build_of_a_set_release_warns_that_it_has_no_answers(course, student):
    build_again(20)
    kingpost.build("homework.yaml", roster=write("resit.csv", "id\ns9\n"), out="resit")
    assert text_of(course.teacher.see("/instructor")).count("another build of out-replaced-1, which is set") == 1
    assert "with none of the first one's answers" in text_of(course.teacher.see("/instructor/new?folder=out"))


def test_using_another_build_lists_the_marks_that_it_changes(course, student):
    course.teacher.amend(action="mark", student="s2", mark="7", reason="Oral")
    build_again(20)
    result = course.teacher.submit("/assignments/out/release", folder="out")
    for page in map(text_of, (result.text, course.teacher.see(result.url))):
        assert "s1 5 / 10 10 / 20 Student 2 s2 7 / 10 7 / 20 Student 3 s3 – / 10 – / 20" in page
        assert "no mark has changed" not in page.lower()


def test_using_another_build_of_a_lost_release_says_that_marks_cannot_be_compared(course, student):
    shutil.rmtree("out")
    build_again(20, "again")
    assert "cannot be compared" in course.teacher.submit("/assignments/out/release", folder="again").text


def test_using_a_smaller_build_queries_a_mark_that_no_longer_fits(course):
    course.teacher.amend(action="mark", student="s2", mark="7", reason="Oral")
    build_again(5)
    assert (
        "7 out of 10, but the maximum is now 5" in course.teacher.submit("/assignments/out/release", folder="out").text
    )
