"""The workspaces that this bot serves."""

from bot.slack.workspace import Workspace


class Workspaces:
    def __init__(self, only: Workspace) -> None:
        self.only = only
        self.database, self.clock = only.database, only.clock

    def get(self, workspace_id: str) -> Workspace | None:
        return self.only if workspace_id == self.only.id else None
