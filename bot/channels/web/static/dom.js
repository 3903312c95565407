// Building and redrawing elements. Strings only ever become text nodes.

export const byId = (id) => document.getElementById(id);

const present = (children) => children.flat(Infinity).filter(Boolean);

/** `h("p.note", {id, onclick}, ...children)`. Empty children and attributes are skipped. */
export function h(selector, attributes, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes || {})) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value || value === 0) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...present(children));
  return element;
}

/** A button. The second click of a double click is dropped, as it may land on the next screen. */
export function button(classes, attributes, press, ...children) {
  const onclick = (event) => event.detail > 1 || press(event.currentTarget);
  return h(`button${classes}`, { type: "button", ...attributes, onclick }, children);
}

const isSafeLink = (url) => /^(https:\/\/|tel:|mailto:)/i.test(url);

export function link(classes, url, ...children) {
  if (!isSafeLink(url)) return h("span", null, children);
  const target = /^https/i.test(url) && "_blank";
  return h(`a${classes}`, { href: url, target, rel: "noopener noreferrer", "data-key": url }, children);
}

const drawnFrom = new Map();

/** Fills an element anew only if `source` has changed, so that typing and open folds outlive a poll. */
export function redraw(id, source, draw) {
  const signature = JSON.stringify([document.documentElement.lang, source]);
  if (drawnFrom.get(id) === signature) return;
  drawnFrom.set(id, signature);
  const element = byId(id);
  const open = [...element.querySelectorAll("details[open] > summary")].map((x) => x.dataset.key);
  element.replaceChildren(...present([source && draw()]));
  for (const summary of element.querySelectorAll("summary")) {
    if (open.includes(summary.dataset.key)) summary.parentNode.open = true;
  }
}
