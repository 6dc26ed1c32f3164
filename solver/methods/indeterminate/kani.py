"""Kani's method: the parts of each end moment that come from rotation and from sway are improved in turn."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

from ....notation.numbers import listed
from ....notation.units import MOMENT, NUMBER
from ...indeterminate.skeleton import Movement
from ...indeterminate.spans import End, Span
from ..calculation import Unsuited
from ..terms import ZERO, Term, constant, given, total, unspelt
from ..working import Working
from . import slips
from .actions import usual
from .distribution import CLOSE, Figures, is_close, shared_out
from .frame_loads import factor
from .locked import Locked, ends_asked
from .swaying import check_joint, check_sway, conclude, say_pinned_ends

__all__ = ["solve", "usual"]

T = TypeVar("T")

_MOST_CYCLES, _MOST_PRINTED = 150, 14


@dataclass(frozen=True)
class _Storey:
    """Each column has a `factor`, and a `weight` that is the tallest's height over its own."""

    moment: Term
    factors: Mapping[Span, Term]
    weights: Mapping[Span, Term]


def _has_settled(cycles: Sequence[Sequence[float]]) -> bool:
    """Whether the last cycle changed no contribution by much, unless that is next to nothing."""
    floor = 0.01 * max(map(abs, cycles[-1]), default=0.0)
    changes = zip(cycles[-1], cycles[-2], strict=True) if cycles[1:] else None
    return changes is not None and all(abs(new - old) <= CLOSE * max(abs(new), floor) for new, old in changes)


class _Kani:
    def __init__(self, locked: Locked) -> None:
        self.locked, self.work, self.frame = locked, locked.work, locked.frame
        if self.frame.drifts is None:
            raise Unsuited(
                "Kani's method needs each member to lean with one storey only, but here the sways are linked.",
                "Use method: slope-deflection.",
            )
        self._figures = Figures(self.work, ())
        self.start = self._release()
        self.work.heading("Factors")
        self.factors = self._rotation_factors()
        self.restraints = {joint: self._restraint(joint) for joint in self.frame.joints}
        self.storeys = [self._storey(drift) for drift in self.frame.drifts]
        self.turning: dict[End, Term] = {}
        self.leaning: dict[Span, Term] = {}

    def _release(self) -> dict[End, Term]:
        locked, start = self.locked, dict[End, Term]()
        say_pinned_ends(locked, "Release it, and carry half of the change to the other end of the span.")
        for end in self.frame.bending_ends:
            start[end] = term = locked.released(end)
            if term.value and not locked.is_known(end) and term is not locked.from_loads.get(end):
                start[end] = self.work.step(f"FEM′′_{end.label}", MOMENT, "", term)
        return start

    def _stiffness(self, span: Span) -> Term:
        stiffness = self.locked.ratio(span) / given("L", span.length)
        if any(map(self.frame.is_simple, span.ends)):
            return (3 * stiffness / 4).slipping(slips.PINNED_END, stiffness)
        return stiffness

    def _rotation_factors(self) -> dict[End, Term]:
        work, factors, rows = self.work, dict[End, Term](), []
        for joint in self.frame.joints:
            own = {end: work.step("K", NUMBER, None, self._stiffness(end.span)) for end in self.frame.rigid_ends(joint)}
            asked = [end for _, end in ends_asked(work, self.frame, "rotation_factor")]
            factors |= shared_out(work, -constant(0.5).slipping(slips.NOT_HALVED, 1), own, asked)
            for end, stiffness in own.items():
                rows.append(
                    (joint, end.label, work.amount(stiffness.value, NUMBER, 4), self._figures(factors[end].value, 4))
                )
        if rows:
            work.say(
                "A span's stiffness $K$ is $EI/L$, or three quarters of that if one end is pinned. Each rotation "
                f"factor is $\\mu = -K/(2\\Sigma K)$, so those at a joint add up to $-1/2$.{self.locked.about_ratios()}"
            )
            work.table(("Joint", "End", "$K/EI$", "$\\mu$"), rows)
        return factors

    def _restraint(self, joint: str) -> Term:
        term = total([*(self.start[end] for end in self.frame.rigid_ends(joint)), -self.locked.applied(joint)])
        purpose = "Add up what is out of balance at each clamped joint." if joint == self.frame.joints[0] else ""
        return self.work.step(f"M_{joint}", MOMENT, purpose, term)

    def _storey(self, drift: Movement) -> _Storey:
        work, locked, frame = self.work, self.locked, self.frame
        turns = {span: drift.turn(span) * locked.sense for span in frame.spans if drift.turn(span)}
        columns = [span for span in turns if not all(map(frame.is_simple, span.ends))]
        tallest = min(columns, key=lambda span: round(abs(turns[span]), 12))
        pinned = {span: any(map(frame.is_simple, span.ends)) for span in columns}
        weights = {span: factor(turns[span] / turns[tallest] * (2 / 3 if pinned[span] else 1)) for span in columns}
        shares = {span: weights[span] * work.step("K", NUMBER, None, self._stiffness(span)) for span in columns}
        whole = total(shares[span] * weights[span] * (0.75 if pinned[span] else 1) for span in columns)
        factors = {span: work.step(f"nu_{span.name}", NUMBER, None, -1.5 * shares[span] / whole) for span in columns}
        names = listed(span.name for span in columns)
        if all(weight.value == 1 for weight in weights.values()):
            work.say(
                f"{names} lean together. Each has the displacement factor $\\nu = -3K/(2\\Sigma K)$, so those of the "
                "storey add up to $-3/2$."
            )
        else:
            work.say(
                f"{names} lean together. Let $c$ be the height of {tallest.name} over a column's own"
                + (
                    ", times 2/3 if it has a pinned end; $m$ is 3/4 for such a column, and otherwise 1"
                    * any(pinned.values())
                )
                + f". Each has the displacement factor $\\nu = -3cK/(2\\Sigma {'m' * any(pinned.values())}c^2K)$."
            )
        numbers = ((span.name, self._stiffness(span), weights[span], factors[span]) for span in columns)
        rows = ((name, *(work.amount(term.value, NUMBER, 4) for term in terms)) for name, *terms in numbers)
        work.table(("Column", "$K/EI$", "$c$", "$\\nu$"), rows)
        height = given("h", tallest.length) / factor(turns[tallest] * tallest.length)
        terms = [total(loads) * height] if (loads := locked.loads.work(drift)) else []
        for span, turn in turns.items():
            fixed = [self.start[end] for end in span.ends if self.start.get(end, ZERO).value]
            terms += [total(fixed) * factor(turn / turns[tallest])] if fixed else []
        purpose = (
            f"The storey moment is a third of the storey's shear times the height $h$ of {tallest.name}, taken "
            f"{locked.way}."
            + " The columns' own fixed-end moments count toward that shear."
            * (len(terms) > bool(loads))
        )
        moment = (total(terms) / 3).slipping(slips.STOREY_MOMENT, total(terms)) if terms else ZERO
        return _Storey(work.step(work.unique("M_r"), MOMENT, purpose, moment), factors, weights)

    def cycle(self, is_printed: bool) -> None:
        """Each joint and each storey uses the newest values."""
        work, turning, leaning = self.work, self.turning, self.leaning
        for joint, restraint in self.restraints.items():
            ends = self.frame.rigid_ends(joint)
            others = [turning[end.other] for end in ends if end.other in turning]
            others += [leaning[end.span] for end in ends if end.span in leaning]
            purpose = (
                f"In the first cycle, work out the bracket at {joint}, and multiply by each factor."
                if is_printed
                else None
            )
            whole = work.step(f"S_{joint}", MOMENT, purpose, unspelt(total([restraint, *others]), f"S_{joint}"))
            turning |= {end: self.factors[end] * whole for end in ends}
            for end in ends if is_printed else ():
                turning[end] = work.step(f"M′_{end.label}", MOMENT, "", unspelt(turning[end], f"M′_{end.label}"))
        for storey in self.storeys:
            ends = [end for span in storey.weights for end in span.ends if end in turning]
            whole = total([storey.moment, *(storey.weights[end.span] * turning[end] for end in ends)])
            whole = work.step(
                "S_r", MOMENT, "Do the same for the storey." if is_printed else None, unspelt(whole, "S_r")
            )
            leaning |= {span: share * whole for span, share in storey.factors.items()}
            for span in storey.factors if is_printed else ():
                leaning[span] = work.step(f"M′′_{span.name}", MOMENT, "", unspelt(leaning[span], f"M′′_{span.name}"))

    def parts(self, end: End) -> list[Term]:
        """The fixed-end moment, and the near, far and sway contributions."""
        if self.locked.is_known(end):
            return [self.start[end], ZERO, ZERO, ZERO]
        found = [self.turning.get(end, ZERO), self.turning.get(end.other, ZERO), self.leaning.get(end.span, ZERO)]
        return [self.start[end], *found]

    def values(self) -> dict[End, float]:
        weights = (1, 2, 1, 1)
        return {end: sum(w * t.value for w, t in zip(weights, self.parts(end), strict=True)) for end in self.start}

    def iterate(self, exact: Mapping[End, float]) -> None:
        work, cycles = self.work, list[list[float]]()
        work.heading("Cycles")
        sway = " + \\Sigma M''" * bool(self.storeys)
        work.relation(
            "Start with every contribution at zero. Visit each joint $i$ that turns, using the newest values. $M_i$ "
            "is its moment from above, and $M'$ a rotation contribution.",
            rf"M'_{{ij}} = \mu_{{ij}}\left(M_i + \Sigma M'_{{\text{{far}}}}{sway}\right)",
        )
        if self.storeys:
            work.relation(
                "End each cycle with the displacement contribution $M''$ of each column, summing over its storey.",
                r"M''_{ij} = \nu_{ij}\left(M_r + \Sigma c\,(M'_{\text{top}} + M'_{\text{foot}})\right)",
            )
        for number in range(_MOST_CYCLES):
            self.cycle(is_printed=not number)
            cycles.append([term.value for term in (*self.turning.values(), *self.leaning.values())])
            now = self.values()
            # A slow iteration changes little in a cycle while it is still some way off.
            if _has_settled(cycles) and is_close({end: now[end] - exact[end] for end in now}, exact):
                break

        else:
            raise Unsuited(
                f"The iteration has not settled after {_MOST_CYCLES} cycles.", "Use method: slope-deflection."
            )
        self._figures = Figures(work, exact.values())
        rows: list[tuple[str, ...]] = [(str(number), *map(self._figures, row)) for number, row in enumerate(cycles, 1)]
        if len(rows) > _MOST_PRINTED:
            rows[_MOST_PRINTED - 4 : -3] = [("…",) * len(rows[0])]
        headings = [f"$M'_{{{end.label}}}$" for end in self.turning] + [
            f"$M''_{{{span.name}}}$" for span in self.leaning
        ]
        work.table(("Cycle", *headings), rows)
        asked = [end for _, end in ends_asked(work, self.frame, "rotation_contribution")]
        for joint in self.frame.joints:
            self.turning |= self._kept(
                self.turning, {end: self.factors[end] for end in self.frame.rigid_ends(joint)}, asked
            )
        asked = [end.span for _, end in ends_asked(work, self.frame, "displacement_contribution")]
        for storey in self.storeys:
            self.leaning |= self._kept(self.leaning, storey.factors, asked)

    def _kept(self, latest: Mapping[T, Term], factors: Mapping[T, Term], asked: Collection[T]) -> dict[T, Term]:
        """The last contributions of a joint or a storey, as steps. One that is not asked for follows one that is."""
        kept = {own: self.work.step("M", MOMENT, None, latest[own]) for own in factors if own in asked}
        lead = next(iter(kept), None)
        for own in (own for own in factors if own not in asked):
            term = latest[own] if lead is None else kept[lead] * factors[own] / factors[lead]
            kept[own] = self.work.step("M", MOMENT, None, term)
        return kept

    def end_moments(self) -> dict[End, Term]:
        work, moments, rows, columns = self.work, dict[End, Term](), [], 4 if self.storeys else 3
        work.heading("End moments")
        work.say(
            "Each is its fixed-end moment, twice its own rotation contribution, and the far end's"
            f"{', with the displacement contribution of a column' * bool(self.storeys)}. "
            f"All are in {work.units.of(MOMENT).symbol}."
        )
        for end in self.start:
            fixed, near, far, sway = self.parts(end)
            twice = near if near is ZERO else constant(2).slipping(slips.NOT_DOUBLED, 1) * near
            is_given = end.span in self.frame.overhangs or (self.locked.is_known(end) and not fixed.value)
            moments[end] = fixed if is_given else work.step(f"M_{end.label}", MOMENT, None, fixed + twice + far + sway)
            cells = [self._figures(term.value) for term in (fixed, twice, far, sway)[:columns]]
            rows.append((end.label, *cells, f"**{self._figures(moments[end].value)}**"))
        work.table(("End", *("Fixed-end", "Near, twice", "Far", "Sway")[:columns], "Sum"), rows)
        return moments


def solve(work: Working) -> None:
    locked = work.shared(Locked)
    kani, frame, exact = _Kani(locked), locked.frame, locked.exact()
    if frame.joints or frame.sways:
        kani.iterate(exact.moments)
    moments = kani.end_moments()
    error = 1.01 * max(abs(moment.value - exact.moments[end]) for end, moment in moments.items())
    displacement = {span: share for storey in kani.storeys for span, share in storey.factors.items()}
    for wanted, end in ends_asked(work, frame, "rotation_factor", "displacement_factor"):
        found = kani.factors.get(end) if wanted.function == "rotation_factor" else displacement.get(end.span)
        work.answer(wanted, found or ZERO)
    for wanted, end in ends_asked(work, frame, "rotation_contribution", "displacement_contribution"):
        if locked.is_known(end):
            work.answer(wanted, ZERO)
            continue
        term, limit = kani.parts(end)[3], -locked.chord_stiffness(end).value * exact.chords[end.span]
        if wanted.function == "rotation_contribution":
            term, limit = kani.parts(end)[1], locked.stiffness(end).value * exact.turns[end.near] / 2
        work.answer(wanted, term * locked.sense, 1.01 * abs(term.value - limit))
    work.hint("At each joint, add the fixed-end moments and the far ends' contributions, and multiply by each factor.")
    work.hint(
        "Cycle until nothing changes. Then $M_{AB} = \\mathit{FEM}_{AB} + 2M'_{AB} + M'_{BA}"
        + " + M''_{AB}" * bool(kani.storeys)
        + "$."
    )
    conclude(locked, moments, error)
    for joint in frame.joints[:1]:
        work.at_end(partial(check_joint, locked, joint, moments, error * len(frame.ends_at[joint])))
    for sway in frame.sways[:1]:
        work.at_end(partial(check_sway, locked, sway, moments, error))
