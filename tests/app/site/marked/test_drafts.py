"""Saves and checks that are slow, stale, repeated or out of order. Each part of the lever is worth 5 points."""

import sqlite3
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import kingpost
from helpers import scores, write, write_rows
from kingpost.app.site.coursework import framing
from kingpost.app.site.coursework.desk import Desk
from kingpost.app.site.coursework.drafts import Drafts, Edit
from kingpost.app.site.coursework.filing import release_of
from kingpost.app.site.coursework.passes import Passes
from kingpost.app.site.coursework.store import Seat
from kingpost.generator.roster import Student

pytestmark = pytest.mark.slow

SEAT = Seat("out", "s1")


def send(person, endpoint, version, stamp=None, period=None, **answers):
    """As the page's script does. `stamp` is the page's name and the edit's number."""
    body = {"answers": {part: str(text) for part, text in answers.items()}, "versions": dict.fromkeys(answers, version)}
    body |= {"edits": {part: {"page": stamp[0], "number": stamp[1]} for part in answers}} if stamp else {}
    reply = person.post(person.endpoints[endpoint], json=body | ({"period": period} if period else {}))
    assert reply.status_code == 200, reply.text
    return reply.json()


def desk_now(course):
    """A request that has just arrived, and has yet to be worked on."""
    release = release_of(course.site, course.store.assignments()["out"])
    desk = Desk(course.site, "out", release, release.paper("s1"), framing.time.time())
    return desk, desk.paper.codes[0]


def mark(course, folder="out"):
    course.clerk.work()
    return scores(kingpost.grade(folder))["s1"]


def test_sixty_saves_that_wait_for_a_busy_database_until_after_closing_all_count(course, database, later, monkeypatch):
    names = [f"s{number}" for number in range(1, 61)]
    kingpost.build("homework.yaml", roster=write_rows("big.csv", [["id"], *([name] for name in names)]), out="big")
    course.set("big", due=1)
    people = []
    for token in Passes(course.site.database).link([Student(name) for name in names]):
        people.append(person := course.person())
        person.home = f"/work/{token}/big"
        person.open()
    arrivals, in_thread = threading.Semaphore(0), framing.run_in_threadpool

    def counting(*arguments):
        arrivals.release()
        return in_thread(*arguments)

    monkeypatch.setattr(framing, "run_in_threadpool", counting)
    holder = sqlite3.connect(database, isolation_level=None)
    holder.execute("BEGIN IMMEDIATE")
    with ThreadPoolExecutor(60) as pool:
        replies = [pool.submit(one.ask, ("save", "check")[n % 2], M=one.moment) for n, one in enumerate(people)]
        assert all(arrivals.acquire(timeout=30) for _ in people)
        later(2)
        holder.close()
    assert [reply.result().status_code for reply in replies] == [200] * 60
    course.clerk.work()
    assert scores(kingpost.grade("big")) == dict.fromkeys(names, 5)


def test_a_request_is_timed_by_the_end_of_its_body(course, later):
    course.set(due=1)
    student = course.student().open()

    def slowly():
        yield b'{"answers": '
        later(2)
        yield b'{"M": "1"}}'

    assert student.post(student.endpoints["save"], content=slowly()).status_code == 403


@pytest.mark.parametrize("is_check", [False, True])
def test_an_answer_stored_after_the_hand_in_spent_the_last_try_still_counts(course, later, is_check):
    course.set(due=1, tries=1)
    student = course.student().open()
    student.ask("save", M=1)
    desk, code = desk_now(course)
    later(2)
    assert mark(course) == 0
    edits = {"M": Edit(str(student.moment))}
    desk.save(code, edits)
    if is_check:
        desk.check(code, edits)
    assert mark(course) == 5


def test_a_save_stored_while_the_hand_in_runs_is_handed_in_next(course, later, monkeypatch):
    course.set(due=1)
    student = course.student().open()
    desk, code = desk_now(course)
    student.ask("save", M=student.moment)
    stop_waiting = Drafts.stop_waiting

    def interrupted(*arguments):
        desk.save(code, {"R": Edit(str(student.twice))})
        stop_waiting(*arguments)

    monkeypatch.setattr(Drafts, "stop_waiting", interrupted)
    later(2)
    course.clerk.work()
    assert mark(course) == 10


def test_more_time_does_not_give_back_a_try_that_the_hand_in_spent(course, later):
    course.set(due=1, tries=1)
    student = course.student().open()
    student.ask("save", M=1)
    later(2)
    course.clerk.work()
    course.teacher.submit("/assignments/out/extension", student="s1", due=course.at(5))
    assert student.check(M=student.moment)["total"] == "0"


def test_a_stale_page_neither_overwrites_newer_work_nor_spends_a_try(course, on_both):
    student = course.student().open()
    send(student, "save", 0, ("laptop", 1), M=1)
    send(student, "check", 1, ("phone", 1), M=2)
    for endpoint, stamp in (("check", None), ("check", ("laptop", 2)), ("save", ("laptop", 3))):
        reply = send(student, endpoint, 1, stamp, M=1)
        assert (reply["saved"], reply["drafts"], reply["versions"]) == ({}, {"M": "2"}, {"M": 2})
    assert [one.typed for one in course.store.tries(SEAT)] == ["2"]


def test_a_stale_part_does_not_hold_back_another(course):
    student = course.student().open()
    student.ask("save", M=2)
    reply = send(student, "check", 0, ("laptop", 1), M=1, R=student.twice)
    assert (reply["saved"], reply["total"], reply["drafts"]["M"]) == ({"R": 1}, "5", "2")


def test_a_page_that_missed_a_reply_goes_on_and_its_older_requests_do_nothing(course, on_both):
    student = course.student().open()
    send(student, "save", 0, ("page", 1), M=1)
    assert send(student, "save", 0, ("page", 3), M=123)["isSaved"]
    assert send(student, "save", 0, ("page", 3), M=123)["versions"] == {"M": 2}
    assert send(student, "save", 0, ("page", 2), M=12)["drafts"] == {"M": "123"}
    assert send(student, "check", 2, ("page", 2), M=12)["parts"]["M"]["tries"] == 0


def test_a_typed_and_deleted_key_that_arrives_last_is_not_kept(course):
    student = course.student().open()
    send(student, "save", 0, ("before", 1), M=47)
    send(student, "save", 1, ("page", 2), M=47)
    assert send(student, "save", 1, ("page", 1), M=478)["drafts"] == {"M": "47"}


def test_a_page_that_is_ahead_of_a_restored_database_can_save(course):
    assert send(course.student().open(), "save", 7, ("page", 1), M=47)["saved"] == {"M": 8}


def test_of_two_plain_saves_the_later_to_arrive_stands(course):
    student = course.student().open()
    desk, code = desk_now(course)
    student.ask("save", M=2)
    desk.save(code, {"M": Edit("1")})
    assert student.open().state["drafts"] == {"M": "2"}


@pytest.mark.parametrize(
    "extra", [{"versions": [1]}, {"versions": {"M": "1"}}, {"versions": {"M": 2**70}}, {"edits": {"M": {"page": 1}}}]
)
def test_a_malformed_version_is_refused(course, extra):
    student = course.student().open()
    assert student.post(student.endpoints["save"], json={"answers": {"M": "1"}} | extra).status_code == 400


@pytest.mark.parametrize("ending", ["", ".0 kN m"])
@pytest.mark.parametrize("is_checked", [True, False])
def test_an_answer_typed_in_time_and_retyped_late_is_still_in_time(course, later, ending, is_checked):
    course.set(due=1, closes=100, penalty=20)
    student = course.student().open()
    student.ask("save", M=student.moment)
    later(2)
    student.ask("save", M=f"{student.moment}8", R=student.twice)
    later(1)
    student.ask("check" if is_checked else "save", M=f"{student.moment}{ending}")
    later(100)
    assert mark(course) == 5 + 4


def test_an_answer_that_was_typed_over_in_time_is_late_when_it_comes_back(course, later):
    course.set(due=1, closes=100, penalty=20)
    student = course.student().open()
    student.ask("save", M=student.moment)
    later(0.5)
    student.ask("save", M=1)
    later(2)
    assert student.check(M=student.moment)["total"] == "4"


@pytest.mark.parametrize(("hours", "expected"), [(0, 5), (2, 4), (26, 3)])
def test_the_last_draft_of_a_day_is_handed_in_though_it_was_typed_over_later(course, later, hours, expected):
    course.set(due=1, closes=100, penalty=20, tries=1)
    student = course.student().open()
    later(hours)
    student.ask("save", M=student.moment)
    later(25)
    student.ask("save", M=1)
    later(100)
    assert mark(course) == expected


def test_checking_a_worse_draft_late_does_not_lower_what_was_earned_in_time(course, later):
    write("kingpost.yaml", "sign_slip_credit: 50%\n")
    kingpost.build("homework.yaml", roster="class.csv", out="two")
    course.set("two", due=1, closes=100, penalty=20)
    student = course.student(assignment="two").open()
    student.check(R=-student.twice)
    student.ask("save", R=1)
    later(2)
    reply = student.check(R=1)
    assert reply["total"] == "2.5"
    assert "Kept from your earlier answers" in reply["parts"]["R"]["standing"]


def test_a_check_from_a_page_that_has_not_shown_the_penalty_is_held_once(course, later):
    course.set(due=1, closes=100, penalty=20)
    student = course.student().open()
    later(2)
    held = send(student, "check", 0, period=student.state["period"], M=student.moment)
    assert (held["isHeld"], held["parts"]["M"]["tries"], held["saved"]) == (True, 0, {"M": 1})
    assert "20%" in held["warning"]
    assert send(student, "check", 1, period=held["period"], M=student.moment)["total"] == "4"
    later(24)
    assert send(student, "check", 0, period=held["period"], R=1)["isHeld"]


def test_work_that_is_finished_is_not_overdue(course, later):
    course.set(due=1, closes=100)
    checked, saved, half = (course.student(name).open() for name in ("s1", "s2", "s3"))
    checked.check(M=checked.moment, R=1)
    saved.ask("save", M=1, R=1)
    half.check(M=half.moment, R="twelve")
    later(2)
    for student, tag, other in ((checked, "Done", "Overdue"), (saved, "Done", "Overdue"), (half, "Overdue", "Done")):
        for page in (student.see(student.link), student.see(student.home)):
            assert f">{tag}<" in page and f">{other}<" not in page


def test_a_draft_that_the_hand_in_left_is_shown_with_the_reason(course, later):
    course.set(due=1)
    student = course.student().open()
    student.check(R=1)
    student.ask("save", M="twelve", R="2 +")
    later(2)
    assert "2 answers saved but unreadable" in student.see(student.home)
    parts = student.open().state["parts"]
    assert (parts["M"]["typed"], parts["M"]["status"], parts["M"]["tries"]) == ("twelve", "unreadable", 0)
    assert (parts["R"]["typed"], parts["R"]["leftOver"]["typed"]) == ("1", "2 +")


def test_a_rewritten_answer_costs_no_try_and_is_not_left_as_unchecked(course):
    student = course.student().open()
    assert [student.check(R=text)["parts"]["R"]["tries"] for text in ("7", "7.0", "7 kN", "8")] == [1, 1, 1, 2]
    student.ask("save", R="8000 N")
    assert "not checked" not in student.see(student.home)


def test_a_student_is_told_when_a_file_has_replaced_their_answers(course):
    student = course.student().open()
    student.check(M=student.moment)
    kingpost.grade("out", write_rows("paper.csv", [["student", "question", "part", "answer"], ["s1", "Q1", "M", 1]]))
    assert "work handed in elsewhere" in student.open().state["notices"][0]["text"]


@pytest.mark.parametrize("assignment", ["out", "two"])
@pytest.mark.parametrize(("name", "status"), [("Student 1", 200), ("1, STUDENT", 200), ("Student 9", 403), ("", 403)])
def test_one_link_opens_two_papers_with_different_emails_if_the_names_agree(course, assignment, name, status):
    roster = write_rows("other.csv", [["id", "name", "email"], ["s1", name, "corrected@example.edu"]])
    kingpost.build("homework.yaml", roster=roster, out="two")
    course.set("two")
    student = course.student(assignment=assignment)
    statuses = {folder: student.get(f"{student.link}/{folder}").status_code for folder in ("out", "two")}
    assert statuses == {"out": status, "two": status} | {assignment: 200}
