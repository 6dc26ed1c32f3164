"""How the time to draw a structure and its diagrams grows with its size.

Run as `python benchmarks/large_structures.py`. Each kind is drawn small and seven to ten times as large, as `solve`
draws it, once it has been solved. It fails if the time grows over 1.5 times as fast as the number of members.
"""

import sys
from collections.abc import Callable
from statistics import mean
from time import process_time
from typing import Any

from kingpost.figures.diagrams import draw_results
from kingpost.figures.givens import Options
from kingpost.figures.structure import draw_structure
from kingpost.figures.svg import to_svg
from kingpost.notation.documents import entry_of
from kingpost.solver.reading import read_structure
from kingpost.solver.solution import Solution

Model = dict[str, Any]

LIMIT = 1.5


def beam(spans: int) -> Model:
    """Equal spans under one uniform load."""
    members = [f"N{i}_N{i + 1}" for i in range(spans)]
    return {
        "nodes": {f"N{i}": [5 * i, 0] for i in range(spans + 1)},
        "members": members,
        "supports": {f"N{i}": "roller" if i else "pin" for i in range(spans + 1)},
        "loads": [{"member": name, "wy": -10} for name in members],
    }


def uneven_beam(spans: int) -> Model:
    """Each span has its own length, distributed load and point load."""
    model = beam(spans)
    loads = [{"member": name, "wy": -5 - i % 7} for i, name in enumerate(model["members"])]
    loads += [{"member": name, "at": 2, "fy": -20 - i % 5} for i, name in enumerate(model["members"])]
    return model | {"nodes": {f"N{i}": [5 * i + i % 3 / 2, 0] for i in range(spans + 1)}, "loads": loads}


def frame(storeys: int, bays: int = 8) -> Model:
    floors = range(1, storeys + 1)
    columns = [f"F{f - 1}C{c}_F{f}C{c}" for f in floors for c in range(bays + 1)]
    beams = [f"F{f}C{c}_F{f}C{c + 1}" for f in floors for c in range(bays)]
    return {
        "nodes": {f"F{f}C{c}": [6 * c, 3.5 * f] for f in range(storeys + 1) for c in range(bays + 1)},
        "members": columns + beams,
        "supports": {f"F0C{c}": "fixed" for c in range(bays + 1)},
        "loads": [{"member": name, "wy": -20} for name in beams] + [{"node": f"F{f}C0", "fx": 10} for f in floors],
    }


def truss(panels: int) -> Model:
    """A Warren truss, loaded at each lower joint."""
    bars = [f"{a}_{b}" for i in range(panels) for a, b in ((f"L{i}", f"L{i + 1}"), (f"L{i}", f"U{i}"))]
    bars += [f"U{i}_L{i + 1}" for i in range(panels)] + [f"U{i}_U{i + 1}" for i in range(panels - 1)]
    return {
        "nodes": {f"L{i}": [4 * i, 0] for i in range(panels + 1)} | {f"U{i}": [4 * i + 2, 3] for i in range(panels)},
        "bars": bars,
        "EA": 4e6,
        "supports": {"L0": "pin", f"L{panels}": "roller"},
        "loads": [{"node": f"L{i}", "fy": -10} for i in range(1, panels)],
    }


CASES: tuple[tuple[str, Callable[[int], Model], int, int], ...] = (
    ("beam, spans", beam, 30, 299),
    ("uneven beam, spans", uneven_beam, 30, 299),
    ("8-bay frame, storeys", frame, 4, 29),
    ("truss, panels", truss, 16, 124),
)


def drawing_time(model: Model) -> float:
    """The processor time, in seconds, to draw every figure."""
    solution = Solution(read_structure(entry_of(model)))
    solution.displacement(next(iter(model["nodes"])))
    start = process_time()
    for scene in (draw_structure(solution.structure), *draw_results(solution, Options()).values()):
        to_svg(scene)
    return process_time() - start


def mean_times(small: Model, large: Model, rounds: int = 2) -> tuple[float, float]:
    """The small one is drawn several times before and after the large one, so that a busy spell slows both."""
    short, long = [], []
    for _ in range(rounds):
        short += [drawing_time(small) for _ in range(3)]
        long.append(drawing_time(large))
        short += [drawing_time(small) for _ in range(3)]
    return mean(short), mean(long)


def member_count(model: Model) -> int:
    return len(model.get("members") or model["bars"])


def main() -> int:
    print(f"{'':22}{'small':>14}{'large':>14}{'members':>9}{'time':>7}")
    passed = True
    for name, build, few, many in CASES:
        small, large = build(few), build(many)
        short, long = mean_times(small, large)
        growth = member_count(large) / member_count(small)
        print(f"{name:22}{few:5}{short:7.3f} s{many:5}{long:7.3f} s{growth:8.1f}×{long / short:6.1f}×")
        passed &= long / short <= LIMIT * growth
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
