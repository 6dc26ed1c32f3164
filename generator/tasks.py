"""A function as it is sent to other processes, and what comes back from them."""

import gc
import pickle
import secrets
import time
import traceback
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Protocol

from ..notation.errors import KingpostError

Function = Callable[[Any], Any]


class Task:
    """A worker keeps the function under its `name`, so that whatever it has cached serves the next chunk too."""

    def __init__(self, function: Function) -> None:
        self.function, self.name = function, secrets.token_hex(8)

    @cached_property
    def pickled(self) -> bytes:
        return pickle.dumps(self.function, pickle.HIGHEST_PROTOCOL)


@dataclass(frozen=True)
class Outcome:
    """The results of a chunk, up to the item that raised `error` if any did."""

    results: list[Any]
    seconds: float
    error: Exception | None = None


class Workers(Protocol):
    @property
    def room(self) -> int:
        """How many chunks may be out at once."""
        ...

    def submit(self, task: Task, number: int, items: Sequence[Any]) -> None: ...

    def finished(self) -> tuple[int, Outcome]:
        """Waits for any one of the chunks that are out."""
        ...

    def close(self) -> None: ...


def collect_rarely() -> None:
    """Variants are millions of small objects with hardly a cycle. Only for a process that is Kingpost's own."""
    gc.set_threshold(100_000, 50, 100)


def run_chunk(function: Function, items: Sequence[Any]) -> Outcome:
    results, start, fault = [], time.perf_counter(), None
    try:
        for item in items:
            results.append(function(item))
    except KingpostError as error:
        fault = error
    except Exception:
        # Not every exception can be pickled, and none keeps its traceback.
        fault = RuntimeError(f"In a worker process:\n{traceback.format_exc()}")
    return Outcome(results, time.perf_counter() - start, fault)
