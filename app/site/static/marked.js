// A question that is set for marks: the problem page, with points, tries and saving.
import { ask, make } from "./page.js";
import { endpoints, parts, state } from "./problem.js";

const byId = (id) => document.getElementById(id);
const PAUSE = 500, LONGEST = 3000, RETRY = 4000;

const saving = make("p", { id: "saving", class: "quiet", role: "status" });
byId("summary").before(saving);
for (const part of parts) {
  part.standing = make("p", { class: "quiet standing" });
  part.element.append(part.standing);
}

function show() {
  for (const part of parts) part.standing.textContent = state.parts[part.id].standing;
  byId("score").textContent = state.score;
  byId("total").textContent = state.total;
  byId("onward").hidden = !state.isDone;
  byId("check").hidden = state.isLocked;
  if (byId("hint")) byId("hint").hidden = state.isLocked;
}

// The parts whose text the server does not have yet. Only those are sent, so another tab's work is left alone.
const unsaved = new Set();
const texts = () => Object.fromEntries([...unsaved].map((part) => [part.id, part.box.text]));
let timer, since, isSending = false;

function tell(text, isFailure = false) {
  saving.textContent = text;
  saving.classList.toggle("failed", isFailure);
}

async function save() {
  clearTimeout(timer);
  if (isSending || !unsaved.size) return;
  const answers = texts();
  [isSending, since] = [true, undefined];
  const failure = await ask(endpoints.save, { answers }).then(() => null, (error) => error);
  isSending = false;
  for (const part of failure ? [] : unsaved) if (answers[part.id] === part.box.text) unsaved.delete(part);
  if (failure) tell(`Not saved. ${failure.message}`, true);
  else if (!unsaved.size) tell("Saved");
  if (unsaved.size) timer = setTimeout(save, failure ? RETRY : PAUSE);
}

function changed(part) {
  unsaved.add(part);
  since ??= Date.now();
  if (!saving.classList.contains("failed")) tell("Saving…");
  clearTimeout(timer);
  timer = setTimeout(save, Date.now() - since > LONGEST ? 0 : PAUSE);
}

// A request that is kept alive outlives the page.
function saveAtOnce() {
  if (unsaved.size) fetch(endpoints.save, { method: "POST", keepalive: true, body: JSON.stringify({ answers: texts() }) }).catch(() => {});
}

for (const part of parts) {
  part.element.addEventListener("input", () => changed(part));
  const mark = state.parts[part.id];
  if (mark.isOpen && part.box.text.trim() !== (state.drafts[part.id] ?? mark.typed)) changed(part);
}
addEventListener("pagehide", saveAtOnce);
document.addEventListener("visibilitychange", () => { if (document.hidden) saveAtOnce(); });
addEventListener("beforeunload", (event) => { if (unsaved.size && saving.classList.contains("failed")) event.preventDefault(); });
byId("working").addEventListener("shown", show);
show();
