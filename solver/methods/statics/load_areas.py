"""The resultant of a spread load, from the areas and centroids of its pieces."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from ....notation.units import FORCE, LENGTH, MOMENT
from ...subjects.statics.loading import Loading, Stretch
from ..terms import Slip, Term, constant, given, total
from ..working import Working
from .sketches import LoadPieces

_MEAN = Slip(
    "centroids-averaged",
    "It looks as if you took the plain mean of the pieces' positions. Weight each position by its piece's force.",
)


@dataclass(frozen=True)
class _Piece:
    stretch: str
    force: Term
    place: Term


def _times(share: Fraction, term: Term) -> Term:
    return constant(share.numerator) * term / share.denominator


def _integrals(work: Working, stretch: Stretch, area: Fraction, arm: Fraction) -> None:
    low, power = stretch.name[not stretch.rises], "1/2" if stretch.power < 1 else f"{stretch.power:g}"

    def latex(share: Fraction) -> str:
        return rf"\frac{{{share.numerator}}}{{{share.denominator}}}"

    work.say(
        rf"The curved piece of {stretch.name} has the intensity $h\,(s/b)^{{{power}}}$, at a distance $s$ from {low}. "
        rf"Integrating gives its force, $\int_0^b h\,(s/b)^{{{power}}}\,ds = {latex(area)}\,h\,b$, and its moment "
        rf"about "
        rf"{low}, $\int_0^b s\,h\,(s/b)^{{{power}}}\,ds = {latex(area * arm)}\,h\,b^2$. So it acts ${latex(arm)}\,b$ "
        rf"from {low}."
    )


def _shapes(work: Working, stretch: Stretch) -> Iterator[tuple[str, Term, Term]]:
    """Each piece's name, its force, and its distance from the stretch's left end."""
    low, high, b, name = min(stretch.w), max(stretch.w), given("b", stretch.length), stretch.name
    if low:
        feedback = f"It looks as if you took the intensity on {name} as a force. Multiply it by the length."
        yield "rectangle", (given("w", low) * b).slipping(Slip("spread-as-point", feedback, name), low), b / 2
    if high == low:
        return
    power, h = Fraction(stretch.power), given("h", round(high - low, 12))
    area, arm = 1 / (power + 1), (power + 1) / (power + 2)
    near, third = (arm, Fraction(2, 3)) if stretch.rises else (1 - arm, Fraction(1, 3))
    force, place, shape = _times(area, h * b), _times(near, b), "triangle" if power == 1 else "curved piece"
    feedback = f"It looks as if you put the force of the {shape} on {name} at its middle. It is nearer the heavier end."
    place = place.slipping(Slip("triangle-at-middle", feedback, name), b / 2)
    feedback = (
        f"It looks as if you put the force of the {shape} on {name} towards its lighter end. It is nearer the other."
    )
    place = place.slipping(Slip("triangle-wrong-third", feedback, name), _times(1 - near, b))
    if power == 1:
        feedback = f"It looks as if you left out the half in the area of the triangle on {name}."
        force = force.slipping(Slip("triangle-not-halved", feedback, name), h * b)
    else:
        _integrals(work, stretch, area, arm)
        slip = Slip("curve-as-triangle", f"It looks as if you treated the curved load on {name} as a triangle.", name)
        force, place = force.slipping(slip, h * b / 2), place.slipping(slip, _times(third, b))
    yield shape, force, place


def _pieces(work: Working, loading: Loading) -> list[_Piece]:
    pieces: list[_Piece] = []
    for stretch in loading.stretches:
        for shape, force, place in _shapes(work, stretch):
            number, start = len(pieces) + 1, given("a", stretch.start)
            height = "$w$" if shape == "rectangle" else "$h$"
            force = work.step(
                f"R_{number}",
                FORCE,
                f"Find the area of the {shape} on {stretch.name}, $b$ long and {height} high.",
                force,
            )
            if stretch.start:
                feedback = (
                    f"It looks as if you measured the load on {stretch.name} from {stretch.name[0]}. Measure from A."
                )
                place = start.slipping(Slip("measured-from-own-end", feedback, stretch.name), 0) + place
            purpose = "Find its centroid, from A." + (" The stretch starts $a$ from A." if stretch.start else "")
            pieces.append(_Piece(stretch.name, force, work.step(f"x_{number}", LENGTH, purpose, place)))
    return pieces


def solve(work: Working) -> None:
    loading = work.subject(Loading, "a loading")
    work.hint("The force of a spread load is the area under it, and acts through the centroid of that area.")
    work.hint(
        r"Split it into simple shapes, integrating any curved one. Then use $\bar{x} = \Sigma R_i x_i / \Sigma R_i$."
    )
    work.heading("The pieces")
    pieces = _pieces(work, loading)
    work.draw(LoadPieces(loading, tuple((f"R_{i}", piece.place.value) for i, piece in enumerate(pieces, 1))))
    work.heading("The resultant")

    @cache
    def combined(name: str) -> _Piece:
        own, where = [piece for piece in pieces if name in ("", piece.stretch)], f" on {name}" if name else ""
        if len(own) == 1:
            return own[0]
        force = work.step(f"R_{name}", FORCE, f"Add the pieces{where}.", total(piece.force for piece in own))
        place = total(piece.force * piece.place for piece in own) / force
        place = place.slipping(_MEAN, total(piece.place for piece in own) / len(own))
        purpose = f"The resultant{where} has the same moment about A as its pieces. Find its distance from A."
        return _Piece(name, force, work.step(f"x_{name or 'R'}", LENGTH, purpose, place))

    for wanted in work.open("resultant", "resultant_at"):
        own = combined("".join(map(str, wanted.arguments)))
        work.answer(wanted, own.force if wanted.function == "resultant" else own.place)
    whole, sign = combined(""), work.conventions.sign("rotation")
    for wanted in work.open("moment"):
        name = str(wanted.arguments[0])
        arm = given(f"x_{name}", loading.places[name]) - whole.place if name != "A" else -whole.place
        purpose = f"Find the resultant's moment about {name}, {work.conventions.rotation} positive."
        work.answer(wanted, work.step(f"M_{name}", MOMENT, purpose, whole.force * arm * sign) * sign)
    balance = total(piece.force * (piece.place - whole.place) for piece in pieces)
    purpose = "The pieces must have no moment about the resultant's own line."
    work.at_end(lambda: work.check(purpose, r"\Sigma M", balance))
