// The bottom of the screen: the start button, the input, the command menu and the reply keyboard.
import { byId, element, redraw } from "./dom.js";
import { typedQuery } from "./inline.js";
import { askToConfirm, attachMenu, showToast } from "./popups.js";
import { startReply, takeReply } from "./replying.js";
import { act, isOwnLink, send } from "./server.js";
import { texts } from "./texts.js";

// Above the 20 MB that a bot can download, so that its refusal can be tried too.
const MAX_FILE = 30 * 2 ** 20;
const MAX_ALBUM = 10;
const PHOTO_TYPES = ["image/jpeg", "image/png"];

const input = byId("input");
const replyKeyboard = byId("reply-keyboard");

export function setUpComposer() {
  attachMenu(byId("commands"), byId("command-menu"));
  byId("start").onclick = () => send("/start");
  // An empty chat has no input, yet a link may be the first thing that a client opens.
  document.onpaste = ({ clipboardData }) => {
    const pasted = clipboardData.getData("text").trim();
    if (byId("composer").hidden && isOwnLink(pasted)) send(pasted);
  };
  byId("keyboard-toggle").onclick = () => (replyKeyboard.hidden = !replyKeyboard.hidden);
  byId("replying-cancel").onclick = () => startReply(null);
  let allowsPhotos = true;
  for (const id of ["attach", "attach-as-file"]) {
    byId(id).addEventListener("click", () => {
      allowsPhotos = id === "attach";
      byId("file").click();
    });
  }
  byId("file").onchange = ({ target }) => {
    if (target.files.length) sendFiles([...target.files], allowsPhotos);
    target.value = "";
  };
  byId("composer").onsubmit = (event) => {
    event.preventDefault();
    sendTyped();
  };
  input.onkeydown = (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    sendTyped();
  };
}

async function sendTyped() {
  const text = input.value.trim();
  if (!text || typedQuery() !== null) return;
  input.value = "";
  if (!(await act("send", { text, ...takeReply() }))) input.value ||= text;
}

// Several files go as an album, and what is typed becomes the caption.
async function sendFiles(chosen, allowsPhotos) {
  if (chosen.length > MAX_ALBUM) return showToast(texts.manyFiles);
  if (chosen.some((file) => !file.size)) return showToast(texts.emptyFile);
  if (chosen.reduce((sum, file) => sum + file.size, 0) > MAX_FILE) return showToast(texts.largeFile);
  const files = await Promise.all(chosen.map(encoded)).catch(() => null);
  if (!files) return showToast(texts.notSent);
  const photos = allowsPhotos && chosen.every((file) => PHOTO_TYPES.includes(file.type));
  const caption = input.value.trim();
  input.value = "";
  if (!(await act("files", { files, photos, caption, ...takeReply() }))) input.value ||= caption;
}

const encoded = (file) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, base64: reader.result.split(",").at(-1) });
    reader.onerror = reject;
    reader.readAsDataURL(file);
  });

export function drawComposer({ messages, commands, keyboard }) {
  byId("start").hidden = messages.length > 0;
  byId("composer").hidden = messages.length === 0;
  byId("commands").hidden = commands.length === 0;
  byId("keyboard-toggle").hidden = !keyboard;
  input.placeholder = keyboard?.input_field_placeholder ?? texts.input;
  redraw(byId("command-menu"), commands, () => commands.map(commandItem));
  redraw(replyKeyboard, keyboard, () => {
    replyKeyboard.hidden = !keyboard;
    const rows = keyboard?.keyboard ?? [];
    return rows.map((row) => element("div", "row", ...row.map((button) => replyButton(button, keyboard))));
  });
}

function commandItem({ command, description }) {
  const item = element("button", "", element("span", "", description), " ", element("small", "", `/${command}`));
  item.role = "menuitem";
  item.onclick = () => send(`/${command}`);
  return item;
}

function replyButton(button, keyboard) {
  const use = (type, fields) => {
    replyKeyboard.hidden = Boolean(keyboard.one_time_keyboard);
    act(type, fields);
  };
  const node = element("button", `reply-button ${button.style ?? ""}`.trim(), button.text);
  node.onclick = button.request_contact
    ? () => askToConfirm(texts.confirmContact, texts.share, () => use("own_contact"))
    : () => use("send", { text: button.text });
  return node;
}
