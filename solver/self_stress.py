"""The forces that a structure can hold with no load, and how much of each makes its members fit together."""

import math

import numpy as np

RANK_TOLERANCE = 1e-9
_NOISE = 1e-13
# Flexibilities within this ratio of each other are solved for together.
_GRADE = 1e-4


class SelfStresses:
    """One a row. The `rigid` ones strain nothing, so the flexibilities cannot settle them."""

    def __init__(self, basis: np.ndarray, flexibility: np.ndarray, reactions: int) -> None:
        # Rounding noise in a member that takes no part would turn its heat or lack of fit into a false gap.
        basis, sizes = basis * (abs(basis) > _NOISE), flexibility.diagonal().tolist()
        members, springs = sizes[: len(sizes) - reactions], filter(None, sizes[len(sizes) - reactions :])
        # Every self-stress loads some member, so if they all give alike there is nothing to split.
        self._is_graded = min(*members, *springs, math.inf) <= _GRADE * max(sizes)
        self.rigid, elastic = _split(basis, np.array(sizes)) if self._is_graded else (basis[:0], basis)
        if self._is_graded:
            # Self-stresses of equal strain energy keep the equations well scaled.
            elastic = elastic * (elastic.dot(flexibility) * elastic).sum(axis=1, keepdims=True) ** -0.5
        self._elastic, self._strains = elastic, elastic.dot(flexibility)
        self._energies = self._strains.dot(elastic.T)

    def fitted(self, forces: np.ndarray, initial: np.ndarray, is_imposed: bool) -> np.ndarray:
        """Forces in equilibrium, with the elastic self-stress added that closes every gap.

        Deformations that are imposed, or are far softer than others, would magnify the noise in their work.
        """
        if not len(self._elastic):
            return forces
        work = work_of(self._elastic, initial) if is_imposed or self._is_graded else self._elastic.dot(initial)
        return forces - np.linalg.solve(self._energies, self._strains.dot(forces) + work).dot(self._elastic)

    def fitted_rows(self, forces: np.ndarray) -> np.ndarray:
        """The same for many sets of forces, one a row, that come from loads at the nodes alone."""
        if not len(self._elastic):
            return forces
        return forces - np.linalg.solve(self._energies, self._strains @ forces.T).T @ self._elastic


def work_of(stresses: np.ndarray, deformations: np.ndarray) -> np.ndarray:
    """The work of each self-stress on the deformations, with what is only rounding noise made zero."""
    work = stresses.dot(deformations)
    return work * (abs(work) > 1e-10 * abs(stresses).dot(abs(deformations)))


def _split(basis: np.ndarray, flexibilities: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Split the self-stresses into those that strain nothing, and the rest.

    The rest are graded, so that one which strains only stiff parts is exactly zero in the soft ones. Otherwise
    rounding noise in a soft part would swamp it when stiffnesses differ by many orders.
    """
    graded, remaining = [basis[:0]], flexibilities.copy()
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
