"""Kinematic indeterminacy: the unknown movements, joint by joint, with and without axial strain."""

from dataclasses import dataclass, replace

import numpy as np

from ...notation.numbers import listed
from ...notation.units import NUMBER
from ..model import Structure
from .rigid_parts import free_ways, heading, rank
from .sketches import Mechanism
from .tallies import number, slipping
from .terms import Slip, Term, given, total
from .working import Working

_WITH_STRAIN = ("rotations", "translations", "freedoms")
_WITHOUT_STRAIN = ("sways", "inextensible_freedoms")


@dataclass(frozen=True)
class _Joint:
    """`held` are the directions in which a support stops it. `hinged` counts the member ends that turn on their own."""

    name: str
    held: tuple[np.ndarray, ...]
    translations: int
    is_rigid: bool
    is_clamped: bool
    hinged: int

    @property
    def rotations(self) -> int:
        return self.hinged + (self.is_rigid and not self.is_clamped)


def usual(_structure: Structure) -> list[str]:
    return ["rotations()", "translations()", "sways()"]


def _joint(structure: Structure, node: str) -> _Joint:
    """A spring lets its joint move, so it removes nothing."""
    axes, support = len(structure.nodes[node]), structure.supports.get(node)
    rigid = [r.direction for r in support.restraints(structure.in_space) if not r.flexibility] if support else []
    held = tuple(np.array(direction[:axes]) for direction in rigid if any(direction[:axes]))
    pinned = [structure.is_pinned(member, node) for member in structure.members_at(node) if not member.is_bar]
    return _Joint(node, held, axes - len(held), not all(pinned), len(held) < len(rigid), sum(pinned))


def _count_joints(work: Working, joints: list[_Joint]) -> tuple[Term, Term]:
    structure, rows = work.structure, []
    for joint in joints:
        support = structure.supports.get(joint.name)
        kinds = [support.type] if support else []
        if joint.hinged:
            kinds.append(f"{joint.hinged} hinged {'ends' if joint.hinged > 1 else 'end'}")
        bare = "free end" if len(structure.members_at(joint.name)) == 1 else "rigid" if joint.is_rigid else "pinned"
        rows.append((joint.name, ", ".join(kinds) or bare, str(joint.rotations), str(joint.translations)))
    work.say("List the movements that no support prevents. At a hinge, each member's end turns by its own angle.")
    work.table(("Joint", "Kind", "Rotations", "Translations"), rows)

    hinges = [joint for joint in joints if joint.rotations > 1]
    feet = [joint for joint in joints if joint.name in structure.supports and joint.rotations == 1]
    rollers = [joint for joint in joints if joint.held and joint.translations]
    unsupported = Slip(
        "restraints-not-removed",
        f"It looks as if you counted movements that the supports prevent. Look again at {listed(structure.supports)}.",
    )
    turning = {
        unsupported: sum(joint.is_clamped and joint.is_rigid for joint in joints),
        Slip(
            "one-rotation-at-hinge",
            f"It looks as if you gave the hinge at {listed((joint.name for joint in hinges), 'or')} one rotation. The "
            "members there turn by different angles, so count each.",
        ): -sum(joint.rotations - 1 for joint in hinges),
        Slip(
            "support-rotation-left-out",
            f"It looks as if you counted no rotation at {listed((joint.name for joint in feet), 'or')}. A pin or a "
            "roller lets its joint turn.",
        ): -len(feet),
    }
    moving = {
        unsupported: sum(len(joint.held) for joint in joints),
        Slip(
            "roller-slide-left-out",
            f"It looks as if you held the roller at {listed((joint.name for joint in rollers), 'or')} still. It can "
            "move along its surface.",
        ): -sum(joint.translations for joint in rollers),
    }
    rotations = slipping(total(number(joint.rotations) for joint in joints), turning)
    translations = slipping(total(number(joint.translations) for joint in joints), moving)
    return (
        work.step("n_r", NUMBER, "Add up the rotations.", rotations),
        work.step("n_t", NUMBER, "Add up the translations.", translations),
    )


class _Lengths:
    """What is left of the translations when the straight members keep their lengths."""

    def __init__(self, structure: Structure, joints: list[_Joint]) -> None:
        axes = 3 if structure.in_space else 2
        self.size = axes * len(joints)
        unknowns = np.eye(self.size)
        self.moves = {joint.name: unknowns[axes * i : axes * (i + 1)] for i, joint in enumerate(joints)}
        self.rows = [direction @ self.moves[joint.name] for joint in joints for direction in joint.held]
        self.straight = [member for member in structure.members.values() if not member.is_curved]
        self.idle: list[str] = []
        for member in self.straight:
            first, second = member.ends
            row = heading(structure, first, second) @ (self.moves[second] - self.moves[first])
            if rank([*self.rows, row]) > len(self.rows):
                self.rows.append(row)
            else:
                self.idle.append(member.name)

    def props(self) -> list[tuple[str, int]]:
        """A joint and an axis for each prop that it takes to stop every joint."""
        rows, props = list(self.rows), []
        for axis in range(self.size // len(self.moves)):
            for node, move in self.moves.items():
                if len(rows) < self.size and rank([*rows, move[axis]]) > len(rows):
                    rows.append(move[axis])
                    props.append((node, axis))
        return props

    def moving(self) -> int:
        """How many translations, along the axes, are not zero."""
        ways = free_ways(self.rows, self.size)
        return int((np.abs(ways).max(axis=0, initial=0.0) > 1e-7).sum())


def _count_sways(work: Working, lengths: _Lengths, translations: Term) -> Term:
    members, idle = len(lengths.straight), lengths.idle
    left = round(translations.value) - members + len(idle)
    work.heading("With no axial strain")
    tied, purpose = (
        given("m", members),
        "Each of the $m$ straight members keeps its length, which removes one independent translation.",
    )
    if idle:
        feedback = (
            "It looks as if you took off one translation for every member. A member removes none if the supports "
            "and the other members already keep its ends the same distance apart."
        )
        tied -= slipping(given("m_0", len(idle)), {Slip("every-member-ties", feedback): -len(idle)})
        purpose += (
            f" But $m_0$ = {len(idle)} of them ({listed(idle)}) can be passed over: the supports and the other "
            "members already keep those lengths."
        )
    slips = {
        Slip(
            "sway-ignored",
            "It looks as if you took it that no joint can translate once the lengths are fixed. Put a hinge at every "
            "joint, and see whether the structure could then move.",
        ): -left,
        Slip(
            "linked-translations-counted-apart",
            "It looks as if you counted every translation that is not zero. Joints that a member makes move together "
            "share one unknown.",
        ): lengths.moving() - left,
    }
    sways = work.step("n_s", NUMBER, purpose, slipping(translations - tied, slips))
    structure = work.structure
    is_plain = len(lengths.straight) == len(structure.members) and all(
        not restraint.flexibility for s in structure.supports.values() for restraint in s.restraints(structure.in_space)
    )
    if left and is_plain:
        caption = f"{'One of the sways' if left > 1 else 'The sway'}, shown with a hinge at every joint"
        work.draw(Mechanism(caption, replace(structure, hinges=tuple(structure.nodes))))
    return sways


def _check_props(work: Working, lengths: _Lengths, sways: Term) -> None:
    ways = ("along x", "along y", "along z") if work.structure.in_space else ("horizontally", "vertically")
    props = [f"{node} {ways[axis]}" for node, axis in lengths.props()]
    found = f"It takes props that hold {listed(props)}." if props else "None is needed."
    purpose = (
        "Confirm $n_s$: with a hinge at every joint, it must equal the number $p$ of props that it takes to stop all "
        f"movement. {found}"
    )
    work.check(purpose, r"\text{translations left}", sways - given("p", len(props)))


def _check_total(work: Working, joints: list[_Joint], freedoms: Term) -> None:
    unheld = sum(joint.translations + len(joint.held) + joint.is_rigid + joint.hinged for joint in joints)
    held = sum(len(joint.held) + (joint.is_clamped and joint.is_rigid) for joint in joints)
    purpose = "Confirm $d$: with no supports there would be $d_0$ movements, and the supports prevent $r$ of them."
    work.check(purpose, r"\text{movements not counted}", given("d_0", unheld) - given("r", held) - freedoms)


def solve(work: Working) -> None:
    asked = work.open(*_WITH_STRAIN, *_WITHOUT_STRAIN)
    if not asked:
        return
    work.hint("Make a table of the joints, with the rotations and the translations that each is free to make.")
    work.hint("To find the translations that need no axial strain, put a hinge at every joint and see what can move.")
    joints = [_joint(work.structure, node) for node in work.structure.nodes]
    lengths = _Lengths(work.structure, joints)
    work.heading("Joint by joint")
    rotations, translations = _count_joints(work, joints)
    unstrained = Slip(
        "axial-strain-ignored",
        "It looks as if you kept the members' lengths fixed. Here they can stretch, so every translation that no "
        "support prevents is an unknown of its own.",
    )
    term = slipping(rotations + translations, {unstrained: len(lengths.idle) - len(lengths.straight)})
    freedoms = work.step("d", NUMBER, "With axial strain, all of them are independent.", term)
    work.route(translations, freedoms - rotations)
    found = {"rotations": rotations, "translations": translations, "freedoms": freedoms}
    if work.open(*_WITHOUT_STRAIN):
        sways = _count_sways(work, lengths, translations)
        rest = work.step("d_s", NUMBER, "The rotations remain, with these translations.", rotations + sways)
        # A student may go from the total with axial strain, by taking off what the members tie.
        work.relate([(freedoms, 1), (rotations, -1), (sways, -1)])
        work.relate([(freedoms, 1), (rest, -1)])
        found |= {"sways": sways, "inextensible_freedoms": rest}
        work.at_end(lambda: _check_props(work, lengths, sways))
    else:
        work.at_end(lambda: _check_total(work, joints, freedoms))
    for wanted in asked:
        work.answer(wanted, found[wanted.function])
