// A screen's buttons as toggles, tiles, chips and plain buttons.

import { toast } from "./alerts.js";
import { button, byId, h, link } from "./dom.js";
import { reachGoal } from "./frame.js";
import { icon } from "./icons.js";
import { act, isBusy } from "./session.js";
import { t } from "./words.js";

const LONGEST_CHIP = 13;

const actionOf = ({ key }) => key.split(":")[0];
const iconOf = ({ key }) => icon(key.split(":").filter(Boolean).pop());

function press(item, message, element) {
  if (item.copy) return navigator.clipboard?.writeText(item.copy).then(() => toast(t("copied")));
  // Going on must not drop what has been typed and not yet sent. Skipping a question may.
  const form = byId("field").querySelector("form");
  if (item.kind === "forward" && item.primary && form?.elements.text.value.trim()) return form.requestSubmit();
  const isToggle = item.kind === "toggle";
  // Until the answer comes, the button's data would only repeat the last tap.
  if (isBusy() && element.dataset.sent) return;
  element.dataset.sent = "yes";
  if (isToggle) element.setAttribute("aria-pressed", String(!item.on));
  act({ type: "tap", message, data: item.data }, { isToggle }).then((isTaken) => {
    delete element.dataset.sent;
    if (isToggle && !isTaken) element.setAttribute("aria-pressed", String(item.on));
  });
}

function control(classes, item, message, ...content) {
  if (item.url) return link(classes, item.url, content);
  const state = item.kind === "toggle" ? { "aria-pressed": String(item.on) } : { "aria-current": item.on && "true" };
  return button(classes, { "data-key": item.key, ...state }, (element) => press(item, message, element), content);
}

const amountOf = ({ amount }) => amount && h("span.amount", null, amount);

export function plainButton(item, message) {
  const isBack = item.kind === "back" || item.kind === "previous";
  const classes = `.button.is-${item.kind}${item.primary ? ".primary" : ""}`;
  const before = isBack ? icon("back") : !item.primary && ["action", "secondary"].includes(item.kind) && icon(actionOf(item));
  const after = item.kind === "next" && icon("next");
  return control(classes, item, message, before, h("span", null, item.label), amountOf(item), after);
}

/** An offer's other buttons: the short ones, and then the long ones in a row of their own. */
export function drawTools(items, message) {
  const isShort = (item) => item.label.length <= LONGEST_CHIP && !item.amount;
  const row = (some) => h("div.tools", null, some.map((item) => plainButton(item, message)));
  return [items.filter(isShort), items.filter((item) => !isShort(item))].filter((some) => some.length).map(row);
}

export function columnButton(item, message) {
  const element = control(`.button${item.on ? ".primary" : ""}`, item, message, t("choose"));
  element.setAttribute("aria-label", `${t("choose")}: ${item.label}`);
  return element;
}

function option(item, message, picture) {
  const isAdvised = item.primary && item.kind === "choice";
  const badge = isAdvised && h("span.badge", null, t("advised"));
  const words = h("span.words", null, badge, h("span", null, item.label), item.hint && h("small", null, item.hint));
  const sign = picture || (["toggle", "choice"].includes(item.kind) && h("span.sign", null, icon("yes")));
  const classes = `.option.is-${item.kind}${isAdvised ? ".advised" : ""}`;
  return control(classes, item, message, sign, words, amountOf(item), !sign && icon("next"));
}

/** A link to a messenger. A desktop also gets its QR code, for the phone that has the messenger. */
function messengerLink(item) {
  const anchor = link(".button.primary", item.url, item.label);
  anchor.addEventListener("click", () => reachGoal("handover"));
  const code = h("img", { src: item.qr, alt: t("qr", item), width: 200, height: 200 });
  return h("div.messenger", null, anchor, h("figure", null, code, h("figcaption", null, t("scan"))));
}

function group(kind, items, message) {
  const each = (draw) => items.map((item) => draw(item, message));
  if (kind === "messenger") return h("div.messengers", null, each(messengerLink));
  if (kind === "previous") return h("div.buttons", null, each(plainButton));
  if (kind === "choice" && items.length > 2 && items.filter(iconOf).length > items.length / 2) {
    return h("div.tiles", null, items.map((item) => option(item, message, iconOf(item) || icon("shield"))));
  }
  const isShort = (item) => item.label.length <= LONGEST_CHIP && !item.hint && !item.amount && !item.primary;
  const areAnswers = kind === "choice" || (kind === "action" && new Set(items.map(actionOf)).size === 1);
  if (areAnswers && items.length > 2 && items.every(isShort)) {
    const chips = (action) => items.filter((x) => actionOf(x) === action).map((x) => control(".chip", x, message, x.label));
    return [...new Set(items.map(actionOf))].map((action) => h("div.chips", null, chips(action)));
  }
  if (kind === "action" && items.some((item) => item.primary)) return h("div.buttons", null, each(plainButton));
  return kind === "danger" ? h("div.buttons", null, each(plainButton)) : h(`div.options.of-${kind}`, null, each(option));
}

/** Draws each run of buttons of one kind in the form that suits it. */
export function drawControls(items, message) {
  const runs = [];
  for (const item of items) {
    const kind = item.kind === "next" ? "previous" : item.kind;
    if (runs[runs.length - 1]?.kind !== kind) runs.push({ kind, items: [] });
    runs[runs.length - 1].items.push(item);
  }
  return runs.map((run) => group(run.kind, run.items, message));
}
