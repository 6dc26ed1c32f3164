"""Queries that count, whatever the loads. They are the only ones that an unstable structure answers."""

from ..notation.units import NUMBER
from .asking import Answer, Asking, Query, rows


def _by_rank(asking: Asking) -> Answer:
    analysis = asking.solution.analysis
    return (), analysis.mechanisms if asking.function == "mechanisms" else analysis.redundancy


QUERIES = rows("mechanisms redundancy", Query(_by_rank, NUMBER, "@()", loaded=False))
