import re
import sqlite3
from contextlib import closing, contextmanager

import psycopg
import pytest
from sqlalchemy import event

from bot.rounds.approving import proposals
from bot.sandbox.errors import DeliveryError
from bot.sandbox.users.answering import choices
from storage import queries
from storage.database import Database
from tests.support.marks import postgresql_only, sqlite_only
from tests.support.team import TRUTH


@contextmanager
def locked(team):
    with closing(Database(team.harness.settings.database_url)) as other, other.write() as session:
        queries.lock_round(session, 1)
        yield


@contextmanager
def full(team):
    """SQLite may not grow, and its free space is taken up by a write that each ballot sets off."""
    with closing(sqlite3.connect(team.database.path, isolation_level=None)) as other:
        other.execute("CREATE TABLE sand (grain)")
        other.execute("CREATE TRIGGER grow AFTER UPDATE ON members BEGIN INSERT INTO sand VALUES (zeroblob(1e6)); END")

    def cap(connection, *_):
        connection.execute("PRAGMA max_page_count = 1")

    event.listen(team.database.engine, "checkout", cap)
    yield
    event.remove(team.database.engine, "checkout", cap)
    team.database.engine.dispose()


@contextmanager
def away(team):
    name, server_url = team.database.url.database, team.harness.settings.database_url
    with psycopg.connect(server_url, dbname="postgres", autocommit=True) as server:
        server.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
        server.execute("SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = %s", [name])
        yield
        server.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")


@pytest.mark.parametrize(
    ("database_url", "trouble", "logged"),
    [
        ("sqlite", locked, "database is locked"),
        ("postgresql", locked, "lock timeout"),
        ("sqlite", full, "database or disk is full"),
        ("postgresql", away, "not currently accepting connections"),
    ],
    indirect=["database_url"],
)
def test_a_ballot_that_cannot_be_saved_stays_in_its_form(team, trouble, logged, caplog):
    team.start()
    team.open_form("Birch")
    with trouble(team):
        (error,) = team["Birch"].submit(choices(team["Birch"], TRUTH)).values()
    assert "not saved" in error
    assert logged in caplog.text
    assert team.ballot("Birch") is None
    assert team["Birch"].submit() == {}
    assert len(team.ballot("Birch")) == 6


@postgresql_only
def test_while_the_database_is_away_health_fails_and_afterwards_no_approval_is_missing(team):
    team.propose()
    with away(team):
        assert team.http("/healthz") == (503, "the database does not answer\n")
        assert "peershare_outbox_depth NaN" in team.http("/metrics")[1]
        team["Alder"].command(team.channel, "status")
        assert "can't use my database" in team.read(team.workspace.ephemerals(team.ids["Alder"])[-1])
        for name in team.names:
            with pytest.raises(DeliveryError):  # so that Slack sends it again
                team[name].react(team.table)
    assert "database" not in team.http("/healthz")[1]
    team.wait(minutes=10)
    assert team.state == "approved"


@sqlite_only
def test_a_fault_in_one_round_holds_up_no_other(team, monkeypatch, caplog):
    conclude = proposals.conclude
    monkeypatch.setattr(proposals, "conclude", lambda round_, now: 1 / 0 if round_.id == 1 else conclude(round_, now))
    team.propose()
    team.channel = team.workspace.add_channel("other", team.ids.values())
    team.propose()
    assert [record["state"] for record in team.records] == ["collecting", "proposed"]
    monkeypatch.undo()
    team.wait(minutes=1)
    assert team.records[0]["state"] == "proposed"
    caplog.clear()


@pytest.mark.parametrize(
    ("database_url", "trouble"), [("sqlite", locked), ("sqlite", full), ("postgresql", away)], indirect=["database_url"]
)
def test_whoever_is_told_to_try_again_at_the_deadline_gets_the_time_to(team, trouble):
    team.start("deadline:1h")
    team.answer("Alder", "Cedar", "Elm")
    team.wait(minutes=59, seconds=30)
    team.open_form("Birch")
    with trouble(team):
        assert team["Birch"].submit(choices(team["Birch"], TRUTH))
        assert "database" in team.http("/healthz")[1]
        team.clock.advance(seconds=50)
    assert re.search(r"peershare_database_write_failures_total [1-9]", team.http("/metrics")[1])
    team.wait(minutes=5)
    assert (team.state, "out of action" in team.dms("Birch")[-1]) == ("collecting", True)
    assert team["Birch"].submit() == {}
    team.settle()
    assert team.state == "proposed"
