"""Working outward from the supports, to find which rigid parts and joints cannot move."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...notation.caching import cached_property
from ..model import Structure, Support
from .rigid_parts import TOLERANCE, Part, free_ways, heading, pieces_of, rank, rigid_parts


@dataclass(frozen=True, eq=False)
class Finding:
    """The `holds` keep a part or a joint still or, with `passed`, keep one joint of a part from moving one way."""

    subject: Part | str
    holds: tuple["Hold", ...]
    passed: tuple[str, np.ndarray] | None = None


@dataclass(frozen=True, eq=False)
class Hold:
    """A joint cannot move along `direction`; with none, it cannot turn. `because` shows it, if that is not plain.

    With no `source`, the joint has already been found to be still.
    """

    joint: str
    direction: np.ndarray | None
    source: Support | Part | None
    because: Finding | None = None


def support_holds(structure: Structure) -> list[Hold]:
    holds = []
    for node, support in structure.supports.items():
        for restraint in support.restraints(structure.in_space):
            turns = not structure.in_space and restraint.direction[2]
            direction = np.array(restraint.direction[: len(structure.nodes[node])])
            holds.append(Hold(node, None if turns else direction, support))
    return holds


class Holding:
    """`findings` are in the order found. `movements` is the last resort, for whatever they leave loose."""

    def __init__(self, structure: Structure, parts: Sequence[Part]) -> None:
        self.structure, self.parts = structure, list(parts)
        self.axes, self.ways = (3, 6) if structure.in_space else (2, 3)
        self.bars = [part for part in parts if part.is_bar]
        self.loose = [part for part in parts if not part.is_bar]
        self.findings: list[Finding] = []
        self._links: list[Part] = []
        self.reactions = support_holds(structure)
        self.at = {
            node: [hold for hold in self.reactions if hold.joint == node and hold.direction is not None]
            for node in structure.nodes
        }
        self.still = {node for node in structure.nodes if len(self._free_at(node)) == 0}
        self.origin = np.array(next(iter(structure.nodes.values())))
        # The plainest reasons are tried first, so that the account is the one that a person would give.
        while self._hold_part() or self._pass_on_bars(True) or self._pass_on_parts() or self._pass_on_bars(False):
            pass

    @property
    def is_settled(self) -> bool:
        """Whether the rules alone show that nothing can move."""
        return len(self.still) == len(self.structure.nodes)

    def carried(self, joint: str) -> np.ndarray:
        """The joint's movement for each slide and each turn of a rigid body. Turns are scaled by the size."""
        arm = (np.array(self.structure.nodes[joint]) - self.origin) / self.structure.size
        if self.axes == 2:
            return np.array([[1.0, 0.0, -arm[1]], [0.0, 1.0, arm[0]]])
        x, y, z = arm
        return np.array([[1.0, 0, 0, 0, z, -y], [0, 1.0, 0, -z, 0, x], [0, 0, 1.0, y, -x, 0]])

    def row(self, hold: Hold) -> np.ndarray:
        """What a hold asks of a rigid body's movement."""
        return np.array([0.0, 0.0, 1.0]) if hold.direction is None else hold.direction @ self.carried(hold.joint)

    def _free_at(self, joint: str) -> np.ndarray:
        return free_ways([hold.direction for hold in self.at[joint] if hold.direction is not None], self.axes)

    def _is_held(self, joint: str, direction: np.ndarray) -> bool:
        return joint in self.still or bool(np.linalg.norm(self._free_at(joint) @ direction) < TOLERANCE)

    def _settle(self, joint: str) -> None:
        self.still.add(joint)
        self.at[joint] = [Hold(joint, axis, None) for axis in np.eye(self.axes)]

    def _holds_on(self, part: Part) -> tuple[Hold, ...]:
        """No more than are needed, beginning with the joints that are best held."""
        joints = sorted(part.joints, key=lambda joint: (-len(self.at[joint]), joint))
        turns = [hold for hold in self.reactions if hold.direction is None and hold.joint in part.gripped]
        holds = [hold for joint in joints for hold in self.at[joint] if hold.source is not part]
        gripped = {hold.joint for hold in turns}
        ordered = sorted(turns + holds, key=lambda hold: (hold.joint not in gripped, hold.because is not None))
        chosen: list[Hold] = []
        for hold in ordered:
            if len(chosen) < self.ways and rank([self.row(own) for own in (*chosen, hold)]) > len(chosen):
                chosen.append(hold)
        return tuple(chosen)

    def _hold_part(self) -> bool:
        for part in self.loose:
            if len(holds := self._holds_on(part)) == self.ways:
                # A link whose ends are both held by now has had its say.
                if not (part in self._links and part.joints <= self.still):
                    self.findings.append(Finding(part, holds))
                self.loose.remove(part)
                for joint in part.joints - self.still:
                    self._settle(joint)
                return True
        return False

    def _add(self, hold: Hold) -> None:
        self.at[hold.joint].append(hold)
        if len(self._free_at(hold.joint)) == 0:
            self.findings.append(Finding(hold.joint, tuple(self.at[hold.joint])))
            self._settle(hold.joint)

    def _pass_on_bars(self, from_still: bool) -> bool:
        """A bar holds one end along its length if the other end cannot move that way."""
        for bar in self.bars:
            for near, far in (sorted(bar.joints), sorted(bar.joints, reverse=True)):
                if far in self.still or (near in self.still) != from_still:
                    continue
                direction = heading(self.structure, near, far)
                if self._is_held(near, direction) and not self._is_held(far, direction):
                    because = None if from_still else Finding(bar, tuple(self.at[near]), (far, direction))
                    self._add(Hold(far, direction, bar, because))
                    return True
        return False

    def _pass_on_parts(self) -> bool:
        """In the plane, a part that can still move may yet hold a neighbour in one direction, as a link does."""
        for part in self.loose if self.axes == 2 else ():
            holds = self._holds_on(part)
            left = free_ways([self.row(hold) for hold in holds], self.ways)
            shared = {joint for other in (*self.loose, *self.bars) if other is not part for joint in other.joints}
            for joint in sorted(part.joints & shared - self.still):
                stopped = free_ways(left @ self.carried(joint).T, self.axes)
                for direction in stopped if len(stopped) < self.axes else np.eye(self.axes):
                    if not self._is_held(joint, direction):
                        self._links.append(part)
                        self._add(Hold(joint, direction, part, Finding(part, holds, (joint, direction))))
                        return True
        return False

    @cached_property
    def movements(self) -> list[dict[str, np.ndarray]]:
        """Each independent small movement of the joints that strains no part and shifts no support."""
        joints = [node for node in self.structure.nodes if node not in self.still]
        size = self.axes * len(joints) + self.ways * len(self.loose)
        if not joints:
            return []
        unknowns = np.eye(size)
        moves = {node: np.zeros((self.axes, size)) for node in self.structure.nodes}
        moves |= {node: unknowns[self.axes * i : self.axes * (i + 1)] for i, node in enumerate(joints)}
        rows = [hold.direction @ moves[hold.joint] for hold in self.reactions if hold.direction is not None]
        for first, second in (sorted(bar.joints) for bar in self.bars):
            rows.append(heading(self.structure, first, second) @ (moves[second] - moves[first]))
        for index, part in enumerate(self.loose):
            body = unknowns[self.axes * len(joints) + self.ways * index :][: self.ways]
            rows += [row for joint in sorted(part.joints) for row in moves[joint] - self.carried(joint) @ body]
            rows += [body[2] for hold in self.reactions if hold.direction is None and hold.joint in part.gripped]
        return [{node: move @ way for node, move in moves.items()} for way in free_ways(rows, size)]


def inspected(structure: Structure) -> Holding:
    """A space truss on pinned feet is read most easily joint by joint, so that is tried before any parts are merged."""
    if structure.in_space and (by_joints := Holding(structure, pieces_of(structure))).is_settled:
        return by_joints
    return Holding(structure, rigid_parts(structure))
