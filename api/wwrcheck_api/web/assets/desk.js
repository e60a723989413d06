// Conveniences only: every page works without this file.
"use strict";

function takeDroppedFiles(input) {
  const zone = input.closest(".drop");
  const list = document.getElementById("chosen");

  function show() {
    const files = [...input.files];
    list.replaceChildren(
      ...files.map((file) => Object.assign(document.createElement("li"), { textContent: file.name })),
    );
    // The service stops reading an upload at the limit, which a browser shows as a lost connection.
    const megabytes = files.reduce((sum, file) => sum + file.size, 0) / 2 ** 20;
    const limit = Number(input.dataset.limit);
    input.setCustomValidity(megabytes > limit ? `The files are over the limit of ${limit} MB.` : "");
  }

  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  input.addEventListener("change", show);
  // The whole page takes the drop, since a near miss would open the file in place of the form.
  document.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    zone.classList.add("over");
  });
  document.addEventListener("dragleave", () => zone.classList.remove("over"));
  document.addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    zone.classList.remove("over");
    const byName = new Map([...input.files, ...event.dataTransfer.files].map((f) => [f.name, f]));
    const all = new DataTransfer();
    byName.forEach((file) => all.items.add(file));
    input.files = all.files;
    show();
  });
}

async function followProgress(card) {
  const bar = card.querySelector("progress");
  const step = document.getElementById("step");
  for (;;) {
    let pause = 100;
    try {
      const reply = await fetch(card.dataset.progress, { redirect: "manual" });
      // Signed out, or deleted: the page itself says which.
      if (reply.type === "opaqueredirect" || reply.status === 404) break;
      const progress = await reply.json();
      if (progress.ended) break;
      step.textContent = progress.label;
      if (progress.share === null) bar.removeAttribute("value");
      else bar.value = progress.share;
    } catch {
      step.textContent = "Waiting for the service to answer";
      pause = 2000;
    }
    await new Promise((resume) => setTimeout(resume, pause));
  }
  location.reload();
}

// A double click must not send a package twice.
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.method !== "post") return;
  if (form.ariaBusy === "true") return event.preventDefault();
  form.ariaBusy = "true";
  // A browser gives no event when its user stops a request.
  setTimeout(() => (form.ariaBusy = null), 10_000);
});
window.addEventListener("pageshow", () => {
  for (const form of document.forms) form.ariaBusy = null;
});

document.querySelectorAll(".drop input").forEach(takeDroppedFiles);
document.querySelectorAll("[data-progress]").forEach(followProgress);
for (const button of document.querySelectorAll("[data-back]")) {
  button.hidden = history.length < 2;
  button.addEventListener("click", () => history.back());
}
for (const time of document.querySelectorAll("time")) {
  time.textContent = new Date(time.dateTime).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
}
