"""Queries that count, whatever the loads. They are the only ones that an unstable structure answers.

They are read off the equilibrium matrix, by its shape or by a rank, so that they owe nothing to a count by hand.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..notation.units import NUMBER
from .asking import Asking, Query
from .equilibrium import Equilibrium, assemble
from .kernel import Analysis
from .model import Member, Structure
from .self_stress import RANK_TOLERANCE


def _rank(matrix: np.ndarray) -> int:
    return int(np.linalg.matrix_rank(matrix, RANK_TOLERANCE)) if matrix.size else 0


def _beams(structure: Structure) -> list[Member]:
    return [member for member in structure.members.values() if not member.is_bar]


def _welded(structure: Structure) -> Equilibrium:
    """The same structure with no hinge or release in any member."""
    members = {name: replace(member, released=()) for name, member in structure.members.items()}
    return assemble(replace(structure, members=members, hinges=(), loads=()))


def _excess(analysis: Analysis) -> int:
    return analysis.redundancy - analysis.mechanisms


def _releases(analysis: Analysis) -> int:
    equations, unknowns = _welded(analysis.structure).matrix.shape
    return unknowns - equations - _excess(analysis)


def _rings(analysis: Analysis) -> int:
    """Each closed ring of welded members has three self-stresses that need no support."""
    system = _welded(analysis.structure)
    columns = [column for member in _beams(analysis.structure) for column in system.columns[member.name]]
    return (len(columns) - _rank(system.matrix[:, columns])) // 3


def _equations(analysis: Analysis) -> int:
    """Three for each rigid piece, and one for each axis at a joint where only bars meet."""
    structure, beams = analysis.structure, _beams(analysis.structure)
    # Members that are rigidly joined turn together, so there is one piece for each turn that is left free.
    ties, turns = [], np.eye(len(beams))
    for node in structure.nodes:
        rigid = [i for i, member in enumerate(beams) if node in member.ends and not structure.is_pinned(member, node)]
        ties += [turns[rigid[0]] - turns[other] for other in rigid[1:]]
    pins = len(structure.nodes) - len({node for member in beams for node in member.ends})
    return 3 * (len(beams) - _rank(np.array(ties))) + (3 if structure.in_space else 2) * pins


def _left_free(system: Equilibrium, rows: list[int], columns: list[int]) -> int:
    """How many of these movements are left by the rigid supports and by the forces in `columns`."""
    held = [column for _, restraint, column in system.reactions if not restraint.flexibility]
    return len(rows) - _rank(system.matrix[rows][:, held + columns])


def _translations(analysis: Analysis, keeping_lengths: bool = False) -> int:
    """A curved member can bring its ends together by bending alone."""
    structure, system = analysis.structure, analysis.equilibrium
    rows = [row for own in system.rows.values() for row in own[: 3 if structure.in_space else 2]]
    straight = [system.columns[name][0] for name, member in structure.members.items() if not member.is_curved]
    return _left_free(system, rows, straight if keeping_lengths else [])


def _rotations(analysis: Analysis) -> int:
    """A member's end that carries no moment turns on its own. The ends of bars are not counted."""
    structure, system, beams = analysis.structure, analysis.equilibrium, _beams(analysis.structure)
    ends = [(node, column) for m in beams for node, column in zip(m.ends, system.columns[m.name][1:], strict=True)]
    rigid = sorted({system.rows[node][2] for node, column in ends if column >= 0})
    return 0 if structure.in_space else _left_free(system, rigid, []) + sum(column < 0 for _, column in ends)


_COUNTS: dict[str, Callable[[Analysis], int]] = {
    "mechanisms": lambda analysis: analysis.mechanisms,
    "redundancy": lambda analysis: analysis.redundancy,
    "excess": _excess,
    "reactions": lambda analysis: len(analysis.equilibrium.reactions),
    "releases": _releases,
    "rings": _rings,
    "equations": _equations,
    "unknowns": lambda analysis: _equations(analysis) + _excess(analysis),
    "rotations": _rotations,
    "translations": _translations,
    "sways": lambda analysis: _translations(analysis, keeping_lengths=True),
    "freedoms": lambda analysis: _rotations(analysis) + _translations(analysis),
    "inextensible_freedoms": lambda analysis: _rotations(analysis) + _translations(analysis, keeping_lengths=True),
}

QUERIES = dict.fromkeys(
    _COUNTS,
    Query[Asking](lambda asking: ((), _COUNTS[asking.function](asking.solution.analysis)), NUMBER, "@()", loaded=False),
)
