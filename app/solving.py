"""Solving a model file, and drawing what was found."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ..figures.case import draw_case
from ..figures.diagrams import draw_results
from ..figures.givens import Options
from ..figures.svg import to_svg
from ..generator.course import find_course
from ..notation.documents import entry_of, read_document
from ..solver.case import Case
from ..solver.model_file import Found, solve_model
from .places import PathLike, writing


def _draw(case: Case, home: Path, out: Path, png: bool) -> list[Path]:
    from ..exporters.rendering import render, write_text

    settings = find_course(home, Path()).settings
    solution = case.solution
    is_elastic = solution and any(member.EI != 1 or member.EA for member in solution.structure.members.values())
    options = Options(settings.conventions, settings.decimal_mark, "full" if is_elastic else "none")
    scenes = {"structure": scene} if (scene := draw_case(case, options)) else {}
    if solution and not solution.analysis.mechanisms:
        scenes |= draw_results(solution, options)
    written = [out / "index.html"]
    with writing(out):
        figures = [(scene.title, scene) for scene in scenes.values()]
        write_text(written[0], render("contacts.html", title="The structure and its diagrams", figures=figures))
        for name, scene in scenes.items():
            written.append(out / f"{name}.{'png' if png else 'svg'}")
            if png:
                from ..figures.png import to_png

                written[-1].write_bytes(to_png(scene))
            else:
                write_text(written[-1], to_svg(scene))
    return written


def run_solve(
    model: PathLike | Mapping[str, Any], find: Sequence[str], out: PathLike | None, png: bool
) -> tuple[list[Found], list[Path]]:
    entry, home = (
        (entry_of(model), Path()) if isinstance(model, Mapping) else (read_document(Path(model)), Path(model).parent)
    )
    with entry:
        case, found = solve_model(entry, [entry_of(query) for query in find])
        return found, [] if out is None else _draw(case, home, Path(out), png)


def solve(
    model: PathLike | Mapping[str, Any], *find: str, out: PathLike | None = None, png: bool = False
) -> dict[str, float]:
    """The value of each query, or of the model's own `find`. With `out`, the figures are drawn into that folder."""
    return {found.query: found.value for found in run_solve(model, find, out, png)[0]}
