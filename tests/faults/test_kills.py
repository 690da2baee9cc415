from contextlib import closing, suppress

from bot.sandbox.errors import DeliveryError
from bot.sandbox.users.answering import choices
from tests.faults.mortal_bot import MortalBot
from tests.support.marks import sqlite_only


def until_acknowledged(team, request):
    while True:
        with suppress(DeliveryError):
            return team.harness.deliver(request)


@sqlite_only  # it restarts the bot about a hundred times
def test_a_round_survives_a_sigkill_at_every_step(make_team, tmp_path):
    team, opinion = make_team("Alder", "Birch"), {"Alder": 3, "Birch": 1}
    team.harness.stop_bot()
    (steps_file := tmp_path / "steps").touch()
    with closing(MortalBot(team.harness.settings, team.clock, steps_file)) as mortal:
        team.harness.service = mortal
        until_acknowledged(team, team["Alder"].prepare_command(team.channel, "start Q4 bonus pot:1000EUR"))
        team.wait(minutes=5)
        for name in team.names:
            with suppress(DeliveryError):  # the form opens even if the bot dies before its ack
                team.open_form(name)
            ack = until_acknowledged(team, team[name].prepare_submit(choices(team[name], opinion)))
            assert "Answers saved" in team.read(ack["view"])
            assert team.ballot(name)
        team.wait(minutes=5)
        for name, table in zip(team.names, (team.tables[0], team.tables[-1]), strict=True):
            until_acknowledged(team, team[name].prepare_react(table))
        team.wait(minutes=20)

        (record,) = team.records
        assert (record["state"], len(record["proposals"]), team.backlog) == ("approved", 1, 0)
        assert team.amounts == {"Alder": "750.00", "Birch": "250.00"}
        assert all("is final" in team.read(table) for table in (team.tables[0], team.tables[-1]))
        assert all("Your share is" in team.dms(name)[-1] for name in team.names)
        for step in (
            "before commit lock_round",
            "after commit lock_round",
            "after statement",
            "after chat.postMessage proposal",
        ):
            assert any(reached.startswith(step) for reached in mortal.steps)
