"""Redundants, and the structure that is left when they are released."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...notation.errors import KingpostError, suggest
from ..geometry import Vector
from ..model import Heat, Load, Misfit, NodeLoad, Restraint, Settlement, Structure, Support


@dataclass(frozen=True)
class Release:
    """The tension in the bar `name` or, with a `direction`, a reaction at that node: over x, y and rotation."""

    name: str
    direction: Vector = ()
    flexibility: float = 0.0

    @property
    def turns(self) -> bool:
        return bool(self.direction and self.direction[2])

    @property
    def word(self) -> str:
        """As a query names it."""
        axes = [axis for axis, part in zip("xyr", self.direction, strict=False) if part]
        return f"{self.name}_{axes[0]}" if len(axes) == 1 else self.name

    def unit_loads(self, structure: Structure) -> list[NodeLoad]:
        if self.direction:
            return [NodeLoad(self.name, *self.direction[:2], m=self.direction[2])]
        bar = structure.members[self.name]
        x, y = bar.axis.tangent(0.0)
        ways = zip(bar.ends, (1, -1), strict=True)
        return [NodeLoad(node, way * x, way * y, inclined=bool(x and y)) for node, way in ways]

    def of(self, parts: Sequence[float]) -> float:
        """The part along it of a movement, or of a support's reaction."""
        return sum(a * b for a, b in zip(self.direction, parts, strict=True))

    def settlement(self, structure: Structure) -> float:
        moved = (load for load in structure.loads if isinstance(load, Settlement) and load.node == self.name)
        return sum(self.of((load.ux, load.uy, load.rz)) for load in moved) if self.direction else 0.0


def _direction(restraint: Restraint) -> Vector:
    """A reaction along an axis is positive to the right or upward."""
    return restraint.direction if all(restraint.direction[:2]) else tuple(map(abs, restraint.direction))


def releases_at(support: Support) -> list[Release]:
    return [Release(support.node, _direction(own), own.flexibility) for own in support.restraints(False)]


def release_named(structure: Structure, word: str) -> Release:
    """A bar; B_x, B_y or B_r for a reaction; or B alone for a roller's, or else for the vertical one."""
    options = {name: Release(name) for name, member in structure.members.items() if member.is_bar}
    for node, support in structure.supports.items():
        own = releases_at(support)
        if plain := next((release for release in own if release.direction[1] or len(own) == 1), None):
            options[node] = plain
        options |= {release.word: release for release in own}
    if word not in options:
        raise KingpostError(f"'{word}' is not a bar or a reaction.", suggest(word, options, "redundants"))
    return options[word]


def leaves_only_rotation(support: Support, releases: Sequence[Release]) -> bool:
    """No support is of that kind."""
    rigid = [release for release in releases_at(support) if release not in releases and not release.flexibility]
    return len(rigid) == 1 and rigid[0].turns


def _without(support: Support, releases: Sequence[Release]) -> Support | None:
    kept = [release for release in releases_at(support) if release not in releases]
    if len(kept) == len(releases_at(support)):
        return support
    springs = {f"k{own.word[-1]}": 1 / own.flexibility for own in kept if own.flexibility}
    forces = [own.direction for own in kept if not own.flexibility and not own.turns]
    is_clamped = any(own.turns and not own.flexibility for own in kept)
    if leaves_only_rotation(support, releases):
        raise KingpostError(f"No support holds only the rotation of {support.node}.", "Release its moment as well.")
    kind = ("spring", "guide" if is_clamped else "roller", "fixed" if is_clamped else "pin")[len(forces)]
    angle = (
        support.angle
        if support.type in ("roller", "guide")
        else 90.0
        if forces[1:] or not forces or forces[0][1]
        else 0.0
    )
    return replace(Support(support.node, kind, angle), **springs) if kept else None


def released(structure: Structure, releases: Sequence[Release]) -> Structure:
    """With its loads, and whatever strains or moves the parts that are left."""
    left = (_without(support, releases) for support in structure.supports.values())
    supports = {support.node: support for support in left if support}
    members = {name: member for name, member in structure.members.items() if Release(name) not in releases}
    loads: list[Load] = []
    for load in structure.loads:
        if isinstance(load, Settlement):
            gone = [own.word[-1] for own in releases if own.direction and own.name == load.node != own.word]
            still = {key: 0.0 for axis, key in zip("xyr", ("ux", "uy", "rz"), strict=True) if axis in gone}
            loads += [replace(load, **still)] if load.node in supports else []
        elif not isinstance(load, Heat | Misfit) or load.member in members:
            loads.append(load)
    points = {name: point for name, point in structure.points.items() if point.member in members}
    return replace(structure, members=members, supports=supports, loads=tuple(loads), points=points)
