// Starts the page, and joins the session to what shows and reports it.

import { clearFailure, showFailure, toast } from "./alerts.js";
import { byId } from "./dom.js";
import { save } from "./files.js";
import { hear, learnArrival, mode, reachGoal, tell } from "./frame.js";
import { drawHeader, setMenu } from "./header.js";
import { act, session } from "./session.js";
import { pollIfAwaited, setClosed, stopPolling } from "./updates.js";
import { closeSheet, draw, focusHeading } from "./view.js";
import { t } from "./words.js";

// The state drawn last, which tells what is new in the next.
let before = null;
let wantsFile = false;

function reportGoals(state, action) {
  if (!action || action.type === "open" || !session.token) return;
  reachGoal("started");
  if (state.messages.find(({ id }) => id === state.card)?.screen.price?.final) reachGoal("quoted");
  if (state.leads > before.leads) reachGoal("lead");
}

/** Saves a PDF as it arrives, but only in the tab that has asked for one. */
function saveAwaitedFile(state, action) {
  wantsFile ||= /:pdf:/.test(action?.data);
  const isNew = (x) => x.file && x.from === "bot" && !before.messages.some(({ id }) => id === x.id);
  const message = wantsFile && state.messages.find(isNew);
  if (!message) return;
  wantsFile = false;
  toast(t("saved", message.file));
  save(message.file);
}

session.onState = (action) => {
  const { state } = session;
  draw(action);
  if (action && state.toast) toast(state.toast);
  reportGoals(state, action);
  saveAwaitedFile(state, action);
  before = state;
  if (action) pollIfAwaited();
};

session.onBusy = (isBusy) => {
  byId("main").setAttribute("aria-busy", String(isBusy));
  if (!isBusy) return;
  clearFailure();
  toast("");
  stopPolling();
};

session.onFailure = (failure, retry) => {
  showFailure(failure, retry);
  pollIfAwaited();
};

addEventListener("keydown", ({ key }) => {
  if (key === "Escape" && !setMenu(false) && !closeSheet() && mode === "bubble") tell("close");
});
hear("hidden", () => setClosed(true));
hear("shown", () => {
  setClosed(false);
  focusHeading();
});

async function start() {
  document.documentElement.dataset.mode = mode;
  drawHeader(null);
  await learnArrival((arrival) => (session.arrival = arrival));
  act({ type: "open" });
}

start();
