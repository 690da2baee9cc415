"""Connections and transactions, on SQLite or PostgreSQL."""

import copy
import sqlite3
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, Self

from sqlalchemy import URL, Connection, Engine, create_engine, event, exc, make_url, text
from sqlalchemy.orm import Session

from storage.columns import KEYS_BY_DIALECT
from storage.encryption import Keys
from storage.errors import StorageError as StorageError
from storage.isolation import ConfinedSession

# A request can wait for its turn in this process and then for a lock, and must still be answered within 3 s.
TURN_WAIT_SECONDS = 1.8
LOCK_WAIT_SECONDS = 1.0
_POSTGRESQL_QUEUES = 64
_NO_SPACE = ("disk is full", "disk I/O error", "No space left", "could not extend")


@dataclass
class WriteFailures:
    """Those of this process."""

    count: int = 0
    rounds: set[int] = field(default_factory=set)  # until someone takes them out
    no_space_at: float | None = None  # by `time.monotonic`

    @contextmanager
    def watching(self, round_id: int | None = None) -> Iterator[None]:
        try:
            yield
        except StorageError as error:
            self.count += 1
            if round_id:
                self.rounds.add(round_id)
            if any(words in str(error) for words in _NO_SPACE):
                self.no_space_at = time.monotonic()
            raise


class Database:
    def __init__(self, url: str, keys: Keys | None = None) -> None:
        self.url = _parse(url)
        self.path = Path(self.url.database or "") if self.url.get_backend_name() == "sqlite" else None
        self.engine = _postgresql_engine(self.url) if self.path is None else _sqlite_engine(self.url, self.path)
        self._autocommitting = self.engine if self.path else self.engine.execution_options(isolation_level="AUTOCOMMIT")
        self.keys = KEYS_BY_DIALECT[self.engine.dialect] = keys or Keys()
        # In a burst, writers queue here. SQLite would have them poll, which starves some, and on PostgreSQL those
        # who wait for one round would hold every connection.
        self._turns = [threading.Lock() for _ in range(1 if self.path else _POSTGRESQL_QUEUES)]
        self.write_failures = WriteFailures()
        self._new_session: Callable[..., Session] = Session

    def __str__(self) -> str:
        return str(self.path or self.url.set(drivername="postgresql", query={}).render_as_string(hide_password=True))

    def confined_to(self, workspace: str, refusal: Callable[[], Exception]) -> Self:
        """The same database, except that loading any part of another workspace's round raises `refusal`."""
        confined = copy.copy(self)
        confined._new_session = partial(ConfinedSession, workspace=workspace, refusal=refusal)
        return confined

    @contextmanager
    def read(self) -> Iterator[Session]:
        with self._session("BEGIN") as session:
            yield session

    @contextmanager
    def write(self, round_id: int | None = None) -> Iterator[Session]:
        """One transaction, on disk when the block ends. Name the round that it will wait to lock, if any."""
        turn = self._turn_to_write(round_id or 0) if self.path or round_id else nullcontext()
        with self.write_failures.watching(round_id), turn, self._session("BEGIN IMMEDIATE") as session:
            yield session
            session.commit()

    @contextmanager
    def autocommit(self, *, writes: bool = True) -> Iterator[Connection]:
        """For a statement that stands alone. On PostgreSQL, this saves the round trips of BEGIN and COMMIT."""
        turn = self._turn_to_write(0) if writes and self.path else nullcontext()
        watching = self.write_failures.watching() if writes else nullcontext()
        with watching, turn, _as_storage_error(), self._autocommitting.connect() as connection:
            yield connection

    def ping(self) -> None:
        with self.read() as session:
            session.execute(text("SELECT 1 FROM rounds LIMIT 1"))

    def wipe_old_pages(self) -> None:
        """So that SQLite's two files no longer hold what was overwritten or deleted. PostgreSQL vacuums by itself."""
        if self.path:
            with self.autocommit() as connection:
                connection.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)")

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def _turn_to_write(self, round_id: int) -> Iterator[None]:
        turn = self._turns[round_id % len(self._turns)]
        if not turn.acquire(timeout=TURN_WAIT_SECONDS):
            raise StorageError("database is busy")
        try:
            yield
        finally:
            turn.release()

    @contextmanager
    def _session(self, sqlite_begin: str) -> Iterator[Session]:
        with _as_storage_error(), self._new_session(self.engine, expire_on_commit=False) as session:
            if self.path:
                session.connection().exec_driver_sql(sqlite_begin)
            yield session


@contextmanager
def _as_storage_error() -> Iterator[None]:
    try:
        yield
    except (exc.IntegrityError, exc.DataError):
        raise  # these quote the data, and are no fault of the database
    except exc.DBAPIError as error:
        raise StorageError(str(error.orig).partition("\n")[0]) from error
    except exc.TimeoutError as error:
        raise StorageError("no connection is free") from error


def _parse(text_url: str) -> URL:
    try:
        url = make_url(text_url)
    except (exc.ArgumentError, ValueError):
        url = None
    if url and url.drivername.partition("+")[0] in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg")
    if url and url.drivername == "sqlite" and url.database not in (None, "", ":memory:"):
        return url
    raise StorageError("DATABASE_URL must look like sqlite:///peershare.db or postgresql://user:password@host/name")


def _postgresql_engine(url: URL) -> Engine:
    engine = create_engine(
        url,
        hide_parameters=True,
        pool_pre_ping=True,
        pool_size=10,
        max_overflow=0,
        pool_timeout=TURN_WAIT_SECONDS,
        connect_args={"connect_timeout": 2, "tcp_user_timeout": 2000},
    )

    @event.listens_for(engine, "connect")
    def limit_waits(connection: Any, _record: Any) -> None:
        connection.execute(f"SET lock_timeout = {int(LOCK_WAIT_SECONDS * 1000)}")
        # A process that vanishes with its machine must not keep a round locked.
        connection.execute("SET idle_in_transaction_session_timeout = '60s'")
        connection.commit()

    return engine


def _sqlite_engine(url: URL, path: Path) -> Engine:
    engine = create_engine(
        url,
        hide_parameters=True,
        pool_size=10,
        max_overflow=-1,
        connect_args={"timeout": LOCK_WAIT_SECONDS, "isolation_level": None},  # Database begins each transaction
    )

    @event.listens_for(engine, "do_connect")
    def create_for_owner_only(*_arguments: Any) -> None:
        # An existing file is left alone: closing any handle to it would drop this process's locks on it.
        with suppress(OSError):  # SQLite says next what is wrong with the path
            path.touch(mode=0o600, exist_ok=False)

    @event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _record: Any) -> None:
        for pragma in ("journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON", "secure_delete = ON"):
            connection.execute(f"PRAGMA {pragma}")

    return engine
