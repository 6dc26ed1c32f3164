"""A warning for a structure that stands, but only by forces far larger than its loads.

The measure is the largest axial force or reaction for each unit of load, which has no units and no scale.
"""

from typing import TYPE_CHECKING

import numpy as np

from ..notation.numbers import some_of
from .model import PointLoad

# Rigid bodies use this module too, and their hand methods must not import the kernel through it.
if TYPE_CHECKING:
    from .solution import Solution

# Two bars between pins reach this when they are 0.7° out of line. The chords of a long truss gather force panel by
# panel, so one more is allowed for each member.
MOST_AMPLIFICATION = 40


def _times(amplification: float) -> str:
    """Rounded down, so that the variants of a template share a warning."""
    return f"over {max(MOST_AMPLIFICATION, 10 ** int(np.log10(amplification))):,} times"


def _force_columns(solution: "Solution") -> list[tuple[str, int]]:
    """The unknowns that are forces and not moments, each with where it acts."""
    system, in_space = solution.analysis.equilibrium, solution.structure.in_space
    supports = [(node, column) for node, held, column in system.reactions if in_space or not held.direction[2]]
    members = [(name, columns[0]) for name, columns in system.columns.items()]
    return members + [(f"the support at {node}", column) for node, column in supports]


def near_mechanism_warnings(solution: "Solution") -> list[str]:
    structure, analysis = solution.structure, solution.analysis
    if analysis.mechanisms:
        return []
    places, columns = zip(*_force_columns(solution), strict=True)
    axes = 3 if structure.in_space else 2
    rows = [row for node_rows in analysis.equilibrium.rows.values() for row in node_rows[:axes]]
    causes = [f"a load at {node}" for node in analysis.equilibrium.rows for _ in range(axes)]
    forces = analysis.unit_load_forces(rows)
    # No load at a joint shows a flat arch that is a single member.
    for member in (member for member in structure.members.values() if member.is_curved):
        loaded = solution.under([PointLoad(member.name, member.axis.reach / 2, fy=-1.0)])
        forces = np.vstack([forces, loaded.analysis.forces])
        causes.append(f"a load on {member.name}")
    sizes = abs(forces[:, list(columns)])
    worst = int(sizes.max(axis=1).round(6).argmax())
    amplification = float(sizes[worst].max())
    if amplification <= MOST_AMPLIFICATION + len(structure.members):
        return []
    where = dict.fromkeys(place for place, size in zip(places, sizes[worst], strict=True) if size > amplification / 2)
    return [
        f"The structure is nearly a mechanism: {causes[worst]} causes forces {_times(amplification)} as large in "
        f"{some_of(list(where))}, and a small change of geometry changes them greatly. Look for joints that are "
        "nearly in line, and for reactions that are nearly parallel or nearly meet at a point. If joints are meant "
        "to be in line, write their coordinates as exact expressions, such as 2/3."
    ]


def body_warnings(amplification: float) -> list[str]:
    """For a rigid body, given its largest reaction for each unit of load."""
    if amplification <= MOST_AMPLIFICATION:
        return []
    return [
        f"The body is nearly a mechanism: a load can cause reactions {_times(amplification)} as large. Look for "
        "reactions that are nearly parallel or nearly meet at a point."
    ]
