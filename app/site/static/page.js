// Small helpers that every script shares.

export function make(tag, attributes = {}, ...children) {
  const isSvg = ["svg", "rect", "line", "path", "text"].includes(tag);
  const element = isSvg ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

// With no body it is a GET. A failure is thrown as an Error whose message a student can read.
export async function ask(url, body) {
  const headers = { accept: "application/json", "content-type": "application/json" };
  const request = body ? { method: "POST", headers, body: JSON.stringify(body) } : { headers };
  const response = await fetch(url, request).catch(() => null);
  const reply = await response?.json().catch(() => null);
  if (!response?.ok || !reply) throw new Error(reply?.error ?? "The site could not be reached. Your answers are still here; try again.");
  return reply;
}

// Whatever scrolls must be reachable from the keyboard.
export function reachScrollers() {
  for (const box of document.querySelectorAll(".scrolls, .given")) {
    if (box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight) box.tabIndex = 0;
    else box.removeAttribute("tabindex");
  }
}

addEventListener("resize", reachScrollers);
addEventListener("toggle", reachScrollers, true);
