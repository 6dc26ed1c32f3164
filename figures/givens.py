"""What a figure must show, gathered from a structure: the drawing and its description both start here."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from operator import itemgetter
from typing import Literal, NamedTuple

from ..notation.caching import cached_property
from ..notation.conventions import Conventions
from ..notation.numbers import rounded
from ..notation.units import FORCE, INTENSITY, LENGTH, MOMENT, Dimension, Units
from ..solver.geometry import Curve, Vector
from ..solver.model import Member, NodeLoad, PointLoad, SpreadLoad, Structure
from .lettering import as_symbol, spelled
from .scene import Box
from .spatial import BoxIndex

# A coordinate, with the places that lie there.
Station = tuple[float, list[Vector]]
# What is left of numbers that cancel is less than this share of them.
_NOISE = 1e-10
# Places are indexed as if the structure were drawn this many pixels across.
_INDEX_SIZE = 20_000.0


@dataclass(frozen=True)
class NamedLength:
    """The distance from `low` to `high` along an axis (0 for x, 1 for y) has a symbol."""

    axis: int
    low: float
    high: float
    name: str


@dataclass(frozen=True)
class Options:
    """What a question wants shown, beyond the structure itself."""

    conventions: Conventions = field(default_factory=Conventions)
    decimal_mark: str = "."
    stiffness: Literal["none", "relative", "full"] = "none"
    # The internal forces (N, V, M) whose positive directions are drawn.
    signs: tuple[str, ...] = ()
    hidden: tuple[str, ...] = ()
    # Symbols, by the index of the load and its component (fx, fy, fz, m, wx, wy, or force for an inclined one).
    load_names: Mapping[tuple[int, str], str] = field(default_factory=dict)
    lengths: tuple[NamedLength, ...] = ()
    # Each (symbol, member) is a position measured from that member's first end.
    variables: tuple[tuple[str, str], ...] = ()
    # The real depth of curved members, as of a masonry ring, in the structure's unit of length.
    depth: float = 0.0


class Action(NamedTuple):
    """A force of positive size along `direction`, or a couple, anticlockwise positive, with no direction."""

    place: Vector
    node: str | None
    member: Member | None
    at: float
    size: float
    direction: Vector = ()
    name: str = ""
    # What is written in place of its name and size.
    text: str = ""
    is_resultant: bool = False


class Stretch(NamedTuple):
    member: Member
    start: float
    end: float


class Band(NamedTuple):
    """One component (0 for x, 1 for y) of a spread load. A uniform one may run over several members."""

    stretches: tuple[Stretch, ...]
    axis: int
    sizes: tuple[float, float]
    projected: bool
    name: str = ""

    @property
    def ends(self) -> tuple[Vector, Vector]:
        first, last = self.stretches[0], self.stretches[-1]
        return first.member.axis.point(first.start), last.member.axis.point(last.end)

    @property
    def is_square(self) -> bool:
        """Whether it meets its members at right angles, so that length and projection are the same."""
        for member, _, _ in self.stretches:
            if member.is_curved or abs(member.axis.tangent(0)[self.axis]) >= 1e-9:
                return False
        return True


@lru_cache(maxsize=4096)
def _shown(value: float, units: Units, dimension: Dimension, decimal_mark: str) -> str:
    return units.of(dimension).show(rounded(value, 11), decimal_mark)


def _without_noise(sizes: tuple[float, float]) -> tuple[float, float]:
    """A load that is cut where it falls to nothing may keep a rounding error there."""
    (first, last), least = sizes, _NOISE * max(map(abs, sizes))
    return first if abs(first) > least else 0.0, last if abs(last) > least else 0.0


def _by_size(action: Action) -> Action:
    """A negative force becomes a positive one in the opposite direction."""
    place, node, member, at, size, direction, name, _, _ = action
    if size > 0 or not direction:
        return action
    return Action(place, node, member, at, -size, tuple([-part for part in direction]), name)


class Givens:
    # Places are one if they are nearer than this share of the structure's size.
    _SAME = 1e-8

    def __init__(self, structure: Structure, options: Options) -> None:
        self.structure, self.options = structure, options
        self._near = self._SAME * structure.size
        self._index_scale = _INDEX_SIZE / (structure.size or 1.0)
        shown = "loads" not in options.hidden
        self.actions = self._actions() if shown else []
        self.bands = self._bands() if shown else []
        self._stations: dict[int, list[Station]] = {}

    def amount(self, value: float, dimension: Dimension, name: str = "") -> str:
        text = _shown(value, self.structure.units, dimension, self.options.decimal_mark)
        return f"{spelled(name)} = {text}" if name else text

    def label(self, value: float, dimension: Dimension, name: str = "") -> str:
        """An amount as it is written on the drawing, with its name set as a symbol."""
        text = self.amount(value, dimension)
        return f"{as_symbol(name)} = {text}" if name else text

    def action_label(self, action: Action) -> str:
        return action.text or self.label(abs(action.size), FORCE if action.direction else MOMENT, action.name)

    def band_label(self, band: Band, end: int) -> str:
        """The intensity at the first (0) or the last (1) end. A name belongs to the greater."""
        size = band.sizes[end]
        return self.label(abs(size), INTENSITY, band.name if size == max(band.sizes, key=abs) else "")

    def length_label(self, length: float, name: str = "") -> str:
        return self.label(length, LENGTH, name)

    def same_place(self, a: Vector, b: Vector) -> bool:
        return math.dist(a, b) < self._near

    def _spot(self, place: Vector) -> Box:
        """A box for an index, which meets that of any place that is the same."""
        x, y = place[0] * self._index_scale, place[1] * self._index_scale
        return x - 1, y - 1, x + 1, y + 1

    @cached_property
    def _letters(self) -> BoxIndex[str]:
        structure = self.structure
        return BoxIndex([(*self._spot(structure.place(name)), name) for name in (*structure.nodes, *structure.points)])

    def letter_at(self, place: Vector) -> str | None:
        for _, _, _, _, name in self._letters.near(*self._spot(place)):
            if self.same_place(self.structure.place(name), place):
                return name
        return None

    def _actions(self) -> list[Action]:
        """Like components at one place are added up, since their arrows would hide each other."""
        structure, found, index = self.structure, list[Action | None](), BoxIndex[int]()
        for number, load in enumerate(structure.loads):
            if isinstance(load, NodeLoad):
                where = structure.nodes[load.node], load.node, None, 0.0
                parts = [("fx", load.fx, (1, 0)), ("fy", load.fy, (0, 1)), ("fz", load.fz, (0, 0, 1))]
            elif isinstance(load, PointLoad):
                member = structure.members[load.member]
                node = {0.0: member.ends[0], member.axis.reach: member.ends[1]}.get(load.at)
                where = member.axis.point(load.at), node, member, load.at
                parts = [("fx", load.fx, (1, 0)), ("fy", load.fy, (0, 1))]
            else:
                continue
            if load.inclined:
                size = math.hypot(load.fx, load.fy)
                parts = [("force", size, (load.fx / size, load.fy / size))] if size else []
            for key, size, direction in (*parts, ("m", load.m, ())):
                if size:
                    name = self.options.load_names.get((number, key), "")
                    self._add(found, index, Action(*where, size, direction, name))
        return [_by_size(action) for action in found if action and action.size]

    def _add(self, found: list[Action | None], index: BoxIndex[int], action: Action) -> None:
        """`index` holds positions in `found`, where an action that has been added to a later one leaves a gap."""
        spot = self._spot(action.place)
        for position in index.items_near(spot):
            twin = found[position]
            if twin and action.direction == twin.direction and self._coincide(action, twin):
                found[position] = None
                cancels = abs(action.size + twin.size) <= _NOISE * abs(action.size)
                action = action._replace(size=0.0 if cancels else action.size + twin.size, name="")
                break
        index.append((*spot, len(found)))
        found.append(action)

    def is_on_one_side(self, action: Action) -> bool:
        """A couple at a hinge acts on one of the members that meet there."""
        if action.direction or not action.node or not action.member:
            return False
        return self.structure.is_pinned(action.member, action.node)

    def _coincide(self, a: Action, b: Action) -> bool:
        apart = (self.is_on_one_side(a) or self.is_on_one_side(b)) and a.member is not b.member
        return self.same_place(a.place, b.place) and not apart

    def _bands(self) -> list[Band]:
        bands: list[Band] = []
        # Positions in `bands`, by where each ends or once ended.
        ends: BoxIndex[int] = BoxIndex()
        for index, load in enumerate(self.structure.loads):
            if not isinstance(load, SpreadLoad):
                continue
            stretch = Stretch(self.structure.members[load.member], load.start, load.end)
            for axis, (key, sizes) in enumerate((("wx", load.wx), ("wy", load.wy))):
                if not any(sizes):
                    continue
                name = self.options.load_names.get((index, key), "")
                band = Band((stretch,), axis, _without_noise(sizes), load.projected, name)
                start, end = band.ends
                earlier = (
                    at for at in sorted(set(ends.items_near(self._spot(start)))) if self._continues(bands[at], band)
                )
                position = next(earlier, len(bands))
                if position < len(bands):
                    bands[position] = bands[position]._replace(stretches=(*bands[position].stretches, stretch))
                else:
                    bands.append(band)
                ends.append((*self._spot(end), position))
        return bands

    def _continues(self, first: Band, second: Band) -> bool:
        alike = first._replace(stretches=second.stretches) == second and first.sizes[0] == first.sizes[1]
        if not alike or not self.same_place(first.ends[1], second.ends[0]):
            return False
        across = 1 - first.axis
        # The stretches of one band are all square or all not, so its first speaks for them.
        runs = [band.ends[1][across] - band.ends[0][across] for band in (first, second)]
        return runs[0] * runs[1] > 0 and first._replace(stretches=first.stretches[:1]).is_square == second.is_square

    def nodes_on_curve(self, member: Member) -> list[str]:
        """The member's ends, and those of other curved members that lie on the same curve."""
        axis, names = member.axis, dict.fromkeys(member.ends)
        assert isinstance(axis, Curve)
        for other in self.structure.members.values():
            if type(other.axis) is type(axis) and all(
                axis.passes_through(p) for p in (other.axis.start, other.axis.end)
            ):
                names |= dict.fromkeys(other.ends)
        return [name for name in self.structure.nodes if name in names]

    def curve_marks(self) -> dict[str, Vector]:
        """A third point for each curve that its nodes do not fix: the crown if it has one."""
        marks = {}
        for member in self.structure.members.values():
            if isinstance(axis := member.axis, Curve) and len(self.nodes_on_curve(member)) < 3:
                crowned = 0.05 * axis.reach < axis.apex < 0.95 * axis.reach
                marks[member.name] = axis.point(axis.apex if crowned else axis.reach / 2)
        return marks

    def stations(self, axis: int) -> list[Station]:
        """What must be dimensioned along x or y, in order."""
        if axis not in self._stations:
            self._stations[axis] = self._find_stations(axis)
        return self._stations[axis]

    def _find_stations(self, axis: int) -> list[Station]:
        stations: list[Station] = []
        near = 1e-8 * self.structure.size
        for place in sorted(self.measured(axis), key=itemgetter(axis)):
            if not stations or place[axis] - stations[-1][0] > near:
                stations.append((place[axis], []))
            stations[-1][1].append(place)
        return stations

    def measured(self, axis: int) -> list[Vector]:
        """The places whose x or y the reader needs."""
        structure = self.structure
        places = [*structure.nodes.values(), *self.curve_marks().values()]
        on_members = [(structure.members[point.member], point.at) for point in structure.points.values()]
        on_members += [(action.member, action.at) for action in self.actions if action.member]
        for band in self.bands:
            first, last = band.stretches[0], band.stretches[-1]
            on_members += [(first.member, first.start), (last.member, last.end)]
        for member, at in on_members:
            upright = abs(member.axis.end[0] - member.axis.start[0]) < 1e-9 * structure.size
            if axis == int(upright):
                places.append(member.axis.point(at))
        return places
