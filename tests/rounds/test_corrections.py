"""The ways out of a dead end, as people meet them in Slack. The rules themselves are tested by direct calls."""

import csv
import io
from copy import deepcopy

from tests.support.marks import sqlite_only

PRESENT = ("Alder", "Birch", "Cedar")


def last_dm(team, name):
    return team.workspace.messages(team.ids[name])[-1]


def test_a_mistyped_pot_and_a_holiday_cost_no_one_their_answers_or_their_share(team):
    team.start("pot:100EUR")
    team.answer(*PRESENT)
    team.say("edit pot:1000EUR")
    assert "Pot: €1,000.00 (was €100.00)" in team.thread[-1]
    team.press(team.invitation("Elm"), "I'm away", by="Elm")
    assert "You are excused" in team.press(team.last_reply("Elm"), "Yes, go ahead", by="Elm")
    team.react(*PRESENT)
    team.jump(hours=24)
    assert (team.state, team.amounts["Elm"]) == ("approved", "125.00")
    assert "Excused: @Elm" in team.read(team.table)


@sqlite_only
def test_the_notice_of_an_overdue_approval_offers_to_excuse(team):
    team.propose()
    team.react(*PRESENT)
    team.jump(days=3)
    assert team.press(last_dm(team, "Alder"), "Excuse them").startswith("Excused")
    assert "@Alder excused you. It can be final without you, 24 hours after" in team.dms("Elm")[-1]
    assert team.state == "proposed"
    team.jump(hours=24)
    assert team.state == "approved"


def test_an_objection_is_heard_and_settled_by_an_adjustment_that_is_then_paid(team):
    team.propose()
    team.react("Elm", emoji="x")
    assert "to the round's organiser, now @Alder" in team.dms("Elm")[-1]
    team["Elm"].click(last_dm(team, "Elm"), "Give a reason")
    team["Elm"].submit({"reason:text": "*I* ran <!channel> the launch"})
    team.settle()
    assert "Elm: *I* ran <!channel> the launch" in team.dms("Alder")[-1]
    assert "the launch" in team.say("status")
    public = [*map(team.read, team.workspace.messages(team.channel)), *team.thread, team.say("status", by="Birch")]
    assert "the launch" not in "".join(public + team.dms("Birch"))

    team["Alder"].click(last_dm(team, "Alder"), "Adjust a share")
    assert "percentage or an amount" in str(
        team["Alder"].submit({"people:who": [team.ids["Elm"]], "people:share": "30"})
    )
    team["Alder"].submit({"people:who": [team.ids["Elm"]], "people:share": "300 EUR"})
    team.settle()
    assert "@Elm: counted 12.5%, now 30.0% (fixed by hand)" in team.read(team.table)
    assert "adjusted the share of @Elm to €300.00" in team.thread[-1]
    team.react()
    team.say("export")
    rows = csv.DictReader(io.StringIO(team.workspace.files[-1].content.decode("utf-8-sig")))
    assert [row["amount"] for row in rows] == ["300.00", "200.00", "200.00", "300.00"]
    assert "Your share is 30.0% (€300.00)" in team.dms("Elm")[-1]


@sqlite_only
def test_a_replaced_table_goes_on_showing_its_own_pot(team):
    team.propose()
    assert "The new table needs approving afresh." in team.say("edit pot:50USD")
    old, new = map(team.read, team.tables)
    assert ("€375.00" in old, "$18.75" in new) == (True, True)


@sqlite_only
def test_a_button_in_an_old_dm_does_not_act_on_a_newer_table(team):
    team.propose()
    team.react("Elm", emoji="x")
    report = deepcopy(last_dm(team, "Alder"))  # as a client shows it that has yet to hear of the edit
    team.say(f"adjust {team.at('Elm')} to 20%")
    for label in ("Reopen", "Recount impartially", "Cancel"):
        assert "has moved on" in team.press(report, label)
    assert (team.state, len(team.tables)) == ("proposed", 2)


@sqlite_only
def test_a_member_takes_over_once_the_organiser_has_left(team):
    team.start()
    assert "has an organiser" in team.say("takeover", by="Birch")
    team.leave("Alder")
    assert "Any member can take this round over" in team.thread[-1]
    assert "You now organise this round" in team.press(team.announcement, "Take over", by="Birch")
    assert "Take over" not in team.read(team.announcement)
    assert "@Birch now organises" in team.dms("Alder")[-1]
    assert "@Cedar now organises" in team.say(f"handover {team.at('Cedar')}", by="Birch")
    assert "must be a person in the round's channel" in team.say(f"handover {team.at('Alder')}", by="Cedar")
    assert team.records[0]["organiser"] == team.ids["Cedar"]


@sqlite_only
def test_an_organiser_runs_a_round_from_home_without_a_command(team):
    team.start()
    team.answer(*PRESENT)
    assert all(words in team.read(team.home("Alder")) for words in ("3 of 4", "Waiting for @Elm", "[Edit…]"))
    assert not any(words in team.read(team.home("Birch")) for words in ("@Elm", "[Edit…]"))
    team["Alder"].click(team.home("Alder"), "Excuse")
    team["Alder"].submit({"people:who": [team.ids["Elm"]]})
    team.settle()
    assert "Excused" in team.modal("Alder")
    team.react()
    team["Alder"].close_modal()
    team["Alder"].click(team.home("Alder"), "Export")
    team.settle()
    assert ("as a spreadsheet" in team.modal("Alder"), len(team.workspace.files)) == (True, 1)


@sqlite_only
def test_a_large_group_is_added_only_after_a_question_and_only_by_the_organiser(team):
    team.start()
    for number in range(18):
        team.hire(f"Oak {number}")
    group = f"<!subteam^{team.workspace.add_usergroup('sales', list(team.ids.values()))}>"
    calls = len(team.workspace.calls)
    assert "Only the organiser" in team.say(f"add {group}", by="Birch")
    assert [call.method for call in team.workspace.calls[calls:]] == ["users.info"]
    assert "adds 18 people, to make 22" in team.say(f"add {group}")
    assert team.dms("Oak 0") == []
    team.press(team.last_reply(), "Yes")
    assert len(team.records[0]["members"]) == 22
