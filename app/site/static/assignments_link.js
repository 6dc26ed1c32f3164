// Leads the Assignments link of the practice pages back to the student's own assignments.
// Their address is a secret, and the computer may be shared. So only this tab keeps it, and only while it is in use.
const KEY = "kingpost assignments";
const IDLE_MILLISECONDS = 2 * 3600 * 1000;

function remembered() {
  const kept = JSON.parse(sessionStorage.getItem(KEY));
  return kept && Date.now() - kept.at < IDLE_MILLISECONDS ? kept.home : null;
}

function update() {
  try {
    const home = document.querySelector('meta[name="kingpost-assignments"]')?.content ?? remembered();
    if (home) sessionStorage.setItem(KEY, JSON.stringify({ home, at: Date.now() }));
    else sessionStorage.removeItem(KEY);
    if (link) link.href = home ?? fallback;
  } catch {
    // With no storage, the link leads to the page that says how to find them.
  }
}

const link = document.getElementById("to-assignments");
const fallback = link?.href;
link?.addEventListener("click", update);
addEventListener("pageshow", update);
update();
