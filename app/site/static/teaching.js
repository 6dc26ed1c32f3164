// Comforts on the instructor's pages, all of which work without them.
import { reachScrollers } from "./page.js";

const byId = (id) => document.getElementById(id);

for (const form of document.querySelectorAll("form[data-ask]")) {
  form.addEventListener("submit", (event) => { if (!confirm(form.dataset.ask)) event.preventDefault(); });
}
// A form that asks for a file goes to its result page, which then fetches the file.
for (const form of document.querySelectorAll("form.download")) {
  form.append(Object.assign(document.createElement("input"), { type: "hidden", name: "has_script", value: "yes" }));
}
const wanted = location.hash.match(/^#download(?:=(.+))?$/);
if (wanted) {
  history.replaceState(null, "", location.pathname + location.search);
  const link = wanted[1] ? [...document.links].find((one) => one.pathname.endsWith(`/${wanted[1]}`)) : byId("download");
  addEventListener("load", () => link?.click());
}

for (const select of document.querySelectorAll("select[data-guess]")) {
  const here = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if ([...select.options].some((option) => option.value === here)) select.value = here;
}

// Letters that Unicode does not split into a base and an accent.
const PLAIN = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", þ: "th", ħ: "h", ı: "i", ς: "σ" };
const folded = (text) => text.normalize("NFKD").toLowerCase().replace(/[\p{M}'’ʼ]/gu, "").replace(/\P{ASCII}/gu, (letter) => PLAIN[letter] ?? letter);

byId("find")?.addEventListener("input", (event) => {
  const words = folded(event.target.value).split(/[\s,]+/);
  for (const row of byId("students").tBodies[0].rows) {
    const text = folded(`${row.dataset.find ?? ""} ${row.textContent}`);
    row.hidden = !words.every((word) => text.includes(word));
  }
});

const USUAL = {
  moodle: (site) => ({ issuer: site, keys_url: `${site}/mod/lti/certs.php`, token_url: `${site}/mod/lti/token.php`, login_url: `${site}/mod/lti/auth.php` }),
  canvas: (_, sso = "https://sso.canvaslms.com") => ({
    issuer: "https://canvas.instructure.com", keys_url: `${sso}/api/lti/security/jwks`, token_url: `${sso}/login/oauth2/token`, login_url: `${sso}/api/lti/authorize_redirect`,
  }),
};
for (const button of byId("usual")?.children ?? []) {
  byId("usual").hidden = false;
  button.addEventListener("click", () => {
    const boxes = button.form.elements, site = boxes.addresses.value.trim().split(/\s/)[0].replace(/\/+$/, "");
    if (!boxes.addresses.reportValidity()) return;
    for (const [name, value] of Object.entries(USUAL[button.value](site))) boxes[name].value = value;
  });
}

const report = document.querySelector("iframe.report");
if (report) {
  const fit = () => { report.style.height = `${Math.max(300, report.contentDocument.documentElement.offsetHeight + 4)}px`; };
  report.addEventListener("load", fit);
  addEventListener("resize", fit);
  fit();
}

byId("link")?.select();
byId("onward")?.submit();
reachScrollers();
