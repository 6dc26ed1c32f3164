"""Each exact method against the kernel on random structures, with its own steps against their independent keys."""

from functools import partial
from random import Random

import pytest
from random_indeterminate import (
    COURSES,
    SWEEP,
    assert_agrees,
    at_every_end,
    beam,
    frame,
    stable,
    statics_of,
    truss,
    with_loads,
)

from kingpost.solver.methods.calculation import Unsuited
from kingpost.solver.methods.indeterminate.primary import Primary
from kingpost.solver.methods.working import Working

pytestmark = [pytest.mark.slow, pytest.mark.sweep, pytest.mark.parametrize("seed", range(SWEEP))]


def peaks_of(structure, chance):
    name = chance.choice([name for name, member in structure.members.items() if not member.is_bar])
    return [
        "Mmax()",
        "Mmin()",
        "Vmax()",
        f"Mmax({name})",
        f"contraflexure_first({name})",
        f"contraflexure_last({name})",
    ]


def at_every_node(structure, *queries):
    return [f"{query}({node})" for query in queries for node in structure.nodes]


def agrees_on_the_first_that_suits(method, seed, make, queries, **options):
    chance = Random(seed)
    for _ in range(40):
        solution = stable(make, chance)
        try:
            texts = statics_of(solution.structure, chance) + queries(solution.structure, chance)
            return assert_agrees(method, solution, texts, chance.choice(COURSES), **options)
        except Unsuited:
            continue
    raise AssertionError("No structure suited.")


def test_slope_deflection_agrees(seed):
    chance = Random(seed)
    solution = stable(frame if seed % 2 else beam, chance)
    structure = solution.structure
    texts = (
        statics_of(structure, chance)
        + peaks_of(structure, chance)
        + at_every_end(structure, "Mend", "FEM", "FEM_settlement")
    )
    movements = ("EIrz", "EIux", "rz", "ux", "uy")
    assert_agrees(
        "slope-deflection",
        solution,
        texts + at_every_node(structure, *movements),
        COURSES[seed % 3],
        ("N", "Rx", "Ry", *movements),
    )


def test_moment_distribution_agrees(seed):
    chance = Random(seed)
    solution = stable(frame if seed % 2 else beam, chance)
    structure = solution.structure
    texts = statics_of(structure, chance) + at_every_end(structure, "Mend", "DF", "Mheld", "Msway") + ["Mmax()"]
    assert_agrees("moment-distribution", solution, texts + at_every_node(structure, "holding_force"), COURSES[seed % 3])


def test_kani_agrees(seed):
    steps = ("Mend", "rotation_factor", "displacement_factor", "rotation_contribution", "displacement_contribution")
    make = partial(frame, slopes=seed % 4 == 1) if seed % 2 else beam
    agrees_on_the_first_that_suits("kani", seed, make, lambda structure, _: at_every_end(structure, *steps))


def test_three_moments_agrees(seed):
    def queries(structure, chance):
        return at_every_end(structure, "Mend", "load_term") + peaks_of(structure, chance)

    agrees_on_the_first_that_suits("three-moments", seed, partial(beam, plain=True), queries, optional=())


def stretching_frame(chance):
    model = frame(chance)
    node = chance.choice(sorted(model["nodes"]))
    model["supports"].setdefault(node, {"type": "spring", "kx": 800, "ky": 3000, "kr": 5000})
    model["loads"] += [{"support": node, "uy": -0.002}, {"member": min(model["members"]), "dT": 20, "alpha": 1e-5}]
    return model | {"EA": chance.choice([2e5, 1e6])}


def test_stiffness_agrees(seed):
    def queries(structure, chance):
        freedoms = [f"{node}_{axis}" for node in structure.nodes for axis in "xyr"]
        texts = [f"stiffness({a}, {b})" for a in chance.sample(freedoms, 3) for b in freedoms]
        name, member = chance.choice(sorted(structure.members.items()))
        texts += [
            f"stiffness({member.ends[0]}_{a}, {end}_{b}, {name})" for a in "xyr" for b in "xyr" for end in member.ends
        ]
        texts += [f"joint_load({freedom})" for freedom in freedoms if member.EA or freedom[-1] == "r"]
        return texts + at_every_node(structure, "ux", "uy", "rz")

    make = (beam, truss, stretching_frame, partial(frame, slopes=False))[seed % 4]
    optional = ("rz",) if seed % 4 < 3 else ("rz", "N", "Rx", "Ry")
    agrees_on_the_first_that_suits("stiffness", seed, make, queries, optional=optional)


def propped_frame(chance):
    model = frame(chance, storeys=chance.choice([[1], [1], [1, 1]]))
    if chance.random() < 0.3:
        model["bars"] = {"tie": {"ends": ["A", max(set(model["nodes"]) - {"Z"})], "EA": 2e4}}
        model["loads"].append({"member": "tie", "dT": -20, "alpha": 1e-5})
    if chance.random() < 0.2:
        model["supports"]["B"] = {"type": "roller", "kx": 2000}
    return model | ({"EA": 5e5} if chance.random() < 0.2 else {})


@pytest.mark.parametrize("method", ["consistent-deformation", "least-work"])
def test_the_force_methods_agree(method, seed):
    def queries(structure, chance):
        words = [release.word for release in Primary(Working(structure, (), COURSES[0], ".")).redundants]
        every = ", ".join(words)
        texts = [f"{scale}gap({a}, {every})" for scale in ("", "EI") for a in words]
        texts += [f"{chance.choice(['', 'EI'])}flexibility({a}, {b}, {every})" for a in words for b in words]
        texts += [
            f"{query}({bar}, {every})" for query in ("N_released", "N_per_redundant") for bar in structure.members
        ]
        return texts + (peaks_of(structure, chance)[3:] + at_every_end(structure, "Mend") if seed % 3 != 1 else [])

    make = (beam, truss, propped_frame)[seed % 3]
    agrees_on_the_first_that_suits(method, seed + 7919 * (method == "least-work"), make, queries, optional=())


def fixed_beam(chance):
    model = beam(chance, plain=True)
    walls = dict.fromkeys((min(model["nodes"]), max(model["nodes"])), "fixed")
    return with_loads(chance, model | {"supports": walls, "hinges": []}, level=True)


def test_fixing_moments_agree(seed):
    def queries(structure, chance):
        name, member = chance.choice(sorted(structure.members.items()))
        texts = [f"{query}({name}, {0.4 * member.axis.reach})" for query in ("uy", "rz", "EIuy")]
        texts += at_every_end(structure, "free_area", "free_centroid") * (
            len({m.EI for m in structure.members.values()}) == 1
        )
        return texts + at_every_node(structure, "uy") + peaks_of(structure, chance)

    agrees_on_the_first_that_suits("fixing-moments", seed, fixed_beam, queries, optional=())
