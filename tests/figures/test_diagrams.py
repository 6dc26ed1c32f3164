"""Diagrams show closed-form values, on the sides that a course's conventions ask for. On the page, y is down."""

from dataclasses import replace

import pytest

from helpers import STRUCTURES, span
from kingpost.figures.collisions import collisions
from kingpost.figures.diagrams import draw_diagram, draw_results
from kingpost.figures.givens import Options
from kingpost.figures.plane import distance_to_segment
from kingpost.figures.scene import BOLD, GREY, Disc, Lines
from kingpost.notation.conventions import Conventions
from kingpost.notation.documents import entry_of
from kingpost.solver.kernel import Unstable
from kingpost.solver.reading import read_structure
from kingpost.solver.solution import Solution

W, L, P = 4, 6, 10
UNIFORM = span(L, loads=[{"member": "AB", "wy": -W}], EI=20000)


def solved(model):
    return Solution(read_structure(entry_of(model)))


def diagram(model, action, **conventions):
    return draw_diagram(solved(model), action, Options(Conventions(**conventions)))


def place_of(scene, value):
    [centre] = [label.centre for label in scene.labels if label.text == f"{value:g}".replace("-", "−")]
    return centre


def tint(scene):
    return [point for shape in scene.shapes if not shape.pen.width for point in shape.paths[0]]


@pytest.mark.parametrize(("moment", "sign"), [("sagging", 1), ("hogging", -1)])
@pytest.mark.parametrize(("side", "down"), [("tension", 1), ("compression", -1)])
def test_side_of_a_moment_does_not_depend_on_its_sign(moment, sign, side, down):
    scene = diagram(UNIFORM, "M", moment=moment, moment_side=side)
    assert place_of(scene, sign * W * L**2 / 8)[1] * down > 0
    assert all(y * down >= 0 for _, y in tint(scene))
    assert f"{side} side; {moment} positive" in scene.description


@pytest.mark.parametrize(("shear", "sign"), [("clockwise", 1), ("anticlockwise", -1)])
@pytest.mark.parametrize("ends", ["AB", "BA"])
def test_positive_shear_is_on_top_whichever_way_the_member_runs(shear, sign, ends):
    scene = diagram(span(L, loads=UNIFORM["loads"], ends=list(ends)), "V", shear=shear)
    assert place_of(scene, sign * W * L / 2)[0] < place_of(scene, -sign * W * L / 2)[0]
    assert place_of(scene, W * L / 2)[1] < 0 < place_of(scene, -W * L / 2)[1]


@pytest.mark.parametrize(("axial", "sign"), [("tension", 1), ("compression", -1)])
def test_pull_takes_the_sign_of_the_course(axial, sign):
    scene = diagram(span(L, loads=[{"node": "B", "fx": P}]), "N", axial=axial)
    assert place_of(scene, sign * P)[1] * sign < 0


@pytest.mark.parametrize("ends", ["AB", "BA"])
def test_column_pushed_to_the_right_has_its_moment_on_the_left(ends):
    column = span(supports={"A": "fixed"}, loads=[{"node": "B", "fx": P}], ends=list(ends))
    xs = [x for x, _ in tint(diagram(column | {"nodes": {"A": [0, 0], "B": [0, 3]}}, "M"))]
    assert min(xs) < 0 == max(xs)


def test_ordinates_are_in_proportion():
    points = tint(diagram(UNIFORM, "M"))
    length, peak = max(x for x, _ in points), max(y for _, y in points)
    for x, y in (point for point in points if point[1]):
        assert y == pytest.approx(4 * peak * x / length * (1 - x / length), abs=0.2)


def test_diagram_with_nothing_in_it_says_so():
    assert diagram(UNIFORM, "N").description == "Axial force is zero throughout."


def test_space_truss_lists_the_force_in_each_bar():
    case = STRUCTURES["space-truss"]
    description = diagram(case["model"], "N").description
    assert all(words in description for words in ("CD: −50.", f"AD: {case['expect']['N(AD)']:.4g}.", "AC: 0."))


def test_sagging_beam_is_drawn_under_its_line_with_its_deflection():
    scene = draw_results(solved(UNIFORM), Options())["deflection"]
    [curve] = [shape.paths[0] for shape in scene.shapes if isinstance(shape, Lines) and shape.pen == BOLD]
    assert curve[0][1] == curve[-1][1] == 0
    assert max(curve, key=lambda point: point[1])[0] == pytest.approx(curve[-1][0] / 2, abs=0.1)
    assert f"about {5 * W * L**4 / 384 / 20000 * 1000:.2g} mm" in scene.description


def test_roller_travels_with_its_joint():
    scene = draw_results(solved(span(L, loads=[{"node": "B", "fx": P}], EA=1000)), Options())["deflection"]
    [curve] = [shape.paths[0] for shape in scene.shapes if isinstance(shape, Lines) and shape.pen == BOLD]
    apexes = [shape.paths[0][0] for shape in scene.shapes if isinstance(shape, Lines) and shape.pen == GREY]
    assert apexes == [curve[0], curve[-1]]


def test_no_size_is_claimed_for_a_deflection_when_no_stiffness_is_given():
    assert "about" not in draw_results(solved(span(L, loads=UNIFORM["loads"])), Options())["deflection"].description


def test_no_label_of_a_diagram_touches_anything(figures):
    found = {}
    for name, (structure, options, _) in figures.items():
        if name not in STRUCTURES and int(name.split()[1]) >= 12:
            continue
        try:
            scenes = draw_results(Solution(structure), replace(options, decimal_mark=","))
        except Unstable:
            continue
        found |= {(name, key): hits for key, scene in scenes.items() if (hits := collisions(scene))}
    assert found == {}


def test_constant_shear_is_labelled_once_across_a_joint():
    model = {
        "nodes": {"A": [0, 0], "B": [3, 0], "C": [L, 0]},
        "members": ["AB", "BC"],
        "supports": {"A": "fixed"},
        "loads": [{"node": "C", "fy": -P}],
    }
    assert [label.text for label in diagram(model, "V").labels].count(str(P)) == 1


def braced(width, height):
    """A panel with crossing diagonals, loaded so that no two bars have one force."""
    return {
        "nodes": {"A": [0, 0], "B": [width, 0], "C": [width, height], "D": [0, height]},
        "bars": ["AB", "BC", "CD", "DA", "AC", "BD"],
        "EA": 1e5,
        "supports": {"A": "pin", "B": "roller"},
        "loads": [{"node": "D", "fx": 37, "fy": -11}, {"node": "C", "fy": -53}],
    }


@pytest.mark.parametrize(("width", "height"), [(4, 4), (3, 5), (4.5, 4), (6, 3), (8, 2)])
def test_force_in_a_crossed_diagonal_is_plainly_nearest_its_own_bar(width, height):
    solution = solved(braced(width, height))
    scene = draw_diagram(solution, "N", Options())
    joints = dict(zip("ABCD", (shape.centre for shape in scene.shapes if isinstance(shape, Disc)), strict=True))
    for own, other in (("AC", "BD"), ("BD", "AC")):
        centre = place_of(scene, float(f"{solution.diagram(own, 'N').at(0)[1]:.4g}"))
        near, far = (distance_to_segment(centre, *map(joints.get, bar)) for bar in (own, other))
        assert near < 0.6 * far
    assert collisions(scene) == []
