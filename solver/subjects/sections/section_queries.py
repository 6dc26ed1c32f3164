"""Queries about a section, such as Ix(), stress(top) and shear_stress(a, below)."""

import math
from dataclasses import replace

from ....notation.errors import KingpostError
from ....notation.numbers import listed, plain
from ....notation.tree import Name, Word
from ....notation.units import INTENSITY, LENGTH, NUMBER, STRESS
from ...asking import Answer, Query, Undefined, rows
from ...fields import known
from ..subject import Probe
from .flanges import FlangeCut
from .quantities import AREA, CURVATURE, FIRST_MOMENT, SECOND_MOMENT
from .section import PLACES, Section
from .stresses import Stresses

Asked = Probe[Section]
SIDES = {"above": 1, "below": -1}


def _uncracked(probe: Asked) -> Section:
    if probe.subject.steel:
        mend = "Ask for neutral_axis, Ix, lever_arm, stress or curvature."
        raise KingpostError(f"A cracked section has no {probe.function}.", mend)
    return probe.subject


def _bent(section: Section) -> Stresses:
    if not (section.steel or section.stresses.whole.is_principal):
        raise KingpostError(
            "The section would bend sideways too, since its principal axes are not level and upright.",
            "Use one that is symmetrical about either axis.",
        )
    return section.stresses


def _word(probe: Asked, words: tuple[str, ...]) -> str:
    word = probe.name()
    if word not in words:
        raise probe.misused()
    return word


def _place(probe: Asked, *others: str) -> str | float:
    """A word, a cut's name, or a height above the foot. A cut's name comes before a parameter's."""
    section, first = probe.subject, probe.waiting[0] if probe.waiting else None
    names = (*PLACES, *section.cuts, *others)
    if isinstance(first, Name) and first.name in names:
        probe.next()
        return first.name
    if isinstance(first, Word) or (isinstance(first, Name) and isinstance(probe.scope.values.get(first.name, ""), str)):
        return known(probe.name(), names, "place")
    level, depth = probe.number(LENGTH), section.profile.depth
    if not -section.profile.slack <= level <= depth + section.profile.slack:
        limit = f"{plain(depth, 6)} {section.units.length}"
        raise KingpostError(f"{probe.function} is asked for outside the section.", f"Give a height from 0 to {limit}.")
    return level


def _cut_at(section: Section, place: str | float, material: str | None = None) -> float | FlangeCut:
    if place in ("top", "bottom"):
        return section.profile.reach_of(material)[place == "top"]
    if place == "centroid":
        return section.stresses.centroid
    return section.cuts[place] if isinstance(place, str) else place


def _property(probe: Asked) -> Answer:
    whole = (probe.subject if probe.function == "Ix" else _uncracked(probe)).stresses.whole
    values = {"area": whole.area, "xc": whole.centroid[0], "yc": whole.centroid[1], "Ix": whole.Ix, "Iy": whole.Iy}
    if probe.function in values:
        return (), values[probe.function]
    return (), math.sqrt(values["I" + probe.function[1]] / whole.area)


def _modulus(probe: Asked) -> Answer:
    section = _uncracked(probe)
    faces = (_word(probe, PLACES[:2]),) if probe.waiting else ()
    unit = replace(_bent(section), force=0.0, moment=1.0)
    levels = [section.profile.depth * (face == "top") for face in faces or PLACES[:2]]
    return faces, 1 / max(abs(unit.normal(level)) for level in levels)


def _ratio(probe: Asked) -> Answer:
    name = known(probe.name(), [name for name in probe.subject.ratios if name], "material")
    return (name,), probe.subject.ratios[name]


def _stress(probe: Asked) -> Answer:
    section, stresses = probe.subject, _bent(probe.subject)
    place = _place(probe, *(["steel"] if section.steel else []))
    if section.steel and place == "steel":
        return (place,), section.steel.ratio * stresses.normal(section.steel.level)
    material = known(probe.name(), [name for name in section.ratios if name], "material") if probe.waiting else None
    level = _cut_at(section, place, material)
    if isinstance(level, FlangeCut):
        raise KingpostError(f"The cut {place} is upright, so the stress varies along it.", "Give a level cut.")
    near = [level + way * 1e3 * section.profile.slack for way in (1, -1)]
    there = [name for name in section.ratios if any(section.profile.spans(y, 1, name) for y in near)]
    if material is None and len(there) > 1:
        raise KingpostError(f"Both {listed(there)} lie at that height.", f"Name one, as in stress(top, {there[0]}).")
    if not there or material not in (None, *there):
        raise KingpostError(f"There is no {material or 'material'} at that height.", "Ask at another.")
    value = section.ratios[material or there[0]] * stresses.normal(level)
    is_cracked = section.steel is not None and section.steel.is_cracked
    return (place, *([material] if material else [])), min(value, 0.0) if is_cracked else value


def _peak_stress(probe: Asked) -> Answer:
    section = _uncracked(probe)
    named = (known(probe.name(), [name for name in section.ratios if name], "material"),) if probe.waiting else ()
    ends = [(name, level) for name in named or section.ratios for level in section.profile.reach_of(name)]
    return named, max(abs(section.ratios[name] * _bent(section).normal(level)) for name, level in ends)


def _neutral_axis(probe: Asked) -> Answer:
    stresses, depth = _bent(probe.subject), probe.subject.profile.depth
    stresses = stresses if stresses.force else replace(stresses, moment=1.0)
    top, foot = stresses.normal(depth), stresses.normal(0.0)
    if top * foot > 0:
        raise Undefined("The stress is nowhere zero in the section.", "Increase the moment, or ask for something else.")
    return (), depth * top / (top - foot)


def _kern(probe: Asked) -> Answer:
    section, face = _uncracked(probe), _word(probe, PLACES[:2])
    stresses, far = _bent(section), section.profile.depth * (face == "bottom")
    direct, bending = (replace(stresses, force=n, moment=m).normal(far) for n, m in ((1.0, 0.0), (0.0, 1.0)))
    return (face,), abs(direct / bending)


def _curvature(probe: Asked) -> Answer:
    stresses, stiffness = _bent(probe.subject), next(iter(probe.subject.moduli.values()))
    if not stiffness:
        raise KingpostError("The curvature needs the modulus.", "Add E to the section.")
    depth = probe.subject.profile.depth
    curvature = abs(stresses.normal(0.0) - stresses.normal(depth)) / (stiffness * depth)
    if probe.function != "curvature" and not stresses.moment:
        raise Undefined("With no moment, the member stays straight.", "Give M.")
    return (), curvature if probe.function == "curvature" else 1 / curvature


def _lever_arm(probe: Asked) -> Answer:
    if not (steel := probe.subject.steel):
        raise KingpostError("Only a cracked section has this lever arm.", "Add reinforcement.")
    return (), 1 / (steel.ratio * steel.area * replace(probe.subject.stresses, moment=1.0).normal(steel.level))


def _flow(section: Section, cut: float | FlangeCut) -> float:
    return abs(section.V.value) * _bent(section).first_moment(cut) / section.stresses.whole.Ix


def _across(probe: Asked) -> Answer:
    section, place = _uncracked(probe), _place(probe)
    cut = _cut_at(section, place)
    return (place,), _bent(section).first_moment(cut) if probe.function == "Q" else _flow(section, cut)


def _in_wall(probe: Asked) -> Answer:
    """The shear stress, or the flow in each web, on one side of a cut."""
    section, place = _uncracked(probe), _place(probe)
    cut, profile, is_stress = _cut_at(section, place), section.profile, probe.function == "shear_stress"
    if isinstance(cut, FlangeCut):
        if not is_stress:
            raise KingpostError(f"The cut {place} crosses no web.", f"Ask for shear_flow({place}).")
        return (place,), _flow(section, cut) / cut.thickness
    sides = (_word(probe, tuple(SIDES)),) if probe.waiting else ()
    walls = [spans for side in sides or SIDES if (spans := profile.spans(cut, SIDES[side]))]
    shares = [sum(right - left for left, right in spans) if is_stress else len(spans) for spans in walls]
    if shares and max(shares) - min(shares) > 1e-6 * max(shares):
        example = f"{probe.function}({place if isinstance(place, str) else 'y'}, below)"
        raise KingpostError("The section's width changes at that height.", f"Add above or below, as in {example}.")
    if any(len({shape.material for shape in profile.crossing(cut, SIDES[side])}) > 1 for side in sides or SIDES):
        raise KingpostError("Two materials share the shear at that height.", "Ask for shear_flow.")
    if not is_stress and walls and len(walls[0]) > 1 and not (len(walls[0]) == 2 and profile.is_mirrored):
        raise KingpostError("The webs do not share the flow equally.", "Ask for shear_flow, which is their sum.")
    return (place, *sides), _flow(section, cut) / shares[0] if shares else 0.0


def _peak_shear(probe: Asked) -> Answer:
    section = _uncracked(probe)
    if any(len({shape.material for shape in section.profile.crossing(y)}) > 1 for y in section.profile.samples):
        raise KingpostError("Two materials share the shear side by side.", "Ask for shear_flow.")
    return (), abs(section.V.value) * _bent(section).peak_shear()


def _spacing(probe: Asked) -> Answer:
    section = _uncracked(probe)
    if not section.fasteners or not section.V.value:
        raise KingpostError("The spacing needs fasteners and a shear force.", "Add fasteners and V to the section.")
    return (), section.fasteners.rows * section.fasteners.strength / _flow(section, section.fasteners.level)


QUERIES: dict[str, Query[Asked]] = (
    rows("area", Query(_property, AREA, "@()", False, unit="mm^2"))
    | rows("xc yc rx ry", Query(_property, LENGTH, "@()", False, unit="mm"))
    | rows("Ix Iy", Query(_property, SECOND_MOMENT, "@()", False, unit="mm^4"))
    | rows("Zx", Query(_modulus, FIRST_MOMENT, "@() or @(top)", False, unit="mm^3"))
    | rows("modular_ratio", Query(_ratio, NUMBER, "@(steel)", False))
    | rows("kern", Query(_kern, LENGTH, "@(top) or @(bottom)", False, "size", "mm"))
    | rows("neutral_axis", Query(_neutral_axis, LENGTH, "@()", unit="mm"))
    | rows("lever_arm", Query(_lever_arm, LENGTH, "@()", False, unit="mm"))
    | rows("stress", Query(_stress, STRESS, "@(top), @(a) or @(top, steel)", sign="stress", unit="MPa"))
    | rows("peak_stress", Query(_peak_stress, STRESS, "@() or @(steel)", sign="size", unit="MPa"))
    | rows("curvature", Query(_curvature, CURVATURE, "@()", sign="size"))
    | rows("curvature_radius", Query(_curvature, LENGTH, "@()", sign="size", unit="m"))
    | rows("Q", Query(_across, FIRST_MOMENT, "@(a) or @(centroid)", False, "size", "mm^3"))
    | rows("shear_flow", Query(_across, INTENSITY, "@(a) or @(centroid)", sign="size", unit="N/mm"))
    | rows("web_flow", Query(_in_wall, INTENSITY, "@(centroid) or @(a, below)", sign="size", unit="N/mm"))
    | rows("shear_stress", Query(_in_wall, STRESS, "@(centroid) or @(a, below)", sign="size", unit="MPa"))
    | rows("peak_shear_stress", Query(_peak_shear, STRESS, "@()", sign="size", unit="MPa"))
    | rows("fastener_spacing", Query(_spacing, LENGTH, "@()", unit="mm"))
)
