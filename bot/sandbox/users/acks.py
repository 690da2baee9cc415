"""What Slack does with the body of the bot's ack."""

import json

from bot.sandbox.api.message_methods import post_reply
from bot.sandbox.api.view_methods import draw, push
from bot.sandbox.errors import MalformedError
from bot.sandbox.state import Json
from bot.sandbox.users.transport import SlackRequest
from bot.sandbox.workspace import FakeWorkspace

LARGEST_FRAME = 20_480  # bytes; a larger one closes a Socket Mode connection


def frame_size(ack: Json) -> int:
    """The ack's bytes in its envelope, as slack_sdk writes it: 6 for a Cyrillic letter, and 12 for an emoji."""
    return len(json.dumps({"envelope_id": "0" * 36, "payload": ack}))


def apply_ack(workspace: FakeWorkspace, request: SlackRequest, ack: Json) -> None:
    """Raises MalformedError where Slack would show the person an error of its own."""
    payload = request.payload
    with workspace.noting_refusals("ack", ack):
        # Enforced over HTTP too, so that every test checks it.
        if (size := frame_size(ack)) > LARGEST_FRAME:
            raise MalformedError("ack_too_large", f"the ack has {size} bytes, over {LARGEST_FRAME}")
        if request.kind == "command" and (ack.get("text") or ack.get("blocks")):
            post_reply(workspace, payload["channel_id"], payload["user_id"], ack)
        elif payload.get("type") == "view_submission":
            _check_response_action(payload["view"], ack)
            _apply_response_action(workspace, payload["user"]["id"], payload["view"]["id"], ack)


def _check_response_action(submitted: Json, ack: Json) -> None:
    action = ack.get("response_action")
    if action == "errors":
        errors = ack.get("errors")
        if not errors or not all(isinstance(text, str) and text for text in errors.values()):
            raise MalformedError("invalid_response_action", "errors must map block ids to text")
        if unseen := sorted(errors.keys() - submitted["state"]["values"].keys()):
            raise MalformedError("invalid_response_action", f"no input would show the errors for {unseen}")
    elif ack and action not in ("update", "push", "clear"):
        raise MalformedError("invalid_response_action", "a submission's ack must be empty, or have a response_action")


def _apply_response_action(workspace: FakeWorkspace, user: str, view_id: str, ack: Json) -> None:
    stack = workspace.modals[user]
    view = next((view for view in stack if view.id == view_id), None)
    if view is None:  # a late or repeated submission, whose modal has closed
        if "view" in ack:
            workspace.check_view(ack["view"], "modal")
        return
    match ack.get("response_action"):
        case "update":
            draw(workspace, view, ack.get("view", {}))
        case "push":
            push(workspace, user, ack.get("view", {}))
        case "clear":
            stack.clear()
        case None:
            stack.remove(view)
