"""Practice's queries, on SQLite and on PostgreSQL."""

import re

from helpers import write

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
