import { showToast } from "./popups.js";
import { texts } from "./texts.js";

const RETRY_MS = 1000;

// Resolves to whether the server took the action.
export async function act(type, fields = {}) {
  const response = await fetch("/chat/action", {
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
    const state = await fetch(`/chat/state?seen=${seen}`)
      .then((response) => (response.ok ? response.json() : null))
      .catch(() => null);
    seen = state?.version ?? "";
    onState(state);
    if (!state) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}
