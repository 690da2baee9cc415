"""One Slack workspace with the bot installed: its people, channels, messages and views."""

import itertools
import secrets
import threading
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any, TypeVar

from bot.sandbox.errors import MalformedError
from bot.sandbox.inputs import FIELDS
from bot.sandbox.message_store import MessageStore
from bot.sandbox.state import (
    SLACKBOT_ID,
    AppIds,
    Conversation,
    File,
    Json,
    PostedMessage,
    Refusal,
    Reply,
    ResponseUrl,
    Trigger,
    User,
    Usergroup,
    View,
    objects_in,
)

T = TypeVar("T")

DEFAULT_SCOPES = frozenset(
    {"commands", "chat:write", "im:write", "files:write", "reactions:read", "reactions:write"}
    | {"channels:read", "groups:read", "users:read", "usergroups:read"}
)


@dataclass(frozen=True)
class Grant:
    """What a person allowed on Slack's consent page. The app trades the grant's code for a token."""

    workspace: "FakeWorkspace"
    user: str
    scopes: frozenset[str]
    redirect_uri: str | None
    issued_at: datetime


class SlackApp:
    """The app as Slack knows it: its credentials, and the workspaces that can have it."""

    def __init__(self) -> None:
        self.client_id = f"1000.{secrets.randbelow(10**9)}"
        self.client_secret = secrets.token_hex(16)
        self.signing_secret = secrets.token_hex(16)
        self.app_token = f"xapp-sandbox-{secrets.token_hex(8)}"
        self.base_url = ""  # set by the API server
        self.socket_url: str | None = None
        self.workspaces: dict[str, FakeWorkspace] = {}  # by team id
        self.grants: dict[str, Grant] = {}  # by code
        self.serial = itertools.count(1)  # shared, because Slack's ids are unique across workspaces
        self._token_owners: dict[str, FakeWorkspace] = {}

    def issue_token(self, workspace: "FakeWorkspace") -> str:
        token = f"xoxb-sandbox-{secrets.token_hex(8)}"
        self._token_owners[token] = workspace
        return token

    def workspace_of(self, token: str | None) -> "FakeWorkspace":
        """The first workspace answers, and records, the calls that belong to none."""
        return self._token_owners.get(token or "") or next(iter(self.workspaces.values()))

    def grant(
        self, workspace: "FakeWorkspace", user: str, scopes: frozenset[str], redirect_uri: str | None = None
    ) -> str:
        code = secrets.token_hex(12)
        self.grants[code] = Grant(workspace, user, scopes, redirect_uri, workspace.clock())
        return code


class FakeWorkspace:
    """Every method is safe to call from any thread."""

    def __init__(
        self,
        clock: Callable[[], datetime] = lambda: datetime.now(UTC),
        app: SlackApp | None = None,
        name: str = "Sandbox",
    ) -> None:
        """Workspaces that share an `app` are served together, and told apart by their tokens."""
        self.clock, self.app, self.name = clock, app or SlackApp(), name
        self._changed = threading.Condition()
        self.ids = AppIds(*map(self.new_id, "TBU")) if self.app.workspaces else AppIds()
        self.team_id, self.bot_user_id = self.ids.team_id, self.ids.bot_user_id
        self.app.workspaces[self.team_id] = self

        self.bot_token = self.app.issue_token(self)
        self.dead_tokens: dict[str, str] = {}  # each with the error that a call with it gets
        self.scopes = set(DEFAULT_SCOPES)
        self.enterprise_id: str | None = None  # its organisation, on Enterprise Grid
        self.org_wide = False  # whether the app is installed for that whole organisation
        self.slash_command = "/peershare"

        self.page_size = 3  # small, so that a caller who ignores the cursor fails its tests
        self.most_reaction_users: int | None = None  # Slack can list fewer users than it counts

        self.users = {
            SLACKBOT_ID: User(SLACKBOT_ID, "Slackbot"),
            self.bot_user_id: User(self.bot_user_id, "Peershare", is_bot=True),
        }
        self.channels: dict[str, Conversation] = {}
        self.usergroups: dict[str, Usergroup] = {}
        self.files: list[File] = []
        self.uploads: dict[str, File] = {}  # begun, and not yet completed
        self.modals: defaultdict[str, list[View]] = defaultdict(list)
        self.homes: dict[str, View] = {}
        self.triggers: dict[str, Trigger] = {}
        self.response_urls: dict[str, ResponseUrl] = {}
        self.refusals: list[Refusal] = []
        self.shown: list[Json] = []  # each view and message as the bot sent it, by any route

        self._messages = MessageStore()
        self._last_microsecond = 0

    @property
    def app_token(self) -> str:
        return self.app.app_token

    @property
    def signing_secret(self) -> str:
        return self.app.signing_secret

    @property
    def base_url(self) -> str:
        return self.app.base_url

    @property
    def socket_url(self) -> str | None:
        return self.app.socket_url

    @socket_url.setter
    def socket_url(self, url: str | None) -> None:
        self.app.socket_url = url

    # Where the tests add Slack's limits and faults

    def check_message(self, message: Json) -> None:
        """Raises MalformedError for one that Slack would refuse."""

    def check_view(self, view: Any, kind: str) -> None:
        """Likewise, where Slack expects a `modal` or a `home`."""

    def answer(self, method: str, arguments: Json, carry_out: Callable[[], Reply]) -> Reply | None:
        """None if the connection is to drop instead."""
        return carry_out()

    # Adding people and channels

    def add_user(self, name: str, *, id: str | None = None, **traits: Any) -> str:
        """`traits` are fields of `User`. Give an `id` for someone whom another workspace knows too."""
        with self.changing():
            user = User(id or self.new_id("U"), name, **traits)
            self.users[user.id] = user
            return user.id

    def add_channel(
        self, name: str, members: Iterable[str], *, private: bool = False, with_bot: bool = True, id: str | None = None
    ) -> str:
        with self.changing():
            everyone = [*members, self.bot_user_id] if with_bot else list(members)
            channel = Conversation(id or self.new_id("C"), name, everyone, private)
            self.channels[channel.id] = channel
            return channel.id

    # Reading

    def conversation_id(self, conversation: str) -> str:
        """A channel's id as it is, and for a user's id that of their DM with the bot."""
        if conversation not in self.users:
            return conversation
        dm_id = f"D{conversation[1:]}"
        with self._changed:
            dm = Conversation(dm_id, "directmessage", [conversation, self.bot_user_id], private=True, is_dm=True)
            return self.channels.setdefault(dm_id, dm).id

    def messages(self, conversation: str) -> list[PostedMessage]:
        with self._changed:
            return self._messages.in_thread(self.conversation_id(conversation), None)

    def thread(self, message: PostedMessage) -> list[PostedMessage]:
        """The replies to a message."""
        with self._changed:
            return self._messages.in_thread(message.channel, message.ts)

    def find_message(self, channel: str, ts: str) -> PostedMessage | None:
        with self._changed:
            return self._messages.find(channel, ts)

    def ephemerals(self, user: str) -> list[PostedMessage]:
        with self._changed:
            return self._messages.ephemerals(user)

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
        """Lock the workspace for a change, and then wake the callers of `wait_for`."""
        with self._changed:
            try:
                yield
            finally:
                self._changed.notify_all()

    @contextmanager
    def noting_refusals(self, method: str, payload: Json) -> Iterator[None]:
        """Record a malformed payload in `refusals`, where a test finds it even if the bot swallows the error."""
        with self.changing():
            try:
                yield
            except MalformedError as malformed:
                self.refusals.append(Refusal(method, malformed.error, malformed.problems, payload))
                raise

    def new_id(self, prefix: str) -> str:
        return f"{prefix}{next(self.app.serial):08d}"

    def new_ts(self) -> str:
        with self._changed:
            self._last_microsecond = max(self._last_microsecond + 1, int(self.clock().timestamp() * 1_000_000))
            return "{}.{:06d}".format(*divmod(self._last_microsecond, 1_000_000))

    def post(self, channel: str, content: Json, *, only_for: str | None = None) -> PostedMessage:
        with self.changing():
            message = PostedMessage(channel, self.new_ts(), "", [], only_for=only_for, author=self.ids)
            self.edit(message, content)
            # Slack does not refuse a reply to a message that is gone: it lands in the channel.
            if parent := self.find_message(channel, content.get("thread_ts") or ""):
                message.thread_ts = parent.thread_ts or parent.ts
            self._messages.add(message)
            return message

    def edit(self, message: PostedMessage, content: Json) -> None:
        """Text alone drops the blocks. Metadata stays unless it is given."""
        self.check_message(content)
        with self.changing():
            message.text = content.get("text") or ""
            self.shown.append({"text": message.text, "blocks": content.get("blocks") or []})
            message.blocks = self.with_ids(content.get("blocks") or [])
            if content.get("metadata") is not None:
                message.metadata = content["metadata"] or None

    def delete(self, message: PostedMessage) -> None:
        with self.changing():
            self._messages.delete(message)

    def with_ids(self, blocks: list[Json]) -> list[Json]:
        """Slack makes up the block and action ids that an app leaves out."""
        blocks = deepcopy(blocks)
        for block in blocks:
            block.setdefault("block_id", self.new_id("block"))
        for node in objects_in(blocks):
            if node.get("type") in ("button", "overflow", *FIELDS):
                node.setdefault("action_id", self.new_id("action"))
        return blocks
