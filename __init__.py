"""Kingpost: an exercise generator and autograder for structural analysis.

The names here are the whole public surface; the packages below are internal. Each function is the command of the
same name, and returns what that command prints with --json.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .notation.errors import KingpostError

if TYPE_CHECKING:
    from .app.authoring import check, mark, show
    from .app.building import build
    from .app.grading import grade
    from .app.listing import list_templates
    from .app.solving import solve
    from .app.starting import init

__all__ = ["KingpostError", "build", "check", "grade", "init", "list_templates", "mark", "show", "solve"]

# Each is imported when it is first used, so that the command line starts quickly.
_HOMES = {"build": "building", "grade": "grading", "init": "starting", "list_templates": "listing", "solve": "solving"}
_HOMES |= dict.fromkeys(("check", "mark", "show"), "authoring")


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'kingpost' has no attribute '{name}'")
    return getattr(import_module(f".app.{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return __all__
