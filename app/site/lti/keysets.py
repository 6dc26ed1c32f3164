"""Each platform's public keys, kept between launches."""

import threading
import time
from collections import deque
from functools import lru_cache
from typing import Any

import requests

from .client import PlatformSession, RefusalError, reason_of, retry_after, unreachable
from .platforms import Platform

_FRESH_SECONDS = 3600
# How long keys are still believed while the platform fails to serve them.
_STALE_SECONDS = 86_400
# Anyone can post a launch with an unknown key, so such launches cause only so many fetches a minute.
_REFETCHES = 2
_MINUTE = 60

Keys = dict[str, Any]


class Keyset:
    """One platform's keys. Launches that need them at the same moment share one fetch."""

    def __init__(self, platform: Platform) -> None:
        self._platform = platform
        self._lock = threading.Lock()
        self._keys: Keys | None = None
        self._fetched_at = 0.0
        self._refetched_at = deque([0.0] * _REFETCHES, _REFETCHES)
        self._failure = ""
        self._failed_at = 0.0
        self._paused_until = 0.0

    def current(self) -> Keys:
        asked_at = time.time()
        with self._lock:
            age = asked_at - self._fetched_at
            # With keys to fall back on, a platform that has just failed is left alone for a minute.
            rest = _MINUTE if age < _STALE_SECONDS else 0
            if age >= _FRESH_SECONDS and asked_at >= self._failed_at + rest:
                self._fetch()
            if self._keys is None or time.time() - self._fetched_at >= _STALE_SECONDS:
                raise RefusalError(self._failure)
            return self._keys

    def newer_than(self, keys: Keys) -> Keys | None:
        """Other keys, for a launch that these did not fit: the platform may have changed its own."""
        with self._lock:
            if self._keys is keys and time.time() >= self._refetched_at[0] + _MINUTE:
                self._refetched_at.append(time.time())
                self._fetch()
            return None if self._keys is keys else self._keys

    def _fetch(self) -> None:
        if time.time() < self._paused_until:
            return
        try:
            self._keys = self._download()
            self._fetched_at = time.time()
        except RefusalError as error:
            self._failure = str(error)
            self._failed_at = time.time()

    def _download(self) -> Keys:
        name = self._platform.name
        try:
            with PlatformSession(self._platform) as session:
                response = session.get(self._platform.keys_url)
        except requests.RequestException as error:
            raise RefusalError(unreachable(self._platform, error)) from None
        if not response.ok:
            self._paused_until = time.time() + min(retry_after(response), _FRESH_SECONDS)
            raise RefusalError(
                f"{name} refused its public keys, with HTTP {response.status_code}: “{reason_of(response)}”"
            )
        try:
            keys = [key for key in response.json()["keys"] if isinstance(key, dict)]
        except (ValueError, KeyError, TypeError):
            keys = []
        if not keys:
            raise RefusalError(f"The public keyset URL of {name} gives no keys.")
        return {"keys": keys}


@lru_cache(maxsize=64)
def _keyset(platform: Platform) -> Keyset:
    return Keyset(platform)


_MAKING = threading.Lock()


def keyset_of(platform: Platform) -> Keyset:
    """The process's one keyset for this registration. An edited registration starts afresh."""
    with _MAKING:
        return _keyset(platform)
