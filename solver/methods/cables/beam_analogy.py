"""A weightless cable by the beam analogy: H times the sag is the moment in a simple beam with the same loads."""

import math
from functools import cache
from itertools import pairwise

from ....notation.numbers import listed
from ....notation.units import FORCE, LENGTH
from ...subjects.cables.model import Cable
from ...subjects.cables.reading import Hung
from ..calculation import Unsuited
from ..terms import ZERO, Term, given, signed, sqrt, total
from ..working import Working
from ..writing import DIFFERENCE
from .forces import Forces
from .simple_beam import SimpleBeam
from .slips import BEAM_REACTION, SERIES
from .trials import by_trial


def _chord(cable: Cable, name: str) -> Term:
    """The height of the chord above A."""
    return signed("r", cable.rise) * given(f"x_{name}", cable.xs[name]) / given("L", cable.span) if cable.rise else ZERO


def _pieces(cable: Cable) -> list[tuple[str, str]]:
    return list(pairwise(["A", *(place.name for place in cable.loads), "B"]))


def _from_length(work: Working, cable: Cable, beam: SimpleBeam) -> Term:
    xs, slope, length, shears = cable.xs, cable.rise / cable.span, cable.closure.value, list[tuple[Term, Term]]()
    for number, (first, second) in enumerate(_pieces(cable), 1):
        term = beam.reactions[0] - beam.load_before(xs[first], "after", first)
        shear = work.step(f"Q_{number}", FORCE, f"Find the beam's shear from {first} to {second}.", term)
        shears.append((given(f"b_{number}", xs[second] - xs[first]), shear))

    def length_at(pull: float) -> float:
        return sum(run.value * math.hypot(1, shear.value / pull - slope) for run, shear in shears)

    work.heading("The horizontal pull")
    fall = "Q/H" if not slope else f"Q/H {'-' if slope > 0 else '+'} r/L"
    work.say(
        f"A piece with a horizontal run $b$ falls at a slope of ${fall}$, so the cable's length is "
        f"$S = \\Sigma\\, b \\sqrt{{1 + ({fall})^2}}$. That cannot be rearranged for $H$, so solve it by trial."
    )
    chord = given("C", math.hypot(cable.span, cable.rise)) if slope else beam.span
    slack = 2 * (given("S", length) - chord)
    squares = total(run * shear**2 for run, shear in shears)
    term = sqrt(squares) / sqrt(slack * (chord / beam.span) ** 3 if slope else slack)
    purpose = "The series for a shallow cable gives a first trial, and no more."
    guess = work.step("H_0", FORCE, purpose + " $C$ is the length of the chord AB." * bool(slope), term)
    root = by_trial(work, length_at, length, guess.value, "Length")
    purpose = f"Interpolate between trials until the length is {work.amount(length, LENGTH)}."
    return work.step("H", FORCE, purpose, given("H", root).slipping(SERIES, guess))


def _from_sag(work: Working, cable: Cable, beam: SimpleBeam) -> Term:
    closure = cable.closure
    name = closure.at
    if closure.kind == "dip":
        # The cable with this dip is the tightest of those that have one of the loads at that depth.
        lowest = max(cable.loads, key=lambda p: beam.moment_from(p.x, 0).value / (closure.value + cable.chord(p.x)))
        name = lowest.name
    moment, sag = beam.moment(cable.xs[name], name), given(f"s_{name}", closure.value)
    work.heading("The horizontal pull")
    if closure.kind != "sag" and cable.rise:
        purpose = f"Find the sag at {name}, below the chord AB. It is $y_{name}$ below A, and $x_{name}$ from A."
        sag = work.step(
            work.unique(f"s_{name}"), LENGTH, purpose, given(f"y_{name}", closure.value) + _chord(cable, name)
        )
    purpose = f"A cable carries no moment, so the pull times the sag at {name} equals the beam's moment there."
    return work.step("H", FORCE, purpose, moment / sag)


def _pull(work: Working, cable: Cable, beam: SimpleBeam) -> Term:
    if cable.closure.kind == "pull":
        return given("H", cable.closure.value)
    if cable.closure.kind == "length":
        work.hint("Each straight piece slopes at the simple beam's shear there, divided by the horizontal pull $H$.")
        work.hint("Add up the pieces' exact lengths, and try values of $H$ until they come to the cable's length.")
        return _from_length(work, cable, beam)
    work.hint("Find the bending moments in a simple beam that has the same span and loads.")
    work.hint("The horizontal pull times the sag below the chord equals that beam's moment, at every point.")
    return _from_sag(work, cable, beam)


def _reactions(work: Working, cable: Cable, beam: SimpleBeam, pull: Term) -> dict[str, Term]:
    if not cable.rise:
        work.say("The supports are level, so the cable's vertical reactions are the beam's.")
        return dict(zip("AB", beam.reactions, strict=True))
    shift, higher = pull * signed("r", cable.rise) / beam.span, "AB"[cable.rise > 0]
    purposes = (
        f"The pulls at A and B form a couple, which moves load to {higher}. Find the vertical reaction at A.",
        "Find that at B.",
    )
    terms = (beam.reactions[0] - shift.slipping(BEAM_REACTION, 0), beam.reactions[1] + shift.slipping(BEAM_REACTION, 0))
    found = {
        n: work.step(f"{n}_y", FORCE, purpose, term) for n, purpose, term in zip("AB", purposes, terms, strict=True)
    }
    work.relate((term, 1.0) for term in found.values())
    return found


def solve(work: Working) -> None:
    forces = work.shared(Forces)
    cable, xs = forces.subject.cable, forces.subject.cable.xs
    if cable.weight or (cable.uniform and cable.closure.kind in ("dip", "length")):
        raise Unsuited(
            "The beam analogy is for a weightless cable. With a spread load, it needs a sag, a depth or the pull.",
            "Use method: parabola or catenary, if one of those suits.",
        )
    loads = [Hung(place.load, place.x, place.x) for place in cable.loads]
    beam = SimpleBeam(work, cable.span, loads + [Hung(cable.uniform, 0.0, cable.span)] * bool(cable.uniform))
    if cable.rise:
        work.say(f"B is $r$ = {work.amount(abs(cable.rise), LENGTH)} {'above' if cable.rise > 0 else 'below'} A.")
    forces.pull = pull = _pull(work, cable, beam)
    work.heading("Shape and tensions")
    forces.upward = _reactions(work, cable, beam, pull)
    sags: dict[str, Term] = {}

    def sag(name: str) -> Term:
        if name not in sags and name not in "AB":
            term = beam.moment(xs[name], name) / pull
            sags[name] = work.step(work.unique(f"s_{name}"), LENGTH, f"Find the sag at {name}, below the chord.", term)
        return sags.get(name, ZERO)

    @cache
    def depth(name: str) -> Term:
        if not cable.rise:
            return sag(name)
        return work.step(
            work.unique(f"y_{name}"), LENGTH, f"Find the depth of {name} below A.", sag(name) - _chord(cable, name)
        )

    def tension(name: str, side: str) -> Term:
        x = xs[name]
        piece = next((a + b for a, b in _pieces(cable) if x < xs[b] or (x == xs[b] and side == "before")), "")
        if not cable.uniform and {"A", "B"} & set(piece):
            return forces.at_support("A" if "A" in piece else "B", f"That of {piece} is the same all along it. ")
        tag, where = (name, f"just {side} {name}") if cable.uniform else (piece, f"in {piece}")
        purpose = f"Find the tension {where}. Its vertical component is the reaction at A, less the loads in between."
        return forces.tension(
            f"T_{tag}{side[0] * bool(cable.uniform)}", purpose, forces.upward["A"] - beam.load_before(x, side, name)
        )

    for wanted in work.open("sag", "depth", "T"):
        name = str(wanted.arguments[0])
        if wanted.function != "T":
            work.answer(wanted, (sag if wanted.function == "sag" else depth)(name))
        elif name not in "AB":
            work.answer(wanted, tension(name, "after" if "after" in wanted.arguments else "before"))
    forces.answer()
    for wanted in () if cable.uniform else work.open("dip", "lowest_at"):
        name = max(xs, key=lambda name: beam.moment_from(xs[name], 0).value / pull.value - cable.chord(xs[name]))
        work.answer(wanted, depth(name) if wanted.function == "dip" else given("x", xs[name]))
    for wanted in () if cable.uniform else work.open("cable_length"):
        terms = [given(f"b_{a}{b}", xs[b] - xs[a]) * tension(a, "after") for a, b in _pieces(cable)]
        purpose = f"Add up the lengths of {listed(a + b for a, b in _pieces(cable))}. Each is its run $b$ times $T/H$."
        work.answer(wanted, work.step("S", LENGTH, purpose, total(terms) / pull))
    if cable.closure.kind == "length":
        for place in cable.loads:
            sag(place.name)
    forces.draw(tuple((name, term.value) for name, term in sags.items()))
    work.at_end(lambda: _check(work, cable, beam, forces, sags))


def _check(work: Working, cable: Cable, beam: SimpleBeam, forces: Forces, sags: dict[str, Term]) -> None:
    xs = cable.xs
    if cable.closure.kind == "length":
        lengths = []
        for first, second in _pieces(cable):
            run = given(f"b_{first}{second}", xs[second] - xs[first])
            drop = sags.get(second, ZERO) - sags.get(first, ZERO)
            lengths.append(
                sqrt(run**2 + (drop - signed("r", cable.rise) * run / beam.span if cable.rise else drop) ** 2)
            )
        purpose = "With these sags, the straight pieces must add up to the cable's length."
        work.check(purpose, DIFFERENCE, total(lengths) - given("S", cable.closure.value))
    elif name := next(reversed(sags), "" if cable.closure.kind != "sag" else cable.closure.at):
        end, sag = 1 - beam.easier_end(xs[name]), sags.get(name, given(f"s_{name}", cable.closure.value))
        purpose = f"The moment at {name} must also be zero when it is taken from {'AB'[end]}."
        work.check(purpose, f"M_{name}", beam.moment_from(xs[name], end, name) - forces.pull * sag)
    else:
        work.check("The moment at A, taken from B, must be zero.", "M_A", beam.moment_from(0.0, 1, "A"))
