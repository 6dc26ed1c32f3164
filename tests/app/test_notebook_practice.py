"""Practice in a notebook, by methods and by widgets."""

import re

import numpy as np
import pytest
from notebook_class import BEAM

import kingpost
from helpers import EVERY_KIND, write


def reactions(question):
    p, a, span = map(float, re.search(r"of (\d+)\skN acts at (\d+)\sm along a span of (\d+)", repr(question)).groups())
    return p * (span - a) / span, p * a / span


def widgets(widget):
    return [widget, *(own for child in getattr(widget, "children", ()) for own in widgets(child))]


class Screen:
    def __init__(self, question):
        self.ui = pytest.importorskip("ipywidgets")
        model = question._repr_mimebundle_()["application/vnd.jupyter.widget-view+json"]["model_id"]
        self.view = self.ui.widget_serialization["from_json"](f"IPY_MODEL_{model}", None)

    def all(self, *kinds):
        return [own for own in widgets(self.view) if type(own).__name__ in kinds]

    def type(self, *texts):
        for box, text in zip(self.all("Text", "Dropdown"), texts, strict=False):
            box.value = text

    def press(self, name):
        next(own for own in self.all("Button") if own.description == name).click()
        return self.text

    @property
    def text(self):
        return " ".join(own.value for own in self.all("HTML"))


def test_methods_check_hint_solve_and_draw_again():
    question = kingpost.practice(write("beam.yaml", BEAM), 3, widgets=False)
    ra, rb = reactions(question)
    assert set(question._repr_mimebundle_()) == {"text/plain", "text/html"}
    assert "The size is right, but the sign is not" in repr(question.check(RB=-rb))
    assert "Right so far: 2 of 3" in repr(question.check({"rb": np.float64(rb)}, RA=f"{ra * 1000} N"))
    assert "Take moments about A." in repr(question.hint())
    assert f"RA: {ra:.4g}" in repr(question.solution())
    assert reactions(question.another(4)) != (ra, rb) and "0 of 3" in repr(question.check())


def test_an_unknown_part_is_named():
    with pytest.raises(kingpost.KingpostError, match="There is no part 'RC'"):
        kingpost.practice(write("beam.yaml", BEAM), widgets=False).check(RC=1)


def test_without_ipywidgets_the_plain_form_says_what_to_install(monkeypatch):
    monkeypatch.setattr("kingpost.app.notebook_practice.find_spec", lambda _: None)
    shown = kingpost.practice(write("beam.yaml", BEAM))._repr_mimebundle_()
    assert set(shown) == {"text/plain", "text/html"} and "pip install ipywidgets" in shown["text/html"]


def test_the_four_buttons_work():
    question = kingpost.practice(write("beam.yaml", BEAM), 3)
    screen, (ra, rb) = Screen(question), reactions(question)
    screen.type(f"{rb} kN", "<b>")
    text = screen.press("Check")
    assert "Right so far: 1 of 3" in text and "<code>&lt;b&gt;</code>" in text and f"{ra:.4g}" not in text
    assert "Take moments about A." in screen.press("Hint")
    assert f"{ra:.4g}" in screen.press("Solution")
    assert "Worked solution" not in screen.press("Another")
    assert [(box.value, box.disabled) for box in screen.all("Text")] == [("", False)] * 3


def test_every_kind_of_part_can_be_answered_in_widgets():
    table = "  T: {ask: A table., table: {One: [2 kN], Two: [3 kN]}}\n"
    screen = Screen(kingpost.practice(write("kinds.yaml", EVERY_KIND + table)))
    screen.type("-12.5", "-wL^2/8", "3", 'unstable, "loose"', "AB, CD", "2", "3")
    assert "Every part is right" in screen.press("Check")
