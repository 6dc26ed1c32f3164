"""V and M built along a level beam: areas under the load and shear diagrams, and jumps at point loads and couples."""

from .beam_peaks import BeamPeaks
from .level_beam import LevelBeam, Segment
from .loaded_beam import point_forces, segments_of
from .ordinates import Ordinates
from .sketches import ActionDiagram
from .terms import Slip
from .working import Working
from .writing import opened

_LEVEL_UNDER_LOAD = Slip(
    "shear-level-under-load",
    "It looks as if you kept the shear force level under a spread load. It changes all along the load, by the area "
    "under it.",
)


def _run_shear(ordinates: Ordinates, segment: Segment) -> None:
    index, between = segment.index, ordinates.beam.between(segment)
    if not segment.is_loaded:
        ordinates.arrive("V", segment, "", [])
        ordinates.work.say(f"No load is spread {between}, so the shear force stays level.")
        return
    mean = (segment.first + segment.last) / 2 if segment.rate.value else segment.first
    area, start = mean * segment.length, ordinates.at("V", index, True)
    way = "decreases" if area.value * ordinates.sign("V") > 0 else "increases"
    purpose = f"{opened(between)} it {way} by the area under the load."
    if segment.rate.value:
        purpose += " The load varies, so the diagram is a parabola."
    ordinates.arrive("V", segment, purpose, [start, -area.slipping(_LEVEL_UNDER_LOAD, 0)])


def solve(work: Working) -> None:
    beam = LevelBeam(work, work.open("V", "M"))
    work.hint(
        f"Find the reactions, then work to the right from {beam.name(0)}. The shear force jumps at each point force, "
        "and changes under a spread load by the area of that load."
    )
    work.hint(
        "Between two points, the moment changes by the area under the shear diagram. It jumps only at a couple, and "
        "between couples it peaks where the shear force changes sign."
    )
    ordinates, segments = Ordinates(beam, point_forces(beam)), segments_of(beam)
    shear_law, moment_law = ordinates.laws()

    work.heading("Shear force")
    work.say(
        f"Work to the right from {beam.name(0)}, with $l$ for each length in turn. Under a downward load, "
        f"${shear_law}$."
    )
    beam.introduce()
    for segment in segments:
        ordinates.cross("V", segment.index)
        for couple in ordinates.acting("M", segment.index) if segment.index else ():
            work.say(f"The shear force is not changed by {couple.words}.")
        _run_shear(ordinates, segment)
    ordinates.close_shear()
    work.draw(ActionDiagram("V"))

    work.heading("Bending moment")
    work.say(f"Since ${moment_law}$, the change in moment is given by the area under the shear diagram.")
    ordinates.add_areas(segments)
    ordinates.answer_at_stations()
    peaks = BeamPeaks(ordinates, segments, by_area=True)
    peaks.answer_moments()
    peaks.answer_others()
    work.draw(ActionDiagram("M"))
