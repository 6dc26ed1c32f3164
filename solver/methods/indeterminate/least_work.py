"""Least work: the redundants take the values that make the strain energy least."""

from ..working import Working
from .redundants import ForceMethod, usual

__all__ = ["solve", "usual"]


def solve(work: Working) -> None:
    ForceMethod(work, is_energy=True).carry_out()
