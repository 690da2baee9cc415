"""What reaches those who could be passed over, through Slack."""

import pytest

pytestmark = pytest.mark.slow


def state(team):
    return team.records[-1]["state"]


def test_the_removed_can_object_from_their_dm_and_the_final_table_names_them(team):
    team.start()
    team.answer("Alder", "Birch", "Cedar")
    assert "24 hours to object" in team.say(f"remove {team.at('Elm')}")
    team.react("Alder", "Birch", "Cedar")
    team.vote("Elm", label="Object")
    team.jump(hours=25)
    assert state(team) == "proposed"
    team.vote("Elm")
    assert state(team) == "approved"
    assert "Removed, with no share: @Elm" in team.read(team.table)


def test_members_hear_of_a_change_and_those_left_out_of_a_new_start_hear_of_that(team):
    team.start()
    team.answer("Birch")
    team.say("edit approval:majority")
    assert "More than half" in team.dms("Elm")[-1]
    team.confirm("cancel")
    assert "cancelled" in team.dms("Elm")[-1]
    team.start(" ".join(map(team.at, ("Alder", "Birch", "Cedar"))))
    assert "no share in it" in team.dms("Elm")[-1]
    assert "same title" in team.read(team.announcement)


def test_several_shares_are_adjusted_at_once(team):
    team.propose()
    elm, birch = team.at("Elm"), team.at("Birch")
    for unclear in (f"{elm} {birch} 20%", f"{elm} 20% {elm} 30%", f"10% {elm} 20%"):
        assert "Name each member once" in team.say(f"adjust {unclear}")
    team.say(f"adjust {elm} to 20%, and {birch} 300EUR")
    assert (team.amounts["Elm"], team.amounts["Birch"], len(team.tables)) == ("200.00", "300.00", 2)
    team.say(f"adjust 12,5% for {elm} and €250 to {birch}")
    assert (team.amounts["Elm"], team.amounts["Birch"]) == ("125.00", "250.00")
