"""Shear flow by V·Q/I and shear stress by V·Q/(I·b), across level cuts and through thin flanges."""

from contextlib import suppress

from ....notation.systems import usual
from ....notation.units import STRESS
from ...subjects.sections.flanges import FlangeCut, runs_of
from ..calculation import Unsuited
from ..working import Working
from .bending import loaded_section
from .shear_cuts import Shear
from .sketches import Beside, Pair, Panel, Pieces

QUERIES = ("Q", "shear_flow", "web_flow", "shear_stress", "peak_shear_stress", "fastener_spacing")


def _curve(shear: Shear, low: float, high: float, is_flow: bool) -> list[Pair]:
    levels = [low + (high - low) * step / 16 for step in range(17)]
    return [(level, shear.ordinate(level, 1 if level < (low + high) / 2 else -1, is_flow)) for level in levels]


def _stress_diagram(shear: Shear) -> Beside:
    """In psi, if it is small and in US units."""
    profile, centroid = shear.profile, shear.centroid.value
    curve = [point for band in profile.bands for point in _curve(shear, *band, False)]
    marks = {level: step.value for (level, _), step in shear.stresses.items() if isinstance(level, float)}
    marks.setdefault(centroid, max(shear.ordinate(centroid, side) for side in (1, -1)))
    is_small = shear.work.units.length == "in" and max(marks.values()) < 2
    unit, scale = ("psi", 1000) if is_small else (usual(shear.work.units.of(STRESS)).symbol, 1)
    area, labelled = (tuple((level, scale * value) for level, value in own) for own in (curve, marks.items()))
    panels = (Panel("Shear stress", (area,), labelled),)
    return Beside("The shear stress over the depth", shear.section, panels, (centroid, "N.A."), f"Stresses in {unit}.")


def _flow_diagram(shear: Shear) -> Beside:
    """In N/mm, or in lb/in."""
    profile, centroid, is_customary = shear.profile, shear.centroid.value, shear.work.units.length == "in"
    scale, runs = 1000 if is_customary else 1, [run for is_top in (True, False) for run in runs_of(profile, is_top)]
    webs = [band for band in profile.bands if all(band != run.band for run in runs)]
    curve = tuple((level, scale * flow) for band in webs for level, flow in _curve(shear, *band, True))
    levels = [place for place in shear.cuts if isinstance(place, float) and webs[0][0] <= place <= webs[-1][1]]
    marks = [(y, scale * shear.ordinate(y, -1 if y > centroid else 1, True)) for y in levels]
    cuts = tuple(
        (cut.name, place, scale * shear.force.value * shear.moments[place][0].value / shear.inertia.value)
        for place, cut in shear.cuts.items()
        if isinstance(place, FlangeCut)
    )
    shear.work.say(
        "Along a flange the flow grows in proportion to the distance from where it is zero. At a junction it turns "
        "into the web, which also takes the flow from the short piece of flange over its own thickness. Down the web "
        "it varies as a parabola."
    )
    flows = []
    for run in runs:
        ratio = shear.properties.ratios[profile.crossing(sum(run.band) / 2)[0].material].value
        first = ratio * run.length * run.thickness * abs(sum(run.band) / 2 - centroid)
        flows.append((run, scale * shear.force.value * first / shear.inertia.value))
    title = "Each web" if len(profile.spans(sum(webs[0]) / 2)) > 1 else "Web"
    panels = (Panel(title, (curve,), tuple(marks)),)
    note = f"Shear flows in {'lb/in' if is_customary else 'N/mm'}. The arrows are for a downward shear force."
    caption = "The shear flow round the section"
    return Beside(caption, shear.section, panels, (centroid, "N.A."), note, tuple(flows), cuts)


def solve(work: Working) -> None:
    section = loaded_section(work)
    work.hint(
        "Find the neutral axis and $I$ of the whole section. For each cut, $Q$ is the first moment about that axis of "
        "only the area beyond the cut."
    )
    work.hint(
        "The shear flow across a cut is $VQ/I$, a force per length of beam. For the stress, divide by the "
        "thickness that is cut."
    )
    shear = Shear(work, section)
    for wanted in work.open(*QUERIES):
        work.answer(wanted, shear.answer(wanted))
    pieces = tuple((shear.cuts[place].name, place, is_above) for place, (_, is_above) in shear.moments.items())
    if pieces and section.profile.is_rectangular:
        work.draw(Pieces(section, pieces[:4], shear.centroid.value))
    is_thin = any(isinstance(place, FlangeCut) for place in shear.cuts)
    # A section that can be cut by hand where it is asked may still have no diagram that can be drawn so.
    with suppress(Unsuited):
        if shear.force.value and (is_thin or shear.stresses):
            work.draw(_flow_diagram(shear) if is_thin else _stress_diagram(shear))
    shear.properties.check_balance()
