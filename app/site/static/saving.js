// Keeps a marked question's boxes and the server's drafts in step.
//
// Only edited parts are sent, each with the version of the draft that this page last saw, and a stamp: a name for the
// page and the edit's number. By the stamp the server knows this page's own earlier saves, so requests may be repeated,
// overtake each other or lose their replies.
import { ask, isPermanent, make } from "./page.js";
import { endpoints, parts, setText, state } from "./problem.js";
import { recall, remember } from "./storage.js";

const PAUSE = 500, LONGEST = 3000, RETRY = 4000;
// A save does not wait for a slow one before it, or it might arrive after a deadline. A browser has six connections.
const MOST_AT_ONCE = 3;
const KEY = `kingpost ${endpoints.save}`;
const PAGE = [...crypto.getRandomValues(new Uint32Array(3))].map((word) => word.toString(36)).join("");

const status = make("p", { id: "saving", class: "quiet", role: "status" });
document.getElementById("summary").before(status);

// By part: the draft last seen on the server, the edit that it has yet to take, and typed text that was set aside.
const known = Object.fromEntries(parts.map(({ id }) => [id, { text: state.drafts[id] ?? state.parts[id].typed, version: state.versions[id] ?? 0 }]));
const { pending = {}, aside = {} } = recall(KEY);
let number = Math.max(0, ...Object.values(pending).map((edit) => edit.number));
let timer, since, sending = 0;

// "outdated" is sent when the server knows something that the page does not show, and "aside" when `aside` changes.
export const saving = Object.assign(new EventTarget(), { aside, isUrgent: () => false });
const announce = (name) => saving.dispatchEvent(new Event(name));
const keep = () => remember(KEY, { pending, aside });
const hasPending = () => Object.keys(pending).length > 0;
export const canRemember = keep();

function report(text, isFailure = false) {
  status.textContent = text;
  status.classList.toggle("failed", isFailure);
}

// The body of a request for these parts. One with no edit is sent as the server last had it.
export function request(ids) {
  const each = (value, among = ids) => Object.fromEntries(among.map((id) => [id, value(id)]));
  return {
    answers: each((id) => (pending[id] ?? known[id]).text),
    versions: each((id) => (pending[id] ?? known[id]).version),
    edits: each((id) => ({ page: pending[id].page, number: pending[id].number }), ids.filter((id) => pending[id])),
  };
}

// Whether a check has anything to send for this part.
export function isUnchecked(id) {
  const mark = state.parts[id], { text } = known[id];
  return Boolean(pending[id]) || (text !== "" && (text !== mark.typed || mark.status === "unreadable"));
}

// Shows the server's draft in place of what is in the box. `typed` is this page's own text, which is not lost.
function giveWay(part, reason, typed) {
  const wasTyping = part.element.contains(document.activeElement);
  aside[part.id] = { reason, typed: typed ?? aside[part.id]?.typed ?? "" };
  delete pending[part.id];
  setText(part, state.parts[part.id].isOpen ? known[part.id].text : state.parts[part.id].typed);
  announce("aside");
  // Keys that are still being pressed must not land in the newer answer.
  if (wasTyping) part.notice.focus();
}

// Takes in a reply to `sent`. Returns the parts in which another page's answer is now shown.
export function receive(reply, sent = { edits: {} }) {
  const replaced = [], hadPending = hasPending();
  for (const part of parts) {
    const { id } = part, edit = pending[id], saved = reply.saved?.[id];
    // An edit that this reply does not answer is judged by the server when it is sent.
    if (edit && sent.edits[id]?.number !== edit.number) continue;
    const theirs = { text: reply.drafts[id] ?? known[id].text, version: reply.versions[id] ?? 0 };
    if (!edit && theirs.version < known[id].version) continue;
    const isSame = edit ? saved === theirs.version : theirs.text === known[id].text;
    known[id] = theirs;
    delete pending[id];
    // A part that was closed showed its checked answer, which may not be its draft.
    if (isSame && part.wasClosed && state.parts[id].isOpen) setText(part, theirs.text);
    part.wasClosed = !state.parts[id].isOpen;
    if (isSame) continue;
    giveWay(part, "newer", edit?.text);
    replaced.push(part);
  }
  keep();
  if (hadPending && !hasPending()) report(replaced.length ? "" : "Saved");
  return replaced;
}

// Sets aside the edits to a question that has closed, which the server will never take.
export function abandon() {
  // A save that is under way may have arrived in time.
  if (sending) return;
  const unsaved = parts.filter(({ id }) => pending[id] && pending[id].text.trim() !== state.drafts[id]);
  for (const part of unsaved) giveWay(part, "closed", pending[part.id].text);
  if (hasPending() && !unsaved.length) report("");
  for (const { id } of parts) delete pending[id];
  if (unsaved.length) report("Not saved: this question has closed.", true);
  keep();
}

export function dismiss(part) {
  delete aside[part.id];
  keep();
  announce("aside");
}

function saveIn(delay) {
  clearTimeout(timer);
  timer = setTimeout(save, delay);
}

async function save() {
  if (!hasPending()) return;
  if (sending >= MOST_AT_ONCE && !saving.isUrgent()) return saveIn(PAUSE);
  const sent = request(Object.keys(pending));
  since = undefined;
  sending += 1;
  try {
    const reply = await ask(endpoints.save, sent);
    if (receive(reply, sent).length || reply.period !== state.period) announce("outdated");
  } catch (error) {
    if (!hasPending()) return;
    report(`Not saved. ${error.message}`, true);
    // A refusal would only be repeated, so the next try waits for the next edit.
    if (isPermanent(error)) announce("outdated");
    else saveIn(RETRY);
  } finally {
    sending -= 1;
  }
}

function edited(part) {
  // An edit that came through a reload keeps its page's name, since that page's last save may yet be stored.
  const { page = PAGE, version = known[part.id].version } = pending[part.id] ?? {};
  pending[part.id] = { text: part.box.text, version, page, number: (number += 1) };
  if (aside[part.id] && !aside[part.id].typed) dismiss(part);
  keep();
  since ??= Date.now();
  if (!status.classList.contains("failed")) report("Saving…");
  saveIn(saving.isUrgent() || Date.now() - since > LONGEST ? 0 : PAUSE);
}

// A request that is kept alive outlives the page.
function saveAtOnce() {
  if (hasPending()) fetch(endpoints.save, { method: "POST", keepalive: true, body: JSON.stringify(request(Object.keys(pending))) }).catch(() => {});
}

export function startSaving() {
  for (const part of parts) {
    part.element.addEventListener("edited", () => edited(part));
    part.wasClosed = !state.parts[part.id].isOpen;
    if (part.wasClosed) continue;
    if (part.wasTypedEarly) edited(part);
    else if (pending[part.id]) setText(part, pending[part.id].text);
  }
  if (state.isLocked) abandon();
  if (hasPending()) {
    report("Saving…");
    saveIn(0);
  }
  addEventListener("online", () => saveIn(0));
  addEventListener("pagehide", saveAtOnce);
  document.addEventListener("visibilitychange", () => { if (document.hidden) saveAtOnce(); });
  addEventListener("beforeunload", (event) => {
    saveAtOnce();
    if (hasPending() && status.classList.contains("failed")) event.preventDefault();
  });
}
