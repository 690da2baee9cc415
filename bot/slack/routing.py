"""Decides, before any listener runs, which workspace a request is for. Only Slack's own fields count, never a value
that a button or form carries."""

from dataclasses import replace
from typing import Any

from slack_bolt import BoltContext, BoltResponse

from bot.slack.workspace import Workspace
from bot.slack.workspaces import Workspaces
from bot.text import say
from storage import installations

NOT_INSTALLED = say(
    "Peershare isn't installed in this workspace just now, so nothing was done. "
    "Ask whoever runs it for the Add to Slack link."
)


def team_of(body: dict[str, Any]) -> str:
    """The workspace whose installation this request is for.

    In a shared channel, that need not be the sender's. On Enterprise Grid `team` can be null, and Bolt's own
    answer is then the sender's team.
    """
    view, message = body.get("view") or {}, body.get("message") or {}
    candidates = (
        view.get("app_installed_team_id"),
        (body.get("authorizations") or [{}])[0].get("team_id"),
        (body.get("team") or {}).get("id"),
        body.get("team_id"),
        (message.get("bot_profile") or {}).get("team_id"),
        message.get("team"),
        view.get("team_id"),
        (body.get("user") or {}).get("team_id"),
    )
    return next(filter(None, candidates), "")


def workspace_of(workspaces: Workspaces, body: dict[str, Any]) -> Workspace | None:
    team, author = team_of(body), (body.get("event") or {}).get("item_user")
    if author and (body.get("is_ext_shared_channel") or _enterprise_of(body)):
        # Where several installations see a channel, Slack sends a reaction once, and names any of them.
        with workspaces.database.read() as session:
            authors = installations.workspaces_of_bot(session, author)
        if authors:
            return workspaces.for_request(team if team in authors else authors[0])
    workspace = workspaces.for_request(team)
    # Slack's `enterprise` may be the sender's, so the named installation's own comes first.
    enterprise = (workspace and workspace.enterprise) or (None if workspace else _enterprise_of(body))
    if not enterprise:
        return workspace
    made_in = (body.get("team") or {}).get("id") or body.get("team_id") or ""
    if workspace is None or made_in not in (workspace.id, ""):
        workspace = _within(workspaces, enterprise, made_in, workspace, is_command="command" in body)
    asked_in = made_in if made_in not in (enterprise, "") else (body.get("user") or {}).get("team_id")
    if workspace and workspace.is_organisation and asked_in:
        return replace(workspace, directory=workspace.directory.asked_in(asked_in))
    return workspace


def _within(
    workspaces: Workspaces, enterprise: str, made_in: str, named: Workspace | None, *, is_command: bool
) -> Workspace | None:
    """Slack may name any installation of an organisation, or a workspace that has none. Each reaches all its rounds."""
    installed = workspaces.of_organisation(enterprise)
    if (best := next((id_ for id_ in (made_in, enterprise) if id_ in installed), None)) is not None:
        return workspaces.get(best)
    return named or (workspaces.get(installed[0]) if installed and not is_command else None)


def _enterprise_of(body: dict[str, Any]) -> str | None:
    authorization = (body.get("authorizations") or [{}])[0]
    return authorization.get("enterprise_id") or (body.get("enterprise") or {}).get("id") or body.get("enterprise_id")


def not_installed(body: dict[str, Any], context: BoltContext) -> BoltResponse:
    inputs = [block["block_id"] for block in (body.get("view") or {}).get("blocks", []) if block["type"] == "input"]
    if body.get("type") == "view_submission" and inputs:  # the form stays open, with its answers
        return BoltResponse(status=200, body={"response_action": "errors", "errors": {inputs[-1]: str(NOT_INSTALLED)}})
    if "command" in body:
        return BoltResponse(status=200, body={"response_type": "ephemeral", "text": str(NOT_INSTALLED)})
    if context.response_url and context.respond:
        context.respond(str(NOT_INSTALLED), response_type="ephemeral", replace_original=False)
    return BoltResponse(status=200, body="")
