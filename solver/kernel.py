"""The force method on the equilibrium matrix: its rank gives stability, and flexibility gives the redundants."""

import math
from functools import cached_property

import numpy as np

from ..notation.errors import KingpostError
from ..notation.numbers import listed
from .elements import StraightElement
from .equilibrium import assemble
from .geometry import Vector
from .mechanisms import describe_movement, one_movement
from .model import Settlement, Structure

RANK_TOLERANCE = 1e-9
_NOISE = 1e-13
# Flexibilities within this ratio of each other are solved for together.
_GRADE = 1e-4


class Unstable(KingpostError):
    """The structure is a mechanism, and has no forces to give."""


class Analysis:
    """Forces and displacements as vectors over the equilibrium matrix, each worked out when it is first needed."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.equilibrium = assemble(structure)
        self._left, self._singular, self._right = np.linalg.svd(self.equilibrium.matrix)
        singular = self._singular.tolist()
        self._rank = sum(value > RANK_TOLERANCE * singular[0] for value in singular)
        self.mechanisms = len(self._left) - self._rank
        self.redundancy = len(self._right) - self._rank

    def require_stable(self) -> None:
        if self.mechanisms:
            movement = describe_movement(self.equilibrium, self._left[:, self._rank :])
            raise Unstable(
                f"The structure is unstable: {movement}.", "Add a support or a member that stops it, or remove a hinge."
            )

    def movement(self) -> dict[str, Vector]:
        """A small movement of each node that strains nothing, the largest being 1. Empty if the structure is stable."""
        return one_movement(self.equilibrium, self._left[:, self._rank :]) if self.mechanisms else {}

    @cached_property
    def _flexibility(self) -> tuple[np.ndarray, np.ndarray]:
        """deformations = matrix @ forces + initial."""
        system, size = self.equilibrium, self.structure.size
        count = len(self._right)
        matrix, initial = np.zeros((count, count)), [0.0] * count
        scales = (1.0, size, size)
        for name, element in system.elements.items():
            block, own = element.flexibility()
            present = [(i, column) for i, column in enumerate(system.columns[name]) if column >= 0]
            for i, column in present:
                initial[column] = own[i] * scales[i]
                for j, other in present:
                    if block[i][j]:
                        matrix[column, other] = block[i][j] * scales[i] * scales[j]
        settlements = [load for load in self.structure.loads if isinstance(load, Settlement)]
        for node, restraint, column in system.reactions:
            x, y, third = restraint.direction
            if restraint.flexibility:
                turns = third and not self.structure.in_space
                matrix[column, column] = restraint.flexibility * (size**2 if turns else 1)
            for moved in settlements:
                if moved.node == node:
                    initial[column] -= x * moved.ux + y * moved.uy + third * (moved.uz + moved.rz * size)
        return matrix, np.array(initial)

    @cached_property
    def forces(self) -> np.ndarray:
        self.require_stable()
        rank = self._rank
        forces = (self.equilibrium.loads @ self._left / self._singular[:rank]) @ self._right[:rank]
        if not self.redundancy:
            return forces
        matrix, initial = self._flexibility
        rigid, elastic = _self_stresses(self._right[rank:], matrix.diagonal(), len(self.equilibrium.reactions))
        if len(elastic):
            # Self-stresses of equal strain energy keep the equations well scaled.
            strains = elastic @ matrix
            scale = (strains * elastic).sum(axis=1, keepdims=True) ** -0.5
            elastic, strains = elastic * scale, strains * scale
            forces = forces - np.linalg.solve(strains @ elastic.T, strains @ forces + _work(elastic, initial)) @ elastic
        if len(rigid):
            self._refuse_locked(rigid, initial)
            forces = forces + self._equal_stiffness_limit(rigid, forces)
        return forces

    def _refuse_locked(self, rigid: np.ndarray, initial: np.ndarray) -> None:
        gaps = _work(rigid, initial)
        if gaps.any():
            stress = np.abs(gaps @ rigid)
            locked = [name for name, own in self.equilibrium.columns.items() if stress[own[0]] > 1e-9 * stress.max()]
            raise KingpostError(
                f"Heat, lack of fit or settlement has to stretch {listed(locked)}, which cannot stretch without EA.",
                "Give EA there.",
            )

    def _equal_stiffness_limit(self, rigid: np.ndarray, forces: np.ndarray) -> np.ndarray:
        """Where rigidity leaves axial forces open, one equal EA tending to infinity makes ∫N² ds least."""
        lengths, own_loads = np.zeros(len(forces)), np.zeros(len(forces))
        for name, element in self.equilibrium.elements.items():
            if isinstance(element, StraightElement):
                column = self.equilibrium.columns[name][0]
                lengths[column], own_loads[column] = element.length, element.axial_integral()
        return -np.linalg.solve((rigid * lengths) @ rigid.T, rigid @ (lengths * forces + own_loads)) @ rigid

    @cached_property
    def deformations(self) -> np.ndarray:
        matrix, initial = self._flexibility
        return matrix @ self.forces + initial

    @cached_property
    def deformation_scale(self) -> float:
        """The size of the terms that make up the displacements, against which rounding noise is judged."""
        matrix, initial = self._flexibility
        return float(max((np.abs(matrix) @ np.abs(self.forces)).max(), np.abs(initial).max()))

    @cached_property
    def displacements(self) -> np.ndarray:
        """From compatibility, whose matrix is the transpose of equilibrium's."""
        return self._left @ (self._right[: self._rank] @ self.deformations / self._singular[: self._rank])


def _work(stresses: np.ndarray, deformations: np.ndarray) -> np.ndarray:
    """The work of each self-stress on the deformations, with what is only rounding noise made zero."""
    work = stresses @ deformations
    return work * (np.abs(work) > 1e-10 * (np.abs(stresses) @ np.abs(deformations)))


def _self_stresses(basis: np.ndarray, flexibilities: np.ndarray, reactions: int) -> tuple[np.ndarray, np.ndarray]:
    """Split the self-stresses into those that strain nothing, and the rest.

    The rest are graded, so that one which strains only stiff parts is exactly zero in the soft ones. Otherwise
    rounding noise in a soft part would swamp it when stiffnesses differ by many orders.
    """
    # Rounding noise in a member that takes no part would turn its heat or lack of fit into a false gap.
    basis = basis * (np.abs(basis) > _NOISE)
    sizes = flexibilities.tolist()
    members, springs = sizes[: len(sizes) - reactions], filter(None, sizes[len(sizes) - reactions :])
    if min(*members, *springs, math.inf) > _GRADE * max(sizes):
        # Every self-stress loads some member, and they all give alike, so there is nothing to split.
        return basis[:0], basis
    graded = [basis[:0]]
    remaining = flexibilities.copy()
    while len(basis) and (top := remaining.max()) > 0:
        soft = remaining > _GRADE * top
        remaining[soft] = 0
        rotation, singular, _ = np.linalg.svd(basis[:, soft])
        strained = int(np.count_nonzero(singular > RANK_TOLERANCE))
        basis = rotation.T @ basis
        basis[np.abs(basis) < _NOISE] = 0
        graded.append(basis[:strained])
        basis = basis[strained:]
        basis[:, soft] = 0
    return basis * (np.abs(basis) > RANK_TOLERANCE), np.concatenate(graded)
