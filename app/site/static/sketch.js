// A student's diagram: break points from left to right, each with its values and the shape that follows it.
// Values are kept as they were typed. A blank side has the other side's value, and a blank point is zero.

export const SHAPES = ["constant", "sloping", "curved up", "curved down"];
const MOST_POINTS = 41;

const plainNumber = (text) => (/^[-+−]?(\d+[.,]?\d*|[.,]\d+)$/.test(text) ? Number(text.replace("−", "-").replace(",", ".")) : NaN);
const tidy = (text) => text.replace(/[|;:\n]/g, " ").trim();

export class Sketch {
  constructor(axis) {
    this.axis = axis;
    this.length = axis.marks.at(-1)[0];
    // What the server made of texts such as 40/3.
    this.learnt = new Map();
    this.text = "";
  }

  written(number, figures = 5) {
    return String(Number(number.toPrecision(figures))).replace(".", this.axis.decimalMark);
  }

  letterAt(x) {
    return this.axis.marks.find(([place]) => Math.abs(place - x) < 1e-4 * this.length)?.[1] ?? "";
  }

  name(point) {
    return this.letterAt(point.x) || `${this.written(point.x)} ${this.axis.lengthUnit}`;
  }

  // A letter, or a distance with or without its unit. NaN if it is neither.
  place(text) {
    const own = text.trim();
    const find = (same) => this.axis.marks.find(([, letter]) => letter && same(letter) === same(own));
    const mark = find((word) => word) ?? find((word) => word.toLowerCase());
    return mark ? mark[0] : plainNumber(own.replace(new RegExp(` ?${this.axis.lengthUnit}$`), ""));
  }

  // Why a point cannot go at x, or nothing if it can.
  objection(x, moved) {
    if (Number.isNaN(x)) return `Give a letter from the figure, or a distance in ${this.axis.lengthUnit} from the left end.`;
    if (this.points.some((point) => point !== moved && Math.abs(point.x - x) < 0.002 * this.length)) return "There is a point there already.";
    if (x < 0 || x > this.length) return `Distances run from 0 to ${this.written(this.length)} ${this.axis.lengthUnit}.`;
    return !moved && this.points.length >= MOST_POINTS ? "The diagram has as many points as it can hold." : "";
  }

  side(point, side) {
    return tidy(point[side]) || tidy(point[side === "left" ? "right" : "left"]) || "0";
  }

  value(point, side) {
    const text = this.side(point, side);
    return this.learnt.get(text) ?? (plainNumber(text) || 0);
  }

  get stretches() {
    return this.points.slice(1).map((end, index) => [this.points[index], end]);
  }

  // A straight stretch is called by what its values make it. One that the server has yet to work out, such as 32*2,
  // equals only the same text, since Check may be pressed first.
  settle() {
    const known = (point, side) => {
      const text = this.side(point, side), number = this.learnt.get(text) ?? plainNumber(text);
      return Number.isFinite(number) ? number : text;
    };
    for (const [start, end] of this.stretches) {
      if (!start.shape.startsWith("curved")) start.shape = known(start, "right") === known(end, "left") ? "constant" : "sloping";
    }
  }

  shape(start, shape) {
    const end = this.points[this.points.indexOf(start) + 1];
    start.shape = shape;
    if (shape === "constant") end.left = this.side(start, "right");
  }

  add(x) {
    const index = this.points.findIndex((point) => point.x > x);
    const point = { x, left: "", right: "", shape: this.points[index - 1].shape };
    this.points.splice(index, 0, point);
    this.settle();
    return point;
  }

  move(point, x) {
    point.x = x;
    this.points.sort((a, b) => a.x - b.x);
    this.settle();
  }

  remove(point) {
    this.points.splice(this.points.indexOf(point), 1);
    this.settle();
  }

  learn(values) {
    this.stretches.forEach(([start, end], index) => {
      const [first, last] = values[index] ?? [];
      if (first != null) this.learnt.set(this.side(start, "right"), first);
      if (last != null) this.learnt.set(this.side(end, "left"), last);
    });
  }

  get text() {
    if (this.points.every((point) => !tidy(point.left + point.right) && !point.shape.startsWith("curved"))) return "";
    const place = (point) => this.letterAt(point.x) || this.written(point.x, 6);
    return this.stretches
      .map(([start, end]) => `${place(start)} to ${place(end)}: ${this.side(start, "right")} to ${this.side(end, "left")}, ${start.shape}`)
      .join("; ");
  }

  set text(text) {
    const blank = (x) => ({ x, left: "", right: "", shape: "constant" });
    const found = text.split("; ").map((stretch) => stretch.match(/^(.+?) to (.+?): (.+?) to (.+), ([a-z ]+)$/));
    const isOwn = found.every((match) => match && this.place(match[2]) > this.place(match[1]) && SHAPES.includes(match[5]));
    this.points = [blank(0)];
    for (const [, , end, first, last, shape] of isOwn ? found : []) {
      const start = this.points.at(-1);
      Object.assign(start, { right: first === start.left ? "" : first, shape });
      this.points.push({ ...blank(this.place(end)), left: last });
    }
    if (!isOwn) this.points.push(blank(this.length));
  }
}
