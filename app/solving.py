"""Solving a model file, by the solver or by a hand method, and drawing what was found."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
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


def _write(out: Path, page: str, scenes: Mapping[str, Scene], png: bool, **values: Any) -> list[Path]:
    from ..exporters.rendering import render, write_text

    written = [out / "index.html"]
    with writing(out):
        write_text(written[0], render(page, **values))
        for name, scene in scenes.items():
            written.append(out / f"{name}.{'png' if png else 'svg'}")
            if png:
                from ..figures.png import to_png

                written[-1].write_bytes(to_png(scene))
            else:
                write_text(written[-1], to_svg(scene))
    return written


def run_solve(model: Model, find: Sequence[str], out: PathLike | None, png: bool) -> tuple[list[Found], list[Path]]:
    entry, home = _read(model)
    with entry:
        case, found = solve_model(entry, [entry_of(query) for query in find])
        if out is None:
            return found, []
        scenes = _scenes(case, found, _options(home))
        figures = [(scene.title, scene) for scene in scenes.values()]
        title = "The structure and its diagrams"
        return found, _write(Path(out), "contacts.html", scenes, png, title=title, figures=figures)


def answer_rows(worked: "Worked") -> list[tuple[str, str, str]]:
    def amount(value: float | None, found: Found) -> str:
        return "not found" if value is None else f"{plain(value, 6)} {found.unit.symbol}".strip()

    rows = [(a.found.query, amount(a.by_hand, a.found), amount(a.found.value, a.found)) for a in worked.answers]
    return [("Query", "By the method", "By the solver"), *rows]


def run_method(
    model: Model, find: Sequence[str], method: str | Sequence[str], out: PathLike | None, png: bool
) -> tuple["Worked", list[Path]]:
    from .method_working import read_methods, work_model

    methods, (entry, home) = read_methods(method), _read(model)
    options = _options(home)
    with entry:
        worked = work_model(entry, methods, [entry_of(query) for query in find], options)
        if out is None:
            return worked, []
        figure = _figure(worked.case, options)
        drawn = (block.scene for block in worked.blocks if block.scene)
        scenes = ({"structure": figure} if figure else {}) | {f"figure-{n}": own for n, own in enumerate(drawn, 1)}
        page = {"title": f"Worked by {listed(methods)}", "figure": figure, "working": worked.blocks, "signs": SIGNS}
        return worked, _write(Path(out), "working.html", scenes, png, answers=answer_rows(worked), **page)


def solve(
    model: Model, *find: str, method: str | Sequence[str] | None = None, out: PathLike | None = None, png: bool = False
) -> dict[str, float]:
    """The value of each query, or of the model's own `find`. With `out`, the figures are drawn into that folder.

    With a `method`, each value that it finds is its own, and the page in `out` is its working.
    """
    if method is not None:
        return run_method(model, find, method, out, png)[0].values
    return {found.query: found.value for found in run_solve(model, find, out, png)[0]}
