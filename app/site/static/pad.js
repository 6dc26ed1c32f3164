// The grid under the beam, for a mouse or a finger. It shares the x coordinates of the figure above it.
import { make } from "./page.js";

const TOP = 8, HEIGHT = 176, FOOT = 38;
const MIDDLE = TOP + HEIGHT / 2, HALF = HEIGHT / 2 - 12;
// In the figure's pixels: how near a mark draws a point to it, and how far a press moves before it is a drag.
const SNAP = 12, SLACK = 4;

// The least round number that is no smaller.
function roundUp(size, steps = [1, 2, 3, 4, 6, 8, 10]) {
  const decade = 10 ** Math.floor(Math.log10(size));
  return decade * steps.find((step) => step * decade >= size * (1 - 1e-9));
}

export class Pad {
  // `changed(isReshaped)` is called after each edit, and `chosen(point, side)` when a value is ready to be typed.
  constructor(element, sketch, changed, chosen) {
    Object.assign(this, { element, sketch, changed, chosen, axis: sketch.axis });
    this.svg = make("svg", { viewBox: `${this.axis.left} 0 ${this.axis.right - this.axis.left} ${TOP + HEIGHT + FOOT}` });
    this.handles = [];
    this.range = roundUp(this.axis.reach);
    element.append(this.svg);
    // A press takes the focus from the table, which may change the scale before the click arrives.
    this.svg.addEventListener("pointerdown", (event) => { this.pressed = this.at(event); });
    this.svg.addEventListener("click", (event) => this.press(event));
    element.addEventListener("pointermove", (event) => this.drag(event));
    element.addEventListener("pointerup", (event) => this.drop(event));
    element.addEventListener("pointercancel", () => { this.held = null; });
  }

  across(x) { return this.axis.start + x * this.axis.scale; }

  down(value) { return MIDDLE + ((this.axis.isDown ? HALF : -HALF) * value) / this.range; }

  // Where the pointer is: in the figure's pixels, and as a place and a value in round numbers.
  at(event) {
    const { x: px, y: py } = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.svg.getScreenCTM().inverse());
    const snapped = (number, step) => Number((Math.round(number / step) * step).toPrecision(6));
    const distance = (place) => Math.abs(this.across(place) - px);
    const mark = this.axis.marks.map(([place]) => place).sort((a, b) => distance(a) - distance(b))[0];
    const x = distance(mark) < SNAP ? mark : snapped((px - this.axis.start) / this.axis.scale, roundUp(this.sketch.length / 100, [1, 2, 5, 10]));
    const share = Math.max(-1.15, Math.min(1.15, (py - MIDDLE) / (this.axis.isDown ? HALF : -HALF)));
    return { px, py, x, value: Math.abs(py - MIDDLE) < 2 ? 0 : snapped(share * this.range, roundUp(this.range / 40, [1, 2, 5, 10])) };
  }

  press(event) {
    const { sketch } = this, { x, px, value } = this.pressed ?? this.at(event);
    let point = sketch.points.find((own) => Math.abs(this.across(own.x) - px) < SNAP && (own.x === x || !sketch.letterAt(x)));
    if (!point && sketch.objection(x)) return;
    // Beside a point that has its first value, a press on its right makes the jump.
    const isInner = point && point !== sketch.points[0] && point !== sketch.points.at(-1);
    const side = point === sketch.points[0] || (isInner && point.left && px >= this.across(point.x) - 2) ? "right" : "left";
    point ??= sketch.add(x);
    point[side] = sketch.written(value);
    this.finish(point, side, event.pointerType !== "touch");
  }

  finish(point, side, wantsTyping) {
    this.sketch.settle();
    this.fit(false);
    this.changed(true);
    if (wantsTyping) this.chosen(point, side);
  }

  hold(event, point, side) {
    event.preventDefault();
    this.element.setPointerCapture(event.pointerId);
    this.held = { point, side, from: this.at(event), hasMoved: false };
  }

  drag(event) {
    const { held, sketch } = this;
    if (!held) return;
    const { point, side, from } = held, now = this.at(event), index = sketch.points.indexOf(point);
    held.hasMoved ||= Math.hypot(now.px - from.px, now.py - from.py) > SLACK;
    if (!held.hasMoved) return;
    if (side === "bend") {
      const end = sketch.points[index + 1], share = (from.px - this.across(point.x)) / (this.across(end.x) - this.across(point.x));
      const lift = (1 - share) * this.down(sketch.value(point, "right")) + share * this.down(sketch.value(end, "left")) - now.py;
      point.shape = Math.abs(lift) < SLACK ? "sloping" : lift > 0 ? "curved up" : "curved down";
    } else {
      const [before, after] = [sketch.points[index - 1], sketch.points[index + 1]];
      held.slides ||= before && after && Math.abs(now.px - from.px) > 2 * SNAP;
      held.lifts ||= Math.abs(now.py - from.py) > SLACK;
      if (held.slides && before.x < now.x && now.x < after.x && !sketch.objection(now.x, point)) point.x = now.x;
      if (held.lifts) this.lift(point, side, now, before, after);
    }
    sketch.settle();
    this.changed(false);
  }

  // A value is drawn to that of the point's other side, or of the far end of its stretch, as exact as that was typed.
  lift(point, side, now, before, after) {
    const { sketch } = this, isNear = (own, end) => own && Math.abs(this.down(sketch.value(own, end)) - now.py) < SLACK;
    const [neighbour, end] = side === "left" ? [before, "right"] : [after, "left"];
    if (side === "right" && before) point.left ||= sketch.side(point, "left");
    if (side === "right" && before && isNear(point, "left")) point.right = "";
    else point[side] = isNear(neighbour, end) ? sketch.side(neighbour, end) : sketch.written(now.value);
  }

  drop(event) {
    if (!this.held) return;
    const { point, side, hasMoved } = this.held;
    this.held = null;
    if (side === "bend" && !hasMoved) point.shape = { "curved up": "curved down", "curved down": "sloping" }[point.shape] ?? "curved up";
    this.finish(point, side, side !== "bend" && (!hasMoved || event.pointerType !== "touch"));
  }

  // The scale grows to hold every value. It shrinks only for typed ones, and never under the pointer.
  fit(mayShrink) {
    const { sketch } = this;
    const largest = Math.min(1e12, Math.max(...sketch.points.flatMap((point) => ["left", "right"].map((side) => Math.abs(sketch.value(point, side))))));
    if (largest > this.range || (mayShrink && largest)) this.range = roundUp(Math.max(largest, this.axis.reach / 4));
  }

  // A curve levels out at a peak. Elsewhere its bulge only shows which way it bends.
  bulge(start, end) {
    const { sketch } = this, way = { "curved up": -1, "curved down": 1 }[start.shape] ?? 0;
    const [first, last] = [this.down(sketch.value(start, "right")), this.down(sketch.value(end, "left"))];
    const outer = way * first > way * last ? start : end, before = sketch.points[sketch.points.indexOf(outer) - 1];
    const isPeak = before?.shape === outer.shape && !sketch.letterAt(outer.x) && outer !== sketch.points.at(-1);
    return way * (isPeak ? Math.abs(last - first) / 4 : Math.max(Math.abs(last - first) / 6, 7));
  }

  grid() {
    const { sketch, axis } = this, [left, right] = [this.across(0), this.across(sketch.length)];
    const shapes = [make("rect", { class: "paper", x: left - 14, y: TOP, width: right - left + 28, height: HEIGHT, rx: 5 })];
    for (const value of [-1, -0.5, 0, 0.5, 1].map((share) => share * this.range)) {
      const y = this.down(value), text = `${value > 0 ? "+" : ""}${sketch.written(value, 3)}`.replace("-", "−");
      shapes.push(make("line", { class: value ? "rule" : "axis", x1: left, x2: right, y1: y, y2: y }), make("text", { class: "scale", x: left - 16, y: y + 4 }, text));
    }
    let reached = -Infinity;
    for (const [x, letter] of axis.marks) {
      const px = this.across(x);
      shapes.push(make("line", { class: "guide", x1: px, x2: px, y1: 0, y2: TOP + HEIGHT + 3 }));
      shapes.push(make("text", { x: px, y: TOP + HEIGHT + 17, "font-style": "italic" }, letter));
      if (px - reached > 28) shapes.push(make("text", { x: px, y: TOP + HEIGHT + (letter ? 33 : 17) }, sketch.written(x, 4)));
      reached = px - reached > 28 ? px : reached;
    }
    return shapes;
  }

  // Handles are kept and moved, since a press or a touch is lost if the element under it leaves the page.
  handle(point, side, kind, px, py) {
    let own = this.handles.find((other) => other.point === point && other.side === side);
    if (!own) {
      this.handles.push(own = { point, side, element: this.element.appendChild(make("div", { "data-side": side })) });
      own.element.addEventListener("pointerdown", (event) => this.hold(event, point, side));
    }
    own.element.className = `handle ${kind}`;
    own.element.dataset.at = point.x;
    own.element.style.left = `${(100 * (px - this.axis.left)) / (this.axis.right - this.axis.left)}%`;
    own.element.style.top = `${(100 * py) / (TOP + HEIGHT + FOOT)}%`;
    return own;
  }

  mark() {
    for (const { point, side, element } of this.handles) {
      element.classList.toggle("chosen", [this.held, this.focused].some((own) => own?.point === point && own.side === side));
    }
  }

  draw() {
    const { sketch } = this, shown = [], labels = [];
    let path = `M${this.across(0)} ${MIDDLE}`;
    for (const [start, end] of sketch.stretches) {
      const [x0, x1, y0, y1] = [this.across(start.x), this.across(end.x), this.down(sketch.value(start, "right")), this.down(sketch.value(end, "left"))];
      const [x, y, bulge] = [(x0 + x1) / 2, (y0 + y1) / 2, this.bulge(start, end)];
      path += `L${x0} ${y0}Q${x} ${y + 2 * bulge} ${x1} ${y1}`;
      // The diamond keeps off the marks, where a press should add a point.
      const isClear = (share) => this.axis.marks.every(([place]) => Math.abs(this.across(place) - x0 - share * (x1 - x0)) > 1.5 * SNAP);
      const t = [0.5, 0.4, 0.6, 0.3, 0.7].find(isClear) ?? 0.5;
      if (x1 - x0 > 30) shown.push(this.handle(start, "bend", "bend", x0 + t * (x1 - x0), y0 + t * (y1 - y0) + 4 * bulge * t * (1 - t)));
      shown.push(this.handle(start, "right", start === sketch.points[0] ? "" : "right", x0, y0));
      shown.push(this.handle(end, "left", end === sketch.points.at(-1) ? "" : "left", x1, y1));
    }
    for (const point of sketch.points) {
      const values = [...new Set(["left", "right"].map((side) => sketch.value(point, side)))];
      values.forEach((value, index) => {
        const y = this.down(value), isAbove = values.length > 1 ? y < this.down(values[1 - index]) : y < MIDDLE;
        const place = { class: "value", x: this.across(point.x), y: Math.max(12, y + (isAbove ? -13 : 24)) };
        if (value) labels.push(make("text", place, sketch.written(value, 4).replace("-", "−")));
      });
    }
    this.svg.replaceChildren(...this.grid(), make("path", { class: "curve", d: `${path}V${MIDDLE}` }), ...labels);
    for (const own of this.handles) if (!shown.includes(own)) own.element.remove();
    this.handles = shown;
    this.mark();
  }
}
