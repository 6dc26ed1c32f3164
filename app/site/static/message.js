// The line beside the buttons: the summary of the marks, unless there is something more pressing to say.
const line = document.getElementById("summary");
let summary = "", message = null;

function draw() {
  const text = message?.text ?? summary;
  if (line.textContent !== text) line.textContent = text;
  line.className = message?.kind ?? "";
}

export function setSummary(text) {
  summary = text ?? "";
  draw();
}

// A warning about the last check has done its work once the student goes on typing.
export function dropWarning() {
  if (message?.kind === "warned") tell("");
}

// `kind` is "waiting", "warned", "failed" or nothing. With no text, the summary is shown again.
export function tell(text, kind = "") {
  message = text ? { text, kind } : null;
  draw();
}
