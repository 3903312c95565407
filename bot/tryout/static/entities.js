import { element } from "./dom.js";
import { isOwnLink, send } from "./server.js";
import { texts } from "./texts.js";

const TAGS = {
  bold: "b",
  italic: "i",
  underline: "u",
  strikethrough: "s",
  code: "code",
  pre: "pre",
  blockquote: "blockquote",
};

export const isSafeLink = (url) => /^(https?|tg):\/\//i.test(url);

// Entities come outermost first, with offsets in UTF-16 units, which is how JavaScript counts too.
export function renderText(text, entities, start = 0, end = text.length) {
  const nodes = [];
  let position = start;
  let rest = entities;
  while (rest.length) {
    const [entity, ...others] = rest;
    const from = Math.max(entity.offset, position);
    const to = Math.min(endOf(entity), end);
    const inner = renderText(text, others.filter((other) => other.offset < to), from, to);
    const node = wrap(entity, text.slice(from, to), inner);
    nodes.push(text.slice(position, from), node);
    // A block ends its line by itself.
    position = node.matches("blockquote, pre") && text[to] === "\n" && to < end ? to + 1 : to;
    rest = others.filter((other) => Math.min(endOf(other), end) > position);
  }
  return [...nodes, text.slice(position, end)];
}

const endOf = (entity) => entity.offset + entity.length;

function wrap(entity, text, children) {
  switch (entity.type) {
    case "text_link":
      return link(entity.url, children);
    case "url":
      return link(text, children);
    case "bot_command":
      return command(text, children);
    case "expandable_blockquote":
      return foldedQuote(children);
    case "spoiler":
      return spoiler(children);
    default:
      return element(Object.hasOwn(TAGS, entity.type) ? TAGS[entity.type] : "span", "", ...children);
  }
}

function link(url, children) {
  if (isOwnLink(url)) return command(url, children, url);
  if (!isSafeLink(url)) return element("span", "", ...children);
  return Object.assign(element("a", "", ...children), { href: url, target: "_blank", rel: "noreferrer" });
}

function command(text, children, href = "#") {
  const node = Object.assign(element("a", "", ...children), { href });
  node.onclick = (event) => {
    event.preventDefault();
    send(text);
  };
  return node;
}

function foldedQuote(children) {
  const toggle = element("button", "fold");
  toggle.ariaLabel = texts.quote;
  toggle.ariaExpanded = "false";
  const quote = element("blockquote", "expandable", element("div", "quote-text", ...children), toggle);
  quote.onclick = (event) => {
    if (!event.target.closest("a")) toggle.ariaExpanded = String(quote.classList.toggle("open"));
  };
  return quote;
}

function spoiler(children) {
  const node = element("span", "spoiler", ...children);
  node.onclick = () => node.classList.remove("spoiler");
  return node;
}
