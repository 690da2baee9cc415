"""A member's buttons about a share table: how their share came about, and why they object."""

from collections.abc import Callable
from typing import Any

from slack_bolt import Ack, App

from bot.rounds.approving import objections
from bot.rounds.refusal import RefusalError
from bot.slack.ids import Action, Form
from bot.slack.listeners.replies import as_view, attempt, show
from bot.slack.views import objection
from bot.slack.views.blocks import Json, as_modal, notice
from bot.slack.views.explanation import explanation
from bot.slack.workspace import Workspace
from bot.text import Text, say, say_as, sentence
from storage.models import Proposal


def register(app: App) -> None:
    @app.action(Action.EXPLAIN)
    def on_explain_button(workspace: Workspace, ack: Ack, body: dict[str, Any]) -> None:
        _open(workspace, body, say_as("title", "Your share"), explanation)
        ack()

    @app.action(Action.REASON)
    def on_reason_button(workspace: Workspace, ack: Ack, body: dict[str, Any]) -> None:
        def form(table: Proposal, user: str) -> Json:
            return objection.reason_form(table, objections.own_objection(table, user))

        _open(workspace, body, say_as("title", "Your objection"), form)
        ack()

    @app.view(Form.REASON)
    def on_reason_form(workspace: Workspace, ack: Ack, body: dict[str, Any], view: dict[str, Any]) -> None:
        reason = objection.read_reason(view["state"]["values"])

        def save() -> None:
            with workspace.lock_table(view["private_metadata"]) as table:
                objections.give_reason(table, body["user"]["id"], reason, workspace.clock())

        if isinstance(refusal := attempt(save), RefusalError):
            ack(response_action="errors", errors={objection.FIELD: str(sentence(refusal))})
        else:
            thanks = (
                say("Thank you. I'm passing it on to the organiser.")
                if reason
                else say("Your objection stands without a reason.")
            )
            ack(response_action="update", view=as_modal(say_as("title", "Your objection"), notice(thanks)))


def _open(workspace: Workspace, body: dict[str, Any], title: Text, render: Callable[[Proposal, str], Json]) -> None:
    def view() -> Json:
        with workspace.read_table(body["actions"][0]["value"]) as table:
            return render(table, body["user"]["id"])

    show(workspace, body, as_view(attempt(view), title))
