"""Extending, reopening and cancelling."""

from datetime import timedelta

import pytest

from bot.rounds.refusal import ConfirmationError, RefusalError
from bot.rounds.steering import excusing, membership, organising
from bot.rounds.tasks import Kind, Nudge
from bot.rounds.terms import Person
from storage.values import State


def test_more_time_counts_from_the_deadline_or_from_now_if_answers_have_closed(play):
    assert play.act(organising.extend, "1d").round.deadline == play.now + timedelta(days=4)
    play.answer(opinion={"Elm": None})
    assert play.state is State.STALLED
    assert play.act(organising.extend, "1d").round.deadline == play.now + timedelta(days=1)


@pytest.mark.parametrize(("when", "cause"), [("", "Say by how much"), ("2027-01-14 09:00", "no later than")])
def test_extending_never_shortens(play, when, cause):
    with pytest.raises(RefusalError, match=cause):
        play.act(organising.extend, when)


@pytest.mark.parametrize("rule", [organising.extend, organising.reopen])
def test_a_guessed_date_needs_confirming(play, rule):
    with pytest.raises(ConfirmationError):
        play.answer().act(rule, "04/05")
    assert play.act(rule, "04/05", actor={"confirmed": True}).round.acts[0].details["until"] > "2027-04"


def test_after_a_stall_for_too_few_ballots_only_the_missing_are_asked_and_the_last_one_closes_it(play):
    play.answer("Alder").deactivate("Cedar").act(organising.close).act(organising.extend, "1d")
    assert play.recipients(Kind.NUDGE, reason=Nudge.REOPENED) == ["Birch", "Elm"]
    assert play.answer("Birch", "Elm").state is State.PROPOSED


@pytest.mark.parametrize("answered", [["Alder", "Birch", "Cedar"], ["Alder", "Birch", "Cedar", "Elm"]])
def test_after_a_stall_for_someone_cut_off_everyone_is_asked_and_has_until_the_deadline(play, answered):
    if play.answer(*answered, opinion={"Elm": None}).state is State.COLLECTING:
        play.act(organising.close)
    play.wait(days=1).act(organising.extend, "1d")
    assert (play.recipients(Kind.NUDGE, reason=Nudge.REOPENED), play.round.collecting_since) == (play.names, play.now)
    assert play.answer("Elm").state is State.COLLECTING
    assert play.wait(days=1).state is State.PROPOSED


def test_a_reopened_round_waits_three_days_though_every_ballot_is_in(play):
    play.answer().wait(days=1).act(organising.reopen, "")
    assert (play.round.collecting_since, play.wait(days=3, seconds=-1).state) == (
        play.round.deadline - timedelta(days=3),
        State.COLLECTING,
    )
    assert play.wait(seconds=1).state is State.PROPOSED


def test_only_a_series_can_be_stopped(make_play):
    play = make_play(repeat="monthly").act(organising.stop_repeating)
    with pytest.raises(RefusalError, match="repeat"):
        play.act(organising.stop_repeating)


def test_a_change_of_members_asks_those_who_had_finished_and_can_close_the_round(play):
    play.answer("Alder", "Birch", "Cedar").forget_tasks().act(membership.add, [Person("Fir", "Fir")])
    assert play.recipients(Kind.NUDGE, reason=Nudge.NEW_QUESTIONS) == ["Alder", "Birch", "Cedar"]
    assert play.recipients(Kind.EDIT_INVITATION) == [*play.names, "Fir"]
    assert play.recipients(Kind.INVITATION) == ["Fir"]
    assert play.act(membership.remove, ["Elm", "Fir"]).state is State.PROPOSED
    assert play.recipients(Kind.NUDGE, reason=Nudge.REMOVED) == ["Elm", "Fir"]
    assert [act.details for act in play.round.acts] == [{"users": ["Fir"]}, {"users": ["Elm", "Fir"]}]


def test_a_team_of_three_who_rate_themselves_can_lose_one_and_take_them_back(make_play):
    play = make_play({"Alder": 1, "Birch": 1, "Elm": 1}).forget_tasks().act(membership.remove, ["Elm"])
    assert "Elm" in play.recipients(Kind.EDIT_INVITATION)
    assert play.act(membership.add, [Person("Elm", "Elm")]).recipients(Kind.NUDGE, reason=Nudge.ADDED_BACK) == ["Elm"]


def test_those_who_are_away_are_not_asked_again_after_a_stall(play):
    play.act(excusing.excuse, ["Elm"], by="Elm").act(organising.close).act(organising.extend, "1d")
    assert play.recipients(Kind.NUDGE, reason=Nudge.REOPENED) == ["Alder", "Birch", "Cedar"]


def test_a_reopened_round_that_stalled_still_waits_for_its_deadline(play):
    play.answer("Alder", "Birch").act(organising.close).act(organising.reopen, "")
    assert play.answer("Alder", "Birch", opinion=dict.fromkeys(play.names)).act(organising.close).state is State.STALLED
    assert play.act(organising.extend, "1d").answer().state is State.COLLECTING


def test_extending_a_table_posts_it_if_the_channel_never_got_it(play):
    play.answer().copy(None).gone = True
    assert play.act(organising.extend, "1d").copy(None)
