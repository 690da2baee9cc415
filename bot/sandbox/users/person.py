"""Someone in the workspace, who does what Slack's client lets them do."""

from dataclasses import replace

from bot.sandbox.errors import NotPossibleError
from bot.sandbox.state import Json, Message, User, View
from bot.sandbox.users import inputs, payloads
from bot.sandbox.users.acks import apply_ack
from bot.sandbox.users.transport import Request, Transport
from bot.sandbox.validation.shapes import objects_in
from bot.sandbox.workspace import Workspace

CHECK_MARK = "white_check_mark"


class Person:
    """Each act returns once the bot has acknowledged it.

    A `prepare_` method does Slack's side of an act and returns the request, to `send` later, twice or never.
    """

    def __init__(self, workspace: Workspace, transport: Transport, user_id: str) -> None:
        self.workspace = workspace
        self.transport = transport
        self.user_id = user_id

    def command(self, channel: str, text: str = "") -> None:
        """Type the slash command, followed by `text`. A user's id stands for their DM with the bot."""
        self.send(self.prepare_command(channel, text))

    def click(self, message_or_view: Message | Json, label: str) -> None:
        """Press the first button whose label contains `label`, and say yes to any confirmation."""
        self.send(self.prepare_click(message_or_view, label))

    def fill(self, values: Json) -> None:
        """Enter values in the open modal, by block id, without submitting it."""
        with self.workspace.changing():
            inputs.enter(self._open_modal(), values)

    def submit(self, values: Json | None = None) -> dict[str, str]:
        """Fill and submit the open modal. Returns the bot's errors, by block id."""
        ack = self.send(self.prepare_submit(values))
        return ack["errors"] if ack.get("response_action") == "errors" else {}

    def close_modal(self) -> None:
        with self.workspace.changing():
            view = self._open_modal()
            is_cleared = bool(view.definition.get("clear_on_close"))
            del self.workspace.modals[self.user_id][0 if is_cleared else -1 :]
        if view.definition.get("notify_on_close"):
            self.send(payloads.view_closed(self._user(), view, is_cleared=is_cleared))

    def open_home(self) -> None:
        self.send(payloads.home_opened(self.workspace, self._user()))

    def react(self, message: Message, name: str = CHECK_MARK, *, deliveries: int = 1) -> None:
        """With no deliveries the bot misses the event, and with several Slack retries it."""
        self._announce(self.prepare_react(message, name), message, deliveries)

    def unreact(self, message: Message, name: str = CHECK_MARK, *, deliveries: int = 1) -> None:
        self._announce(self.prepare_unreact(message, name), message, deliveries)

    def send(self, request: Request) -> Json:
        """Deliver a request, do what its ack asks, and return the ack."""
        ack = self.transport.deliver(request)
        apply_ack(self.workspace, request, ack)
        return ack

    def prepare_command(self, channel: str, text: str = "") -> Request:
        with self.workspace.changing():
            user, channel_id = self._user(), self.workspace.conversation_id(channel)
            if user.external or "commands" not in self.workspace.scopes:
                raise NotPossibleError(f"{user.name} has no {self.workspace.slash_command} command.")
            self._check_can_write_in(channel_id)
            return payloads.command(self.workspace, user, channel_id, text)

    def prepare_click(self, message_or_view: Message | Json, label: str) -> Request:
        with self.workspace.changing():
            if isinstance(message_or_view, Message):
                block, button = _find_button(message_or_view.blocks, label)
                return payloads.click_in_message(self.workspace, self._user(), message_or_view, block, button)
            block, button = _find_button(message_or_view["blocks"], label)
            return payloads.click_in_view(self.workspace, self._user(), message_or_view, block, button)

    def prepare_submit(self, values: Json | None = None) -> Request:
        with self.workspace.changing():
            view = self._open_modal()
            if "submit" not in view.definition:
                raise NotPossibleError("The open modal has no submit button.")
            inputs.enter(view, values or {})
            inputs.check_complete(view)
            return payloads.submission(self.workspace, self._user(), view)

    def prepare_react(self, message: Message, name: str = CHECK_MARK) -> Request:
        return self._change_reaction(message, name, added=True)

    def prepare_unreact(self, message: Message, name: str = CHECK_MARK) -> Request:
        return self._change_reaction(message, name, added=False)

    def _change_reaction(self, message: Message, name: str, *, added: bool) -> Request:
        with self.workspace.changing():
            user = self._user()
            self._check_can_write_in(message.channel)
            if self.workspace.find_message(message.channel, message.ts) is not message:
                raise NotPossibleError("A deleted or ephemeral message takes no reactions.")
            change = message.add_reaction if added else message.remove_reaction
            if not change(name, user.id):
                raise NotPossibleError(f"{user.name} has {'already' if added else 'not'} reacted with :{name}:.")
            return payloads.reaction(self.workspace, user, message, name, added=added)

    def _announce(self, event: Request, message: Message, deliveries: int) -> None:
        workspace = self.workspace
        if (
            "reactions:read" in workspace.scopes
            and workspace.bot_user_id in workspace.channels[message.channel].members
        ):
            for attempt in range(deliveries):
                self.send(replace(event, retry=attempt))

    def _user(self) -> User:
        user = self.workspace.users[self.user_id]
        if user.deleted:
            raise NotPossibleError(f"{user.name}'s account is deactivated.")
        return user

    def _open_modal(self) -> View:
        if not self.workspace.modals[self.user_id]:
            raise NotPossibleError(f"{self._user().name} has no modal open.")
        return self.workspace.modals[self.user_id][-1]

    def _check_can_write_in(self, channel_id: str) -> None:
        channel = self.workspace.channels[channel_id]
        if channel.archived:
            raise NotPossibleError(f"#{channel.name} is archived.")
        if channel.private and self.user_id not in channel.members:
            raise NotPossibleError(f"{self._user().name} cannot see #{channel.name}.")


def _find_button(blocks: list[Json], label: str) -> tuple[Json, Json]:
    buttons = [(block, node) for block in blocks for node in objects_in(block) if node.get("type") == "button"]
    for block, button in buttons:
        if label in button["text"]["text"]:
            return block, button
    raise NotPossibleError(f"No button says {label!r}, only {[button['text']['text'] for _, button in buttons]}.")
