"""The path of one call to Slack: token, scope, and then the method."""

import json
from collections.abc import Callable

from bot.sandbox.api import directory_methods, file_methods, message_methods, oauth_methods, view_methods
from bot.sandbox.api.access import require_scope
from bot.sandbox.errors import MalformedError, SlackError
from bot.sandbox.state import Json, Reply
from bot.sandbox.workspace import FakeWorkspace

# Each method with its scope. Those that read a conversation check the scope for its kind themselves.
METHODS: dict[str, tuple[Callable[[FakeWorkspace, Json], Json], str | None]] = {
    "apps.connections.open": (directory_methods.open_socket, None),
    "auth.teams.list": (directory_methods.list_teams, None),
    "auth.test": (directory_methods.identify_bot, None),
    "blocks.validate": (view_methods.validate, None),
    "chat.getPermalink": (message_methods.get_permalink, None),
    "chat.postEphemeral": (message_methods.post_ephemeral, "chat:write"),
    "chat.postMessage": (message_methods.post_message, "chat:write"),
    "chat.update": (message_methods.update_message, "chat:write"),
    "conversations.info": (directory_methods.describe_channel, None),
    "conversations.members": (directory_methods.list_members, None),
    "conversations.open": (directory_methods.open_dm, "im:write"),
    "files.completeUploadExternal": (file_methods.complete_upload, "files:write"),
    "files.getUploadURLExternal": (file_methods.begin_upload, "files:write"),
    "oauth.v2.access": (oauth_methods.exchange_code, None),
    "reactions.add": (message_methods.add_reaction, "reactions:write"),
    "reactions.get": (message_methods.get_reactions, "reactions:read"),
    "usergroups.users.list": (directory_methods.list_usergroup, "usergroups:read"),
    "users.info": (directory_methods.describe_user, "users:read"),
    "users.list": (directory_methods.list_users, "users:read"),
    "views.open": (view_methods.open_modal, None),
    "views.publish": (view_methods.publish_home, None),
    "views.push": (view_methods.push_modal, None),
    "views.update": (view_methods.update_view, None),
}


class WebApi:
    """One workspace's API. Each entry point gives the reply to send, or None if the connection is to drop instead."""

    def __init__(self, workspace: FakeWorkspace) -> None:
        self._workspace = workspace

    def call(self, method: str, token: str | None, arguments: Json) -> Reply | None:
        return self._attempt(method, arguments, lambda: self._dispatch(method, token, arguments), error_status=200)

    def respond(self, key: str, reply: Json) -> Reply | None:
        return self._attempt("response_url", reply, lambda: _ok(message_methods.respond(self._workspace, key, reply)))

    def upload(self, file_id: str, content: bytes) -> Reply | None:
        arguments = {"file_id": file_id}
        return self._attempt(
            "upload", arguments, lambda: _ok(file_methods.receive_upload(self._workspace, file_id, content))
        )

    def _attempt(
        self, method: str, arguments: Json, carry_out: Callable[[], Reply], error_status: int = 404
    ) -> Reply | None:
        def reply() -> Reply:
            try:
                with self._workspace.noting_refusals(method, arguments):
                    return carry_out()
            except SlackError as refusal:
                return Reply.refusing(refusal, error_status)

        return self._workspace.answer(method, arguments, reply)

    def _dispatch(self, method: str, token: str | None, arguments: Json) -> Reply:
        workspace = self._workspace
        if method not in METHODS:
            raise MalformedError("unknown_method", f"the stand-in has no {method}")
        carry_out, scope = METHODS[method]
        if method not in ("oauth.v2.access", "blocks.validate"):  # which take no token
            self._authenticate(method, token)
        if scope:
            require_scope(workspace, scope)
        return _ok(carry_out(workspace, arguments), {"x-oauth-scopes": ",".join(sorted(workspace.scopes))})

    def _authenticate(self, method: str, token: str | None) -> None:
        workspace = self._workspace
        if not token:
            raise SlackError("not_authed")
        if token in workspace.dead_tokens:
            raise SlackError(workspace.dead_tokens[token])
        if token not in (workspace.bot_token, workspace.app_token):
            raise SlackError("invalid_auth")
        if token != (workspace.app_token if method == "apps.connections.open" else workspace.bot_token):
            raise SlackError("not_allowed_token_type")


def _ok(answer: Json, headers: dict[str, str] | None = None) -> Reply:
    return Reply(200, json.dumps({"ok": True, **answer}), headers or {})
