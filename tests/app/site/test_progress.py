import pytest

from helpers import LEVER, write

BEAM = """structure:
  nodes: {A: [0, 0], B: [2, 0], C: [6, 0]}
  members: [AB, BC]
  supports: {A: pin, C: roller}
  loads: [{node: B, fy: -12}]
parts:
  R: {ask: Reaction., answer: Ry(A)}
"""


@pytest.fixture
def student(application, visitor):
    for name in ("first", "second", "third"):
        write(f"own/{name}.yaml", BEAM)
    return visitor(application())


def work(student, name, *answers, seed=1):
    student.open(f"/problems/own/{name}?seed={seed}")
    for answer in answers:
        student.check(R=answer)


def suggested(student):
    return student.get("/next?topic=own").url.path.rpartition("/")[2]


def test_the_suggestion_goes_on_after_success_and_returns_to_a_weak_spot(student):
    assert suggested(student) == "first"
    work(student, "first", "5")
    assert suggested(student) == "first"
    work(student, "second", "8")
    assert suggested(student) == "first"
    for seed in (2, 3, 4):
        work(student, "first", "8", seed=seed)
    assert suggested(student) == "third"


def test_each_further_try_takes_a_tenth_off_the_score(student):
    work(student, "first", "5", "6", "8")
    assert student.record.score == pytest.approx(0.8)


def test_an_answer_copied_from_the_solution_earns_nothing(student):
    work(student, "first")
    student.ask("solution", whole=True)
    assert student.check(R="8")["R"]["status"] == "correct"
    assert (student.record.score, student.record.is_solved) == (0, False)


def test_a_mistake_is_listed_once_it_is_made_in_two_problems(student):
    work(student, "first", "-8", "-8.001")
    assert "Wrong sign" not in student.get("/progress").text
    work(student, "second", "-8")
    assert "Wrong sign" in student.get("/progress").text


def test_progress_is_one_browser_s_own_survives_a_restart_and_can_be_erased(student, application, visitor):
    work(student, "first", "8")
    again = visitor(application(), cookies=student.cookies)
    assert "0 of 3 secure, 1 going well" in again.get("/progress").text
    assert "going well" not in visitor(again.app).get("/progress").text
    assert "Nothing is here yet" in again.post("/progress/forget").text


def test_a_course_s_templates_are_found_and_its_other_files_are_not(application, visitor):
    for name in ("week 1/lever.yml", "_exam/lever.yaml", "_draft.yaml", "out/instructor/lever.yaml"):
        write(name, LEVER)
    write("homework.yaml", "questions: [beam]\n")
    write("broken.yaml", "parts: [\n")
    student = visitor(application())
    own = [t.id for topic in student.app.state.site.catalogue.topics for t in topic.templates if t.is_own]
    assert sorted(own) == ["beam", "week 1/lever"]
    assert "Find its moment" in student.open("/problems/week 1/lever").text
