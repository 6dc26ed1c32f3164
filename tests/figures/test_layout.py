"""Labels have room, and the check that says so can be trusted."""

import math
from statistics import median

import pytest

from helpers import span
from kingpost.figures.collisions import collisions
from kingpost.figures.scene import HAIR, SOLID, THIN, Disc, Label, Lines, Pen, Scene, text_width
from kingpost.figures.structure import draw_structure
from kingpost.notation.documents import entry_of
from kingpost.solver.reading import read_structure

WORD = Label("10 kN", (0, 0))


def scene_of(*shapes, labels=(WORD,), frame=(-100, -100, 100, 100)):
    return Scene("", "", frame, shapes, labels)


def width(scene):
    return scene.frame[2] - scene.frame[0]


def test_no_label_touches_anything(figures):
    assert {name: found for name, (_, _, scene) in figures.items() if (found := collisions(scene))} == {}


@pytest.mark.parametrize(
    "shape",
    [
        Lines((((-50, 0), (50, 0)),), THIN),
        Lines((((-50, -50), (50, 50)),), THIN),
        Lines((((-50, 11), (50, 11)),), Pen(8)),
        Lines((((-90, -90), (90, -90), (0, 90)),), SOLID),
        Disc((22, 0), 5, THIN),
    ],
    ids=["level line", "sloping line", "edge of a thick line", "inside a filled shape", "disc"],
)
def test_label_on_ink_is_found(shape):
    assert collisions(scene_of(shape)) == ["'10 kN' touches a line"]


def test_line_that_only_passes_the_corner_is_no_collision():
    assert collisions(scene_of(Lines((((0, -50), (50, 0)),), THIN))) == []


def test_labels_collide_when_nearer_than_their_width():
    wide = text_width(WORD.text, WORD.size)
    assert collisions(scene_of(labels=(WORD, Label("20 kN", (wide - 1, 0))))) == ["'10 kN' touches '20 kN'"]
    assert collisions(scene_of(labels=(WORD, Label("20 kN", (wide + 1, 0))))) == []


def test_label_past_the_frame_is_found():
    assert collisions(scene_of(frame=(-10, -100, 100, 100))) == ["'10 kN' leaves the frame"]


def test_text_is_at_least_ten_pixels_on_a_phone_in_nearly_every_figure(figures):
    sizes = [14 * min(1, 360 / width(scene)) for _, _, scene in figures.values()]
    assert sum(size >= 10 for size in sizes) >= 0.95 * len(sizes)
    assert median(sizes) >= 12


def test_loads_on_both_sides_of_a_support_and_end_couples_need_no_larger_drawing(figures):
    for name in ("two-span", "moment-distribution", "end-couples"):
        assert width(figures[name][2]) < 500


def test_each_letter_of_a_truss_is_nearest_its_own_joint(figures):
    for structure, _, scene in (figure for name, figure in figures.items() if name.startswith("truss")):
        pins = [shape.centre for shape in scene.shapes if isinstance(shape, Disc) and shape.radius > 3.5]
        joints = dict(zip(structure.nodes, pins, strict=True))
        for label in (label for label in scene.labels if label.text in joints):
            assert min(joints, key=lambda node: math.dist(joints[node], label.centre)) == label.text


def test_notes_share_a_left_edge(figures):
    lefts = [label.box[0] for label in figures["space-truss"][2].labels if label.flush_left]
    assert len(lefts) > 2
    assert max(lefts) - min(lefts) < 0.11


def test_extension_line_crosses_a_tie_to_reach_the_crown(figures):
    tied = (figure for name, figure in figures.items() if name.startswith("arch") and "AB" in figure[0].members)
    _, _, scene = max(tied, key=lambda figure: figure[0].nodes["C"][1] / figure[0].size)
    x, y = min((shape.centre for shape in scene.shapes if isinstance(shape, Disc)), key=lambda centre: centre[1])
    hairs = [path for shape in scene.shapes if isinstance(shape, Lines) and shape.pen == HAIR for path in shape.paths]
    assert any(abs(u - x) < 0.2 and y < v < y / 2 for path in hairs for u, v in path)


def test_crowded_beam_still_has_no_collisions():
    loads = [{"member": "AB", "at": 2 + i / 4, "fy": -100 - i} for i in range(6)]
    loads += [{"member": "AB", "wy": -5}, {"member": "AB", "wy": [0, -9], "from": 1}, {"member": "AB", "at": 3, "m": 7}]
    assert collisions(draw_structure(read_structure(entry_of(span(loads=loads))))) == []
