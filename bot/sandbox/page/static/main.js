// The frame: which conversation is in sight, and what each control does.

import { block } from "./blocks.js";
import { drawComposer, onCommand } from "./composer.js";
import { confirmed, drawModal } from "./dialogs.js";
import { byId, el, patch } from "./dom.js";
import { act, become, screen, watch } from "./connection.js";
import { message } from "./messages.js";
import { date, nameOf } from "./text.js";

const PLACES = { channel: "# team", dm: "Peershare DM", home: "Home" };
const SCRIPTS = ["answer", "approve", "deadline", "day"];
const DM_COMMANDS = ["status", "history", "export", "help"];
const EMPTY = {
  channel: "Your team has a bonus to split, and no boss to decide. Peershare posts here once a round starts.",
  dm: "Peershare writes to you here when a round needs you.",
};
const NEAR_THE_END = 40; // pixels

const pane = byId("pane");
const dmsRead = new Map(); // by person
let place = sessionStorage.getItem("place") ?? "channel";
let paneShows = null;

const say = (note = "") => (byId("note").textContent = note);

function draw() {
  const hadFocus = document.activeElement !== document.body;
  drawPane();
  drawSidebar();
  drawComposer(place === "channel" ? screen.step.commands : DM_COMMANDS);
  drawModal();
  // The button that had the focus may be gone from its message.
  if (hadFocus && document.activeElement === document.body) pane.focus({ preventScroll: true });
}

function drawPane() {
  const isAnother = paneShows !== `${screen.me} ${place}`;
  const wasAtEnd = pane.scrollHeight - pane.scrollTop - pane.clientHeight < NEAR_THE_END;
  paneShows = `${screen.me} ${place}`;
  byId("place").textContent = PLACES[place];
  byId("composer").hidden = place === "home";
  if (byId("step").textContent !== screen.step.text) byId("step").textContent = screen.step.text;
  if (place === "home") {
    const blocks = screen.home?.blocks.map((definition) => block(definition, screen));
    patch(pane, [el("div", { class: "blocks home", "data-source": screen.home?.id }, blocks)]);
    if (isAnother) pane.scrollTop = 0;
  } else {
    const messages = screen[place].map((item) => message(item, screen));
    patch(pane, messages.length ? messages : [el("p", { class: "empty" }, EMPTY[place])]);
    if (isAnother || wasAtEnd) pane.scrollTop = pane.scrollHeight;
  }
}

function drawSidebar() {
  const options = screen.people.map((id) =>
    el("option", { value: screen.names[id], selected: id === screen.me }, nameOf(id, screen)),
  );
  patch(byId("who"), options);
  if (place === "dm") dmsRead.set(screen.me, screen.dm.length);
  const unread = screen.dm.length - (dmsRead.get(screen.me) ?? 0);
  Object.assign(byId("unread"), { hidden: unread <= 0, textContent: `${unread} new` });
  for (const id of Object.keys(PLACES)) byId(id).ariaCurrent = id === place ? "page" : null;
  // Not `disabled`, which would drop the focus.
  for (const [id, possible] of Object.entries(screen.can)) byId(id).ariaDisabled = String(!possible);
  for (const id of [...Object.keys(PLACES), "mail", ...SCRIPTS]) {
    byId(id).classList.toggle("next", id === screen.step.control && id !== place);
  }
  patch(byId("switches"), screen.switches.map(drawSwitch));
  byId("clock").textContent = `It is ${date(screen.now, "{date_short}, {time}", screen)}.`;
}

// Keyed by the person, since a box that was clicked no longer follows its `checked` attribute.
function drawSwitch({ name, label, on }) {
  const box = el("input", { type: "checkbox", name, checked: on });
  return el("label", { "data-key": `${screen.me} ${name}` }, box, label);
}

async function perform(details) {
  say();
  const reply = await act(details);
  if (reply.note) say(reply.note);
  return reply.ok;
}

function go(to) {
  place = to;
  sessionStorage.setItem("place", to);
  say();
  if (screen) draw();
  if (place === "home") perform({ act: "home" });
}

for (const id of Object.keys(PLACES)) byId(id).addEventListener("click", () => go(id));
for (const id of SCRIPTS) {
  byId(id).addEventListener("click", () => {
    byId("more").ariaExpanded = "false";
    if (id !== "day") go("channel"); // where the outcome shows
    if (place !== "home") pane.scrollTop = pane.scrollHeight;
    perform({ act: id });
  });
}
byId("who").addEventListener("change", ({ target }) => become(target.value).then(() => go(place)));
byId("switches").addEventListener("change", ({ target: { name, checked } }) => {
  perform({ act: "switch", name, on: checked });
});
byId("more").addEventListener("click", ({ target }) => (target.ariaExpanded = String(target.ariaExpanded !== "true")));

onCommand((text) => {
  pane.scrollTop = pane.scrollHeight;
  return perform({ act: "command", place, text, zone: Intl.DateTimeFormat().resolvedOptions().timeZone });
});

document.addEventListener("click", async ({ target }) => {
  const { click, react } = target.closest("button")?.dataset ?? {};
  const source = target.closest("[data-source]")?.dataset.source;
  if (react) perform({ act: "react", source, name: react });
  if (click) {
    const { confirm, ...button } = JSON.parse(click);
    if (!confirm || (await confirmed(confirm))) perform({ act: "click", source, ...button });
  }
});

pane.addEventListener("change", ({ target }) => {
  const { source } = target.closest("[data-source]").dataset;
  perform({ act: "choose", source, action_id: target.dataset.choose, value: target.value });
});

// A note takes room from the pane, which must not push the last message out of sight.
let paneHeight = 0;
new ResizeObserver(() => {
  if (place !== "home") pane.scrollTop += Math.max(0, paneHeight - pane.clientHeight);
  paneHeight = pane.clientHeight;
}).observe(pane);

watch(draw, say);
