"""The released structure of the force methods: choosing its redundants, and its statics under each load case."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ....notation.numbers import listed
from ...geometry import Vector
from ...indeterminate.releases import Release, leaves_only_rotation, release_named, released, releases_at
from ...model import NodeLoad, Structure
from ..bodies import Bodies, Tie, rigid_groups
from ..calculation import Unsuited
from ..cuts import Cuts, Section
from ..forces import Balance
from ..kinds import is_level, is_truss
from ..profiles import Stretch, profile
from ..working import Working
from .frame_loads import require_straight_plane

# The queries that name redundants, and where in their arguments the names start.
NAMING = {"gap": 0, "EIgap": 0, "flexibility": 0, "EIflexibility": 0, "N_released": 1, "N_per_redundant": 1}


@dataclass(frozen=True)
class LoadCase:
    """In the solver's signs. A bar has one stretch, even one that is released."""

    structure: Structure
    reactions: Mapping[str, Vector]
    stretches: Mapping[str, Sequence[Stretch]]

    def stretch_at(self, section: Section) -> Stretch:
        own = self.stretches[section.member]
        at = section.at + (1e-9 if section.after else -1e-9) * own[-1].end
        return next((stretch for stretch in own if at <= stretch.end), own[-1])

    def action(self, section: Section, action: str) -> float:
        stretch = self.stretch_at(section)
        value = stretch.value(action, section.at - stretch.start)
        return value if abs(value) > self._noise * (self.structure.size if action == "M" else 1) else 0.0

    @cached_property
    def _noise(self) -> float:
        stretches = [stretch for own in self.stretches.values() for stretch in own]
        return 1e-10 * max(
            abs(s.N) + abs(s.V) + abs(s.M) / self.structure.size + abs(s.q) * s.length for s in stretches
        )

    def reaction(self, release: Release) -> float:
        """The part of a support's reaction along one of its restraints."""
        value = release.of(self.reactions.get(release.name, (0.0, 0.0, 0.0)))
        return value if abs(value) > self._noise * (self.structure.size if release.turns else 1) else 0.0


def words_for(release: Release) -> str:
    if release.word == release.name:
        return f"the reaction at {release.name}" if release.direction else f"the force in {release.name}"
    kinds = {"x": "horizontal reaction", "y": "vertical reaction", "r": "reaction moment"}
    return f"the {kinds[release.word[-1]]} at {release.name}"


def _rough(work: Working, structure: Structure) -> Working:
    """A page that is never printed."""
    return Working(structure, (), type(work.conventions)(), work.decimal_mark)


def _equations(work: Working, structure: Structure) -> tuple[Bodies, np.ndarray]:
    """The equilibrium of each rigid piece and lone pin, with a column for each tie."""
    bodies = Bodies(_rough(work, structure), [] if is_truss(structure) else rigid_groups(structure))
    columns, rows = {tie.force.symbol: index for index, tie in enumerate(bodies.ties)}, []
    for index, piece in enumerate(bodies.pieces):
        for balance in (Balance(0), Balance(1), Balance(None))[: 3 if piece.members else 2]:
            rows.append([0.0] * len(columns))
            for force in bodies.forces_on([index]):
                rows[-1][columns[force.symbol]] += balance.coefficient(force) / (
                    structure.size if balance.axis is None else 1
                )
    return bodies, np.array(rows)


def _release_of(structure: Structure, tie: Tie) -> Release | None:
    if tie.bar or tie.other is not None:
        return Release(tie.bar) if tie.bar else None
    direction = (*tie.force.direction, 0.0) if tie.force.direction else (0.0, 0.0, 1.0)
    return max(releases_at(structure.supports[tie.node]), key=lambda release: abs(release.of(direction)))


def is_slack(structure: Structure) -> bool:
    """Whether it is a level beam that cannot stretch, so that its horizontal reactions bend nothing."""
    members, supports = structure.members.values(), structure.supports.values()
    is_rigid = is_level(structure) and not any(member.EA or member.is_bar for member in members)
    return is_rigid and not any(support.angle % 90 or support.kx for support in supports)


def _preference(structure: Structure, release: Release) -> tuple[object, ...]:
    """Props go before walls, and inner supports before outer ones. In a truss, spare supports go before diagonals."""
    if not release.direction:
        bar = structure.members[release.name]
        return 4 if is_truss(structure) else 0, not all(bar.axis.tangent(0.0)), -list(structure.members).index(bar.name)
    support, xs = structure.supports[release.name], [structure.nodes[node][0] for node in structure.supports]
    x = structure.nodes[release.name][0]
    return len(releases_at(support)), x in (min(xs), max(xs)), -x, release.name, not release.turns, release.word


class Primary:
    """`redundants` are those that the queries name, and then as many more as are needed."""

    def __init__(self, work: Working) -> None:
        require_straight_plane(work.structure)
        self.work, structure = work, work.structure
        named = [str(word) for w in work.open(*NAMING) for word in w.arguments[NAMING[w.function] :]]
        asked = [release_named(structure, word) for word in dict.fromkeys(named)]
        chosen = self._choose(asked)
        self.slack = [own for own in chosen if is_slack(structure) and own.direction[0] and own not in asked]
        self.redundants = [own for own in chosen if own not in self.slack]
        if not self.redundants:
            raise Unsuited("Statics alone gives the forces that bend this structure.", "Use method: equilibrium.")
        words = {release.word for release in self.redundants}
        for wanted in work.open(*NAMING):
            if missing := sorted(words - set(wanted.arguments[NAMING[wanted.function] :])):
                raise Unsuited(
                    f"{wanted} does not release {listed(missing)}.", "Name every redundant in each such query."
                )
        self.structure = released(structure, chosen)
        self.loaded = self._statics(self.structure, None)
        self.units = [self._statics(self.structure.under(own.unit_loads(structure)), own) for own in self.redundants]

    def _choose(self, asked: Sequence[Release]) -> list[Release]:
        structure = self.work.structure
        bodies, matrix = _equations(self.work, structure)
        for members in ([structure.members[name] for name in piece.members] for piece in bodies.pieces):
            if members and len(members) >= len({node for member in members for node in member.ends}):
                raise Unsuited(
                    "This method releases only reactions and bars, and cannot open a closed ring.",
                    "Use method: slope-deflection.",
                )
        columns = {own: i for i, tie in enumerate(bodies.ties) if (own := _release_of(structure, tie))}
        others = sorted(columns, key=lambda release: _preference(structure, release))
        others.sort(key=lambda release: not (is_slack(structure) and release.direction[0]))
        kept, chosen = list(range(len(bodies.ties))), list[Release]()
        # A force that had to wait for its support's moment to go has a second turn.
        for release in (*asked, *asked, *others, *others):
            if release.direction and leaves_only_rotation(structure.supports[release.name], [*chosen, release]):
                continue
            rest = [column for column in kept if column != columns.get(release)]
            if len(matrix) <= len(rest) < len(kept) and np.linalg.matrix_rank(matrix[:, rest], 1e-7) == len(matrix):
                kept, chosen = rest, [*chosen, release]
        if len(kept) != len(matrix):
            raise Unsuited(
                "Releasing reactions and bars does not make this structure determinate.", "Use method: stiffness."
            )
        return chosen

    def _statics(self, structure: Structure, unit: Release | None) -> LoadCase:
        stretches: dict[str, Sequence[Stretch]] = {}
        if is_truss(structure):
            bodies, matrix = _equations(self.work, structure)
            loads = [load for load in structure.loads if isinstance(load, NodeLoad)]
            sums = [
                sum((x.fx, x.fy)[axis] for x in loads if (x.node,) == p.nodes) for p in bodies.pieces for axis in (0, 1)
            ]
            sizes = np.linalg.solve(matrix, -np.array(sums, dtype=float)).tolist()
        else:
            cuts = _rough(self.work, structure).shared(Cuts)
            bodies = cuts.statics.bodies
            sizes = [cuts.statics.known[tie.force.symbol].value for tie in bodies.ties]
            stretches |= {name: profile(cuts, m) for name, m in structure.members.items() if not m.is_bar}
        reactions, tensions = {node: np.zeros(3) for node in self.work.structure.supports}, dict[str, float]()
        for tie, size in zip(bodies.ties, sizes, strict=True):
            tensions |= {tie.bar: size} if tie.bar else {}
            if tie.other is None:
                reactions[tie.node] += np.multiply(
                    size, (*tie.force.direction, 0) if tie.force.direction else (0, 0, 1)
                )
        if unit and unit.direction:
            reactions[unit.name] += unit.direction
        for name, bar in ((name, m) for name, m in self.work.structure.members.items() if m.is_bar):
            tension = tensions.get(name, float(unit == Release(name)))
            stretches[name] = [Stretch(name, 0.0, bar.axis.reach, tension, *[0.0] * 6)]
        return LoadCase(structure, {node: tuple(own.tolist()) for node, own in reactions.items()}, stretches)
