"""The slips that students make in the equations of a truss."""

from .terms import Slip

SINE_FOR_COSINE = Slip(
    "sine-for-cosine",
    "It looks as if you swapped sine and cosine when you resolved a sloping bar's force. With the angle measured from "
    "the horizontal, the horizontal component takes the cosine: check it against the bar's run and rise.",
)
COEFFICIENT_FOR_FORCE = Slip(
    "coefficient-for-force",
    "It looks as if you gave the bar's tension coefficient, which is its force per unit of length. Multiply it by the "
    "bar's length.",
)
LENGTH_IN_A_PLANE = Slip(
    "length-in-a-plane",
    "It looks as if you found the bar's length from its $x$ and $y$ projections alone. Add the square of its $z$ "
    "projection too.",
)


def force_left_out(force: str, body: str) -> Slip:
    feedback = (
        f"It looks as if you left {force} out of the equation for {body}. "
        "Draw that free body with every load, reaction and bar force on it, and tick each off as you use it."
    )
    return Slip("force-left-out", feedback, f"{force} on {body}")


def compression_as_tension(bar: str) -> Slip:
    feedback = (
        f"It looks as if you carried the force in {bar} on as if it pulled on its joints. Check its sense: "
        "a bar in compression pushes on both of them, so keep its sign when you put it into the next equation."
    )
    return Slip("compression-as-tension", feedback, bar)


def side_load_reversed(load: str, pushes_right: bool) -> Slip:
    feedback = (
        f"It looks as if you gave {load} the wrong sign when you came to the bar forces. "
        f"It pushes to the {'right' if pushes_right else 'left'}: draw it that way on your free body."
    )
    return Slip("side-load-reversed", feedback)


def not_resolved(bar: str) -> Slip:
    feedback = (
        f"It looks as if you gave one component of the force in {bar}, and not the force itself. "
        "The bar slopes, so divide that component by the sine or the cosine of its angle."
    )
    return Slip("component-for-force", feedback, bar)


def arm_not_square(bar: str, pivot: str) -> Slip:
    feedback = (
        f"It looks as if you measured the lever arm of {bar} from {pivot} along the vertical or the horizontal. "
        "The bar slopes: use the distance square to it, or take the moment of each of its components."
    )
    return Slip("lever-arm-not-square", feedback, bar)


def arm_from_support(support: str, pivot: str) -> Slip:
    feedback = (
        f"It looks as if you measured the loads' lever arms from {support} when you took moments about {pivot}. "
        "Measure every arm from the pivot of the equation that you are writing."
    )
    return Slip("lever-arm-from-support", feedback, pivot)


def projections_not_reversed(bar: str, joint: str) -> Slip:
    feedback = (
        f"It looks as if you used the projections of {bar} at {joint} with the signs that they had at its other end. "
        "Measure them afresh at each joint: all three change sign."
    )
    return Slip("projections-not-reversed", feedback, bar)
