// What comes unasked: an agent's reply, a finished PDF, a change made in another tab.

import { getState } from "./server.js";
import { accept, act, expire, isBusy, pause, session } from "./session.js";
import { recall } from "./storage.js";

const LONGEST_PAUSE = 20;

// The polling loop that may go on. Any other stops at its next turn.
let current = null;
let isClosed = false;

async function poll(own, after) {
  for (let failures = 0; own === current; ) {
    const token = recall("token");
    // Another tab has started afresh.
    if (!token) return session.token && act({ type: "open" });
    try {
      own.request = new AbortController();
      const state = await getState(after, own.request);
      // An action's own answer is about to bring a later state.
      if (own !== current || isBusy()) break;
      const isStale = token === session.token && state.seq < session.state.seq;
      if (token === recall("token") && !isStale) accept(state);
      session.onState(null);
      if (!session.state.awaits) break;
      [after, failures] = [state.seq, 0];
    } catch (failure) {
      if (own !== current) break;
      if (failure.status === 401) return expire(failure);
      after = null;
      await pause(Math.min(LONGEST_PAUSE, 0.5 * 2 ** failures++));
    }
  }
}

export function stopPolling() {
  current?.request?.abort();
  current = null;
}

function restart(after) {
  stopPolling();
  if (session.state && !document.hidden && !isClosed && !isBusy()) poll((current = {}), after);
}

export function pollIfAwaited() {
  if (session.state?.awaits) restart(session.state.seq);
}

const catchUp = () => restart(null);

/** A closed bubble is as good as a hidden tab. */
export function setClosed(closed) {
  isClosed = closed;
  catchUp();
}

document.addEventListener("visibilitychange", catchUp);
for (const name of ["pageshow", "online"]) addEventListener(name, catchUp);
addEventListener("storage", () => recall("token") !== session.token && catchUp());
