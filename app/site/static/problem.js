// The problem page. It takes its endpoints and its first state from #working, and uses no cookie.
// All HTML that it inserts was rendered by the server, which escapes whatever was typed.
import { boxOf } from "./boxes.js";
import { dropWarning, setSummary, tell } from "./message.js";
import { ask, isPermanent, make, reachScrollers } from "./page.js";
import { recall, remember } from "./storage.js";

const byId = (id) => document.getElementById(id);
export const endpoints = JSON.parse(byId("working").dataset.endpoints);
export const state = JSON.parse(byId("working").dataset.state);
const PAUSE = 350, RETRY = 3000;

export const parts = [...document.querySelectorAll("[data-part]")].map((element) => ({
  id: element.dataset.part,
  element,
  box: boxOf(element),
  echo: element.querySelector(".echo"),
  verdict: element.querySelector(".verdict"),
  overlay: element.querySelector(".overlay"),
  alone: element.querySelector(".alone"),
  clear: element.querySelector(".clear"),
}));
const answers = () => Object.fromEntries(parts.map((part) => [part.id, part.box.text]));

// In practice, answers that have not been checked are kept in the tab. For marked work the server keeps them.
const DRAFTS = `kingpost ${endpoints.check}`;

// How a check is sent and its reply shown, which marked work replaces. `receive` returns whether it went as asked.
export const checking = {
  // An answer that was checked here may since have been bettered in another tab.
  request: (chosen) => ({ answers: Object.fromEntries(chosen.filter(isChanged).map((part) => [part.id, part.box.text])) }),
  receive(reply) {
    show(reply);
    return true;
  },
  refused() {},
};

function isChanged(part) {
  const mark = state.parts[part.id];
  return mark.status === "unreadable" || part.box.text.trim() !== mark.typed;
}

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
  if (part.alone) part.alone.disabled = !part.box.text.trim();
  if (part.clear) {
    part.clear.textContent = part.cleared ? "Undo" : "Clear";
    part.clear.disabled = !part.cleared && !part.box.text && !part.box.hasPoints;
  }
}

// Puts a text in a box, which is not an edit by the student.
export function setText(part, text) {
  part.box.text = text;
  part.text = part.box.text;
  part.cleared = "";
  showIfStale(part);
  if (state.parts[part.id].isOpen) echo(part);
}

// A box's controls also send "input" for keys that leave its answer as it was. "edited" is sent for a real change.
function noteInput(part) {
  const isEdited = part.box.text !== part.text;
  part.text = part.box.text;
  if (part.text) part.cleared = "";
  showIfStale(part);
  if (!isEdited) return;
  dropWarning();
  if (!state.drafts) remember(DRAFTS, answers());
  clearTimeout(part.timer);
  part.timer = setTimeout(echo, PAUSE, part);
  part.element.dispatchEvent(new Event("edited"));
}

// Changes a box on the student's behalf.
export function edit(part, text) {
  part.box.text = text;
  noteInput(part);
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
  part.verdict.querySelector(".repeat").hidden = !mark.isRepeat;
  if (!mark.isOpen && part.box.text.trim() !== mark.typed) setText(part, mark.typed);
  // A part opens again if the student is given more time or tries.
  part.element.classList.toggle("closed", !mark.isOpen);
  for (const control of part.element.querySelectorAll("input, select")) control[control.type === "text" ? "readOnly" : "disabled"] = !mark.isOpen;
  showIfStale(part);
  showOverlay(part, mark).catch(fail);
}

// Adds those that are not shown yet, and returns the first of them.
function extend(list, tag, texts = []) {
  const added = texts.slice(list.children.length).map((innerHTML) => Object.assign(make(tag, { tabindex: -1 }), { innerHTML }));
  list.append(...added);
  return added[0];
}

export function show(news) {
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
  setSummary(state.summary);
  reachScrollers();
  byId("working").dispatchEvent(new Event("shown"));
  return hint ?? stage;
}

// While the site is unreachable or failing, it is asked now and then, so that the message goes when the fault does.
let probe = null, isDown = false;

async function reconnect() {
  if (probe === null) return;
  const isUp = await ask(endpoints.read, { answers: {} }).then(() => true, isPermanent);
  if (probe === null) return;
  isDown ||= !isUp;
  if (!isUp) return;
  stopProbing();
  // If only the one request failed, its message stands.
  if (!isDown) return;
  tell("The connection is back. You can try again.");
  byId("working").dispatchEvent(new Event("reconnected"));
}

function stopProbing() {
  clearInterval(probe);
  probe = null;
}

function fail(error) {
  tell(error.message, "failed");
  if (isPermanent(error)) return checking.refused();
  if (error.status === undefined) return;
  isDown = error.status === 0;
  probe ??= setInterval(reconnect, RETRY);
  if (!isDown) reconnect();
}

function goTo(element, block = "nearest") {
  element?.focus({ preventScroll: true });
  element?.scrollIntoView({ block });
}

// One request at a time, in order, so that replies cannot cross.
let queue = Promise.resolve();
function inTurn(waiting, endpoint, body, then) {
  queue = queue.then(async () => {
    stopProbing();
    tell(waiting, "waiting");
    byId("answers").setAttribute("aria-busy", "true");
    const reply = await ask(endpoint, body).finally(() => byId("answers").removeAttribute("aria-busy"));
    tell("");
    then(reply);
  }).catch(fail);
}

// What is sent is what the student saw when they asked, whatever happens while the request waits its turn.
function check(asked, isLeftOut = () => false) {
  const open = asked.filter((part) => state.parts[part.id].isOpen), from = document.activeElement;
  if (!asked.some((part) => part.box.text.trim())) return tell("Give an answer first.");
  const leftOut = open.filter((part) => part.box.text && isChanged(part) && isLeftOut(part));
  const chosen = open.filter((part) => !leftOut.includes(part)), sent = checking.request(chosen);
  for (const part of chosen) part.box.checked?.();
  inTurn("Checking…", endpoints.check, sent, (reply) => {
    const before = state.parts;
    if (!checking.receive(reply, sent)) return;
    if (leftOut.length) tell(`Not checked, in case it is unfinished: diagram ${leftOut.map(({ id }) => id).join(", ")}. Use the button under it when it is ready.`, "warned");
    showOutcome(chosen, before, from);
  });
}

// A diagram that has had one touch is not checked along with another part, since the touch may have been a slip.
function checkAll() {
  const hasOthers = parts.some((part) => state.parts[part.id].isOpen && part.box.text.trim() && isChanged(part) && !part.box.isBarelyTouched);
  check(parts, (part) => hasOthers && part.box.isBarelyTouched);
}

function showOutcome(chosen, before, from) {
  const isNew = (part) => state.parts[part.id].typed !== before[part.id].typed;
  const faulty = chosen.filter((part) => !["correct", "blank"].includes(state.parts[part.id].status));
  const first = faulty.find(isNew) ?? (parts.some(isNew) ? null : faulty[0]);
  const next = parts.find((part) => state.parts[part.id].status === "blank");
  if (state.isSolved) goTo(byId("onward"));
  else if (first?.element.contains(from) && from.type === "text") {
    // Focus stays in the box to be corrected, so the feedback is also read out.
    byId("summary").append(make("span", { class: "unseen" }, ` ${first.verdict.innerText}`));
    first.verdict.scrollIntoView({ block: "nearest" });
  } else if (first) goTo(first.verdict, first.element.dataset.kind === "diagram" ? "end" : "nearest");
  else if (next && (from.type === "text" || from.matches(".alone"))) goTo(next.element.querySelector("input"));
}

// A request for help says how much the page has shown, so that one which is sent twice gives no more.
const reveal = (whole) => inTurn("Fetching the solution…", endpoints.solution, { whole, seen: state.stages.length }, (reply) => {
  goTo(show(reply), whole || !state.stagesLeft ? "start" : "nearest");
  if (!whole && state.stagesLeft) byId("more").scrollIntoView({ block: "nearest" });
});

function openSolution() {
  if (state.stages.length) goTo(byId("stages").lastChild);
  else if (state.isSolved) reveal(false);
  else byId("warned").showModal();
}

function clearOrUndo(part) {
  const [text, cleared] = [part.box.text, part.cleared];
  part.cleared = cleared ? "" : text;
  edit(part, cleared || "");
}

// The second click of a double click does nothing.
function onPress(button, action) {
  button?.addEventListener("click", (event) => {
    if (event.detail > 1) event.preventDefault();
    else action?.();
  });
}

byId("answers").addEventListener("submit", (event) => {
  event.preventDefault();
  checkAll();
});
// Enter in a box never spends a try on a diagram.
byId("answers").addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.defaultPrevented || event.isComposing || event.target.tagName !== "INPUT") return;
  event.preventDefault();
  if (!event.repeat && !byId("check").disabled) check(parts, (part) => part.element.dataset.kind === "diagram");
});
addEventListener("online", reconnect);
onPress(byId("check"));
onPress(byId("hint"), () => inTurn("Fetching a hint…", endpoints.hint, { seen: state.hints.length }, (reply) => goTo(show(reply))));
onPress(byId("open"), openSolution);
onPress(byId("confirm"), () => reveal(false));
onPress(byId("step"), () => reveal(false));
onPress(byId("whole"), () => reveal(true));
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
const kept = state.drafts ?? recall(DRAFTS);
for (const part of parts) {
  const mark = state.parts[part.id];
  part.wasTypedEarly = mark.isOpen && part.box.text !== "";
  setText(part, mark.isOpen ? part.box.text || (kept[part.id] ?? mark.typed) : mark.typed);
  part.element.addEventListener("input", () => noteInput(part));
  onPress(part.alone, () => check([part]));
  onPress(part.clear, () => clearOrUndo(part));
}
show({});
