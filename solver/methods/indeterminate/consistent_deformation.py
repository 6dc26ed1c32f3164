"""Consistent deformation: the redundants are what it takes to put the released structure back on its supports."""

from ..working import Working
from .redundants import ForceMethod, usual

__all__ = ["solve", "usual"]


def solve(work: Working) -> None:
    ForceMethod(work, is_energy=False).carry_out()
