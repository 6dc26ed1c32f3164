"""Scenes as SVG and PNG."""

import io
import os
import subprocess
import sys
from xml.etree import ElementTree

from matplotlib.image import imread

from kingpost.figures.png import to_png
from kingpost.figures.scene import SOLID, Label, Lines, Scene
from kingpost.figures.svg import to_svg

SVG = "{http://www.w3.org/2000/svg}"

SPRUNG_BEAM = """
from kingpost.figures.structure import draw_structure
from kingpost.figures.svg import to_svg
from kingpost.notation.documents import entry_of
from kingpost.solver.reading import read_structure

supports = {"A": {"kx": 100, "ky": 200, "kr": 300}, "B": "roller"}
model = {"nodes": {"A": [0, 0], "B": [6, 0]}, "members": ["AB"], "supports": supports}
print(ascii(to_svg(draw_structure(read_structure(entry_of(model))))))
"""


def darkness(scene):
    return 1 - imread(io.BytesIO(to_png(scene, 2)))[:, :, :3].mean(axis=2)


def test_svg_is_well_formed_and_holds_every_label(figures):
    for _, _, scene in figures.values():
        root = ElementTree.fromstring(to_svg(scene))
        assert root.findtext(SVG + "desc") == scene.description
        texts = ["".join(text.itertext()).split() for text in root.iter(SVG + "text")]
        assert texts == [label.text.split() for label in scene.labels]


def test_markup_in_text_stays_text():
    words = '<b>"a" & b</b>'
    root = ElementTree.fromstring(to_svg(Scene(words, words, (0, 0, 200, 40), (), (Label(words, (100, 20)),))))
    assert [root.findtext(f".//{SVG}{tag}") for tag in ("title", "desc", "text")] == [words] * 3


def test_flush_left_label_is_anchored_at_the_left_of_its_box():
    # Two digits of 0.556 em at 10 px are 11.1 px wide.
    scene = Scene("", "", (0, 0, 100, 40), (), (Label("12", (50, 20), 10, flush_left=True),))
    [text] = ElementTree.fromstring(to_svg(scene)).iter(SVG + "text")
    assert (text.get("text-anchor"), text.get("x")) == ("start", "44.4")


def test_svg_is_the_same_in_every_process():
    environments = [os.environ | {"PYTHONHASHSEED": str(seed)} for seed in (1, 2, 3)]
    assert len({subprocess.check_output([sys.executable, "-c", SPRUNG_BEAM], env=env) for env in environments}) == 1


def test_png_puts_ink_where_the_scene_does():
    square = Lines((((0, 0), (10, 0), (10, 10), (0, 10)),), SOLID)
    image = darkness(Scene("", "", (-10, -5, 40, 25), (square,), ()))
    assert image.shape == (60, 100)
    assert image[10:30, 20:40].min() == 1
    assert image[32:].max() == image[:, 42:].max() == 0


def test_png_has_ink_in_every_label(figures):
    scene = figures["heated-bar"][2]
    image, (left, top, _, _) = darkness(scene), scene.frame
    for x0, y0, x1, y1 in (label.box for label in scene.labels):
        assert image[
            round(2 * (y0 - top)) : round(2 * (y1 - top)), round(2 * (x0 - left)) : round(2 * (x1 - left))
        ].any()


def test_png_text_is_not_read_as_mathematics_and_stays_in_its_box():
    label = Label(r"$\nonsense{$", (100, 20))
    columns = darkness(Scene("", "", (0, 0, 200, 40), (), (label, Label(" ", (5, 5))))).any(axis=0).nonzero()[0] / 2
    assert label.box[0] - 1 <= columns[0] < columns[-1] <= label.box[2] + 1


def test_symbol_is_italic_with_a_lowered_subscript_and_its_value_upright():
    scene = Scene("", "", (0, 0, 200, 40), (), (Label("θ_S = 3", (100, 20), symbol="θ_S"),))
    stem, subscript, value = ElementTree.fromstring(to_svg(scene)).iter(SVG + "tspan")
    assert (stem.text, subscript.text, value.text.split()) == ("θ", "S", ["=", "3"])
    assert (stem.get("font-style"), value.get("font-style")) == ("italic", None)
    assert float(subscript.get("dy")) == -float(value.get("dy")) > 0


def test_png_symbol_stays_in_its_box_and_its_subscript_drops():
    label = Label("A_y = 12 kN", (100, 20), symbol="A_y")
    image = darkness(Scene("", "", (0, 0, 200, 40), (), (label,))) > 0.3
    rows, columns = image.any(axis=1).nonzero()[0] / 2, image.any(axis=0).nonzero()[0] / 2
    left, top, right, bottom = label.box
    assert left - 1 <= columns[0] < left + 2
    assert right - 2 < columns[-1] <= right + 1
    assert top <= rows[0] < label.baseline + 4 < rows[-1] <= bottom
