"""`peershare backup`."""

from pathlib import Path
from typing import Annotated

import typer

from bot.cli.failure import fail, printable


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
