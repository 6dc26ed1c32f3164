"""What several test files share."""

from pathlib import Path

import yaml

from kingpost.notation.documents import entry_of
from kingpost.solver.model_file import solve_model

ROOT = Path(__file__).parent.parent
CASES = ROOT / "tests" / "cases"
STRUCTURES = yaml.safe_load((CASES / "structures.yaml").read_text(encoding="utf-8"))


def values(model, *queries):
    """The value of each query, in order."""
    return [found.value for found in solve_model(entry_of({**model, "find": list(queries)}))[1]]


def span(length=6, supports=None, loads=(), **member):
    return {
        "nodes": {"A": [0, 0], "B": [length, 0]},
        "members": {"AB": member},
        "supports": supports or {"A": "pin", "B": "roller"},
        "loads": list(loads),
    }
