"""The figure of all that a template or a model file describes."""

from ..solver.case import Case
from .givens import Options
from .scene import Scene
from .sketches import draw_own
from .stacking import stacked
from .structure import draw_structure


def draw_case(case: Case, options: Options) -> Scene | None:
    scenes = [draw_own(case.subject, options)] if case.subject else []
    if case.solution and not (case.subject and case.subject.draws_structure):
        scenes.insert(0, draw_structure(case.solution.structure, options))
    return stacked(scenes) if scenes else None
