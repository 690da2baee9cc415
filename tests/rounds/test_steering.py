"""Commands in an unusual order or wording: each says what it will do, and reads back what it did."""

from decimal import Decimal

import pytest

from bot.rounds.approving import votes
from bot.rounds.refusal import RefusalError
from bot.rounds.steering import adjusting, handover, organising, recounting
from bot.rounds.tasks import Kind, Nudge, Report
from bot.slack.handlers.messages import nudge
from bot.slack.views import controls, overviews, reports
from bot.slack.views.proposal import share_table
from storage.models import Share
from storage.values import Approval, State
from tests.support.marks import sqlite_only
from tests.support.rules import FIVE, SELF_PROMOTER


@sqlite_only
def test_the_question_of_which_round_keeps_the_whole_command(team):
    team.start()
    team.start("pot:5EUR")
    question = team.say("excuse off")
    assert "add round:2 to your command" in question
    assert "excuse" not in question.lower()  # which is the opposite


@sqlite_only
@pytest.mark.slow
def test_only_someone_who_could_be_handed_a_round_can_take_it_over(team):
    team.start(" ".join(["pot:5EUR", *map(team.at, team.names), team.hire("Oak", external=True)]))
    team.leave("Elm")
    team.deactivate("Alder")
    assert "another organisation" in team.press(team.announcement, "Take over", by="Oak")
    assert "in the round's channel" in team.say("takeover", by="Elm", in_dm=True)
    assert "on its own" in team.say(f"takeover {team.at('Cedar')}", by="Birch")
    team.archive()
    assert "You now organise this round" in team.say("takeover", by="Birch", in_dm=True)
    assert "couldn't send a DM" not in "".join(team.dms("Birch"))


@sqlite_only
@pytest.mark.parametrize("command", ["extend 04/05", "edit deadline:04/05"])
@pytest.mark.slow
def test_one_yes_is_not_taken_for_a_question_that_was_never_put(team, command):
    team.propose()
    team.jump(days=8)
    team.start()
    question = team.say(f"{command} round:1")
    assert ("paid twice" in question, "04/05" in question) == (True, True)


@sqlite_only
@pytest.mark.slow
def test_commands_read_back_whom_and_how_much(team):
    team.start("pot:1000EUR repeat:weekly")
    assert "“me tomorrow”" in team.say("remind me tomorrow")
    assert "/peershare edit deadline:" in team.say("close friday")
    assert "Removed @Elm." in team.say(f"remove {team.at('Elm')} {team.hire('Oak')}")
    assert "Excused @Cedar." in team.say(f"excuse {team.at('Cedar')}")
    assert "later rounds" in team.say("edit pot:900EUR")
    team.answer("Alder", "Birch")
    birch = team.at("Birch")
    for words in ("by 5%", "up 5%", "5% more"):
        assert "not the change" in team.say(f"adjust {birch} {words}")
    assert "/peershare adjust off" in team.say(f"adjust {birch} off")
    assert "@Birch now gets 30.0% (€270.00)" in team.say(f"adjust 30% {birch}")


@sqlite_only
@pytest.mark.slow
def test_a_units_own_words_are_not_read_as_a_change(team):
    team.propose('pot:"12 days off"')
    assert "(3.00 days off)" in team.say(f"adjust {team.at('Elm')} 3 days off")


def test_a_reason_reaches_the_organiser_in_time_and_no_later_organiser(make_play):
    play = make_play(approval=Approval.MAJORITY).answer().object("Elm")
    votes.give_reason(play.table, "Elm", "the launch", play.now)
    assert play.react("Alder", "Birch", "Cedar").wait(hours=25).state is State.APPROVED
    assert "the launch" in str(reports.report(play.round, Report.REASON, objector="Elm"))
    assert "the launch" not in str(overviews.status(play.round, "Alder"))


def test_an_objector_is_heard_even_if_their_objection_was_the_last_word(make_play):
    play = make_play(approval=Approval.MAJORITY).answer().react("Alder", "Birch", "Cedar").object("Elm")
    assert play.wait(hours=25).state is State.APPROVED
    assert "say why" in str(nudge(play.round, {"user": "Elm", "reason": Nudge.OBJECTED}))
    votes.give_reason(play.table, "Elm", "the launch", play.now)
    assert len(play.wait(seconds=1).queued(Kind.REPORT, reason=Report.REASON)) == 1


def test_a_finished_round_keeps_its_organiser_on_record(play):
    play.bring_to(State.APPROVED)
    with pytest.raises(RefusalError, match="nothing left to organise"):
        play.act(handover.take_over, by="Birch", from_="Alder", is_gone=True)


@sqlite_only
@pytest.mark.slow
def test_no_one_is_blamed_for_a_table_that_the_channel_could_not_get(team):
    team.start()
    team.archive()
    team.answer()
    for text in (team.say("status", by="Elm", in_dm=True), team.read(team.home("Elm")), team.read(team.home("Alder"))):
        assert "I can't post in #team" in text
    team.jump(days=3)
    team.jump(days=5)
    team.wait(seconds=30)
    assert "still waits for" not in "".join(team.dms("Alder"))
    assert ("no word from" in team.dms("Alder")[-1], "I can't post" in team.dms("Alder")[-1]) == (False, True)


def test_no_reason_is_taken_that_retention_would_never_delete(play):
    play.bring_to(State.EXPIRED).round.ballots_deleted_at = play.now
    play.act(organising.extend, "2d").object("Elm")
    assert play.queued(Kind.NUDGE, reason=Nudge.OBJECTED) == []
    with pytest.raises(RefusalError, match="tell the organiser"):
        votes.give_reason(play.table, "Elm", "the launch", play.now)


def test_under_the_warning_a_member_is_told_which_recount_they_can_ask_for(make_play):
    play = make_play(FIVE).answer("Elm", opinion=SELF_PROMOTER).answer("Alder", "Birch", "Cedar", "Fir")
    with pytest.raises(RefusalError, match="/peershare recount impartial"):
        play.act(recounting.recount, impartially=None, by="Birch")


def test_a_button_warns_of_all_that_it_ends(make_play):
    round_ = make_play().answer().act(adjusting.adjust, {"Elm": "20%"}).round
    assert "ends for good" in str(controls.cancel_button(round_))
    for button in (controls.reopen_button(round_), *controls.recount_buttons(round_)):
        assert "adjustments are dropped" in str(button)


def test_the_largest_table_in_the_longest_unit_fits_in_a_message(make_play):
    table = make_play(pot="999999999 complimentary vouchers").answer().table
    row = {"name": "Oak", "label": "Oak", "answered": True, "fraction": 1 / 150, "percent": Decimal("0.7")}
    table.shares = [Share(user=f"U{number:010}", amount=Decimal("6666666.66"), **row) for number in range(150)]
    assert len(str(share_table(table, plain=True).blocks)) < 8000  # leaves room for objectors, below Slack's 13,000
