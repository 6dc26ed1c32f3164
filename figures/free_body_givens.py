"""What a free body must show: its loads, its named arrows, and the places whose lever arms are wanted."""

import math
from dataclasses import replace
from itertools import groupby

from ..notation.numbers import listed, rounded
from ..notation.units import LENGTH
from ..solver.geometry import Vector
from ..solver.methods.sketches import Arrow, FreeBody
from ..solver.model import Load, Member, SpreadLoad, Structure
from .cutting import Body, Face, place_on
from .description import describe_action, describe_band
from .givens import Action, Band, Givens, Options
from .lettering import as_symbol, spelled
from .named_arrows import arrow_in_words, arrow_label, cosine, names
from .notes import coordinates


def _is_part_of(load: Load, given: Load) -> bool:
    if isinstance(load, SpreadLoad) and isinstance(given, SpreadLoad):
        return replace(load, start=given.start, end=given.end) == given
    return load == given


def _own_options(sketch: FreeBody, body: Body, options: Options) -> Options:
    """Loads keep the names that the question gave them."""
    if not (options.load_names or options.hidden or options.lengths or options.variables):
        return options
    symbols = {
        (own, key): name
        for (index, key), name in options.load_names.items()
        for own, load in enumerate(body.origins)
        if index < len(sketch.structure.loads) and _is_part_of(load, sketch.structure.loads[index])
    }
    return replace(options, load_names=symbols, hidden=(), lengths=(), variables=())


def nearest_node(structure: Structure, place: Vector) -> str:
    distances = [math.dist(own, place) for own in structure.nodes.values()]
    return list(structure.nodes)[distances.index(min(distances))]


def _crossing(member: Member, place: Vector, direction: Vector) -> float | None:
    """The position at which a line meets a member."""

    def offset(position: float) -> float:
        x, y = place_on(member, position)
        return (x - place[0]) * direction[1] - (y - place[1]) * direction[0]

    reach = member.axis.reach
    if member.is_curved and not direction[0]:
        at = (place[0] - member.axis.start[0]) * math.copysign(1, member.axis.end[0] - member.axis.start[0])
        return at if 0 <= at <= reach else None
    steps = 32 if member.is_curved else 1
    s, u = 0.0, offset(0.0)
    for i in range(1, steps + 1):
        v = offset(t := reach * (i / steps))
        if u * v <= 0 and abs(u - v) > 1e-9 * reach:
            return s + (t - s) * u / (u - v)
        s, u = t, v
    return None


class FreeBodyGivens(Givens):
    # Looser than for a whole structure, since a hand method's places come from its own arithmetic.
    _SAME = 1e-6

    def __init__(self, sketch: FreeBody, body: Body, options: Options) -> None:
        super().__init__(body.structure, _own_options(sketch, body, options))
        self.sketch, self.body = sketch, body
        self.loads = list(self.actions)
        self.on_faces: dict[str, list[tuple[Arrow, str]]] = {face.node: [] for face in body.faces}
        for arrow in sketch.arrows:
            text = arrow_label(arrow, self.structure.units, options.decimal_mark)
            if face := self._face_of(arrow):
                self.on_faces[face.node].append((arrow, text))
            else:
                self.actions.append(self._action_of(arrow, text))
        named = [n for n in options.lengths if self._is_station(n.axis, n.low) and self._is_station(n.axis, n.high)]
        if named:
            self.options = replace(self.options, lengths=tuple(named))

    def _is_station(self, axis: int, coordinate: float) -> bool:
        return any(self.same_place((station,), (coordinate,)) for station, _ in self.stations(axis))

    def _face_of(self, arrow: Arrow) -> Face | None:
        """Of several faces at one joint, an arrow acts on the one in its symbol, or else the one that it lies along."""

        def fit(face: Face) -> tuple[bool, float]:
            along = cosine(face.outward, arrow.direction)
            if not face.member.is_bar:
                return False, 0.5
            return names(arrow, face.member), (0.5 + along / 100 if abs(along) > 0.9999 else 0)

        if arrow.role != "cut":
            return None
        here = [face for face in self.body.faces if self.same_place(face.place, arrow.place)]
        return here[0] if len(here) == 1 else max(here, key=fit, default=None)

    def _action_of(self, arrow: Arrow, text: str) -> Action:
        structure, length = self.structure, math.hypot(*arrow.direction)
        direction = tuple([round(part / length, 12) + 0.0 for part in arrow.direction])
        is_resultant = arrow.role == "resultant"
        rest = 1.0 if direction else float(arrow.turn), direction, "", text, is_resultant
        node = nearest_node(structure, arrow.place)
        if structure.in_space or (not is_resultant and self.same_place(structure.nodes[node], arrow.place)):
            return Action(arrow.place, node, None, 0.0, *rest)
        # A resultant's centroid may be off the member; it slides along its line of action until it meets one.
        lines = [direction] if direction and is_resultant else [(0.0, 1.0), (1.0, 0.0)]
        loaded = [stretch.member for band in self.bands for stretch in band.stretches if is_resultant]
        hits = [
            (place_on(member, at), member, at)
            for member in loaded or structure.members.values()
            for line in lines
            if (at := _crossing(member, arrow.place, line)) is not None
        ] or [(arrow.place, structure.members_at(node)[0], 0.0)]
        place, member, at = min(hits, key=lambda hit: math.dist(hit[0], arrow.place))
        node = nearest_node(structure, place)
        return Action(place, node if self.same_place(structure.nodes[node], place) else None, member, at, *rest)

    def is_variable(self, place: Vector) -> bool:
        return self.sketch.variable is not None and self.same_place(place, self.sketch.variable[2])

    def _moves_with_cut(self, action: Action) -> bool:
        """Whether it is the resultant of a load that ends at a cut with no fixed place."""
        if not (action.is_resultant and self.sketch.variable):
            return False
        for band in (band for band in self.bands if any(map(self.is_variable, band.ends))):
            along = int(abs(band.ends[0][0] - band.ends[1][0]) < 1e-9 * self.structure.size)
            low, high = sorted(end[along] for end in band.ends)
            if low <= action.place[along] <= high:
                return True
        return False

    def far_joints(self) -> dict[str, Vector]:
        """The joints, not on the body, to which its cut bars ran."""
        beyond = (face.beyond for face in self.body.faces if face.is_inside_bar)
        return {name: self.sketch.structure.nodes[name] for name in beyond if name not in self.structure.nodes}

    def curve_marks(self) -> dict[str, Vector]:
        return {}

    def measured(self, axis: int) -> list[Vector]:
        """Where a bar is cut makes no difference, and a stub has no real length."""
        unmeasured = [
            self.structure.nodes[face.node]
            for face in self.body.faces
            if face.node in self.body.unlettered
            and (face.member.is_bar or self.structure.nodes[face.node] != face.place)
        ]
        unmeasured += [action.place for action in self.actions if self._moves_with_cut(action)]
        levers = [a.place for a in self.actions if a.direction and a.direction[1 - axis]]
        places, far = [*super().measured(axis), *levers], self.far_joints().values()
        if not (unmeasured or self.sketch.variable):
            return [*places, *far]
        places = [p for p in places if not (self.is_variable(p) or any(self.same_place(p, q) for q in unmeasured))]
        # A load or a joint keeps its dimension when a resultant happens to be drawn on it.
        fixed = [*(action.place for action in self.loads), *far]
        fixed += [place for node, place in self.structure.nodes.items() if node not in self.body.unlettered]
        fixed += [end for band in self.bands for end in band.ends]
        on_both = [p for p in fixed if any(self.same_place(p, q) for q in unmeasured) and not self.is_variable(p)]
        return [*places, *on_both, *far]

    def length_label(self, length: float, name: str = "") -> str:
        return super().length_label(rounded(rounded(length, 10), 4), name)

    def band_label(self, band: Band, end: int) -> str:
        if self.sketch.variable and band.sizes[0] != band.sizes[1] and self.is_variable(band.ends[end]):
            return as_symbol(f"w({spelled(self.sketch.variable[0])})")
        return super().band_label(band._replace(sizes=(rounded(band.sizes[0], 4), rounded(band.sizes[1], 4))), end)

    def letter_at(self, place: Vector) -> str | None:
        name = super().letter_at(place)
        return "the cut" if name in self.body.unlettered else name

    def _where(self, arrow: Arrow) -> str:
        if face := self._face_of(arrow):
            return f"On the cut through {face.member.name}"
        if arrow.role == "resultant":
            return "For a spread load" + ("" if self.sketch.variable else f", at {coordinates(self, arrow.place)}")
        return f"At {self.letter_at(arrow.place) or coordinates(self, arrow.place)}"

    def _band_in_words(self, band: Band) -> str:
        if band.sizes[0] != band.sizes[1] and any(map(self.is_variable, band.ends)):
            return f"A load that varies linearly acts on {band.stretches[0].member.name}, as far as the cut."
        return describe_band(self, band)

    def describe(self) -> str:
        sketch, units, mark = self.sketch, self.structure.units, self.options.decimal_mark
        cuts = list(dict.fromkeys(face.member.name for face in self.body.faces))
        members = listed(dict.fromkeys(kept.member for kept in sketch.kept))
        sentences = [f"A free body of {members}{f', cut through {listed(cuts)}' * bool(cuts)}."]
        if sketch.variable:
            symbol, origin, _ = sketch.variable
            start = self.letter_at(origin) or coordinates(self, origin)
            sentences.append(f"The cut is at a distance {spelled(symbol)} from {start}.")
        places = {name: place for name, place in self.structure.nodes.items() if name not in self.body.unlettered}
        fixed = [face for face in self.body.faces if not (sketch.variable or face.member.is_bar)]
        places |= self.far_joints() | {
            f"the cut in {face.member.name}": face.place for face in fixed if face.place not in places.values()
        }
        if places:
            where = listed(f"{name} {coordinates(self, place)}" for name, place in places.items())
            sentences.append(f"The places are, in {units.of(LENGTH).symbol}: {where}.")
        if not self.structure.in_space:
            sentences += [describe_action(self, action) for action in self.loads]
            sentences += [self._band_in_words(band) for band in self.bands]
        for where, arrows in groupby(sketch.arrows, self._where):
            sentences.append(f"{where}: {'; '.join(arrow_in_words(arrow, units, mark) for arrow in arrows)}.")
        return " ".join(sentences)
