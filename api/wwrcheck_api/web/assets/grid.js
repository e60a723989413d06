// The grid of mats: keys, selection, fill-down and paste as in a spreadsheet.
"use strict";

(() => {
  const form = document.getElementById("entry");
  const status = document.getElementById("grid-status");
  const hint = status?.textContent;
  const waiting = new Map(); // by a cell's name: text that is entered, and not yet sent
  const refused = new Map(); // by a cell's name: [text, cause]
  let extras = []; // pasted blocks and new rows, not yet sent
  let queued = false;
  let patching = false;
  let anchor = null;
  let chosenKey = null;

  const isCell = (element) => element.matches?.(".cells input");
  const isNew = (input) => input.name.startsWith("new:");
  const named = (name) => form.querySelector(`input[name="${CSS.escape(name)}"]`);
  const cellOf = (input) => input.closest("td, th");
  const rowsOf = (input) => [...input.closest("tbody").rows];
  const at = (row, column) => row?.cells[column]?.querySelector("input");
  const selected = () => [...form.querySelectorAll("input.selected")];

  function enter(input, text = input.value) {
    input.value = text;
    if (isNew(input) || input.readOnly || (text === input.defaultValue && !refused.has(input.name))) return;
    refused.delete(input.name);
    input.removeAttribute("aria-invalid");
    input.defaultValue = text;
    // The row now differs from the one that its digest stands for.
    input.closest("tr").dataset.digest &&= "edited";
    waiting.set(input.name, text);
    flush();
  }

  // Whatever is entered before the request leaves goes with it, for one recheck.
  function flush() {
    if (queued) return;
    queued = true;
    Desk.change(async () => {
      queued = false;
      const sent = [...waiting];
      const digests = [...form.querySelectorAll("tr[data-digest]")].map((row) => row.dataset.digest);
      const kept = new Map([...form.querySelectorAll("tr[data-digest]")].map((row) => [row.dataset.digest, row]));
      const columns = new URLSearchParams(location.search).getAll("column").map((field) => ["column", field]);
      const fixed = [["token", form.elements.token.value], ["units", form.elements.units.value], ["have", digests.join(" ")]];
      const body = new URLSearchParams([...fixed, ...columns, ...sent, ...extras]);
      waiting.clear();
      extras = [];
      tell("Checking…");
      try {
        show(await Desk.load(form.action, { method: "POST", body }), kept);
      } catch (error) {
        for (const [name, text] of sent) if (!waiting.has(name)) refused.set(name, [text, error.message]);
        markRefused();
        throw error;
      } finally {
        Desk.catchUp();
      }
    });
  }

  function show(page, kept) {
    const outcome = page.getElementById("outcome");
    for (const [name, cell] of Object.entries(JSON.parse(outcome.dataset.refused))) refused.set(name, cell);
    Desk.replace(page.getElementById("standing"));
    patch(page, kept);
    if (outcome.textContent) Desk.say(outcome.textContent);
  }

  function tell(text, isRefusal = false) {
    if (!status) return;
    status.textContent = text;
    status.classList.toggle("refused", isRefusal);
  }

  function markRefused() {
    let first;
    for (const [name, [text, cause]] of refused) {
      const input = named(name);
      if (!input) refused.delete(name);
      else {
        if (input !== document.activeElement || input.value === input.defaultValue) input.value = text;
        Object.assign(input, { ariaInvalid: "true", title: cause });
        first ??= `${input.ariaLabel}: ${cause}`;
      }
    }
    tell(first ?? hint, Boolean(first));
  }

  // Only the rows that changed are replaced. The focus, the caret and unsent text stay.
  function patch(page, kept = new Map()) {
    const [old, fresh] = [document, page].map((each) => each.getElementById("cells"));
    const active = document.activeElement;
    const typing = isCell(active) && { name: active.name, range: [active.selectionStart, active.selectionEnd], place: [active.closest("tr").sectionRowIndex, cellOf(active).cellIndex] };
    const unsent = [...old.querySelectorAll("input")].filter((input) => input.value !== input.defaultValue && !refused.has(input.name));
    const texts = [...waiting, ...unsent.map((input) => [input.name, input.value])];
    patching = true;
    const [table, freshTable] = [old, fresh].map((each) => each.querySelector("#mats"));
    for (const row of table.tBodies[0].rows) if (row.dataset.digest) kept.set(row.dataset.digest, row);
    const rows = [...freshTable.tBodies[0].rows].map((row) => kept.get(row.dataset.digest) ?? row);
    const staying = new Set(rows);
    for (const row of [...table.tBodies[0].rows]) if (!staying.has(row)) row.remove();
    rows.forEach((row, index) => {
      const there = table.tBodies[0].rows[index];
      if (there !== row) table.tBodies[0].insertBefore(row, there ?? null);
    });
    if (table.tHead.innerHTML !== freshTable.tHead.innerHTML) table.tHead.replaceWith(freshTable.tHead);
    freshTable.remove();
    for (const child of [...old.children]) if (child !== table) child.remove();
    old.append(...fresh.children);
    form.elements.units.value = fresh.dataset.units;
    for (const [name, text] of texts) if (named(name) && named(name).value !== text) named(name).value = text;
    if (typing && document.activeElement !== active) {
      const again = named(typing.name) ?? at(rows[typing.place[0]], typing.place[1]);
      again?.focus({ preventScroll: true });
      if (typing.range[0] === 0 && typing.range[1] === active.value.length && active.value === active.defaultValue) again?.select();
      else again?.setSelectionRange(...typing.range);
    }
    patching = false;
    markRefused();
    highlight(rows.filter((row) => row.dataset.key === chosenKey));
    Desk.emit("redrawn");
  }

  function highlight(rows) {
    for (const row of form.querySelectorAll("tr.chosen")) row.classList.remove("chosen");
    for (const row of rows) row.classList.add("chosen");
    chosenKey = rows[0]?.dataset.key ?? null;
    const field = document.getElementById("chosen-row");
    if (!field) return;
    field.value = chosenKey ?? "";
    field.form.querySelector("[value=remove]").disabled = !rows.length;
    field.form.querySelector("[value=split]").disabled = !rows.length || !("splits" in rows[0].dataset);
  }

  function block(first, second) {
    const span = (a, b) => [Math.min(a, b), Math.max(a, b) + 1];
    const rows = rowsOf(first).slice(...span(first.closest("tr").sectionRowIndex, second.closest("tr").sectionRowIndex));
    const columns = span(cellOf(first).cellIndex, cellOf(second).cellIndex);
    return rows.map((row) => [...row.cells].slice(...columns).filter((cell) => !cell.matches(".told")).map((cell) => cell.querySelector("input")));
  }

  function select(input, extend) {
    for (const each of selected()) each.classList.remove("selected");
    const from = extend && anchor && named(anchor);
    if (!from || from.closest("table") !== input.closest("table")) anchor = input.name;
    else if (from !== input) for (const each of block(from, input).flat()) each?.classList.add("selected");
  }

  function move(input, down, across, extend) {
    const rows = rowsOf(input);
    let [row, column] = [input.closest("tr").sectionRowIndex, cellOf(input).cellIndex];
    do [row, column] = [row + down, column + across];
    while (rows[row]?.cells[column] && !at(rows[row], column));
    const next = at(rows[row], column) ?? input;
    const from = anchor;
    next.focus();
    next.select();
    anchor = from;
    select(next, extend);
  }

  function fillDown(input) {
    if (selected().length) {
      const [top, ...rest] = block(named(anchor), input);
      for (const row of rest) row.forEach((cell, index) => cell && top[index] && !isNew(cell) && enter(cell, top[index].value));
    } else {
      const above = at(input.closest("tr").previousElementSibling, cellOf(input).cellIndex);
      if (above) enter(input, above.value);
    }
  }

  function addRow(row) {
    const typed = [...row.querySelectorAll("input")].filter((input) => input.value.trim());
    if (!typed.length) return;
    const order = typed.map((input) => ["order", input.name.slice("new:".length)]);
    const cells = typed.map((input) => `"${input.value.replaceAll('"', '""')}"`);
    for (const input of typed) input.value = "";
    sendBlock(cells.join("\t"), order);
  }

  function sendBlock(text, order) {
    // One request holds one block, so a second waits for the first to leave.
    if (extras.length) return Desk.change(() => sendBlock(text, order));
    extras = [["pasted", text], ...order];
    flush();
  }

  // Excel puts quotes round a cell that holds a tab, a new line or a quote.
  const QUOTED_OR_PLAIN = /(?:"((?:[^"]|"")*)"(?=[\t\n]|$)|([^\t\n]*))(\t|\n|$)/gy;

  function tableOf(text) {
    const rows = [[]];
    for (const [, quoted, plain, end] of text.replace(/\r\n?/g, "\n").replace(/\n$/, "").matchAll(QUOTED_OR_PLAIN)) {
      rows.at(-1).push((quoted?.replaceAll('""', '"') ?? plain).replace(/\s+/g, " ").trim());
      if (!end) break;
      if (end === "\n") rows.push([]);
    }
    return rows;
  }

  function paste(input, text) {
    const values = tableOf(text);
    const start = cellOf(input).cellIndex;
    const open = (cells) => [...cells].slice(start).filter((cell) => !cell.matches(".told"));
    const hasHeadings = values.length > 1 && values[0].some((cell) => /^((piece|mat|wwr) )?mark$/i.test(cell));
    if (input.closest("#mats") && (start === 0 || hasHeadings || isNew(input))) {
      const fields = [...input.closest("table").tHead.rows[0].cells].slice(start).map((cell) => cell.dataset.field);
      return sendBlock(text, fields.filter(Boolean).map((field) => ["order", field]));
    }
    const rows = rowsOf(input).filter((row) => !row.matches(".new, .unserved") || row.contains(input)).slice(input.closest("tr").sectionRowIndex);
    let lost = 0;
    values.forEach((cells, down) => {
      const targets = rows[down] ? open(rows[down].cells).map((cell) => cell.querySelector("input")) : [];
      cells.forEach((value, across) => (targets[across] ? enter(targets[across], value) : (lost += value ? 1 : 0)));
    });
    if (lost) Desk.say(`${lost} of the pasted values had no cell to go in. To add mats, paste their marks too.`);
  }

  const KEYS = {
    ArrowUp: (input, event) => move(input, -1, 0, event.shiftKey),
    ArrowDown: (input, event) => !event.altKey && move(input, 1, 0, event.shiftKey),
    ArrowLeft: (input, event) => (input.selectionEnd === 0 || whole(input)) && move(input, 0, -1, event.shiftKey),
    ArrowRight: (input, event) => (input.selectionStart === input.value.length || whole(input)) && move(input, 0, 1, event.shiftKey),
    Enter(input, event) {
      if (isNew(input)) return addRow(input.closest("tr"));
      if (event.ctrlKey || event.metaKey) return selected().forEach((cell) => enter(cell, input.value));
      enter(input);
      return move(input, event.shiftKey ? -1 : 1, 0, false);
    },
    Escape(input) {
      if (refused.delete(input.name)) {
        input.closest("tr").dataset.digest &&= "edited";
        Desk.catchUp();
      }
      input.value = input.defaultValue;
      select(input, false);
    },
    Delete: () => selected().length > 0 && selected().forEach((cell) => enter(cell, "")),
    F2: (input) => input.setSelectionRange(input.value.length, input.value.length),
    d: (input, event) => (event.ctrlKey || event.metaKey) && fillDown(input),
  };
  const whole = (input) => input.selectionStart === 0 && input.selectionEnd === input.value.length;

  form.addEventListener("keydown", (event) => {
    // A handler gives false to leave the key to the browser.
    if (isCell(event.target) && !event.isComposing && KEYS[event.key] && KEYS[event.key](event.target, event) !== false) event.preventDefault();
  });
  form.addEventListener("scroll", () => form.classList.toggle("sideways", form.scrollLeft > 0));
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("focusout", ({ target, relatedTarget }) => {
    // Going to another window, as to copy from a spreadsheet, is not leaving the cell.
    if (patching || !isCell(target) || target === document.activeElement) return;
    if (!isNew(target)) {
      if (target.value !== refused.get(target.name)?.[0]) enter(target);
    } else if (!target.closest("tr").contains(relatedTarget)) addRow(target.closest("tr"));
  });
  form.addEventListener("focusin", ({ target }) => {
    if (patching || !isCell(target)) return;
    const row = target.closest("tr");
    if (!target.matches(".selected")) select(target, false);
    if (row.dataset.key && row.dataset.key !== chosenKey) choose(row);
  });
  form.addEventListener("mousedown", (event) => {
    if (!isCell(event.target)) return;
    if (event.shiftKey && anchor) select(event.target, true);
    else select(event.target, false);
  });
  form.addEventListener("click", ({ target }) => {
    const row = target.closest("tr[data-key]");
    if (row && !target.closest("button, input")) choose(row);
  });
  form.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (!isCell(event.target) || event.target.readOnly) return;
    const single = !/[\t\n]/.test(text.replace(/\r?\n$/, ""));
    if (single && !selected().length) return;
    event.preventDefault();
    if (single) selected().forEach((cell) => enter(cell, tableOf(text)[0][0]));
    else paste(selected()[0] ?? event.target, text);
  });
  form.addEventListener("copy", (event) => {
    if (!selected().length) return;
    event.preventDefault();
    const rows = block(named(anchor), event.target).map((row) => row.map((cell) => cell?.value ?? "").join("\t"));
    event.clipboardData.setData("text/plain", rows.join("\n"));
  });

  function choose(row) {
    highlight([row]);
    Desk.emit("choose", { marks: [row.dataset.mark], place: JSON.parse(row.dataset.places)[0], from: row });
  }

  Desk.on("choose", ({ marks, from }) => {
    if (from?.matches("tr")) return;
    const rows = [...form.querySelectorAll("tr[data-mark]")].filter((row) => marks.includes(row.dataset.mark));
    highlight(rows);
    rows[0]?.cells[0].scrollIntoView({ block: "nearest" });
  });
  Desk.on("loaded", (page) => patch(page));

  document.getElementById("fill-down")?.addEventListener("click", () => {
    const input = anchor && named(anchor);
    if (!input?.value || isNew(input) || cellOf(input).cellIndex === 0) return Desk.say("Choose a cell that has a value first.");
    const column = cellOf(input).cellIndex;
    const below = rowsOf(input).slice(input.closest("tr").sectionRowIndex + 1).filter((row) => !row.matches(".unserved")).map((row) => at(row, column));
    const empty = below.filter((cell) => cell && !isNew(cell) && !cell.value && !cell.placeholder);
    for (const cell of selected().length ? below.filter((each) => each?.matches(".selected")) : empty) enter(cell, input.value);
    input.focus();
  });
  document.getElementById("add-column")?.addEventListener("change", ({ target }) => {
    const url = new URL(location.href);
    url.searchParams.append("column", target.value);
    history.replaceState(null, "", url);
    target.value = "";
    flush();
  });
  document.addEventListener("click", ({ target }) => {
    const field = target.closest("[data-next-question]")?.dataset.nextQuestion;
    const ending = field ? `[name$='"${CSS.escape(field)}"]']` : "";
    if (field !== undefined) form.querySelector(`input.asked${ending}`)?.focus();
  });
  window.addEventListener("beforeunload", (event) => {
    if (waiting.size || extras.length) event.preventDefault();
  });
})();
