// A question that is set for marks: the problem page, with points, tries, deadlines and saving.
import { tell } from "./message.js";
import { ask, isPermanent, make } from "./page.js";
import { checking, edit, endpoints, parts, show, state } from "./problem.js";
import { abandon, canRemember, dismiss, isUnchecked, receive, request, saving, startSaving } from "./saving.js";

const byId = (id) => document.getElementById(id);
const RETRY = 4000, LAST_MOMENTS = 5000;
const REASONS = {
  newer: "This answer was changed on another page or device, so the newer one is shown.",
  closed: "This question had closed, so your last change was not saved.",
};
const HELD = "Nothing was checked and no try was used, since a deadline has just passed. Check again to go on.";
const REPLACED = "This page was out of date, and now shows your newer work. No try was used on the older answer.";

const warning = make("p", { id: "warning", role: "status" });
byId("summary").parentElement.prepend(warning);
for (const part of parts) {
  part.standing = make("p", { class: "quiet standing" });
  part.leftOver = make("p", { class: "quiet left-over" });
  part.notice = make("div", { class: "notice warning aside", role: "alert", tabindex: -1, hidden: "" });
  part.element.querySelector(".entry").after(part.notice);
  part.overlay.after(part.leftOver, part.standing);
}

// When the next deadline falls, by this browser's clock, and a count of the replies that have brought marks.
let deadline = Infinity, replies = 0, noticesShown = JSON.stringify([state.notices, false]);

function button(text, action) {
  return Object.assign(make("button", { type: "button", class: "button small" }, text), { onclick: action });
}

function showAside() {
  for (const part of parts) {
    const { reason, typed } = saving.aside[part.id] ?? {}, isOpen = state.parts[part.id].isOpen;
    const shown = JSON.stringify([reason, typed, isOpen]);
    if (shown === part.asideShown) continue;
    part.asideShown = shown;
    part.notice.hidden = !reason;
    const restore = () => { dismiss(part); edit(part, typed); };
    part.notice.replaceChildren(...(reason ? [
      make("p", {}, REASONS[reason]),
      ...(typed ? [make("p", {}, "You had typed here: ", make("code", {}, typed))] : []),
      make("p", { class: "buttons" }, ...(typed && isOpen ? [button("Use what I typed", restore)] : []), button("Dismiss", () => dismiss(part))),
    ] : []));
  }
}

const reloadLink = (text) => make("a", { href: location.pathname }, text);

function showNotices() {
  const needsReload = state.hasSolution && !endpoints.solution, shown = JSON.stringify([state.notices, needsReload]);
  if (shown === noticesShown) return;
  noticesShown = shown;
  byId("notices").replaceChildren(...state.notices.map(({ text, isWarning }) => make("p", { class: isWarning ? "notice warning" : "notice" }, text)));
  if (needsReload) byId("notices").append(make("p", { class: "notice" }, reloadLink("Load the page again to see the solution.")));
}

function showStanding() {
  for (const part of parts) {
    const { standing, leftOver } = state.parts[part.id];
    part.standing.textContent = standing;
    part.leftOver.replaceChildren(...(leftOver ? [leftOver.why, " ", make("code", {}, leftOver.typed)] : []));
  }
  const texts = { score: state.isForWithdrawn ? "–" : state.score, worth: state.worth, total: state.total, "out-of": state.outOf, due: state.due, warning: state.warning };
  for (const [id, text] of Object.entries(texts)) if (byId(id).textContent !== text) byId(id).textContent = text;
  byId("onward").hidden = !state.isDone;
  byId("check").hidden = state.isLocked;
  if (byId("hint")) byId("hint").hidden = state.isLocked;
  showNotices();
  showAside();
}

function noteDeadline({ secondsLeft }) {
  deadline = secondsLeft === null ? Infinity : Date.now() + 1000 * secondsLeft;
}

// Shows a reply that holds the question's whole state. Returns the parts in which newer work is now shown.
function update(reply, sent) {
  replies += 1;
  noteDeadline(reply);
  show(reply);
  const replaced = receive(reply, sent);
  if (state.isLocked) abandon();
  return replaced;
}

async function refresh() {
  const before = replies;
  try {
    const reply = await ask(endpoints.state, {});
    if (before === replies) update(reply);
  } catch (error) {
    deadline = isPermanent(error) ? Infinity : Math.min(deadline, Date.now() + RETRY);
    if (!isPermanent(error)) return;
    noticesShown = "";
    byId("notices").replaceChildren(make("p", { class: "notice failure" }, error.message, " ", reloadLink("Load the page again")));
  }
}

checking.request = (chosen) => ({ ...request(chosen.map(({ id }) => id).filter(isUnchecked)), period: state.period });
checking.receive = (reply, sent) => {
  const replaced = update(reply, sent);
  if (replaced.length) replaced[0].notice.focus();
  if (reply.isHeld || replaced.length) tell(reply.isHeld ? HELD : REPLACED, "warned");
  return !reply.isHeld && !replaced.length;
};
checking.refused = refresh;

saving.isUrgent = () => deadline - Date.now() < LAST_MOMENTS;
saving.addEventListener("outdated", refresh);
saving.addEventListener("aside", showAside);
byId("working").addEventListener("shown", showStanding);
byId("working").addEventListener("reconnected", refresh);

// The clock is watched, since a timer stops while a laptop sleeps.
setInterval(() => {
  if (Date.now() < deadline) return;
  deadline = Date.now() + RETRY;
  refresh();
}, 500);
document.addEventListener("visibilitychange", () => { if (!document.hidden) refresh(); });
addEventListener("pageshow", (event) => { if (event.persisted) refresh(); });
// With no storage, the last save of the page before a reload may be stored after this one was made.
if (!canRemember) setTimeout(refresh, 1000);

noteDeadline(state);
showStanding();
startSaving();
