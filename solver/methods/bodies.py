"""A plane structure taken apart: its rigid pieces, and the unknown forces that hold each."""

import math
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from ...notation.numbers import listed
from ...notation.units import ANGLE
from ..model import Member, Structure, Support
from .calculation import Unsuited
from .forces import Force
from .loading import AXES, Extent
from .sketches import Kept
from .terms import Term, atan, given, given_angle
from .working import Working, maths

# With more pieces than this, only single pieces and the whole are tried as free bodies.
_MOST_COMBINED = 7


@dataclass(frozen=True)
class Piece:
    """Members that act as one rigid body, and the nodes whose loads and supports it takes. A lone pin has none."""

    members: tuple[str, ...]
    nodes: tuple[str, ...]


@dataclass(frozen=True)
class Tie:
    """An unknown `force` on one piece. `other` is the piece that takes its opposite, at `node` or the bar's far end."""

    force: Force
    node: str
    piece: int
    other: int | None = None
    opposite: Force | None = None
    bar: str | None = None


def joined(members: Sequence[Member], is_joint: Callable[[Member, str], bool]) -> list[list[Member]]:
    """The members in groups, two being in one group if they meet at a node where `is_joint` holds for both."""
    groups: list[list[Member]] = []
    for member in members:
        own = {node for node in member.ends if is_joint(member, node)}
        touching = [g for g in groups if any(n in own and is_joint(m, n) for m in g for n in m.ends)]
        groups = [group for group in groups if not any(group is other for other in touching)]
        groups.append([*(m for group in touching for m in group), member])
    order = {member.name: index for index, member in enumerate(members)}
    return sorted((sorted(g, key=lambda m: order[m.name]) for g in groups), key=lambda g: order[g[0].name])


def rigid_groups(structure: Structure) -> list[list[str]]:
    """Members that are rigidly joined. A truss with no beams is taken as one rigid body."""
    beams = [member for member in structure.members.values() if not member.is_bar]
    groups = joined(beams, lambda member, node: not structure.is_pinned(member, node))
    return [[member.name for member in group] for group in groups] or [list(structure.members)]


class Bodies:
    """`groups` lists the members of each rigid piece. A bar in none of them is an unknown force along its line."""

    def __init__(self, work: Working, groups: Sequence[Collection[str]]) -> None:
        self.work, structure = work, work.structure
        self.structure = structure
        touching = {
            node: [i for i, group in enumerate(groups) if any(node in structure.members[m].ends for m in group)]
            for node in structure.nodes
        }
        self.owner = {node: self._owner(node, groups, found) for node, found in touching.items() if found}
        self.pieces = [
            Piece(tuple(g), tuple(n for n, i in self.owner.items() if i == index)) for index, g in enumerate(groups)
        ]
        for node in (node for node, found in touching.items() if not found):
            self.owner[node] = len(self.pieces)
            self.pieces.append(Piece((), (node,)))
        self._angles: dict[str, Term] = {}
        self.ties = [tie for support in structure.supports.values() for tie in self._reactions(support)]
        for node, found in touching.items():
            self.ties += [tie for piece in found if piece != self.owner[node] for tie in self._hinge(node, piece)]
        held = {name for group in groups for name in group}
        self.ties += [self._bar(member) for name, member in structure.members.items() if name not in held]

    def _owner(self, node: str, groups: Sequence[Collection[str]], touching: list[int]) -> int:
        """A piece that is rigidly joined to the node, if there is one; otherwise the first."""
        rigid = [m.name for m in self.structure.members_at(node) if not self.structure.is_pinned(m, node)]
        return next((index for index in touching if rigid and rigid[0] in groups[index]), touching[0])

    def _reactions(self, support: Support) -> Iterable[Tie]:
        node, work = support.node, self.work
        for restraint in support.restraints(False):
            x, y, turns = restraint.direction
            if turns and all(self.structure.is_pinned(m, node) for m in self.structure.members_at(node)):
                continue
            direction = (abs(x), abs(y)) if not x * y else (x, y)
            what = "moment" if turns else "reaction" if x and y else f"{'horizontal' if x else 'vertical'} reaction"
            symbol = work.unique(f"M_R{node}" if turns else f"R_{node}" if x and y else f"{node}_{'x' if x else 'y'}")
            force = Force(
                symbol, node, self.structure.nodes[node], () if turns else direction, "support", f"the {what} at {node}"
            )
            if turns:
                force = replace(force, turn=work.conventions.sign("rotation"), words=f"the reaction moment at {node}")
            elif x and y:
                force = replace(force, angle=given_angle(f"alpha_{node}", math.degrees(math.atan(abs(y / x)))))
            yield Tie(force, node, self.owner[node])

    def _hinge(self, node: str, piece: int) -> Iterable[Tie]:
        for axis, direction in enumerate(AXES):
            words = f"the {('horizontal', 'vertical')[axis]} force at the hinge {node}"
            force = Force(
                self.work.unique(f"{node}_{'xy'[axis]}"), node, self.structure.nodes[node], direction, "support", words
            )
            yield Tie(
                force, node, piece, self.owner[node], replace(force, direction=tuple(0.0 - part for part in direction))
            )

    def _bar(self, bar: Member) -> Tie:
        """The force is drawn the way that the course takes as positive."""
        first, second = bar.ends
        sign, (x, y) = self.work.conventions.sign("axial"), bar.axis.tangent(0.0)
        x, y = (0.0 if abs(part) < 1e-12 else sign * part for part in (x, y))
        force = Force(
            self.work.unique(f"N_{bar.name}"), first, bar.axis.start, (x, y), "cut", f"the force in {bar.name}"
        )
        opposite = replace(force, tag=second, place=bar.axis.end, direction=(0.0 - x, 0.0 - y))
        return Tie(force, first, self.owner[first], self.owner[second], opposite, bar.name)

    def with_angle(self, force: Force) -> Force:
        """A sloping bar's angle is worked out when the bar is first cut."""
        if force.role != "cut" or force.angle is not None or not force.direction or not all(force.direction):
            return force
        bar = next(self.structure.members[tie.bar] for tie in self.ties if tie.bar and tie.force.symbol == force.symbol)
        if bar.name not in self._angles:
            run, rise = (abs(b - a) for a, b in zip(bar.axis.start, bar.axis.end, strict=True))
            purpose = f"Find the angle of {bar.name} to the horizontal, from its rise $h$ and its run $d$."
            self._angles[bar.name] = self.work.step(
                f"theta_{bar.name}", ANGLE, purpose, atan(given("h", rise) / given("d", run))
            )
        return replace(force, angle=self._angles[bar.name])

    def require_determinate(self) -> None:
        equations = sum(3 if piece.members else 2 for piece in self.pieces)
        for piece in self.pieces:
            members = [self.structure.members[name] for name in piece.members]
            if members and not members[0].is_bar and len(members) >= len({n for m in members for n in m.ends}):
                raise Unsuited("A closed rigid ring cannot be solved by equilibrium alone.", "Add hinges to it.")
        if len(self.ties) != equations:
            raise Unsuited(
                f"Equilibrium gives {equations} equations here, for {len(self.ties)} unknowns.",
                "Use a statically determinate structure, or another method.",
            )

    def groupings(self) -> list[frozenset[int]]:
        """The sets of pieces that can be taken as one free body: the whole first, then from the smallest up."""
        count = len(self.pieces)
        links = {frozenset((tie.piece, tie.other)) for tie in self.ties if tie.other is not None}
        sizes = range(1, count) if count <= _MOST_COMBINED else (1,)
        found = [frozenset(group) for size in sizes for group in combinations(range(count), size)]
        return [frozenset(range(count)), *(group for group in found if _is_connected(group, links))]

    def forces_on(self, group: Collection[int]) -> list[Force]:
        forces = [tie.force for tie in self.ties if tie.piece in group and tie.other not in group]
        return forces + [
            tie.opposite for tie in self.ties if tie.opposite and tie.other in group and tie.piece not in group
        ]

    def extent(self, group: Collection[int]) -> Extent:
        names = [name for index in sorted(group) for name in self.pieces[index].members]
        names += [tie.bar for tie in self.ties if tie.bar and tie.piece in group and tie.other in group]
        kept = tuple(Kept(name, 0.0, self.structure.members[name].axis.reach) for name in names)
        return Extent(kept, frozenset(node for index in group for node in self.pieces[index].nodes))

    def name_of(self, group: Collection[int]) -> str:
        if len(group) == len(self.pieces):
            return "the whole structure"
        members = [self.structure.members[name] for index in sorted(group) for name in self.pieces[index].members]
        if not members:
            return f"the pin at {listed(self.pieces[index].nodes[0] for index in group)}"
        return f"the part {''.join(dict.fromkeys(node for member in members for node in member.ends))}"

    def introduce_angles(self) -> None:
        for force in (tie.force for tie in self.ties if tie.force.angle and not tie.bar):
            self.work.say(
                f"The reaction {maths(force.symbol)} is square to the surface that its support rolls on, so it acts at "
                f"{maths('alpha_' + force.tag)} = {self.work.words.degrees(force.angle.value if force.angle else 0)} "
                "to the horizontal."
            )


def _is_connected(group: frozenset[int], links: set[frozenset[int]]) -> bool:
    reached = {min(group)}
    for _ in group:
        reached |= {index for link in links if link <= group and link & reached for index in link}
    return reached == group
