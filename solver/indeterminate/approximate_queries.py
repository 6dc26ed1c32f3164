"""What the portal and cantilever methods give: the kernel's equilibrium matrix, with their assumptions as more rows."""

import numpy as np

from ...notation.errors import KingpostError
from ...notation.units import FORCE, LENGTH, MOMENT
from ..asking import Answer, Asking, Query, rows
from ..solution import Solution
from .end_queries import read_end
from .storeys import Storey, storeys_of


def _centroid(storey: Storey) -> float:
    return float(np.average(storey.places, weights=storey.areas))


def _forces(solution: Solution, method: str) -> np.ndarray:
    """Each storey has one more unknown, of which its columns' shears, or their axial forces, are multiples."""
    system, storeys = solution.analysis.equilibrium, storeys_of(solution.structure)
    count, size = system.matrix.shape[1], solution.structure.size
    assumed: list[dict[int, float]] = []
    for extra, storey in enumerate(storeys, count):
        for member in (*storey.beams, *(() if storey.is_pinned else storey.columns)):
            _, first, second = system.columns[member.name]
            assumed.append({first: 1.0, second: 1.0})
        for index, (column, place, area) in enumerate(zip(storey.columns, storey.places, storey.areas, strict=True)):
            tension, first, second = system.columns[column.name]
            bays = 1.0 if index in (0, len(storey.beams)) else 2.0
            portal = {first: -1.0, second: 1.0, extra: bays}
            assumed.append(
                portal if method == "portal" else {tension: 1.0, extra: area * (place - _centroid(storey)) / size}
            )
    loads = solution.analysis.loads
    matrix = np.zeros((len(loads) + len(assumed), count + len(storeys)))
    matrix[: len(loads), :count] = system.matrix
    for row, shares in enumerate(assumed, len(loads)):
        matrix[row, list(shares)] = list(shares.values())
    forces = np.linalg.lstsq(matrix, np.append(loads, np.zeros(len(assumed))), rcond=None)[0]
    return forces * (np.abs(forces) > 1e-10 * np.abs(forces).max())


def _approximate(asking: Asking) -> Answer:
    method, action = asking.function.split("_")
    solution = asking.solution
    forces = solution.remembered(("approximate", method), lambda: _forces(solution, method))
    end, arguments = read_end(asking) if action == "M" else (None, ())
    member = end.member if end else asking.member()
    tension, first, second = (float(forces[column]) for column in solution.analysis.equilibrium.columns[member.name])
    size = solution.structure.size
    if end:
        return arguments, size * (second if end.side else -first)
    return (member.name,), tension if action == "N" else (second - first) * size / member.axis.reach


def _of_storey(asking: Asking) -> Answer:
    member = asking.member()
    storey = next((storey for storey in storeys_of(asking.structure) if member in storey.columns), None)
    if storey is None:
        raise KingpostError(f"{member.name} is not a column.", "Name any column of the storey.")
    if asking.function == "column_centroid":
        return (member.name,), _centroid(storey) - storey.places[0]
    return (member.name,), sum(asking.solution.diagram(column.name, "V").at(0.0)[0] for column in storey.columns)


QUERIES: dict[str, Query[Asking]] = (
    rows("portal_M cantilever_M", Query(_approximate, MOMENT, "@(BA) or @(AB, B)", sign="end_moment"))
    | rows("portal_V portal_N cantilever_V cantilever_N", Query(_approximate, FORCE, "@(AB)"), "shear axial")
    | rows("storey_shear", Query(_of_storey, FORCE, "@(AB)", sign="horizontal"))
    | rows("column_centroid", Query(_of_storey, LENGTH, "@(AB)"))
)
