"""Seeded structures of the kinds that the question bank draws, and the textbook cases, ready to draw."""

import math
import random
from itertools import pairwise
from string import ascii_uppercase

import pytest

from helpers import STRUCTURES
from kingpost.figures.givens import NamedLength, Options
from kingpost.figures.structure import draw_structure
from kingpost.notation.documents import entry_of
from kingpost.solver.reading import read_structure

FORCES, INTENSITIES = (5, 8, 12, 20, 35, 7.5, 120), (2, 3, 4.5, 6, 12, 25)


def _member_load(rng, member, length, step):
    places = [step * i for i in range(round(length / step) + 1)]
    at = rng.choice(places[1:-1] or places)
    start, end = sorted(rng.sample(places, 2)) if rng.random() < 0.5 else (0, length)
    w, force = rng.choice(INTENSITIES), rng.choice(FORCES)
    kinds = [
        {"at": at, "fy": -force},
        {"wy": -w, "from": start, "to": end},
        {"wy": rng.choice([[0, -w], [-w, 0], [-w, -2 * w]]), "from": start, "to": end},
        {"at": at, "m": rng.choice([-2, 2]) * force},
        {"at": at, "force": force, "angle": rng.choice([-30, -45, -60, -120, -135])},
    ]
    return {"member": member, **rng.choices(kinds, (4, 5, 2, 1.5, 1))[0]}


def beam(rng, step):
    ends = rng.choice(
        ["pr", "pr", "pr-", "-pr", "-pr-", "f-", "-f", "fr", "fhr", "prhr", "prr", "frr-", "prrr", "frrrf"]
    )
    xs = [0]
    for pair in pairwise(ends):
        short = "h" in pair or ("-" in pair and len(ends) > 2)
        xs.append(xs[-1] + step * (rng.randint(1, 3) if short else rng.randint(4, 8)))
    names = ascii_uppercase[: len(ends)]
    spans = {a + b: high - low for (a, low), (b, high) in pairwise(zip(names, xs, strict=True))}
    loads = [_member_load(rng, name, length, step) for name, length in spans.items() if rng.random() < 0.8]
    main = max(spans, key=spans.get)
    if not loads or (len(spans) < 3 and rng.random() < 0.6):
        loads.append({"member": main, "at": min(step * rng.randint(1, 2), spans[main] / 2), "fy": -rng.choice(FORCES)})
    for name, kind in ((names[0], ends[0]), (names[-1], ends[-1])):
        if kind != "f" and rng.random() < (0.6 if kind == "-" else 0.15):
            key = "fy" if kind == "-" and rng.random() < 0.7 else "m"
            loads.append({"node": name, key: -rng.choice(FORCES)})
    kinds = {"p": "pin", "r": "roller", "f": "fixed"}
    return {
        "nodes": {name: [x, 0] for name, x in zip(names, xs, strict=True)},
        "members": list(spans),
        "supports": {name: kinds[kind] for name, kind in zip(names, ends, strict=True) if kind in kinds},
        "hinges": [name for name, kind in zip(names, ends, strict=True) if kind == "h"],
        "points": {"S": {"member": main, "at": min(step * rng.randint(1, 2), spans[main] / 2)}}
        if rng.random() < 0.35
        else {},
        "loads": loads,
    }


def _truss_bars(family, n, height):
    """Pairs of places, with x in panels."""
    if family == "warren":
        zigzag = [(i / 2, height * (i % 2)) for i in range(2 * n + 1)]
        return [*pairwise(zigzag), *pairwise(zigzag[::2]), *pairwise(zigzag[1::2])]
    if family == "wall":
        low, high = [(i, 0) for i in range(n + 1)], [(i, height) for i in range(n)]
        return [
            *pairwise(low),
            *pairwise(high),
            *zip(low[1:], high[1:], strict=False),
            *zip(high, low[1:], strict=True),
        ]
    if family in ("fink", "fan"):
        count = 4 if family == "fink" else 6
        top = [(3 * i / count, height * (1 - abs(2 * i / count - 1))) for i in range(count + 1)]
        webs = [((1, 0), p) for p in top[1:-1] if p[0] <= 1.5] + [((2, 0), p) for p in top[1:-1] if p[0] >= 1.5]
        return [*pairwise(top), *pairwise((i, 0) for i in range(4)), *webs]
    n = 4 if family == "k" else n + n % 2
    rise = {"parker": lambda i: 1 + min(i, n - i) / 4, "roof": lambda i: 2 * min(i, n - i) / n}.get(family, lambda _: 1)
    low = [(i, 0) for i in range(n + 1)]
    top = [(i, height * rise(i) if 0 < i < n or family == "k" else 0) for i in range(n + 1)]
    bars = [*pairwise(low), *pairwise(top)]
    if family == "k":
        arms = ((0, 0), (0, 1), (1, 1), (1, 2), (3, 3), (3, 2), (4, 4), (4, 3))
        return [*bars, (low[2], top[2]), *(((i, height / 2), chord[j]) for i, j in arms for chord in (low, top))]
    one, other = (low, top) if family in ("howe", "roof") else (top, low)
    bars += [(one[i], other[i + 1]) if i < n / 2 else (other[i], one[i + 1]) for i in range(1, n - 1)]
    return bars + list(zip(low[1:-1], top[1:-1], strict=True))


def truss(rng, step):
    family = rng.choice(["pratt", "howe", "warren", "parker", "roof", "k", "fink", "fan", "wall"])
    panel = step * rng.choice([3, 4, 6])
    height = panel * rng.choice([0.75, 1]) * (1.5 if family in ("k", "roof") else 1)
    bars = _truss_bars(family, rng.randint(2, 4 if family == "wall" else 6), height)
    places = sorted({place for bar in bars for place in bar}, key=lambda place: (place[1] > 0, place))
    names = dict(zip(places, ascii_uppercase, strict=False))
    last = max(place for place in places if not place[1])
    held = {"A": "pin", names[0, height]: "pin"} if family == "wall" else {"A": "pin", names[last]: "roller"}
    crest = [p for p in places if p == max(q for q in places if q[0] == p[0]) and p[1]]
    free = [names[p] for p in rng.choice([crest, [p for p in places if not p[1]]]) if names[p] not in held]
    loads = [{"node": name, "fy": -rng.choice(FORCES)} for name in rng.sample(free, min(len(free), rng.randint(1, 4)))]
    if rng.random() < 0.4:
        loads.append({"node": names[rng.choice([crest[0], crest[-1]])], "fx": rng.choice(FORCES)})
    return {
        "nodes": {name: [x * panel, round(y, 2)] for (x, y), name in names.items()},
        "bars": [names[a] + names[b] for a, b in bars],
        "supports": held,
        "loads": loads,
    }


def portal(rng, step):
    span, height, rise = 2 * step * rng.randint(2, 6), step * rng.randint(3, 6), step * rng.choice([0, 0, 1, 2])
    foot, feet = step * rng.choice([0, 0, 1, -1]), rng.choice(["pin roller", "pin pin", "fixed fixed"]).split()
    w = -rng.choice(INTENSITIES)
    loads = rng.choice(
        [
            [{"member": name, "wy": w, "per": "projection"} for name in ("BC", "CD")],
            [{"member": "BC", "wy": w, "per": rng.choice(["projection", "length"])}],
            [{"node": "C", "fy": -rng.choice(FORCES)}],
            [_member_load(rng, "CD", span / 2, step)] if not rise else [{"node": "D", "m": 15}],
        ]
    )
    side = [{"node": "B", "fx": 15}, {"member": "AB", "wx": 2.5}, {"member": "AB", "wx": [6, 0]}]
    loads.append(rng.choice([*side, {"member": "AB", "at": 2 * step, "fx": 10}, {"member": "DE", "wx": -3}]))
    return {
        "nodes": {
            "A": [0, 0],
            "B": [0, height],
            "C": [span / 2, height + rise],
            "D": [span, height],
            "E": [span, foot],
        },
        "members": ["AB", "BC", "CD", "DE"],
        "supports": dict(zip("AE", feet, strict=True)),
        "hinges": ["C"] if feet[1] == "pin" else [],
        "loads": loads,
    }


def arch(rng, step):
    half, curve = 2 * step * rng.randint(3, 10), rng.choice(["parabola", "circle"])
    rise = step * round(half / step * rng.choice([0.25, 0.4, 0.5, 1 if curve == "circle" else 0.7]))
    radius = (half**2 + rise**2) / (2 * rise)
    y = 0.75 * rise if curve == "parabola" else rise - radius + math.sqrt(radius**2 - half**2 / 4)
    spread = {"wy": -rng.choice(INTENSITIES), "per": "projection"}
    point = {"member": "CB", "at": half * rng.choice([0.25, 0.5, 0.75]), "fy": -rng.choice(FORCES)}
    tied = rng.random() < 0.3
    return {
        "nodes": {"A": [0, 0], "C": [half, rise], "B": [2 * half, 0]},
        "members": {name: {"curve": curve, "through": [x * half, y]} for name, x in (("AC", 0.5), ("CB", 1.5))},
        "bars": ["AB"] if tied else [],
        "hinges": ["C"],
        "supports": {"A": "pin", "B": "roller" if tied else "pin"},
        "points": {"D": {"member": rng.choice(["AC", "CB"]), "at": half / 2}} if rng.random() < 0.7 else {},
        "loads": rng.choice(
            [
                [point],
                [point, {"member": "AC", **spread}],
                [point, {"member": "AC", "from": half / 2, **spread}],
                [point, {"member": "AC", **spread}, {"member": "CB", **spread}],
                [point, {"node": "C", "fy": -30}],
            ]
        ),
    }


def random_figure(family, seed):
    """A structure, in kN and m or in kip and ft, and what its question wants shown."""
    rng = random.Random(f"{family.__name__} {seed}")
    units, step = rng.choice([("kN m", 1), ("kN m", 1), ("kN m", 0.5), ("kip ft", 3)])
    model = family(rng, step) | {"units": dict(zip(("force", "length"), units.split(), strict=True))}
    named = family is beam and len(model["members"]) < 3 and rng.random() < 0.4
    options = Options(
        signs=("V", "M") if family is not truss and rng.random() < 0.4 else (),
        load_names={(0, "wy"): "w", (0, "fy"): "P"} if named else {},
        lengths=(NamedLength(0, 0, model["nodes"]["B"][0], "L"),) if named else (),
        variables=(("x", "AB"),) if named and rng.random() < 0.5 else (),
    )
    return read_structure(entry_of(model)), options


@pytest.fixture(scope="session")
def figures():
    """By name: a structure, its options and its scene."""
    given = {name: (read_structure(entry_of(case["model"])), Options()) for name, case in STRUCTURES.items()}
    for family, count in ((beam, 120), (truss, 40), (portal, 40), (arch, 30)):
        given |= {f"{family.__name__} {seed}": random_figure(family, seed) for seed in range(count)}
    return {name: (*pair, draw_structure(*pair)) for name, pair in given.items()}
