"""Posting messages and editing them."""

from collections.abc import Callable

from slack_sdk.errors import SlackApiError
from slack_sdk.web import SlackResponse

from bot.rounds.tasks import Kind, Report
from bot.rounds.upkeep import messages
from bot.slack import errors
from bot.slack.outbox import render
from bot.slack.outbox.render import Letter
from bot.slack.outbox.task_context import Errand
from bot.slack.views.blocks import Content
from storage import queries
from storage.models import Message, Round


def post(errand: Errand) -> None:
    with errand.reading() as round_:
        letter = render.compose(round_, errand.kind, errand.details)
        announcement = queries.live_message(round_, Kind.ANNOUNCEMENT)
    if letter is None:
        return
    thread = announcement.ts if announcement else None
    try:
        reply, plain = _post(errand, letter, letter.recipient or round_.channel, thread if letter.in_thread else None)
    except SlackApiError as error:
        name = errors.name_of(error)
        if letter.recipient is None or not errors.closes_dm(name):
            raise
        if errand.kind is not Kind.REPORT:
            with errand.changing() as round_:
                messages.dm_refused(round_, letter.recipient, errand.now(), deactivated=name == "user_disabled")
        elif errand.details["reason"] != Report.CHANNEL_TROUBLE:
            _post(errand, letter, round_.channel, thread)  # where an admin can see it too
        return
    channel_is_back = letter.recipient is None and round_.channel_trouble is not None
    if letter.kept_up_to_date or channel_is_back:
        with errand.changing() as round_:
            if channel_is_back:
                round_.channel_trouble = None
            if letter.kept_up_to_date:
                messages.posted(round_, _record(errand, letter, reply, plain), errand.now())


def edit(errand: Errand) -> None:
    with errand.reading() as round_:
        message = _target(round_, errand)
        if message is None or message.gone:
            return  # once it is posted, it is edited again
        letter = render.redraw(message)
    # An attempt that seemed to fail may have gone through, so the digest is forgotten until one is confirmed.
    if message.digest == _content(letter, message.plain).digest:
        return
    with errand.changing() as round_:
        queries.session_of(round_).get_one(Message, message.id).digest = None

    def update(content: Content) -> SlackResponse:
        return errand.client.chat_update(
            channel=message.conversation, ts=message.ts, text=content.text, blocks=content.blocks, parse="none"
        )

    try:
        _, plain = _with_fallback(update, letter, plain=message.plain)
    except SlackApiError as error:
        name = errors.name_of(error)
        if name == "message_not_found":
            mark_missing(errand, message)
        elif name not in errors.NOT_EDITABLE and not (message.recipient and errors.closes_dm(name)):
            raise
        return
    with errand.changing() as round_:
        edited = queries.session_of(round_).get_one(Message, message.id)
        edited.plain, edited.digest = plain, _content(letter, plain).digest
        if message.recipient is None:
            round_.channel_trouble = None


def mark_missing(errand: Errand, message: Message) -> None:
    with errand.changing() as round_:
        messages.missing(queries.session_of(round_).get_one(Message, message.id), errand.now())


def _target(round_: Round, errand: Errand) -> Message | None:
    if errand.kind is Kind.EDIT_PROPOSAL:
        return queries.session_of(round_).get(Message, errand.details["message"])
    if errand.kind is Kind.EDIT_INVITATION:
        return queries.live_message(round_, Kind.INVITATION, errand.details["user"])
    return queries.live_message(round_, Kind.ANNOUNCEMENT)


def _post(errand: Errand, letter: Letter, conversation: str, thread: str | None) -> tuple[SlackResponse, bool]:
    def send(content: Content) -> SlackResponse:
        return errand.client.chat_postMessage(
            channel=conversation,
            thread_ts=thread,
            text=content.text,
            blocks=content.blocks,
            mrkdwn=False,
            unfurl_links=False,
            unfurl_media=False,
        )

    return _with_fallback(send, letter, plain=False)


def _with_fallback(send: Callable[[Content], SlackResponse], letter: Letter, plain: bool) -> tuple[SlackResponse, bool]:
    """Slack's reply, and whether it took the plain form."""
    try:
        return send(_content(letter, plain)), plain
    except SlackApiError as error:
        if plain or letter.plain_content is None or errors.name_of(error) not in errors.REFUSED_BLOCKS:
            raise
    return send(letter.plain_content), True


def _content(letter: Letter, plain: bool) -> Content:
    return letter.plain_content if plain and letter.plain_content else letter.content


def _record(errand: Errand, letter: Letter, reply: SlackResponse, plain: bool) -> Message:
    return Message(
        kind=errand.kind,
        proposal_id=errand.details.get("proposal"),
        recipient=letter.recipient,
        conversation=reply["channel"],  # for a DM, not the user id that it was sent to
        ts=reply["ts"],
        plain=plain,
        digest=_content(letter, plain).digest,
    )
