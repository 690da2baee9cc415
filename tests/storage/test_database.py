import stat

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import text

from storage.base import Base
from storage.database import Database, StorageError
from storage.migrate import migrate
from tests.support.marks import sqlite_only


def test_the_migrations_give_the_tables_of_the_models(database):
    with database.read() as session:
        assert compare_metadata(MigrationContext.configure(session.connection()), Base.metadata) == []


def test_a_database_of_a_later_version_is_refused(database):
    with database.write() as session:
        session.execute(text("UPDATE alembic_version SET version_num = 'later'"))
    with pytest.raises(StorageError, match="a later version"):
        migrate(database)


@sqlite_only
def test_a_new_file_and_its_log_are_for_their_owner_only(database, tmp_path):
    modes = {path.name: stat.S_IMODE(path.stat().st_mode) for path in tmp_path.iterdir()}
    assert modes == dict.fromkeys(["peershare.db", "peershare.db-wal", "peershare.db-shm"], 0o600)


@pytest.mark.parametrize("scheme", ["postgres", "postgresql"])
def test_a_url_is_taken_as_hosts_hand_it_out_and_shown_without_its_password(scheme):
    assert str(Database(f"{scheme}://me:hunter2@127.0.0.1/shares")) == "postgresql://me:***@127.0.0.1/shares"
