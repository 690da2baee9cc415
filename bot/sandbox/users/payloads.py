"""The requests that Slack sends to an app when someone acts."""

import html
import re
import secrets
from copy import deepcopy

from bot.sandbox.api.directory_methods import team_of
from bot.sandbox.inputs import content_of, input_blocks
from bot.sandbox.state import APP_ID, Json, PostedMessage, ResponseUrl, Trigger, User, View
from bot.sandbox.users.transport import SlackRequest
from bot.sandbox.workspace import FakeWorkspace

_ADDRESS = re.compile(r"(?<![\w.+/-])[\w.+-]+@[\w-]+(?:\.[\w-]+)+", re.ASCII)
_MENTION = re.compile(r"(<(?:@[UW]|#C|!subteam\^S)[A-Z0-9]+(?:\|[^<>]*)?>)")


def command(workspace: FakeWorkspace, user: User, channel_id: str, text: str) -> SlackRequest:
    pieces = _MENTION.split(text)
    pieces[::2] = [_ADDRESS.sub(r"<mailto:\g<0>|\g<0>>", html.escape(typed, quote=False)) for typed in pieces[::2]]
    payload = {
        "command": workspace.slash_command,
        "text": "".join(pieces),
        "api_app_id": APP_ID,
        "team_id": workspace.team_id,
        "is_enterprise_install": str(workspace.org_wide).lower(),
        **({"enterprise_id": workspace.enterprise_id} if workspace.enterprise_id else {}),
        "channel_id": channel_id,
        "channel_name": workspace.channels[channel_id].name,
        "user_id": user.id,
        "user_name": user.handle,
        "response_url": _response_url(workspace, user, channel_id),
        "trigger_id": _trigger_id(workspace, user, channel_id),
    }
    return SlackRequest("command", payload)


def action_in_message(
    workspace: FakeWorkspace, user: User, message: PostedMessage, action: Json, values: Json
) -> SlackRequest:
    ephemeral = message.only_for is not None
    details = {
        "container": {
            "type": "message",
            "message_ts": message.ts,
            "channel_id": message.channel,
            "is_ephemeral": ephemeral,
        },
        "channel": {"id": message.channel, "name": workspace.channels[message.channel].name},
        "response_url": _response_url(workspace, user, message.channel, message),
        "trigger_id": _trigger_id(workspace, user, message.channel),
        "state": {"values": values},
        "actions": [action],
    }
    if not ephemeral:  # Slack keeps no copy of an ephemeral message to send back
        details["message"] = message.as_json()
    return _interaction(workspace, "block_actions", user, details)


def action_in_view(workspace: FakeWorkspace, user: User, view: Json, action: Json) -> SlackRequest:
    details = {
        "container": {"type": "view", "view_id": view["id"]},
        "view": view,
        "trigger_id": _trigger_id(workspace, user, None),
        "actions": [action],
    }
    return _interaction(workspace, "block_actions", user, details)


def submission(workspace: FakeWorkspace, user: User, view: View) -> SlackRequest:
    response_urls = [
        {"block_id": block_id, "channel_id": channel, "response_url": _response_url(workspace, user, channel)}
        for block_id, block in input_blocks(view).items()
        if block["element"].get("response_url_enabled") and (channel := content_of(block, view.values))
    ]
    details = {"view": view.as_json(), "trigger_id": _trigger_id(workspace, user, None), "response_urls": response_urls}
    return _interaction(workspace, "view_submission", user, details)


def view_closed(workspace: FakeWorkspace, user: User, view: View, *, is_cleared: bool) -> SlackRequest:
    return _interaction(workspace, "view_closed", user, {"view": view.as_json(), "is_cleared": is_cleared})


def home_opened(workspace: FakeWorkspace, user: User) -> SlackRequest:
    details: Json = {"tab": "home", "channel": workspace.conversation_id(user.id)}
    if home := workspace.home(user.id):
        details["view"] = home
    return event(workspace, "app_home_opened", user, details)


def reaction(workspace: FakeWorkspace, user: User, message: PostedMessage, name: str, *, added: bool) -> SlackRequest:
    item = {"type": "message", "channel": message.channel, "ts": message.ts}
    details = {"reaction": name, "item": item, "item_user": workspace.bot_user_id}
    return event(workspace, "reaction_added" if added else "reaction_removed", user, details)


def _interaction(workspace: FakeWorkspace, kind: str, user: User, details: Json) -> SlackRequest:
    payload = {
        "type": kind,
        "api_app_id": APP_ID,
        "team": None if workspace.org_wide else {"id": workspace.team_id, "domain": "sandbox"},
        "enterprise": workspace.enterprise_id and {"id": workspace.enterprise_id},
        "is_enterprise_install": workspace.org_wide,
        "user": {"id": user.id, "username": user.handle, "name": user.handle, "team_id": team_of(workspace, user)},
        **deepcopy(details),  # a held request must not follow later edits
    }
    return SlackRequest("interaction", payload)


def event(workspace: FakeWorkspace, kind: str, user: User | None, details: Json) -> SlackRequest:
    actor = {"user": user.id} if user else {}
    installation = {
        "team_id": None if workspace.org_wide else workspace.team_id,
        "user_id": workspace.bot_user_id,
        "is_bot": True,
        "enterprise_id": workspace.enterprise_id,
        "is_enterprise_install": workspace.org_wide,
    }
    payload = {
        "type": "event_callback",
        "api_app_id": APP_ID,
        "team_id": workspace.team_id,
        "event_id": workspace.new_id("Ev"),
        "event_time": int(workspace.clock().timestamp()),
        "authorizations": [installation],
        "event": {"type": kind, **actor, "event_ts": workspace.new_ts(), **details},
    }
    return SlackRequest("event", payload)


def action(workspace: FakeWorkspace, block: Json, element: Json, reported: Json) -> Json:
    ids = {"block_id": block["block_id"], "action_id": element["action_id"]}
    return {**reported, **ids, "action_ts": workspace.new_ts()}


def _trigger_id(workspace: FakeWorkspace, user: User, channel: str | None) -> str:
    trigger_id = f"{workspace.new_ts()}.{secrets.token_hex(8)}"
    workspace.triggers[trigger_id] = Trigger(user.id, channel, workspace.clock())
    return trigger_id


def _response_url(workspace: FakeWorkspace, user: User, channel: str, source: PostedMessage | None = None) -> str:
    key = secrets.token_hex(12)
    workspace.response_urls[key] = ResponseUrl(user.id, channel, source, workspace.clock())
    return f"{workspace.base_url}/response/{workspace.team_id}/{key}"
