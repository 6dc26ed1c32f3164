// Small helpers that every script shares.
import "./figures.js";

export function make(tag, attributes = {}, ...children) {
  const isSvg = ["svg", "rect", "line", "path", "text"].includes(tag);
  const element = isSvg ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const PATIENCE = 20_000;
const UNREACHED = "The site could not be reached. Your answers are still here; try again.";

// With no body it is a GET. A failure is thrown as an Error whose message a student can read, and whose `status` is
// that of the site's own refusal, or 0 if the site gave no reply.
export async function ask(url, body) {
  const headers = { accept: "application/json", "content-type": "application/json" };
  const request = body ? { method: "POST", headers, body: JSON.stringify(body) } : { headers };
  const control = new AbortController(), timer = setTimeout(() => control.abort(), PATIENCE);
  const response = await fetch(url, { ...request, signal: control.signal }).catch(() => null);
  const reply = await response?.json().catch(() => null);
  clearTimeout(timer);
  if (!response?.ok || !reply) throw Object.assign(new Error(reply?.error ?? UNREACHED), { status: reply?.error ? response.status : 0 });
  return reply;
}

// Whether the same request would be refused again.
export const isPermanent = ({ status }) => status >= 400 && status < 500 && status !== 429;

// Whatever scrolls must be reachable from the keyboard.
export function reachScrollers() {
  for (const box of document.querySelectorAll(".scrolls, .given")) {
    if (box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight) box.tabIndex = 0;
    else box.removeAttribute("tabindex");
  }
}

addEventListener("resize", reachScrollers);
addEventListener("toggle", reachScrollers, true);
