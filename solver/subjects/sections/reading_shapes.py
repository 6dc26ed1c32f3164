"""A profile read from a standard kind or from its shapes, and proved to be a real one."""

from collections.abc import Sequence
from dataclasses import replace

from ....notation.documents import Entry, optional
from ....notation.numbers import listed
from ....notation.units import LENGTH
from ...fields import Reader
from .shapes import Profile, Shape
from .standard import SIZES, standard_shapes

PROFILE_KEYS = ("kind", *SIZES, "shapes")

_MOST_SHAPES = 30
_FORMS = ("rectangle", "triangle", "circle", "semicircle", "quadrant")
_WAYS = {
    "semicircle": {"up": (0, 1), "down": (0, -1), "left": (-1, 0), "right": (1, 0)},
    "quadrant": {"up-right": (1, 1), "up-left": (-1, 1), "down-right": (1, -1), "down-left": (-1, -1)},
}


def _pair(entry: Entry, reader: Reader, example: str) -> tuple[float, float]:
    if not isinstance(entry.value, list) or len(entry.value) != 2:
        raise entry.error(f"{entry.label} needs two lengths.", f"Write {entry.key}: {example}.")
    return reader.number(entry.value[0], LENGTH), reader.number(entry.value[1], LENGTH)


def _shape(name: str, entry: Entry, reader: Reader, materials: Sequence[str], earlier: Sequence[Shape]) -> Shape:
    fields = entry.mapping((*_FORMS, "at", "way", "hole", "material"))
    forms = [form for form in _FORMS if form in fields]
    if len(forms) != 1:
        raise entry.error(f"'{name}' must be one shape.", f"Give it one of {listed(_FORMS, 'or')}.")
    form, is_hole = forms[0], optional(fields, "hole", Entry.flag, False)
    if "way" in fields and form not in _WAYS:
        raise fields["way"].error(f"A {form} has no way.", "Remove it.")
    entry.mapping(required=("way",) * (form in _WAYS) + ("at",) * (form != "rectangle" or is_hole))
    material = reader.name(fields["material"], materials, "material") if "material" in fields else materials[0]
    x, y = _pair(fields["at"], reader, "[x, y]") if "at" in fields else (0.0, 0.0)
    if form not in ("rectangle", "triangle"):
        radius = reader.positive(fields[form], LENGTH)
        across, up = fields["way"].holding(reader.word(fields["way"])).choice(_WAYS[form]) if form in _WAYS else (0, 0)
        return Shape(name, "round", x, y, across * radius, up * radius, radius, is_hole, material)
    b, h = _pair(fields[form], reader, "[width, depth]")
    if not b * h or (form == "rectangle" and min(b, h) < 0):
        raise fields[form].error(f"'{name}' has no area.", "Give a positive width and depth.")
    if "at" not in fields:
        x, y = -b / 2, max((shape.upward[1] for shape in earlier), default=0.0)
    return Shape(name, "rectangle" if form == "rectangle" else "triangle", x, y, b, h, 0.0, is_hole, material)


def _prove(profile: Profile, entries: dict[str, Entry]) -> None:
    """Areas are added and taken away, so each place must be covered once or not at all."""
    edges: list[float] = []
    for level in profile.samples:
        edges += [edge for span in profile.spans(level) for edge in span]
        for material in (*{shape.material for shape in profile.shapes}, None):
            for (left, right), count in profile.layers(level, 1, material):
                if count in (0, 1):
                    continue
                there = [s for s in profile.crossing(level) if s.span(level)[0] < (left + right) / 2 < s.span(level)[1]]
                names = [shape.name for shape in there if shape.is_hole == (count < 0)]
                if count > 0:
                    raise entries[names[-1]].error(f"'{names[0]}' and '{names[1]}' overlap.", "Move or shorten one.")
                cause = f"The hole '{names[-1]}' is partly where there is nothing to take away."
                raise entries[names[-1]].error(cause, "Keep it inside its own material, and clear of other holes.")
    is_whole = edges and min(edges) < 0.01 * profile.width and max(edges) > 0.99 * profile.width
    if not is_whole or profile.reach_of(None) != (profile.bands[0][0], profile.bands[-1][1]):
        hole = next((shape for shape in profile.shapes if shape.is_hole), profile.shapes[0])
        raise entries[hole.name].error("A whole side of the section is cut away.", "Make the solid shapes smaller.")


def read_profile(entry: Entry, reader: Reader, materials: Sequence[str] = ("",)) -> Profile:
    """The first of `materials` is that of any shape which names none."""
    fields = entry.mapping()
    if ("kind" in fields) == ("shapes" in fields):
        raise entry.error("A section needs either a kind or its shapes.", "Write kind: rectangle, or shapes: {...}.")
    named = fields["shapes"].mapping() if "shapes" in fields else {}
    if "kind" in fields:
        shapes = [replace(shape, material=materials[0]) for shape in standard_shapes(entry, reader)]
    elif stray := next((fields[key] for key in SIZES if key in fields), None):
        raise stray.error(f"{stray.label} is a size of a standard kind.", "Remove it, or use kind in place of shapes.")
    elif not 0 < len(named) <= _MOST_SHAPES:
        raise fields["shapes"].error(f"A section has from 1 to {_MOST_SHAPES} shapes.", "Name and describe each.")
    else:
        shapes = []
        for name, item in named.items():
            shapes.append(_shape(name, item, reader, materials, shapes))
    left, foot = min(shape.across[0] for shape in shapes), min(shape.upward[0] for shape in shapes)
    profile = Profile(tuple(shape.moved(-left, -foot) for shape in shapes))
    for shape in profile.shapes:
        if min(high - low for low, high in (shape.across, shape.upward)) < 1e3 * profile.slack:
            raise named.get(shape.name, entry).error(f"The {shape.name} is too thin to count.", "Check its units.")
    if named:
        _prove(profile, named)
    return profile
