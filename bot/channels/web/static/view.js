// The whole state on the page: the card, the news above it, and any page that covers it.

import { announce } from "./alerts.js";
import { drawBlocks, fold, plainText } from "./blocks.js";
import { drawCard, heading } from "./card.js";
import { plainButton } from "./controls.js";
import { button, byId, h, redraw } from "./dom.js";
import { fileButton } from "./files.js";
import { reveal } from "./frame.js";
import { drawHeader } from "./header.js";
import { icon } from "./icons.js";
import { act, markRead, readUpTo, session } from "./session.js";
import { isTalk, joinFiles, letter } from "./talk.js";
import { t } from "./words.js";

const DOCUMENTS_SHOWN = 3;

let isAskingToReset = false;
let shown = { place: null, said: [] };

const shownHeading = () => document.querySelector(".card:not([hidden]) h1");

export const focusHeading = () => shownHeading()?.focus({ preventScroll: true });

function askToReset() {
  isAskingToReset = true;
  draw({ type: "local" });
}

/** Goes back to the card, and returns whether anything covered it. */
export function closeSheet() {
  if (byId("sheet").hidden) return false;
  if (!isAskingToReset) markRead();
  isAskingToReset = false;
  if (session.state.card === null) act({ type: "text", text: "/start" });
  else draw({ type: "local" });
  return true;
}

function resetSheet() {
  const reset = () => act({ type: "reset" }, { onTaken: () => (isAskingToReset = false) });
  return [
    heading(t("resetAsk")),
    h("div.text", null, h("p", null, t("resetEffect")), session.state.leads > 0 && h("p", null, t("resetLeads"))),
    h("div.buttons", null, button(".button", null, closeSheet, t("cancel")), button(".button.primary", null, reset, t("reset"))),
  ];
}

const content = ({ id, screen }) => [
  drawBlocks(screen.blocks),
  screen.buttons.length > 0 && h("div.buttons", null, screen.buttons.flat().map((item) => plainButton(item, id))),
];

function sheet(message) {
  const back = button(".button.is-back", null, closeSheet, icon("back"), t("toQuote"));
  return [heading(message.screen.heading || t("title")), content(message), h("div", null, back)];
}

const hasTotal = ({ screen }) => screen.blocks.some(({ type }) => type === "amounts");

function note(message, card) {
  if (isTalk(message)) return letter(message);
  const title = message.screen.heading;
  const isReceipt = title && card?.screen.step === "done" && session.state.leads > 0 && hasTotal(message);
  const head = title && h("p.note-title", null, isReceipt && icon("yes"), title);
  return h(isReceipt ? "div.note.receipt" : "div.note", null, head, content(message));
}

/** Sorts the messages into the places that show them. */
function arrange({ messages, card: cardId }) {
  const card = messages.find(({ id }) => id === cardId);
  const isTalking = card?.screen.field?.kind === "message";
  const unread = messages.filter((x) => x.id > readUpTo() && x !== card && x.from !== "visitor");
  const news = unread.filter((x) => (isTalk(x) ? !isTalking : !x.file));
  const pages = news.filter((x) => !isTalk(x) && (!card || (x.screen.heading && x.screen.buttons.length)));
  const page = pages[pages.length - 1];
  const documents = messages.filter((x) => x.file && x.from !== "visitor").reverse();
  const notes = joinFiles(news.filter((x) => !pages.includes(x)));
  return { card, page, notes, unread, isTalking, talk: joinFiles(messages.filter(isTalk)), documents };
}

function spoken({ screen, file }) {
  const parts = [screen?.author, screen?.heading, screen && plainText(screen.blocks), file?.name];
  return parts.filter(Boolean).join(". ");
}

/** What a screen reader should hear besides the heading, which it reads when focus gets there. */
function worthSaying(card, unread) {
  const { price, blocks = [] } = card?.screen || {};
  const notices = plainText(blocks.filter(({ type }) => type === "notice"));
  return [...unread.map(spoken), notices, price && `${price.amount} ${price.note}`].filter(Boolean);
}

function drawSide({ documents, talk, isTalking }) {
  redraw("documents", documents.length > 0 && documents, () => {
    const files = documents.slice(0, DOCUMENTS_SHOWN).map(({ file }) => fileButton(file));
    return h("div.panel", null, h("h2", null, t("documents")), files);
  });
  redraw("history", !isTalking && talk.length > 0 && talk, () => h("div.panel", null, fold(t("talk"), talk.map(letter))));
}

/** Puts the focus on the control that has replaced `lost`, or else on the heading. */
function restoreFocus(lost) {
  const same = [...document.querySelectorAll("[data-key]")].find(({ dataset }) => dataset.key === lost.dataset.key);
  if (same) same.focus({ preventScroll: true });
  else focusHeading();
}

/** Draws the state. `action` is what the visitor did to get it, or null if it came unasked. */
export function draw(action) {
  const focused = document.hasFocus() && document.activeElement;
  document.documentElement.lang = session.state.language;
  const places = arrange(session.state);
  const { card, page, notes, unread, isTalking } = places;
  const isCovered = isAskingToReset || Boolean(page);

  drawHeader(session.look, askToReset);
  redraw("notes", !isAskingToReset && notes, () => notes.map((message) => note(message, card)));
  redraw("sheet", isAskingToReset || page, () => (isAskingToReset ? resetSheet() : sheet(page)));
  if (card) drawCard(card, places.talk);
  drawSide(places);
  byId("sheet").hidden = !isCovered;
  byId("card").hidden = byId("side").hidden = isCovered || !card;

  const place = [isCovered, card?.screen.step, shownHeading()?.textContent].join();
  const said = worthSaying(card, unread);
  const fresh = shown.place ? said.filter((text) => action?.type === "text" || !shown.said.includes(text)) : [];
  const isAnswer = action && action.type !== "open";
  const hasMoved = isAnswer && place !== shown.place;
  shown = { place, said };
  announce(fresh);

  if (hasMoved) focusHeading();
  else if (focused && !focused.isConnected) restoreFocus(focused);

  const notice = byId("card").querySelector(".notice.error, #body > .notice");
  if (hasMoved || (isAnswer && notes.length && fresh.length)) reveal(byId("main"), { toPageTop: true });
  else if (action?.type === "text" && !isTalking) reveal(notice || byId("head"));
  // An agent's message never scrolls the site of somebody who is reading something else on it.
  else if (focused && fresh.length && unread.some(isTalk)) reveal(byId(isTalking ? "field" : "notes"));
}
