// The bot's modal, and a button's "are you sure?". The browser traps the focus in each, and gives it back.

import { block } from "./blocks.js";
import { byId, el, patch } from "./dom.js";
import { entered, input } from "./inputs.js";
import { act, screen } from "./connection.js";
import { text } from "./text.js";

const INPUTS = "input, select, textarea";
const modal = byId("modal");
let drawnHash = null;
let errors = {};
let trouble = null;

export function drawModal() {
  const view = screen.modal;
  if (!view) {
    modal.close();
    patch(modal, []);
    return;
  }
  const isNew = view.hash !== drawnHash;
  if (isNew) [drawnHash, errors, trouble] = [view.hash, {}, null];
  const blocks = view.blocks.map((item) =>
    item.type === "input" ? input(item, view, errors[item.block_id], screen) : block(item, screen),
  );
  const buttons = [
    trouble && el("p", { class: "error", role: "alert" }, trouble),
    el("button", { type: "button", class: "button", id: "dismiss" }, view.close?.text ?? "Close"),
    view.submit && el("button", { class: "button primary" }, view.submit.text),
  ];
  const attributes = { novalidate: true, "data-key": view.id, "data-source": view.id };
  const oldInputs = new Set(modal.querySelectorAll(INPUTS));
  patch(modal, [frame("modal", attributes, view.title.text, blocks, buttons)]);
  if (isNew || !modal.open) {
    if (!modal.open) modal.showModal();
    moveFocus(oldInputs);
  }
}

// A new page starts at its top. A page that has only grown shows what was added.
function moveFocus(oldInputs) {
  const inputs = [...modal.querySelectorAll(INPUTS)];
  if (inputs.some((field) => oldInputs.has(field))) {
    inputs.find((field) => !oldInputs.has(field))?.focus();
  } else {
    (inputs[0] ?? byId("dismiss")).focus({ preventScroll: true });
    modal.querySelector(".blocks").scrollTop = 0;
  }
}

export function confirmed({ title, text: question, confirm, deny }) {
  const dialog = byId("confirm");
  const buttons = [
    el("button", { class: "button", value: "no", autofocus: true }, deny.text),
    el("button", { class: "button primary", value: "yes" }, confirm.text),
  ];
  patch(dialog, [frame("confirm", { method: "dialog" }, title.text, el("p", {}, text(question, screen)), buttons)]);
  dialog.returnValue = "no";
  dialog.showModal();
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue === "yes")));
}

function frame(name, attributes, title, content, buttons) {
  const header = el("header", {}, el("h2", { id: `${name}-title` }, title), el("span", { class: "tag" }, "sandbox"));
  return el("form", attributes, header, el("div", { class: "blocks" }, content), el("footer", {}, buttons));
}

async function submit(form) {
  const values = entered(form.querySelectorAll(".field"));
  // Slack's client holds back a form with a gap, so the bot never sees one.
  const gaps = screen.modal.blocks.filter(
    ({ type, optional, block_id }) => type === "input" && !optional && !String(values[block_id] ?? ""),
  );
  const reply = gaps.length
    ? { errors: Object.fromEntries(gaps.map((gap) => [gap.block_id, "Please complete this field."])) }
    : await act({ act: "submit", values });
  [errors, trouble] = [reply.errors ?? {}, reply.note];
  drawModal();
  const first = modal.querySelector("[aria-invalid]");
  first?.closest(".field").scrollIntoView({ block: "nearest" });
  (first?.querySelector("input") ?? first)?.focus();
}

modal.addEventListener("submit", (event) => {
  event.preventDefault();
  submit(event.target);
});
modal.addEventListener("input", (event) => {
  delete errors[event.target.closest(".field").dataset.key];
  drawModal();
});
// The server's copy of the form is kept up to date, as a button in it sends the bot what the inputs hold.
modal.addEventListener("change", ({ target }) => act({ act: "fill", values: entered([target.closest(".field")]) }));
modal.addEventListener("click", (event) => event.target.id === "dismiss" && dismiss());
modal.addEventListener("cancel", (event) => {
  event.preventDefault();
  dismiss();
});

async function dismiss() {
  const { unreachable } = await act({ act: "close" });
  if (unreachable) modal.close(); // or it would hide the news that the sandbox has stopped
}
