"""Sending a message. A handler marked with `@posts` says only what to send, and to whom.

For a DM that is only the news. Where its reader stands is added here, and the DM is kept true from then on.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

from slack_sdk.errors import SlackApiError
from slack_sdk.web import SlackResponse

from bot.rounds import news
from bot.rounds.tasks import Kind
from bot.rounds.upkeep import messages
from bot.slack import errors
from bot.slack.delivery.rate_limits import RateLimitedError
from bot.slack.delivery.task_context import TaskContext, handles
from bot.slack.views import direct_messages
from bot.slack.views.blocks import Content, notice
from bot.text import reading, say
from bot.text.languages import reader_of
from storage import queries
from storage.models import Message, Round

FAILURES_BEFORE_PLAIN = 3  # Slack answers some new blocks with errors that name no cause, however often they are sent


@dataclass(frozen=True)
class Post:
    content: Content
    recipient: str | None = None  # None is the round's channel
    in_thread: bool = False
    kept_up_to_date: bool = False
    plain_content: Content | None = None  # for when Slack refuses the blocks
    afterwards: Callable[[Round, datetime], None] | None = None  # with the round locked, once it is sent

    def in_form(self, plain: bool) -> Content:
        return self.plain_content if plain and self.plain_content else self.content


Render = Callable[[Round, dict[str, Any]], Post | None]
"""From the round as it now stands, and the task's details. None if there is no longer anything to say."""

_FOR_THE_ORGANISER = (Kind.REPORT, Kind.LINK_MISSING, Kind.HOLD)
_RENDERERS: dict[str, Render] = {}


def posts(kind: Kind) -> Callable[[Render], Render]:
    def register(render: Render) -> Render:
        _RENDERERS[kind] = render
        handles(kind)(_post)
        return render

    return register


def draw_dm(dm: Message, user: str, later: Sequence[Message] = ()) -> Content:
    """A DM that was sent, as it should now read. `later` are those that followed it."""
    round_, details = dm.round, dm.details or {}
    # An older report may be the organiser's only word of something that they must still do.
    is_needed = not later or (dm.kind in _FOR_THE_ORGANISER and all(other.details != details for other in later))
    post = _RENDERERS[dm.kind](round_, details) if details and is_needed else None
    told = post.content if post and post.recipient == user else direct_messages.NO_NEWS
    if later:
        return direct_messages.superseded(round_, told)
    return direct_messages.newest(round_, user, told, details.get("changes_since"))


def send_with_fallback(
    task: TaskContext, send: Callable[[Content], SlackResponse], post: Post, *, plain: bool = False
) -> tuple[SlackResponse, bool]:
    """Slack's reply, and whether it took the plain form."""
    try:
        return send(post.in_form(plain)), plain
    except SlackApiError as error:
        name = errors.name_of(error)
        could_be_the_blocks = not (
            name == errors.RATE_LIMITED or name in errors.FOR_THE_OPERATOR or errors.closes_dm(name)
        )
        keeps_failing = could_be_the_blocks and task.row.failures >= FAILURES_BEFORE_PLAIN
        if plain or post.plain_content is None or not (name in errors.REFUSED_BLOCKS or keeps_failing):
            raise
    return send(post.plain_content), True


def _draw(round_: Round, task: TaskContext) -> tuple[Post | None, dict[str, Any] | None]:
    """The post, and for a DM the details from which to draw it again."""
    render, details = _RENDERERS[task.kind], task.details
    with reading(reader := reader_of(round_, details.get("user"))):
        post = render(round_, details)
    if post is None:
        return None, None
    # Only the post says for certain whom it is for. So one for someone whom the task does not name is drawn twice.
    with reading(own := reader if post.recipient == details.get("user") else reader_of(round_, post.recipient)):
        post = post if own == reader else render(round_, details)
        if post is None or post.recipient is None or task.kind is Kind.PROPOSAL:
            return post, None
        since = news.unread_since(round_, post.recipient, details, task.now())
        content = direct_messages.newest(round_, post.recipient, post.content, since)
    return replace(post, content=content, kept_up_to_date=True), details | {"changes_since": since}


def _post(task: TaskContext) -> None:
    with task.read_round() as round_:
        post, details = _draw(round_, task)
        announcement = queries.live_message(round_, Kind.ANNOUNCEMENT) if post and post.in_thread else None
    if post is None:
        return

    def send(content: Content) -> SlackResponse:
        try:
            return send_in(announcement.ts if announcement else None, content)
        except SlackApiError as error:
            if not announcement or errors.name_of(error) != "restricted_action_thread_locked":
                raise
        with reading(reader_of(round_, None)):
            why = notice(say("This is here because the round's thread is locked."))
        return send_in(None, replace(content, blocks=content.blocks + why.blocks))

    def send_in(thread: str | None, content: Content) -> SlackResponse:
        return task.client.chat_postMessage(
            channel=post.recipient or round_.channel,
            thread_ts=thread,
            text=content.text,
            blocks=content.blocks,
            mrkdwn=False,
            unfurl_links=False,
            unfurl_media=False,
        )

    try:
        reply, plain = send_with_fallback(task, send, post)
    except SlackApiError as error:
        if post.recipient is None or not errors.closes_dm(errors.name_of(error)):
            raise
        with task.lock_round() as round_:
            messages.task_refused(round_, task.kind, task.details, task.now())
        return
    channel_is_back = post.recipient is None and round_.channel_trouble is not None
    if post.kept_up_to_date or post.afterwards or channel_is_back:
        with task.lock_round() as round_:
            if channel_is_back:
                round_.channel_trouble = None
            if post.kept_up_to_date:
                message = _record(task, post, reply, plain)
                message.details = details
                # Others are checked by an edit in any case: a table's posting can move its time limit.
                latest = _draw(round_, task)[0] if task.kind in (Kind.ANNOUNCEMENT, Kind.INVITATION) else None
                is_current = latest is not None and latest.in_form(plain).digest == message.digest
                messages.posted(round_, message, task.now(), is_current=is_current)
            if post.afterwards:
                post.afterwards(round_, task.now())
    if task.kind is Kind.PROPOSAL:
        _note_link(task, reply)


def _note_link(task: TaskContext, reply: SlackResponse) -> None:
    """The DMs about a table wait behind it, and so get the link. Without one they name the channel."""
    with suppress(RateLimitedError, *errors.CALL_FAILURES):
        link = task.client.chat_getPermalink(channel=reply["channel"], message_ts=reply["ts"])["permalink"]
        with task.workspace.database.autocommit() as connection:
            queries.note_link(connection, reply["channel"], reply["ts"], link)


def _record(task: TaskContext, post: Post, reply: SlackResponse, plain: bool) -> Message:
    return Message(
        kind=task.kind,
        proposal_id=task.details["proposal"] if task.kind is Kind.PROPOSAL else None,
        recipient=post.recipient,
        conversation=reply["channel"],  # for a DM, not the user id that it was sent to
        ts=reply["ts"],
        plain=plain,
        digest=post.in_form(plain).digest,
    )
