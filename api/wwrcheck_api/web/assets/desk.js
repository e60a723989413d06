// Conveniences only: every page works without this file.
"use strict";

function takeDroppedFiles(inputs) {
  function show(input) {
    const items = [...input.files].map((file) => Object.assign(document.createElement("li"), { textContent: file.name }));
    input.closest(".drop").querySelector(".chosen").replaceChildren(...items);
    // The service stops reading an upload at the limit, which a browser shows as a lost connection.
    const sizes = inputs.flatMap((each) => [...each.files].map((file) => file.size));
    const limit = Number(input.dataset.limit);
    const over = sizes.reduce((sum, size) => sum + size, 0) / 2 ** 20 > limit;
    inputs[0].setCustomValidity(over ? `The files are over the limit of ${limit} MB.` : "");
  }

  // The whole page takes the drop, since a near miss would open the file in place of the form.
  function nearest(event) {
    const distance = (input) => {
      const box = input.closest(".drop").getBoundingClientRect();
      const across = Math.max(box.left - event.clientX, 0, event.clientX - box.right);
      return Math.hypot(across, Math.max(box.top - event.clientY, 0, event.clientY - box.bottom));
    };
    const under = event.target.closest?.(".drop")?.querySelector("input");
    return under ?? inputs.reduce((best, input) => (distance(input) < distance(best) ? input : best));
  }

  const light = (chosen) => inputs.forEach((input) => input.closest(".drop").classList.toggle("over", input === chosen));
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  for (const input of inputs) input.addEventListener("change", () => show(input));
  document.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    light(nearest(event));
  });
  document.addEventListener("dragleave", () => light(null));
  document.addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    light(null);
    const input = nearest(event);
    const byName = new Map([...input.files, ...event.dataTransfer.files].map((f) => [f.name, f]));
    const all = new DataTransfer();
    byName.forEach((file) => all.items.add(file));
    input.files = all.files;
    show(input);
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
      if (progress.ended || (progress.findings && "untilFindings" in card.dataset)) break;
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
  if (form.method !== "post" || event.defaultPrevented) return;
  if (form.ariaBusy === "true") return event.preventDefault();
  form.ariaBusy = "true";
  // A browser gives no event when its user stops a request.
  setTimeout(() => (form.ariaBusy = null), 10_000);
});
window.addEventListener("pageshow", () => {
  for (const form of document.forms) form.ariaBusy = null;
});

if (document.querySelector(".drop input")) takeDroppedFiles([...document.querySelectorAll(".drop input")]);
document.querySelectorAll("[data-progress]").forEach(followProgress);
for (const button of document.querySelectorAll("[data-back]")) {
  button.hidden = history.length < 2;
  button.addEventListener("click", () => history.back());
}
for (const time of document.querySelectorAll("time")) {
  time.textContent = new Date(time.dateTime).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
}
