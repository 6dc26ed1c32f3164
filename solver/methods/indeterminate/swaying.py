"""What the displacement methods all say about sway, and how they finish."""

from collections.abc import Mapping
from dataclasses import replace

from ....notation.numbers import listed
from ...geometry import Vector
from ...indeterminate.skeleton import Movement, Sway
from ...indeterminate.spans import End, Span
from ..sketches import Overlay
from ..terms import ZERO, Term, total
from .actions import Actions, Known, draw_results, say_bending_signs
from .locked import Locked, moment_of

_STEPS = 12


def way_of(sway: Sway) -> str:
    return ("to the right", "upward")[sway.axis]


def _bent(locked: Locked, span: Span, movement: Movement, scale: float) -> tuple[Vector, ...]:
    """A span whose ends move but, unless they are pinned, do not turn."""
    (first, second), free = (movement.moves[node] for node in span.nodes), [locked.is_known(end) for end in span.ends]
    path = []
    for t in (step / _STEPS for step in range(_STEPS + 1)):
        shapes = ((3 - 2 * t) * t * t, (3 - t) * t * t / 2, (3 - t * t) * t / 2, t)
        share, place = shapes[2 * free[0] + free[1]], span.axis.point(t * span.length)
        path.append(tuple(p + scale * (a + (b - a) * share) for p, a, b in zip(place, first, second, strict=True)))
    return tuple(path)


def draw_sway(locked: Locked, sway: Sway) -> None:
    structure = locked.frame.structure
    scale = 0.09 * structure.size / max(abs(part) for move in sway.moves.values() for part in move)
    lines = tuple(_bent(locked, span, sway, scale) for span in locked.frame.all_spans)
    caption = f"A sway of {sway.node} {way_of(sway)}, with the joints clamped"
    locked.work.draw(Overlay(caption, replace(structure, loads=(), points={}), lines=lines))


def balance_words(locked: Locked, sway: Sway) -> str:
    """Why the end moments and the loads of a sway add up as they do."""
    if locked.is_upright:
        return (
            f"Add up the forces to the right on the floor at {sway.node}. End moments that are positive "
            f"{locked.way} make a column of height $h$ push the floor {'left' if locked.sense > 0 else 'right'}, "
            "with their sum over $h$. A load on the column adds a simple span's share of itself."
        )
    return (
        f"Move {sway.node} one unit {way_of(sway)} with every span straight, and add up the virtual work: each load "
        "times its movement, and each span's end moments times the rotation of its chord."
    )


def joint_balance(locked: Locked, node: str) -> str:
    """In LaTeX."""
    ends = [end for end in locked.frame.ends_at[node] if not locked.frame.is_released(end)]
    couple = locked.loads.couple(node).value * locked.sense
    return f"{' + '.join(map(moment_of, ends))} = {f'{chr(45) * (couple < 0)}C_{{{node}}}' if couple else 0}"


def check_joint(locked: Locked, node: str, moments: Mapping[End, Term], within: float = 0.0) -> None:
    ends = [end for end in locked.frame.ends_at[node] if not locked.frame.is_released(end)]
    term = total([*(moments[end] for end in ends), -locked.loads.couple(node) * locked.sense])
    locked.work.check(f"The moments at the joint {node} must balance.", rf"\Sigma M_{{{node}}}", term, within=within)


def check_sway(locked: Locked, sway: Sway, moments: Mapping[End, Term], error: float = 0.0) -> None:
    terms = [*locked.pushes(sway, moments), *locked.loads.work(sway)]
    error += 1e-9 * max(abs(moment.value) for moment in moments.values())
    within = 2 * error * sum(abs(sway.turn(span)) for span in locked.frame.spans)
    purpose, label = f"The horizontal forces on the floor at {sway.node} must balance.", r"\Sigma F_x"
    if not locked.is_upright:
        purpose, label = f"The virtual work in a sway of {sway.node} must be zero.", r"\Sigma W"
    locked.work.check(purpose, label, total(terms), within=within)


def say_pinned_ends(locked: Locked, consequence: str) -> None:
    frame = locked.frame
    ends = [end for end in frame.bending_ends if end.span in frame.spans and frame.is_simple(end)]
    if ends:
        places = listed(f"{end.span.name} at {end.near}" for end in ends)
        locked.work.say(f"Nothing resists the turning of {places}, so statics gives the moment there. {consequence}")


def conclude(locked: Locked, moments: Mapping[End, Term], error: float = 0.0) -> None:
    """From the final end moments in the course's sense, answer the rest and draw the diagrams."""
    work = locked.work
    for joint in locked.frame.joints:
        work.relate((moments[end], 1.0) for end in locked.frame.rigid_ends(joint))
    every = {end: moments.get(end, ZERO) * locked.sense for span in locked.frame.spans for end in span.ends}
    every |= {end: locked.fixed(end) * locked.sense for span in locked.frame.overhangs for end in span.ends}
    if error > 1e-5 * max(abs(moment.value) for moment in every.values()):
        work.say("The iteration stops short of its limit, so a last figure may differ from that of the exact answer.")
    actions = Actions(work, locked.loads, Known(every, error))
    if work.open("M", "Mmax", "Mmin"):
        say_bending_signs(work, locked.sense)
    actions.answer()
    if not locked.frame.joints and not locked.frame.sways:
        actions.check_a_span()
    draw_results(work)
