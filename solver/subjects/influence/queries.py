"""Queries about another query's influence line, such as ordinate(M(S), C) and greatest(V(S))."""

from collections.abc import Iterable
from dataclasses import replace

from ....notation.errors import KingpostError
from ....notation.numbers import listed, plain, rounded
from ....notation.printing import to_text
from ....notation.tree import Call, Name, Word
from ....notation.units import LENGTH, MOMENT, NUMBER, Dimension
from ...asking import Answer, Query, Result, Undefined, rows
from ...fields import known
from ...queries import ask
from ..subject import Probe
from .deck import Effect, reach_of
from .envelope import Peak
from .piecewise import InfluenceLine
from .rolling import Rolling, Traced
from .traffic import Placing
from .worst import worst, worst_of_each

Asking = Probe[Rolling]
EXTREMES = {action + end: sense for action in "NVM" for end, sense in (("max", 1), ("min", -1))}


def _inner(asking: Asking) -> Call:
    call = asking.next()
    if not isinstance(call, Call):
        raise asking.misused()
    return call


def _result(asking: Asking, like: Result, answer: Answer, dimension: Dimension, scale: float) -> Result:
    """It follows the sign convention of the query that it is about."""
    unit = "mm" if like.function in ("ux", "uy") and dimension == LENGTH else ""
    return replace(like, function=asking.function, arguments=answer[0], value=answer[1], dimension=dimension,
                   unit=unit, scale=scale)  # fmt: skip


def _x(asking: Asking) -> float:
    """Of a letter, or given as a length."""
    deck, tree = asking.subject.deck, asking.waiting[0] if asking.waiting else None
    word = asking.scope.values.get(tree.name, tree.name) if isinstance(tree, Name) else None
    is_letter = isinstance(tree, Word) or word in (*deck.structure.nodes, *deck.structure.points)
    x = rounded(deck.x(asking.name()), 14) if is_letter else asking.number(LENGTH)
    if not deck.start - deck.margin <= x <= deck.end + deck.margin:
        raise KingpostError(
            f"x = {plain(x, 6)} {asking.units.length} is off the deck.",
            f"Give a place from {plain(deck.start, 6)} to {plain(deck.end, 6)} {asking.units.length}.",
        )
    return x


def _ordinate(asking: Asking) -> Result:
    traced = asking.subject.trace(_inner(asking), asking.scope)
    x, side, line = _x(asking), asking.side(), traced.line
    values = line.at(x)
    if side is None and line.differ(*values):
        raise KingpostError(
            f"'{to_text(asking.call)}' is at a jump, where the line has two values.",
            "Add before or after, for the load just left or just right of that place.",
        )
    answer = (str(traced.effect), x, *([side] if side else [])), values[side == "after"]
    return _result(asking, traced.fixed, answer, traced.dimension, line.largest())


def _areas(line: InfluenceLine) -> tuple[float, float]:
    above, below = (sum(line.area(*own) for own in line.lengths(sense)) for sense in (1, -1))
    return above, below


def _area(asking: Asking) -> Result:
    traced = asking.subject.trace(_inner(asking), asking.scope)
    above, below = _areas(traced.line)
    answer = (str(traced.effect),), above if asking.function == "positive_area" else below
    return _result(asking, traced.fixed, answer, traced.dimension.times(LENGTH), max(above, -below))


def _only(values: Iterable[float], what: str, margin: float) -> float:
    """An answer with two values would be ambiguous."""
    found = list(values)
    if not found:
        raise Undefined(f"There is no {what}.", "Change the loads, or ask for something else.")
    if max(found) - min(found) > margin:
        shown = listed(sorted({plain(value) for value in found}, key=float))
        raise Undefined(f"The {what} is not unique: {shown}.", "Name a member, fix the facing, or change the loads.")
    return rounded(found[0])


def _neutral_point(asking: Asking) -> Answer:
    traced = asking.subject.trace(_inner(asking), asking.scope)
    crossings, members = traced.line.crossings(), asking.subject.deck.structure.members
    named = (known(asking.name(), members, "member"),) if asking.waiting else ()
    for left, right in (reach_of(members[name]) for name in named):
        crossings = [x for x in crossings if left < x < right]
    return (str(traced.effect), *named), _only(crossings, "place where the line crosses zero", 0.0)


def _sense(asking: Asking) -> int:
    return 1 if asking.function.startswith("greatest") else -1


def _anywhere(asking: Asking, call: Call) -> tuple[Result, list[Peak]]:
    """The worst of an extreme such as Mmax(), with its result under the structure's own loads."""
    subject, action, sense = asking.subject, call.function[0], EXTREMES[call.function]
    if sense != _sense(asking):
        raise KingpostError(
            f"'{to_text(asking.call)}' mixes the two senses.", "Write greatest(Mmax()), or least(Mmin())."
        )
    if action not in subject.enveloped:
        raise KingpostError(f"{call.function} cannot be asked of this model.", "Name a section, as in V(S).")
    fixed, members = ask(call, asking.scope, subject.fixed), subject.fixed.structure.members
    named = [members[str(name)] for name in fixed.arguments]
    searched = named or [member for member in members.values() if action == "N" or not member.is_bar]
    return fixed, subject.peaks(action, sense, tuple(searched or members.values()))


def _scale(asking: Asking, traced: Traced) -> float:
    traffic, (above, below) = asking.subject.traffic, _areas(traced.line)
    forces = max(traffic.point, traffic.uniform * traffic.length, *traffic.axles)
    spread = traffic.dead + (0.0 if traffic.length else traffic.uniform)
    return forces * traced.line.largest() + spread * max(above, -below) + abs(traced.fixed.value)


def _worst(asking: Asking) -> Result:
    subject, call = asking.subject, _inner(asking)
    if call.function in EXTREMES:
        fixed, peaks = _anywhere(asking, call)
        value, scale = peaks[0].placing.value, _scale(asking, Traced(peaks[0].line, fixed))
    else:
        traced = subject.trace(call, asking.scope)
        fixed, scale = traced.fixed, _scale(asking, traced)
        value = fixed.value + worst(traced.line, subject.traffic, _sense(asking)).value
    text = str(Effect(fixed.function, fixed.arguments))
    return _result(asking, fixed, ((text,), value if abs(value) > 1e-9 * scale else 0.0), fixed.dimension, scale)


def _placings(asking: Asking) -> tuple[str, list[tuple[InfluenceLine, Placing]]]:
    """Every placing of the one live load that ties for the worst."""
    subject, call = asking.subject, _inner(asking)
    if subject.traffic.live_loads != 1:
        raise KingpostError(f"{asking.function} needs exactly one live load.", "Keep one of point, uniform and axles.")
    if call.function in EXTREMES:
        fixed, peaks = _anywhere(asking, call)
        effect, lines = Effect(fixed.function, fixed.arguments), [peak.line for peak in peaks]
    else:
        traced = subject.trace(call, asking.scope)
        effect, lines = traced.effect, [traced.line]
    ties = [(line, own) for line in lines for own in worst_of_each(line, subject.traffic, _sense(asking))[0]]
    return str(effect), [(line, own) for line, own in ties if own.value]


def _place(asking: Asking) -> Answer:
    text, ties = _placings(asking)
    xs = [x for _, own in ties for x in (own.point, *own.axles[:1], *(low for low, _ in own.covered)) if x is not None]
    return (text,), _only(xs, "worst place for the load", 1e4 * asking.subject.deck.margin)


def _axle(asking: Asking) -> Answer:
    (text, ties), sense, numbers = _placings(asking), _sense(asking), list[int]()
    for line, placing in ties:
        peak = max(sense * value for _, value in line.landmarks())
        heights = [max(sense * value for value in line.at(x)) for x in placing.axles]
        numbers += [number for number, height in enumerate(heights, 1) if not line.differ(height, peak)]
    return (text,), _only(numbers, "axle at the line's peak", 0.0)


def _section(asking: Asking) -> Answer:
    call = _inner(asking)
    if call.function not in EXTREMES:
        raise asking.misused()
    fixed, peaks = _anywhere(asking, call)
    x = _only((peak.x for peak in peaks), "worst section", 1e4 * asking.subject.deck.margin)
    return (str(Effect(fixed.function, fixed.arguments)),), x


def _train_centre(asking: Asking) -> Answer:
    traffic = asking.subject.traffic
    if not traffic.axles:
        raise KingpostError("There is no train of axles.", "Add axles and spacing to the moving loads.")
    return (), sum(w * x for w, x in zip(traffic.axles, traffic.offsets, strict=True)) / sum(traffic.axles)


QUERIES: dict[str, Query[Asking]] = (
    rows("ordinate", Query(_ordinate, NUMBER, "@(M(S), C), @(M(S), 2) or @(V(S), S, before)"))
    | rows("positive_area negative_area", Query(_area, LENGTH, "@(M(S))"))
    | rows("neutral_point", Query(_neutral_point, LENGTH, "@(N(CD)), or @(V(BC), BC) within a member"))
    | rows("greatest least", Query(_worst, MOMENT, "@(M(S))"))
    | rows("greatest_at least_at", Query(_place, LENGTH, "@(M(S))"))
    | rows("greatest_axle least_axle", Query(_axle, NUMBER, "@(M(S))"))
    | rows("greatest_section", Query(_section, LENGTH, "@(Mmax())"))
    | rows("least_section", Query(_section, LENGTH, "@(Mmin())"))
    | rows("train_centre", Query(_train_centre, LENGTH, "@()"))
)
