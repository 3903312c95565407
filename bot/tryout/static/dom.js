import { texts } from "./texts.js";

export const byId = (id) => document.getElementById(id);

// Children are appended as nodes or plain text, so nothing from the chat is ever read as HTML.
export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

const drawn = new WeakMap();

// Rebuilds a node only when its data has changed, which keeps focus and open quotes.
export function redraw(node, data, build) {
  const key = JSON.stringify(data);
  if (drawn.get(node) === key) return;
  drawn.set(node, key);
  node.replaceChildren(...build());
}

export function fillTexts() {
  for (const node of document.querySelectorAll("[data-text]")) node.textContent = texts[node.dataset.text];
  for (const node of document.querySelectorAll("[data-label]")) node.ariaLabel = texts[node.dataset.label];
}
