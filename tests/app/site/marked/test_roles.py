import re

import pytest
from learning_system import CLAIM, VOCABULARY

import kingpost
from helpers import scores
from kingpost.app.site.coursework.staff import Staff
from kingpost.app.site.lti.roles import role_of

pytestmark = pytest.mark.slow

TEST_USER = "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"


def student_view(course, lms):
    """Canvas's test student, who here has a listed student's address as well."""
    student, roles = course.person(), {f"{CLAIM}roles": [f"{VOCABULARY}membership#Learner", TEST_USER]}
    reply = student.launch(lms.click("test", claims=roles, full_name="Test Student", email_address="s1@example.edu"))
    assert reply.status_code == 200, reply.text
    return student


def test_the_test_student_can_work_but_is_in_no_list_report_or_gradebook(course, lms):
    student = student_view(course, lms).open()
    student.check(M=student.moment)
    course.clerk.work()
    assert student_view(course, lms).open().state["total"] == "5"
    for path in ("", "/gradebook.csv", "/answers.csv", "/report", "/changes"):
        assert "Test Student" not in course.teacher.see(f"/instructor/assignments/out{path}")
    assert re.findall(r'href="/instructor/assignments/([\w-]+)"', course.teacher.see("/instructor")) == ["out"]
    assert "student-view" not in course.teacher.see("/instructor/record")
    assert (course.store.activity("out"), lms.scores) == ({}, [])
    assert kingpost.amend("out")["amendments"] == []
    real = course.person()
    real.launch(lms.click("u1", email_address="s1@example.edu"))
    real.open().check(R=real.twice)
    assert scores(kingpost.grade("out")) == {"s1": 5, "s2": 0, "s3": 0}


def test_the_test_student_sees_the_assignment_s_present_times_and_amendments(course, lms):
    student_view(course, lms)
    kingpost.amend("out", "Q1", "R", drop=True)
    student = student_view(course, lms).open()
    assert student.check(M=student.moment)["total"] == "10"
    course.set(due=-1)
    assert student_view(course, lms).open().ask("check", M=1).status_code == 403


@pytest.mark.parametrize(
    "roles, role",
    [
        ("membership/Instructor#Grader", "assistant"),
        ("membership#Instructor membership/Instructor#Grader", "assistant"),
        ("membership/Instructor#PrimaryInstructor", "instructor"),
        ("membership#Instructor membership#ContentDeveloper institution/person#Administrator", "instructor"),
        ("membership#Administrator system/person#None", "instructor"),
        ("membership#Learner membership/Instructor#TeachingAssistant", "student"),
        ("membership/Mentor#Instructor", None),
        ("membership/Administrator#Support", None),
    ],
)
def test_sub_roles_count_under_their_principal_role(roles, role):
    assert role_of({f"{CLAIM}roles": [VOCABULARY + name for name in roles.split()]}) == role


@pytest.mark.parametrize(
    "roles, why",
    [
        ("membership#ContentDeveloper institution/person#Instructor", "You are a designer"),
        ("institution/person#Administrator system/person#User", "You are an administrator"),
        ("membership#Mentor institution/person#Student", "You are an observer"),
        ("institution/person#Student", "Open edX"),
        ("institution/person#Instructor", "Open edX"),
        ("system/person#Administrator institution/person#Instructor", "Open edX"),
        ("system/person#None", "calls you neither"),
    ],
)
def test_a_refused_role_is_told_why(course, lms, roles, why):
    reply = course.person().launch(lms.click("u1", roles))
    assert (reply.status_code, why in reply.text) == (403, True)


def test_a_grader_sees_the_class_and_can_change_nothing(course, lms):
    grader = course.person()
    assert "Student 1" in grader.launch(lms.click("g1", "membership/Instructor#Grader")).text
    assert grader.get(grader.within("/assignments/out/terms")).status_code == 403


def test_a_moodle_teacher_who_is_made_read_only_stays_so_at_the_next_launch(course, lms):
    teacher = course.person()
    teacher.launch(lms.click("t2", "membership#Instructor", full_name="Teacher Two"))
    assert teacher.get(teacher.within("/assignments/out/terms")).status_code == 200
    staff = Staff(course.site.database)
    staff.set_read_only(staff.named("Teacher Two"), True)
    assert teacher.get(teacher.within("/assignments/out/terms")).status_code == 403
    assert teacher.launch(lms.click("t2", "membership#Instructor", full_name="Renamed")).status_code == 200
    assert teacher.get(teacher.within("/assignments/out/terms")).status_code == 403
    assert teacher.launch(lms.click("t2", "membership#Instructor", assignment=None)).status_code == 403
