"""Migrating a new SQLite database takes a tenth of a second, so the tests copy one that was migrated once."""

from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import make_url

from storage.database import Database
from storage.migrate import migrate


def copy_template_to(url):
    """Does nothing unless `url` names a SQLite file that does not exist yet."""
    parsed = make_url(url)
    if parsed.get_backend_name() == "sqlite" and not (path := Path(parsed.database)).exists():
        path.touch(mode=0o600)
        path.write_bytes(_template())


@cache
def _template():
    with TemporaryDirectory() as folder:
        database = Database(f"sqlite:///{folder}/template.db")
        migrate(database)
        database.close()
        return database.path.read_bytes()
