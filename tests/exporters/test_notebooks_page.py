"""The commands and the examples of docs/notebooks.md run as they are printed."""

import re
import shlex
import sys
from pathlib import Path

import pytest
from notebook_class import nbgrader

from helpers import ROOT, read_rows, write

pytestmark = pytest.mark.slow

PAGE = (ROOT / "docs" / "notebooks.md").read_text(encoding="utf-8")


@pytest.mark.skipif(sys.platform == "win32", reason="nbgrader has no exchange on Windows.")
@pytest.mark.filterwarnings("ignore:Object of type .* not in session")
def test_the_commands_run_from_top_to_bottom(run, monkeypatch, tmp_path):
    pytest.importorskip("nbgrader")
    write("jupyter/nbgrader_config.py", f"c.Exchange.root = {str(tmp_path / 'exchange')!r}\n")
    for name in ("JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "IPYTHONDIR"):
        monkeypatch.setenv(name, str(tmp_path / "jupyter"))
    for program, *arguments in (shlex.split(line, comments=True) for line in re.findall(r"(?m)^\$ (.*)", PAGE)):
        if program == "cd":
            monkeypatch.chdir(arguments[0])
        else:
            assert (nbgrader(".", *arguments) if program == "nbgrader" else run(*arguments).code) == 0, arguments
    (row,) = (row for row in read_rows("course/grades.csv") if row["timestamp"])
    assert (row["student_id"], row["score"], row["max_score"]) == ("0001", "0.0", "50.0")
    assert "Worked solution" in Path("course/feedback/0001/homework-1/homework-1.html").read_text(encoding="utf-8")
    assert [row["submitted"] for row in read_rows("hw1/instructor/marks/gradebook.csv")] == ["yes", "no", "no"]
    assert Path("hw1-gradescope/instructor/gradescope.zip").is_file()


def test_the_practice_examples_run():
    _, widgets, plain = re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)
    exec(widgets, {})
    exec(plain, names := {})
    assert "Support reactions" in repr(names["question"])
