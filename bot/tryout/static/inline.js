// Inline mode: the results above the input while it holds `@bot query`.
import { byId, element, redraw } from "./dom.js";
import { showToast } from "./popups.js";
import { act, botName, send } from "./server.js";
import { texts } from "./texts.js";

const PAUSE_MS = 150;

const input = byId("input");
let latest = null;
let timer;

// The words after the bot's name, or null when the input is an ordinary message.
export function typedQuery() {
  const [, name, query] = input.value.match(/^@(\w+)(?:\s(.*))?$/s) ?? [];
  return name?.toLowerCase() === botName ? (query ?? "") : null;
}

export function setUpInline() {
  input.oninput = ask;
  byId("try-inline").onclick = () => {
    input.value = `@${botName} `;
    input.focus();
    ask();
  };
}

function ask() {
  clearTimeout(timer);
  show();
  timer = setTimeout(() => typedQuery() !== null && act("inline", { query: typedQuery() }), PAUSE_MS);
}

export function drawInline({ inline, messages }) {
  byId("try-inline").hidden = messages.length === 0;
  latest = inline;
  show();
}

function show() {
  const panel = byId("inline-results");
  // An answer to earlier words would offer the wrong price.
  const answer = latest && typedQuery() !== null && latest.typed === typedQuery() ? latest : null;
  panel.hidden = !answer;
  redraw(panel, answer, () => (answer ? [...hint(answer), ...answer.results.map(resultItem)] : []));
}

function hint({ button }) {
  if (!button) return [];
  const node = element("button", "hint", button.text);
  node.onclick = () => finish(() => send(`/start ${button.start_parameter}`));
  return [node];
}

function resultItem({ id, title, description }) {
  const node = element("button", "result", element("b", "", title), element("small", "", description));
  node.onclick = () => finish(async () => (await act("choose", { id })) && showToast(texts.cardSent));
  return node;
}

function finish(action) {
  input.value = "";
  show();
  action();
}
