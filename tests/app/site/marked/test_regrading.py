"""What a regrade says that it did, and the instructor's page for a student afterwards."""

import getpass
import re
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest
from page_forms import form_on, record, words

import kingpost
from helpers import write, write_rows
from kingpost.app.site.teaching import part_names as module
from kingpost.generator.release import open_release

STUDENT = "/assignments/out/student?student=s1"
PARAMETERS = "parameters: {P: {from: 11, to: 999, unit: kN}}\nstatement: A force of {{ P }} acts.\n"


def table(response):
    return [words(row) for row in re.findall(r'<tr><th scope="row">.*?</tr>', response.text, re.DOTALL)]


@pytest.mark.slow
def test_dropping_a_question_lists_everyone_with_both_maxima_and_queries_a_set_total(course):
    write("long.yaml", "questions: [{template: lever.yaml, points: 35}, {template: lever.yaml, points: 15}]\n")
    kingpost.build("long.yaml", roster="class.csv", out="long")
    course.set("long")
    teacher, student = course.teacher, course.student("s2", "long").open()
    student.check(M=student.moment)
    page = "/assignments/long/student?student=s1"
    form_on(teacher, page, "Set the mark").send(teacher, mark="40", reason="Marked on paper")
    reply = form_on(teacher, "/assignments/long/changes", "Apply and regrade", action="drop").send(teacher, scope="Q2")
    assert table(reply) == [
        "Student 1 s1 40 / 50 35 / 35",
        "Student 2 s2 17.5 / 50 17.5 / 35",
        "Student 3 s3 – / 50 – / 35",
    ]
    query = "40 out of 50, but the maximum is now 35"
    assert query in reply.text and query in teacher.see(teacher.within(page))
    student.check(R=student.twice)
    assert table(teacher.get(record(teacher)[0][1])) == table(reply)


def test_a_regrade_lists_only_those_whose_mark_changed(course):
    near, right = course.student("s1").open(), course.student("s2").open()
    near.check(M=near.moment * 1.03)
    right.check(M=right.moment)
    assert table(course.teacher.amend(action="tolerance", scope="Q1", tolerance="4")) == ["Student 1 s1 0 / 10 5 / 10"]
    assert table(course.teacher.amend(action="undo", undo=1)) == ["Student 1 s1 5 / 10 0 / 10"]


def test_a_mark_that_has_no_effect_says_so_on_its_result_page(course):
    course.teacher.amend(action="mark", student="s1", scope="", mark="4", reason="Late")
    reply = course.teacher.amend(action="mark", student="s1", scope="Q1 M", mark="5", reason="Method")
    assert "has no effect while amendment 1" in course.teacher.get(reply.url).text


def test_a_mark_from_a_stale_page_is_refused_only_if_that_student_s_marks_were_amended(course):
    teacher = course.teacher
    stale, other = (form_on(teacher, STUDENT.replace("s1", name), "Set the mark") for name in ("s1", "s2"))
    for_class = form_on(teacher, "/assignments/out/changes", "Apply and regrade", action="drop")
    kingpost.amend("out", student="s1", mark=7, reason="Appeal")
    assert [form.send(teacher, mark="2", reason="Late").status_code for form in (stale, other)] == [400, 200]
    assert for_class.send(teacher, scope="Q1 M").status_code == 400


def test_the_record_names_who_made_each_amendment_and_dates_it_in_the_course_s_zone(course, monkeypatch):
    course.store.move_to(ZoneInfo("Pacific/Auckland"))
    monkeypatch.setattr("kingpost.app.applying.now", lambda: "2030-06-01T20:30:00+00:00")
    kingpost.amend("out", "Q1", tolerance="3%")
    course.teacher.amend(action="drop", scope="Q1 M")
    user, time = getpass.getuser(), "Sun 2 Jun 2030, 08:30 NZST"
    assert [one["by"] for one in kingpost.amend("out")["amendments"]] == [user, "teacher"]
    page = words(course.teacher.see("/instructor/assignments/out/changes"))
    assert f"No. 2 · teacher · {time}" in page and f"No. 1 · {user} · {time}" in page
    entries = dict(record(course.teacher))
    link = entries[f"Widened the tolerance of Q1 to 3%. out · {user} · {time}"]
    assert "Widened the tolerance of Q1 to 3%." in course.teacher.see(link)
    assert sum(text.startswith("Dropped Q1 M. out · teacher") for text in entries) == 1


def test_after_a_redraw_the_student_s_page_keeps_the_earlier_variant_s_tries_and_key(course):
    student = course.student().open()
    student.check(M=1234)
    earlier_key = student.moment
    student.check(M=earlier_key)
    course.teacher.amend(action="redraw", student="s1", scope="Q1")
    student.open().check(M=4321)
    current, _, earlier = words(course.teacher.see(f"/instructor{STUDENT}")).partition("Their earlier variant")
    assert "Try 1 4321 Wrong" in current and "1234" not in current
    assert "Try 1 1234 Wrong" in earlier and f"Try 2 {earlier_key} Correct" in earlier and "Key" in earlier


def test_the_student_s_page_says_when_a_withdrawn_variant_counts_over_late_work(course, later):
    course.set(due=1, closes=10, penalty=20)
    student = course.student().open()
    student.check(M=student.moment)
    course.teacher.amend(action="redraw", student="s1", scope="Q1")
    later(2)
    student.open().check(M=4321)
    counted, _, new = words(course.teacher.see(f"/instructor{STUDENT}")).partition("Their new variant")
    assert "It still counts, because their late work" in counted and "Try 1 4321 Wrong" in new


def test_the_student_s_page_says_when_an_answer_in_time_counts_over_a_late_one(course, later):
    write("pair.yaml", f"{PARAMETERS}parts:\n  T: {{ask: Find them., table: {{once: P, twice: 2*P}}, unit: kN}}\n")
    write("set.yaml", "questions: [{template: pair.yaml, points: 10}]\n")
    kingpost.build("set.yaml", roster="class.csv", out="two")
    course.set("two", due=1, closes=10, penalty=80)
    student = course.student("s1", "two").open()
    force = int(re.search(r"force of (\d+)", words(student.page))[1])
    student.check(T=f"{force}; 1")
    later(2)
    student.check(T=f"{force}; {2 * force}")
    page = words(course.teacher.see("/instructor/assignments/two/student?student=s1"))
    assert "This earlier answer counts" in page and "5 / 10" in page


def test_the_regrade_page_offers_a_part_that_few_variants_have_and_stops_once_it_has_all(monkeypatch):
    options = "".join(f"  - parts: {{{name}: {{ask: Find it., answer: 2*P, unit: kN}}}}\n" for name in "ABC")
    write("one.yaml", f"{PARAMETERS}one_of:\n{options}")
    write("set.yaml", "questions: [one.yaml]\n")
    kingpost.build("set.yaml", roster=write_rows("many.csv", [["id"], *([f"s{n}"] for n in range(40))]), out="many")
    release, read = open_release(Path("many").absolute()), []
    parts_of = module._parts_of
    monkeypatch.setattr(module, "_parts_of", lambda file: read.append(file) or parts_of(file))
    assert sorted(module.part_names(release)["Q1"]) == ["A", "B", "C"]
    assert len(read) < 25
