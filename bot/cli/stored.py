"""How a command opens the bot's database."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING

from bot.cli.failure import fail

if TYPE_CHECKING:
    from storage.database import Database


@contextmanager
def opened_database() -> Iterator["Database | None"]:
    """Migrated, or None where there is no database file, which a command must not create. A fault ends the command."""
    from bot.runtime.settings import DatabaseSettings, SettingsError, from_environment
    from storage.database import Database
    from storage.errors import SecretKeyError, StorageError
    from storage.migrate import migrate

    try:
        settings = from_environment(DatabaseSettings)
        with closing(Database(settings.database_url, settings.keys)) as database:
            if database.path and not database.path.exists():
                yield None
            else:
                migrate(database)
                yield database
    except (SettingsError, SecretKeyError) as error:
        fail(str(error))
    except StorageError as error:
        fail(f"Can't use the database: {error}. Check DATABASE_URL.")
