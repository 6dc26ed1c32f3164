"""One class, taken through nbgrader's own commands and real kernels from release to exported grades."""

import io
import json
import re
import shutil
import sys
from contextlib import chdir
from copy import deepcopy
from pathlib import Path
from unittest.mock import patch

import pytest
from notebook_class import answered, as_markdown, build, cell_of, code_cell, givens, load, nbgrader, right, save

import kingpost
from helpers import read_rows, tree, write

pytest.importorskip("nbgrader")
pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform == "win32", reason="nbgrader has no exchange on Windows."),
    pytest.mark.filterwarnings("ignore:Object of type .* not in session"),
]

SECRET = "a-secret-for-this-class"
Q1, Q2 = "kingpost-Q1-check", "kingpost-Q2-check"


def computed(notebook):
    p, a, span = givens(notebook)
    cell_of(notebook, "kingpost-Q1-working")["source"] = (
        "import os, numpy as np, sympy as sp\n"
        f"RA, RB = np.linalg.solve([[1, 1], [0, {span}]], [{p}, {p * a}])\n"
        "w, L = sp.symbols('w L')\n"
        "open('seen.txt', 'w').write(repr((dict(os.environ), os.getcwd(), os.listdir())))"
    )
    cell_of(notebook, "square")["source"] = "def square(x):\n    return x * x"
    cell_of(notebook, "essay")["source"] = "Because it is in equilibrium."
    return answered(notebook, Q1_RB="RB", Q1_RA="f'{RA * 1000} N'", Q1_M=f"RA * {a}", Q2_F="-w * L**2 / 8")


def half(notebook):
    return answered(notebook, {name: right(notebook)[name] for name in ("Q1_RB", "Q1_RA", "Q2_R", "Q2_n")}, Q1_M="1e6")


def follows(notebook):
    """Moments are taken about the wrong end, and the rest is right for that."""
    p, a, span = givens(notebook)
    return answered(notebook, Q1_RB=f"{p} * ({span} - {a}) / {span}", Q1_RA=f"{p} - Q1_RB", Q1_M=f"Q1_RA * {a}")


def copied(notebook):
    cells = answered(notebook)["cells"]
    for name in (Q1, "kingpost-Q1-working", "square", "Q1_M"):
        cells.append(deepcopy(cell_of(notebook, name)))
    cells[-1]["source"] = "Q1_M = ..."
    return notebook


def deleted(notebook):
    for name in ("Q2_n", Q1, "kingpost-Q2-statement", "square-test", "essay"):
        answered(notebook, {})["cells"].remove(cell_of(notebook, name))
    return answered(notebook, {name: text for name, text in right(notebook).items() if name != "Q2_n"})


def retyped(notebook):
    answered(notebook, Q2_n="len('abc')")
    for name in ("Q2_n", Q1, "square-test"):
        as_markdown(cell_of(notebook, name))
    return notebook


def edited(notebook):
    """Only Q2 is answered. The rest tries for marks through the cells and their flags."""
    answered(notebook, {name: text for name, text in right(notebook).items() if name.startswith("Q2")})
    cell_of(notebook, Q1)["source"] = "8.0"
    cell_of(notebook, Q1)["metadata"]["nbgrader"] |= {"points": 80, "schema_version": 1}
    cell_of(notebook, Q2)["metadata"]["nbgrader"]["grade"] = False
    cell_of(notebook, "square-test")["metadata"]["tags"] = ["skip-execution"]
    return notebook


def erring(notebook):
    return answered(notebook, Q1_RA="1 / 0", Q2_F="unknown(2)", Q2_R="-12.5 kN")


def looping(notebook):
    answered(notebook, Q2_n="len('abc')", Q1_RA="forever()")
    cell_of(notebook, "kingpost-Q1-working")["source"] = "def forever():\n    while True:\n        pass"
    return notebook


def crashing(notebook):
    cell_of(notebook, "kingpost-Q1-working")["source"] = "import os\nos._exit(1)"
    return answered(notebook, Q2_n="len('abc')")


def truncated(notebook):
    text = json.dumps(answered(notebook), indent=1)
    return text[: text.index("Q2_F = ")]


# What each student does, and their marks for Q1, Q2 and the instructor's own test.
CLASS = {
    "right": (computed, 8, 5, 2),
    "half": (half, 4, 2, 0),
    "follows": (follows, 6, 5, 0),
    "blank": (lambda notebook: notebook, 0, 0, 0),
    "neighbour": (lambda _: answered(load("homes/half/hw/hw.ipynb")), 0, 5, 0),
    "copied": (copied, 8, 5, 0),
    "deleted": (deleted, 8, 4, 0),
    "retyped": (retyped, 8, 5, 0),
    "edited": (edited, 0, 5, 0),
    "erring": (erring, 6, 4, 0),
    "looping": (looping, 6, 5, 0),
    "crashing": (crashing, 8, 5, 0),
    "truncated": (truncated, 8, 1, 0),
    "empty": (lambda _: "", 0, 0, 0),
}


def add_own_cells():
    notebook = load("course/source/hw/hw.ipynb")
    solution = "def square(x):\n    ### BEGIN SOLUTION\n    return x**2\n    ### END SOLUTION"
    test = "### BEGIN HIDDEN TESTS\nassert square(7) == 49\n### END HIDDEN TESTS"
    notebook["cells"] += [
        code_cell(solution, grade_id="square", solution=True),
        code_cell(test, grade_id="square-test", grade=True, locked=True, points=2),
        as_markdown(code_cell("The model answer.", grade_id="essay", grade=True, solution=True, points=3)),
    ]
    save("course/source/hw/hw.ipynb", notebook)
    write("course/source/hw/data.txt", "1 2 3")


@pytest.fixture(scope="module")
def taught(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    with chdir(folder), pytest.MonkeyPatch.context() as patch:
        patch.setenv("KINGPOST_SECRET", SECRET)
        for name in ("JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "IPYTHONDIR"):
            patch.setenv(name, str(folder / "jupyter"))
        config = f"c.CourseDirectory.course_id = 'statics'\nc.Exchange.root = {str(folder / 'exchange')!r}\n"
        write("course/nbgrader_config.py", config + "c.Execute.timeout = 20\n")
        build(CLASS, nbgrader_course="course")
        add_own_cells()
        assert nbgrader("course", "generate_assignment", "hw") == 0
        assert nbgrader("course", "release_assignment", "hw") == 0
        given = {}
        for student, (work, *_) in CLASS.items():
            home = write(f"homes/{student}/nbgrader_config.py", Path("course/nbgrader_config.py").read_text()).parent
            assert nbgrader(home, "fetch_assignment", "hw", "--student", student) == 0
            given[student] = tree(home / "hw")
            done = work(load(home / "hw" / "hw.ipynb"))
            write(home / "hw" / "hw.ipynb", done if isinstance(done, str) else json.dumps(done))
            assert nbgrader(home, "submit", "hw", "--student", student) == 0
        assert nbgrader("course", "collect", "hw") == 0
        # Only the endless loop has a short time limit, so that a busy machine stops nobody else.
        assert nbgrader("course", "autograde", "hw", "--student", "looping", "--Execute.timeout=2") == 0
        assert nbgrader("course", "autograde", "hw") == 0
        assert nbgrader("course", "generate_feedback", "hw") == 0
        assert nbgrader("course", "export") == 0
    return folder, given


@pytest.fixture
def course(taught, monkeypatch):
    monkeypatch.chdir(taught[0])
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(taught[0] / "jupyter"))
    return taught[0] / "course"


def grades(course, student):
    from nbgrader.api import Gradebook

    with Gradebook(f"sqlite:///{course / 'gradebook.db'}") as book:
        found = book.find_submission_notebook("hw", "hw", student).grades
        return {grade.name: (grade.auto_score, grade.needs_manual_grade) for grade in found}


def feedback(course, student):
    return (course / "feedback" / student / "hw" / "hw.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("student", CLASS)
def test_each_mark_is_in_the_gradebook_and_the_export(course, student):
    marks, found = CLASS[student][1:], grades(course, student)
    assert [found[name] for name in (Q1, Q2, "square-test")] == [(mark, False) for mark in marks]
    (row,) = (row for row in read_rows(course / "grades.csv") if row["student_id"] == student)
    assert (float(row["score"]), float(row["max_score"])) == (sum(marks), 18)


def test_a_written_answer_waits_for_the_instructor(course):
    assert grades(course, "right")["essay"] == (None, True)
    assert grades(course, "blank")["essay"] == grades(course, "deleted")["essay"] == (0, False)


@pytest.mark.parametrize(
    ("student", "words"),
    [
        ("follows", "follows correctly from your answer"),
        ("neighbour", "Q1 was answered for variant"),
        ("copied", "Q1_M has more than one cell"),
        ("deleted", "Q2_n is set nowhere"),
        ("retyped", "Changed, and restored: cells kingpost-Q1-check and square-test"),
        ("edited", "Changed, and restored: cell kingpost-Q1-check"),
        ("erring", "Each of Q1_RA and Q2_F got no value from its code"),
        ("looping", "was stopped after 2 s"),
        ("crashing", "stopped the kernel"),
        ("truncated", "The file is damaged"),
        ("empty", "The file is damaged"),
    ],
)
def test_feedback_says_what_happened(course, student, words):
    assert words in feedback(course, student)


def test_sound_work_draws_no_remark(course):
    assert [name for name in ("right", "half", "follows", "blank") if "Notes from" in feedback(course, name)] == []


def test_a_neighbour_s_copy_is_shown_the_student_s_own_question(course, taught):
    own = json.loads(taught[1]["neighbour"]["hw.ipynb"])
    (statement,) = (line for line in cell_of(own, "kingpost-Q1-statement")["source"] if line.startswith("A load"))
    assert statement.strip() in feedback(course, "neighbour")


def test_both_deliveries_give_the_same_questions_with_the_instructor_s_cells(course, taught):
    for student, files in taught[1].items():
        fetched, filed = (
            json.loads(files["hw.ipynb"]),
            json.loads(Path(f"out/students/{student}/hw.ipynb").read_bytes()),
        )
        assert fetched["cells"][1:] == filed["cells"][1:]
        assert "YOUR CODE HERE" in "".join(cell_of(fetched, "square")["source"])
        assert files["data.txt"] == Path(f"out/students/{student}/data.txt").read_bytes() == b"1 2 3"
        assert f"Student {student.title()}".encode() not in files["hw.ipynb"]


def test_nothing_that_a_student_gets_holds_a_key(course, taught):
    shared = b"".join(tree("exchange/statics/outbound").values())
    for student, files in taught[1].items():
        text = b"".join([shared, *files.values(), *tree(f"out/students/{student}").values()]).decode()
        text += feedback(course, student).partition("<body")[2] if student == "blank" else ""
        words = re.sub(r"base64,[\w+/=]+|\b[0-9a-f]{12,}\b", "", text)
        numbers = [float(number) for number in re.findall(r"\d+\.\d+", words)]
        answers = right(load(f"out/students/{student}/hw.ipynb"))
        keys = [float(answers[name]) for name in ("Q1_RA", "Q1_RB", "Q1_M") if float(answers[name]) % 1]
        assert [key for key in keys if any(abs(number - key) < 6e-4 * key for number in numbers)] == []
        assert [word for word in (SECRET, "x**2", "== 49", "model answer", "Worked solution") if word in text] == []


def test_the_kernel_is_shown_neither_the_secret_nor_the_course(course):
    seen = (course / "autograded" / "right" / "hw" / "seen.txt").read_text()
    assert "NBGRADER_EXECUTION" in seen and "data.txt" in seen
    assert SECRET not in seen and str(course) not in seen and "release" not in seen


def test_released_solutions_appear_in_feedback(course):
    options = ("--student", "half", "--force", "--Kingpost.solutions=hw")
    assert "Worked solution" not in feedback(course, "half")
    assert nbgrader(course, "generate_feedback", "hw", *options) == 0
    moment = float(right(load("out/students/half/hw.ipynb"))["Q1_M"])
    assert f"{moment:.4g}" in feedback(course, "half").partition("Worked solution")[2]


def test_without_running_code_plain_answers_count_and_own_tests_wait(course, tmp_path):
    copy = shutil.copytree(course.parent, tmp_path / "copy") / "course"
    for student in ("follows", "right"):
        assert nbgrader(copy, "autograde", "hw", "--student", student, "--force", "--Kingpost.run_code=False") == 0
    assert not (copy / "autograded" / "right" / "hw" / "seen.txt").exists()
    found = grades(copy, "follows")
    assert [found[name] for name in (Q1, Q2, "square-test")] == [(6, False), (5, False), (None, True)]
    assert grades(copy, "right")[Q1] == (0, False)


def test_a_course_that_has_lost_the_plug_in_gives_no_marks(course, tmp_path):
    copy = shutil.copytree(course.parent, tmp_path / "copy") / "course"
    write(copy / "nbgrader_config.py", "")
    assert nbgrader(copy, "autograde", "hw", "--student", "half", "--force") == 0
    assert grades(copy, "half")[Q1] == (0, False)


def test_another_assignment_of_the_course_is_marked_as_before(course, tmp_path):
    copy = shutil.copytree(course.parent, tmp_path / "copy") / "course"
    cells = [code_cell("1.5", grade_id="test", grade=True, locked=True, points=2)]
    for folder in ("source", "submitted/stranger"):
        save(copy / folder / "other" / "other.ipynb", load(copy / "source/hw/hw.ipynb") | {"cells": cells})
    for command in ("generate_assignment", "autograde", "generate_feedback"):
        assert nbgrader(copy, command, "other") == 0
    assert "Score: 1.5 / 2.0" in (copy / "feedback/stranger/other/other.html").read_text(encoding="utf-8")


def test_a_stranger_gets_no_notebook(course, tmp_path, capfd):
    write(tmp_path / "nbgrader_config.py", (course / "nbgrader_config.py").read_text())
    assert nbgrader(tmp_path, "fetch_assignment", "hw", "--student", "nobody") == 1
    assert "There is no notebook for 'nobody'" in capfd.readouterr().err
    assert not (tmp_path / "hw").exists()


def test_validate_fails_the_check_of_an_unreadable_answer_and_not_of_a_wrong_one(course, tmp_path):
    notebook = answered(load("out/students/half/hw.ipynb"), Q1_M="-1", Q2_F="'wL^2/'")
    output = io.StringIO()
    with patch("nbgrader.validator.Validator.stream", output):
        assert nbgrader(course, "validate", save(tmp_path / "hw.ipynb", notebook)) == 0
    assert re.findall("Blank or unreadable.*", output.getvalue()) == ["Blank or unreadable: Q2_F."]


def test_a_notebook_run_and_saved_by_the_student_is_marked_without_being_run_again(course, tmp_path):
    import nbformat
    from nbclient import NotebookClient

    notebook = nbformat.from_dict(computed(load("out/students/right/hw.ipynb")))
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    assert "Read as" in cell_of(notebook, Q1).outputs[0].data["text/html"]
    copy = shutil.copytree("out", tmp_path / "out")
    result = kingpost.grade(copy, save(tmp_path / "hw.ipynb", notebook))
    assert (result["students"]["right"]["score"], result["problems"]) == (13, [])


def test_amendments_reach_the_gradebook(course, tmp_path, run):
    copy = shutil.copytree(course.parent, tmp_path / "copy")
    for change in (("Q2", "--drop"), ("Q1", "--mark", "7", "--student", "half", "--reason", "Right method")):
        assert run("amend", copy / "out", *change).code == 0
    assert nbgrader(copy / "course", "generate_assignment", "hw", "--force") == 0
    assert nbgrader(copy / "course", "autograde", "hw", "--student", "half", "--force", "--Execute.enabled=False") == 0
    assert nbgrader(copy / "course", "export") == 0
    (row,) = (row for row in read_rows(copy / "course" / "grades.csv") if row["student_id"] == "half")
    assert (float(row["score"]), float(row["max_score"])) == (7, 13)
