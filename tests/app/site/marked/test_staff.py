"""Making a member of staff read-only."""

import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from pathlib import Path

import pytest
from page_forms import form_on, record, signed_in, words

from kingpost.app.site.application import make_application
from kingpost.app.site.coursework.passes import Pass, Passes
from kingpost.app.site.coursework.staff import Staff
from kingpost.app.site.serving import open_site
from kingpost.notation.errors import KingpostError

pytestmark = pytest.mark.slow


@pytest.fixture
def colleague(course):
    return signed_in(course, "colleague", Passes(course.site.database).new_password("colleague"))


def rights(course):
    return {member.name: member.is_read_only for member in Staff(course.site.database).all().values()}


def accepted_forms(course, person):
    routes = (route for route in make_application(course.site).routes if "POST" in route.methods)
    paths = [route.path.removeprefix("/instructor") for route in routes if route.path.startswith("/instructor/")]
    paths = [path.replace("{assignment}", "out") for path in paths if "sign-" not in path]
    assert len(paths) > 10
    return [path for path in paths if person.submit(path, student="s1").status_code != 403]


def test_a_read_only_colleague_s_open_session_sees_marks_and_can_change_nothing(course, colleague):
    earlier = form_on(colleague, "/assignments/out/student?student=s1", "Save the extension")
    form_on(course.teacher, "/staff", "Make read-only : colleague").send(course.teacher)
    assert "Your access is read-only" in earlier.send(colleague, tries="2").text
    assert accepted_forms(course, colleague) == []
    assert colleague.submit("/staff", id="password colleague", rights="full").status_code == 403
    assert len(colleague.rows(colleague.get("/instructor/assignments/out/gradebook.csv"))) == 3
    assert record(colleague)[0][0].startswith("Made colleague read-only. teacher")
    form_on(course.teacher, "/staff", "Give full rights").send(course.teacher)
    assert earlier.send(colleague, tries="2").status_code == 200


def test_a_read_only_colleague_can_sign_out_and_cannot_put_their_session_in_an_address(course, colleague):
    form_on(course.teacher, "/staff", "Make read-only : colleague").send(course.teacher)
    token = colleague.cookies["kingpost-instructor"]
    assert course.person().get("/instructor", params={"session": token}).url.path == "/instructor/sign-in"
    assert form_on(colleague, "", "Sign out").send(colleague).url.path == "/instructor/sign-in"


def test_a_teacher_from_a_learning_system_stays_read_only_in_open_and_later_sessions(course, lms):
    first, second = course.person(), course.person()
    first.launch(lms.click("t2", "membership#Instructor"))
    first.see(first.within("/assignments/out/student?student=s1"))
    assert first.submit("/assignments/out/extension", student="s1", tries=1).status_code == 200
    (member,) = (one for one in Staff(course.site.database).all().values() if one.issuer)
    form_on(course.teacher, "/staff", "Make read-only", id=member.id).send(course.teacher)
    assert second.launch(lms.click("t2", "membership#Instructor")).status_code == 200
    assert accepted_forms(course, first) == []
    assert "Read-only" in second.see(second.within("/staff")) and "<form" not in second.page.text
    assert "<form" not in second.see(second.within("/assignments/out/student?student=s1"))


def test_a_teacher_from_a_learning_system_can_restrict_a_colleague_but_not_restore_one(course, lms, colleague):
    teacher = course.person()
    teacher.launch(lms.click("t2", "membership#Instructor"))
    form = form_on(teacher, "/staff", "Make read-only : colleague")
    assert form.send(teacher).status_code == 200
    assert teacher.submit("/staff", id=form.fields["id"], rights="full").status_code == 403
    assert "only one with a password" in teacher.submit("/staff", id="password teacher", rights="read-only").text
    assert (rights(course)["colleague"], rights(course)["teacher"]) == (True, False)


def test_two_owners_cannot_make_each_other_read_only_at_once(course, on_both, colleague):
    staff = Staff(course.site.database)

    def restrict(member):
        with suppress(KingpostError):
            staff.set_read_only(member, True)

    for _ in range(5):
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(restrict, staff.all().values()))
        assert sorted(rights(course).values()) == [False, True]
        for member in staff.all().values():
            staff.set_read_only(member, False)


def test_the_command_line_changes_rights_and_a_new_password_does_not(course, colleague, database, run):
    def instructor(*arguments):
        return run("instructor", *arguments, "--database", database)

    assert instructor("Colleague", "--read-only").code == 0
    assert "Made colleague read-only." in record(colleague)[0][0]
    again = signed_in(course, "colleague", instructor("colleague").out.split()[5])
    assert "colleague (you) Read-only" in words(again.see("/instructor/staff"))
    assert "only one with a password" in instructor("teacher", "--read-only").err
    assert "no member of staff called nobody" in instructor("nobody", "--read-only").err
    assert instructor("colleague", "--full-rights").code == 0
    assert rights(course) == {"colleague": False, "teacher": False}


def test_ending_a_course_ends_its_sessions_and_no_others(course):
    passes, link = Passes(course.site.database), course.student()
    places = [("moodle", "statics"), ("moodle", "dynamics"), ("canvas", "statics")]
    tokens = [passes.issue(Pass("student", "s1", platform=one, context=two, expires=1e12)) for one, two in places]
    passes.end_course("moodle", "statics")
    assert [bool(passes.find(token)) for token in tokens] == [False, True, True]
    passes.end_course("moodle")
    passes.end_course("")
    assert [bool(passes.find(token)) for token in tokens] == [False, False, True]
    assert link.get(link.link).status_code == 200


def test_those_who_had_a_password_before_staff_were_recorded_are_listed_with_full_rights():
    dump = Path(__file__).parents[3] / "fixtures" / "format-1" / "site.sql"
    with closing(sqlite3.connect("old.db")) as connection:
        connection.executescript(dump.read_text(encoding="utf-8"))
        names = [name for (name,) in connection.execute("SELECT name FROM instructors")]
    with closing(open_site("old.db").database) as database:
        members = [Staff(database).named(name) for name in names]
    assert names and [(member.role, member.is_read_only) for member in members] == [("owner", False)] * len(names)
