
// A table's cells are kept together, in its one hidden box, in the table's plain-text form.
for (const box of document.querySelectorAll("input[data-part]")) {
  const cells = [...document.querySelectorAll("[data-cell]")].filter((cell) => cell.dataset.cell === box.id);
  const kept = box.value.replace(/^\[|\]$/g, "").split("|");
  cells.forEach((cell, index) => {
    cell.value = (kept[index] ?? "").trim();
    cell.addEventListener("input", () => {
      const texts = cells.map((other) => other.value.replace(/[|;]/g, ",").trim());
      box.value = texts.some(Boolean) ? `[${texts.join(" | ")}]` : "";
      box.dispatchEvent(new Event("input"));
    });
  });
}
