import csv
import io
import json

import pytest
from pypdf import PdfReader
from sqlalchemy import select
from typer.testing import CliRunner

from bot.cli.main import app
from bot.slack.scopes import EMAIL_SCOPE
from storage.outbox import Task
from tests.support.faults import failing
from tests.support.strict_slack.faults import RateLimited

pytestmark = pytest.mark.slow


def ask(team, command, by="Alder"):
    """The reply, the file's rows, and what was said with it."""
    reply = team.say(command, by=by)
    team.wait(seconds=30)
    sent = [message for message in team.workspace.messages(team.ids[by]) if message.files][-1]
    return reply, list(csv.DictReader(io.StringIO(sent.files[0].content.decode("utf-8-sig")))), team.read(sent)


def run(team, database_url, *arguments, token=True):
    slack = {"SLACK_API_URL": f"{team.workspace.base_url}/api/", "SLACK_BOT_TOKEN": team.workspace.bot_token * token}
    return CliRunner().invoke(app, list(map(str, arguments)), env={"DATABASE_URL": database_url} | slack)


def test_the_button_and_both_commands_give_the_declaration_that_verify_names(team, database_url, tmp_path):
    team.approve()
    team.press(team.table, "Declaration (PDF)", by="Elm")
    team.say("export pdf 1")
    team.wait(seconds=30)
    assert run(team, database_url, "export", 1, "--format", "pdf", "--output", tmp_path / "it.pdf").exit_code == 0
    assert [file.content for file in team.workspace.files] == [(tmp_path / "it.pdf").read_bytes()] * 2
    digest = run(team, database_url, "verify", 1).stdout.split()[1]
    assert f"fingerprint {digest}" in PdfReader(tmp_path / "it.pdf").pages[0].extract_text()
    assert "Can't write" in run(team, database_url, "export", 1, "--output", tmp_path / "no" / "it").stderr


def test_addresses_go_only_to_a_rounds_own_organiser_and_to_admins(team, database_url):
    team.approve()
    _, rows, said = ask(team, "export")
    assert (list(rows[0])[-1], {row["email"] for row in rows}, EMAIL_SCOPE in said) == ("email", {""}, True)
    assert EMAIL_SCOPE in run(team, database_url, "export", 1, "--format", "csv").stderr

    team.workspace.scopes.add(EMAIL_SCOPE)
    team.hire("Pine", is_admin=True)
    for name, gets_them in (("Alder", True), ("Pine", True), ("Birch", False)):
        assert [bool(row["email"]) for row in ask(team, "export", name)[1]] == [gets_them] * 4
    assert "Only a round's organiser" in ask(team, "export", "Birch")[2]
    assert run(team, database_url, "export", 1, "--format", "csv").stdout.count("@") == 4
    assert "SLACK_BOT_TOKEN" in run(team, database_url, "export", 1, "--format", "csv", token=False).stderr

    team.say(f"start Pair {team.at('Birch')} {team.at('Cedar')} pot:100EUR", by="Birch")
    team.answer("Birch", "Cedar")
    team.vote("Birch", "Cedar")
    _, rows, _ = ask(team, "totals", "Birch")
    assert [(row["name"], row["amount"], "@" in row["email"]) for row in rows] == [
        ("Alder", "375.00", False),
        ("Birch", "300.00", True),
        ("Cedar", "300.00", True),
        ("Elm", "125.00", False),
    ]


def test_a_task_that_waits_holds_no_address_in_clear(team):
    team.workspace.scopes.add(EMAIL_SCOPE)
    team.approve()
    team.workspace.fault = failing("files.getUploadURLExternal", RateLimited(30), times=1)
    team.say("export")
    with team.database.read() as session:
        kept = json.dumps(session.scalars(select(Task.progress).where(Task.kind == "export")).one())
    assert ("address of" in kept, "@" in kept) == (True, False)
    asked = len(team.calls("users.info"))
    team.wait(seconds=60)
    assert (team.workspace.files[0].content.count(b"@"), len(team.calls("users.info"))) == (4, asked)


def test_private_shares_stay_private(team):
    team.start("pot:1000EUR show:own")
    team.answer()
    team.vote()
    assert "are private" in team.say("export pdf", by="Elm")
    reply, rows, said = ask(team, "totals 2027", "Elm")
    assert [(row["name"], row["amount"]) for row in rows] == [("Elm", "125.00")]
    assert ("private shares" in said, "private shares" in reply, "375" in reply) == (True, True, False)
    assert len(ask(team, "totals")[1]) == 4


def test_home_and_totals_follow_a_series_and_leave_out_a_void_round(team, database_url):
    team.approve("pot:1000EUR repeat:weekly")
    for opinion in ({"Alder": 1, "Birch": 1, "Cedar": 1, "Elm": 1}, {"Alder": 1, "Birch": 1, "Cedar": 1, "Elm": 3}):
        team.jump(days=7)
        team.answer(opinion=opinion)
        team.vote()
    assert "12.5% → 25.0% → 50.0%" in team.read(team.home("Elm"))

    for unclear in ("void a copy of round 1", "void 1 person was missing"):
        assert "Which round do you mean?" in team.say(unclear)
    assert "Only the organiser" in team.say("void 2 I got too little", by="Elm")
    team.say("void 2 a copy of round 1")
    assert [record["state"] for record in team.records] == ["approved", "void", "approved"]
    assert "The reason: a copy of round 1" in team.dms("Elm")[-1]
    assert "is void" in team.say("export 2 pdf")
    home = team.read(team.home("Elm"))
    assert "Your total for 2027: €625.00" in home
    assert "12.5% → 50.0%" in home

    assert "No round with a pot" in team.say("totals 2026")
    assert "Type" in team.say("totals last year")
    assert "is void" in run(team, database_url, "verify", 2).stdout
    assert run(team, database_url, "export", 2, "--format", "csv").exit_code == 2
    assert run(team, database_url, "totals").stdout.startswith("user_id,name,email,currency,amount,rounds")
    for options, amount in (([], "625.00"), (["--from", "2027-01-12"], "500.00"), (["--to", "2027-01-11"], "125.00")):
        printed = run(team, database_url, "totals", "--format", "json", "--channel", team.channel, *options).stdout
        assert json.loads(printed)[-1]["amount"] == amount
