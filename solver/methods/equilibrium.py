"""Equilibrium of free bodies: the reactions, then a cut for each internal force. For determinate plane structures."""

from collections import Counter

from ...notation.conventions import ACTION_KINDS
from .calculation import Along, Wanted
from .cut_formulas import CutFormulas
from .cuts import Cuts
from .kinds import is_truss
from .peaks import PEAKS, Peaks
from .reactions import Statics
from .sketches import ActionDiagram
from .working import Working


def _at_section(work: Working, wanted: Wanted) -> None:
    member, *rest = wanted.arguments
    place = rest[0] if rest else 0.0
    if work.structure.members[str(member)].is_bar:
        return
    if isinstance(place, Along):
        work.shared(CutFormulas).answer(wanted, str(member), place)
        return
    cuts = work.shared(Cuts)
    step = cuts.action(cuts.section(str(member), float(place), rest[-1] if rest else None), wanted.function)
    work.answer(wanted, step * work.conventions.sign(ACTION_KINDS[wanted.function]))


def draw_diagrams(work: Working, found: list[Wanted]) -> None:
    """The diagram of each action that was found in several places, or whose peak was."""
    places = Counter(wanted.function for wanted in {Wanted(w.function, w.arguments[:2]) for w in found})
    peaks = {wanted.function[0].replace("c", "M") for wanted in found if wanted.function in PEAKS}
    actions = {action for action, count in places.items() if count > 1} | peaks | ({"V"} if "M" in peaks else set())
    drawn = [d for d in (ActionDiagram("N"), ActionDiagram("V"), ActionDiagram("M")) if d.action in actions]
    if drawn:
        work.heading("Diagrams" if len(drawn) > 1 else "Diagram")
    for diagram in drawn:
        work.draw(diagram)


def solve(work: Working) -> None:
    work.shared(Statics)
    if is_truss(work.structure):
        return
    internal = work.open("N", "V", "M", *PEAKS)
    for wanted in internal:
        if wanted.function in PEAKS:
            work.shared(Peaks).answer(wanted)
        else:
            _at_section(work, wanted)
    draw_diagrams(work, internal)
