"""Hand methods. Each writes a calculation on a `working.Working`, and never asks the kernel.

`calculate` is the surface. A new method is one module with `solve(work)`, and one line in `METHODS`.
"""

from collections.abc import Sequence
from importlib import import_module

from ...notation.conventions import Conventions
from ...notation.numbers import listed
from ..model import Structure
from .calculation import Calculation, Unsuited, Wanted
from .extremes import add_routes
from .working import Working

# The name that an author writes, and its module.
METHODS = {
    "equilibrium": "equilibrium",
    "areas": "areas",
    "integration": "integration",
    "load-from-shear": "load_from_shear",
    "joints": "joints",
    "sections": "sections",
    "inspection": "inspection",
    "symmetry": "symmetry",
    "tension-coefficients": "tension_coefficients",
    "arch": "arch",
    "thrust-line": "thrust_line",
    "counting": "counting",
    "freedoms": "freedoms",
}


def calculate(
    methods: Sequence[str], structure: Structure, wanted: Sequence[Wanted], conventions: Conventions, decimal_mark: str
) -> Calculation:
    """Each method in turn answers what it can of what is left."""
    work = Working(structure, wanted, conventions, decimal_mark)
    for method in methods:
        import_module(f".{METHODS[method]}", __name__).solve(work)
    if left := [str(query) for query in wanted if query not in work.answers]:
        raise Unsuited(
            f"The method {listed(methods)} does not find {listed(left[:4])}.", "Name a method that does, or several."
        )
    add_routes(work)
    return work.finish()
