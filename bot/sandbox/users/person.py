"""Someone in the workspace, who does what Slack's client lets them do."""

from copy import deepcopy
from dataclasses import replace
from typing import Any

from bot.sandbox import inputs
from bot.sandbox.errors import NotPossibleError
from bot.sandbox.state import Json, PostedMessage, User, View
from bot.sandbox.users import payloads
from bot.sandbox.users.acks import apply_ack
from bot.sandbox.users.transport import SlackRequest, Transport
from bot.sandbox.workspace import FakeWorkspace

CHECK_MARK = "white_check_mark"
Surface = PostedMessage | Json
"""A message, or a view from the workspace's `modal` or `home`."""


class FakePerson:
    """Each action returns once the bot has acknowledged it.

    A `prepare_` method does Slack's side of an action and returns the request, to `send` later, twice or never.
    """

    def __init__(self, workspace: FakeWorkspace, transport: Transport, user_id: str) -> None:
        self.workspace = workspace
        self.transport = transport
        self.user_id = user_id

    def command(self, channel: str, text: str = "") -> None:
        """Type the slash command, followed by `text`. A user's id stands for their DM with the bot."""
        self.send(self.prepare_command(channel, text))

    def click(self, surface: Surface, label: str) -> None:
        """Press the first button whose label contains `label`, and say yes to any confirmation."""
        self.send(self.prepare_click(surface, label))

    def choose(self, surface: Surface, action_id: str, value: Any, *, block_id: str | None = None) -> None:
        """Set a menu, a picker or some checkboxes that act at once, and say yes to any confirmation."""
        self.send(self.prepare_choose(surface, action_id, value, block_id=block_id))

    def fill(self, values: Json) -> None:
        """Enter values in the open modal, by block id. The bot hears only of inputs with `dispatch_action`."""
        with self.workspace.changing():
            view = self._open_modal()
            inputs.enter(view, values)
            blocks = inputs.input_blocks(view)
            actions = [
                self.prepare_use(view.as_json(), blocks[block_id], blocks[block_id]["element"], value)
                for block_id, value in values.items()
                if blocks[block_id].get("dispatch_action")
            ]
        for action in actions:
            self.send(action)

    def submit(self, values: Json | None = None) -> dict[str, str]:
        """Fill and submit the open modal. Returns the bot's errors, by block id."""
        self.fill(values or {})
        return self.submit_at_once()

    def submit_at_once(self, values: Json | None = None) -> dict[str, str]:
        """Like `submit`, but the bot gets only the submission, and no action for each input that was filled."""
        ack = self.send(self.prepare_submit(values))
        return ack["errors"] if ack.get("response_action") == "errors" else {}

    def close_modal(self, *, whole_stack: bool = False) -> None:
        """The close button takes off the top view. The × in the corner closes the `whole_stack`."""
        with self.workspace.changing():
            top, stack = self._open_modal(), self.workspace.modals[self.user_id]
            is_cleared = whole_stack or bool(top.definition.get("clear_on_close"))
            view = stack[0] if is_cleared else top
            del stack[0 if is_cleared else -1 :]
        if view.definition.get("notify_on_close"):
            self.send(payloads.view_closed(self.workspace, self._user(), view, is_cleared=is_cleared))

    def open_home(self) -> None:
        self.send(payloads.home_opened(self.workspace, self._user()))

    def react(self, message: PostedMessage, name: str = CHECK_MARK, *, deliveries: int = 1) -> None:
        """With no deliveries the bot misses the event, and with several Slack retries it."""
        self._announce(self.prepare_react(message, name), message, deliveries)

    def unreact(self, message: PostedMessage, name: str = CHECK_MARK, *, deliveries: int = 1) -> None:
        self._announce(self.prepare_unreact(message, name), message, deliveries)

    def send(self, request: SlackRequest) -> Json:
        """Deliver a request, do what its ack asks, and return the ack."""
        ack = self.transport.deliver(request)
        apply_ack(self.workspace, request, ack)
        return ack

    def prepare_command(self, channel: str, text: str = "") -> SlackRequest:
        with self.workspace.changing():
            user, channel_id = self._user(), self.workspace.conversation_id(channel)
            is_installed = self.workspace.bot_token not in self.workspace.dead_tokens
            if user.external or not is_installed or "commands" not in self.workspace.scopes:
                raise NotPossibleError(f"{user.name} has no {self.workspace.slash_command} command.")
            self._check_can_write_in(channel_id)
            return payloads.command(self.workspace, user, channel_id, text)

    def prepare_click(self, surface: Surface, label: str) -> SlackRequest:
        return self.prepare_use(surface, *find_button(surface, label))

    def prepare_choose(
        self, surface: Surface, action_id: str, value: Any, *, block_id: str | None = None
    ) -> SlackRequest:
        for block, element in elements_on(surface):
            acts_at_once = block["type"] != "input" or block.get("dispatch_action")
            if acts_at_once and element["action_id"] == action_id and block_id in (None, block["block_id"]):
                return self.prepare_use(surface, block, element, value)
        raise NotPossibleError(f"Nothing here sends the action {action_id!r}.")

    def prepare_use(self, surface: Surface, block: Json, element: Json, value: Any = None) -> SlackRequest:
        workspace = self.workspace
        with workspace.changing():
            user = self._user()
            values = (
                inputs.state_of(surface.blocks, {}) if isinstance(surface, PostedMessage) else self._state_in(surface)
            )
            action = payloads.action(workspace, block, element, inputs.use(values, block, element, value))
            if isinstance(surface, PostedMessage):
                return payloads.action_in_message(workspace, user, surface, action, values)
            return payloads.action_in_view(workspace, user, {**surface, "state": {"values": values}}, action)

    def prepare_submit(self, values: Json | None = None) -> SlackRequest:
        with self.workspace.changing():
            view = self._open_modal()
            if "submit" not in view.definition:
                raise NotPossibleError("The open modal has no submit button.")
            inputs.enter(view, values or {})
            inputs.check_complete(view)
            return payloads.submission(self.workspace, self._user(), view)

    def prepare_react(self, message: PostedMessage, name: str = CHECK_MARK) -> SlackRequest:
        return self._change_reaction(message, name, added=True)

    def prepare_unreact(self, message: PostedMessage, name: str = CHECK_MARK) -> SlackRequest:
        return self._change_reaction(message, name, added=False)

    def _change_reaction(self, message: PostedMessage, name: str, *, added: bool) -> SlackRequest:
        with self.workspace.changing():
            user = self._user()
            self._check_can_write_in(message.channel)
            if self.workspace.find_message(message.channel, message.ts) is not message or message.is_tombstone:
                raise NotPossibleError("A deleted or ephemeral message takes no reactions.")
            change = message.add_reaction if added else message.remove_reaction
            if not change(name, user.id):
                raise NotPossibleError(f"{user.name} has {'already' if added else 'not'} reacted with :{name}:.")
            return payloads.reaction(self.workspace, user, message, name, added=added)

    def _announce(self, event: SlackRequest, message: PostedMessage, deliveries: int) -> None:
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

    def _state_in(self, shown: Json) -> dict[str, Json]:
        """The view's live state, unless the bot has drawn it anew since it was `shown`."""
        for view in (*self.workspace.modals[self.user_id], self.workspace.homes.get(self.user_id)):
            if view and (view.id, view.hash) == (shown["id"], shown.get("hash")):
                return view.values
        return deepcopy(dict(shown.get("state", {}).get("values", {})))

    def _check_can_write_in(self, channel_id: str) -> None:
        channel = self.workspace.channels[channel_id]
        if channel.archived:
            raise NotPossibleError(f"#{channel.name} is archived.")
        user = self._user()
        if (channel.private or user.guest or user.external) and user.id not in channel.members:
            raise NotPossibleError(f"{user.name} cannot see #{channel.name}.")


def elements_on(surface: Surface) -> list[tuple[Json, Json]]:
    return list(inputs.elements_in(surface.blocks if isinstance(surface, PostedMessage) else surface["blocks"]))


def find_button(surface: Surface, label: str) -> tuple[Json, Json]:
    """The first button whose label contains `label`, after its block."""
    buttons = [(block, element) for block, element in elements_on(surface) if element["type"] == "button"]
    for block, button in buttons:
        if label in button["text"]["text"]:
            return block, button
    raise NotPossibleError(f"No button says {label!r}, only {[button['text']['text'] for _, button in buttons]}.")
