from contextlib import closing, suppress
from urllib.parse import urlencode, urljoin, urlsplit

from bot.sandbox.errors import DeliveryError
from bot.sandbox.mailbox import text_of
from bot.sandbox.users.answering import choices
from bot.slack.manifest import EVENTS_PATH
from tests.faults.mortal_bot import MortalBot
from tests.support.link_holder import Document
from tests.support.marks import sqlite_only

LARCH = "larch@example.org"


def until_acknowledged(team, request):
    while True:
        with suppress(DeliveryError):
            return team.harness.deliver(request)


def approve_by_link(team, link):
    path = urlsplit(link).path
    forms = Document(until_answered(team, path)).forms
    form, button = next((form, each) for form in forms for each in form["controls"] if each["text"] == "Approve")
    sent = [each for each in form["controls"] if "name" in each and (each is button or each["tag"] != "button")]
    until_answered(team, urljoin(path, form["action"]), urlencode({each["name"]: each["value"] for each in sent}))


def until_answered(team, path, form=None):
    while True:
        team.harness.service.url = team.harness.service.events_url.removesuffix(EVENTS_PATH)  # a new port each time
        with suppress(ConnectionError):
            return team.http(path, form, {"Content-Type": "application/x-www-form-urlencoded"})[1]


@sqlite_only  # it restarts the bot about a hundred times
def test_a_round_survives_a_sigkill_at_every_step(make_team, tmp_path):
    team, opinion = make_team("Alder", "Birch", mail=True), {"Alder": 3, "Birch": 1, "Larch": 1}
    team.harness.stop_bot()
    (steps_file := tmp_path / "steps").touch()
    with closing(MortalBot(team.harness.settings, team.clock, steps_file)) as mortal:
        team.harness.service = mortal
        until_acknowledged(team, team["Alder"].prepare_command(team.channel, "start Q4 bonus pot:1000EUR"))
        until_acknowledged(team, team["Alder"].prepare_command(team.channel, f"add {LARCH}"))
        team.wait(minutes=5)
        first_link = team.harness.mailbox.link_for(LARCH)
        for name in team.names:
            with suppress(DeliveryError):  # the form opens even if the bot dies before its ack
                team.open_form(name)
            ack = until_acknowledged(team, team[name].prepare_submit(choices(team[name], opinion)))
            assert "Answers saved" in team.read(ack["view"])
            assert team.ballot(name)
        until_acknowledged(team, team["Alder"].prepare_command(team.channel, "close"))
        team.wait(minutes=5)
        approve_by_link(team, first_link)
        for name, table in zip(team.names, (team.tables[0], team.tables[-1]), strict=True):
            until_acknowledged(team, team[name].prepare_react(table))
        team.wait(minutes=20)

        (record,) = team.records
        assert (record["state"], len(record["proposals"]), team.backlog) == ("approved", 1, 0)
        assert team.amounts == {"Alder": "600.00", "Birch": "200.00"}
        assert "Your share is 20.0%" in text_of(team.harness.mailbox.mails[-1])
        assert all("is final" in team.read(table) for table in (team.tables[0], team.tables[-1]))
        assert all("Your share is" in team.dms(name)[-1] for name in team.names)
        for step in (
            "before commit lock_round",
            "after commit lock_round",
            "after statement",
            "after mail proposal",
            "after chat.postMessage proposal",
        ):
            assert any(reached.startswith(step) for reached in mortal.steps)
