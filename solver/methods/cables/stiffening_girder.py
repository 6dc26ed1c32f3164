"""A cable with a three-hinged stiffening girder, from the zero moment at the hinge. Its loads are fixed, or move."""

from functools import partial

from ....notation.units import FORCE, INTENSITY, LENGTH, NUMBER
from ...subjects.cables.suspension import Suspension
from ...subjects.influence.deck import Effect
from ..calculation import Wanted
from ..influence.answering import answer_lines
from ..influence.hand_line import HandLine, naming_of, section_of
from ..influence.thrust_lines import Blend, SectionLine, Thrust, ThrustLine, anywhere
from ..terms import ONE, Term, given, sqrt
from ..working import Working, maths
from .simple_beam import SimpleBeam
from .slips import DIP_FOR_DEPTH, HALF_SPAN, HANGERS_LEFT_OUT, PULL_FOR_TENSION

_RULES = {
    "M": "The girder's sagging moment is the simple beam's, less the pull times the cable's sag $y$ below its chord.",
    "V": "The girder's shear is the simple beam's, less what the cable carries: the pull times its slope $k$.",
}


class _Parabola:
    """The cable's shape, and what it turns a horizontal pull into."""

    def __init__(self, work: Working, bridge: Suspension) -> None:
        self.work, self.deck = work, bridge.deck
        self.span, self.dip = given("L", bridge.span), given("d", bridge.dip)
        self.hanger = (8 * self.dip / self.span**2).slipping(HALF_SPAN, 8 * self.dip / (self.span / 2) ** 2)
        self.tension = sqrt(1 + (4 * self.dip / self.span) ** 2).slipping(PULL_FOR_TENSION, 1)

    def share(self, action: str, x: float, symbol: str = "a") -> Term:
        """The sag, for M, or the slope, for V. `symbol` is that of the section's distance from A."""
        work, span, dip, place = self.work, self.span, self.dip, given(symbol, x)
        name = self.deck.letter(x)
        where, tag = f"{name or 'the section'}, which is {maths(symbol)} from A", f"_{name}" if name else ""
        if action == "V":
            term = 4 * dip * (span - 2 * place) / span**2
            return work.step(work.unique(f"k{tag}"), NUMBER, f"Find the cable's downward slope at {where}.", term)
        term = 4 * dip * place * (span - place) / span**2
        sag = work.step(work.unique(f"y{tag}"), LENGTH, f"Find the cable's sag below the chord at {where}.", term)
        return sag.slipping(DIP_FOR_DEPTH, dip)


def _section(work: Working, cable: _Parabola, beam: SimpleBeam, pull: Term, wanted: Wanted) -> None:
    effect = Effect(wanted.function, tuple(a for a in wanted.arguments if isinstance(a, str | float)))
    name, (x, way) = naming_of(work, cable.deck, effect), section_of(cable.deck, effect)
    letter = cable.deck.letter(x) or "s"
    if effect.function == "M":
        simple = beam.moment(x, letter)
    else:
        term = beam.reactions[0] - beam.load_before(x, "after" if way > 0 else "before", letter)
        simple = work.step(
            work.unique("Q"), FORCE, f"Find the simple beam's shear {name.words.partition('force ')[2]}.", term
        )
    term = simple - (pull * cable.share(effect.function, x, f"x_{letter}")).slipping(HANGERS_LEFT_OUT, 0)
    purpose = f"Find {name.words}: the simple beam's, less what the cable carries."
    work.answer(wanted, work.step(work.unique(name.symbol), name.dimension, purpose, term * name.sign) * name.sign)


def _under_fixed_loads(work: Working, bridge: Suspension, cable: _Parabola) -> None:
    beam, middle = SimpleBeam(work, bridge.span, bridge.loads), bridge.span / 2
    moment = beam.moment(middle, "C")
    work.heading("The cable")
    purpose = (
        "The girder's moment at the hinge C is zero, so the pull times the dip $d$ equals the beam's moment there."
    )
    pull = work.step("H", FORCE, purpose, moment / cable.dip)
    purpose = "The cable stays a parabola, so the hangers load it evenly. Find that load."
    hanger = work.step("p", INTENSITY, purpose, pull * cable.hanger)
    for wanted in work.open("H", "hanger"):
        work.answer(wanted, pull if wanted.function == "H" else hanger)
    for wanted in work.open("Tmax"):
        term = sqrt(pull**2 + (hanger * cable.span / 2) ** 2).slipping(PULL_FOR_TENSION, pull)
        work.answer(wanted, tension := work.step("T_max", FORCE, "Find the cable's tension at a tower.", term))
        work.route(tension, pull * cable.tension)
    work.heading("The girder")
    reactions: dict[str, Term] = {}
    for end, simple in zip("AB", beam.reactions, strict=True):
        term = simple - (hanger * cable.span / 2).slipping(HANGERS_LEFT_OUT, 0)
        purpose = f"Find the girder's own upward reaction at {end}: the simple beam's, less half of the hangers' pull."
        reactions[end] = work.step(f"{end}_y", FORCE, purpose, term)
    if any(reaction.value < 0 for reaction in reactions.values()):
        work.say("A negative reaction means that the bearing holds the girder down.")
    for wanted in work.open("Ry", "V", "M"):
        if wanted.function == "Ry":
            work.answer(wanted, reactions[str(wanted.arguments[0])])
        else:
            _section(work, cable, beam, pull, wanted)
    other = 1 - beam.easier_end(middle)
    purpose = (
        f"Take the half of the girder that has {'AB'[other]}, with its own reaction, its loads and the hangers' upward "
        "pull. Its moment at the hinge must be zero."
    )
    term = beam.moment_from(middle, other, "C", reactions["AB"[other]]) + hanger * (cable.span / 2) ** 2 / 2
    work.at_end(partial(work.check, purpose, "M_C", term))


def solve(work: Working) -> None:
    bridge = work.subject(Suspension, "a suspension bridge")
    cable = _Parabola(work, bridge)
    work.hint("The girder has no moment at its hinge. There, the pull $H$ times the dip equals a simple beam's moment.")
    work.hint("Elsewhere, the girder carries the simple beam's moment and shear, less what the cable takes.")
    if work.open("H", "hanger", "Tmax", "Ry", "V", "M"):
        _under_fixed_loads(work, bridge, cable)
    thrust = Thrust(work, bridge.deck, "C", cable.dip, "the pull $t$")

    def line_of(effect: Effect) -> HandLine:
        action = effect.function
        if action in _RULES:
            return SectionLine(thrust, effect, _RULES[action], lambda x: Blend(ONE, -cable.share(action, x)))
        if action == "hanger":
            why = "The cable stays a parabola, so the hangers load it evenly, by $8\\,d/L^2$ times the pull."
            return ThrustLine(thrust, effect, cable.hanger, why)
        if action == "Tmax":
            return ThrustLine(
                thrust, effect, cable.tension, "The cable is steepest at the towers, with a slope of $4d/L$."
            )
        return ThrustLine(thrust, effect, ONE)

    answer_lines(work, bridge, ("H", "hanger", "Tmax", *_RULES), line_of)
    anywhere(work, bridge, thrust, is_parabola=True)
