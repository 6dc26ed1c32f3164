"""After any amendment, no file of the instructor's shows an old range or old points."""

import shutil
from pathlib import Path

import pytest
from pypdf import PdfReader

import kingpost
from helpers import tree, write
from kingpost.app.building import export
from kingpost.exporters import TARGETS
from kingpost.generator.release import open_release
from kingpost.generator.work import Work

TEMPLATE = """parameters: {k: {from: 1, to: 999}}
statement: Case {{ k }}.
parts:
  a: {ask: Find a., answer: 200 kN}
  b: {ask: Find b., answer: 300 kN}
  c: {ask: Find c., answer: k}
"""


def build(targets):
    write("t.yaml", TEMPLATE)
    homework = write("hw.yaml", "questions: [{template: t.yaml, points: 8}, {template: t.yaml, points: 6}]")
    kingpost.build(homework, roster=write("class.csv", "id\ns1\n"), to=targets, out="out")


def pdf_text(name):
    pages = PdfReader(f"out/instructor/{name}.pdf").pages
    return " ".join(word for page in pages for word in page.extract_text().split())


def test_printed_keys_show_a_widened_range_until_that_is_undone():
    build("pdf")
    kingpost.amend("out", "Q1", "a", tolerance="5%")
    assert all("190 to 210" in pdf_text(name) for name in ("keys", "solutions/s1"))
    kingpost.amend("out", undo=1)
    assert pdf_text("keys").count("198 to 202") == 2


def test_keys_show_the_points_left_after_a_drop():
    build("html,pdf")
    kingpost.amend("out", "Q1", "a", drop=True)
    kingpost.amend("out", "Q2", drop=True)
    keys = pdf_text("keys")
    assert all(words in keys for words in ("s1 · 8 points", "198 to 202 · 0 points", "297 to 303 · 4 points"))
    assert "6 points" not in keys + Path("out/instructor/keys/s1.html").read_text(encoding="utf-8")


@pytest.mark.slow
@pytest.mark.parametrize(
    "change",
    [
        {"question": "Q1", "tolerance": "5%"},
        {"question": "Q1", "part": "a", "drop": True},
        {"question": "Q2", "drop": True},
        {"question": "Q1", "student": "s1", "mark": 3, "reason": "Right method"},
        {"question": "Q1", "student": "s1", "redraw": True},
        {"question": "Q1", "key": "corrected.yaml"},
        {"add": "late.csv"},
    ],
    ids=lambda change: "-".join(change),
)
def test_every_target_is_as_a_fresh_export_would_make_it(change):
    build(list(TARGETS))
    write("corrected.yaml", TEMPLATE.replace("200", "250"))
    write("late.csv", "id\ns2\n")
    kingpost.amend("out", **change)
    # The nbgrader course takes its points from the release when the assignment is generated.
    targets = ["key", *(target for target in TARGETS if target != "nbgrader")]
    export(open_release(shutil.copytree(Path("out"), Path("fresh"))), targets, Work(1))
    amended = tree("out/instructor")
    assert [name for name, data in tree("fresh/instructor").items() if amended.get(name) != data] == []
