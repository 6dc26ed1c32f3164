"""Timing two rivals fairly on a machine whose load varies."""

from collections.abc import Callable
from statistics import median
from time import perf_counter


def median_times(first: Callable[[], object], second: Callable[[], object], rounds: int = 300) -> tuple[float, float]:
    """The median seconds of one call of each.

    The calls are interleaved, so that a busy spell slows both, and they take turns to go first. One untimed call
    of each pays for imports.
    """
    calls = (first, second)
    times: tuple[list[float], list[float]] = ([], [])
    for call in calls:
        call()
    for turn in range(rounds):
        for index in (turn % 2, 1 - turn % 2):
            start = perf_counter()
            calls[index]()
            times[index].append(perf_counter() - start)
    return median(times[0]), median(times[1])
