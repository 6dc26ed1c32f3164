"""A cross-section: its shapes and materials, what acts on it, and the cuts that are asked about."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from ....notation.caching import cached_property
from ....notation.documents import Entry
from ....notation.numbers import plain
from ....notation.units import FORCE, LENGTH, MOMENT, NUMBER, STRESS
from ...asking import Query
from ...describing import Amounts
from ...fields import Reader
from ..subject import Changed, Source, Subject, Taken
from .flanges import FlangeCut, cut_flange
from .quantities import AREA
from .reading_shapes import PROFILE_KEYS, read_profile
from .shapes import Profile
from .stresses import Reinforcement, Stresses

PLACES = ("top", "bottom", "centroid")

_KEYS = (*PROFILE_KEYS, "E", "materials", "reinforcement", "N", "eccentricity", "M", "V", "cuts", "fasteners")
_ACTIONS = {"N": FORCE, "M": MOMENT, "V": FORCE}
_NOTHING = Taken(0.0)
# Of bars, or of rows of fasteners.
_MOST_ABREAST = 12
# No structural material is still elastic at this strain.
_GREATEST_STRAIN = 0.004


@dataclass(frozen=True)
class Fasteners:
    """Nails or bolts across a level joint, `rows` side by side. Each can carry `strength` in shear."""

    level: float
    strength: float
    rows: int


@dataclass(frozen=True)
class Section(Subject):
    """`moduli` starts with the material that the others are transformed to, and holds 0 for one that is not given.

    N is positive in tension, and acts `eccentricity` above the centroid. M is positive when it stretches the foot.
    """

    profile: Profile
    moduli: Mapping[str, float]
    steel: Reinforcement | None = None
    N: Taken = _NOTHING
    M: Taken = _NOTHING
    V: Taken = _NOTHING
    eccentricity: float = 0.0
    cuts: Mapping[str, float | FlangeCut] = field(default_factory=dict)
    fasteners: Fasteners | None = None

    drawer = "sections.section.draw_section"

    @classmethod
    def read(cls, entry: Entry, source: Source) -> Self:
        fields, reader = entry.mapping(_KEYS), source.reader(small=True)
        moduli = _moduli(fields, reader)
        profile = read_profile(entry, reader, list(moduli))
        for name in moduli:
            if not any(shape.material == name and not shape.is_hole for shape in profile.shapes):
                raise fields["materials"].error(f"No shape is made of {name}.", f"Give one material: {name}.")
        N, M, V = (source.taken(fields[k], own, reader) if k in fields else _NOTHING for k, own in _ACTIONS.items())
        if "eccentricity" in fields and "N" not in fields:
            raise fields["eccentricity"].error("No force acts at this eccentricity.", "Add N.")
        eccentricity = reader.number(fields["eccentricity"], LENGTH) if "eccentricity" in fields else 0.0
        steel = _reinforcement(fields["reinforcement"], profile, reader) if "reinforcement" in fields else None
        if steel and (len(moduli) > 1 or N.value or M.value < 0 or not profile.is_mirrored):
            raise fields["reinforcement"].error(
                "A cracked section must be symmetrical, of one concrete, and under a sagging moment alone.",
                "For a hogging moment, describe it upside down and give the moment's size.",
            )
        named = fields["cuts"].mapping() if "cuts" in fields else {}
        cuts = {name: _cut(name, item, profile, reader) for name, item in named.items()}
        fasteners = _fasteners(fields["fasteners"], profile, reader) if "fasteners" in fields else None
        return cls(profile, moduli, steel, N, M, V, eccentricity, cuts, fasteners, units=reader.units)

    @classmethod
    def queries(cls) -> Mapping[str, Query[Any]]:
        from .section_queries import QUERIES

        return QUERIES

    def usual_queries(self) -> list[str]:
        bends = self.M.value or self.N.value
        if self.steel:
            return ["neutral_axis()", "Ix()", *(["stress(top)", "stress(steel)"] if bends else [])]
        materials = [f", {name}" if name else "" for name in self.moduli] if bends else []
        stresses = [f"stress({face}{material})" for material in materials for face in PLACES[:2]]
        return ["area()", "xc()", "yc()", "Ix()", "Iy()", *stresses, *(["peak_shear_stress()"] if self.V.value else [])]

    @cached_property
    def ratios(self) -> dict[str, float]:
        first = next(iter(self.moduli.values()))
        return {name: own / first if first else 1.0 for name, own in self.moduli.items()}

    @cached_property
    def stresses(self) -> Stresses:
        moment = self.M.value - self.N.value * self.eccentricity
        return Stresses(self.profile, self.ratios, self.steel, self.N.value, moment)

    def changes(self, amounts: Amounts) -> Iterable[Changed]:
        from .section_mistakes import changes

        return changes(self)

    def flaws(self) -> Iterable[str]:
        stiffness, stresses = next(iter(self.moduli.values())), self.stresses
        if stiffness and max(abs(stresses.normal(y)) for y in (0, self.profile.depth)) > _GREATEST_STRAIN * stiffness:
            yield "the section is strained by over 0.4%, and would yield"


def _moduli(fields: Mapping[str, Entry], reader: Reader) -> dict[str, float]:
    if "materials" not in fields:
        return {"": reader.positive(fields["E"], STRESS) if "E" in fields else 0.0}
    if "E" in fields:
        raise fields["E"].error("The modulus is given in two ways.", "Keep either E or materials.")
    named = fields["materials"].mapping()
    if not named or not all(re.fullmatch(r"[^\W\d]\w{0,19}", name) and name not in PLACES for name in named):
        raise fields["materials"].error("Each material needs a name of one word.", "Write {timber: 10 GPa, ...}.")
    return {name: reader.positive(item, STRESS) for name, item in named.items()}


def _inside(entry: Entry, profile: Profile, reader: Reader) -> float:
    """A height or a depth that lies within the section."""
    value = reader.number(entry, LENGTH)
    if not profile.slack < value < profile.depth - profile.slack:
        limit = f"{plain(profile.depth, 6)} {reader.units.length}"
        raise entry.error(f"{entry.label} is not inside the section.", f"Give a length between 0 and {limit}.")
    return value


def _reinforcement(entry: Entry, profile: Profile, reader: Reader) -> Reinforcement:
    fields = entry.mapping(("area", "bars", "diameter", "depth", "modular_ratio"), ("depth", "modular_ratio"))
    if ("area" in fields) == ("diameter" in fields) or ("diameter" in fields and "bars" not in fields):
        raise entry.error("The amount of steel is not given once.", "Give its area, or bars and their diameter.")
    level = profile.depth - _inside(fields["depth"], profile, reader)
    bars = reader.whole(fields["bars"], 1, _MOST_ABREAST) if "bars" in fields else 0
    ratio = reader.positive(fields["modular_ratio"], NUMBER)
    if "area" in fields:
        steel = Reinforcement(level, ratio, bars, given_area=reader.positive(fields["area"], AREA))
    else:
        steel = Reinforcement(level, ratio, bars, reader.positive(fields["diameter"], LENGTH))
    if not bars * steel.diameter < profile.breadth(level):
        raise entry.error("The bars do not fit in the concrete at that depth.", "Use fewer, or move them.")
    return steel


def _cut(name: str, entry: Entry, profile: Profile, reader: Reader) -> float | FlangeCut:
    if name in PLACES or not re.fullmatch(r"[^\W\d_]\d?", name):
        raise entry.error(f"'{name}' cannot name a cut.", "Use a letter, with a digit after it if need be.")
    if not isinstance(entry.value, dict):
        return _inside(entry, profile, reader)
    fields = entry.mapping(("flange", "at"), ("flange", "at"))
    is_top = reader.one_of(fields["flange"], PLACES[:2]) == "top"
    with entry:
        return cut_flange(profile, is_top, reader.number(fields["at"], LENGTH))


def _fasteners(entry: Entry, profile: Profile, reader: Reader) -> Fasteners:
    fields = entry.mapping(("at", "strength", "rows"), ("at", "strength"))
    level = _inside(fields["at"], profile, reader)
    if not (profile.spans(level, 1) and profile.spans(level, -1)):
        raise fields["at"].error("There is no joint at that height.", "Put the fasteners where two parts meet.")
    rows = reader.whole(fields["rows"], 1, _MOST_ABREAST) if "rows" in fields else 1
    return Fasteners(level, reader.positive(fields["strength"], FORCE), rows)
