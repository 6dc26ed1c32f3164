"""The figures of moving loads and cables show all that is given, with no label on another."""

import pytest
from moving_models import TRAIN, TURNED, arch, beam, pratt

from kingpost.figures.case import draw_case
from kingpost.figures.collisions import collisions
from kingpost.figures.givens import Options
from kingpost.figures.influence.results import draw_lines
from kingpost.notation.documents import entry_of
from kingpost.solver.model_file import read_case


def words(scene):
    assert collisions(scene) == []
    return {label.text.replace("\xa0", " ") for label in scene.labels}


def question(model):
    return draw_case(read_case(entry_of(model)), Options())


def results(model, *queries, **options):
    return draw_lines(read_case(entry_of(model)).subject, queries, Options(**options))


def test_every_moving_load_is_drawn_and_described():
    scene = question(beam("pin roller", [15], moving={**TRAIN, "point": 33, "uniform": 7, "length": 3}))
    given = {"75 kN", "50 kN", "100 kN", "140 kN", "2.5 m", "2 m", "4 m", "33 kN", "7 kN/m", "3 m"}
    assert given <= words(scene) and all(amount in scene.description for amount in given)


def test_letters_keep_clear_of_the_stringers():
    assert "B" in words(question(beam("free fixed free", [6, 4], ("AB", 5), moving={"floor": "joints"})))


def test_a_line_shows_the_ordinate_under_each_axle_where_it_governs():
    scenes = results(beam("pin roller", [15], ("AB", 6), moving=TRAIN), "greatest(M(S))")
    # The 100 kN axle is at S, with the others at 1.5, 4 and 10 m.
    assert {"0.9", "2.4", "3.6", "2"} <= words(scenes["line-1"])
    assert "A load of 100 kN stands at S." in scenes["line-1"].description
    assert "870.7" in words(scenes["envelope-M"]) and {"275.8", "−275.8"} <= words(scenes["envelope-V"])


def test_a_line_is_in_the_course_s_signs():
    model = beam("pin roller", [15], ("AB", 6), moving={})
    assert "−3.6" in words(results(model, "ordinate(M(S), 1)", conventions=TURNED)["line-1"])


@pytest.mark.parametrize(
    ("model", "query", "names"),
    [
        (pratt(), "least(N(CF))", ["line-1"]),
        (arch(30, 6, hinged=False), "greatest(Rx(A))", ["line-1", "envelope-V", "envelope-M"]),
        (beam("fixed roller roller", [6, 9]), "least(M(B))", ["line-1", "envelope-V", "envelope-M"]),
    ],
)
def test_any_structure_s_lines_are_drawn(model, query, names):
    scenes = results({**model, "moving": {"point": 40}}, query)
    assert list(scenes) == names and all(map(words, scenes.values()))


def test_a_cable_s_figure_gives_one_depth_and_no_other():
    loads = [{"point": 10, "at": 4}, {"point": 25, "at": 9}]
    labels = words(question({"cable": {"span": 15, "rise": 1.5, "loads": loads, "depth": {"C": 2.25}}}))
    assert labels == {"A", "B", "C", "D", "10 kN", "25 kN", "4 m", "5 m", "6 m", "1.5 m", "2.25 m"}


def test_a_cable_is_drawn_to_scale():
    scene = question({"cable": {"span": 100, "dip": 20, "weight": 0.05}})
    xs, ys = zip(*max((path for shape in scene.shapes for path in getattr(shape, "paths", ())), key=len), strict=True)
    assert (max(ys) - min(ys)) / (max(xs) - min(xs)) == pytest.approx(0.2, rel=0.01)


def test_a_suspension_bridge_shows_its_dip_and_loads():
    bridge = {"span": 120, "dip": 14, "points": {"S": 20}, "loads": [{"point": 90, "at": 85}], "moving": {"uniform": 4}}
    assert {"14 m", "20 m", "40 m", "25 m", "35 m", "90 kN", "4 kN/m"} <= words(question({"suspension": bridge}))
