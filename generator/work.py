"""Long work, shared among processes and reported as it goes."""

import signal
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from dataclasses import dataclass
from typing import TypeVar

from ..notation.errors import KingpostError

T = TypeVar("T")
R = TypeVar("R")

# Starting a process costs about as much as this many variants.
_WORTH_SHARING = 120
_CHUNK = 20


def _quiet(_what: str, _done: int, _total: int) -> None:
    return None


def _leave_interrupts_to_parent() -> None:
    """Otherwise Ctrl-C prints a traceback from each idle worker."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _run_chunk(function: Callable[[T], R], items: Sequence[T]) -> list[R]:
    return [function(item) for item in items]


@dataclass(frozen=True)
class Work:
    """`progress` is told what is being done, how much of it is done, and how much there is."""

    jobs: int = 1
    progress: Callable[[str, int, int], None] = _quiet

    def each(self, what: str, items: Sequence[T]) -> Iterator[T]:
        for done, item in enumerate(items, 1):
            yield item
            self.progress(what, done, len(items))

    def map(self, what: str, function: Callable[[T], R], items: Sequence[T]) -> list[R]:
        """The results are in order, and the same for any number of jobs."""
        if self.jobs <= 1 or len(items) < _WORTH_SHARING:
            return [function(item) for item in self.each(what, items)]
        chunks = [items[start : start + _CHUNK] for start in range(0, len(items), _CHUNK)]
        results: list[R] = []
        pool = ProcessPoolExecutor(min(self.jobs, len(chunks), 60), initializer=_leave_interrupts_to_parent)
        try:
            for found in pool.map(_run_chunk, [function] * len(chunks), chunks):
                results += found
                self.progress(what, len(results), len(items))
        except BrokenExecutor:
            raise KingpostError(
                "A worker process stopped, perhaps for lack of memory.", "Try again with --jobs 1."
            ) from None
        finally:
            pool.shutdown(cancel_futures=True)
        return results
