// A form's input blocks: how each kind is drawn, and how it is read back.

import { undrawn } from "./blocks.js";
import { el } from "./dom.js";
import { nameOf, text } from "./text.js";

const typed = (field) => field.querySelector("input, select, textarea").value.trim() || null;
const ticked = (field) => [...field.querySelectorAll(":checked")].map((box) => box.value);

const KINDS = {
  plain_text_input: {
    draw: ({ placeholder, max_length, multiline }, { value }, shared) => {
      const attributes = { ...shared, placeholder: placeholder?.text, maxlength: max_length, autocomplete: "off" };
      return multiline ? el("textarea", { ...attributes, rows: 4 }, value) : el("input", { ...attributes, value });
    },
    read: typed,
  },
  number_input: {
    draw: (_, { value }, shared) => el("input", { ...shared, inputmode: "decimal", autocomplete: "off", value }),
    read: typed,
  },
  static_select: {
    draw: ({ placeholder, options }, { selected_option: chosen }, shared) =>
      el(
        "select",
        shared,
        el("option", { value: "", hidden: shared.required }, placeholder?.text ?? "Choose"),
        options.map(({ value, text }) => el("option", { value, selected: value === chosen?.value }, text.text)),
      ),
    read: typed,
  },
  datetimepicker: {
    draw: (_, { selected_date_time: epoch }, shared) =>
      el("input", { ...shared, type: "datetime-local", max: "9999-12-31T23:59", value: epoch && localTime(epoch) }),
    read: (field) => Math.floor(new Date(typed(field) ?? NaN) / 1000) || null,
  },
  multi_users_select: {
    draw: ({ max_selected_items: most }, { selected_users: chosen }, shared, screen) => {
      const people = screen.people.map((id) => [id, nameOf(id, screen)]);
      return boxes(most === 1 ? "radio" : "checkbox", people, chosen, { ...shared, class: "people" });
    },
    read: ticked,
  },
  checkboxes: {
    draw: ({ options }, { selected_options: chosen }, shared, screen) =>
      boxes("checkbox", labelled(options, screen), chosen.map(({ value }) => value), shared),
    read: ticked,
  },
  radio_buttons: {
    draw: ({ options }, { selected_option: chosen }, shared, screen) =>
      boxes("radio", labelled(options, screen), [chosen?.value], shared),
    read: (field) => ticked(field)[0] ?? null,
  },
};

function boxes(type, choices, chosen, { required, ...shared }) {
  const group = { class: "options", ...shared, role: "group", "aria-labelledby": `${shared.id}-label` };
  const box = (value) => el("input", { type, name: shared.id, value, checked: chosen.includes(value) });
  return el("div", group, choices.map(([value, label]) => el("label", { "data-key": value }, box(value), label)));
}

const labelled = (options, screen) =>
  options.map(({ value, text: label, description }) => [
    value,
    el("span", {}, text(label, screen), description && el("small", {}, text(description, screen))),
  ]);

export function input({ block_id, label, hint, optional, element }, view, error, screen) {
  const kind = KINDS[element.type];
  if (!kind) return undrawn(element);
  const id = `input-${encodeURIComponent(block_id)}`;
  const shared = { id, required: !optional, "aria-invalid": error && "true", "aria-describedby": `${id}-notes` };
  return el(
    "div",
    { class: "field", "data-key": block_id, "data-kind": element.type },
    el("label", { id: `${id}-label`, for: id }, text(label, screen), optional && el("small", {}, " (optional)")),
    kind.draw(element, view.state.values[block_id][element.action_id], shared, screen),
    el(
      "div",
      { id: `${id}-notes` },
      error && el("p", { class: "error" }, error),
      hint && el("p", { class: "context" }, text(hint, screen)),
    ),
  );
}

// What each of these inputs holds, by block id.
export function entered(fields) {
  return Object.fromEntries([...fields].map((field) => [field.dataset.key, KINDS[field.dataset.kind].read(field)]));
}

function localTime(epoch) {
  const minutesBehind = new Date(epoch * 1000).getTimezoneOffset();
  return new Date((epoch - minutesBehind * 60) * 1000).toISOString().slice(0, 16);
}
