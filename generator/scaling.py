"""A page in symbols: its unit of length is one parameter, and its unit of load another."""

from ..notation.documents import Entry
from ..notation.errors import suggest
from ..notation.evaluate import Quantity
from ..notation.symbols import SymbolUnits
from ..notation.units import FORCE, INTENSITY, LENGTH, MOMENT, Units
from ..solver.model import Heat, Misfit, Settlement, Structure
from .parameters import Parameters


def in_symbols(entry: Entry, parameters: Parameters, units: Units) -> SymbolUnits:
    """`entry` names a load and a length."""
    named: dict[bool, tuple[str, Quantity]] = {}
    for item in entry.items():
        name = word if isinstance(word := parameters.values.get(item.text()), str) else item.text()
        if not isinstance(value := parameters.values.get(name), Quantity):
            raise item.error(f"'{name}' is not a parameter.", suggest(name, parameters.values, "parameters"))
        if value.dimension in (LENGTH, FORCE, INTENSITY, MOMENT) and value.value > 0:
            named[value.dimension == LENGTH] = name, value
    if len(named) != 2 or len(entry.items()) != 2:
        raise entry.error("'symbols' needs one load and one length, both above zero.", "Write symbols: [w, L].")
    (span, length), (load, size) = named[True], named[False]
    return SymbolUnits(
        units.force,
        units.length,
        units.temperature,
        (span, length.value),
        (load, size.value),
        int(size.dimension.length),
    )


def require_one_scale(entry: Entry, structure: Structure) -> None:
    """Anything that brings in a second stiffness or a length of its own could not be shown."""
    members, supports = structure.members.values(), structure.supports.values()
    is_mixed = any(member.EA for member in members) and not all(member.is_bar for member in members)
    is_strained = any(isinstance(load, Heat | Misfit | Settlement) for load in structure.loads)
    if is_mixed or is_strained or any(s.kx or s.ky or s.kz or s.kr for s in supports):
        raise entry.error(
            "A figure in symbols cannot show springs, settlement, heat, lack of fit, or EA beside EI.",
            "Remove 'symbols' from the figure, which then gives each symbol with its value.",
        )
