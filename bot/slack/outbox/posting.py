"""Posting messages and editing them."""

from collections.abc import Callable

from slack_sdk.errors import SlackApiError
from slack_sdk.web import SlackResponse

from bot.rounds.tasks import Kind, Report
from bot.rounds.upkeep import messages
from bot.slack import errors
from bot.slack.outbox import render
from bot.slack.outbox.render import Post
from bot.slack.outbox.task_context import TaskContext
from bot.slack.views.blocks import Content
from storage import queries
from storage.models import Message, Round


def post(task: TaskContext) -> None:
    with task.read_round() as round_:
        post_ = render.compose(round_, task.kind, task.details)
        announcement = queries.live_message(round_, Kind.ANNOUNCEMENT)
    if post_ is None:
        return
    thread = announcement.ts if announcement else None
    try:
        reply, plain = _post(task, post_, post_.recipient or round_.channel, thread if post_.in_thread else None)
    except SlackApiError as error:
        name = errors.name_of(error)
        if post_.recipient is None or not errors.closes_dm(name):
            raise
        if task.kind is not Kind.REPORT:
            with task.lock_round() as round_:
                messages.dm_refused(round_, post_.recipient, task.now(), deactivated=name == "user_disabled")
        elif task.details["reason"] != Report.CHANNEL_TROUBLE:
            _post(task, post_, round_.channel, thread)  # where an admin can see it too
        return
    channel_is_back = post_.recipient is None and round_.channel_trouble is not None
    if post_.kept_up_to_date or channel_is_back:
        with task.lock_round() as round_:
            if channel_is_back:
                round_.channel_trouble = None
            if post_.kept_up_to_date:
                messages.posted(round_, _record(task, post_, reply, plain), task.now())


def edit(task: TaskContext) -> None:
    with task.read_round() as round_:
        message = _target(round_, task)
        if message is None or message.gone:
            return  # once it is posted, it is edited again
        post_ = render.redraw(message)
    # An attempt that seemed to fail may have gone through, so the digest is forgotten until one is confirmed.
    if message.digest == _content(post_, message.plain).digest:
        return
    with task.lock_round() as round_:
        queries.session_of(round_).get_one(Message, message.id).digest = None

    def update(content: Content) -> SlackResponse:
        return task.client.chat_update(
            channel=message.conversation, ts=message.ts, text=content.text, blocks=content.blocks, parse="none"
        )

    try:
        _, plain = _with_fallback(update, post_, plain=message.plain)
    except SlackApiError as error:
        name = errors.name_of(error)
        if name == "message_not_found":
            mark_missing(task, message)
        elif name not in errors.NOT_EDITABLE and not (message.recipient and errors.closes_dm(name)):
            raise
        return
    with task.lock_round() as round_:
        edited = queries.session_of(round_).get_one(Message, message.id)
        edited.plain, edited.digest = plain, _content(post_, plain).digest
        if message.recipient is None:
            round_.channel_trouble = None


def mark_missing(task: TaskContext, message: Message) -> None:
    with task.lock_round() as round_:
        messages.missing(queries.session_of(round_).get_one(Message, message.id), task.now())


def _target(round_: Round, task: TaskContext) -> Message | None:
    if task.kind is Kind.EDIT_PROPOSAL:
        return queries.session_of(round_).get(Message, task.details["message"])
    if task.kind is Kind.EDIT_INVITATION:
        return queries.live_message(round_, Kind.INVITATION, task.details["user"])
    return queries.live_message(round_, Kind.ANNOUNCEMENT)


def _post(task: TaskContext, post_: Post, conversation: str, thread: str | None) -> tuple[SlackResponse, bool]:
    def send(content: Content) -> SlackResponse:
        return task.client.chat_postMessage(
            channel=conversation,
            thread_ts=thread,
            text=content.text,
            blocks=content.blocks,
            mrkdwn=False,
            unfurl_links=False,
            unfurl_media=False,
        )

    return _with_fallback(send, post_, plain=False)


def _with_fallback(send: Callable[[Content], SlackResponse], post_: Post, plain: bool) -> tuple[SlackResponse, bool]:
    """Slack's reply, and whether it took the plain form."""
    try:
        return send(_content(post_, plain)), plain
    except SlackApiError as error:
        if plain or post_.plain_content is None or errors.name_of(error) not in errors.REFUSED_BLOCKS:
            raise
    return send(post_.plain_content), True


def _content(post_: Post, plain: bool) -> Content:
    return post_.plain_content if plain and post_.plain_content else post_.content


def _record(task: TaskContext, post_: Post, reply: SlackResponse, plain: bool) -> Message:
    return Message(
        kind=task.kind,
        proposal_id=task.details.get("proposal"),
        recipient=post_.recipient,
        conversation=reply["channel"],  # for a DM, not the user id that it was sent to
        ts=reply["ts"],
        plain=plain,
        digest=_content(post_, plain).digest,
    )
