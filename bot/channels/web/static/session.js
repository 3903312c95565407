// The visitor's state, and their actions: one in flight at a time, each repeated under its own id.

import { postAction } from "./server.js";
import { keep, recall } from "./storage.js";

const RETRY_SECONDS = [0.4, 1, 2];

export const session = {
  state: null,
  look: null,
  // The token that `state` belongs to. Another tab may change the stored one.
  token: null,
  // `start` and `visit`, which say how the visitor came.
  arrival: {},
  // main.js sets these.
  onState(_action) {},
  onBusy(_isBusy) {},
  onFailure(_failure, _retry) {},
};

const queue = [];
let unanswered = null;

export const pause = (seconds) => new Promise((done) => setTimeout(done, seconds * (750 + Math.random() * 500)));
export const isBusy = () => queue.length > 0;

/** Messages up to this id were on the page at the visitor's last action. */
export const readUpTo = () => Number(recall("read"));

export function markRead() {
  keep("read", String(Math.max(0, ...session.state.messages.map((message) => message.id))));
}

function newId() {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (x) => x.toString(16).padStart(2, "0")).join("");
}

export function accept(state) {
  if ("token" in state) {
    keep("token", state.token);
    keep("read", null);
  }
  Object.assign(session, { state, token: recall("token"), look: state.look || session.look });
}

/**
 * Sends an action, and resolves to whether the bot took it.
 * While one is in flight others are dropped, unless it is a toggle: that leaves the screen's buttons valid.
 */
export function act(action, { isToggle = false, onTaken } = {}) {
  if (queue.some((entry) => !entry.isToggle)) return Promise.resolve(false);
  // Sending the same again after a failure is a retry: the first may have arrived.
  const text = JSON.stringify(action);
  const id = unanswered?.text === text ? unanswered.id : newId();
  return new Promise((resolve) => {
    if (queue.push({ action, text, id, isToggle, onTaken, resolve }) === 1) drain();
  });
}

async function drain() {
  session.onBusy(true);
  const entry = queue[0];
  let state;
  try {
    state = await deliver(entry);
  } catch (failure) {
    for (const dropped of queue.splice(0)) dropped.resolve(false);
    session.onBusy(false);
    return fail(entry, failure);
  }
  unanswered = null;
  const { type, message } = entry.action;
  // A message other than the card is edited in place, and so stays unread.
  if (message && message !== session.state.card) keep("read", String(message - 1));
  else if (type !== "open") markRead();
  accept(state);
  queue.shift();
  entry.onTaken?.(state);
  entry.resolve(true);
  if (queue.length) return drain();
  session.onBusy(false);
  session.onState(entry.action);
}

async function deliver({ action, id }) {
  for (let attempt = 0; ; attempt++) {
    const arrival = action.type === "open" || !recall("token") ? session.arrival : {};
    try {
      return await postAction({ ...arrival, ...action, id });
    } catch (failure) {
      if (!failure.mayPass || attempt === RETRY_SECONDS.length) throw failure;
      await pause(RETRY_SECONDS[attempt]);
    }
  }
}

async function fail(entry, failure) {
  if (failure.status === 401 && recall("token")) return expire(failure);
  unanswered = entry;
  const mayRetry = failure.mayPass || failure.status === 429;
  session.onFailure(failure, mayRetry && (() => act(entry.action, entry)));
}

/** Starts afresh when the bot no longer knows the token, and says why. */
export async function expire(failure) {
  keep("token", null);
  keep("read", null);
  if (await act({ type: "open" })) session.onFailure(failure);
}
