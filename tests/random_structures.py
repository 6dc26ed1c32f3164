"""Seeded random models in the long form. Each is stable because every node is added to a stable part."""

import math
from random import Random

from kingpost.notation.documents import entry_of
from kingpost.solver.reading import read_structure
from kingpost.solver.solution import Solution


def solved(model):
    return Solution(read_structure(entry_of(model)))


def everything(model):
    return model.get("members", {}) | model.get("bars", {})


def reach(model, name):
    member = everything(model)[name]
    start, end = (model["nodes"][node] for node in member["ends"])
    return abs(end[0] - start[0]) if "curve" in member else math.dist(start, end)


def _sizes(rng, keys, most=20):
    return {key: rng.uniform(-most, most) for key in keys}


def _curve(rng, start, end):
    """Shallow enough that a circle never doubles back."""
    rise = rng.choice((-1, 1)) * rng.uniform(0.04, 0.1) * abs(end[0] - start[0])
    middle = [(start[0] + end[0]) / 2, (start[1] + end[1]) / 2 + rise]
    return {"curve": rng.choice(("parabola", "circle")), "through": middle}


def _member_loads(rng, model, name, projected):
    length = reach(model, name)
    start, end = rng.choice(((0, length), (rng.uniform(0.05, 0.4) * length, rng.uniform(0.6, 0.95) * length)))
    spread = {key: [rng.uniform(-8, 8), rng.uniform(-8, 8)] for key in ("wx", "wy")} | {"from": start, "to": end}
    if projected and rng.random() < 0.5:
        spread["per"] = "projection"
    point = {"at": rng.uniform(0.1, 0.9) * length, **_sizes(rng, ("fx", "fy", "m"))}
    return [{"member": name, **load} for load in (spread, point) if rng.random() < 0.7]


def random_frame(seed, *, curved=False, rigid=False, extras=False, isotropic=False):
    """A tree of members growing from a fixed foot, braced by released members and bars, on further supports.

    `extras` adds inclined rollers, heat, lack of fit and projected loads. `isotropic` leaves out whatever is tied
    to the x and y axes. With `rigid`, some members have no EA, and nothing is forced to stretch.
    """
    rng = Random(seed)
    count = rng.randint(3, 6)
    names = "ABCDEF"[:count]
    columns = rng.sample(range(count), count)
    nodes = {name: [3 * x + rng.uniform(-0.5, 0.5), rng.uniform(0, 4)] for name, x in zip(names, columns, strict=True)}
    tree = [(rng.choice(names[:i]), names[i]) for i in range(1, count)]
    others = [(a, b) for a in names for b in names if a < b and (a, b) not in tree]
    model = {"nodes": nodes, "members": {}, "bars": {}, "supports": {"A": {"type": "fixed"}}, "loads": []}
    for pair in tree + rng.sample(others, rng.randint(0, min(3, len(others)))):
        ends = rng.sample(pair, 2)
        member = {"ends": ends} | ({} if rigid and rng.random() < 0.7 else {"EA": rng.uniform(1e5, 1e6)})
        if pair not in tree and rng.random() < 0.3:
            model["bars"]["".join(ends)] = member
            continue
        member["EI"] = rng.uniform(5e3, 5e4)
        if pair not in tree:
            member["release"] = rng.sample(ends, rng.randint(0, 2))
        if curved and rng.random() < 0.6:
            member |= _curve(rng, *(nodes[end] for end in ends))
        model["members"]["".join(ends)] = member
    for node in rng.sample(names[1:], rng.randint(0, 2)):
        model["supports"][node] = _support(rng, extras, isotropic)
        if model["supports"][node]["type"] in ("pin", "fixed") and not rigid:
            model["loads"].append({"support": node, **_sizes(rng, ("ux", "uy"), 0.002)})
    if not rigid:
        model["loads"].append({"support": "A", **_sizes(rng, ("ux", "uy", "rz"), 0.001)})
    for name in model["members"]:
        model["loads"] += _member_loads(rng, model, name, extras and not isotropic)
    model["loads"] += [{"node": node, **_sizes(rng, ("fx", "fy", "m"))} for node in rng.sample(names, 2)]
    if extras and not rigid:
        model["loads"].append({"member": rng.choice(list(everything(model))), "dT": 30, "alpha": 1e-5})
        model["loads"] += [{"member": name, "misfit": 0.002} for name in model["bars"]]
    return model


def _support(rng, extras, isotropic):
    kind = rng.choice(("pin", "fixed", "roller", "guide", "spring"))
    if kind == "spring":
        kx, ky, kr = (rng.uniform(1e3, 1e4) for _ in range(3))
        return {"type": kind, "kx": kx, "ky": kx if isotropic else ky, "kr": kr}
    if kind in ("roller", "guide"):
        return {"type": kind, "angle": rng.uniform(0, 180) if extras else rng.choice((0, 90))}
    return {"type": kind}


def random_truss(seed, dimensions):
    """Each new joint is tied to as many earlier ones as there are dimensions, or to one more."""
    rng = Random(seed)
    names, axes = "ABCDEFG", "xyz"[:dimensions]
    nodes = {name: [rng.uniform(0, 8) for _ in axes] for name in names}
    pairs = [
        (other, names[i])
        for i in range(dimensions, len(names))
        for other in rng.sample(names[:i], min(i, dimensions + rng.randint(0, 1)))
    ]
    pairs += [(names[0], names[1])]
    loads = [{"node": node, **_sizes(rng, ["f" + axis for axis in axes])} for node in names[dimensions:]]
    return {
        "nodes": nodes,
        "bars": {a + b: {"ends": [a, b], "EA": rng.uniform(1e5, 1e6)} for a, b in pairs},
        "supports": {node: {"type": "pin"} for node in names[:dimensions]},
        "loads": [*loads, {"support": "A", **_sizes(rng, ["u" + axis for axis in axes], 0.002)}],
    }
