"""The app was removed from a workspace. Slack sends both events, in either order."""

from collections.abc import Callable
from datetime import UTC, datetime
from typing import Any

from slack_bolt import App

from bot.slack.workspace import Workspace


def register(app: App, uninstalled: Callable[[str, datetime | None], None]) -> None:
    # Bolt has listeners for these, but a late event would make them delete the token of a newer install.
    @app.event("app_uninstalled")
    @app.event("tokens_revoked")
    def on_uninstall(workspace: Workspace, body: dict[str, Any], event: dict[str, Any]) -> None:
        if event["type"] == "app_uninstalled" or event["tokens"].get("bot"):
            at = datetime.fromtimestamp(body.get("event_time", 0), UTC)
            may_be_a_sibling = workspace.enterprise and body.get("team_id") not in (workspace.id, None)
            uninstalled(workspace.id, None if may_be_a_sibling else at)
