import math

import pytest

import kingpost
from helpers import write

BEAM_LOADS = "loads: [{point: 10}, {uniform: 4, cover: part}]"
FAMILIES = ("pratt", "howe", "warren", "parker", "k", "howe-roof", "pratt-roof", "fink", "fan", "cantilever")
# Each with its number of redundants.
LAYOUTS = {
    "simple beam": (f"kind: beam, joints: {{A: pin, B: roller}}, spans: [L], {BEAM_LOADS}", 0),
    "hinged beam": (f"kind: beam, joints: {{A: fixed, B: hinge, C: roller}}, spans: [h, L], {BEAM_LOADS}", 0),
    "continuous beam": (f"kind: beam, joints: {{A: pin, B: roller, C: roller}}, spans: L, {BEAM_LOADS}", 1),
    "three-hinged portal": ("kind: portal, span: L, height: h, hinge: C, loads: [{point: 10}]", 0),
    "fixed gable": ("kind: portal, span: L, height: h, rise: h/2, supports: [fixed, fixed], loads: [{point: 10}]", 3),
    "parabola": ("kind: arch, span: 2*L, rise: h, loads: [{point: 10}]", 0),
    "tied circle": ("kind: arch, shape: circle, tie: true, span: 2*L, rise: h, loads: [{point: 10}]", 0),
}
LAYOUTS |= {
    family: (f"kind: truss, family: {family}, panels: 4, panel: L/2, height: h, loads: [{{point: 10, at: bottom}}]", 0)
    for family in FAMILIES
}


def model(layout, seed, units=None):
    write(
        "t.yaml",
        f"""parameters:
  L: {{from: 6, to: 12, step: 3, unit: m, us: {{from: 18, to: 36, step: 6}}}}
  h: {{from: 3, to: 4, step: 0.5, unit: m}}
layout: {{{layout}}}
parts: {{R: {{ask: Find it., answer: Ry(A)}}}}
""",
    )
    return kingpost.show("t.yaml", seed, units=units)["model"]


@pytest.mark.slow
@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize(("layout", "redundants"), LAYOUTS.values(), ids=LAYOUTS)
def test_layout_gives_a_stable_structure_with_round_dimensions(layout, redundants, units):
    for seed in range(3):
        own = model(layout, seed, units)
        assert kingpost.solve(own, "mechanisms()", "redundancy()") == {"mechanisms()": 0, "redundancy()": redundants}
        nodes = own["nodes"]
        lengths = [x for x, _ in nodes.values()] + [max(y for _, y in nodes.values())]
        for load in (load for load in own["loads"] if "member" in load):
            # Places are dimensioned horizontally, but measured along a straight member in the model.
            member = own["members"][load["member"]]
            start, end = (nodes[name] for name in member["ends"])
            cosine = 1 if "curve" in member else (end[0] - start[0]) / math.dist(start, end)
            lengths += [load[key] * cosine for key in ("at", "from", "to") if key in load]
        assert lengths == pytest.approx([round(length * 20) / 20 for length in lengths], abs=1e-8)


def test_loads_move_from_draw_to_draw_and_the_reactions_carry_them():
    places = set()
    for seed in range(8):
        own = model(LAYOUTS["simple beam"][0], seed)
        point, spread = (next(load for load in own["loads"] if key in load) for key in ("at", "wy"))
        start, end = spread["from"], spread["to"]
        moment = 10 * point["at"] + 4 * (end**2 - start**2) / 2
        assert kingpost.solve(own, "Ry(B)")["Ry(B)"] == pytest.approx(moment / own["nodes"]["B"][0])
        places.add((point["at"], start, end))
    assert len(places) > 4
