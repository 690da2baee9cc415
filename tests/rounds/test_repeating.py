import pytest

from tests.support.marks import sqlite_only


def test_the_next_round_starts_by_itself_with_the_channels_people_at_that_time(team):
    team.approve("pot:1000EUR deadline:2d repeat:weekly")
    team.leave("Elm")
    team.hire("Fir")
    team.wait(days=7)
    _, second = team.records
    assert {member["name"] for member in second["members"]} == {"Alder", "Birch", "Cedar", "Fir"}
    assert (second["pot"], second["deadline"]) == ("1000.00", "2027-01-20T09:00:00+00:00")


@sqlite_only
def test_a_month_end_survives_february(team):
    team.clock.advance(days=20)
    team.approve("repeat:monthly")
    team.wait(days=28)
    team.answer()
    team.react()
    team.wait(days=31)
    assert [record["started_at"][:10] for record in team.records] == ["2027-01-31", "2027-02-28", "2027-03-31"]


@sqlite_only
@pytest.mark.parametrize("command", ["repeat off", "cancel"])
def test_a_series_can_be_stopped(team, command):
    team.start("repeat:weekly")
    team.confirm(command)
    team.confirm("cancel")
    team.wait(days=30)
    assert len(team.records) == 1


@sqlite_only
def test_the_next_round_waits_for_an_open_one_and_missed_ones_are_not_made_up(team):
    team.start("deadline:40d repeat:weekly")
    team.jump(days=22)
    assert "next round is due" in "".join(team.dms("Alder"))
    team.answer()
    team.react()
    team.wait(hours=2)
    assert [record["state"] for record in team.records] == ["approved", "collecting"]


@sqlite_only
def test_a_series_that_cannot_go_on_stops_and_tells_the_organiser(team):
    team.approve("repeat:quarterly")
    for name in team.names[1:]:
        team.leave(name)
    team.jump(days=91)
    assert "I keep trying for 30 days" in team.dms("Alder")[-1]
    team.jump(days=30)
    assert len(team.records) == 1
    assert "no longer repeats" in team.dms("Alder")[-1]
    assert "at least 2 people" in team.dms("Alder")[-1]


@sqlite_only
def test_the_next_round_leaves_an_expired_one_to_be_revived(team):
    team.propose("pot:10EUR repeat:weekly")
    team.jump(days=7)
    team.jump(minutes=15)
    assert [record["state"] for record in team.records] == ["expired", "collecting"]
    assert "Which round" in team.say("extend 2d")
    assert "could be paid twice" in team.press(team.last_reply(), "round 1")
    team.press(team.last_reply(), "Yes")
    assert [record["state"] for record in team.records] == ["proposed", "collecting"]


@sqlite_only
def test_cancel_does_not_end_an_expired_round_when_the_series_may_be_meant(team):
    team.propose("repeat:monthly")
    team.jump(days=7)
    assert "[Cancel this round only] [Cancel, and stop repeating]" in team.say("cancel")
    assert team.state == "expired"


@sqlite_only
def test_a_while_outside_the_channel_does_not_end_a_series(team):
    team.approve("repeat:weekly")
    members = team.workspace.channels[team.channel].members
    members.remove(team.workspace.bot_user_id)
    team.jump(days=7)
    assert "/invite" in team.dms("Alder")[-1]
    members.append(team.workspace.bot_user_id)
    team.jump(minutes=15)
    assert [record["title"] for record in team.records] == ["Q4 bonus", "Q4 bonus (2027-01-18)"]


@sqlite_only
@pytest.mark.slow
def test_between_rounds_commands_are_about_the_next_one(team):
    team.start("pot:1000EUR")
    assert "It repeats every two weeks" in team.say("repeat every 2 weeks")
    assert "this round only" in team.say(f"add {team.hire('Fir', in_channel=False)}")
    assert "Left out: @Elm" in team.say(f"remove next {team.at('Elm')}")
    team.say("cancel")
    assert "next round starts" in team.press(team.last_reply(), "this round only")
    assert "€1,200.00 (was €1,000.00)" in team.say("edit pot:1200 cap:60%")
    assert "Left out: @Cedar" in team.say(f"remove {team.at('Cedar')}")
    assert "Added: @Elm" in team.say(f"add {team.at('Elm')}")
    team.say("edit")
    assert team["Alder"].submit({"start:title": "Tips"}) == {}
    team.wait(days=14)
    first, second = team.records
    assert (first["state"], first["pot"]) == ("cancelled", "1000.00")
    assert (second["title"], second["pot"]) == ("Tips (2027-01-25)", "1200.00")
    assert {member["name"] for member in second["members"]} == {"Alder", "Birch", "Elm"}
