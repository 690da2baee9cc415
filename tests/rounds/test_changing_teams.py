import pytest

from bot.rounds.collecting.counting import ballots_of
from bot.sandbox.users.answering import answer_form
from storage.models import Round
from tests.support.marks import sqlite_only
from tests.support.strict_slack.faults import NamedError
from tests.support.team import TRUTH

WITH_FIR = {**TRUTH, "Fir": 2}


def test_those_who_have_answered_are_asked_only_about_a_newcomer(team):
    team.start()
    team.answer("Alder", "Birch")
    earlier = team.ballot("Birch")
    team.say(f"add {team.hire('Fir')}")
    assert "You have 4 new questions" in team.dms("Birch")[-1]
    assert "new question" not in team.dms("Cedar")[-1]
    team.open_form("Birch")
    questions = [line for line in team.modal("Birch").splitlines() if "?:" in line]
    assert len(questions) == 4
    assert all("Fir" in question for question in questions)
    team.answer(*team.names, "Fir", opinion=WITH_FIR)
    assert earlier.items() <= team.ballot("Birch").items()
    assert team.amounts == {"Alder": "300.00", "Birch": "200.00", "Cedar": "200.00", "Elm": "100.00", "Fir": "200.00"}


@sqlite_only
def test_an_earlier_ballot_counts_even_if_the_new_questions_go_unanswered(team):
    team.start()
    team.answer("Alder")
    team.say(f"add {team.hire('Fir')}")
    team.answer("Fir", opinion=WITH_FIR)
    team.say("close")
    assert "2 of 5 answered" in team.read(team.table)


@sqlite_only
def test_someone_added_while_a_form_is_open_is_asked_about_before_it_ends(team):
    team.start()
    team.open_form("Birch")
    team.say(f"add {team.hire('Fir')}")
    answer_form(team["Birch"], WITH_FIR)
    assert len(team.ballot("Birch")) == 10


def test_removing_the_last_silent_member_completes_the_round(team):
    team.start("pot:700")
    team.answer("Alder", "Birch", "Cedar")
    team.say(f"remove {team.at('Elm')}")
    assert team.amounts == {"Alder": "300.00", "Birch": "200.00", "Cedar": "200.00"}
    assert "removed from this round" in team.dms("Elm")[-1]


@sqlite_only
def test_someone_removed_by_mistake_comes_back_with_their_ballot(team):
    team.start()
    team.answer("Elm")
    ballot = team.ballot("Elm")
    team.say(f"remove {team.at('Elm')}")
    team.say(f"add {team.at('Elm')}")
    assert team.ballot("Elm") == ballot
    assert "1 of 4 have answered" in team.read(team.announcement)


@sqlite_only
def test_a_change_that_would_leave_no_round_is_refused_whole(team):
    team.start()
    assert "at least 2" in team.say(f"remove {team.at('Birch')} {team.at('Cedar')} {team.at('Elm')}")
    assert "no one new" in team.say(f"add {team.at('Elm')} {team.hire('Robot', is_bot=True)}")
    assert len(team.records[0]["members"]) == 4


@pytest.mark.parametrize("with_event", [True, False])
def test_a_deactivated_member_keeps_their_share_and_is_not_waited_for(team, with_event):
    team.start()
    team.answer("Alder", "Birch", "Cedar")
    team.deactivate("Elm", with_event=with_event)
    if not with_event:
        team.wait(hours=3)
    team.react("Alder", "Birch", "Cedar")
    assert (team.state, team.amounts["Elm"]) == ("approved", "125.00")


@pytest.mark.parametrize("before_the_table", [True, False])
def test_someone_who_left_the_channel_approves_a_copy_by_dm(team, before_the_table):
    team.workspace.channels[team.channel].private = True
    team.start()
    if before_the_table:
        team.leave("Elm")
    team.answer()
    if not before_the_table:
        team.leave("Elm")
    team.react("Alder", "Birch", "Cedar")
    assert team.state == "proposed"
    team["Elm"].react(team.workspace.messages(team.ids["Elm"])[-2])  # the newest has their buttons
    team.settle()
    assert (team.state, team.amounts["Elm"]) == ("approved", "125.00")


def test_a_member_whose_dm_is_refused_is_reported_and_answers_from_the_announcement(team):
    refusal = NamedError("messages_tab_disabled")
    team.workspace.fault = lambda method, arguments: refusal if arguments.get("channel") == team.ids["Elm"] else None
    team.start()
    assert "couldn't send a DM to @Elm" in team.dms("Alder")[-1]
    team["Elm"].click(team.announcement, "Compare")
    answer_form(team["Elm"], TRUTH)
    team.answer("Alder", "Birch", "Cedar")
    team.react()
    team.wait(seconds=30)
    assert (team.state, team.backlog) == ("approved", 0)


@sqlite_only
def test_once_a_table_has_been_shown_no_one_who_answered_can_be_removed(team):
    team.start()
    team.answer("Alder", "Birch", "Cedar")
    team.say("close")
    team.say("reopen")
    assert "could reveal answers" in team.say(f"remove {team.at('Cedar')} {team.at('Elm')}")
    assert team.say(f"remove {team.at('Elm')}").startswith("Removed")


@sqlite_only
def test_someone_added_back_is_told(team):
    team.start()
    team.say(f"remove {team.at('Elm')}")
    team.say(f"add {team.at('Elm')}")
    assert "You are back in this round" in team.dms("Elm")[-1]


@sqlite_only
def test_adding_someone_back_to_full_forms_drops_no_answer(make_team):
    team = make_team(*(f"Member {number}" for number in range(20)))
    team.start()
    team.say(f"add {team.hire('First')} {team.hire('Second')}")
    team.say(f"remove {team.at('Member 19')}")
    team.say(f"add {team.hire('Third')}")
    team.wait(minutes=1)
    team.answer(*team.names[:4], opinion={})
    submitted = {team.ids[name]: team.ballot(name) for name in team.names[:4]}
    assert team.say(f"add {team.at('Member 19')}").startswith("Added")
    with team.database.read() as session:
        round_ = session.get_one(Round, 1)
        assert ballots_of(round_) == submitted
        assert max(len(member.questions) for member in round_.members) == 30


@sqlite_only
def test_after_an_addition_those_who_answered_are_not_shown_as_silent(team):
    team.start()
    team.answer("Alder", "Birch")
    team.say(f"add {team.hire('Fir')}")
    assert "2 of 5 have answered. There are new questions for 2 of them." in team.read(team.announcement)
    assert "Your earlier answers stand" in team.read(team.invitation("Birch"))


@sqlite_only
def test_the_objection_of_a_deactivated_member_stays_in_the_record(team):
    team.propose()
    team.react("Elm", emoji="x")
    team.react("Alder", "Birch", "Cedar")
    team.deactivate("Elm")
    assert (team.state, team.records[0]["proposals"][0]["objected_by"]) == ("approved", [team.ids["Elm"]])
