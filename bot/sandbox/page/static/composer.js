// The command box, with its suggestions: commands, or people after an @.

import { byId, el, patch } from "./dom.js";
import { screen } from "./connection.js";

const box = byId("command");
const HALF_A_NAME = /(?<!\w)@(\w*)$/;
let commands = [];

export function drawComposer(suggested) {
  const isFirstSight = !commands.length;
  commands = suggested.map((words) => `${screen.slash} ${words}`.trim());
  if (isFirstSight && !screen.channel.length) box.value ||= commands[0];
  box.placeholder = `Type ${screen.slash} help`;
  drawSuggestions();
}

function drawSuggestions() {
  if (!screen) return;
  const half = box.value.match(HALF_A_NAME)?.[1].toLowerCase();
  const names = screen.people.map((id) => screen.names[id]).filter((name) => name.toLowerCase().startsWith(half));
  const offers =
    half === undefined
      ? commands.map((command) => [command.replace(`${screen.slash} `, "… "), command])
      : names.map((name) => [`@${name}`, box.value.replace(HALF_A_NAME, `@${name} `)]);
  const chips = offers.map(([label, value]) => el("button", { type: "button", value, "data-key": label }, label));
  patch(byId("suggestions"), chips);
}

// `send` resolves to whether the command was taken. One that was not comes back, to be corrected.
export function onCommand(send) {
  byId("composer").addEventListener("submit", async (event) => {
    event.preventDefault();
    const typed = box.value;
    box.value = "";
    drawSuggestions();
    if (!(await send(typed))) box.value ||= typed;
  });
}

box.addEventListener("input", drawSuggestions);
byId("suggestions").addEventListener("click", ({ target }) => {
  if (!target.matches("button")) return;
  box.value = target.value;
  box.focus();
  drawSuggestions();
});
