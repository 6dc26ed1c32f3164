"""Queries for the loads themselves, in the model's signs. They are read from the model, and need no analysis."""

import math

from ..notation.errors import KingpostError
from ..notation.printing import to_text
from ..notation.units import FORCE, INTENSITY, MOMENT
from .asking import Answer, Asking, Query, rows
from .fields import known
from .model import NodeLoad, PointLoad, SpreadLoad

_COMPONENTS = {"Px": "fx", "Py": "fy", "Pm": "m"}


def _concentrated(asking: Asking) -> Answer:
    """All that is applied at a node, at a lettered point, or at a position on a member."""
    asking.in_plane()
    structure, name = asking.structure, asking.name()
    arguments: tuple[str | float, ...]
    if asking.waiting:
        member = asking.member(name)
        position = asking.position(member)
        arguments, place = (name, position), member.axis.point(position)
    else:
        arguments, place = (name,), structure.place(known(name, [*structure.nodes, *structure.points], "node"))
    found = 0.0
    for load in (load for load in structure.loads if isinstance(load, NodeLoad | PointLoad)):
        if math.dist(structure.place_of(load), place) < 1e-8 * structure.size:
            found += getattr(load, _COMPONENTS[asking.function])
    return arguments, found


def _intensity_in(loads: list[SpreadLoad], inside: float, position: float) -> float:
    """At `position`, of the loads that cover the place `inside`."""
    return sum(
        load.wy[0] + (load.wy[1] - load.wy[0]) * (position - load.start) / (load.end - load.start)
        for load in loads
        if load.start < inside < load.end
    )


def _intensity(asking: Asking) -> Answer:
    asking.in_plane()
    member = asking.member()
    loads = [load for load in asking.structure.loads if isinstance(load, SpreadLoad) and load.member == member.name]
    reach, margin = member.axis.reach, 1e-8 * member.axis.reach
    noise = 1e-9 * max((abs(w) for load in loads for w in load.wy), default=0.0)

    def beside(position: float) -> list[float]:
        """Just before and just after. At an end, both are the value just inside."""
        places = (min(max(position + step, margin), reach - margin) for step in (-margin, margin))
        values = (_intensity_in(loads, inside, position) for inside in places)
        return [value if abs(value) > noise else 0.0 for value in values]

    if not asking.waiting:
        ends = [0.0, reach, *(end for load in loads for end in (load.start, load.end))]
        values = [value for end in ends for value in beside(end)]
        if max(values) - min(values) > noise:
            raise KingpostError(f"The load varies along {member.name}.", f"Give a position: wy({member.name}, 0).")
        return (member.name,), values[0]
    position = asking.position(member)
    values, side = beside(position), asking.side()
    if side is None and abs(values[0] - values[1]) > noise:
        raise KingpostError(
            f"'{to_text(asking.call)}' is where a load starts or stops, so it has two values.", "Add before or after."
        )
    return (member.name, position, *([side] if side else [])), values[side == "after"]


QUERIES = (
    rows("Px Py", Query(_concentrated, FORCE, "@(B) or @(AB, 2)", loaded=False), "horizontal vertical")
    | rows("Pm", Query(_concentrated, MOMENT, "@(B) or @(AB, 2)", loaded=False), "rotation")
    | rows("wy", Query(_intensity, INTENSITY, "@(AB), @(AB, 2) or @(AB, 2, before)", loaded=False), "vertical")
)
