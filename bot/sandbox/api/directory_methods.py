"""The Web API methods for users, user groups and channels."""

from typing import Any
from zoneinfo import ZoneInfo

from bot.sandbox.api.access import is_set, known_user, require_scope, required, visible_channel, writable_channel
from bot.sandbox.errors import MalformedError, SlackError
from bot.sandbox.state import APP_ID, OTHER_TEAM_ID, Conversation, Json, User
from bot.sandbox.workspace import FakeWorkspace


def identify_bot(workspace: FakeWorkspace, arguments: Json) -> Json:
    bot = workspace.users[workspace.bot_user_id]
    return {
        "url": f"{workspace.base_url}/",
        "team": workspace.name,
        "team_id": workspace.enterprise_id if workspace.org_wide else workspace.team_id,
        "user": bot.handle,
        "user_id": bot.id,
        "bot_id": workspace.ids.bot_id,
        "app_id": APP_ID,
        "is_enterprise_install": workspace.org_wide,
        **({"enterprise_id": workspace.enterprise_id} if workspace.enterprise_id else {}),
    }


def list_teams(workspace: FakeWorkspace, arguments: Json) -> Json:
    return {"teams": [{"id": workspace.team_id, "name": workspace.name}]}


def open_socket(workspace: FakeWorkspace, arguments: Json) -> Json:
    if workspace.socket_url is None:
        raise SlackError("service_unavailable")
    return {"url": workspace.socket_url}


def describe_user(workspace: FakeWorkspace, arguments: Json) -> Json:
    user = known_user(workspace, required(arguments, "user"))
    if not user.visible:
        raise SlackError("user_not_visible")
    return {"user": user_json(workspace, user, with_locale=is_set(arguments, "include_locale"))}


def list_users(workspace: FakeWorkspace, arguments: Json) -> Json:
    _require_team(workspace, arguments)
    own = [user for user in workspace.users.values() if user.visible and team_of(workspace, user) == workspace.team_id]
    page, with_locale = _page(workspace, arguments, own), is_set(arguments, "include_locale")
    return {**page, "members": [user_json(workspace, user, with_locale=with_locale) for user in page["members"]]}


def list_usergroup(workspace: FakeWorkspace, arguments: Json) -> Json:
    _require_team(workspace, arguments)
    group = workspace.usergroups.get(required(arguments, "usergroup"))
    if group is None:
        raise SlackError("no_such_subteam")
    return {"users": group.members}


def describe_channel(workspace: FakeWorkspace, arguments: Json) -> Json:
    channel = _readable_channel(workspace, arguments)
    return {
        "channel": {
            "id": channel.id,
            "name": channel.name,
            "is_channel": not channel.is_dm,
            "is_im": channel.is_dm,
            "is_mpim": False,
            "is_private": channel.private,
            "is_archived": channel.archived,
            "is_ext_shared": any(workspace.users[member].external for member in channel.members),
            "is_member": workspace.bot_user_id in channel.members,
        }
    }


def list_members(workspace: FakeWorkspace, arguments: Json) -> Json:
    return _page(workspace, arguments, _readable_channel(workspace, arguments).members)


def open_dm(workspace: FakeWorkspace, arguments: Json) -> Json:
    user = known_user(workspace, required(arguments, "users"))
    return {"channel": {"id": writable_channel(workspace, workspace.conversation_id(user.id)).id}}


def _require_team(workspace: FakeWorkspace, arguments: Json) -> None:
    if workspace.org_wide and required(arguments, "team_id") != workspace.team_id:
        raise SlackError("team_access_not_granted")


def _readable_channel(workspace: FakeWorkspace, arguments: Json) -> Conversation:
    channel = visible_channel(workspace, required(arguments, "channel"))
    require_scope(workspace, "im:read" if channel.is_dm else "groups:read" if channel.private else "channels:read")
    return channel


def _page(workspace: FakeWorkspace, arguments: Json, members: list[Any]) -> Json:
    position = str(arguments.get("cursor") or "from:0").removeprefix("from:")
    if not position.isdecimal():
        raise MalformedError("invalid_cursor", "the cursor is not one that Slack gave out")
    start = int(position)
    end = start + min(int(arguments.get("limit") or 0) or workspace.page_size, workspace.page_size)
    cursor = f"from:{end}" if end < len(members) else ""
    return {"members": members[start:end], "response_metadata": {"next_cursor": cursor}}


def team_of(workspace: FakeWorkspace, user: User) -> str:
    return OTHER_TEAM_ID if user.external else user.sibling_team or workspace.team_id


def user_json(workspace: FakeWorkspace, user: User, *, with_locale: bool = False) -> Json:
    described: Json = {
        "id": user.id,
        "team_id": team_of(workspace, user),
        "name": user.handle,
        "deleted": user.deleted,
        "is_bot": user.is_bot,
        # Many people never set a display name.
        "profile": {"real_name": user.name, "display_name": ""},
    }
    if workspace.enterprise_id and not user.external:
        described["enterprise_user"] = {"enterprise_id": workspace.enterprise_id, "teams": [described["team_id"]]}
    if "users:read.email" in workspace.scopes and not (user.external or user.is_bot):
        described["profile"]["email"] = user.email or f"{user.handle}@example.org"
    if with_locale and not user.external:
        described["locale"] = user.locale
    if user.deleted:  # Slack says less about a deactivated account
        return described
    offset = workspace.clock().astimezone(ZoneInfo(user.tz)).utcoffset()
    return {
        **described,
        "real_name": user.name,
        "is_admin": user.is_admin,
        "is_owner": False,
        "is_restricted": user.guest,
        "is_ultra_restricted": False,
        "tz": user.tz,
        "tz_offset": int(offset.total_seconds()) if offset else 0,
    }
