// Draws pages and steps that the engine has recorded. Text only ever enters the page as text nodes.

/**
 * Keys and values are indexes into `strings`, and the pages of a step are indexes into `pages`.
 * A slot is its entry's start and size, its padding's start and size, its key and its value.
 * @typedef {{header: string[][], areas: number[], prefix: number, slots: number[][]}} Detail
 * @typedef {{number: number, kind: string, fill: number, count: number, keys: number[], prev?: number, next?: number,
 *   fault?: string, children?: number[], separators?: number[], detail?: Detail}} Page
 * @typedef {{kind: string, why: string, before: number[], after: number[]}} Change
 * @typedef {{root: ?number, changed: number[], number?: number, label?: string, answer?: string, isWrong?: boolean,
 *   cursor?: number[], events?: Change[], frames?: [number, number, boolean, boolean][], during?: ?string,
 *   deallocated?: number[]}} Step
 * @typedef {{title: string, types: string[], note: string, opensAtEnd: boolean}} About
 * @typedef {{kind: string, start: number, size: number, slot?: number}} Region
 */

const PAGE_LEN = 4096;
const ROW_LEN = 128;
/** A tree with more pages opens only along the way to the chosen one, with this many siblings. */
const WHOLE_TREE_MAX = 40;
const SIBLINGS = 7;

/** @param {string} id */
const byId = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/** @type {{about: About, strings: string[], pages: Page[], steps: Step[]}} */
const { about, strings, pages, steps } = JSON.parse(byId("data").textContent ?? "");

const state = {
  step: 0,
  /** @type {Map<number, Page>} */ tree: new Map(),
  /** @type {Page | undefined} */ page: undefined,
  slot: -1,
  /** @type {number[]} */ path: [],
  found: "",
  timer: 0,
};

/**
 * @param {string} tag
 * @param {Record<string, string | number | boolean>} attributes
 * @param {(Node | string | false | undefined)[]} children
 */
function make(tag, attributes = {}, ...children) {
  const isDrawing = ["svg", "path", "text"].includes(tag);
  const element = isDrawing ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, String(value)));
  element.append(...children.flatMap((child) => (child ? [child] : [])));
  return element;
}

/** @param {Element} element @param {() => void} action */
function onClick(element, action) {
  element.addEventListener("click", action);
  return element;
}

/** Every byte of a page, by what it is for. @param {Detail} detail @returns {Region[]} */
function regions({ areas: [data, free, slotsAt], prefix, slots }) {
  /** @type {Region[]} */
  const all = [{ kind: "header", start: 0, size: data + prefix }, { kind: "free", start: free, size: slotsAt - free }];
  let end = data + prefix;
  for (const [start, size] of [...slots, [free, 0]].sort((a, b) => a[0] - b[0])) {
    all.push({ kind: "hole", start: end, size: start - end });
    end = Math.max(end, start + size);
  }
  const slotLen = (PAGE_LEN - slotsAt) / slots.length;
  slots.forEach(([start, size, paddingAt, padding], slot) => {
    all.push({ kind: "entry", start, size, slot }, { kind: "padding", start: paddingAt, size: padding });
    all.push({ kind: "slot", start: PAGE_LEN - slotLen * (slot + 1), size: slotLen, slot });
  });
  return all.filter((region) => region.size > 0);
}

/** A page's bytes in one line. @param {Detail} detail */
function strip(detail) {
  const parts = regions(detail).filter(({ kind }) => kind !== "padding");
  const paths = parts.map(({ kind, start, size }) => make("path", { class: kind, d: `M${start} 0h${size}v1h${-size}z` }));
  return make("svg", { class: "strip", viewBox: `0 0 ${PAGE_LEN} 1`, preserveAspectRatio: "none", "aria-hidden": true }, ...paths);
}

/** @param {Page} page @param {string[]} tags @param {string} classes @param {boolean} showsBytes */
function box(page, tags, classes, showsBytes) {
  const keys = page.keys.map((key) => strings[key]);
  const isLong = keys.join("").length > 14;
  const shown = page.count > keys.length && !isLong ? [keys[0], "…", keys[1]] : keys;
  const isInTree = ["leaf", "internal", "objects"].includes(page.kind);
  const noun = page.kind === "objects" ? "slot" : "key";
  const button = make(
    "button",
    { class: `box ${page.kind} ${page.fault ? "broken" : ""} ${classes}`, "aria-current": page === state.page, "data-page": page.number },
    make("span", {}, make("b", {}, `${page.number} `), make("small", {}, page.kind)),
    make("span", { class: isLong ? "keys long" : "keys" }, ...shown.map((key) => make("span", {}, key))),
    isInTree && (showsBytes && page.detail ? strip(page.detail) : make("span", { class: "bar", style: `--fill: ${page.fill}%` })),
    isInTree && make("small", {}, `${page.count} ${noun}${page.count === 1 ? "" : "s"} · ${page.fill}%`),
    ...[...tags, ...(page.fault ? ["✕ broken"] : [])].map((tag) => make("span", { class: "tag" }, tag)),
  );
  return onClick(button, () => choose(page, -1));
}

/** The pages from the root down to the chosen one. */
function wayToChosen() {
  const parents = new Map([...state.tree.values()].flatMap((page) => (page.children ?? []).map((child) => [child, page.number])));
  const way = new Set([steps[state.step].root]);
  for (let number = state.page?.number; number !== undefined && !way.has(number); number = parents.get(number)) {
    way.add(number);
  }
  return way;
}

function drawTree() {
  const step = steps[state.step];
  const changed = new Set(state.step > 0 ? step.changed.map((index) => pages[index].number) : []);
  const way = wayToChosen();
  const isSmall = [...state.tree.values()].filter((page) => page.kind !== "free").length <= WHOLE_TREE_MAX;
  const drawn = new Set();
  /** A large tree has a row for each level, which keeps it narrow. @type {Element[]} */
  const levels = [];
  /** @param {number} count @param {number} number */
  const more = (count, number) =>
    count > 0 && make("li", {}, onClick(make("button", { class: "box missing" }, `${count} more`), () => chooseOrOutline(number)));
  /** @param {number} number @param {number | undefined} neighbour @returns {Element} */
  const branch = (number, neighbour) => {
    const page = state.tree.get(number);
    if (!page || drawn.has(number)) {
      return make("li", {}, make("span", { class: "box missing" }, `${number} ${page ? "again" : "left out"}`));
    }
    drawn.add(number);
    const tags = { "● changed": changed.has(number), "◆ on the path": state.path.includes(number), "▸ cursor": step.cursor?.[0] === number };
    const classes = {
      changed: changed.has(number),
      "on-path": state.path.includes(number) || step.cursor?.[0] === number,
      linked: page.next !== undefined && (neighbour === undefined || page.next === neighbour),
      "one-way": state.tree.get(page.next ?? -1)?.prev !== number,
    };
    const [tagNames, classNames] = [tags, classes].map((set) => Object.entries(set).filter(([, isOn]) => isOn).map(([name]) => name));
    const item = make("li", {}, box(page, tagNames, classNames.join(" "), false));
    const children = isSmall || way.has(number) ? (page.children ?? []) : [];
    const centre = children.findIndex((child) => way.has(child));
    const first = isSmall ? 0 : Math.max(0, Math.min(centre - (SIBLINGS >> 1), children.length - SIBLINGS));
    const end = isSmall ? children.length : Math.min(first + SIBLINGS, children.length);
    const branches = children.slice(first, end).map((child, index) => branch(child, children[first + index + 1]));
    const row = make("ul", {}, more(first, children[first - 1]), ...branches, more(children.length - end, children[end]));
    if (children.length && isSmall) {
      item.append(row);
    } else if (children.length) {
      levels.unshift(make("ul", {}, make("li", {}, make("small", {}, `Children of ${number}`), row)));
    }
    return item;
  };
  const tree = byId("tree");
  tree.replaceChildren(step.root === null ? "The tree is empty." : make("ul", {}, branch(step.root, undefined)), ...levels);
  const current = tree.querySelector('[aria-current="true"]')?.getBoundingClientRect();
  tree.scrollLeft += current ? current.left + current.width / 2 - tree.getBoundingClientRect().left - tree.clientWidth / 2 : 0;
}

function drawEvents() {
  /** @param {string} label @param {number[]} indexes */
  const row = (label, indexes) =>
    indexes.length > 0 && make("div", { class: "row" }, make("small", {}, label), ...indexes.map((index) => box(pages[index], [], "", true)));
  const cards = (steps[state.step].events ?? []).map(({ kind, why, before, after }) =>
    make("article", {}, make("h2", {}, kind), make("p", {}, why), row("Before", before), row("After", after)));
  byId("events").replaceChildren(...cards);
}

/** A page's bytes in rows of 128, with each entry's slot number on it. @param {Detail} detail */
function byteMap(detail) {
  const [width, height] = [5, 10];
  /** @param {number} at */
  const corner = (at) => [(at % ROW_LEN) * width, Math.floor(at / ROW_LEN) * height];
  const map = make("svg", { class: "map", viewBox: `0 0 ${ROW_LEN * width} ${(PAGE_LEN / ROW_LEN) * height}`, role: "img", "aria-label": "The page's bytes" });
  for (const { kind, start, size, slot } of regions(detail)) {
    const [[left, top], [lastLeft, lastTop]] = [corner(start), corner(start + size - 1)];
    const [right, bottom, edge] = [lastLeft + width, lastTop + height, ROW_LEN * width];
    const isBroken = lastTop === top + height && right <= left;
    const outline = lastTop === top ? `M${left} ${top}H${right}V${bottom}H${left}z`
      : isBroken ? `M${left} ${top}H${edge}V${lastTop}H${left}zM0 ${lastTop}H${right}V${bottom}H0z`
      : `M${left} ${top}H${edge}V${lastTop}H${right}V${bottom}H0V${top + height}H${left}z`;
    const path = make("path", { class: kind, d: outline, "data-slot": slot ?? "none" });
    map.append(slot === undefined ? path : onClick(path, () => chooseSlot(slot, true)));
    if (kind === "entry") {
      const [x, y] = edge - left < 20 ? [0, top + height] : [left, top];
      map.append(make("text", { x: x + 2, y: y + 8.5 }, String(slot)));
    }
  }
  const names = { header: detail.prefix > 0 ? "header and prefix" : "header", entry: "entry, with its slot number", padding: "padding", hole: "hole", free: "contiguous free area", slot: "slot array" };
  const legend = Object.entries(names).map(([kind, name]) =>
    make("span", {}, make("svg", { viewBox: "0 0 20 12" }, make("path", { class: kind, d: "M0 0h20v12H0z" })), name));
  return make("div", {}, map, make("div", { class: "legend" }, ...legend, make("small", {}, `${ROW_LEN} bytes a row`)));
}

/** @param {Page} page @param {Detail} detail */
function slotTable(page, { slots, areas }) {
  const { cursor } = steps[state.step];
  const rows = slots.map(([start, size, , , key, value], slot) => {
    const mark = cursor?.[0] === page.number && cursor[1] === slot ? " ◂ cursor" : "";
    const cells = [slot + mark, String(start - areas[0]), String(size), strings[key], strings[value]];
    const row = make("tr", { "data-slot": slot, tabindex: slot === Math.max(state.slot, 0) ? 0 : -1 }, ...cells.map((text) => make("td", { title: text }, text)));
    ["focus", "mouseenter"].forEach((name) => row.addEventListener(name, () => chooseSlot(slot, false)));
    return row;
  });
  const names = ["Slot", "Offset", "Size", ...(page.kind === "objects" ? ["Unique", "Object"] : ["Key", page.kind === "leaf" ? "Value" : "Child"])];
  return make("div", { class: "scroll" }, make("table", {}, make("tr", {}, ...names.map((name) => make("th", {}, name))), ...rows));
}

function drawPage() {
  const { page } = state;
  const detail = page?.detail;
  const isEarlier = page && state.tree.get(page.number) !== page;
  byId("page").replaceChildren(page ? make(
    "div",
    {},
    make("h2", {}, `Page ${page.number}, ${page.kind}`, isEarlier && make("small", {}, " as it was during the change")),
    page.fault && make("p", { class: "wrong" }, `✕ ${page.fault}`),
    !detail && make("p", {}, "This page's slots are left out."),
    detail && make("dl", {}, ...detail.header.map(([name, value]) => make("div", {}, make("dt", {}, name), make("dd", {}, value)))),
    detail && detail.areas[0] > 0 && make("div", { class: "inside" }, byteMap(detail), slotTable(page, detail)),
  ) : "");
  chooseSlot(state.slot, true);
}

function drawPool() {
  const { frames, during } = steps[state.step];
  const freed = steps.slice(0, state.step + 1).flatMap((step) => step.deallocated ?? []).reverse();
  const cells = (frames ?? []).map(([page, fixes, isDirty, isReferenced]) => make(
    "div",
    { class: fixes ? "fixed" : "" },
    make("b", {}, `${page} `),
    `fixes ${fixes}`,
    make("small", {}, `${isDirty ? "dirty" : "clean"}${isReferenced ? ", referenced" : ""}`),
  ));
  byId("pool").replaceChildren(frames ? make(
    "div",
    {},
    make("h2", {}, `Buffer pool: ${frames.length} of 16 frames in use`, make("small", {}, during ? ` during the ${during}` : "")),
    make("div", { class: "frames" }, ...cells),
    make("p", {}, make("b", {}, "Dealloc list: "), freed.slice(0, 60).join(" → ") || "empty", freed.length > 60 && ` and ${freed.length - 60} more`),
  ) : "");
}

function draw() {
  const { number, label, answer, isWrong } = steps[state.step];
  const focused = document.activeElement?.closest("#tree, #events");
  byId("status").replaceChildren(
    label ? make("span", {}, number ? `${number}. ` : "", make("code", {}, label), " ") : "",
    answer ? make("span", { class: isWrong ? "wrong" : "" }, `${isWrong ? "✕ " : ""}${answer} `) : "",
    state.found,
  );
  byId("slider").value = String(state.step);
  const canGo = { back: state.step > 0, forward: state.step < steps.length - 1, change: nextChange() >= 0 };
  Object.entries(canGo).forEach(([id, isPossible]) => byId(id).setAttribute("aria-disabled", String(!isPossible)));
  [drawTree, drawEvents, drawPage, drawPool].forEach((drawPart) => drawPart());
  /** @type {HTMLElement | null | undefined} */ (focused?.querySelector('[aria-current="true"]'))?.focus();
}

/** @param {Page | undefined} page @param {number} slot */
function choose(page, slot) {
  Object.assign(state, { page, slot });
  draw();
}

/** @param {number} number */
function chooseOrOutline(number) {
  choose(state.tree.get(number) ?? { number, kind: "left out", fill: 0, count: 0, keys: [] }, -1);
}

/** Lights up a slot in both the byte map and the table. @param {number} slot @param {boolean} scrolls */
function chooseSlot(slot, scrolls) {
  state.slot = slot;
  byId("page").querySelectorAll("[data-slot]").forEach((part) => part.classList.toggle("chosen", part.getAttribute("data-slot") === String(slot)));
  const row = /** @type {?HTMLElement} */ (byId("page").querySelector("tr.chosen"));
  row?.closest(".scroll")?.scrollBy(0, scrolls ? row.offsetTop - 120 - (row.closest(".scroll")?.scrollTop ?? 0) : 0);
}

/** @param {number} index */
function goTo(index) {
  const step = steps[index];
  if (!step) {
    return;
  }
  const versions = steps.slice(0, index + 1).flatMap(({ changed }) => changed).map((each) => pages[each]);
  const tree = new Map(versions.map((page) => [page.number, page]));
  const changed = step.changed.map((each) => pages[each]);
  const broken = changed.find((page) => page.fault);
  const wanted = step.cursor?.[0] ?? (broken ?? (index > 0 ? changed.find((page) => page.kind === "leaf") : undefined) ?? state.page)?.number;
  Object.assign(state, { step: index, tree, path: [], found: "" });
  choose(tree.get(wanted ?? -1) ?? tree.get(step.root ?? -1), step.cursor?.[1] ?? -1);
}

function nextChange() {
  return steps.findIndex((step, index) => index > state.step && (step.events?.length || step.isWrong));
}

function togglePlay() {
  clearInterval(state.timer);
  state.timer = state.timer ? 0 : window.setInterval(() => (state.step + 1 < steps.length ? goTo(state.step + 1) : togglePlay()), 700);
  byId("play").textContent = state.timer ? "Pause" : "Play";
}

/** A float's bits in hexadecimal, flipped so that they sort. @param {string} text @param {number} bits */
function sortableFloat(text, bits) {
  const number = Number(text.replace(/inf$/, "Infinity"));
  if (Number.isNaN(number) && text !== "NaN") throw new RangeError(`${text} is not a number`);
  const view = new DataView(new ArrayBuffer(8));
  if (bits === 32) view.setFloat32(4, number);
  else view.setFloat64(0, number);
  const [raw, sign] = [view.getBigUint64(0), 1n << BigInt(bits - 1)];
  return (raw ^ (raw & sign ? 2n * sign - 1n : sign)).toString(16).padStart(bits / 4, "0");
}

/** The parts of a key in hexadecimal, in the form in which separators sort. @param {string[]} parts */
function sortable(parts) {
  return parts.map((part, index) => {
    const bits = Number(about.types[index].slice(1));
    if (about.types[index][0] === "f") return sortableFloat(part, bits);
    if (about.types[index] === "bool") {
      if (!/^(true|false)$/.test(part)) throw new RangeError(`${part} is not a bool`);
      return part === "true" ? "01" : "00";
    }
    if (about.types[index] === "uuid") {
      const digits = part.replaceAll("-", "").toLowerCase();
      if (!/^[0-9a-f]{32}$/.test(digits)) throw new RangeError(`${part} is not a UUID`);
      return digits;
    }
    if (!bits) {
      const isLast = index === about.types.length - 1;
      const bytes = [...new TextEncoder().encode(part)].map((byte) => byte.toString(16).padStart(2, "0"));
      return bytes.join("") + (isLast ? "" : "0000");
    }
    const number = BigInt(part) + (about.types[index][0] === "i" ? 1n << BigInt(bits - 1) : 0n);
    if (number < 0 || number >> BigInt(bits)) {
      throw new RangeError(`${part} does not fit ${about.types[index]}`);
    }
    return number.toString(16).padStart(bits / 4, "0");
  }).join("");
}

/** Follows the recorded separators down to where a key is, or would be. @param {string} text */
function find(text) {
  const pieces = text.split(",");
  const last = about.types.length - 1;
  const parts = [...pieces.slice(0, last), ...(pieces.length > last ? [pieces.slice(last).join(",")] : [])].map((part) => part.trim());
  let key;
  try {
    key = sortable(parts);
  } catch {
    Object.assign(state, { path: [], found: `A key here is ${about.types.join(", ")}.` });
    return draw();
  }
  const path = [];
  for (let number = steps[state.step].root ?? undefined; number !== undefined && path.length < 64; ) {
    path.push(number);
    const page = state.tree.get(number);
    number = page?.children?.[(page.separators ?? []).filter((separator) => strings[separator] <= key).length];
  }
  const leaf = state.tree.get(path[path.length - 1]);
  const slot = leaf?.detail?.slots.findIndex((each) => strings[each[4]] === parts.join(", ")) ?? -1;
  const ending = slot >= 0 ? `It is in slot ${slot}.` : leaf?.detail ? "It is not there." : "That page's slots are left out.";
  Object.assign(state, { path, found: path.length ? `The search for “${text}” goes through ${path.join(" → ")}. ${ending}` : "" });
  return leaf || !path.length ? choose(leaf, slot) : chooseOrOutline(path[path.length - 1]);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const row = document.activeElement?.closest("tr");
  /** @param {Element | null | undefined} element */
  const focus = (element) => /** @type {?HTMLElement} */ (element)?.focus();
  /** @type {Record<string, () => void>} */
  const actions = {
    ArrowLeft: () => goTo(state.step - 1),
    ArrowRight: () => goTo(state.step + 1),
    n: () => goTo(nextChange()),
    p: togglePlay,
    "/": () => focus(byId("key")),
    ...(row && { ArrowUp: () => focus(row.previousElementSibling), ArrowDown: () => focus(row.nextElementSibling) }),
  };
  if (Object.hasOwn(actions, event.key) && !(event.target instanceof HTMLInputElement) && !(event.altKey || event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    actions[event.key]();
  }
}

document.title = byId("title").textContent = about.title;
byId("note").textContent = about.note;
byId("key").placeholder = `Find a key: ${about.types.join(", ")}`;
byId("controls").hidden = steps.length < 2;
byId("search").hidden = about.types.length === 0;
byId("slider").max = String(steps.length - 1);
byId("slider").addEventListener("input", () => goTo(Number(byId("slider").value)));
byId("search").addEventListener("submit", (event) => {
  event.preventDefault();
  find(byId("key").value);
});
onClick(byId("back"), () => goTo(state.step - 1));
onClick(byId("forward"), () => goTo(state.step + 1));
onClick(byId("change"), () => goTo(nextChange()));
onClick(byId("play"), togglePlay);
document.addEventListener("keydown", onKey);
goTo(about.opensAtEnd ? steps.length - 1 : 0);
