"""Mistakes about stiffness and deflection."""

from collections.abc import Iterator

from ..describing import Describer
from .change import Change


def changes(words: Describer) -> Iterator[Change]:
    yield from ()
