// Loads the preview again when its template's file changes.
import { ask, reachScrollers } from "./page.js";

const { stamp } = document.querySelector("[data-stamp]").dataset;

async function watch() {
  const now = await ask(`${location.pathname}?stamp`).catch(() => null);
  // Some editors take the file away for a moment as they save it.
  if (now?.stamp && now.stamp !== stamp) location.reload();
  else setTimeout(watch, 500);
}

reachScrollers();
watch();
