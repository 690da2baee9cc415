"""A database of every released format opens whole, and its open rounds go on."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import psycopg
import pytest
from sqlalchemy import text

from bot.documents.verifying import discrepancies
from bot.sandbox.users.answering import answer_form
from storage import queries
from storage.values import State
from tests.storage.formats.record import KEY, add_channels, contents
from tests.support.team import TRUTH

FORMATS = Path(__file__).parent / "formats"
REVISIONS = sorted({path.stem.partition("-")[0] for path in FORMATS.glob("*.sql")})


@pytest.fixture(params=REVISIONS)
def recorded(request, database_url):
    """Loads the format into the empty database, and gives what it held when it was recorded."""
    kind = database_url.partition(":")[0]
    script = (FORMATS / f"{request.param}-{kind}.sql").read_text()
    if kind == "sqlite":
        with closing(sqlite3.connect(database_url.removeprefix("sqlite:///"))) as connection:
            connection.executescript(script)
    else:
        with psycopg.connect(database_url) as connection:
            connection.execute(script)
    return json.loads((FORMATS / f"{request.param}-{kind}.json").read_text())


@pytest.fixture
def team(recorded, make_team):
    """Format 0001 has no encrypted values, and opens with no key."""
    return make_team(secret_key=KEY if "base" in recorded["records"][0] else None)


def without_later_fields(found, recorded):
    if isinstance(recorded, dict) and isinstance(found, dict):
        return {key: without_later_fields(found[key], value) for key, value in recorded.items()}
    if isinstance(recorded, list) and isinstance(found, list):
        return [without_later_fields(*pair) for pair in zip(found, recorded, strict=True)]
    return found


def test_todays_format_is_recorded(database):
    with database.read() as session:
        assert session.scalar(text("SELECT version_num FROM alembic_version")) in REVISIONS


def test_it_opens_whole_and_its_results_still_follow_from_their_ballots(recorded, team):
    assert {record["state"] for record in recorded["records"]} >= set(State) - {State.VOID}
    assert without_later_fields(contents(team), recorded) == recorded
    with team.database.read() as session:
        results = [round_.proposal for round_ in queries.all_rounds(session) if round_.proposal]
        assert len(results) >= 3
        assert [discrepancies(proposal) for proposal in results] == [[]] * len(results)


def test_its_unsent_messages_go_out_and_its_open_rounds_can_finish(recorded, team):
    """This workspace has none of the old messages, so the bot takes them for deleted and posts them again."""
    channels = add_channels(team)
    team.jump(days=9)
    team.channel = channels["proposed"]
    team.react("Cedar", "Elm")

    team.channel = channels["collecting"]
    for name in ("Cedar", "Elm"):
        reminder = [m for m in team.workspace.messages(team.ids[name]) if "Reminder: the team waits" in m.text][-1]
        team[name].click(reminder, "Compare")
        answer_form(team[name], TRUTH)
    team.settle()
    team.react()
    assert [record["state"] for record in team.records[-2:]] == ["approved", "approved"]
    assert team.amounts["Alder"] == "375.00"
