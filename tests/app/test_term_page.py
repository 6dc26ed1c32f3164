import re
import shlex
from pathlib import Path

import pytest

from helpers import ROOT, read_rows, write

pytestmark = pytest.mark.slow


def test_the_page_on_the_term_runs_from_top_to_bottom(run):
    run("init", ".")
    template, said = Path("templates/my-beam.yaml"), []
    right = template.read_text(encoding="utf-8")
    write(template, re.sub(r"answer: (Ry\(\w+\))", r"answer: 2*\1", right))
    page = (ROOT / "docs" / "term.md").read_text(encoding="utf-8")
    for language, text in re.findall(r"```(\w+)\n(.*?)```", page, re.DOTALL):
        if language == "csv":
            write("late.csv", text)
        for _, *arguments in (shlex.split(line[2:]) for line in text.splitlines() if line.startswith("$ ")):
            if "--key" in arguments:
                write(template, right)
            ran = run(*arguments)
            assert ran.code == 0, ran
            said.append(ran.out)
    assert re.search(r"0002 +50 to 47 +Q3", "".join(said))
    assert "Dropped Q1 R2 (undone)" in "".join(said)
    run("gradebook", "hw1", "class.csv")
    first, second, third = (float(row["Homework 1"]) for row in read_rows("class-filled.csv"))
    # Everyone typed the doubled reaction, which the corrected key marks wrong.
    assert second + 3 == first == third < 50
    assert "Solution" in Path("hw1/instructor/marks/feedback/0001.html").read_text(encoding="utf-8").title()
