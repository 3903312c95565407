// A screen's text: paragraphs, notices, amounts and folds. docs/developers/web-screens.md has their JSON.

import { button, h, link } from "./dom.js";
import { icon } from "./icons.js";
import { act } from "./session.js";
import { comparison } from "./table.js";
import { t } from "./words.js";

const TAGS = { bold: "strong", italic: "em", code: "code" };

export const sendCommand = (text) => act({ type: "text", text });

function span({ text, style, url, command }) {
  if (command) return button(".inline", { "data-key": command }, () => sendCommand(command), text);
  if (url) return link("", url, text);
  return style ? h(TAGS[style], null, text) : text;
}

const lines = (rows) => rows.map((row) => h("p", null, row.map(span)));

function amountRow({ kind, label, amount, note }) {
  const name = h("th", { scope: "row" }, label, note && [" ", h("small", null, note)]);
  return h(`tr.is-${kind}`, null, name, h("td", null, amount));
}

export function fold(title, ...content) {
  const summary = h("summary", { "data-key": `fold:${title}` }, title, icon("next"));
  return h("details.fold", null, summary, h("div.stack", null, content));
}

const DRAW = {
  text: ({ rows }) => h("div.text", null, lines(rows)),
  small_print: ({ rows }) => h("div.small-print", null, lines(rows)),
  notice: ({ level, rows }) => h(`div.notice.${level}`, null, lines(rows)),
  amounts: ({ rows }) => h("table.amounts", null, h("tbody", null, rows.map(amountRow))),
  section: ({ title, warning, blocks }) =>
    h(warning ? "div.section.notice.warning" : "div.section", null, h("h2", null, title), drawBlocks(blocks)),
  fold: ({ title, blocks }) => fold(title || t("more"), drawBlocks(blocks)),
  table: comparison,
};

/** `columnButton` gives the button that chooses a comparison's column. */
export function drawBlocks(blocks, columnButton) {
  return blocks.map((block) => DRAW[block.type](block, columnButton));
}

/** The paragraphs and notices as plain text, for a screen reader. */
export function plainText(blocks) {
  const rows = blocks.filter(({ type }) => type === "text" || type === "notice").flatMap((block) => block.rows);
  return rows.map((row) => row.map((part) => part.text).join("")).join(" ");
}
