"""The things that a workspace holds."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from bot.sandbox.errors import SlackError

Json = dict[str, Any]

APP_ID = "A0SANDBOX"
SLACKBOT_ID = "USLACKBOT"
OTHER_TEAM_ID = "T0ELSEWHERE"


@dataclass(frozen=True)
class AppIds:
    """The ids that the app has in one workspace."""

    team_id: str = "T0SANDBOX"
    bot_id: str = "B0SANDBOX"
    bot_user_id: str = "U0SANDBOX"


@dataclass
class User:
    id: str
    name: str
    is_bot: bool = False
    is_admin: bool = False
    deleted: bool = False
    tz: str = "UTC"
    locale: str = "en-US"
    email: str | None = None  # by default, their handle at example.org
    sibling_team: str | None = None  # their own workspace, if it is another of the same organisation
    external: bool = False  # from another organisation, in a shared channel
    guest: bool = False
    visible: bool = True  # if not, users.info answers `user_not_visible`

    @property
    def handle(self) -> str:
        return self.name.lower().replace(" ", ".")


@dataclass
class Conversation:
    """A channel, or one person's DM with the bot."""

    id: str
    name: str
    members: list[str]
    private: bool = False
    archived: bool = False
    is_dm: bool = False


@dataclass
class Usergroup:
    id: str
    handle: str
    members: list[str]


@dataclass
class File:
    id: str
    name: str
    channel: str | None = None
    content: bytes = b""


@dataclass
class PostedMessage:
    """A message from the bot. Edits and reactions change this same object."""

    channel: str
    ts: str
    text: str
    blocks: list[Json]
    metadata: Json | None = None
    thread_ts: str | None = None
    only_for: str | None = None  # the one reader of an ephemeral message
    reactions: dict[str, list[str]] = field(default_factory=dict)  # emoji name → users, earliest first
    files: list[File] = field(default_factory=list)
    is_tombstone: bool = False  # deleted, and kept as the head of its thread
    author: AppIds = AppIds()

    def add_reaction(self, name: str, user: str) -> bool:
        """Whether the reaction is new."""
        users = self.reactions.setdefault(name, [])
        if user in users:
            return False
        users.append(user)
        return True

    def remove_reaction(self, name: str, user: str) -> bool:
        """Whether the reaction was there."""
        users = self.reactions.get(name, [])
        if user not in users:
            return False
        users.remove(user)
        if not users:
            del self.reactions[name]
        return True

    def as_json(self) -> Json:
        if self.is_tombstone:
            remains = {"subtype": "tombstone", "user": SLACKBOT_ID, "hidden": True, "thread_ts": self.ts}
            return {"type": "message", "ts": self.ts, "text": self.text, **remains}
        optional = {"blocks": self.blocks, "metadata": self.metadata, "thread_ts": self.thread_ts}
        ids = self.author
        author = {"user": ids.bot_user_id, "bot_id": ids.bot_id, "app_id": APP_ID, "team": ids.team_id}
        present = {key: value for key, value in optional.items() if value}
        return {"type": "message", "ts": self.ts, "text": self.text, **author, **present}


@dataclass
class View:
    """A modal or a Home tab, with what its inputs hold."""

    id: str
    user: str
    opened_in: str | None = None
    root_id: str | None = None
    previous_id: str | None = None
    definition: Json = field(default_factory=dict)
    values: dict[str, dict[str, Json]] = field(default_factory=dict)  # block id → action id → state
    hash: str = ""
    author: AppIds = AppIds()

    def as_json(self) -> Json:
        return {
            "private_metadata": "",
            "callback_id": "",
            **self.definition,
            "id": self.id,
            "hash": self.hash,
            "state": {"values": self.values},
            "root_view_id": self.root_id or self.id,
            "previous_view_id": self.previous_id,
            "team_id": self.author.team_id,
            "app_installed_team_id": self.author.team_id,
            "app_id": APP_ID,
            "bot_id": self.author.bot_id,
        }


@dataclass
class Trigger:
    """Permission to open one modal, given with a command or an interaction."""

    user: str
    channel: str | None
    issued_at: datetime
    used: bool = False


@dataclass
class ResponseUrl:
    """Permission to reply to a command, or to a click on `source`."""

    user: str
    channel: str
    source: PostedMessage | None
    issued_at: datetime
    posts: int = 0


@dataclass(frozen=True)
class Refusal:
    """A malformed payload, which is always a bug in the bot."""

    method: str
    error: str
    problems: list[str]
    payload: Json


@dataclass(frozen=True)
class Reply:
    status: int
    body: str
    headers: dict[str, str] = field(default_factory=dict)
    error: str | None = None

    @classmethod
    def refusing(cls, refusal: SlackError, status: int) -> "Reply":
        return cls(status, json.dumps({"ok": False, "error": refusal.error, **refusal.details}), error=refusal.error)


def objects_in(value: Any) -> Iterator[Json]:
    """The value, if it is an object, and then all the objects nested in it."""
    match value:
        case dict():
            yield value
            for child in value.values():
                yield from objects_in(child)
        case list():
            for child in value:
                yield from objects_in(child)
