import pytest

from bot.rounds.approving import votes
from bot.rounds.refusal import RefusalError
from bot.rounds.steering import adjusting, organising
from bot.rounds.tasks import Kind, Nudge, ReactionHint, Report
from bot.slack import reaction_hints as hints
from storage.values import Approval, State
from tests.support.rules import APPROVE


def test_every_new_objection_reaches_the_organiser_and_its_author_is_asked_why(play):
    play.answer().object("Elm").object("Elm", present=False).object("Cedar").react("Birch").object("Elm")
    assert len(play.queued(Kind.REPORT, reason=Report.OBJECTION)) == 3
    assert play.recipients(Kind.NUDGE, reason=Nudge.OBJECTED) == ["Cedar", "Elm", "Elm"]


def test_the_organiser_is_not_asked_to_give_themselves_a_reason(play):
    assert play.answer().object("Alder").queued(Kind.NUDGE) == []


def test_an_objection_reaches_the_organiser_even_against_a_majority(make_play):
    play = make_play(approval=Approval.MAJORITY).answer().react("Alder", "Birch", "Cedar").object("Elm")
    assert play.wait(days=1).state is State.APPROVED
    assert play.queued(Kind.REPORT, reason=Report.OBJECTION)


def test_a_reason_is_passed_on_once_and_is_withdrawn_with_the_objection(play):
    play.answer().object("Elm")
    for _ in range(2):
        votes.give_reason(play.table, "Elm", " I ran\nthe launch ", play.now)
        assert len(play.wait().queued(Kind.REPORT, reason=Report.REASON)) == 1
    assert [share.reason for share in play.table.shares] == [None, None, None, "I ran the launch"]
    assert play.queued(Kind.REPORT, reason=Report.REASON) == [{"reason": "reason", "objector": "Elm"}]
    assert play.react("Birch").share("Elm").reason
    assert play.object("Elm", present=False).share("Elm").reason is None


def test_only_a_standing_objection_takes_a_reason(play):
    table = play.answer().object("Elm").table
    for user in ("Birch", "Yew"):
        with pytest.raises(RefusalError, match="aren't objecting"):
            votes.give_reason(table, user, "No", play.now)
    play.act(adjusting.adjust, {"Elm": "20%"})
    with pytest.raises(RefusalError, match="no longer under discussion"):
        votes.give_reason(table, "Elm", "No", play.now)


def test_someone_who_holds_both_reactions_is_told_once_for_each_table(play):
    play.answer().react("Elm", "Birch").object("Elm", "Cedar").react("Alder")
    for name in play.names:
        hints.consider(play.round, play.table, name, APPROVE, play.now)
    play.settle()
    assert play.queued(Kind.HINT) == [{"user": "Elm", "hint": ReactionHint.BOTH_REACTIONS}]
    play.act(adjusting.adjust, {"Elm": "20%"}).object("Elm").react("Elm")
    hints.consider(play.round, play.table, "Elm", APPROVE, play.now)
    assert play.wait().recipients(Kind.HINT) == ["Elm", "Elm"]


@pytest.mark.parametrize(
    ("state", "on_table", "emoji", "hint"),
    [
        (State.COLLECTING, False, APPROVE, ReactionHint.NO_TABLE_YET),
        (State.PROPOSED, False, APPROVE, ReactionHint.WRONG_MESSAGE),
        (State.PROPOSED, True, "ballot_box_with_check", ReactionHint.WRONG_EMOJI),
        (State.PROPOSED, True, APPROVE, None),
        (State.EXPIRED, True, APPROVE, ReactionHint.CLOSED_TABLE),
        (State.APPROVED, True, APPROVE, None),
        (State.STALLED, False, APPROVE, None),
    ],
)
def test_a_reaction_that_does_nothing_gets_its_hint_once(play, state, on_table, emoji, hint):
    play.bring_to(state)
    for user in ("Elm", "Elm", "Yew"):
        hints.consider(play.round, play.table if on_table else None, user, emoji, play.now)
        play.settle()
    assert play.queued(Kind.HINT) == ([{"user": "Elm", "hint": hint}] if hint else [])


def test_someone_who_has_done_their_part_needs_no_hint_unless_the_table_is_gone(play):
    assert hints.hint_for(play.answer("Elm").round, None, "Elm", APPROVE) is None
    old = play.answer("Alder", "Birch", "Cedar").react("Elm").object("Birch").table
    assert [hints.hint_for(play.round, None, name, APPROVE) for name in ("Elm", "Birch")] == [None, None]
    assert hints.hint_for(play.act(organising.reopen, "").round, old, "Elm", APPROVE) is ReactionHint.CLOSED_TABLE


def test_only_emoji_that_look_like_a_vote_get_a_hint():
    emoji = ["+1::skin-tone-3", "ballot_box_with_check", "ok_hand::skin-tone-2", "approved", "heavy_multiplication_x"]
    assert all(map(hints.may_be_a_vote, emoji))
    assert not any(map(hints.may_be_a_vote, ["tada", "eyes", "checkered_flag", "book", "nose"]))
