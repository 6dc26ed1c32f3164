// The problem page. It takes its endpoints and its first state from #working, and uses no cookie.
// All HTML that it inserts was rendered by the server, which escapes whatever was typed.
import { boxOf } from "./boxes.js";
import { ask, make, reachScrollers } from "./page.js";

const byId = (id) => document.getElementById(id);
export const endpoints = JSON.parse(byId("working").dataset.endpoints);
export const state = JSON.parse(byId("working").dataset.state);
const PAUSE = 350;

export const parts = [...document.querySelectorAll("[data-part]")].map((element) => ({
  id: element.dataset.part,
  element,
  box: boxOf(element),
  echo: element.querySelector(".echo"),
  verdict: element.querySelector(".verdict"),
  overlay: element.querySelector(".overlay"),
}));
const answers = () => Object.fromEntries(parts.map((part) => [part.id, part.box.text]));

// Answers that have not been checked yet outlive a reload, where the browser allows storage.
// For marked work the server keeps them, and gives them as `state.drafts`.
const drafts = {
  key: `kingpost ${endpoints.check}`,
  load() { try { return state.drafts ?? JSON.parse(sessionStorage.getItem(this.key)) ?? {}; } catch { return {}; } },
  save() { try { if (!state.drafts) sessionStorage.setItem(this.key, JSON.stringify(answers())); } catch {} },
};

async function echo(part) {
  const text = part.box.text;
  if (part.box.isPlain) return;
  const asked = text.trim() ? ask(endpoints.read, { answers: { [part.id]: text } }).catch(() => null) : null;
  const reading = (await asked)?.readings[part.id];
  if (text !== part.box.text) return;
  part.echo.innerHTML = reading ? (reading.isReadable ? "Read as " : "") + reading.html : "";
  part.echo.classList.toggle("unreadable", reading?.isReadable === false);
  if (reading?.values) part.box.learn(reading.values);
}

function showIfStale(part) {
  part.verdict.classList.toggle("stale", part.box.text.trim() !== state.parts[part.id].typed);
}

async function showOverlay(part, mark) {
  if (!mark.hasOverlay || part.overlaid === mark.typed) return;
  part.overlay.innerHTML = (await ask(`${endpoints.overlay}/${encodeURIComponent(part.id)}`)).html;
  part.overlay.hidden = false;
  part.overlaid = mark.typed;
}

function showMark(part) {
  const mark = state.parts[part.id];
  part.verdict.hidden = mark.status === "blank";
  part.verdict.className = `verdict ${mark.status}`;
  part.verdict.querySelector("b").textContent = mark.verdict;
  part.verdict.querySelector(".tries").textContent = mark.tries ? `Try ${mark.tries}` : "";
  part.verdict.querySelector(".feedback").innerHTML = mark.feedback;
  if (!mark.isOpen) {
    if (part.box.text.trim() !== mark.typed) part.box.text = mark.typed;
    part.element.classList.add("closed");
    for (const control of part.element.querySelectorAll("input, select")) control[control.type === "text" ? "readOnly" : "disabled"] = true;
  }
  showIfStale(part);
  showOverlay(part, mark).catch(fail);
}

// Adds those that are not shown yet, and returns the first of them.
function extend(list, tag, texts = []) {
  const added = texts.slice(list.children.length).map((innerHTML) => Object.assign(make(tag, { tabindex: -1 }), { innerHTML }));
  list.append(...added);
  return added[0];
}

function show(news) {
  Object.assign(state, news);
  parts.forEach(showMark);
  const hint = extend(byId("hints").querySelector("ol"), "li", state.hints);
  const stage = extend(byId("stages"), "div", state.stages);
  byId("hints").hidden = !state.hints?.length;
  byId("solution").hidden = !state.stages?.length;
  byId("more").hidden = !state.stagesLeft;
  byId("step").textContent = state.stagesLeft > 1 ? "Next step" : "Show the answers";
  byId("whole").hidden = state.stagesLeft < 2;
  byId("onward").hidden = !state.isSolved && state.stagesLeft !== 0;
  byId("check").disabled = parts.every((part) => !state.parts[part.id].isOpen);
  if (byId("hint")) {
    byId("hint").disabled = !state.hintsLeft;
    byId("hint").textContent = !state.hintsLeft ? "No more hints" : state.hints.length ? "Next hint" : "Hint";
  }
  tell(state.summary);
  reachScrollers();
  byId("working").dispatchEvent(new Event("shown"));
  return hint ?? stage;
}

function tell(text, isFailure = false) {
  byId("summary").textContent = text;
  byId("summary").classList.toggle("failed", isFailure);
}

function fail(error) {
  tell(error.message, true);
}

function goTo(element, block = "nearest") {
  element?.focus({ preventScroll: true });
  element?.scrollIntoView({ block });
}

// One request at a time, in order, so that replies cannot cross.
let queue = Promise.resolve();
const inTurn = (work) => { queue = queue.then(work).catch(fail); };

async function check() {
  const [sent, before, from] = [answers(), state.parts, document.activeElement];
  if (!Object.values(sent).some((text) => text.trim())) return tell("Give an answer first.");
  // An answer that was checked here may since have been bettered in another tab.
  for (const [id, mark] of Object.entries(before)) if (mark.status !== "unreadable" && sent[id].trim() === mark.typed) delete sent[id];
  show(await ask(endpoints.check, { answers: sent }));
  const isNew = (part) => state.parts[part.id].typed !== before[part.id].typed;
  const faulty = parts.filter((part) => !["correct", "blank"].includes(state.parts[part.id].status));
  const first = faulty.find(isNew) ?? (parts.some(isNew) ? null : faulty[0]);
  const next = parts.find((part) => state.parts[part.id].status === "blank");
  if (state.isSolved) goTo(byId("onward"));
  else if (first?.element.contains(from) && from.type === "text") {
    // Focus stays in the box to be mended, so the feedback is also read out.
    byId("summary").append(make("span", { class: "unseen" }, ` ${first.verdict.innerText}`));
    first.verdict.scrollIntoView({ block: "nearest" });
  } else if (first) goTo(first.verdict, first.element.dataset.kind === "diagram" ? "end" : "nearest");
  else if (next && from.type === "text") goTo(next.element.querySelector("input"));
}

const reveal = (whole) => inTurn(async () => {
  const stage = show(await ask(endpoints.solution, { whole }));
  goTo(stage, whole || !state.stagesLeft ? "start" : "nearest");
  if (!whole && state.stagesLeft) byId("more").scrollIntoView({ block: "nearest" });
});

byId("answers").addEventListener("submit", (event) => {
  event.preventDefault();
  inTurn(check);
});
byId("hint")?.addEventListener("click", () => inTurn(async () => goTo(show(await ask(endpoints.hint, {})))));
byId("open")?.addEventListener("click", () => (state.stages.length ? goTo(byId("stages").lastChild) : reveal(false)));
byId("step").addEventListener("click", () => reveal(false));
byId("whole").addEventListener("click", () => reveal(true));
byId("peek")?.addEventListener("click", () => {
  byId("peeked").querySelector("figure").replaceChildren(byId("figure").firstElementChild.cloneNode(true));
  byId("peeked").showModal();
});
byId("share")?.addEventListener("click", async () => {
  try {
    await navigator.clipboard.writeText(location.href);
    byId("share").textContent = "Link copied";
    tell("The link opens this problem, without your answers.");
  } catch {
    prompt("This link opens the same problem, without your answers.", location.href);
  }
});

// On a slow line, a student may have started to type before this script arrived.
const kept = drafts.load();
for (const part of parts) {
  const mark = state.parts[part.id];
  part.box.text = mark.isOpen ? part.box.text || (kept[part.id] ?? mark.typed) : mark.typed;
  part.element.addEventListener("input", () => {
    drafts.save();
    showIfStale(part);
    clearTimeout(part.timer);
    part.timer = setTimeout(echo, PAUSE, part);
  });
  if (mark.isOpen) echo(part);
}
show({});
