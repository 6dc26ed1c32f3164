"""A figure in words, complete enough to solve the problem without seeing it."""

import math
from itertools import product

from ..notation.numbers import listed, pretty
from ..notation.units import FORCE, INTENSITY, LENGTH, MOMENT
from ..solver.model import Member, Support
from .givens import Action, Band, Givens, NamedLength
from .notes import WAYS, coordinates, notes_of


def _degrees(givens: Givens, angle: float) -> str:
    return pretty(round(angle, 6), 5, givens.options.decimal_mark) + "°"


def _position(givens: Givens, member: Member, at: float) -> str:
    how = "horizontally " if member.is_curved else ""
    return f"{givens.amount(at, LENGTH)} {how}from {member.ends[0]}"


def _where(givens: Givens, member: Member, at: float) -> str:
    return givens.letter_at(member.axis.point(at)) or f"the point on {member.name} {_position(givens, member, at)}"


def _support(givens: Givens, support: Support) -> str:
    way = {0: "horizontal", 90: "vertical"}.get(support.angle % 180)  # pyright: ignore[reportArgumentType]
    way = way or f"along a line at {_degrees(givens, support.angle % 180)} anticlockwise from the x axis"
    words = {
        "pin": "a pin support",
        "fixed": "a fixed support",
        "spring": "a spring support",
        "roller": "a roller" + ("" if givens.structure.in_space else f", whose reaction is {way}"),
        "guide": f"a guide, which prevents rotation and whose force is {way}",
    }[support.type]
    springs = [
        f"a stiffness of {givens.amount(stiffness, INTENSITY)} along {key[1]}"
        for key in ("kx", "ky", "kz")
        if (stiffness := getattr(support, key))
    ] + ([f"a rotational stiffness of {givens.amount(support.kr, MOMENT)}/rad"] if support.kr else [])
    return f"At {support.node} there is {words}{', with ' + listed(springs) if springs else ''}."


def describe_action(givens: Givens, action: Action) -> str:
    where = _where(givens, action.member, action.at) if action.member else action.node
    if not action.direction:
        sense = "An anticlockwise" if action.size > 0 else "A clockwise"
        return f"{sense} couple of {givens.amount(abs(action.size), MOMENT, action.name)} acts at {where}."
    x, y = action.direction
    way = listed(WAYS[axis][part < 0] for axis, part in ((1, y), (0, x)) if part)
    if x and y:
        way += f", at {_degrees(givens, math.degrees(math.atan(abs(y / x))))} to the horizontal,"
    return f"A force of {givens.amount(action.size, FORCE, action.name)} acts {way} at {where}."


def describe_band(givens: Givens, band: Band) -> str:
    first, last = band.stretches[0], band.stretches[-1]
    start, end = _where(givens, first.member, first.start), _where(givens, last.member, last.end)
    members = listed(dict.fromkeys(stretch.member.name for stretch in band.stretches))
    peak = max(band.sizes, key=abs)
    sizes = [
        f"{givens.amount(abs(w), INTENSITY, band.name if w == peak else '')} {WAYS[band.axis][w < 0]}" if w else "zero"
        for w in band.sizes
    ]
    if band.sizes[0] == band.sizes[1]:
        return f"A uniform load of {sizes[0]} acts on {members}, between {start} and {end}."
    return f"A load on {members} varies linearly from {sizes[0]} at {start} to {sizes[1]} at {end}."


def _named_length(givens: Givens, length: NamedLength) -> str:
    """Its ends are given by their letters, if they have them."""
    structure, axis = givens.structure, length.axis
    places = {name: structure.place(name) for name in (*structure.nodes, *structure.points)}
    ends = [
        [name for name, place in places.items() if givens.same_place((place[axis],), (end,))]
        or [f"{'xy'[axis]} = {givens.amount(end, LENGTH)}"]
        for end in (length.low, length.high)
    ]
    # Of the joints at those two stations, the nearest pair is the one that a reader would measure between.
    first, last = min(
        product(*ends), key=lambda pair: math.dist(*map(places.__getitem__, pair)) if set(pair) <= places.keys() else 0
    )
    size = givens.amount(length.high - length.low, LENGTH, length.name)
    return f"The {('horizontal', 'vertical')[axis]} distance from {first} to {last} is {size}."


def _geometry(givens: Givens) -> list[str]:
    structure = givens.structure
    if structure.in_space:
        return []
    if "dimensions" in givens.options.hidden:
        return [f"The joints are {listed(structure.nodes)}."]
    if len({y for _, y in structure.nodes.values()}) == 1:
        places = sorted((x, name) for name, (x, _) in structure.nodes.items())
        joints = listed(f"{name} at x = {givens.amount(x, LENGTH)}" for x, name in places)
        sentences = [f"A horizontal beam has, from left to right, {joints}."]
    else:
        joints = listed(f"{name} {coordinates(givens, place)}" for name, place in structure.nodes.items())
        sentences = [f"With x to the right and y up, the joints are, in {structure.units.of(LENGTH).symbol}: {joints}."]
    sentences += [f"A dot on {name} is at {coordinates(givens, at)}." for name, at in givens.curve_marks().items()]
    for name, point in structure.points.items():
        sentences.append(
            f"{name} is on {point.member}, {_position(givens, structure.members[point.member], point.at)}."
        )
    for symbol, name in givens.options.variables:
        member = structure.members[name]
        how = "horizontally" if member.is_curved else f"along {name}"
        sentences.append(f"{symbol} is measured {how} from {member.ends[0]}.")
    for length in givens.options.lengths:
        sentences.append(_named_length(givens, length))
    return sentences


def _members(givens: Givens) -> list[str]:
    structure, sentences = givens.structure, []
    for is_bar, one, several in (
        (False, "The member is", "The members are"),
        (True, "The pin-ended bar is", "The pin-ended bars are"),
    ):
        names = [
            member.name if member.name == "".join(member.ends) else f"{member.name} (from {' to '.join(member.ends)})"
            for member in structure.members.values()
            if member.is_bar == is_bar
        ]
        sentences += [f"{several if len(names) > 1 else one} {listed(names)}."] if names else []
    beams = [member for member in structure.members.values() if not member.is_bar]
    sentences += [f"There is a hinge at {node}." for node in structure.hinges]
    sentences += [f"{member.name} is hinged at its end {node}." for member in beams for node in member.released]
    rigid = [n for n in structure.nodes if sum(not structure.is_pinned(m, n) for m in structure.members_at(n)) > 1]
    return sentences + ([f"The members are rigidly joined at {listed(rigid)}."] if rigid else [])


def describe(givens: Givens) -> str:
    structure = givens.structure
    sentences = _geometry(givens) + _members(givens)
    sentences += [_support(givens, support) for support in structure.supports.values()]
    if not structure.in_space:
        sentences += [describe_action(givens, action) for action in givens.actions]
        sentences += [describe_band(givens, band) for band in givens.bands]
    return " ".join(sentences + notes_of(givens))
