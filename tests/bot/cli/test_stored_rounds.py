import json
from datetime import timedelta
from decimal import Decimal

import pytest
from typer.testing import CliRunner

from bot.cli.main import app
from bot.rounds.upkeep.schedule import delete_old_ballots
from storage.models import Round
from tests.support.marks import sqlite_only


@pytest.fixture
def run(database_url):
    settings = {"DATABASE_URL": database_url, "SLACK_BOT_TOKEN": None}  # with a token, an export would ask Slack
    return lambda *arguments: CliRunner().invoke(app, arguments, env=settings)


def test_an_approved_round_is_listed_exported_without_ballots_and_verified(team, run):
    team.approve()
    assert "Q4 bonus" in run("rounds").stdout
    (listed,) = json.loads(run("rounds", "--format", "json").stdout)
    alder = team.ids["Alder"]
    assert (listed["id"], listed["channel"], listed["state"]) == (1, team.channel, "approved")
    assert (listed["shares"][alder], listed["amounts"][alder]) == (pytest.approx(0.375), "375.00")

    record = run("export", "1").stdout
    assert json.loads(record)["proposals"][0]["approved_by"] == list(team.ids.values())
    assert not any(question in record for question in team.ballot("Alder"))
    assert f"{alder},Alder,37.5,375.00,EUR" in run("export", "1", "--format", "csv").stdout
    assert run("verify", "1").exit_code == 0


def change_a_ballot(round_):
    round_.members[0].ballot = dict.fromkeys(round_.members[0].ballot, 9.0)


def change_a_share(round_):
    round_.proposal.shares[0].fraction += 1e-6


def move_a_cent(round_):
    round_.proposal.shares[0].amount += Decimal("0.01")
    round_.proposal.shares[1].amount -= Decimal("0.01")


@sqlite_only
@pytest.mark.parametrize(
    ("tamper", "finding"),
    [(change_a_ballot, "not those that were counted"), (change_a_share, "0.375001"), (move_a_cent, "375.01")],
)
def test_verify_finds_what_was_changed(team, run, tamper, finding):
    team.propose()
    with team.database.write() as session:
        tamper(session.get_one(Round, 1))
    result = run("verify", "1")
    assert result.exit_code == 1
    assert finding in result.stdout


@sqlite_only
def test_what_cannot_be_done_gives_its_cause(team, run):
    team.approve()
    team.start()
    delete_old_ballots(team.database, team.clock(), timedelta())
    for command, cause in {
        "export 3": "There is no round 3",
        f"verify {10**30}": "There is no round",
        "export 2 --format csv": "nothing to pay out",
        "verify 2": "no result to verify",
        "verify 1": "were deleted",
    }.items():
        result = run(*command.split())
        assert (result.exit_code, result.stdout) == (2, "")
        assert cause in result.stderr


@sqlite_only
def test_listing_creates_no_database(run, tmp_path):
    assert run("rounds", "--format", "json").stdout == "[]\n"
    assert list(tmp_path.iterdir()) == []
