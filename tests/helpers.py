"""What several test files share."""

import csv
import time
from pathlib import Path

import yaml

import kingpost
from kingpost.notation.documents import entry_of
from kingpost.solver.model_file import solve_model

ROOT = Path(__file__).parent.parent
CASES = ROOT / "tests" / "cases"
STRUCTURES = yaml.safe_load((CASES / "structures.yaml").read_text(encoding="utf-8"))


def values(model, *queries):
    """The value of each query, in order."""
    return [found.value for found in solve_model(entry_of({**model, "find": list(queries)}))[1]]


def span(length=6, supports=None, loads=(), **member):
    return {
        "nodes": {"A": [0, 0], "B": [length, 0]},
        "members": {"AB": member},
        "supports": supports or {"A": "pin", "B": "roller"},
        "loads": list(loads),
    }


# The example of the template language, as instructors are first shown it.
OVERHANG = r"""title: Overhanging beam
level: 2                            # 1 to 3
parameters:
  L: {from: 5, to: 9, step: 0.5, unit: m}
  a: {from: 1, to: 2.5, step: 0.5, unit: m}
  w: {choose: [4, 6, 8, 12], unit: kN/m}
  E: 200 GPa                        # a fixed value
require: [a < L/3]
structure:                          # a model whose numbers may be expressions; optional
  nodes: {A: [0, 0], B: [L, 0], C: [L + a, 0]}
  members: {AB: {ends: [A, B]}, BC: {ends: [B, C]}}
  supports: {A: pin, B: roller}
  loads: [{member: AB, wy: -w}, {member: BC, wy: -w}]
statement: The beam carries a uniform load of {{ w }}.      # Markdown, with $LaTeX$
parts:
  RB: {ask: Find the reaction at B., answer: Ry(B), unit: kN}        # any expression of parameters and queries
  MB: {ask: Find the moment at B., formula: -w*a^2/2, symbols: [w, a]}
"""

# Quick to draw, with very many variants.
LEVER = """parameters:
  P: {from: 11, to: 999, unit: kN}
  L: {from: 2, to: 99, unit: m}
statement: A force of {{ P }} acts at {{ L }}.
parts:
  M: {ask: Find its moment., answer: P*L, unit: kN*m}
"""

# The same for everyone, with one part of each kind.
EVERY_KIND = """statement: One of each.
parts:
  R: {ask: A number., answer: -12.5 kN}
  F: {ask: A formula., formula: -w*L^2/8, symbols: [w, L]}
  n: {ask: A count., count: 3}
  c: {ask: A choice., choices: [stable, 'unstable, "loose"'], answer: 'unstable, "loose"'}
  s: {ask: A set., select: [AB, CD], among: [AB, BC, CD, DE]}
"""

HEADINGS = ["student", "question", "part", "answer"]


def write(name, text):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def write_rows(name, rows):
    with write(name, "").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)
    return Path(name)


def read_rows(name):
    with Path(name).open(newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def tree(folder):
    """The bytes of every file under a folder, by its path from there."""
    files = (path for path in Path(folder).rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def shown_parts(template, seed=1, **options):
    return {part["id"]: part for part in kingpost.show(write("shown.yaml", template), seed, **options)["parts"]}


def marked(template, part, typed, seed=1):
    return kingpost.mark(write("marked.yaml", template), seed, {part: typed})["parts"][part]


def release_of(template, ids=("s1", "s2"), out="out", **options):
    """Build one question of ten points, in the working folder."""
    write("question.yaml", template)
    write("homework.yaml", "title: Homework\nquestions: [{template: question.yaml, points: 10}]\n")
    return kingpost.build("homework.yaml", roster=write_rows("class.csv", [["id"], *zip(ids)]), out=out, **options)


def scores(result):
    return {student: own["score"] for student, own in result["students"].items()}
