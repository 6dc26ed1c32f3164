import shlex

import pytest

from helpers import ROOT, read_rows, write


def test_the_page_on_gradebooks_runs_from_top_to_bottom(run):
    run("init", ".")
    page = (ROOT / "docs" / "gradebooks.md").read_text(encoding="utf-8")
    for _, *arguments in (shlex.split(line[2:]) for line in page.splitlines() if line.startswith("$ ")):
        ran = run(*arguments)
        assert ran.code == 0, ran
    assert [row["Homework 1"] for row in read_rows("class-filled.csv")] == ["50"] * 3


@pytest.mark.slow
def test_the_readmes_homework_runs_from_init_to_a_filled_gradebook(run, monkeypatch):
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    block = readme[readme.index("$ kingpost init") :].partition("```")[0]
    for program, *arguments in (shlex.split(line[2:], comments=True) for line in block.splitlines()):
        if program == "cd":
            monkeypatch.chdir(arguments[0])
        elif arguments[0] != "serve":
            ran = run(*arguments)
            assert ran.code == 0, ran
    rows = "".join(f"{student['email']},,24\n" for student in read_rows("class.csv"))
    write("worksheet.csv", f"Email address,Grade,Maximum grade\n{rows}")
    assert run("gradebook", "hw1", "worksheet.csv").code == 0
    assert [row["Grade"] for row in read_rows("worksheet-filled.csv")] == ["24"] * 3
