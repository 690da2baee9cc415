from concurrent.futures import ThreadPoolExecutor

import pytest

from bot.slack.listeners import replies
from tests.support.marks import sqlite_only

MISTAKES = {
    "strat Q4": ("“strat”", "/peershare start?"),
    "start Q4 deadline:2020-01-01": ("“2020-01-01”", "has already passed"),
    "start Q4 deadline:whenever": ("“whenever”", "Try 2h"),
    "start Q4 pot:0": ("“0”", "more than zero"),
    "start Q4 pot:-5EUR": ("-5EUR", "Try"),
    "start Q4 method:best": ("“method:best”", "apdam"),
    "start Q4 @nobody": ("“@nobody”", "pick them"),
    "start Q4 {Alder}": ("at least 2", "would have 1"),
    "start Q4 {Alder} {Birch} self:off": ("no one to compare", "include a third"),
    "start Q4 {Alder} {Birch} method:impartial": ("at least 3", "another method"),
    "start Q4 floor:30%": ("30% for 4 people", "120%"),
    "start Q4 pot:1000EUR cap:200EUR": ("€800.00", "€1,000.00"),
    "start Q4 {Alder} {Birch} {Elm} except:{Elm}": ("both chosen and left out",),
    "close": ("no round", "/peershare start"),
    "export": ("no round", "/peershare start"),
}


@sqlite_only
def test_a_mistake_gets_a_private_reply_with_the_cause_and_starts_nothing(team, monkeypatch):
    monkeypatch.setattr(replies, "WAIT_BEFORE_ACK_SECONDS", 60)  # on a busy machine, dateparser loads after the ack
    for command, expected in MISTAKES.items():
        reply = team.say(command.format(**{name: team.at(name) for name in team.names}))
        assert all(words in reply for words in expected), (command, reply)
    assert team.records == []
    assert team.calls("chat.postMessage") == []


@sqlite_only
def test_a_plain_command_starts_at_once_and_is_read_back_with_a_way_to_edit(team):
    reply = team.say(f"start Q4 bonus pot:2.5 ETH base:30% about:“the launch” deadline:2h except:{team.at('Elm')}")
    for words in ("by DM to Alder, Birch and Cedar.", "2.5000 ETH in all. It is split to 0.0001 ETH", "30%", "11:00"):
        assert words in reply
    team["Alder"].click(team.workspace.ephemerals(team.ids["Alder"])[-1], "Edit")
    assert "the launch" in team.modal("Alder")
    team.answer("Alder", "Birch", "Cedar")
    assert team.amounts == {"Alder": "1.0000", "Birch": "0.7500", "Cedar": "0.7500"}


@sqlite_only
def test_names_typed_without_a_mention_are_in_doubt_unless_quoted(team):
    team.say("start Bonus for birch and Cedar")
    assert "The title names Birch and Cedar" in team.modal("Alder")
    assert team.records == []
    assert team.say('start "Bonus for Birch"').startswith("Started")


@sqlite_only
@pytest.mark.parametrize("private", [False, True])
def test_a_channel_without_the_bot_is_told_to_invite_it(team, private):
    team.channel = team.workspace.add_channel("elsewhere", team.ids.values(), private=private, with_bot=False)
    assert "/invite" in team.say("start Q4")
    assert team.records == []


@sqlite_only
def test_the_members_are_the_channels_people_without_bots_and_the_deactivated(team):
    team.hire("Robot", is_bot=True)
    team.hire("Gone", deleted=True)
    team.workspace.channels[team.channel].members.append("USLACKBOT")
    team.start(f"except:{team.at('Alder')}")
    assert {member["name"] for member in team.records[0]["members"]} == {"Birch", "Cedar", "Elm"}


@sqlite_only
def test_user_groups_work_wherever_people_can_be_named(team):
    def group(*names):
        return f"<!subteam^{team.workspace.add_usergroup('group', [team.ids[name] for name in names])}|@group>"

    def members():
        return {member["name"] for member in team.records[0]["members"]}

    team.start(f"{group('Alder', 'Birch', 'Cedar')} {team.at('Birch')} except:{group('Cedar')}")
    assert members() == {"Alder", "Birch"}
    team.say(f"add {group('Cedar', 'Elm')}")
    team.say(f"remove {group('Alder', 'Elm')}")
    assert members() == {"Birch", "Cedar"}


@sqlite_only
def test_a_date_is_read_in_the_organisers_time_zone(team):
    team.workspace.users[team.ids["Alder"]].tz = "Asia/Tokyo"
    team.start("deadline:friday 17:00")
    assert team.records[0]["deadline"] == "2027-01-15T08:00:00+00:00"


@sqlite_only
@pytest.mark.slow
def test_a_channel_that_is_large_only_for_its_bots_starts_at_once(team):
    for number in range(18):
        team.hire(f"Robot {number}", is_bot=True)
    assert team.say("start Q4 bonus").startswith("Started")
    assert len(team.records[0]["members"]) == 4


def test_the_same_command_twice_starts_one_round_and_warns_of_the_second(team):
    team.start()
    assert team.say("start Q4 bonus pot:1000EUR") == ""
    assert "could pay the same pot twice" in team.modal("Alder")
    assert len(team.records) == 1
    team["Alder"].submit({"start:title": "Another"})
    assert len(team.records) == 2


def test_a_form_sent_twice_at_once_starts_one_round(team):
    team.say("start Q4 bonus $1000")
    request = team["Alder"].prepare_submit()
    with ThreadPoolExecutor() as pool:
        assert list(pool.map(team["Alder"].send, [request] * 3)) == [{}] * 3
    assert len(team.records) == 1


@sqlite_only
def test_a_round_that_opened_behind_a_form_is_pointed_out_before_the_form_starts_another(team):
    team.say("start Prize $1000", by="Birch")
    team.start()
    team["Birch"].submit()
    assert "a further round, beside “Q4 bonus”" in team.modal("Birch")
    assert len(team.records) == 1
    team["Birch"].submit()
    assert [record["title"] for record in team.records] == ["Q4 bonus", "Prize"]
