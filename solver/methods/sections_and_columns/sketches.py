"""What the methods for sections and columns ask to have drawn."""

from dataclasses import dataclass

from ...subjects.sections.column import Column
from ...subjects.sections.flanges import FlangeCut
from ...subjects.sections.rod import Rod
from ...subjects.sections.section import Section
from ...subjects.sections.vessel import Vessel
from ..sketches import Drawing

Pair = tuple[float, float]


@dataclass(frozen=True)
class Parts(Drawing):
    """The section divided into its parts, with the centroid of each and of the whole."""

    section: Section
    centres: tuple[Pair, ...]
    x: float | None
    y: float | None

    drawer = "sections.parts.draw_parts"


@dataclass(frozen=True)
class Transformed(Drawing):
    """A section of several materials as one of the first: each band is (foot, top, width)."""

    section: Section
    bands: tuple[tuple[float, float, float], ...]

    drawer = "sections.parts.draw_transformed"


@dataclass(frozen=True)
class Panel:
    """One diagram over the depth. Points are (level, value): `areas` are shaded, and `marks` labelled."""

    title: str
    areas: tuple[tuple[Pair, ...], ...]
    marks: tuple[Pair, ...]
    dashed: tuple[Pair, ...] = ()


@dataclass(frozen=True)
class Beside(Drawing):
    """Diagrams beside a section. `axis` is a level that is drawn across them all, and named.

    `flows` are runs of flange, each with the flow at its end, and `cuts` the named places on them, with theirs.
    """

    caption: str
    section: Section
    panels: tuple[Panel, ...]
    axis: tuple[float, str]
    note: str
    flows: tuple[tuple[FlangeCut, float], ...] = ()
    cuts: tuple[tuple[str, FlangeCut, float], ...] = ()
    is_one_scale: bool = True

    drawer = "sections.beside.draw_beside"


@dataclass(frozen=True)
class Pieces(Drawing):
    """The piece that each cut takes off, picked out on its own small section. Each is (name, cut, is_above)."""

    section: Section
    pieces: tuple[tuple[str, float | FlangeCut, bool], ...]
    centroid: float

    drawer = "sections.parts.draw_pieces"


@dataclass(frozen=True)
class RodForces(Drawing):
    """The axial force in each segment, in the course's sign."""

    rod: Rod
    forces: tuple[float, ...]

    drawer = "sections.rod.draw_forces"


@dataclass(frozen=True)
class HalfShell(Drawing):
    """Half of a vessel as a free body, cut along its length or across it. `symbol` is the stress on the cut."""

    vessel: Vessel
    is_lengthwise: bool
    symbol: str

    drawer = "sections.vessel.draw_half"


@dataclass(frozen=True)
class Buckled(Drawing):
    """The buckled shape about each axis that is named, with its effective length as a share of the length."""

    column: Column
    shares: tuple[tuple[str, float], ...]

    drawer = "sections.column.draw_buckled"


@dataclass(frozen=True)
class StrengthCurve(Drawing):
    """Stress against slenderness, as (slenderness, stress): Euler's curve, the failure curve, and this column."""

    column: Column
    euler: tuple[Pair, ...]
    failure: tuple[Pair, ...]
    point: Pair
    changeover: float
    is_perry: bool

    drawer = "sections.strength.draw_strength"
