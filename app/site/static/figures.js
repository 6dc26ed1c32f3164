// A figure shrinks to fit its column only while its labels stay readable. After that it scrolls sideways.
const READABLE = 11.05;
// The size of the labels on a drawing pad, which are not there yet when its figure is first measured.
const PAD_LABEL = 14;

const measured = new WeakSet();

function leastWidth(svg) {
  const sizes = [...svg.querySelectorAll("text")].map((label) => parseFloat(getComputedStyle(label).fontSize));
  const smallest = Math.min(PAD_LABEL, ...sizes);
  return svg.viewBox.baseVal.width * Math.min(1, READABLE / smallest);
}

function markOverflow(holder) {
  const overflows = holder.scrollWidth > holder.clientWidth;
  holder.classList.toggle("overflows", overflows);
  // A pad is hidden from the keyboard, which has the table under it instead.
  if (overflows && holder.matches("figure")) holder.tabIndex = 0;
  else holder.removeAttribute("tabindex");
}

// Marking a figure changes its height, which must not happen while sizes are being reported.
const resizes = new ResizeObserver((entries) => requestAnimationFrame(() => entries.forEach(({ target }) => markOverflow(target))));

function fitFigures() {
  for (const svg of document.querySelectorAll("figure > svg, .board > svg")) {
    if (measured.has(svg)) continue;
    measured.add(svg);
    const holder = svg.parentElement;
    holder.style.setProperty("--least-width", `${leastWidth(svg)}px`);
    markOverflow(holder);
    resizes.observe(holder);
  }
}

fitFigures();
new MutationObserver(fitFigures).observe(document.body, { childList: true, subtree: true });
