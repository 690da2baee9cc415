"""Keeps every ack small enough for Socket Mode, where Slack closes the connection on a larger frame."""

import json
import logging
import re
from collections.abc import Callable
from typing import Any

from slack_bolt import Ack, App, BoltContext, BoltResponse, Respond

from bot.slack.listeners.replies import attempt
from bot.slack.views.blocks import Json, modal, plain
from bot.text import say

logger = logging.getLogger(__name__)

LARGEST_FRAME = 20_480
LARGEST_ACK = LARGEST_FRAME - len(json.dumps({"envelope_id": "0" * 36, "payload": {}})) + len("{}")
# No shorter than Slack's longest option, so that a menu is never changed.
_TEXT_LENGTHS = (2000, 1000, 500, 250, 150, 100, 75)
_TOO_LARGE = say("Slack can't show this much at once. Close this, and check with `/peershare status` what was done.")


def size(payload: object) -> int:
    """In bytes, as slack_sdk writes it: 6 for a Cyrillic letter, and 12 for an emoji."""
    return len(json.dumps(payload))


def room_beside(view: Json) -> int:
    """How many bytes can be added to this view, if it is to answer a submission."""
    return LARGEST_ACK - size({"response_action": "update", "view": view})


def register(app: App) -> None:
    @app.middleware
    def bound_ack(context: BoltContext, next_: Callable[[], None]) -> None:
        context["ack"] = BoundedAck(context)
        next_()


class BoundedAck(Ack):
    """The `ack` that every listener gets, over HTTP too, so that both modes behave alike."""

    def __init__(self, context: BoltContext) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self._context = context

    def __call__(self, *arguments: Any, **fields: Any) -> BoltResponse:
        response = super().__call__(*arguments, **fields)
        is_json = response.body.startswith("{")
        if (len(response.body) if is_json else size({"text": response.body})) <= LARGEST_ACK:
            return response
        payload = json.loads(response.body) if is_json else {"text": response.body}
        if "response_action" in payload:
            return super().__call__(fit(payload))
        # A command's reply can go to its response_url instead, which has no such limit.
        respond = Respond(response_url=self._context.response_url)
        self._context["workspace"].background.submit(attempt, lambda: respond(payload))
        return super().__call__()


def fit(ack: Json) -> Json:
    """The answer to a submission, with its longest texts cut as little as the limit allows."""
    for length in _TEXT_LENGTHS:
        if size(shorter := _shorten(ack, length)) <= LARGEST_ACK:
            return dict(shorter)
    logger.error("A view of %d bytes does not fit in an ack", size(ack))
    return {"response_action": "update", "view": modal("Peershare", plain(_TOO_LARGE))}


def _shorten(node: Any, length: int, *, is_shown: bool = False) -> Any:
    """Only what is read is cut. Ids, values and what someone has typed into a field come back whole."""
    if isinstance(node, dict):
        return {
            key: _shorten(value, length, is_shown=key in ("text", "errors") or (is_shown and "type" not in node))
            for key, value in node.items()
        }
    if isinstance(node, list):
        return [_shorten(item, length) for item in node]
    if is_shown and isinstance(node, str) and len(node) > length:
        return re.sub(r"<[@#!][^>]*$", "", node[: length - 1]) + "…"  # never half a mention
    return node
