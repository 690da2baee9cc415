import pytest

from tests.support.marks import sqlite_only

pytestmark = sqlite_only


@pytest.fixture
def two_rounds(team):
    team.start()
    team.say("start Prize pot:50EUR")
    team["Alder"].submit()
    team.settle()
    return team


def states(team):
    return [record["state"] for record in team.records]


def test_a_command_that_could_mean_either_round_asks_which(two_rounds):
    team = two_rounds
    before = team.records
    for command in ("close", "extend 1d", "edit pot:5EUR", "excuse", "status", "", "export", "cancel"):
        assert all(words in team.say(command) for words in ("Which round", "Q4 bonus", "Prize"))
    assert team.records == before
    assert "is cancelled" in team.press(team.last_reply(), "round 1")
    assert states(team) == ["cancelled", "collecting"]


def test_a_round_can_be_named_by_its_number_anywhere_in_a_command(two_rounds):
    team = two_rounds
    team.say('edit round:1 "Final round:2"')
    team.say("extend 1d `Round: #2`.")
    assert [(record["title"], record["deadline"][:10]) for record in team.records] == [
        ("Final round:2", "2027-01-14"),
        ("Prize", "2027-01-15"),
    ]
    for words in ("round:3", "round:one", "round:", "round:1 round:2", "round:99999999999999999999", "3", "#3"):
        team.say(f"cancel {words}")
    assert states(team) == ["collecting", "collecting"]


@pytest.mark.slow
def test_a_plain_number_names_the_round_and_every_reply_names_it_back(two_rounds):
    team = two_rounds
    for words in ("edit round 2 pot:5EUR", "edit #2 base:10%", "edit 2 cap:50%", "extend 2 1d", "close 2", "remind #2"):
        assert "Prize" in team.say(words), words
    assert "Round 2: Prize" in team.say("add 2 nobody")
    assert team.records[1]["pot"] == "5.00"
    team.say("cancel #2")
    assert states(team) == ["collecting", "cancelled"]


def test_a_number_reaches_no_round_of_another_channel(team):
    team.start()
    team.channel = team.workspace.add_channel("lobby", team.ids.values())
    assert all("There is no round" in team.say(words) for words in ("status 1", "cancel round:1"))


def test_ones_own_rounds_can_be_reached_by_dm_even_from_an_archived_channel(team):
    team.approve()
    team.hire("Fir")
    team.archive()
    assert "Your share is 25.0%" in team.say("status", by="Birch", in_dm=True)
    assert "#team" in team.say("history", by="Birch", in_dm=True)
    assert not any("Q4" in team.say(words, by="Fir", in_dm=True) for words in ("status", "history", "export round:1"))
    assert team.workspace.files == []
    team.say("export", by="Birch", in_dm=True)
    assert len(team.workspace.files) == 1
