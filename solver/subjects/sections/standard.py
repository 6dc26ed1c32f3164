"""The usual sections, each from a few sizes."""

from collections.abc import Mapping

from ....notation.documents import Entry
from ....notation.units import LENGTH
from ...fields import Reader
from .shapes import Shape

_FLANGED = ("width", "depth", "flange", "web")
KINDS = {"rectangle": ("width", "depth"), "circle": ("diameter",), "tube": ("diameter", "wall")}
KINDS |= dict.fromkeys(("tee", "inverted-tee", "I", "box", "channel", "trough"), _FLANGED)
SIZES = (*_FLANGED, "diameter", "wall")


def _plate(name: str, middle: float, foot: float, width: float, depth: float, is_hole: bool = False) -> Shape:
    return Shape(name, "rectangle", middle - width / 2, foot, width, depth, is_hole=is_hole)


def _flanged(kind: str, fields: Mapping[str, Entry], reader: Reader) -> list[Shape]:
    def pair(key: str) -> list[float]:
        items = fields[key].items()
        if len(items) != 1 and not (len(items) == 2 and (kind == "I" or (kind == "box" and key == "flange"))):
            mend = "Give one. The flanges of an I, and the thicknesses of a box's, may be given as [top, bottom]."
            raise fields[key].error(f"'{key}' has {len(items)} values.", mend)
        return [reader.positive(item, LENGTH) for item in (items[0], items[-1])]

    (upper, lower), (above, below) = pair("width"), pair("flange")
    depth, web = (reader.positive(fields[key], LENGTH) for key in ("depth", "web"))
    above, below = above * (kind != "inverted-tee"), below * (kind not in ("tee", "trough"))
    clear, has_two = depth - above - below, kind in ("box", "trough")
    if clear < 1e-6 * depth:
        raise fields["flange"].error("The flanges leave no depth for a web.", "Make them thinner, or it deeper.")
    if web * (1 + has_two) > min(upper, lower) * (1 - 1e-6):
        raise fields["web"].error("The section is no wider than its webs.", "Make them thinner, or it wider.")
    if kind == "box":
        return [_plate("outline", 0, 0, upper, depth), _plate("hollow", 0, below, upper - 2 * web, clear, True)]
    edge = (upper - web) / 2
    middles = {"left web": -edge, "right web": edge} if has_two else {"web": -edge * (kind == "channel")}
    shapes = [_plate("top flange" if below else "flange", 0, depth - above, upper, above)] if above else []
    shapes += [_plate(name, middle, below, web, clear) for name, middle in middles.items()]
    return shapes + ([_plate("bottom flange" if above else "flange", 0, 0, lower, below)] if below else [])


def standard_shapes(entry: Entry, reader: Reader) -> list[Shape]:
    fields = entry.mapping()
    kind = reader.one_of(fields["kind"], KINDS)
    for key in SIZES:
        if key in fields and key not in KINDS[kind]:
            raise fields[key].error(f"A {kind} has no '{key}'.", f"Give its {', '.join(KINDS[kind])}.")
    entry.mapping(required=KINDS[kind])
    if KINDS[kind] is _FLANGED:
        return _flanged(kind, fields, reader)
    first, *rest = (reader.positive(fields[key], LENGTH) for key in KINDS[kind])
    if kind == "rectangle":
        return [_plate("rectangle", 0, 0, first, rest[0])]
    if rest and rest[0] > first / 2 * (1 - 1e-6):
        raise fields["wall"].error("The wall leaves the tube no bore.", "Make it thinner, or use kind: circle.")
    bore = [Shape("bore", "round", 0, 0, 0, 0, first / 2 - wall, is_hole=True) for wall in rest]
    return [Shape("outline" if rest else "circle", "round", 0, 0, 0, 0, first / 2), *bore]
