"""A cable between level supports under its own weight: y = c·(cosh(x/c) − 1), from its lowest point."""

from ....notation.units import FORCE, LENGTH
from ...subjects.cables.model import Cable
from ..calculation import Unsuited
from ..terms import Term, cosh, given, sinh
from ..working import Working
from ..writing import DIFFERENCE
from .forces import Forces
from .slips import HALF_SPAN, WEIGHT_OF_SPAN, WHOLE_LOAD
from .trials import by_trial, shallow_pull


def _dip(c: Term, span: Term) -> Term:
    return c * (cosh(span / (2 * c)) - 1)


def _length(c: Term, span: Term) -> Term:
    return 2 * c * sinh(span / (2 * c))


def _pull(work: Working, cable: Cable) -> Term:
    closure, span, weight = cable.closure, given("L", cable.span), given("g", cable.weight)
    if closure.kind == "pull":
        return given("H", closure.value)
    is_dip, what = closure.kind == "dip", "dip" if closure.kind == "dip" else "length"
    work.say(f"The {what} is given. Its equation cannot be rearranged, so try values of $H$ until it is met.")
    if is_dip:
        purpose = "For a first trial, take the pull of a parabola with the same dip."
        guess = work.step("H_0", FORCE, purpose, weight * span**2 / (8 * given("d", closure.value)))
    else:
        guess = shallow_pull(work, weight, span, closure.value)
    c, formula = (
        work.step("c_0", LENGTH, "Find the parameter for that trial.", guess / weight),
        _dip if is_dip else _length,
    )
    first = work.step("d_0" if is_dip else "S_0", LENGTH, f"Find the {what} that it gives.", formula(c, span))
    change = "too great, so raise" if first.value > closure.value else "too small, so lower"
    work.say(f"That is {change} $H$, and work each new trial in the same way.")

    def measure(pull: float) -> float:
        return formula(pull / weight, span).value

    root = by_trial(work, measure, closure.value, guess.value, what.capitalize())
    purpose = f"Interpolate between trials until the {what} is {work.amount(closure.value, LENGTH)}."
    return work.step("H", FORCE, purpose, given("H", root))


def solve(work: Working) -> None:
    forces = work.shared(Forces)
    cable = forces.subject.cable
    closure, span, weight = cable.closure, given("L", cable.span), given("g", cable.weight)
    if cable.uniform or cable.loads or cable.rise or closure.kind not in ("dip", "length", "pull"):
        raise Unsuited(
            "This method is for a cable under its own weight alone, on level supports, with its dip, length or pull.",
            "Use such a cable, or remove method: to have the keys with no worked solution.",
        )
    work.hint("With $c = H/g$, the dip is $c\\,(\\cosh(L/2c) - 1)$ and the length is $2c \\sinh(L/2c)$.")
    work.hint("Find $H$ by trial, starting from the pull of a parabola.")
    work.heading("The catenary")
    work.say(
        "A cable that weighs $g$ per length hangs as a catenary, with the parameter $c = H/g$. Over a span $L$, its "
        "dip is $d = c\\,(\\cosh(L/2c) - 1)$ and its length is $S = 2c \\sinh(L/2c)$."
    )
    forces.pull = pull = _pull(work, cable)
    c = work.step("c", LENGTH, "Find the parameter.", pull / weight)
    dip = given("d", closure.value) if closure.kind == "dip" else work.step("d", LENGTH, "Find the dip.", _dip(c, span))
    length = given("S", closure.value)
    length = length if closure.kind == "length" else work.step("S", LENGTH, "Find the length.", _length(c, span))
    if closure.kind != "length":
        work.say(f"That is {work.amount(length.value - cable.span, LENGTH, 4)} more than the span.")
    term = (weight * length / 2).slipping(WEIGHT_OF_SPAN, weight * span / 2).slipping(WHOLE_LOAD, weight * length)
    forces.upward = dict.fromkeys("AB", work.step("V", FORCE, "Each support carries half of the cable's weight.", term))
    tension = forces.at_support("A", "The tension is greatest at the supports. ")
    work.route(tension, pull + weight * dip)
    forces.answer()
    for wanted in work.open("dip", "cable_length", "lowest_at"):
        work.answer(wanted, {"dip": dip, "cable_length": length, "lowest_at": span / 2}[wanted.function])
    for wanted in work.open("sag", "depth"):
        name = str(wanted.arguments[0])
        term = dip - c * (cosh(given("x", abs(cable.xs[name] - cable.span / 2)) / c) - 1)
        work.answer(
            wanted, work.step(work.unique(f"s_{name}"), LENGTH, f"Find the sag at {name}, $x$ from midspan.", term)
        )
    forces.draw()
    for wanted in work.open("parabola_error"):
        work.heading("The parabola's error")
        purpose = "Find the pull of a parabola with the same span and dip, with $g$ taken per length of span."
        rough = work.step("H_p", FORCE, purpose, weight * span.slipping(HALF_SPAN, span / 2) ** 2 / (8 * dip))
        work.answer(wanted, -work.step("e", FORCE, "Find by how much that is too small.", pull - rough))
    purpose = "On a catenary, the tension grows by the weight per length times the height gained."
    work.at_end(lambda: work.check(purpose, DIFFERENCE, pull + weight * dip - tension))
