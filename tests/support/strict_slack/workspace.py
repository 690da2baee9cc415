"""A workspace that holds the bot to Slack's limits, fails on request, and records each call."""

import json
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from bot.sandbox.errors import SlackError
from bot.sandbox.harness import Harness
from bot.sandbox.state import Json, Reply, Usergroup
from bot.sandbox.workspace import FakeWorkspace
from tests.support.strict_slack import block_kit
from tests.support.strict_slack.faults import ConnectionDropped, NamedError, RateLimited, ReplyLost, ServerError
from tests.support.strict_slack.rate_limits import RateLimiter


@dataclass
class Call:
    """One attempt by the bot to call Slack. `error` is None if it got a good answer."""

    method: str
    arguments: Json
    at: datetime
    error: str | None = None


class StrictWorkspace(FakeWorkspace):
    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.fault: Callable[[str, Json], object] = lambda method, arguments: None  # or one of `faults`
        self.latency = 0.0  # seconds, for each call
        self.enforce_rate_limits = False
        self.calls: list[Call] = []
        self._limiter = RateLimiter()

    def check_message(self, message: Json) -> None:
        block_kit.check_message(message)

    def check_view(self, view: Any, kind: str) -> None:
        block_kit.check_view(view, kind)

    def answer(self, method: str, arguments: Json, carry_out: Callable[[], Reply]) -> Reply | None:
        if self.latency:
            time.sleep(self.latency)
        fault = self.fault(method, arguments)
        with self.changing():
            reply: Reply | None
            match fault:
                case ConnectionDropped():
                    reply = None
                case RateLimited(retry_after):
                    reply = _rate_limited(retry_after)
                case ServerError(status):
                    reply = Reply(status, "Server error", {"Content-Type": "text/plain"}, f"http_{status}")
                case NamedError(error):
                    reply = Reply.refusing(SlackError(error), 404 if method in ("response_url", "upload") else 200)
                case _:
                    reply = self._over_limit(method, arguments) or carry_out()
            if isinstance(fault, ReplyLost):
                reply = None
            self.calls.append(Call(method, arguments, self.clock(), reply.error if reply else "no_reply"))
        return reply

    def add_usergroup(self, handle: str, members: Iterable[str]) -> str:
        with self.changing():
            group = Usergroup(self.new_id("S"), handle, list(members))
            self.usergroups[group.id] = group
            return group.id

    def change_channel_id(self, old_id: str) -> str:
        with self.changing():
            channel = self.channels.pop(old_id)
            channel.id = self.new_id("C")
            self.channels[channel.id] = channel
            self._messages.move(old_id, channel.id)
            return channel.id

    def _over_limit(self, method: str, arguments: Json) -> Reply | None:
        if not self.enforce_rate_limits:
            return None
        wait = self._limiter.admit(method, self.conversation_id(arguments.get("channel", "")), self.clock())
        return _rate_limited(wait) if wait else None


class StrictHarness(Harness):
    workspace_class = StrictWorkspace
    workspace: StrictWorkspace


def _rate_limited(seconds: int) -> Reply:
    return Reply(429, json.dumps({"ok": False, "error": "ratelimited"}), {"Retry-After": str(seconds)}, "ratelimited")
