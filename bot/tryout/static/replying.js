// The message that the next one replies to, shown above the input.
import { byId } from "./dom.js";
import { texts } from "./texts.js";

let target = null;

export function startReply(message) {
  target = message?.id ?? null;
  byId("replying").hidden = !message;
  byId("replying-text").textContent = message ? summary(message) : "";
  if (message) byId("input").focus();
}

// Returns the fields that make an action a reply, once.
export function takeReply() {
  const fields = target === null ? {} : { reply_to: target };
  startReply(null);
  return fields;
}

export function summary({ text, caption, photo, voice, document }) {
  return text || caption || document?.file_name || (photo && texts.photo) || (voice && texts.voice) || texts.input;
}
