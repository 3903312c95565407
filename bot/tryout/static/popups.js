import { byId } from "./dom.js";
import { texts } from "./texts.js";

const TOAST_MS = 3500;
let toastTimer;

export function showToast(text) {
  const toast = byId("toast");
  toast.textContent = text;
  toast.hidden = false;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (toast.hidden = true), TOAST_MS);
}

export function showAlert(text) {
  openDialog(text, texts.ok, null);
}

export function askToConfirm(text, label, onAccept) {
  openDialog(text, label, onAccept);
}

function openDialog(text, label, onAccept) {
  byId("dialog-text").textContent = text;
  byId("dialog-cancel").hidden = !onAccept;
  byId("dialog-accept").textContent = label;
  byId("dialog-accept").onclick = onAccept;
  if (!byId("dialog").open) byId("dialog").showModal();
}

// The button toggles the menu; any other click or Escape closes it.
export function attachMenu(button, menu) {
  const show = (open) => {
    menu.hidden = !open;
    button.ariaExpanded = String(open);
  };
  document.addEventListener("click", (event) => show(button.contains(event.target) && menu.hidden));
  document.addEventListener("keydown", (event) => event.key === "Escape" && show(false));
}
