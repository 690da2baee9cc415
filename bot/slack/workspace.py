"""One Slack workspace, as listeners and tasks see it. Through it, no round of another workspace can be reached."""

from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime

from bot.rounds.refusal import RefusalError
from bot.slack.client import Client
from bot.slack.directory import Directory
from storage import outbox, queries
from storage.database import Database
from storage.models import Round


def no_such_round() -> RefusalError:
    return RefusalError("I can't find that round. /peershare history lists the rounds here.")


@dataclass(frozen=True)
class Workspace:
    id: str
    database: Database  # confined: no query through it can load a round of another workspace
    clock: Callable[[], datetime]
    client: Client
    directory: Directory
    bot_user: str
    background: Executor  # for work that may outlast a request's 3 seconds

    @contextmanager
    def read_round(self, round_id: int) -> Iterator[Round]:
        with self.database.read() as session:
            yield self.own(session.get(Round, round_id))

    @contextmanager
    def lock_round(self, round_id: int) -> Iterator[Round]:
        """The round, locked, in a transaction that commits when the block ends. Never call Slack inside it."""
        with self.database.write(round_id) as session, outbox.batched(session):
            yield self.own(queries.lock_round(session, round_id))

    def own(self, round_: Round | None) -> Round:
        """Another workspace's round gets the same refusal as one that does not exist."""
        if round_ is None or round_.workspace != self.id:
            raise no_such_round()
        return round_
