"""One table of moment distribution: every joint is balanced at once, and then all the halves are carried over."""

import math
from collections.abc import Collection, Iterable, Mapping

from ....notation.units import MOMENT, NUMBER
from ...indeterminate.spans import End
from ..terms import ONE, ZERO, Term, constant, given, total
from ..working import Working
from . import slips
from .locked import Locked, ends_asked

# An iteration stops when its corrections are under this share of the end moments.
CLOSE = 0.001


class Figures:
    """Numbers to the decimal places that suit a table of these moments."""

    def __init__(self, work: Working, moments: Iterable[float]) -> None:
        sizes = [abs(moment) for moment in moments]
        largest = max(sizes, default=0.0) or 1.0
        least = min((size for size in sizes if size > 0.1 * largest), default=largest)
        self._places, self._mark = max(0, 3 - math.floor(math.log10(least))), work.decimal_mark

    def shows(self, value: float) -> bool:
        return bool(round(value, self._places))

    def __call__(self, value: float, places: int | None = None) -> str:
        text = f"{abs(value) * (1 + 1e-12):.{self._places if places is None else places}f}"
        return "−" * (value < 0 and float(text) > 0) + text.replace(".", self._mark) if value else "0"


def is_close(changes: Mapping[End, float], moments: Mapping[End, float]) -> bool:
    """A moment that is next to nothing is judged against a twentieth of the largest."""
    floor = 0.05 * max(map(abs, moments.values()))
    return all(abs(change) <= CLOSE * max(abs(moments[end]), floor) for end, change in changes.items())


def shared_out(work: Working, whole: Term, stiffnesses: Mapping[End, Term], asked: Collection[End]) -> dict[End, Term]:
    """In proportion. The ends that are not asked about take what is left, so an error in the others carries to them."""
    shares, every = dict[End, Term](), total(stiffnesses.values())
    for end in (end for end in stiffnesses if end in asked):
        shares[end] = work.step("share", NUMBER, None, whole * stiffnesses[end] / every)
    left, others = whole - total(shares.values()), {end: own for end, own in stiffnesses.items() if end not in shares}
    for end, stiffness in others.items():
        shares[end] = work.step("share", NUMBER, None, left * stiffness / total(others.values()))
    return {end: shares[end] for end in stiffnesses}


def distribution_factors(locked: Locked) -> dict[End, Term]:
    work, frame, factors, rows = locked.work, locked.frame, dict[End, Term](), []
    figures = Figures(work, ())
    for joint in frame.joints:
        stiffnesses = {}
        for end in frame.rigid_ends(joint):
            term = locked.stiffness(end)
            term = term.slipping(slips.LENGTH_IGNORED, term * given("L", end.span.length))
            stiffnesses[end] = work.step(f"K_{end.label}", NUMBER, None, term)
        factors |= shared_out(work, ONE, stiffnesses, [end for _, end in ends_asked(work, frame, "DF")])
        for end, stiffness in stiffnesses.items():
            ratio, length = end.span.EI / locked.EI, end.span.length
            number = f"{3 if frame.is_simple(end.other) else 4}" + (
                f" × {work.amount(ratio, NUMBER, 4)}" if ratio != 1 else ""
            )
            worked = f"{number} / {work.amount(length, NUMBER, 4)} = {work.amount(stiffness.value, NUMBER, 4)}"
            rows.append((joint, end.label, worked, figures(factors[end].value, 4)))
    if rows:
        work.table(("Joint", "End", "Stiffness, over $EI$", "Factor"), rows)
    for wanted, end in ends_asked(work, frame, "DF"):
        work.answer(wanted, factors.get(end, ZERO))
    return factors


class Distribution:
    """`start` has the moments with the joints clamped and the pinned ends let go, and `applied` each joint's couple."""

    def __init__(
        self, locked: Locked, factors: Mapping[End, Term], start: Mapping[End, Term], applied: Mapping[str, Term]
    ) -> None:
        self.locked, self.frame, self.factors, self.start = locked, locked.frame, factors, start
        self.values = {end: moment.value for end, moment in start.items()}
        self.rows: list[tuple[str, dict[End, float]]] = []
        # What is out of balance at each joint, in each cycle.
        self._unbalanced: list[dict[str, Term]] = []
        self._next = {
            j: total([*(start[end] for end in self.frame.rigid_ends(j)), -applied[j]]) for j in self.frame.joints
        }
        self._next = {joint: term for joint, term in self._next.items() if term.value or term.slips}
        self._waiting: dict[End, float] = {}
        self.is_settled = not self._next
        while not self.is_settled:
            self.cycle()

    def _carried(self, end: End, unbalanced: Term) -> Term:
        """What the far end gets when this one is balanced."""
        return -(self.factors[end] * unbalanced / 2).slipping(slips.CARRY_OVER, 0)

    def _add(self, title: str, row: dict[End, float]) -> None:
        self.rows += [(title, row)] if row else []
        for end, change in row.items():
            self.values[end] += change

    def cycle(self) -> None:
        """Carry over from the last balance, and balance again."""
        frame, work = self.frame, self.locked.work
        self._add("Carry over", self._waiting)
        now = {joint: work.step("U", MOMENT, None, term) for joint, term in self._next.items()}
        self._unbalanced.append(now)
        balance = {end: -share.value * now[end.near].value for end, share in self.factors.items() if end.near in now}
        self._add("Balance", balance)
        carrying = [end for end in balance if not frame.is_simple(end.other)]
        self._waiting = {end.other: balance[end] / 2 for end in carrying}
        arriving = {joint: [end for end in carrying if end.far == joint] for joint in frame.joints}
        self._next = {j: total(self._carried(e, now[e.near]) for e in ends) for j, ends in arriving.items() if ends}
        self.is_settled = not self._next or is_close(balance, self.values)

    @property
    def last_row(self) -> dict[End, float]:
        """The last balance is carried over only to fixed supports, so that the joints are left in balance."""
        return {end: moment for end, moment in self._waiting.items() if end.near not in self.frame.joints}

    @property
    def totals(self) -> dict[End, float]:
        return {end: value + self.last_row.get(end, 0.0) for end, value in self.values.items()}

    def _sum(self, joint: str, cycles: list[dict[str, Term]]) -> Term:
        return total(cycle[joint] for cycle in cycles if joint in cycle)

    def finish(self, mark: str, first_rows: list[tuple[str, dict[End, float]]]) -> dict[End, Term]:
        """Print the table, and give the sum of each column."""
        work, frame, moments = self.locked.work, self.frame, dict[End, Term]()
        for end, term in self.start.items():
            if end.span in frame.overhangs or (self.locked.is_known(end) and not term.value):
                moments[end] = term if term.value else ZERO
                continue
            if end in self.factors:
                term = term - self.factors[end] * self._sum(end.near, self._unbalanced)
            if end.other in self.factors and not frame.is_simple(end):
                cycles = self._unbalanced[:-1] if end.near in frame.joints else self._unbalanced
                term = term + self._carried(end.other, self._sum(end.far, cycles))
            moments[end] = work.step(f"M{mark}_{end.label}", MOMENT, None, term)
        for joint in frame.joints if mark else ():
            work.relate((moments[end], 1.0) for end in frame.rigid_ends(joint))
        for end in (end for end in self.factors if end.far in frame.clamped and not frame.is_simple(end.other)):
            work.relate([(moments[end], 0.5), (moments[end.other], -1.0)])
        ends, figures = list(self.start), Figures(work, self.totals.values())
        shares = {end: constant(float(self.frame.is_simple(end) and end.span in frame.spans)) for end in ends} | dict(
            self.factors
        )
        rows = [("Factor", *(figures(shares[end].value, 4 if end in self.factors else 0) for end in ends))]
        for title, row in (*first_rows, *self.rows, ("Carry over", self.last_row)):
            rows += (
                [(title, *(figures(row[end]) if end in row else "" for end in ends))]
                if any(map(figures.shows, row.values()))
                else []
            )
        rows.append(("**Sum**", *(f"**{figures(moments[end].value)}**" for end in ends)))
        work.table((work.units.of(MOMENT).symbol, *(end.label for end in ends)), rows)
        return moments
