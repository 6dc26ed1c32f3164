"""A structure's loads as named forces: inclined ones resolved, and spread ones replaced by their resultants."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

from ...notation.numbers import listed
from ...notation.units import FORCE, INTENSITY, LENGTH
from ..geometry import Vector
from ..model import Load, Member, NodeLoad, PointLoad, SpreadLoad
from .calculation import Unsuited
from .forces import Force
from .sketches import Kept
from .terms import Slip, Term, cos, given, given_angle, sin, sqrt
from .working import Working, maths

AXES: tuple[Vector, Vector] = ((1.0, 0.0), (0.0, 1.0))


@dataclass(frozen=True)
class Extent:
    """What a free body holds: stretches of members, and nodes. A point load where it is cut is in if `closed`."""

    kept: tuple[Kept, ...]
    nodes: frozenset[str]
    cut: tuple[str, float] | None = None
    closed: bool = False

    def holds(self, load: NodeLoad | PointLoad) -> bool:
        if isinstance(load, NodeLoad):
            return load.node in self.nodes
        if self.cut and load.member == self.cut[0] and math.isclose(load.at, self.cut[1], abs_tol=1e-9):
            return self.closed
        return any(kept.member == load.member and kept.start <= load.at <= kept.end for kept in self.kept)


def intensity(load: SpreadLoad, axis: int, at: float) -> float:
    first, last = load.wy if axis else load.wx
    value = first + (last - first) * (at - load.start) / (load.end - load.start)
    return last if at == load.end else value if abs(value) > 1e-10 * abs(last - first) else 0.0


def per_length(load: SpreadLoad, member: Member, at: float) -> tuple[float, float]:
    """wx and wy per unit of the member's own length."""
    tx, ty = member.axis.tangent(at)
    shares = (abs(ty), abs(tx)) if load.projected else (1.0, 1.0)
    return intensity(load, 0, at) * shares[0], intensity(load, 1, at) * shares[1]


def _varies(load: SpreadLoad) -> bool:
    return load.wx[0] != load.wx[1] or load.wy[0] != load.wy[1]


def trimmed(load: SpreadLoad, kept: Collection[Kept]) -> Iterator[SpreadLoad]:
    for stretch in kept:
        if stretch.member != load.member:
            continue
        start, end = max(load.start, stretch.start), min(load.end, stretch.end)
        if (start, end) == (load.start, load.end):
            yield load
        elif end - start > 1e-9 * load.end:
            wx, wy = ((intensity(load, axis, start), intensity(load, axis, end)) for axis in (0, 1))
            yield replace(load, start=start, end=end, wx=wx, wy=wy)


def along(axis: int, size: float) -> Vector:
    return tuple(math.copysign(part, size) if part else 0.0 for part in AXES[axis])


class Loading:
    """Each component and resultant is worked out on the page when a free body first needs it."""

    def __init__(self, work: Working) -> None:
        self.work, self.words, self.structure = work, work.words, work.structure
        loads = [load for load in self.structure.loads if isinstance(load, NodeLoad | PointLoad)]
        self._actions = sorted(loads, key=self.structure.place_of)
        self._totals = Counter(letter for load in loads for letter, _, _ in self._parts(load))
        self._totals["w"] = len(self.words.spread_groups)
        self._counts = Counter[str]()
        self._named = [
            [(self._number(letter), size, axis) for letter, size, axis in self._parts(load)] for load in self._actions
        ]
        self.spreads = [(self._number("w", _varies(group[0])), group) for group in self.words.spread_groups]
        self._found: dict[object, list[Force]] = {}
        self._is_introduced = False

    def _number(self, letter: str, is_peak: bool = False) -> str:
        self._counts[letter] += 1
        alone = f"{letter}_0" if letter == "M" or is_peak else letter
        return self.work.unique(alone if self._totals[letter] == 1 else f"{letter}_{self._counts[letter]}")

    @staticmethod
    def _parts(load: NodeLoad | PointLoad) -> list[tuple[str, float, int | None]]:
        """(letter, signed size, axis) for each arrow of the figure; an inclined force and a couple have no axis."""
        forces = (
            [("P", math.hypot(load.fx, load.fy), None)] if load.inclined else [("P", load.fx, 0), ("P", load.fy, 1)]
        )
        return [part for part in (*forces, ("M", load.m, None)) if part[1]]

    def introduce(self) -> None:
        """Say which symbol stands for which load, once."""
        names = [
            f"{maths(symbol)} for {self.words.couple(load) if symbol[0] == 'M' else self.words.force(load, size)}"
            for load, parts in zip(self._actions, self._named, strict=True)
            for symbol, size, _ in parts
        ]
        names += [
            f"{maths(symbol)} for {'the peak of ' * _varies(group[0])}{self.words.spread(group[0])}"
            for symbol, group in self.spreads
        ]
        if names and not self._is_introduced:
            self.work.say(f"Write {listed(names)}.")
        self._is_introduced = True

    def _point_forces(self, index: int) -> list[Force]:
        load, forces = self._actions[index], list[Force]()
        place = self.structure.place_of(load)
        for symbol, size, axis in self._named[index]:
            tag, term = symbol.replace("_", ""), given(symbol, abs(size))
            if symbol[0] == "M":
                forces.append(
                    Force(symbol, tag, place, (), "load", self.words.couple(load), term, 1 if size > 0 else -1)
                )
            elif axis is not None:
                forces.append(Force(symbol, tag, place, along(axis, size), "load", self.words.force(load, size), term))
            else:
                angle = given_angle("theta", math.degrees(math.atan(abs(load.fy / load.fx))))
                for way, (value, function) in enumerate(((load.fx, cos), (load.fy, sin))):
                    words = f"the {('horizontal', 'vertical')[way]} component of {self.words.force(load)}"
                    own = f"P_{symbol[2:]}{'xy'[way]}"
                    purpose = f"Find {words}, which acts at $\\theta$ to the horizontal."
                    part = self.work.step(own, FORCE, purpose, term * function(angle))
                    forces.append(Force(own, tag, place, along(way, value), "load", words, part))
        return forces

    def _length(self, run: Sequence[SpreadLoad], axis: int, ends: tuple[Vector, Vector]) -> Term:
        """The length that the intensity is multiplied by."""
        members = [self.structure.members[load.member] for load in run]
        runs = [abs(ends[1][i] - ends[0][i]) for i in (0, 1)]
        if any(member.is_curved for member in members) and not (run[0].projected and axis == 1):
            raise Unsuited("On a curve, only a vertical load by projection is worked by hand.", "Add per: projection.")
        if run[0].projected or min(runs) < 1e-9 * max(runs):
            return given("l", runs[1 - axis] if run[0].projected else max(runs))
        purpose = "The load is per unit of the member's own length, so find the sloping length that it covers."
        return self.work.step(
            self.work.unique("s"), LENGTH, purpose, sqrt(given("d", runs[0]) ** 2 + given("h", runs[1]) ** 2)
        )

    def _end_intensity(self, symbol: str, whole: SpreadLoad, axis: int, at: float) -> Term:
        """The size of a varying load at a place. Inside the load, that takes a step."""
        value = intensity(whole, axis, at)
        first, last = whole.wy if axis else whole.wx
        is_peak = abs(value) == max(abs(first), abs(last))
        if at in (whole.start, whole.end):
            return given(symbol if is_peak else "w_min", abs(value))
        low, high, zero_end = (first, last, whole.start) if abs(first) < abs(last) else (last, first, whole.end)
        share = given("u", abs(at - zero_end)) / given("l", whole.end - whole.start)
        rise = given(symbol, abs(high)) - given("w_min", abs(low)) if low else given(symbol, abs(high))
        purpose = (
            f"Find the load's intensity at {self.words.place(whole.member, at)}, $u$ from its low end, by proportion."
        )
        term = given("w_min", abs(low)) + rise * share if low else rise * share
        return self.work.step(self.work.unique("w_u"), INTENSITY, purpose, term)

    def _resultants(self, symbol: str, whole: SpreadLoad, run: Sequence[SpreadLoad], axis: int) -> list[Force]:
        """A rectangle, a triangle, or both."""
        members, work = self.structure.members, self.work
        first, last = run[0], run[-1]
        ends = members[first.member].axis.point(first.start), members[last.member].axis.point(last.end)
        sizes = intensity(first, axis, first.start), intensity(last, axis, last.end)
        own = whole.wy if axis else whole.wx
        if own[0] * own[1] < 0:
            raise Unsuited("A spread load that changes direction is not worked by hand.", "Split it where it is zero.")
        length, words, forces = self._length(run, axis, ends), self.words.spread(whole), list[Force]()
        low_at, high_at = (first.start, last.end) if abs(sizes[0]) <= abs(sizes[1]) else (last.end, first.start)
        start, end = self.words.place(first.member, first.start), self.words.place(last.member, last.end)
        between = f"between {start} and {end}"
        is_even, has_base = own[0] == own[1], min(map(abs, sizes)) > 1e-9 * max(map(abs, sizes))
        base = (
            given(symbol, abs(own[0]))
            if is_even
            else self._end_intensity(symbol, whole, axis, low_at)
            if has_base
            else None
        )

        letters = [self.words.letter(end) or "" for end in ends]
        is_whole = any(list(run) == group for _, group in self.spreads)
        stem = "W" + ("_" + "".join(letters) if all(letters) and not is_whole else symbol[1:])

        def add(term: Term, share: float, purpose: str) -> None:
            name = work.unique(stem)
            place = tuple(a + share * (b - a) for a, b in zip(*ends, strict=True))
            slips = {_far_end_slip(words): ends} if is_even else {}
            size = work.step(name, FORCE, purpose, term)
            forces.append(
                Force(
                    name, name.replace("_", ""), place, along(axis, sum(sizes)), "resultant", words, size, slips=slips
                )
            )

        if base is not None:
            what = words if is_even else f"the even part of {words}"
            add(
                base * length,
                0.5,
                f"Replace {what}, {between}, by its resultant, at the middle of that length $l$.",
            )
        if not is_even:
            peak = self._end_intensity(symbol, whole, axis, high_at)
            what = "the triangle above that" if base else f"{words}, {between},"
            purpose = f"Replace {what} by its resultant, a third of the length from the high end."
            add((peak - base if base else peak) * length / 2, 1 / 3 if high_at == first.start else 2 / 3, purpose)
        return forces

    def _runs(self, group: Sequence[SpreadLoad], extent: Extent) -> list[list[SpreadLoad]]:
        """The pieces of one load on a free body, joined where a single resultant is easy to place."""
        runs: list[list[SpreadLoad]] = []
        for piece in (piece for load in group for piece in trimmed(load, extent.kept)):
            if runs and self._in_line(runs[-1][-1], piece):
                runs[-1].append(piece)
            else:
                runs.append([piece])
        return runs

    def _in_line(self, first: SpreadLoad, second: SpreadLoad) -> bool:
        one, two = (self.structure.members[load.member].axis for load in (first, second))
        if not self.words.same(one.point(first.end), two.point(second.start)):
            return False
        a, b = one.tangent(first.end), two.tangent(second.start)
        by_projection = (
            first.projected and not any(first.wx) and (one.end[0] - one.start[0]) * (two.end[0] - two.start[0]) > 0
        )
        return by_projection or math.dist(a, b) < 1e-9

    def on(self, extent: Extent, without: Collection[SpreadLoad] = ()) -> list[Force]:
        """The loads on a free body, leaving out the spread loads whose group holds one of `without`."""
        forces: list[Force] = []
        for index, load in enumerate(self._actions):
            if extent.holds(load):
                if index not in self._found:
                    self._found[index] = self._point_forces(index)
                forces += self._found[index]
        for symbol, group in self.spreads if extent.kept else ():
            for run in self._runs([load for load in group if load not in without], extent):
                key = (symbol, tuple(run))
                if key not in self._found:
                    axes = [axis for axis, sizes in enumerate((run[0].wx, run[0].wy)) if any(sizes)]
                    self._found[key] = [
                        force for axis in axes for force in self._resultants(symbol, group[0], run, axis)
                    ]
                forces += self._found[key]
        return forces

    @contextmanager
    def forgetting(self) -> Iterator[None]:
        """The resultants found inside are found again if they are needed later."""
        found = dict(self._found)
        yield
        self._found = found

    def as_drawn(self, extent: Extent) -> tuple[Load, ...]:
        spread = (piece for _, group in self.spreads for load in group for piece in trimmed(load, extent.kept))
        return (*(load for load in self._actions if extent.holds(load)), *spread)


def _far_end_slip(words: str) -> Slip:
    return Slip(
        "resultant-at-far-end",
        f"It looks as if you put the resultant of {words} at the far end of its length. An even load's acts at the "
        "middle.",
    )
