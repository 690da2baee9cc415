"""Format 0002 kept reactions, of which a member could have several on a table. Today's keeps one vote."""

import sqlite3
from contextlib import closing
from pathlib import Path

from sqlalchemy import select

from storage.database import Database
from storage.migrate import migrate
from storage.models import Vote

RECORDED = Path(__file__).parent / "formats" / "0002-sqlite.sql"
A_TABLES_MESSAGE = 30


def test_an_objection_outweighs_an_approval_and_a_withdrawn_reaction_is_no_vote(sqlite_url):
    reactions = [
        ("U00000001", "white_check_mark", True),
        ("U00000001", "x", True),
        ("U00000002", "-1::skin-tone-3", True),
        ("U00000002", "white_check_mark", True),
        ("U00000003", "white_check_mark", True),
        ("U00000003", "x", False),
        ("U00000004", "white_check_mark", False),
    ]
    with closing(sqlite3.connect(sqlite_url.removeprefix("sqlite:///"))) as connection, connection:
        connection.executescript(RECORDED.read_text())
        connection.execute("DELETE FROM reactions")
        rows = [(A_TABLES_MESSAGE, *reaction, 1800349234 + order) for order, reaction in enumerate(reactions)]
        connection.executemany("INSERT INTO reactions VALUES (?, ?, ?, ?, ?)", rows)
    with closing(Database(sqlite_url)) as database:
        migrate(database)
        with database.read() as session:
            votes = session.execute(select(Vote.user, Vote.approves).order_by(Vote.user)).all()
    assert votes == [("U00000001", False), ("U00000002", False), ("U00000003", True)]
