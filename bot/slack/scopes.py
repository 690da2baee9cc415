"""What the bot asks of Slack, and the scopes that each thing takes. Tests hold this against the code and manifest."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:  # every command loads this module, and most need no Slack
    from slack_sdk.web import SlackResponse

_CHANNELS = ("channels:read", "groups:read")  # public and private

METHODS: dict[str, tuple[str, ...]] = {
    "apps.connections.open": (),  # made with the app-level token
    "auth.teams.list": (),
    "auth.test": (),
    "blocks.validate": (),
    "chat.getPermalink": (),
    "chat.postEphemeral": ("chat:write",),
    "chat.postMessage": ("chat:write",),
    "chat.update": ("chat:write",),
    "conversations.info": _CHANNELS,
    "conversations.members": _CHANNELS,
    "conversations.open": ("im:write",),
    "files.completeUploadExternal": ("files:write",),
    "files.getUploadURLExternal": ("files:write",),
    "oauth.v2.access": (),  # made by Bolt, with the client secret
    "reactions.add": ("reactions:write",),
    "reactions.get": ("reactions:read",),
    "usergroups.users.list": ("usergroups:read",),
    "users.info": ("users:read",),
    "users.list": ("users:read",),
    "views.open": (),
    "views.publish": (),
    "views.update": (),
}
EVENTS: dict[str, tuple[str, ...]] = {
    "app_home_opened": (),
    "app_uninstalled": (),
    "channel_id_changed": _CHANNELS,
    "member_left_channel": _CHANNELS,
    "reaction_added": ("reactions:read",),
    "reaction_removed": ("reactions:read",),
    "tokens_revoked": (),
    "user_change": ("users:read",),
}
_USES = {"the slash command": ("commands",), **METHODS, **EVENTS}

SCOPES = frozenset(scope for scopes in _USES.values() for scope in scopes)
EMAIL_SCOPE = "users:read.email"
OPTIONAL_SCOPES = frozenset({EMAIL_SCOPE})  # asked for, but all works without them


def granted_in(reply: "SlackResponse") -> set[str] | None:
    """The token's scopes, if Slack's reply lists them."""
    listed = next((str(value) for name, value in reply.headers.items() if name.lower() == "x-oauth-scopes"), None)
    return None if listed is None else set(listed.replace(",", " ").split())


def uses_of(scope: str) -> list[str]:
    return [use for use, scopes in _USES.items() if scope in scopes]
