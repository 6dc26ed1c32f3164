"""Slips with the size and the length of a spread load."""

from collections.abc import Iterator
from dataclasses import replace

from ..describing import Describer
from ..model import SpreadLoad, Structure
from .change import Change, reloaded


def scaled(load: SpreadLoad, factor: float) -> SpreadLoad:
    return replace(load, wx=(load.wx[0] * factor, load.wx[1] * factor), wy=(load.wy[0] * factor, load.wy[1] * factor))


def _length(structure: Structure, load: SpreadLoad) -> float:
    """The length that the intensity is multiplied by."""
    member = structure.members[load.member]
    share = abs(member.axis.tangent(0.0)[not any(load.wy)]) if load.projected and not member.is_curved else 1.0
    return (load.end - load.start) * share


def changes(words: Describer) -> Iterator[Change]:
    structure = words.structure
    for group in words.spread_groups:
        first, name = group[0], words.spread(group[0])
        members = [structure.members[load.member] for load in group]
        mean = sum(first.wy if any(first.wy) else first.wx) / 2
        length = sum(_length(structure, load) for load in group)
        if mean and length:
            peak = max(first.wy if any(first.wy) else first.wx, key=abs)
            yield Change(
                "spread-as-point-load",
                f"It looks as if you took {name} as a single force of that size. It is a load per unit length: "
                "its resultant is the area under it.",
                reloaded(structure, group, (scaled(load, peak / mean / length) for load in group)),
            )
        if (
            len(group) == 1
            and first.end - first.start < 0.99 * members[0].axis.reach
            and mean == (first.wy[0] or first.wx[0])
        ):
            yield Change(
                "spread-over-whole-span",
                f"It looks as if you spread {name} over all of {first.member}. It covers only part: check its "
                "dimensions.",
                reloaded(structure, group, [replace(first, start=0.0, end=members[0].axis.reach)]),
            )
        if any(member.is_curved or all(abs(part) > 1e-9 for part in member.axis.tangent(0.0)) for member in members):
            used, meant = "the member's own length", "the member's projection"
            used, meant = (used, meant) if first.projected else (meant, used)
            yield Change(
                "length-for-projection" if first.projected else "projection-for-length",
                f"It looks as if you multiplied {name} by {used}. It is given per unit of {meant}.",
                reloaded(structure, group, (replace(load, projected=not load.projected) for load in group)),
            )
