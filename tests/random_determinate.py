"""Seeded random beams, frames and trusses for the methods of deflection, in the long form. Some are unstable."""

from itertools import pairwise
from random import Random

from random_structures import reach

# What stands at each joint, from left to right.
PLAIN_BEAMS = [
    "pin roller",
    "pin - roller",
    "fixed -",
    "- - fixed",
    "pin roller -",
    "- pin roller",
    "- roller - pin -",
    "- fixed -",
]
HINGED_BEAMS = [
    "fixed hinge roller",
    "roller hinge fixed",
    "pin roller hinge roller -",
    "fixed hinge hinge roller roller",
]
HINGED_BEAMS += ["guide - roller", "- roller guide", "roller hinge roller pin hinge roller"]
REDUNDANT_BEAMS = [
    "fixed roller",
    "fixed - fixed",
    "pin roller roller -",
    "fixed hinge fixed",
    "pin pin",
    "guide pin fixed",
]


def _place(rng, length):
    """Often a special one: an end or the middle."""
    return rng.choice((0, length, length / 2, *(round(rng.uniform(0.1, 0.9) * length, 2) for _ in range(4))))


def _size(rng):
    return rng.choice((-1, -1, 1)) * rng.randint(2, 30)


def _member_load(rng, model, name, axes):
    length, kind = reach(model, name), rng.choice(("force", "force", "couple", "even", "even", "varying"))
    if kind in ("force", "couple"):
        return {
            "member": name,
            "at": _place(rng, length),
            "m" if kind == "couple" else "f" + rng.choice(axes): _size(rng),
        }
    start, end = rng.choice(((0, 1), (0, 1), (0, 0.5), (0.3, 1), (0.25, 0.6)))
    size = _size(rng)
    sizes = size if kind == "even" else rng.sample([size, rng.choice((0, 0, size / 4))], 2)
    return {"member": name, "w" + rng.choice(axes): sizes, "from": start * length, "to": end * length}


def _load(rng, model, axes):
    for _ in range(rng.randint(1, 3)):
        node = rng.choice(list(model["nodes"]))
        if rng.random() < 0.25:
            key = "m" if node not in model["hinges"] and rng.random() < 0.3 else "f" + rng.choice(axes)
            model["loads"].append({"node": node, key: _size(rng)})
        else:
            model["loads"].append(_member_load(rng, model, rng.choice(list(model["members"])), axes))
    name = rng.choice(list(model["members"]))
    model["points"] = {"S": {"member": name, "at": rng.choice((0.5, 0.37, 0.81)) * reach(model, name)}}


def _soften(rng, model):
    """Perhaps let a support settle, or stand on a spring."""
    node = rng.choice(list(model["supports"]))
    kind = model["supports"][node]
    if kind in ("pin", "roller", "fixed") and rng.random() < 0.3:
        model["loads"].append({"support": node, "uy": -0.01} | ({"rz": 0.002} if kind == "fixed" else {}))
    if kind in ("roller", "fixed") and rng.random() < 0.3:
        model["supports"][node] = {"type": "spring", "ky": 4000} if kind == "roller" else {"type": "pin", "kr": 9000}


def random_beam(seed, kinds, stepped=True, soft=True):
    rng = Random(seed)
    joints = dict(zip("ABCDEF", rng.choice(kinds).split(), strict=False))
    x, nodes, level = rng.choice((0, 0, -2.5)), {}, rng.choice((0, 0, 3))
    for name in joints:
        nodes[name], x = [x, level], x + rng.randint(4, 12) / 2
    ratios = (1, 1, 2, 1.5) if stepped and rng.random() < 0.5 else (1,)
    named = {"guide": {"type": "guide", "angle": 0}}
    model = {
        "nodes": nodes,
        "members": {a + b: {"ends": [a, b], "EI": 20000 * rng.choice(ratios)} for a, b in pairwise(nodes)},
        "hinges": [name for name, kind in joints.items() if kind == "hinge"],
        "supports": {name: named.get(kind, kind) for name, kind in joints.items() if kind not in ("-", "hinge")},
        "loads": [],
    }
    _load(rng, model, "yyyyyx")
    if soft:
        _soften(rng, model)
    return model


def random_bent(seed, strained=True, lone=False):
    """A cantilevered frame, a portal on a pin and a roller, a three-hinged one, or a beam on a tie."""
    rng = Random(seed)
    span, height, lean = rng.randint(4, 8), rng.randint(3, 5), rng.choice((0, 0, 1.5))
    nodes = {
        "A": [0, 0],
        "B": [lean, height],
        "C": [span / 2 + 0.5, height + rng.choice((0, 0, 1))],
        "D": [span, height],
    }
    nodes["E"] = [span, rng.choice((0, 1))]
    kind = rng.choice(("cantilever", "portal", "hinged", "tied"))
    pairs = [rng.sample(pair, 2) if rng.random() < 0.3 else list(pair) for pair in pairwise(nodes)]
    axial = {"EA": 4e5} if rng.random() < 0.4 else {}
    members = {"".join(ends): {"ends": ends, "EI": 20000 * rng.choice((1, 2)), **axial} for ends in pairs}
    roller = {"type": "roller", "angle": rng.choice((90, 90, 60))}
    supports = {"cantilever": {"A": "fixed"}, "hinged": {"A": "pin", "E": "pin"}}.get(kind, {"A": "pin", "E": roller})
    model = {"nodes": nodes, "members": members, "supports": supports, "loads": []}
    model["hinges"] = ["C"] * (kind in ("hinged", "tied"))
    if kind == "tied":
        model["bars"] = {"AE": {"ends": ["A", "E"], "EA": 1e5}}
    _load(rng, model, "xyy")
    if lone:
        place = rng.choice(({"node": "S"}, {"node": "D"}))
        model["loads"] = [place | {rng.choice(("fx", "fy", "fy", "m")): _size(rng)}]
    elif strained and rng.random() < 0.3:
        model["loads"].append({"member": rng.choice(list(members)), "dT": 30, "alpha": 1e-5, "misfit": -0.002})
    if strained and not lone:
        _soften(rng, model)
    return model


def random_simple_truss(seed, dimensions=2, strained=True, moving=True):
    """Each new joint is tied to as many earlier ones as there are dimensions."""
    rng = Random(seed)
    names, axes = "ABCDEFG"[: rng.randint(4, 7)], "xyz"[:dimensions]
    places = rng.sample([(x, y) for x in range(0, 15, 3) for y in range(0, 8, 2)], len(names))
    nodes = {name: [*place, rng.uniform(0, 5)][:dimensions] for name, place in zip(names, places, strict=True)}
    pairs = [(other, names[i]) for i in range(dimensions, len(names)) for other in rng.sample(names[:i], dimensions)]
    if dimensions == 3 or rng.random() < 0.25:
        supports = dict.fromkeys(names[:dimensions], "pin")
    else:
        pairs.append(("A", "B"))
        pin, roller = rng.sample(names, 2)
        supports = {pin: "pin", roller: rng.choice(("roller", "roller", {"type": "roller", "angle": 30}))}
    bars = {a + b: {"ends": [a, b], "EA": 1e5 * rng.choice((1, 2, 3))} for a, b in pairs}
    loads = [{"node": rng.choice(names), "f" + rng.choice(axes): _size(rng)} for _ in range(rng.randint(1, 3))]
    model = {"nodes": nodes, "bars": bars, "supports": supports, "loads": loads}
    if strained and rng.random() < 0.4:
        model["loads"] = loads * rng.randint(0, 1) + [
            {"member": rng.choice(list(bars)), "dT": _size(rng), "alpha": 1.2e-5},
            {"member": rng.choice(list(bars)), "misfit": _size(rng) / 1000},
        ]
    if moving:
        _soften(rng, model)
    return model
