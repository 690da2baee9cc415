"""Block Kit's blocks, messages and views, with their documented limits.

A block or element that is not described here is refused, so that nothing passes unchecked.
"""

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from bot.sandbox.errors import MalformedError
from bot.sandbox.state import Json, objects_in
from tests.support.strict_slack.elements import CONTROLS, IMAGE, INPUTS, RICH_TEXT_PART, plain, text_object
from tests.support.strict_slack.shapes import Shape, among, by_type, list_of, number, record, string

MOST_FALLBACK_CHARACTERS = 4000
MOST_TABLE_CHARACTERS = 10_000
MOST_MESSAGE_CHARACTERS = 13_000  # not documented: about where Slack has been seen to refuse
MOST_VIEW_BYTES = 250_000
MOST_IN_A_MESSAGE = {"table": 1, "data_visualization": 2}


def check_message(message: Json) -> None:
    """Raise what Slack would answer to this text, blocks and metadata."""
    text, blocks = message.get("text") or "", message.get("blocks") or []
    if not text and not blocks:
        raise MalformedError("no_text", "a message needs text or blocks")
    _require("msg_too_long", string(MOST_FALLBACK_CHARACTERS, least=0)(text, "/text"))
    _require("invalid_blocks", _MESSAGE({"blocks": blocks}, ""))
    if (characters := _characters_in(blocks)) > MOST_MESSAGE_CHARACTERS:
        raise MalformedError("msg_blocks_too_long", f"the blocks hold {characters} characters")
    if message.get("metadata"):
        _require("invalid_metadata_format", _METADATA(message["metadata"], "/metadata"))


def check_view(view: Any, kind: str) -> None:
    """Raise what Slack would answer to this view, where it expects a `modal` or a `home`."""
    _require("invalid_arguments", by_type({kind: _VIEWS[kind]})(view, "/view"))
    if len(json.dumps(view)) > MOST_VIEW_BYTES:
        raise MalformedError("view_too_large", f"the view is over {MOST_VIEW_BYTES} bytes")


def _require(error: str, problems: Iterable[str]) -> None:
    if found := [problem.strip() for problem in problems]:
        raise MalformedError(error, *found)


def _characters_in(value: Any) -> int:
    return sum(len(node["text"]) for node in objects_in(value) if isinstance(node.get("text"), str))


def _repeats(field: str, items: list[Json]) -> Iterator[str]:
    counts = Counter(item[field] for item in items if field in item)
    return (f"repeats the {field} {value!r}" for value, count in counts.items() if count > 1)


def _section_has_text(section: Json) -> Iterator[str]:
    if "text" not in section and "fields" not in section:
        yield "needs text or fields"


def _actions_differ(actions: Json) -> Iterator[str]:
    return _repeats("action_id", actions["elements"])


def _table_fits(table: Json) -> Iterator[str]:
    if (characters := _characters_in(table)) > MOST_TABLE_CHARACTERS:
        yield f"has {characters} characters, over {MOST_TABLE_CHARACTERS}"


def _slice_has_size(segment: Json) -> Iterator[str]:
    if segment["value"] <= 0:
        yield "needs a value above 0"


def _series_match_the_axis(chart: Json) -> Iterator[str]:
    yield from _repeats("name", chart["series"])
    categories = sorted(set(chart["axis_config"]["categories"]))
    if any(sorted(point["label"] for point in series["data"]) != categories for series in chart["series"]):
        yield "needs exactly one point for each category, in each series"


def _blocks_differ(surface: Json) -> Iterator[str]:
    yield from _repeats("block_id", surface["blocks"])
    for index, block in enumerate(surface["blocks"]):
        if "block_id" in block:
            yield from string(255)(block["block_id"], f"/blocks/{index}/block_id")


def _few_figures(message: Json) -> Iterator[str]:
    counts = Counter(block["type"] for block in message["blocks"])
    for kind, most in MOST_IN_A_MESSAGE.items():
        if counts[kind] > most:
            yield f"has {counts[kind]} {kind} blocks, over {most}"


def _inputs_can_be_submitted(modal: Json) -> Iterator[str]:
    if "submit" not in modal and any(block["type"] == "input" for block in modal["blocks"]):
        yield "has inputs and no submit button"


def _column_setting(value: Any, path: str) -> Iterator[str]:
    if value is not None:  # null leaves a column as it is
        yield from record(align=among("left", "center", "right"))(value, path)


_RICH_TEXT = record({"elements": list_of(RICH_TEXT_PART)})
_CELL = by_type(
    {
        "raw_text": record({"text": string()}),
        "raw_number": record({"value": number, "text": string()}),
        "rich_text": _RICH_TEXT,
    }
)
_POINT: dict[str, Shape] = {"label": string(20), "value": number}
_PIE = record({"segments": list_of(record(_POINT, rules=[_slice_has_size]), 12)})
_PLOT = record(
    {
        "series": list_of(record({"name": string(20), "data": list_of(record(_POINT), 20)}), 12),
        "axis_config": record({"categories": list_of(string(20), 20)}, x_label=string(50), y_label=string(50)),
    },
    rules=[_series_match_the_axis],
)
_NOTE = by_type({"plain_text": text_object(3000), "mrkdwn": text_object(3000), "image": IMAGE})

_MODAL_BLOCKS = {
    "actions": record({"elements": list_of(by_type(CONTROLS), 25)}, rules=[_actions_differ]),
    "context": record({"elements": list_of(_NOTE, 10)}),
    "divider": record(),
    "header": record({"text": plain(150)}),
    "image": IMAGE,
    "input": record({"label": plain(2000), "element": by_type(INPUTS)}, hint=plain(2000)),
    "rich_text": _RICH_TEXT,
    "section": record(
        rules=[_section_has_text],
        text=text_object(3000),
        fields=list_of(text_object(2000), 10),
        accessory=by_type({**CONTROLS, "image": IMAGE}),
    ),
}
_ALL_BLOCKS = {
    **_MODAL_BLOCKS,
    "table": record(
        {"rows": list_of(list_of(_CELL, 20), 100)},
        rules=[_table_fits],
        column_settings=list_of(_column_setting, 20, least=0),
    ),
    "data_visualization": record(
        {"title": string(50), "chart": by_type({"pie": _PIE, "bar": _PLOT, "area": _PLOT, "line": _PLOT})}
    ),
}

_MESSAGE = record({"blocks": list_of(by_type(_ALL_BLOCKS), 50, least=0)}, rules=[_blocks_differ, _few_figures])
_METADATA = record({"event_type": string(255), "event_payload": record()})
_VIEW_FIELDS = {
    "private_metadata": string(3000, least=0),
    "callback_id": string(255, least=0),
    "external_id": string(255, least=0),
}
_VIEWS = {
    "modal": record(
        {"title": plain(24), "blocks": list_of(by_type(_MODAL_BLOCKS), 100, least=0)},
        rules=[_blocks_differ, _inputs_can_be_submitted],
        submit=plain(24),
        close=plain(24),
        **_VIEW_FIELDS,
    ),
    "home": record({"blocks": list_of(by_type(_ALL_BLOCKS), 100, least=0)}, rules=[_blocks_differ], **_VIEW_FIELDS),
}
