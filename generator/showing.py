"""Whether a variant's page shows everything that its keys depend on."""

import re
from collections.abc import Iterator

from ..figures.givens import Givens, Options
from ..notation.errors import KingpostError
from ..notation.numbers import plain
from ..solver.asking import Result
from ..solver.model import NodeLoad, PointLoad, SpreadLoad
from .drafting import Drafting
from .problem import pose

_PLACE_WORDS = re.compile(r"\$|\b(mid|cent|half|quarter|third)", re.IGNORECASE)


def _keys(drafting: Drafting) -> list[str]:
    return [draft.key.answer for draft in drafting.drafts.values()]


def _page(drafting: Drafting) -> list[object]:
    question = drafting.question()
    return [question.statement, question.prompts, question.figure and question.figure.description]


def hidden_parameters(drafting: Drafting) -> Iterator[tuple[str, int | None]]:
    """Each parameter, with its line, that changes a key while the page stays word for word the same."""
    problem = drafting.problem
    for name in problem.parameters.independent:
        for share in (0.9, 1.1, 2.0):
            try:
                other = Drafting(pose(problem.template, problem.settings, problem.draws, {name: share}))
                if _keys(other) != _keys(drafting) and _page(other) == _page(drafting):
                    yield name, problem.parameters.entries[name].line
            except KingpostError:
                continue
            break


def _is_shown(result: Result, drafting: Drafting, text: str) -> bool:
    structure = drafting.problem.structure
    if structure is None or drafting.problem.case.is_of_subject(result.function):
        return True
    if len(result.arguments) < 2 or isinstance(position := result.arguments[1], str):
        return True
    if result.arguments[0] not in structure.members:
        return True
    axis, givens = structure.members[str(result.arguments[0])].axis, Givens(structure, Options())
    place = axis.point(position)
    marked = [action.place for action in givens.actions] + [end for band in givens.bands for end in band.ends]
    if givens.letter_at(place) or any(givens.same_place(place, other) for other in marked) or _PLACE_WORDS.search(text):
        return True
    distances = [
        position,
        axis.reach - position,
        *(abs(place[i] - node[i]) for node in structure.nodes.values() for i in (0, 1)),
    ]
    printed = {plain(float(number.replace(",", ".")), 4) for number in re.findall(r"\d+(?:[.,]\d+)?", text)}
    return any(plain(distance * factor, 4) in printed for distance in distances if distance for factor in (1, 12, 1000))


def hidden_places(drafting: Drafting) -> Iterator[tuple[str, int | None]]:
    """Each part, with its line, that asks about a place which has no letter, no load and no words to find it by."""
    for prompt in drafting.prompts.values():
        results = drafting.results[prompt.id] if prompt.kind != "formula" else ()
        rows = " ".join(prompt.grid.rows) if prompt.grid else ""
        if not all(_is_shown(result, drafting, f"{drafting.statement} {prompt.ask} {rows}") for result in results):
            yield prompt.id, drafting.entries[prompt.id].line


def _missing_from_diagram(drafting: Drafting) -> list[str]:
    """A shear diagram gives the loads across a beam, but not these. A part that asks for a couple places it."""
    structure, asked = drafting.problem.structure, {result.function for result in drafting.problem.seen}
    loads = structure.loads if structure else ()
    points = [load for load in loads if isinstance(load, NodeLoad | PointLoad)]
    spreads = [load for load in loads if isinstance(load, SpreadLoad)]
    bends = any(function.startswith(("M", "Rm", "contraflexure")) for function in asked) or drafting.picture.moves
    pulls = any(function.startswith(("N", "Rx", "Px")) or function == "R" for function in asked)
    missing = {
        "couples": bends and "Pm" not in asked and any(load.m for load in points),
        "varying loads": (bends or "wy" in asked) and any(load.wy[0] != load.wy[1] for load in spreads),
        "loads along the beam": pulls and (any(load.fx for load in points) or any(any(load.wx) for load in spreads)),
    }
    return [what for what, is_missing in missing.items() if is_missing]


def hidden_from_figure(drafting: Drafting) -> list[str]:
    """What the figure hides although the keys use it, with no number in the text to stand for it."""
    text = " ".join([drafting.statement, *(prompt.ask for prompt in drafting.prompts.values())])
    picture = drafting.picture
    if re.search(r"\d", text):
        return []
    hidden = list(picture.hidden) if picture.is_loaded else []
    return [what for what in hidden if what != "loads"] + _missing_from_diagram(drafting) if picture.diagram else hidden
