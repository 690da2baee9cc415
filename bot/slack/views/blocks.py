"""The pieces that every view is made of. Each takes `Text` from `bot.text`, and draws it for the current reader.

Slack's markup has no escape for `*`, `_` or a backtick. So a sentence whose values could be taken for markup is drawn
as rich text or plain text, which Slack does not parse. A bare `str` in `paragraph`, `footnote` or `lines` is markup,
so users' text goes there only as a sentence's value.
"""

import hashlib
import html
import json
import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from itertools import groupby
from typing import Any

import slackblocks as kit
from slackblocks.elements import ButtonStyle

from bot.text import Channel, Day, Link, Mention, Text, current_reader, say, say_as
from bot.text.sentences import Span, closed_up

Words = Text | str
Json = dict[str, Any]
_SECTION_LENGTH = 3000
_MARKUP = re.compile(r"[*_~`<>&@\n]|:\S+:|://|^\s|\s$")
_EMOJI = re.compile(r"(?<![^\W_]):([a-z0-9_+-]+):")


@dataclass(frozen=True)
class Content:
    """A message: its blocks, and the text that notifications show."""

    text: str
    blocks: list[Json]

    @property
    def digest(self) -> str:
        return hashlib.sha256(json.dumps([self.text, self.blocks]).encode()).hexdigest()


def message(summary: Words, *blocks: kit.Block | None) -> Content:
    # The word joiner keeps a bare @here from notifying.
    text = html.escape(str(summary), quote=False).replace("@", "@\u2060")
    return Content(text, _without_random_ids(kit.MessageResponse(blocks=_present(blocks)).to_dict())["blocks"])


def notice(text: Words) -> Content:
    """A message that is only this."""
    return message(text, paragraph(text) if isinstance(text, Text) else plain(text))


def modal(
    title: Words, *blocks: kit.Block | None, close: Words | None = None, submit: Words | None = None, **fields: Any
) -> Json:
    fields |= {"close": str(close or say_as("button", "Close")), "submit": str(submit) if submit else None}
    return _without_random_ids(kit.ModalView(title=str(title), blocks=_present(blocks), **fields).to_dict())


def as_modal(title: Words, content: Content) -> Json:
    """A reply, for someone who asked where there is no conversation to put it in."""
    return modal(title, plain(title)) | {"blocks": content.blocks}


def home_tab(*blocks: kit.Block | None) -> Json:
    return _without_random_ids(kit.HomeTabView(blocks=_present(blocks)).to_dict())


def heading(text: Words, block_id: str | None = None) -> kit.Block:
    return kit.HeaderBlock(str(text), block_id=block_id)


def plain(text: Words, accessory: kit.Element | None = None) -> kit.Block:
    return kit.SectionBlock(kit.PlainText(str(text)), accessory=accessory)


def plain_footnote(text: Words) -> kit.Block:
    return kit.ContextBlock([kit.PlainText(str(text))])


def strong(text: Words, rest: Words = "") -> kit.Block:
    """Literal text in bold, and more in regular type."""
    return _rich_text([Span(str(text), bold=True), *_spans([rest])])


def paragraph(*sentences: Words | None, accessory: kit.Element | None = None) -> kit.Block:
    spans = _spans(sentences)
    if accessory is None and not _is_safe(spans):
        return _rich_text(spans)
    return kit.SectionBlock(_text_object(spans), accessory=accessory)


def lines(sentences: Iterable[Words]) -> list[kit.Block]:
    """As few paragraphs as can hold these lines."""
    chunks: list[list[Span]] = []
    length = _SECTION_LENGTH
    for line in (_spans([sentence]) for sentence in sentences):
        added = 1 + len(_markup(line))
        if (length := length + added) <= _SECTION_LENGTH:
            chunks[-1] += [Span("\n"), *line]
        else:
            chunks.append(line)
            length = added
    return [kit.SectionBlock(_text_object(chunk)) if _is_safe(chunk) else _rich_text(chunk) for chunk in chunks]


def footnote(*sentences: Words | None) -> kit.Block:
    return kit.ContextBlock([_text_object(_spans(sentences))])


def button(label: Words, action: str, value: object, *, primary: bool = False, confirm: Words = "") -> kit.Button:
    style, dialogue = ButtonStyle.PRIMARY if primary else None, None
    if confirm:
        question, yes, no = map(str, (say("Are you sure?"), say("Yes"), say("No")))
        dialogue = kit.ConfirmationDialogue(question, kit.PlainText(str(confirm)), yes, no)
    return kit.Button(str(label), action_id=action, value=str(value), style=style, confirm=dialogue)


def buttons(*elements: kit.Element | None) -> kit.Block:
    return kit.ActionsBlock([element for element in elements if element is not None])


def mention(user: str) -> str:
    """As a word of a command. Someone outside Slack goes by their bare id."""
    return f"<@{user}>" if Mention(user).in_slack else user


def _spans(sentences: Iterable[Words | None]) -> list[Span]:
    spans: list[Span] = []
    for sentence in filter(None, sentences):
        spans += [Span(" "), *(sentence.spans() if isinstance(sentence, Text) else [Span(sentence)])]
    return list(closed_up(spans[1:]))


def _is_safe(spans: list[Span]) -> bool:
    """Whether no value can be taken for markup."""
    return not any(span.value is not None and not _element(span) and _MARKUP.search(span.text) for span in spans)


def _text_object(spans: list[Span]) -> kit.Text:
    if _is_safe(spans):
        return kit.Markdown(_markup(spans), verbatim=True)
    return kit.PlainText("".join(span.text for span in spans))


def _markup(spans: list[Span]) -> str:
    markup, was_styled = "", False
    for (bold, code), run in groupby(spans, lambda span: (span.bold, span.code)):
        marks, text = "*" * bold + "`" * code, "".join(map(_marked_up, run))
        if (marks and _hides_a_mark(markup[-1:])) or (was_styled and _hides_a_mark(text[:1])):
            markup += "\u200b"
        markup, was_styled = markup + marks + text + marks[::-1], bool(marks)
    return markup


def _hides_a_mark(neighbour: str) -> bool:
    """Slack sees a mark only at the edge of a word. Japanese has no spaces, and its punctuation is no edge either."""
    return any(each.isalnum() or unicodedata.east_asian_width(each) in ("W", "F") for each in neighbour)


def _marked_up(span: Span) -> str:
    match _element(span):
        case {"type": "user", "user_id": user}:
            return f"<@{user}>"
        case {"type": "channel", "channel_id": channel}:
            return f"<#{channel}>"
        case {"type": "link", "url": url, "text": label}:
            return f"<{html.escape(url, quote=False)}|{html.escape(label, quote=False)}>"
        case {"type": "date", "timestamp": timestamp, "format": pattern}:
            return f"<!date^{timestamp}^{pattern}|{span.text}>"
    return span.text


def _element(span: Span) -> Json | None:
    """The rich text for a value that Slack draws itself."""
    match span.value:
        case Mention(user, in_slack=True):
            return {"type": "user", "user_id": user}
        case Channel(channel):
            return {"type": "channel", "channel_id": channel}
        case Link(url, label):
            return {"type": "link", "url": url, "text": str(label)}
        case Day(moment) | (datetime() as moment):
            # Slack names days and months in its own language, which need not be the reader's.
            patterns = ("{date_short}", "{date_short_pretty} at {time}")
            if current_reader().language != "en":
                patterns = ("{date_num}", "{date_num} {time}")
            pattern = patterns[isinstance(span.value, datetime)]
            return {"type": "date", "timestamp": int(moment.timestamp()), "format": pattern, "fallback": span.text}
    return None


class _RichText(kit.RichTextBlock):
    """slackblocks has no element for a date."""

    def __init__(self, elements: list[Json]) -> None:
        super().__init__(kit.RichTextSection(kit.RichText(" ")))
        self._section = {"type": "rich_text_section", "elements": elements}

    def _resolve(self) -> Json:
        return super()._resolve() | {"elements": [self._section]}


def _rich_text(spans: list[Span]) -> kit.Block:
    return _RichText([element for span in spans for element in _rich_elements(span)])


def _rich_elements(span: Span) -> Iterator[Json]:
    if element := _element(span):
        yield element
        return
    style = {name: True for name in ("bold", "code") if getattr(span, name)}
    for index, piece in enumerate([span.text] if span.code else _EMOJI.split(span.text)):
        if index % 2:
            yield {"type": "emoji", "name": piece}
        elif piece:
            yield {"type": "text", "text": piece} | ({"style": style} if style else {})


def _present(blocks: Iterable[kit.Block | None]) -> list[kit.Block]:
    return [block for block in blocks if block is not None]


def _without_random_ids(surface: Json) -> Json:
    """slackblocks makes up an id for each block, so no two drawings would be equal. Ours all hold a colon."""
    for block in surface["blocks"]:
        if ":" not in block["block_id"]:
            del block["block_id"]
    return surface
