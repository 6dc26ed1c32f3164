"""Build a model, solve it and find its peak moment or bar force, in Kingpost and in anaStruct or PyCBA.

Run as `python benchmarks/solve.py`. Both sides start from plain Python data and keep nothing between calls.
The peers have their default settings and plot nothing; their peaks are sampled, while Kingpost's is exact.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from anastruct import SystemElements
from pycba import BeamAnalysis
from timing import median_times

from kingpost.notation.documents import entry_of
from kingpost.solver.reading import read_structure
from kingpost.solver.solution import Solution

# anaStruct's default stiffnesses. It has no rigid members, so Kingpost is given the same EA.
STIFFNESS = {"EI": 5e3, "EA": 15e3}

BEAM = STIFFNESS | {
    "nodes": {"A": [0, 0], "B": [6, 0], "C": [14, 0], "D": [19, 0]},
    "members": ["AB", "BC", "CD"],
    "supports": {"A": "pin", "B": "roller", "C": "roller", "D": "roller"},
    "loads": [{"member": "AB", "wy": -10}, {"member": "BC", "wy": -12}, {"member": "CD", "wy": -8}],
}
JOINTS = {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [12, 0], "E": [16, 0], "F": [4, 3], "G": [8, 3], "H": [12, 3]}
BARS = ["AB", "BC", "CD", "DE", "AF", "FG", "GH", "HE", "BF", "CG", "DH", "FC", "HC"]
TRUSS = STIFFNESS | {
    "nodes": JOINTS,
    "bars": BARS,
    "supports": {"A": "pin", "E": "roller"},
    "loads": [{"node": "B", "fy": -20}, {"node": "C", "fy": -30}, {"node": "D", "fy": -10}],
}
PORTAL = STIFFNESS | {
    "nodes": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
    "members": ["AB", "BC", "CD"],
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"member": "BC", "wy": -10}, {"node": "B", "fx": 15}],
}


def anastruct_beam() -> SystemElements:
    """The three-span beam, loaded but not yet solved."""
    system = SystemElements()
    for start, end in ((0, 6), (6, 14), (14, 19)):
        system.add_element([[start, 0], [end, 0]])
    system.add_support_hinged(1)
    for node in (2, 3, 4):
        system.add_support_roll(node)
    for element, load in ((1, -10), (2, -12), (3, -8)):
        system.q_load(load, element)
    return system


def anastruct_truss() -> SystemElements:
    """The 13-bar Pratt truss, loaded but not yet solved. The bottom chord comes first, so A to E are nodes 1 to 5."""
    system = SystemElements()
    for first, second in BARS:
        system.add_truss_element([JOINTS[first], JOINTS[second]])
    system.add_support_hinged(1)
    system.add_support_roll(5)
    for node, load in ((2, -20), (3, -30), (4, -10)):
        system.point_load(node, Fy=load)
    return system


def anastruct_portal() -> SystemElements:
    """The fixed-base portal, loaded but not yet solved."""
    system = SystemElements()
    for ends in ([[0, 0], [0, 4]], [[0, 4], [6, 4]], [[6, 4], [6, 0]]):
        system.add_element(ends)
    system.add_support_fixed([1, 4])
    system.q_load(-10, 2)
    system.point_load(2, Fx=15)
    return system


def anastruct_peak(build: Callable[[], SystemElements], action: str) -> float:
    system = build()
    system.solve()
    elements = system.element_map.values()
    diagrams = (element.bending_moment if action == "M" else element.axial_force for element in elements)
    return float(max(abs(diagram).max() for diagram in diagrams))


def pycba_peak() -> float:
    """Of the three-span beam. Each load is its span, 1 for uniform, and its size downward."""
    analysis = BeamAnalysis(
        [6, 8, 5], STIFFNESS["EI"], supports=["p", "r", "r", "r"], LM=[[1, 1, 10], [2, 1, 12], [3, 1, 8]]
    )
    analysis.analyze()
    return float(abs(analysis.beam_results.results.M).max())


@dataclass(frozen=True)
class Case:
    name: str
    model: dict[str, Any]
    action: str
    peer: str
    theirs: Callable[[], float]

    def ours(self) -> float:
        return Solution(read_structure(entry_of(self.model))).largest(self.action)


CASES = (
    Case("three-span beam", BEAM, "M", "anaStruct", partial(anastruct_peak, anastruct_beam, "M")),
    Case("13-bar truss", TRUSS, "N", "anaStruct", partial(anastruct_peak, anastruct_truss, "N")),
    Case("portal", PORTAL, "M", "anaStruct", partial(anastruct_peak, anastruct_portal, "M")),
    Case("three-span beam", BEAM, "M", "PyCBA", pycba_peak),
)


def main() -> None:
    print(f"{'':16}{'peak':>9}{'peer':>11}{'its time':>12}{'Kingpost':>12}{'ratio':>8}")
    for case in CASES:
        peak, sampled = case.ours(), case.theirs()
        assert math.isclose(peak, sampled, rel_tol=1e-4), f"{case.name}: {peak} here, but {sampled} in {case.peer}"
        theirs, ours = median_times(case.theirs, case.ours)
        print(f"{case.name:16}{peak:9.3f}{case.peer:>11}{theirs * 1e3:9.3f} ms{ours * 1e3:9.3f} ms{theirs / ours:8.2f}")


if __name__ == "__main__":
    main()
