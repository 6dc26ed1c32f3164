"""The value from the wrong side of a jump."""

from collections.abc import Iterator

from ..describing import Describer
from .change import Change


def changes(words: Describer) -> Iterator[Change]:
    feedback = (
        "This is the value on the other side of the jump there. A load that stands at the section belongs to your "
        "free body only if the cut is made beyond it."
    )
    yield Change("wrong-side-of-jump", feedback, words.structure, words={"before": "after", "after": "before"})
