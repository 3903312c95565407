import { drawComposer, setUpComposer } from "./composer.js";
import { byId, fillTexts } from "./dom.js";
import { drawInline, setUpInline } from "./inline.js";
import { drawMessages } from "./messages.js";
import { drawPeople, setUpPeople } from "./people.js";
import { attachMenu, showAlert, showToast } from "./popups.js";
import { startReply } from "./replying.js";
import { act, watch } from "./server.js";

let seenToasts = null;

function draw(state) {
  byId("offline").hidden = Boolean(state);
  if (!state) return;
  byId("intro").hidden = state.messages.length > 0 || !state.description;
  byId("description").textContent = state.description;
  drawPeople(state);
  drawComposer(state);
  drawInline(state);
  // The scroller is a reversed column, so 0 is its bottom, and it stays there as a card grows.
  if (drawMessages(state)) byId("scroller").scrollTop = 0;
  showNewToasts(state.toasts);
}

// Toasts from before the page was loaded are not shown again.
function showNewToasts(toasts) {
  for (const { id, text, alert } of toasts) {
    if (seenToasts && !seenToasts.has(id)) (alert ? showAlert : showToast)(text);
  }
  seenToasts = new Set(toasts.map((toast) => toast.id));
}

fillTexts();
setUpComposer();
setUpInline();
setUpPeople(() => {
  seenToasts = null;
  byId("input").value = "";
  startReply(null);
  byId("toast").hidden = true;
});
attachMenu(byId("more"), byId("more-menu"));
for (const item of document.querySelectorAll("[data-action]")) item.onclick = () => act(item.dataset.action);
watch(draw);
