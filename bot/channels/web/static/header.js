// The agency's colours, the header with its menu, and the footer.

import { sendCommand } from "./blocks.js";
import { button, byId, h, link, redraw } from "./dom.js";
import { mode, tell } from "./frame.js";
import { icon } from "./icons.js";
import { t } from "./words.js";

/** Opens or closes the menu, and returns whether it was open. */
export function setMenu(isOpen) {
  const menu = byId("menu");
  if (!menu) return false;
  const wasOpen = !menu.hidden;
  if (!isOpen && menu.contains(document.activeElement)) byId("menu-button").focus();
  menu.hidden = !isOpen;
  byId("menu-button").setAttribute("aria-expanded", String(isOpen));
  return wasOpen;
}

function menu(look, askToReset) {
  const entry = (key, run) => button("", null, () => (setMenu(false), run(key)), t(key));
  const commands = ["/new", "/my", "/status", look.has_talk && "/agent", "/language", "/privacy", "/forget"];
  const opener = { id: "menu-button", "aria-label": t("menu"), "aria-expanded": "false", "aria-controls": "menu" };
  const entries = [...commands.filter(Boolean).map((key) => entry(key, sendCommand)), entry("reset", askToReset)];
  return h(
    "nav",
    { onfocusout: (event) => event.relatedTarget && !event.currentTarget.contains(event.relatedTarget) && setMenu(false) },
    button(".round", opener, () => setMenu(byId("menu").hidden), icon("menu")),
    h("div", { id: "menu", hidden: true }, entries),
  );
}

function phoneLink(phone) {
  const anchor = link(".phone", `tel:${phone.replace(/[^+\d]/g, "")}`, icon("call"), h("span", null, phone));
  anchor.setAttribute("aria-label", t("callUs", { phone }));
  return anchor;
}

function applyColours({ fill, on_fill: onFill, ink, pale }) {
  for (const [name, colour] of Object.entries({ fill, "on-fill": onFill, ink, pale })) {
    document.documentElement.style.setProperty(`--${name}`, colour);
  }
  tell("look", { color: fill, ink: onFill });
}

const closeButton = () =>
  mode === "bubble" && button(".round", { "aria-label": t("close") }, () => tell("close"), icon("no"));

/** Without a `look` there is only the way out of the bubble. */
export function drawHeader(look, askToReset) {
  redraw("header", [look], () => {
    if (!look) return [h("div.brand"), closeButton()];
    applyColours(look);
    document.title = [t("title"), look.name].filter(Boolean).join(" — ");
    const emblem = look.logo ? h("img", { src: look.logo, alt: "" }) : h("span.emblem", null, icon("shield"));
    const names = h("p", null, h("strong", null, look.name || t("title")), look.name && h("small", null, t("title")));
    return [h("div.brand", null, emblem, names), look.phone && phoneLink(look.phone), menu(look, askToReset), closeButton()];
  });
  redraw("footer", look, () => [
    button(".inline", null, askToReset, t("reset")),
    look.policy_url && link("", look.policy_url, t("policy")),
  ]);
}

addEventListener("click", ({ target }) => target.closest("nav") || setMenu(false));
