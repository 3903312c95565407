// The switch between the client, the agent and the admin.
import { byId, element } from "./dom.js";
import { becomePerson, person } from "./server.js";
import { texts } from "./texts.js";

const tabs = new Map();

export function setUpPeople(onSwitch) {
  for (const [name, label] of Object.entries(texts.people)) {
    const mark = Object.assign(element("span", "unread"), { hidden: true, role: "img", ariaLabel: texts.unread });
    const tab = Object.assign(element("button", "", label, mark), { role: "tab" });
    tab.onclick = () => {
      if (name === person) return;
      becomePerson(name);
      onSwitch();
    };
    tabs.set(name, tab);
  }
  byId("people").append(...tabs.values());
}

// `newest` holds, for each person, the id of the last message that they were sent.
export function drawPeople({ newest }) {
  sessionStorage.setItem(`read-${person}`, newest[person]);
  for (const [name, tab] of tabs) {
    tab.ariaSelected = String(name === person);
    tab.lastChild.hidden = newest[name] <= Number(sessionStorage.getItem(`read-${name}`));
  }
}
