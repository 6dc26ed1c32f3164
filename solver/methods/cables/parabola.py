"""A cable under a load that is uniform along the span, worked outward from its lowest point."""

from ....notation.numbers import pretty
from ....notation.units import FORCE, LENGTH, NUMBER
from ...subjects.cables.model import Cable
from ..calculation import Unsuited
from ..terms import Term, given, ln, signed, sqrt
from ..working import Working
from .forces import Forces
from .slips import CHORDS, HALF_SPAN, LOWEST_BY_PROPORTION, WHOLE_LOAD, WHOLE_SPAN
from .trials import by_trial, shallow_pull


def _arc(run: Term, slope: Term) -> Term:
    """The length from the lowest point to where the slope is this."""
    secant = sqrt(1 + slope**2)
    return run / 2 * (secant + ln(slope + secant) / slope)


def _level(work: Working, cable: Cable, forces: Forces) -> tuple[dict[str, Term], dict[str, Term]]:
    """Each support's distance from the lowest point, and its height above it."""
    span, load, closure = given("L", cable.span), given("w", cable.uniform), cable.closure
    if closure.kind == "dip":
        dip = given("d", closure.value)
        purpose = "The cable is level at midspan. Take moments about A for the left half, whose dip is $d$."
        term = (load * span**2 / (8 * dip)).slipping(HALF_SPAN, load * (span / 2) ** 2 / (8 * dip))
        forces.pull = work.step("H", FORCE, purpose, term)
    else:
        pull = given("H", closure.value)
        if closure.kind == "length":
            work.say("The cable's length falls as its pull rises. Find the pull by trial, from the exact length.")
            guess = shallow_pull(work, load, span, closure.value).value
            root = by_trial(
                work, lambda h: 2 * _arc(span / 2, load * span / (2 * h)).value, closure.value, guess, "Length"
            )
            pull = work.step("H", FORCE, "Interpolate between trials.", given("H", root))
        forces.pull = pull
        dip = work.step(
            "d", LENGTH, "Take moments about A for the left half, to find the dip.", load * span**2 / (8 * pull)
        )
    term = (load * span / 2).slipping(WHOLE_LOAD, load * span)
    forces.upward = dict.fromkeys("AB", work.step("V", FORCE, "Each support carries half of the load.", term))
    return dict.fromkeys("AB", span / 2), dict.fromkeys("AB", dip)


def _unequal(work: Working, cable: Cable, forces: Forces) -> tuple[dict[str, Term], dict[str, Term]]:
    span, load, first = given("L", cable.span), given("w", cable.uniform), given("d_A", cable.closure.value)
    work.say(
        "The cable is level at its lowest point, so the tension there is the pull $H$. Let that point be a run $l$ "
        "from a support, and a depth $d$ below it. Moments about the support, for the part between them, give "
        "$H d = w l^2/2$, and so $H = w l^2/(2d)$."
    )
    purpose = (
        f"B is $r$ = {work.amount(abs(cable.rise), LENGTH)} {'above' if cable.rise > 0 else 'below'} A. Find the depth "
        "of the lowest point below B."
    )
    second = work.step("d_B", LENGTH, purpose, first + signed("r", cable.rise))
    purpose = (
        "$H$ is the same on both sides, so $l_A^2/d_A = l_B^2/d_B$: the runs divide the span as the square roots of "
        "the depths. Find the lowest point's distance from A."
    )
    left = work.step("l_A", LENGTH, purpose, span * sqrt(first) / (sqrt(first) + sqrt(second)))
    # This slip hardly changes the cable's length, which must not reject the draw.
    work.also_slipping(left, LOWEST_BY_PROPORTION, (span * first / (first + second)).value)
    right = work.step("l_B", LENGTH, "Find its distance from B.", span - left)
    purpose = "Find the pull, from the side that has A."
    forces.pull = work.step("H", FORCE, purpose, load * left.slipping(WHOLE_SPAN, span) ** 2 / (2 * first))
    work.route(forces.pull, load * right**2 / (2 * second))
    runs = {"A": left, "B": right}
    for name, run in runs.items():
        purpose = f"{name} carries the load between it and the lowest point."
        forces.upward[name] = work.step(f"{name}_y", FORCE, purpose, load * run)
    return runs, {"A": first, "B": second}


def _length(work: Working, runs: dict[str, Term], dips: dict[str, Term], is_level: bool) -> Term:
    arcs = []
    for name in "A" if is_level else "AB":
        tag, where = ("", "each support") if is_level else (f"_{name}", name)
        slope = work.step(f"k{tag}", NUMBER, f"Find the cable's slope at {where}.", 2 * dips[name] / runs[name])
        term = _arc(runs[name], slope).slipping(CHORDS, sqrt(runs[name] ** 2 + dips[name] ** 2))
        purpose = f"Find the exact length from the lowest point to {where}."
        purpose += (
            ""
            if arcs
            else " The formula is the standard result of integrating $\\sqrt{1 + (dy/dx)^2}$ along a parabola."
        )
        arcs.append(work.step(f"s{tag}", LENGTH, purpose, term))
    length = work.step("S", LENGTH, "Find the whole length.", 2 * arcs[0] if is_level else arcs[0] + arcs[1])
    extra = [2 * dips[name] ** 2 / (3 * runs[name]) for name in "AB"]
    span = given("L", runs["A"].value + runs["B"].value)
    rough = span + (8 * dips["A"] ** 2 / (3 * span) if is_level else extra[0] + extra[1])
    purpose = (
        "For a shallow cable there is a shorter way: a side with a run $l$ and a depth $d$ is about $l + 2d^2/(3l)$ "
        f"long. Here that is {pretty(100 * (rough.value / length.value - 1), 2, work.decimal_mark)}% too long."
    )
    work.step("S_approx", LENGTH, purpose, rough)
    return length


def solve(work: Working) -> None:
    forces = work.shared(Forces)
    cable = forces.subject.cable
    if cable.weight or cable.loads or cable.closure.kind not in (("dip",) if cable.rise else ("dip", "length", "pull")):
        raise Unsuited(
            "This method is for a uniform load alone, with the dip or, on level supports, the length or the pull.",
            "Use method: beam-analogy or catenary, if one of those suits.",
        )
    work.hint("Cut the cable at its lowest point. The tension there is horizontal, and is the pull $H$.")
    work.hint("Take moments about a support for the part between it and the lowest point.")
    work.heading("The cable")
    runs, dips = (_unequal if cable.rise else _level)(work, cable, forces)
    forces.answer()
    load = given("w", cable.uniform)
    for wanted in work.open("dip", "lowest_at", "cable_length", "depth", "sag"):
        if wanted.function in ("dip", "lowest_at"):
            work.answer(wanted, dips["A"] if wanted.function == "dip" else runs["A"])
        elif wanted.function == "cable_length":
            work.answer(wanted, _length(work, runs, dips, not cable.rise))
        else:
            name = str(wanted.arguments[0])
            x, is_sag = given("x", cable.xs[name]), wanted.function == "sag"
            term = load * x * ((given("L", cable.span) if is_sag else 2 * runs["A"]) - x) / (2 * forces.pull)
            purpose = f"Find how far {name}, at $x$ from A, is below {'the chord' if is_sag else 'A'}."
            work.answer(wanted, work.step(work.unique(f"{'s' if is_sag else 'y'}_{name}"), LENGTH, purpose, term))
    forces.draw()
    run, purpose = runs["B"], "The moment at the lowest point, taken from B, must be zero."
    work.at_end(
        lambda: work.check(purpose, "M", forces.upward["B"] * run - load * run**2 / 2 - forces.pull * dips["B"])
    )
