"""The portal method: each bay of a storey takes an equal share of its shear, and statics gives the rest."""

from ...indeterminate.storeys import Storey
from ...model import Structure
from ..terms import given, total
from ..working import Working
from . import slips
from .building import Building, usual_of


def usual(structure: Structure) -> list[str]:
    return usual_of("portal", structure)


def _columns(building: Building, storey: Storey) -> None:
    shear, bays = building.storey_shear(storey), len(storey.beams)
    purpose = "The two columns share it equally."
    if bays > 1:
        purpose = f"Each of the {bays} bays takes an equal part, and gives half of it to each of its columns."
    for index, column in enumerate(storey.columns):
        share = shear / (2 * bays if index in (0, bays) else bays)
        building.record("V", column, purpose, share.slipping(slips.EQUAL_SHEARS, shear / (bays + 1)))
    purpose = "A column's end moment is its shear times the distance from its point of inflection."
    for column in storey.columns:
        building.record("M", column, purpose, building.found["V", column.name] * building.arm(storey))


def _floor(building: Building, storey: Storey) -> None:
    joints = list(enumerate(zip(storey.columns, storey.tops, strict=True)))
    for (index, (column, top)), beam in zip(joints, storey.beams, strict=False):
        others = [building.found["M", column.name], building.above("M", top), building.beside("M", storey, index - 1)]
        purpose = "From the left, balance the moments on each joint. A beam has the same moment on both its ends."
        building.record("M", beam, purpose, total(-moment for moment in others))
    for beam in storey.beams:
        shear = 2 * building.found["M", beam.name] / given("L", beam.axis.reach)
        building.record("V", beam, "A beam's shear balances its two end moments.", shear)
    for index, (column, top) in joints:
        terms = [
            building.above("N", top),
            building.beside("V", storey, index - 1),
            -building.beside("V", storey, index),
        ]
        building.record("N", column, "The vertical forces on each joint give the column under it.", total(terms))


def solve(work: Working) -> None:
    building = Building(work, "portal", "Let each inner column take twice the shear of an outer one.")
    work.hint("Cut each storey through its points of inflection, and share the loads above between the columns.")
    work.hint("Start at the top. Shears give the columns' moments; the joints then give the beams', from the left.")
    for storey in building.storeys:
        building.heading(storey)
        _columns(building, storey)
        _floor(building, storey)
        building.finish_storey(storey)
    building.finish()
