"""A member's buttons about a share table: their vote, how their share came about, and why they object."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from slack_bolt import Ack, App, Respond

from bot.rounds.approving import votes
from bot.rounds.refusal import RefusalError
from bot.rounds.tasks import queue_home, refresh_dms
from bot.slack import errors
from bot.slack.delivery.posting import draw_dm
from bot.slack.ids import Action, Form
from bot.slack.listeners.replies import as_view, attempt, in_time, show, tell_privately
from bot.slack.views import proposal
from bot.slack.views.blocks import Json, as_modal, notice
from bot.slack.views.proposal import explanation
from bot.slack.workspace import Workspace
from bot.text import Text, say, say_as, sentence
from storage import queries
from storage.database import StorageError
from storage.models import Proposal
from storage.values import Route


def register(app: App) -> None:
    @app.action(Action.APPROVE)
    @app.action(Action.OBJECT)
    def on_vote_button(workspace: Workspace, ack: Ack, respond: Respond, body: dict[str, Any]) -> None:
        def refuse(outcome: RefusalError | None) -> None:
            if outcome and "view" in body:
                show(workspace, body, as_view(outcome, say_as("title", "Your share")))
            elif outcome:
                tell_privately(respond, outcome)

        outcome: RefusalError | None = in_time(workspace, partial(_vote, workspace, respond, body), refuse)
        refuse(outcome)
        ack()

    @app.action(Action.EXPLAIN)
    def on_explain_button(workspace: Workspace, ack: Ack, body: dict[str, Any]) -> None:
        _open(workspace, body, say_as("title", "Your share"), explanation)
        ack()

    @app.action(Action.REASON)
    def on_reason_button(workspace: Workspace, ack: Ack, body: dict[str, Any]) -> None:
        def form(table: Proposal, user: str) -> Json:
            return proposal.reason_form(table, votes.own_objection(table, user))

        _open(workspace, body, say_as("title", "Your objection"), form)
        ack()

    @app.view(Form.REASON)
    def on_reason_form(workspace: Workspace, ack: Ack, body: dict[str, Any], view: dict[str, Any]) -> None:
        reason = proposal.read_reason(view["state"]["values"])

        def save() -> None:
            with workspace.lock_table(view["private_metadata"]) as table:
                votes.give_reason(table, body["user"]["id"], reason, workspace.clock())

        if isinstance(refusal := attempt(save), RefusalError):
            ack(response_action="errors", errors={proposal.REASON_FIELD: str(sentence(refusal))})
        else:
            thanks = (
                say("Thank you. I'm passing it on to the organiser.")
                if reason
                else say("Your objection stands without a reason.")
            )
            ack(response_action="update", view=as_modal(say_as("title", "Your objection"), notice(thanks)))


def _vote(workspace: Workspace, respond: Respond, body: dict[str, Any]) -> None:
    action, user, now = body["actions"][0], body["user"]["id"], workspace.clock()
    round_key, _, seen = action["value"].partition(" ")
    approves, pressed = action["action_id"] == Action.APPROVE, body.get("container", {}).get("message_ts")
    with workspace.lock_round(round_key) as round_:
        votes.cast_on_shown(round_, seen, user, approves, Route.BUTTON, now)
        if "view" in body:
            queue_home(queries.session_of(round_), workspace.id, user, now)
        dm = next((dm for dm in queries.dms(round_, user)[-1:] if dm.ts == pressed), None)
        content = draw_dm(dm, user) if dm else None
    if dm is None or content is None:
        return
    # In a large round an edit can wait for minutes, and this is not rate limited. The edit then has the last word.
    with suppress(*errors.CALL_FAILURES):
        respond(text=content.text, blocks=content.blocks, replace_original=True)
    with suppress(StorageError), workspace.lock_round(round_key) as round_:  # the vote is saved in any case
        queries.note_shown(queries.session_of(round_).connection(), dm, None, plain=False)
        refresh_dms(round_, now, [user])


def _open(workspace: Workspace, body: dict[str, Any], title: Text, render: Callable[[Proposal, str], Json]) -> None:
    def view() -> Json:
        with workspace.read_table(body["actions"][0]["value"]) as table:
            return render(table, body["user"]["id"])

    show(workspace, body, as_view(attempt(view), title))
