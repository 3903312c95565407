import { showToast } from "./popups.js";
import { texts } from "./texts.js";

const RETRY_MS = 1000;

// Whose chat is shown. It is kept in the address, so that a reload stays with them.
export let person = Object.hasOwn(texts.people, location.hash.slice(1)) ? location.hash.slice(1) : "client";
export let botName = "";
let poll = new AbortController();

export function becomePerson(name) {
  person = name;
  history.replaceState(null, "", `#${name}`);
  poll.abort();
}

// The server turns a link to the bot into its /start command.
export const isOwnLink = (url) => url.split("?")[0] === `https://t.me/${botName}`;

// Resolves to whether the server took the action.
export async function act(type, fields = {}) {
  const response = await fetch(`/chat/action?person=${person}`, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ type, ...fields }),
  }).catch(() => null);
  if (!response?.ok) showToast(texts.notSent);
  return Boolean(response?.ok);
}

export const send = (text) => act("send", { text });

// Calls back with each new state of the chat, or with null while the server is away.
export async function watch(onState) {
  let seen = "";
  for (;;) {
    poll = new AbortController();
    const state = await fetch(`/chat/state?person=${person}&seen=${seen}`, { signal: poll.signal })
      .then((response) => (response.ok ? response.json() : null))
      .catch(() => null);
    seen = state?.version ?? "";
    if (poll.signal.aborted) {
      seen = "";
      continue;
    }
    botName = state?.bot ?? botName;
    onState(state);
    if (!state) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}
