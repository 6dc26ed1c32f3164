"""The influence lines of a three-hinged arch: those of a simple beam, less the thrust's."""

from functools import cache, partial

from ...subjects.influence.deck import Deck, Effect
from ...subjects.influence.moving import Moving
from ..calculation import Unsuited
from ..ribs import Rib, Spot
from ..terms import ONE, Term, constant, cos, given, sin
from ..working import Working
from .answering import answer_lines
from .hand_line import HandLine
from .reaction_line import ReactionLine
from .slips import SINE_FOR_COSINE
from .spans import hinges_of
from .thrust_lines import Blend, SectionLine, Thrust, ThrustLine, anywhere

_RULES = {
    "M": "The moment is the simple beam's, less the thrust times the rib's height $y$.",
    "N": "Resolve the simple beam's shear and the thrust along the tangent. The thrust always pushes on the rib. The "
    "shear pushes while the load is on the uphill side of the section, and pulls while it is on the downhill side.",
    "V": "Resolve the simple beam's shear and the thrust across the tangent.",
}


def _require_arch(deck: Deck, rib: Rib) -> str:
    """The hinge."""
    structure, hinges = deck.structure, hinges_of(deck)
    is_pinned = all(support.type == "pin" for support in structure.supports.values())
    is_plain = len(deck.members) == len(structure.members) and all(m.axis.end > m.axis.start for m in deck.members)
    if not (rib.is_level and is_pinned and is_plain and len(hinges) == 1):
        raise Unsuited(
            "This method is for a three-hinged arch on level pins, with no tie, loaded on the rib itself.",
            "Use such an arch, with members from left to right, or remove method: to have the keys alone.",
        )
    return hinges[0]


def solve(work: Working) -> None:
    moving = work.subject(Moving, "moving loads")
    deck, rib = moving.deck, Rib(work, across="a", to_crown="l")
    hinge = _require_arch(deck, rib)
    thrust = Thrust(work, deck, hinge, given("h", rib.left.height(deck.structure.nodes[hinge])), "the thrust $t$")
    work.hint(f"Start with the line for the thrust. It is a triangle, with its peak at the hinge {hinge}.")
    work.hint("Every other line is that of a simple beam, less a multiple of the thrust's.")

    @cache
    def spot(x: float) -> Spot:
        member = deck.member_at(x)
        return rib.spot(rib.left, member.axis.point(x - member.axis.start[0]), deck.letter(x) or "s")

    @cache
    def slope(x: float) -> Term:
        return rib.slope(spot(x))

    def blend(action: str, x: float) -> Blend:
        if action == "M":
            return Blend(ONE, -rib.height(spot(x)))
        own, other = sin(slope(x)), cos(slope(x))
        across, along = own.slipping(SINE_FOR_COSINE, other), other.slipping(SINE_FOR_COSINE, own)
        return Blend(-across, -along) if action == "N" else Blend(along, -across)

    def line_of(effect: Effect) -> HandLine:
        if effect.function == "Rx":
            return ThrustLine(thrust, effect, constant(1 if effect.subject == rib.left.node else -1))
        if effect.function == "Ry":
            return ReactionLine(work, deck, effect, thrust.span, thrust.introduce)
        return SectionLine(thrust, effect, _RULES[effect.function], partial(blend, effect.function))

    answer_lines(work, moving, ("Rx", "Ry", *_RULES), line_of)
    anywhere(work, moving, thrust, not rib.is_circle and abs(2 * thrust.x - deck.start - deck.end) < deck.margin)
