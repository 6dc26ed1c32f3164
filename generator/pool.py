"""Worker processes on this machine.

The standard library's pools run the caller's script again in each worker unless they fork, and their workers outlive
a parent that is killed. These do neither: each has a pipe of its own, and stops when that closes.
"""

import gc
import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess
from types import ModuleType
from typing import Any

from ..notation.errors import KingpostError
from .tasks import Function, Outcome, Task, collect_rarely, run_chunk

# Windows cannot wait on more.
_MOST_WORKERS = 60
_THREAD_VARIABLE = "OMP_NUM_THREADS"
# Typst's memory creeps up with each paper, and only the end of its process gives that back.
LIFE_SECONDS = 20.0


def usable_cores() -> int:
    """One, where this process may not start others."""
    if sys.platform in ("emscripten", "wasi") or multiprocessing.current_process().daemon:
        return 1
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def can_fork() -> bool:
    """A fork has none of its parent's threads, and would wait for ever on a lock of theirs. Typst starts its own."""
    return sys.platform == "linux" and threading.active_count() == 1 and "typst" not in sys.modules


def _serve(pipe: Any, inherited: Sequence[Any], known: dict[str, Function]) -> None:
    # Ctrl-C reaches the whole group of processes, and is the parent's to deal with.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    for parents_end in inherited:
        parents_end.close()
    # A collection would otherwise touch, and so copy, every page that is shared with the parent.
    gc.freeze()
    collect_rarely()
    with suppress(EOFError, OSError):
        while True:
            name, pickled, items = pipe.recv()
            if pickled:
                known[name] = pickle.loads(pickled)
            pipe.send(run_chunk(known[name], items))


@contextmanager
def _starting_afresh() -> Iterator[None]:
    """The new interpreter is not told of the caller's script, and its linear algebra starts no threads."""
    main, is_set = sys.modules["__main__"], _THREAD_VARIABLE in os.environ
    sys.modules["__main__"] = ModuleType("__main__")
    os.environ.setdefault(_THREAD_VARIABLE, "1")
    try:
        yield
    finally:
        sys.modules["__main__"] = main
        if not is_set:
            del os.environ[_THREAD_VARIABLE]


@contextmanager
def _needing_workers() -> Iterator[None]:
    try:
        yield
    except (EOFError, OSError):
        cause = "A worker process stopped, or could not be started, perhaps for lack of memory."
        raise KingpostError(cause, "Try again with --jobs 1.") from None


@dataclass
class _Worker:
    """`chunk` is the number of the one that it is working on."""

    process: BaseProcess
    pipe: Any
    known: set[str]
    chunk: int | None = None
    seconds: float = 0.0

    def is_spent(self, task: Task) -> bool:
        """Where a new one is cheap, it is better than one that still holds the libraries of another task."""
        return self.seconds > LIFE_SECONDS or (task.name not in self.known and can_fork())

    def end(self) -> None:
        """It writes no files, so it can be ended at any point."""
        self.process.kill()
        self.process.join()
        self.pipe.close()


class Pool:
    """Workers are started as they are needed, and have one chunk at a time, so that no pipe fills both ways."""

    def __init__(self, jobs: int) -> None:
        self.room = min(jobs, _MOST_WORKERS)
        self._workers: list[_Worker] = []

    def _start(self, task: Task) -> _Worker:
        ours, theirs = multiprocessing.Pipe()
        if sys.platform == "linux" and can_fork():
            known, inherited = {task.name: task.function}, [ours, *(worker.pipe for worker in self._workers)]
            process = multiprocessing.get_context("fork").Process(None, _serve, args=(theirs, inherited, known))
        else:
            known = {}
            process = multiprocessing.get_context("spawn").Process(None, _serve, args=(theirs, (), known))
        process.daemon = True
        with theirs, _starting_afresh():
            process.start()
        self._workers.append(_Worker(process, ours, set(known)))
        return self._workers[-1]

    def submit(self, task: Task, number: int, items: Sequence[Any]) -> None:
        for spent in [own for own in self._workers if own.chunk is None and own.is_spent(task)]:
            self._workers.remove(spent)
            spent.end()
        with _needing_workers():
            worker = next((own for own in self._workers if own.chunk is None), None) or self._start(task)
            worker.pipe.send((task.name, b"" if task.name in worker.known else task.pickled, items))
        worker.known.add(task.name)
        worker.chunk = number

    def finished(self) -> tuple[int, Outcome]:
        busy = {worker.pipe: (worker.chunk, worker) for worker in self._workers if worker.chunk is not None}
        with _needing_workers():
            number, worker = min((busy[pipe] for pipe in wait(list(busy))), key=lambda pair: pair[0])
            outcome: Outcome = worker.pipe.recv()
        worker.chunk, worker.seconds = None, worker.seconds + outcome.seconds
        return number, outcome

    def close(self) -> None:
        while self._workers:
            self._workers.pop().end()
