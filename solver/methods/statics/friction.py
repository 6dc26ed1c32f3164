"""Slip or tip, by the angle of friction."""

import math
from contextlib import suppress
from dataclasses import replace
from itertools import product

from ....notation.units import ANGLE, FORCE
from ...geometry import Vector
from ...subjects.statics.rigid import CONTACTS, Hold
from ..calculation import Unsuited
from ..terms import Slip, Term, atan, cos, given, given_angle, sin, total
from ..working import Working, maths
from . import rigid_body
from .sketches import BodySketch
from .three_unknowns import Unknowns
from .ways import Action, Loads, Pivot, Way

_REVERSED = Slip(
    "friction-reversed",
    "It looks as if your friction acts the way that the body is about to slide. It acts against that.",
)
_NORMAL_IS_WEIGHT = Slip(
    "normal-force-is-weight",
    r"It looks as if you took the friction as $\mu W$. It is $\mu$ times the normal force, and that is not the weight "
    "when anything else has a component square to the surface.",
)
_OTHER_CORNER = Slip(
    "tips-about-other-corner",
    "It looks as if you took moments about the corner that lifts. The body tips about the one that stays down.",
)
_WHOLE_WIDTH = Slip(
    "whole-width-for-arm",
    "It looks as if you gave the weight the whole width of the base as its lever arm. It acts at the centre of "
    "gravity.",
)
_RATIO_INVERTED = Slip(
    "friction-angle-from-surface",
    r"It looks as if you measured the angle from the surface. It is measured from the normal: $\tan\phi = \mu$.",
)


class _Friction:
    def __init__(self, work: Working) -> None:
        self.work, self.loads = work, work.shared(Loads)
        self.rigid = self.loads.rigid
        self.rough = [hold for hold in self.rigid.holds if hold.is_rough]
        self.angles: dict[str, Term] = {}

    def angle(self, hold: Hold) -> Term:
        if hold.at not in self.angles:
            suffix = f"_{hold.at}" if len(self.rough) > 1 else ""
            mu, where = given(f"mu{suffix}", hold.mu), f" at {hold.at}" if suffix else ""
            purpose = f"Find the angle of friction{where}: the most that the reaction can lean from the normal."
            term = atan(mu).slipping(_RATIO_INVERTED, atan(1 / mu))
            self.angles[hold.at] = self.work.step(f"phi{suffix}", ANGLE, purpose, term)
        return self.angles[hold.at]

    def _push(self, symbol: str) -> Action:
        if self.rigid.push is None:
            raise Unsuited("The body has no push to find.", "Add one, as in push: {at: C, angle: 0}.")
        return Action(symbol, self.rigid.push.at, self.loads.way(self.rigid.push))

    def _scrap(self, actions: list[Action]) -> Unknowns:
        return Unknowns(Working(self.work.page, (), self.work.conventions, "."), self.loads, actions)

    def _on_base(self, actions: list[Action]) -> Vector:
        """Where the base's reaction must act to balance the moments."""
        trial, (_, reaction, couple), (c, s) = self._scrap(actions), actions, self.loads.axis.vector
        normal = trial.size(reaction.symbol).value * total(self.loads.shares(reaction, self.loads.axis.turned(1))).value
        reach, base = trial.size(couple.symbol).value / normal, self.rough[0]
        (x, y), width = self.rigid.place(base.at), self.rigid.points[base.to][0] - self.rigid.points[base.at][0]
        beyond = "" if 0 <= reach <= width else " Here that is beyond the base, which warns that it would tip first."
        self.work.say(f"It acts wherever it balances the moments, which makes no difference to sliding.{beyond}")
        return x + c * reach, y + s * reach

    def _tried(self, actions: list[Action], pressing: list[str]) -> float:
        """The push that these actions need, worked on scrap paper; -inf if one of the `pressing` would have to pull."""
        with suppress(Unsuited):
            trial = self._scrap(actions)
            if all(trial.size(symbol).value > 0 for symbol in pressing):
                return trial.size(actions[0].symbol).value
        return -math.inf

    def _leaning(self, hold: Hold, normal: Way, angle: Term) -> list[Action]:
        lean = angle.slipping(_REVERSED, -angle)
        couple = [Action(f"M_{hold.at}", hold.at, None)] if hold.type == "base" else []
        return [Action("R" if len(self.rigid.holds) == 1 else f"R_{hold.at}", hold.at, normal.turned(0, lean)), *couple]

    def slip(self) -> Term:
        work, loads, push = self.work, self.loads, self._push("P_slip")
        work.heading("About to slip")
        others = {hold: rigid_body.actions_of(loads, hold) for hold in self.rigid.holds if not hold.is_rough}
        normals = [rigid_body.normal_of(loads, hold) for hold in self.rough]

        def leaning(angles: list[Term]) -> dict[Hold, list[Action]]:
            return others | {h: self._leaning(h, n, a) for h, n, a in zip(self.rough, normals, angles, strict=True)}

        def listed(held: dict[Hold, list[Action]]) -> list[Action]:
            return [push, *(action for own in held.values() for action in own)]

        def resisting(ways: tuple[int, ...]) -> float:
            """A little friction opposes the sliding if it adds to the push that is needed."""
            return self._tried(listed(leaning([given_angle(f"e{i}", 0.001) * w for i, w in enumerate(ways)])), [])

        ways = max(product((1, -1), repeat=len(self.rough)), key=resisting)
        held = leaning([self.angle(hold) * way for hold, way in zip(self.rough, ways, strict=True)])
        pressing = [own[0].symbol for hold, own in held.items() if hold.type in CONTACTS]
        if len(listed(held)) != 3 or self._tried(listed(held), pressing) <= 0:
            raise Unsuited("This method is for a body that slides on one base or two contacts.", "Change the supports.")
        work.say(
            "Where a surface is about to slip, its normal force and friction combine into one reaction, which leans "
            r"at $\phi$ from the normal, against the sliding. "
            + " ".join(rigid_body.gives(*pair) for pair in others.items())
        )
        actions, is_base = listed(held), self.rough[0].type == "base"
        arrows = [loads.arrow(action) for action in actions if action.way]
        if is_base:
            arrows[-1] = replace(arrows[-1], place=self._on_base(actions))
        work.draw(BodySketch("About to slip", loads.body, tuple(arrows)))
        unknowns = Unknowns(work, loads, actions)
        found = unknowns.size(push.symbol)
        if is_base:
            self._slip_on_base(unknowns, push, held[self.rough[0]][0], found)
        else:
            unknowns.finish()
        for wanted in work.open("slip_force"):
            work.answer(wanted, found)
        self._answer_reactions(unknowns, held)
        return found

    def _slip_on_base(self, unknowns: Unknowns, push: Action, reaction: Action, found: Term) -> None:
        work, loads, hold = self.work, self.loads, self.rough[0]
        assert push.way is not None
        along, weight = push.way.along(loads.axis), sum(f.size for f in self.rigid.forces if f.is_weight)
        if along:
            downhill = sum(term.value for term in loads.terms(loads.known, loads.axis))
            work.also_slipping(
                found,
                _NORMAL_IS_WEIGHT,
                (hold.mu * weight - downhill * (1 if along.value > 0 else -1)) / abs(along.value),
            )

        def check() -> None:
            acting, way = (
                [*loads.known, push.sized(found)],
                1 if reaction.way and reaction.way.angles[-1].value > 0 else -1,
            )
            sliding = total(term * way for term in loads.terms(acting, loads.axis))
            pressing = total(-term for term in loads.terms(acting, loads.axis.turned(1)))
            purpose = (
                r"At the push that makes it slip, the force along the surface must be $\mu$ times the force into it."
            )
            work.check(purpose, r"f - \mu N", sliding - given("mu", hold.mu) * pressing)

        work.at_end(check)

    def _answer_reactions(self, unknowns: Unknowns, held: dict[Hold, list[Action]]) -> None:
        work = self.work
        for wanted in work.open("Rx", "Ry", "R", "normal", "friction", "tension"):
            hold = next(hold for hold in held if hold.at == wanted.arguments[0])
            own = [action.sized(unknowns.size(action.symbol)) for action in held[hold] if action.way]
            if hold.is_rough and wanted.function in ("normal", "friction"):
                symbol, part, what = (
                    ("N", cos, "normal force") if wanted.function == "normal" else ("f", sin, "friction")
                )
                term = unknowns.size(own[0].symbol) * part(self.angle(hold))
                work.answer(wanted, work.step(f"{symbol}_{hold.at}", FORCE, f"Find the {what} at {hold.at}.", term))
            else:
                work.answer(wanted, rigid_body.answer(work, wanted, hold, own))

    def tip(self, checked: bool) -> Term:
        work, loads, push, base = self.work, self.loads, self._push("P_tip"), self.rigid.holds[0]
        if len(self.rigid.holds) > 1 or base.type != "base":
            raise Unsuited("Only a body on one base can tip.", "Give it a support of type base.")

        def on(corner: str) -> list[Action]:
            return [push, Action("N", corner, loads.axis.turned(1)), Action("f", corner, loads.axis)]

        needs = {corner: self._tried(on(corner), ["N"]) for corner in (base.at, base.to)}
        other, corner = sorted(needs, key=lambda corner: needs[corner])
        work.heading("About to tip")
        work.say(
            f"Now suppose that it cannot slide. It is about to tip when the whole reaction acts at the corner {corner}."
        )
        actions = on(corner)
        if self._scrap(actions).size("f").value < 0:
            actions[-1] = Action("f", corner, loads.axis.turned(2))
        work.draw(BodySketch("About to tip", loads.body, tuple(map(loads.arrow, actions))))
        unknowns = Unknowns(work, loads, actions)
        found, pivot = unknowns.size(push.symbol), Pivot(corner, corner)
        arm = abs(total(loads.shares(push, pivot)).value)
        width, weight = abs(self.rigid.points[corner][0] - self.rigid.points[other][0]), self.rigid.forces[0].size
        if len(loads.known) == 1 and not self.rigid.tilt:
            work.also_slipping(found, _WHOLE_WIDTH, weight * width / arm)
        if shares := loads.shares(push, Pivot(other, other)):
            moment = total(loads.terms(loads.known, Pivot(other, other))).value
            work.also_slipping(found, _OTHER_CORNER, abs(moment / total(shares).value))
        if not checked:
            unknowns.finish()
        return found


def solve(work: Working) -> None:
    friction = _Friction(work)
    if not friction.rough:
        raise Unsuited("The body has no rough support.", "Use method: rigid-body.")
    for wanted in work.open("friction_angle"):
        work.answer(wanted, friction.angle(next(hold for hold in friction.rough if hold.at == wanted.arguments[0])))
    if friction.rigid.push is None:
        return rigid_body.solve(work)
    work.hint(r"At a surface that is about to slip, the whole reaction leans at $\phi = \tan^{-1}\mu$ from the normal.")
    work.hint(
        "Resolve at right angles to one unknown force, or take moments about a point on its line, to be rid of it."
    )
    slips = friction.slip() if work.open("slip_force", *rigid_body.QUERIES) else None
    for wanted in work.open("tip_force"):
        tips = friction.tip(checked=slips is not None)
        work.answer(wanted, tips)
        if slips:
            first, verb = ("P_slip", "slips") if slips.value < tips.value else ("P_tip", "tips")
            work.say(f"The push reaches the smaller value, {maths(first)}, first. So **the body {verb}**.")
    return None
