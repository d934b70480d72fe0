"use strict";
// Text reaches the page only through textContent, so nothing that a user wrote can become markup.
const [USED, UNUSED, CONDITION] = [0, 1, 2];
const byId = (id) => document.getElementById(id);
let graph, root, opener;

function nodeAt(number) {
  graph ??= JSON.parse(byId("graph").textContent);
  const [inputs, ...positions] = graph.nodes[number];
  const node = { inputs: inputs.map(([label, number, role]) => ({ label: graph.texts[label], number, role })) };
  graph.fields.forEach((field, at) => (node[field] = graph.texts[positions[at] ?? 0]));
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

function addHeading(parent, node, label, role) {
  add(parent, "span", "label", `${label} = `);
  add(parent, "b", "value", node.value);
  const aside = { [UNUSED]: "not used by the branch taken", [CONDITION]: "the condition that let this row in" }[role];
  parent.append(" ");
  add(parent, "span", "small", joined(node.symbol, node.title, node.key, aside));
}

function addRulings(parent, node) {
  for (const name of node.rulings.split(" ").filter(Boolean)) {
    parent.append(" · ");
    const link = add(parent, "a", "", `ruling ${name}`);
    link.href = `#ruling-${name}`;
    link.title = byId(`ruling-${name}`)?.lastElementChild.textContent ?? "";
  }
}

function addLeaf(parent, node, label, role) {
  const leaf = add(parent, "div", role === UNUSED ? "leaf unused" : "leaf");
  addHeading(leaf, node, label, role);
  const source = add(leaf, "div", "small");
  if (node.file) {
    add(source, "span", "place", node.file + (node.line && `:${node.line}`)).title = node.sha256 && `SHA-256 ${node.sha256}`;
    source.append(" ");
  }
  const written = node.file && node.text && `written as “${node.text}”`;
  source.append(joined(node.column && `column “${node.column}”`, written, node.stated, node.citation, node.note));
  addRulings(source, node);
  return leaf;
}

function addNode(parent, number, label, role) {
  const node = nodeAt(number);
  if (!node.formula) return addLeaf(parent, node, label ?? node.name, role);
  const details = add(parent, "details", role === UNUSED ? "unused" : "");
  addHeading(add(details, "summary"), node, label ?? node.name, role);
  let children;
  details.unfold = () => (children ??= addStep(details, node));
  details.addEventListener("toggle", details.unfold);
  return details;
}

function addStep(details, node) {
  const step = add(details, "div", "step");
  const working = add(step, "div", "working");
  add(working, "div", "formula", `= ${node.formula}`);
  add(working, "div", "formula", node.numbers && `= ${node.numbers}`);
  add(working, "div", "note", node.note);
  addRulings(add(working, "div", "small", joined(node.citation, node.model && `model ${node.model}`) || null), node);
  const children = node.inputs.map(({ label, number, role }) => addNode(step, number, label, role));
  add(step, "div", "leaf small", node.sample && `${node.sample} See calculation.xlsx, or heatledger explain --all, for the rest.`);
  return children;
}

// The positions of the inputs that lead to a log's cell by the shortest way, preferring a measured quantity.
function pathToLog(start) {
  const paths = new Map([[start, []]]);
  let fallback = null;
  for (const [number, path] of paths) {
    const node = nodeAt(number);
    if (node.file && node.column) {
      if (/^-?[\d.,]+ \S/.test(node.value)) return path;
      fallback ??= path;
    }
    node.inputs.forEach((input, at) => {
      if (input.role === USED && !paths.has(input.number)) paths.set(input.number, [...path, at]);
    });
  }
  return fallback;
}

function follow(path) {
  let element = root;
  for (const at of path) {
    element.open = true;
    element = element.unfold()[at];
  }
  element.classList.add("reached");
  element.scrollIntoView({ block: "center" });
}

function showPanel(button) {
  opener?.classList.remove("chosen");
  byId("derivation").hidden = !button;
  document.body.classList.toggle("tracing", Boolean(button));
  (button ?? opener)?.scrollIntoView({ block: "nearest" });
  (button ? byId("derivation") : opener)?.focus();
  opener = button;
  opener?.classList.add("chosen");
}

function trace(button) {
  const number = Number(button.dataset.node);
  byId("tree").replaceChildren();
  root = addNode(byId("tree"), number);
  root.open = true;
  root.unfold?.();
  const path = pathToLog(number);
  byId("to-log").disabled = !path;
  byId("to-log").onclick = () => follow(path);
  showPanel(button);
}

if (byId("graph")) {
  document.addEventListener("click", ({ target }) => target.dataset?.node && trace(target));
  document.addEventListener("keydown", ({ key }) => key === "Escape" && showPanel(null));
  byId("close").addEventListener("click", () => showPanel(null));
}

byId("filter")?.addEventListener("input", ({ target }) => {
  const words = target.value.toLowerCase().split(/\s+/);
  for (const row of document.querySelectorAll("#projects tbody tr")) {
    row.hidden = !words.every((word) => row.textContent.toLowerCase().includes(word));
  }
});
