// Each kind of box, as an object whose `text` is the answer in its plain-text form.
import { diagramBox } from "./diagram.js";

function textBox(entry) {
  const input = entry.querySelector("input");
  return {
    get text() { return input.value; },
    set text(text) { input.value = text; },
  };
}

function tableBox(entry) {
  const cells = [...entry.querySelectorAll("input")];
  return {
    get text() {
      const texts = cells.map((cell) => cell.value.replace(/[|;\t]/g, ",").trim());
      return texts.some(Boolean) ? `[${texts.join(" | ")}]` : "";
    },
    set text(text) {
      const texts = text.replace(/^\[|\]$/g, "").split("|");
      cells.forEach((cell, index) => { cell.value = (texts[index] ?? "").trim(); });
    },
  };
}

function optionsBox(entry, isSet) {
  const options = [...entry.querySelectorAll("input")];
  for (const option of isSet ? options : []) {
    const none = options.at(-1);
    option.addEventListener("input", () => {
      for (const other of option === none ? options.slice(0, -1) : [none]) other.checked = false;
    });
  }
  return {
    isPlain: true,
    get text() { return options.filter((option) => option.checked).map((option) => option.value).join(", "); },
    set text(text) {
      for (const option of options) option.checked = (isSet ? text.split(", ") : [text]).includes(option.value);
    },
  };
}

export function boxOf(part) {
  const entry = part.querySelector(".entry");
  const kinds = { table: tableBox, diagram: diagramBox, choice: optionsBox, set: (own) => optionsBox(own, true) };
  return (kinds[part.dataset.kind] ?? textBox)(entry);
}
