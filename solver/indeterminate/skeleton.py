"""A plane frame as the displacement methods see it: its overhangs, the joints that turn, and how it can sway."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ...notation.caching import cached_property
from ..geometry import Vector
from ..model import Heat, Misfit, Settlement, Structure, free_strain
from .spans import End, Span, spans_of

_NOISE = 1e-10


@dataclass(frozen=True, eq=False)
class Movement:
    """A translation of each joint, with every span kept straight."""

    moves: Mapping[str, Vector]

    def turn(self, span: Span) -> float:
        """The anticlockwise rotation of a span's chord. An overhang only goes along with its joint."""
        (first, second), (x, y) = (self.moves[node] for node in span.nodes), span.normal
        across = (second[0] - first[0]) * x + (second[1] - first[1]) * y
        return across / span.length if abs(across) > _NOISE * max(map(abs, first + second)) else 0.0


@dataclass(frozen=True, eq=False)
class Sway(Movement):
    """One unit along `axis` at `node`, where a prop would stop it. The other props do not move."""

    node: str
    axis: int


class Skeleton:
    """Geometry only. Members keep their lengths, but for heat and lack of fit."""

    def __init__(self, structure: Structure, spans: Sequence[Span] | None = None) -> None:
        self.structure = structure
        self.all_spans = list(spans or spans_of(structure))
        self.ends_at: dict[str, list[End]] = {node: [] for node in structure.nodes}
        for end in (end for span in self.all_spans for end in span.ends):
            self.ends_at[end.near].append(end)
        self.ends_at = {node: ends for node, ends in self.ends_at.items() if ends}
        # The inner end of each span that hangs free, the outermost first.
        self.overhangs: dict[Span, End] = {}
        while tip := next(filter(None, map(self._tip, self.ends_at)), None):
            self.overhangs[tip.span] = tip.other
        self.spans = [span for span in self.all_spans if span not in self.overhangs]
        self.clamped = {node for node, support in structure.supports.items() if support.type in ("fixed", "guide")}
        self._rigid = {
            node: [end for end in ends if end.span not in self.overhangs and not self.is_released(end)]
            for node, ends in self.ends_at.items()
        }
        # Those whose rotation is unknown.
        self.joints = [node for node, ends in self._rigid.items() if ends[1:] and node not in self.clamped]

    def _tip(self, node: str) -> End | None:
        ends = [end for end in self.ends_at[node] if end.span not in self.overhangs]
        return ends[0] if len(ends) == 1 and node not in self.structure.supports else None

    def is_released(self, end: End) -> bool:
        return self.structure.is_pinned(end.member, end.near)

    def rigid_ends(self, node: str) -> list[End]:
        """The ends that resist the joint's rotation."""
        return self._rigid[node]

    def is_simple(self, end: End) -> bool:
        """Whether the end turns freely, so that statics gives its moment: at a hinge, or at a pinned end support."""
        return self.is_released(end) or (end.near not in self.clamped and end.near not in self.joints)

    @property
    def bending_ends(self) -> list[End]:
        """Joint by joint, without bars and the tips of overhangs."""
        ends = (end for ends in self.ends_at.values() for end in ends if not end.span.is_bar)
        return [end for end in ends if self.overhangs.get(end.span, end) is end]

    def end(self, member: str, node: str) -> End | None:
        return next((end for end in self.ends_at.get(node, ()) if end.member.name == member), None)

    def span_of(self, member: str) -> Span:
        return next(span for span in self.all_spans if any(own.name == member for own in span.members))

    def support_turn(self, node: str) -> float:
        settled = (load for load in self.structure.loads if isinstance(load, Settlement) and load.node == node)
        return sum(load.rz for load in settled) if node in self.clamped else 0.0

    def _constraints(self, nodes: Sequence[str]) -> tuple[np.ndarray, np.ndarray]:
        """matrix @ translations = gaps."""
        structure, rows, gaps = self.structure, [], []

        def add(shares: Mapping[str, Vector], gap: float) -> None:
            rows.append([part for node in nodes for part in shares.get(node, (0.0, 0.0))])
            gaps.append(gap)

        strains = [load for load in structure.loads if isinstance(load, Heat | Misfit)]
        for span in self.spans:
            (x, y), lengths = span.tangent, {member.name: member.axis.reach for member in span.members}
            stretch = sum(
                free_strain([load], lengths[load.member]) * lengths[load.member]
                for load in strains
                if load.member in lengths
            )
            add({span.nodes[0]: (-x, -y), span.nodes[1]: (x, y)}, stretch)
        for node, support in structure.supports.items():
            settled = [load for load in structure.loads if isinstance(load, Settlement) and load.node == node]
            for x, y, _ in (r.direction for r in support.restraints(False) if any(r.direction[:2])):
                add({node: (x, y)}, sum(x * load.ux + y * load.uy for load in settled))
        return np.array(rows), np.array(gaps)

    def _moves(self, nodes: Sequence[str], vector: np.ndarray) -> dict[str, Vector]:
        cleaned = (vector * (np.abs(vector) > _NOISE * np.abs(vector).max()) + 0.0).tolist()
        moves = {node: (cleaned[2 * i], cleaned[2 * i + 1]) for i, node in enumerate(nodes)}
        for root in reversed(self.overhangs.values()):
            moves[root.far] = moves[root.near]
        return dict(moves)

    @cached_property
    def _kinematics(self) -> tuple[list[Sway], Movement]:
        tips, places = {root.far for root in self.overhangs.values()}, self.structure.nodes
        # A prop goes at the right-hand end of each floor, from the bottom up.
        nodes = sorted((n for n in self.ends_at if n not in tips), key=lambda n: (places[n][1], -places[n][0]))
        matrix, gaps = self._constraints(nodes)
        _, singular, right = np.linalg.svd(matrix)
        free = right[int(np.count_nonzero(singular > 1e-9)) :]
        props: list[int] = []
        for column in (*range(0, 2 * len(nodes), 2), *range(1, 2 * len(nodes), 2)):
            if len(props) < len(free) and np.linalg.matrix_rank(free[:, [*props, column]], 1e-7) > len(props):
                props.append(column)
        modes = np.linalg.solve(free[:, props], free) if props else free
        sways = [Sway(self._moves(nodes, mode), nodes[p // 2], p % 2) for mode, p in zip(modes, props, strict=True)]
        imposed = np.zeros(2 * len(nodes))
        if gaps.any():
            imposed = np.linalg.lstsq(matrix, gaps, rcond=1e-9)[0]
            imposed = imposed - imposed[props] @ modes
        return sways, Movement(self._moves(nodes, imposed))

    @property
    def sways(self) -> list[Sway]:
        return self._kinematics[0]

    @property
    def imposed(self) -> Movement:
        """What settlement, heat and lack of fit do to the joints while the props hold."""
        return self._kinematics[1]

    @cached_property
    def drifts(self) -> list[Movement] | None:
        """The sways combined so that each turns its own spans, as a storey's does. None if that cannot be done."""
        spans = [span for span in self.spans if not all(map(self.is_simple, span.ends))]
        if not self.sways:
            return []
        turns = np.array([[sway.turn(span) * span.length for span in spans] for sway in self.sways])
        leading: list[int] = []
        for column in range(len(spans)):
            leading += [column] if np.linalg.matrix_rank(turns[:, [*leading, column]], 1e-7) > len(leading) else []
        if len(leading) < len(turns):
            return None
        shares = np.linalg.inv(turns[:, leading])
        if ((np.abs(shares @ turns) > 1e-9).sum(axis=0) > 1).any():
            return None
        nodes = list(self.sways[0].moves)
        modes = np.array([[part for node in nodes for part in sway.moves[node]] for sway in self.sways])
        # Each is scaled so that its largest movement is one unit, to the right or upward.
        return [Movement(self._moves(nodes, mode / mode[np.abs(mode).argmax()])) for mode in shares @ modes]
