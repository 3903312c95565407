import { byId, element, redraw } from "./dom.js";
import { isSafeLink, renderText } from "./entities.js";
import { showToast } from "./popups.js";
import { startReply, summary } from "./replying.js";
import { act, isOwnLink, send } from "./server.js";
import { texts } from "./texts.js";

const clock = new Intl.DateTimeFormat("ru", { hour: "2-digit", minute: "2-digit" });
const shown = new Map();

// Returns whether a message has been added.
export function drawMessages({ messages, taps }) {
  const live = new Set(messages.map((message) => message.id));
  for (const [id, node] of shown) {
    if (live.has(id)) continue;
    node.remove();
    shown.delete(id);
  }
  const kept = shown.size;
  for (const message of messages) drawMessage(message, taps);
  return shown.size > kept;
}

function drawMessage(message, taps) {
  const { id, buttons, ...content } = message;
  if (!shown.has(id)) {
    const parts = [element("div", "bubble"), element("div", "inline-keyboard"), element("button", "reply")];
    shown.set(id, element("article", `message ${message.from_bot || message.via_bot ? "bot" : "user"}`, ...parts));
    byId("messages").append(shown.get(id));
  }
  const [bubble, keyboard, reply] = shown.get(id).children;
  reply.ariaLabel = reply.title = texts.reply;
  reply.onclick = () => startReply(message);
  bubble.dataset.time = clock.format(message.date * 1000);
  redraw(bubble, content, () => [...renderVia(message), ...renderReplied(message), ...renderContent(message)]);
  redraw(keyboard, buttons, () =>
    buttons.map((row) => element("div", "row", ...row.map((button) => inlineButton(id, button)))),
  );
  for (const button of keyboard.querySelectorAll("button")) {
    button.ariaBusy = String(taps.some((tap) => tap.message_id === id && tap.data === button.dataset.callback));
  }
}

function renderVia({ sender, via_bot: bot }) {
  return bot ? [element("span", "via", `${sender} ${texts.via} @${bot.username}`)] : [];
}

function renderReplied({ reply_to_message: replied }) {
  return replied ? [element("p", "replied", summary(replied))] : [];
}

function renderContent({ text, entities, sticker, contact, voice, photo, document, file_url: url }) {
  if (sticker) return [element("div", "sticker", sticker.emoji)];
  if (contact) {
    const details = element("div", "", element("b", "", contact.first_name), formatPhone(contact.phone_number));
    return [element("div", "contact", element("span", "initial", [...contact.first_name][0]), details)];
  }
  const words = element("span", "text", ...renderText(text, entities));
  if (voice) return [element("div", "", texts.voice), words];
  if (document) return [documentLink(document, url), words];
  if (photo) return [photoLink(photo.at(-1), url), words];
  return [words];
}

function fileLink(className, url, ...children) {
  return Object.assign(element("a", className, ...children), { href: url, target: "_blank" });
}

function documentLink({ file_name: name, file_size: size }, url) {
  const details = element("div", "", element("b", "", name), element("small", "", formatSize(size)));
  return fileLink("document", url, element("span", "initial", "↓"), details);
}

function photoLink({ width, height }, url) {
  return fileLink("photo", url, Object.assign(element("img"), { src: url, alt: texts.photo, width, height }));
}

function formatSize(bytes) {
  const power = Math.min(Math.floor(Math.log2(bytes) / 10), texts.sizeUnits.length - 1);
  return `${(bytes / 1024 ** power).toLocaleString("ru", { maximumFractionDigits: 1 })} ${texts.sizeUnits[power]}`;
}

const formatPhone = (phone) => phone.replace(/^\+?7(\d{3})(\d{3})(\d\d)(\d\d)$/, "+7 $1 $2-$3-$4");

function inlineButton(messageId, button) {
  const node = element("button", `inline-button ${button.style ?? ""}`.trim(), button.text);
  node.disabled = Boolean(button.disabled);
  if (button.callback_data) node.dataset.callback = button.callback_data;
  node.onclick = () => press(messageId, button);
  return node;
}

function press(messageId, { callback_data: data, url, copy_text: copy }) {
  if (data) {
    act("tap", { message_id: messageId, data });
  } else if (url && isOwnLink(url)) {
    send(url);
  } else if (url && isSafeLink(url)) {
    window.open(url, "_blank", "noreferrer");
  } else if (copy) {
    navigator.clipboard.writeText(copy.text).then(
      () => showToast(texts.copied),
      () => showToast(texts.notCopied),
    );
  } else {
    showToast(texts.telegramOnly);
  }
}
