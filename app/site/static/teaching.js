// Comforts on the instructor's pages, all of which work without them.
import { reachScrollers } from "./page.js";

const byId = (id) => document.getElementById(id);

for (const form of document.querySelectorAll("form[data-ask]")) {
  form.addEventListener("submit", (event) => { if (!confirm(form.dataset.ask)) event.preventDefault(); });
}
// Links can be downloaded once, and a second press would give an empty file.
for (const form of document.querySelectorAll("form.once")) {
  form.addEventListener("submit", () => setTimeout(() => Object.assign(form.querySelector("button"), { disabled: true, textContent: "Downloaded" })));
}

for (const select of document.querySelectorAll("select[data-guess]")) {
  const here = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if ([...select.options].some((option) => option.value === here)) select.value = here;
}

byId("find")?.addEventListener("input", (event) => {
  const wanted = event.target.value.trim().toLowerCase();
  for (const row of byId("students").tBodies[0].rows) row.hidden = !row.textContent.toLowerCase().includes(wanted);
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
