"""The lines that can be drawn, from the solver: V and M along a level beam, and influence lines."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ...notation.documents import Entry
from ...notation.numbers import listed, plain
from ...notation.printing import to_text
from ...notation.tree import Call
from ...notation.units import LENGTH, NUMBER
from ...solver.diagram import Piece
from ...solver.model import Member, NodeLoad, PointLoad, SpreadLoad, Structure
from ..problem import Problem
from .diagram_features import Break

_NOISE = 1e-7


@dataclass(frozen=True)
class Course:
    """A line in the solver's signs, over x coordinates, at the height `level`.

    `ordinate` writes the query for its value on one side of a place, and `explain` says what happens at a place where
    it does or does not jump, and is or is not zero. `reach` is a size for it that the givens alone suggest.
    """

    action: str
    pieces: Sequence[Piece]
    level: float
    places: Sequence[float]
    reach: float
    ordinate: Callable[[float, bool], str]
    explain: Callable[[float], Break]


def moved(piece: Piece, start: float, end: float, first: float, way: int = 1, sign: int = 1) -> Piece:
    """The piece from `start` to `end`, where its own parameter starts at `first` and runs in that `way`."""
    shift, own = first - piece.start, list(piece.coefficients)
    while own[1:] and not own[-1]:
        own.pop()
    about_first = (
        sum(c * math.comb(n, power) * shift ** (n - power) for n, c in enumerate(own) if n >= power)
        for power in range(len(own) or 1)
    )
    return Piece(start, end, tuple(float(sign * way**power * c) for power, c in enumerate(about_first)))


def tidied(pieces: Sequence[Piece], kept: Callable[[float], bool]) -> list[Piece]:
    """Without terms that are only noise, or breaks at which nothing happens, unless they are to be `kept`."""
    noise = _NOISE * max(abs(p.value(p.start + share * (p.end - p.start))) for p in pieces for share in (0, 0.3, 1))
    found: list[Piece] = []
    for piece in pieces:
        length, last = piece.end - piece.start, found[-1] if found else None
        places = (piece.start + share * length for share in (0, 0.3, 0.7, 1))
        if last and not kept(piece.start) and all(abs(last.value(x) - piece.value(x)) <= noise for x in places):
            found[-1] = Piece(last.start, piece.end, last.coefficients)
        else:
            own = (c if abs(c) * length**n > 0.01 * noise else 0.0 for n, c in enumerate(piece.coefficients))
            found.append(Piece(piece.start, piece.end, tuple(own)))
    return found


def _reach_of(member: Member) -> tuple[float, float]:
    first, second = member.axis.start[0], member.axis.end[0]
    return min(first, second), max(first, second)


def _way(member: Member) -> int:
    return 1 if member.axis.start[0] < member.axis.end[0] else -1


def _level_beam(entry: Entry, structure: Structure | None) -> list[Member]:
    members = sorted((m for m in structure.members.values() if not m.is_bar), key=_reach_of) if structure else []
    if structure and members and not structure.in_space:
        level, noise = members[0].axis.start[1], _NOISE * structure.size
        is_level = all(abs(end[1] - level) < noise for m in members for end in (m.axis.start, m.axis.end))
        is_joined = all(abs(_reach_of(a)[1] - _reach_of(b)[0]) < noise for a, b in pairwise(members))
        if is_level and is_joined and not any(member.is_curved for member in members):
            return members
    raise entry.error("A diagram can be drawn only for one straight, level beam.", "Ask for its values in a table.")


def _load_size(structure: Structure, length: float) -> float:
    sizes = [
        max(map(abs, load.wy)) * (load.end - load.start)
        if isinstance(load, SpreadLoad)
        else abs(load.fy) + abs(load.m) / length
        for load in structure.loads
        if isinstance(load, NodeLoad | PointLoad | SpreadLoad)
    ]
    return sum(sizes) or 1.0


class _Beam:
    def __init__(self, entry: Entry, problem: Problem, action: str) -> None:
        self.members, self.action = _level_beam(entry, problem.structure), action
        assert problem.structure and problem.solution
        self.structure, self.solution = problem.structure, problem.solution
        self.solution.analysis.require_stable()
        self.unit, self.noise = problem.units.of(LENGTH).text, _NOISE * self.structure.size
        self.start, self.end = _reach_of(self.members[0])[0], _reach_of(self.members[-1])[1]

    def sign(self, member: Member) -> int:
        """A member that runs to the left counts hogging as positive."""
        return _way(member) if self.action == "M" else 1

    def pieces(self) -> Iterable[Piece]:
        for member in self.members:
            x, way = member.axis.start[0], _way(member)
            for piece in self.solution.diagram(member.name, self.action).pieces[::way]:
                first, last = (piece.start, piece.end)[::way]
                yield moved(piece, x + way * first, x + way * last, first, way, self.sign(member))

    def ordinate(self, x: float, after: bool) -> str:
        inside = x + (self.noise if after else -self.noise)
        member = next(m for m in self.members if inside < _reach_of(m)[1])
        position = abs(x - member.axis.start[0])
        is_end = min(position, member.axis.reach - position) < self.noise
        side = "" if is_end else ", after" if after == (_way(member) > 0) else ", before"
        minus = "-" if self.sign(member) < 0 else ""
        return f"{minus}{self.action}('{member.name}', {plain(position, 12)} {self.unit}{side})"

    def explain(self, x: float) -> Break:
        structure, is_shear = self.structure, self.action == "V"
        touching = [m for m in self.members if min(abs(x - end) for end in _reach_of(m)) < self.noise]
        nodes = {n for m in touching for n in m.ends if abs(structure.nodes[n][0] - x) < self.noise}
        loads = [load for load in structure.loads if isinstance(load, NodeLoad) and load.node in nodes]
        loads += [
            load
            for load in structure.loads
            if isinstance(load, PointLoad) and abs(structure.place_of(load)[0] - x) < self.noise
        ]
        held = [self.solution.reaction(node)[1 if is_shear else 2] for node in nodes if node in structure.supports]
        causes = ["the reaction" if is_shear else "the support's moment"] * any(held)
        causes += ["the load" if is_shear else "the couple"] * any(load.fy if is_shear else load.m for load in loads)
        if is_shear and any(member.is_bar for node in nodes for member in structure.members_at(node)):
            causes.append("the vertical part of the bar's force")
        zero = ""
        if min(abs(x - self.start), abs(x - self.end)) < self.noise:
            zero = "" if causes else f"an end on which no {'force' if is_shear else 'couple'} acts"
        elif not is_shear and any(structure.is_pinned(m, node) for m in touching for node in nodes if node in m.ends):
            zero = "since a hinge passes no moment"
        return Break(listed(causes), zero)


def beam_course(entry: Entry, problem: Problem) -> Course:
    beam = _Beam(entry, problem, entry.word(("V", "M")))
    pieces, length = list(beam.pieces()), beam.end - beam.start
    reach = _load_size(beam.structure, length) * (length / 4 if beam.action == "M" else 1)
    places = [beam.start, *(piece.end for piece in pieces)]
    pieces = tidied(pieces, lambda x: bool(beam.explain(x).zero))
    return Course(beam.action, pieces, beam.members[0].axis.start[1], places, reach, beam.ordinate, beam.explain)


def influence_course(entry: Entry, problem: Problem) -> Course:
    from ...solver.subjects.influence.rolling import Rolling

    subject, call = problem.case.subject, entry.expression()
    if not isinstance(subject, Rolling):
        raise entry.error("An influence line needs a deck for the load to move on.", "Add moving: {} to the template.")
    if not isinstance(call, Call):
        raise entry.error(f"'{entry.text()}' is not one query.", "Name the effect, as in influence: M(S).")
    traced, deck, unit = subject.trace(call, problem.parameters.scope), subject.deck, problem.units.of(LENGTH).text
    line, structure = traced.line, deck.structure
    if any(any(piece.coefficients[4:]) for piece in line.pieces):
        raise entry.error("This influence line is too curved to draw by stretches.", "Ask for ordinates in a table.")
    if traced.dimension not in (NUMBER, LENGTH):
        raise entry.error("Only the line of a force or a moment can be drawn.", "Ask for ordinates in a table.")
    length = line.end - line.start

    def ordinate(x: float, after: bool) -> str:
        side = f", {'after' if after else 'before'}" if line.differ(*line.at(x)) else ""
        return f"ordinate({to_text(call)}, {plain(x, 12)} {unit}{side})"

    def explain(x: float) -> Break:
        is_held = any(abs(structure.nodes[node][0] - x) < _NOISE * length for node in structure.supports)
        cause = "the unit load" if line.differ(*line.at(x)) else ""
        return Break(cause, "since a load over a support goes straight into it" if is_held else "")

    pieces = tidied([Piece(piece.start, piece.end, piece.coefficients[:4]) for piece in line.pieces], lambda _: False)
    places = [line.start, *(piece.end for piece in pieces)]
    reach = 1.0 if traced.dimension == NUMBER else length / 4
    return Course("influence", pieces, structure.place(deck.places[0])[1], places, reach, ordinate, explain)
