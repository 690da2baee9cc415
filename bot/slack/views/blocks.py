"""The pieces that every view is made of.

Slack's markup has no escape for `*`, `_` or a backtick. So users' text goes only into `heading`, `plain`, `strong`
and the like, which Slack does not parse, and never into `paragraph` or `footnote`.
"""

import hashlib
import html
import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import slackblocks as kit

Json = dict[str, Any]
_SECTION_LENGTH = 3000


@dataclass(frozen=True)
class Content:
    """A message: its blocks, and the text that notifications show."""

    text: str
    blocks: list[Json]

    @property
    def digest(self) -> str:
        return hashlib.sha256(json.dumps([self.text, self.blocks]).encode()).hexdigest()


def message(summary: str, *blocks: kit.Block | None) -> Content:
    # The word joiner keeps a bare @here from notifying.
    text = html.escape(summary, quote=False).replace("@", "@\u2060")
    return Content(text, _without_random_ids(kit.MessageResponse(blocks=_present(blocks)).to_dict())["blocks"])


def notice(text: str) -> Content:
    """A message that is only plain text."""
    return message(text, plain(text))


def modal(title: str, *blocks: kit.Block | None, close: str = "Close", **fields: Any) -> Json:
    return _without_random_ids(kit.ModalView(title=title, blocks=_present(blocks), close=close, **fields).to_dict())


def as_modal(title: str, content: Content) -> Json:
    """A reply, for someone who asked where there is no conversation to put it in."""
    return modal(title, plain(title)) | {"blocks": content.blocks}


def home_tab(*blocks: kit.Block | None) -> Json:
    return _without_random_ids(kit.HomeTabView(blocks=_present(blocks)).to_dict())


def heading(text: str, block_id: str | None = None) -> kit.Block:
    return kit.HeaderBlock(text, block_id=block_id)


def plain(text: str, accessory: kit.Element | None = None) -> kit.Block:
    return kit.SectionBlock(kit.PlainText(text), accessory=accessory)


def plain_footnote(text: str) -> kit.Block:
    return kit.ContextBlock([kit.PlainText(text)])


def strong(text: str, rest: str = "") -> kit.Block:
    """Literal text in bold, and more in regular type."""
    parts: list[kit.RichTextElement] = [kit.RichText(text, bold=True), *([kit.RichText(rest)] if rest else [])]
    return kit.RichTextBlock(kit.RichTextSection(parts))


def paragraph(*sentences: str | None, accessory: kit.Element | None = None) -> kit.Block:
    return kit.SectionBlock(kit.Markdown(" ".join(filter(None, sentences)), verbatim=True), accessory=accessory)


def lines(markup: Iterable[str]) -> list[kit.Block]:
    """As few paragraphs as can hold these lines."""
    chunks: list[str] = []
    for line in markup:
        if chunks and len(chunks[-1]) + 1 + len(line) <= _SECTION_LENGTH:
            chunks[-1] += "\n" + line
        else:
            chunks.append(line)
    return [paragraph(chunk) for chunk in chunks]


def footnote(*sentences: str | None) -> kit.Block:
    return kit.ContextBlock([kit.Markdown(" ".join(filter(None, sentences)), verbatim=True)])


def button(label: str, action: str, value: object, *, primary: bool = False, confirm: str = "") -> kit.Button:
    dialogue = kit.ConfirmationDialogue("Are you sure?", kit.PlainText(confirm), "Yes", "No") if confirm else None
    return kit.Button(label, action_id=action, value=str(value), style="primary" if primary else None, confirm=dialogue)


def buttons(*elements: kit.Element | None) -> kit.Block:
    return kit.ActionsBlock([element for element in elements if element is not None])


def mention(user: str) -> str:
    return f"<@{user}>"


def mentions(users: Sequence[str], most: int = 20) -> str:
    shown = ", ".join(map(mention, users[:most]))
    return shown if len(users) <= most else f"{shown} and {len(users) - most} more"


def when(moment: datetime) -> str:
    """Slack shows this in each reader's own time zone."""
    return f"<!date^{int(moment.timestamp())}^{{date_short_pretty}} at {{time}}|{moment:%Y-%m-%d %H:%M} UTC>"


def day(moment: datetime) -> str:
    return f"<!date^{int(moment.timestamp())}^{{date_short}}|{moment:%Y-%m-%d}>"


def _present(blocks: Iterable[kit.Block | None]) -> list[kit.Block]:
    return [block for block in blocks if block is not None]


def _without_random_ids(surface: Json) -> Json:
    """slackblocks makes up an id for each block, so no two drawings would be equal. Ours all hold a colon."""
    for block in surface["blocks"]:
        if ":" not in block["block_id"]:
            del block["block_id"]
    return surface
