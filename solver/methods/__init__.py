"""Hand methods. Each writes a calculation on a `working.Working`, and never asks the kernel.

`calculate` is the surface. A new method is one module with `solve(work)`, and one line in `METHODS`, here or in its
topic's folder.
"""

from collections.abc import Sequence
from importlib import import_module

from ...notation.conventions import Conventions
from ...notation.numbers import listed
from ...notation.units import Units
from ..model import Structure
from ..subjects.subject import Subject
from . import cables, deflection, indeterminate, influence, sections_and_columns, statics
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
} | {
    name: f"{topic.__name__.rpartition('.')[2]}.{module}"
    for topic in (deflection, indeterminate, influence, cables, statics, sections_and_columns)
    for name, module in topic.METHODS.items()
}


def usual_for(methods: Sequence[str], structure: Structure) -> list[str]:
    """The methods' own queries. With none, the usual reactions, bar forces and peaks serve."""
    queries = []
    for method in methods:
        module = import_module(f".{METHODS[method]}", __name__)
        queries += module.usual(structure) if hasattr(module, "usual") else []
    return list(dict.fromkeys(queries))


def calculate(
    methods: Sequence[str],
    structure: Structure | Units,
    wanted: Sequence[Wanted],
    conventions: Conventions,
    decimal_mark: str,
    subject: Subject | None = None,
    partly: bool = False,
) -> Calculation:
    """Each method in turn answers what it can of what is left. The page's units stand in for a missing structure.

    Unless it may work `partly`, a query that no method answers is refused.
    """
    work = Working(structure, wanted, conventions, decimal_mark, subject)
    for method in methods:
        work.units = work.page
        import_module(f".{METHODS[method]}", __name__).solve(work)
    if not partly and (left := [str(query) for query in wanted if query not in work.answers]):
        raise Unsuited(
            f"The method {listed(methods)} does not find {listed(left[:4])}.", "Name a method that does, or several."
        )
    work.units = work.page
    add_routes(work)
    return work.finish()
