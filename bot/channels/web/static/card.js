// The dialog's card: which part of a screen goes where.

import { drawBlocks } from "./blocks.js";
import { columnButton, drawControls, drawTools, plainButton } from "./controls.js";
import { byId, h, redraw } from "./dom.js";
import { askForm, showRefusal, stepForm, wordAskForm } from "./fields.js";
import { icon } from "./icons.js";
import { letter, messageForm } from "./talk.js";
import { t } from "./words.js";

export const heading = (...content) => h("h1", { tabindex: "-1" }, content);

/** Removes from a list the items that fit, and returns them. */
function take(list, fits) {
  const taken = list.filter(fits);
  list.splice(0, list.length, ...list.filter((item) => !taken.includes(item)));
  return taken;
}

function progressBar(progress) {
  const parts = Array.from({ length: progress.steps }, (_, n) => h(n < progress.step ? "i.passed" : "i"));
  return h("div.progress", null, h("span", null, t("progress", progress)), h("div", null, parts));
}

function priceTag({ label, amount, note }) {
  return h("p.price", null, h("small", null, label), h("strong", null, amount), " ", h("span", null, note));
}

function offerHead({ label, amount, note }, buttons, id) {
  const title = heading(h("small", null, label), " ", h("strong", null, amount), " ", h("span", null, note));
  return h("div.offer", null, title, buttons.map((item) => plainButton(item, id)));
}

function summaryPanel(price, answers) {
  return h(
    "div.panel.summary",
    null,
    h("h2", null, icon("shield"), t("summary")),
    price ? priceTag(price) : !answers.length && h("p.small-print", null, t("summaryEmpty")),
    drawBlocks(answers),
  );
}

/** `talk` is the messages between the visitor and the agent. */
export function drawCard({ id, screen }, talk) {
  const { step, progress, price, field } = screen;
  const [items, blocks] = [screen.buttons.flat(), [...screen.blocks]];
  const isOffer = Boolean(price?.final);
  const isTalking = field?.kind === "message";
  const table = blocks.find(({ type }) => type === "table");
  const title = screen.heading || table?.title;
  const runningPrice = !isOffer && price;

  const asides = take(items, ({ kind }) => kind === "secondary");
  const back = take(items, ({ kind }) => kind === "back");
  const columns = take(items, ({ column }) => table && column);
  const main = take(items, (item) => item.kind === "forward" || (item.primary && item.kind === "action"));
  const errors = take(blocks, ({ level }) => level === "error");
  // An offer's buttons stand above its long text, but not above the news. A question's help stands below its answers.
  const isHelp = ({ type }) => !table && (type === "fold" || type === "small_print");
  const below = take(blocks, (block) => (isOffer ? block.level !== "notice" : isHelp(block)));
  const answers = below.filter((block) => block.answers);
  const buttons = (list) => list.map((item) => plainButton(item, id));
  const chooser = ({ number }) => columns.filter((x) => x.column === number).map((x) => columnButton(x, id))[0];
  const ownField = field && !(field.kind === "text" && field.optional) && field;

  byId("main").dataset.layout = table ? "table" : isOffer ? "offer" : "question";
  byId("card").dataset.step = step;
  redraw("head", [id, title, progress, isOffer && [price, main]], () => [
    progress && progressBar(progress),
    isOffer ? offerHead(price, main, id) : heading(title || t("title")),
  ]);
  redraw("body", [id, step, blocks, items, columns, !ownField && errors], () => [
    !ownField && drawBlocks(errors),
    drawBlocks(blocks, chooser),
    isOffer ? drawTools(items, id) : drawControls(items, id),
  ]);
  redraw("thread", isTalking && talk, () => talk.map(letter));
  redraw("field", ownField && [step, title, field], () => (isTalking ? messageForm(field) : stepForm(field, step, !main.some((x) => x.primary))));
  if (ownField) showRefusal(drawBlocks(errors));
  redraw("rest", [step, below], () =>
    below.map((block) => (answers.includes(block) ? h("div.answers", null, drawBlocks([block])) : drawBlocks([block]))),
  );
  byId("foot").classList.toggle("sticky", !ownField && !isOffer && Boolean(main.length || runningPrice));
  redraw("foot", [id, back, runningPrice, main], () => [buttons(back), runningPrice && priceTag(price), buttons(main)]);

  const said = answers.flatMap((block) => block.blocks);
  const hasSummary = !table && (progress || runningPrice || said.length > 0);
  redraw("summary", hasSummary && [runningPrice, said], () => summaryPanel(runningPrice, said));
  // Beside a phone's or a message's field, a second one would only confuse.
  const mayAsk = !isTalking && !(field?.kind === "phone" && !field.optional) && step !== "talk_consent";
  redraw("ask", mayAsk, askForm);
  if (mayAsk) wordAskForm(ownField ? null : field);
  redraw("aside", [id, asides], () => buttons(asides));
  byId("help").hidden = !mayAsk && !asides.length;
}
