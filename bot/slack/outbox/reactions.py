"""Offering the first reactions on a share table, and reading them back."""

from typing import Any

from slack_sdk.errors import SlackApiError

from bot.rounds.approving import approvals
from bot.rounds.approving.approvals import ReactionEvent, Reading
from bot.rounds.tasks import Kind, queue
from bot.rounds.upkeep import messages
from bot.slack import errors
from bot.slack.outbox.posting import mark_missing
from bot.slack.outbox.task_context import Errand, tolerating
from bot.slack.views.proposal import marker
from storage import queries
from storage.models import Message


def offer(errand: Errand) -> None:
    """With these on the table, approving is one click."""
    if found := _copy_awaiting_approval(errand):
        copy, _ = found
        for emoji in ("white_check_mark", "x"):
            with tolerating("already_reacted", "message_not_found", "too_many_emoji", "too_many_reactions"):
                errand.client.reactions_add(channel=copy.conversation, timestamp=copy.ts, name=emoji)


def read(errand: Errand) -> None:
    if not (found := _copy_awaiting_approval(errand)):
        return
    copy, revision = found
    began_at, refusal = errand.now(), None
    try:
        reactions = _fetch(errand, copy.conversation, copy.ts).get("reactions", [])
    except SlackApiError as error:
        refusal, reactions = errors.name_of(error), []
        if refusal == "message_not_found":
            mark_missing(errand, copy)
            return
        if not errors.closes_dm(refusal):
            raise
    reading = Reading(
        revision,
        began_at,
        users_by_emoji={reaction["name"]: reaction["users"] for reaction in reactions},
        incomplete=[reaction["name"] for reaction in reactions if len(reaction["users"]) < reaction["count"]],
        readable=refusal is None,  # if not, the reactions already stored are all there will be
    )
    with errand.changing() as round_:
        if refusal and copy.recipient is None:
            messages.channel_refused(round_, refusal, errand.now())
        approvals.take_reading(queries.session_of(round_).get_one(Message, copy.id), reading, errand.now())


def inspect(errand: Errand) -> None:
    """A member reacted to an unknown message of the bot's. It may be a table whose posting seemed to fail."""
    conversation, ts = errand.details["conversation"], errand.details["ts"]
    event = ReactionEvent(**errand.details["reaction"])
    found: dict[str, Any] = {}
    with tolerating("message_not_found", "channel_not_found", "not_in_channel"):
        found = _fetch(errand, conversation, ts)
    if found.get("user") != errand.context.bot_user:
        return
    with errand.changing() as round_:
        proposal, now = round_.proposal, errand.now()
        if proposal is None or marker(proposal) not in {block.get("block_id") for block in found.get("blocks", [])}:
            return
        recipient = None if conversation == round_.channel else event.user
        copy = Message(
            kind=Kind.PROPOSAL, proposal_id=proposal.id, recipient=recipient, conversation=conversation, ts=ts
        )
        copy = messages.posted(round_, copy, now)
        approvals.react(copy, event, now)
        queue(round_, Kind.READ_REACTIONS, now, message=copy.id)


def _copy_awaiting_approval(errand: Errand) -> tuple[Message, int] | None:
    """The task's copy of the table, and the revision of its proposal."""
    with errand.reading() as round_:
        copy = queries.session_of(round_).get_one(Message, errand.details["message"])
        if copy.gone or copy.proposal is None or not approvals.awaits_approval(copy.proposal):
            return None
        return copy, copy.proposal.revision


def _fetch(errand: Errand, conversation: str, ts: str) -> dict[str, Any]:
    return dict(errand.client.reactions_get(channel=conversation, timestamp=ts, full=True)["message"])
