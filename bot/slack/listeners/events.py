"""Events. Each is committed before it is acknowledged, and one that fails is left for Slack to send again."""

from dataclasses import asdict
from typing import Any

from slack_bolt import App

from bot.rounds.approving import approvals
from bot.rounds.approving.approvals import ReactionEvent
from bot.rounds.approving.tally import counts
from bot.rounds.tasks import Kind, queue, queue_home
from bot.slack.workspace import Workspace
from storage import queries
from storage.models import Message, Round
from storage.values import OPEN_STATES, State


def register(app: App) -> None:
    @app.event("reaction_added")
    @app.event("reaction_removed")
    def on_reaction(workspace: Workspace, event: dict[str, Any]) -> None:
        item = event["item"]
        if item.get("type") == "message" and counts(event["reaction"]):
            present = event["type"] == "reaction_added"
            reaction = ReactionEvent(event["user"], event["reaction"], present, float(event["event_ts"]))
            # Slack leaves out the author of some messages.
            may_be_ours = event.get("item_user", workspace.bot_user) == workspace.bot_user
            if may_be_ours:
                _react(workspace, item["channel"], item["ts"], reaction)

    @app.event("user_change")
    def on_user_change(workspace: Workspace, event: dict[str, Any]) -> None:
        user, deactivated = event["user"]["id"], bool(event["user"].get("deleted"))
        # Events come in any order, so this one only prompts a fresh look.
        with workspace.database.read() as session:
            rounds = queries.rounds_of_member(session, workspace.id, user, OPEN_STATES)
            changed = [r.id for r in rounds if (m := queries.member(r, user)) and m.deactivated != deactivated]
        _check_people(workspace, changed)

    @app.event("member_left_channel")
    def on_leaving(workspace: Workspace, event: dict[str, Any]) -> None:
        with workspace.database.read() as session:
            round_ = next(iter(queries.open_rounds(session, workspace.id, event["channel"])), None)
            needs_a_copy = round_ and round_.state is State.PROPOSED and queries.member(round_, event["user"])
        _check_people(workspace, [round_.id] if round_ and needs_a_copy else [])

    @app.event("app_home_opened")
    def on_home(workspace: Workspace, event: dict[str, Any]) -> None:
        if event.get("tab") == "home":
            with workspace.database.write() as session:
                queue_home(session, workspace.id, event["user"], workspace.clock())


def _react(workspace: Workspace, conversation: str, ts: str, reaction: ReactionEvent) -> None:
    with workspace.database.read() as session:
        message = queries.message_at(session, workspace.id, conversation, ts)
        rounds = [] if message else queries.rounds_of_member(session, workspace.id, reaction.user, [State.PROPOSED])
        candidates = [
            round_.id
            for round_ in rounds
            if round_.channel == conversation or (conversation.startswith("D") and _is_outside(round_, reaction.user))
        ]
    if message and message.proposal_id:
        with workspace.lock_round(message.round_id) as round_:
            approvals.react(queries.session_of(round_).get_one(Message, message.id), reaction, workspace.clock())
    for round_id in candidates:
        with workspace.lock_round(round_id) as round_:
            queue(
                round_,
                Kind.INSPECT_MESSAGE,
                workspace.clock(),
                conversation=conversation,
                ts=ts,
                reaction=asdict(reaction),
            )


def _is_outside(round_: Round, user: str) -> bool:
    member = queries.member(round_, user)
    return member is not None and not member.in_channel


def _check_people(workspace: Workspace, round_ids: list[int]) -> None:
    for round_id in round_ids:
        with workspace.lock_round(round_id) as round_:
            queue(round_, Kind.CHECK_PEOPLE, workspace.clock())
