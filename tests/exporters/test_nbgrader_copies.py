"""nbgrader with notebooks under other names, and on a hub that has settings of its own."""

import re
import shutil
from contextlib import chdir
from pathlib import Path

import pytest
from notebook_class import answered, build, cell_of, load, nbgrader, own, right, save

import kingpost
from helpers import read_rows, scores, write

pytest.importorskip("nbgrader")
pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore:Object of type .* not in session")]


def blank(notebook):
    return notebook


def first_question(notebook):
    return answered(notebook, {name: text for name, text in right(notebook).items() if name.startswith("Q1")})


def second_question(notebook):
    return answered(notebook, {name: text for name, text in right(notebook).items() if name.startswith("Q2")})


def wrong_count(notebook):
    return answered(notebook, Q2_n="4")


def unrelated(notebook):
    return notebook | {"cells": [cell_of(notebook, "Q2_n") | {"source": "x = 1"}]}


def without_metadata(notebook):
    return notebook | {"cells": [cell | {"metadata": {}} for cell in answered(notebook)["cells"]]}


def with_svg_figure(notebook):
    """As earlier versions of Kingpost handed it out."""
    cell = cell_of(answered(notebook), "kingpost-Q1-statement")
    cell["source"], count = re.subn(r'width="\d+" src="[^"]+"', 'src="data:image/svg+xml;base64,AAAA"', cell["source"])
    assert count == 1
    return notebook


# Each student's files, and their mark. Q1 is worth 8, and each of Q2's five parts 1.
CLASS = {
    "download": ({"hw (1).ipynb": answered}, 13),
    "copy": ({"hw.ipynb": blank, "hw-Copy1.ipynb": answered}, 13),
    "spare": ({"hw.ipynb": answered, "hw-Copy1.ipynb": blank, "Untitled.ipynb": unrelated}, 13),
    "split": ({"hw.ipynb": first_question, "hw (2).ipynb": second_question}, 13),
    "later": ({"hw.ipynb": answered, "hw (1).ipynb": wrong_count}, 12),
    "nested": ({"hw/HW.ipynb": first_question}, 8),
    "colab": ({"Copy of hw.ipynb": without_metadata}, 13),
    "checkpoint": ({"hw.ipynb": second_question, ".ipynb_checkpoints/hw-checkpoint.ipynb": answered}, 5),
    "older": ({"hw.ipynb": with_svg_figure}, 13),
}


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("copies")
    with chdir(folder), pytest.MonkeyPatch.context() as patch:
        patch.setenv("KINGPOST_SECRET", "a-secret-for-this-class")
        for name in ("JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "IPYTHONDIR"):
            patch.setenv(name, str(folder / "jupyter"))
        write("course/source/hw/._hw.ipynb", "\0\5\26\7")
        build(CLASS, nbgrader_course="course")
        assert nbgrader("course", "generate_assignment", "hw") == 0
        for student, (files, _) in CLASS.items():
            for name, work in files.items():
                save(f"course/submitted/{student}/hw/{name}", work(own(student)))
        assert nbgrader("course", "autograde", "hw", "--student", "copy") == 0
        assert nbgrader("course", "autograde", "hw", "--Kingpost.run_code=False") == 0
        assert nbgrader("course", "export") == 0
    return folder


def test_autograde_gives_the_marks_that_grade_gives_whatever_the_files_are_called(marked):
    expected = {student: mark for student, (_, mark) in CLASS.items()}
    assert {row["student_id"]: float(row["score"]) for row in read_rows(marked / "course/grades.csv")} == expected
    assert scores(kingpost.grade(marked / "out", marked / "course/submitted", out="marks")) == expected


def test_marked_notebook_says_which_files_were_read_and_the_submission_is_untouched(marked):
    note = load(marked / "course/autograded/copy/hw/hw.ipynb")["cells"][0]["source"].replace("\\", "")
    assert "read from hw.ipynb and hw-Copy1.ipynb. This is hw-Copy1.ipynb." in note
    assert [path.name for path in (marked / "course/submitted/download/hw").iterdir()] == ["hw (1).ipynb"]


def test_notebook_with_its_figure_in_the_earlier_form_draws_no_remark(marked):
    assert "Notes from marking" not in (marked / "course/autograded/older/hw/hw.ipynb").read_text(encoding="utf-8")


HUB = """from pathlib import Path
from nbgrader.exchange import abc

class Release(abc.ExchangeReleaseAssignment):
    def start(self):
        Path("released.txt").write_text(self.coursedir.course_id)

c.ExchangeFactory.release_assignment = Release
c.CourseDirectory.course_id = "hub-course"
"""
EARLIER_CONFIG = (
    'c = get_config()\nc.CourseDirectory.course_id = "x"\n\nimport kingpost\nkingpost.configure_nbgrader(c)\n'
)


@pytest.mark.parametrize(("config", "course_id"), [(None, "hub-course"), (EARLIER_CONFIG, "x")], ids=["new", "earlier"])
def test_exchange_of_a_hubs_own_config_file_is_kept(marked, monkeypatch, capfd, config, course_id):
    course = shutil.copytree(marked, Path("copy")) / "course"
    monkeypatch.setenv("JUPYTER_CONFIG_DIR", str(write("hub/nbgrader_config.py", HUB).parent.resolve()))
    if config:
        write(course / "nbgrader_config.py", config)
    assert nbgrader(course, "generate_assignment", "hw", "--force") == 0
    assert "Give each student their own folder" in capfd.readouterr().err
    assert nbgrader(course, "release_assignment", "hw") == 0
    assert (course / "released.txt").read_text() == course_id


def test_without_another_exchange_each_student_fetches_their_own_notebook(marked, monkeypatch):
    course = shutil.copytree(marked, Path("copy")) / "course"
    hub = write("hub/nbgrader_config.py", f"c.Exchange.root = {str(Path('exchange').resolve())!r}")
    monkeypatch.setenv("JUPYTER_CONFIG_DIR", str(hub.parent.resolve()))
    home = write("home/nbgrader_config.py", (course / "nbgrader_config.py").read_text()).parent
    assert nbgrader(course, "release_assignment", "hw") == 0
    assert nbgrader(home, "fetch_assignment", "hw", "--student", "copy") == 0
    assert Path("exchange/course/outbound/hw").is_dir()
    assert right(load("home/hw/hw.ipynb")) == right(load("copy/out/students/copy/hw.ipynb"))
