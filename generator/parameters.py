"""Drawing a template's parameters, in round numbers of either system of units."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from ..notation.documents import Entry
from ..notation.errors import KingpostError
from ..notation.evaluate import FUNCTIONS, Quantity, Scope, Value
from ..notation.numbers import nice, rounded
from ..notation.systems import System, counterpart, system_of
from ..notation.tree import Name, Number, names
from ..notation.units import ANGLE, FORCE, Dimension, Unit, Units, parse_unit
from .draws import Draws
from .pieces import choose

_KEYS = ("from", "to", "step", "choose", "value", "unit", "us", "si")
_RESERVED = ("and", "or", "not", "if", "else", "pi", "true", "false", *FUNCTIONS)
_NO_UNIT = parse_unit("")


@dataclass
class Parameters:
    """The values drawn, the unit in which each is printed, and which were drawn rather than worked out."""

    bare_units: Units
    values: dict[str, Value] = field(default_factory=dict)
    units: dict[str, Unit] = field(default_factory=dict)
    entries: dict[str, Entry] = field(default_factory=dict)
    independent: list[str] = field(default_factory=list)
    mixed: set[Dimension] = field(default_factory=set)

    @property
    def scope(self) -> Scope:
        return Scope(self.values, self.bare_units, None, frozenset(self.mixed))


def read_unit(entry: Entry) -> Unit:
    with entry:
        return parse_unit(entry.text())


def written_units(entry: Entry) -> Iterator[Unit]:
    """The units named under `parameters`, leaving out those given for one system only."""
    for key, item in entry.value.items() if isinstance(entry.value, dict) else ():
        if key == "unit":
            yield read_unit(item)
        elif key not in ("us", "si"):
            yield from written_units(item)
    for item in entry.value if isinstance(entry.value, list) else ():
        yield from written_units(item)
    if isinstance(entry.value, str) and re.match(r"[-+.\d]", entry.value):
        try:
            tree = entry.expression()
        except KingpostError:
            return
        if isinstance(tree, Number):
            yield parse_unit(tree.unit)


def _round_in(number: float, unit: Unit, target: Unit) -> float:
    """A converted value is rounded to two figures, as a book in that system would give it."""
    return number if target == unit else rounded(number * unit.size / target.size, 2)


def target_unit(unit: Unit, system: System, bare_units: Units) -> Unit:
    """A template shown in its own system keeps each unit as written, even one of the other system."""
    return unit if system == (system_of(bare_units.of(FORCE)) or "SI") else counterpart(unit, system)


def _converted(low: float, high: float, step: float, are_worked_out: list[bool]) -> tuple[float, float, float]:
    """A range moved onto round numbers, with about as many values as before."""
    step = nice(step) if nice(step) < 1.3 * step else nice(nice(step) / 2.2)
    # An end such as L - 1 m is a limit, so it is rounded inward. No end is rounded to zero.
    first = math.ceil(rounded(low / step, 9)) if are_worked_out[0] else round(low / step)
    last = math.floor(rounded(high / step, 9)) if are_worked_out[1] else round(high / step)
    first, last = (count or math.copysign(bool(end), end) for count, end in ((first, low), (last, high)))
    return first * step, max(first, last) * step, step


def _range(
    entry: Entry, name: str, unit: Unit | None, system: System, draws: Draws, scope: Scope
) -> tuple[float, Unit]:
    fields = entry.mapping(required=("from", "to"))
    unit = unit or next(written_units(fields["to"]), None) or _NO_UNIT
    ends = []
    for key in ("from", "to", "step"):
        with fields.get(key, entry.holding(1)) as end:
            ends.append(rounded(scope.measure(end.expression(), unit, unit)))
    low, high, step = ends
    if step <= 0:
        raise fields["step"].error(f"The step of {name} must be more than zero.", "Give a positive step.")
    if high < low:
        raise entry.error(f"{name} runs from {low:g} down to {high:g}.", "Make 'from' no more than 'to'.")
    if high - low > step * 1e12:
        raise entry.error(f"{name} has too many values to draw from.", "Give a larger step, or a narrower range.")
    if "step" not in fields and (low % 1 or high % 1):
        raise entry.error(f"{name} lacks 'step'.", "Add one, such as step: 0.5.")
    target = target_unit(unit, system, scope.units)
    if target != unit:
        ratio = unit.size / target.size
        are_worked_out = [bool(names(fields[key].expression())) for key in ("from", "to")]
        low, high, step = _converted(low * ratio, high * ratio, step * ratio, are_worked_out)
    elif names(fields["from"].expression()) and (first := step * math.ceil(rounded(low / step, 9))) <= high:
        # A start such as L/6 is a limit too, and the values above it are round.
        low = first
    count = math.floor(rounded((high - low) / step, 10)) + 1
    value = low + step * draws.whole(name, count)
    return (rounded(value) if abs(value) > 1e-9 * step else 0.0), target


def _is_word(entry: Entry, scope: Scope) -> bool:
    """An option under `choose` is a word, unless it is a number or an expression of earlier parameters."""
    text = entry.text()
    is_value = re.match(rf"[-+.\d(]|[−–—][.\d]|({'|'.join(FUNCTIONS)})\(|(pi|true|false)\b", text)
    return not is_value and re.split(r"\W", text)[0] not in scope.values


def _single(entry: Entry, unit: Unit | None, system: System, scope: Scope) -> tuple[Value, Unit | None, Unit | None]:
    """A fixed or worked-out value, the unit in which it is printed, and the unit in which it was written."""
    with entry:
        tree = entry.expression()
        if isinstance(tree, Name) and tree.name not in scope.values and tree.name not in _RESERVED:
            raise KingpostError(
                f"'{tree.name}' is not defined above this line.",
                f"Define it first or, if it is a word, write {{choose: [{tree.name}]}}.",
            )
        value = scope.evaluate(tree)
        if not isinstance(value, Quantity):
            return value, None, None
        if isinstance(tree, Number) and (tree.unit or unit is None):
            scope.measure(tree, unit or parse_unit(tree.unit))
            unit = parse_unit(tree.unit)
        if unit is None:
            return value, None, None
        number, target = scope.measure(tree, unit, unit), target_unit(unit, system, scope.units)
    if isinstance(tree, Number):
        return Quantity.of(_round_in(number, unit, target), target), target, unit
    return Quantity.of(number, unit), target, None


def _draw(
    entry: Entry, name: str, system: System, draws: Draws, scope: Scope
) -> tuple[Value, Unit | None, Unit | None]:
    if isinstance(entry.value, list):
        raise entry.error(f"{name} is a list.", f"Write {name}: {{choose: [...]}}.")
    if not isinstance(entry.value, dict):
        return _single(entry, None, system, scope)
    fields = entry.mapping(_KEYS)
    unit = read_unit(fields["unit"]) if "unit" in fields else None
    if own := fields.get(system.lower()):
        if not isinstance(own.value, dict):
            own = own.holding({"choose" if isinstance(own.value, list) else "value": own})
        if unit is not None and "unit" not in own.mapping():
            own = own.holding(own.mapping() | {"unit": counterpart(unit, system).text})
        value, shown, _ = _draw(own, name, system, draws, scope)
        if unit is not None and isinstance(value, Quantity) and not value.dimension.agrees(unit.dimension):
            raise own.error(f"{name} is {unit.dimension.name}, but not under '{own.key}'.", "Give it a like unit.")
        return value, shown, unit or shown
    if sum(key in fields for key in ("choose", "value")) + any(key in fields for key in _KEYS[:3]) != 1:
        raise entry.error(f"{name} needs one way to be drawn.", "Give from, to and step; or choose; or value.")
    if "value" in fields:
        return _single(fields["value"], unit, system, scope)
    if "choose" in fields:
        options = fields["choose"].items()
        if not options:
            raise fields["choose"].error(f"{name} has nothing to choose from.", "List some values.")
        if unit is None and any(_is_word(option, scope) for option in options):
            return draws.arrangement.pick(name, options).text(), None, None
        return _single(draws.pick(name, options), unit, system, scope)
    number, target = _range(entry, name, unit, system, draws, scope)
    return Quantity.of(number, target), target, unit or target


def draw_parameters(
    entry: Entry, system: System, bare_units: Units, draws: Draws, scaled: Mapping[str, float] | None = None
) -> Parameters:
    """`scaled` multiplies some of the values drawn, to find out what depends on them."""
    drawn = Parameters(bare_units)
    chosen = choose(entry, "parameters", draws, drawn.scope)
    for name, raw in chosen.mapping().items() if chosen else ():
        if not re.fullmatch(r"[^\W\d]\w{0,30}", name) or name in _RESERVED:
            raise raw.error(f"'{name}' cannot name a parameter.", "Start with a letter, and avoid functions' names.")
        scope = drawn.scope
        item = choose(raw, f"parameters/{name}", draws, scope)
        if item is None:
            continue
        value, unit, written = _draw(item, name, system, draws, scope)
        if written is not None and isinstance(value, Quantity):
            drawn.independent.append(name)
            value = value._replace(value=value.value * (scaled or {}).get(name, 1.0))
            is_foreign = not math.isclose(written.size, bare_units.of(written.dimension).size)
            if is_foreign and (system_of(written) or written.dimension == ANGLE):
                drawn.mixed.add(written.dimension)
        drawn.values[name], drawn.entries[name] = value, item
        if unit is not None:
            drawn.units[name] = unit
    return drawn
