"""Checks that the Web API methods share: required arguments, scopes, and access to users and channels."""

from typing import Any

from bot.sandbox.errors import MalformedError, SlackError
from bot.sandbox.state import Conversation, Json, User
from bot.sandbox.workspace import FakeWorkspace


def required(arguments: Json, name: str) -> Any:
    if arguments.get(name) in (None, ""):
        raise MalformedError("invalid_arguments", f"missing required field: {name}")
    return arguments[name]


def is_set(arguments: Json, flag: str) -> bool:
    return str(arguments.get(flag)).lower() in ("1", "true")


def require_scope(workspace: FakeWorkspace, scope: str) -> None:
    if scope not in workspace.scopes:
        raise SlackError("missing_scope", needed=scope, provided=",".join(sorted(workspace.scopes)))


def known_user(workspace: FakeWorkspace, user_id: str) -> User:
    if user_id not in workspace.users:
        raise SlackError("user_not_found")
    return workspace.users[user_id]


def visible_channel(workspace: FakeWorkspace, channel_id: str) -> Conversation:
    channel = workspace.channels.get(channel_id)
    if channel is None or (channel.private and workspace.bot_user_id not in channel.members):
        raise SlackError("channel_not_found")
    return channel


def joined_channel(workspace: FakeWorkspace, channel_id: str) -> Conversation:
    channel = visible_channel(workspace, channel_id)
    if workspace.bot_user_id not in channel.members:
        raise SlackError("not_in_channel")
    return channel


def writable_channel(workspace: FakeWorkspace, channel_id: str) -> Conversation:
    if visible_channel(workspace, channel_id).archived:
        raise SlackError("is_archived")
    channel = joined_channel(workspace, channel_id)
    if channel.is_dm:
        reader = workspace.users[channel.members[0]]
        if reader.is_bot:
            raise SlackError("cannot_dm_bot")
        if reader.deleted:
            raise SlackError("user_disabled")
    return channel
