// What outlives a reload of this tab. A browser may refuse storage, as some do inside another site's frame.

export function recall(key) {
  try { return JSON.parse(sessionStorage.getItem(key)) ?? {}; } catch { return {}; }
}

// Returns whether it was kept.
export function remember(key, value) {
  try {
    sessionStorage.setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
