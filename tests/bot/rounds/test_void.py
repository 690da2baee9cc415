import pytest

from bot.documents.records import full_record
from bot.rounds.position import position_of
from bot.rounds.refusal import RefusalError
from bot.rounds.steering import organising
from bot.rounds.tasks import Kind, News
from bot.text.position import paragraphs
from storage.values import State


def test_members_are_told_why_and_the_record_stays_with_nothing_to_pay(play):
    approved = full_record(play.bring_to(State.APPROVED).round)
    record = full_record(play.wait(days=1).act(organising.void, "the *pot* was wrong").round)
    assert play.recipients(Kind.NEWS, reason=News.VOID) == play.names
    (told,) = map(str, paragraphs(position_of(play.round, "Elm")))
    assert told.endswith("not to be paid. The reason: the *pot* was wrong")
    assert (record["state"], record["shares"], record["amounts"]) == ("void", {}, {})
    assert record["proposals"] == approved["proposals"]
    assert record["acts"][-1]["approved_at"] == approved["ended_at"]


@pytest.mark.parametrize(
    ("state", "reason", "cause"),
    [
        (State.APPROVED, "…", "Give the members a reason"),
        (State.APPROVED, "x" * 301, "up to 300"),
        (State.PROPOSED, "A trial", "peershare cancel"),
        (State.VOID, "Again", "is void"),
    ],
)
def test_it_needs_a_reason_and_an_approved_round(play, state, reason, cause):
    with pytest.raises(RefusalError, match=cause):
        play.bring_to(state).act(organising.void, reason)
    assert play.state is state


def test_whoever_is_left_out_of_a_rerun_is_told_whatever_its_title_until_one_is_approved(make_play):
    now = make_play().bring_to(State.VOID).wait(hours=1).now

    def rerun(title):
        return make_play({"Alder": 1, "Birch": 1, "Cedar": 1}, title=title, now=now)

    assert rerun("Q4 bonus").bring_to(State.CANCELLED).recipients(Kind.NEWS, reason=News.LEFT_OUT) == ["Elm"]
    renamed = rerun("Winter prize").bring_to(State.APPROVED)
    assert renamed.recipients(Kind.NEWS, reason=News.LEFT_OUT_AFTER_VOID) == ["Elm"]
    assert rerun("Spring prize").recipients(Kind.NEWS) == []


def test_a_series_goes_on(make_play):
    play = make_play(repeat="weekly").bring_to(State.VOID).wait(days=7)
    assert play.queued(Kind.NEXT_ROUND)
