"""`kingpost grade` on a class's notebooks, against stock `nbgrader autograde`.

Run as `python benchmarks/notebooks.py [STUDENTS]`. Each is timed as a whole command, start-up included, in one process
at a time. Kingpost marks the homework that `kingpost init` writes, and writes its gradebook and feedback pages.
nbgrader has no plug-in. It gets as many answers, alike for everybody, each tested by one `assert`, and writes no
feedback. It is timed twice: with a test cell for each part, which gives marks by part as Kingpost does, and with one
for each question, which is its lightest job.
"""

import csv
import json
import os
import resource
import shutil
import subprocess
import sys
import tempfile
from contextlib import chdir
from pathlib import Path
from statistics import median
from time import perf_counter

import nbformat
from nbformat.v4 import new_code_cell, new_notebook
from nbgrader.api import Gradebook

import kingpost

os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])


def timed(*command: str, folder: str = ".") -> tuple[float, float, str]:
    """Seconds by the clock, seconds of the processor, and what it printed."""
    used, start = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]), perf_counter()
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True)
    return perf_counter() - start, sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - used, done.stdout


def our_class(ids: list[str]) -> list[int]:
    """Everyone answers rightly. Returns how many parts each question has, on the first paper."""
    kingpost.init(".")
    Path("class.csv").write_text("\n".join(["id", *ids]), encoding="utf-8")
    kingpost.build("homework-1.yaml", roster="class.csv", to="nbgrader", out="hw1")
    with Path("hw1/instructor/key.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    for student in ids:
        notebook = nbformat.read(f"hw1/students/{student}/homework-1.ipynb", 4)
        cells = [cell for cell in notebook.cells if "answer" in cell.metadata.get("kingpost", {})]
        for cell, row in zip(cells, (row for row in rows if row["student"] == student), strict=True):
            cell.source = f"{cell.metadata.kingpost.answer} = {row['answer']!r}"
        Path("handed-in", student).mkdir(parents=True)
        nbformat.write(notebook, Path("handed-in", student, "homework-1.ipynb"))
    questions = [row["question"] for row in rows if row["student"] == ids[0]]
    return [questions.count(question) for question in dict.fromkeys(questions)]


def theirs(ids: list[str], parts: list[int], course: str) -> tuple[float, float]:
    """`parts` has how many answers each test cell tests."""

    def cell(source: str, name: str, **flags: object) -> nbformat.NotebookNode:
        own = {"schema_version": 3, "grade_id": name, "grade": False, "solution": False, "locked": False}
        return new_code_cell(source, metadata={"nbgrader": own | flags})

    cells = []
    for question, count in enumerate(parts):
        names = [f"Q{question}_{part}" for part in range(count)]
        tests = "\n".join(f"assert abs({name} - 12.5) < 0.125" for name in names)
        cells.append(cell("\n".join(f"{name} = 12.5" for name in names), f"answer-{question}", solution=True))
        cells.append(cell(tests, f"test-{question}", grade=True, locked=True, points=1))
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    Path(course, "source/hw").mkdir(parents=True)
    nbformat.write(new_notebook(cells=cells, metadata={"kernelspec": kernel}), f"{course}/source/hw/hw.ipynb")
    timed("nbgrader", "generate_assignment", "hw", folder=course)
    for student in ids:
        shutil.copytree(f"{course}/source/hw", f"{course}/submitted/{student}/hw")
    clock, processor, _ = timed("nbgrader", "autograde", "hw", folder=course)
    with Gradebook(f"sqlite:///{course}/gradebook.db") as book:
        assert [own.score for own in book.assignment_submissions("hw")] == [len(parts)] * len(ids)
    return clock, processor


def ours(count: int) -> tuple[float, float]:
    shutil.rmtree("hw1")
    shutil.copytree("unmarked", "hw1")
    clock, processor, printed = timed("kingpost", "grade", "hw1", "handed-in", "--json")
    students = json.loads(printed)["students"].values()
    assert sum(own["score"] == own["max"] for own in students) == count
    return clock, processor


def main(count: int) -> None:
    ids = [f"s{number:03d}" for number in range(count)]
    parts = our_class(ids)
    shutil.copytree("hw1", "unmarked")
    runs, peers = [ours(count)], {}
    for unit, tests in (("part", [1] * sum(parts)), ("question", parts)):
        peers[f"nbgrader, a test a {unit}"] = theirs(ids, tests, unit)
        runs.append(ours(count))
    own = [median(times) for times in zip(*runs, strict=True)]
    print(f"{count} notebooks of {len(parts)} questions and about {sum(parts)} parts\n")
    print(f"{'':28}{'clock':>10}{'ratio':>7}{'processor':>12}{'ratio':>7}")
    for name, (clock, processor) in ({"kingpost grade": own} | peers).items():
        print(f"{name:28}{clock:8.1f} s{clock / own[0]:7.1f}{processor:10.1f} s{processor / own[1]:7.1f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        main(int(sys.argv[1]) if sys.argv[1:] else 100)
