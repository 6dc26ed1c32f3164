"""The cantilever method: the frame bends as one upright beam, whose fibres are its columns."""

from ....notation.units import LENGTH, MOMENT
from ...indeterminate.storeys import Storey
from ...model import Structure
from ..terms import ONE, ZERO, Term, given, total, unspelt
from ..working import Working
from . import slips
from .building import Building, usual_of


def usual(structure: Structure) -> list[str]:
    return usual_of("cantilever", structure)


class _Section:
    """A row of columns as the section of a beam. `offsets` are to the right of its centroid."""

    def __init__(self, work: Working, storey: Storey) -> None:
        is_even, places = len(set(storey.areas)) == 1, [x - storey.places[0] for x in storey.places]
        self.areas = [ONE if is_even else given(f"A_{i}", area) for i, area in enumerate(storey.areas, 1)]
        distances = [given(f"x_{i}", x) if x else ZERO for i, x in enumerate(places, 1)]
        moment = total(area * x for area, x in zip(self.areas, distances, strict=True) if x.value)
        term = (moment / (len(places) if is_even else total(self.areas))).slipping(slips.MIDDLE, places[-1] / 2)
        areas = "The columns have equal areas." if is_even else "Take each column's area $A$ in proportion to its $EA$."
        self.centroid = work.step("x_c", LENGTH, f"{areas} Find their centroid, from the first.", term)
        self.offsets: list[Term] = []
        for i, x in enumerate(distances, 1):
            purpose = "Find how far each is to the right of it." if i == 1 else ""
            self.offsets.append(work.step(f"d_{i}", LENGTH, purpose, x - self.centroid))
        second = total(area * offset**2 for area, offset in zip(self.areas, self.offsets, strict=True))
        self.second = work.step("I", LENGTH.times(LENGTH), "Add up their second moments.", second)


def _axial_forces(building: Building, storey: Storey, section: _Section) -> None:
    nodes, terms = building.structure.nodes, []
    other = storey.hinge + storey.height / 2 * (1 if storey.is_pinned else -1)
    for node, load in building.loads_above(storey):
        arm = given(f"h_{node}", nodes[node][1] - storey.hinge)
        terms.append(load * arm.slipping(slips.WRONG_HINGE, nodes[node][1] - other))
    purpose = "Cut through the columns' points of inflection, and find the clockwise moment of the loads above the cut."
    moment = building.work.step("M", MOMENT, purpose, total(terms))
    purpose = "The axial forces resist it as the stresses in a beam do, with tension on the side that the loads push."
    for column, area, offset in zip(storey.columns, section.areas, section.offsets, strict=True):
        building.record("N", column, purpose, -moment * area * offset / section.second)


def _floor(building: Building, storey: Storey) -> None:
    joints = list(enumerate(zip(storey.columns, storey.tops, strict=True)))
    for (index, (column, top)), beam in zip(joints, storey.beams, strict=False):
        terms = [building.beside("V", storey, index - 1), building.above("N", top), -building.found["N", column.name]]
        purpose = "From the left, the vertical forces on each joint give the shear in the next beam."
        building.record("V", beam, purpose, total(terms))
    for beam in storey.beams:
        moment = building.found["V", beam.name] * given("L", beam.axis.reach) / 2
        building.record("M", beam, "Each end moment of a beam is its shear times half its span.", moment)
    for index, (column, top) in joints:
        others = [
            building.beside("M", storey, index - 1),
            building.beside("M", storey, index),
            building.above("M", top),
        ]
        purpose = "The moments on each joint give that in the column under it."
        building.record("M", column, purpose, total(-moment for moment in others))
    purpose = "A column's shear is that moment over the distance $a$ from its point of inflection."
    arm = unspelt(building.work.noted(building.arm(storey)), "a")
    for column in storey.columns:
        building.record("V", column, purpose, building.found["M", column.name] / arm)


def solve(work: Working) -> None:
    assumption = "Let each column's axial stress be in proportion to its distance from the centroid of the columns."
    building, sections = Building(work, "cantilever", assumption), dict[object, _Section]()
    work.hint("Cut each storey through its points of inflection. The columns' axial forces resist the overturning.")
    work.hint(
        "Start at the top. Axial forces give the beams' shears, those their moments, and the joints the columns'."
    )
    for storey in building.storeys:
        building.heading(storey)
        if (key := (*storey.places, *storey.areas)) not in sections:
            sections[key] = _Section(work, storey)
        for wanted in work.open("column_centroid"):
            if any(wanted.arguments == (column.name,) for column in storey.columns):
                work.answer(wanted, sections[key].centroid)
        _axial_forces(building, storey, sections[key])
        _floor(building, storey)
        building.finish_storey(storey)
    building.finish()
