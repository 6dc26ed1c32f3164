"""Mistakes that depend on the free body: on the support that moments are taken about, or on where the cut is."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from ..asking import Result
from ..describing import Describer
from ..elements import Triple
from ..geometry import Vector
from ..model import NodeLoad, PointLoad, SpreadLoad, Structure
from .change import Change, reloaded
from .one_equation import cut_for, effect
from .spread import AS_POINT_LOAD, as_point_load, loaded_length, loaded_share


def _misplaced(structure: Structure, group: Sequence[SpreadLoad], way: int, is_far: bool, result: Result) -> float:
    """What is kept of an even load, with its resultant at the far end, or else as large as its intensity."""
    if not (kept := cut_for(structure, result, way)):
        return result.value
    member, at, _, beams = kept
    ends, forces, whole = list[Vector](), list[tuple[Vector, Triple]](), 0.0
    for load in group:
        start, end = load.start, load.end
        if load.member == member.name:
            start, end = (start, min(end, at)) if way > 0 else (max(start, at), end)
        if end > start and (load.member == member.name or load.member in beams):
            axis = structure.members[load.member].axis
            (ax, ay), (bx, by) = axis.point(start), axis.point(end)
            length = (end - start) * loaded_share(structure, load)
            ends += ((ax, ay), (bx, by))
            forces.append((((ax + bx) / 2, (ay + by) / 2), (load.wx[0] * length, load.wy[0] * length, 0.0)))
            whole += length
    if not whole:
        return result.value
    adds = partial(effect, result.function, member, at, way)
    true = sum([adds(middle, force) for middle, force in forces])
    if not is_far:
        return result.value + true * (1 / whole - 1)
    far = max(ends, key=partial(math.dist, member.axis.point(at)))
    return result.value + (sum([adds(far, force) for _, force in forces]) - true)


def _arm(place: Vector, pivot: Vector) -> float:
    return abs(place[0] - pivot[0]) or abs(place[1] - pivot[1])


def _times_arm(words: Describer, load: NodeLoad | PointLoad, way: int, result: Result) -> float:
    if result.function != "M" or not (kept := cut_for(words.structure, result, way)):
        return result.value
    member, at, nodes, beams = kept
    if isinstance(load, NodeLoad):
        is_on_side = load.node in nodes
    else:
        is_on_side = load.member in beams or (load.member == member.name and (at - load.at) * way > 0)
    arm = _arm(words.structure.place_of(load), member.axis.point(at))
    return result.value - way * load.m * (arm - 1) if is_on_side and arm > 1e-9 else result.value


def changes(words: Describer) -> Iterator[Change]:
    structure = words.structure
    for group in words.spread_groups:
        first, last = group[0], group[-1]
        if first.wx[0] != first.wx[1] or first.wy[0] != first.wy[1]:
            continue
        feedback = (
            f"It looks as if you put the resultant of {words.spread(first)} at the far end of its length. "
            "An even load's acts at the middle."
        )
        length, change = (
            sum(loaded_length(structure, load) for load in group),
            partial(Change, "resultant-at-far-end", feedback),
        )
        for member, at in ((first.member, first.start), (last.member, last.end)):
            force = PointLoad(member, at, first.wx[0] * length, first.wy[0] * length)
            yield change(reloaded(structure, group, [force]), only="reactions")
        as_one = partial(Change, AS_POINT_LOAD, as_point_load(words, group))
        for way in (1, -1):
            for kind, is_far in ((change, True), (as_one, False)):
                yield kind(structure, only="cuts", adjust=partial(_misplaced, structure, group, way, is_far))
    for load in (load for load in structure.loads if isinstance(load, NodeLoad | PointLoad) and load.m):
        feedback = (
            f"It looks as if you multiplied {words.couple(load)} by a distance. "
            "A couple is a moment already, and is the same about every point: add it as it is."
        )
        change = partial(Change, "couple-times-arm", feedback)
        for arm in filter(None, (_arm(structure.place_of(load), structure.nodes[node]) for node in structure.supports)):
            yield change(reloaded(structure, [load], [replace(load, m=load.m * arm)]), only="reactions")
        for way in (1, -1):
            yield change(structure, only="cuts", adjust=partial(_times_arm, words, load, way))
