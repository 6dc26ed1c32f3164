"""Solving a model file, by the solver or by a hand method, and drawing what was found."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..figures.case import draw_case
from ..figures.diagrams import draw_results
from ..figures.givens import Options
from ..figures.scene import Scene
from ..figures.svg import to_svg
from ..generator.course import find_course
from ..notation.documents import Entry, entry_of, read_document
from ..notation.numbers import listed, plain
from ..solver.case import Case
from ..solver.model_file import Found, solve_model
from ..solver.model_warnings import model_warnings
from .places import PathLike, writing

if TYPE_CHECKING:
    from .method_working import Worked

Model = PathLike | Mapping[str, Any]

SIGNS = "The answers are in the solver's signs: right, up, anticlockwise, tension and sagging are positive."


def _read(model: Model) -> tuple[Entry, Path]:
    if isinstance(model, Mapping):
        return entry_of(model), Path()
    return read_document(Path(model)), Path(model).parent


def _options(home: Path) -> Options:
    settings = find_course(home, Path()).settings
    return Options(settings.conventions, settings.decimal_mark)


def _figure(case: Case, options: Options) -> Scene | None:
    members = case.solution.structure.members.values() if case.solution else ()
    stiffness = "full" if any(member.EI != 1 or member.EA for member in members) else "none"
    return draw_case(case, replace(options, stiffness=stiffness))


def _scenes(case: Case, found: Sequence[Found], options: Options) -> dict[str, Scene]:
    scenes, solution = {"structure": scene} if (scene := _figure(case, options)) else {}, case.solution
    if case.subject:
        from ..figures.influence.results import draw_lines
        from ..solver.subjects.influence.rolling import Rolling

        if isinstance(case.subject, Rolling):
            scenes |= draw_lines(case.subject, [own.query for own in found], options)
    if solution and not solution.analysis.mechanisms and (solution.structure.loads or not case.subject):
        scenes |= draw_results(solution, options)
    return scenes


def _write(out: Path, page: str, scenes: Mapping[str, Scene], png: bool, **values: Any) -> Path:
    from ..exporters.rendering import render, write_text

    with writing(out):
        write_text(out / "index.html", render(page, **values))
        for name, scene in scenes.items():
            if png:
                from ..figures.png import to_png

                (out / f"{name}.png").write_bytes(to_png(scene))
            else:
                write_text(out / f"{name}.svg", to_svg(scene))
    return out / "index.html"


@dataclass(frozen=True)
class Solved:
    """A model and its results. `home` is the folder whose course gives the figures their conventions."""

    entry: Entry
    home: Path
    case: Case
    found: Sequence[Found]

    def warnings(self, with_diagrams: bool) -> list[str]:
        with self.entry:
            return model_warnings(self.case, [entry_of(found.query) for found in self.found], with_diagrams)


def run_solve(model: Model, find: Sequence[str]) -> Solved:
    entry, home = _read(model)
    with entry:
        return Solved(entry, home, *solve_model(entry, [entry_of(query) for query in find]))


def write_diagrams(solved: Solved, out: PathLike, png: bool) -> Path:
    """Draw the structure and its diagrams into a folder. Returns the page that shows them."""
    with solved.entry:
        scenes = _scenes(solved.case, solved.found, _options(solved.home))
        figures = [(scene.title, scene) for scene in scenes.values()]
        return _write(Path(out), "contacts.html", scenes, png, title="The structure and its diagrams", figures=figures)


def answer_rows(worked: "Worked") -> list[tuple[str, str, str]]:
    def amount(value: float | None, found: Found) -> str:
        return "not found" if value is None else f"{plain(value, 6)} {found.unit.symbol}".strip()

    rows = [(a.found.query, amount(a.by_hand, a.found), amount(a.found.value, a.found)) for a in worked.answers]
    return [("Query", "By the method", "By the solver"), *rows]


def run_method(model: Model, find: Sequence[str], method: str | Sequence[str]) -> tuple[Solved, "Worked"]:
    from .method_working import read_methods, work_model

    methods, (entry, home) = read_methods(method), _read(model)
    options = _options(home)
    with entry:
        worked = work_model(entry, methods, [entry_of(query) for query in find], options)
    return Solved(entry, home, worked.case, [answer.found for answer in worked.answers]), worked


def write_working(solved: Solved, worked: "Worked", out: PathLike, png: bool) -> Path:
    """Write a method's working and its figures into a folder. Returns the page."""
    with solved.entry:
        figure = _figure(worked.case, _options(solved.home))
        drawn = (block.scene for block in worked.blocks if block.scene)
        scenes = ({"structure": figure} if figure else {}) | {f"figure-{n}": own for n, own in enumerate(drawn, 1)}
        title = f"Worked by {listed(worked.methods)}"
        page = {"title": title, "figure": figure, "working": worked.blocks, "signs": SIGNS}
        return _write(Path(out), "working.html", scenes, png, answers=answer_rows(worked), **page)


def solve(
    model: Model, *find: str, method: str | Sequence[str] | None = None, out: PathLike | None = None, png: bool = False
) -> dict[str, float]:
    """The value of each query, or of the model's own `find`. With `out`, the figures are drawn into that folder.

    With a `method`, each value that it finds is its own, and the page in `out` is its working.
    A result that should not be trusted as it stands comes with a `UserWarning`.
    """
    solved, worked = (run_solve(model, find), None) if method is None else run_method(model, find, method)
    for message in solved.warnings(with_diagrams=out is not None and worked is None):
        warnings.warn(message, stacklevel=2)
    if worked:
        if out is not None:
            write_working(solved, worked, out, png)
        return worked.values
    if out is not None:
        write_diagrams(solved, out, png)
    return {found.query: found.value for found in solved.found}
