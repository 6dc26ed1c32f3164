"""A small homework in notebooks, whose answers are worked here from what each student's notebook says."""

import json
import os
import re
import shutil
import sys
from contextlib import chdir
from functools import cache
from pathlib import Path
from unittest.mock import patch

import kingpost
from helpers import EVERY_KIND, write, write_rows

BEAM = """parameters:
  P: {from: 11, to: 997, step: 2, unit: kN}
  L: {choose: [7, 11, 13], unit: m}
  a: {choose: [2, 3], unit: m}
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: [AB]
  supports: {A: pin, B: roller}
  points: {C: {member: AB, at: a}}
  loads: [{node: C, fy: -P}]
method: equilibrium
statement: A load of {{ P }} acts at {{ a }} along a span of {{ L }}.
hint: Take moments about A.
parts:
  RB: {ask: Find the reaction at B., answer: Ry(B), unit: kN}
  RA: {ask: Find the reaction at A., answer: Ry(A), unit: kN}
  M: {ask: Find the moment at C., answer: M(C), unit: kN*m, weight: 2}
"""
# The parts of Q1 are worth 2, 2 and 4 points, and each of Q2's is worth 1.
HOMEWORK = "title: Homework\nquestions: [{template: beam.yaml, points: 8}, {template: kinds.yaml, points: 5}]\n"
KINDS = {"Q2_R": "-12.5", "Q2_F": '"-wL^2/8"', "Q2_n": "3", "Q2_c": '"b"', "Q2_s": '["AB", "CD"]'}


def build(ids, to="nbgrader", **options):
    write("beam.yaml", BEAM)
    # With no parameter, a build would search at length for variants that differ.
    write("kinds.yaml", EVERY_KIND.replace("each.", "each, for {{ k }}.") + "parameters: {k: {from: 1, to: 999}}")
    rows = [("id", "name", "email"), *((own, f"Student {own.title()}", f"{own}@example.edu") for own in ids)]
    return kingpost.build(write("hw.yaml", HOMEWORK), roster=write_rows("class.csv", rows), to=to, out="out", **options)


@cache
def _pair(scratch):
    scratch.mkdir()
    with chdir(scratch):
        build(["ann", "bob"], to="gradescope")
    return scratch


def copy_pair(tmp_path_factory):
    """A release for ann and bob in the working folder. It is built once."""
    shutil.copytree(_pair(tmp_path_factory.getbasetemp() / "pair") / "out", "out")


def load(path):
    notebook = json.loads(Path(path).read_text(encoding="utf-8"))
    for cell in notebook["cells"]:
        cell["source"] = "".join(cell["source"])
    return notebook


def save(path, notebook):
    return write(path, json.dumps(notebook, indent=1))


def own(student):
    return load(f"out/students/{student}/hw.ipynb")


def givens(notebook):
    """P, a and L."""
    text = "\n".join(cell["source"] for cell in notebook["cells"])
    return map(float, re.search(r"A load of (\d+)\skN acts at (\d+)\sm along a span of (\d+)", text).groups())


def right(notebook):
    p, a, span = givens(notebook)
    beam = {"Q1_RB": p * a / span, "Q1_RA": p * (span - a) / span, "Q1_M": p * a * (span - a) / span}
    return {name: repr(value) for name, value in beam.items()} | KINDS


def cell_of(notebook, name):
    """By its answer's name, or by its id in nbgrader."""
    for cell in notebook["cells"]:
        metadata = cell["metadata"]
        if name in (metadata.get("kingpost", {}).get("answer"), metadata.get("nbgrader", {}).get("grade_id")):
            return cell
    raise KeyError(name)


def answered(notebook, sources=None, **others):
    for name, source in ((right(notebook) if sources is None else sources) | others).items():
        cell_of(notebook, name)["source"] = f"{name} = {source}"
    return notebook


def code_cell(source, **flags):
    metadata = {"nbgrader": {"schema_version": 3, "grade": False, "solution": False, "locked": False} | flags}
    cell = {"cell_type": "code", "id": flags.get("grade_id", "own"), "metadata": metadata if flags else {}}
    return cell | {"source": source, "outputs": [], "execution_count": None}


def as_markdown(cell):
    del cell["outputs"], cell["execution_count"]
    cell["cell_type"] = "markdown"
    return cell


def nbgrader(folder, *arguments):
    """One of nbgrader's commands, in this process so as to import it only once. Returns its exit code."""
    from jupyter_core.application import NoStart
    from nbgrader.apps import NbGraderApp

    # nbgrader calls alembic by name, which is found only if the environment is activated.
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    with chdir(folder), patch.dict(os.environ, PATH=path), patch.object(sys, "path", [*sys.path]):
        app = NbGraderApp.instance()
        try:
            app.initialize([*map(str, arguments)])
            app.start()
        except NoStart:
            pass  # How it says that a subcommand has run.
        except SystemExit as stop:
            return stop.code
        finally:
            app.reset()
    return 0
