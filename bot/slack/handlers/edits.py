"""Keeping posted messages, and the App Home, up to date."""

from datetime import timedelta
from typing import Any

from slack_sdk.errors import SlackApiError
from slack_sdk.web import SlackResponse

from bot.rounds.choosing import RECENT
from bot.rounds.position import position_of
from bot.rounds.tasks import Kind, queue
from bot.rounds.upkeep import messages
from bot.slack import errors, readers
from bot.slack.delivery.posting import Post, draw_dm, send_with_fallback
from bot.slack.delivery.task_context import TaskContext, handles, tolerating
from bot.slack.handlers.messages import table_post
from bot.slack.views.announcement import announcement
from bot.slack.views.blocks import Content
from bot.slack.views.home import MOST_IN_A_LIST, earnings, home
from bot.text import reading
from bot.text.languages import reader_of
from storage import queries
from storage.models import Message

_TWO_YEARS = timedelta(days=2 * 366 + 1)


@handles(Kind.EDIT_ANNOUNCEMENT)
def edit_announcement(task: TaskContext) -> None:
    with task.read_round() as round_:
        if (message := queries.live_message(round_, Kind.ANNOUNCEMENT)) is None:
            return  # once it is posted, it is edited again
        post = Post(announcement(round_))
    if _edit(task, message, post, has_trouble=bool(round_.channel_trouble)):
        _refresh_home(task, round_.organiser)


@handles(Kind.EDIT_PROPOSAL)
def edit_table(task: TaskContext) -> None:
    with task.read_round() as round_:
        message = queries.copy_of_table(round_, task.details["message"])
        if message.gone or message.proposal is None:
            return
        with reading(reader_of(round_, message.recipient)):
            post = table_post(message.proposal, message.recipient)
    _edit(task, message, post, has_trouble=bool(round_.channel_trouble))


@handles(Kind.EDIT_INVITATION)
def edit_dms(task: TaskContext) -> None:
    """One person's newest DM is made true, and their older ones shrink."""
    user = task.details["user"]
    with task.read_round() as round_:
        member = queries.member(round_, user)
        dms = [] if member and member.deactivated else queries.dms(round_, user)[::-1]
        is_buried = bool(dms) and messages.is_buried(dms[0])
        drawn = [(dm, Post(draw_dm(dm, user, dms[:place]))) for place, dm in enumerate(dms)]
    if is_buried:
        with task.lock_round() as round_:
            queue(round_, Kind.POSITION, task.now(), user=user)
        return
    for dm, post in drawn:
        if _edit(task, dm, post) and dm is dms[0]:
            _refresh_home(task, user)


def _refresh_home(task: TaskContext, user: str) -> None:
    with task.lock_round() as round_:
        queue(round_, Kind.HOME, task.now(), user=user)


def _edit(task: TaskContext, message: Message, post: Post, *, has_trouble: bool = False) -> bool:
    """Whether it was out of date."""
    if message.digest == post.in_form(message.plain).digest:
        return False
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
        return True
    with task.workspace.database.autocommit() as connection:
        queries.note_shown(connection, message, post.in_form(plain).digest, plain=plain)
    if message.recipient is None and has_trouble:
        with task.lock_round() as round_:
            round_.channel_trouble = None
    return True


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


@handles(Kind.HOME)
def publish_home(task: TaskContext) -> None:
    user = task.details["user"]
    if readers.is_new():
        task.directory.person(user)
    with task.workspace.database.read() as session:
        workspace, since = task.workspace.id, task.now() - RECENT
        organised = queries.current_rounds_of_organiser(session, workspace, user, since, MOST_IN_A_LIST)
        joined = queries.current_rounds_of_member(session, workspace, user, since, 2 * MOST_IN_A_LIST)
        shares = queries.approved_shares(session, workspace, user, task.now() - _TWO_YEARS)
        repeating = {round_.channel for round_, _ in shares if round_.previous_id}
        so_far = earnings(shares, queries.previous_ids(session, workspace, repeating) if repeating else {}, task.now())
        view = home(organised, [position_of(round_, user) for round_ in joined], so_far)
    with tolerating("not_enabled", "user_not_found"):
        task.client.views_publish(user_id=user, view=view)
