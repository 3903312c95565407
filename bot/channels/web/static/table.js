// The comparison of offers. Its roles are spelt out, as a phone's layout would make browsers drop them.

import { h } from "./dom.js";
import { icon } from "./icons.js";
import { t } from "./words.js";

const unseen = (text) => h("span.unseen", null, text);
const row = (...cells) => h("tr", { role: "row" }, cells);

function cellContent({ text, mark, note }) {
  const sign = icon(mark) && h(`span.mark.${mark}`, null, icon(mark), unseen(t(mark)));
  const blank = !(sign || text || note) && [h("span", { "aria-hidden": "true" }, "—"), unseen(t("blank"))];
  return [sign, text && h("span", null, text), note && h(`small.${mark || "plain"}`, null, note), blank];
}

export function comparison({ title, columns, rows, footer }, columnButton = () => null) {
  const tint = (n) => (columns[n].badge ? ".advised" : "");
  const cell = (content, n) => h(`td${tint(n)}`, { role: "cell" }, content);
  const label = (text) => h("th", { role: "rowheader", scope: "row" }, text);
  const heads = columns.map((column, n) => {
    const parts = [column.badge && h("span.badge", null, column.badge), h("span", null, column.title)];
    return h(`th${tint(n)}`, { role: "columnheader", scope: "col" }, parts, column.note && h("small", null, column.note));
  });
  const buttons = columns.map(columnButton);
  const table = h(
    "table.comparison",
    { role: "table", "aria-label": title },
    h("thead", { role: "rowgroup" }, row(h("th.corner", { role: "columnheader" }, unseen(t("term"))), heads)),
    h("tbody", { role: "rowgroup" }, rows.map((x) => row(label(x.label), x.cells.map(cellContent).map(cell)))),
    buttons.some(Boolean) &&
      h("tfoot", { role: "rowgroup" }, row(h("th.corner", { role: "rowheader" }, unseen(t("choose"))), buttons.map(cell))),
  );
  table.style.setProperty("--columns", columns.length);
  return [table, footer.length > 0 && h("div.small-print", null, footer.map((text) => h("p", null, text)))];
}
