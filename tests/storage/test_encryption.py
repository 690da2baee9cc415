from contextlib import closing

import pytest
from cryptography.fernet import Fernet
from pydantic import SecretStr
from sqlalchemy import select, text
from typer.testing import CliRunner

from bot.cli.main import app
from bot.runtime.service import StartError
from bot.sandbox.users.answering import choices
from storage import key_rotation
from storage.database import Database
from storage.encryption import Keys
from storage.errors import SecretKeyError
from storage.key_rotation import PLAIN, count_by_key, private_columns
from tests.support.marks import sqlite_only
from tests.support.team import TRUTH

OLD, NEW = (Fernet.generate_key().decode() for _ in range(2))


def restart(team, secret_key):
    team.harness.stop_bot()
    team.harness.settings.secret_key = SecretStr(secret_key) if secret_key else None
    team.harness.start_bot()


def keys_in_use(database):
    with database.read() as session:
        return {key_id for column in private_columns() for key_id, _ in session.execute(count_by_key(column))}


def values(database):
    with database.read() as session:
        return [session.scalars(select(c).order_by(*c.table.primary_key)).all() for c in private_columns()]


def dump(url):
    with closing(Database(url)) as database, database.read() as session:
        tables = ("rounds", "members", "proposals", "shares", "outbox")
        return {table: sorted(map(repr, session.execute(text(f"SELECT * FROM {table}")))) for table in tables}


@pytest.mark.parametrize("value", [{"U1:U2": 3.0, "U1:U3": None}, [], "", '{"$fernet": "a:b"}', "Ёлка 🎄"])
def test_any_value_comes_back_from_under_any_key_or_none(value):
    assert Keys(OLD).encrypt(value) != value
    for written_with in ("", OLD, NEW):
        assert Keys(f"{NEW}, {OLD}").decrypt(Keys(written_with).encrypt(value)) == value


def test_a_changed_value_is_refused():
    [(field, token)] = Keys(OLD).encrypt("answer").items()
    with pytest.raises(SecretKeyError, match="damaged"):
        Keys(OLD).decrypt({field: token[:-8]})


def test_a_key_from_openssl_is_the_same_key_in_either_alphabet():
    assert Keys("+/" * 21 + "A=").newest_id == Keys("-_" * 21 + "A=").newest_id


@pytest.mark.slow
def test_a_round_goes_from_no_key_through_two_keys_and_loses_nothing(team, monkeypatch):
    monkeypatch.setattr(key_rotation, "_ROWS_AT_ONCE", 3)
    team.start()
    team.answer("Alder", "Birch")
    before = values(team.database)
    assert keys_in_use(team.database) == {PLAIN}

    restart(team, OLD)
    assert (keys_in_use(team.database), values(team.database)) == ({Keys(OLD).newest_id}, before)
    team.open_form("Cedar")
    team["Cedar"].fill(choices(team["Cedar"], TRUTH))
    assert keys_in_use(team.database) == {Keys(OLD).newest_id}
    team.answer("Cedar", "Elm")
    assert keys_in_use(team.database) == {Keys(OLD).newest_id}
    before = values(team.database)

    restart(team, f"{NEW},{OLD}")
    restart(team, NEW)
    assert (keys_in_use(team.database), values(team.database)) == ({Keys(NEW).newest_id}, before)
    team.react()
    assert (team.state, team.amounts["Alder"]) == ("approved", "375.00")


@sqlite_only
def test_no_question_stays_readable_in_the_files_once_there_is_a_key(team, tmp_path):
    team.propose()
    questions = [question.encode() for question in team.ballot("Alder")]

    def readable():
        stored = b"".join(file.read_bytes() for file in tmp_path.iterdir())
        return [question for question in questions if question in stored]

    team.harness.stop_bot()
    assert readable() == questions
    restart(team, OLD)
    assert readable() == []


@pytest.mark.parametrize(
    ("secret_key", "cause"), [(NEW, "lacks a key"), ("", "holds no key")], ids=["wrong", "missing"]
)
@pytest.mark.slow
def test_a_wrong_or_missing_key_stops_the_bot_and_changes_nothing(make_team, database_url, secret_key, cause):
    team = make_team(secret_key=SecretStr(OLD))
    team.propose()
    before = dump(database_url)
    with pytest.raises(StartError, match=cause):
        restart(team, secret_key)
    assert dump(database_url) == before
    restart(team, OLD)
    team.react()
    assert team.state == "approved"


@sqlite_only
@pytest.mark.slow
def test_a_backup_needs_no_key_and_is_read_only_with_the_right_one(make_team, database_url, tmp_path):
    make_team(secret_key=SecretStr(OLD)).approve()
    copy = tmp_path / "copy.db"

    def run(*arguments, key, url=f"sqlite:///{copy}"):
        return CliRunner().invoke(app, arguments, env={"DATABASE_URL": url, "SECRET_KEY": key}, catch_exceptions=False)

    assert run("backup", str(copy), key=None, url=database_url).exit_code == 0
    for key in (NEW, None, "hunter2"):
        result = run("verify", "1", key=key)
        [line] = result.stderr.splitlines()
        assert (result.exit_code, "SECRET_KEY" in line, str(key) in line) == (2, True, False)
    assert run("verify", "1", key=OLD).exit_code == 0
