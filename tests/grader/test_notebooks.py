"""`kingpost grade` on notebooks, which runs none of their code."""

import json
from pathlib import Path

import pytest
from notebook_class import answered, as_markdown, cell_of, code_cell, copy_pair, givens, own, right, save

import kingpost
from helpers import read_rows, scores, write


@pytest.fixture(autouse=True)
def built(own_working_folder, tmp_path_factory):
    copy_pair(tmp_path_factory)


def graded(notebook, path="in/hw.ipynb"):
    save(path, notebook)
    return kingpost.grade("out", "in")


def with_check(notebook, question, variables, run=9):
    """As if the student had run the check cell, and saved."""
    cell, shown = cell_of(notebook, f"kingpost-{question}-check"), []
    exec(cell["source"], variables | {"display": shown.append})
    cell |= {"execution_count": run, "outputs": [{"output_type": "display_data", "data": shown[0]._repr_mimebundle_()}]}
    return notebook


def test_a_right_notebook_earns_everything_and_a_blank_one_nothing():
    save("in/other.ipynb", own("bob"))
    result = graded(answered(own("ann")))
    assert (scores(result), result["problems"], result["unreadable"]) == ({"ann": 13, "bob": 0}, [], [])
    assert result["students"]["bob"]["submitted"]


def test_no_code_is_run():
    notebook = answered(own("ann"), Q2_n="open('ran', 'w').write('abc')")
    notebook["cells"].insert(0, code_cell("while True: pass"))
    result = graded(notebook)
    assert scores(result)["ann"] == 12 and not Path("ran").exists()
    assert "Q2_n needs its code to be run" in result["problems"][0]
    (row,) = (row for row in read_rows("out/instructor/marks/answers.csv") if row["part"] == "n")
    assert row["status"] == "unreadable"


@pytest.mark.parametrize(("run", "doubts"), [(8, 0), (10, 1)])
def test_a_computed_answer_is_taken_from_the_saved_check(run, doubts):
    notebook = with_check(answered(own("ann"), Q2_n="len('abc')"), "Q2", {"Q2_n": 3})
    cell_of(notebook, "Q2_n")["execution_count"] = run
    result = graded(notebook)
    assert (scores(result)["ann"], len(result["problems"])) == (13, doubts)


def test_a_plain_answer_counts_over_an_older_check():
    assert scores(graded(with_check(answered(own("ann"), Q2_n="4"), "Q2", {"Q2_n": 3})))["ann"] == 12


@pytest.mark.parametrize(
    "path",
    [
        "in/bob/hw/hw.ipynb",
        "in/bob/hw/ann.ipynb",
        "in/bob.ipynb",
        "in/Student Bob_77_assignsubmission_file_/hw.ipynb",
        "in/bobstudent_12_345_hw.ipynb",
    ],
)
def test_a_neighbour_s_notebook_is_marked_against_the_sender_s_own_variant(path):
    result = graded(answered(own("ann")), path)
    assert scores(result)["bob"] == 5 and not result["students"]["ann"]["submitted"]
    assert "Q1 was answered for variant" in result["problems"][0]


def test_a_notebook_with_no_metadata_is_known_by_its_variants():
    notebook = answered(own("ann"))
    for part in (notebook, *notebook["cells"]):
        part["metadata"] = {}
    assert scores(graded(notebook))["ann"] == 13


def test_an_answer_given_in_the_working_is_not_undone_by_its_blank_cell():
    notebook = own("ann")
    p, a, span = givens(notebook)
    cell_of(notebook, "kingpost-Q1-working")["source"] = f"P, a, L = {p}, {a}, {span}\nQ1_RB = P * a / L"
    assert scores(graded(notebook))["ann"] == 2


def test_a_cell_turned_to_text_counts_only_if_no_code_answers():
    notebook = answered(own("ann"))
    as_markdown(cell_of(notebook, "Q2_n"))
    notebook["cells"].append(as_markdown(code_cell("Q2_R = 99")))
    result = graded(notebook)
    assert scores(result)["ann"] == 13 and "Q2_n is in a cell that is no longer code" in result["problems"][0]


def test_a_broken_cell_in_the_file_costs_that_part_alone():
    notebook = answered(own("ann"))
    write("in/hw.ipynb", json.dumps(notebook, indent=1).replace(f"Q1_RA = {right(notebook)['Q1_RA']}", 'Q1_RA = "'))
    result = kingpost.grade("out", "in")
    assert scores(result)["ann"] == 11 and "The file is damaged" in result["problems"][0]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_notebook_saved_by_a_text_editor_reads_the_same(encoding):
    text = json.dumps(answered(own("ann")), indent=1, ensure_ascii=False).replace("\n", "\r\n")
    write("in/hw.ipynb", "").write_bytes(text.encode(encoding, errors="replace"))
    assert scores(kingpost.grade("out", "in"))["ann"] == 13


@pytest.mark.parametrize(
    "text", ["", "[]", "[" * 99999, '{"cells": 5}', '{"cells": [1, {"source": 2, "metadata": [], "outputs": [3]}]}']
)
def test_a_file_that_is_no_notebook_stops_nobody(text):
    write("in/bob/hw.ipynb", text)
    result = graded(answered(own("ann")))
    assert scores(result)["ann"] == 13 and len(result["unreadable"]) == 1
