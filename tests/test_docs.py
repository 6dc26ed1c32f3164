"""The manual's examples run, and its pages agree with the product."""

import re
import runpy
import shlex
from pathlib import Path

import pytest

import kingpost
from helpers import ROOT, write
from kingpost.solver.methods import METHODS
from kingpost.solver.subjects import SUBJECTS, kind_of

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MANUAL = "".join(path.read_text(encoding="utf-8") for path in PAGES)


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def blocks(text):
    return re.findall(r"```(\w+)\n(.*?)```", text, re.DOTALL)


@pytest.mark.slow
def test_the_tutorial_runs_from_top_to_bottom(run, monkeypatch):
    ran = []
    for language, text in blocks(page("tutorial.md")):
        if language == "yaml":
            write("templates/span.yaml", text)
        for program, *arguments in (shlex.split(line[2:]) for line in text.splitlines() if line.startswith("$ ")):
            if program == "cd":
                monkeypatch.chdir(arguments[0])
                continue
            ran.append(run(*(["60" if word == "200" else word for word in arguments])))
            assert ran[-1].code == 0, ran[-1]
    assert "templates/span.yaml: passed" in ran[-3].out
    assert "The mean is 50.0 of 50" in ran[-1].out


def test_the_tutorial_s_first_key_is_the_one_it_states():
    first = next(text for language, text in blocks(page("tutorial.md")) if language == "yaml")
    assert kingpost.show(write("span.yaml", first))["parts"][0]["value"] == pytest.approx(5 * 8 / 2 + 20 * 3 / 8)
    assert "27.5 kN" in page("tutorial.md")


def test_the_python_example_holds():
    (code,) = (text for language, text in blocks(page("commands.md")) if language == "python")
    assert "peak" in runpy.run_path(str(write("example.py", code)))


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", path.read_text(encoding="utf-8")):
        file = path.parent / target if target else path
        assert file.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", file.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.slow
def test_the_gallery_is_that_of_the_bank():
    runpy.run_path(str(ROOT / "docs" / "make_gallery.py"))["main"](Path("docs"))
    assert Path("docs/gallery.md").read_text(encoding="utf-8") == page("gallery.md"), "Run make gallery."


def test_every_method_is_in_the_manual():
    assert [name for name in METHODS if f"`{name}`" not in MANUAL] == []


@pytest.mark.parametrize("key", SUBJECTS)
def test_every_subject_is_in_the_manual_with_its_queries(key):
    assert f"{key}:" in MANUAL
    assert [name for name in kind_of(key).queries() if not re.search(rf"`{name}[(`]", MANUAL)] == []
