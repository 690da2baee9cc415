from dataclasses import replace

import pytest

from storage.models import Round
from tests.support.marks import sqlite_only

pytestmark = sqlite_only
COLLEAGUES = {"Alder", "Birch", "Cedar", "Elm"}


def members(team):
    return {member["name"] for member in team.records[-1]["members"]}


def next_round(team):
    team.answer(*members(team), opinion=dict.fromkeys(members(team), 1))
    team.react(*members(team))
    team.jump(days=7)


def test_outsiders_take_part_only_when_ticked_and_are_marked(team):
    team.hire("Fir", guest=True)
    team.hire("Oak", external=True)
    assert team.say("start Q4 bonus pot:1000EUR") == ""
    assert "I left out Fir (guest) and Oak (another organisation)" in team.modal("Alder")
    team["Alder"].submit({"start:guests": [team.ids["Oak"]]})
    team.settle()
    assert members(team) == COLLEAGUES | {"Oak"}
    assert "Oak (another organisation)" in team.read(team.announcement)
    assert team.dms("Fir") == []


def test_naming_a_guest_or_leaving_them_out_settles_it_but_a_group_does_not(team):
    guest = team.hire("Fir", guest=True)
    assert "Fir (guest)" in team.say(f"start Prize {team.at('Alder')} {guest}")
    team.say("cancel")
    assert team.say(f"start Prize except:{guest}").startswith("Started")
    team.say("cancel")
    team.start(f"<!subteam^{team.workspace.add_usergroup('all', team.ids.values())}>")
    assert members(team) == COLLEAGUES


@pytest.mark.slow
def test_a_tick_holds_when_the_people_are_then_named(team):
    team.hire("Fir", guest=True)
    team.say("start Prize")
    team["Alder"].submit({"start:guests": [team.ids["Fir"]], "start:people": [team.ids["Alder"], team.ids["Elm"]]})
    assert members(team) == {"Alder", "Elm", "Fir"}


@pytest.mark.slow
def test_more_outsiders_than_checkboxes_are_chosen_from_a_menu(team):
    for number in range(11):
        team.hire(f"Guest {number}", guest=True)
    team.say("start Prize")
    team["Alder"].submit({"start:guests": [team.ids["Guest 10"]]})
    assert members(team) == COLLEAGUES | {"Guest 10"}


@pytest.mark.slow
def test_a_guest_who_joins_behind_the_form_is_offered_before_the_round_starts(team):
    team.say("start Prize $5")
    team.hire("Fir", guest=True)
    team["Alder"].submit()
    assert team.records == []
    team["Alder"].submit({"start:guests": [team.ids["Fir"]]})
    assert "Fir" in members(team)


def test_a_guest_cannot_start_a_round_for_the_whole_channel(team):
    guest = team.hire("Fir", guest=True)
    assert "can't start a round for a whole channel" in team.say("start Prize", by="Fir")
    team.say("start", by="Fir")
    assert list(team["Fir"].submit({"start:title": "Prize"})) == ["start:people"]
    assert team.records == []
    assert team.say(f"start Prize {guest} {team.at('Elm')}", by="Fir").startswith("Started")


@pytest.mark.slow
def test_a_series_remembers_who_was_ticked_and_enrols_no_other_guest(team):
    team.hire("Fir", guest=True)
    team.hire("Oak", guest=True)
    team.say("start Prize repeat:weekly")
    team["Alder"].submit({"start:guests": [team.ids["Fir"]]})
    team.settle()
    team.hire("Pine", external=True)
    next_round(team)
    assert (len(team.records), members(team)) == (2, COLLEAGUES | {"Fir"})


@pytest.mark.slow
def test_a_series_from_before_guests_were_ticked_keeps_those_it_has(team):
    team.hire("Fir")
    team.start("repeat:weekly")
    with team.database.write() as session:
        round_ = session.get(Round, team.records[0]["id"])
        round_.series = replace(round_.series, guests=None)
    team.workspace.users[team.ids["Fir"]].guest = True
    team.hire("Oak", guest=True)
    next_round(team)
    assert (len(team.records), members(team)) == (2, COLLEAGUES | {"Fir"})
