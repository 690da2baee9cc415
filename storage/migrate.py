"""Brings a database up to today's format."""

from functools import cache

from alembic import command
from alembic.config import Config
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import text

from storage.database import Database, StorageError

_ADVISORY_LOCK = 0x70656572  # any number that all processes agree on


def migrate(database: Database) -> None:
    """All or nothing, and safe while other processes do the same."""
    with database.read() as session:
        found = MigrationContext.configure(session.connection()).get_current_revision()
    if found == formats()[-1]:
        return
    if found and found not in formats():
        raise StorageError("a later version of Peershare wrote it, so upgrade this one")
    with database.write() as session:
        if database.path is None:
            session.execute(text("SET LOCAL lock_timeout = 0"))
            session.execute(text("SELECT pg_advisory_xact_lock(:key)"), {"key": _ADVISORY_LOCK})
        config = _config()
        config.attributes["connection"] = session.connection()
        command.upgrade(config, "head")


@cache
def formats() -> list[str]:
    """Those that this version can open, oldest first."""
    return [script.revision for script in ScriptDirectory.from_config(_config()).walk_revisions()][::-1]


def _config() -> Config:
    config = Config()
    config.set_main_option("script_location", "storage:migrations")
    return config
