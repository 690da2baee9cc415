"""Offering the first reaction on a share table, and reading them back."""

from typing import Any

from slack_sdk.errors import SlackApiError

from bot.rounds.approving import decision
from bot.rounds.tasks import Kind, queue
from bot.rounds.upkeep import messages
from bot.slack import errors, reaction_hints, reaction_votes
from bot.slack.delivery.task_context import TaskContext, handles, tolerating
from bot.slack.handlers.edits import fetch, fetch_or_mark_missing
from bot.slack.reaction_votes import ReactionEvent, ReactionSnapshot, counts
from bot.slack.views.proposal import is_marker, marker
from storage import queries
from storage.models import Message


@handles(Kind.OFFER_REACTIONS)
def offer(task: TaskContext) -> None:
    """With this on the table, approving is one click. An ❌ of the bot's would make every table look contested."""
    if found := _copy_awaiting_approval(task):
        copy, _ = found
        with tolerating("already_reacted", "message_not_found", "too_many_emoji", "too_many_reactions"):
            task.client.reactions_add(channel=copy.conversation, timestamp=copy.ts, name="white_check_mark")


@handles(Kind.READ_REACTIONS)
def read(task: TaskContext) -> None:
    if not (found := _copy_awaiting_approval(task)):
        return
    copy, revision = found
    began_at, refusal = task.now(), None
    try:
        if (message := fetch_or_mark_missing(task, copy)) is None:
            return
    except SlackApiError as error:
        refusal, message = errors.name_of(error), {}
        if not errors.closes_dm(refusal) and refusal not in errors.NOT_READABLE:
            raise
    reactions = message.get("reactions", [])
    snapshot = ReactionSnapshot(
        revision,
        began_at,
        users_by_emoji={reaction["name"]: reaction["users"] for reaction in reactions},
        incomplete=[reaction["name"] for reaction in reactions if len(reaction["users"]) < reaction["count"]],
        readable=refusal is None,
    )
    with task.lock_round() as round_:
        if refusal and errors.closes_channel(refusal) and copy.recipient is None:
            messages.channel_refused(round_, refusal, task.now())
        reaction_votes.take_snapshot(queries.copy_of_table(round_, copy.id), snapshot, task.now())


@handles(Kind.INSPECT_MESSAGE)
def inspect(task: TaskContext) -> None:
    """A member reacted to an unknown message of the bot's. It may be a table whose posting seemed to fail."""
    conversation, ts = task.details["conversation"], task.details["ts"]
    event = ReactionEvent(**task.details["reaction"])
    if (found := _own_message(task, conversation, ts)) is None:
        return
    with task.lock_round() as round_:
        proposal, now = round_.proposal, task.now()
        block_ids = {block.get("block_id", "") for block in found.get("blocks", [])}
        if proposal is None or marker(proposal) not in block_ids:
            if event.present and not any(map(is_marker, block_ids)):  # another round's table is no mistake
                reaction_hints.consider(round_, None, event.user, event.emoji, now)
            return
        recipient = None if conversation == round_.channel else event.user
        copy = Message(
            kind=Kind.PROPOSAL, proposal_id=proposal.id, recipient=recipient, conversation=conversation, ts=ts
        )
        copy = messages.posted(round_, copy, now)
        if counts(event.emoji):
            reaction_votes.react(copy, event, now)
        queue(round_, Kind.READ_REACTIONS, now, message=copy.id)


@handles(Kind.FIND_CHANNEL)
def find_channel(task: TaskContext) -> None:
    """The event that tells of a channel's new id can be lost. Finding the round's announcement there proves it."""
    conversation = task.details["conversation"]
    with task.read_round() as round_:
        announcement = queries.live_message(round_, Kind.ANNOUNCEMENT)
    if announcement is None or round_.channel == conversation or not _own_message(task, conversation, announcement.ts):
        return
    with task.workspace.database.write() as session:
        messages.channel_moved(session, round_.workspace, round_.channel, conversation, task.now())


def _copy_awaiting_approval(task: TaskContext) -> tuple[Message, int] | None:
    """The task's copy of the table, and the revision of its proposal."""
    with task.read_round() as round_:
        copy = queries.copy_of_table(round_, task.details["message"])
        if copy.gone or copy.proposal is None or not decision.awaits_approval(copy.proposal):
            return None
        return copy, copy.proposal.revision


def _own_message(task: TaskContext, conversation: str, ts: str) -> dict[str, Any] | None:
    found = None
    with tolerating("channel_not_found", "not_in_channel"):
        found = fetch(task, conversation, ts)
    return found if found and found.get("user") == task.workspace.bot_user else None
