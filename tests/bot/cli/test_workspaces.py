import json

import pytest
from sqlalchemy import select
from typer.testing import CliRunner

from bot.cli.main import app
from bot.rounds import links
from bot.text import languages
from storage.base import Base
from storage.models import Member
from storage.workspaces import owned_by
from tests.support.marks import sqlite_only

OF_THE_HOST = {"heartbeat", "install_states", "mail_stops"}


@pytest.fixture
def team(make_team):
    return make_team(oauth=True)


@pytest.fixture
def run(team, database_url):
    environment = {"DATABASE_URL": database_url, "SECRET_KEY": team.harness.settings.secret_key.get_secret_value()}
    return lambda *words, **options: CliRunner().invoke(app, words, env=environment, catch_exceptions=False, **options)


def rows(team):
    with team.database.read() as session:
        tables = [table for table in Base.metadata.sorted_tables if table.name not in OF_THE_HOST]
        return {table.name: sorted(map(repr, session.execute(select(table)))) for table in tables}


@pytest.mark.slow
def test_deleting_a_workspace_leaves_exactly_what_there_was_before_it_came(team, run, tmp_path):
    team.install()
    team.start()
    team.wait(minutes=1)
    before = rows(team)
    other = team.another_workspace("Zelkova", "Yew")
    other.install()
    other.start("pot:50USD")
    other.answer(opinion={"Zelkova": 2, "Yew": 1})
    other.react("Yew")
    other["Zelkova"].command(other.channel, "remind")
    with team.database.write() as session:
        member = session.scalar(select(Member).where(Member.name == "Yew"))
        links.mint(member)
        languages.choose(session, other.workspace.team_id, member.user, "en", member.round.started_at)
    assert [name for name, found in rows(team).items() if found == before[name]] == []

    assert run("workspaces", "delete", other.workspace.team_id, input="n\n").exit_code == 1
    assert len(team.records) == 2
    assert run("workspaces", "delete", other.workspace.team_id, input="y\n").exit_code == 0
    assert rows(team) == before
    assert "isn't installed" in other.say("status")
    team.harness.stop_bot()
    assert [file for file in tmp_path.iterdir() if b"Zelkova" in file.read_bytes()] == []


def test_every_table_leads_to_a_workspace_or_is_known_not_to():
    ownerless = {name for name, table in Base.metadata.tables.items() if owned_by(table, "T1") is None}
    assert ownerless == {*OF_THE_HOST, "budgets"}  # the latter has its workspace in its key


@sqlite_only
def test_the_lists_and_the_metrics_tell_workspaces_apart(team, run):
    other = team.another_workspace()
    ours, theirs = team.workspace.team_id, other.workspace.team_id
    for each in (team, other):
        each.install()
    for each in (team, other):
        each["Alder"].command(each.channel, "start Q4 bonus")
    team.harness.admin(other.workspace).uninstall()
    team.clock.advance(seconds=7)

    listed = {row["id"]: row for row in json.loads(run("workspaces", "--format", "json").stdout)}
    assert listed[ours] == {"id": ours, "name": "Sandbox", "status": "installed", "rounds": 1, "open_rounds": 1}
    assert listed[theirs]["status"] == "uninstalled"
    assert "Another" in run("workspaces").stdout
    assert theirs in run("rounds").stdout
    [only] = json.loads(run("rounds", "--workspace", theirs, "--format", "json").stdout)
    assert (only["id"], only["workspace"]) == (2, theirs)
    assert [line for line in team.http("/metrics")[1].splitlines() if line.startswith("peershare_workspace")] == [
        "peershare_workspaces_installed 1.0",
        f'peershare_workspace_outbox_age_seconds{{workspace="{ours}"}} 7.0',
    ]
    for unknown in ("T404", ""):
        assert "There is no workspace" in run("workspaces", "delete", unknown, "--yes").stderr
