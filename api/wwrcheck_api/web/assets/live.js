// Sends the desk's forms without leaving the page, and brings the page up to date in place.
"use strict";

const Desk = (() => {
  const desk = document.getElementById("desk");
  const toast = document.getElementById("toast");
  const SIGNER = "wwrcheck.signer";
  let line = Promise.resolve();
  let working = 0;
  let changes = 0;
  let toastTimer;

  const emit = (name, detail) => document.dispatchEvent(new CustomEvent(`desk:${name}`, { detail }));
  const on = (name, handle) => document.addEventListener(`desk:${name}`, (event) => handle(event.detail));

  function say(text) {
    toast.textContent = text;
    clearTimeout(toastTimer);
    toastTimer = setTimeout(() => (toast.textContent = ""), 9000);
  }

  async function load(url, options) {
    const reply = await fetch(url, options).catch(() => {
      throw new Error("The service did not answer. Nothing that you typed is lost.");
    });
    if (new URL(reply.url).pathname === "/sign-in") throw new Error("You are signed out. Sign in again in another tab.");
    const page = new DOMParser().parseFromString(await reply.text(), "text/html");
    if (reply.ok) return page;
    const causes = [...page.querySelectorAll("main p")].map((cause) => cause.textContent);
    throw new Error(causes.join(" ") || "That did not work.");
  }

  async function busy(job) {
    desk.ariaBusy = String(++working > 0);
    try {
      return await job();
    } catch (error) {
      say(error.message);
    } finally {
      desk.ariaBusy = String(--working > 0);
    }
  }

  // Changes go one at a time, in the order that they were made.
  function change(job) {
    changes += 1;
    const before = line;
    return (line = busy(async () => {
      await before;
      changes += 1; // a page that was asked for while this waited is out of date too
      await job();
    }));
  }

  // Shows the stored report, unless another change is made first: that one will show its own.
  function catchUp(page) {
    const asOf = changes;
    return busy(async () => {
      while (asOf === changes && !page?.getElementById("desk")) {
        if (page && !page.querySelector("[data-progress]")) return location.reload();
        page = await load(location.href);
      }
      if (asOf !== changes) return;
      page.querySelectorAll("[data-region]").forEach(replace);
      desk.dataset.report = page.getElementById("desk").dataset.report;
      document.title = page.title;
      emit("loaded", page);
      dress();
    });
  }

  function wasTouched(field) {
    if (field.type === "checkbox") return field.checked !== field.defaultChecked;
    if (field.type === "select-one") return field.dataset.chosen;
    return field.value !== field.defaultValue;
  }

  // What is open, half typed, scrolled to or in focus stays so.
  function replace(fresh) {
    const old = document.getElementById(fresh.id);
    const { activeElement: active } = document;
    const { scrollTop } = old;
    const range = [active.selectionStart, active.selectionEnd];
    const hadFocus = old.contains(active);
    const opened = [...old.querySelectorAll("details[id][open]")];
    const typed = [...old.querySelectorAll(":is(input, textarea, select)[id]")].filter(wasTouched);
    old.className = fresh.className;
    old.replaceChildren(...fresh.childNodes);
    for (const { id } of opened) document.getElementById(id)?.setAttribute("open", "");
    for (const { id, value, checked, dataset } of typed) {
      const field = document.getElementById(id);
      if (field) Object.assign(Object.assign(field, { value, checked }).dataset, dataset);
    }
    old.scrollTop = scrollTop;
    if (!hadFocus) return;
    const again = document.getElementById(active.id) ?? old;
    again.focus({ preventScroll: true });
    if (range[0] != null) again.setSelectionRange?.(...range);
  }

  function dress() {
    for (const field of document.querySelectorAll("[data-signer]")) field.value ||= localStorage.getItem(SIGNER) ?? "";
    const label = document.getElementById("label")?.value;
    for (const warning of document.querySelectorAll(".against")) {
      warning.hidden = warning.dataset.label !== label;
      warning.querySelector("input").required = !warning.hidden;
    }
  }

  function send(form, submitter) {
    const body = new URLSearchParams(new FormData(form, submitter));
    // The `action` property would be a button of that name.
    const url = form.getAttribute("action");
    form.inert = true;
    change(async () => {
      let page;
      try {
        page = await load(url, { method: "POST", body });
        form.reset();
        form.closest("details")?.removeAttribute("open");
      } finally {
        form.inert = false;
        if (document.activeElement === document.body) (form.closest("details")?.querySelector("summary") ?? submitter)?.focus();
        // A redirect loses the columns that were added to the grid.
        catchUp(location.search.includes("column=") ? undefined : page);
      }
    });
  }

  // A form that unfolds at the foot of the panel would be out of sight.
  function reveal(details) {
    if (!details.open) return;
    details.scrollIntoView({ block: "nearest" });
    if (!details.querySelector("form")?.contains(document.activeElement)) details.querySelector("[required]")?.focus({ preventScroll: true });
  }

  desk.addEventListener("submit", (event) => {
    const form = event.target;
    const signer = form.querySelector("[data-signer]");
    if (signer) localStorage.setItem(SIGNER, signer.value);
    if ("live" in form.dataset) {
      event.preventDefault();
      send(form, event.submitter);
    } else if (form.matches(".stamping") && (working || desk.querySelector("[aria-invalid=true]"))) {
      event.preventDefault();
      say(working ? "Your last change is being checked. Look at its result, then stamp." : "A cell in the grid was not taken. Correct it, or press Escape in it.");
    }
  });
  desk.addEventListener("change", ({ target }) => {
    if (target.type === "select-one") target.dataset.chosen = "yes";
    if (target.id === "label") dress();
  });
  desk.addEventListener("click", ({ target }) => {
    const shows = target.closest("[data-show]");
    const comment = target.closest(".comment[data-places]");
    const summary = target.closest(".panel summary");
    if (summary) setTimeout(reveal, 0, summary.parentElement);
    else if (shows) emit("show", JSON.parse(shows.dataset.show)[0]);
    else if (comment && !target.closest("button, a, details")) {
      emit("choose", { marks: JSON.parse(comment.dataset.marks), place: JSON.parse(comment.dataset.places)[0], from: comment });
    }
  });
  on("choose", ({ marks, from, comment }) => {
    const about = (card) => card === (comment ?? from) || (!comment && !from?.matches(".comment") && JSON.parse(card.dataset.marks).some((mark) => marks.includes(mark)));
    const cards = [...desk.querySelectorAll(".comment[data-marks]")];
    for (const card of cards) card.classList.toggle("chosen", about(card));
    const first = cards.find(about);
    if (first && first !== from) document.getElementById("panel").scrollTo({ top: first.offsetTop - 8, behavior: "smooth" });
  });

  const divider = document.getElementById("divider");
  function resize(pixels) {
    const share = Math.round(Math.max(10, Math.min(75, (100 * pixels) / desk.clientHeight)));
    desk.style.setProperty("--grid", `minmax(0, ${share}%)`);
    divider.ariaValueNow = share;
  }
  divider.addEventListener("pointerdown", (event) => divider.setPointerCapture(event.pointerId));
  divider.addEventListener("pointermove", (event) => {
    if (divider.hasPointerCapture(event.pointerId)) resize(divider.nextElementSibling.getBoundingClientRect().bottom - event.clientY);
  });
  divider.addEventListener("keydown", (event) => {
    const step = { ArrowUp: 40, ArrowDown: -40 }[event.key];
    if (step) resize(divider.nextElementSibling.offsetHeight + step);
  });

  for (const element of desk.querySelectorAll("[data-scripted]")) element.hidden = false;
  dress();
  const stamped = desk.querySelector("[data-download]");
  if (stamped) {
    history.replaceState(null, "", location.pathname);
    stamped.click();
  }
  return { address: desk.dataset.address, report: () => desk.dataset.report, emit, on, say, load, change, catchUp, replace };
})();
