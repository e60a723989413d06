// The sheet viewer. The service draws each sheet in tiles; the clouds are drawn here.
"use strict";

(() => {
  const viewer = document.getElementById("viewer");
  const [glass, paper, marks, noSheet] = [".glass", ".paper", ".marks", ".no-sheet"].map((part) => viewer.querySelector(part));
  const picker = document.getElementById("sheet");
  const clouding = viewer.querySelector("[data-view=cloud]");
  const READABLE = 1.5; // pixels to the point
  const LEGIBLE = 0.6;
  const view = { x: 0, y: 0, scale: 1 };
  const tiles = new Map();
  const pointers = new Map();
  const last = {}; // by side: the sheet last shown
  let sheets = [];
  let sheet = null; // side, file, page and turn, with the frame that the service gives
  let side = "submittal";
  let chosen = null;
  let drawn = []; // what stands on this sheet: box, number, tone and the element that it is for
  let drag = null;
  let opening = 0;
  let resting;

  const same = (a, b) => a && b && a.side === b.side && a.file === b.file && a.page === b.page;
  const address = (path, query) => `${Desk.address}${path}?${new URLSearchParams({ report: Desk.report(), ...query })}`;
  const turns = new Map(JSON.parse(viewer.dataset.turns).map(([file, page, turn]) => [`${page} ${file}`, turn]));
  const naming = ({ side, file, page, turn = turns.get(`${page} ${file}`) }) => ({ side, file, page, ...(turn === undefined ? {} : { turn }) });
  const sorted = ([a, b], [c, d]) => [Math.min(a, c), Math.min(b, d), Math.max(a, c), Math.max(b, d)];

  function upright(box) {
    const [a, b, c, d, e, f] = sheet.matrix;
    const point = (x, y) => [a * (x - e) + b * (y - f), c * (x - e) + d * (y - f)];
    return sorted(point(box[0], box[1]), point(box[2], box[3]));
  }

  function onPage(box) {
    const [a, b, c, d, e, f] = sheet.matrix;
    const point = (x, y) => [a * x + c * y + e, b * x + d * y + f];
    return sorted(point(box[0], box[1]), point(box[2], box[3]));
  }

  async function open(wanted) {
    side = wanted.side;
    for (const button of viewer.querySelectorAll("[data-side]")) button.ariaPressed = String(button.dataset.side === side);
    const listed = sheets.filter((each) => each.side === side);
    picker.replaceChildren(...listed.map((each) => new Option(each.label, sheets.indexOf(each), false, same(each, wanted))));
    picker.disabled = !listed.length;
    if (!listed.some((each) => same(each, wanted))) return showNothing();
    if (same(sheet, wanted) && (wanted.turn ?? sheet.turn) === sheet.turn) return true;
    const mine = ++opening;
    const reply = await fetch(address("/sheet", naming(wanted))).catch(() => null);
    if (!reply?.ok) return showNothing("This sheet cannot be drawn.");
    const frame = await reply.json();
    if (mine !== opening) return false;
    sheet = last[side] = { ...naming(wanted), ...frame };
    noSheet.hidden = true;
    viewer.classList.remove("bare");
    tiles.clear();
    paper.replaceChildren();
    gather();
    frameAll();
    return true;
  }

  function showNothing(why) {
    opening += 1;
    sheet = null;
    const text = side === "design" ? "No structural sheet can be shown. Add the drawings under Design." : "The submittal has no drawing sheets.";
    noSheet.querySelector("p").textContent = why ?? text;
    noSheet.hidden = false;
    viewer.classList.toggle("bare", picker.disabled);
    showPlan(side === "submittal" && !why && document.querySelector("tr.chosen, tr[data-mark]")?.dataset.mark);
    return false;
  }

  function showPlan(mark) {
    const picture = noSheet.querySelector("img");
    picture.hidden = true;
    const style = mark && document.querySelector(`tr[data-mark="${CSS.escape(mark)}"] input[name*=style]`)?.defaultValue;
    if (!style) return;
    picture.onload = () => {
      picture.hidden = !picture.naturalWidth;
      noSheet.querySelector("p").textContent = `The submittal has no sheet for ${mark}. This is drawn from its style.`;
    };
    picture.src = `${Desk.address}/plan?${new URLSearchParams({ style })}`;
  }

  function gather() {
    if (!sheet) return;
    const byBox = new Map();
    for (const element of document.querySelectorAll("tr[data-places], .comment[data-places], tr [data-show]")) {
      for (const place of JSON.parse(element.dataset.places ?? element.dataset.show).filter((each) => each.box && same(each, sheet))) {
        const key = place.box.join();
        const spot = byBox.get(key) ?? byBox.set(key, { key, box: upright(place.box), numbers: [], marks: [] }).get(key);
        const row = element.closest("tr");
        spot.marks.push(...(row ? [row.dataset.mark] : JSON.parse(element.dataset.marks).slice(0, 1)));
        if (element.dataset.number) spot.numbers.push(element.dataset.number);
        if (element.dataset.number) spot.comment ??= element;
      }
    }
    drawn = [...byBox.values()];
  }

  // Centers a point of the sheet, but shows nothing past one edge while the other is out of sight.
  function offset(middle, room, length) {
    const spare = room - length * view.scale;
    return spare > 0 ? spare / 2 : Math.max(spare, Math.min(0, room / 2 - middle * view.scale));
  }

  function frame([left, top, right, bottom], most = Infinity) {
    const { clientWidth: width, clientHeight: height } = glass;
    view.scale = Math.min(width / (right - left), height / (bottom - top), most);
    view.x = offset((left + right) / 2, width, sheet.size[0]);
    view.y = offset((top + bottom) / 2, height, sheet.size[1]);
    draw();
  }

  const grown = ([left, top, right, bottom], across, down) => [left - across, top - down, right + across, bottom + down];
  const whole = () => grown([0, 0, ...sheet.size], 10, 10);

  // Starts on the callouts, which are often a small part of a large sheet; or on the first of many.
  function frameAll() {
    if (!drawn.length) return frame(whole());
    const edge = (index, pick) => pick(...drawn.map((spot) => spot.box[index]));
    frame(grown([edge(0, Math.min), edge(1, Math.min), edge(2, Math.max), edge(3, Math.max)], 170, 55), READABLE * 1.1);
    const first = drawn.find((spot) => spot.numbers.length) ?? drawn[0];
    if (view.scale < LEGIBLE) frame(grown(first.box, 280, 50), READABLE);
  }

  async function show(place, closely) {
    if (!(await open(place))) return;
    chosen = place.box && { key: place.box.join(), box: upright(place.box), place };
    if (!chosen) return draw();
    const [left, top, right, bottom] = onGlass(chosen.box);
    const inSight = left > 0 && top > 0 && right < glass.clientWidth && bottom < glass.clientHeight;
    if (inSight && !(closely && view.scale < 1)) return draw();
    return frame(grown(chosen.box, 280, 50), Math.max(view.scale, READABLE));
  }

  const onGlass = (box) => box.map((edge, index) => edge * view.scale + (index % 2 ? view.y : view.x));

  function put(element, [left, top, right, bottom], unit = "px") {
    const sides = { left, top, width: right - left, height: bottom - top };
    for (const [name, value] of Object.entries(sides)) element.style[name] = value + unit;
    return element;
  }

  function cloud([left, top, right, bottom], tone) {
    const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
    const [width, height] = [right - left, bottom - top];
    const arcs = [[width, 0], [0, height], [-width, 0], [0, -height]].map(([across, down]) => {
      const count = Math.max(1, Math.min(200, Math.round(Math.abs(across + down) / 12)));
      const radius = (Math.abs(across + down) / count) * 0.6;
      return `a${radius} ${radius} 0 0 1 ${across / count} ${down / count}`.repeat(count);
    });
    svg.appendChild(document.createElementNS(svg.namespaceURI, "path")).setAttribute("d", `M0 0${arcs.join("")}`);
    svg.classList.add(tone);
    return put(svg, [left, top, right, bottom]);
  }

  function marksOf(spot) {
    const box = grown(onGlass(spot.box), 3, 2);
    if (box[2] < 0 || box[3] < 0 || box[0] > glass.clientWidth || box[1] > glass.clientHeight) return [];
    const target = Object.assign(put(document.createElement("div"), box), { className: "spot", spot });
    target.classList.toggle("chosen", spot.key === chosen?.key);
    target.dataset.mark = spot.marks?.[0] ?? "";
    if (!spot.numbers?.length) return [target];
    const tone = spot.comment.matches(".doubt") ? "needs_approval" : "fail";
    const number = Object.assign(document.createElement("span"), { className: `number ${tone}`, textContent: spot.numbers.join(", "), spot });
    Object.assign(number.style, { left: `${box[0] - 3}px`, top: `${(box[1] + box[3]) / 2}px` });
    return [target, cloud(box, tone), number];
  }

  function draw() {
    if (!sheet) return;
    put(paper, onGlass([0, 0, ...sheet.size]));
    const extra = chosen && same(chosen.place, sheet) && !drawn.some((spot) => spot.key === chosen.key) ? [chosen] : [];
    marks.replaceChildren(...[...drawn, ...extra].flatMap(marksOf), ...(drag?.box ? [cloud(onGlass(drag.box), "fail")] : []));
    loadTile(0, 0, 0);
    clearTimeout(resting);
    resting = setTimeout(sharpen, 120);
  }

  function loadTile(level, column, row) {
    const key = [level, column, row].join();
    if (tiles.has(key)) return key;
    const [width, height] = sheet.size;
    const step = Math.max(width, height) / 2 ** level;
    const box = [column * step, row * step, Math.min((column + 1) * step, width), Math.min((row + 1) * step, height)];
    if (box[2] - box[0] < 1 || box[3] - box[1] < 1) return key;
    const picture = Object.assign(new Image(), { alt: "", src: address("/tile", { ...naming(sheet), level, column, row }) });
    tiles.set(key, paper.appendChild(put(picture, box.map((edge, index) => (100 * edge) / (index % 2 ? height : width)), "%")));
    return key;
  }

  function sharpen() {
    if (!sheet) return;
    const longest = Math.max(...sheet.size);
    const level = Math.min(sheet.levels, Math.max(0, Math.ceil(Math.log2((longest * view.scale * devicePixelRatio) / sheet.tile))));
    const index = (pixels) => Math.max(0, Math.min(2 ** level - 1, Math.floor(((pixels / view.scale) * 2 ** level) / longest)));
    const wanted = new Set(["0,0,0"]);
    for (let column = index(-view.x); column <= index(glass.clientWidth - view.x); column++) {
      for (let row = index(-view.y); row <= index(glass.clientHeight - view.y); row++) wanted.add(loadTile(level, column, row));
    }
    for (const [key, picture] of tiles) {
      if (wanted.has(key)) continue;
      picture.remove();
      tiles.delete(key);
    }
  }

  function zoom(by, x = glass.clientWidth / 2, y = glass.clientHeight / 2) {
    if (!sheet) return;
    const least = Math.min(glass.clientWidth, glass.clientHeight) / Math.max(...sheet.size) / 2;
    const factor = Math.max(least, Math.min(12, view.scale * by)) / view.scale;
    Object.assign(view, { scale: view.scale * factor, x: x - (x - view.x) * factor, y: y - (y - view.y) * factor });
    draw();
  }

  function pan(across, down) {
    view.x += across;
    view.y += down;
    draw();
  }

  function within(event) {
    const { left, top } = glass.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  const onSheet = ([x, y]) => [(x - view.x) / view.scale, (y - view.y) / view.scale];

  function setClouding(on) {
    clouding.ariaPressed = String(on);
    glass.classList.toggle("clouding", on);
  }

  function startComment(box) {
    const place = { side, file: sheet.file, page: sheet.page, box: onPage(box) };
    setClouding(false);
    chosen = { key: place.box.join(), box, place };
    document.getElementById("new-place").value = JSON.stringify(place);
    document.getElementById("new-comment").open = true;
    document.getElementById("new-text").focus();
  }

  glass.addEventListener("pointerdown", (event) => {
    if (!sheet || event.button) return;
    glass.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, within(event));
    drag = { from: within(event), spot: event.target.spot, moved: false };
  });
  glass.addEventListener("pointermove", (event) => {
    const [before, now] = [pointers.get(event.pointerId), within(event)];
    if (!before || !drag) return;
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
    pointers.set(event.pointerId, now);
    drag.moved ||= apart(now, drag.from) > 4;
    if (other) zoom(apart(now, other) / (apart(before, other) || 1), ...other);
    else if (glass.matches(".clouding")) {
      drag.box = sorted(onSheet(drag.from), onSheet(now));
      draw();
    } else pan(now[0] - before[0], now[1] - before[1]);
  });
  for (const name of ["pointerup", "pointercancel"]) {
    glass.addEventListener(name, (event) => {
      pointers.delete(event.pointerId);
      const { moved, box, spot } = drag ?? {};
      if (!pointers.size) drag = null;
      if (moved && box) startComment(box);
      else if (!moved && spot?.marks) {
        chosen = spot;
        Desk.emit("choose", { marks: spot.marks, comment: spot.comment, from: glass });
      }
      draw();
    });
  }
  glass.addEventListener("wheel", (event) => {
    if (!sheet) return;
    event.preventDefault();
    zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), ...within(event));
  }, { passive: false });
  glass.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[event.key];
    const by = { "+": 1.4, "=": 1.4, "-": 1 / 1.4 }[event.key];
    if (event.ctrlKey || event.metaKey || !(step || by)) return;
    event.preventDefault();
    if (step) pan(...step);
    else zoom(by);
  });

  const VIEWS = {
    in: () => zoom(1.5),
    out: () => zoom(1 / 1.5),
    fit: () => frame(whole()),
    turn() {
      chosen = null;
      turns.set(`${sheet.page} ${sheet.file}`, (sheet.turn + 90) % 360);
      open({ ...sheet, turn: (sheet.turn + 90) % 360 });
    },
    cloud: () => (side === "design" ? Desk.say("Comments go on the submittal's sheets.") : setClouding(!glass.matches(".clouding"))),
  };

  function firstOn(wanted) {
    const row = document.querySelector("tr.chosen");
    const holders = [row, document.getElementById("grid"), document].filter(Boolean).flatMap((part) => [...part.querySelectorAll("[data-places], [data-show]")]);
    const places = [row, ...holders].filter(Boolean).flatMap((each) => JSON.parse(each.dataset.places ?? each.dataset.show));
    const place = places.find((each) => each.side === wanted);
    if (place && (row || (wanted === "design" && !last.design))) return show(place, true);
    return open(last[wanted] ?? place ?? sheets.find((each) => each.side === wanted) ?? { side: wanted });
  }

  viewer.addEventListener("click", ({ target }) => {
    if (target.dataset.side) firstOn(target.dataset.side);
    else if (sheet) VIEWS[target.dataset.view]?.();
  });
  picker.addEventListener("change", () => open(sheets[picker.value]));
  new ResizeObserver(draw).observe(glass);

  const listing = fetch(address("/sheets"))
    .then((reply) => reply.json())
    .then((files) => {
      sheets = files.flatMap(({ side, file, pages }) =>
        Array.from({ length: pages }, (_, index) => ({ side, file, page: index + 1, label: pages > 1 ? `${file}, page ${index + 1} of ${pages}` : file })),
      );
      return firstOn("submittal");
    })
    .catch(() => showNothing("The sheets could not be fetched."));

  Desk.on("show", (place) => listing.then(() => show(place, true)).then(() => glass.scrollIntoView({ block: "nearest" })));
  Desk.on("choose", async ({ marks: [mark], place, from }) => {
    if (from === glass) return;
    await listing;
    // While the structural sheets are up, the view follows the engineer's callouts.
    const engineers = side === "design" && from.matches("tr") && from.querySelector("[data-show]");
    if (engineers) show(JSON.parse(engineers.dataset.show)[0], true);
    else if (place) show(place, true);
    else if (!sheet && side === "submittal") showPlan(mark);
  });
  Desk.on("redrawn", () => {
    gather();
    draw();
  });
})();
