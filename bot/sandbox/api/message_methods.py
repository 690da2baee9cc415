"""The Web API methods for messages and their reactions, and replies through a response URL."""

from datetime import timedelta

from bot.sandbox.api.access import is_set, joined_channel, required, visible_channel, writable_channel
from bot.sandbox.errors import MalformedError, SlackError
from bot.sandbox.state import Conversation, Json, PostedMessage
from bot.sandbox.workspace import FakeWorkspace

RESPONSE_URL_LIFE = timedelta(minutes=30)
RESPONSE_URL_POSTS = 5
REACTION_USERS_UNLESS_FULL = 2  # small, so that a caller who forgets `full` fails its tests


def post_message(workspace: FakeWorkspace, arguments: Json) -> Json:
    message = workspace.post(_destination(workspace, arguments).id, arguments)
    return {"channel": message.channel, "ts": message.ts, "message": message.as_json()}


def post_ephemeral(workspace: FakeWorkspace, arguments: Json) -> Json:
    channel, user = _destination(workspace, arguments), required(arguments, "user")
    if user not in channel.members:
        raise SlackError("user_not_in_channel")
    return {"message_ts": workspace.post(channel.id, arguments, only_for=user).ts}


def update_message(workspace: FakeWorkspace, arguments: Json) -> Json:
    channel = visible_channel(workspace, required(arguments, "channel"))
    if channel.archived:
        raise SlackError("is_inactive")  # this method's own name for is_archived
    message = _message(workspace, writable_channel(workspace, channel.id), arguments, "ts")
    if message.is_tombstone:  # a tombstone belongs to Slackbot
        raise SlackError("cant_update_message")
    workspace.edit(message, arguments)
    return {"channel": message.channel, "ts": message.ts, "text": message.text, "message": message.as_json()}


def get_permalink(workspace: FakeWorkspace, arguments: Json) -> Json:
    channel = visible_channel(workspace, required(arguments, "channel"))
    message = _message(workspace, channel, arguments, "message_ts")
    link = f"https://sandbox.slack.example/archives/{channel.id}/p{message.ts.replace('.', '')}"
    thread = f"?thread_ts={message.thread_ts}&cid={channel.id}" if message.thread_ts else ""
    return {"channel": channel.id, "permalink": link + thread}


def add_reaction(workspace: FakeWorkspace, arguments: Json) -> Json:
    message = _message(workspace, writable_channel(workspace, required(arguments, "channel")), arguments, "timestamp")
    name = required(arguments, "name")
    if name.startswith(":") or not name.isascii():
        raise MalformedError("invalid_name", f"{name!r} is not the bare name of an emoji")
    if not message.add_reaction(name, workspace.bot_user_id):
        raise SlackError("already_reacted")
    return {}


def get_reactions(workspace: FakeWorkspace, arguments: Json) -> Json:
    message = _message(workspace, joined_channel(workspace, required(arguments, "channel")), arguments, "timestamp")
    shown = None if is_set(arguments, "full") else REACTION_USERS_UNLESS_FULL
    described = message.as_json()
    if message.reactions:
        described["reactions"] = [
            {"name": name, "count": len(users), "users": users[:shown][: workspace.most_reaction_users]}
            for name, users in message.reactions.items()
        ]
    return {"type": "message", "channel": message.channel, "message": described}


def respond(workspace: FakeWorkspace, key: str, reply: Json) -> Json:
    """A post to a response URL, which works even where the bot is not a member."""
    url = workspace.response_urls.get(key)
    if url is None or workspace.clock() - url.issued_at > RESPONSE_URL_LIFE:
        raise SlackError("expired_url")
    if url.posts == RESPONSE_URL_POSTS:
        raise SlackError("used_url")
    url.posts += 1
    if url.source and is_set(reply, "delete_original"):
        workspace.delete(url.source)
    # A reply to a click that does not say otherwise is taken to replace the message that was clicked.
    elif url.source and reply.get("replace_original", True):
        workspace.edit(url.source, reply)
    else:
        post_reply(workspace, url.channel, url.user, reply)
    return {}


def post_reply(workspace: FakeWorkspace, channel: str, user: str, reply: Json) -> None:
    """Show a reply to the user who asked, or to the whole channel if it says so."""
    workspace.post(channel, reply, only_for=None if reply.get("response_type") == "in_channel" else user)


def _destination(workspace: FakeWorkspace, arguments: Json) -> Conversation:
    return writable_channel(workspace, workspace.conversation_id(required(arguments, "channel")))


def _message(workspace: FakeWorkspace, channel: Conversation, arguments: Json, ts_field: str) -> PostedMessage:
    message = workspace.find_message(channel.id, required(arguments, ts_field))
    if message is None:
        raise SlackError("message_not_found")
    return message
