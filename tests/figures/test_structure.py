"""A figure shows the structure truly, and its description says the same."""

import math
from itertools import combinations, pairwise

import pytest

from helpers import span
from kingpost.figures.givens import NamedLength, Options
from kingpost.figures.scene import BOLD, SOLID, THIN, WHITE, Disc, Lines
from kingpost.figures.structure import draw_structure
from kingpost.notation.documents import entry_of
from kingpost.solver.model import NodeLoad, PointLoad, SpreadLoad
from kingpost.solver.reading import read_structure


def drawn(model, **options):
    return draw_structure(read_structure(entry_of(model)), Options(**options))


def texts(scene):
    return [label.text for label in scene.labels]


def paths(scene, pen):
    return [path for shape in scene.shapes if isinstance(shape, Lines) and shape.pen == pen for path in shape.paths]


def pins(scene):
    return [shape.centre for shape in scene.shapes if isinstance(shape, Disc) and shape.pen == WHITE]


def beam_ends(scene):
    """The first shape is the beam's outline, which overshoots each end by its own thickness."""
    outline = scene.shapes[0].paths[0]
    return outline[1][0], outline[-2][0]


def test_truss_has_one_scale_in_every_direction(figures):
    for structure, _, scene in (figure for name, figure in figures.items() if name.startswith("truss")):
        pairs = list(combinations(zip(structure.nodes.values(), pins(scene), strict=True), 2))
        (a, p), (b, q) = max(pairs, key=lambda pair: math.dist(pair[0][0], pair[1][0]))
        scale = math.dist(p, q) / math.dist(a, b)
        for (a, p), (b, q) in pairs:
            assert (q[0] - p[0], p[1] - q[1]) == pytest.approx((scale * (b[0] - a[0]), scale * (b[1] - a[1])), abs=0.3)


@pytest.mark.parametrize("at", [1, 2.5, 5])
def test_point_load_is_drawn_at_its_share_of_the_span(at):
    scene = drawn(span(6, loads=[{"member": "AB", "at": at, "fy": -10}]))
    (left, right), [(tail, head)] = beam_ends(scene), paths(scene, BOLD)
    assert (head[0] - left) / (right - left) == pytest.approx(at / 6, abs=1e-3)
    assert tail[0] == head[0]
    assert tail[1] < head[1]


def test_spread_load_starts_and_ends_where_it_is_given():
    scene = drawn(span(8, loads=[{"member": "AB", "wy": -4, "from": 2, "to": 7}]))
    (left, right), outline = beam_ends(scene), max(paths(scene, THIN), key=lambda path: path[-1][0] - path[0][0])
    assert [(end[0] - left) / (right - left) for end in (outline[0], outline[-1])] == pytest.approx(
        [2 / 8, 7 / 8], 1e-3
    )


def test_triangular_load_has_arrows_nearly_to_its_point():
    scene = drawn(span(9, loads=[{"member": "AB", "wy": [0, -12]}]))
    left, right = beam_ends(scene)
    assert min(x for (x, y), *_ in paths(scene, SOLID) if y < 0) < left + 0.15 * (right - left)


@pytest.mark.parametrize("couple", [20, -20])
@pytest.mark.parametrize("at", [0, 3, 6])
def test_couple_turns_its_own_way(couple, at):
    [arc] = paths(drawn(span(6, loads=[{"member": "AB", "at": at, "m": couple}, {"member": "AB", "wy": -2}])), BOLD)
    # Twice the area enclosed, which is negative for an anticlockwise path because y is down.
    area = sum(a[0] * b[1] - b[0] * a[1] for a, b in pairwise((*arc, arc[0])))
    assert area * couple < 0


def test_force_along_a_beam_keeps_to_the_face_that_has_no_other(figures):
    shafts = paths(figures["rigid-between-pins"][2], BOLD)
    [level] = [path for path in shafts if path[0][1] == path[-1][1]]
    assert level[0][1] > 0


def test_beam_that_is_continuous_over_a_support_has_no_pin_there(figures):
    assert pins(figures["two-span"][2]) == []
    assert len(pins(figures["load-on-hinge"][2])) == 1


def test_released_end_at_a_wall_has_its_pin_along_the_member(figures):
    scene = figures["both-ends-released"][2]
    (left, right), (first, second) = beam_ends(scene), pins(scene)
    assert 5 < first[0] - left < 15
    assert 5 < right - second[0] < 15


def test_every_load_is_in_the_labels_and_the_description(figures):
    for name, (structure, _, scene) in figures.items():
        force, length = structure.units.force, structure.units.length
        places = [
            structure.nodes[load.node]
            if isinstance(load, NodeLoad)
            else structure.members[load.member].axis.point(load.at)
            for load in structure.loads
            if isinstance(load, NodeLoad | PointLoad)
        ]
        wanted = []
        for load in structure.loads:
            if isinstance(load, SpreadLoad):
                wanted += [(w, f"{force}/{length}") for w in load.wx + load.wy]
            # Forces at one place are shown as their sum.
            elif isinstance(load, NodeLoad | PointLoad) and len(set(places)) == len(places):
                sizes = [math.hypot(load.fx, load.fy)] if load.inclined else [load.fx, load.fy]
                wanted += [*((size, force) for size in sizes), (load.m, f"{force}·{length}")]
        for text in (f"{abs(size):g} {unit}" for size, unit in wanted if size):
            assert text in [label.split(" = ")[-1] for label in texts(scene)], name
            assert f" {text}" in scene.description, name


def test_dimensions_of_a_beam_add_up_to_its_length(figures):
    for name, (structure, options, scene) in figures.items():
        if name.startswith("beam") and not options.lengths:
            unit = " " + structure.units.length
            lengths = [text.split(" = ")[-1].removesuffix(unit) for text in texts(scene) if text.endswith(unit)]
            assert sum(map(float, lengths)) == pytest.approx(structure.size), name


def test_description_places_every_joint(figures):
    for name, (structure, _, scene) in figures.items():
        description = scene.description.replace("−", "-")
        for node, place in structure.nodes.items():
            on_beam = f"{node} at x = {place[0]:g} {structure.units.length}"
            assert on_beam in description or f"{node} ({', '.join(f'{v:g}' for v in place)})" in description
            assert node in texts(scene), name


def test_portal_shows_its_heights_and_span(figures):
    assert sorted(text for text in texts(figures["sway-portal"][2]) if text.endswith(" m")) == ["2 m", "4 m", "6 m"]


def test_position_of_a_load_is_dimensioned_and_described():
    scene = drawn(span(6, loads=[{"member": "AB", "at": 2.5, "fy": -10}]), decimal_mark=",")
    assert {"2,5 m", "3,5 m"} <= set(texts(scene))
    assert "10 kN acts downward at the point on AB 2,5 m from A" in scene.description


def test_narrow_equal_panels_share_one_dimension():
    scene = drawn(span(9, loads=[{"member": "AB", "at": 0.75 * i, "fy": -1} for i in range(1, 12)]))
    assert "12 × 0.75 m = 9 m" in texts(scene)


def test_symbols_are_drawn_and_described():
    model = span(8, loads=[{"member": "AB", "wy": -6}])
    scene = drawn(model, load_names={(0, "wy"): "w"}, lengths=(NamedLength(0, 0, 8, "L"),), variables=(("s", "AB"),))
    assert {"w = 6 kN/m", "L = 8 m", "s"} <= set(texts(scene))
    assert all(words in scene.description for words in ("w = 6 kN/m", "L = 8 m", "s is measured along AB from A"))


def test_position_up_a_column_has_its_arrow(figures):
    scene = draw_structure(figures["sway-portal"][0], Options(variables=(("s", "AB"),)))
    assert "s" in texts(scene)


def test_hidden_loads_are_in_neither_the_drawing_nor_the_description():
    scene = drawn(span(loads=[{"member": "AB", "wy": -7}]), hidden=("loads",))
    assert "kN" not in " ".join([*texts(scene), scene.description])


def test_rounding_noise_at_the_end_of_a_load_is_not_printed():
    scene = drawn(span(6, loads=[{"member": "AB", "wy": [-3, -4.441e-16]}]))
    assert [text.split()[0] for text in texts(scene) if "kN/m" in text] == ["3"]
    assert "10⁻" not in scene.description


def test_loads_that_cancel_leave_no_noise():
    scene = drawn(span(6, loads=[{"node": "B", "fx": fx} for fx in (0.1, 0.2, -0.3)]))
    assert not any("kN" in text for text in texts(scene))


TIED = {
    "nodes": {"A": [0, 0], "B": [4, 0], "C": [6, 0], "D": [0, 3]},
    "members": ["AB", "BC"],
    "bars": ["BD"],
    "supports": {"A": "fixed", "D": "pin"},
}


def test_pin_of_a_link_is_square_off_its_joint():
    at_d, at_b = sorted(pins(drawn(TIED)))
    assert at_b[0] == pytest.approx(-at_d[1] * 4 / 3, abs=0.2)


def test_hinges_among_bars_are_named():
    assert "The thick members are hinged at B." in texts(drawn(TIED | {"hinges": ["B"]}))
    assert not any("hinged" in text for text in texts(drawn(TIED)))


@pytest.mark.parametrize("stiffness", ["relative", "full"])
@pytest.mark.parametrize(
    ("load", "is_said"),
    [
        ({"member": "AB", "at": 2, "fy": -10}, False),
        ({"member": "AB", "at": 2, "fx": 10}, True),
        ({"member": "AB", "wx": 3}, True),
    ],
)
def test_beam_is_said_not_to_stretch_only_if_something_acts_along_it(stiffness, load, is_said):
    model = {
        "nodes": {"A": [0, 0], "B": [6, 0]},
        "members": {"AB": {"ends": ["A", "B"], "EI": 2e4}},
        "supports": {"A": "fixed", "B": "fixed"},
        "loads": [load],
    }
    assert ("No axial strain throughout." in texts(drawn(model, stiffness=stiffness))) == is_said
