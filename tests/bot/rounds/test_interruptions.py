from datetime import timedelta

import pytest

from bot.rounds.audit import Actor
from bot.rounds.refusal import RefusalError
from bot.rounds.steering import organising
from bot.rounds.tasks import Kind
from bot.rounds.upkeep import interruptions
from storage.values import Approval, State

MINUTE, HOUR, DAY = timedelta(minutes=1), timedelta(hours=1), timedelta(days=1)


def outage(play, since, until):
    play.now = until
    for round_ in interruptions.overdue_soon(play.session, until):
        interruptions.give_back(round_, since, until)
    return play.wait()


def restore(play, **later):
    since, play.now = play.now, play.now + timedelta(**later)
    interruptions.hold_all(play.session, since, play.now)
    return play.wait()


@pytest.mark.parametrize(
    ("began", "ended", "new_deadline"),
    [
        (-2 * HOUR, 5 * HOUR, 7 * HOUR),
        (-2 * DAY, HOUR, HOUR + DAY),
        (-MINUTE, 2 * MINUTE, 12 * MINUTE),
        (-HOUR, -5 * MINUTE, 55 * MINUTE),
        (-2 * HOUR, -HOUR, timedelta()),
    ],
)
def test_time_lost_at_a_deadline_is_given_back(play, began, ended, new_deadline):
    deadline = play.answer("Alder", "Birch", "Cedar").round.deadline
    outage(play, deadline + began, deadline + ended)
    assert (play.state, play.round.deadline - deadline) == (State.COLLECTING, new_deadline)
    assert play.queued(Kind.MORE_TIME) == ([{}, {"user": "Elm"}] if new_deadline else [])


def test_a_round_that_its_organiser_closed_is_counted(play):
    play.answer("Alder", "Birch", "Cedar")
    organising.close(play.round, Actor("Alder", play.now))
    assert outage(play, play.now - timedelta(seconds=3), play.now + HOUR).state is State.PROPOSED


def test_time_to_approve_is_given_back_too(play):
    limit = play.answer().table.expires_at
    assert outage(play, limit - HOUR, limit + DAY).state is State.PROPOSED
    assert play.wait(hours=1).state is State.EXPIRED


@pytest.mark.parametrize("carried", [True, False])
@pytest.mark.parametrize(("began", "ended"), [(23.9, 24.1), (23, 30), (1, 23)])
def test_silence_during_an_outage_is_no_consent(make_play, carried, began, ended):
    play = make_play(approval=Approval.MAJORITY).answer().react("Alder", "Birch", *["Cedar"] * carried)
    outage(play, play.now + began * HOUR, play.now + ended * HOUR).react("Alder", "Birch", "Cedar")
    assert play.wait(hours=23).state is State.PROPOSED
    assert play.wait(hours=1).state is State.APPROVED


def test_a_short_outage_early_in_the_time_to_object_changes_nothing(make_play):
    play = make_play(approval=Approval.MAJORITY).answer().react("Alder", "Birch", "Cedar")
    assert outage(play, play.now + HOUR, play.now + 2 * HOUR).wait(hours=22).state is State.APPROVED


def test_a_restored_round_is_not_counted_until_its_organiser_resumes_it(play):
    restore(play.answer("Alder", "Birch", "Cedar"), days=10)
    assert (play.state, play.queued(Kind.HOLD)) == (State.COLLECTING, [{}, {"user": "Alder"}])
    with pytest.raises(RefusalError, match="on hold"):
        play.act(organising.close)
    with pytest.raises(RefusalError, match="Only the organiser"):
        play.act(interruptions.resume, by="Birch")
    assert play.act(interruptions.resume).round.deadline == play.now + DAY
    assert play.wait(days=1).state is State.PROPOSED
    with pytest.raises(RefusalError, match="already been done"):
        play.act(interruptions.resume)


def test_a_restored_table_is_not_approved_until_then(play):
    assert restore(play.answer(), hours=1).react().wait(days=30).state is State.PROPOSED
    assert play.act(interruptions.resume).state is State.APPROVED


def test_a_restored_round_can_be_cancelled(play):
    assert not interruptions.is_held(restore(play, hours=1).act(organising.cancel).round)


def test_a_restored_round_that_had_expired_cannot_be_revived_unawares(play):
    restore(play.bring_to(State.EXPIRED), hours=1)
    with pytest.raises(RefusalError, match="on hold"):
        play.act(organising.extend, "1d")
    assert play.queued(Kind.HOLD) == []


def test_a_restored_series_starts_no_round_until_then(make_play):
    play = restore(make_play(repeat="weekly").bring_to(State.APPROVED), days=8)
    assert (len(play.queued(Kind.HOLD)), play.queued(Kind.NEXT_ROUND)) == (2, [])
    assert play.act(interruptions.resume).queued(Kind.NEXT_ROUND)
