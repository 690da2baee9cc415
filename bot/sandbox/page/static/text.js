// Slack's three kinds of text: plain, mrkdwn and rich. `screen` gives the names, the emoji and the time.

import { el } from "./dom.js";

const ENTITIES = { "&amp;": "&", "&lt;": "<", "&gt;": ">" };
const STYLES = { "*": "b", _: "i", "~": "s" };
const RICH_STYLES = { bold: "b", italic: "i", strike: "s", code: "code" };
const RICH_PARTS = { rich_text_section: "p", rich_text_quote: "blockquote", rich_text_preformatted: "pre" };
const TOKEN = new RegExp(
  [
    /```\n?(?<fenced>[^]+?)\n?```/,
    /`(?<code>[^`\n]+)`/,
    /<(?<link>[^<>\n]+)>/,
    /(?<![\p{L}\p{N}])(?<mark>[*_~])(?=\S)(?<styled>(?:<[^<>\n]+>|[^<\n])+?)(?<=\S)\k<mark>(?![\p{L}\p{N}])/u,
    /:(?<emoji>[a-z0-9_+-]+):/,
  ].map((pattern) => pattern.source).join("|"),
  "gu",
);
const DAY = 24 * 60 * 60;

export const emoji = (name, screen) => (Object.hasOwn(screen.emoji, name) ? screen.emoji[name] : `:${name}:`);

export const nameOf = (id, screen) => screen.names[id] + (screen.outsiders[id] ? ` (${screen.outsiders[id]})` : "");

export function text(object, screen) {
  if (object.type === "mrkdwn") return mrkdwn(object.text, screen);
  if (object.type === "rich_text") return object.elements.map((part) => richPart(part, screen));
  return object.emoji ? object.text.replace(/:([a-z0-9_+-]+):/g, (_, name) => emoji(name, screen)) : object.text;
}

export function date(epoch, template, screen) {
  const format = (seconds, style) => new Date(seconds * 1000).toLocaleString(undefined, style);
  const day = (seconds) => format(seconds, { dateStyle: "medium" });
  const near = ["yesterday", "today", "tomorrow"].find((_, i) => day(screen.now + (i - 1) * DAY) === day(epoch));
  return template.replace(/\{(\w+)\}/g, (_, token) => {
    if (token.startsWith("time")) return format(epoch, { timeStyle: "short" }).replace(" ", "\u00a0");
    return (token.endsWith("_pretty") && near) || day(epoch);
  });
}

const unescaped = (source) => source.replace(/&(?:amp|lt|gt);/g, (entity) => ENTITIES[entity]);

function mrkdwn(source, screen) {
  const nodes = [];
  let end = 0;
  for (const found of source.matchAll(TOKEN)) {
    nodes.push(unescaped(source.slice(end, found.index)), token(found.groups, screen));
    end = found.index + found[0].length;
  }
  return [...nodes, unescaped(source.slice(end))];
}

function token(groups, screen) {
  if (groups.fenced) return el("pre", {}, unescaped(groups.fenced));
  if (groups.code) return el("code", {}, unescaped(groups.code));
  if (groups.mark) return el(STYLES[groups.mark], {}, mrkdwn(groups.styled, screen));
  if (groups.emoji) return emoji(groups.emoji, screen);
  const [target, label] = groups.link.split("|");
  const [kind, epoch, template] = target.split("^");
  if (kind === "!date") return date(Number(epoch), template, screen);
  if (/^[@#!]/.test(target)) return mention(target[0] === "#" ? "#" : "@", target.slice(1), screen);
  return unescaped(label ?? target); // no link leads out of the sandbox
}

function mention(sign, id, screen) {
  return el("span", { class: id === screen.me ? "mention mine" : "mention" }, sign, screen.names[id] ?? id);
}

function richPart(part, screen) {
  if (part.type === "rich_text_list") {
    const items = part.elements.map((item) => el("li", {}, richPart(item, screen)));
    return el(part.style === "ordered" ? "ol" : "ul", {}, items);
  }
  return el(RICH_PARTS[part.type], {}, part.elements.map((span) => richSpan(span, screen)));
}

function richSpan(span, screen) {
  if (span.type === "user") return mention("@", span.user_id, screen);
  if (span.type === "channel") return mention("#", span.channel_id, screen);
  if (span.type === "emoji") return emoji(span.name, screen);
  if (span.type === "date") return date(span.timestamp, span.format, screen);
  const tags = Object.keys(RICH_STYLES).filter((style) => span.style?.[style]).map((style) => RICH_STYLES[style]);
  const words = span.text ?? span.url ?? `@${span.range ?? span.usergroup_id}`;
  return tags.reduce((inner, tag) => el(tag, {}, inner), words);
}
