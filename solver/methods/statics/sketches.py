"""What the methods of statics ask to have drawn."""

from dataclasses import dataclass

from ...geometry import Vector
from ...subjects.statics.body import Body
from ...subjects.statics.floor import Floor
from ...subjects.statics.loading import Loading
from ...subjects.statics.water import Water
from ..sketches import Arrow, Drawing


@dataclass(frozen=True)
class BodySketch(Drawing):
    """The body with no supports, under its loads and the `arrows`. `lines` are dashed, and `meeting` is lettered K."""

    caption: str
    body: Body
    arrows: tuple[Arrow, ...]
    lines: tuple[tuple[Vector, Vector], ...] = ()
    meeting: Vector | None = None
    is_loaded: bool = True

    drawer = "statics.body.draw_free"


@dataclass(frozen=True)
class LoadPieces(Drawing):
    """The loading cut into simple shapes, with a named arrow at the x of each one's centroid."""

    loading: Loading
    arrows: tuple[tuple[str, float], ...]

    drawer = "statics.loading.draw_pieces"


@dataclass(frozen=True)
class Pressures(Drawing):
    """The face, its pressure diagram, and the thrust's components."""

    water: Water
    arrows: tuple[Arrow, ...]

    drawer = "statics.water.draw_pressures"


@dataclass(frozen=True)
class Tributary(Drawing):
    """The plan, with the area between two opposite corners shaded."""

    caption: str
    floor: Floor
    corners: tuple[Vector, Vector]

    drawer = "statics.floor.draw_tributary"
