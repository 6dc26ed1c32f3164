"""Moment distribution: the frame with its sways propped, then a table for each sway, scaled to remove the props."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ....notation.numbers import listed
from ....notation.units import FORCE, MOMENT, NUMBER, RIGIDITY
from ...indeterminate.skeleton import Sway
from ...indeterminate.spans import End
from ...model import Support
from ..calculation import Unsuited
from ..sketches import Overlay
from ..terms import ZERO, Term, constant, given, total
from ..working import Working, maths
from ..writing import DIFFERENCE
from . import slips
from .actions import usual
from .distribution import Distribution, distribution_factors, is_close
from .linear import Equations, Linear
from .locked import Locked, ends_asked
from .swaying import balance_words, check_sway, conclude, draw_sway, say_pinned_ends, way_of

__all__ = ["solve", "usual"]

# The largest fixed-end moment of a trial sway.
_TRIAL = 100.0
_MOST_CYCLES = 40


def _error(found: Mapping[End, float], exact: Mapping[End, float]) -> float:
    return 1.01 * max(abs(value - exact[end]) for end, value in found.items())


def _first_rows(locked: Locked) -> list[tuple[str, dict[End, float]]]:
    frame, ends = locked.frame, locked.frame.bending_ends
    pinned = [end for end in ends if end.span in frame.spans and frame.is_simple(end)]
    release = {end: total([locked.known(end), -locked.fixed(end)]).value for end in pinned}
    return [
        ("Fixed-end", {end: locked.from_loads.get(end, ZERO).value for end in ends}),
        ("Settlement", {end: moment.value for end, moment in locked.from_movement.items()}),
        ("Release", release),
        ("Carry over", {end.other: change / 2 for end, change in release.items() if end.other not in release}),
    ]


def _trial(locked: Locked, sway: Sway) -> dict[End, Term]:
    """The fixed-end moments of a sway of any convenient size."""
    moments = dict.fromkeys(locked.frame.bending_ends, ZERO)
    turns = {end: sway.turn(end.span) * locked.sense for end in moments if not locked.is_known(end)}
    sizes = {end: -locked.chord_stiffness(end).value * turn for end, turn in turns.items() if turn}
    largest = max(sizes, key=lambda end: abs(sizes[end]))
    for end, size in sizes.items():
        moment = constant(_TRIAL * size / abs(sizes[largest]))
        moments[end] = moment
        if end.span.length != largest.span.length and locked.is_upright:
            moments[end] = moment.slipping(slips.SWAY_MOMENTS, moment.value * end.span.length / largest.span.length)
    return moments


def _combined(locked: Locked, held: Distribution, cases: Sequence[Distribution]) -> dict[End, float]:
    """The final moments that the tables would give if they stopped now."""
    ends, sways = list(held.start), locked.frame.sways
    turns = np.array([[sway.turn(end.span) * locked.sense for end in ends] for sway in sways])
    first, *others = (np.array([totals[end] for end in ends]) for totals in (case.totals for case in (held, *cases)))
    loads = np.array([total(locked.loads.work(sway)).value for sway in sways])
    shares = np.linalg.solve(turns @ np.array(others).T, -(turns @ first + loads))
    return dict(zip(ends, (first + shares @ np.array(others)).tolist(), strict=True))


def _draw_props(locked: Locked) -> None:
    structure, sways = locked.frame.structure, locked.frame.sways
    props = {sway.node: Support(sway.node, "roller", 90.0 * sway.axis) for sway in sways}
    if len(props) == len(sways) and props.keys().isdisjoint(structure.supports):
        locked.work.draw(
            Overlay("The frame with its sway propped", replace(structure, supports={**structure.supports, **props}))
        )


def _holding(locked: Locked, moments: Mapping[End, Term], mark: str, is_loaded: bool) -> list[Term]:
    """The force in each prop."""
    found, sways = [], locked.frame.sways
    for number, sway in enumerate(sways, 1):
        terms = [*locked.pushes(sway, moments), *(locked.loads.work(sway) if is_loaded else ())]
        why = balance_words(locked, sway) if is_loaded else "Do the same here."
        purpose = (
            f"{why} The prop's force {way_of(sway)} makes up the balance."
            if is_loaded
            else f"Find the force {way_of(sway)} at {sway.node} that holds this sway, in the same way."
        )
        symbol = f"R{mark}" + f"_{number}" * (len(sways) > 1)
        found.append(locked.work.step(symbol, FORCE, purpose, total(-term for term in terms)))
    return found


def _correction(work: Working, held: Sequence[Term], trials: Sequence[Sequence[Term]]) -> list[Term]:
    """How much of each trial sway leaves no force in any prop."""
    work.heading("Removing the prop" + "s" * (len(held) > 1))
    if len(held) == 1:
        purpose = "The real frame has no prop. Take the share $c$ of the sway case that cancels its force."
        share = -held[0] / trials[0][0]
        return [work.step("c", NUMBER, purpose, share.slipping(slips.CORRECTION, -share))]
    symbols = [f"c_{number}" for number in range(1, len(held) + 1)]
    equations = Equations(work, symbols)
    for index, force in enumerate(held):
        row = Linear(force, {symbol: trial[index] for symbol, trial in zip(symbols, trials, strict=True)})
        purpose = "" if index else "Take a share $c$ of each sway case, so that no force is left in any prop."
        equations.add(row, purpose, rf"\Sigma R_{{{index + 1}}} = 0")
    return list(equations.solve([NUMBER] * len(held)).values())


def _with_sway(locked: Locked, factors: Mapping[End, Term], held: Distribution) -> tuple[dict[End, Term], float]:
    work, frame, exact = locked.work, locked.frame, locked.exact().moments
    unloaded = dict.fromkeys(frame.joints, ZERO)
    cases = [Distribution(locked, factors, _trial(locked, sway), unloaded) for sway in frame.sways]
    # The sum of the cases may be a small difference, which needs more cycles than each alone.
    for _ in range(_MOST_CYCLES):
        found = _combined(locked, held, cases)
        if is_close({end: (value - exact[end]) / 2 for end, value in found.items()}, exact):
            break
        for case in (held, *cases):
            case.cycle()
    else:
        raise Unsuited("The frame is so near a mechanism that the tables do not settle.", "Use slope-deflection.")
    work.heading("With the sway propped")
    places = listed(f"{sway.node} from moving {('sideways', 'up or down')[sway.axis]}" for sway in frame.sways)
    work.say(f"The frame can sway, so first hold {places}, and distribute. Call these moments $M'$.")
    _draw_props(locked)
    first = held.finish("′", _first_rows(locked))
    forces, trials, tables = _holding(locked, first, "′", True), [], []
    for number, (sway, case) in enumerate(zip(frame.sways, cases, strict=True)):
        work.heading("The sway" + f" of {sway.node}" * (len(cases) > 1))
        work.say(
            f"Take off the loads, and push {sway.node} {way_of(sway)} by some $\\Delta$ with the joints clamped. Where "
            "one end of a span moves past the other by $\\Delta$, its moments are $6EI\\Delta/L^2$ in size, or "
            f"$3EI\\Delta/L^2$ if its far end is pinned. Any $\\Delta$ will do: "
            f"let the largest be {work.amount(_TRIAL, MOMENT)}."
        )
        mark = "′" * (2 + number)
        sizes = (
            f"{work.amount(abs(locked.chord_stiffness(end).value * sway.turn(end.span)), NUMBER, 4)} for {end.label}"
            for end, moment in case.start.items()
            if moment.value
        )
        work.say(rf"As multiples of $EI\Delta$ they are {listed(sizes)}. Call this table's sums {maths('M' + mark)}.")
        draw_sway(locked, sway)
        tables.append(case.finish(mark, [("Fixed-end", {end: moment.value for end, moment in case.start.items()})]))
        trials.append(_holding(locked, tables[-1], mark, False))
    shares, moments, swayed = _correction(work, forces, trials), dict(first), dict[End, Term]()
    purpose = "Find the change in each moment, and add it to the propped case."
    for end in (end for end in first if not locked.is_known(end)):
        term = total(share * table[end] for share, table in zip(shares, tables, strict=True))
        swayed[end] = work.step(f"Delta M_{end.label}", MOMENT, purpose, term)
        moments[end] = work.step(f"M_{end.label}", MOMENT, "", first[end] + swayed[end])
        purpose = ""
    error, held_error = _error(found, exact), _error(held.totals, locked.exact(propped=True).moments)
    for function, own, within in (("Mheld", first, held_error), ("Msway", swayed, held_error + error)):
        for wanted, end in ends_asked(work, frame, function):
            work.answer(wanted, own.get(end, locked.fixed(end) if function == "Mheld" else ZERO) * locked.sense, within)
    for wanted in work.open("holding_force"):
        for sway, force in zip(frame.sways, forces, strict=True):
            if (sway.node, sway.axis) == (wanted.arguments[0], 0):
                work.answer(wanted, force, 2 * held_error * sum(abs(sway.turn(span)) for span in frame.spans))
    work.hint(f"Hold {places}, distribute, and find the force in the prop from the columns' shears.")
    work.hint("Distribute the moments of any sway, find the force that holds it, and scale it to cancel the prop's.")
    work.at_end(partial(check_sway, locked, frame.sways[0], moments))
    return moments, error


def _check_rotation(locked: Locked, moments: Mapping[End, Term], error: float) -> None:
    """Balance is built into the table. That the spans at a joint turn alike is not."""
    work, joint = locked.work, locked.frame.joints[0]
    turns, within = [], 0.0
    for end in locked.frame.rigid_ends(joint)[:2]:
        near, far = (total([moments[own], -locked.fixed(own)]) for own in (end, end.other))
        flexibility = given("L", end.span.length) / (6 * locked.ratio(end.span))
        purpose = (
            ""
            if turns
            else f"Each span at {joint} gives the joint's rotation, from how far its end moments have changed."
        )
        bend = total([2 * near if near.value else ZERO, -far])
        turns.append(work.step(f"EI theta_{end.label}", RIGIDITY, purpose, flexibility * bend))
        within += 3 * error * flexibility.value
    work.check(
        "The joint is rigid, so the two must agree.",
        DIFFERENCE,
        turns[0] - turns[1],
        within=within + 1e-7 * abs(turns[0].value),
    )


def solve(work: Working) -> None:
    locked = work.shared(Locked)
    frame = locked.frame
    work.heading("Distribution factors")
    work.say(
        "A span resists the turning of its end with the stiffness $4EI/L$. A joint's moment is shared out in "
        f"proportion, so each factor is a stiffness over the sum at its joint.{locked.about_ratios()}"
        + " An overhang has no stiffness."
        * bool(frame.overhangs)
    )
    say_pinned_ends(locked, "Release that end once, carry nothing back to it, and give its span the stiffness $3EI/L$.")
    factors = distribution_factors(locked)
    start = {end: locked.released(end) for end in frame.bending_ends}
    held = Distribution(locked, factors, start, {joint: locked.applied(joint) for joint in frame.joints})
    if frame.sways:
        moments, error = _with_sway(locked, factors, held)
    else:
        work.heading("Distribution")
        work.say(
            "To balance a joint, reverse the sum of its moments and share that out by the factors. Carry half of each "
            "share over to the far end of its span. Repeat until the shares are too small to matter."
            + " A couple on a joint is what its moments must add up to."
            * any(locked.loads.couple(j).value for j in frame.joints)
        )
        moments = held.finish("", _first_rows(locked))
        error = _error(held.totals, locked.exact().moments)
        work.hint(f"Clamp {listed(frame.joints or frame.ends_at)}, and list the fixed-end moments under each end.")
        work.hint(
            "Balance each joint by its factors, carry half over to the far ends, and repeat. Then add each column."
        )
        for wanted, end in ends_asked(work, frame, "Mheld", "Msway"):
            own = moments.get(end, locked.fixed(end)) if wanted.function == "Mheld" else ZERO
            work.answer(wanted, own * locked.sense, error)
        if frame.joints:
            work.at_end(partial(_check_rotation, locked, moments, error))
    conclude(locked, moments, error)
