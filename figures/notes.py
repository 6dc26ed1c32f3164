"""The givens that a drawing cannot show, as sentences to print under it."""

from collections import defaultdict

from ..notation.numbers import listed, pretty, rounded
from ..notation.units import EXPANSION, FORCE, LENGTH, RIGIDITY, TEMPERATURE, parse_unit
from ..solver.elastic.cases import least_EA
from ..solver.geometry import Arc, Vector
from ..solver.model import Heat, Misfit, Settlement, Support
from .givens import Givens

WAYS = (("to the right", "to the left"), ("upward", "downward"))
_MOVES = {"ux": ("to the right", "to the left"), "uy": ("up", "down")}


def coordinates(givens: Givens, place: Vector) -> str:
    mark, noise = givens.options.decimal_mark, 1e-10 * givens.structure.size
    numbers = [pretty(value, 6, mark) if abs(value) > noise else "0" for value in place]
    return f"({('; ' if mark == ',' else ', ').join(numbers)})"


def along_axis(vector: Vector) -> str:
    """'+x' or '−z', for a vector along an axis."""
    return next(("+" if part > 0 else "−") + axis for axis, part in zip("xyz", vector, strict=False) if part)


def held_in_space(givens: Givens, support: Support) -> str:
    directions = [restraint.direction for restraint in support.restraints(True) if not restraint.flexibility]
    return listed(along_axis(d)[1] if sum(map(bool, d)) == 1 else coordinates(givens, d) for d in directions)


def small_length(givens: Givens, length: float, figures: int | None = None) -> str:
    unit = givens.structure.units.of(LENGTH)
    small = parse_unit({"m": "mm", "ft": "in"}.get(unit.text, unit.text))
    return small.show(rounded(abs(length) * unit.size / small.size, 11), givens.options.decimal_mark, figures)


def _only_bends(givens: Givens) -> bool:
    """Whether it is a level beam on which no load, reaction or movement of a support acts along its length."""
    structure = givens.structure
    return not (
        len({place[1] for place in structure.nodes.values()}) > 1
        or any(band.axis == 0 for band in givens.bands)
        or any(action.direction and action.direction[0] for action in givens.actions)
        or any(support.angle % 90 for support in structure.supports.values())
        or any(
            isinstance(load, Heat | Misfit) or (isinstance(load, Settlement) and load.ux) for load in structure.loads
        )
    )


def _stiffness(givens: Givens) -> list[str]:
    members, how = list(givens.structure.members.values()), givens.options.stiffness
    beams = [member for member in members if not member.is_bar]
    groups: dict[str, list[str]] = defaultdict(list)
    for member in beams:
        ratio = pretty(member.EI / min(beam.EI for beam in beams), 5, givens.options.decimal_mark)
        relative = f"Flexural rigidity {'' if ratio == '1' else ratio}EI"
        groups[relative if how == "relative" else givens.amount(member.EI, RIGIDITY, "EI")].append(member.name)
    for member in members:
        text = givens.amount(member.EA, FORCE, "EA") if member.EA else "No axial strain"
        if member.EA and how == "relative":
            ratio = pretty(member.EA / least_EA(givens.structure), 5, givens.options.decimal_mark)
            text = f"Axial rigidity {'' if ratio == '1' else ratio}EA"
        groups[text].append(member.name)
    if (how == "relative" or not any(member.EA for member in members)) and _only_bends(givens):
        groups.pop("No axial strain", None)
    whole = [len(names) == len(members) for names in groups.values()]
    return [
        f"{text} {'throughout' if is_all else 'in ' + listed(names)}."
        for (text, names), is_all in zip(groups.items(), whole, strict=True)
    ]


def _strains(givens: Givens) -> list[str]:
    notes = []
    for load in givens.structure.loads:
        if isinstance(load, Heat):
            change, alpha = givens.amount(abs(load.dT), TEMPERATURE), givens.amount(load.alpha, EXPANSION, "alpha")
            notes.append(f"{load.member} is {'heated' if load.dT > 0 else 'cooled'} by {change}, with {alpha}.")
        elif isinstance(load, Misfit):
            excess = small_length(givens, load.excess)
            notes.append(f"{load.member} was made {excess} too {'long' if load.excess > 0 else 'short'}.")
        elif isinstance(load, Settlement):
            moves = []
            for key, axis in (("ux", "x"), ("uy", "y"), ("uz", "z")):
                if value := getattr(load, key):
                    way = f"along {'+−'[value < 0]}{axis}" if givens.structure.in_space else _MOVES[key][value < 0]
                    moves.append(f"moves {small_length(givens, value)} {way}")
            if load.rz:
                angle = parse_unit("rad").show(abs(load.rz), givens.options.decimal_mark)
                moves.append(f"turns {angle} {'anti' if load.rz > 0 else ''}clockwise")
            base = "The base of the support" if givens.structure.supports[load.node].type == "spring" else "The support"
            notes += [f"{base} at {load.node} {listed(moves)}."] if moves else []
    return notes


def _curves(givens: Givens) -> list[str]:
    notes = []
    for member in givens.structure.members.values():
        if member.is_curved:
            shape = "a circular arc" if isinstance(member.axis, Arc) else "a parabola with a vertical axis"
            nodes = givens.nodes_on_curve(member)
            notes.append(
                f"{listed(nodes)} lie on {shape}." if len(nodes) > 2 else f"{member.name} is {shape}, through the dot."
            )
    if notes and givens.options.depth:
        notes.append(
            f"The ring is {givens.amount(givens.options.depth, LENGTH)} deep; dimensions are to its centre line."
        )
    return notes


def _spread(givens: Givens) -> list[str]:
    notes = []
    for band in givens.bands:
        if not band.is_square:
            names = listed(dict.fromkeys(stretch.member.name for stretch in band.stretches))
            way = ("horizontal", "vertical")[band.axis]
            per = f"{('vertical', 'horizontal')[band.axis]} projection" if band.projected else "the member's own length"
            notes.append(f"The {way} load on {names} is per unit of {per}.")
    for action in givens.actions:
        if givens.is_on_one_side(action) and action.member:
            notes.append(f"The couple at {action.node} acts on the end of {action.member.name}.")
    return notes


def _hinges(givens: Givens) -> list[str]:
    """Where bars are pinned to beams, a circle alone does not show which joints are hinges."""
    structure = givens.structure
    if not any(member.is_bar for member in structure.members.values()):
        return []
    hinges = [node for node in structure.hinges if sum(not m.is_bar for m in structure.members_at(node)) > 1]
    return [f"The thick members are hinged at {listed(sorted(hinges))}."] if hinges else []


def _space(givens: Givens) -> list[str]:
    structure = givens.structure
    joints = ", ".join(
        f"{name}\xa0{coordinates(givens, p).replace(' ', chr(160))}" for name, p in structure.nodes.items()
    )
    notes = (
        [f"Joints (x, y, z), in {structure.units.length}: {joints}."]
        if "dimensions" not in givens.options.hidden
        else []
    )
    held: dict[str, list[str]] = defaultdict(list)
    for support in structure.supports.values():
        held[held_in_space(givens, support)].append(support.node)
    notes += [f"Held along {axes}: {listed(nodes)}." for axes, nodes in held.items() if axes]
    loads = [f"{givens.amount(a.size, FORCE)} along {along_axis(a.direction)} at {a.node}" for a in givens.actions]
    return notes + ([f"Loads: {listed(loads)}."] if loads else [])


def notes_of(givens: Givens) -> list[str]:
    notes = _space(givens) if givens.structure.in_space else _curves(givens) + _hinges(givens) + _spread(givens)
    notes += _strains(givens) if "loads" not in givens.options.hidden else []
    notes += (
        _stiffness(givens) if givens.options.stiffness != "none" and "stiffness" not in givens.options.hidden else []
    )
    return list(dict.fromkeys(notes))
