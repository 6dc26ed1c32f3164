"""Zero-force bars of a plane truss, by the rules for single joints, applied until they find no more."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from ...notation.numbers import listed
from ...notation.units import NUMBER
from ..geometry import Vector
from ..model import NodeLoad, Structure
from .bar_forces import BarForces
from .plane import cross
from .sketches import Overlay
from .terms import ZERO, Slip, constant
from .truss_sums import pull
from .working import Working
from .writing import opened


@dataclass(frozen=True)
class Line:
    """The line of a force at a joint. `name` is a bar's, or else says what the force is."""

    node: str
    direction: Vector
    name: str


@dataclass(frozen=True)
class Finding:
    node: str
    bars: tuple[str, ...]
    reason: str


def _loads(structure: Structure) -> Iterator[Line]:
    for load in (load for load in structure.loads if isinstance(load, NodeLoad)):
        for x, y in [(load.fx, load.fy)] if load.inclined else [(load.fx, 0.0), (0.0, load.fy)]:
            if size := abs(x) + abs(y):
                yield Line(load.node, (x / size, y / size), "the load")


def _reactions(work: Working, loads: Sequence[Line]) -> list[Line]:
    """Those that may carry something."""
    supports = work.structure.supports.items()
    lines = [Line(node, r.direction[:2], "the reaction") for node, s in supports for r in s.restraints(False)]
    lines = [line for line in lines if any(line.direction)]
    for axis, way in enumerate(("horizontal", "vertical")):
        along = [line for line in lines if line.direction[axis]]
        if len(along) == 1 and not any(load.direction[axis] for load in loads):
            work.say(f"No load has a {way} component, so there is no {way} reaction at {along[0].node}.")
            lines.remove(along[0])
    return lines


def _in_line(a: Line, b: Line) -> bool:
    return abs(cross(a.direction, b.direction)) < 1e-9


def _at_joint(node: str, bars: list[Line], outside: list[Line]) -> Finding | None:
    if len(bars) == 1 and not outside:
        return Finding(node, (bars[0].name,), "One bar is left, with nothing to balance it.")
    if len(bars) == 2 and not outside and not _in_line(*bars):
        return Finding(node, (bars[0].name, bars[1].name), "Two bars meet at an angle, with no load or reaction.")
    for bar in bars:
        others = [line for line in bars + outside if line is not bar]
        if others and not _in_line(bar, others[0]) and all(_in_line(line, others[0]) for line in others):
            names = list(dict.fromkeys(line.name for line in others))
            rest = f"{listed(names)} are in line" if names[1:] else f"There is only {names[0]}"
            return Finding(node, (bar.name,), f"{opened(rest)}, and only {bar.name} acts across that line.")
    return None


def _one_round(structure: Structure, outside: Sequence[Line], removed: Collection[str]) -> list[Finding]:
    findings: list[Finding] = []
    for node in structure.nodes:
        bars = [Line(node, pull(bar, node), bar.name) for bar in structure.members_at(node) if bar.name not in removed]
        found = _at_joint(node, bars, [line for line in outside if line.node == node])
        if found and not _bars(findings).issuperset(found.bars):
            findings.append(found)
    return findings


def _bars(findings: Sequence[Finding]) -> set[str]:
    return {bar for finding in findings for bar in finding.bars}


def _slips(structure: Structure, loads: list[Line], held: list[Line], zero: set[str]) -> dict[Slip, set[str]]:
    """The bars that a student who makes each slip names."""
    once = Slip(
        "rules-applied-once",
        "It looks as if you went round the joints only once. Rub out the bars that you have found, and look again at "
        "the joints at their other ends.",
    )
    slips = {once: _bars(_one_round(structure, loads + held, ()))}
    for kind, lines, rest in (("load", loads, held), ("reaction", held, loads)):
        findings = _one_round(structure, rest, zero)
        if joints := [finding.node for finding in findings if any(line.node == finding.node for line in lines)]:
            feedback = (
                f"It looks as if you overlooked the {kind} at {listed(joints)}. A {kind} counts as one more force at "
                "its joint: draw it in, and ask what balances it."
            )
            slips[Slip(f"{kind}-overlooked", feedback)] = zero | _bars(findings)
    return slips


def solve(work: Working) -> None:
    truss, structure = work.shared(BarForces), work.structure
    work.hint(
        "Look for a joint where all the forces except one act along the same line. Count loads and reactions too."
    )
    work.hint("Rub out each bar that you find, and look again at the joint at its other end: it now has one bar fewer.")
    work.heading("Zero-force bars")
    work.say(
        "If all the forces at a joint except one act along the same line, the remaining force is zero. "
        "A bar found in this way is left out when its other joint is looked at."
    )
    loads = list(_loads(structure))
    held, zero, rows = _reactions(work, loads), set[str](), list[tuple[str, ...]]()
    while findings := _one_round(structure, loads + held, zero):
        for finding in findings:
            gone = [bar.name for bar in structure.members_at(finding.node) if bar.name in zero]
            start = f"Leave out {listed(gone)}. " if gone else ""
            rows.append((finding.node, start + finding.reason, listed(finding.bars)))
        zero |= _bars(findings)
    names = tuple(sorted(zero))
    if zero:
        work.table(("Joint", "What is seen there", "No force in"), rows)
        work.draw(Overlay("The zero-force bars, in black", structure, names))
    without = f" without {listed(names)}" if zero else ""
    work.at_end(lambda: work.say(f"Go round the joints once more{without}: the rule finds no further bar."))

    truss.known |= {bar: ZERO for bar in names if bar not in truss.known}
    for wanted in work.open("N"):
        if wanted.arguments[0] in zero:
            work.answer(wanted, ZERO)
    slips = _slips(structure, loads, held, zero)
    for wanted in work.open("zero_force"):
        bar = str(wanted.arguments[0])
        term = constant(float(bar in zero))
        for slip, named in slips.items():
            if (bar in named) != (bar in zero):
                term = term.slipping(slip, float(bar in named))
        work.answer(wanted, work.step(f"z_{bar}", NUMBER, None, term))
