"""A release, taken from the repository's history, runs rounds halfway. Today's bot must finish them."""

import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest
from cryptography.fernet import Fernet
from pydantic import SecretStr

from bot.documents.verifying import discrepancies
from bot.sandbox.users.answering import answer_form
from bot.sandbox.users.transport import HttpTransport
from storage import queries
from tests.support.team import TRUTH, running_team

pytestmark = pytest.mark.slow

FORMAT_0001, FORMAT_0002 = "96e9db2", "cc0336e"
HERE = Path(__file__).parent


@pytest.fixture(scope="module")
def source(request, tmp_path_factory):
    archive = subprocess.run(["git", "archive", request.param], cwd=HERE.parents[1], capture_output=True, check=False)
    if archive.returncode:
        pytest.skip(f"This copy of the repository lacks commit {request.param}.")
    folder = tmp_path_factory.mktemp("release")
    subprocess.run(["tar", "-x"], cwd=folder, input=archive.stdout, check=True)
    return folder


@contextmanager
def on_the_release(team, source, database_url):
    """The team's acts go to the old bot. Afterwards, today's starts on the same database."""
    harness, workspace = team.harness, team.workspace
    harness.stop_bot()
    environment = {name: value for name, value in os.environ.items() if not name.startswith("SLACK_")} | {
        "PYTHONPATH": str(source),
        "DATABASE_URL": database_url,
        "SLACK_API_URL": harness.settings.slack_api_url,
        "SLACK_BOT_TOKEN": workspace.bot_token,
        "SLACK_SIGNING_SECRET": workspace.signing_secret,
        "HOST": "127.0.0.1",
        "PORT": "0",
    }
    command = [sys.executable, HERE / "formats" / "released_bot.py", team.clock().isoformat()]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=source, env=environment, **pipes) as bot:

        def settle():
            for _ in range(2):
                team.clock.advance(seconds=1)
                print(team.clock().isoformat(), file=bot.stdin, flush=True)
                assert bot.stdout.readline() == "done\n"

        harness.transport = HttpTransport(bot.stdout.readline().strip(), workspace.signing_secret)
        team.settle = settle
        yield
    del team.settle
    harness.transport, harness.settings.database_url = None, database_url
    harness.start_bot()
    team.settle()


@pytest.mark.parametrize("source", [FORMAT_0001], indirect=True)
@pytest.mark.parametrize("with_key", [False, True])
def test_rounds_forms_buttons_and_tasks_of_the_release_survive_the_upgrade(source, database_url, with_key):
    with running_team(secret_key=SecretStr(Fernet.generate_key().decode()) if with_key else None) as team:
        channels = {}

        def open_channel(name):
            team.channel = channels[name] = team.workspace.add_channel(name, team.ids.values())

        def last_dm(name):
            return team.workspace.messages(team.ids[name])[-1]

        with on_the_release(team, source, database_url):
            open_channel("objected")
            team.propose("pot:2000EUR")
            team.react("Elm", emoji="x")
            about_the_first_table = last_dm("Alder")
            team.say("recount")
            team.react("Alder")
            team.react("Cedar", emoji="x")
            about_the_second_table = last_dm("Alder")

            open_channel("majority")
            team.propose("pot:3000EUR approval:majority repeat:monthly")
            team.react("Alder", "Birch")

            open_channel("stalled")
            team.start("pot:4000EUR")
            team.answer("Birch")
            team.say("close")
            stall_notice, stalled_invitations = last_dm("Alder"), {name: team.invitation(name) for name in team.names}

            open_channel("unstarted")
            team.say("", by="Birch")

            open_channel("collecting")
            team.start("pot:1000EUR")
            team.answer("Alder")
            team.open_form("Cedar")
            team["Alder"].command(team.channel, "remind")  # its DMs are left in the outbox
            assert "Reminder" not in team.dms("Elm")[-1]

        assert "Reminder: the team waits" in "".join(team.dms("Elm"))
        team["Birch"].submit({"start:title": "Prize"})
        answer_form(team["Cedar"], TRUTH)
        team.answer("Birch", "Elm")
        team.react()

        team.channel = channels["objected"]
        assert "has moved on" in team.press(about_the_first_table, "Reopen")
        assert team.press(about_the_second_table, "Reopen").startswith("Reopened")
        team.say("close")
        team.react()

        team.channel = channels["stalled"]
        team.press(stall_notice, "Extend")
        for name in ("Alder", "Cedar", "Elm"):
            team[name].click(stalled_invitations[name], "Compare")
            answer_form(team[name], TRUTH)
        team.settle()
        team.react()

        team.channel = channels["majority"]
        team["Elm"].click(team.table, "How was my share")
        assert "€375.00" in team.modal("Elm")
        team.react("Cedar")
        assert team.records[1]["state"] == "proposed"
        team.jump(hours=24)

        paid = [(record["state"], record["amounts"].get(team.ids["Elm"])) for record in team.records]
        assert paid == [
            *(("approved", amount) for amount in ("250.00", "375.00", "500.00", "125.00")),
            ("collecting", None),
        ]
        with team.database.read() as session:
            assert [discrepancies(round_.proposal) for round_ in queries.all_rounds(session)[:4]] == [[]] * 4
        team.jump(days=31)
        assert (team.records[-1]["channel"], team.records[-1]["approval"]) == (channels["majority"], "majority")


@pytest.mark.parametrize("source", [FORMAT_0002], indirect=True)
def test_rounds_in_every_state_keep_their_votes_and_finish(source, database_url):
    with running_team() as team:
        channels, three = {}, ("Alder", "Birch", "Cedar")

        def go_to(name):
            if name not in channels:
                channels[name] = team.workspace.add_channel(name, team.ids.values())
            team.channel = channels[name]

        def records():
            return dict(zip(channels, team.records, strict=True))

        def votes(name):
            names = {user: name for name, user in team.ids.items()}
            tables = records()[name]["proposals"]
            return [
                [sorted(map(names.get, table[side])) for side in ("approved_by", "objected_by")] for table in tables
            ]

        with on_the_release(team, source, database_url):
            go_to("expired")
            team.propose()
            team.react(*three)
            team.jump(days=8)

            go_to("approved")
            team.propose("pot:2000EUR approval:majority")
            team.react("Elm", emoji="x")
            team.react(*three)

            go_to("objected")
            team.propose("pot:3000EUR")
            team.react("Elm", emoji="x")
            team.say("edit pot:3200EUR")
            team.say("excuse", by="Elm")
            team.react("Alder", "Birch")

            go_to("removed")
            team.start("pot:4000EUR")
            team.answer(*three)
            team.say(f"remove {team.at('Elm')}")
            team.react("Alder", "Birch")

            go_to("stalled")
            team.start("pot:5000EUR")
            team.answer("Birch")
            team.say("close")

            go_to("cancelled")
            team.propose("pot:6000EUR")
            team.react("Birch")
            team.say("cancel")

            go_to("collecting")
            team.start("pot:7000EUR")
            team.answer(*three)

        assert [record["state"] for record in team.records] == [
            *("expired", "approved", "proposed", "proposed", "stalled", "cancelled", "collecting")
        ]
        assert votes("expired") == [[list(three), []]]
        assert votes("approved") == [[list(three), ["Elm"]]]
        assert votes("objected") == [[[], ["Elm"]], [["Alder", "Birch"], []]]
        assert votes("cancelled") == [[["Birch"], []]]

        team.say("close")
        team.react()
        go_to("stalled")
        team.say("extend 1d")
        for name in ("Alder", "Cedar", "Elm"):
            team[name].click(team.announcement, "")
            answer_form(team[name], TRUTH)
        team.settle()
        team.react()
        go_to("expired")
        team.confirm("extend 1d")
        team.react("Elm")
        for name in ("objected", "removed"):
            go_to(name)
            team.react("Cedar")

        team.wait(minutes=20)  # edits are paced
        team.wait(minutes=1)
        cedars = "\n".join(team.dms("Cedar"))
        assert cedars.count("You approved.") == 3  # below the release's notices, which it kept no record of
        assert cedars.count("[Compare colleagues]") == 1  # the approved round's, which was over before the upgrade

        def waiting():
            return [name for name, record in records().items() if record["state"] not in ("approved", "cancelled")]

        assert waiting() == ["expired", "objected", "removed"]
        team.jump(hours=25)
        assert waiting() == ["objected"]
        go_to("objected")
        team.react("Elm")
        assert waiting() == []


@pytest.mark.parametrize("source", [FORMAT_0002], indirect=True)
def test_a_reminder_from_the_release_does_not_stay_the_newest_dm(source, database_url):
    with running_team() as team:
        with on_the_release(team, source, database_url):
            team.start()
            team.say("remind")
        reminder = team.dm("Birch")
        team.answer("Birch")
        assert team.dm("Birch") is not reminder
        assert "Your answers are in." in team.dms("Birch")[-1]
