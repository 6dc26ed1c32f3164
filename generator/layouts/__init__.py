"""Random layouts: a few words give a model, with its loads at places that differ from draw to draw.

`lay_out` is the whole surface. A new kind of layout is one module, with `KEYS` and `build`, and its name in `KINDS`.
"""

from importlib import import_module
from typing import Any

from ...notation.documents import Entry
from ...notation.evaluate import Scope
from ...notation.numbers import nice
from ...notation.units import LENGTH, Units
from ...solver.fields import Reader
from ...solver.model import Structure
from ...solver.reading import read_structure
from ..draws import Draws
from ..pieces import merged
from .placing import Placer
from .site import NoRoom, Site

KINDS = ("beam", "truss", "portal", "arch", "storeys", "lattice")

_SHARED = ("kind", "grid", "loads", "sections", "pick")


def lay_out(
    layout: Entry, extra: Entry | None, scope: Scope, shown: Units, draws: Draws
) -> tuple[Entry, dict[str, str]]:
    """The model, and the names that it gives to the template. `extra` is the template's own `structure`."""
    site = Site(layout, layout.mapping(), Reader(scope, scope.units), draws)
    if extra is not None and "kind" not in site.fields:
        layout.mapping(_SHARED)
        model = extra
    else:
        kind = import_module(f".{site.need('kind').word(KINDS)}", __name__)
        layout.mapping((*_SHARED, *kind.KEYS))
        model = layout.holding(kind.build(site))
        model = merged(_by_name(model, extra), extra) if extra else model
    bare = read_structure(model.holding({**model.mapping(), "loads": None}), scope)
    _name_parts(site, bare)
    ratio = shown.of(LENGTH).size / scope.units.of(LENGTH).size
    grid = site.length("grid") if "grid" in site.fields else nice(bare.size / ratio / 15) * ratio
    if grid < bare.size / 200:
        raise site.need("grid").error("The grid is too fine.", "Make it at least 1/200 of the structure's size.")
    placer, nothing = Placer(site, bare, grid), layout.holding(None)
    loads: list[Any] = []
    for index, entry in enumerate(site.fields.get("loads", nothing).items()):
        loads += placer.load(entry, f"layout/loads/{index}")
    for name, entry in site.fields.get("sections", nothing).mapping().items():
        placer.section(name, entry)
    for name, entry in site.fields.get("pick", nothing).mapping().items():
        _pick(site, placer, name, entry)
    return merged(model, layout.holding({"points": placer.points, "loads": loads})), site.names


def _by_name(model: Entry, extra: Entry) -> Entry:
    """The model with its members as a mapping where the template's are, so that one can have its own EI or EA."""
    fields, theirs = model.mapping(), extra.mapping()
    for key in ("members", "bars"):
        if key in fields and key in theirs and isinstance(theirs[key].value, dict):
            own = fields[key]
            named = (
                own.value if isinstance(own.value, dict) else {item.text(): item.holding({}) for item in own.items()}
            )
            ends = {name: item.holding({"ends": item}) for name, item in named.items() if isinstance(item.value, list)}
            fields = {**fields, key: own.holding({**named, **ends})}
    return model.holding(fields)


def _name_parts(site: Site, structure: Structure) -> None:
    site.groups["joints"] = [node for node in structure.nodes if node not in structure.supports]
    site.groups["bars"] = [name for name, member in structure.members.items() if member.is_bar]
    beams = [name for name, member in structure.members.items() if not member.is_bar]
    for word, names in (("support", structure.supports), ("hinge", structure.hinges), ("span", beams)):
        site.names |= {f"{word}{number}": name for number, name in enumerate(names, 1)}
    for kind in ("pin", "roller", "fixed"):
        if node := next((node for node, support in structure.supports.items() if support.type == kind), None):
            site.names["the_" + kind] = node


def _pick(site: Site, placer: Placer, name: str, entry: Entry) -> None:
    """Give a name to a joint or a member that no earlier pick took: from groups, or among those at a joint."""
    structure = placer.structure
    if isinstance(entry.value, dict):
        joint = placer.group(entry.mapping(("at",), ("at",))["at"], structure.nodes, "joint")[0]
        options = [member.name for member in structure.members_at(joint)]
    else:
        among = {**structure.nodes, **structure.members}
        options = [option for item in entry.items() for option in placer.group(item, among, "member")]
    taken = [site.names[earlier] for earlier in site.need("pick").mapping() if earlier in site.names]
    options = [option for option in options if option not in taken]
    if not options:
        raise NoRoom(f"Nothing is left for '{name}' to pick.", "Pick from a larger group.", entry.file, entry.line)
    site.names[name] = site.draws.pick(f"pick/{name}", options)
