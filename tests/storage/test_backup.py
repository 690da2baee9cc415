import os
import sqlite3
import stat
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import text
from typer.testing import CliRunner

from bot.cli.main import app
from storage import backup
from storage.backup import back_up
from storage.database import Database, StorageError
from tests.support.marks import sqlite_only


@pytest.fixture
def copy(tmp_path):
    """A name in an empty folder."""
    (tmp_path / "backups").mkdir()
    return tmp_path / "backups" / "copy #1?.db"


def run(database_url, file):
    return CliRunner().invoke(app, ["backup", str(file)], env={"DATABASE_URL": database_url}, catch_exceptions=False)


@sqlite_only
def test_a_round_goes_on_from_a_restored_copy(team, database_url, copy, tmp_path):
    team.start()
    team.answer("Alder", "Birch")
    assert run(database_url, copy).exit_code == 0
    team.answer("Cedar")

    team.harness.stop_bot()
    team.harness.settings.database_url = f"sqlite:///{copy.rename(tmp_path / 'restored.db')}"
    team.harness.start_bot()
    assert [name for name in team.names if team.ballot(name)] == ["Alder", "Birch"]
    team.answer("Cedar", "Elm")
    assert (team.state, "is on hold" in team.thread[-1]) == ("collecting", True)
    assert "goes on" in team.press(team.workspace.messages(team.ids["Alder"])[-1], "Resume")
    assert "resumed the round" in team.thread[-1]
    team.harness.stop_bot()
    team.harness.start_bot()  # which holds nothing again
    team.react()
    assert team.state == "approved"
    assert team.amounts == {"Alder": "375.00", "Birch": "250.00", "Cedar": "250.00", "Elm": "125.00"}


@sqlite_only
def test_a_copy_made_under_writes_holds_whole_transactions_and_all_that_was_committed(database, tmp_path):
    with database.write() as session:  # enough pages that a transaction is spread over the file
        session.execute(text("CREATE TABLE tallies (count INTEGER, padding BLOB)"))
        session.execute(text("INSERT INTO tallies VALUES (0, zeroblob(3000))"), [{}] * 300)
    commits, stop = threading.Semaphore(0), threading.Event()

    def keep_writing():
        while not stop.is_set():
            with database.write() as session:
                session.execute(text("UPDATE tallies SET count = count + 1"))
            commits.release()

    def tallies(database):
        with database.read() as session:
            return session.scalars(text("SELECT count FROM tallies")).all()

    with ThreadPoolExecutor() as pool:
        writer = pool.submit(keep_writing)
        try:
            for number in range(10):
                assert commits.acquire(timeout=30)
                committed = tallies(database)[0]
                back_up(database.path, tmp_path / f"{number}.db")
                with closing(Database(f"sqlite:///{tmp_path / f'{number}.db'}")) as restored:
                    found = tallies(restored)
                assert found == [found[0]] * 300
                assert found[0] >= committed > 0
        finally:
            stop.set()
        writer.result()


@sqlite_only
@pytest.mark.parametrize("has_links", [True, False])
def test_the_copy_is_one_file_that_only_its_owner_can_read(database, copy, monkeypatch, has_links):
    def refuse(*_):
        raise PermissionError

    if not has_links:
        monkeypatch.setattr(Path, "hardlink_to", refuse)
    database.path.chmod(0o644)
    back_up(database.path, copy)
    assert list(copy.parent.iterdir()) == [copy]
    assert stat.S_IMODE(copy.stat().st_mode) == 0o600
    with closing(sqlite3.connect(copy)) as connection:
        assert connection.execute("SELECT count(*) FROM rounds").fetchone() == (0,)
        assert list(copy.parent.iterdir()) == [copy]


@sqlite_only
def test_an_existing_file_is_never_overwritten(database, database_url, copy):
    copy.write_text("last week's")
    for taken in (copy, copy.parent, database.path):
        result = run(database_url, taken)
        assert (result.exit_code, "already exists" in result.stderr) == (2, True)
    assert copy.read_text() == "last week's"


@sqlite_only
def test_nor_is_one_that_appears_during_the_backup(database, copy, monkeypatch):
    monkeypatch.setattr(backup, "check_integrity", lambda _: copy.write_text("another backup"))
    with pytest.raises(FileExistsError):
        back_up(database.path, copy)
    assert [file.read_text() for file in copy.parent.iterdir()] == ["another backup"]


@sqlite_only
def test_a_damaged_database_leaves_no_copy(database, copy):
    database.close()
    with database.path.open("r+b") as file:
        file.seek(-4096, os.SEEK_END)
        file.write(b"\xff" * 4096)
    with pytest.raises(StorageError):
        back_up(database.path, copy)
    assert list(copy.parent.iterdir()) == []


@sqlite_only
def test_a_failing_disk_leaves_no_copy(database, database_url, copy, monkeypatch):
    def no_space(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", no_space)
    result = run(database_url, copy)
    assert (result.exit_code, "No space left" in result.stderr) == (2, True)
    assert list(copy.parent.iterdir()) == []


@pytest.mark.parametrize(
    ("content", "cause"), [(None, "There is no database"), (b"", "not a Peershare"), (b"prose " * 99, "not a database")]
)
def test_what_is_no_database_is_refused_and_left_as_it_was(sqlite_url, tmp_path, copy, content, cause):
    source = tmp_path / "peershare.db"
    if content is not None:
        source.write_bytes(content)
    result = run(sqlite_url, copy)
    assert (result.exit_code, cause in result.stderr) == (2, True)
    assert (source.read_bytes() if source.exists() else None) == content
    assert list(copy.parent.iterdir()) == []


@sqlite_only
def test_a_missing_folder_is_one_line(database, database_url, tmp_path):
    result = run(database_url, tmp_path / "nowhere" / "copy.db")
    [line] = result.stderr.splitlines()
    assert (result.exit_code, "nowhere" in line) == (2, True)


def test_postgresql_is_pointed_to_pg_dump(postgresql_url, copy):
    result = run(postgresql_url, copy)
    assert (result.exit_code, "pg_dump" in result.stderr, copy.exists()) == (2, True, False)
