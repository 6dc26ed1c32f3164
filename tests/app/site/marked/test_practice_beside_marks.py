"""Practice on a site that also has marked work."""

import re

from helpers import LEVER, write

ROD = "statement: A rod is 3 m long.\nparts:\n  L: {ask: Find twice its length., answer: 6 m}\n"


def test_a_seen_solution_and_a_stored_attempt_are_found_again(on_both, course):
    write("rod.yaml", ROD)
    student = course.person()

    def attempt(query):
        page = student.see(f"/problems/rod?{query}")
        return re.search(r"/attempts/\w+", page)[0], page

    first, _ = attempt("seed=1")
    assert student.post(f"{first}/solution", json={"whole": True}).status_code == 200
    second, page = attempt("seed=2&units=US")
    assert second != first and "You have already seen" in page
    assert attempt("seed=1&problem=" + re.search(r"problem=(\w+)", page)[1])[0] == first


def test_the_page_that_sets_a_release_warns_until_its_template_is_closed(course):
    terms = "/instructor/assignments/out/terms"
    assert "open for practice: lever.yaml" in course.teacher.see(terms)
    write("lever.yaml", f"{LEVER}practice: false\n")
    assert "open for practice" not in course.teacher.see(terms)
    assert course.person().get("/problems/lever?seed=1").status_code == 403
    assert course.person().get(course.student().home).status_code == 200
