"""Large structures are drawn clearly, with work in proportion to their size."""

import io
import random
import runpy
import sys
from itertools import product

import pytest
import yaml
from PIL import Image

from helpers import ROOT, span, write
from kingpost.figures.boxes import overlap
from kingpost.figures.collisions import collisions
from kingpost.figures.diagrams import draw_results
from kingpost.figures.givens import Options
from kingpost.figures.png import to_png
from kingpost.figures.scene import THIN, Lines, Scene
from kingpost.figures.spatial import BoxIndex, Region
from kingpost.figures.structure import draw_structure
from kingpost.notation.documents import entry_of
from kingpost.solver.reading import read_structure
from kingpost.solver.solution import Solution

MODELS = runpy.run_path(str(ROOT / "benchmarks" / "large_structures.py"))


def many_loads(count):
    return span(count, loads=[{"member": "AB", "at": i + 0.5, "fy": -1 - i % 3} for i in range(count)])


@pytest.mark.parametrize("turned", [lambda x, y: (x, y), lambda x, y: (y, x)], ids=["wide", "tall"])
def test_a_long_region_holds_what_lies_under_its_teeth(turned):
    # Each of its hundred teeth is 40 wide, and rises from a height of 10 at its sides to 50 in the middle.
    teeth = [(20.0 * number, 50.0 if number % 2 else 10.0) for number in range(201)]
    region = Region([turned(*corner) for corner in [(0.0, 0.0), *teeth, (4000.0, 0.0)]])
    for x, y in product((number + 0.25 for number in range(-7, 4020, 13)), range(-3, 60, 6)):
        assert region.contains(turned(x, y)) == (0 < x < 4000 and 0 < y < 50 - 2 * abs(x % 40 - 20))


def scenes_of(model):
    solution = Solution(read_structure(entry_of(model)))
    return [draw_structure(solution.structure), *draw_results(solution, Options()).values()]


def lines_run(model):
    """How many lines of the figures' code are run to draw a model."""
    count = 0

    def count_line(*_):
        nonlocal count
        count += 1
        return count_line

    earlier = sys.gettrace()
    sys.settrace(lambda frame, *_: count_line if frame.f_globals["__name__"].startswith("kingpost.figures") else None)
    try:
        scenes_of(model)
    finally:
        sys.settrace(earlier)
    return count


@pytest.mark.slow
@pytest.mark.parametrize(
    ("build", "size"),
    [
        (MODELS["beam"], 40),
        (MODELS["uneven_beam"], 32),
        (lambda storeys: MODELS["frame"](storeys, 3), 9),
        (MODELS["truss"], 30),
        (many_loads, 70),
    ],
    ids=["beam", "uneven beam", "frame", "truss", "many loads"],
)
def test_four_times_the_structure_takes_under_five_times_the_work(build, size):
    assert lines_run(build(4 * size)) < 5 * lines_run(build(size))


@pytest.mark.parametrize(
    "model",
    [MODELS["beam"](30), MODELS["uneven_beam"](20), MODELS["frame"](6, 5), MODELS["truss"](20), many_loads(40)],
    ids=["beam", "uneven beam", "frame", "truss", "many loads"],
)
def test_large_structure_has_every_letter_and_no_collisions(model):
    for scene in scenes_of(model):
        assert collisions(scene) == []
        assert {label.text for label in scene.labels} >= set(model["nodes"])


def test_index_finds_every_box_that_a_scan_does_in_the_order_added():
    generator, index, boxes = random.Random(1), BoxIndex(), []

    def any_box():
        x, y = generator.uniform(-900, 900), generator.uniform(-900, 900)
        width, height = (generator.choice([0, 5, 40, 300, 9000]) for _ in "xy")
        return x, y, x + width, y + height

    for number in range(400):
        boxes.append(any_box())
        index.append((*boxes[-1], number))
        wanted = any_box()
        found = [n for n in index.items_near(wanted) if overlap(boxes[n], wanted)]
        assert found == [n for n, box in enumerate(boxes) if overlap(box, wanted)]


def test_drawing_too_long_for_a_png_is_scaled_down():
    scene = Scene("", "", (0, 0, 130_000, 20), (Lines((((0, 10), (130_000, 10)),), THIN),), ())
    assert Image.open(io.BytesIO(to_png(scene))).size == (65_000, 10)


@pytest.mark.parametrize("options", [(), ("--method", "equilibrium")])
def test_solve_prints_its_results_before_it_draws(run, monkeypatch, capsys, options):
    printed = []
    monkeypatch.setattr("kingpost.app.solving.draw_case", lambda *_: printed.append(capsys.readouterr().out))
    write("beam.yaml", yaml.safe_dump(span(loads=[{"member": "AB", "wy": -4}])))
    assert run("solve", "beam.yaml", "--find", "Ry(B)", *options).code == 0
    assert "Ry(B)  12 kN" in printed[0]
