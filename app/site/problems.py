"""Drawing problems in worker processes, so that checks never wait behind a draw, and keeping them frozen."""

import asyncio
import hashlib
import json
import multiprocessing
import os
import re
import secrets
import signal
import threading
import time
import zlib
from collections import deque
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from functools import cache, lru_cache
from importlib.metadata import version
from typing import TypeVar

from pydantic import TypeAdapter
from starlette.concurrency import run_in_threadpool

from ...generator.making import Maker
from ...generator.settings import Settings
from ...generator.storing import FORMAT
from ...generator.template import read_template
from ...generator.variant import Variant
from ...notation.documents import parse_document
from ...notation.errors import KingpostError
from ..catalogue import Listed
from .store import Frozen, Store

T = TypeVar("T")

_VARIANTS_HELD = 600
_SEEDS = 99_999
# A class that starts at once would queue for its draws. Past this many in so many seconds, students share them.
_RUSH_DRAWS, _RUSH_SECONDS = 20, 10.0


@cache
def _adapter() -> TypeAdapter[Variant]:
    return TypeAdapter(Variant)


@cache
def _release() -> str:
    return version("kingpost")


def fingerprint(variant: Variant) -> str:
    """The same for one problem under any signs and decimal mark."""
    digits = [re.findall(r"[\d.]+", part.key.answer) for part in variant.parts]
    return hashlib.sha256(json.dumps([variant.model, digits], sort_keys=True).encode()).hexdigest()[:32]


@lru_cache(maxsize=256)
def maker_of(name: str, text: str, file: str, settings: Settings) -> Maker:
    return Maker(read_template(parse_document(text, file), name), settings)


def _draw(listed: Listed, settings: Settings, seed: int) -> Frozen:
    """A seed's key is made without the course's secret, so no seed has the draws of a student's homework."""
    variant = maker_of(listed.id, listed.text, listed.path.name, settings).seeded(seed).variant
    return Frozen(fingerprint(variant), FORMAT, zlib.compress(_adapter().dump_json(variant), 3))


def _start_worker() -> None:
    """It gives way to the server, leaves Ctrl-C to it, and ends when it does, even if it is killed."""

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()
    if hasattr(os, "nice"):
        os.nice(2)


class Problems:
    """With no `jobs`, problems are drawn in this process."""

    def __init__(self, store: Store, jobs: int) -> None:
        self._store, self._jobs = store, jobs
        self._pool = self._new_pool()
        self._drawing: dict[str, asyncio.Task[None]] = {}
        self._recent = deque[tuple[float, str, Settings, int]](maxlen=10 * _RUSH_DRAWS)
        self.variant = lru_cache(maxsize=_VARIANTS_HELD)(self._thaw)

    def _new_pool(self) -> ProcessPoolExecutor | None:
        if not self._jobs:
            return None
        pool = ProcessPoolExecutor(self._jobs, multiprocessing.get_context("spawn"), _start_worker)
        # The first student should not wait for a worker's imports.
        pool.submit(_release)
        return pool

    async def work(self, function: Callable[..., T], *arguments: object) -> T:
        pool = self._pool
        if pool is None:
            return await run_in_threadpool(function, *arguments)
        try:
            return await asyncio.wrap_future(pool.submit(function, *arguments))
        except BrokenExecutor:
            self._pool = self._new_pool() if self._pool is pool else self._pool
            raise KingpostError("The process that draws problems stopped.", "Try again.") from None

    def fresh_seed(self, template: str, settings: Settings) -> int:
        now = time.monotonic()
        recent = [own[1:] for own in list(self._recent) if now - own[0] < _RUSH_SECONDS]
        alike = [seed for name, own, seed in recent if (name, own) == (template, settings)]
        if alike and len(recent) >= _RUSH_DRAWS:
            return secrets.choice(alike)
        self._recent.append((now, template, settings, seed := 1 + secrets.randbelow(_SEEDS)))
        return seed

    async def _draw_once(self, problem: str, listed: Listed, settings: Settings, seed: int) -> None:
        try:
            if not await run_in_threadpool(self._store.reopen, problem):
                await run_in_threadpool(self._store.freeze, problem, await self.work(_draw, listed, settings, seed))
        finally:
            del self._drawing[problem]

    async def drawn(self, listed: Listed, settings: Settings, seed: int) -> str:
        """The id of the stored problem. It changes when the template's text does."""
        words = [_release(), listed.id, listed.text, repr(settings), seed]
        problem = hashlib.sha256(json.dumps(words).encode()).hexdigest()[:32]
        if problem not in self._drawing:
            self._drawing[problem] = asyncio.create_task(self._draw_once(problem, listed, settings, seed))
        await asyncio.shield(self._drawing[problem])
        return problem

    def _thaw(self, problem: str) -> Variant:
        frozen = self._store.frozen(problem)
        if frozen is None or frozen.format > FORMAT:
            raise KingpostError("This problem is missing, or a later Kingpost stored it.", "Start another.")
        return _adapter().validate_json(zlib.decompress(frozen.variant))

    def close(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)
