"""What the bot asks of Slack, and the scopes that each thing takes. Tests hold this against the code and manifest."""

_CHANNELS = ("channels:read", "groups:read")  # public and private

METHODS: dict[str, tuple[str, ...]] = {
    "apps.connections.open": (),  # made with the app-level token
    "auth.test": (),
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


def uses_of(scope: str) -> list[str]:
    return [use for use, scopes in _USES.items() if scope in scopes]
