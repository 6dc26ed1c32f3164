import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from sqlalchemy import delete, update

import kingpost
from helpers import scores, write
from kingpost.app.site.lti import launching, passback, tables

pytestmark = pytest.mark.slow

MARKS = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
SECONDS = 1 / 3600


def launched(course, lms, where="statics", number=1, **options):
    student = course.person()
    options |= {"email_address": f"s{number}@example.edu", "full_name": f"Student {number}"}
    reply = student.launch(lms.click(f"u{number}", course=where, **options))
    assert reply.status_code == 200, reply.text
    return student


def teaching(course, lms, where):
    teacher = course.person()
    teacher.launch(lms.click("t1", "membership#Instructor", where))
    return teacher


def allow(course, lms, where):
    assert teaching(course, lms, where).page.status_code == 403
    assert course.teacher.submit("/settings/course", platform=lms.id, context=where, allow="yes").status_code == 200


def disconnect(course, lms, where):
    assert course.teacher.submit("/settings/course", platform=lms.id, context=where).status_code == 200


def share(course, lms, where, same_as):
    reply = course.teacher.submit("/settings/course/class", platform=lms.id, context=where, same_as=same_as)
    assert reply.status_code == 200, reply.text


def assignment_of(student):
    return student.home.rpartition("/")[2]


def earn_five(course, lms, *arguments, **options):
    student = launched(course, lms, *arguments, **options).open()
    student.check(M=student.moment)
    course.clerk.work()
    return student


def test_a_repeating_student_starts_clean_in_a_copied_course(course, lms, later, on_both):
    old = earn_five(course, lms)
    kingpost.amend("out", student="s1", mark=7, reason="Appeal")
    allow(course, lms, "autumn")
    new = launched(course, lms, "autumn").open()
    later(3 * SECONDS)
    course.clerk.work()
    assert (lms.column("out"), lms.column("autumn-out")) == ({"u1": 7}, {})
    assert new.moment != old.moment
    new.check(M=new.moment, R=new.twice)
    earn_five(course, lms, "autumn", 4)
    assert (lms.column("out"), lms.column("autumn-out")) == ({"u1": 7}, {"u1": 10, "u4": 5})
    assert scores(kingpost.grade("out")) == {"s1": 7, "s2": 0, "s3": 0}
    assert scores(kingpost.grade("out-autumn")) == {"s1@example.edu": 10, "s4@example.edu": 5}
    assert new.get(new.home.replace("/out-autumn", "/out")).status_code == 403
    assert [assignment_of(launched(course, lms, where)) for where in ("statics", "autumn")] == ["out", "out-autumn"]


def test_both_courses_instructors_are_told_of_the_copy(course, lms):
    allow(course, lms, "autumn")
    teaching(course, lms, "statics")
    teacher = teaching(course, lms, "autumn")
    assert "This is a copy for Autumn." in teacher.page.text and "has no due time" in teacher.page.text
    assert "Student 1" not in teacher.page.text
    for path in ("/report", "/changes", "/terms", "/gradebook.csv"):
        teacher.see(teacher.within(f"/assignments/out-autumn{path}"))
    assert '/assignments/out-autumn">Autumn</a>' in course.teacher.see("/instructor/assignments/out")


def test_last_term_s_times_neither_close_the_copy_nor_move_with_it(course, lms):
    course.set(due=-5, closes=-3, solutions=-2, penalty=10, tries=2)
    old, before = launched(course, lms).open(), course.store.assignments()["out"].terms
    allow(course, lms, "autumn")
    new = earn_five(course, lms, "autumn")
    assert (lms.column("autumn-out"), new.ask("solution").status_code) == ({"u1": 5}, 403)
    assert course.store.assignments()["out-autumn"].terms.tries == 2
    course.set("out-autumn", due=100)
    assert (course.store.assignments()["out"].terms, old.ask("check", M=1).status_code) == (before, 403)


def test_a_copy_keeps_times_that_are_still_to_come(course, lms):
    course.set(opens=1, due=5, closes=8, penalty=10)
    launched(course, lms)
    allow(course, lms, "evening")
    launched(course, lms, "evening", 2)
    assert course.store.assignments()["out-evening"].terms == course.store.assignments()["out"].terms


def test_a_copy_has_the_corrected_questions_but_not_the_class_s_set_marks_or_later_edits(course, lms):
    earn_five(course, lms)
    lever = Path("lever.yaml").read_text()
    kingpost.amend("out", "Q1", key=write("fixed.yaml", lever.replace("answer: P*L", "answer: 3*P*L")))
    kingpost.amend("out", "Q1", "R", drop=True)
    kingpost.amend("out", "Q1", mark="20%", reason="Fire alarm")
    Path("lever.yaml").unlink()
    allow(course, lms, "autumn")
    new = launched(course, lms, "autumn").open()
    assert new.check(M=3 * new.moment)["total"] == "10"


def test_a_copy_of_a_copy_starts_clean_whichever_of_them_its_link_names(course, lms):
    launched(course, lms)
    allow(course, lms, "autumn")
    earn_five(course, lms, "autumn")
    allow(course, lms, "spring")
    first = launched(course, lms, "spring", assignment="out-autumn")
    assert assignment_of(first) == assignment_of(launched(course, lms, "spring")) == "out-autumn-spring"
    assert assignment_of(launched(course, lms, assignment="out-autumn")) == "out"
    course.clerk.work()
    assert (lms.gradebook, len(lms.scores)) == ({"u1": (5, 10)}, 1)


def test_first_launches_at_once_make_one_copy_and_leave_other_folders_alone(course, lms, on_both):
    allow(course, lms, "autumn")
    launched(course, lms)
    write("out-autumn/notes.txt", "Mine")
    students = [course.person() for _ in range(4)]
    forms = [student.form_from(lms.click(f"n{n}", course="autumn")) for n, student in enumerate(students)]
    with ThreadPoolExecutor(4) as pool:
        replies = pool.map(lambda student, form: student.post("/lti/launch", data=form), students, forms)
        assert {reply.url.path.rpartition("/")[2] for reply in replies} == {"out-autumn-2"}
    assert sorted(path.name for path in Path().glob("out*")) == ["out", "out-autumn", "out-autumn-2"]
    assert [path.name for path in Path("out-autumn").iterdir()] == ["notes.txt"]


def test_a_copy_works_on_after_the_original_release_is_deleted(course, lms):
    launched(course, lms)
    allow(course, lms, "autumn")
    launched(course, lms, "autumn")
    shutil.rmtree("out")
    earn_five(course, lms, "autumn", 2)
    assert lms.column("autumn-out") == {"u2": 5}


def test_sections_that_are_one_class_share_its_list_and_keep_their_own_gradebooks(course, lms):
    allow(course, lms, "evening")
    teaching(course, lms, "statics")
    teaching(course, lms, "evening")
    share(course, lms, "evening", "statics")
    earn_five(course, lms, "evening", 2)
    earn_five(course, lms, "statics", 1)
    assert (lms.column("out"), lms.column("evening-out")) == ({"u1": 5}, {"u2": 5})
    assert scores(kingpost.grade("out")) == {"s1": 5, "s2": 5, "s3": 0}
    assert "It is one class with Statics." in course.teacher.see("/instructor/settings")
    assert "This class is in Evening, Statics." in course.teacher.see("/instructor/assignments/out")


def test_joining_or_parting_courses_never_takes_students_from_their_work(course, lms):
    launched(course, lms)
    for where in ("autumn", "evening"):
        allow(course, lms, where)
    earn_five(course, lms, "autumn")
    share(course, lms, "evening", "statics")
    earn_five(course, lms, "evening", 2)
    share(course, lms, "autumn", "evening")
    share(course, lms, "evening", "")
    assert launched(course, lms, "autumn").open().state["total"] == "5"
    assert launched(course, lms, "evening", 2).open().state["total"] == "5"


def test_two_links_in_one_course_open_one_paper_and_both_get_its_mark(course, lms):
    first = earn_five(course, lms)
    second = launched(course, lms, claims={MARKS: {"lineitem": f"{lms.address}/items/again?type=2"}}).open()
    course.clerk.work()
    assert (second.moment, lms.column("out"), lms.column("again")) == (first.moment, {"u1": 5}, {"u1": 5})


def test_a_trial_course_that_is_disconnected_gives_up_an_assignment_that_nobody_sat(course, lms):
    allow(course, lms, "sandbox")
    teaching(course, lms, "sandbox")
    disconnect(course, lms, "sandbox")
    assert assignment_of(launched(course, lms)) == "out"


def test_disconnect_ends_that_course_s_sessions_and_marks_until_it_is_allowed_again(course, lms, later, on_both):
    allow(course, lms, "evening")
    share(course, lms, "evening", "statics")
    student, other = launched(course, lms).open(), launched(course, lms, "evening", 2).open()
    teacher, colleague = teaching(course, lms, "statics"), teaching(course, lms, "evening")
    for person in (student, other):
        person.check(M=person.moment)
    disconnect(course, lms, "statics")
    kingpost.amend("out", student="s1", mark=7, reason="Appeal")
    course.teacher.submit("/assignments/out/send")
    course.clerk.work()
    assert (lms.column("out"), lms.column("evening-out")) == ({}, {"u2": 5})
    assert [person.get(person.home).status_code for person in (student, teacher, other, colleague)] == [
        401,
        401,
        200,
        200,
    ]
    assert student.ask("check", R=student.twice).status_code == 401
    assert "a course that was disconnected" in course.teacher.see("/instructor/assignments/out")
    allow(course, lms, "statics")
    course.clerk.work()
    assert (lms.column("out"), student.get(student.home).status_code) == ({"u1": 7}, 401)


def test_a_disconnect_during_a_round_of_marks_stops_the_rest(course, lms):
    student = launched(course, lms).open()
    student.check(M=student.moment)
    owed = passback.Queue(course.site.database).ready(float("inf"))
    disconnect(course, lms, "statics")
    passback.send(course.site, owed, lambda: True)
    assert (len(owed), lms.scores) == (1, [])


def test_a_disconnect_during_a_launch_leaves_no_session_and_no_mark_to_send(course, lms, monkeypatch):
    seat = launching.seat
    monkeypatch.setattr(launching, "seat", lambda *arguments: disconnect(course, lms, "statics") or seat(*arguments))
    assert course.person().launch(lms.click("u1", email_address="s1@example.edu")).status_code == 403
    kingpost.amend("out", student="s1", mark=7, reason="Appeal")
    course.clerk.work()
    assert lms.scores == []


def test_removing_a_platform_ends_its_sessions_and_marks_and_registering_it_again_finds_the_work(course, lms):
    student = launched(course, lms).open()
    student.check(M=student.moment)
    course.teacher.submit("/settings/platform/remove", id=lms.id)
    course.clerk.work()
    assert (lms.scores, student.get(student.home).status_code) == ([], 401)
    course.teacher.submit("/settings/platform", **lms.details)
    teaching(course, lms, "statics")
    lms.id = re.search(r'name="platform" value="(\w+)"', course.teacher.see("/instructor/settings"))[1]
    allow(course, lms, "statics")
    teaching(course, lms, "statics")
    course.clerk.work()
    assert lms.column("out") == {"u1": 5}


def forget_courses(course):
    """Leave the tables as the migration does for a database that recorded no courses."""
    with course.site.database.writing() as connection:
        connection.execute(delete(tables.course_assignments))
        connection.execute(update(tables.passbacks).values(context=""))
        connection.execute(update(tables.contexts).values(is_legacy=True))


@pytest.mark.parametrize("was_allowed", [False, True])
def test_in_an_older_database_the_work_stays_with_its_course_though_another_launches_first(course, lms, was_allowed):
    earn_five(course, lms)
    if was_allowed:
        allow(course, lms, "autumn")
    forget_courses(course)
    if not was_allowed:
        allow(course, lms, "autumn")
    assert assignment_of(launched(course, lms, "autumn")) == "out-autumn"
    assert launched(course, lms).open().state["total"] == "5"


def test_in_an_older_database_a_new_link_is_known_by_its_course_s_columns(course, lms):
    def column(course_number, item):
        items = f"{lms.address}/courses/{course_number}/line_items"
        return {MARKS: {"lineitems": items, "lineitem": f"{items}/{item}"}}

    launched(course, lms, claims=column(7, 1))
    allow(course, lms, "autumn")
    forget_courses(course)
    assert assignment_of(launched(course, lms, "autumn", claims=column(70, 2))) == "out-autumn"
    assert assignment_of(launched(course, lms, claims=column(7, 3))) == "out"


def test_in_an_older_database_marks_go_on_until_their_course_is_disconnected(course, lms, later):
    earn_five(course, lms)
    forget_courses(course)
    kingpost.amend("out", student="s1", mark=7, reason="Appeal")
    later(3 * SECONDS)
    course.clerk.work()
    disconnect(course, lms, "statics")
    kingpost.amend("out", student="s1", mark=8, reason="Second appeal")
    later(3 * SECONDS)
    course.clerk.work()
    assert lms.column("out") == {"u1": 7}
    allow(course, lms, "statics")
    teaching(course, lms, "statics")
    course.clerk.work()
    assert lms.column("out") == {"u1": 8}


def test_last_term_s_assignment_is_copied_though_it_was_unset_and_moved(course, lms):
    earn_five(course, lms)
    course.store.unset("out")
    Path("archive").mkdir()
    Path("out").rename("archive/out")
    allow(course, lms, "autumn")
    earn_five(course, lms, "autumn", 2)
    assert lms.column("autumn-out") == {"u2": 5}
    assert course.person().launch(lms.click("u1")).status_code == 404


def test_on_a_phone_the_owner_joins_two_sections_and_resumes_a_stopped_mark(course, lms, browser):
    launched(course, lms)
    allow(course, lms, "autumn")
    teaching(course, lms, "evening <b>")
    lms.replies["scores"].append((422, {"errors": {"message": f"<img src=x> {'unpublished' * 9}"}}))
    earn_five(course, lms, "autumn")
    with browser.new_page(viewport={"width": 320, "height": 740}) as page:

        def fits():
            return page.evaluate("document.documentElement.scrollWidth <= innerWidth")

        page.goto(f"{course.address}/instructor/sign-in")
        page.fill("[name=name]", "teacher")
        page.fill("[name=password]", course.password)
        page.keyboard.press("Enter")
        page.get_by_role("link", name="Look in Settings").click()
        row = page.locator("li", has=page.get_by_role("button", name="Allow"))
        row.locator("summary").click()
        row.get_by_role("combobox").select_option(label="Statics")
        assert fits()
        row.get_by_role("button", name="Allow").click()
        page.get_by_text("Allowed the course Evening <B>, as one class with Statics.").wait_for()
        assert assignment_of(launched(course, lms, "evening <b>", 2, claims={MARKS: {}})) == "out"
        page.goto(f"{course.address}/instructor/assignments/out-autumn")
        assert "“<img src=x> unpublished" in page.get_by_role("alert").inner_text() and fits()
        page.get_by_role("button", name="Try now").click()
        page.get_by_text("The marks that failed will be sent again").wait_for()
    course.clerk.work()
    assert lms.column("autumn-out") == {"u1": 5}
