import shlex

from helpers import ROOT, read_rows


def test_the_page_on_gradebooks_runs_from_top_to_bottom(run):
    run("init", ".")
    page = (ROOT / "docs" / "gradebooks.md").read_text(encoding="utf-8")
    for _, *arguments in (shlex.split(line[2:]) for line in page.splitlines() if line.startswith("$ ")):
        ran = run(*arguments)
        assert ran.code == 0, ran
    assert [row["Homework 1"] for row in read_rows("class-filled.csv")] == ["50"] * 3
