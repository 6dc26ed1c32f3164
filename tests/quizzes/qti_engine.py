"""Citolab's qti-components, a QTI engine that runs in a browser. It reads QTI 3, so their converter goes first."""

import os
import shutil
import zipfile
from contextlib import contextmanager
from pathlib import Path

import pytest

from helpers import ROOT

_SCRIPT = "@citolab/qti-components/cdn/index.global.js"
_LOAD = """async markup => {
    document.body.innerHTML = markup;
    window.item = document.querySelector("qti-assessment-item");
    await item.updateComplete;
    await new Promise(resolve => setTimeout(resolve));
}"""
_MARK = """attempts => attempts.map(answers => {
    const fields = [...item.querySelectorAll("[response-identifier]")];
    if (fields.length !== answers.length) throw new Error(`The item has ${fields.length} boxes.`);
    fields.forEach((field, index) => {
        const choices = [...field.querySelectorAll("[identifier]")].map(own => own.getAttribute("identifier"));
        let typed = answers[index];
        if (Array.isArray(typed)) {
            typed = typed.map(place => choices[place]);
            if (field.getAttribute("max-choices") !== "0") typed = typed[0];
        }
        item.updateResponseVariable(field.getAttribute("response-identifier"), typed);
    });
    item.processResponse(false, false);
    return Number(item.variables.find(own => own.identifier === "SCORE").value);
})"""


def items(path):
    """The XML of each item, by its variant's code."""
    with zipfile.ZipFile(path) as package:
        names = (name for name in package.namelist() if name.startswith("item-"))
        return {name[5:-4]: package.read(name).decode() for name in names}


class Engine:
    def __init__(self, page):
        self.page = page

    def load(self, item):
        from lxml import etree
        from qti_convert import upgrade_qti2_to_qti3

        tree = etree.fromstring(upgrade_qti2_to_qti3(item).encode())
        self.page.evaluate(_LOAD, etree.tostring(tree, method="html", encoding="unicode"))

    def scores(self, attempts):
        typed = [[repr(own) if isinstance(own, int | float) else own for own in answers] for answers in attempts]
        return self.page.evaluate(_MARK, typed)

    def score(self, answers):
        return self.scores([answers])[0]


@contextmanager
def running():
    folders = [ROOT / "node_modules", *map(Path, filter(None, os.environ.get("NODE_PATH", "").split(os.pathsep)))]
    script = next((folder / _SCRIPT for folder in folders if (folder / _SCRIPT).is_file()), None)
    chromium = shutil.which("chromium")
    if not (script and chromium):
        why = "The QTI engine needs chromium on PATH, and: npm install --no-save @citolab/qti-components@7.27.4"
        (pytest.fail if os.environ.get("KINGPOST_NEED_BROWSER") else pytest.skip)(why)
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser, errors = playwright.chromium.launch(executable_path=chromium), []
        page = browser.new_page(offline=True)
        page.on("pageerror", lambda error: errors.append(error))
        # The engine logs every step, which takes longer than the marking.
        page.evaluate("for (const name of ['debug', 'log', 'info', 'warn']) console[name] = () => {}")
        page.add_script_tag(path=script)
        yield Engine(page)
        browser.close()
    assert errors == []
