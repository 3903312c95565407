// The talk with an agent: its messages, and the form to write one with files.

import { clearFailure, showFailure } from "./alerts.js";
import { drawBlocks } from "./blocks.js";
import { drawControls } from "./controls.js";
import { button, h } from "./dom.js";
import { labelled, sendText } from "./fields.js";
import { fileButton } from "./files.js";
import { icon } from "./icons.js";
import { postFile } from "./server.js";
import { session } from "./session.js";
import { fileSize, moment, t } from "./words.js";

export const isTalk = (message) => message.from !== "bot";

/** An agent's files come as messages of their own, after one that names the agent. This makes them its `files`. */
export function joinFiles(messages) {
  const joined = [];
  for (const message of messages) {
    const last = joined[joined.length - 1];
    if (!message.screen && message.from === "agent" && last?.from === "agent") last.files.push(message.file);
    else joined.push({ ...message, files: message.file ? [message.file] : [] });
  }
  return joined;
}

/** The card has its own way to reply. A message keeps its button only to tell one lead from another. */
export function letter({ id, from, at, screen, files }) {
  const buttons = (screen?.buttons.flat() || []).filter((x) => session.state.leads > 1 || !/talk:open/.test(x.data));
  const author = from === "visitor" ? t("you") : screen?.author || t("agent");
  return h(
    `div.letter.from-${from}`,
    null,
    h("p.byline", null, h("strong", null, author), h("span", null, moment(at))),
    screen && [drawBlocks(screen.blocks), drawControls(buttons, id)],
    files.map(fileButton),
  );
}

function refusalOf(files) {
  const { max_files: limit, max_file_bytes: bytes } = session.look;
  const large = files.find((file) => file.size > bytes);
  if (large) return t("fileTooLarge", { name: large.name, limit: fileSize(bytes) });
  return files.length > limit && t("tooManyFiles", { limit });
}

export function messageForm({ label, placeholder }) {
  let files = [];
  // A retry does not upload again what has already arrived.
  const uploaded = new Map();
  const text = h("textarea", { id: "answer", name: "text", rows: 3, placeholder, "data-key": "answer" });
  const list = h("div.attached");
  const picker = h("input", { type: "file", multiple: true, hidden: true, onchange: pick });
  const attach = button(".button", { "data-key": "attach" }, () => picker.click(), icon("attach"), t("attach"));

  function setFiles(chosen) {
    files = chosen;
    list.replaceChildren(...files.map(chip));
  }

  function chip(file) {
    const remove = () => {
      setFiles(files.filter((other) => other !== file));
      attach.focus();
    };
    return button(".chip", { "aria-label": t("detach", file) }, remove, h("span", null, file.name), icon("no"));
  }

  function pick() {
    const chosen = [...files, ...picker.files];
    const message = refusalOf(chosen);
    picker.value = "";
    if (message) return showFailure({ message });
    clearFailure();
    setFiles(chosen);
  }

  async function send(event) {
    event?.preventDefault();
    if (form.hasAttribute("aria-busy")) return;
    if (!text.value.trim() && !files.length) return text.focus();
    form.setAttribute("aria-busy", "true");
    const sent = files;
    try {
      for (const file of sent) if (!uploaded.has(file)) uploaded.set(file, (await postFile(file)).id);
      const ids = sent.map((file) => uploaded.get(file));
      await sendText(text, { files: ids }, () => setFiles(files.filter((file) => !sent.includes(file))));
    } catch (failure) {
      showFailure(failure, failure.mayPass && (() => send()));
    }
    form.removeAttribute("aria-busy");
  }

  text.addEventListener("keydown", (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && send(event));
  const form = h(
    "form.stack",
    { onsubmit: send },
    labelled("answer", label, text),
    list,
    picker,
    h("div.buttons", null, attach, h("button.button.primary", { "data-key": "submit" }, t("send"))),
  );
  return form;
}
