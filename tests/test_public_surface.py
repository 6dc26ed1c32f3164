"""What docs/stability.md promises. A line here may gain an optional argument, an option or a route, and lose none."""

import inspect
import re

import pytest

import kingpost
from helpers import ROOT
from kingpost.app.cli import cli
from kingpost.app.site.application import make_application
from kingpost.app.site.serving import open_site

FUNCTIONS = {
    "KingpostError": "(cause, mend='', file=None, line=None)",
    "amend": "(release, question=None, part=None, *, student=None, template=None, add=None, redraw=False, "
    "tolerance=None, drop=False, key=None, mark=None, undo=None, reason=None, jobs=None)",
    "build": "(assignment, *, out, roster=None, variants=None, to='html', units=None, force=False, jobs=None, "
    "scheduler=None, nbgrader_course=None)",
    "check": "(*templates, seeds=100, units=None, out='kingpost-check', jobs=None, scheduler=None)",
    "check_answers": "(variables, form)",
    "configure_nbgrader": "(config, *, course_id=None)",
    "grade": "(release, *submissions, out=None, solutions=False, add=False, jobs=None, scheduler=None)",
    "gradebook": "(release, download, *, column=None, out_of=None, out=None)",
    "init": "(folder='.')",
    "list_templates": "()",
    "mark": "(template, seed, answers, *, units=None)",
    "practice": "(template, seed=None, *, units=None, widgets=True)",
    "report": "(release, *, out=None)",
    "show": "(template, seed=1, *, units=None, html=None)",
    "solve": "(model, *find, method=None, out=None, png=False)",
}
COMMANDS = {
    "init": "--json",
    "list": "--json",
    "show": "--seed --html --units --json",
    "mark": "--seed --units --json",
    "solve": "--find --method --out --png --json",
    "check": "--seeds --out --units --jobs --scheduler --json",
    "build": "--roster --variants --to --out --force --nbgrader-course --units --jobs --scheduler --json",
    "grade": "--out --solutions --add --jobs --scheduler --json",
    "amend": "--add --redraw --tolerance --drop --key --mark --undo --student --template --reason --jobs --json",
    "gradebook": "--column --out-of --out --json",
    "report": "--out --json",
    "practice": "--seed --out --open --units",
    "serve": "--port --host --database --preview --jobs",
    "instructor": "--remove --read-only --full-rights --database",
    "backup": "--restore --database",
}
ROUTES = ["/", "/topics/{}", "/problems/{}", "/work/{}", "/instructor", "/lti/login", "/lti/launch", "/lti/keys"]


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def signature(name):
    own = inspect.signature(getattr(kingpost, name))
    bare = [parameter.replace(annotation=parameter.empty) for parameter in own.parameters.values()]
    return str(own.replace(parameters=bare, return_annotation=own.empty))


def test_functions_keep_their_arguments_and_defaults():
    assert {name: signature(name) for name in kingpost.__all__} == FUNCTIONS


def test_commands_keep_their_options():
    found = {name: [flag for own in command.params for flag in own.opts] for name, command in cli.commands.items()}
    assert {name: " ".join(flag for flag in flags if flag[0] == "-") for name, flags in found.items()} == COMMANDS


@pytest.mark.parametrize("name", sorted(set(FUNCTIONS) - {"KingpostError"}))
def test_the_manual_gives_each_function_s_arguments(name):
    (written,) = re.findall(rf"\| `{name}\(([^`]*)\)` \|", page("commands.md"))
    assert re.findall(r"(?:^|, )\*?(\w+)", written) == list(inspect.signature(getattr(kingpost, name)).parameters)


@pytest.mark.parametrize("name", COMMANDS)
def test_the_manual_gives_each_command_s_options(name):
    (row,) = re.findall(rf"(?m)^\| `{name}(?: [^`]*)?` \|([^|]*)\|", page("commands.md").split("## Functions")[0])
    assert set(re.findall(r"--[\w-]+", row)) == set(COMMANDS[name].split()) - {"--json"}


def test_the_site_keeps_the_addresses_that_are_stored_elsewhere():
    site = open_site("site.db")
    paths = {re.sub(r"\{.*?\}", "{}", route.path) for route in make_application(site).routes}
    site.database.close()
    assert [path for path in ROUTES if path not in paths] == []
    assert [path for path in ROUTES if f"`{path}`" not in re.sub("[A-Z]{4,}", "{}", page("stability.md"))] == []
