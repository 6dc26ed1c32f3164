import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions

import pytest

from helpers import ROOT

LAYERS = ["notation", "solver", "figures", "question_bank", "generator", "grader", "exporters", "app"]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
SETUP = PROJECT["tool"]["setuptools"]
# The source that may use each extra.
EXTRAS = {
    "cluster": ("generator/cluster.py",),
    "notebooks": ("app/widgets.py", "exporters/nbgrader/"),
    "pdf": ("exporters/pdf",),
    "site": ("app/site/",),
}
# Libraries that are the interface of one that is declared.
BROUGHT = {
    "jinja2": ["markupsafe"],
    "pydantic": ["pydantic-core"],
    "nbgrader": ["nbclient", "nbconvert", "nbformat", "traitlets"],
}


def imported(path):
    """The full name of everything that a file imports, inside functions too."""
    package = ["kingpost", *path.relative_to(ROOT).parts[:-1]]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) + 1 - node.level] if node.level else []
            yield from ([*base, *filter(None, (node.module or "").split(".")), alias.name] for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_folder_imports_only_from_those_above_it(layer):
    allowed = LAYERS[: LAYERS.index(layer) + 1]
    strays = [
        (path.name, ".".join(name))
        for path in (ROOT / layer).rglob("*.py")
        for name in imported(path)
        if name[0] in LAYERS or (name[0] == "kingpost" and not set(name[1:2]) & set(allowed))
    ]
    assert strays == []


@pytest.mark.slow
def test_every_library_that_is_imported_is_declared():
    """The tests' own libraries bring many others, and would hide one that a user's install lacks."""
    project, providers, strays = PROJECT["project"], packages_distributions(), set()
    for path in (path for layer in LAYERS for path in (ROOT / layer).rglob("*.py")):
        extras = (extra for extra, starts in EXTRAS.items() if path.relative_to(ROOT).as_posix().startswith(starts))
        wanted = [
            *project["dependencies"],
            *(own for extra in extras for own in project["optional-dependencies"][extra]),
        ]
        declared = {re.match(r"[\w-]+", own)[0].lower() for own in wanted}
        declared |= {other for own in declared for other in BROUGHT.get(own, ())}
        for name in {name[0] for name in imported(path)} - {"kingpost", *sys.stdlib_module_names}:
            if not declared & {own.lower().replace("_", "-") for own in providers[name]}:
                strays.add((path.name, name))
    assert strays == set()


def test_every_top_level_package_has_a_place_in_the_order():
    assert {path.parent.name for path in ROOT.glob("*/__init__.py")} == set(LAYERS)


def test_package_list_matches_the_tree():
    folders = {path.parent.relative_to(ROOT) for layer in LAYERS for path in (ROOT / layer).rglob("*.py")}
    assert sorted(SETUP["packages"]) == sorted(["kingpost", *(".".join(("kingpost", *f.parts)) for f in folders)])


def test_package_data_matches_the_tree():
    packed = set()
    for package, patterns in SETUP["package-data"].items():
        for pattern in patterns:
            found = set(ROOT.joinpath(*package.split(".")[1:]).glob(pattern))
            assert found, f"{package}: {pattern} matches nothing"
            packed |= found
    files = (path for layer in LAYERS for path in (ROOT / layer).rglob("[!.]*") if path.is_file())
    assert {path for path in files if path.suffix not in (".py", ".pyc")} - packed == set()
