"""Changes to a workspace's people, channels and apps, each with the event that tells the bot."""

from http import HTTPStatus

from bot.sandbox.api.directory_methods import user_json
from bot.sandbox.errors import DeliveryError
from bot.sandbox.state import Json
from bot.sandbox.users import payloads
from bot.sandbox.users.transport import Transport
from tests.support.strict_slack.workspace import StrictWorkspace


class Admin:
    """With no transport the changes are made all the same, and the bot misses the events."""

    def __init__(self, workspace: StrictWorkspace, transport: Transport | None) -> None:
        self._workspace, self._transport = workspace, transport

    def add_to(self, channel: str, user: str) -> None:
        with self._workspace.changing():
            self._workspace.channels[channel].members.append(user)
        self._tell_of_channel(channel, "member_joined_channel", {"user": user, "channel": channel})

    def remove_from(self, channel: str, user: str) -> None:
        """The bot is told the same whether someone leaves or is removed."""
        with self._workspace.changing():
            self._workspace.channels[channel].members.remove(user)
        self._tell_of_channel(channel, "member_left_channel", {"user": user, "channel": channel})

    def deactivate(self, user: str) -> None:
        self._set_deleted(user, deleted=True)

    def reactivate(self, user: str) -> None:
        self._set_deleted(user, deleted=False)

    def archive(self, channel: str) -> None:
        self._set_archived(channel, "archive")

    def unarchive(self, channel: str) -> None:
        self._set_archived(channel, "unarchive")

    def change_id(self, channel: str) -> str:
        """The channel's new id, as when it is shared with another organisation. The old one is then unknown."""
        new_id = self._workspace.change_channel_id(channel)
        self._tell_of_channel(new_id, "channel_id_changed", {"old_channel_id": channel, "new_channel_id": new_id})
        return new_id

    def revoke_token(self) -> None:
        self._workspace.dead_tokens[self._workspace.bot_token] = "token_revoked"
        self._tell_of_revocation()

    def uninstall(self) -> None:
        """Slack sends both events, and promises no order."""
        self._workspace.dead_tokens[self._workspace.bot_token] = "account_inactive"
        self._tell("app_uninstalled", {})
        self._tell_of_revocation()

    def _set_deleted(self, user_id: str, *, deleted: bool) -> None:
        with self._workspace.changing():
            user = self._workspace.users[user_id]
            user.deleted = deleted
        self._tell("user_change", {"user": user_json(self._workspace, user)})

    def _set_archived(self, channel_id: str, change: str) -> None:
        with self._workspace.changing():
            channel = self._workspace.channels[channel_id]
            channel.archived = change == "archive"
        kind = "group" if channel.private else "channel"
        self._tell_of_channel(channel_id, f"{kind}_{change}", {"channel": channel_id})

    def _tell_of_revocation(self) -> None:
        self._tell("tokens_revoked", {"tokens": {"oauth": [], "bot": [self._workspace.bot_user_id]}})

    def _tell_of_channel(self, channel: str, kind: str, details: Json) -> None:
        if self._workspace.bot_user_id in self._workspace.channels[channel].members:
            self._tell(kind, details)

    def _tell(self, kind: str, details: Json) -> None:
        if self._transport is None:
            return
        try:
            self._transport.deliver(payloads.event(self._workspace, kind, None, details))
        except DeliveryError as failure:
            if failure.status != HTTPStatus.NOT_FOUND:  # the bot has no listener, so it would not have subscribed
                raise
