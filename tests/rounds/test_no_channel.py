"""Rounds that start in a DM. All that a channel would show goes to their own people, and to no one else."""

import pytest

from bot.slack.views.term_fields import block_id
from tests.support.faults import failing

FRIENDS = ("Alder", "Birch", "Cedar")


def start(team, names=FRIENDS, options="", by="Alder", title="Prize"):
    reply = team.say(f"start {title} pot:700EUR {options} {' '.join(map(team.at, names))}", by=by, in_dm=True)
    if not reply:
        assert team[by].submit() == {}
        team.settle()
    return reply


def newest(team, name):
    return team.read(team.dm(name))


def tables(team, name):
    return [team.read(dm) for dm in team.workspace.messages(team.ids[name]) if "the share table" in dm.text]


def test_three_friends_split_a_prize_from_their_group_dm(team):
    team.say("", where=team.dm_between(*FRIENDS))
    assert "Pick everyone who gets a share" in team.modal("Alder")
    filled = {block_id("title"): "Prize", block_id("pot"): "700 EUR"}
    assert list(team["Alder"].submit(filled)) == [block_id("people")]
    assert team["Alder"].submit({block_id("people"): [team.ids[name] for name in FRIENDS]}) == {}
    team.settle()
    assert "Started “Prize”, with 3 members" in team.read(team.last_reply())
    assert "Members: Alder, Birch, Cedar" in newest(team, "Birch")
    assert ["[Cancel the round]" in newest(team, name) for name in FRIENDS] == [True, False, False]
    team.answer(*FRIENDS)
    assert all(len(tables(team, name)) == 1 and "[Object]" in newest(team, name) for name in FRIENDS)
    assert [len(team.dms(name)) for name in FRIENDS] == [3, 3, 3]
    team.vote(*FRIENDS)
    assert (team.state, team.amounts) == ("approved", {"Alder": "300.00", "Birch": "200.00", "Cedar": "200.00"})
    team.wait(seconds=30)
    assert (team.dms("Elm"), team.workspace.messages(team.channel), team.backlog) == ([], [], 0)


@pytest.mark.slow
def test_only_its_own_people_find_it_and_from_any_dm(team):
    assert start(team).startswith("Started")
    team.hire("Oak", is_admin=True)
    between = team.dm_between("Birch", "Elm")
    assert "0 of 3" in team.say("status", by="Birch", where=between)
    assert "direct messages" in team.say("history", by="Birch", in_dm=True)
    assert "organiser" in team.say("cancel", by="Birch", where=between)
    for words in ("status", "status 1", "history", "export 1", "cancel 1", "takeover 1"):
        replies = [team.say(words, by="Elm", where=between), team.say(words, by="Oak", in_dm=True), team.say(words)]
        assert not any("Prize" in reply for reply in replies)
    team.say("", by="Elm", where=between)
    assert "Prize" not in team.modal("Elm")
    assert team.state == "collecting"


@pytest.mark.slow
def test_an_organiser_who_is_no_member_steers_through_a_second_table(team):
    start(team, by="Elm", options="show:own")
    team.answer("Alder")
    assert "1 of 3" in newest(team, "Elm")
    team.answer("Birch", "Cedar")
    assert "€300" in tables(team, "Elm")[0]
    team.vote("Birch", label="Object")
    assert "Birch objected" in newest(team, "Elm")
    team.say(f"adjust {team.at('Birch')} 250EUR", by="Elm", in_dm=True)
    assert len(tables(team, "Elm")) == len(tables(team, "Cedar")) == 2
    seen = [*team.dms("Cedar"), team.say("status", by="Cedar", in_dm=True)]
    assert not any(figure in text for text in seen for figure in ("€300", "250", "€270"))
    team.vote(*FRIENDS)
    assert team.amounts == {"Alder": "270.00", "Birch": "250.00", "Cedar": "180.00"}
    team.press(team.dm("Elm"), "Export", by="Elm")
    assert len(team.workspace.files) == 1
    team.hire("Fir")
    totals = {name: team.say("totals", by=name, in_dm=True) for name in ("Elm", "Cedar", "Fir")}
    assert ["€270" in text for text in totals.values()] == [True, False, False]
    assert "No round" in totals["Fir"]


@pytest.mark.slow
def test_a_stall_and_a_vacancy_reach_the_members(team):
    start(team)
    team.answer("Birch")
    team.jump(days=3)
    assert all("talled" in newest(team, name) for name in FRIENDS)
    team.press(team.dm("Alder"), "Extend by 2 days")
    team.deactivate("Alder")
    team.press(team.dm("Cedar"), "Take over", by="Cedar")
    assert "[Cancel the round]" in newest(team, "Cedar")
    assert "Cedar took" in newest(team, "Birch")
    assert "[Take over]" not in newest(team, "Birch")
    team.answer("Cedar")
    team.vote("Birch", "Cedar")
    assert team.state == "approved"


@pytest.mark.slow
def test_the_limit_and_namesakes_are_each_persons_own(team):
    for number in "ABCDE":
        start(team, title=f'"Prize {number}"')
    assert "can organise 5 open rounds" in start(team)
    start(team, by="Birch", title="Dinner")
    team.say("cancel 6", by="Birch", in_dm=True)
    team.hire("Fir")
    start(team, ("Elm", "Fir"), by="Elm", title="Dinner")
    assert not any("no share in it" in dm for dm in team.dms("Cedar"))
    start(team, ("Birch", "Elm"), by="Birch", title="Dinner")
    assert "no share in it" in newest(team, "Cedar")


@pytest.mark.slow
def test_a_series_keeps_those_who_were_named(team):
    start(team, options="repeat:weekly")
    start(team, ("Birch", "Elm"), by="Elm", options="repeat:weekly", title="Tips")
    team.answer("Alder", "Cedar")
    team.say("close", in_dm=True)
    team.vote(*FRIENDS)
    team.jump(days=7)
    assert [record["title"][:4] for record in team.records] == ["Priz", "Tips", "Priz"]
    assert "Members: Alder, Birch, Cedar" in newest(team, "Cedar")


@pytest.mark.slow
def test_members_pass_on_what_the_organiser_cannot_be_told(team):
    team.workspace.fault = failing(
        "chat.postMessage", "cannot_dm_bot", when=lambda a: a["channel"] == team.ids["Alder"]
    )
    start(team, options="approval:majority")
    assert "I have news for @Alder" in newest(team, "Birch")
    team.answer("Birch", "Cedar")
    team.say("close", in_dm=True)
    team.vote("Birch", "Cedar")
    assert team.state == "proposed"
    team.jump(hours=25)
    assert team.state == "approved"


@pytest.mark.slow
def test_a_form_that_outlives_its_response_url_is_answered_by_dm(team):
    group = team.dm_between(*FRIENDS)
    team.workspace.fault = failing("views.open", "expired_trigger_id")
    team.say(f"start Prize {team.at('Birch')} {team.at('Cedar')}", where=group)
    team.workspace.fault = lambda *_: None
    team.press(team.last_reply(), "Open the form")
    team.jump(minutes=31)
    assert team["Alder"].submit() == {}
    team.settle()
    assert any(dm.startswith("Started") for dm in team.dms("Alder"))
    team.workspace.refusals.clear()  # of that URL


@pytest.mark.slow
def test_the_buttons_go_with_a_handover(team):
    start(team, by="Elm")
    team.say(f"handover {team.at('Birch')}", by="Elm", in_dm=True)
    assert ["[Cancel the round]" in newest(team, name) for name in ("Elm", "Birch")] == [False, True]
    assert "no round" in team.say("status", by="Elm", in_dm=True)
