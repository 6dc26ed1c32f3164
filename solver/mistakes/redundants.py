"""Mistakes about indeterminate structures: what holds them, and how their supports move."""

from collections.abc import Iterator
from dataclasses import replace

from ..describing import Describer
from ..indeterminate.end_queries import propped
from ..indeterminate.skeleton import Skeleton
from ..model import Settlement, Structure
from .change import Change, reloaded

# With more walls than this, so many numbers would be explained that the diagnosis would mean little.
_MOST_WALLS = 2


def _is_indeterminate(structure: Structure) -> bool:
    """By the count, which is enough for one that is stable."""
    members, nodes = structure.members.values(), structure.nodes
    rigid = [node for m in members if not m.is_bar for node in m.ends if not structure.is_pinned(m, node)]
    reactions = sum(len(support.restraints(False)) for support in structure.supports.values())
    return not structure.in_space and len(members) + len(rigid) + reactions > 2 * len(nodes) + len(set(rigid))


def _settlements(structure: Structure) -> Iterator[Change]:
    moved = [load for load in structure.loads if isinstance(load, Settlement)]
    for load in moved:
        yield Change(
            "settlement-reversed",
            f"It looks as if you gave the movement of the support at {load.node} the wrong sign. Sketch how it alone "
            "bends the structure: a support that sinks sheds load to its neighbours.",
            reloaded(structure, [load], [Settlement(load.node, -load.ux, -load.uy, -load.uz, -load.rz)]),
            load.node,
        )
    if 0 < len(moved) < len(structure.loads):
        feedback = (
            "It looks as if you left out the movement of the supports. An indeterminate structure must bend to follow "
            "it, so it changes the forces."
        )
        yield Change("settlement-ignored", feedback, reloaded(structure, moved))


def _restraints(structure: Structure) -> Iterator[Change]:
    walls = [support for support in structure.supports.values() if support.type == "fixed"]
    for wall in walls if len(walls) <= _MOST_WALLS else ():
        yield Change(
            "fixed-end-as-pin",
            f"It looks as if you let the support at {wall.node} turn. It is fixed, so it carries a moment.",
            replace(structure, supports={**structure.supports, wall.node: replace(wall, type="pin")}),
            wall.node,
        )
    members = structure.members.values()
    if any(member.is_bar or member.is_curved or member.EA for member in members):
        return
    if sways := [sway for sway in Skeleton(structure).sways if sway.axis == 0 and sway.node not in structure.supports]:
        feedback = (
            "It looks as if you took the joints to stay in place. Nothing holds this frame sideways, so it sways "
            "unless both it and its loads are symmetric."
        )
        yield Change("sway-ignored", feedback, propped(structure, sways))


def changes(words: Describer) -> Iterator[Change]:
    if _is_indeterminate(words.structure):
        yield from _settlements(words.structure)
        yield from _restraints(words.structure)
