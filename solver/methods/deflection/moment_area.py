"""The two moment-area theorems, for a determinate level beam. A hinged beam is taken a piece at a time."""

from dataclasses import dataclass, replace
from itertools import pairwise

from ....notation.units import RIGIDITY
from ...elastic.cases import BENT
from ...model import Structure
from ..calculation import Unsuited, Wanted
from ..reactions import Statics
from ..terms import ZERO, Slip, Term, given, signed, total
from ..working import Working
from ..writing import DIFFERENCE
from .beam import Beam, Hold, shapes_of
from .bending import Bending
from .drawings import Tangent
from .movements import VERTICAL, Movements, Target, usual_movements

_WRONG_END = Slip(
    "moment-about-wrong-end",
    "It looks as if you took the moment of the areas about the point where the tangent touches. Take it about the "
    "point whose deviation you want.",
)
_DEVIATION = Slip(
    "deviation-taken-as-deflection",
    "It looks as if you gave the deviation from the tangent as the deflection. The tangent is not level here: add "
    "its own rise or fall.",
)
_AREA = Slip(
    "area-taken-as-slope",
    "It looks as if you gave an area as the slope. An area is only the change of slope: add it to the slope that "
    "you start from.",
)


@dataclass(frozen=True)
class _Reference:
    """A piece's tangent: where it touches, and EI times the deflection and the slope there, in the course's signs."""

    letter: str
    deflection: Term
    slope: Term


class MomentArea:
    def __init__(self, work: Working) -> None:
        self.work, self.beam, self.movements = work, work.shared(Beam), work.shared(Movements)
        work.hint("Draw the M/EI diagram. The area between two points is the change of slope from one to the other.")
        work.hint(
            "The moment of that area about one point is how far the point lies from the tangent at the other. Start "
            "from a tangent whose slope is known, or that a support's deviation gives."
        )
        self.shapes, self.bending = work.shared(shapes_of), work.shared(Bending)
        moment, self.up, self.turning = (work.conventions.sign(kind) for kind in ("moment", "deflection", "rotation"))
        self._turns, self._lifts = moment * self.turning, moment * self.up
        self.pieces = list(pairwise([self.beam.nodes[0], *self.beam.hinges, self.beam.nodes[-1]]))
        self._anchors = self._order()
        self._references: dict[int, _Reference] = {}
        self._found: dict[tuple[str, str, str], Term] = {}
        work.heading("Slopes and deflections")
        work.say(
            "The area between two points is the change of slope. Its moment about one of them is that point's "
            "deviation $t$ from the tangent at the other. Each $d$ is the distance of a centroid from that point. "
            f"{work.conventions.rotation.capitalize()} and {work.conventions.deflection}ward are positive."
        )

    def x(self, letter: str) -> float:
        return self.bending.lettered.place(letter)[0]

    def _is_on(self, piece: int, x: float) -> bool:
        left, right = map(self.x, self.pieces[piece])
        return left - self.beam.noise <= x <= right + self.beam.noise

    def _order(self) -> dict[int, list[Hold | tuple[str, int]]]:
        """For each piece, the two things that fix it: supports, or hinges with the neighbours that carry them."""
        anchors: dict[int, list[Hold | tuple[str, int]]] = {}
        for _ in self.pieces:
            for piece in (piece for piece in range(len(self.pieces)) if piece not in anchors):
                holds = [hold for hold in self.beam.holds if self._is_on(piece, hold.x)]
                ends = zip(self.pieces[piece], (piece - 1, piece + 1), strict=True)
                hinges = [end for end in ends if end[1] in anchors and all(hold.node != end[0] for hold in holds)]
                if len(holds) + len(hinges) == 2:
                    anchors[piece] = [*holds, *hinges]
        if len(anchors) < len(self.pieces):
            raise Unsuited("No piece of this beam has a tangent to start from.", "Use method: double-integration.")
        return anchors

    def _step(self, symbol: str, purpose: str, term: Term) -> Term:
        dimension = RIGIDITY if "theta" in symbol else BENT
        return self.work.step(self.work.unique(f"EI {symbol}"), dimension, purpose, term)

    def turn(self, start: str, end: str) -> Term:
        """The slope at the second letter, less that at the first."""
        if (key := ("turn", start, end)) not in self._found:
            areas = total(shape.area for shape in self.shapes.between(self.x(start), self.x(end)))
            purpose = f"The change of slope from {start} to {end} is given by the area between them."
            way = 1 if self.x(end) > self.x(start) else -1
            self._found[key] = self._step(f"theta_{end}/{start}", purpose, areas * (way * self._turns))
        return self._found[key]

    def deviation(self, letter: str, touching: str) -> Term:
        if (key := ("deviation", letter, touching)) not in self._found:
            shapes, (x, other) = self.shapes, (self.x(letter), self.x(touching))
            arms = ((shape, shapes.arm(shape, x)) for shape in shapes.between(x, other))
            moment = total(shape.area * arm.slipping(_WRONG_END, abs(x - other) - arm) for shape, arm in arms)
            purpose = (
                f"The deviation of {letter} from the tangent at {touching} is the moment of the areas between them "
                f"about {letter}."
            )
            self._found[key] = self._step(f"t_{letter}/{touching}", purpose, moment * self._lifts)
        return self._found[key]

    def _given(self, anchor: Hold | tuple[str, int]) -> Term:
        """What a support or a hinge fixes."""
        if not isinstance(anchor, Hold):
            return self.deflection(*anchor)
        if not (anchor.flexibility or anchor.settles):
            return ZERO
        moved = signed("s", anchor.settles) if anchor.settles else ZERO
        if anchor.flexibility:
            reaction = self.work.shared(Statics).component(anchor.node, 1 if anchor.axis == 1 else None)
            moved -= reaction / given("k", 1 / anchor.flexibility)
        symbol, sign = ("v", self.up) if anchor.axis == 1 else ("theta", self.turning)
        term = given("EI", self.movements.EI) * moved * sign
        return self._step(f"{symbol}_{anchor.node}", f"The support at {anchor.node} moves.", term)

    def _run(self, start: str, end: str) -> Term:
        """What a slope is multiplied by, to give the change of deflection along a tangent."""
        return signed(f"l_{start}{end}", self.x(end) - self.x(start)) * (self.up * self.turning)

    def reference(self, piece: int) -> _Reference:
        if piece in self._references:
            return self._references[piece]
        known = [
            (isinstance(a, Hold) and a.axis == 2, a.node if isinstance(a, Hold) else a[0], self._given(a))
            for a in self._anchors[piece]
        ]
        (_, letter, deflection), (is_slope, other, second) = sorted(known, key=lambda k: (k[0], self.x(k[1])))
        if is_slope and other == letter:
            self.work.say(f"The slope at {letter} is fixed by its support, so start from the tangent there.")
            slope = second
        elif is_slope:
            term = second + self.turn(other, letter)
            slope = self._step(f"theta_{letter}", f"The slope at {other} is fixed by its support.", term)
        else:
            term = total([second, -deflection, -self.deviation(other, letter)]) / self._run(letter, other)
            how = "has not moved" if not second.value and not deflection.value else "has a known deflection too"
            purpose = f"{other} {how}, so its deviation gives the slope of the tangent at {letter}."
            slope = self._step(f"theta_{letter}", purpose, term)
        self._references[piece] = _Reference(letter, deflection, slope)
        return self._references[piece]

    def slope(self, letter: str, piece: int) -> Term:
        start = self.reference(piece)
        if letter == start.letter or start.slope is ZERO:
            return start.slope if letter == start.letter else self.turn(start.letter, letter)
        if (key := ("slope", letter, start.letter)) not in self._found:
            term = start.slope.slipping(_AREA, 0) + self.turn(start.letter, letter)
            self._found[key] = self._step(f"theta_{letter}", f"Add that to the slope at {start.letter}.", term)
        return self._found[key]

    def deflection(self, letter: str, piece: int) -> Term:
        start = self.reference(piece)
        if letter == start.letter:
            return start.deflection
        if start.slope is ZERO and start.deflection is ZERO:
            return self.deviation(letter, start.letter)
        if (key := ("deflection", letter, start.letter)) not in self._found:
            deviation = self.deviation(letter, start.letter)
            tangent = start.deflection + (
                ZERO if start.slope is ZERO else start.slope * self._run(start.letter, letter)
            )
            purpose = f"Go along the tangent from {start.letter} to {letter}, and then across to the beam."
            self._found[key] = self._step(f"v_{letter}", purpose, tangent.slipping(_DEVIATION, 0) + deviation)
        return self._found[key]

    def _located(self, target: Target) -> tuple[str, int]:
        """Its letter and its piece. The deflection of a hinge is found from the piece that carries it."""
        point, x = self.beam.point(target.place[0], self.beam.side(target)), target.place[0]
        nudge = 3 * self.beam.noise * self.beam.side(target) * target.turns
        letter = self.bending.letter(self.work.structure.members[point.member], point.at)
        return letter, next(piece for piece in self._anchors if self._is_on(piece, x + nudge))

    def answer(self, wanted: Wanted) -> None:
        work = self.work
        if wanted.function in VERTICAL:
            target = self.movements.target(wanted)
            letter, piece = self._located(target)
            found = (self.slope if target.turns else self.deflection)(letter, piece)
            target = replace(target, tag=letter) if target.tag.isdigit() else target
            return self.movements.answer(wanted, found * self.movements.sign(target), target)
        first, second = map(str, wanted.arguments)
        if not any(self._is_on(p, self.x(first)) and self._is_on(p, self.x(second)) for p in self._anchors):
            raise Unsuited(f"The theorems do not reach across the hinge between {first} and {second}.", "Stop at it.")
        if wanted.function == "EIturn":
            return work.answer(wanted, self.turn(first, second) * self.turning)
        return work.answer(wanted, self.deviation(first, second) * self.up)

    def draw(self) -> None:
        """Each tangent that was used, with the deviations from it."""
        pairs = [key[1:] for key in self._found if key[0] == "deviation"]
        for touching in dict.fromkeys(other for _, other in pairs):
            letters = [letter for letter, other in pairs if other == touching]
            side = 1 if self.x(letters[0]) > self.x(touching) else -1
            deviations = tuple((f"t_{name}/{touching}", self.beam.point(self.x(name))) for name in letters)
            caption = f"The elastic curve, exaggerated, and its tangent at {touching}"
            self.work.draw(Tangent(caption, self.bending.lettered, self.beam.point(self.x(touching), side), deviations))

    def check(self) -> None:
        pair = next((key[1:] for key, term in self._found.items() if key[0] == "deviation" and term.value), None)
        if pair is None:
            return
        (letter, touching), found = pair, self._found["deviation", *pair]
        own = self.shapes.between(self.x(letter), self.x(touching))
        back = total(shape.area * self.shapes.arm(shape, self.x(touching)) for shape in own)
        whole = given("l", abs(self.x(letter) - self.x(touching))) * total(shape.area for shape in own)
        self.work.check(
            f"The moments of the same areas about {letter} and about {touching} must add up to the whole area times "
            f"the length between them. Here each $d$ is measured from {touching}.",
            DIFFERENCE,
            total([found * self._lifts, back, -whole]),
        )


def usual(structure: Structure) -> list[str]:
    return usual_movements(structure, ("rz", "uy"))


def solve(work: Working) -> None:
    work.shared(Beam)
    method = MomentArea(work)
    for wanted in method.movements.open(*VERTICAL, "EIturn", "EIdeviation"):
        method.answer(wanted)
    method.draw()
    work.at_end(method.check)
