"""Putting an assignment into an nbgrader course, without harm to what is there."""

from pathlib import Path

import pytest
from notebook_class import build, cell_of, code_cell, load, save

import kingpost
from helpers import tree, write

LINES = "import kingpost\nkingpost.configure_nbgrader(c)\n"


def add_cell(course):
    notebook = load(f"{course}/source/hw/hw.ipynb")
    notebook["cells"].insert(1, code_cell("mine = 1"))
    save(f"{course}/source/hw/hw.ipynb", notebook)


def test_a_course_s_config_gains_two_lines_once():
    write("course/nbgrader_config.py", "c.Execute.timeout = 5")
    build(["ann"], nbgrader_course="course")
    build(["ann", "bob"], nbgrader_course="course", force=True)
    assert Path("course/nbgrader_config.py").read_text() == f"c.Execute.timeout = 5\n{LINES}"
    assert not Path("out/instructor/nbgrader").exists()
    assert set(tree("course")) == {"nbgrader_config.py", "kingpost-releases/hw.json", "source/hw/hw.ipynb"}


def test_a_rebuild_keeps_the_instructor_s_cells_and_follows_the_assignment():
    build(["ann"], nbgrader_course="course")
    add_cell("course")
    write("hw.yaml", "questions: [{template: beam.yaml, points: 3}, {template: kinds.yaml, id: Extra.1}]")
    kingpost.build("hw.yaml", roster="class.csv", out="out", force=True, nbgrader_course="course")
    notebook = load("course/source/hw/hw.ipynb")
    flags = [cell["metadata"].get("nbgrader", {}) for cell in notebook["cells"]]
    assert [own["points"] for own in flags if own.get("grade")] == [3, 10]
    assert notebook["cells"][1]["source"] == "mine = 1" and cell_of(notebook, "kingpost-Extra_2e_1-check")


def test_a_rebuild_brings_over_the_course_inside_the_release():
    build(["ann"])
    add_cell("out/instructor/nbgrader")
    write("out/instructor/nbgrader/gradebook.db", "marks")
    build(["ann", "bob"], force=True)
    assert Path("out/instructor/nbgrader/gradebook.db").read_text() == "marks"
    assert load("out/instructor/nbgrader/source/hw/hw.ipynb")["cells"][1]["source"] == "mine = 1"


@pytest.mark.parametrize(
    ("course", "path", "text", "words"),
    [
        ("course", "course/source/hw/hw.ipynb", '{"cells": []}', "has a notebook of this name"),
        ("course", "course/source/hw/other.ipynb", "{", "not a whole notebook"),
        ("course", "course/kingpost-releases/hw.json", "[]", "It is damaged"),
        ("course", "course", "", "not a folder"),
        ("out/course", "unrelated", "", "inside the release"),
    ],
)
def test_a_course_that_cannot_be_joined_is_refused_before_anything_is_written(course, path, text, words):
    write(path, text)
    with pytest.raises(kingpost.KingpostError, match=words):
        build(["ann"], nbgrader_course=course)
    assert Path(path).read_text() == text and not Path("out").exists()


@pytest.mark.parametrize(("out", "words"), [("again", "marked against the release"), ("course/source/hw/k", "keys")])
def test_a_second_release_may_not_take_the_place_of_the_first_or_be_handed_out(out, words):
    build(["ann"], nbgrader_course="course")
    with pytest.raises(kingpost.KingpostError, match=words):
        kingpost.build("hw.yaml", roster="class.csv", out=out, nbgrader_course="course")
