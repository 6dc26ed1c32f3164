"""Three-hinged parabolic and circular arches, tied or not: the moment is the beam moment less H·y."""

from ...notation.conventions import ACTION_KINDS
from ..model import PointLoad
from .arch_cuts import ArchCuts, hinge_of
from .arch_peaks import PEAKS, ArchPeaks
from .calculation import Along, Unsuited
from .ribs import Rib
from .sketches import ActionDiagram
from .working import Working


def _give_hints(work: Working, rib: Rib, hinge: str) -> None:
    is_tied = any(member.is_bar for member in work.structure.members.values())
    second = "cut the tie and take" if is_tied else "take"
    together = "" if rib.is_level or is_tied else " The springings are at two levels, so solve the two together."
    work.hint(
        f"Take moments about one springing for the whole arch. Then {second} moments about the hinge {hinge} for one "
        f"side alone.{together}"
    )
    shape = (
        r"On a circle, $R = (a^2 + h^2)/(2h)$, and the rib is $R(1 - \cos\theta)$ below its crown"
        if rib.is_circle
        else "A parabola is $h\\,u^2/a^2$ below its crown at a distance $u$ from it"
    )
    work.hint(
        f"Let the crown be $a$ across from a springing and $h$ above it. {shape}. At a section, the sagging moment is "
        "that of the vertical forces on one side, less each inward force times its depth below the section."
    )


def _find_heights_of_side_loads(work: Working, rib: Rib) -> None:
    """The figure places a load on the rib only horizontally, but a sideways one has a vertical lever arm."""
    loads = [load for load in work.structure.loads if isinstance(load, PointLoad) and load.fx]
    if loads:
        work.heading("Geometry")
    for number, load in enumerate(loads, 1):
        place = work.structure.place_of(load)
        springing = rib.left if place[0] <= rib.crown[0] else rib.right
        work.say(f"The lever arm of {work.words.force(load)} depends on the height at which it meets the rib.")
        rib.height(rib.spot(springing, place, work.words.letter(place) or f"load{number}"))


def solve(work: Working) -> None:
    rib = work.shared(Rib)
    _give_hints(work, rib, hinge_of(rib))
    _find_heights_of_side_loads(work, rib)
    arch, peaks = work.shared(ArchCuts), work.open(*PEAKS)
    for wanted in work.open("N", "V", "M", *PEAKS):
        if wanted in peaks:
            work.shared(ArchPeaks).answer(wanted)
            continue
        member, *rest = wanted.arguments
        if work.structure.members[str(member)].is_bar:
            continue
        place = rest[0] if rest else 0.0
        if isinstance(place, Along):
            raise Unsuited("This method does not give formulas along a rib.", "Ask for the value at a section.")
        section = arch.cuts.section(str(member), float(place), rest[-1] if rest else None)
        work.answer(
            wanted, arch.action(section, wanted.function) * work.conventions.sign(ACTION_KINDS[wanted.function])
        )
    if peaks:
        work.draw(ActionDiagram("M"))
