"""Runs the real bot against the stand-in, over loopback."""

import os
from contextlib import ExitStack
from datetime import timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Self

from pydantic import SecretStr

from bot.runtime.service import Service
from bot.runtime.settings import Settings
from bot.sandbox.api.server import LOOPBACK, ApiServer
from bot.sandbox.clock import Clock
from bot.sandbox.mailbox import Mailbox
from bot.sandbox.state import Json
from bot.sandbox.users.person import FakePerson
from bot.sandbox.users.transport import HttpTransport, SlackRequest, Transport
from bot.sandbox.workspace import FakeWorkspace
from storage import outbox, queries

_MOST_PASSES = 10_000


class Harness:
    """Runs for the length of a `with` block, on a throwaway database unless `settings` name another."""

    workspace_class = FakeWorkspace

    def __init__(
        self, clock: Clock | None = None, *, scheduled: bool = True, mail: bool = False, **settings: Any
    ) -> None:
        self.mailbox = Mailbox() if mail else None
        self.clock = clock or Clock()
        self.workspace = self.workspace_class(self.clock)
        self.transport: Transport | None = None  # in place of HTTP
        self._scheduled, self._overrides = scheduled, settings
        self._running_bot = ExitStack()

    def __enter__(self) -> Self:
        _bypass_proxies_for_loopback()
        with ExitStack() as parts:
            folder = Path(parts.enter_context(TemporaryDirectory(prefix="peershare-")))
            api = parts.enter_context(ApiServer(self.workspace))
            defaults: dict[str, Any] = {
                "database_url": f"sqlite:///{folder / 'peershare.db'}",
                "slack_api_url": api.api_url,
                "slack_bot_token": SecretStr(self.workspace.bot_token),
                "slack_signing_secret": SecretStr(self.workspace.signing_secret),
                "host": LOOPBACK,
                "port": 0,
            }
            if self.mailbox:
                defaults |= parts.enter_context(self.mailbox).settings | {"public_url": f"http://{LOOPBACK}"}
            # Made this way, settings take nothing from the environment, where real tokens may be.
            self.settings = Settings.model_construct(**defaults | self._overrides)
            parts.callback(self.stop_bot)
            self.start_bot()
            self._parts = parts.pop_all()
        return self

    def __exit__(self, *_exception: object) -> None:
        self._parts.close()

    def start_bot(self) -> None:
        self.service = self._running_bot.enter_context(Service(self.settings, self.clock, scheduled=self._scheduled))

    def stop_bot(self) -> None:
        self._running_bot.close()

    def person(self, user: str, workspace: FakeWorkspace | None = None) -> FakePerson:
        return FakePerson(workspace or self.workspace, self, user)

    def run_for(self, span: timedelta) -> None:
        """For a harness that is not `scheduled`: move the clock on, and do each piece of work as it falls due."""
        until, scheduler = self.clock() + span, self.service.scheduler
        for _ in range(_MOST_PASSES):
            if scheduler.advance_rounds() + scheduler.deliver():
                continue
            with self.service.database.read() as session:
                due = [time for time in (outbox.next_ready_at(session), queries.next_due_at(session)) if time]
            self.clock.advance_to(min([*due, until]))
            if all(time > until for time in due):
                scheduler.pulse.beat_if_due()  # or a restart would take the quiet spell for an outage
                return
        raise RuntimeError("The bot never runs out of due work.")

    def deliver(self, request: SlackRequest) -> Json:
        transport = self.transport or HttpTransport(self.service.events_url, self.workspace.signing_secret)
        return transport.deliver(request)


def _bypass_proxies_for_loopback() -> None:
    """Slack's client would otherwise send even these calls to a proxy named in the environment."""
    direct = os.environ.get("no_proxy") or os.environ.get("NO_PROXY") or ""
    if direct != "*" and LOOPBACK not in direct.split(","):
        os.environ["no_proxy"] = ",".join(filter(None, [direct, LOOPBACK]))
