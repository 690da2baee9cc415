"""What a person reads in a message or a view, as plain text."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from bot.sandbox.inputs import FIELDS, content_of
from bot.sandbox.state import Json, PostedMessage
from bot.sandbox.users.mrkdwn import Mrkdwn, with_emoji
from bot.sandbox.users.person import Surface, find_button
from bot.sandbox.workspace import FakeWorkspace

LONGEST_BAR = 24


def plain_text(workspace: FakeWorkspace, message_or_view: PostedMessage | Json, *, tz: str = "UTC") -> str:
    """A message's `text` is read only if it has no blocks, as in Slack. Dates are shown in the zone `tz`."""
    mrkdwn = Mrkdwn(workspace, tz)
    if isinstance(message_or_view, PostedMessage):
        return "\n".join(_message_lines(mrkdwn, message_or_view))
    return "\n".join(_view_lines(mrkdwn, message_or_view))


def confirmation(workspace: FakeWorkspace, surface: Surface, label: str) -> str:
    """What Slack asks before it sends a press of this button. Empty if it asks nothing."""
    dialog = find_button(surface, label)[1].get("confirm", {})
    return "\n".join(_inline(Mrkdwn(workspace), dialog[part]) for part in ("title", "text") if part in dialog)


def _message_lines(mrkdwn: Mrkdwn, message: PostedMessage) -> Iterator[str]:
    if not message.blocks:
        yield mrkdwn.read(message.text)
    for block in message.blocks:
        yield from _block_lines(mrkdwn, block, {})
    for file in message.files:
        yield f"📎 {file.name}"


def _view_lines(mrkdwn: Mrkdwn, view: Json) -> Iterator[str]:
    if "title" in view:
        yield _inline(mrkdwn, view["title"])
    for block in view["blocks"]:
        yield from _block_lines(mrkdwn, block, view.get("state", {}).get("values", {}))
    if buttons := [f"[{_inline(mrkdwn, view[name])}]" for name in ("close", "submit") if name in view]:
        yield " ".join(buttons)


def _block_lines(mrkdwn: Mrkdwn, block: Json, values: Json) -> Iterator[str]:
    match block["type"]:
        case "header" | "section":
            parts = [block.get("text"), *block.get("fields", []), block.get("accessory")]
            yield from (_shown(mrkdwn, block, part, values) for part in parts if part)
        case "actions" | "context":
            yield " ".join(_shown(mrkdwn, block, element, values) for element in block["elements"])
        case "divider":
            yield "─" * LONGEST_BAR
        case "input":
            yield f"{_inline(mrkdwn, block['label'])}: {_entered(mrkdwn, block['element'], content_of(block, values))}"
            if "hint" in block:
                yield _inline(mrkdwn, block["hint"])
        case "table":
            rows = [[_inline(mrkdwn, cell) for cell in row] for row in block["rows"]]
            settings = enumerate(block.get("column_settings", []))
            yield from _aligned(rows, {index for index, column in settings if (column or {}).get("align") == "right"})
        case "data_visualization":
            yield block["title"]
            yield from _chart_lines(block["chart"])
        case _:
            yield _inline(mrkdwn, block)


def _shown(mrkdwn: Mrkdwn, block: Json, node: Json, values: Json) -> str:
    """A part of a block that is not an input block."""
    if node["type"] == "overflow":
        return "[⋯ " + " | ".join(_inline(mrkdwn, option["text"]) for option in node["options"]) + "]"
    if node["type"] not in FIELDS:
        return _inline(mrkdwn, node)
    return _entered(mrkdwn, node, content_of(block, values, node))


def _inline(mrkdwn: Mrkdwn, node: Json) -> str:
    """A text object, an element, a table cell or a piece of rich text."""
    match node:
        case {"type": "mrkdwn", "text": text}:
            return mrkdwn.read(text)
        case {"type": "plain_text", "text": str(text)}:
            return with_emoji(text) if node.get("emoji", True) else text
        case {"type": "button", "text": label}:
            return f"[{_inline(mrkdwn, label)}]"
        case {"type": "image", "alt_text": description}:
            return f"(image: {description})"
        case {"type": "rich_text", "elements": parts}:
            return "\n".join(_inline(mrkdwn, part) for part in parts)
        case {"type": "rich_text_list", "elements": items}:
            return "\n".join(f"• {_inline(mrkdwn, item)}" for item in items)
        case {"elements": spans}:
            return "".join(_inline(mrkdwn, span) for span in spans)
        case {"user_id": target} | {"usergroup_id": target} | {"channel_id": target}:
            return mrkdwn.mention(target)
        case {"type": "broadcast", "range": audience}:
            return f"@{audience}"
        case {"type": "emoji", "name": name}:
            return with_emoji(f":{name}:")
        case {"type": "date", "timestamp": epoch, "format": template}:
            return mrkdwn.date(epoch, template)
        case {"text": str(text)} | {"url": str(text)}:
            return text
    return ""


def _entered(mrkdwn: Mrkdwn, element: Json, content: Any) -> str:
    match content:
        case None | []:
            return f"({_inline(mrkdwn, element['placeholder'])})" if "placeholder" in element else "(empty)"
        case list():
            return ", ".join(_entered(mrkdwn, element, item) for item in content)
        case dict():
            return _inline(mrkdwn, content["text"])
        case int():
            return mrkdwn.date(content)
    return mrkdwn.mention(content) if element["type"].endswith("_select") else str(content)


def _chart_lines(chart: Json) -> Iterator[str]:
    all_series = chart.get("series") or [{"data": chart["segments"]}]
    largest = max(abs(point["value"]) for series in all_series for point in series["data"]) or 1
    for series in all_series:
        if len(all_series) > 1:
            yield series["name"]
        decimals = max(len(f"{point['value']:g}".partition(".")[2]) for point in series["data"])
        rows = [
            [point["label"], "█" * round(LONGEST_BAR * abs(point["value"]) / largest), f"{point['value']:.{decimals}f}"]
            for point in series["data"]
        ]
        yield from _aligned(rows, {2})


def _aligned(rows: list[list[str]], flush_right: set[int]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip_longest(*rows, fillvalue="")]
    for row in rows:
        cells = (
            cell.rjust(widths[index]) if index in flush_right else cell.ljust(widths[index])
            for index, cell in enumerate(row)
        )
        yield "  ".join(cells).rstrip()
