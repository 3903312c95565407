// Files from the bot and the agent. They are fetched with the token, and saved from memory.

import { showFailure } from "./alerts.js";
import { button, h } from "./dom.js";
import { icon } from "./icons.js";
import { getFile } from "./server.js";
import { fileSize, t } from "./words.js";

const KEEP_MS = 60_000;

export async function save(file) {
  try {
    // Under its own type, an HTML file that a browser chose to open would run as this page.
    const type = file.type === "application/pdf" ? file.type : "application/octet-stream";
    const href = URL.createObjectURL(new Blob([await getFile(file.id)], { type }));
    h("a", { href, download: file.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
  } catch (failure) {
    showFailure(failure);
  }
}

export function fileButton(file) {
  const words = h("span.words", null, h("span", null, file.name), h("small", null, fileSize(file.size)));
  const attributes = { "data-key": `file:${file.id}`, title: t("download", file) };
  return button(".option.file", attributes, () => save(file), icon("file"), words, icon("pdf"));
}
