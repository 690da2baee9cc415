"""Reactions. Each is committed before it is acknowledged, and one that fails is left for Slack to send again."""

from dataclasses import asdict
from typing import Any

from slack_bolt import App

from bot.rounds.tasks import Kind, queue
from bot.slack import reaction_hints, reaction_votes
from bot.slack.reaction_votes import ReactionEvent, counts
from bot.slack.workspace import Workspace
from storage import queries
from storage.models import Message, Round
from storage.values import OPEN_STATES, State


def register(app: App) -> None:
    @app.event("reaction_added")
    @app.event("reaction_removed")
    def on_reaction(workspace: Workspace, event: dict[str, Any]) -> None:
        item, present = event["item"], event["type"] == "reaction_added"
        matters = counts(event["reaction"]) or (present and reaction_hints.may_be_a_vote(event["reaction"]))
        # Slack leaves out the author of some messages.
        may_be_ours = event.get("item_user", workspace.bot_user) == workspace.bot_user
        if item.get("type") != "message" or not matters or not may_be_ours or event["user"] == workspace.bot_user:
            return
        reaction = ReactionEvent(event["user"], event["reaction"], present, float(event["event_ts"]))
        with workspace.database.read() as session:
            message = queries.message_at(session, workspace.id, item["channel"], item["ts"])
        if message:
            _on_known_message(workspace, message, reaction)
        else:
            _on_unknown_message(workspace, item["channel"], item["ts"], reaction)


def _on_known_message(workspace: Workspace, known: Message, reaction: ReactionEvent) -> None:
    with workspace.lock_round(known.round_id) as round_:
        copy, now = queries.copy_of_table(round_, known.id) if known.proposal_id else None, workspace.clock()
        if copy and counts(reaction.emoji):
            reaction_votes.react(copy, reaction, now)
        if reaction.present:
            reaction_hints.consider(round_, copy.proposal if copy else None, reaction.user, reaction.emoji, now)


def _on_unknown_message(workspace: Workspace, conversation: str, ts: str, reaction: ReactionEvent) -> None:
    """It may be a reminder, a table whose posting seemed to fail, or a message in a channel whose id has changed."""
    with workspace.database.read() as session:
        rounds = queries.rounds_of_member(session, workspace.id, reaction.user, OPEN_STATES)
        is_dm = conversation.startswith("D")
        here = [r.id for r in rounds if (is_dm or r.channel == conversation) and _is_of_interest(r, reaction)]
        moved = [r.id for r in rounds if not is_dm and r.channel != conversation and queries.has_message_at(r, ts)]
    for round_id in here:
        with workspace.lock_round(round_id) as round_:
            details = {"conversation": conversation, "ts": ts, "reaction": asdict(reaction)}
            queue(round_, Kind.INSPECT_MESSAGE, workspace.clock(), **details)
    for round_id in moved:
        with workspace.lock_round(round_id) as round_:
            queue(round_, Kind.FIND_CHANNEL, workspace.clock(), conversation=conversation)


def _is_of_interest(round_: Round, reaction: ReactionEvent) -> bool:
    return (
        round_.state is State.PROPOSED
        or reaction_hints.hint_for(round_, None, reaction.user, reaction.emoji) is not None
    )
