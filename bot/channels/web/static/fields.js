// The forms: a step's own field, the phone with a name, and the place to ask in one's own words.

import { showFailure } from "./alerts.js";
import { byId, h } from "./dom.js";
import { icon } from "./icons.js";
import { act, session } from "./session.js";
import { t } from "./words.js";

// Sums keep the letter keyboard, since people write «4,5 млн».
const INPUTS = {
  phone: { type: "tel", autocomplete: "tel" },
  name: { autocomplete: "name" },
  area: { inputmode: "decimal" },
};

export function labelled(id, label, input) {
  const refusal = id === "answer" && h("div", { id: "refusal" });
  return h("div.labelled", null, h("label", { for: id }, label), input, refusal);
}

/** Puts the reasons why the answer was refused right under its field. */
export function showRefusal(reasons) {
  byId("refusal").replaceChildren(...reasons);
  byId("answer").setAttribute("aria-invalid", String(reasons.length > 0));
  byId("answer").setAttribute("aria-describedby", "refusal");
}

function textInput(id, { kind, placeholder }) {
  const common = { id, name: "text", "data-key": id, type: "text", autocomplete: "off", enterkeyhint: "send" };
  return h("input", { ...common, placeholder, required: true, ...INPUTS[kind] });
}

const isRefused = ({ messages, card }) =>
  messages.find(({ id }) => id === card)?.screen.blocks.some(({ level }) => level === "error");

/** Sends an input's text. It stays in place unless the bot takes it, so that it can be resent or mended. */
export function sendText(input, extras, onTaken) {
  const text = input.value.trim();
  const limit = session.look.max_text;
  if (text.length > limit) return showFailure({ message: t("tooLong", { limit }) });
  const clear = (state) => {
    if (isRefused(state)) return;
    if (input.value.trim() === text) input.value = "";
    onTaken?.();
  };
  return act({ type: "text", text, ...extras }, { onTaken: clear });
}

function form(classes, input, extras, ...content) {
  const onsubmit = (event) => {
    event.preventDefault();
    if (input.value.trim()) sendText(input, extras());
    else input.focus();
  };
  return h(`form${classes}`, { onsubmit }, content);
}

function phoneForm(field, asksName) {
  const phone = textInput("answer", field);
  const name = h("input", { id: "name", type: "text", autocomplete: "name", maxlength: 64, "data-key": "name" });
  // People never see it, and its name means nothing to autofill.
  const trap = h("input", { name: "qb7", tabindex: "-1", autocomplete: "off", hidden: true });
  return form(
    ".contact",
    phone,
    () => ({ name: name.value.trim(), trap: trap.value }),
    asksName && labelled("name", [t("name"), h("small", null, ` — ${t("optional")}`)], name),
    labelled("answer", field.label, phone),
    trap,
    h("button.button.primary", { "data-key": "submit" }, t(asksName ? "sendPhone" : "send")),
  );
}

function lineForm(id, field, submit) {
  const input = textInput(id, field);
  return form("", input, () => ({}), labelled(id, field.label, h("div.line", null, input, submit)));
}

/** `isMain` tells that the screen has no primary button of its own. */
export function stepForm(field, step, isMain) {
  if (field.kind === "phone" && !field.optional) return phoneForm(field, step === "contact");
  const submit = h(`button.button${isMain && !field.optional ? ".primary" : ""}`, { "data-key": "submit" }, t("apply"));
  return lineForm("answer", field, submit);
}

/** Words the place to ask as the step suggests. It is not redrawn, since it may hold a half-typed question. */
export function wordAskForm(field) {
  byId("question").labels[0].textContent = field?.label || t("ask");
  byId("question").placeholder = field?.placeholder || t("askExample");
}

export function askForm() {
  const submit = h("button.button.square", { "aria-label": t("send"), "data-key": "send" }, icon("send"));
  return lineForm("question", { kind: "text" }, submit);
}
