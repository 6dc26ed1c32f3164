"""Long work, shared among processes or a cluster, and reported as it goes."""

import math
import time
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence, Sized
from itertools import islice
from typing import Any, Self, TypeVar

from ..notation.errors import KingpostError
from .pool import Pool, can_fork, usable_cores
from .tasks import Function, Outcome, Task, Workers

T = TypeVar("T")
R = TypeVar("R")

# Work that has less than this many seconds to go is not worth forking for, or starting new interpreters for.
WORTH_FORKING, WORTH_SPAWNING = 0.25, 2.0
_CHUNK_SECONDS = 0.2
_LARGEST_CHUNK = 50
# For each worker, the chunks that may wait in memory for an earlier one.
_AHEAD = 4


def _quiet(_what: str, _done: int, _total: int) -> None:
    return None


class Work:
    """`jobs` is the number of processes, or None for one a core. `scheduler` is the address of a Dask cluster.

    `progress` is told what is being done, how much of it is done, and how much there is. No worker outlasts the
    `with` block.
    """

    def __init__(
        self, jobs: int | None = 1, scheduler: str | None = None, progress: Callable[[str, int, int], None] = _quiet
    ) -> None:
        if jobs is not None and jobs < 1:
            raise KingpostError(f"Work cannot be shared among {jobs} processes.", "Give 1 or more, or leave it out.")
        self.jobs, self.scheduler, self.progress = jobs or usable_cores(), scheduler, progress
        self._workers: Workers | None = None
        self._task: Task | None = None

    def __enter__(self) -> Self:
        """A cluster that cannot be used is reported before anything is read or written."""
        if self.scheduler is not None:
            self._hired()
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        workers, self._workers = self._workers, None
        if workers:
            workers.close()

    def _hired(self) -> Workers:
        if self._workers is None and self.scheduler is not None:
            from .cluster import Cluster

            self._workers = Cluster(self.scheduler)
        self._workers = self._workers or Pool(self.jobs)
        return self._workers

    def each(self, what: str, items: Sequence[T]) -> Iterator[T]:
        for done, item in enumerate(items, 1):
            yield item
            self.progress(what, done, len(items))

    def map(self, what: str, function: Callable[[T], R], items: Iterable[T], count: int = 0) -> Iterator[R]:
        """The results come in order, a few at a time, and are the same wherever they were worked out.

        So `function` and the items are pickled, and it returns its files and writes none. `count` is the number of
        items, if they have no length. One map must end before the next begins.
        """
        count = len(items) if isinstance(items, Sized) else count
        for done, result in enumerate(self._results(function, iter(items), count), 1):
            yield result
            self.progress(what, done, count)

    def _results(self, function: Function, items: Iterator[Any], count: int) -> Iterator[Any]:
        if self._workers is None and self.scheduler is None:
            count = yield from self._while_short(function, items, count)
        if count:
            try:
                yield from self._shared(function, items, count)
            except BaseException:
                # Chunks that are still out would be taken for those of the next map.
                self.close()
                raise

    def _while_short(self, function: Function, items: Iterator[Any], count: int) -> Generator[Any, None, int]:
        """Work here until the rest is seen to be worth sharing, and return how many are left.

        The first item pays for imports and caches, which a fork then inherits, so it is not timed.
        """
        spent = 0.0
        for timed, item in enumerate(items):
            start = time.perf_counter()
            result = function(item)
            spent += time.perf_counter() - start if timed else 0.0
            yield result
            left, worth = count - timed - 1, WORTH_FORKING if can_fork() else WORTH_SPAWNING
            if self.jobs > 1 and left > 1 and spent / max(timed, 1) * left >= worth:
                return left
        return 0

    def _shared(self, function: Function, items: Iterator[Any], left: int) -> Iterator[Any]:
        if self._task is None or self._task.function is not function:
            self._task = Task(function)
        workers, task, ready = self._hired(), self._task, dict[int, Outcome]()
        sent = received = given = 0
        size = 1
        while left or given < sent:
            room = workers.room
            while left and sent - received < room and sent - given < _AHEAD * room:
                # Chunks shrink towards the end, so that the workers finish together.
                chunk = list(islice(items, min(size, math.ceil(left / (2 * room)))))
                workers.submit(task, sent, chunk)
                sent, left = sent + 1, left - len(chunk) if chunk else 0
            if given in ready:
                outcome, given = ready.pop(given), given + 1
                yield from outcome.results
                if outcome.error:
                    raise outcome.error
            else:
                number, outcome = workers.finished()
                ready[number], received = outcome, received + 1
                fitting = int(_CHUNK_SECONDS * len(outcome.results) / max(outcome.seconds, 1e-6))
                size = max(1, min(fitting, _LARGEST_CHUNK))
