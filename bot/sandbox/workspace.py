"""One Slack workspace with the bot installed: its people, channels, messages and views."""

import itertools
import secrets
import threading
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from copy import deepcopy
from datetime import UTC, datetime
from typing import TypeVar

from bot.sandbox.api.faults import Fault
from bot.sandbox.errors import MalformedError, SlackError
from bot.sandbox.state import (
    BOT_USER_ID,
    SLACKBOT_ID,
    Call,
    Channel,
    File,
    Json,
    Message,
    Refusal,
    ResponseUrl,
    Trigger,
    User,
    Usergroup,
    View,
)
from bot.sandbox.users import inputs
from bot.sandbox.validation.block_kit import check_message, check_view
from bot.sandbox.validation.elements import CONTROLS, INPUTS
from bot.sandbox.validation.shapes import objects_in

T = TypeVar("T")

DEFAULT_SCOPES = frozenset(
    {"commands", "chat:write", "im:write", "files:write", "reactions:read", "reactions:write"}
    | {"channels:read", "groups:read", "users:read", "usergroups:read"}
)
MOST_STACKED_MODALS = 3


class Workspace:
    """Every method is safe to call from any thread."""

    def __init__(self, clock: Callable[[], datetime] = lambda: datetime.now(UTC)) -> None:
        self.clock = clock

        self.bot_user_id = BOT_USER_ID
        self.bot_token = f"xoxb-sandbox-{secrets.token_hex(8)}"
        self.app_token = f"xapp-sandbox-{secrets.token_hex(8)}"
        self.signing_secret = secrets.token_hex(16)
        self.scopes = set(DEFAULT_SCOPES)
        self.slash_command = "/peershare"
        self.base_url = ""  # set by the server that serves this workspace
        self.socket_url: str | None = None

        self.fault: Callable[[str, Json], Fault | None] = lambda method, arguments: None
        self.latency = 0.0
        self.enforce_rate_limits = False
        self.page_size = 3  # short, so that a caller who ignores the cursor is found out
        self.most_reaction_users: int | None = None

        self.users = {
            SLACKBOT_ID: User(SLACKBOT_ID, "Slackbot"),
            BOT_USER_ID: User(BOT_USER_ID, "Peershare", is_bot=True),
        }
        self.channels: dict[str, Channel] = {}
        self.usergroups: dict[str, Usergroup] = {}
        self.files: list[File] = []
        self.uploads: dict[str, File] = {}  # begun, and not yet completed
        self.modals: defaultdict[str, list[View]] = defaultdict(list)
        self.homes: dict[str, View] = {}
        self.triggers: dict[str, Trigger] = {}
        self.response_urls: dict[str, ResponseUrl] = {}
        self.calls: list[Call] = []
        self.refusals: list[Refusal] = []

        self._messages: defaultdict[str, dict[str, Message]] = defaultdict(dict)
        self._ephemerals: defaultdict[str, dict[str, Message]] = defaultdict(dict)
        self._changed = threading.Condition()
        self._serial = itertools.count(1)
        self._last_microsecond = 0

    # Setting the scene

    def add_user(
        self,
        name: str,
        *,
        is_bot: bool = False,
        is_admin: bool = False,
        deleted: bool = False,
        tz: str = "UTC",
        external: bool = False,
    ) -> str:
        with self.changing():
            user = User(self.new_id("U"), name, is_bot, is_admin, deleted, tz, external)
            self.users[user.id] = user
            return user.id

    def add_channel(self, name: str, members: Iterable[str], *, private: bool = False, with_bot: bool = True) -> str:
        with self.changing():
            everyone = [*members, BOT_USER_ID] if with_bot else list(members)
            channel = Channel(self.new_id("C"), name, everyone, private)
            self.channels[channel.id] = channel
            return channel.id

    def add_usergroup(self, handle: str, members: Iterable[str]) -> str:
        with self.changing():
            group = Usergroup(self.new_id("S"), handle, list(members))
            self.usergroups[group.id] = group
            return group.id

    # Looking

    def conversation_id(self, conversation: str) -> str:
        """A channel's id as it is, and for a user's id that of their DM with the bot."""
        if conversation not in self.users:
            return conversation
        dm_id = f"D{conversation[1:]}"
        with self._changed:
            dm = Channel(dm_id, "directmessage", [conversation, BOT_USER_ID], private=True, is_dm=True)
            return self.channels.setdefault(dm_id, dm).id

    def messages(self, conversation: str) -> list[Message]:
        return self._under(self.conversation_id(conversation), None)

    def thread(self, message: Message) -> list[Message]:
        """The replies to a message."""
        return self._under(message.channel, message.ts)

    def find_message(self, channel: str, ts: str) -> Message | None:
        with self._changed:
            return self._messages[channel].get(ts)

    def ephemerals(self, user: str) -> list[Message]:
        with self._changed:
            return list(self._ephemerals[user].values())

    def modal(self, user: str) -> Json | None:
        with self._changed:
            return deepcopy(self.modals[user][-1].as_json()) if self.modals[user] else None

    def home(self, user: str) -> Json | None:
        with self._changed:
            return deepcopy(self.homes[user].as_json()) if user in self.homes else None

    def wait_for(self, look: Callable[[], T | None], timeout: float = 10) -> T:
        """The first truthy result of `look`, tried after each change: a bot may go on working after its ack."""
        with self._changed:
            if found := self._changed.wait_for(look, timeout):
                return found
        raise TimeoutError(f"Still not there after {timeout} s.")

    # Changing

    @contextmanager
    def changing(self) -> Iterator[None]:
        """Hold the workspace still for a change, and then wake whoever waits for one."""
        with self._changed:
            try:
                yield
            finally:
                self._changed.notify_all()

    @contextmanager
    def noting_refusals(self, method: str, payload: Json) -> Iterator[None]:
        with self.changing():
            try:
                yield
            except MalformedError as malformed:
                self.refusals.append(Refusal(method, malformed.error, malformed.problems, payload))
                raise

    def new_id(self, prefix: str) -> str:
        with self._changed:
            return f"{prefix}{next(self._serial):08d}"

    def new_ts(self) -> str:
        with self._changed:
            self._last_microsecond = max(self._last_microsecond + 1, int(self.clock().timestamp() * 1_000_000))
            return "{}.{:06d}".format(*divmod(self._last_microsecond, 1_000_000))

    def post(self, channel: str, content: Json, *, only_for: str | None = None) -> Message:
        with self.changing():
            message = Message(channel, self.new_ts(), "", [], only_for=only_for)
            self.edit(message, content)
            # Slack does not refuse a reply to a message that is gone: it lands in the channel.
            if parent := self.find_message(channel, content.get("thread_ts") or ""):
                message.thread_ts = parent.thread_ts or parent.ts
            self._shelf_of(message)[message.ts] = message
            return message

    def edit(self, message: Message, content: Json) -> None:
        """Text alone drops the blocks. Metadata stays unless it is given."""
        check_message(content)
        with self.changing():
            message.text = content.get("text") or ""
            message.blocks = self._with_ids(content.get("blocks") or [])
            if content.get("metadata") is not None:
                message.metadata = content["metadata"] or None

    def delete(self, message: Message) -> None:
        with self.changing():
            self._shelf_of(message).pop(message.ts, None)

    def draw(self, view: View, definition: Json, kind: str = "modal") -> None:
        check_view(definition, kind)
        with self.changing():
            view.definition = {**definition, "blocks": self._with_ids(definition["blocks"])}
            view.hash = self.new_ts()
            inputs.carry_over(view)

    def push_modal(self, user: str, definition: Json) -> View:
        with self.changing():
            stack = self.modals[user]
            if not stack:
                raise SlackError("not_found")
            if len(stack) == MOST_STACKED_MODALS:
                raise MalformedError("push_limit_reached", f"a modal stacks {MOST_STACKED_MODALS} views at most")
            view = View(self.new_id("V"), user, stack[0].opened_in, root_id=stack[0].id, previous_id=stack[-1].id)
            self.draw(view, definition)
            stack.append(view)
            return view

    def _under(self, channel: str, thread_ts: str | None) -> list[Message]:
        with self._changed:
            return [message for message in self._messages[channel].values() if message.thread_ts == thread_ts]

    def _shelf_of(self, message: Message) -> dict[str, Message]:
        return self._ephemerals[message.only_for] if message.only_for else self._messages[message.channel]

    def _with_ids(self, blocks: list[Json]) -> list[Json]:
        """Slack makes up the block and action ids that an app leaves out."""
        blocks = deepcopy(blocks)
        for block in blocks:
            block.setdefault("block_id", self.new_id("block"))
        for node in objects_in(blocks):
            if node.get("type") in CONTROLS or node.get("type") in INPUTS:
                node.setdefault("action_id", self.new_id("action"))
        return blocks
