"""Each method against the kernel, on random structures and under every set of signs, and on the textbook cases."""

import os
import re
from itertools import chain, count, product
from random import Random

import pytest
from random_determinate import (
    HINGED_BEAMS,
    PLAIN_BEAMS,
    REDUNDANT_BEAMS,
    random_beam,
    random_bent,
    random_simple_truss,
)
from random_structures import everything, reach, solved
from working import both, by_hand

from helpers import STRUCTURES
from kingpost.figures.givens import Options
from kingpost.generator.explaining import explain
from kingpost.notation.conventions import Conventions
from kingpost.notation.plain_maths import maths_text, prose_text
from kingpost.solver.methods.calculation import Unsuited

pytestmark = pytest.mark.slow

SIZE = int(os.environ.get("KINGPOST_SWEEP", "8"))
SIGNS = [
    Conventions(moment, shear, axial, rotation, deflection)
    for moment, (shear, axial), rotation, deflection in product(
        ("sagging", "hogging"),
        (("clockwise", "tension"), ("anticlockwise", "compression")),
        ("anticlockwise", "clockwise"),
        ("up", "down"),
    )
]


def beam_movements(model, rng):
    name = rng.choice(list(model["members"]))
    places = [
        "S",
        f"{name}, 0",
        f"{name}, {reach(model, name)}",
        *(n for n in model["nodes"] if n not in model["hinges"]),
    ]
    queries = [f"{function}({place})" for place in places for function in ("uy", "EIrz")]
    return [*queries, "rz(S)", "EIuy(S)", *(f"uy({hinge})" for hinge in model["hinges"])]


def due_to(model, rng):
    return [f"uy_due_to(S, {rng.choice(list(model['members']))})", f"rz_due_to(A, {rng.choice(list(model['nodes']))})"]


def double_integration(seed, rng):
    model = random_beam(seed, PLAIN_BEAMS + HINGED_BEAMS + REDUNDANT_BEAMS)
    name, node = rng.choice(list(model["members"])), rng.choice(list(model["supports"]))
    peaks = ["uy_peak()", "uy_peak_at()", f"EIuy_peak({name})", f"uy_peak_at({name})"]
    return model, [*beam_movements(model, rng), *peaks, f"Ry({node})", f"Rm({node})", f"M({name}, 0)", "V(S, after)"]


def moment_area(seed, rng):
    model = random_beam(seed, PLAIN_BEAMS + HINGED_BEAMS)
    between = [] if model["hinges"] else ["EIturn(A, S)", "EIturn(B, A)", "EIdeviation(S, B)", "EIdeviation(B, A)"]
    return model, [*between, *beam_movements(model, rng), "M(S, before)"]


def conjugate_beam(seed, rng):
    model = random_beam(seed, PLAIN_BEAMS[:-1] + HINGED_BEAMS, soft=False)
    return model, [*beam_movements(model, rng), "conjugate(A, free)", "conjugate(B, hinge)"]


def superposition(seed, rng):
    model = random_beam(seed, PLAIN_BEAMS, stepped=False, soft=False)
    return model, [*due_to(model, rng), *beam_movements(model, rng)]


def reciprocity(seed, rng):
    model = random_beam(seed, PLAIN_BEAMS + HINGED_BEAMS + REDUNDANT_BEAMS)
    model["loads"] = [load for load in model["loads"] if "support" not in load]
    return model, ["rz_unit(A, S, up)", "uy_unit(S, A, clockwise)", *due_to(model, rng), "uy(S)", "EIrz(A)"]


def virtual_work(seed, rng):
    if seed % 3:
        model = random_bent(seed) if seed % 3 == 1 else random_beam(seed, PLAIN_BEAMS + HINGED_BEAMS)
        name = rng.choice(list(model["members"]))
        queries = [f"M_unit({name}, 0, S, up)", f"N_unit({name}, 0, B, left)", "ux(B)", "uy(S)", "EIrz(S)"]
        return model, [*queries, f"rz({name}, 0)", f"uy_from(S, {name})", f"rz_from(S, {name})"]
    model = random_simple_truss(seed, 2 if seed % 4 else 3)
    bar, node = rng.choice(list(model["bars"])), rng.choice(list(model["nodes"]))
    queries = [
        f"N_unit({bar}, {node}, up)",
        f"uy({node})",
        "EAux(D)",
        f"ux_from(D, {bar})",
        f"stretch({bar})",
        f"N({bar})",
    ]
    return model, [*queries, f"rz({bar}, 0)" if seed % 4 else "uz(D)"]


def unit_load(seed, rng):
    model, queries = virtual_work(seed, rng)
    if "members" not in model:
        queries.append(f"camber(D, {rng.choice(list(model['bars']))}, 0.01)")
    return model, queries


def strain_energy(seed, rng):
    if seed % 3 == 0:
        model = random_simple_truss(seed, 2 if seed % 4 else 3, strained=False, moving=False)
        model["loads"] = [{"node": "D", "fy": -7}]
        return model, ["energy_N()", f"energy_N({rng.choice(list(model['bars']))})", "u_load()", "uy(D)"]
    model = random_bent(seed, strained=False, lone=seed % 3 == 1)
    queries = ["energy_M()", "energy_N()", "energy_V(90000)", f"energy_M({rng.choice(list(model['members']))})"]
    if seed % 3 == 1:
        ((key, _),) = (item for item in model["loads"][0].items() if item[0] != "node")
        queries += [f"{ {'fx': 'ux', 'fy': 'EIuy', 'm': 'rz'}[key] }({model['loads'][0]['node']})"]
        queries += ["u_load(90000)"] * (key != "m")
    if list(model["supports"].values()) == ["fixed"]:
        queries += ["lateral_energy_M(E, 3)", "lateral_energy_T(D, 3, 9000)", "lateral_u(E, 3, 9000)"]
    return model, queries


def williot_mohr(seed, rng):
    model = random_simple_truss(seed, moving=False)
    queries = [f"{function}({node})" for node in model["nodes"] for function in ("ux", "uy")]
    held = ["ux_held(D, AB)", "uy_held(C, AB)", "rz(AB, 0)"] if "AB" in model["bars"] and seed % 2 else []
    return model, [*held, *queries, f"stretch({rng.choice(list(model['bars']))})"]


def stiffening(seed, rng):
    model = random_simple_truss(seed, 2 if seed % 4 else 3)
    bar, way = rng.choice(list(model["bars"])), f"D, {rng.choice(('down', 'right'))}"
    queries = [f"sensitivity({way}, 2e8)", f"sensitivity({way}, 2e8, {bar})", f"best_bar({bar}, {way})"]
    return model, [*queries, f"stiffening({way}, 2e8, 0.002)", f"stiffening({way}, 2e8, 0.002, {bar})", "uy(D)"]


def virtual_displacements(seed, rng):
    model = (random_simple_truss(seed), random_bent(seed), random_beam(seed, PLAIN_BEAMS + HINGED_BEAMS))[seed % 3]
    node, place = rng.choice(list(model["supports"])), "S" if seed % 3 else "C"
    queries = [f"{function}({node})" for function in ("Rx", "Ry", "Rm")]
    queries += [f"uy_virtual({place}, {node})"] * ("guide" not in str(model["supports"][node]))
    for bar in rng.sample(list(model.get("bars", [])), min(2, len(model.get("bars", [])))):
        queries += [f"ux_virtual({place}, {bar})", f"N({bar})"]
    return model, queries


CASES = {
    "double-integration": double_integration,
    "moment-area": moment_area,
    "conjugate-beam": conjugate_beam,
    "superposition": superposition,
    "reciprocity": reciprocity,
    "unit-load": unit_load,
    "castigliano": virtual_work,
    "strain-energy": strain_energy,
    "williot-mohr": williot_mohr,
    "stiffening": stiffening,
    "virtual-displacements": virtual_displacements,
}


def stable_cases(method):
    for seed in count():
        model, queries = CASES[method](seed, Random(seed))
        solution = solved(model)
        # A truss with three joints almost in line moves too far for its digits to be compared.
        if not solution.analysis.mechanisms and max(map(solution.largest, "N")) < 1e4:
            yield seed, model, queries


@pytest.mark.sweep
@pytest.mark.parametrize("method", CASES)
def test_method_agrees_with_the_kernel_on_random_structures(method):
    for _, (seed, model, queries) in zip(range(SIZE), stable_cases(method), strict=False):
        found = both(method, model, queries, SIGNS[seed // 3 % len(SIGNS)])[1]
        for query, (own, result) in found.items():
            noise = 1e-6 if query.startswith("E") else 1e-10
            assert own == pytest.approx(result.value, rel=1e-6, abs=noise), (seed, query, model)


@pytest.mark.parametrize("method", CASES)
def test_the_working_of_any_structure_can_be_printed_and_drawn(method):
    for _, (seed, model, queries) in zip(range(3 + SIZE // 100), stable_cases(method), strict=False):
        signs = SIGNS[5 * seed % len(SIGNS)]
        blocks = explain(both(method, model, queries, signs)[0], solved(model), Options(signs))
        texts = [prose_text(text) for block in blocks for text in (block.text, *chain(*block.rows))]
        texts += [maths_text(line) for block in blocks for line in block.lines]
        assert not re.search(r"[\\${}]|\bnan\b|None", " ".join(texts)), (seed, model)


BEAMS = ["double-integration", "moment-area", "conjugate-beam", "reciprocity", "unit-load", "castigliano"]
TRUSSES = ["unit-load", "castigliano", "williot-mohr", "stiffening"]
# Each textbook case that has a movement, and every method that suits it.
TEXTBOOK = {
    "eccentric-deflection": [*BEAMS, "superposition"],
    "cantilever-deflection": [*BEAMS, "superposition"],
    "unloaded-stretch": [*BEAMS, "superposition"],
    "stepped-beam": [*BEAMS, "strain-energy"],
    "load-on-hinge": BEAMS,
    "guided-end": BEAMS,
    "slope-deflection": ["double-integration", "reciprocity"],
    "spring-and-settlement": ["double-integration"],
    "portal-on-roller": ["unit-load", "castigliano", "strain-energy"],
    "triangle-truss": TRUSSES,
    "lack-of-fit": TRUSSES,
    "warren-virtual-work": TRUSSES,
    "sway-portal": [],
    "tied-cantilever": [],
    "heated-bar": [],
}


def expected(name, *starts):
    return {query: value for query, value in STRUCTURES[name]["expect"].items() if query.startswith(starts)}


@pytest.mark.parametrize(("name", "method"), list(product(TEXTBOOK, list(CASES)[:-1])))
def test_method_gives_the_textbook_movements_or_says_why_not(name, method):
    wanted = expected(name, "ux(", "uy(", "rz(")
    if method in TEXTBOOK[name]:
        assert by_hand(method, STRUCTURES[name]["model"], *wanted) == pytest.approx(list(wanted.values()), rel=1e-7)
    else:
        with pytest.raises(Unsuited):
            by_hand(method, STRUCTURES[name]["model"], *wanted)


def _suits(name, redundant):
    model = STRUCTURES[name]["model"]
    analysis, places = solved(model).analysis, model["nodes"].values()
    is_plane = all(len(place) == 2 for place in places) and not any("curve" in m for m in everything(model).values())
    is_level = len({place[1] for place in places}) == 1 and "angle" not in str(model["supports"])
    return is_plane and not analysis.mechanisms and (is_level if redundant else not analysis.redundancy)


@pytest.mark.parametrize("name", [name for name in STRUCTURES if _suits(name, redundant=True)])
def test_double_integration_gives_the_textbook_forces_of_any_level_beam(name):
    wanted = expected(name, "Ry(", "Rm(", "M(", "V(")
    found = by_hand("double-integration", STRUCTURES[name]["model"], *wanted)
    assert found == pytest.approx(list(wanted.values()), rel=1e-7, abs=1e-9)


@pytest.mark.parametrize("name", [name for name in STRUCTURES if _suits(name, redundant=False)])
def test_virtual_displacements_give_the_textbook_reactions_and_bar_forces(name):
    model = STRUCTURES[name]["model"]
    wanted = expected(name, "Rx(", "Ry(", "Rm(", *(f"N({bar})" for bar in model.get("bars", ())))
    assert by_hand("virtual-displacements", model, *wanted) == pytest.approx(list(wanted.values()), rel=1e-7, abs=1e-9)
