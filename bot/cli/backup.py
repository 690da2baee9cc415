"""`peershare backup`, and `peershare restored`."""

from datetime import UTC, datetime
from pathlib import Path
from typing import Annotated

import typer

from bot.cli.failure import fail, printable
from bot.cli.stored import opened_database


def backup(file: Annotated[Path, typer.Argument(metavar="FILE", help="A new file.", show_default=False)]) -> None:
    """Copy the SQLite database to a new file. The bot can keep running."""
    from bot.runtime.settings import DatabaseSettings, SettingsError, from_environment
    from storage.backup import back_up
    from storage.database import Database, StorageError

    try:
        source = Database(from_environment(DatabaseSettings).database_url).path
    except SettingsError as error:
        fail(str(error))
    except StorageError as error:
        fail(f"{error}.")
    if source is None:
        fail('This copies SQLite only. For PostgreSQL, run: pg_dump --format=custom --file=FILE "$DATABASE_URL"')
    try:
        if not source.exists():
            fail(f"There is no database at {source.absolute()}. Point DATABASE_URL at the bot's database.")
        back_up(source, file)
    except FileExistsError:
        fail(f"{file} already exists, and a backup never overwrites. Choose a new file name.")
    except OSError as error:
        fail(f"Can't copy {source} to {file}: {error.strerror}. Check the folders, and who may use them.")
    except StorageError as error:
        fail(f"Can't copy {source} to {file}: {error}. No backup was made. Run `peershare doctor`.")
    typer.echo(printable(f"Copied {source} to {file}. It holds the ballots, so keep it private."))


def restored() -> None:
    """After a restore, and before `serve`: hold open rounds until their organisers confirm, so none is paid twice."""
    from bot.rounds.upkeep.interruptions import hold_all
    from storage import heartbeat

    with opened_database() as database:
        if database is None:
            fail("There is no database. Point DATABASE_URL at the one that you restored.")
        with database.write() as session:
            now = datetime.now(UTC)
            heartbeat.take_copy_mark(session)
            held = hold_all(session, heartbeat.lock(session).seen_at or now, now)
    typer.echo(f"Rounds on hold: {held}. Their organisers are asked once the bot runs.")
