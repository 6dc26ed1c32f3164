"""A level beam as the methods for its elastic curve see it: its supports, its hinges and its stiffness."""

from dataclasses import dataclass
from itertools import pairwise

from ...elastic.cases import least_EI
from ...model import Member, NodeLoad, Point, Settlement, Support
from ..calculation import Unsuited
from ..level_beam import LevelBeam
from ..working import Working
from .bending import Bending
from .movements import Target
from .shapes import Shapes, Span


@dataclass(frozen=True)
class Hold:
    """A support's restraint on the deflection, if `axis` is 1, or on the slope, if 2. It `settles` by that much."""

    node: str
    x: float
    axis: int
    flexibility: float
    settles: float


class Beam:
    """Places are x coordinates."""

    def __init__(self, work: Working) -> None:
        self.work, structure = work, work.structure
        try:
            self.members = LevelBeam(work).members
        except Unsuited as error:
            raise Unsuited(error.cause, "For a frame or a truss, use method: unit-load.") from None
        if len(self.members) < len(structure.members):
            raise Unsuited("This method is for a beam on supports, but a bar holds this one.", "Use method: unit-load.")
        self.noise = 1e-8 * structure.size
        self.nodes = [self.members[0].ends[0], *(member.ends[1] for member in self.members)]
        self.left, self.right = self.x(self.nodes[0]), self.x(self.nodes[-1])
        self.hinges = [node for node in self.nodes[1:-1] if self._is_hinged(node)]
        self.holds = [h for n in self.nodes if n in structure.supports for h in self._holds(structure.supports[n])]

    def x(self, letter: str) -> float:
        return self.work.structure.place(letter)[0]

    def _is_hinged(self, node: str) -> bool:
        return any(self.work.structure.is_pinned(member, node) for member in self.work.structure.members_at(node))

    def _is_idle(self, node: str) -> bool:
        """Whether a support's hold on rotation does nothing, as every member is hinged to it and no couple acts."""
        structure = self.work.structure
        is_turned = any(isinstance(load, NodeLoad) and load.node == node and load.m for load in structure.loads)
        return not is_turned and all(structure.is_pinned(member, node) for member in structure.members_at(node))

    def _holds(self, support: Support) -> list[Hold]:
        node, holds = support.node, list[Hold]()
        moved = [load for load in self.work.structure.loads if isinstance(load, Settlement) and load.node == node]
        for restraint in support.restraints(False):
            x, y, turns = restraint.direction
            if x and y:
                raise Unsuited(f"The support at {node} slopes, so it moves up as it rolls.", "Use method: unit-load.")
            if turns and self._is_idle(node):
                continue
            if turns and self._is_hinged(node):
                raise Unsuited(f"The support at {node} holds the rotation of a hinge.", "Make it a pin or a roller.")
            if not x:
                settles = sum(load.rz if turns else load.uy for load in moved)
                holds.append(Hold(node, self.x(node), 2 if turns else 1, restraint.flexibility, settles))
        return holds

    def require_firm(self) -> None:
        if soft := [hold.node for hold in self.holds if hold.flexibility or hold.settles]:
            raise Unsuited(
                f"This method is for supports that stay in place, but the one at {soft[0]} moves.",
                "Use method: double-integration.",
            )

    def ratio(self, member: Member) -> float:
        return member.EI / least_EI(self.work.structure)

    @property
    def steps(self) -> list[tuple[Member, Member]]:
        """The neighbours whose EI differs."""
        return [(left, right) for left, right in pairwise(self.members) if left.EI != right.EI]

    def side(self, target: Target) -> int:
        """-1 if the slope meant is that just to the left of the place, and 1 if just to the right."""
        structure, spot = self.work.structure, target.spot
        if isinstance(spot, Point):
            return 1 if spot.at < structure.members[spot.member].axis.reach / 2 else -1
        members = structure.members_at(spot)
        if target.turns and self._is_idle(spot):
            raise Unsuited(
                f"The beam is hinged to the support at {spot}.", f"Ask for an end, as in rz({members[0].name}, 0)."
            )
        member = next((member for member in members if not structure.is_pinned(member, spot)), members[0])
        return 1 if member.ends[0] == spot else -1

    def point(self, x: float, side: int = 1) -> Point:
        """The place on the member that lies on that side of it."""
        member = next((m for m in self.members if x + 2 * side * self.noise < m.axis.end[0]), self.members[-1])
        return Point(member.name, min(max(x - member.axis.start[0], 0.0), member.axis.reach))


def shapes_of(work: Working) -> Shapes:
    """The M/EI diagram of a determinate level beam, found and shown on the page."""
    beam, bending = work.shared(Beam), work.shared(Bending)
    spans = [
        Span(s.member.axis.start[0] + s.start, s.member.axis.start[0] + s.end, s.moments, s.loads, s.ratio)
        for s in bending.stretches
    ]
    shapes = Shapes(work, sorted(spans, key=lambda span: span.start))
    work.heading("The M/EI diagram")
    stepped = " Where the beam is stiffer, the ordinates are smaller in proportion." * bool(beam.steps)
    work.say(f"Divide $M$ by the rigidity, and cut the diagram into shapes of base $b$ and height $h$.{stepped}")
    shapes.show(bending.lettered, beam.nodes[0])
    return shapes
