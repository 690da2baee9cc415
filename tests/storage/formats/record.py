"""Records today's stored format, with a round in each state: `python -m tests.storage.formats.record`.

Run it once after adding a migration. A recorded format has been released, so its files never change.
"""

import json
import re
import sqlite3
import subprocess
from base64 import urlsafe_b64encode
from contextlib import closing
from pathlib import Path

from pydantic import SecretStr
from sqlalchemy import text

from storage import queries
from storage.values import State
from tests.support.postgresql import program, running_postgresql
from tests.support.team import running_team

# It guards nothing. With it, the recorded rows show that what was encrypted then can still be read.
KEY = SecretStr(urlsafe_b64encode(b"the key of the recorded formats.").decode())


def add_channels(team):
    """One for each state of the first format. Made straight after the team, they get the same ids every time."""
    states = [state for state in State if state is not State.VOID]
    return {state.value: team.workspace.add_channel(state, team.ids.values()) for state in states}


def contents(team):
    with team.database.read() as session:
        rounds = queries.all_rounds(session)
        answers = [{m.user: [m.questions, m.ballot, m.draft] for m in round_.roster} for round_ in rounds]
    return {"records": team.records, "answers": answers, "backlog": team.backlog}


def play_a_void_round(team):
    team.start('pot:1000EUR criteria:"Work 2, Help 1" floor:15% cap:350EUR step:1% show:own larch@example.org')
    team.answer()
    team.say("close")
    team.vote()
    team.say("excuse larch@example.org")
    team.jump(hours=25)
    team.say("void 1 a trial")
    assert team.state == "void"


def play(team):
    channels = add_channels(team)
    play_a_void_round(team)
    team.channel = channels["expired"]
    team.propose("pot:100001JPY method:mpdam")
    team.channel = channels["approved"]
    team.propose('pot:1000EUR repeat:quarterly base:10% about:"the launch"')
    team.say("recount impartial")
    team.say(f"adjust {team.at('Elm')} 200EUR")
    team.say("excuse", by="Elm")
    team.react("Alder", "Birch", "Cedar")
    team.jump(days=7, hours=1)
    team.say(f"handover {team.at('Birch')}")
    team.channel = channels["cancelled"]
    team.start("")
    team.say("cancel")
    team.channel = channels["stalled"]
    team.start("approval:majority")
    team.answer("Birch")
    team.confirm("close")
    team.channel = channels["proposed"]
    team.propose("pot:1000EUR self:off")
    team.react("Alder", "Birch")
    team.react("Cedar", emoji="x")
    team["Cedar"].click(team.workspace.messages(team.ids["Cedar"])[-1], "Give a reason")
    team["Cedar"].submit({"reason:text": "Too little"})
    team.channel = channels["collecting"]
    team.start()
    team.answer("Alder", "Birch")
    team["Alder"].command(team.channel, "remind")  # left unsent, in the outbox


def dump_sqlite(team):
    with closing(sqlite3.connect(team.database.path)) as connection:
        return "\n".join(connection.iterdump()) + "\n"


def dump_postgresql(team):
    command = [program("pg_dump"), "--no-owner", "--inserts", team.harness.settings.database_url]
    return re.sub(r"(?m)^(--.*|\\.*|SET .*|SELECT .*set_config.*|)\n", "", subprocess.check_output(command, text=True))


def record(kind, dump, **settings):
    with running_team(secret_key=KEY, mail=True, **settings) as team:
        play(team)
        with team.database.read() as session:
            revision = session.scalar(text("SELECT version_num FROM alembic_version"))
        for suffix, content in (("sql", dump(team)), ("json", json.dumps(contents(team)) + "\n")):
            with (Path(__file__).parent / f"{revision}-{kind}.{suffix}").open("x") as file:
                file.write(content)


if __name__ == "__main__":
    record("sqlite", dump_sqlite)
    with running_postgresql() as server:
        record("postgresql", dump_postgresql, database_url=server.create_database())
