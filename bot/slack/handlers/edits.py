"""Keeping posted messages up to date."""

from typing import Any

from slack_sdk.errors import SlackApiError
from slack_sdk.web import SlackResponse

from bot.rounds.tasks import Kind
from bot.rounds.upkeep import messages
from bot.slack import errors
from bot.slack.delivery.posting import Post, send_with_fallback
from bot.slack.delivery.task_context import TaskContext, handles
from bot.slack.handlers.messages import table_post
from bot.slack.views.announcement import announcement
from bot.slack.views.blocks import Content
from bot.slack.views.direct_messages import invitation
from bot.text import reading
from bot.text.languages import reader_of
from storage import queries
from storage.models import Message, Round


@handles(Kind.EDIT_ANNOUNCEMENT, Kind.EDIT_INVITATION, Kind.EDIT_PROPOSAL)
def edit(task: TaskContext) -> None:
    with task.read_round() as round_:
        message = _target(round_, task)
        if message is None or message.gone:
            return  # once it is posted, it is edited again
        with reading(reader_of(round_, message.recipient)):
            post = _render(message)
    if message.digest == post.in_form(message.plain).digest:
        return
    # An attempt that seems to fail may have gone through, so the digest is forgotten until one is confirmed.
    with task.workspace.database.autocommit() as connection:
        queries.note_shown(connection, message, None, plain=message.plain)

    def update(content: Content) -> SlackResponse:
        return task.client.chat_update(
            channel=message.conversation, ts=message.ts, text=content.text, blocks=content.blocks, parse="none"
        )

    try:
        _, plain = send_with_fallback(task, update, post, plain=message.plain)
    except SlackApiError as error:
        name = errors.name_of(error)
        if name == "message_not_found":
            mark_missing(task, message)
        elif name == "cant_update_message":
            fetch_or_mark_missing(task, message)
        elif name not in errors.NOT_EDITABLE and not (message.recipient and errors.closes_dm(name)):
            raise
        return
    with task.workspace.database.autocommit() as connection:
        queries.note_shown(connection, message, post.in_form(plain).digest, plain=plain)
    if message.recipient is None and round_.channel_trouble:
        with task.lock_round() as round_:
            round_.channel_trouble = None


def fetch(task: TaskContext, conversation: str, ts: str) -> dict[str, Any] | None:
    """A message with its reactions, or None if it was deleted. One that has replies stays as a tombstone."""
    try:
        found = dict(task.client.reactions_get(channel=conversation, timestamp=ts, full=True)["message"])
    except SlackApiError as error:
        if errors.name_of(error) != "message_not_found":
            raise
        return None
    return None if found.get("subtype") == "tombstone" else found


def fetch_or_mark_missing(task: TaskContext, message: Message) -> dict[str, Any] | None:
    found = fetch(task, message.conversation, message.ts)
    if found is None:
        mark_missing(task, message)
    return found


def mark_missing(task: TaskContext, message: Message) -> None:
    with task.lock_round() as round_:
        messages.missing(queries.session_of(round_).get_one(Message, message.id), task.now())


def _target(round_: Round, task: TaskContext) -> Message | None:
    if task.kind is Kind.EDIT_PROPOSAL:
        return queries.copy_of_table(round_, task.details["message"])
    if task.kind is Kind.EDIT_INVITATION:
        return queries.live_message(round_, Kind.INVITATION, task.details["user"])
    return queries.live_message(round_, Kind.ANNOUNCEMENT)


def _render(message: Message) -> Post:
    round_ = message.round
    if message.proposal:
        return table_post(message.proposal, message.recipient)
    if message.recipient:
        return Post(invitation(round_, queries.on_roster(round_, message.recipient)))
    return Post(announcement(round_))
