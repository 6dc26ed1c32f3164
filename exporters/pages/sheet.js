"use strict";
const boxes = [...document.querySelectorAll("input[data-part]")];
const storageKey = (box) => `kingpost ${box.dataset.variant} ${box.dataset.part}`;

// The attribute is what the browser's own "Save page" keeps. Storage may be refused for a local file.
function keep(box, text) {
  box.setAttribute("value", text);
  try { localStorage.setItem(storageKey(box), text); } catch {}
}

for (const box of boxes) {
  try { box.value = localStorage.getItem(storageKey(box)) ?? box.value; } catch {}
  box.setAttribute("value", box.value);
  box.addEventListener("input", () => keep(box, box.value));
  for (const option of document.getElementsByName(box.id)) {
    option.checked = option.value === box.value;
    option.addEventListener("change", () => keep(box, option.value));
  }
}

// A spreadsheet runs a cell that starts with one of these signs, unless an apostrophe marks it as text.
// Where the list separator is a semicolon, it also starts a new cell after one, quoted or not.
function cell(typed) {
  const text = typed.replace(/([;\t])(?=[=+\-@])/g, "$1'");
  const runs = /^[=+\-@\t＝＋－＠]/.test(text) && !/^[+-]?\d+(\.\d+)?$/.test(text);
  return `"${runs ? "'" : ""}${text.replaceAll('"', '""')}"`;
}

document.getElementById("save").addEventListener("click", (event) => {
  const rows = boxes.map(({ dataset: d, value }) => [d.student, d.question, d.part, value.trim(), d.variant].map(cell));
  const text = ["student,question,part,answer,variant", ...rows].join("\n") + "\n";
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob(["\ufeff" + text], { type: "text/csv" }));
  link.download = event.target.dataset.file;
  link.click();
  const blank = boxes.filter((box) => !box.value.trim()).length;
  document.getElementById("saved").textContent =
    `Hand in ${link.download}, from your downloads. ` + (blank ? `Left blank: ${blank} of ${boxes.length}.` : "Every part is answered.");
});
