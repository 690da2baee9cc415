"""Checks that the database can be reached and written to, and which format it has."""

import os
from collections.abc import Callable, Collection, Iterator
from contextlib import closing
from functools import partial
from pathlib import Path

from alembic.migration import MigrationContext
from sqlalchemy import inspect, text
from sqlalchemy.orm import Session

from bot.cli.doctor.contents import check_contents
from bot.cli.doctor.finding import Finding
from bot.runtime.settings import Settings
from storage import heartbeat
from storage.backup import check_integrity, check_writable, snapshot, snapshot_session
from storage.base import Base
from storage.database import Database, StorageError
from storage.migrate import formats


def check_database(settings: Settings) -> Iterator[Finding]:
    try:
        database = Database(settings.database_url)
    except StorageError as error:
        yield Finding("fault", f"{error}.", "Correct it, or unset it to use peershare.db in this folder.")
        return
    if database.path is None:
        yield from _check_postgresql(database, settings)
    else:
        yield from _check_sqlite(database.path.absolute(), settings)


def _check_sqlite(path: Path, settings: Settings) -> Iterator[Finding]:
    exists = os.access(path, os.F_OK)
    # The folder too must be writable, for SQLite's log.
    if not os.access(f"{path.parent}/.", os.W_OK) or (exists and not os.access(path, os.R_OK | os.W_OK)):
        cure = "Make the folder, and let the bot's user write to it and to the file. Or change DATABASE_URL."
        yield Finding("fault", f"Can't write to the database {path}.", cure)
        return
    if not exists:
        cure = "`peershare serve` will create it. If you expected rounds there, check DATABASE_URL."
        yield Finding("warning", f"There is no database at {path} yet.", cure)
        return
    try:
        with snapshot(path) as connection:
            check_integrity(connection)
        with snapshot_session(path) as session:
            yield from _check_tables(str(path), session, settings)
    except StorageError as error:
        yield Finding("fault", f"Can't read the database {path}: {error}.", "Check DATABASE_URL, or restore a backup.")
        return
    yield from _check_writing(str(path), partial(check_writable, path))
    if os.name == "posix" and path.stat().st_mode & 0o077:
        yield Finding("warning", "Other users may be able to read the ballots.", f"Run: chmod 600 {path}*")


def _check_postgresql(database: Database, settings: Settings) -> Iterator[Finding]:
    if "@" in f"{database.url.host}{database.url.database}":  # the rest of a password, which an error would quote
        yield Finding("fault", "DATABASE_URL has an @ too many.", "In a password, write @ as %40.")
        return
    try:
        with closing(database), database.read() as session:
            may_create = session.scalar(text("SELECT has_schema_privilege(current_schema(), 'CREATE')"))
            if session.scalar(text("SHOW transaction_read_only")) == "on":
                cure = "Point DATABASE_URL at the primary server."
                yield Finding("fault", f"The database {database} is read-only.", cure)
            else:
                yield from _check_tables(str(database), session, settings, may_create=bool(may_create))
                if Base.metadata.tables.keys() <= set(inspect(session.connection()).get_table_names()):
                    yield from _check_writing(str(database), partial(heartbeat.probe, database))
    except StorageError as error:
        cure = "Check that PostgreSQL is running, and the host, name, user and password in DATABASE_URL."
        yield Finding("fault", f"Can't use the database {database}: {error}.", cure)


def _check_writing(name: str, write: Callable[[], None]) -> Iterator[Finding]:
    try:
        write()
    except StorageError as error:
        cure = "Free some space on its disk, or end the program that keeps it locked. The bot then goes on by itself."
        yield Finding("fault", f"Can't write to the database {name}: {error}.", cure)


def _check_tables(name: str, session: Session, settings: Settings, *, may_create: bool = True) -> Iterator[Finding]:
    revision = MigrationContext.configure(session.connection()).get_current_revision()
    yield (found := _check_format(name, revision, inspect(session.connection()).get_table_names(), may_create))
    if found.verdict == "ok" and revision == formats()[-1]:
        yield from check_contents(session, settings)


def _check_format(name: str, revision: str | None, tables: Collection[str], may_create: bool) -> Finding:
    if revision == formats()[-1]:
        if lost := sorted(Base.metadata.tables.keys() - set(tables)):
            return Finding("fault", f"The database {name} has lost tables: {', '.join(lost)}.", "Restore a backup.")
        return Finding("ok", f"The database {name} is up to date.")
    if revision and revision not in formats():
        cure = "Upgrade Peershare, or restore a backup that this version made."
        return Finding("fault", f"The database {name} was written by a later version, or another program.", cure)
    if not revision and Base.metadata.tables.keys() & set(tables):
        return Finding("fault", f"The database {name} holds another program's tables.", "Give Peershare its own.")
    if not may_create:
        cure = "Make the user in DATABASE_URL its owner, or grant that user CREATE on the schema."
        return Finding("fault", f"The bot may not create its tables in {name}.", cure)
    return Finding("ok", f"The database {name} answers. `peershare serve` will migrate it.")
