"""Once the end moments are known, the rest is statics: shears, moments at sections, axial forces and reactions."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from ....notation.conventions import ACTION_KINDS
from ....notation.units import FORCE, MOMENT
from ...geometry import Vector
from ...indeterminate.spans import End, Span
from ...model import Member, NodeLoad, PointLoad, SpreadLoad, Structure
from ..cuts import Section, section_at
from ..deflection.drawings import DeflectedShape
from ..kinds import is_level, is_truss
from ..peaks import PEAKS, Peaks
from ..profiles import Stretch, marched
from ..sketches import ActionDiagram, Arrow, FreeBody, Kept
from ..terms import ZERO, Term, given, total
from ..working import Working
from . import slips
from .frame_loads import FrameLoads
from .joint_forces import JointForces

PLACES = ("Mmax_at", "Mmin_at", "contraflexure", "contraflexure_first", "contraflexure_last")


@dataclass(frozen=True)
class Known:
    """What a method has found. `moments` are anticlockwise on the ends, and each is within `error` of exact.

    `tensions` are those just inside the spans' first ends, as far as the method gives them.
    """

    moments: Mapping[End, Term]
    error: float = 0.0
    tensions: Mapping[Span, Term] | None = None


def usual(structure: Structure) -> list[str]:
    """What to find when a model asks for nothing."""
    beams = [member for member in structure.members.values() if not member.is_bar]
    moments = [f"M({member.name}, {at})" for member in beams for at in ("0", f"length({member.name})")]
    return moments + [f"Ry({node})" for node in structure.supports if is_level(structure)]


def say_bending_signs(work: Working, sense: int) -> None:
    """`sense` is that of the end moments."""
    first, second = ("opposite", "same")[:: sense * work.conventions.sign("moment")]
    work.say(
        f"A span's bending moment has the {first} sign to its end moment at its first letter, and the {second} sign "
        "at its second."
    )


def draw_results(work: Working) -> None:
    structure = work.structure
    work.heading("Diagrams")
    for action in ("N",) if is_truss(structure) else ("V", "M") if is_level(structure) else ("M",):
        work.draw(ActionDiagram(action))
    work.draw(DeflectedShape(structure))


class Actions:
    """Each value is worked out when it is first needed."""

    def __init__(self, work: Working, loads: FrameLoads, known: Known) -> None:
        self.work, self.loads, self.frame, self.known = work, loads, loads.frame, known
        self.joints = JointForces(work, loads, self.push, known.tensions or {}, self.begin)
        self._shears: dict[End, Term] = {}
        self._found: dict[tuple[Span, float, bool, str], Term] = {}
        self._has_begun = self._has_drawn = False

    def begin(self) -> None:
        if not self._has_begun:
            self._has_begun = True
            self.work.heading("Statics")

    def moment(self, end: End) -> Term:
        if end in self.known.moments or end.span not in self.frame.overhangs:
            return self.known.moments.get(end, ZERO)
        return self.loads.overhang_moment(end)

    def _push(self, end: End) -> Term:
        """The force on the end, across the span: upward on one that runs from left to right."""
        span = end.span
        if span in self.frame.overhangs:
            way = -1 if self.frame.overhangs[span] is end else 1
            return total(load.along(span.normal) * way for load in self.loads.beyond(end))
        terms = [piece.share(end.side) for piece in self.loads.across[span]]
        if moments := [moment for own in span.ends if (moment := self.moment(own)).value]:
            is_negated = all(moment.is_negated for moment in moments)
            turning = -total(-moment for moment in moments) if is_negated else total(moments)
            share = turning / given("L", span.length) * (1 - 2 * end.side)
            terms.append(share.slipping(slips.SIMPLE_SHEAR, 0) if terms else share)
        return total(terms)

    def _draw(self, span: Span) -> None:
        """The first loaded span that is taken apart, as a pattern for the rest."""
        structure, conventions, arrows = self.frame.structure, self.work.conventions, list[Arrow]()
        if self._has_drawn or span in self.frame.overhangs or not self.loads.across[span] or self.loads.along[span]:
            return
        for end in span.ends:
            place, way = structure.nodes[end.near], (1 - 2 * end.side) * conventions.sign("shear")
            arrows.append(Arrow(f"V_{end.label}", place, tuple(way * part + 0.0 for part in span.normal)))
            if (moment := self.moment(end)).value:
                arrows.append(Arrow("", place, turn=1 if moment.value > 0 else -1, value=abs(moment.value)))
        names, inner = {member.name for member in span.members}, {member.ends[0] for member in span.members[1:]}
        loads = [load for load in structure.loads if isinstance(load, NodeLoad) and load.node in inner]
        on_members = [
            load for load in structure.loads if isinstance(load, PointLoad | SpreadLoad) and load.member in names
        ]
        if any(
            isinstance(load, PointLoad) and load.at in (0, structure.members[load.member].axis.reach)
            for load in on_members
        ):
            return
        kept = tuple(Kept(member.name, 0.0, member.axis.reach) for member in span.members)
        self._has_drawn = True
        self.work.say(f"Take {span.name} as a free body. Its end moments are drawn the way that they act.")
        self.work.draw(FreeBody(f"Free body: {span.name}", structure, kept, (*loads, *on_members), tuple(arrows)))

    def push(self, end: End) -> Term:
        way = (1 - 2 * end.side) * self.work.conventions.sign("shear")
        if end not in self._shears:
            if not (term := self._push(end)).value:
                return ZERO
            self.begin()
            self._draw(end.span)
            purpose = (
                f"Take moments about {end.far} for {end.span.name}, to find the shear force at its end {end.near}."
            )
            if end.span in self.frame.overhangs:
                purpose = f"The shear force in {end.span.name} at {end.near} carries the loads beyond it."
            self._shears[end] = self.work.step(f"V_{end.label}", FORCE, purpose, term * way)
        return self._shears[end] * way

    def _inside(self, span: Span, at: float, closed: bool, action: str, push: Term) -> Term:
        """From the part of the span behind the section, in the solver's signs. `push` is the force at its first end."""
        loads = (self.loads.along if action == "N" else self.loads.across)[span]
        pieces = [part for piece in loads for part in piece.before(at, closed)]
        forces = [replace(piece, span_length=math.inf) for piece in pieces if piece.kind != "couple"]
        if action != "M":
            return total([push, *(-piece.resultant for piece in forces)])
        terms = [-self.moment(span.ends[0]), *([push * given("x", at)] if push.value and at else [])]
        terms += [-p.resultant * given(f"d{p.number}", at - p.centroid) for p in forces if at - p.centroid > 1e-9 * at]
        return total(terms + [-piece.load for piece in pieces if piece.kind == "couple"])

    def _place(self, section: Section) -> tuple[Span, float, bool]:
        span, member = self.frame.span_of(section.member), self.frame.structure.members[section.member]
        return span, round(span.offset(member) + section.at, 10), section.after

    def action(self, section: Section, action: str) -> Term:
        """N, V or M, in the course's signs."""
        span, at, closed = self._place(section)
        work, sign = self.work, self.work.conventions.sign(ACTION_KINDS[action])
        if not 1e-9 < at / span.length < 1 - 1e-9:
            end = span.ends[round(at / span.length)]
            way = (1 - 2 * end.side) * sign
            return {"N": lambda: self.joints.tension(end) * sign, "V": lambda: self.push(end) * way}.get(
                action, lambda: -self.moment(end) * way
            )()
        jumps = [
            p for p in self.loads.across[span] + self.loads.along[span] if math.isclose(p.start, at) and not p.is_spread
        ]
        key = (span, at, closed and any((piece.kind == "couple") == (action == "M") for piece in jumps), action)
        if key not in self._found:
            first = self.joints.tension(span.ends[0]) if action == "N" else self.push(span.ends[0])
            self.begin()
            place = work.words.place(section.member, section.at)
            purpose = f"Cut {span.name} at {place}, and balance the forces on the part toward {span.nodes[0]}."
            if action == "M":
                purpose = (
                    f"Cut {span.name} at {place}, and take moments about the cut for the length $x$ toward "
                    f"{span.nodes[0]}."
                ) + " Each $d$ is a lever arm." * any(piece.start < at for piece in self.loads.across[span])
            symbol = work.unique(action if " " in place else f"{action}_{place}")
            term = self._inside(span, at, key[2], action, first) * sign
            self._found[key] = work.step(symbol, MOMENT if action == "M" else FORCE, purpose, term)
            if action == "M" and span not in self.frame.overhangs:
                # A student may add the line between the end moments to the simple span's moment.
                work.route(self._found[key], self._inside(span, at, key[2], "M", self._push(span.ends[0])) * sign)
        return self._found[key]

    def _march(self, member: Member) -> list[Stretch]:
        span, at, _ = self._place(Section(member.name, 0.0))
        values = [self._inside(span, at, True, action, self._push(span.ends[0])).value for action in "VM"]
        return marched(self.frame.structure, member, [0.0, *values])

    def _reaction_moment(self, node: str) -> Term:
        if node not in self.frame.clamped and not self.frame.structure.supports[node].kr:
            return ZERO
        ends = [end for end in self.frame.ends_at[node] if not self.frame.is_released(end)]
        terms = [term for term in (*map(self.moment, ends), -self.loads.couple(node)) if term.value]
        if len(terms) <= 1 and not self.frame.overhangs:
            return total(terms)
        self.begin()
        purpose, sign = (
            f"The reaction moment at {node} balances the joint there.",
            self.work.conventions.sign("rotation"),
        )
        return self.work.step(f"M_R{node}", MOMENT, purpose, total(terms) * sign) * sign

    def _find(self, function: str, arguments: tuple[object, ...]) -> Term | None:
        name = str(arguments[0])
        if function in ("Rx", "Ry", "Rm", "R"):
            if name not in self.frame.structure.supports:
                return ZERO
            return self._reaction_moment(name) if function == "Rm" else self.joints.reaction(name, function)
        at = arguments[1] if arguments[1:] else 0.0
        if not isinstance(at, float | int) or (function == "N" and not self.joints.gives(self.frame.span_of(name))):
            return None
        section = section_at(self.frame.structure, name, at, arguments[-1])
        return self.action(section, function) * self.work.conventions.sign(ACTION_KINDS[function])

    def answer(self) -> None:
        """Whatever statics can give of what is still wanted."""
        work, error = self.work, self.known.error
        peaks, lengths = Peaks(work, self.action, self._march), [span.length for span in self.frame.all_spans]
        force_error = 20 * error * len(lengths) / min(lengths)
        for wanted in work.open("Mend"):
            if end := self.frame.end(*map(str, wanted.arguments)):
                work.answer(wanted, self.moment(end), error)
        for wanted in work.open("Rx", "Ry", "Rm", "R", "N", "V", "M", *PEAKS, *PLACES):
            within = 4 * error if wanted.function.startswith(("M", "Rm")) else force_error
            if wanted.function in ("Nmax", "Nmin"):
                continue
            if wanted.function in (*PEAKS, *PLACES):
                self.begin()
                peaks.answer(wanted)
                within = 0.02 * max(lengths) * bool(error) if wanted.function in PLACES else within
                work.answer(wanted, work.answers[wanted], within)
            elif (term := self._find(wanted.function, wanted.arguments)) is not None:
                work.answer(wanted, term, within)

    def check_a_span(self) -> None:
        """For want of a better check."""
        span = max(self.frame.spans, key=lambda span: len(self.loads.across[span]))
        middle: Vector = span.axis.point(span.length / 2)
        terms = [self.moment(end) for end in span.ends] + [load.about(middle) for load in self.loads.on_span(span)]
        terms += [self.push(end) * given("L", span.length) / 2 * (2 * end.side - 1) for end in span.ends]
        purpose = f"The moments about the middle of {span.name} must balance."
        self.work.at_end(lambda: self.work.check(purpose, r"\Sigma M", total(term for term in terms if term.value)))
