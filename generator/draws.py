"""Random choices that depend on nothing but a key, a name and the number of the try."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")

# An arrangement keeps its turn for this many tries, so that one whose numbers are often rejected is not crowded out.
_TRIES_AN_ARRANGEMENT = 6


def key_of(*words: str) -> bytes:
    return hashlib.sha256(json.dumps(words).encode()).digest()


@dataclass(frozen=True)
class Draws:
    key: bytes
    attempt: int = 0

    def whole(self, name: str, count: int) -> int:
        """From 0 up to, but not including, `count`."""
        digest = hashlib.blake2b(f"{self.attempt}/{name}".encode(), key=self.key, digest_size=16).digest()
        return int.from_bytes(digest) % count

    def pick(self, name: str, options: Sequence[T]) -> T:
        return options[self.whole(name, len(options))]

    def chance(self, name: str, share: float) -> bool:
        return self.whole(name, 10**6) < share * 10**6

    def sample(self, name: str, options: Sequence[T], count: int) -> list[T]:
        """Some of the options, in their own order."""
        order = sorted(range(len(options)), key=lambda index: self.whole(f"{name}/{index}", 2**64))
        return [options[index] for index in sorted(order[:count])]

    @property
    def arrangement(self) -> "Draws":
        return Draws(self.key, self.attempt // _TRIES_AN_ARRANGEMENT)
