// Short news: a toast, a failure with its retry, and what a screen reader should say.

import { button, byId, h } from "./dom.js";
import { mode, reveal } from "./frame.js";
import { icon } from "./icons.js";
import { t } from "./words.js";

const TOAST_MS = 4000;

let toastTimer;
let pendingRetry = null;

/** Shows a remark for a moment. An empty one takes the last away. */
export function toast(text) {
  byId("toast").textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => byId("toast").replaceChildren(), TOAST_MS);
}

export function clearFailure() {
  pendingRetry = null;
  byId("failure").replaceChildren();
}

export function showFailure({ message }, retry) {
  pendingRetry = retry;
  const way = retry
    ? button(".button", null, retry, t("retry"))
    : button(".round", { "aria-label": t("close") }, clearFailure, icon("no"));
  byId("failure").replaceChildren(h("p", null, message), way);
  if (mode === "inline") reveal(byId("alerts"));
}

export function announce(texts) {
  if (texts.length) byId("live").replaceChildren(...texts.map((text) => h("p", null, text)));
}

addEventListener("online", () => pendingRetry && pendingRetry());
