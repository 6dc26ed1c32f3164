// Loads the preview again when its template's file changes, and follows the file when it is renamed.
import { ask, reachScrollers } from "./page.js";

const { stamp, text = "" } = document.querySelector("[data-stamp]").dataset;
const PAUSE = 500;

async function watch(wasMissing = false) {
  const now = await ask(`${location.pathname}?stamp&text=${text}`).catch(() => null);
  // Some editors take the file away for a moment as they save it, so it must be missing twice running.
  if (!now || now.stamp === stamp) setTimeout(watch, PAUSE);
  else if (!now.stamp && !wasMissing) setTimeout(watch, PAUSE, true);
  else if (now.moved) location.replace(now.moved + location.search);
  else location.reload();
}

reachScrollers();
watch();
