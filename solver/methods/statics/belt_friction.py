"""Friction spread along a strip and round a drum, by integrating the equilibrium of a short piece."""

from functools import cache

from ....notation.units import FORCE, NUMBER
from ...subjects.statics.belt import Belt, Drum, Strip
from ..terms import PI, Slip, Term, cos, exp, given, given_angle, ln, sin, total
from ..working import Working

_DEGREES = Slip(
    "degrees-in-belt-formula", r"It looks as if you put degrees into $e^{\mu\beta}$. The angle must be in radians."
)
_LINEAR = Slip(
    "belt-friction-linear",
    r"It looks as if you used $1 + \mu\beta$. The friction grows with the tension all the way round, which gives "
    r"$e^{\mu\beta}$.",
)
_TURNS = Slip("whole-turns-left-out", "It looks as if you left out the whole turns of the belt round the drum.")
_SIDES = Slip(
    "tight-and-slack-swapped",
    "It looks as if you swapped the tight and slack sides. The tension is greater on the side that the belt moves to.",
)
_NO_SLOPE = Slip(
    "weight-down-slope-left-out",
    "It looks as if you allowed for friction alone. Part of the weight pulls down the slope too.",
)
_WHOLE_WEIGHT = Slip(
    "normal-force-is-weight",
    r"It looks as if you pressed the whole weight on the slope. Only $w\cos\alpha$ is square to it.",
)
_ONE_UNIT = Slip("spread-as-point", "It looks as if you used the weight of a unit length. Multiply it by the length.")


def _drag(work: Working, strip: Strip) -> Term:
    work.heading("The strip")
    w, mu, slope = given("w", strip.weight), given("mu_s", strip.mu), given_angle("alpha", strip.slope)
    length = given("L", strip.length).slipping(_ONE_UNIT, 1)
    if strip.slope:
        work.say(
            r"A short piece $ds$ presses on the slope with $w\cos\alpha\,ds$, and $w\sin\alpha\,ds$ pulls it down the "
            r"slope. Friction acts all along the strip, so $dT/ds = w(\sin\alpha + \mu_s\cos\alpha)$."
        )
        term = w * length * (sin(slope).slipping(_NO_SLOPE, 0) + mu * cos(slope).slipping(_WHOLE_WEIGHT, 1))
    else:
        work.say(
            r"A short piece $ds$ presses down with $w\,ds$. Friction acts all along the strip, so $dT/ds = \mu_s w$."
        )
        term = mu * w * length
    return work.step("T_0", FORCE, "Integrate from the free end, where the tension is zero.", term)


def _ratio(work: Working, drum: Drum) -> tuple[Term, Term]:
    """The ratio of the tensions, and its logarithm."""
    mu, degrees = given(f"mu_{drum.name}", drum.mu), given(f"theta_{drum.name}", drum.wrap)
    wrap = degrees.slipping(_TURNS, drum.wrap % 360) if drum.wrap > 360 else degrees
    purpose = f"Put the angle of contact at {drum.name} into radians."
    angle = work.step(f"beta_{drum.name}", NUMBER, purpose, (PI * wrap / 180).slipping(_DEGREES, degrees))
    term = exp(mu * angle).slipping(_LINEAR, 1 + mu * angle)
    return work.step(f"k_{drum.name}", NUMBER, "Find the ratio of the tight side to the slack.", term), mu * angle


def solve(work: Working) -> None:
    belt = work.subject(Belt, "a belt")
    work.hint(
        "Decide which way the belt is about to move. Friction makes the tension greater on that side of each drum."
    )
    work.hint(r"Across a drum, the tight side is $e^{\mu\beta}$ times the slack side, with $\beta$ in radians.")
    start = _drag(work, belt.load) if isinstance(belt.load, Strip) else given("W", belt.load)
    work.heading("The drums" if len(belt.drums) > 1 else "The drum")
    work.say(
        r"A short piece of belt that turns through $d\beta$ presses on the drum with $T\,d\beta$. When it is about to "
        r"slip, $dT = \mu T\,d\beta$. So the tension grows round the drum by the factor $k = e^{\mu\beta}$."
    )
    ratios = {drum.name: _ratio(work, drum) for drum in belt.drums}

    @cache
    def tension(function: str, name: str) -> Term:
        earlier = [other for other in ratios if other < name]
        before, ratio = tension(function, earlier[-1]) if earlier else start, ratios[name][0]
        if function == "haul":
            purpose = f"When the load is about to be hauled in, the side of {name} towards $P$ is the tight one."
            return work.step(
                "P_haul" if name == max(ratios) else f"T_{name}",
                FORCE,
                purpose,
                (before * ratio).slipping(_SIDES, before / ratio),
            )
        purpose = f"When the load is about to run away, the side of {name} towards $P$ is the slack one."
        return work.step(
            "P_hold" if name == max(ratios) else f"T′_{name}",
            FORCE,
            purpose,
            (before / ratio).slipping(_SIDES, before * ratio),
        )

    last, functions = max(ratios), [wanted.function for wanted in work.open("haul", "hold")] or ["haul"]
    for wanted in work.open("drag", "ratio", "haul", "hold"):
        name = "".join(map(str, wanted.arguments)) or last
        if wanted.function in ("haul", "hold"):
            work.answer(wanted, tension(wanted.function, name))
        else:
            work.answer(wanted, start if wanted.function == "drag" else ratios[name][0])
    end = tension(functions[0], last)
    purpose = r"From end to end, the logarithm of the ratio of the tensions must be the sum of $\mu\beta$."
    term = total([ln(end / start if functions[0] == "haul" else start / end), *(-own for _, own in ratios.values())])
    work.at_end(lambda: work.check(purpose, r"\Delta", term))
