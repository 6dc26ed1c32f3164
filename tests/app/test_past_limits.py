"""A file past a limit is refused with its cause, by a process that has little memory and little processor time."""

import io
import json
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from helpers import LEVER, release_of, write

pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform != "linux", reason="The caps are Linux's.")]

MEMORY, SECONDS = 400_000_000, 60
CAPPED = f"""
import resource
resource.setrlimit(resource.RLIMIT_DATA, ({MEMORY}, {MEMORY}))
resource.setrlimit(resource.RLIMIT_CPU, ({SECONDS}, {SECONDS}))
from kingpost.app.cli import main
main()
"""


def refusal(*arguments):
    ran = subprocess.run([sys.executable, "-c", CAPPED, *arguments], capture_output=True, text=True)
    assert (ran.returncode, ran.stdout, ran.stderr.count("Error: ")) == (1, "", 1), ran.stderr[-2000:]
    assert ran.stderr.startswith("Error: ") and len(ran.stderr) < 500
    return ran.stderr


def huge(name):
    """It takes no room on disk."""
    with Path(name).open("wb") as file:
        file.truncate(10 * MEMORY)


def zipped(name, pieces):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as own, own.open(name, "w") as member:
        member.writelines(pieces)
    return buffer.getvalue()


def bomb(name):
    return zipped(name, [b" " * 1_000_000] * 450)


def nested_zips(depth):
    data = zipped("answers.csv", [b"student,question,part,answer\ns1,Q1,M,1\n"])
    for _ in range(depth - 1):
        data = zipped("inner.zip", [data])
    return data


def aliases(levels):
    """Ten to the power of `levels` values."""
    return "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 10)}]\n" for n in range(levels))


def notebook(cells, source="x = 1"):
    return json.dumps({"cells": [{"cell_type": "code", "source": source}] * cells})


def saved(name, make):
    data = make(name) if make is huge else make()
    if data is not None:
        Path(name).write_bytes(data.encode() if isinstance(data, str) else data)
    return name


TEMPLATES = {
    "over 2 MB": huge,
    "nested over 40 deep": lambda: "a: " + "[" * 500_000,
    "with any aliases written out, it holds over 200,000 values": lambda: aliases(12),
    "over 20,000 characters": lambda: LEVER.replace("A force", "A" * 20_001),
    "over 1000 characters": lambda: LEVER.replace("P*L", "P*L" + "+P*L" * 250),
    "nested over 100 deep": lambda: LEVER.replace("P*L", "(" * 400 + "P*L" + ")" * 400),
    "over 200 parameters": lambda: LEVER.replace("  P:", "".join(f"  p{n}: 1\n" for n in range(199)) + "  P:"),
}
CLASS_LISTS = {
    "over 50 MB": ("class.csv", huge),
    "over 1,000,000 lines": ("class.csv", lambda: "id\n" + "s\n" * 20_000_000),
    "over 5,000,000 cells": ("class.csv", lambda: "id\n" + "s," * 20_000_000 + "s\n"),
    "over 100,000 students": ("class.csv", lambda: "id\n" + "".join(f"s{n}\n" for n in range(100_001))),
    "unpacks to over 100 MB": ("class.xlsx", lambda: bomb("xl/sharedStrings.xml")),
}
SUBMISSIONS = {
    "answers.csv: It is over 50 MB": ("answers.csv", huge),
    "s1.csv: It is over 50 MB": ("in.zip", lambda: bomb("s1.csv")),
    "more than 3 zips deep": ("in.zip", lambda: nested_zips(5)),
    "5,000 cells": ("s1.ipynb", lambda: notebook(5001)),
    "1,000,000 characters of code": ("s1.ipynb", lambda: notebook(11, "x = 1\n" * 20_000)),
    "5,000,000 values": ("s1.ipynb", lambda: '{"cells": [' + "[]," * 15_000_000 + "[]]}"),
}


@pytest.mark.parametrize("words", TEMPLATES)
def test_template_past_a_limit_is_refused(words):
    assert words in refusal("show", saved("template.yaml", TEMPLATES[words]))


@pytest.mark.parametrize("words", CLASS_LISTS)
def test_class_list_past_a_limit_is_refused(words):
    write("homework.yaml", "questions: [beams/reactions]")
    assert words in refusal("build", "homework.yaml", "--roster", saved(*CLASS_LISTS[words]))


@pytest.mark.parametrize("words", SUBMISSIONS)
def test_submission_past_a_limit_is_refused(words):
    release_of(LEVER)
    assert words in refusal("grade", "out", saved(*SUBMISSIONS[words]))


def test_model_past_a_limit_is_refused():
    nodes = "".join(f"  n{n}: [{n}, 0]\n" for n in range(10_000))
    members = "".join(f"  m{n}: {{ends: [n{n}, n{n + 1}]}}\n" for n in range(9_999))
    write("model.yaml", f"nodes:\n{nodes}members:\n{members}supports: {{n0: fixed}}\nfind: [Ry(n0)]")
    assert "10,000 nodes, and the limit is 300" in refusal("solve", "model.yaml")
