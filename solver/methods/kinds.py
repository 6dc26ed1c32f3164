"""What kind of structure a method has been given."""

from ..model import NodeLoad, PointLoad, SpreadLoad, Structure
from .calculation import Unsuited


def is_truss(structure: Structure) -> bool:
    return all(member.is_bar for member in structure.members.values())


def is_level(structure: Structure) -> bool:
    """Whether it is plane, with every joint at one height."""
    return not structure.in_space and len({place[1] for place in structure.nodes.values()}) == 1


def is_pushed(structure: Structure) -> bool:
    """Whether any load has a horizontal component."""
    return any(
        any(load.wx) if isinstance(load, SpreadLoad) else isinstance(load, NodeLoad | PointLoad) and load.fx
        for load in structure.loads
    )


def require_straight(structure: Structure) -> None:
    if curved := [name for name, member in structure.members.items() if member.is_curved]:
        raise Unsuited(f"This method is for straight members, but {curved[0]} is curved.", "Use straight members.")
