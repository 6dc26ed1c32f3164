// A diagram's box: the pad and the table, which are two equal views of one sketch.
import { Pad } from "./pad.js";
import { make } from "./page.js";
import { SHAPES, Sketch } from "./sketch.js";

const TEXT_BOX = { type: "text", autocomplete: "off", autocapitalize: "off", autocorrect: "off", spellcheck: "false", maxlength: 30 };

export function diagramBox(entry) {
  const root = entry.querySelector(".diagram");
  const sketch = new Sketch(JSON.parse(root.dataset.axis));
  const [body, told, letters, adding] = ["tbody", ".told", ".letters", ".adding input"].map((own) => root.querySelector(own));
  const pad = new Pad(root.querySelector(".pad"), sketch, drawn, focus);
  // The controls of each point's row.
  let rows = new Map();
  // Since the diagram was last checked or loaded: the presses and drags on the pad, and whether the table was used.
  let touches = 0, isTyped = false;

  function drawn(isFinished) {
    touches += Number(isFinished);
    changed(isFinished);
  }

  function changed(isReshaped) {
    if (isReshaped) build();
    refresh();
    root.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function focus(point, control) {
    const own = rows.get(point)[control];
    own.focus({ preventScroll: true });
    own.select?.();
  }

  // Brings the table up to date without replacing it, so that the focus stays where it is.
  function refresh() {
    for (const [point, row] of rows) {
      const name = sketch.name(point), next = sketch.points[sketch.points.indexOf(point) + 1];
      const labels = { place: `Place of the point at ${name}`, remove: `Remove the point at ${name}`, shape: next && `Shape from ${name} to ${sketch.name(next)}` };
      const values = { place: sketch.letterAt(point.x) || sketch.written(point.x), left: point.left, right: point.right, shape: point.shape };
      for (const [key, control] of Object.entries(row)) {
        control.setAttribute("aria-label", labels[key] ?? `Just ${key} of ${name}${sketch.axis.unit && `, in ${sketch.axis.unit}`}`);
        if (key in values && control.value !== values[key] && (key !== "place" || control !== document.activeElement)) control.value = values[key];
        if (key === "left" || key === "right") control.placeholder = point.left || point.right ? "same" : "0";
      }
    }
    pad.draw();
  }

  function valueBox(point, side) {
    const input = make("input", TEXT_BOX);
    input.addEventListener("input", () => {
      point[side] = input.value;
      sketch.settle();
      pad.fit(false);
      refresh();
    });
    input.addEventListener("change", () => { if (!pad.held) { pad.fit(true); pad.draw(); } });
    input.addEventListener("focus", () => { pad.focused = { point, side }; pad.mark(); });
    input.addEventListener("blur", () => { pad.focused = null; pad.mark(); });
    return input;
  }

  function placeBox(point) {
    const input = make("input", TEXT_BOX);
    // The point follows what is typed, so that it is saved. It goes back if that is no place for it.
    let from = point.x;
    input.addEventListener("focus", () => { from = point.x; });
    input.addEventListener("input", () => {
      const x = sketch.place(input.value);
      told.textContent = sketch.objection(x, point);
      sketch.move(point, told.textContent ? from : x);
      offerLetters();
      refresh();
    });
    // Its row moves only when the typing is done, or the box would lose the focus.
    input.addEventListener("change", () => {
      if (!sketch.points.includes(point)) return;
      from = point.x;
      input.value = sketch.letterAt(point.x) || sketch.written(point.x);
      const hasPassed = [...rows.keys()].indexOf(point) !== sketch.points.indexOf(point);
      changed(hasPassed);
      if (hasPassed) focus(point, "left");
    });
    return input;
  }

  function shapeBox(point) {
    const select = make("select", {}, ...SHAPES.map((shape) => make("option", {}, shape)));
    select.addEventListener("input", () => {
      sketch.shape(point, select.value);
      refresh();
    });
    return select;
  }

  function removeButton(point) {
    const button = make("button", { type: "button", class: "remove" }, "×");
    button.addEventListener("click", () => {
      const before = sketch.points[sketch.points.indexOf(point) - 1];
      sketch.remove(point);
      told.textContent = `Removed the point at ${sketch.name(point)}.`;
      changed(true);
      focus(before, "shape");
    });
    return button;
  }

  function build() {
    rows = new Map(sketch.points.map((point, index) => {
      const [isFirst, isLast] = [index === 0, index === sketch.points.length - 1];
      return [point, {
        ...(isFirst || isLast ? {} : { place: placeBox(point), remove: removeButton(point) }),
        ...(isFirst ? {} : { left: valueBox(point, "left") }),
        ...(isLast ? {} : { right: valueBox(point, "right"), shape: shapeBox(point) }),
      }];
    }));
    body.replaceChildren(...[...rows].map(([point, row]) => make("tr", {},
      row.place ? make("td", {}, row.place) : make("th", { scope: "row", class: "end" }, sketch.letterAt(point.x) || sketch.written(point.x)),
      ...["left", "right", "shape", "remove"].map((key) => make("td", {}, row[key] ?? "")))));
    offerLetters();
  }

  function offerLetters() {
    letters.replaceChildren(...sketch.axis.marks.filter(([x]) => !sketch.objection(x)).map(([x]) => {
      const name = sketch.name({ x }), button = make("button", { type: "button", class: "button small", "aria-label": `Add a point at ${name}` }, name);
      button.addEventListener("click", () => add(x));
      return button;
    }));
  }

  function add(x) {
    told.textContent = sketch.objection(x);
    if (told.textContent) return;
    const point = sketch.add(x);
    adding.value = "";
    changed(true);
    focus(point, "left");
  }

  root.querySelector(".add").addEventListener("click", () => add(sketch.place(adding.value)));
  adding.addEventListener("input", () => { told.textContent = adding.value.trim() ? "Press Add to put a point there." : ""; });
  body.addEventListener("input", () => { isTyped = true; });
  // Here Enter adds or moves a point, and does not spend a try on a diagram that is half done.
  root.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.target.tagName === "BUTTON") return;
    event.preventDefault();
    if (event.target === adding) return add(sketch.place(adding.value));
    const controls = [...root.querySelectorAll("input, select")];
    controls[controls.indexOf(event.target) + 1].focus();
  });

  return {
    get text() { return sketch.text; },
    set text(text) {
      this.checked();
      told.textContent = "";
      sketch.text = text;
      pad.fit(true);
      build();
      refresh();
    },
    get hasPoints() { return sketch.points.length > 2; },
    get isBarelyTouched() {
      const values = sketch.points.flatMap((point) => [point.left, point.right]).filter((text) => !["", "0"].includes(text));
      return !isTyped && (touches === 1 || values.length <= 1);
    },
    checked() { [touches, isTyped] = [0, false]; },
    learn(values) {
      sketch.learn(values);
      if (!pad.held) pad.fit(false);
      pad.draw();
    },
  };
}
