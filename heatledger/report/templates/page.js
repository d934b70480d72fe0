"use strict";
// Text reaches the page only through textContent, so nothing that a user wrote can become markup.
const [USED, UNUSED, CONDITION] = [0, 1, 2];
const byId = (id) => document.getElementById(id);
const KEY_JOINT = "\x1f";
// Each figure's derivation is kept as the reader left it, to come back to and to print.
const opened = new Map();
let graph, shown, opener;

function nodeAt(number) {
  graph ??= JSON.parse(byId("graph").textContent);
  const [inputs, ...positions] = graph.nodes[number];
  const node = { inputs: inputs.map(([label, number, role]) => ({ label: graph.texts[label], number, role })) };
  graph.fields.forEach((field, at) => (node[field] = graph.texts[positions[at] ?? 0]));
  node.key = node.key.split(KEY_JOINT);
  return node;
}

function add(parent, tag, style, text) {
  if (text === "") return null;
  const element = parent.appendChild(document.createElement(tag));
  if (style) element.className = style;
  if (text) element.textContent = text;
  return element;
}

const joined = (...parts) => parts.filter(Boolean).join(" · ");

// `known` holds the parts of a key that the steps above have shown.
function addHeading(parent, node, label, role, known) {
  add(parent, "span", "label", `${label} = `);
  add(parent, "b", "value", node.value);
  const aside = { [UNUSED]: "not used by the branch taken", [CONDITION]: "the condition that let this row in" }[role];
  parent.append(" ");
  const key = node.key.filter((part) => !known.includes(part)).join(", ");
  add(parent, "span", "small", joined(node.symbol, node.title, key, aside));
}

function addRulings(parent, node) {
  for (const name of node.rulings.split(" ").filter(Boolean)) {
    parent.append(" · ");
    const row = byId(`ruling-${name}`); // an assessment lists its rulings itself
    const link = add(parent, row ? "a" : "span", "", `ruling ${name}`);
    if (row) Object.assign(link, { href: `#${row.id}`, title: row.lastElementChild.textContent });
  }
}

// Only a served page can reach the raw files.
function linkToFile(element, place) {
  const { files } = document.body.dataset;
  if (!files) return;
  const query = new URLSearchParams(["file", "line", "column"].filter((name) => place[name]).map((name) => [name, place[name]]));
  const { className, title, textContent } = element;
  const link = { className, title, textContent, href: `${files}&${query}`, target: "_blank" };
  element.replaceWith(Object.assign(document.createElement("a"), link));
}

function addLeaf(parent, node, label, role, known) {
  const leaf = add(parent, "div", role === UNUSED ? "leaf unused" : "leaf");
  addHeading(leaf, node, label, role, known);
  const source = add(leaf, "div", "small");
  if (node.file) {
    const place = add(source, "span", "place", node.file + (node.line && `:${node.line}`));
    place.title = node.sha256 && `SHA-256 ${node.sha256}`;
    linkToFile(place, node);
    source.append(" ");
  }
  const written = node.file && node.text && `written as “${node.text}”`;
  source.append(joined(node.column && `column “${node.column}”`, written, node.stated, node.citation, node.note));
  addRulings(source, node);
  return leaf;
}

function addNode(parent, number, label, role, known = []) {
  const node = nodeAt(number);
  if (!node.formula) return addLeaf(parent, node, label ?? node.name, role, known);
  const details = add(parent, "details", role === UNUSED ? "unused" : "");
  addHeading(add(details, "summary"), node, label ?? node.name, role, known);
  let children;
  details.unfold = () => (children ??= addStep(details, node, node.key.some(Boolean) ? node.key : known));
  details.addEventListener("toggle", details.unfold);
  return details;
}

function addStep(details, node, known) {
  const step = add(details, "div", "step");
  const working = add(step, "div", "working");
  add(working, "div", "formula", `= ${node.formula}`);
  add(working, "div", "formula", node.numbers && `= ${node.numbers}`);
  add(working, "div", "note", node.note);
  addRulings(add(working, "div", "small", joined(node.citation, node.model && `model ${node.model}`) || null), node);
  const children = node.inputs.map(({ label, number, role }) => addNode(step, number, label, role, known));
  add(step, "div", "leaf small", node.sample && `${node.sample} The workbook, calculation.xlsx, has them all.`);
  return children;
}

// The positions of the inputs that lead to a log's cell: a reading of the leading log if there is one, else any
// measured quantity, else any cell. Of equals, the nearest.
function pathToLog(start) {
  const queue = [{ number: start, path: [], table: "" }];
  const seen = new Set([start]);
  let best = { rank: 0, path: null };
  for (const { number, path, table: above } of queue) {
    const node = nodeAt(number);
    const table = node.model || above;
    if (node.file && node.column) {
      const amount = /^(-?[\d.,]+) \S/.exec(node.value)?.[1];
      const rank = !amount ? 1 : amount === "0" ? 2 : graph.leading.includes(table) ? 4 : 3;
      if (rank > best.rank) best = { rank, path };
      if (rank === 4) break;
    }
    node.inputs.forEach(({ number, role }, at) => {
      if (role !== USED || seen.has(number)) return;
      seen.add(number);
      queue.push({ number, path: [...path, at], table });
    });
  }
  return best.path;
}

function follow(element, path) {
  for (const at of path) {
    element.open = true;
    element = element.unfold()[at];
  }
  element.classList.add("reached");
  element.scrollIntoView({ block: "center" });
}

function showPanel(button) {
  opener?.classList.remove("chosen");
  document.body.classList.toggle("tracing", Boolean(button));
  (button ?? opener)?.scrollIntoView({ block: "nearest" });
  (button ? byId("derivation") : opener)?.focus();
  opener = button;
  opener?.classList.add("chosen");
}

function derivationOf(number) {
  if (!opened.has(number)) {
    const root = addNode(add(byId("tree"), "div", "derived to-print"), number);
    root.open = true;
    root.unfold?.();
    opened.set(number, root);
  }
  return opened.get(number);
}

function trace(button) {
  const number = Number(button.dataset.node);
  const root = derivationOf(number);
  shown?.classList.remove("shown");
  shown = root.parentElement;
  shown.classList.add("shown");
  byId("to-print").checked = shown.classList.contains("to-print");
  const path = pathToLog(number);
  byId("to-log").disabled = !path;
  byId("to-log").onclick = () => follow(root, path);
  showPanel(button);
  byId("tree").scrollTo(0, 0);
}

if (byId("graph")) {
  for (const place of document.querySelectorAll("[data-file]")) linkToFile(place, place.dataset);
  document.addEventListener("click", ({ target }) => target.dataset?.node && trace(target));
  document.addEventListener("keydown", ({ key }) => key === "Escape" && showPanel(null));
  byId("to-print").addEventListener("change", ({ target }) => shown.classList.toggle("to-print", target.checked));
  // In a narrow window the panel covers the ruling that a link leads to.
  byId("tree").addEventListener("click", ({ target }) => target.hash && byId("derivation").offsetLeft === 0 && showPanel(null));
  byId("close").addEventListener("click", () => showPanel(null));
}

byId("filter")?.addEventListener("input", ({ target }) => {
  const words = target.value.toLowerCase().split(/\s+/);
  for (const row of document.querySelectorAll("#projects tbody tr")) {
    row.hidden = !words.every((word) => row.textContent.toLowerCase().includes(word));
  }
});
