"""A hinge that is treated as a rigid joint."""

from collections.abc import Iterator
from dataclasses import replace

from ..describing import Describer
from .change import Change


def changes(words: Describer) -> Iterator[Change]:
    structure = words.structure
    # Without its hinge an arch needs integration, and nobody does that by mistake.
    is_arch = any(member.is_curved for member in structure.members.values())
    for node in () if is_arch else structure.hinges[:2]:
        feedback = (
            f"This is what comes of treating the structure as continuous through {node}. "
            f"The hinge there carries no moment, so the moments about {node} of everything on one side add up to zero."
        )
        yield Change(
            "hinge-ignored", feedback, replace(structure, hinges=tuple(n for n in structure.hinges if n != node))
        )
