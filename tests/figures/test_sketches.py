"""The figures of worked solutions."""

import math
import random
from dataclasses import replace

import pytest
from pydantic import TypeAdapter

from helpers import span
from kingpost.figures.collisions import collisions
from kingpost.figures.diagrams import draw_diagram
from kingpost.figures.givens import NamedLength, Options
from kingpost.figures.scene import BOLD, DASHED, HAIR, SOLID, THIN, Disc, Lines, Scene
from kingpost.figures.sketches import draw_sketch
from kingpost.figures.structure import draw_structure
from kingpost.notation.documents import entry_of
from kingpost.solver.kernel import Analysis
from kingpost.solver.methods.sketches import ActionDiagram, Arrow, FreeBody, Joint, Kept, Mechanism, Overlay
from kingpost.solver.reading import read_structure
from kingpost.solver.solution import Solution

from .sketching import joint, section, truss_section, whole_body

TRIANGLE = {
    "nodes": {"A": [0, 0], "B": [8, 0], "C": [4, 3]},
    "bars": ["AB", "AC", "CB"],
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"node": "C", "fy": -10}],
}
SEMICIRCLE = {
    "nodes": {"A": [-5, 0], "C": [0, 5], "B": [5, 0]},
    "members": {"AC": {"curve": "circle", "through": [-3, 4]}, "CB": {"curve": "circle", "through": [3, 4]}},
    "hinges": ["C"],
    "supports": {"A": "pin", "B": "pin"},
}
TRIPOD = {
    "nodes": {"A": [0, 0, 0], "B": [4, 0, 0], "C": [1, 0, 4], "D": [2, 4, 1]},
    "bars": ["AD", "BD", "CD"],
    "supports": dict.fromkeys("ABC", "pin"),
    "loads": [{"node": "D", "fy": -10}],
}


def read(model):
    return read_structure(entry_of(model))


def draw(sketch, **options):
    return draw_sketch(sketch, None, Options(**options))


def texts(scene):
    return [label.text.replace("\xa0", " ") for label in scene.labels]


def paths(scene, pen):
    return [path for shape in scene.shapes if isinstance(shape, Lines) and shape.pen == pen for path in shape.paths]


def pins(scene):
    return [shape.centre for shape in scene.shapes if isinstance(shape, Disc) and shape.radius > 3.5]


def bearings(scene):
    """The direction of each straight bold arrow, in whole degrees anticlockwise from the right."""
    shafts = [path for path in paths(scene, BOLD) if len(path) == 2]
    return sorted(round(math.degrees(math.atan2(a[1] - b[1], b[0] - a[0]))) % 360 for a, b in shafts)


@pytest.fixture(scope="module")
def sketched(figures):
    scenes = {}
    for name, (structure, _, _) in figures.items():
        family, _, seed = name.partition(" ")
        if not seed or int(seed) >= 30:
            continue
        rng = random.Random(name)
        if family == "truss":
            x = rng.uniform(0.1, 0.9) * max(x for x, _ in structure.nodes.values())
            marked = tuple(rng.sample(list(structure.members), 2))
            sketches = [joint(structure, node) for node in rng.sample(list(structure.nodes), 4)]
            sketches += [truss_section(structure, x), Overlay("", structure, marked, (((x, -1), (x, 6)),))]
        else:
            member = rng.choice([member for member in structure.members.values() if not member.is_bar])
            at, sign = member.axis.reach * rng.choice([0, 0.02, 0.3, 0.5, 1]), rng.choice([1, -1])
            sketches = [whole_body(structure), section(structure, member.name, at, sign, rng.random() < 0.3)]
        scenes |= {f"{name} {i}": draw(sketch) for i, sketch in enumerate(sketches)}
    return scenes


def test_no_label_of_a_sketch_touches_anything(sketched):
    assert {name: found for name, scene in sketched.items() if (found := collisions(scene))} == {}


def test_text_of_nearly_every_sketch_is_ten_pixels_on_a_phone(sketched):
    sizes = [14 * 360 / (scene.frame[2] - scene.frame[0]) for scene in sketched.values()]
    assert sum(size >= 10 for size in sizes) >= 0.9 * len(sizes)


def test_names_made_for_cuts_are_never_shown(sketched):
    assert not any("cut 1" in text for scene in sketched.values() for text in (*texts(scene), scene.description))


def test_sketch_survives_being_stored_as_json():
    scene, adapter = draw(section(read(span()), "AB", 2)), TypeAdapter(Scene)
    assert adapter.validate_json(adapter.dump_json(scene)) == scene


def test_value_has_four_figures_a_sign_and_the_decimal_mark():
    scene = draw(section(read(span()), "AB", 2), decimal_mark=",")
    assert {"A_y = −12,35 kN", "N_S", "V_S", "M_S"} <= set(texts(scene))
    assert scene.title == "Up to the cut"
    assert "A_y = −12,35 kN, drawn upward" in scene.description


@pytest.mark.parametrize(("sign", "expected"), [(1, [0, 0, 90, 270]), (-1, [0, 90, 90, 180])])
def test_arrows_on_a_cut_point_the_way_that_is_asked(sign, expected):
    scene = draw(section(read(span(loads=[])), "AB", 2, sign))
    [arc] = [path for path in paths(scene, BOLD) if len(path) > 2]
    assert bearings(scene) == expected
    # Right of its centre, an anticlockwise arc goes up the page.
    assert (arc[-1][1] < arc[0][1]) == (sign > 0)


def test_forces_on_a_cut_rib_lie_along_and_across_its_tangent():
    # At (−3, 4) the circle's tangent is (4, 3), at 37° to the horizontal.
    assert bearings(draw(section(read(SEMICIRCLE), "AC", 2))) == pytest.approx([0, 37, 90, 307], abs=1)


def test_lever_arm_of_a_triangular_resultant_is_dimensioned():
    scene = draw(whole_body(read(span(loads=[{"member": "AB", "wy": [0, -3]}]))))
    assert {"4 m", "2 m", "W_1 = 9 kN"} <= set(texts(scene))
    assert len(paths(scene, DASHED)) == 1


def test_resultant_on_a_tied_arch_is_drawn_on_the_rib_that_carries_it():
    arch = read({**SEMICIRCLE, "bars": ["AB"], "loads": [{"member": "AC", "wy": -2, "per": "projection"}]})
    resultant = Arrow("W", (-2.5, 0), (0, -1), role="resultant")
    scene = draw(replace(whole_body(arch), arrows=(resultant,)))
    metre, [(_, (x, y))] = -min(y for _, y in pins(scene)) / 5, paths(scene, DASHED)
    assert x / metre == pytest.approx(-2.5, abs=0.01)
    assert -y / metre > math.sqrt(5**2 - 2.5**2)


def test_no_number_depends_on_where_a_variable_cut_is_drawn():
    beam = read(span(loads=[{"member": "AB", "wy": [-2, -8]}, {"member": "AB", "at": 1, "fy": -5}]))
    one, other = (draw(section(beam, "AB", at, variable=True)) for at in (3.3, 4.7))
    assert sorted(texts(one)) == sorted(texts(other))
    assert {"x", "1 m", "w(x)", "2 kN/m"} <= set(texts(one))
    assert one.description == other.description


def test_short_piece_is_not_blown_up():
    beam = read(span(loads=[]))
    short, long = (draw(section(beam, "AB", at)) for at in (0.3, 5.7))
    assert short.frame[2] - short.frame[0] < long.frame[2] - long.frame[0] - 120


def test_cut_at_the_very_end_shows_its_forces_and_no_length():
    assert sorted(texts(draw(section(read(span(loads=[])), "AB", 0)))) == [
        "A", "A_x = −12.35 kN", "A_y = −12.35 kN", "M_S", "N_S", "V_S",
    ]  # fmt: skip


def test_cut_bars_are_dimensioned_to_their_joints_and_not_to_the_cut():
    scene = draw(truss_section(read(TRIANGLE), 1))
    assert sorted(text for text in texts(scene) if text.endswith(" m")) == ["3 m", "4 m", "4 m"]
    assert bearings(scene) == [0, 0, 37, 90]


def test_strut_that_is_taken_away_leaves_its_force_and_its_angle():
    bracket = read({**TRIANGLE, "bars": ["CB"], "members": ["AB"], "supports": {"A": "pin", "C": "pin"}, "loads": []})
    pull = Arrow("N_CB", (8, 0), (-0.8, 0.6), role="cut")
    scene = draw(FreeBody("", bracket, (Kept("AB", 0, 8),), (), (pull,)))
    assert bearings(scene) == [143]
    assert sorted(texts(scene)) == ["36.87°", "8 m", "A", "B", "N_CB"]


def test_free_body_with_no_members_is_a_pin_with_its_loads():
    truss = read(TRIANGLE)
    scene = draw(FreeBody("", truss, (), truss.loads, joint(truss, "C").arrows[:2]))
    assert "10 kN" in texts(scene)
    assert bearings(scene) == [217, 270, 323]


def test_joint_shows_the_rise_and_run_of_a_sloping_bar():
    scene = draw(joint(read(TRIANGLE), "A"))
    run, rise = (next(label.centre for label in scene.labels if label.text == text) for text in "43")
    [(a, corner, b)] = paths(scene, HAIR)
    level, upright = (a, b) if a[1] == corner[1] else (b, a)
    assert math.dist(level, corner) / math.dist(upright, corner) == pytest.approx(4 / 3, rel=0.02)
    assert math.dist(run, level) < math.dist(rise, level)


def test_compression_arrow_points_at_the_pin_from_its_own_bar():
    chord = read({**TRIANGLE, "nodes": {"A": [0, 0], "B": [8, 0], "C": [4, 0]}, "bars": ["AC", "CB"]})
    [(tail, head)] = paths(draw(Joint("", chord, "C", (Arrow("N_CB", (4, 0), (-1, 0), role="cut"),))), BOLD)
    assert tail[0] > head[0] > 0


def test_forces_in_one_line_do_not_hide_each_other():
    forces = tuple(Arrow(f"P_{i}", (0, 0), (1, 0)) for i in range(3))
    scene = draw(Joint("", read(TRIANGLE), "A", (Arrow("N_AB", (0, 0), (1, 0), role="cut"), *forces)))
    assert len({(a[0] > 0, a[1]) for a, _ in paths(scene, BOLD)}) == 4
    assert collisions(scene) == []


def test_joint_in_space_is_seen_as_its_truss_is():
    tripod = read(TRIPOD)
    *feet, top = pins(draw_structure(tripod))
    bars = [math.degrees(math.atan2(top[1] - y, x - top[0])) % 360 for x, y in feet]
    assert bearings(draw(joint(tripod, "D"))) == pytest.approx(sorted([*bars, 270]), abs=1)


def test_overlay_blackens_marked_bars_and_draws_lines_to_scale():
    scene = draw(Overlay("Section", read(TRIANGLE), ("AC",), (((2, -1), (2, 3)),)))
    a, b, c = pins(scene)
    black = [shape.paths for shape in scene.shapes if isinstance(shape, Lines) and shape.pen.width > 5]
    [(low, high)] = paths(scene, DASHED)
    assert black == [((a, c),)]
    assert (*low, *high) == pytest.approx((b[0] / 4, b[0] / 8, b[0] / 4, c[1]), abs=0.2)
    assert "y" not in texts(scene)


def test_line_to_a_distant_point_does_not_make_a_huge_figure():
    left, top, right, bottom = draw(Overlay("", read(TRIANGLE), (), (((0, 0), (400, 900)),))).frame
    assert max(right - left, bottom - top) < 520


@pytest.mark.parametrize("over", [False, True])
def test_ring_has_its_depth_to_scale(over):
    arch = read(SEMICIRCLE)
    scene = draw(Overlay("", arch), depth=1.0) if over else draw_structure(arch, Options(depth=1.0))
    metre = -min(y for _, y in pins(scene)) / 5
    rings = [s.paths[0] for s in scene.shapes if isinstance(s, Lines) and s.pen.fill != "none" and len(s.paths[0]) > 9]
    assert {round(math.hypot(*point) / metre, 1) for ring in rings for point in ring} == {4.5, 5.5}
    assert collisions(scene) == []


def test_four_bar_frame_sways():
    nodes = {"A": [0, 0], "B": [0, 3], "C": [4, 3], "D": [4, 0]}
    frame = read({"nodes": nodes, "bars": ["AB", "BC", "CD"], "supports": {"A": "pin", "D": "pin"}})
    assert Analysis(frame).movement() == {"A": (0, 0), "B": (1, 0), "C": (1, 0), "D": (0, 0)}
    assert "B moves to the right" in draw(Mechanism("", frame)).description


def test_stable_structure_has_no_movement():
    assert Analysis(read(TRIANGLE)).movement() == {}


def test_members_of_a_mechanism_keep_their_lengths(figures):
    for structure, _, _ in (figures[f"truss {seed}"] for seed in range(20)):
        loose = replace(structure, members=dict(list(structure.members.items())[:-1]))
        scene = draw(Mechanism("", loose))
        at_rest, moved = (
            shape.paths
            for shape in scene.shapes
            if len(getattr(shape, "paths", ())) == len(loose.members) and (shape.pen.dash or shape.pen.width > 2.7)
        )
        assert at_rest != moved
        assert [math.dist(*path) for path in moved] == pytest.approx([math.dist(*p) for p in at_rest], rel=0.025)
        assert collisions(scene) == []


def test_two_legs_in_space_swing_about_the_line_of_their_feet():
    nodes = {name: TRIPOD["nodes"][name] for name in "ABD"}
    legs = read({"nodes": nodes, "bars": ["AD", "BD"], "supports": dict.fromkeys("AB", "pin")})
    assert Analysis(legs).movement()["D"] == pytest.approx((0, -1 / math.sqrt(17), 4 / math.sqrt(17)))
    assert collisions(draw(Mechanism("", legs))) == []


def test_action_diagram_is_the_ordinary_diagram():
    solution = Solution(read(span(loads=[{"member": "AB", "wy": -2}])))
    assert draw_sketch(ActionDiagram("M"), solution, Options()) == draw_diagram(solution, "M", Options())


def test_upward_spread_load_keeps_off_the_supports():
    scene = draw_structure(read(span(loads=[{"member": "AB", "wy": 2}])))
    shafts = [(a, b) for a, b, *_ in paths(scene, THIN) if a[0] == b[0] and abs(a[1]) < 10]
    assert len(shafts) > 10
    assert all(b[1] < a[1] < 0 for a, b in shafts)
    assert sum(tip[1] < -30 for tip, *_ in paths(scene, SOLID)) == len(shafts)


def test_extension_line_of_the_rise_reaches_the_crown():
    scene = draw_structure(read(SEMICIRCLE))
    crown = min(pins(scene), key=lambda centre: centre[1])
    assert any(y == crown[1] and abs(x - crown[0]) < 7 for path in paths(scene, HAIR) for x, y in path)


def test_named_length_is_described_between_its_letters():
    scene = draw_structure(read(TRIANGLE), Options(lengths=(NamedLength(0, 4, 8, "b"), NamedLength(1, 0, 3, "h"))))
    assert "The horizontal distance from C to B is b = 4 m." in scene.description
    assert "The vertical distance from A to C is h = 3 m." in scene.description
