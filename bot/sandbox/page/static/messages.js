// A message, with its files, its reactions and its thread.

import { block } from "./blocks.js";
import { el } from "./dom.js";
import { date, emoji, text } from "./text.js";

const ADD_CHECK_MARK = { class: "react", "data-react": "white_check_mark", "aria-label": "React with a check mark" };

export function message({ ts, text: fallback, blocks, ephemeral, files, reactions, replies }, screen) {
  const content = blocks.length
    ? blocks.map((definition) => block(definition, screen))
    : el("div", { class: "prose" }, text({ type: "mrkdwn", text: fallback }, screen));
  const byline = el(
    "p",
    { class: "byline" },
    el("b", {}, "Peershare"),
    el("span", { class: "tag" }, "app"),
    el("span", {}, date(Number(ts), "{date_short_pretty} {time}", screen)),
    ephemeral && el("span", {}, "· Only visible to you"),
    !ephemeral && !Object.keys(reactions).length && el("button", ADD_CHECK_MARK, "+ ✅"),
  );
  const offered = Object.entries(reactions).map(([name, users]) => reaction(name, users, screen));
  // In place of Slack's emoji picker.
  if (offered.length && !reactions.x) offered.push(el("button", { "data-key": "x", "data-react": "x" }, "+ ❌"));
  return el(
    "article",
    { class: ephemeral ? "ephemeral" : null, "data-key": ts, "data-source": ts },
    el("img", { src: "icon.svg", alt: "" }),
    el(
      "div",
      { class: "blocks" },
      byline,
      content,
      files.map(file),
      offered.length > 0 && el("div", { class: "reactions" }, offered),
      replies.length > 0 && thread(replies, screen),
    ),
  );
}

function reaction(name, users, screen) {
  const attributes = {
    "data-key": name,
    "data-react": name,
    "aria-pressed": String(users.includes(screen.me)),
    title: users.map((user) => screen.names[user]).join(", "),
  };
  return el("button", attributes, `${emoji(name, screen)} ${users.length}`);
}

function file({ name, base64, preview }) {
  const href = `data:application/octet-stream;base64,${base64}`;
  const link = el("a", { href, download: name }, `Download ${name}`);
  return el("div", { class: "file" }, link, preview ? el("pre", {}, preview) : []);
}

function thread(replies, screen) {
  const summary = el("summary", {}, replies.length === 1 ? "1 reply" : `${replies.length} replies`);
  return el("details", { open: true }, summary, replies.map((reply) => message(reply, screen)));
}
