"""One attempt at one task."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from datetime import datetime, timedelta

from slack_sdk.errors import SlackApiError

from bot.rounds.tasks import Kind
from bot.slack import errors
from bot.slack.client import TIMEOUT_SECONDS
from bot.slack.directory import Directory
from bot.slack.outbox import rate_limits
from bot.slack.workspace import Workspace
from storage import outbox
from storage.models import Round
from storage.outbox import Task

LEASE = timedelta(seconds=TIMEOUT_SECONDS + 2)
"""How long a task is held for one call. If its process dies, another takes it over after this."""


class TaskContext:
    def __init__(self, workspace: Workspace, row: Task) -> None:
        self.workspace, self.row = workspace, row
        self.kind, self.details = Kind(row.kind), row.details
        self.client = workspace.client.announcing(self._before_call)
        self.directory = Directory(self.client, workspace.bot_user, workspace.id)
        self.last_method = ""
        self._held_until = row.not_before

    def now(self) -> datetime:
        return self.workspace.clock()

    def read_round(self) -> AbstractContextManager[Round]:
        return self.workspace.read_round(self.row.round_id or 0)

    def lock_round(self) -> AbstractContextManager[Round]:
        return self.workspace.lock_round(self.row.round_id or 0)

    def _before_call(self, method: str) -> None:
        self.last_method, now = method, self.now()
        if method in rate_limits.CALLS_A_MINUTE or self._held_until - now < timedelta(seconds=TIMEOUT_SECONDS + 1):
            with self.workspace.database.write() as session:
                rate_limits.spend(session, method, now, can_wait=self.kind is Kind.EDIT_INVITATION)
                outbox.postpone(session, self.row, now + LEASE)
            self._held_until = now + LEASE


@contextmanager
def tolerating(*names: str) -> Iterator[None]:
    """Treat these Slack errors as the end of the matter."""
    try:
        yield
    except SlackApiError as error:
        if errors.name_of(error) not in names:
            raise
