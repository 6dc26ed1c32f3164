"""The rigid bodies that students with common misconceptions solve."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TypeVar

from ....notation.units import FORCE, MOMENT
from ...describing import Amounts
from .rigid import TIES, Force, Rigid

T = TypeVar("T")
# Its id, its feedback, the body, and what it is about.
Mistaken = tuple[str, str, Rigid, str]

_SWAPPED = "The component next to an angle takes its cosine, and the one opposite takes its sine."


def _with(items: tuple[T, ...], old: T, *new: T) -> tuple[T, ...]:
    return tuple(own for item in items for own in (new if item is old else (item,)))


def _mirrored(angle: float) -> float:
    """The direction in the same quadrant whose components are swapped."""
    return angle // 90 * 90 + 90 - angle % 90


def _of_forces(body: Rigid, amounts: Amounts) -> Iterator[Mistaken]:
    for force in body.forces:
        name = f"the {amounts.amount(force.size, FORCE)} {'weight' if force.is_weight else 'force'} at {force.at}"

        def instead(*new: Force, old: Force = force) -> Rigid:
            return replace(body, forces=_with(body.forces, old, *new))

        if len(body.forces) + len(body.couples) > 1:
            yield "load-left-out", f"It looks as if you left out {name}.", instead(), name
        if force.angle % 90:
            feedback = f"It looks as if you swapped the sine and the cosine for {name}. {_SWAPPED}"
            yield "sine-for-cosine", feedback, instead(replace(force, angle=_mirrored(force.angle))), name
    for couple in body.couples:
        name = f"the {amounts.amount(abs(couple.moment), MOMENT)} couple"
        feedback = f"It looks as if you left out {name}. A couple has the same moment about every point."
        yield "load-left-out", feedback, replace(body, couples=_with(body.couples, couple)), name
        turned = replace(body, couples=_with(body.couples, couple, replace(couple, moment=-couple.moment)))
        yield "couple-reversed", f"It looks as if you took {name} to turn the other way.", turned, name
    if (push := body.push) and push.angle % 90 and not body.tilt:
        feedback = f"It looks as if you swapped the sine and the cosine for $P$. {_SWAPPED}"
        yield "sine-for-cosine", feedback, replace(body, push=replace(push, angle=_mirrored(push.angle))), "P"
        feedback = "It looks as if you treated $P$ as horizontal. Its vertical component counts too."
        level = replace(push, angle=round(push.angle / 180) * 180 % 360)
        yield "push-taken-level", feedback, replace(body, push=level), ""


def _of_supports(body: Rigid) -> Iterator[Mistaken]:
    for hold in body.holds:
        changed: list[tuple[str, str, float, float]] = []
        if hold.angle % 90 and hold.type != "base":
            what = f"the force in the {hold.type} {hold.at}{hold.to}" if hold.to else f"the reaction at {hold.at}"
            feedback = f"It looks as if you swapped the sine and the cosine for {what}. {_SWAPPED}"
            changed.append(("sine-for-cosine", feedback, _mirrored(hold.angle), hold.mu))
            acts = f"A {hold.type} acts along its own line" if hold.type in TIES else "It is square to the surface"
            feedback = f"It looks as if you took {what} as vertical. {acts}."
            changed.append(("reaction-taken-vertical", feedback, 90.0 if hold.angle < 180 else 270.0, hold.mu))
        if hold.type == "rough" and sum(other.is_rough for other in body.holds) > 1:
            feedback = f"It looks as if you left out the friction at {hold.at}. The body must slip at both contacts."
            changed.append(("friction-left-out", feedback, hold.angle, 1e-9))
        for name, feedback, angle, mu in changed:
            holds = _with(body.holds, hold, replace(hold, angle=angle, mu=mu))
            yield name, feedback, replace(body, holds=holds), hold.at


def mistaken_bodies(body: Rigid, amounts: Amounts) -> Iterator[Mistaken]:
    yield from _of_forces(body, amounts)
    yield from _of_supports(body)
    if body.tilt and any(hold.type == "base" for hold in body.holds):
        square = tuple(replace(f, angle=270 + body.tilt) if f.is_weight else f for f in body.forces)
        feedback = (
            "It looks as if you took the weight as square to the slope. It is vertical, so part of it acts down the "
            "slope, and only the rest presses on it."
        )
        yield "weight-square-to-slope", feedback, replace(body, forces=square), ""
