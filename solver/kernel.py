"""The force method on the equilibrium matrix: its rank gives stability, and flexibility gives the redundants."""

import numpy as np

from ..notation.caching import cached_property
from ..notation.errors import KingpostError
from ..notation.numbers import listed
from .curved import CurvedElement
from .elements import Element, StraightElement
from .equilibrium import assemble
from .geometry import Vector
from .mechanisms import describe_movement, one_movement
from .model import Heat, MemberLoad, Misfit, NodeLoad, Settlement, Structure
from .self_stress import RANK_TOLERANCE, SelfStresses, work_of

_IMPOSED = {Heat, Misfit, Settlement}


class Unstable(KingpostError):
    """The structure is a mechanism, and has no forces to give."""


class _Factors:
    """The equilibrium matrix by its singular values, which serve every loading and every stiffness."""

    def __init__(self, structure: Structure) -> None:
        self.equilibrium = assemble(structure)
        left, singular, right = np.linalg.svd(self.equilibrium.matrix)
        values = singular.tolist()
        rank = len(values)
        while values[rank - 1] <= RANK_TOLERANCE * values[0]:
            rank -= 1
        self.left, self.singular, self.right = left, singular[:rank], right[:rank]
        # The mechanisms, one a column, and the self-stresses, one a row.
        self.modes, self.stresses = left[:, rank:], right[rank:]


class _Elasticity:
    """What the stiffnesses give, which serves every loading. deformations = flexibility @ forces + initial."""

    def __init__(self, factors: _Factors, elements: dict[str, Element]) -> None:
        self._factors, self._elements = factors, elements

    @cached_property
    def flexibility(self) -> np.ndarray:
        system = self._factors.equilibrium
        size, count = system.structure.size, system.matrix.shape[1]
        # The spare last row and column take what belongs to forces that do not exist.
        matrix, scales = np.zeros((count + 1, count + 1)), (1.0, size, size)
        for name, element in self._elements.items():
            columns = system.columns[name]
            for i, j, value in element.flexibility():
                matrix[columns[i], columns[j]] = value * scales[i] * scales[j]
        for _, restraint, column in system.reactions:
            if restraint.flexibility:
                turns = restraint.direction[2] and not system.structure.in_space
                matrix[column, column] = restraint.flexibility * (size**2 if turns else 1)
        return matrix[:-1, :-1]

    @cached_property
    def self_stresses(self) -> SelfStresses:
        return SelfStresses(self._factors.stresses, self.flexibility, len(self._factors.equilibrium.reactions))


def _elements(structure: Structure, earlier: dict[str, Element]) -> dict[str, Element]:
    carried: dict[str, list[MemberLoad]] = {}
    for load in structure.loads:
        if not isinstance(load, (NodeLoad, Settlement)):
            carried.setdefault(load.member, []).append(load)
    elements = {}
    for name, member in structure.members.items():
        element, loads = earlier.get(name), carried.get(name, ())
        if element is None or element.member is not member or element.loads != loads:
            element = (CurvedElement if member.is_curved else StraightElement)(member, loads)
        elements[name] = element
    return elements


class Analysis:
    """Forces and displacements as vectors over the equilibrium matrix, each worked out when it is first needed.

    If the structure was made by changing that of another analysis, `like`, what the change leaves alone is shared.
    """

    def __init__(self, structure: Structure, like: "Analysis | None" = None) -> None:
        self.structure = structure
        self.elements: dict[str, Element] = _elements(structure, like.elements if like else {})
        like = like if like and like.equilibrium.holds_for(structure) else None
        self._factors: _Factors = like._factors if like else _Factors(structure)
        like = like if like and like.structure.members is structure.members else None
        self._elasticity: _Elasticity = like._elasticity if like else _Elasticity(self._factors, self.elements)
        self.equilibrium = self._factors.equilibrium
        self.mechanisms, self.redundancy = self._factors.modes.shape[1], len(self._factors.stresses)

    def require_stable(self) -> None:
        if self.mechanisms:
            movement = describe_movement(self.equilibrium, self._factors.modes)
            raise Unstable(
                f"The structure is unstable: {movement}.", "Add a support or a member that stops it, or remove a hinge."
            )

    def movement(self) -> dict[str, Vector]:
        """A small movement of each node that strains nothing, the largest being 1. Empty if the structure is stable."""
        return one_movement(self.equilibrium, self._factors.modes) if self.mechanisms else {}

    @property
    def loads(self) -> np.ndarray:
        return self.equilibrium.load_vector(self.structure.loads, self.elements)

    @cached_property
    def _initial(self) -> np.ndarray:
        """The deformations from members' own loads and from settlement."""
        system, size = self.equilibrium, self.structure.size
        initial = [0.0] * (system.matrix.shape[1] + 1)
        for name, element in self.elements.items():
            if element.loads:
                (tension, first, second), own = system.columns[name], element.initial()
                initial[tension], initial[first], initial[second] = own[0], own[1] * size, own[2] * size
        for moved in self.structure.loads:
            if isinstance(moved, Settlement):
                for node, restraint, column in system.reactions:
                    if node == moved.node:
                        x, y, third = restraint.direction
                        initial[column] -= x * moved.ux + y * moved.uy + third * (moved.uz + moved.rz * size)
        return np.array(initial[:-1])

    @cached_property
    def forces(self) -> np.ndarray:
        self.require_stable()
        factors = self._factors
        forces = (self.loads.dot(factors.left) / factors.singular).dot(factors.right)
        if not self.redundancy:
            return forces
        stresses = self._elasticity.self_stresses
        is_imposed = not _IMPOSED.isdisjoint(map(type, self.structure.loads))
        forces = stresses.fitted(forces, self._initial, is_imposed)
        if len(stresses.rigid):
            self._refuse_locked(stresses.rigid)
            forces = forces + self._equal_stiffness_limit(stresses.rigid, forces)
        return forces

    def unit_load_forces(self, rows: list[int]) -> np.ndarray:
        """The forces from a unit load on each of these rows of the equilibrium matrix, one set a row."""
        self.require_stable()
        factors = self._factors
        forces = (factors.left[rows] / factors.singular) @ factors.right
        if not self.redundancy:
            return forces
        stresses = self._elasticity.self_stresses
        forces, rigid = stresses.fitted_rows(forces), stresses.rigid
        if len(rigid):
            weighted = rigid * self._axial_terms()[0]
            forces = forces - np.linalg.solve(weighted @ rigid.T, weighted @ forces.T).T @ rigid
        return forces

    def _refuse_locked(self, rigid: np.ndarray) -> None:
        gaps = work_of(rigid, self._initial)
        if gaps.any():
            stress = np.abs(gaps @ rigid)
            locked = [name for name, own in self.equilibrium.columns.items() if stress[own[0]] > 1e-9 * stress.max()]
            raise KingpostError(
                f"Heat, lack of fit or settlement has to stretch {listed(locked)}, which cannot stretch without EA.",
                "Give EA there.",
            )

    def _axial_terms(self) -> tuple[np.ndarray, np.ndarray]:
        """At each straight member's tension: its length, and ∫N ds of its own loads."""
        lengths, own_loads = np.zeros((2, self.equilibrium.matrix.shape[1]))
        for name, element in self.elements.items():
            if isinstance(element, StraightElement):
                column = self.equilibrium.columns[name][0]
                lengths[column], own_loads[column] = element.length, element.axial_integral()
        return lengths, own_loads

    def _equal_stiffness_limit(self, rigid: np.ndarray, forces: np.ndarray) -> np.ndarray:
        """Where rigidity leaves axial forces open, one equal EA tending to infinity makes ∫N² ds least."""
        lengths, own_loads = self._axial_terms()
        return -np.linalg.solve((rigid * lengths) @ rigid.T, rigid @ (lengths * forces + own_loads)) @ rigid

    @cached_property
    def deformation_scale(self) -> float:
        """The size of the terms that make up the displacements, against which rounding noise is judged."""
        return max(abs(self._elasticity.flexibility).dot(abs(self.forces)).tolist() + abs(self._initial).tolist())

    @cached_property
    def displacements(self) -> list[float]:
        """From compatibility, whose matrix is the transpose of equilibrium's. A row that does not exist gives zero."""
        factors, deformations = self._factors, self._elasticity.flexibility.dot(self.forces) + self._initial
        return [*factors.left.dot(factors.right.dot(deformations) / factors.singular).tolist(), 0.0]
