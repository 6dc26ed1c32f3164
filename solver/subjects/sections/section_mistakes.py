"""The sections that students with known misconceptions work on."""

from collections.abc import Iterator
from dataclasses import replace

from ....notation import prose
from ..subject import Changed
from .section import Section
from .shapes import Profile

_UPSIDE_DOWN = (
    "It looks as if the modular ratio is upside down. Each material's area is multiplied by its own modulus over that "
    "of the material which it is transformed to, so the stiffer one grows."
)
_UNTRANSFORMED = (
    "It looks as if you treated the section as one material. At the same strain the stiffer one carries more stress: "
    "multiply its area by the modular ratio."
)


def changes(section: Section) -> Iterator[Changed]:
    shapes, steel = section.profile.shapes, section.steel
    for hole in (shape for shape in shapes if shape.is_hole):
        name, others = prose.escape(hole.name), tuple(shape for shape in shapes if shape is not hole)
        feedback = f"It looks as if you left out the {name}. Count it as a part with a negative area."
        yield Changed("hole-ignored", feedback, replace(section, profile=Profile(others)), hole.name)
        feedback = f"It looks as if you added the {name} as if it were solid. Its area and its moments are negative."
        added = Profile((*others, replace(hole, is_hole=False)))
        yield Changed("hole-added", feedback, replace(section, profile=added), hole.name)
    if len(section.moduli) > 1:
        first = next(iter(section.moduli.values()))
        inverted = {name: first / ratio for name, ratio in section.ratios.items()}
        yield Changed("modular-ratio-upside-down", _UPSIDE_DOWN, replace(section, moduli=inverted))
        yield Changed(
            "section-not-transformed", _UNTRANSFORMED, replace(section, moduli=dict.fromkeys(inverted, first))
        )
    if steel:
        inverse = replace(steel, ratio=1 / steel.ratio)
        yield Changed("modular-ratio-upside-down", _UPSIDE_DOWN, replace(section, steel=inverse))
        yield Changed("section-not-transformed", _UNTRANSFORMED, replace(section, steel=replace(steel, ratio=1.0)))
        feedback = (
            "It looks as if you counted the concrete below the neutral axis. It has cracked, and takes no stress."
        )
        yield Changed("concrete-not-cracked", feedback, replace(section, steel=replace(steel, is_cracked=False)))
        if steel.bars > 1 and steel.diameter:
            feedback = f"It looks as if you took the area of one bar. There are {steel.bars}."
            yield Changed("one-bar-only", feedback, replace(section, steel=replace(steel, bars=1)))
        feedback = (
            "It looks as if you took the whole depth for $d$. The effective depth runs from the top to the steel."
        )
        yield Changed("whole-depth-as-effective", feedback, replace(section, steel=replace(steel, level=0.0)))
    if section.eccentricity:
        feedback = (
            "It looks as if you left out the moment of the axial force. It acts off the centroid, so it bends too."
        )
        yield Changed("eccentricity-ignored", feedback, replace(section, eccentricity=0.0))
    if section.fasteners and section.fasteners.rows > 1:
        feedback = f"It looks as if you gave all the flow to one row of fasteners. {section.fasteners.rows} share it."
        yield Changed("one-row-only", feedback, replace(section, fasteners=replace(section.fasteners, rows=1)))
