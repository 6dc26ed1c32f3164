"""Which way is positive for a part, under the course's conventions, and the words for each way."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...notation.documents import Entry
from ...notation.evaluate import FUNCTIONS
from ...notation.tree import Call, Expression, Operation
from ...notation.units import FORCE, MOMENT, Dimension
from ...solver.model import Member
from ...solver.queries import Result
from .. import wording
from ..problem import Problem, queries_in

_SIGN_WORDS = ("moment", "shear", "axial", "rotation", "deflection", "horizontal", "vertical", "size", "none")
_SIGN_WORDS += ("stress", "end_moment")

# The words for the solver's positive sense, and for the other.
_UPRIGHT = ("up upward upwards ↑", "down downward downwards ↓")
_SENSES = {
    "axial": ("t tension tensile tie", "c compression compressive comp strut"),
    "vertical": _UPRIGHT,
    "deflection": _UPRIGHT,
    "horizontal": ("right rightward rightwards →", "left leftward leftwards ←"),
    "rotation": ("anticlockwise counterclockwise acw ccw ↺", "clockwise cw ↻"),
    "moment": ("sagging sag", "hogging hog"),
}
_TURN = {1: "anticlockwise", -1: "clockwise"}
_END_MOMENT = "An end moment is positive when it acts {} on the end of the member."
_JOINT_ROTATION = "Rotations, like end moments, are positive {}."
SENSE_WORDS = {word: (kind, 1 - 2 * i) for kind, pair in _SENSES.items() for i in (0, 1) for word in pair[i].split()}


@dataclass(frozen=True)
class Sense:
    """`factor` turns the solver's value into the one asked for. `way` is the sign, as asked, of the first words."""

    kind: str = "none"
    factor: int = 1
    note: str = ""
    way: int = 1
    legend: str = ""


def sense_of_word(word: str, kind: str) -> int | None:
    """+1 or -1 if the word names a direction of this kind."""
    pair = [words.split() for words in _SENSES.get(kind, ())]
    return next((sign for sign, words in zip((1, -1), pair, strict=False) if word in words), None)


def sole_query(tree: Expression) -> Call | None:
    """The query whose size the expression has, if it is one query, perhaps negated or inside abs."""
    while isinstance(tree, Call | Operation) and tree.operands:
        if (tree.function if isinstance(tree, Call) else tree.operator) not in ("abs", "neg"):
            break
        tree = tree.operands[0]
    return tree if isinstance(tree, Call) and tree.function not in FUNCTIONS else None


def _is_size(tree: Expression) -> bool:
    if isinstance(tree, Call) and tree.function in ("max", "min"):
        return all(map(_is_size, tree.operands))
    return isinstance(tree, Call) and tree.function in ("abs", "hypot", "R")


def _signed_kinds(tree: Expression, signs: Mapping[str, str]) -> set[str]:
    """The kinds of the queries whose signs reach the value."""
    if not isinstance(tree, Call | Operation) or _is_size(tree):
        return set()
    if isinstance(tree, Call) and tree.function in signs:
        return {signs[tree.function]}
    operands = tree.operands[1:] if isinstance(tree, Operation) and tree.operator == "if" else tree.operands
    return {kind for operand in operands for kind in _signed_kinds(operand, signs)}


def _is_a_hogging_moment(problem: Problem, value: float) -> bool:
    """A negative formula that equals the moment at a joint or a load can only be that bending moment."""
    solution = problem.solution
    if solution is None or value >= 0 or solution.analysis.mechanisms:
        return False
    moments = (m for name in solution.structure.members for _, m in solution.diagram(name, "M").landmarks())
    return any(abs(moment - value) < 1e-7 * abs(value) for moment in moments)


def _kind(
    fields: Mapping[str, Entry],
    entry: Entry,
    problem: Problem,
    results: Sequence[Result],
    dimension: Dimension | None,
    value: float,
) -> str:
    tree, conventions = entry.expression(), problem.settings.conventions
    if "sign" in fields:
        return fields["sign"].word(_SIGN_WORDS)
    if _is_size(tree):
        return "size"
    signs = {result.function: result.sign for result in results if result.sign}
    if isinstance(tree, Call) and tree.function in signs:
        return signs[tree.function]
    kinds = _signed_kinds(tree, signs)
    if not queries_in(tree) and dimension == MOMENT and problem.structure:
        if _is_a_hogging_moment(problem, value):
            return "moment"
        kinds = {"moment"}
    turned = [kind for kind in sorted(kinds) if conventions.sign("axial" if kind == "stress" else kind) < 0]
    if turned and not sole_query(tree):
        raise entry.error(
            f"The course has its own sign for {turned[0]}, and it is not clear whether '{entry.text()}' follows it.",
            f"Add sign: {turned[0]} to the part if it does, or sign: none.",
        )
    return "none"


def _members(problem: Problem, results: Sequence[Result]) -> list[Member]:
    members = problem.structure.members if problem.structure else {}
    named = [members[name] for r in results for name in r.arguments[:1] if isinstance(name, str) and name in members]
    return list({member.name: member for member in named}.values()) or [m for m in members.values() if not m.is_bar]


def _bending(sign: int, members: list[Member]) -> Sense:
    """The solver's positive moment stretches the right-hand side of a member; this says where that is."""
    runs = [(m.axis.end[0] - m.axis.start[0], m.axis.end[1] - m.axis.start[1]) for m in members]
    if all(dx > 1e-9 * abs(dy) for dx, dy in runs):
        return Sense("moment", sign, wording.BENDING[sign], sign, "M")
    if all(dx < -1e-9 * abs(dy) for dx, dy in runs):
        return Sense("moment", sign, wording.BENDING[-sign], -sign)
    if len(runs) == 1:
        return Sense("face", sign, wording.tension_on_face(runs[0][1] * sign > 0))
    return Sense(
        "face", sign, wording.tension_when_walking(sign, (f"from {m.ends[0]} to {m.ends[1]}" for m in members))
    )


def sense_of(
    fields: Mapping[str, Entry],
    entry: Entry,
    problem: Problem,
    results: Sequence[Result],
    dimension: Dimension | None,
    value: float,
) -> Sense:
    """`entry` holds the part's expression, `results` its queries, and `value` its value in the page's units."""
    kind = _kind(fields, entry, problem, results, dimension, value)
    sign = problem.settings.conventions.sign(kind)
    in_space = problem.structure is not None and problem.structure.in_space
    if kind == "moment":
        return _bending(sign, _members(problem, results))
    if kind == "shear":
        is_level = all(m.axis.start[1] == m.axis.end[1] and not m.is_curved for m in _members(problem, results))
        return Sense(kind, sign, wording.shear(sign, is_level), legend="V")
    if kind == "axial":
        return Sense(kind, sign, wording.AXIAL[sign] + wording.BAR_FORCE, sign, "N")
    if kind == "stress":
        sign = problem.settings.conventions.sign("axial")
        return Sense("axial", sign, wording.AXIAL[sign] + ".", sign)
    if kind == "end_moment":
        return Sense(
            "rotation", sign, (_END_MOMENT if dimension == MOMENT else _JOINT_ROTATION).format(_TURN[sign]), sign
        )
    if kind == "z" or (in_space and kind in ("horizontal", "vertical", "deflection")):
        return Sense("axis", sign, wording.along_axis({"z": "z", "horizontal": "x"}.get(kind, "y"), sign))
    if kind == "none" and dimension == FORCE and not results:
        # A force that no query gives may still be a bar's, and be typed with (T) or (C).
        return Sense("axial")
    notes = {"rotation": wording.TURN[sign], "horizontal": wording.HORIZONTAL, "size": wording.SIZE_ONLY}
    notes |= dict.fromkeys(("vertical", "deflection"), wording.VERTICAL[sign])
    tree = entry.expression()
    own = results[-1].note if results and sole_query(tree) is tree else ""
    return Sense(kind, sign, own or notes.get(kind, ""), sign)
