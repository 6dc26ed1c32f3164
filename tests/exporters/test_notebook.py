"""What a student's notebook holds."""

import json
import os
import re
from pathlib import Path

import pytest
from notebook_class import answered, build, cell_of, load, own, save

import kingpost
from helpers import EVERY_KIND, read_rows, release_of, scores, write

nbformat = pytest.importorskip("nbformat")

# A table, a diagram, and ids that Python could not take for names.
AWKWARD = """structure:
  nodes: {A: [0, 0], B: [8, 0]}
  members: [AB]
  supports: {A: pin, B: roller}
  loads: [{member: AB, wy: -5.13}]
parts:
  a.b: {ask: Reaction at B., answer: Ry(B)}
  a-b: {ask: Reactions., columns: [Force], table: {At A: [Ry(A)], Twice: [2*Ry(B)]}}
  M: {ask: Draw the moment., diagram: M}
"""
TYPED = {
    "Q1_a_b": "5.13 * 4",
    "Q1_a_b_": "[20.52, 41.04]",
    "Q1_M": "[0, 5.13 * 8, 'curved down', 5.13 * 8, 0, 'curved down']",
}


def check(notebook, question, capsys, **variables):
    shown = []
    source = cell_of(notebook, f"kingpost-{question}-check")["source"]
    exec(source, variables | {"display": shown.append})
    return repr(shown[0]), capsys.readouterr().err


def test_notebooks_are_valid_and_differ():
    build(["ann", "bob"])
    for path in Path("out").rglob("*.ipynb"):
        nbformat.validate(nbformat.read(path, 4))
    statements = {cell_of(own(name), "kingpost-Q1-statement")["source"] for name in ("ann", "bob")}
    assert len(statements) == 2 and all("data:image/png;base64,iVBORw0KGgo" in text for text in statements)


def test_the_check_cell_says_the_same_of_right_and_wrong_answers(capsys):
    release_of(EVERY_KIND, to="nbgrader")
    notebook = load("out/students/s1/homework.ipynb")
    text, error = check(notebook, "Q1", capsys, Q1_R=-12.5, Q1_F="wL^2/", Q1_n=4, Q1_c="a", Q1_s=...)
    assert "Q1_R: Read as −12.5 kN" in text and "Q1_n: Read as 4" in text and "Q1_c: Read as stable" in text
    assert "Q1_F: This could not be read" in text and "Q1_s: There is no answer yet" in text
    assert error == "Blank or unreadable: Q1_F and Q1_s.\n"
    assert "12.5" not in cell_of(notebook, "kingpost-Q1-check")["source"]


def test_tables_diagrams_and_awkward_ids_can_be_answered(capsys):
    release_of(AWKWARD, to="nbgrader")
    notebook = load("out/students/s1/homework.ipynb")
    assert not re.search(r"20\.5|41\.0", json.dumps(notebook))
    assert check(notebook, "Q1", capsys, **{name: eval(text) for name, text in TYPED.items()})[1] == ""
    assert scores(kingpost.grade("out", save("in/a.ipynb", answered(notebook, TYPED))))["s1"] == 10


def test_the_check_cell_reads_all_that_marking_does(capsys):
    """A 3 m cantilever with 2 kN at its tip has EIδ = PL³/3."""
    template = """structure:
  nodes: {A: [0, 0], B: [3, 0]}
  members: [AB]
  supports: {A: fixed}
  loads: [{node: B, fy: -2}]
parts:
  d: {ask: Find the deflection at B., answer: EIuy(B)}
"""
    release_of(template, to="nbgrader")
    notebook = load("out/students/s1/homework.ipynb")
    assert check(notebook, "Q1", capsys, Q1_d="-18/EI")[1] == ""
    assert scores(kingpost.grade("out", save("in/a.ipynb", answered(notebook, {"Q1_d": '"-18/EI"'}))))["s1"] == 10


def test_users_text_stays_text():
    nbconvert = pytest.importorskip("nbconvert")
    statement = "statement: 'If $a<b$, <script>x</script> ![](http://example.org/a.png) `<b>`'"
    release_of(EVERY_KIND.replace("statement: One of each.", statement), ["<img src=x>"], to="nbgrader")
    (path,) = Path("out/students").rglob("*.ipynb")
    page, _ = nbconvert.HTMLExporter(template_name="basic").from_filename(str(path))
    assert "<script" not in page and "<img" not in page
    assert r"$a\lt b$" in page and "&lt;img src=x&gt;" in page and "<code>&lt;b&gt;</code>" in page


@pytest.mark.slow
@pytest.mark.sweep
def test_every_key_of_the_bank_is_readable_and_right_in_a_notebook(capsys):
    names = [own["id"] for own in kingpost.list_templates()][:: 1 if os.environ.get("KINGPOST_SWEEP") else 15]
    kingpost.build(write("hw.yaml", json.dumps({"questions": names})), variants=1, to="nbgrader", out="out")
    notebook, rows = own("V001"), read_rows("out/instructor/key.csv")
    cells = (cell["metadata"].get("kingpost", {}).get("answer") for cell in notebook["cells"])
    keys = dict(zip(filter(None, cells), (row["answer"].removeprefix("'") for row in rows), strict=True))
    assert [check(notebook, f"Q{n + 1}", capsys, **keys)[1] for n in range(len(names))] == [""] * len(names)
    save("in/hw.ipynb", answered(notebook, {name: repr(text) for name, text in keys.items()}))
    assert scores(kingpost.grade("out", "in")) == {"V001": 10 * len(names)}
