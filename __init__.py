"""Kingpost: an exercise generator and autograder for structural analysis.

The names here are the whole public surface; the packages below are internal. A function with the name of a
command returns what that command prints with --json. `practice`, `check_answers` and `configure_nbgrader` serve
notebooks.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .notation.errors import KingpostError

if TYPE_CHECKING:
    from .app.amending import amend
    from .app.authoring import check, mark, show
    from .app.building import build
    from .app.grading import grade
    from .app.listing import list_templates
    from .app.nbgrader_config import configure_nbgrader
    from .app.notebook_check import check_answers
    from .app.notebook_practice import practice
    from .app.reporting import gradebook, report
    from .app.solving import solve
    from .app.starting import init

__all__ = [
    "KingpostError", "amend", "build", "check", "check_answers", "configure_nbgrader", "grade", "gradebook", "init",
    "list_templates", "mark", "practice", "report", "show", "solve",
]  # fmt: skip

# Each is imported when it is first used, so that the command line starts quickly.
_HOMES = {
    "amend": "amending",
    "build": "building",
    "check": "authoring",
    "check_answers": "notebook_check",
    "configure_nbgrader": "nbgrader_config",
    "grade": "grading",
    "gradebook": "reporting",
    "init": "starting",
    "list_templates": "listing",
    "mark": "authoring",
    "practice": "notebook_practice",
    "report": "reporting",
    "show": "authoring",
    "solve": "solving",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'kingpost' has no attribute '{name}'")
    return getattr(import_module(f".app.{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return __all__
