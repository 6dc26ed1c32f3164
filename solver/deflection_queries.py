"""Queries about deflections, energy and the steps of their methods."""

from .asking import Asking, Query
from .elastic import beams, energy, trusses, virtual

QUERIES: dict[str, Query[Asking]] = beams.QUERIES | virtual.QUERIES | energy.QUERIES | trusses.QUERIES
# Those that depend only on the ratios of the stiffnesses. Each but the place is a multiple of 1/EI or of 1/EA.
RELATIVE = (*(name for name in QUERIES if name.startswith(("EI", "EA"))), "uy_peak_at")
# Those that depend on the stiffnesses themselves, which the figure then prints.
MOVEMENTS = tuple(
    name for name in QUERIES if name not in (*RELATIVE, "conjugate", "N_unit", "M_unit", "ux_virtual", "uy_virtual")
)
