"""The largest like quantity in a problem, against which a zero or a tiny answer is judged."""

import math
from collections.abc import Sequence

from ...notation.evaluate import Quantity
from ...notation.units import ANGLE, FORCE, LENGTH, MOMENT, RIGIDITY, Dimension
from ...solver.asking import Result
from ...solver.deflection_queries import RELATIVE
from ...solver.elastic.cases import least_EA, least_EI
from ...solver.queries import MOVEMENTS
from ...solver.solution import Solution
from ..problem import Problem


def largest_movement(solution: Solution) -> tuple[float, float]:
    """The greatest displacement and rotation, at the joints and the middles of members."""
    structure = solution.structure
    moves = [solution.displacement(node) for node in structure.nodes]
    if structure.in_space:
        return max(math.hypot(*move) for move in moves), 0.0
    moves += [solution.deflection(name, m.axis.reach / 2) for name, m in structure.members.items() if not m.is_bar]
    greatest = max(math.hypot(x, y) for x, y, _ in moves)
    return greatest, max(greatest / structure.size, *(abs(turn) for _, _, turn in moves))


def in_structure(problem: Problem, dimension: Dimension, results: Sequence[Result]) -> float:
    """In the page's units; zero if the structure has no such quantity."""
    solution, subject = problem.solution, problem.case.subject
    if own := max((result.scale for result in results if result.dimension == dimension), default=0.0):
        return own
    if subject and any(problem.case.is_of_subject(result.function) for result in results):
        own = subject.largest(dimension) * subject.units.of(dimension).size / problem.units.of(dimension).size
        return max(
            [own, *(max(abs(result.value), result.scale) for result in results if result.dimension == dimension)]
        )
    if solution is None or solution.analysis.mechanisms:
        return 0.0
    structure = solution.structure
    if dimension in (LENGTH, ANGLE) and any(result.function in MOVEMENTS for result in results):
        return largest_movement(solution)[dimension == ANGLE]
    for result in (result for result in results if result.function in RELATIVE and result.dimension == dimension):
        if result.function.startswith(("EI", "EA")):
            stiffness = (least_EI if result.function.startswith("EI") else least_EA)(structure)
            return stiffness * largest_movement(solution)[dimension == RIGIDITY]
    if dimension not in (FORCE, MOMENT):
        return structure.size if dimension == LENGTH else 0.0
    if dimension == MOMENT and not structure.in_space and (moment := solution.largest("M")):
        return moment
    held = 3 if structure.in_space else 2
    reactions = [abs(part) for node in structure.supports for part in solution.reaction(node)[:held]]
    force = max(*reactions, solution.largest("N"), 0.0 if structure.in_space else solution.largest("V"))
    return force * (structure.size if dimension == MOMENT else 1)


def largest_like(problem: Problem, dimension: Dimension, results: Sequence[Result]) -> float:
    """In SI. The structure's own values count if it has any, or else the parameters'."""
    own = in_structure(problem, dimension, results) * problem.units.of(dimension).size
    if any(problem.case.is_of_subject(result.function) for result in results):
        return own
    values = problem.parameters.values.values()
    return own or max((abs(v.value) for v in values if isinstance(v, Quantity) and v.dimension == dimension), default=0)
