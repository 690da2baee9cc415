"""The app as Slack knows it: its secrets, its addresses, and the workspaces that can install it."""

import itertools
import secrets
from dataclasses import dataclass
from datetime import datetime
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from bot.sandbox.workspace import Workspace


@dataclass(frozen=True)
class Grant:
    """What a person allowed on Slack's consent page. The app trades the grant's code for a token."""

    workspace: "Workspace"
    user: str
    scopes: frozenset[str]
    redirect_uri: str | None
    issued_at: datetime


class SlackApp:
    def __init__(self) -> None:
        self.client_id = f"1000.{secrets.randbelow(10**9)}"
        self.client_secret = secrets.token_hex(16)
        self.signing_secret = secrets.token_hex(16)
        self.app_token = f"xapp-sandbox-{secrets.token_hex(8)}"
        self.base_url = ""  # set by the API server
        self.socket_url: str | None = None
        self.workspaces: dict[str, Workspace] = {}  # by team id
        self.grants: dict[str, Grant] = {}  # by code
        self.serial = itertools.count(1)  # shared, because Slack's ids are unique across workspaces
        self._token_owners: dict[str, Workspace] = {}

    def issue_token(self, workspace: "Workspace") -> str:
        token = f"xoxb-sandbox-{secrets.token_hex(8)}"
        self._token_owners[token] = workspace
        return token

    def workspace_of(self, token: str | None) -> "Workspace":
        """The first workspace answers, and records, the calls that belong to none."""
        return self._token_owners.get(token or "") or next(iter(self.workspaces.values()))

    def grant(self, workspace: "Workspace", user: str, scopes: frozenset[str], redirect_uri: str | None = None) -> str:
        code = secrets.token_hex(12)
        self.grants[code] = Grant(workspace, user, scopes, redirect_uri, workspace.clock())
        return code
