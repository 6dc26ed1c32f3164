"""A class that does its own statics. benchmarks/simulated_class.py sits a larger one, and lists each miss."""

import ast

import pytest
from simulated_class import tally
from simulated_class.papers import paper_of
from simulated_class.slips import KINDS

from helpers import ROOT

pytestmark = pytest.mark.slow

TEMPLATES = [
    "arches/parabolic",
    "arches/tied",
    "arches/unequal-springings",
    "beams/cantilever",
    "beams/couples",
    "beams/hinged",
    "beams/inclined-load",
    "beams/moment-equation",
    "beams/overhang",
    "beams/reactions",
    "beams/section-forces",
    "beams/simple-span",
    "beams/varying-load",
    "frames/determinate",
    "frames/inclined-member",
    "frames/three-hinged",
    "trusses/compound",
    "trusses/joints",
    "trusses/roof",
    "trusses/sections",
    "trusses/zero-force",
]
SEEDS, STUDENTS = range(1, 6), range(6)
GUESSES = [(spread, figures) for spread in tally.GUESSES for figures in (3, 4)]


@pytest.fixture(scope="module")
def papers():
    return [paper_of(template, seed) for template in TEMPLATES for seed in SEEDS]


@pytest.fixture(scope="module")
def scripts(papers):
    return [tally.script_of(paper, number) for paper in papers for number in STUDENTS]


def misses(scripts):
    return "\n".join(miss for script in scripts for miss in script.misses)


def test_students_import_no_solver_and_read_no_list_of_mistakes():
    nodes = [
        node
        for path in (ROOT / "tests" / "simulated_class").glob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
    ]
    modules = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    modules |= {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    barred = ("kingpost.solver", "kingpost.generator.diagnosis", "kingpost.grader.carrying")
    assert [module for module in modules if module.startswith(barred)] == []
    assert {node.attr for node in nodes if isinstance(node, ast.Attribute)}.isdisjoint({"mistakes", "key", "links"})


def test_student_with_no_mistake_gets_every_part_right(papers):
    for paper in papers:
        for number in range(4):
            marks = tally.marks_for(paper, tally.careful_answers(paper, number, figures=3 + number // 2))
            wrong = [part for part in paper.parts if marks[part].status != "correct"]
            assert wrong == [], f"{paper.template}, seed {paper.seed}"


def test_class_makes_every_kind_of_mistake(scripts):
    assert set(KINDS) - {script.slip.kind for script in scripts} <= {"projection-for-length"}


def test_mistake_is_named_at_least_95_times_in_100(scripts):
    assert tally.share(tally.named(scripts)) >= 0.95, misses(scripts)


def test_correct_work_after_a_mistake_is_followed_at_least_95_times_in_100(scripts):
    assert tally.share(tally.followed(scripts)) >= 0.95, misses(scripts)


@pytest.mark.parametrize(("spread", "figures"), GUESSES)
def test_random_wrong_number_is_diagnosed_under_5_times_in_100(papers, spread, figures):
    assert tally.share(own for paper in papers for own in tally.guesses_diagnosed(paper, spread, figures, 2)) < 0.05


@pytest.mark.parametrize(("spread", "figures"), GUESSES)
def test_random_wrong_number_after_a_mistake_is_followed_under_5_times_in_100(scripts, spread, figures):
    assert tally.share(own for script in scripts[::5] for own in tally.guesses_followed(script, spread, figures)) < 0.05
