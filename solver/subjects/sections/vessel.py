"""A thin cylinder or sphere under internal pressure. Its inside radius serves for the wall too."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

from numpy.polynomial.legendre import leggauss

from ....notation.documents import Entry
from ....notation.errors import KingpostError
from ....notation.units import FORCE, LENGTH, NUMBER, STRESS
from ...asking import Answer, Query, rows
from ...describing import Amounts
from ..subject import Changed, Probe, Source, Subject

_KEYS = ("kind", "diameter", "wall", "pressure", "length", "caps", "E", "poisson")
# Angles from the crown of a half shell to its cut edge, each with its share of that quarter turn.
_ANGLES = [((1 + float(at)) * math.pi / 4, float(share) * math.pi / 4) for at, share in zip(*leggauss(12), strict=True)]


@dataclass(frozen=True)
class Vessel(Subject):
    """A cylinder's ends are flat, or hemispheres `caps` thick. Its `length` is only for the figure. 0 is not given."""

    is_sphere: bool
    diameter: float
    wall: float
    pressure: float
    length: float = 0.0
    caps: float = 0.0
    E: float = 0.0
    poisson: float | None = None

    drawer = "sections.vessel.draw_vessel"

    @classmethod
    def read(cls, entry: Entry, source: Source) -> Self:
        fields, reader = entry.mapping(_KEYS, _KEYS[:4]), source.reader(small=True)
        is_sphere = reader.one_of(fields["kind"], ("cylinder", "sphere")) == "sphere"
        if stray := next((fields[key] for key in ("length", "caps") if is_sphere and key in fields), None):
            raise stray.error(f"A sphere has no {stray.key}.", "Remove it, or make the vessel a cylinder.")
        dimensions = {"diameter": LENGTH, "wall": LENGTH, "pressure": STRESS, "length": LENGTH, "caps": LENGTH}
        sizes = {key: reader.positive(fields[key], own) for key, own in dimensions.items() if key in fields}
        for key in ("wall", "caps"):
            if sizes.get(key, 0.0) > sizes["diameter"] / 10:
                raise fields[key].error("The vessel is not thin.", "Keep its wall under a tenth of its diameter.")
        stiffness = reader.positive(fields["E"], STRESS) if "E" in fields else 0.0
        ratio = fields.get("poisson")
        poisson = ratio and ratio.holding(reader.number(ratio, NUMBER)).number(0, 0.5)
        diameter, wall, pressure, length, caps = (sizes.get(key, 0.0) for key in dimensions)
        return cls(is_sphere, diameter, wall, pressure, length, caps, stiffness, poisson, units=reader.units)

    @classmethod
    def queries(cls) -> Mapping[str, Query[Any]]:
        return _QUERIES

    def usual_queries(self) -> list[str]:
        others = [] if self.is_sphere else ["longitudinal_stress()", *(["cap_stress()"] if self.caps else [])]
        strains = ["hoop_strain()", "diameter_change()"] if self.E and self.poisson is not None else []
        return ["hoop_stress()", *others, *strains]

    @property
    def end_force(self) -> float:
        """The pressure's component along the axis, summed over the rings of a hemisphere."""
        radius = self.diameter / 2
        rings = ((2 * math.pi * radius**2 * math.sin(angle) * share, angle) for angle, share in _ANGLES)
        return sum(self.pressure * area * math.cos(angle) for area, angle in rings)

    @property
    def along(self) -> float:
        """The force per length on a cut round the vessel."""
        return self.end_force / (math.pi * self.diameter)

    @property
    def around(self) -> float:
        """The force per length on a cut along it: each edge of a cylinder holds the pressure on a quarter turn."""
        strips = (self.pressure * self.diameter / 2 * share * math.cos(angle) for angle, share in _ANGLES)
        return self.along if self.is_sphere else sum(strips)

    def changes(self, amounts: Amounts) -> Iterator[Changed]:
        feedback = "It looks as if you took the diameter as the radius. Halve it first."
        yield Changed("diameter-as-radius", feedback, replace(self, diameter=2 * self.diameter))
        if self.poisson:
            feedback = (
                "It looks as if you left out Poisson's effect. The wall is also pulled at right angles to the hoop, "
                "which lessens the hoop strain."
            )
            yield Changed("poisson-left-out", feedback, replace(self, poisson=0.0))
            feedback = "It looks as if you added Poisson's effect. A pull one way shortens the wall the other way."
            yield Changed("poisson-added", feedback, replace(self, poisson=-self.poisson))
        if self.caps:
            feedback = "It looks as if you used the cylinder's thickness for the ends, which have their own."
            yield Changed("wall-for-caps", feedback, replace(self, caps=self.wall))

    def flaws(self) -> Iterable[str]:
        return ["the wall is over a twentieth of the diameter"] * (max(self.wall, self.caps) > self.diameter / 20)


def _stress(probe: Probe[Vessel]) -> Answer:
    vessel = probe.subject
    if probe.function == "hoop_stress":
        return (), vessel.around / vessel.wall
    if probe.function == "cap_stress" and not vessel.caps:
        raise KingpostError("The vessel has no hemispherical ends.", "Give their thickness as caps.")
    return (), vessel.along / (vessel.caps if probe.function == "cap_stress" else vessel.wall)


def _end_force(probe: Probe[Vessel]) -> Answer:
    return (), probe.subject.end_force


def _strain(probe: Probe[Vessel]) -> Answer:
    vessel = probe.subject
    if not vessel.E or vessel.poisson is None:
        raise KingpostError(f"{probe.function} needs the material's constants.", "Add E and poisson to the vessel.")
    strain = (vessel.around - vessel.poisson * vessel.along) / (vessel.E * vessel.wall)
    return (), strain if probe.function == "hoop_strain" else strain * vessel.diameter


def _limit(probe: Probe[Vessel]) -> Answer:
    vessel, allowed = probe.subject, probe.number(STRESS)
    if allowed <= 0:
        raise probe.misused()
    if probe.function == "least_wall":
        return (allowed,), vessel.around / allowed
    greatest = max(vessel.around / vessel.wall, vessel.along / (vessel.caps or math.inf))
    return (allowed,), vessel.pressure * allowed / greatest


_QUERIES: dict[str, Query[Probe[Vessel]]] = (
    rows("hoop_stress longitudinal_stress cap_stress", Query(_stress, STRESS, "@()", sign="size", unit="MPa"))
    | rows("end_force", Query(_end_force, FORCE, "@()", sign="size"))
    | rows("hoop_strain", Query(_strain, NUMBER, "@()", sign="size", unit="microstrain"))
    | rows("diameter_change", Query(_strain, LENGTH, "@()", sign="size", unit="mm"))
    | rows("least_wall", Query(_limit, LENGTH, "@(120 MPa)", unit="mm"))
    | rows("greatest_pressure", Query(_limit, STRESS, "@(120 MPa)", unit="MPa"))
)
