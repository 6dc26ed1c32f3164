"""The method of sections, for a plane truss. It answers for the bars that a cut through at most four can reach."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from ...notation.numbers import listed
from ..model import NodeLoad, Structure
from .bar_forces import BarForces
from .planning import Plan, Sum, plan_for
from .truss_sums import Body, cut_bars, reached_from, require_determinate, sums_of
from .working import Working


def _loops(structure: Structure) -> dict[str, int]:
    """For each bar, a bit for each independent loop that it is in. A cut crosses every loop an even number of times."""
    paths: dict[str, frozenset[str]] = {}
    for root in structure.nodes:
        waiting = [] if root in paths else [root]
        paths.setdefault(root, frozenset())
        while waiting:
            node = waiting.pop()
            for bar in structure.members_at(node):
                if (far := bar.ends[bar.ends[0] == node]) not in paths:
                    paths[far] = paths[node] | {bar.name}
                    waiting.append(far)
    loops = dict.fromkeys(structure.members, 0)
    for index, bar in enumerate(structure.members.values()):
        for name in paths[bar.ends[0]] ^ paths[bar.ends[1]] ^ {bar.name}:
            loops[name] |= 1 << index
    return loops


def cuts_through(structure: Structure, through: Collection[str]) -> list[tuple[str, ...]]:
    """The sets of up to four bars, one of them in `through`, that part the truss. The smallest come first."""
    loops = _loops(structure)
    groups = defaultdict[int, list[tuple[str, ...]]](list, {0: [()]})
    for name, bits in loops.items():
        groups[bits].append((name,))
    for first, second in combinations(loops, 2):
        groups[loops[first] ^ loops[second]].append((first, second))
    found = set[tuple[str, ...]]()
    for bar in through:
        pairs = (((bar, other), loops[bar] ^ bits) for other, bits in loops.items() if other != bar)
        for own, bits in (((bar,), loops[bar]), *pairs):
            found.update(tuple(sorted(own + rest)) for rest in groups[bits] if set(own).isdisjoint(rest))
    return sorted(found, key=lambda cut: (len(cut), cut))


def sides_of(structure: Structure, cut: Sequence[str]) -> list[Body]:
    """The two pieces that the cut leaves, or none if it leaves more."""
    sides = [reached_from(structure, end, cut) for end in structure.members[cut[0]].ends]
    is_clean = len(sides[0]) + len(sides[1]) == len(structure.nodes) and len(cut_bars(structure, sides[0])) == len(cut)
    return sides if is_clean else []


def _sums(truss: BarForces, cuts: Sequence[Sequence[str]]) -> Iterator[Sum]:
    structure = truss.structure

    def burden(body: Body) -> tuple[float, ...]:
        """A side with no support needs no reaction; after that, one whose reaction the question has led to."""
        supports = body.intersection(structure.supports)
        loads = sum(isinstance(load, NodeLoad) and load.node in body for load in structure.loads)
        leftmost = min(structure.nodes[node] for node in body)
        return len(body) > 1, len(supports), not supports <= truss.asked, loads, len(body), *leftmost

    for cut in cuts:
        body = min(sides_of(structure, cut), key=burden, default=None)
        if body is None or (len(body) == 1 and len(cut) > 3):
            continue
        # A ring round one joint is a section too, but a last resort unless it takes off the end of the truss.
        extra = 0.4 * (len(cut) > 3) + 0.7 * (len(body) == 1 and len(cut) > 2)
        # One cut may serve several bars, as the bent cut of a K truss does for both chords.
        extra += 0.1 * len(set(cut) - truss.asked)
        yield from (replace(own, effort=own.effort + extra) for own in sums_of(structure, body))


def plan_sections(truss: BarForces, bars: Sequence[str]) -> Plan:
    """Cuts through three bars are tried first, then those through four, then cuts that only lead to the bars."""
    bars = [bar for bar in bars if bar not in truss.known]
    cuts, sums, plan = cuts_through(truss.structure, bars), list[Sum](), Plan()
    for stage in range(3):
        if plan.keys() >= set(bars):
            break
        if stage < 2:
            sums += _sums(truss, [cut for cut in cuts if (len(cut) > 3) == stage])
        else:
            sums += _sums(
                truss, [cut for cut in cuts_through(truss.structure, truss.structure.members) if cut not in cuts]
            )
        plan = plan_for(bars, sums, truss.known, truss.visited)
    return plan


def _hint(truss: BarForces, plan: Plan) -> None:
    bar, own = next((pair for pair in plan.items() if len(pair[1].body) > 1), next(iter(plan.items())))
    names = listed(cut.name for cut, _ in cut_bars(truss.structure, own.body))
    truss.work.hint(f"Cut through {names}, and draw {truss.name_of(own.body)} with every force that acts on it.")
    truss.work.hint(f"On {truss.name_of(own.body)}: {truss.purpose(bar, own)}")


def solve(work: Working) -> None:
    truss = work.shared(BarForces)
    require_determinate(work.structure)
    plan = plan_sections(truss, truss.wanted_bars())
    if plan:
        _hint(truss, plan)
    bodies = {own.body for own in plan.values()}
    truss.carry_out(plan, "Joints and sections" if any(len(body) == 1 for body in bodies) else "Sections")
    truss.answer()
