"""Slips with the size and the length of a spread load."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ..describing import Describer
from ..model import Member, SpreadLoad, Structure
from .change import Change, reloaded

AS_POINT_LOAD = "spread-as-point-load"


def scaled(load: SpreadLoad, factor: float) -> SpreadLoad:
    wx, wy = ((first * factor, last * factor) for first, last in (load.wx, load.wy))
    return SpreadLoad(load.member, load.start, load.end, wx, wy, load.projected)


def loaded_share(structure: Structure, load: SpreadLoad) -> float:
    """How much of each length of the member the intensity is multiplied by."""
    member = structure.members[load.member]
    return abs(member.axis.tangent(0.0)[not any(load.wy)]) if load.projected and not member.is_curved else 1.0


def loaded_length(structure: Structure, load: SpreadLoad) -> float:
    return (load.end - load.start) * loaded_share(structure, load)


def _spans(structure: Structure, group: list[SpreadLoad]) -> list[list[Member]]:
    """The members that a load covers only part of, and those in line with them as far as a support or a hinge."""
    own = [structure.members[load.member] for load in group]
    span = list(own)
    for end in (0, 1):
        while (node := span[-end].ends[end]) not in structure.supports and node not in structure.hinges:
            last = span[-end]
            onward = [
                m for m in structure.members_at(node) if m.ends[1 - end] == node and not m.is_bar and not m.is_curved
            ]
            if len(onward) != 1 or math.dist(onward[0].axis.tangent(0.0), last.axis.tangent(0.0)) > 1e-9:
                break
            span.insert(len(span) * end, onward[0])
    covered = sum(load.end - load.start for load in group)
    options = [own] if len(span) == len(own) else [own, span]
    return [members for members in options if covered < 0.99 * sum(member.axis.reach for member in members)]


def _parts_at_hinge(structure: Structure, group: list[SpreadLoad]) -> list[list[SpreadLoad]]:
    """A load that runs on past a hinge is two loads to someone who takes the structure apart there."""
    cuts = [i for i, load in enumerate(group) if i and structure.members[load.member].ends[0] in structure.hinges]
    return [group[: cuts[0]], group[cuts[0] :]] if cuts else []


def as_point_load(words: Describer, group: list[SpreadLoad]) -> str:
    return (
        f"It looks as if you took {words.spread(group[0])} as a single force of that size. "
        "It is a load per unit length: its resultant is the area under it."
    )


def changes(words: Describer) -> Iterator[Change]:
    structure = words.structure
    for group in words.spread_groups:
        first, name = group[0], words.spread(group[0])
        members = [structure.members[load.member] for load in group]
        mean = sum(first.wy if any(first.wy) else first.wx) / 2
        length = sum(loaded_length(structure, load) for load in group)
        if mean and length:
            peak = max(first.wy if any(first.wy) else first.wx, key=abs)
            changed = reloaded(structure, group, (scaled(load, peak / mean / length) for load in group))
            yield Change(AS_POINT_LOAD, as_point_load(words, group), changed)
            for part in _parts_at_hinge(structure, group):
                share = peak / mean / sum(loaded_length(structure, load) for load in part)
                changed = reloaded(structure, part, (scaled(load, share) for load in part))
                yield Change(AS_POINT_LOAD, as_point_load(words, group), changed, only="reactions")
        for span in _spans(structure, group) if mean == (first.wy[0] or first.wx[0]) else ():
            yield Change(
                "spread-over-whole-span",
                f"It looks as if you spread {name} all the way from {span[0].ends[0]} to {span[-1].ends[1]}. "
                "It covers only part of that: check its dimensions.",
                reloaded(structure, group, [replace(first, member=m.name, start=0.0, end=m.axis.reach) for m in span]),
            )
        if any(member.is_curved or all(abs(part) > 1e-9 for part in member.axis.tangent(0.0)) for member in members):
            used, meant = "the member's own length", "the member's projection"
            used, meant = (used, meant) if first.projected else (meant, used)
            yield Change(
                "length-for-projection" if first.projected else "projection-for-length",
                f"It looks as if you multiplied {name} by {used}. It is given per unit of {meant}.",
                reloaded(structure, group, (replace(load, projected=not load.projected) for load in group)),
            )
