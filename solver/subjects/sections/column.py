"""An upright, prismatic column under a load along its axis."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Self, TypeVar

from ....notation.caching import cached_property
from ....notation.documents import Entry
from ....notation.units import FORCE, LENGTH, NUMBER, STRESS, Dimension
from ...asking import Query
from ...describing import Amounts
from ...fields import Reader
from ..subject import Changed, Source, Subject
from .buckling import MOST_BRACES, Mode, first_mode
from .integrals import integrate
from .quantities import AREA, SECOND_MOMENT
from .reading_shapes import PROFILE_KEYS, read_profile
from .shapes import Profile

T = TypeVar("T")

# The foot, then the top. A guided top sways, but cannot turn.
END_PAIRS = ("pinned-pinned", "fixed-pinned", "pinned-fixed", "fixed-fixed", "fixed-free", "fixed-guided")
END_PAIRS += ("pinned-guided",)

_GIVEN = ("A", "I", "fibre")
_KEYS = ("length", "E", "ends", "braces", "section", *_GIVEN, "yield", "load", "bow", "eta")
_USUAL = {"pinned-pinned": "", "fixed-pinned": "0.7", "fixed-fixed": "0.5", "fixed-free": "2"}


@dataclass(frozen=True)
class Axis:
    """How the column bends about one axis. `braces` hold it in line at equal steps; `fibre` is the farthest one."""

    name: str
    inertia: float
    ends: str
    braces: int = 0
    fibre: float = 0.0

    @property
    def mode(self) -> Mode:
        foot, top = self.ends.split("-")
        return first_mode(foot, top, self.braces)


@dataclass(frozen=True)
class Column(Subject):
    """It has `axes` x and y, or one with no name. `bow` is the middle of a half sine. 0 is a value not given.

    `assumed` names the axis that a student takes to govern.
    """

    length: float
    E: float
    axes: tuple[Axis, ...]
    area: float = 0.0
    profile: Profile | None = None
    strength: float = 0.0
    load: float = 0.0
    bow: float = 0.0
    eta: float = 0.0
    assumed: str = ""

    drawer = "sections.column.draw_column"

    @classmethod
    def read(cls, entry: Entry, source: Source) -> Self:
        fields, reader = entry.mapping(_KEYS, ("length", "E")), source.reader(small=True)

        def positive(key: str, dimension: Dimension) -> float:
            return reader.positive(fields[key], dimension) if key in fields else 0.0

        if any(key in fields for key in _GIVEN) if "section" in fields else "I" not in fields:
            raise entry.error("The column's cross-section is not given once.", "Give its section, or else I and A.")
        if "bow" in fields and "eta" in fields:
            raise fields["eta"].error("The imperfection is given in two ways.", "Keep either bow or eta.")
        profile, area = None, positive("A", AREA)
        if "section" in fields:
            profile, area, inertias, fibres = _section(fields["section"], reader)
        else:
            inertias = _by_axis(fields["I"], lambda item: reader.positive(item, SECOND_MOMENT))
            fibres = _by_axis(fields.get("fibre"), lambda item: reader.positive(item, LENGTH), 0.0)
        ends = _by_axis(fields.get("ends"), lambda item: reader.one_of(item, END_PAIRS), END_PAIRS[0])
        braces = _by_axis(fields.get("braces"), lambda e: reader.whole(e, 0, MOST_BRACES), 0)
        x, y = (Axis(name, inertias[name], ends[name], braces[name], fibres[name]) for name in "xy")
        has_two = any(isinstance(fields[key].value, dict) for key in ("I", "ends", "braces", "fibre") if key in fields)
        is_round = profile is not None and all(shape.kind == "circle" for shape in profile.shapes)
        is_round = is_round and math.isclose(x.inertia, y.inertia)
        axes = (x, y) if has_two or (profile and not is_round) else (replace(x, name=""),)
        given = positive("yield", STRESS), positive("load", FORCE), positive("bow", LENGTH), positive("eta", NUMBER)
        column = cls(positive("length", LENGTH), positive("E", STRESS), axes, area, profile, *given, units=reader.units)
        if column.bow and (column.weakest.ends != END_PAIRS[0] or column.weakest.braces):
            raise fields["bow"].error("A bow is for a column with pinned ends and no braces.", "Give eta instead.")
        return column

    @classmethod
    def queries(cls) -> Mapping[str, Query[Any]]:
        from .column_queries import QUERIES

        return QUERIES

    def usual_queries(self) -> list[str]:
        names = ["effective_length", "critical_load", *(["slenderness", "critical_stress"] if self.area else [])]
        names += ["failure_load"] if self.area and self.strength else []
        names += ["perry_stress"] if self.area and self.strength and (self.eta or self.bow * self.weakest.fibre) else []
        return [f"{name}()" for name in names]

    def critical_load(self, axis: Axis) -> float:
        return axis.mode.factor * self.E * axis.inertia / self.length**2

    @cached_property
    def weakest(self) -> Axis:
        """The axis about which it buckles first: y, if there is nothing to choose."""
        axes = [axis for axis in self.axes if self.assumed in ("", axis.name)]
        return min(reversed(axes), key=lambda axis: self.critical_load(axis) * (1 + 1e-6 * (axis.name == "x")))

    def changes(self, amounts: Amounts) -> Iterator[Changed]:
        def held(**changes: str | int) -> Column:
            return replace(self, axes=tuple(replace(axis, **changes) for axis in self.axes))

        if len(self.axes) == 2:
            x, y = self.axes
            feedback = (
                "It looks as if you took the column to buckle about its stronger axis. It buckles about whichever "
                "gives the lower load."
            )
            yield Changed("strong-axis", feedback, replace(self, assumed="x" if self.weakest is y else "y"))
            feedback = "It looks as if you used the second moment of area about the other axis. Check which is which."
            swapped = replace(x, inertia=y.inertia, fibre=y.fibre), replace(y, inertia=x.inertia, fibre=x.fibre)
            yield Changed("axes-swapped", feedback, replace(self, axes=swapped))
            if (x.ends, x.braces) != (y.ends, y.braces):
                feedback = "It looks as if you used one effective length for both axes. Each is held in its own way."
                for axis in self.axes:
                    yield Changed("one-length-for-both-axes", feedback, held(ends=axis.ends, braces=axis.braces))
        if any(axis.braces for axis in self.axes):
            feedback = "It looks as if you left out the braces. The column buckles between them, in shorter waves."
            yield Changed("braces-ignored", feedback, held(braces=0))
        elif len({axis.ends for axis in self.axes}) == 1:
            for ends, factor in _USUAL.items():
                if not math.isclose(held(ends=ends).weakest.mode.factor, self.weakest.mode.factor, rel_tol=1e-5):
                    foot, top = ends.split("-")
                    how = f"both ends {top}" if foot == top else f"one end {foot} and the other {top}"
                    length = f"{factor} × $L$".replace(".", amounts.decimal_mark) if factor else "$L$"
                    feedback = (
                        f"It looks as if you took the effective length as {length}, "
                        f"which is for a column with {how}. Sketch how this one buckles, and find one half wave."
                    )
                    yield Changed("wrong-effective-length", feedback, held(ends=ends), ends)

    def flaws(self) -> Iterable[str]:
        if self.area and self.E * self.area / self.critical_load(self.weakest) > (300 / math.pi) ** 2:
            yield "the column's slenderness is over 300"


def _by_axis(entry: Entry | None, read: Callable[[Entry], T], default: T | None = None) -> dict[str, T]:
    """One value for both axes, or one for each."""
    if entry is not None and not isinstance(entry.value, dict):
        return dict.fromkeys("xy", read(entry))
    given = entry.mapping(("x", "y"), ("x", "y") if default is None else ()) if entry else {}
    return ({} if default is None else dict.fromkeys("xy", default)) | {axis: read(own) for axis, own in given.items()}


def _section(entry: Entry, reader: Reader) -> tuple[Profile, float, dict[str, float], dict[str, float]]:
    """The profile, its area, and for each axis its second moment and its farthest fibre."""
    entry.mapping(PROFILE_KEYS)
    profile = read_profile(entry, reader)
    whole = integrate(profile, {})
    if not whole.is_principal:
        raise entry.error("The section's weakest axis is neither x nor y.", "Use a symmetrical one, or give I and A.")
    x, y = whole.centroid
    fibres = {"x": max(y, profile.depth - y), "y": max(x, profile.width - x)}
    return profile, whole.area, {"x": whole.Ix, "y": whole.Iy}, fibres
