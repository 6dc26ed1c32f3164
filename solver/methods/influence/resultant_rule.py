"""The absolute maximum moment in a simple span: midspan lies halfway between an axle and the loads' resultant."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from ....notation.numbers import listed, pretty, rounded
from ....notation.units import FORCE, LENGTH, MOMENT, NUMBER
from ...subjects.influence.deck import Deck, Effect
from ...subjects.influence.moving import Moving
from ...subjects.influence.traffic import Placing, Traffic
from ..calculation import Unsuited
from ..terms import ZERO, Term, given, total
from ..working import Working
from ..writing import DIFFERENCE
from . import slips
from .sketches import EnvelopeSketch, LineSketch
from .spans import require_beam

_QUERIES = ("greatest", "greatest_at", "greatest_axle", "greatest_section")


@dataclass(frozen=True)
class _Trial:
    """The axle `index` at `x` from the left support, with those of `group` on the span. Axles count from 0."""

    group: range
    index: int
    x: float
    moment: float


def _trials(traffic: Traffic, span: float) -> Iterator[_Trial]:
    """Only those in which the group, once it is placed, is just what stands on the span."""
    loads, offsets = traffic.axles, traffic.offsets
    for group in (range(*ends) for ends in combinations(range(len(loads) + 1), 2)):
        weight = sum(loads[i] for i in group)
        centre = sum(loads[i] * offsets[i] for i in group) / weight
        for index in group:
            x = (span - centre + offsets[index]) / 2
            places = [x + offset - offsets[index] for offset in offsets]
            if all(0 <= p <= span if i in group else not 0 < p < span for i, p in enumerate(places)):
                behind = sum(loads[i] * (x - places[i]) for i in group if i < index)
                yield _Trial(group, index, x, weight * x**2 / span - behind)


def _resultant(work: Working, traffic: Traffic, group: range) -> tuple[Term, Term]:
    """Its size, and its distance from the first axle of the whole train."""
    loads = {i: given(f"P_{i + 1}", traffic.axles[i]) for i in group}
    which = "the axle loads" if len(group) == len(traffic.axles) else f"axles {listed(str(i + 1) for i in group)}"
    weight = work.step(work.unique("W"), FORCE, f"Add up {which}.", total(loads.values()))
    moment = total(load * given(f"d_{i + 1}", traffic.offsets[i]) for i, load in loads.items() if i)
    middle = (traffic.offsets[group[0]] + traffic.offsets[group[-1]]) / 2
    purpose = "Take moments about axle 1, to find how far their resultant is from it."
    term = (moment / weight).slipping(slips.CENTRE_OF_LENGTH, middle)
    return weight, work.step(work.unique("c"), LENGTH, purpose, term)


def _require_simple(deck: Deck, traffic: Traffic) -> None:
    require_beam(deck)
    structure = deck.structure
    is_simple = set(structure.supports) == {deck.places[0], deck.places[-1]} and not structure.hinges
    if deck.floor or not is_simple or any(support.type == "fixed" for support in structure.supports.values()):
        raise Unsuited("The resultant rule is for a simple span that is loaded directly.", "Use one, with no overhang.")
    if not traffic.axles or traffic.live_loads > 1 or traffic.dead or structure.loads:
        raise Unsuited("The resultant rule is for a train of axles alone.", "Remove the other loads.")


def _tabulate(work: Working, traffic: Traffic, trials: list[_Trial], first: str) -> None:
    def cell(value: float) -> str:
        return pretty(rounded(value, 10), 4, work.decimal_mark)

    work.heading("The axle that governs")
    work.say(
        "The largest moment is under an axle. The moment under any one axle is greatest when midspan lies halfway "
        "between that axle and the resultant of the loads on the span. Try each; the working for the worst follows."
    )
    length, moment = (work.units.of(dimension).symbol for dimension in (LENGTH, MOMENT))
    work.table(
        ["Axle", "Axles on the span", f"Its distance from {first}, {length}", f"Sagging moment under it, {moment}"],
        (
            [
                str(t.index + 1),
                "all" if len(t.group) == len(traffic.axles) else listed(str(i + 1) for i in t.group),
                cell(t.x),
                cell(t.moment),
            ]
            for t in trials
        ),
    )


def _relief(traffic: Traffic, best: _Trial, way: int) -> Term:
    """The moment, about the axle, of those to its left if `way` is 1, or else of those to its right."""
    gaps = {i: (traffic.offsets[best.index] - traffic.offsets[i]) * way for i in best.group}
    term = total(given(f"P_{i + 1}", traffic.axles[i]) * given(f"s_{i + 1}", s) for i, s in gaps.items() if s > 0)
    return term.slipping(slips.AXLES_LEFT_OUT, 0) if term.value else ZERO


def solve(work: Working) -> None:
    moving = work.subject(Moving, "moving loads")
    deck, traffic, sign = moving.deck, moving.traffic, work.conventions.sign("moment")
    _require_simple(deck, traffic)
    span, first, whole = given("L", deck.end - deck.start), deck.places[0], range(len(traffic.axles))
    work.hint("Find the resultant of the axle loads. The axle that governs is nearly always one next to it.")
    work.hint("Put midspan halfway between that axle and the resultant, and find the moment under the axle.")
    work.heading("The resultant")
    weight, centre = _resultant(work, traffic, whole)
    for wanted in work.open("train_centre"):
        work.answer(wanted, centre)
    asked = [wanted for wanted in work.open(*_QUERIES) if Effect.of(wanted.arguments[0]) == Effect("Mmax")]
    if not asked:
        return
    trials = sorted(_trials(traffic, span.value), key=lambda trial: (trial.index, -trial.moment))
    best = max(trials, key=lambda trial: trial.moment)
    _tabulate(work, traffic, trials, first)
    if best.group != whole:
        weight, centre = _resultant(work, traffic, best.group)
    number, offset = best.index + 1, given(f"d_{best.index + 1}", traffic.offsets[best.index]) if best.index else ZERO
    gap = centre - offset
    shift = (gap / 2).slipping(slips.AXLE_AT_MIDSPAN, 0).slipping(slips.RESULTANT_AT_MIDSPAN, gap)
    purpose = f"Axle {number} governs. Find its distance from {first}, with the train as drawn."
    x = work.step("x", LENGTH, purpose, span / 2 - shift.slipping(slips.OFFSET_WRONG_WAY, -gap / 2))
    reaction = work.step(f"{first}_y", FORCE, f"Find the reaction at {first}.", weight * (span - x - gap) / span)
    purpose = f"Find the moment under axle {number}, from the left. Each $s$ is another axle's distance from it."
    term, axle = (reaction * x - _relief(traffic, best, 1)) * sign, given("n", number)
    for trial in (trial for trial in trials if trial.index != best.index):
        term = term.slipping(slips.wrong_axle(trial.index + 1, "where the largest moment is"), trial.moment * sign)
    if traffic.axles.count(heaviest := max(traffic.axles)) == 1:
        axle = axle.slipping(slips.HEAVIEST_AXLE, traffic.axles.index(heaviest) + 1)
    moment, section = work.step("M_max", MOMENT, purpose, term), x + deck.start if deck.start else x
    found = (moment * sign, section - offset, work.step("n", NUMBER, None, axle), section)
    for wanted in asked:
        work.answer(wanted, found[_QUERIES.index(wanted.function)])
    _draw(work, moving, section.value, traffic.train_at(section.value - offset.value, 1))
    other = weight * (x + gap) / span * (span - x) - _relief(traffic, best, -1)
    purpose = "The part to the right of the axle must give the same moment."
    work.at_end(lambda: work.check(purpose, DIFFERENCE, other - moment * sign))


def _draw(work: Working, moving: Moving, section: float, places: tuple[float, ...]) -> None:
    deck, sign = moving.deck, work.conventions.sign("moment")

    def ordinate(x: float) -> float:
        return sign * (min(x, section) - deck.start) * (deck.end - max(x, section)) / (deck.end - deck.start)

    outline = tuple((x, ordinate(x)) for x in (deck.start, section, deck.end))
    marks = tuple((x, ordinate(x)) for x in places if deck.start < x < deck.end)
    unit, words = work.units.of(LENGTH).symbol, "the bending moment under that axle"
    work.draw(LineSketch(words, unit, deck, outline, marks, moving.traffic, Placing(1.0, axles=places)))
    work.draw(EnvelopeSketch(moving, "M"))
