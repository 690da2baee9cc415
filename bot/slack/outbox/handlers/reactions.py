"""Offering the first reactions on a share table, and reading them back."""

from typing import Any

from slack_sdk.errors import SlackApiError

from bot.rounds.approving import approvals
from bot.rounds.approving.approvals import ReactionEvent, ReactionSnapshot
from bot.rounds.tasks import Kind, queue
from bot.rounds.upkeep import messages
from bot.slack import errors
from bot.slack.outbox.handlers.edits import mark_missing
from bot.slack.outbox.registry import handles
from bot.slack.outbox.task_context import TaskContext, tolerating
from bot.slack.views.proposal import marker
from storage import queries
from storage.models import Message


@handles(Kind.OFFER_REACTIONS)
def offer(task: TaskContext) -> None:
    """With these on the table, approving is one click."""
    if found := _copy_awaiting_approval(task):
        copy, _ = found
        for emoji in ("white_check_mark", "x"):
            with tolerating("already_reacted", "message_not_found", "too_many_emoji", "too_many_reactions"):
                task.client.reactions_add(channel=copy.conversation, timestamp=copy.ts, name=emoji)


@handles(Kind.READ_REACTIONS)
def read(task: TaskContext) -> None:
    if not (found := _copy_awaiting_approval(task)):
        return
    copy, revision = found
    began_at, refusal = task.now(), None
    try:
        reactions = _fetch(task, copy.conversation, copy.ts).get("reactions", [])
    except SlackApiError as error:
        refusal, reactions = errors.name_of(error), []
        if refusal == "message_not_found":
            mark_missing(task, copy)
            return
        if not errors.closes_dm(refusal):
            raise
    snapshot = ReactionSnapshot(
        revision,
        began_at,
        users_by_emoji={reaction["name"]: reaction["users"] for reaction in reactions},
        incomplete=[reaction["name"] for reaction in reactions if len(reaction["users"]) < reaction["count"]],
        readable=refusal is None,  # if not, the reactions already stored are all there will be
    )
    with task.lock_round() as round_:
        if refusal and copy.recipient is None:
            messages.channel_refused(round_, refusal, task.now())
        approvals.take_snapshot(queries.session_of(round_).get_one(Message, copy.id), snapshot, task.now())


@handles(Kind.INSPECT_MESSAGE)
def inspect(task: TaskContext) -> None:
    """A member reacted to an unknown message of the bot's. It may be a table whose posting seemed to fail."""
    conversation, ts = task.details["conversation"], task.details["ts"]
    event = ReactionEvent(**task.details["reaction"])
    found: dict[str, Any] = {}
    with tolerating("message_not_found", "channel_not_found", "not_in_channel"):
        found = _fetch(task, conversation, ts)
    if found.get("user") != task.workspace.bot_user:
        return
    with task.lock_round() as round_:
        proposal, now = round_.proposal, task.now()
        if proposal is None or marker(proposal) not in {block.get("block_id") for block in found.get("blocks", [])}:
            return
        recipient = None if conversation == round_.channel else event.user
        copy = Message(
            kind=Kind.PROPOSAL, proposal_id=proposal.id, recipient=recipient, conversation=conversation, ts=ts
        )
        copy = messages.posted(round_, copy, now)
        approvals.react(copy, event, now)
        queue(round_, Kind.READ_REACTIONS, now, message=copy.id)


def _copy_awaiting_approval(task: TaskContext) -> tuple[Message, int] | None:
    """The task's copy of the table, and the revision of its proposal."""
    with task.read_round() as round_:
        copy = queries.session_of(round_).get_one(Message, task.details["message"])
        if copy.gone or copy.proposal is None or not approvals.awaits_approval(copy.proposal):
            return None
        return copy, copy.proposal.revision


def _fetch(task: TaskContext, conversation: str, ts: str) -> dict[str, Any]:
    return dict(task.client.reactions_get(channel=conversation, timestamp=ts, full=True)["message"])
