// Block Kit's blocks, apart from inputs. A button carries its own definition, for whoever handles the click.

import { el } from "./dom.js";
import { text } from "./text.js";

const BLOCKS = {
  header: (block, screen) => el("h3", {}, text(block.text, screen)),
  divider: () => el("hr"),
  rich_text: (block, screen) => el("div", { class: "prose" }, text(block, screen)),
  context: (block, screen) =>
    el("div", { class: "context" }, block.elements.map((note) => el("span", {}, text(note, screen)))),
  actions: (block, screen) => el("div", { class: "actions" }, block.elements.map((item) => button(item, screen))),
  section,
  table,
  data_visualization: chart,
};

export const block = (definition, screen) => (BLOCKS[definition.type] ?? undrawn)(definition, screen);

// Saying so is better than hiding a part of what the bot sent.
export const undrawn = ({ type }) => el("p", { class: "error" }, `The sandbox can't draw a ${type}.`);

function section({ text: words, fields = [], accessory }, screen) {
  const parts = [words, ...fields].filter(Boolean).map((part) => el("div", { class: "prose" }, text(part, screen)));
  const key = accessory && `${accessory.action_id} ${accessory.value}`;
  return el("div", { class: "section", "data-key": key }, el("div", {}, parts), accessory && button(accessory, screen));
}

function button(element, screen) {
  if (element.type === "static_select") return menu(element);
  if (element.type !== "button") return undrawn(element);
  const { action_id, value, confirm, style = "" } = element;
  const attributes = {
    type: "button",
    class: `button ${style}`,
    "data-key": `${action_id} ${value}`,
    "data-click": JSON.stringify({ action_id, value, confirm }),
  };
  return el("button", attributes, text(element.text, screen));
}

function menu({ action_id, placeholder, options, initial_option: chosen }) {
  const choices = options.map(({ value, text }) => el("option", { value, selected: value === chosen?.value }, text.text));
  const attributes = { "aria-label": placeholder?.text, "data-choose": action_id, "data-key": chosen?.value };
  return el("select", attributes, !chosen && el("option", { hidden: true }, placeholder?.text), choices);
}

function table({ rows: [titles, ...rows], column_settings: columns = [] }, screen) {
  const row = (tag, cells) =>
    el("tr", {}, cells.map((cell, index) => el(tag, { class: columns[index]?.align }, text(cell, screen))));
  const body = el("tbody", {}, rows.map((cells) => row("td", cells)));
  return el("div", { class: "table" }, el("table", {}, el("thead", {}, row("th", titles)), body));
}

function chart({ title, chart: { series, segments } }) {
  const points = segments ?? series.flatMap((one) => one.data);
  const max = Math.max(...points.map((point) => point.value));
  const decimals = Math.max(...points.map(({ value }) => String(value).split(".")[1]?.length ?? 0));
  const bars = points.map(({ label, value }) => [
    el("span", {}, label),
    el("progress", { max, value, "aria-hidden": "true" }),
    el("span", { class: "right" }, value.toFixed(decimals)),
  ]);
  return el("figure", {}, el("figcaption", {}, title), el("div", { class: "bars" }, bars));
}
