"""Events. Each is committed before it is acknowledged, and one that fails is left for Slack to send again."""

from dataclasses import asdict
from typing import Any

from slack_bolt import App

from bot.rounds.approving import approvals
from bot.rounds.approving.approvals import ReactionEvent
from bot.rounds.approving.tally import counts
from bot.rounds.tasks import Kind, queue, queue_home
from bot.slack.context import Context
from storage import queries
from storage.models import OPEN_STATES, Message, Round, State


def register(app: App, context: Context) -> None:
    @app.event("reaction_added")
    @app.event("reaction_removed")
    def on_reaction(event: dict[str, Any]) -> None:
        item = event["item"]
        if item.get("type") == "message" and counts(event["reaction"]):
            present = event["type"] == "reaction_added"
            reaction = ReactionEvent(event["user"], event["reaction"], present, float(event["event_ts"]))
            # Slack leaves out the author of some messages.
            may_be_ours = event.get("item_user", context.bot_user) == context.bot_user
            if may_be_ours:
                _react(context, item["channel"], item["ts"], reaction)

    @app.event("user_change")
    def on_user_change(event: dict[str, Any]) -> None:
        user, deactivated = event["user"]["id"], bool(event["user"].get("deleted"))
        # Events come in any order, so this one only prompts a fresh look.
        with context.database.read() as session:
            rounds = queries.rounds_of_member(session, user, OPEN_STATES)
            changed = [r.id for r in rounds if (m := queries.member(r, user)) and m.deactivated != deactivated]
        _check_people(context, changed)

    @app.event("member_left_channel")
    def on_leaving(event: dict[str, Any]) -> None:
        with context.database.read() as session:
            round_ = queries.open_round(session, event["channel"])
            needs_a_copy = round_ and round_.state is State.PROPOSED and queries.member(round_, event["user"])
        _check_people(context, [round_.id] if round_ and needs_a_copy else [])

    @app.event("app_home_opened")
    def on_home(event: dict[str, Any]) -> None:
        if event.get("tab") == "home":
            with context.database.write() as session:
                queue_home(session, event["user"], context.clock())


def _react(context: Context, conversation: str, ts: str, reaction: ReactionEvent) -> None:
    with context.database.read() as session:
        message = queries.message_at(session, conversation, ts)
        rounds = [] if message else queries.rounds_of_member(session, reaction.user, [State.PROPOSED])
        candidates = [
            round_.id
            for round_ in rounds
            if round_.channel == conversation or (conversation.startswith("D") and _is_outside(round_, reaction.user))
        ]
    if message and message.proposal_id:
        with context.lock_round(message.round_id) as round_:
            approvals.react(queries.session_of(round_).get_one(Message, message.id), reaction, context.clock())
    for round_id in candidates:
        with context.lock_round(round_id) as round_:
            queue(
                round_,
                Kind.INSPECT_MESSAGE,
                context.clock(),
                conversation=conversation,
                ts=ts,
                reaction=asdict(reaction),
            )


def _is_outside(round_: Round, user: str) -> bool:
    member = queries.member(round_, user)
    return member is not None and not member.in_channel


def _check_people(context: Context, round_ids: list[int]) -> None:
    for round_id in round_ids:
        with context.lock_round(round_id) as round_:
            queue(round_, Kind.CHECK_PEOPLE, context.clock())
