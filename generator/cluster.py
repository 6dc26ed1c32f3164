"""The workers of a Dask cluster. They share no files with this process, and must run the same Kingpost."""

import hashlib
import logging
import pickle
import re
import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any

from ..notation.errors import KingpostError
from ..notation.files import list_folder
from .tasks import Function, Outcome, Task, run_chunk

# In seconds. A cluster may start its workers only when there is work, or replace those that it has lost.
CONNECT_WITHIN, WORKERS_WITHIN = 10.0, 30.0
_POLL = 0.5

_ADDRESS = re.compile(r"((tcp|tls)://)?([\w.-]+|\[[\da-fA-F:.]+\]):\d{1,5}")
_ROOT = Path(__file__).parents[1]
_SOURCES = ("notation", "solver", "figures", "generator", "grader", "exporters", "app")
# Those that decide a digit or a byte of what a worker sends back.
_LIBRARIES = ("numpy", "scipy", "sympy", "jinja2", "latex2mathml", "markdown-it-py", "mdit-py-plugins", "pydantic")
_LIBRARIES += ("matplotlib", "typst", "pypdf")
_INSTALL = "Install the same Kingpost and libraries on every worker as here, and start the workers again."

_MOST_KNOWN = 4
_known: dict[str, Function] = {}
# A worker's threads would share caches that are not made for it, and Python would run only one at a time anyway.
_one_at_a_time = threading.Lock()


@cache
def installation() -> dict[str, str]:
    """Kingpost is known by its source, since an install from git keeps one version number through many changes."""
    digest, found = hashlib.sha256(), {"Python": f"{sys.version_info.major}.{sys.version_info.minor}"}
    paths = [path for folder in _SOURCES for path in list_folder(_ROOT / folder, "**/*.py")]
    for path in sorted([*paths, *list_folder(_ROOT / "exporters" / "pages", "[!.]*.*")], key=Path.as_posix):
        digest.update(path.read_bytes().replace(b"\r", b""))
    for name in _LIBRARIES:
        with suppress(PackageNotFoundError):
            found[name] = version(name)
    return {"Kingpost": digest.hexdigest()[:12]} | found


def serve(name: str, pickled: bytes, items: bytes) -> bytes:
    """On a worker."""
    with _one_at_a_time:
        if name not in _known:
            _known[name] = pickle.loads(pickled)
            for old in list(_known)[:-_MOST_KNOWN]:
                del _known[old]
        return pickle.dumps(run_chunk(_known[name], pickle.loads(items)))


def _envoy() -> Callable[..., bytes | dict[str, str]]:
    """It runs a chunk, if it is given one, and otherwise or on another installation says what the worker has.

    Dask sends a nested function whole, and not by name. So the scheduler needs no Kingpost, and a worker that has
    none can say so.
    """
    wanted, module = installation(), __name__

    def kingpost_chunk(*chunk: Any) -> bytes | dict[str, str]:
        from importlib import import_module

        try:
            own = import_module(module)
        except ImportError:
            return {}
        return own.serve(*chunk) if chunk and own.installation().items() >= wanted.items() else own.installation()

    return kingpost_chunk


def _refusal(worker: str, theirs: dict[str, str]) -> KingpostError:
    if not theirs:
        return KingpostError(f"{worker} has no Kingpost, or one that is too old.", _INSTALL)
    name, ours = next((name, own) for name, own in installation().items() if theirs.get(name) != own)
    found = f"another {name}: {theirs[name]}" if name in theirs else f"no {name}"
    return KingpostError(f"{worker} has {found}, where this has {ours}.", _INSTALL)


@contextmanager
def _without_logs() -> Iterator[None]:
    """Dask logs, at length, what is reported here in one line."""
    levels = {log: log.level for log in map(logging.getLogger, ("distributed", "distributed.client"))}
    for log in levels:
        log.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        for log, level in levels.items():
            log.setLevel(level)


class Cluster:
    """Nothing is scattered. The scheduler holds all that a chunk needs, and sends it again if its worker is lost."""

    def __init__(self, address: str) -> None:
        # Given no address, or an in-process one, Dask would start a cluster that listens on every interface.
        if not _ADDRESS.fullmatch(address) or int(address.rpartition(":")[2]) > 65535:
            raise KingpostError(f"'{address}' is not a scheduler's address.", "Write it as tcp://HOST:PORT.")
        try:
            import distributed
        except ImportError:
            raise KingpostError("A cluster needs Dask.", "Install it with: pip install 'kingpost[cluster]'") from None
        self._address, self._dask, self._envoy = address, distributed, _envoy()
        self._out: dict[Any, int] = {}
        self._functions: dict[str, Any] = {}
        # Dask's own `wait` works only for a default client, and the caller may have one of their own.
        self._news = threading.Event()
        self._counted, self._seen, self.room = 0.0, time.monotonic(), 1
        with ExitStack() as stack:
            stack.enter_context(_without_logs())
            self._client: Any = stack.enter_context(self._connected())
            self._check_workers()
            self._open = stack.pop_all()

    @contextmanager
    def _connected(self) -> Iterator[Any]:
        try:
            with warnings.catch_warnings(action="ignore"):
                client = self._dask.Client(self._address, timeout=CONNECT_WITHIN, set_as_default=False)
        except (OSError, TypeError, ImportError, RuntimeError) as error:
            cause = f"The scheduler at {self._address} cannot be reached ({str(error).strip() or 'no answer'})."
            raise KingpostError(cause, "Check the address, and that the scheduler is running.") from None
        try:
            yield client
        finally:
            with suppress(Exception):
                client.close(timeout=CONNECT_WITHIN)

    def _check_workers(self) -> None:
        with self._in_touch():
            while not self._count_workers():
                time.sleep(_POLL)
            for worker, theirs in sorted(self._client.run(self._envoy, on_error="ignore").items()):
                # It may have extras that this process lacks.
                if not (theirs and theirs.items() >= installation().items()):
                    raise _refusal(f"The worker at {worker}", theirs)

    def _count_workers(self) -> int:
        count, self._counted = len(self._client.nthreads()), time.monotonic()
        if count:
            # A second chunk waits at each, so that none is idle while its results travel.
            self._seen, self.room = self._counted, 2 * count
        elif self._counted - self._seen > WORKERS_WITHIN:
            cause = f"The scheduler at {self._address} has had no workers for {WORKERS_WITHIN:g} seconds."
            raise KingpostError(cause, f"Start some, with: dask worker {self._address}")
        return count

    @contextmanager
    def _in_touch(self) -> Iterator[None]:
        try:
            yield
        except self._dask.KilledWorker:
            cause = "One piece of the work stopped every worker that tried it, perhaps for lack of memory."
            raise KingpostError(cause, "See the workers' logs.") from None
        except Exception as error:
            is_lost = isinstance(error, OSError | CancelledError) or self._client.status != "running"
            if isinstance(error, KingpostError) or not is_lost:
                raise
            raise KingpostError(f"The scheduler at {self._address} was lost.", "Start it, and try again.") from None

    def submit(self, task: Task, number: int, items: Sequence[Any]) -> None:
        with self._in_touch(), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            if task.name not in self._functions:
                self._functions = {task.name: self._client.submit(bytes, task.pickled, pure=False)}
            chunk = task.name, self._functions[task.name], pickle.dumps(items)
            future = self._client.submit(self._envoy, *chunk, pure=False, priority=-number)
            future.add_done_callback(lambda _: self._news.set())
            self._out[future] = number

    def finished(self) -> tuple[int, Outcome]:
        with self._in_touch():
            while True:
                if time.monotonic() - self._counted > _POLL:
                    self._count_workers()
                self._news.clear()
                if (future := next((own for own in self._out if own.done()), None)) is None:
                    self._news.wait(_POLL)
                    continue
                # A result can be lost with its worker even after it was seen to be ready.
                with suppress(TimeoutError):
                    answer = future.result(WORKERS_WITHIN)
                    break
        if isinstance(answer, dict):
            raise _refusal("A worker that has joined the cluster", answer)
        return self._out.pop(future), pickle.loads(answer)

    def close(self) -> None:
        self._open.close()
