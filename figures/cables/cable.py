"""A cable in its true shape: as a question gives it, and as a free body with its end forces."""

import math
from dataclasses import replace
from functools import partial

from ...notation.numbers import listed
from ...notation.units import FORCE, INTENSITY, LENGTH, Dimension
from ...solver.describing import Amounts
from ...solver.geometry import Line, Vector
from ...solver.methods.cables.sketches import CableForces
from ...solver.model import Member, Structure, Support
from ...solver.subjects.cables.hanging import Hanging
from ..canvas import Canvas, Later, around, beside
from ..dimensions import draw_dimensions
from ..givens import Givens, Options
from ..influence.loads import draw_band
from ..legend import draw_notes
from ..plane import DOWN, LEFT, RIGHT, UP, along, at_angle
from ..scene import BOLD, DOTTED, SOLID, XY, Scene
from ..supports import draw_support
from ..view import View, least_crowded
from .pieces import CABLE, draw_sag, draw_tower

_WIDTH, _HEIGHT, _POINTS = 320.0, 190.0, 32


class _Drawn(Givens):
    """The cable's chord stands in for a structure, so that its supports and dimensions are drawn as a frame's are."""

    def __init__(self, subject: Hanging, options: Options) -> None:
        self.cable, self.shape = cable, shape = subject.cable, subject.shape
        ends: dict[str, Vector] = {"A": (0.0, 0.0), "B": (cable.span, cable.rise)}
        chord = {"AB": Member("AB", ("A", "B"), Line(ends["A"], ends["B"]), is_bar=True)}
        supports = {name: Support(name, "pin") for name in ends}
        super().__init__(Structure(ends, chord, supports, units=subject.units), replace(options, lengths=()))
        self.places = {name: ends.get(name) or (x, shape.at(x).y) for name, x in cable.xs.items()}
        smooth = (cable.span * i / _POINTS for i in range(1, _POINTS) if cable.uniform or cable.weight)
        self.curve = sorted([*self.places.values(), *((x, shape.at(x).y) for x in smooth)])

    def measured(self, axis: int) -> list[Vector]:
        return [self.places["A"], self.places["B"]] if axis else list(self.places.values())

    def view(self, zoom: float) -> View:
        heights = [y for _, y in self.curve]
        return View(self.structure).at_scale(
            zoom * min(_WIDTH / self.cable.span, _HEIGHT / (max(heights) - min(heights)))
        )

    def result(self, value: float, dimension: Dimension) -> str:
        return Amounts(self.structure.units, self.options.decimal_mark).amount(value, dimension, 4)


def _draw_cable(canvas: Canvas, view: View, drawn: _Drawn) -> list[Later]:
    """With its point loads. The letters and values wait."""
    canvas.lines(CABLE, [view.point(place) for place in drawn.curve])
    later: list[Later] = []
    for place in drawn.cable.places:
        point = view.point(drawn.places[place.name])
        canvas.disc(SOLID, point, 2.6)
        if place.load:
            tip, text = along(point, DOWN, 38), drawn.amount(place.load, FORCE)
            canvas.arrows(BOLD, [along(point, DOWN, 3), tip], head=9)
            later.append(partial(canvas.label, text, around(tip, DOWN, (3, 8), text), tip))
    for name, place in drawn.places.items():
        point, is_left = view.point(place), place[0] < drawn.shape.lowest.x
        toward = at_angle({"A": 135, "B": 45}.get(name, 225 if is_left else 315))
        later.insert(0, partial(canvas.label, name, around(point, toward, (7, 11, 16), name, 16), point, 16, True))
    return later


def _draw_spread(canvas: Canvas, view: View, drawn: _Drawn) -> None:
    if drawn.cable.uniform:
        foot, right = canvas.extent[1] - 6, view.node("B")[0]
        draw_band(canvas, 0.0, right, foot)
        canvas.write(drawn.amount(drawn.cable.uniform, INTENSITY), (right / 2, foot - 28))


def _draw_drop(canvas: Canvas, view: View, drawn: _Drawn) -> list[Later]:
    """The sag, depth or dip that is given, from the line that it is measured from."""
    cable, closure, lowest = drawn.cable, drawn.cable.closure, drawn.shape.lowest
    if closure.kind in ("length", "pull"):
        return []
    x, y = (lowest.x, lowest.y) if closure.kind == "dip" else drawn.places[closure.at]
    top: XY = view.point((x, cable.chord(x) if closure.kind == "sag" else 0.0))
    end = view.node("B") if closure.kind == "sag" or not cable.rise else along(top, RIGHT, 8)
    canvas.lines(DOTTED, [view.node("A"), end])
    return [draw_sag(canvas, top, view.point((x, y)), drawn.amount(closure.value, LENGTH))]


def _notes(drawn: _Drawn) -> list[str]:
    cable, closure = drawn.cable, drawn.cable.closure
    notes = ["The spread load is per horizontal length."] * bool(cable.uniform)
    if cable.weight:
        notes.append(f"The cable weighs {drawn.amount(cable.weight, INTENSITY)}, measured along it.")
    if closure.kind == "length":
        notes.append(f"The cable is {drawn.amount(closure.value, LENGTH)} long.")
    if closure.kind == "pull":
        notes.append(f"The cable's horizontal pull is {drawn.amount(closure.value, FORCE)}.")
    if closure.kind == "dip" and cable.rise:
        notes.append(f"The lowest point is {drawn.amount(closure.value, LENGTH)} below A.")
    for name, tower in cable.towers.items():
        top = "a smooth pulley" if tower.top == "pulley" else "a saddle on rollers"
        notes.append(f"The tower at {name} is {drawn.amount(tower.height, LENGTH)} high, with {top}.")
    return notes


def _question(drawn: _Drawn, zoom: float) -> Canvas:
    cable, view, canvas = drawn.cable, drawn.view(zoom), Canvas()
    later = []
    for name, outward in (("A", LEFT), ("B", RIGHT)):
        if tower := cable.towers.get(name):
            later.append(draw_tower(canvas, tower, view.node(name), outward, view.scale, drawn.options.decimal_mark))
        else:
            draw_support(canvas, view, drawn.structure.supports[name])
    later = [*_draw_cable(canvas, view, drawn), *later]
    for place_label in (*_draw_drop(canvas, view, drawn), *later):
        place_label()
    _draw_spread(canvas, view, drawn)
    if "dimensions" not in drawn.options.hidden:
        draw_dimensions(canvas, view, drawn)
    draw_notes(canvas, _notes(drawn))
    return canvas


def _describe(drawn: _Drawn) -> str:
    cable, closure, amount = drawn.cable, drawn.cable.closure, drawn.amount
    level = (
        f"{amount(abs(cable.rise), LENGTH)} {'above' if cable.rise > 0 else 'below'} it"
        if cable.rise
        else "level with it"
    )
    sentences = [f"A cable hangs from A to B, which is {amount(cable.span, LENGTH)} to the right of A and {level}."]
    for place in cable.places:
        load = f", and carries a downward load of {amount(place.load, FORCE)}" if place.load else ""
        sentences.append(f"{place.name} is on it, {amount(place.x, LENGTH)} horizontally from A{load}.")
    if cable.uniform:
        sentences.append(f"A downward load of {amount(cable.uniform, INTENSITY)} covers the whole span.")
    if closure.kind in ("sag", "depth") or (closure.kind == "dip" and not cable.rise):
        origin = "the chord AB" if closure.kind == "sag" else "A"
        sentences.append(f"{closure.at or 'The lowest point'} is {amount(closure.value, LENGTH)} below {origin}.")
    for name, tower in cable.towers.items():
        angle = Amounts(drawn.structure.units, drawn.options.decimal_mark).degrees(math.radians(tower.backstay))
        sentences.append(f"Beyond {name}, a straight backstay runs down at {angle} to the horizontal.")
    return " ".join(sentences + _notes(drawn))


def draw_cable(subject: Hanging, options: Options) -> Scene:
    drawn = _Drawn(subject, options)
    return least_crowded(partial(_question, drawn), 560).scene("The cable and its loads", _describe(drawn))


def _free_body(drawn: _Drawn, sketch: CableForces, zoom: float) -> Canvas:
    cable, view, canvas = drawn.cable, drawn.view(zoom * 0.9), Canvas()
    later: list[Later] = []
    if sketch.sags:
        canvas.lines(DOTTED, [view.node("A"), view.node("B")])
    for name, sag in sketch.sags:
        x, y = drawn.places[name]
        later.append(draw_sag(canvas, view.point((x, cable.chord(x))), view.point((x, y)), drawn.result(sag, LENGTH)))
    later += _draw_cable(canvas, view, drawn)
    for name, outward, upward in zip("AB", (LEFT, RIGHT), sketch.upward, strict=True):
        point = view.node(name)
        canvas.disc(SOLID, point, 2.6)
        for way, size in ((outward, sketch.pull), (UP if upward >= 0 else DOWN, abs(upward))):
            tip, text = along(point, way, 38), drawn.result(size, FORCE)
            canvas.arrows(BOLD, [along(point, way, 3), tip], head=9)
            places = [beside(tip, DOWN, 7, text)] if way == outward else []
            later.append(partial(canvas.label, text, [*places, *around(tip, way, (3, 8), text)], tip))
    if cable.weight:
        # The methods draw only a level catenary, whose weight acts through its lowest point.
        point = view.point((drawn.shape.lowest.x, drawn.shape.lowest.y))
        tip, text = along(point, DOWN, 38), f"its weight, {drawn.result(sum(sketch.upward), FORCE)}"
        canvas.arrows(BOLD, [point, tip], head=9)
        later.append(partial(canvas.label, text, around(tip, DOWN, (3, 8), text), tip))
    for place_label in later:
        place_label()
    _draw_spread(canvas, view, drawn)
    return canvas


def draw_forces(sketch: CableForces, options: Options) -> Scene:
    drawn = _Drawn(sketch.subject, options)
    upward = listed(f"{drawn.result(size, FORCE)} at {name}" for name, size in zip("AB", sketch.upward, strict=True))
    sentences = [f"Each support pulls outward with {drawn.result(sketch.pull, FORCE)}. The upward forces are {upward}."]
    sentences += [f"The cable's weight is {drawn.result(sum(sketch.upward), FORCE)}."] * bool(drawn.cable.weight)
    sentences += [f"{name} sags {drawn.result(sag, LENGTH)} below the chord." for name, sag in sketch.sags]
    canvas = least_crowded(partial(_free_body, drawn, sketch), 520)
    return canvas.scene("Free body: the cable", " ".join(sentences))
