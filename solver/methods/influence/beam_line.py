"""The influence lines of a determinate beam, hinged or not, loaded directly or through floor beams."""

from ....notation.numbers import listed
from ....notation.units import LENGTH
from ...subjects.influence.deck import Deck, Effect
from ..terms import ONE, ZERO, Term, given, total
from ..working import Working
from ..writing import DIFFERENCE
from .hand_line import HandLine
from .slips import RUNS_PAST_HINGE
from .spans import OwnPiece, Span

EFFECTS = ("Ry", "Rm", "V", "M")


def release_of(effect: Effect, place: str) -> str:
    """Müller-Breslau's release, and the unit movement that is given to it."""
    return {
        "Ry": f"Take away the vertical restraint at {effect.subject}, and lift the beam there by 1.",
        "Rm": f"Change the fixed support at {effect.subject} to a pin, and turn the beam there by 1 radian.",
        "V": f"Cut the beam at {place}, and slide the two faces apart by 1, keeping them parallel.",
        "M": f"Put a hinge at {place}, and fold the beam there through 1 radian.",
    }[effect.function]


def legend_of(work: Working, own: OwnPiece, place: str) -> str:
    """What the symbols in the formulas stand for."""
    span = own.spans[0]
    first, last = span.bearings[0], span.bearings[-1]
    if not own.is_reaction and not own.is_between:
        return f"Below, $d$ is the load's distance from {place}." if own.function == "M" else ""
    if first is last:
        return f"Below, $x$ is the load's distance to the right of {first.name}." if own.function == "Rm" else ""
    text = (
        f"Below, $x$ is the load's distance to the right of {first.name}, and $L$ = "
        f"{work.amount(last.x - first.x, LENGTH)} is the span from {first.name} to {last.name}."
    )
    return text + (f" {place} is $a$ from {first.name} and $b$ from {last.name}." if own.function == "M" else "")


def explain_suspended(work: Working, deck: Deck, spans: list[Span]) -> None:
    """How each piece that rests on a hinge passes its load on."""
    suspended = [span for span in spans if any(bearing.is_hinge for bearing in span.bearings)]
    if suspended:
        work.heading("The suspended span" + "s" * (len(suspended) > 1))
    for span in suspended:
        carries = any(b.is_hinge and span.holds(b.x) for own in spans[spans.index(span) + 1 :] for b in own.bearings)
        shares = (
            f"to the hinge {bearing.name}, which falls in a straight line from 1 with the load at {bearing.name} to "
            f"zero with it at {other.name}"
            for bearing, other in zip(span.bearings, span.bearings[::-1], strict=True)
            if bearing.is_hinge
        )
        work.say(
            f"The piece from {deck.letter(span.start)} to {deck.letter(span.end)} is a simple span on "
            f"{listed(bearing.name for bearing in span.bearings)}. It carries nothing while the load is off it"
            f"{' and off the pieces that rest on it' * carries}. A load on it passes a share "
            f"{', and a share '.join(shares)}. The beam beyond a hinge feels only that share."
        )


class BeamLine(HandLine):
    """By statics or, if it `is_shape`, as Müller-Breslau's released shape. The arithmetic is the same."""

    def __init__(self, work: Working, deck: Deck, effect: Effect, spans: list[Span], is_shape: bool) -> None:
        super().__init__(work, deck, effect)
        self.spans, self.own, self.is_shape = spans, OwnPiece(deck, spans, effect), is_shape
        self._steps: dict[tuple[float, bool], Term] = {}
        own, floor = self.own, [deck.x(name) for name in deck.floor]
        kinks = [own.x, *(x for span in spans for x in (span.start, span.end, *(b.x for b in span.bearings)))]
        if floor:
            near = [*kinks, own.x + own.way * 1e4 * deck.margin]
            lows = (max((x for x in floor if x <= kink + deck.margin), default=floor[0]) for kink in near)
            highs = (min((x for x in floor if x >= kink - deck.margin), default=floor[-1]) for kink in near)
            self.set_corners([*lows, *highs])
        else:
            self.set_corners(kinks, own.x if effect.function == "V" else None)

    def _statics(self) -> str:
        own, name, span = self.own, self.name, self.own.spans[0]
        first, last = span.bearings[0].name, span.bearings[-1].name
        limit = f", anywhere from {self.deck.letter(span.start)} to {self.deck.letter(span.end)}"
        lead = f"Put a unit load on the beam{limit * (len(self.spans) > 1)}."
        if first == last and own.is_reaction:
            return f"{lead} The wall at {first} holds the whole of it."
        if own.is_reaction:
            return f"{lead} Take moments about {last if first == self.effect.subject else first} to find the reaction."
        if own.is_between:
            return (
                f"{lead} Cut at {name.place}, and keep the part that the load is not on. Only one force then acts on "
                f"that part: $(L - x)/L$ at {first}, or $x/L$ at {last}."
            )
        beyond = "right" if own.behind else "left"
        return (
            f"{lead} Cut at {name.place}, and keep the part to the {beyond}. The line is zero unless the load bears "
            "on it."
        )

    def introduce(self) -> None:
        work, own, place = self.work, self.own, self.name.place
        if self.is_shape:
            first = (
                f"{release_of(self.effect, place)} The beam is then a mechanism, and its displaced shape is the line."
            )
            work.hint("Release the restraint that gives the quantity, and move the beam there by one unit.")
            work.hint("A determinate beam moves as straight pieces, which stay on the supports and fold at the hinges.")
            rule = "Each piece stays straight, stays on its supports and folds only at a hinge."
        else:
            first, rule = self._statics(), ""
            work.hint("Put a unit load at a distance $x$ from a support, and write the reactions in terms of $x$.")
            work.hint("For a shear or a moment, cut at the section and keep the part that the load is not on.")
        if self.deck.floor:
            rule += (
                " The stringers share a load between the floor beams on either side, so the line is straight from "
                "each floor beam to the next."
            )
        zeros = [name for name in self.deck.structure.supports if not (own.is_reaction and name == self.effect.subject)]
        zeros = [name for name in zeros if name in self.deck.places and self.deck.x(name) != own.x]
        rule += f" The line is zero at {listed(zeros)}." if zeros else ""
        work.say(" ".join(f"{first} {rule} {legend_of(work, own, place)}".split()))
        if self.is_shape:
            self.draw_release(own.x)

    def corner(self, x: float, side: int) -> Term:
        return self._ordinate(x, self.own.is_left(x, None if self.deck.floor else side))

    def _ordinate(self, x: float, is_left: bool) -> Term:
        """With the load on the beam itself."""
        key = (round(x, 9), is_left and x == self.jump)
        if key not in self._steps:
            span, side = self.own.span_with(x), int(not is_left)
            lead = (
                f"Find the ordinate {self.where(x, side)}" if self.is_shape else f"Put the load {self.where(x, side)}"
            )
            if span:
                how = ", by similar triangles." if self.is_shape and span.bearings[1:] and x != self.own.x else "."
                if self.own.is_between and not self.is_shape:
                    how = f", and keep the part on the {'right' if is_left else 'left'}."
                step = self.record(x, side, lead + how, self.own.term(span, x, is_left))
                self._relate(step, is_left)
            else:
                step = self._passed_on(x, is_left, lead)
            self._steps[key] = step
        return self._steps[key]

    def _relate(self, step: Term, is_left: bool) -> None:
        """A student may find it by proportion from an earlier ordinate, or across a shear line's jump of 1."""
        for (x, was_left), earlier in self._steps.items() if step.value else ():
            if earlier.value and self.own.span_with(x):
                self.work.route(step, earlier * (step.value / earlier.value))
                if x == round(self.own.x, 9) and was_left != is_left and self.effect.function == "V":
                    self.work.route(step, earlier + (step.value - earlier.value))

    def _passed_on(self, x: float, is_left: bool, lead: str) -> Term:
        """The load is on another piece, which passes a share of it to each hinge that it rests on."""
        span, terms, hinges = next(span for span in self.spans if span.holds(x)), list[Term](), list[str]()
        for bearing, other in zip(span.bearings, span.bearings[::-1], strict=True):
            if bearing.is_hinge and (there := self._ordinate(bearing.x, is_left)).value:
                run = given("l", abs(bearing.x - other.x))
                share = given(f"e_{other.name}", (x - other.x) * (1 if bearing.x > other.x else -1)) / run
                terms.append(there * share * self.name.sign)
                hinges.append(
                    f"The hinge {bearing.name} takes the share $e_{{{other.name}}}/l$, where $e_{{{other.name}}}$ "
                    f"is the load's distance from {other.name} toward {bearing.name}, and $l$ is the piece's span."
                )
        term = total(terms)
        if not term.value:
            return ZERO
        if near := [own for own in self.own.spans if own.holds(span.start) or own.holds(span.end)]:
            term = term.slipping(RUNS_PAST_HINGE, self.own.term(near[0], x, is_left))
        return self.record(x, int(not is_left), " ".join([f"{lead}.", *hinges]), term)

    def check(self) -> tuple[str, str, Term] | None:
        own, sign = self.own, self.name.sign
        places = [(x, side) for x, side in self.ends() if own.span_with(x) and self.value(x, side)]
        if not places or own.function == "Rm":
            return None
        x, side = max(places, key=lambda place: (place[0] != own.x, abs(self.value(*place))))
        span, found, lead = own.span_with(x), self.at(x, side) * sign, f"With the load {self.where(x, side)}"
        assert span is not None
        forces = list(zip(span.bearings, span.shares(x), strict=True))
        if own.is_reaction:
            others = [share for bearing, share in forces if bearing.name != self.effect.subject]
            return (
                f"{lead}, the upward forces on its piece must add up to 1.",
                r"\Sigma F_y",
                total([found, *others]) - 1,
            )
        is_left = own.is_left(x, None if self.deck.floor else side)
        # The part that the ordinate was not found from.
        keeps_left = is_left if own.is_between else not is_left
        forces = forces[: own.behind] if keeps_left else forces[own.behind :]
        acting = [(bearing.x, share, "a" if keeps_left else "b") for bearing, share in forces]
        has_arm = abs(x - own.x) > own.margin
        acting += [(x, -ONE, "d")] if own.is_between and (has_arm or own.function == "V") else []
        legend = ""
        if own.function == "V":
            terms = [share * (1 if keeps_left else -1) for _, share, _ in acting]
        else:
            arms = (f"{arm}_{n}" if forces[1:] else arm for n, (_, _, arm) in enumerate(acting, 1))
            terms = [share * given(arm, abs(at - own.x)) for (at, share, _), arm in zip(acting, arms, strict=True)]
            terms += [-given("x", abs(x - span.bearings[0].x))] if len(span.bearings) == 1 else []
            if own.is_between:
                legend = " The load is $d$ from the cut." if has_arm else " The load has no lever arm about the cut."
            elif forces:
                legend = f" Each ${acting[0][2]}$ is the distance of a reaction from the cut."
        purpose = f"{lead}, the part {'left' if keeps_left else 'right'} of the cut must give the same value."
        return purpose + legend, DIFFERENCE, total(terms) - found
