"""The language menu."""

from typing import Any

from slack_bolt import Ack, App

from bot.slack.ids import Action
from bot.slack.views.language_menu import AUTOMATIC
from bot.slack.workspace import Workspace
from bot.text import languages


def register(app: App) -> None:
    @app.action(Action.LANGUAGE)
    def on_language_menu(workspace: Workspace, ack: Ack, body: dict[str, Any], action: dict[str, Any]) -> None:
        picked, user = action["selected_option"]["value"], body["user"]["id"]
        with workspace.database.write() as session:
            languages.choose(session, workspace.id, user, None if picked == AUTOMATIC else picked, workspace.clock())
        ack()
