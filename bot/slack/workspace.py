"""One Slack workspace, as listeners and tasks see it. Through it, no round of another organisation can be reached."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from typing import TypeVar

from bot.rounds.refusal import RefusalError
from bot.slack import readers
from bot.slack.client import Client
from bot.slack.directory import SlackDirectory
from bot.text import say
from storage import outbox, queries
from storage.database import Database
from storage.models import Proposal, Round, id_in

Row = TypeVar("Row", Round, Proposal)


def no_such_round() -> RefusalError:
    return RefusalError(say("I can't find that round. `/peershare history` lists the rounds here."))


@dataclass(frozen=True)
class Workspace:
    id: str
    database: Database  # confined: no query through it can load a round of another workspace
    clock: Callable[[], datetime]
    client: Client
    directory: SlackDirectory
    bot_user: str
    background: Executor  # for work that may outlast a request's 3 seconds
    enterprise: str | None = None  # its organisation, on Enterprise Grid
    missing_for_mail: Sequence[str] = ()  # the settings without which no one can be named by address

    @property
    def is_organisation(self) -> bool:
        return self.id == self.enterprise

    @contextmanager
    def read_round(self, which: int | str) -> Iterator[Round]:
        """By its id, or by the `key` that a button or a form held."""
        with self.database.read() as session:
            yield self.own(_find(which, partial(session.get, Round)))

    @contextmanager
    def lock_round(self, which: int | str) -> Iterator[Round]:
        """The round, locked, in a transaction that commits when the block ends. Never call Slack inside it."""
        with self.database.write(id_in(str(which))) as session, outbox.batched(session):
            yield self.own(_find(which, partial(queries.lock_round, session)))

    @contextmanager
    def read_table(self, key: str) -> Iterator[Proposal]:
        with self.database.read() as session:
            if (table := _find(key, partial(session.get, Proposal))) is None:
                raise no_such_round()
            self.own(table.round)
            yield table

    @contextmanager
    def lock_table(self, key: str) -> Iterator[Proposal]:
        """A table, with its round locked."""
        with self.read_table(key) as table:
            round_id = table.round_id
        with self.lock_round(round_id) as round_:
            yield queries.session_of(round_).get_one(Proposal, table.id)

    def own(self, round_: Round | None) -> Round:
        """A round that does not exist gets the same refusal as the confined database gives for a stranger's."""
        if round_ is None:
            raise no_such_round()
        readers.is_about(round_)
        return round_

    def directory_for(self, round_: Round) -> SlackDirectory:
        """Who is an admin depends on the round's workspace, and not on the sibling from which they act."""
        return self.directory if round_.workspace == self.id else self.directory.asked_in(round_.workspace)


def _find(which: int | str, load: Callable[[int], Row | None]) -> Row | None:
    if isinstance(which, int):
        return load(which)
    row = load(id_in(which))
    return row if row and row.key == which else None
