import ast
import tomllib

import pytest

from helpers import ROOT

LAYERS = ["notation", "solver", "figures", "question_bank", "generator", "grader", "exporters", "app"]
SETUP = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["tool"]["setuptools"]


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
