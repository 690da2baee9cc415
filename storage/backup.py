"""A copy of a SQLite database that is in use."""

import os
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from sqlalchemy import StaticPool, create_engine, exc
from sqlalchemy.orm import Session

from storage.database import StorageError
from storage.heartbeat import MARK_AS_COPY

_LONGEST_LOCK_SECONDS = 2
_ROOM_NEEDED = 1024 * 1024


def back_up(source: Path, destination: Path) -> None:
    """`destination` appears whole or not at all, readable by its owner only. Raises FileExistsError if it is taken."""
    if os.path.lexists(destination):
        raise FileExistsError(destination)
    handle, name = tempfile.mkstemp(prefix=".peershare-", suffix=".partial", dir=destination.parent)
    partial = Path(name)
    try:
        _copy(source, partial)
        os.fsync(handle)
        _publish(partial, destination)
    finally:
        os.close(handle)
        partial.unlink(missing_ok=True)


@contextmanager
def snapshot(path: Path) -> Iterator[sqlite3.Connection]:
    """The database as of the first read. Unlike `Database`, this creates and changes nothing, and no writer waits."""
    path = path.resolve()
    # A read-only connection would leave a new log behind, and a writable one would fold an old log into the file.
    mode = "ro" if Path(f"{path}-wal").exists() else "rw"
    try:
        with closing(sqlite3.connect(f"{path.as_uri()}?mode={mode}", uri=True, isolation_level=None)) as connection:
            connection.execute("PRAGMA query_only = ON")
            connection.execute("BEGIN")
            yield connection
    except sqlite3.Error as error:
        raise StorageError(str(error)) from error


@contextmanager
def snapshot_session(path: Path) -> Iterator[Session]:
    with snapshot(path) as connection:
        try:
            with Session(create_engine("sqlite://", creator=lambda: connection, poolclass=StaticPool)) as session:
                yield session
        except exc.DBAPIError as error:
            raise StorageError(str(error.orig)) from error


def check_integrity(connection: sqlite3.Connection) -> None:
    if connection.execute("PRAGMA integrity_check(1)").fetchone() != ("ok",):
        raise StorageError("the database is damaged")


def check_writable(path: Path) -> None:
    """Raises if the database stays locked, or its disk has no room. It changes nothing."""
    try:
        with snapshot(path) as reader:
            reader.execute("SELECT 1 FROM sqlite_master")  # while this is open, closing the writer leaves the log alone
            with closing(sqlite3.connect(path, timeout=_LONGEST_LOCK_SECONDS, isolation_level=None)) as writer:
                writer.execute("BEGIN IMMEDIATE")
        with tempfile.TemporaryFile(dir=path.parent) as trial:
            trial.write(os.urandom(_ROOM_NEEDED))
            trial.flush()
            os.fsync(trial.fileno())
    except OSError as error:
        raise StorageError(error.strerror) from error


def _copy(source: Path, target: Path) -> None:
    with snapshot(source) as live, closing(sqlite3.connect(target)) as copy:
        if not live.execute("SELECT 1 FROM sqlite_master WHERE name = 'rounds'").fetchone():
            raise StorageError("it is not a Peershare database")
        live.backup(copy)
        copy.execute(MARK_AS_COPY)
        copy.execute("PRAGMA journal_mode = DELETE")  # so that the copy is one file, even on read-only storage
        check_integrity(copy)


def _publish(partial: Path, destination: Path) -> None:
    try:
        destination.hardlink_to(partial)  # unlike a rename, this fails if the name has been taken meanwhile
    except OSError:  # or if the file system has no links
        destination.touch(mode=0o600, exist_ok=False)
        partial.replace(destination)
    with suppress(OSError):  # not every system can sync a folder
        folder = os.open(destination.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
