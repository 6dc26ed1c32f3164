"""Long work, shared among processes and reported as it goes."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")
R = TypeVar("R")

# Starting a process costs about as much as this many variants.
_WORTH_SHARING = 120
_CHUNK = 20


def _quiet(_what: str, _done: int, _total: int) -> None:
    return None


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
        if self.jobs == 1 or len(items) < _WORTH_SHARING:
            return [function(item) for item in self.each(what, items)]
        chunks = [items[start : start + _CHUNK] for start in range(0, len(items), _CHUNK)]
        results: list[R] = []
        pool = ProcessPoolExecutor(min(self.jobs, len(chunks), 60))
        try:
            for found in pool.map(_run_chunk, [function] * len(chunks), chunks):
                results += found
                self.progress(what, len(results), len(items))
        finally:
            pool.shutdown(cancel_futures=True)
        return results
