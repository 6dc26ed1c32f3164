import re
from pathlib import Path

import pytest

import kingpost
from helpers import read_rows, scores, write, write_rows

# R_A = 20 × 8/10 = 16.
BEAM = """structure:
  nodes: {A: [0, 0], B: [2, 0], C: [10, 0]}
  members: [AB, BC]
  supports: {A: pin, C: roller}
  loads: [{node: B, fy: -20}]
statement: A beam.
parts:
  V: {ask: Draw the shear force diagram., diagram: V}
  c: {ask: Is it stable?, choices: [stable, unstable], answer: stable}
"""


def set_beam(course, text=BEAM, **terms):
    write("beam.yaml", text)
    kingpost.build(write("two.yaml", "questions: [beam.yaml]"), roster=write("one.csv", "id\ns1\n"), out="two")
    course.set("two", **terms)
    return course.student(assignment="two").open()


def test_answers_on_the_site_reach_grade_amend_gradebook_and_report(course):
    one, two = course.student("s1").open(), course.student("s2").open()
    assert one.check(M=one.moment, R=one.twice)["total"] == "10"
    assert two.check(M=two.moment * 1.03, R=two.twice)["total"] == "5"
    assert scores(kingpost.grade("out")) == {"s1": 10, "s2": 5, "s3": 0}
    one_more = course.student("s3").open()
    one_more.check(R=one_more.twice)
    changes = kingpost.amend("out", tolerance="5%")["marks"]["changes"]
    assert [(own["student"], own["before"], own["after"]) for own in changes if not own["question"]] == [("s2", 5, 10)]
    assert two.open().state["total"] == "10"
    kingpost.gradebook("out", "class.csv")
    assert [row["Homework"] for row in read_rows("class-filled.csv")] == ["10", "10", "5"]
    assert kingpost.report("out")["spread"]["students"] == 3


def test_files_that_are_marked_leave_the_site_s_answers_counting(course):
    one, two = course.student("s1").open(), course.student("s2").open()
    kingpost.grade("out", "out/instructor/key.csv")
    one.check(R=one.twice)
    two.check(R=1)
    assert scores(kingpost.grade("out")) == {"s1": 5, "s2": 0, "s3": 0}
    paper = write_rows("paper.csv", [["student", "question", "part", "answer"], ["s2", "Q1", "M", two.moment]])
    assert scores(kingpost.grade("out", paper)) == {"s1": 5, "s2": 5, "s3": 0}
    assert two.open().state["total"] == "5"


def test_what_is_typed_is_kept_for_another_browser_and_costs_no_try(course):
    assert course.student().open().ask("save", M="12 k").status_code == 200
    again = course.student().open()
    assert (again.state["drafts"], again.state["parts"]["M"]["tries"]) == ({"M": "12 k"}, 0)


def test_a_part_closes_when_its_tries_are_used_and_an_extension_adds_more(course):
    own = course.student().open()
    for typed in (1, 1, "one or two", 2, 3):
        part = own.check(M=typed)["parts"]["M"]
    assert (part["tries"], part["isOpen"], part["standing"]) == (3, False, "0 of 5 points · No tries left")
    assert own.check(M=own.moment)["total"] == "0"
    course.teacher.submit("/assignments/out/extension", student="s1", tries=1)
    assert own.check(M=own.moment)["total"] == "5"


def test_a_choice_cannot_be_won_by_trying_every_option(course):
    own = set_beam(course)
    own.check(c="unstable")
    assert own.check(c="stable")["total"] == "0"


def test_nothing_of_a_question_is_given_before_it_opens(course):
    own = course.student().open()
    course.set(opens=2)
    assert "Not open yet" in own.see(own.home) and "lever" not in own.page.text
    assert own.get(own.endpoints["check"].removesuffix("/check")).status_code == 403
    assert {own.ask(name, M=1).status_code for name in ("read", "save", "check", "hint", "solution")} == {403}


def test_no_key_is_given_before_the_solutions_are_out(course, later):
    course.set(due=1, solutions=3)
    own = course.student().open()
    seen = [own.page.text, *(own.ask(name, M=1, R=1).text for name in ("read", "save", "check", "hint", "solution"))]
    later(2)
    seen += [own.open().page.text, own.ask("solution").text]
    numbers = {float(found) for found in re.findall(r"(?<![\w.#-])\d+(?![\w.])", " ".join(seen).split("<main")[1])}
    assert [number for number in numbers if number == pytest.approx(own.moment, rel=1e-3)] == []
    assert own.ask("check", M=own.moment).status_code == own.ask("save", M=2).status_code == 403
    later(2)
    assert f"{own.twice}" in re.sub(r"\W", "", own.ask("solution").json()["stages"][-1])


def test_the_right_diagram_is_shown_only_with_the_solution(course, later):
    own = set_beam(course, due=1, solutions=1)
    right = next(row["answer"] for row in read_rows("two/instructor/key.csv") if row["part"] == "V")
    assert own.check(V=right)["parts"]["V"]["status"] == "correct"
    assert own.get(own.endpoints["overlay"] + "/V").status_code == 403
    later(2)
    own.ask("solution")
    assert "<svg" in own.get(own.endpoints["overlay"] + "/V").json()["html"]


def test_only_late_answers_lose_marks_and_an_extension_gives_them_back(course, later):
    course.set(due=1, closes=100, penalty=10)
    own = course.student().open()
    own.check(M=own.moment)
    later(27)
    assert own.check(R=own.twice)["parts"]["R"]["standing"] == "4 of 5 points · 1 off for lateness"
    assert scores(kingpost.grade("out"))["s1"] == 9
    assert "It was late, which cost 1 of" in Path("out/instructor/marks/feedback/s1.html").read_text(encoding="utf-8")
    later(-27)
    course.teacher.submit("/assignments/out/extension", student="s1", due=course.at(48))
    course.clerk.work()
    assert scores(kingpost.grade("out"))["s1"] == 10


def test_an_answer_typed_in_time_is_not_late_for_being_checked_later(course, later):
    course.set(due=1, closes=100, penalty=50)
    own = course.student().open()
    own.ask("save", M=own.moment)
    later(3)
    assert own.check(M=own.moment)["total"] == "5"


def test_drafts_are_checked_at_the_close_unless_that_would_lower_the_mark(course, later):
    write("kingpost.yaml", "sign_slip_credit: 50%\n")
    kingpost.build("homework.yaml", roster="class.csv", out="two")
    course.set("two", due=1)
    own = course.student(assignment="two").open()
    assert own.check(R=-own.twice)["total"] == "2.5"
    own.ask("save", M=own.moment, R=1)
    course.clerk.work()
    assert scores(kingpost.grade("two"))["s1"] == 2.5
    later(2)
    course.clerk.work()
    assert scores(kingpost.grade("two"))["s1"] == 7.5


def test_a_student_with_an_extension_goes_on_and_sees_no_solution(course, later):
    course.set(due=1, solutions=1)
    course.teacher.submit("/assignments/out/extension", student="s2", due=course.at(5))
    one, two = course.student("s1").open(), course.student("s2").open()
    later(2)
    assert (one.ask("solution").status_code, two.ask("solution").status_code) == (200, 403)
    assert two.check(M=two.moment)["total"] == "5"


def test_more_time_does_not_reopen_a_question_whose_solution_was_seen(course, later):
    course.set(due=1, solutions=1)
    own = course.student().open()
    later(2)
    own.ask("solution")
    assert (
        "have seen the solution"
        in course.teacher.submit("/assignments/out/extension", student="s1", due=course.at(4)).text
    )
    assert own.check(M=own.moment)["total"] == "0"
    own.ask("save", M=own.moment)
    course.teacher.amend(action="redraw", student="s1", scope="Q1")
    assert own.ask("check", M=1).status_code == 403
    assert own.open().check(R=own.twice)["total"] == "5"


def test_one_student_cannot_reach_another_s_work(course):
    one, two = course.student("s1").open(), course.student("s2").open()
    two.check(M=4321)
    theirs = two.endpoints["check"].removesuffix("/check").replace(two.link, one.link)
    assert one.get(theirs).status_code == one.get(f"{theirs}/overlay/M").status_code == 403
    for name in ("read", "save", "check", "hint", "solution"):
        assert one.post(f"{theirs}/{name}", json={"answers": {"M": "1"}}).status_code == 403
    assert "4321" not in one.see(one.endpoints["check"].removesuffix("/check") + "?student=s2")
    assert one.get(f"/work/{'0' * 40}/out").status_code == 401


def test_a_link_stops_working_when_it_is_replaced_or_revoked_and_the_work_stays(course):
    old = course.student().open()
    old.check(M=old.moment)
    new = course.student().open()
    assert (old.ask("check", R=1).status_code, new.state["total"]) == (401, "5")
    assert "Homework" in new.see(new.link)
    course.teacher.submit("/assignments/out/revoke", student="s1")
    assert new.get(new.link).status_code == 401


def test_a_link_does_not_open_the_paper_of_another_person_with_the_same_id(course):
    kingpost.build(
        "homework.yaml", roster=write_rows("other.csv", [["id", "email"], ["s1", "x@example.edu"]]), out="two"
    )
    course.set("two")
    own = course.student()
    assert own.get(f"{own.link}/two").status_code == 403


def test_practice_refuses_an_assigned_variant_even_if_it_was_already_open(course):
    write("beam.yaml", BEAM)
    course.site.rescan()
    early = course.person()
    attempt = re.search(r"/attempts/\w+", early.see("/problems/beam?seed=1"))[0]
    set_beam(course)
    assert early.get("/problems/beam?seed=2&shear=anticlockwise").status_code == 403
    assert early.post(f"{attempt}/solution", json={}).status_code == 403
    assert early.post(f"{attempt}/check", json={"answers": {"c": "stable"}}).status_code == 403
    assert early.get("/problems/lever?seed=1").status_code == 200


def test_marked_work_is_not_served_beside_the_authors_preview(course):
    own = course.student()
    course.site.has_preview = True
    assert own.get(own.home).status_code == 404


def test_a_draft_on_a_new_variant_does_not_displace_better_work_on_the_withdrawn_one(course, later):
    course.set(due=1)
    one, two = course.student("s1").open(), course.student("s2").open()
    one.check(M=one.moment, R=one.twice)
    two.check(M=two.moment)
    for name in ("s1", "s2"):
        course.teacher.amend(action="redraw", student=name, scope="Q1")
    one.open().ask("save", M=one.moment)
    two.open().ask("save", M=two.moment, R=two.twice)
    later(2)
    course.clerk.work()
    assert scores(kingpost.grade("out")) == {"s1": 10, "s2": 10, "s3": 0}


def test_drafts_that_mend_a_slip_and_all_that_followed_from_it_are_checked_together(course, later):
    asked = {"R": "Ry(A)", "S": "M(AB, 1)", "T": "M(AB, 1.5)"}
    parts = "".join(f'  {name}: {{ask: Find it., answer: "{query}"}}\n' for name, query in asked.items())
    own = set_beam(course, BEAM.partition("parts:")[0] + f"method: equilibrium\nparts:\n{parts}", due=1)
    slipped = own.check(R=17, S=17, T=25.5)["parts"]
    assert [part["status"] for part in slipped.values()] == ["wrong", "follow-through", "follow-through"]
    own.ask("save", R=16, S=16, T=24)
    later(2)
    course.clerk.work()
    assert own.open().state["isSolved"]


def test_practice_refuses_an_assigned_problem_that_is_only_converted_to_other_units(course):
    own = set_beam(course)
    course.site.rescan()
    assert own.get("/problems/beam?seed=1&units=US").status_code == 403


def test_drafts_on_a_withdrawn_variant_are_checked_at_the_close_and_the_better_work_counts(course, later):
    course.set(due=1)
    one, two, three = (course.student(name).open() for name in ("s1", "s2", "s3"))
    for number, own in enumerate((one, two, three), 1):
        own.ask("save", M=own.moment, R=own.twice)
        kingpost.amend("out", "Q1", redraw=True, student=f"s{number}")
    two.open().ask("save", M=two.moment)
    three.open().check(M=three.moment)
    later(2)
    course.clerk.work()
    assert scores(kingpost.grade("out")) == {"s1": 10, "s2": 10, "s3": 5}
