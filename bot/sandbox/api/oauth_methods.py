"""The last step of an install: the app trades a code for a workspace's bot token."""

from datetime import timedelta

from bot.sandbox.errors import SlackError
from bot.sandbox.state import APP_ID, Json
from bot.sandbox.workspace import FakeWorkspace

CODE_LIFE = timedelta(minutes=10)


def exchange_code(workspace: FakeWorkspace, arguments: Json) -> Json:
    app = workspace.app
    if arguments.get("client_id") != app.client_id:
        raise SlackError("invalid_client_id")
    if arguments.get("client_secret") != app.client_secret:
        raise SlackError("bad_client_secret")
    grant = app.grants.pop(arguments.get("code", ""), None)
    if grant is None or workspace.clock() - grant.issued_at > CODE_LIFE:
        raise SlackError("invalid_code")
    if grant.redirect_uri and arguments.get("redirect_uri") != grant.redirect_uri:
        raise SlackError("bad_redirect_uri")
    if workspace.bot_token in workspace.dead_tokens:  # installing over a live install keeps its token
        workspace.bot_token = app.issue_token(workspace)
    workspace.scopes = set(grant.scopes)
    return {
        "app_id": APP_ID,
        "access_token": workspace.bot_token,
        "token_type": "bot",
        "scope": ",".join(sorted(workspace.scopes)),
        "bot_user_id": workspace.bot_user_id,
        "team": None if workspace.org_wide else {"id": workspace.team_id, "name": workspace.name},
        "enterprise": workspace.enterprise_id and {"id": workspace.enterprise_id, "name": "Forest"},
        "is_enterprise_install": workspace.org_wide,
        "authed_user": {"id": grant.user},
    }
