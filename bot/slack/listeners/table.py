"""A member's buttons about a share table."""

from typing import Any

from slack_bolt import Ack, App

from bot.slack.ids import Action
from bot.slack.listeners.replies import as_view, attempt, show
from bot.slack.views.blocks import Json
from bot.slack.views.explanation import explanation
from bot.slack.workspace import Workspace
from storage.models import Proposal


def register(app: App) -> None:
    @app.action(Action.EXPLAIN)
    def on_explain_button(workspace: Workspace, ack: Ack, body: dict[str, Any], action: dict[str, Any]) -> None:
        def explain() -> Json:
            with workspace.database.read() as session:
                proposal = session.get(Proposal, int(action["value"]))
                workspace.own(proposal.round if proposal else None)
                assert proposal
                return explanation(proposal, body["user"]["id"])

        show(workspace, body, as_view(attempt(explain), "Your share"))
        ack()
