"""A level beam's known loads and reactions, as the methods that work along it need them."""

from dataclasses import replace
from itertools import pairwise

from ..model import SpreadLoad
from .forces import Force
from .level_beam import LevelBeam, Segment
from .loading import Extent, Loading
from .reactions import Statics
from .sketches import Kept
from .terms import ZERO, Term, given, signed, total


def point_forces(beam: LevelBeam) -> list[Force]:
    """Each reaction, link force, point load and couple on the beam. The reactions are first found on the page."""
    work, statics = beam.work, beam.work.shared(Statics)
    nodes = frozenset(node for member in beam.members for node in member.ends)
    held = []
    for tie in (tie for tie in statics.bodies.ties if tie.other is None or tie.bar):
        for force in (tie.force, tie.opposite):
            if force and force.tag in nodes and statics.known[force.symbol].value:
                held.append(replace(statics.bodies.with_angle(force), size=statics.known[force.symbol]))
    whole = Extent(tuple(Kept(member.name, 0.0, member.axis.reach) for member in beam.members), nodes)
    spread = [load for load in work.structure.loads if isinstance(load, SpreadLoad)]
    return held + statics.loading.on(whole, spread)


def _along(beam: LevelBeam, load: SpreadLoad, ends: tuple[float, float]) -> tuple[Term, Term, Term]:
    """One load's downward intensity at the two ends, and its slope."""
    symbol = next(symbol for symbol, group in beam.work.shared(Loading).spreads if load in group)
    peak = max(map(abs, load.wy))
    first, last = (signed(symbol if abs(w) == peak else "w_min", -w) if w else ZERO for w in load.wy)
    if load.wy[0] == load.wy[1]:
        return first, first, ZERO
    rise = last - first if last.value > first.value else -(first - last)
    # A load that covers just this segment shares its symbol, so that one length never has two.
    is_whole = abs(load.end - load.start - (ends[1] - ends[0])) <= beam.noise
    rate = rise / given("l" if is_whole else "L", load.end - load.start)
    origin = beam.work.structure.members[load.member].axis.start[0]

    def at(x: float) -> Term:
        past = x - origin - load.start
        if abs(past - (load.end - load.start)) <= beam.noise:
            return last
        return first + rate * given(f"d_{beam.tag(beam.places.index(x))}", past) if past > beam.noise else first

    return at(ends[0]), at(ends[1]), rate


def segments_of(beam: LevelBeam) -> list[Segment]:
    segments = []
    for index, ends in enumerate(pairwise(beam.places)):
        loads = [_along(beam, load, ends) for load in beam.spreads(index)]
        first, last, rate = (total(load[part] for load in loads) for part in range(3))
        segments.append(Segment(index, *ends, *(term if term.value else ZERO for term in (first, last, rate))))
    return segments
